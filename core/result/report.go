package result

// Report is a finished report that was rechecked.
type Report struct {
	File string
	// Pages is empty for a format without pages, whose tables are shown from Results.Marked.
	Pages                       []ReportPage
	Checked, Flagged, Unchecked int
	// Cells are the flags, the unsafe ones first, then the cells that were not checked, then those that follow.
	Cells []ReportCell
}

// ReportPage is the size of a page as it is shown.
type ReportPage struct {
	WidthPt, HeightPt float32
	// Unread says why the page, or a part of it, was not checked.
	Unread string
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
	// Row, of Table, holds the derivation.
	Table *Table
	Row   *Row
}
