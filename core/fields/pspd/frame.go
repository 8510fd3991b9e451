package pspd

import (
	"slices"
)

// maxCachedFrames bounds an Evaluator's memory. One project has only a few grids.
const maxCachedFrames = 32

// bound is a node of a tree of sums, each at least as large as those under it. A leaf is one rotation of the window.
type bound struct {
	taps     taps
	under    []*bound
	rotation int
}

// frameKey is all that a frame depends on.
type frameKey struct {
	shape            Shape
	areaCM2          float64
	stepUMM, stepVMM float64
	nu, nv           int
	clip             bool
}

// frame is a window laid on a grid. Running sums have stride columns, and a window is known by its origin there:
// the index of its first cell.
type frame struct {
	// halfU and halfV count the cells on each side of a window's centre.
	halfU, halfV int
	// padU and padV count the empty cells on each side of the grid. They are 0 without Clip.
	padU, padV int
	// centresU and centresV count the places of a window.
	centresU, centresV int
	// stride and rows are the size of a table of running sums: the padded grid, and a leading 0 along each axis.
	stride, rows int
	// root sums the window's bounding box.
	root      *bound
	rotations []taps
	// touched counts, times a constant, the marked cells that any rotation touches.
	touched taps
	// graded is nil on an even grid. Otherwise it stands in for the taps, and there is no padding.
	graded *graded
}

// frame gives the frame of a window on the loaded grid.
func (e *Evaluator) frame(areaCM2 float64) (*frame, error) {
	g, o := e.grid, e.options
	if g.Graded != nil {
		return e.gradedFrame(areaCM2)
	}
	key := frameKey{
		shape:   o.Shape,
		areaCM2: areaCM2,
		stepUMM: g.StepUMM,
		stepVMM: g.StepVMM,
		nu:      g.NU,
		nv:      g.NV,
		clip:    o.Clip,
	}
	if e.frames[key] != nil {
		return e.frames[key], nil
	}
	needU := samplesAcross(o.Shape, areaCM2, g.StepUMM)
	needV := samplesAcross(o.Shape, areaCM2, g.StepVMM)
	size := &SizeError{Grid: g, NeedU: needU, NeedV: needV}
	if size.TooSmall() && !o.Clip || size.tooFine() {
		return nil, size
	}
	if len(e.frames) == 0 || len(e.frames) >= maxCachedFrames {
		e.frames = map[frameKey]*frame{}
	}
	e.frames[key] = newFrame(key, int(needU)/2, int(needV)/2)
	return e.frames[key], nil
}

// newFrame lays out the padded grid, and makes the taps of each rotation and of the bounds over them.
func newFrame(key frameKey, halfU, halfV int) *frame {
	f := &frame{halfU: halfU, halfV: halfV}
	if key.clip {
		f.padU, f.padV = halfU, halfV
	}
	paddedU := key.nu + 2*f.padU
	paddedV := key.nv + 2*f.padV
	f.stride, f.rows = paddedU+1, paddedV+1
	f.centresU, f.centresV = paddedU-2*halfU, paddedV-2*halfV

	var windows [][]float64
	for _, deg := range rotationsDeg(key.shape) {
		weights := cellWeights(key.shape, key.areaCM2, deg, key.stepUMM, key.stepVMM, halfU, halfV)
		windows = append(windows, weights)
		f.rotations = append(f.rotations, f.taps(weights))
	}
	anyRotation := cover(windows)
	f.touched = f.taps(anyRotation)
	box := slices.Repeat([]float64{slices.Max(anyRotation)}, len(anyRotation))
	f.root = &bound{taps: f.taps(box), under: []*bound{f.tree(windows, 0)}}
	return f
}

// window gives the taps of one window, and the place in the running sums that they count from.
func (f *frame) window(origin, rotation int) (t taps, from int) {
	if f.graded != nil {
		return f.graded.trace(f.graded.centre(origin), f.graded.halfMM, rotation), 0
	}
	return f.rotations[rotation], origin
}

// sum gives Σ w·value over one window.
func (f *frame) sum(sums []float64, origin, rotation int) float64 {
	t, from := f.window(origin, rotation)
	return t.sum(sums, from)
}

// isOnEdge reports whether a window is of the outermost ring.
func (f *frame) isOnEdge(origin int) bool {
	if f.graded != nil {
		centre := f.graded.centre(origin)
		return f.graded.u.isOutermost(centre.U) || f.graded.v.isOutermost(centre.V)
	}
	u, v := origin%f.stride, origin/f.stride
	return u == 0 || v == 0 || u == f.centresU-1 || v == f.centresV-1
}

// tree covers a run of rotations, which starts at first, and splits it in three.
func (f *frame) tree(windows [][]float64, first int) *bound {
	const branches = 3
	node := &bound{taps: f.taps(cover(windows))}
	if len(windows) == 1 {
		node.under = []*bound{{taps: f.rotations[first], rotation: first}}
		return node
	}
	for part := range slices.Chunk(windows, (len(windows)+branches-1)/branches) {
		node.under = append(node.under, f.tree(part, first))
		first += len(part)
	}
	return node
}
