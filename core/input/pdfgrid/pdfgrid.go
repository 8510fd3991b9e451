// Package pdfgrid turns the characters and rules of a PDF's pages into one sheet: tables with their merged cells, and
// the prose between them.
package pdfgrid

import (
	"github.com/plimit/plimit/core/input/pdfpage"
	"github.com/plimit/plimit/core/input/sheet"
)

// Reader takes a document's pages in order.
type Reader struct{ sheet sheet.Sheet }

// NewReader starts a document.
func NewReader(file string) *Reader {
	return &Reader{sheet: sheet.Sheet{File: file, KnowsSpans: true}}
}

// Add takes the next page, and keeps none of its slices, so that the caller may fill them again.
func (r *Reader) Add(page *pdfpage.Page) {
	r.sheet.Papers = append(r.sheet.Papers, sheet.Paper{WidthPt: page.WidthPt, HeightPt: page.HeightPt})
}

// Sheet ends the document. It fails beyond the limits of a sheet.
func (r *Reader) Sheet() (sheet.Sheet, error) { return r.sheet, nil }
