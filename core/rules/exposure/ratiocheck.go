package exposure

import (
	"fmt"
	"slices"

	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/rules/rule"
)

// On a main surface, with a ratio of mainRatio or more, PD falls by at most mostFall within steepWithinMM. These are
// Plimit's own: a simulated patch module falls by a factor of 2 from 2 to 10 mm.
const (
	mainRatio     = 0.5
	mostFall      = 6
	steepWithinMM = 10
)

func (r ratioRow) fallsSteeplyFrom(nearer ratioRow) bool {
	isAlike := r.Band == nearer.Band && r.Module == nearer.Module && r.Surface == nearer.Surface
	isBeyond := r.DistanceMM.Float() > nearer.DistanceMM.Float() && r.DistanceMM.Float() <= steepWithinMM
	ratio := nearer.Ratio.Float()
	return isAlike && isBeyond && ratio >= mainRatio && (r.Ratio.Float()+r.Ratio.Half)*mostFall < ratio
}

// doubtsRatio asks about an entered ratio that is far too low for another, and reports whether the doubt
// stands. PD falls with distance, and the worst surface has 1 where the limits are set.
func (p *part1) doubtsRatio(r ratioRow, all []ratioRow) bool {
	most := r.Ratio.Float() + r.Ratio.Half
	exceeding := slices.IndexFunc(all, func(other ratioRow) bool {
		isOnSurface := r.Surface == anySurface || r.Surface == other.Surface
		isBounded := isOnSurface && other.DistanceMM.Value >= r.DistanceMM.Value
		return isBounded && other.Band == r.Band && other.Module == r.Module && other.Ratio.Float() > most
	})
	steep := slices.IndexFunc(all, r.fallsSteeplyFrom)
	var why string
	switch {
	case exceeding >= 0:
		other := all[exceeding]
		why = fmt.Sprintf("the %s surface has %g at %g mm", other.Surface, other.Ratio.Value, other.DistanceMM.Value)
	case steep >= 0:
		why = fmt.Sprintf("it has %g at %g mm", all[steep].Ratio.Value, all[steep].DistanceMM.Value)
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
