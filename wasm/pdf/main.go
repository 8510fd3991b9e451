//go:build js && wasm

// Command pdf is the module that reads and draws PDFs. The page starts it on first use, with PDFium beside it.
package main

import (
	"encoding/json"
	"runtime/debug"
	"time"
	"unsafe"

	"github.com/plimit/plimit/core/input/pdfium"
	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/input/source"
	"github.com/plimit/plimit/internal/examples/madeup"
	"github.com/plimit/plimit/wasm/internal/browser"
	"github.com/plimit/plimit/wasm/internal/reportwork"
)

const (
	// stint is how long it reads before it tells its progress. Without workers, the page can draw only then.
	stint = 200 * time.Millisecond
	// gcPercent spends some memory on fewer collections.
	gcPercent = 400
)

// server keeps the last file open.
type server struct {
	file     source.File
	document *pdfium.Document
	reading  *pdfium.Reading
}

func main() {
	debug.SetGCPercent(gcPercent)
	browser.Global("plimitBridge").Set("handle", browser.Async(new(server).handle))
	select {}
}

func (s *server) handle(args []browser.Value) (any, error) {
	if args[0].String() == reportwork.Example {
		return madeup.PDF, nil
	}
	request, read, err := reportwork.Receive(args)
	if err == nil && (s.document == nil || s.file != request.File) {
		err = s.open(request.File, read)
	}
	if err != nil {
		return nil, err
	}
	switch args[0].String() {
	case reportwork.Draw:
		pixels, err := s.document.Draw(request.Page, request.WidthPx)
		return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(pixels))), len(pixels)*wordBytes), err
	case reportwork.ReadPages:
		return s.readPages()
	}
	whole, err := s.reading.Finish()
	if err != nil {
		return nil, err
	}
	return sheet.Pack(whole)
}

func (s *server) open(file source.File, read func() ([]byte, error)) error {
	if s.document != nil {
		s.document.Close()
	}
	*s = server{file: file}
	data, err := read()
	if err != nil {
		return err
	}
	s.document, err = pdfium.Open(&library{}, data)
	if err != nil {
		return err
	}
	s.reading = s.document.StartReading("")
	return nil
}

func (s *server) readPages() ([]byte, error) {
	for start := time.Now(); s.reading.HasNext() && time.Since(start) < stint; {
		err := s.reading.Next()
		if err != nil {
			return nil, err
		}
	}
	return json.Marshal(reportwork.Progress{Done: s.reading.Done, Pages: s.document.Pages})
}
