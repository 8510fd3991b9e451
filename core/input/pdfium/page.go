package pdfium

import (
	"fmt"

	"github.com/plimit/plimit/core/input/pdfpage"
)

// What FPDFPageObj_GetType gives.
const (
	objectText    = 1
	objectPath    = 2
	objectImage   = 3
	objectShading = 4
	objectForm    = 5
)

const opaque = 255

// A page that cannot be loaded is given the size of A4.
const a4WidthPt, a4HeightPt = 595, 842

var (
	errManyParts      = fmt.Errorf("more than %d objects", maxPageParts)
	errManyCharacters = fmt.Errorf("more than %d characters", MaxPageCharacters)
)

// holder is the page, or a form on it.
type holder struct {
	// toPage takes the space of its objects to the page as it is shown.
	toPage  matrix
	clip    clip
	opacity uint8
	isForm  bool
}

// faded gives the colour of an object in the holder. Unless the form is a group, the object has its opacity already.
func (h *holder) faded(c pdfpage.Colour) pdfpage.Colour {
	c.A = min(c.A, h.opacity)
	return c
}

// pageReader reads one page after another into the same slices.
type pageReader struct {
	*caller
	page pdfpage.Page
	// order counts the page's objects so far.
	order int32
	// runs are the page's text objects, and runOf their indices by handle.
	runs  []run
	runOf map[uint32]int
	// lastRun is that of lastObject.
	lastObject uint32
	lastRun    *run
	// clips are the clipping paths met on this page, by the handle of their first segment. Many objects share one.
	clips map[uint32]outline
	// corners and boxes are of the path being read.
	corners []corner
	boxes   []pdfpage.Rect
	// covers are the page's images that may hide text. seeThrough holds the document's that were found not to.
	covers     []cover
	seeThrough map[imageKey]bool
}

func newPageReader(c *caller) *pageReader {
	return &pageReader{caller: c, runOf: map[uint32]int{}, clips: map[uint32]outline{}, seeThrough: map[imageKey]bool{}}
}

func (r *pageReader) reset() {
	r.page = pdfpage.Page{Glyphs: r.page.Glyphs[:0], Shapes: r.page.Shapes[:0], Pictures: r.page.Pictures[:0]}
	r.order = 0
	r.runs, r.covers = r.runs[:0], r.covers[:0]
	clear(r.runOf)
	r.lastObject, r.lastRun = 0, nil
	clear(r.clips)
}

// read fills r.page with the page of an index, from 0. It fails if that holds too much.
func (r *pageReader) read(document uint32, index int) error {
	r.reset()
	page := r.call(LoadPage, document, uint32(index))
	if page == 0 {
		r.page.WidthPt, r.page.HeightPt = a4WidthPt, a4HeightPt
		r.page.IsDamaged = true
		return nil
	}
	top := holder{opacity: opaque}
	top.toPage, r.page.WidthPt, r.page.HeightPt = r.layoutOf(page)
	top.clip.Rect = pdfpage.Rect{Right: r.page.WidthPt, Bottom: r.page.HeightPt}
	err := r.addObjects(PageCountObjects, PageGetObject, page, &top)
	if err == nil {
		err = r.addGlyphs(page, &top.toPage)
		r.markOpaque(document, page)
	}
	r.call(ClosePage, page)
	if err != nil {
		return fmt.Errorf("page %d has %w", index+1, err)
	}
	return nil
}

// layoutOf gives the matrix to a page as it is shown, and the size of that.
func (c *caller) layoutOf(page uint32) (m matrix, widthPt, heightPt float32) {
	c.call(GetPageBoundingBox, page, c.out(0))
	c.fetch()
	box := between(c.diagonal())
	return shown(point{box.Left, box.Top}, point{box.Right, box.Bottom}, c.call(PageGetRotation, page))
}

// addObjects walks the objects of a page or a form in the order that they are painted. PDFium bounds the depth.
func (r *pageReader) addObjects(count, get Function, parent uint32, in *holder) error {
	for i := range r.count(count, parent) {
		r.order++
		if r.order > maxPageParts || len(r.page.Shapes) > maxPageParts {
			return errManyParts
		}
		err := r.addObject(r.call(get, parent, i), in)
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *pageReader) addObject(object uint32, in *holder) error {
	visible := r.clipOf(object, in)
	switch r.call(ObjGetType, object) {
	case objectText:
		r.addRun(object, in, visible)
	case objectPath:
		r.addPath(object, in, visible)
	case objectImage:
		r.addImage(object, in, visible)
	case objectShading:
		r.addPicture(r.boundsOf(object, in), visible, false)
	case objectForm:
		form := holder{
			toPage:  r.matrixOf(object).then(&in.toPage),
			clip:    visible,
			isForm:  true,
			opacity: in.faded(r.colour(ObjGetFillColor, object)).A,
		}
		return r.addObjects(FormCountObjects, FormGetObject, object, &form)
	}
	return nil
}

func (r *pageReader) boundsOf(object uint32, in *holder) pdfpage.Rect {
	if r.call(ObjGetBounds, object, r.out(0), r.out(1), r.out(2), r.out(3)) == 0 {
		return nowhere
	}
	r.fetch()
	return in.toPage.bounds(r.diagonal())
}

func (r *pageReader) addPicture(bounds pdfpage.Rect, visible clip, isImage bool) {
	bounds = intersection(bounds, visible.Rect)
	if exists(bounds) {
		r.page.Pictures = append(r.page.Pictures, pdfpage.Picture{Rect: bounds, IsImage: isImage, Order: r.order})
	}
}
