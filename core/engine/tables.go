package engine

import (
	"slices"

	"github.com/plimit/plimit/core/input/bind"
	"github.com/plimit/plimit/core/input/ledger"
	"github.com/plimit/plimit/core/input/resolve"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/result"
)

// resolved is the tables of all the files, with the project's spelling of each label.
type resolved struct {
	tables   table.Set
	findings []result.Finding
}

// Prepare does ahead of time the work that the first table would otherwise wait for.
func (s *Session) Prepare() { s.tableReader() }

func (s *Session) tableReader() *bind.Reader {
	if s.reader == nil {
		s.reader = bind.NewReader(Kinds())
	}
	return s.reader
}

// tables reads the entries' sheets, as the mappings and answers among them say.
func (s *Session) tables() *resolved {
	if s.resolved != nil {
		return s.resolved
	}
	told := s.Told()
	fingerprint := told.Fingerprint()
	readAnew := func(e *Entry) {
		if e.Sheets != nil && (e.Reading == nil || e.readWith != fingerprint) {
			e.Reading = s.read(e, told)
			e.readWith = fingerprint
		}
	}
	for _, e := range s.Entries() {
		e.Ignored = told.Ignores(e.Path)
		if e.Report == nil {
			readAnew(e)
		}
	}
	s.castReports(told)
	var all table.Set
	for _, e := range s.Entries() {
		readAnew(e)
		all = append(all, e.Tables()...)
	}
	s.resolved = &resolved{}
	s.resolved.tables, s.resolved.findings = resolve.Labels(all, told)
	return s.resolved
}

// Told gathers the mappings and answers of all the files. An answer given in the page replaces those of the files.
func (s *Session) Told() (told table.Told) {
	for _, e := range s.Entries() {
		if e.Sheets == nil || e.Report != nil { // a report cannot answer for itself
			continue
		}
		if e.told == nil {
			own := s.tableReader().Told(e.Sheets)
			e.told = &own
		}
		if e.isTyped() {
			told.Answers = slices.DeleteFunc(told.Answers, func(a table.Answer) bool {
				_, replaced := e.told.Answer(a.Topic, a.Seen)
				return replaced
			})
		}
		told.Mappings = append(told.Mappings, e.told.Mappings...)
		told.Answers = append(told.Answers, e.told.Answers...)
	}
	return told
}

// read reads a file's tables. A script or a log is set aside whole, unless it holds a table of some kind.
func (s *Session) read(e *Entry, told table.Told) *bind.Reading {
	reading := s.tableReader().Read(e.Sheets, told)
	understood := slices.ContainsFunc(reading.Tables, func(t *table.Table) bool { return t.Kind != nil })
	if understood || !e.hasExtension(".log", ".py", ".m", ".vbs", ".sh", ".bat") {
		return reading
	}
	reading = &bind.Reading{}
	for i := range e.Sheets {
		page := ledger.NewPage(&e.Sheets[i])
		page.SetAll(ledger.Mark{Fate: ledger.SetAside, Why: "a script or a log, with no table in it"})
		reading.Pages = append(reading.Pages, page)
	}
	return reading
}

// Explain says how each stage read the tables of a file.
func (s *Session) Explain(e *Entry) string { return s.tableReader().Explain(e.Sheets, s.Told()) }
