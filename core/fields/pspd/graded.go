package pspd

import (
	"math"
	"slices"

	"github.com/plimit/plimit/core/fields/field"
)

// On a graded grid, windows are centred on samples and evenly between them.
const (
	// centresPerWidth centres, at least, lie along the width of a window.
	centresPerWidth = 40
	// closestCentreShare of that width is the least distance between centres. Closer ones would only cost time.
	closestCentreShare = 1.0 / 200
	// coverNoiseShare of a window is the float error of the area that samples cover.
	coverNoiseShare = 1e-9
)

// graded is a window laid on a graded grid, where each place has weights of its own. The origin of a window is then
// the index of its centre, row by row.
type graded struct {
	rim
	u, v centres
	// halfMM is a circle's radius, or half the side of a square.
	halfMM, reachMM float64
	rotationCount   int
}

// centres are the places of a window along one axis.
type centres struct {
	atMM []float64
	// Those outside innerFromMM and innerToMM make the outermost ring.
	innerFromMM, innerToMM float64
}

// gradedFrame lays a window on the loaded grid. That costs too little to be worth keeping.
func (e *Evaluator) gradedFrame(areaCM2 float64) (*frame, error) {
	shape := e.options.Shape
	widthMM := mmPerCM * math.Sqrt(areaCM2)
	g := &graded{
		rim:           rim{edgesU: e.grid.U().EdgesMM(), edgesV: e.grid.V().EdgesMM(), windowMM2: mm2PerCM2 * areaCM2},
		halfMM:        reachMM(Circle, areaCM2),
		reachMM:       reachMM(shape, areaCM2),
		rotationCount: len(rotationsDeg(shape)),
	}
	if shape != Circle {
		const areaOfReach1CM2 = 4.0 / mm2PerCM2
		g.halfMM = widthMM / 2
		for _, deg := range rotationsDeg(shape) {
			g.corners = append(g.corners, Outline(shape, areaOfReach1CM2, deg))
		}
	}
	marginMM := g.reachMM
	if e.options.Clip {
		marginMM = 0
	}
	g.u = placeCentres(e.grid.U(), widthMM, marginMM)
	g.v = placeCentres(e.grid.V(), widthMM, marginMM)
	size := &SizeError{
		Grid:  e.grid,
		NeedU: 2 * g.reachMM / meanCellMM(g.edgesU),
		NeedV: 2 * g.reachMM / meanCellMM(g.edgesV),
	}
	if g.u.atMM == nil || g.v.atMM == nil || size.tooFine() {
		size.NeedU, size.NeedV = math.Ceil(size.NeedU), math.Ceil(size.NeedV)
		return nil, size
	}
	f := &frame{graded: g, stride: e.grid.NU + 1, rows: e.grid.NV + 1}
	f.centresU, f.centresV = len(g.u.atMM), len(g.v.atMM)
	return f, nil
}

func meanCellMM(edges []float64) float64 {
	return (edges[len(edges)-1] - edges[0]) / float64(len(edges)-1)
}

// placeCentres keeps marginMM from the ends of the cells. It gives no centres if there is no room.
func placeCentres(lines field.Lines, widthMM, marginMM float64) centres {
	last := lines.Count - 1
	c := centres{innerFromMM: lines.EdgeMM(1) + marginMM, innerToMM: lines.EdgeMM(last) - marginMM}
	fromMM := max(lines.AtMM(0), lines.EdgeMM(0)+marginMM)
	toMM := min(lines.AtMM(last), lines.EdgeMM(lines.Count)-marginMM)
	if !(fromMM <= toMM) {
		return c
	}
	c.atMM = []float64{fromMM}
	for i := range last {
		parts := math.Ceil(lines.StepMM(i)/widthMM*centresPerWidth - wholeSlack)
		if parts > centresPerWidth { // such a step gives no limit, and a wrong length unit would give endless centres
			parts = 1
		}
		for k := 0.0; k < parts; k++ {
			atMM := lines.AtMM(i) + k/parts*lines.StepMM(i)
			if atMM-c.atMM[len(c.atMM)-1] >= closestCentreShare*widthMM && atMM < toMM {
				c.atMM = append(c.atMM, atMM)
			}
		}
	}
	c.atMM = append(c.atMM, toMM)
	return c
}

func (c *centres) isOutermost(atMM float64) bool { return atMM < c.innerFromMM || atMM > c.innerToMM }

func (g *graded) centre(origin int) Point {
	return Point{U: g.u.atMM[origin%len(g.u.atMM)], V: g.v.atMM[origin/len(g.u.atMM)]}
}

// cells gives those that the window at origin may touch, and one more on each side for float error.
func (g *graded) cells(origin int) region {
	c := g.centre(origin)
	return region{
		u0: max(cellOf(g.edgesU, c.U-g.reachMM)-1, 0),
		v0: max(cellOf(g.edgesV, c.V-g.reachMM)-1, 0),
		u1: min(cellOf(g.edgesU, c.U+g.reachMM)+2, len(g.edgesU)-1),
		v1: min(cellOf(g.edgesV, c.V+g.reachMM)+2, len(g.edgesV)-1),
	}
}

// weighByCell multiplies each sample's S by the area of its cell. Every quantity is proportional to S, so the running
// sums become integrals. It gives the net flow along the normal.
func (e *Evaluator) weighByCell() (netFlow float64) {
	u, v := e.grid.U(), e.grid.V()
	e.cellsMM2 = sized(e.cellsMM2, len(e.re))
	for n := range e.re {
		areaMM2 := u.CellMM(n%u.Count) * v.CellMM(n/u.Count)
		e.cellsMM2[n] = areaMM2
		e.re[n].scale(areaMM2)
		if len(e.im) > 0 {
			e.im[n].scale(areaMM2)
		}
		netFlow += e.re[n].mean.z
	}
	return netFlow
}

// measureGradedCover fills maskSums with the area of the samples that exist.
func (s *search) measureGradedCover() {
	s.maskSums = sized(s.maskSums, len(s.sums))
	mask := s.values
	copy(mask, s.cellsMM2)
	for _, n := range s.missing {
		mask[n] = 0
	}
	s.accumulate(s.maskSums, mask, s.whole())
}

// counts is the rule of measureCover, for one window of a graded grid.
func (s *search) counts(centre Point) bool {
	g := s.graded
	if len(s.missing) == 0 {
		return true
	}
	if s.options.Clip {
		_, isMissing := slices.BinarySearch(s.missing, cellOf(g.edgesV, centre.V)*s.grid.NU+cellOf(g.edgesU, centre.U))
		return !isMissing
	}
	for rotation := range g.rotationCount {
		if g.trace(centre, g.halfMM, rotation).sum(s.maskSums, 0) < 1-coverNoiseShare {
			return false
		}
	}
	return true
}

// block is a rectangle of centres at one rotation, with a bound on the average at each. For one centre it is exact.
type block struct {
	region
	rotation int
	boundWM2 float64
}

// bounded sums the window at the middle of some centres, grown by the distance to the farthest: it holds all of theirs.
// Shrunk by as much, it lies within each, which bounds the part that samples cover.
func (s *search) bounded(sums []float64, r region, rotation int) block {
	g := s.graded
	low := Point{U: g.u.atMM[r.u0], V: g.v.atMM[r.v0]}
	span := Point{U: g.u.atMM[r.u1-1] - low.U, V: g.v.atMM[r.v1-1] - low.V}
	middle := low.plus(span, 0.5)
	farthestMM := math.Hypot(span.U, span.V) / 2
	b := block{region: r, rotation: rotation, boundWM2: g.trace(middle, g.halfMM+farthestMM, rotation).sum(sums, 0)}
	if s.options.Clip {
		covered := 0.0
		if farthestMM < g.halfMM {
			covered = g.trace(middle, g.halfMM-farthestMM, rotation).sum(s.maskSums, 0)
		}
		b.boundWM2 /= max(covered, coverNoiseShare)
	}
	return b
}

// halves cuts a block across its longer side, and gives the half with the higher bound first.
func (s *search) halves(sums []float64, b block) (higher, lower block) {
	u, v := s.graded.u.atMM, s.graded.v.atMM
	first, second := b.region, b.region
	if b.v1-b.v0 == 1 || u[b.u1-1]-u[b.u0] > v[b.v1-1]-v[b.v0] {
		first.u1 = (b.u0 + b.u1) / 2
		second.u0 = first.u1
	} else {
		first.v1 = (b.v0 + b.v1) / 2
		second.v0 = first.v1
	}
	higher, lower = s.bounded(sums, first, b.rotation), s.bounded(sums, second, b.rotation)
	if higher.boundWM2 < lower.boundWM2 {
		return lower, higher
	}
	return higher, lower
}

func (r region) isOne() bool { return r.u1-r.u0 == 1 && r.v1-r.v0 == 1 }

func (s *search) allCentres(rotation int) block {
	return block{region: region{u1: s.centresU, v1: s.centresV}, rotation: rotation, boundWM2: math.Inf(1)}
}

// aboveIn is above, for a block of a graded grid.
func (s *search) aboveIn(b block, sums []float64, found func(origin, rotation int, average float64)) {
	origin := b.v0*s.centresU + b.u0
	switch {
	case b.boundWM2 < s.best.averageWM2*pruneSlack:
	case !b.isOne():
		higher, lower := s.halves(sums, b)
		s.aboveIn(higher, sums, found)
		s.aboveIn(lower, sums, found)
	case s.counts(s.graded.centre(origin)):
		found(origin, b.rotation, b.boundWM2)
	}
}

// likeliestGraded follows the higher half down to one centre.
func (s *search) likeliestGraded(sums []float64) (origin int) {
	b := s.allCentres(0)
	for !b.isOne() {
		b, _ = s.halves(sums, b)
	}
	return b.v0*s.centresU + b.u0
}
