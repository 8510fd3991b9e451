// Package ooxml streams the XML inside a workbook or a Word file.
package ooxml

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"golang.org/x/net/html/charset"

	"github.com/plimit/plimit/core/input/sheet"
)

// MaxUnpackedBytes limits the XML that is read from one file.
const MaxUnpackedBytes = 128 << 20

// maxDepth limits how deep elements lie within each other. Word itself stops at far fewer nested tables.
const maxDepth = 400

// Parts are the files inside a package.
type Parts struct {
	files map[string]*zip.File
	// unpacked counts the bytes of those that have been read. Pictures never are.
	unpacked uint64
}

// Open lists the parts of a package.
func Open(data []byte) (*Parts, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // nothing is ever unpacked to disk
		return nil, err
	}
	p := &Parts{files: map[string]*zip.File{}}
	for _, f := range archive.File {
		p.files[partKey(f.Name)] = f
	}
	return p, nil
}

// Has reports whether there is a part of that name.
func (p *Parts) Has(name string) bool { return p.files[partKey(name)] != nil }

func partKey(name string) string {
	return strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(name, `\`, "/"), "/"))
}

// Walk calls visit for each element of a part that an earlier call has not itself read.
func (p *Parts) Walk(name string, visit func(*Scanner, Element)) error {
	f := p.files[partKey(name)]
	if f == nil {
		return fmt.Errorf("it is damaged: %s is missing", name)
	}
	if f.UncompressedSize64 > MaxUnpackedBytes-p.unpacked {
		return fmt.Errorf("it unpacks to more than %d MB", MaxUnpackedBytes>>20)
	}
	p.unpacked += f.UncompressedSize64
	r, err := f.Open()
	if err != nil {
		return err
	}
	defer r.Close()
	s := &Scanner{decoder: xml.NewDecoder(sheet.Unicode(r))}
	s.decoder.CharsetReader = decodeCharset
	roots := 0
	s.Within(func(Element) {
		roots++
		s.Within(func(e Element) { visit(s, e) })
	})
	if roots == 0 {
		s.Fail(fmt.Errorf("it is damaged: %s is empty", name))
	}
	return s.err
}

func decodeCharset(label string, r io.Reader) (io.Reader, error) {
	if strings.HasPrefix(strings.ToLower(label), "utf") {
		return r, nil // sheet.Unicode has made it UTF-8
	}
	return charset.NewReaderLabel(label, r)
}

// Scanner streams XML. After its first error it gives nothing more.
type Scanner struct {
	decoder *xml.Decoder
	depth   int
	err     error
}

// Fail ends the scan with an error, unless it has one.
func (s *Scanner) Fail(err error) {
	if s.err == nil {
		s.err = err
	}
}

// next gives the next token, or nil. Raw tokens are faster, and leave it to the depth to show a part cut short.
func (s *Scanner) next() xml.Token {
	if s.err != nil {
		return nil
	}
	token, err := s.decoder.RawToken()
	switch token.(type) {
	case xml.StartElement:
		s.depth++
	case xml.EndElement:
		s.depth--
	}
	if s.depth < 0 {
		err = errors.New("an element ends that never began")
	}
	if s.depth > maxDepth {
		s.Fail(fmt.Errorf("its elements lie more than %d deep", maxDepth))
		return nil
	}
	if err != nil && (s.depth != 0 || !errors.Is(err, io.EOF)) {
		s.Fail(fmt.Errorf("it is damaged: %w", err))
	}
	return token
}

// Within calls visit for the elements inside the one that has just begun, at any depth, and reads to its end.
func (s *Scanner) Within(visit func(Element)) {
	for depth := s.depth; s.depth >= depth; {
		switch token := s.next().(type) {
		case nil:
			return
		case xml.StartElement:
			visit(Element{token})
		}
	}
}

// Text gives the text of the element that has just begun, and reads to its end.
func (s *Scanner) Text() string {
	var text strings.Builder
	for depth := s.depth; s.depth >= depth && s.err == nil; {
		data, ok := s.next().(xml.CharData)
		if ok {
			text.Write(data)
		}
	}
	return text.String()
}

// Skip reads to the end of the element that has just begun.
func (s *Scanner) Skip() { s.Within(func(Element) {}) }

// Element is known by local names alone, which serves both the transitional and the strict schema.
type Element struct{ start xml.StartElement }

// Name gives its name without a prefix.
func (e Element) Name() string { return e.start.Name.Local }

// Attribute gives nothing for one that is absent.
func (e Element) Attribute(name string) string {
	for _, a := range e.start.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// Flag reports whether an attribute is true.
func (e Element) Flag(name string) bool {
	value := e.Attribute(name)
	return value == "1" || value == "true"
}

// Integer gives 0 for an attribute that is absent or no number.
func (e Element) Integer(name string) int {
	value := e.Attribute(name)
	if value == "" {
		return 0
	}
	n, _ := strconv.Atoi(value)
	return n
}

// IsBelow reports whether the attribute is given, and less than the limit.
func (e Element) IsBelow(name string, limit float64) bool {
	value, err := strconv.ParseFloat(e.Attribute(name), 64)
	return err == nil && value < limit
}
