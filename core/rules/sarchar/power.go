package sarchar

import (
	"cmp"
	"fmt"
	"math"

	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/internal/decibel"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/calc"
	"github.com/plimit/plimit/core/rules/rule"
	"github.com/plimit/plimit/core/rules/sar"
)

// mostAbovePmaxDB leaves room for the tolerance on a nominal Pmax. It is a plausibility check of Plimit's own.
const mostAbovePmaxDB = 2

// checkPower asks about a row whose power + 10·log₁₀(duty cycle) is more than mostAbovePmaxDB above Pmax. Plimit
// rises with the power, dB for dB.
func (ch *char) checkPower(m *measurement) {
	pmaxDBm := m.pmaxDBm
	frameDBm := m.PowerDBm.Float() + decibel.Of(m.duty.Float())
	if !(frameDBm-pmaxDBm > mostAbovePmaxDB+calc.Slack) {
		return
	}
	const text = "The row's frame-averaged power of %.1f dBm is %.1f dB above the Pmax of %s. " +
		"Are its power and duty cycle right?"
	rule.Doubt{
		At: m.Source, Topic: "power above Pmax",
		Seen: table.Seen(m.radio.String(), fmt.Sprintf("%.2f dBm", frameDBm), fmt.Sprintf("Pmax %g dBm", pmaxDBm)),
		Text: fmt.Sprintf(text, frameDBm, frameDBm-pmaxDBm, m.radio),
		Yes:  "Yes, it was tested at that power", Reason: "the power at " + m.String() + " is far above Pmax",
	}.Raise(ch.Context, &m.reasons)
}

// highestPmaxDBm gives the highest Pmax of the power states that a row counts in, or NaN.
func (ch *char) highestPmaxDBm(m *measurement) float64 {
	highest := math.NaN()
	for _, p := range ch.pmax {
		isOfRow := ch.fit(Narrowing{Band: p.Band, Antenna: p.Antenna}, m.radio, "", "") >= 0
		if !isOfRow || p.PowerState != "" && !m.holdsIn(p.PowerState) {
			continue
		}
		narrowest := ch.pmaxOf(m.radio, cmp.Or(m.PowerState, p.PowerState))
		if narrowest != nil && cmp.Less(highest, narrowest.PmaxDBm.Value) { // NaN is least
			highest = narrowest.PmaxDBm.Value
		}
	}
	return highest
}

// rowsAboveTuneUp finds the rows of Part 1 whose power is above their own tune-up limit. Reported SAR reports them.
func (ch *char) rowsAboveTuneUp() map[result.Source]bool {
	above := map[result.Source]bool{}
	for _, t := range ch.Tables {
		if t.Kind == nil || t.Kind.Name != sar.PartOneKind {
			continue
		}
		power, tuneUp := t.Kind.Index(table.Power.Name), t.Kind.Index(table.TuneUp.Name)
		for i := range t.Records {
			r := &t.Records[i]
			if r.Number(power).Float() > r.Number(tuneUp).Float()+calc.Slack {
				above[r.Source] = true
			}
		}
	}
	return above
}
