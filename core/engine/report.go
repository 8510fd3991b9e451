package engine

import (
	"path"
	"slices"

	"github.com/plimit/plimit/core/input/setting"
	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/input/source"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/rules/proof"
)

// Report is what an Entry holds of a PDF or a Word file. The file is read only once its role needs that.
type Report struct {
	Format sheet.ReportFormat `json:"format"`
	// HasMeasurements is set for a Word file whose tables look like measurements.
	HasMeasurements bool `json:"has_measurements,omitempty"`
	// Sheet is nil until the file has been read. Problem says why it could not be.
	Sheet   *sheet.Sheet `json:"sheet,omitempty"`
	Problem string       `json:"problem,omitempty"`

	// Role is what is done with it now, and IsChosen is set if an answer says so.
	Role     Role `json:"-"`
	IsChosen bool `json:"-"`
	// IsLoaded is set while the file's bytes are at hand. A saved project does not hold them.
	IsLoaded bool `json:"-"`
	// Seen is the key of that answer: the file's name, or its path if another report has that name.
	Seen string `json:"-"`

	// proof caches the printed results of Sheet.
	proof *proof.Proof
}

// Role is what is done with a report. Its values are the answers under ReportTopic.
type Role string

// Unless an answer says otherwise, a report is rechecked when it stands alone, and left aside beside other input.
const (
	Recheck    Role = "recheck"
	TakeTables Role = "tables"
	LeaveAside Role = table.Ignore
)

// ReportTopic is the topic of the answer that gives a report its Role. To choose a role for the entry e, call
// Session.Answer(e.Path, ReportTopic, e.Report.Seen, role); to undo that, Session.TakeBack(ReportTopic, e.Report.Seen).
const ReportTopic = "report"

// Reports lists the PDFs and Word files, each with its role as the inputs are now.
func (s *Session) Reports() []*Entry {
	s.tables()
	return s.reportEntries()
}

func (s *Session) reportEntries() (reports []*Entry) {
	for _, e := range s.Entries() {
		if e.Report != nil {
			reports = append(reports, e)
		}
	}
	return reports
}

// castReports gives each report its role, and its sheet to those whose tables are taken. The other files must
// have been read.
func (s *Session) castReports(told table.Told) {
	reports := s.reportEntries()
	if len(reports) == 0 {
		return
	}
	namesakes := map[string]int{}
	for _, e := range reports {
		namesakes[path.Base(e.Path)]++
	}
	for _, e := range reports {
		e.Report.Seen = e.Path
		if namesakes[path.Base(e.Path)] == 1 {
			e.Report.Seen = path.Base(e.Path)
		}
		e.Report.IsLoaded = s.Blob(e.File) != nil
		e.Report.Role, e.Report.IsChosen = e.chosenRole(told)
	}
	standAlone := !slices.ContainsFunc(s.Entries(), (*Entry).isProjectInput)
	for _, e := range reports {
		if standAlone && !e.Report.IsChosen && !e.Ignored {
			e.Report.Role = Recheck
		}
		if s.host.ReadReport != nil && e.AwaitsReading() {
			s.readReport(e)
		}
		e.offerTables()
	}
}

func (e *Entry) chosenRole(told table.Told) (role Role, isChosen bool) {
	answer, _ := told.Answer(ReportTopic, e.Report.Seen) // without one, no role matches
	for _, role := range []Role{Recheck, TakeTables, LeaveAside} {
		if !e.Ignored && table.SameText(answer.Answer, string(role)) {
			return role, true
		}
	}
	return LeaveAside, false
}

// isProjectInput reports whether a file gives the calculations anything but settings and answers, or may have been
// meant to.
func (e *Entry) isProjectInput() bool {
	switch {
	case e.Ignored:
		return false
	case e.Report != nil:
		return e.Report.Role == TakeTables
	case e.IsField, e.isRefused(), e.Reading != nil && len(e.Reading.Questions) > 0:
		return true
	}
	return slices.ContainsFunc(e.Tables(), func(t *table.Table) bool {
		if t.Kind == nil {
			return len(t.Unplaced) > 0
		}
		return t.Kind != setting.Kind && t.Kind != table.AnswerKind && t.Kind != table.MappingKind
	})
}

// offerTables lets the table reader have a report's sheet only while its tables are taken.
func (e *Entry) offerTables() {
	switch {
	case e.Report.Role != TakeTables || e.Report.Sheet == nil:
		e.Sheets, e.Reading, e.Edited = nil, nil, false
	case e.Sheets == nil:
		e.Sheets = []sheet.Sheet{*e.Report.Sheet}
	}
}

// AwaitsReading reports whether the entry is a report that is needed, and is yet to be read.
func (e *Entry) AwaitsReading() bool {
	r := e.Report
	return r != nil && r.Role != LeaveAside && r.Sheet == nil && r.Problem == "" && r.IsLoaded
}

// ReportTask is a report that must be read. Like a Task, it is tied to its project.
type ReportTask struct {
	*Entry
	owner Session
}

// PendingReports lists the reports that must be read. There are none if the host has ReadReport.
func (s *Session) PendingReports() (pending []ReportTask) {
	for _, e := range s.Reports() {
		if e.AwaitsReading() {
			pending = append(pending, ReportTask{Entry: e, owner: *s})
		}
	}
	return pending
}

// Finish stores the report's sheet, or why it has none.
func (t ReportTask) Finish(read sheet.Sheet, err error) {
	t.storeReport(read, err)
	t.owner.changed()
}

func (s *Session) readReport(e *Entry) {
	var read sheet.Sheet
	data, err := source.Opener(s.Open).Report(e.File)
	if err == nil {
		read, err = s.host.ReadReport(e.Report.Format, data)
	}
	e.storeReport(read, err)
}

func (e *Entry) storeReport(read sheet.Sheet, err error) {
	if err != nil {
		e.Report.Problem = err.Error()
		return
	}
	read.File = e.Path
	e.Report.Sheet, e.Report.proof = &read, nil
}
