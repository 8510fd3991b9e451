package pdfium

import (
	"errors"
	"fmt"
)

// These limits are our own, and bound time and memory. A dense page of a report has some 6,000 characters.
const (
	// MaxPages is the most pages of one file.
	MaxPages = 2000
	// MaxPageCharacters is the most characters on one page.
	MaxPageCharacters = 100_000
	// maxPageParts is the most objects on one page, and the most shapes.
	maxPageParts = 500_000
)

// What FPDF_GetLastError gives for a file that needs a password, or is locked in another way.
const (
	errorPassword = 4
	errorSecurity = 5
)

var (
	// ErrPassword is of a file that the empty password does not open.
	ErrPassword = errors.New("it needs a password")
	// ErrDamaged is of a file that PDFium cannot open.
	ErrDamaged = errors.New("it is damaged")
	// ErrFailed is of a file on which PDFium traps.
	ErrFailed = errors.New("it is damaged, or needs too much memory")
)

// Document is an open PDF.
type Document struct {
	caller
	// Pages is the number of its pages.
	Pages  int
	handle uint32
}

// Open copies a file to PDFium, and opens it with the empty password.
func Open(library Library, data []byte) (*Document, error) {
	const outBytes = outWords * wordBytes
	d := &Document{caller: caller{Library: library}}
	d.outAddress = d.call(Malloc, outBytes+uint32(len(data)))
	if d.outAddress == 0 {
		return nil, ErrFailed
	}
	d.Write(d.outAddress+outBytes, data)
	d.handle = d.call(LoadMemDocument, d.outAddress+outBytes, uint32(len(data)))
	err := d.countPages()
	if err != nil {
		d.Close()
		return nil, err
	}
	return d, nil
}

func (d *Document) countPages() error {
	if d.handle == 0 {
		code := d.call(GetLastError)
		if code == errorPassword || code == errorSecurity {
			return ErrPassword
		}
		return ErrDamaged
	}
	d.Pages = int(d.count(GetPageCount, d.handle))
	switch {
	case d.Pages == 0:
		return ErrDamaged
	case d.Pages > MaxPages:
		return fmt.Errorf("it has more than %d pages", MaxPages)
	}
	return nil
}

// Close gives the document's memory back to PDFium.
func (d *Document) Close() {
	d.call(CloseDocument, d.handle)
	d.call(Free, d.outAddress)
}
