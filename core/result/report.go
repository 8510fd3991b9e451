package result

import "slices"

// Report is a finished report that was rechecked.
type Report struct {
	// File is empty for Results.OwnTables.
	File string
	// Pages is empty for a format without pages, whose tables are shown from Results.Marked.
	Pages                       []ReportPage
	Checked, Flagged, Unchecked int
	// Unread lists what could not be read in a format without pages.
	Unread []UnreadPart
	// Cells are the flags, the unsafe ones first, then the cells that were not checked, then those that follow.
	Cells []ReportCell
}

// ReportPage is the size of a page as it is shown.
type ReportPage struct {
	WidthPt, HeightPt float32
	// Unread says why the page, or a part of it, was not checked.
	Unread string
}

// UnreadPart is a part of a report that gave no text. What names it, as in "a picture".
type UnreadPart struct {
	Line int
	What string
}

// ReportCell is one printed result.
type ReportCell struct {
	Source
	// Page counts from 1, and is 0 in a format without pages. The edges are in points from its top left corner.
	Page                     int
	Left, Top, Right, Bottom float32
	// Status is Pass, Fail, or Incomplete for a cell that was not checked.
	Status Status
	Unsafe bool
	// Sentence says, for a cell that does not pass, what was printed and what follows or is needed.
	Sentence string
	// Flag is set for a cell that fails, and Needs for one that was not checked.
	Flag  *Flag
	Needs string
	// Row, of Table, holds the derivation.
	Table *Table
	Row   *Row
}

// Flag is a cell that does not follow, in the words of its report.
type Flag struct {
	// Table is the caption, Row the cells of the row, and Heading the header of the cell.
	Table, Row, Heading string
	// Printed has the report's digits. Its inputs give Least to Most.
	Printed, Unit string
	Least, Most   float64
	Formula       string
	// Inputs are each a name with its value. Slip is what would give the printed number, if that is known.
	Inputs []string
	Slip   string
}

// Flags gives the cells that do not follow.
func (r *Report) Flags() []ReportCell { return r.Cells[:r.Flagged] }

// Rechecked lists the project's own tables, if any of their cells was checked, and then the reports.
func (r *Results) Rechecked() (all []*Report) {
	if r.OwnTables != nil {
		all = append(all, r.OwnTables)
	}
	for i := range r.Reports {
		all = append(all, &r.Reports[i])
	}
	return all
}

// RecheckOf gives a file's report, or OwnTables for any other file.
func (r *Results) RecheckOf(file string) *Report {
	for i := range r.Reports {
		if r.Reports[i].File == file {
			return &r.Reports[i]
		}
	}
	return r.OwnTables
}

// IsRecheckOnly reports whether there are finished reports, and no results of a project.
func (r *Results) IsRecheckOnly() bool {
	isComputed := func(t *Table) bool { return t.Section != Recheck }
	return len(r.Reports) > 0 && r.OwnTables == nil && !slices.ContainsFunc(r.Tables, isComputed)
}
