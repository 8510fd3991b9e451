package engine

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/fields/fieldname"
	"github.com/plimit/plimit/core/input/bind"
	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/input/source"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/proof"
)

// Entry is one input file. Saved projects hold it, so its JSON is part of their format.
type Entry struct {
	source.File
	// SHA256 is of the file as it was given. A field export has none until it is asked for: see Session.Unhashed.
	SHA256 string `json:"sha256,omitempty"`
	// IsField marks a field export. Folder and Labels, from around its path and from its header, help to name it.
	IsField bool              `json:"is_field,omitempty"`
	Folder  string            `json:"folder,omitempty"`
	Labels  map[string]string `json:"labels,omitempty"`
	Format  string            `json:"format,omitempty"`

	// Report is set for a PDF or a Word file, which has Sheets only while its tables are taken.
	Report *Report `json:"report,omitempty"`

	Sheets []sheet.Sheet `json:"sheets,omitempty"`
	// Edited marks sheets that were changed or typed in the page.
	Edited bool `json:"edited,omitempty"`
	// Findings are those of opening the file.
	Findings []result.Finding `json:"findings,omitempty"`

	// Reading is what the sheets hold, and nil if there are none. Ignored is set when a mapping leaves the file out.
	Reading *bind.Reading `json:"-"`
	Ignored bool          `json:"-"`

	// name caches what the path and the header say of an export.
	name *fieldname.Name
	// told caches the mappings and answers that the file holds.
	told *table.Told
	// readWith is the fingerprint of those that Reading was made with.
	readWith string
	// proofs caches the printed results of the sheets, for as long as proved is the Reading.
	proofs []*proof.Proof
	proved *bind.Reading
}

// Tables lists the tables found in the file.
func (e *Entry) Tables() table.Set {
	if e.Reading == nil {
		return nil
	}
	return e.Reading.Tables
}

func (e *Entry) isRefused() bool { return result.HasError(e.Findings) }

func (e *Entry) isTyped() bool { return strings.HasPrefix(e.Path, TypedFolder) }

// Entries lists the files in order of path, with what was typed in the page last.
func (s *Session) Entries() []*Entry {
	if s.sorted == nil {
		s.sorted = slices.SortedFunc(maps.Values(s.entries), compareEntries)
	}
	return s.sorted
}

func compareEntries(a, b *Entry) int {
	switch {
	case a.isTyped() == b.isTyped():
		return strings.Compare(a.Path, b.Path)
	case a.isTyped():
		return 1
	}
	return -1
}

// Entry finds a file by its path, or by the name of one of its sheets. It gives nil if there is none.
func (s *Session) Entry(file string) *Entry {
	workbook := file[:max(0, strings.LastIndex(file, "["))] // a sheet is named book.xlsx[Sheet1]
	return cmp.Or(s.entries[file], s.entries[workbook])
}

func (s *Session) put(e *Entry) {
	s.entries[e.Path] = e
	s.changed()
}

// Remove takes a file out.
func (s *Session) Remove(file string) {
	delete(s.entries, file)
	s.changed()
}

// changed drops what was worked out from the entries.
func (s *Session) changed() {
	s.sorted = nil
	s.plan = nil
	s.resolved = nil
}
