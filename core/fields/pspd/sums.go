package pspd

import (
	"math"
	"slices"
)

// tapNoiseShare of the largest weight is the float error of a difference of weights. A smaller tap is 0.
const tapNoiseShare = 1e-13

// tap is one term of a window's sum, read from a table of running sums. Only the rim of a window has taps.
type tap struct {
	offset int
	weight float64
}

type taps []tap

// sum gives Σ weight·sums[origin + offset]. Two totals let the additions overlap.
func (t taps) sum(sums []float64, origin int) float64 {
	sums = sums[origin:]
	var even, odd float64
	for ; len(t) >= 2; t = t[2:] {
		even += t[0].weight * sums[t[0].offset]
		odd += t[1].weight * sums[t[1].offset]
	}
	if len(t) == 1 {
		even += t[0].weight * sums[t[0].offset]
	}
	return even + odd
}

// taps takes the mixed difference of the weights, which undoes the running sum along both axes:
//
//	tap(i, j) = w(i−1, j−1) − w(i, j−1) − w(i−1, j) + w(i, j)
func (f *frame) taps(weights []float64) taps {
	width, height := 2*f.halfU+1, 2*f.halfV+1
	at := func(i, j int) float64 {
		if i < 0 || j < 0 || i >= width || j >= height {
			return 0
		}
		return weights[j*width+i]
	}
	noise := tapNoiseShare * slices.Max(weights)
	var t taps
	for j := 0; j <= height; j++ {
		for i := 0; i <= width; i++ {
			w := (at(i-1, j-1) - at(i, j-1)) - (at(i-1, j) - at(i, j))
			if math.Abs(w) > noise {
				t = append(t, tap{offset: j*f.stride + i, weight: w})
			}
		}
	}
	return t
}

// region is a rectangle of padded cells, from (u0, v0) up to but without (u1, v1).
type region struct{ u0, v0, u1, v1 int }

func (f *frame) whole() region { return region{u1: f.stride - 1, v1: f.rows - 1} }

// include grows r, which may be the zero value, to hold the window at origin.
func (f *frame) include(r region, origin int) region {
	u, v := origin%f.stride, origin/f.stride
	w := region{u0: u, v0: v, u1: u + 2*f.halfU + 1, v1: v + 2*f.halfV + 1}
	if f.graded != nil {
		w = f.graded.cells(origin)
	}
	if r == (region{}) {
		return w
	}
	return region{u0: min(r.u0, w.u0), v0: min(r.v0, w.v0), u1: max(r.u1, w.u1), v1: max(r.v1, w.v1)}
}

// samples gives the part of padded row v of r that lies on the grid: its first sample, its column in r, and its length.
func (f *frame) samples(r region, v int) (first, column, n int) {
	nu, nv := f.stride-1-2*f.padU, f.rows-1-2*f.padV
	from, to := max(r.u0-f.padU, 0), min(r.u1-f.padU, nu)
	if v < f.padV || v >= f.padV+nv || to <= from {
		return 0, 0, 0
	}
	return (v-f.padV)*nu + from, from + f.padU - r.u0, to - from
}

// accumulate writes the running sums of values over r, which serve every window inside r:
//
//	sums(u, v) = Σ values(i, j), over u0 ≤ i < u and v0 ≤ j < v
func (f *frame) accumulate(sums, values []float64, r region) {
	width := r.u1 - r.u0
	clear(sums[r.v0*f.stride+r.u0:][:width+1])
	for v := r.v0; v < r.v1; v++ {
		at := (v+1)*f.stride + r.u0
		above := sums[at-f.stride:][:width+1]
		row := sums[at:][:width+1]
		first, column, n := f.samples(r, v)
		copy(row[:column+1], above)
		run := 0.0
		inRow, inAbove := row[column+1:][:n], above[column+1:][:n]
		for i, value := range values[first:][:n] {
			run += value
			inRow[i] = inAbove[i] + run
		}
		for i := column + 1 + n; i <= width; i++ {
			row[i] = above[i] + run
		}
	}
}
