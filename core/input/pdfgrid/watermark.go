package pdfgrid

import (
	"slices"

	"github.com/plimit/plimit/core/input/pdfpage"
)

const (
	// Text below paleContrast, out of 255, is a watermark if it is paleSizeRatio times the size of the body, or if
	// some of its size and colour runs over a rule or over other text.
	paleContrast  = 130
	paleSizeRatio = 1.6
	// Any text is one where it lies over a table at hugeSizeRatio times the size of the body.
	hugeSizeRatio = 2.5
)

func (l *letter) isPale() bool { return l.contrast < paleContrast }

func (l *letter) box() box {
	return l.turn.back(box{x: l.x, y: extent{l.base - 2*middleEm*l.size, l.base}})
}

// face is what the letters of one watermark share.
type face struct {
	size float32
	fill pdfpage.Colour
}

// dropWatermarks takes away pale text that is no part of the page's own. Slanted text was never kept.
func (p *page) dropWatermarks() {
	if !slices.ContainsFunc(p.letters, func(l letter) bool { return l.isPale() }) {
		return
	}
	p.atlas.reset(p.bounds)
	for i := range p.letters {
		if !p.letters[i].isPale() {
			p.atlas.add(p.letters[i].at.box(), i)
		}
	}
	isOverlaid := map[face]bool{}
	for i := range p.letters {
		l := &p.letters[i]
		if l.isPale() && !isOverlaid[face{l.size, l.fill}] {
			isOverlaid[face{l.size, l.fill}] = l.size >= paleSizeRatio*p.bodyPt || p.liesOverOthers(l)
		}
	}
	p.letters = slices.DeleteFunc(p.letters, func(l letter) bool {
		return l.isPale() && isOverlaid[face{l.size, l.fill}]
	})
}

func (p *page) liesOverOthers(l *letter) bool {
	b := l.box()
	first, end := edgesIn(p.down, b.x)
	crosses := func(e edge) bool { return e.along.covers(b.y) }
	holds := func(id int32) bool { return b.has(p.letters[id].at) }
	return slices.ContainsFunc(p.down[first:min(end, first+maxPerTile)], crosses) ||
		slices.ContainsFunc(p.atlas.near(l.at), holds)
}
