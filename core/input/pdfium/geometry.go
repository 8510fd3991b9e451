package pdfium

import (
	"math"

	"github.com/plimit/plimit/core/input/pdfpage"
)

type point struct{ x, y float32 }

// matrix takes (x, y) to (a·x + c·y + e, b·x + d·y + f), as in ISO 32000-1, 8.3.4.
type matrix struct{ a, b, c, d, e, f float32 }

// dot gives a·x + b·y. Each product is rounded, since some processors would fuse them, and so differ from the browser.
func dot(a, x, b, y float32) float32 { return float32(a*x) + float32(b*y) }

func (m *matrix) apply(p point) point {
	return point{dot(m.a, p.x, m.c, p.y) + m.e, dot(m.b, p.x, m.d, p.y) + m.f}
}

// then gives the matrix that applies m, and n after it.
func (m matrix) then(n *matrix) matrix {
	origin := n.apply(point{m.e, m.f})
	return matrix{
		a: dot(m.a, n.a, m.b, n.c), b: dot(m.a, n.b, m.b, n.d),
		c: dot(m.c, n.a, m.d, n.c), d: dot(m.c, n.b, m.d, n.d),
		e: origin.x, f: origin.y,
	}
}

// bounds gives the bounds of the rectangle with the opposite corners p and q, after the matrix.
func (m *matrix) bounds(p, q point) pdfpage.Rect {
	r := between(m.apply(p), m.apply(q))
	if m.b == 0 && m.c == 0 {
		return r
	}
	return union(r, between(m.apply(point{p.x, q.y}), m.apply(point{q.x, p.y})))
}

// shown gives the matrix from a page's own space to the page as it is shown, and the size of that.
// low and high are the corners of its crop box.
func shown(low, high point, quarterTurns uint32) (m matrix, widthPt, heightPt float32) {
	widthPt, heightPt = high.x-low.x, high.y-low.y
	switch quarterTurns {
	case 1:
		return matrix{b: 1, c: 1, e: -low.y, f: -low.x}, heightPt, widthPt
	case 2:
		return matrix{a: -1, d: 1, e: high.x, f: -low.y}, widthPt, heightPt
	case 3:
		return matrix{b: -1, c: -1, e: high.y, f: high.x}, heightPt, widthPt
	}
	return matrix{a: 1, d: -1, e: -low.x, f: high.y}, widthPt, heightPt
}

func length(x, y float32) float32 { return float32(math.Sqrt(float64(dot(x, x, y, y)))) }

func abs(x float32) float32 { return max(x, -x) }

// nowhere is the bounds of no points.
var nowhere = pdfpage.Rect{
	Left: math.MaxFloat32, Top: math.MaxFloat32, Right: -math.MaxFloat32, Bottom: -math.MaxFloat32,
}

func between(p, q point) pdfpage.Rect {
	if p.x > q.x {
		p.x, q.x = q.x, p.x
	}
	if p.y > q.y {
		p.y, q.y = q.y, p.y
	}
	return pdfpage.Rect{Left: p.x, Top: p.y, Right: q.x, Bottom: q.y}
}

func union(r, s pdfpage.Rect) pdfpage.Rect {
	return pdfpage.Rect{
		Left: min(r.Left, s.Left), Top: min(r.Top, s.Top),
		Right: max(r.Right, s.Right), Bottom: max(r.Bottom, s.Bottom),
	}
}

func intersection(r, s pdfpage.Rect) pdfpage.Rect {
	return pdfpage.Rect{
		Left: max(r.Left, s.Left), Top: max(r.Top, s.Top),
		Right: min(r.Right, s.Right), Bottom: min(r.Bottom, s.Bottom),
	}
}

// exists is true of a rectangle with no width or height, and false of one with NaN.
func exists(r pdfpage.Rect) bool { return r.Left <= r.Right && r.Top <= r.Bottom }

func holds(r pdfpage.Rect, p point) bool {
	return r.Left <= p.x && p.x <= r.Right && r.Top <= p.y && p.y <= r.Bottom
}
