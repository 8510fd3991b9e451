package solver

import (
	"math"
	"slices"

	"github.com/plimit/plimit/core/fields/field"
)

// These bounds are our own. They tell a graded grid from a damaged even one.
const (
	// An even grid that has lost lines still has leastEvenShare of its steps.
	leastEvenShare = 2.0 / 3
	// leastZoneSteps long steps in a row are a coarse zone, as in a grid that is refined 2 : 1. Fewer are a gap.
	leastZoneSteps = 3
	// A line with under strayShare of the points of the fullest one is made by points that are off the grid.
	strayShare = 0.25
)

// ruling is the lines that a cloud's points lie on, along one axis.
type ruling struct {
	// atMM holds the mean coordinate of each line, and points how many lie on it.
	atMM   []float64
	points []int
}

// sortedMM lists every point's coordinate along an axis.
func (c *cloud) sortedMM(axis field.Axis) []float64 {
	atMM := make([]float64, c.len())
	for i := range c.points {
		atMM[i] = c.points[i].atMM[axis]
	}
	slices.Sort(atMM)
	return atMM
}

// rule starts a line at each gap of more than noiseMM.
func rule(sortedMM []float64, noiseMM float64) (r ruling) {
	for len(sortedMM) > 0 {
		n := 1
		beyondFirstMM := 0.0
		for n < len(sortedMM) && sortedMM[n]-sortedMM[n-1] <= noiseMM {
			beyondFirstMM += sortedMM[n] - sortedMM[0]
			n++
		}
		r.atMM = append(r.atMM, sortedMM[0]+beyondFirstMM/float64(n))
		r.points = append(r.points, n)
		sortedMM = sortedMM[n:]
	}
	return r
}

func (r *ruling) len() int { return len(r.atMM) }

func (r *ruling) spanMM() float64 { return r.atMM[r.len()-1] - r.atMM[0] }

// nearest gives the line that is nearest to a coordinate, and how far off it is, in steps towards it.
// The ruling must have two lines.
func (r *ruling) nearest(atMM float64) (line int, offSteps float64) {
	next, _ := slices.BinarySearch(r.atMM, atMM)
	next = min(max(next, 1), r.len()-1)
	share := (atMM - r.atMM[next-1]) / (r.atMM[next] - r.atMM[next-1])
	if share < 0.5 {
		return next - 1, math.Abs(share)
	}
	return next, math.Abs(1 - share)
}

// isStray passes over the first and last line, where a file may just be cut short.
func (r *ruling) isStray(line, mostPoints int) bool {
	return line > 0 && line < r.len()-1 && float64(r.points[line]) < strayShare*float64(mostPoints)
}

// evenPlaces gives each line's place among even steps, which leaves out those of lost lines. It gives nil for a
// graded axis.
func (r *ruling) evenPlaces() []int {
	stepsMM := make([]float64, r.len()-1)
	for i := range stepsMM {
		stepsMM[i] = r.atMM[i+1] - r.atMM[i]
	}
	usualMM := slices.Sorted(slices.Values(stepsMM))[len(stepsMM)/2]
	places := make([]int, r.len())
	for i, stepMM := range stepsMM {
		multiple := math.Round(stepMM / usualMM)
		if multiple < 1 || multiple > MaxPoints {
			return nil
		}
		places[i+1] = places[i] + int(multiple)
	}
	stepMM := r.spanMM() / float64(places[r.len()-1])
	for i, place := range places {
		if math.Abs((r.atMM[i]-r.atMM[0])/stepMM-float64(place)) > offGridSteps {
			return nil
		}
	}
	if hasCoarseZones(places) {
		return nil
	}
	return places
}

// hasCoarseZones reports whether the long steps between places are meant, and no gaps.
func hasCoarseZones(places []int) bool {
	var long, inRow int
	hasGap := false
	for i := 1; i <= len(places); i++ {
		if i < len(places) && places[i]-places[i-1] > 1 {
			long++
			inRow++
			continue
		}
		hasGap = hasGap || inRow > 0 && inRow < leastZoneSteps
		inRow = 0
	}
	steps := float64(len(places) - 1)
	return long > 0 && (!hasGap || steps-float64(long) < leastEvenShare*steps)
}

// gridAxis is one axis of a grid, as a ruling gives it.
type gridAxis struct {
	ruling
	// places is nil if the axis is graded.
	places []int
}

func (a *gridAxis) place(line int) int {
	if a.places == nil {
		return line
	}
	return a.places[line]
}

// count includes lost lines.
func (a *gridAxis) count() int { return a.place(a.len()-1) + 1 }

func (a *gridAxis) meanStepMM() float64 { return a.spanMM() / float64(a.count()-1) }

// gradedMM is nil if the steps are even.
func (a *gridAxis) gradedMM() []float64 {
	if a.places != nil {
		return nil
	}
	return a.atMM
}

// placeOnLines completes a grid whose plane is known, and gives each point its index on it.
func (c *cloud) placeOnLines(g field.Grid, alongU, alongV ruling, slackSteps float64) error {
	if !c.mayFill(alongU.len(), alongV.len()) {
		return c.refuseIrregular(alongU.len(), alongV.len())
	}
	linesU := gridAxis{ruling: alongU, places: alongU.evenPlaces()}
	linesV := gridAxis{ruling: alongV, places: alongV.evenPlaces()}
	if !c.mayFill(linesU.count(), linesV.count()) {
		return c.refuseIrregular(alongU.len(), alongV.len())
	}
	g.NU, g.U0MM, g.StepUMM = linesU.count(), alongU.atMM[0], linesU.meanStepMM()
	g.NV, g.V0MM, g.StepVMM = linesV.count(), alongV.atMM[0], linesV.meanStepMM()
	if linesU.places == nil || linesV.places == nil {
		g.Graded = &field.Grading{UMM: linesU.gradedMM(), VMM: linesV.gradedMM()}
	}
	u, v := g.Axes()
	mostU, mostV := slices.Max(alongU.points), slices.Max(alongV.points)
	for i := range c.points {
		p := &c.points[i]
		lineU, offU := alongU.nearest(p.atMM[u])
		lineV, offV := alongV.nearest(p.atMM[v])
		isStray := g.Graded != nil && (alongU.isStray(lineU, mostU) || alongV.isStray(lineV, mostV))
		if isStray || max(offU, offV) > slackSteps {
			const text = "the grid is irregular: the point %s is off the lines that the others lie on"
			return refuse(exportRegular, text, describePoint(p, g.Tilt)).at(int(p.line))
		}
		p.index = int32(linesV.place(lineV)*g.NU + linesU.place(lineU))
	}
	c.grid = g
	return nil
}

// mayFill reports whether the points could be a grid of these counts, with some holes.
func (c *cloud) mayFill(nu, nv int) bool {
	return min(nu, nv) >= 2 && float64(nu)*float64(nv) <= float64(min(MaxPoints, maxSamplesPerPoint*c.len()))
}

func (c *cloud) refuseIrregular(nu, nv int) error {
	const text = "the grid is irregular: %d points lie on %d × %d different lines"
	return refuse(exportRegular, text, c.len(), nu, nv).at(c.firstLine())
}
