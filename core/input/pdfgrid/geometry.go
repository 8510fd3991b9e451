package pdfgrid

import (
	"sort"

	"github.com/plimit/plimit/core/input/pdfpage"
)

// maxCoordinatePt is beyond any page.
const maxCoordinatePt = 1e6

// isSound is false for NaN too.
func isSound(pt float32) bool { return pt > -maxCoordinatePt && pt < maxCoordinatePt }

func abs(x float32) float32 {
	if x < 0 {
		return -x
	}
	return x
}

func compare(a, b float32) int {
	switch {
	case a < b:
		return -1
	case a > b:
		return 1
	}
	return 0
}

// extent is a stretch along one axis, in points.
type extent struct{ lo, hi float32 }

func (e extent) length() float32         { return e.hi - e.lo }
func (e extent) middle() float32         { return (e.lo + e.hi) / 2 }
func (e extent) has(at float32) bool     { return e.lo <= at && at <= e.hi }
func (e extent) covers(o extent) bool    { return e.lo <= o.lo && o.hi <= e.hi }
func (e extent) grown(by float32) extent { return extent{e.lo - by, e.hi + by} }
func (e extent) with(o extent) extent    { return extent{min(e.lo, o.lo), max(e.hi, o.hi)} }
func (e extent) mirrored() extent        { return extent{-e.hi, -e.lo} }

// overlap is negative by the gap between two extents that are apart.
func (e extent) overlap(o extent) float32 { return min(e.hi, o.hi) - max(e.lo, o.lo) }

// overlapped gives the range of sorted, separate extents that e overlaps. If it is empty, it is where e would go.
func overlapped(sorted []extent, e extent) (first, end int) {
	first = sort.Search(len(sorted), func(i int) bool { return sorted[i].hi > e.lo })
	end = first
	for end < len(sorted) && sorted[end].lo < e.hi {
		end++
	}
	return first, end
}

// nearest gives the index of the sorted value that is closest to at.
func nearest(sorted []float32, at float32) int {
	i := sort.Search(len(sorted), func(i int) bool { return sorted[i] >= at })
	if i == len(sorted) || i > 0 && at-sorted[i-1] < sorted[i]-at {
		return i - 1
	}
	return i
}

// box is a rectangle. y grows downward.
type box struct{ x, y extent }

func boxOf(r pdfpage.Rect) (b box, ok bool) {
	b = box{x: extent{r.Left, r.Right}, y: extent{r.Top, r.Bottom}}
	ok = isSound(r.Left) && isSound(r.Right) && isSound(r.Top) && isSound(r.Bottom)
	return b, ok && r.Left <= r.Right && r.Top <= r.Bottom
}

func (b box) has(p point) bool { return b.x.has(p.x) && b.y.has(p.y) }
func (b box) area() float32    { return b.x.length() * b.y.length() }
func (b box) middle() point    { return point{b.x.middle(), b.y.middle()} }

type point struct{ x, y float32 }

func (p point) box() box { return box{extent{p.x, p.x}, extent{p.y, p.y}} }

// turn is a direction of writing, in quarters of a circle, clockwise.
type turn uint8

const (
	upright turn = iota
	downward
	upsideDown
	upward
	turns
)

// view gives a box of the page as a reader of such writing sees it.
func (t turn) view(b box) box {
	switch t {
	case downward:
		return box{x: b.y, y: b.x.mirrored()}
	case upsideDown:
		return box{x: b.x.mirrored(), y: b.y.mirrored()}
	case upward:
		return box{x: b.y.mirrored(), y: b.x}
	}
	return b
}

// back undoes view.
func (t turn) back(b box) box { return ((turns - t) % turns).view(b) }

func (t turn) isSideways() bool { return t == downward || t == upward }

// atlas finds the boxes that may hold a point, by the tile of the page in which it lies.
type atlas struct {
	bounds box
	tiles  [atlasTiles * atlasTiles][]int32
}

const (
	atlasTiles = 32
	// maxPerTile bounds the work on a page of very many boxes. A tile keeps at least half as many of the latest.
	maxPerTile = 128
)

func (a *atlas) reset(bounds box) {
	a.bounds = bounds
	for i := range a.tiles {
		a.tiles[i] = a.tiles[i][:0]
	}
}

func tileOf(at float32, whole extent) int {
	share := (at - whole.lo) / whole.length()
	switch {
	case share >= 1:
		return atlasTiles - 1
	case share > 0:
		return int(share * atlasTiles)
	}
	return 0
}

func (a *atlas) add(b box, id int) {
	left, right := tileOf(b.x.lo, a.bounds.x), tileOf(b.x.hi, a.bounds.x)
	top, bottom := tileOf(b.y.lo, a.bounds.y), tileOf(b.y.hi, a.bounds.y)
	for row := top; row <= bottom; row++ {
		for column := left; column <= right; column++ {
			tile := &a.tiles[row*atlasTiles+column]
			if len(*tile) == maxPerTile {
				*tile = append((*tile)[:0], (*tile)[maxPerTile/2:]...)
			}
			*tile = append(*tile, int32(id))
		}
	}
}

// near gives ids in the order in which they were added.
func (a *atlas) near(p point) []int32 {
	return a.tiles[tileOf(p.y, a.bounds.y)*atlasTiles+tileOf(p.x, a.bounds.x)]
}
