package pdfium

import (
	"slices"

	"github.com/plimit/plimit/core/input/pdfpage"
)

// These bounds are our own. An image beyond them is taken to let text show through.
const (
	// maxCoverPixels is an A4 page at 300 dpi.
	maxCoverPixels = 9 << 20
	// maxCovers is the most images of one page that are looked at.
	maxCovers = 32
)

// cover is an image that hides what lies under it, unless its own pixels are see-through.
type cover struct {
	object uint32
	// picture is its index among the page's.
	picture int
}

// imageKey stands for an image that recurs from page to page, as a watermark does.
type imageKey struct {
	pdfpage.Rect
	widthPx, heightPx uint32
}

func (r *pageReader) addImage(object uint32, in *holder, visible clip) {
	index := len(r.page.Pictures)
	r.addPicture(r.boundsOf(object, in), visible, true)
	if len(r.page.Pictures) == index || len(r.runs) == 0 || len(r.covers) == maxCovers {
		return
	}
	// A form may be blended as a whole, which its objects do not tell.
	if !in.isForm && !visible.isRagged && r.fillOf(object).A == opaque {
		r.covers = append(r.covers, cover{object, index})
	}
}

// markOpaque looks at the pixels of only those images that are painted over text.
func (r *pageReader) markOpaque(document, page uint32) {
	for _, c := range r.covers {
		picture := &r.page.Pictures[c.picture]
		isUnder := func(g pdfpage.Glyph) bool {
			return g.Order < picture.Order && !g.Unseen && g.Rune != ' ' && intersection(g.Rect, picture.Rect) == g.Rect
		}
		if !slices.ContainsFunc(r.page.Glyphs, isUnder) ||
			r.call(ImageGetPixelSize, c.object, r.out(0), r.out(1)) == 0 {
			continue
		}
		r.fetch()
		key := imageKey{picture.Rect, r.words[0], r.words[1]}
		if !r.seeThrough[key] && uint64(key.widthPx)*uint64(key.heightPx) <= maxCoverPixels {
			picture.IsOpaque = r.isOpaque(document, page, c.object)
			r.seeThrough[key] = !picture.IsOpaque
		}
	}
}

// isOpaque reports whether an image fills its bounds. Its outermost pixels may be smoothed, and so do not count.
func (r *pageReader) isOpaque(document, page, object uint32) bool {
	bitmap := r.call(ImageGetRenderedBitmap, document, page, object)
	if bitmap == 0 {
		return false
	}
	defer r.call(BitmapDestroy, bitmap)
	width, height := r.count(BitmapGetWidth, bitmap), r.count(BitmapGetHeight, bitmap)
	const rim, alphaShift = 1, 24
	if min(width, height) <= 2*rim {
		return false
	}
	buffer := r.call(BitmapGetBuffer, bitmap)
	row := make([]uint32, width)
	for y := uint32(rim); y < height-rim; y++ {
		r.Read(row, buffer+y*width*wordBytes)
		if slices.ContainsFunc(row[rim:width-rim], func(pixel uint32) bool { return pixel>>alphaShift != opaque }) {
			return false
		}
	}
	return true
}
