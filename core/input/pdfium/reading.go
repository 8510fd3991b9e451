package pdfium

import (
	"github.com/plimit/plimit/core/input/pdfgrid"
	"github.com/plimit/plimit/core/input/pdfpage"
	"github.com/plimit/plimit/core/input/sheet"
)

// EachPage gives the pages in order. The page and its slices are filled again for the next.
func (d *Document) EachPage(take func(*pdfpage.Page)) error {
	r := newPageReader(&d.caller)
	for i := range d.Pages {
		err := r.read(d.handle, i)
		if err != nil {
			return err
		}
		take(&r.page)
	}
	return nil
}

// Sheet reads the tables and the prose of all pages.
func (d *Document) Sheet(file string) (sheet.Sheet, error) { return d.StartReading(file).Finish() }

// Reading turns a document into a sheet page by page, so that its caller can show progress, or stop.
type Reading struct {
	// Done counts the pages that have been read.
	Done     int
	document *Document
	pages    *pageReader
	grid     *pdfgrid.Reader
	damaged  []int
}

// StartReading starts at the first page.
func (d *Document) StartReading(file string) *Reading {
	return &Reading{document: d, pages: newPageReader(&d.caller), grid: pdfgrid.NewReader(file)}
}

// HasNext reports whether a page is left.
func (r *Reading) HasNext() bool { return r.Done < r.document.Pages }

// Next reads one page.
func (r *Reading) Next() error {
	err := r.pages.read(r.document.handle, r.Done)
	if err != nil {
		return err
	}
	if r.pages.page.IsDamaged {
		r.damaged = append(r.damaged, r.Done)
	}
	r.grid.Add(&r.pages.page)
	r.Done++
	return nil
}

// Finish reads the pages that are left, and gives the sheet.
func (r *Reading) Finish() (sheet.Sheet, error) {
	for r.HasNext() {
		err := r.Next()
		if err != nil {
			return sheet.Sheet{}, err
		}
	}
	whole, err := r.grid.Sheet()
	if err != nil {
		return sheet.Sheet{}, err
	}
	for _, i := range r.damaged {
		whole.Papers[i].Unread = ErrDamaged.Error()
	}
	return whole, nil
}
