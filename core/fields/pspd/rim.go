package pspd

import (
	"math"
	"slices"
)

// rim makes the taps of a window at any place on a graded grid, by Green's theorem:
//
//	∫∫ q du dv = ∮ G dv, with G(u, v) = ∫ q du up to u
//
// Within a cell G is linear in u and constant in v, so each piece of the window's outline gives four exact taps on the
// running sums of q × cell area. Whatever lies beyond the grid counts as 0.
type rim struct {
	// edgesU and edgesV bound the cells, in mm.
	edgesU, edgesV []float64
	windowMM2      float64
	// corners are those of a square of reach 1, anticlockwise, for each rotation. A circle has none.
	corners [][]Point
	taps    taps
}

// side is a part of an outline along which neither u nor v turns back: a straight line or a quarter circle.
type side struct {
	from, to Point
	// radiusMM is 0 for a line. A quarter circle starts level with its centre, and ends above or below it.
	radiusMM float64
	// turn is +1 if the side runs anticlockwise, and −1 if not.
	turn float64
}

// trace gives the taps of a circle of radius halfMM, or of a square of side 2·halfMM. They last until the next call.
func (r *rim) trace(centre Point, halfMM float64, rotation int) taps {
	r.taps = r.taps[:0]
	if r.corners == nil {
		for _, quadrant := range [...]Point{{U: 1, V: 1}, {U: -1, V: 1}, {U: -1, V: -1}, {U: 1, V: -1}} {
			from := centre.plus(Point{U: quadrant.U}, halfMM)
			to := centre.plus(Point{V: quadrant.V}, halfMM)
			r.walk(&side{from: from, to: to, radiusMM: halfMM, turn: quadrant.U * quadrant.V})
		}
		return r.taps
	}
	corners := r.corners[rotation]
	for k, corner := range corners {
		next := corners[(k+1)%len(corners)]
		r.walk(&side{from: centre.plus(corner, halfMM), to: centre.plus(next, halfMM), turn: 1})
	}
	return r.taps
}

func (p Point) plus(direction Point, lengthMM float64) Point {
	return Point{U: p.U + direction.U*lengthMM, V: p.V + direction.V*lengthMM}
}

// walk follows a side from cell to cell. Its progress t runs from 0 to 1; on a quarter circle t is sin² of the angle.
func (r *rim) walk(s *side) {
	span := Point{U: s.to.U - s.from.U, V: s.to.V - s.from.V}
	column, row := cellOf(r.edgesU, s.from.U), cellOf(r.edgesV, s.from.V)
	at := s.from
	for t := 0.0; t < 1; {
		leavesColumn := shareToEdge(r.edgesU, column, s.from.U, span.U)
		leavesRow := shareToEdge(r.edgesV, row, s.from.V, span.V)
		if s.radiusMM > 0 {
			leavesColumn *= 2 - leavesColumn // 1 − cos², where the share is 1 − cos
			leavesRow *= leavesRow
		}
		t = min(leavesColumn, leavesRow)
		next := s.from.plus(span, t)
		bulgeMM2 := 0.0
		if s.radiusMM > 0 {
			next = Point{U: s.to.U - span.U*math.Sqrt(1-t), V: s.from.V + span.V*math.Sqrt(t)}
			bulgeMM2 = segmentArea(s.radiusMM, at, next)
		}
		r.addPiece(column, row, (at.U+next.U)/2, s.turn*(next.V-at.V), bulgeMM2)
		at = next
		if leavesColumn < leavesRow {
			column += int(math.Copysign(1, span.U))
		} else {
			row += int(math.Copysign(1, span.V))
		}
	}
}

// cellOf gives the cell that holds a coordinate: −1 before the first, and their count after the last.
func cellOf(edges []float64, atMM float64) int {
	after, _ := slices.BinarySearch(edges, atMM)
	return after - 1
}

// shareToEdge gives the share of a span, at most 1, at which it leaves a cell.
func shareToEdge(edges []float64, cell int, fromMM, spanMM float64) float64 {
	if spanMM > 0 {
		cell++
	}
	if spanMM == 0 || cell < 0 || cell >= len(edges) {
		return 1
	}
	return min((edges[cell]-fromMM)/spanMM, 1)
}

// segmentArea lies between a chord and its arc: r²·(asin x − x·√(1 − x²)), with x half the chord over r.
func segmentArea(radiusMM float64, a, b Point) float64 {
	du, dv := b.U-a.U, b.V-a.V
	x := math.Sqrt(du*du+dv*dv) / (2 * radiusMM)
	return radiusMM * radiusMM * (math.Asin(x) - x*math.Sqrt(1-x*x))
}

// addPiece adds ∫ G dv along a chord in one cell, and q times the area that an arc adds to the chord.
func (r *rim) addPiece(column, row int, meanUMM, riseMM, bulgeMM2 float64) {
	stride := len(r.edgesU)
	if column < 0 || row < 0 || row >= len(r.edgesV)-1 {
		return
	}
	perHeight := 1 / ((r.edgesV[row+1] - r.edgesV[row]) * r.windowMM2)
	at := row*stride + column
	left := riseMM * perHeight
	if column < stride-1 {
		leftMM := r.edgesU[column]
		right := ((meanUMM-leftMM)*riseMM + bulgeMM2) / (r.edgesU[column+1] - leftMM) * perHeight
		left -= right
		r.taps = append(r.taps, tap{offset: at + 1 + stride, weight: right}, tap{offset: at + 1, weight: -right})
	}
	r.taps = append(r.taps, tap{offset: at + stride, weight: left}, tap{offset: at, weight: -left})
}
