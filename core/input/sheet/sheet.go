// Package sheet is the grid of cells that every adapter gives: their text, and what else the file knows of them.
// It knows nothing of what the cells mean. Saved projects hold sheets, so their JSON is part of that format.
package sheet

import (
	"slices"
	"strings"
)

// The limits on one table file or workbook.
const (
	MaxBytes     = 32 << 20
	MaxRows      = 200_000
	MaxColumns   = 1024
	MaxCells     = 4_000_000
	MaxLineBytes = 1 << 16
)

// Sheet is a text file, a paste or one sheet of a workbook.
type Sheet struct {
	// File is what findings name: the path, and for a workbook "path[Sheet name]".
	File string `json:"file"`
	// Name is the name of a workbook's sheet. It is a caption of every table on it.
	Name string `json:"name,omitempty"`
	// Rows are in order of line. Empty ones may be left out.
	Rows []Row `json:"rows"`

	// KnowsSpans is set where the format records merged cells. Elsewhere they can only be guessed from empty ones.
	KnowsSpans bool `json:"knows_spans,omitempty"`
	// Spans are the merged cells. The text of each stands in its first cell alone.
	Spans []Span `json:"spans,omitempty"`

	// Papers are the pages of a PDF. Frames are the tables of a PDF or a Word file, in order.
	Papers []Paper `json:"papers,omitempty"`
	Frames []Frame `json:"frames,omitempty"`
	// Rulers and the rows' strips give each cell of a PDF its Box.
	Rulers []Ruler `json:"rulers,omitempty"`
	// Unread names the parts of a Word file that could hold a table, and gave no text: "an embedded workbook".
	Unread []Unread `json:"unread,omitempty"`

	Hidden        bool  `json:"hidden,omitempty"`
	HiddenColumns []int `json:"hidden_columns,omitempty"`
}

// Unread is a part of a document that gave no text. Line is the empty line that stands for it.
type Unread struct {
	Line int    `json:"line"`
	What string `json:"what"`
}

// Place is a cell of a sheet. Line counts from 1, and Column from 0.
type Place struct {
	Line   int `json:"line"`
	Column int `json:"column"`
}

// Span is a merged cell, from its first cell to its last.
type Span struct {
	First Place `json:"first"`
	Last  Place `json:"last"`
}

// Row is one row of cells. Line counts from 1.
type Row struct {
	Line int `json:"line"`
	// Page is the page of a PDF on which the row stands, from 1.
	Page  int   `json:"page,omitempty"`
	Strip Strip `json:"strip,omitzero"`
	// Cells hold the text as it is shown, with every stored digit of a number, and without footnote marks.
	Cells []string `json:"cells"`
	// Details describe the few cells of which there is more to say than their text.
	Details []Detail `json:"details,omitempty"`
	Hidden  bool     `json:"hidden,omitempty"`
	// Adjoins is set when the row before it runs over several lines, so that the gap in Line is no empty row.
	Adjoins bool `json:"adjoins,omitempty"`
	// Unended marks a last line without a line ending, which a file cut short would have.
	Unended bool `json:"unended,omitempty"`
	// Unaligned marks a line of text without separators whose cells could not be put under their headers.
	Unaligned bool `json:"unaligned,omitempty"`
}

// Detail is what a file says of a cell beside its text.
type Detail struct {
	Column int `json:"column"`
	// Mark is a raised footnote mark, which has been taken out of the text.
	Mark string `json:"mark,omitempty"`
	// Struck is set when all or part of the text is struck through. Struck parts beside others are taken out.
	Struck bool `json:"struck,omitempty"`
	// Date is set when the cell is stored as a date. Its text is then year-month-day.
	Date bool `json:"date,omitempty"`
}

// NoValue stands in a cell whose formula was saved without its result.
const NoValue = "#FORMULA WITHOUT VALUE"

var errorTexts = []string{
	NoValue, "#REF!", "#N/A", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!", "#ERROR!",
}

// IsError reports whether a cell holds what a spreadsheet shows in place of a value that it could not give.
func IsError(text string) bool {
	if !strings.HasPrefix(text, "#") {
		return false
	}
	tooNarrow := strings.HasPrefix(text, "###") && strings.HasSuffix(text, "#")
	return tooNarrow || slices.Contains(errorTexts, text)
}

// Cell gives the cell at index i, or nothing.
func (r Row) Cell(i int) string {
	if i < 0 || i >= len(r.Cells) {
		return ""
	}
	return r.Cells[i]
}

// Detail gives what else is known of the cell at index i.
func (r Row) Detail(i int) Detail {
	for _, detail := range r.Details {
		if detail.Column == i {
			return detail
		}
	}
	return Detail{Column: i}
}

// Width is the number of cells up to the last that holds anything.
func (r Row) Width() int {
	n := len(r.Cells)
	for n > 0 && r.Cells[n-1] == "" {
		n--
	}
	return n
}

// Find gives the index of the row on a line, or where that row would go.
func (s *Sheet) Find(line int) (index int, found bool) {
	return slices.BinarySearchFunc(s.Rows, line, func(r Row, line int) int { return r.Line - line })
}

// With gives a copy of the sheet with one cell set, as plain text. The row is added if there is none on that line.
func (s Sheet) With(line, column int, text string) Sheet {
	s.Rows = slices.Clone(s.Rows)
	i, found := s.Find(line)
	if !found {
		added := Row{Line: line}
		if len(s.Rows) > 0 {
			neighbour := s.Rows[max(i-1, 0)]
			added.Page, added.Strip = neighbour.Page, neighbour.Strip
		}
		s.Rows = slices.Insert(s.Rows, i, added)
	}
	old := s.Rows[i]
	above := s.Rows[max(i-1, 0)]
	cells := make([]string, max(len(old.Cells), column+1, len(above.Cells)))
	copy(cells, old.Cells)
	cells[column] = text
	details := slices.DeleteFunc(slices.Clone(old.Details), func(d Detail) bool { return d.Column == column })
	s.Rows[i] = Row{
		Line: line, Page: old.Page, Strip: old.Strip,
		Cells: Tidy(cells), Details: details, Hidden: old.Hidden, Adjoins: old.Adjoins,
	}
	return s
}
