package pspd

import "math"

const (
	// tieShare is how far two averages may differ by the rounding of an export's digits alone.
	tieShare = 1e-5
	// pruneSlack keeps a tie, and float error in a bound, from being pruned.
	pruneSlack = 1 - tieShare - 1e-9
)

// hit is one window's average.
type hit struct {
	averageWM2, phaseDeg float64
	origin, rotation     int
}

// noHit is below any average.
var noHit = hit{averageWM2: -1}

// search finds the highest window. It skips a window only when a sum that is at least as large falls below the best
// so far.
type search struct {
	*Evaluator
	*frame
	// irregular is set when some windows are not wholly covered by samples.
	irregular bool
	// inner is the best hit that is not on the edge. It is only sure to be found if it ties with best.
	best, inner hit
}

func (e *Evaluator) newSearch(areaCM2 float64) (*search, error) {
	if e.isOutwardInDoubt {
		return nil, ErrOutward
	}
	f, err := e.frame(areaCM2)
	if err != nil {
		return nil, err
	}
	s := &search{Evaluator: e, frame: f, irregular: e.options.Clip || len(e.missing) > 0, best: noHit, inner: noHit}
	e.values = sized(e.values, len(e.re))
	e.sums = sized(e.sums, f.stride*f.rows)
	switch {
	case !s.irregular:
	case f.graded != nil:
		s.measureGradedCover()
	default:
		s.measureCover()
	}
	return s, nil
}

// measureCover fills maxScale: for each origin, the largest scale of any rotation, or 0 where no window counts.
// With Clip a window counts if its centre is a sample; without, if it touches no missing one.
func (s *search) measureCover() {
	s.maskSums = sized(s.maskSums, len(s.sums))
	s.maxScale = sized(s.maxScale, len(s.sums))
	// With Clip the mask marks the samples that exist; without, those that are missing.
	present, absent := 0.0, 1.0
	if s.options.Clip {
		present, absent = 1, 0
	}
	mask := s.values
	for i := range mask {
		mask[i] = present
	}
	for _, i := range s.missing {
		mask[i] = absent
	}
	s.accumulate(s.maskSums, mask, s.whole())
	oneCell := math.Abs(s.touched[0].weight)
	for v := range s.centresV {
		for u := range s.centresU {
			origin := v*s.stride + u
			s.maxScale[origin] = 0
			switch {
			case !s.options.Clip && s.touched.sum(s.maskSums, origin) < oneCell/2:
				s.maxScale[origin] = 1
			case s.options.Clip && mask[v*s.grid.NU+u] == present:
				for rotation := range s.rotations {
					s.maxScale[origin] = max(s.maxScale[origin], s.scale(origin, rotation))
				}
			}
		}
	}
}

// scale turns a window's sum into the average over the part that is covered: 1/Σw, over the samples that exist.
func (s *search) scale(origin, rotation int) float64 {
	if !s.options.Clip {
		return 1
	}
	return 1 / s.sum(s.maskSums, origin, rotation)
}

// above calls found for every window whose average over sums may exceed the best so far.
func (s *search) above(sums []float64, found func(origin, rotation int, average float64)) {
	if s.graded != nil {
		for rotation := range s.graded.rotationCount {
			s.aboveIn(s.allCentres(rotation), sums, found)
		}
		return
	}
	for v := range s.centresV {
		for origin := v * s.stride; origin < v*s.stride+s.centresU; origin++ {
			s.descend(s.root, sums, origin, found)
		}
	}
}

// descend goes down the tree of bounds at one origin, as far as sum·maxScale reaches the best so far.
func (s *search) descend(node *bound, sums []float64, origin int, found func(origin, rotation int, average float64)) {
	sum := node.taps.sum(sums, origin)
	maxScale := 1.0
	if s.irregular {
		maxScale = s.maxScale[origin]
	}
	if maxScale == 0 || sum*maxScale < s.best.averageWM2*pruneSlack {
		return
	}
	if node.under == nil {
		found(origin, node.rotation, sum*s.scale(origin, node.rotation))
	}
	for _, next := range node.under {
		s.descend(next, sums, origin, found)
	}
}

// likeliest is the origin whose bounding box holds the most. Trying it first lets the rest be pruned.
func (s *search) likeliest(sums []float64) int {
	if s.graded != nil {
		return s.likeliestGraded(sums)
	}
	best := 0
	most := -1.0
	for v := range s.centresV {
		for origin := v * s.stride; origin < v*s.stride+s.centresU; origin++ {
			sum := s.root.taps.sum(sums, origin)
			if s.irregular {
				sum *= s.maxScale[origin]
			}
			if sum > most {
				best = origin
				most = sum
			}
		}
	}
	return best
}

// offer keeps the highest hit, and of equal ones the first.
func (s *search) offer(h hit) {
	if h.averageWM2 > s.best.averageWM2 {
		s.best = h
	}
	if h.averageWM2 > s.inner.averageWM2 && !s.isOnEdge(h.origin) {
		s.inner = h
	}
}

// fill computes the quantity over r at one phase, and its running sums.
func (s *search) fill(r region, phaseDeg float64) {
	sin, cos := sincosDeg(phaseDeg)
	for v := r.v0; v < r.v1; v++ {
		first, _, n := s.samples(r, v)
		s.density(s.values[first:first+n], first, cos, sin)
	}
	s.accumulate(s.sums, s.values, r)
}

// wholePlane finds the highest window at one phase.
func (s *search) wholePlane(phaseDeg float64) {
	s.fill(s.whole(), phaseDeg)
	offer := func(origin, rotation int, average float64) {
		s.offer(hit{averageWM2: max(average, 0), phaseDeg: phaseDeg, origin: origin, rotation: rotation})
	}
	if s.graded == nil {
		s.descend(s.root, s.sums, s.likeliest(s.sums), offer)
	}
	s.above(s.sums, offer)
}

// peak places the best hit or, if that is on the edge, an inner one that ties with it.
func (s *search) peak() (Peak, error) {
	if s.best.averageWM2 < 0 {
		return Peak{}, ErrNoWindow
	}
	placed := s.best
	if s.isOnEdge(placed.origin) && s.inner.averageWM2 >= placed.averageWM2*(1-tieShare) {
		placed = s.inner
	}
	centre := s.centre(placed.origin)
	peak := Peak{
		WM2:         s.best.averageWM2,
		PhaseDeg:    placed.phaseDeg,
		RotationDeg: float64(placed.rotation * rotationStepDeg),
		UMM:         centre.U,
		VMM:         centre.V,
		OnEdge:      s.isOnEdge(placed.origin),
	}
	if peak.WM2 == 0 {
		return peak, ErrNoPower
	}
	return peak, nil
}

// centre lies at start + (origin + half − pad)·step along each axis of an even grid.
func (s *search) centre(origin int) Point {
	if s.graded != nil {
		return s.graded.centre(origin)
	}
	u, v := origin%s.stride, origin/s.stride
	return Point{U: s.grid.U().AtMM(u + s.halfU - s.padU), V: s.grid.V().AtMM(v + s.halfV - s.padV)}
}
