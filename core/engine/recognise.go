package engine

import (
	"path"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/fields/fieldname"
	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/input/solver"
	"github.com/plimit/plimit/core/input/source"
	"github.com/plimit/plimit/core/input/textgrid"
	"github.com/plimit/plimit/core/result"
)

// presumedFieldBytes is the size from which a file named for a beam and surface is sent to a field job unopened.
// That spares thousands of small reads; the job sends back whatever is no export after all.
const presumedFieldBytes = 16 << 10

func (e *Entry) fieldName() fieldname.Name {
	if e.name == nil {
		name := fieldname.FromHeader(e.Labels).Over(fieldname.FromPath(e.Path))
		if e.Folder != "" {
			name = name.Over(fieldname.FromPath(e.Folder + "/"))
		}
		e.name = &name
	}
	return *e.name
}

// setLabels gives an export its header comments, which may change its name.
func (e *Entry) setLabels(labels map[string]string) {
	e.Labels = labels
	e.name = nil
}

// hasExtension takes extensions in lower case, with their dots.
func (e *Entry) hasExtension(extensions ...string) bool {
	return slices.Contains(extensions, strings.ToLower(path.Ext(e.Path)))
}

// recognise gives the entry, or the members of a zip. With bare set, those keep the paths that they have inside it.
func (s *Session) recognise(e *Entry, bare bool) []*Entry {
	name := e.fieldName()
	isNamedInFull := name.HasSource() && name.Band != "" && name.Surface != ""
	if isNamedInFull && e.Size >= presumedFieldBytes && !e.hasExtension(".zip") {
		e.IsField = true
		return []*Entry{e}
	}
	return s.inspect(e, bare)
}

// inspect tells what a file is by its content.
func (s *Session) inspect(e *Entry, bare bool) []*Entry {
	start, err := readUpTo(source.Opener(s.Open).Text, e.File, solver.SniffBytes)
	binary, isBinary := sheet.Identify(start)
	switch {
	case err != nil:
		e.refuseUnread(err)
	case isProject(start):
		note := result.Notef(result.Source{File: e.Path}, "this saved project is left out")
		e.Findings = append(e.Findings, note.Fix("To open it, give it by itself, with the extension .plimit."))
	case source.IsZip(start):
		return s.unpack(e, bare)
	case sheet.IsPDF(start):
		e.Report = &Report{Format: sheet.PDF}
	case isRTF(start):
		s.weighRTF(e)
	case isBinary:
		e.leaveBinary(binary)
	case isOwnReport(start):
		e.setAside("this is a report that Plimit wrote")
	case firstTag(start) == "svg":
		e.setAside("this is a picture")
	default:
		s.inspectText(e, start)
	}
	return []*Entry{e}
}

// inspectText takes a file for a field export, or reads it as HTML or as delimited text.
func (s *Session) inspectText(e *Entry, start []byte) {
	if !isHTMLDocument(start) {
		e.Format, e.Labels, e.IsField = solver.Sniff(start)
	}
	if e.IsField {
		e.setLabels(fieldname.Relevant(e.Labels))
		return
	}
	data, err := s.readWhole(e, source.Opener(s.Open).Text)
	switch {
	case err != nil:
		const remedy = "Split the table; or, if it holds fields, check its layout against the docs."
		e.refuse(remedy, "the file could not be read as a table: %v", err)
	case isBlank(data):
		e.leaveEmpty()
	case isHTMLDocument(start) || isHTMLFragment(start, data):
		s.readHTML(e, data)
	default:
		one, findings := textgrid.Read(e.Path, data, s.host.Decode)
		e.Findings = findings
		if !result.HasError(findings) {
			e.Sheets = []sheet.Sheet{one}
		}
	}
}

// refuse marks a file that may hold what the results need, and so casts doubt on them all.
func (e *Entry) refuse(remedy, format string, args ...any) {
	e.Findings = append(e.Findings, result.Refusef(result.Source{File: e.Path}, format, args...).Fix("%s", remedy))
}

func (e *Entry) refuseUnread(err error) {
	e.refuse("Add it again.", "the file could not be read: %v", err)
}
