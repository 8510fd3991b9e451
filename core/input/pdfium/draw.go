package pdfium

import (
	"errors"
	"math"
)

const (
	// maxPixels bounds the memory of one picture. It is an A4 page at 400 dpi.
	maxPixels = 16 << 20
	white     = 0xffffffff
	// redFirst is FPDF_REVERSE_BYTE_ORDER, which gives the bytes as a canvas takes them.
	redFirst = 0x10
)

var errNotDrawn = errors.New("the page could not be drawn")

// Draw paints a page, counted from 1, on white. Like the reader, it leaves annotations out. It gives rows of widthPx
// pixels from the top, each with red in its lowest byte, then green, blue and opacity.
func (d *Document) Draw(number, widthPx int) ([]uint32, error) {
	page := d.call(LoadPage, d.handle, uint32(number-1))
	if page == 0 {
		return nil, errNotDrawn
	}
	defer d.call(ClosePage, page)
	_, widthPt, heightPt := d.layoutOf(page)
	heightPx := math.Round(float64(widthPx) * float64(heightPt/widthPt))
	if !(heightPx >= 1 && heightPx*float64(widthPx) <= maxPixels) {
		return nil, errNotDrawn
	}
	width, height := uint32(widthPx), uint32(heightPx)
	const withAlpha = 1
	bitmap := d.call(BitmapCreate, width, height, withAlpha)
	if bitmap == 0 {
		return nil, errNotDrawn
	}
	defer d.call(BitmapDestroy, bitmap)
	d.call(BitmapFillRect, bitmap, 0, 0, width, height, white)
	d.call(RenderPageBitmap, bitmap, page, 0, 0, width, height, 0, redFirst)
	pixels := make([]uint32, width*height)
	d.Read(pixels, d.call(BitmapGetBuffer, bitmap))
	return pixels, nil
}
