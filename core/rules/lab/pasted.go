package lab

import (
	"fmt"
	"math"
	"slices"

	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/calc"
	"github.com/plimit/plimit/core/rules/rule"
)

// The bounds below are Plimit's own. In FCC ID 2BVCPGC603606, none of 17 liquids is on both of its targets, and one of
// 17 system checks over 1 g is on its target.
const (
	// leastPasted is how many different values on their targets are no longer taken for chance.
	leastPasted = 2
	// leastLiquids is the size of a table in which even one liquid on both of its targets stands out.
	leastLiquids = 3
	// leastPastedShare is the share of the system checks that must be on their targets, as each has only one value.
	leastPastedShare = 0.5
	// mostRoundingShare caps the rounding of a measured value: "4" is not 4.2 to the last digit.
	mostRoundingShare = 0.005
)

// pasted collects the rows whose measured values are their targets.
type pasted struct {
	first   result.Source
	reached []*result.Reasons
	// values holds each of those targets once.
	values []string
}

func (p *pasted) add(r *rule.Row, value string) {
	if p.reached == nil {
		p.first = r.Source
	}
	p.reached = append(p.reached, &r.Reasons)
	if !slices.Contains(p.values, value) {
		p.values = append(p.values, value)
	}
}

func (p *pasted) ask(c *calc.Context) {
	rule.Doubt{
		At: p.first, Topic: "target as measured", Seen: table.Seen(p.values...),
		Text: fmt.Sprintf("What was measured is its target of %s to the last digit (such rows: %d). "+
			"The target may have been pasted. Was it measured so?", p.values[0], len(p.reached)),
		Yes: "Yes, it was measured so", Reason: "its target may stand in place of the measurement",
	}.Raise(c, p.reached...)
}

// doubtPastedLiquids asks about the liquids whose εr and σ both equal their targets.
func doubtPastedLiquids(rows []*rule.Row) {
	var found pasted
	for _, r := range rows {
		out := rule.OutputsOf[*tissueResult](r)
		permittivity := r.Number("target_permittivity").Or(out.TargetPermittivity)
		conductivity := r.Number("target_conductivity_s_m").Or(out.TargetConductivity)
		isOnBoth := math.Abs(r.Number("permittivity").Float()-permittivity) < calc.Slack &&
			math.Abs(r.Number("conductivity_s_m").Float()-conductivity) < calc.Slack
		if isOnBoth {
			found.add(r, fmt.Sprintf("%.4g and %.4g S/m", permittivity, conductivity))
		}
	}
	if len(found.values) >= leastPasted || found.values != nil && len(rows) >= leastLiquids {
		found.ask(rows[0].Context)
	}
}

// doubtPastedChecks asks about system checks of which many are on their targets. values gives what a row measured,
// and the target in the same terms.
func doubtPastedChecks(rows []*rule.Row, unit string, values func(*rule.Row) (numeric.Number, float64)) {
	var found pasted
	for _, r := range rows {
		measured, target := values(r)
		if math.Abs(measured.Float()-target) <= min(measured.Half, mostRoundingShare*target)+calc.Slack {
			found.add(r, fmt.Sprintf("%.4g %s", target, unit))
		}
	}
	if len(found.values) >= leastPasted && float64(len(found.reached)) >= leastPastedShare*float64(len(rows)) {
		found.ask(rows[0].Context)
	}
}
