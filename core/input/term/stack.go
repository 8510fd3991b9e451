package term

import (
	"slices"

	"github.com/plimit/plimit/core/input/numeric"
)

// Under reads a header cell together with the one that stands over it: "Meas." under "Power (dBm)".
//
// The lower cell has the last word. Where it names a thing of its own, the upper one is only a group's title, and
// leaves it no more than its labels and roles: "Drift" under "Measured SAR" is a drift, but "1 g SAR" under
// "Area scan" is still of the area scan. A bare "Power" under "Scaling factor" is a factor.
func (t Term) Under(upper Term) Term {
	stacked := Term{
		Unit:     t.Unit,
		Labels:   slices.Concat(upper.Labels, t.Labels),
		Misspelt: t.Misspelt || upper.Misspelt,
	}
	own := t.Head()
	if upper.Head().Name == "factor" && t.Unit == (numeric.Unit{}) && !t.HasClass(Mass) &&
		(own.Name == "power" || own.Name == "duty") {
		stacked.Words = slices.Concat(t.Words, upper.Words)
		return stacked
	}
	namesOwn := slices.ContainsFunc(t.Words, Word.names) && own != upper.Head()
	for _, w := range upper.Words {
		switch {
		case namesOwn && (w.names() || own.Class == Subject || own.Class == Aside):
		case w.Name == "measured" && t.HasClass(Role):
		default:
			stacked.Words = append(stacked.Words, w)
		}
	}
	stacked.Words = append(stacked.Words, t.Words...)
	unitIsOfOther := namesOwn && slices.ContainsFunc(upper.Words, Word.names)
	if t.Unit == (numeric.Unit{}) && !unitIsOfOther {
		stacked.Unit = upper.Unit
	}
	if t.Has("numeric") && stacked.Has("gain") {
		stacked.Unit = t.Unit
	}
	stacked.takeNumericGain()
	return stacked
}
