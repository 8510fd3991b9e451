package exposure

import (
	"slices"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/result"
)

// maxMisspelt is the most letters by which a name may differ from a member's and be taken for it, misspelt.
const maxMisspelt = 2

const lonerRemedy = "Add it to a combination, or correct its spelling. " +
	"If it always transmits alone, give it a row of its own among the combinations."

// reportLoners finds transmitters that are in no combination. Each leaves incomplete the sums that it could add
// to, and those of a member that it looks like, misspelt.
func (p *part1) reportLoners(totals []*total) {
	for _, values := range groups(p.values, func(v *value) string { return v.transmitter }) {
		v := values[0]
		own := p.totalsWith(totals, func(key string) bool { return key == v.transmitter })
		if len(own) > 0 {
			p.reportUncovered(values, own, totals)
			continue
		}
		isAlike := func(key string) bool { return label.Near(key, v.transmitter, min(maxMisspelt, len(key)/2)) }
		for _, t := range p.totalsWith(totals, isAlike) {
			t.reasons.Incomplete(v.Name + " may be one of its transmitters, misspelt")
		}
		doubtSumsWithout(values, totals)
		p.Out.Report(result.Errorf(v.Source, "%s is in no combination, so it is in no sum", v.Name).Fix(lonerRemedy))
	}
}

// doubtSumsWithout leaves incomplete the sums at whose place a transmitter has a value that is in none.
func doubtSumsWithout(values []*value, totals []*total) {
	for _, t := range totals {
		couldAdd := func(v *value) bool {
			isHere := v.farField || meet(v.exposure, t.exposure) && meet(v.position, t.position)
			return isHere && v.Or(1) > 0
		}
		if slices.ContainsFunc(values, couldAdd) {
			t.reasons.Incomplete(values[0].Name + " is in no sum here, and may belong to this one")
		}
	}
}

// totalsWith gives the totals of which some member has a matching transmitter key.
func (p *part1) totalsWith(totals []*total, matches func(key string) bool) (found []*total) {
	nameMatches := func(name string) bool { return matches(p.transmitterKey(name)) }
	for _, t := range totals {
		if slices.ContainsFunc(t.names, nameMatches) {
			found = append(found, t)
		}
	}
	return found
}

// reportUncovered finds the exposure conditions that one transmitter shares with others, and none of its sums covers.
func (p *part1) reportUncovered(values []*value, own, all []*total) {
	for _, here := range groups(values, func(v *value) string { return v.exposure }) {
		v := here[0]
		shared := v.exposure == "body" || slices.ContainsFunc(p.values, func(other *value) bool {
			return (other.exposure == v.exposure || other.farField) && other.transmitter != v.transmitter
		})
		covered := slices.ContainsFunc(own, func(t *total) bool { return t.exposure == v.exposure })
		if shared && !v.estimated && !covered {
			doubtSumsWithout(here, all)
			f := result.Errorf(v.Source,
				"the %s values of %s are in no sum: none of its combinations covers that condition",
				v.exposure, values[0].Name)
			p.Out.Report(f.Fix(lonerRemedy))
		}
	}
}
