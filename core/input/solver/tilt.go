package solver

import (
	"math"
	"slices"

	"github.com/plimit/plimit/core/fields/field"
)

// Rounding moves each point of a tilted grid its own way. These bounds are our own: they admit coordinates in
// tenths of a millimetre on steps of 1 mm, which are off by up to √3 × 0.05 mm.
const (
	// offPlaneMM and offTiltedSteps are how far a point may lie from its plane, and the latter also from its lines.
	offPlaneMM     = 0.1
	offTiltedSteps = 0.2
)

// Exports of one plane must get one frame, however they are rounded. So no choice falls at 45°, a likely tilt.
const (
	// nearerAxisFactor is how much nearer to the normal x must be than y, or y than z, to name the plane.
	nearerAxisFactor = 1.03
	// leastTurnRad, −44.1°, starts the quarter turn in which a grid's own axes lie.
	leastTurnRad = -0.77
)

type vector [3]float64

func (a vector) dot(b vector) float64 { return a[0]*b[0] + a[1]*b[1] + a[2]*b[2] }

func (a vector) cross(b vector) vector {
	return vector{a[1]*b[2] - a[2]*b[1], a[2]*b[0] - a[0]*b[2], a[0]*b[1] - a[1]*b[0]}
}

// plus gives a + times·b.
func (a vector) plus(times float64, b vector) vector {
	return vector{a[0] + times*b[0], a[1] + times*b[1], a[2] + times*b[2]}
}

func (a vector) unit() vector { return vector{}.plus(1/math.Sqrt(a.dot(a)), a) }

// flat is the plane that fits a cloud best.
type flat struct {
	centreMM, normal vector
	// axis is the export's axis that is nearest to the normal. The two point the same way.
	axis field.Axis
	// farthestMM is how far a point lies from it, at most. It is NaN if the points lie on one line.
	farthestMM float64
}

// fitFlat fits by least squares. The cross product of two rows of the points' covariance is normal to the plane, and
// surest if it is the longest of the three.
func (c *cloud) fitFlat() (f flat) {
	for i := range c.points {
		f.centreMM = f.centreMM.plus(1/float64(c.len()), c.points[i].atMM)
	}
	var covariance [3]vector
	for i := range c.points {
		d := vector(c.points[i].atMM).plus(-1, f.centreMM)
		for k := range covariance {
			covariance[k] = covariance[k].plus(d[k], d)
		}
	}
	for k := range covariance {
		normal := covariance[(k+1)%3].cross(covariance[(k+2)%3])
		if normal.dot(normal) > f.normal.dot(f.normal) {
			f.normal = normal
		}
	}
	f.axis = field.Z
	for _, axis := range []field.Axis{field.Y, field.X} {
		if math.Abs(f.normal[axis]) > nearerAxisFactor*math.Abs(f.normal[f.axis]) {
			f.axis = axis
		}
	}
	f.normal = vector{}.plus(math.Copysign(1, f.normal[f.axis]), f.normal).unit()
	for i := range c.points {
		f.farthestMM = max(f.farthestMM, math.Abs(vector(c.points[i].atMM).plus(-1, f.centreMM).dot(f.normal)))
	}
	return f
}

// frame has the normal as its own axis. Its next axis is the export's, laid onto the plane and turned within it.
func (f *flat) frame(turnRad float64) *field.Frame {
	next, last := (f.axis+1)%3, (f.axis+2)%3
	var along vector
	along[next] = 1
	along = along.plus(-f.normal[next], f.normal).unit()
	sin, cos := math.Sincos(turnRad)
	along = vector{}.plus(cos, along).plus(sin, f.normal.cross(along))
	var frame field.Frame
	frame[f.axis], frame[next], frame[last] = f.normal, along, f.normal.cross(along)
	return &frame
}

// spansMM gives the sides of the box around the points, along a frame's axes on the plane.
func (c *cloud) spansMM(frame *field.Frame, normal field.Axis) (first, second float64) {
	var spans [planeAxes]float64
	for k := range spans {
		along := vector(frame[(int(normal)+1+k)%3])
		low, high := math.Inf(1), math.Inf(-1)
		for i := range c.points {
			at := &c.points[i].atMM
			atMM := along[0]*at[0] + along[1]*at[1] + along[2]*at[2]
			if atMM < low || atMM > high { // cheaper than min and max
				low, high = min(low, atMM), max(high, atMM)
			}
		}
		spans[k] = high - low
	}
	return spans[0], spans[1]
}

// tightestTurnRad finds the directions of the grid's lines: the box around a rectangle is smallest along its sides.
func (c *cloud) tightestTurnRad(f *flat) (turnRad float64) {
	const quarterTurnRad, finestRad = math.Pi / 2, 1e-5
	leastMM2 := math.Inf(1)
	reach := 4 // the first round spans the quarter turn, and each next one the neighbours of the best
	for stepRad := quarterTurnRad / 8; stepRad > finestRad; stepRad /= 2 {
		middleRad := turnRad
		for k := -reach; k <= reach; k++ {
			triedRad := middleRad + float64(k)*stepRad
			first, second := c.spansMM(f.frame(triedRad), f.axis)
			if first*second < leastMM2 {
				turnRad, leastMM2 = triedRad, first*second
			}
		}
		reach = 1
	}
	return turnRad - quarterTurnRad*math.Floor((turnRad-leastTurnRad)/quarterTurnRad)
}

// findTiltedGrid finds a grid that does not lie along the export's axes. It gives a copy of the cloud, whose points
// are in the grid's own frame.
func (c *cloud) findTiltedGrid(noiseMM float64) (*cloud, error) {
	f := c.fitFlat()
	turnRad := c.tightestTurnRad(&f)
	first, second := c.spansMM(f.frame(turnRad), f.axis)
	if !(min(first, second) > noiseMM) { // also catches NaN
		return nil, c.refuseLine()
	}
	meanStepMM := math.Sqrt(first * second / float64(c.len()))
	if f.farthestMM > min(offPlaneMM, offTiltedSteps*meanStepMM) {
		return nil, refuseCurved(f.farthestMM)
	}
	g := field.Grid{Normal: f.axis, AtMM: f.centreMM.dot(f.normal), Tilt: f.frame(turnRad)}
	own := *c
	own.points = slices.Clone(c.points)
	alongU, alongV := own.ruleIn(g, c.points, noiseMM, meanStepMM)
	if c.mayFill(alongU.len(), alongV.len()) {
		g.Tilt = f.frame(turnRad + own.remainingTurnRad(g, &f, &alongU, &alongV))
		alongU, alongV = own.ruleIn(g, c.points, noiseMM, meanStepMM)
	}
	return &own, own.placeOnLines(g, alongU, alongV, offTiltedSteps)
}

// ruleIn moves the points into a grid's frame, and finds their lines. How much they were rounded is not known, so the
// noise that is allowed for grows until they make a whole grid. Failing that, the fewest lines that hold them count.
func (c *cloud) ruleIn(g field.Grid, exported []point, noiseMM, meanStepMM float64) (alongU, alongV ruling) {
	for i := range c.points {
		c.points[i].atMM = g.Tilt.ToOwn(exported[i].atMM)
	}
	u, v := g.Axes()
	sortedU, sortedV := c.sortedMM(u), c.sortedMM(v)
	for ; noiseMM < 2*offTiltedSteps*meanStepMM || alongU.len() == 0; noiseMM *= 2 {
		triedU, triedV := rule(sortedU, noiseMM), rule(sortedV, noiseMM)
		if c.fills(triedU.len(), triedV.len()) {
			return triedU, triedV
		}
		if alongU.len() == 0 || triedU.len()*triedV.len() > c.len() {
			alongU, alongV = triedU, triedV
		}
	}
	return alongU, alongV
}

// remainingTurnRad is the least-squares turn that lays the lines on their points: Σ r × offset / Σ r², with r taken
// from the centre. The box alone goes by a few rounded corners.
func (c *cloud) remainingTurnRad(g field.Grid, f *flat, alongU, alongV *ruling) float64 {
	u, v := g.Axes()
	centreMM := g.Tilt.ToOwn(f.centreMM)
	var moment, inertia float64
	for i := range c.points {
		at := vector(c.points[i].atMM)
		lineU, _ := alongU.nearest(at[u])
		lineV, _ := alongV.nearest(at[v])
		var offset vector
		offset[u], offset[v] = at[u]-alongU.atMM[lineU], at[v]-alongV.atMM[lineV]
		r := at.plus(-1, centreMM)
		moment += r.cross(offset)[g.Normal]
		inertia += r.dot(r)
	}
	return moment / inertia
}

func refuseCurved(farthestMM float64) error {
	const remedy = "Export flat planes, one to a file, at any tilt. " +
		"Cover a curved surface with planes that touch it. To take one plane from this file, name it in field_plane."
	const text = "the points are not on one flat plane: they lie up to %.3g mm from it, " +
		"as on a curved or folded surface"
	p := refuse(remedy, text, farthestMM)
	p.volume, p.curved = true, true
	return p
}

// turnFields takes E and H into the frame of a tilted grid. They must not be polar.
func (c *cloud) turnFields() {
	for i := range c.points {
		for _, kind := range bothFields {
			v := c.points[i].valuesOf(kind)
			re := c.grid.Tilt.ToOwn([3]float64{v[0], v[2], v[4]})
			im := c.grid.Tilt.ToOwn([3]float64{v[1], v[3], v[5]})
			v[0], v[1], v[2], v[3], v[4], v[5] = re[0], im[0], re[1], im[1], re[2], im[2]
		}
	}
}
