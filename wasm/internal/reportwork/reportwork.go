//go:build js && wasm

// Package reportwork is how the program has a report read: a PDF by the pdf module, a Word file by the workbook module.
// A request comes with the blob of the file, so its bytes never pass through the program.
package reportwork

import (
	"encoding/json"
	"io"

	"github.com/plimit/plimit/core/input/source"
	"github.com/plimit/plimit/wasm/internal/browser"
)

// The operations.
const (
	// ReadWord answers with the file's sheet, packed.
	ReadWord = "word"
	// ReadPages reads on in a PDF for a moment, and answers with a Progress.
	ReadPages = "pages"
	// FinishPDF answers with the sheet of the pages that were read, packed.
	FinishPDF = "sheet"
	// Draw answers with the pixels of a page. site/js/papers.js asks for it.
	Draw = "draw"
	// Example needs no file, and answers with the PDF of the example.
	Example = "example"
)

// Request names a file and, for Draw, its page.
type Request struct {
	File    source.File `json:"file"`
	Page    int         `json:"page"`
	WidthPx int         `json:"width_px"`
}

// Progress counts the pages of a PDF.
type Progress struct{ Done, Pages int }

// Receive decodes the arguments of a handler: see Handler in site/js/types.d.ts. read gives the file's bytes.
func Receive(args []browser.Value) (r Request, read func() ([]byte, error), err error) {
	err = json.Unmarshal(args[1].Bytes(), &r)
	open := source.Opener(func(f source.File) (io.ReadCloser, error) {
		return browser.Blob{Value: args[2].At(0)}.Range(f.Offset, f.Length)
	})
	return r, func() ([]byte, error) { return open.Report(r.File) }, err
}
