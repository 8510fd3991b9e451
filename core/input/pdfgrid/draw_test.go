package pdfgrid_test

import (
	"strings"
	"testing"

	"github.com/plimit/plimit/core/input/pdfgrid"
	"github.com/plimit/plimit/core/input/pdfpage"
	"github.com/plimit/plimit/core/input/sheet"
)

var (
	black = pdfpage.Colour{A: 255}
	white = pdfpage.Colour{R: 255, G: 255, B: 255, A: 255}
	grey  = pdfpage.Colour{R: 200, G: 200, B: 200, A: 255}
	blue  = pdfpage.Colour{R: 30, G: 70, B: 140, A: 255}
)

// The tables of these tests start at leftPt, in columns of columnPt and rows of rowPt. A letter is half an em wide.
const (
	sizePt, leftPt, columnPt, rowPt = 10, 50, 80, 20
	widthPt, heightPt               = 600, 800
)

// paper is a made-up page.
type paper struct {
	pdfpage.Page
	order int32
}

func newPaper() *paper { return &paper{Page: pdfpage.Page{WidthPt: widthPt, HeightPt: heightPt}} }

// pen is the look of some text.
type pen func(*pdfpage.Glyph)

func sized(pt float32) pen            { return func(g *pdfpage.Glyph) { g.SizePt = pt } }
func inked(colour pdfpage.Colour) pen { return func(g *pdfpage.Glyph) { g.Fill = colour } }
func turned(deg float32) pen          { return func(g *pdfpage.Glyph) { g.TurnDeg = deg } }
func unseen(g *pdfpage.Glyph)         { g.Unseen = true }

// write sets text from a point of its baseline, and gives the x at which it ends. At 270° it runs upward.
func (p *paper) write(x, y float32, text string, pens ...pen) float32 {
	p.order++
	for _, r := range text {
		g := pdfpage.Glyph{Rune: r, OriginX: x, OriginY: y, SizePt: sizePt, Fill: black, Order: p.order}
		for _, change := range pens {
			change(&g)
		}
		em := g.SizePt
		if g.TurnDeg == 270 {
			g.Rect = pdfpage.Rect{Left: x - 0.9*em, Top: y - em/2, Right: x + 0.2*em, Bottom: y}
			y -= em / 2
		} else {
			g.Rect = pdfpage.Rect{Left: x, Top: y - 0.9*em, Right: x + em/2, Bottom: y + 0.2*em}
			x += em / 2
		}
		p.Glyphs = append(p.Glyphs, g)
	}
	return x
}

func (p *paper) centre(x, y float32, text string) {
	p.write(x-float32(len([]rune(text)))*sizePt/4, y, text)
}

func (p *paper) fill(left, top, right, bottom float32, colour pdfpage.Colour) {
	p.order++
	r := pdfpage.Rect{Left: left, Top: top, Right: right, Bottom: bottom}
	p.Shapes = append(p.Shapes, pdfpage.Shape{Rect: r, Colour: colour, Order: p.order})
}

func (p *paper) picture(left, top, right, bottom float32, isImage bool) *pdfpage.Picture {
	p.order++
	r := pdfpage.Rect{Left: left, Top: top, Right: right, Bottom: bottom}
	p.Pictures = append(p.Pictures, pdfpage.Picture{Rect: r, IsImage: isImage, Order: p.order})
	return &p.Pictures[len(p.Pictures)-1]
}

func (p *paper) across(y, left, right float32) { p.fill(left, y-0.25, right, y+0.25, black) }
func (p *paper) down(x, top, bottom float32)   { p.fill(x-0.25, top, x+0.25, bottom, black) }

func (p *paper) frame(left, top, right, bottom float32) {
	p.across(top, left, right)
	p.across(bottom, left, right)
	p.down(left, top, bottom)
	p.down(right, top, bottom)
}

// ruled draws a table, each side of each cell by itself. A cell "<" is merged with its left, and "^" with its top.
func (p *paper) ruled(top float32, rows ...string) {
	for i, row := range rows {
		cells := strings.Split(row, "|")
		y := top + float32(i)*rowPt
		for k, text := range cells {
			x := leftPt + float32(k)*columnPt
			if text != "^" {
				p.across(y, x, x+columnPt)
			}
			if text != "<" {
				p.down(x, y, y+rowPt)
			}
			if text != "^" && text != "<" {
				p.write(x+5, y+14, text)
			}
			if i == len(rows)-1 {
				p.across(y+rowPt, x, x+columnPt)
			}
		}
		p.down(leftPt+float32(len(cells))*columnPt, y, y+rowPt)
	}
}

// unruled sets rows with each text in the middle of its column. The lines of a cell are parted by a line break.
func (p *paper) unruled(top float32, rows ...string) {
	for _, row := range rows {
		tallest := 1
		for k, text := range strings.Split(row, "|") {
			for i, line := range strings.Split(text, "\n") {
				p.centre(leftPt+(float32(k)+0.5)*columnPt, top+14+12*float32(i), line)
				tallest = max(tallest, i+1)
			}
		}
		top += rowPt + 12*float32(tallest-1)
	}
}

// turn turns the whole page a quarter to the left, so that its text reads upward.
func (p *paper) turn() {
	turnRect := func(r *pdfpage.Rect) {
		*r = pdfpage.Rect{Left: r.Top, Top: heightPt - r.Right, Right: r.Bottom, Bottom: heightPt - r.Left}
	}
	for i := range p.Glyphs {
		g := &p.Glyphs[i]
		turnRect(&g.Rect)
		g.OriginX, g.OriginY, g.TurnDeg = g.OriginY, heightPt-g.OriginX, 270
	}
	for i := range p.Shapes {
		turnRect(&p.Shapes[i].Rect)
	}
}

func read(t testing.TB, papers ...*paper) *sheet.Sheet {
	t.Helper()
	r := pdfgrid.NewReader("a.pdf")
	for _, p := range papers {
		r.Add(&p.Page)
	}
	s, err := r.Sheet()
	if err != nil {
		t.Fatal(err)
	}
	return &s
}
