package pdfgrid

import (
	"math"

	"github.com/plimit/plimit/core/input/pdfpage"
)

const (
	// maxRulePt is the thickest rule. Anything thicker is shading.
	maxRulePt = 3.2
	// minContrast is the least difference in a channel, out of 255, at which print can be made out.
	minContrast = 20
	opaque      = 255
	// maxPatches bounds the work on a page that is a drawing.
	maxPatches = 20_000
)

var white = pdfpage.Colour{R: 255, G: 255, B: 255, A: opaque}

// patch is shading or a picture.
type patch struct {
	box
	colour pdfpage.Colour
	order  int32
	// isPicture is set where the colour is not known.
	isPicture bool
	// hides is set where nothing shows through.
	hides bool
}

// paint tells what lies under and over a point of the page.
type paint struct {
	patches []patch
	atlas   atlas
}

func isThin(b box) bool { return min(b.x.length(), b.y.length()) <= maxRulePt }

func (p *paint) index(drawn *pdfpage.Page, bounds box) {
	p.patches = p.patches[:0]
	p.atlas.reset(bounds)
	for _, s := range drawn.Shapes {
		p.add(s.Rect, patch{colour: s.Colour, order: s.Order, hides: s.Colour.A == opaque})
	}
	for _, picture := range drawn.Pictures {
		p.add(picture.Rect, patch{order: picture.Order, isPicture: true, hides: picture.IsOpaque})
	}
}

func (p *paint) add(r pdfpage.Rect, one patch) {
	b, ok := boxOf(r)
	if !ok || isThin(b) || len(p.patches) == maxPatches {
		return
	}
	one.box = b
	p.atlas.add(b, len(p.patches))
	p.patches = append(p.patches, one)
}

// ground is what lies at a point, besides the thing that is painted there.
type ground struct {
	// colour is that of the topmost shading under it, or white. A picture may lie over that.
	colour    pdfpage.Colour
	isPicture bool
	// isCovered is set where something later hides it.
	isCovered bool
}

// last is an order after all that is painted.
const last = math.MaxInt32

// at gives the ground of a thing with the given core, which is painted in the given order.
func (p *paint) at(core box, order int32) ground {
	g := ground{colour: white}
	shading, picture := int32(-1), int32(-1)
	middle := core.middle()
	for _, id := range p.atlas.near(middle) {
		one := &p.patches[id]
		switch {
		case !one.has(middle):
		case one.order > order:
			g.isCovered = g.isCovered || one.hides && one.x.covers(core.x) && one.y.covers(core.y)
		case one.isPicture:
			picture = max(picture, one.order)
		case one.order >= shading && one.colour.A > 0:
			shading, g.colour = one.order, over(one.colour, g.colour)
		}
	}
	g.isPicture = picture > shading
	return g
}

// over gives the colour that is seen where one is painted over another.
func over(top, under pdfpage.Colour) pdfpage.Colour {
	if top.A == opaque {
		return top
	}
	mix := func(a, b uint8) uint8 { return uint8((int(a)*int(top.A) + int(b)*(opaque-int(top.A))) / opaque) }
	return pdfpage.Colour{R: mix(top.R, under.R), G: mix(top.G, under.G), B: mix(top.B, under.B), A: opaque}
}

// contrast is the largest change that painting a colour makes to a channel of the ground.
func (g ground) contrast(c pdfpage.Colour) uint8 {
	seen := over(c, g.colour)
	gap := func(a, b uint8) uint8 { return max(a, b) - min(a, b) }
	return max(gap(seen.R, g.colour.R), gap(seen.G, g.colour.G), gap(seen.B, g.colour.B))
}
