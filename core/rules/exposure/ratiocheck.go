package exposure

import (
	"fmt"
	"slices"

	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/rules/rule"
)

// doubtsRatio asks about an entered ratio that is below another which it must bound, and reports whether the doubt
// stands. PD falls with distance, and the worst surface has 1 where the limits are set.
func (p *part1) doubtsRatio(r ratioRow, all []ratioRow) bool {
	most := r.Ratio.Float() + r.Ratio.Half
	exceeding := slices.IndexFunc(all, func(other ratioRow) bool {
		isOnSurface := r.Surface == anySurface || r.Surface == other.Surface
		isBounded := isOnSurface && other.DistanceMM.Value >= r.DistanceMM.Value
		return isBounded && other.Band == r.Band && other.Module == r.Module && other.Ratio.Float() > most
	})
	var why string
	switch {
	case exceeding >= 0:
		other := all[exceeding]
		why = fmt.Sprintf("the %s surface has %g at %g mm", other.Surface, other.Ratio.Value, other.DistanceMM.Value)
	case r.Surface == anySurface && r.DistanceMM.Float() <= nearestPlaneMM && most < 1:
		why = "the worst surface has 1 where the limits are set"
	default:
		return false
	}
	cells := fmt.Sprintf("%g on the %s surface at %g mm", r.Ratio.Value, r.Surface, r.DistanceMM.Value)
	return rule.Doubt{
		At: r.Source, Topic: "PD ratio", Seen: table.Seen(r.Band, r.Module, cells),
		Text: fmt.Sprintf("the ratio is only %s, but %s. Is it right?", cells, why), Yes: "Yes, it is right",
	}.Raise(p.Context)
}
