package pspd

import "math"

// maxCandidates caps those held at once, so that a uniform field, where nothing can be pruned, needs no more memory.
const maxCandidates = 4096

// candidate is a window that may hold the peak, with a bound on its average at each phase.
type candidate struct {
	origin, rotation int
	envelope         harmonics
}

// sweep finds the highest window over all phases. Two bounds prune it, and both hold for every quantity q,
// convex or not, because q² ≤ Q(φ), a trigonometric polynomial of degree 2 (see squareBound):
//
//   - q ≤ √(max Q) at every phase, which rules out whole windows;
//   - q ≤ (Q(φ)/m + m)/2 for any m > 0. This is linear in Q, so five window sums bound a window at every
//     phase, and it is tight where q is near m.
func (s *search) sweep() {
	s.top = sized(s.top, len(s.re))
	s.topSums = sized(s.topSums, len(s.sums))
	s.squares = sized(s.squares, len(s.re))
	for n := range s.top {
		s.squareBound(&s.squares[n], n)
		s.top[n] = math.Sqrt(s.squares[n].ceiling())
	}
	s.accumulate(s.topSums, s.top, s.whole())

	phases := s.Phases()
	start := int(math.Round(s.likeliestPhaseDeg()/s.options.PhaseStepDeg)) % len(phases)
	s.wholePlane(phases[start])
	// m is q at the likeliest phase, but no less than half its bound, so that Q/m stays small.
	s.pivots = s.top // its memory is free from here on
	for n, q := range s.values {
		s.pivots[n] = max(q, s.top[n]/2)
	}

	s.candidates = s.candidates[:0]
	s.above(s.topSums, func(origin, rotation int, _ float64) {
		s.candidates = append(s.candidates, candidate{origin: origin, rotation: rotation})
		if len(s.candidates) == maxCandidates {
			s.settle(phases, start)
		}
	})
	s.settle(phases, start)
}

// likeliestPhaseDeg gives atan2(s1, c1) of Σ Q/top in the likeliest window: where its first harmonic peaks.
// It is only a place to start, so every second sample will do.
func (s *search) likeliestPhaseDeg() float64 {
	r := s.include(region{}, s.likeliest(s.topSums))
	var sum harmonics
	for v := r.v0; v < r.v1; v += 2 {
		first, _, count := s.samples(r, v)
		for n := first; n < first+count; n += 2 {
			if s.top[n] > 0 {
				sum.add(&s.squares[n], 1/s.top[n])
			}
		}
	}
	deg := math.Atan2(sum.s1, sum.c1) * 180 / math.Pi
	if !math.IsNaN(deg) {
		return math.Mod(deg+360, 360)
	}
	return 0
}

// settle evaluates the candidates at each phase but that of start, nearest to it first, and then forgets them.
func (s *search) settle(phases []float64, start int) {
	s.envelop()
	for k := 1; k < len(phases) && len(s.candidates) > 0; k++ {
		step := (k + 1) / 2 // +1, −1, +2, −2, …
		if k%2 == 0 {
			step = len(phases) - step
		}
		s.tryPhase(phases[(start+step)%len(phases)])
	}
	s.candidates = s.candidates[:0]
}

// tryPhase takes the true average of each candidate whose envelope at a phase reaches the best so far.
func (s *search) tryPhase(phaseDeg float64) {
	sin, cos := sincosDeg(phaseDeg)
	threshold := s.best.averageWM2 * pruneSlack
	var r region
	for i := range s.candidates {
		c := &s.candidates[i]
		if c.envelope.at(cos, sin) >= threshold {
			r = s.include(r, c.origin)
		}
	}
	if r == (region{}) {
		return
	}
	s.fill(r, phaseDeg)
	for i := range s.candidates {
		c := &s.candidates[i]
		if c.envelope.at(cos, sin) >= max(threshold, s.best.averageWM2*pruneSlack) {
			average := s.sum(s.sums, c.origin, c.rotation) * s.scale(c.origin, c.rotation)
			s.offer(hit{averageWM2: average, phaseDeg: phaseDeg, origin: c.origin, rotation: c.rotation})
		}
	}
}

// envelop averages (Q(φ)/m + m)/2 over each candidate, and drops those that it rules out at every phase.
func (s *search) envelop() {
	if len(s.candidates) == 0 {
		return
	}
	var r region
	for i := range s.candidates {
		r = s.include(r, s.candidates[i].origin)
	}
	s.accumulateEnvelope(r)
	kept := s.candidates[:0]
	for _, c := range s.candidates {
		var c0, c1, s1, c2, s2 float64 // a struct of five would not stay in registers
		window, from := s.window(c.origin, c.rotation)
		for _, t := range window {
			h := &s.envelopeSums[from+t.offset]
			c0 += t.weight * h.c0
			c1 += t.weight * h.c1
			s1 += t.weight * h.s1
			c2 += t.weight * h.c2
			s2 += t.weight * h.s2
		}
		sum := harmonics{c0: c0, c1: c1, s1: s1, c2: c2, s2: s2}
		c.envelope.add(&sum, s.scale(c.origin, c.rotation))
		if c.envelope.ceiling() >= s.best.averageWM2*pruneSlack {
			kept = append(kept, c)
		}
	}
	s.candidates = kept
}

// accumulateEnvelope writes the running sums of (Q(φ)/m + m)/2 over r, as accumulate does for plain values.
func (s *search) accumulateEnvelope(r region) {
	s.envelopeSums = sized(s.envelopeSums, len(s.sums))
	width := r.u1 - r.u0
	clear(s.envelopeSums[r.v0*s.stride+r.u0:][:width+1])
	for v := r.v0; v < r.v1; v++ {
		at := (v+1)*s.stride + r.u0
		first, column, count := s.samples(r, v)
		var run harmonics
		s.envelopeSums[at] = run
		for i := range width {
			n := first + i - column
			if i >= column && i < column+count && s.pivots[n] > 0 {
				run.add(&s.squares[n], 0.5/s.pivots[n])
				run.c0 += s.pivots[n] / 2
			}
			here := &s.envelopeSums[at+i+1]
			*here = run
			here.add(&s.envelopeSums[at+i+1-s.stride], 1)
		}
	}
}
