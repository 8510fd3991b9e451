package engine

import (
	"bufio"
	"bytes"
	"unicode"

	"github.com/plimit/plimit/core/input/document"
	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/input/source"
	"github.com/plimit/plimit/core/result"
)

// setAside notes a file that holds no measurements. It casts no doubt on any result.
func (e *Entry) setAside(reason string) {
	e.Findings = append(e.Findings, result.Notef(result.Source{File: e.Path}, "%s; it is left out", reason))
}

// isBlank reports whether text, in any Unicode encoding, is only white space.
func isBlank(data []byte) bool {
	text := bufio.NewReader(sheet.Unicode(bytes.NewReader(data)))
	for {
		r, _, err := text.ReadRune()
		if err != nil {
			return true
		}
		if !unicode.IsSpace(r) {
			return false
		}
	}
}

// leaveEmpty goes by the name, which tells whether the file was meant to hold something.
func (e *Entry) leaveEmpty() {
	const remedy = "Export or copy it again, or leave it out."
	name := e.fieldName()
	switch {
	case name.HasSource() && (name.Band != "" || name.Surface != ""):
		e.refuse(remedy, "the file is empty")
	case e.hasExtension(".csv", ".tsv", ".xlsx"):
		warning := result.Warnf(result.Source{File: e.Path}, "the file is empty; it is left out")
		e.Findings = append(e.Findings, warning.Fix(remedy))
	default:
		e.setAside("the file is empty")
	}
}

func (e *Entry) leaveBinary(binary sheet.Binary) {
	reason := "this is " + binary.Name + ", which Plimit does not read"
	if binary.Data {
		e.refuse(binary.Remedy, "%s", reason)
	} else {
		e.setAside(reason)
	}
}

const remedyDocument = "Save it as DOCX or PDF, or copy its tables and paste them into the page."

// leaveDocument refuses a document unless all of it was read and none of it looks like measurements.
func (e *Entry) leaveDocument(evidence *document.Evidence, err error) {
	switch {
	case err != nil:
		e.refuse(remedyDocument, "this document could not be read: %v", err)
	case evidence.MayHoldMeasurements():
		e.refuse(remedyDocument, "this document may hold measurements, and Plimit does not read its format")
	default:
		e.setAside("this document holds no table of measurements")
	}
}

// takeWord takes a Word file for a report, unless it is damaged: then nothing can be said of what it holds.
func (e *Entry) takeWord(evidence *document.Evidence, err error) {
	if err != nil {
		e.leaveDocument(evidence, err)
		return
	}
	e.Report = &Report{Format: sheet.Word, HasMeasurements: evidence.MayHoldMeasurements()}
}

func isRTF(start []byte) bool { return bytes.HasPrefix(start, []byte(`{\rtf`)) }

func (s *Session) weighRTF(e *Entry) {
	var evidence document.Evidence
	data, err := s.readWhole(e, source.Opener(s.Open).Text)
	evidence.RTF(data)
	e.leaveDocument(&evidence, err)
}
