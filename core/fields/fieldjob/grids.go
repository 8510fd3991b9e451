package fieldjob

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/plimit/plimit/core/fields/field"
	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/solver"
	"github.com/plimit/plimit/core/result"
)

// Exports round their coordinates, so grids are compared with some slack.
const (
	// samePlaneMM is how far apart two exports of one plane may lie.
	samePlaneMM = 0.05
	// sameStepShare is how much two steps may differ, and count as one.
	sameStepShare = 0.01
	// With the same step, a span that is short by more than sameStepSlack steps has lost a grid line. With another, it
	// may be short by a whole step without anything being lost.
	sameStepSlack  = 0.5
	otherStepSlack = 1.01
)

// surface is the planes that should all have one grid.
type surface struct {
	band, module, surface string
	distanceMM            float64
}

// onGrid is a psPD, by its index among the simulated ones, and its grid.
type onGrid struct {
	grid   *field.Grid
	sample int
}

// surfaceGrids groups psPDs by surface, in order of first mention.
type surfaceGrids struct {
	order  []surface
	planes map[surface][]onGrid
}

func (s *surfaceGrids) add(where surface, plane onGrid) {
	if s.planes == nil {
		s.planes = map[surface][]onGrid{}
	}
	if s.planes[where] == nil {
		s.order = append(s.order, where)
	}
	s.planes[where] = append(s.planes[where], plane)
}

// compareGrids finds an export that was cut at a grid line, or that lies on another plane than its name says.
func (c *collection) compareGrids(planes []onGrid) {
	usual := usualGrid(planes)
	for _, p := range planes {
		var cause string
		switch {
		case !samePlane(p.grid, usual.grid):
			cause = "lies on another plane than"
		case isCutShort(p.grid, usual.grid):
			cause = "may be cut short: it is smaller than"
		default:
			continue
		}
		s := &c.samples[p.sample]
		s.Problem = cmp.Or(s.Problem, "its grid differs from the other exports of that surface")
		if s.Beam2 != label.NoBeam { // each beam of the pair has a finding of its own
			continue
		}
		f := result.Errorf(s.Sources[0], "the export %s the others of its surface: it has %s, and %s has %s",
			cause, solver.Describe(*p.grid), c.samples[usual.sample].Sources[0], solver.Describe(*usual.grid))
		c.findings = append(c.findings, f.Fix("Export it again on the same grid, or correct its name."))
	}
}

// A step is doubted if it is over coarserFactor times the finest of its surface, and over fineStepMM, which is about a
// quarter of a wavelength at 24 GHz. Both are Plimit's own.
const (
	coarserFactor = 2
	fineStepMM    = 3
)

// compareSteps doubts an export on a much coarser grid than another of its surface.
func (c *collection) compareSteps(planes []onGrid) {
	stepMM := func(p onGrid) float64 { return max(p.grid.StepUMM, p.grid.StepVMM) }
	finestMM := math.Inf(1)
	for _, p := range planes {
		finestMM = min(finestMM, stepMM(p))
	}
	for _, p := range planes {
		s := &c.samples[p.sample]
		if stepMM(p) > max(coarserFactor*finestMM, fineStepMM) && s.Problem == "" {
			const text = "the grid has steps of %.3g mm, and another of its surface %.3g mm"
			found := fmt.Sprintf(text, stepMM(p), finestMM)
			d := field.Doubt{Topic: field.CoarseGrid, File: s.Sources[0].File, Found: found}
			s.Doubts = slices.Clip(append(s.Doubts, d))
		}
	}
}

// usualGrid gives the largest grid on the plane that most exports lie on.
func usualGrid(planes []onGrid) onGrid {
	usual, votes := planes[0], 0 // Boyer and Moore's majority vote
	for _, p := range planes {
		switch {
		case votes == 0:
			usual, votes = p, 1
		case samePlane(p.grid, usual.grid):
			votes++
		default:
			votes--
		}
	}
	for _, p := range planes {
		if samePlane(p.grid, usual.grid) && areaMM2(p.grid) > areaMM2(usual.grid) {
			usual = p
		}
	}
	return usual
}

func samePlane(a, b *field.Grid) bool {
	if a.Tilt == nil && b.Tilt == nil {
		return a.Normal == b.Normal && math.Abs(a.AtMM-b.AtMM) < samePlaneMM
	}
	u, v := spanMM(a)
	isOnB := func(alongUMM, alongVMM float64) bool {
		corner := a.PointMM(a.U0MM+alongUMM, a.V0MM+alongVMM)
		if b.Tilt != nil {
			corner = b.Tilt.ToOwn(corner)
		}
		return math.Abs(corner[b.Normal]-b.AtMM) < samePlaneMM
	}
	return isOnB(0, 0) && isOnB(u, 0) && isOnB(0, v) && isOnB(u, v)
}

func spanMM(g *field.Grid) (u, v float64) {
	return float64(g.NU-1) * g.StepUMM, float64(g.NV-1) * g.StepVMM
}

func areaMM2(g *field.Grid) float64 {
	u, v := spanMM(g)
	return u * v
}

func isCutShort(g, usual *field.Grid) bool {
	if *g == *usual {
		return false
	}
	u, v := spanMM(g)
	usualU, usualV := spanMM(usual)
	if usual.Graded != nil && (g.NU == usual.NU || g.NV == usual.NV) { // one mesh, whose last step may be its finest
		hasLostLine := g.NU < usual.NU && usualU-u > samePlaneMM || g.NV < usual.NV && usualV-v > samePlaneMM
		if hasLostLine {
			return true
		}
	}
	return usualU-u > slackMM(g.StepUMM, usual.StepUMM) || usualV-v > slackMM(g.StepVMM, usual.StepVMM)
}

func slackMM(stepMM, usualStepMM float64) float64 {
	if math.Abs(stepMM/usualStepMM-1) < sameStepShare {
		return sameStepSlack * stepMM
	}
	return otherStepSlack * stepMM
}
