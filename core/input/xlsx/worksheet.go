package xlsx

import (
	"errors"
	"fmt"
	"slices"

	"github.com/xuri/excelize/v2"

	"github.com/plimit/plimit/core/input/internal/ooxml"
	"github.com/plimit/plimit/core/input/sheet"
)

// A row or a column dragged this small shows nothing.
const (
	minVisibleHeightPt   = 1
	minVisibleWidthChars = 0.1
)

var errTooLarge = fmt.Errorf("it has more than %d rows, %d columns, %d cells or %d MB of text",
	sheet.MaxRows, sheet.MaxColumns, sheet.MaxCells, MaxUnpackedBytes>>20)

// sheetReader gathers one worksheet as its XML goes by.
type sheetReader struct {
	*book
	columns [sheet.MaxColumns]struct{ hidden, struck bool }
	rows    []sheet.Row
	merges  []sheet.Span
	// line and width are those of the last row, which the next is likely to follow and to match.
	line, width int
}

func (b *book) readSheet(t tab) (sheet.Sheet, error) {
	r := &sheetReader{book: b}
	err := b.Walk(t.part, func(s *ooxml.Scanner, e ooxml.Element) {
		switch e.Name() {
		case "col":
			r.readColumns(e)
		case "sheetData":
			s.Within(func(row ooxml.Element) { r.readRow(s, row) })
		case "mergeCell":
			s.Fail(r.readMerge(e.Attribute("ref")))
		}
	})
	if err != nil {
		return sheet.Sheet{}, err
	}
	one := sheet.Sheet{Name: t.name, Hidden: t.hidden, KnowsSpans: true, Rows: r.rows}
	err = applyMerges(&one, r.merges)
	if err != nil {
		return sheet.Sheet{}, err
	}
	width := usedWidth(one.Rows)
	for column := range width {
		if r.columns[column].hidden {
			one.HiddenColumns = append(one.HiddenColumns, column)
		}
	}
	// Rows of one length tell the reader of tables that none was cut short.
	if len(one.Rows)*width <= sheet.MaxCells {
		for i := range one.Rows {
			one.Rows[i].Cells = resize(one.Rows[i].Cells, width)
		}
	}
	return one, nil
}

func (r *sheetReader) readColumns(e ooxml.Element) {
	hidden := e.Flag("hidden") || e.IsBelow("width", minVisibleWidthChars)
	struck := r.style(e.Integer("style")).look.Struck
	last := min(e.Integer("max"), sheet.MaxColumns)
	for number := max(e.Integer("min"), 1); number <= last; number++ {
		r.columns[number-1].hidden = hidden
		r.columns[number-1].struck = struck
	}
}

func (r *sheetReader) readRow(s *ooxml.Scanner, start ooxml.Element) {
	if start.Name() != "row" {
		return
	}
	r.line++
	if start.Attribute("r") != "" {
		r.line = start.Integer("r")
	}
	row := sheet.Row{Line: r.line, Hidden: start.Flag("hidden") || start.IsBelow("ht", minVisibleHeightPt)}
	rowStruck := start.Flag("customFormat") && r.style(start.Integer("s")).look.Struck
	column := -1
	s.Within(func(e ooxml.Element) {
		if e.Name() != "c" {
			return
		}
		column = columnOf(e.Attribute("r"), column+1)
		styleIndex := e.Integer("s")
		st := r.style(styleIndex)
		if styleIndex == 0 && (rowStruck || column < sheet.MaxColumns && r.columns[column].struck) {
			st.look.Struck = true
		}
		text, detail, err := r.show(readCell(s, e), st)
		s.Fail(err)
		if r.textBytes > MaxUnpackedBytes {
			s.Fail(errTooLarge)
		}
		if text != "" {
			s.Fail(r.put(&row, column, text, detail))
		}
	})
	if len(row.Cells) > 0 {
		s.Fail(r.add(row))
	}
}

// columnOf gives the column of an address such as AB12. A cell without one follows the cell before it.
func columnOf(address string, otherwise int) int {
	const letters = 26
	number := 0
	for _, c := range address {
		if c >= 'a' && c <= 'z' {
			c += 'A' - 'a'
		}
		if c < 'A' || c > 'Z' || number > excelize.MaxColumns {
			break
		}
		number = number*letters + int(c-'A') + 1
	}
	if number == 0 {
		return otherwise
	}
	return number - 1
}

func (r *sheetReader) put(row *sheet.Row, column int, text string, detail sheet.Detail) error {
	if column >= sheet.MaxColumns {
		return errTooLarge
	}
	if row.Cell(column) != "" {
		return errors.New("it is damaged: a cell is given twice")
	}
	if row.Cells == nil {
		row.Cells = make([]string, 0, r.width)
	}
	row.Cells = resize(row.Cells, max(len(row.Cells), column+1))
	row.Cells[column] = text
	if detail != (sheet.Detail{}) {
		detail.Column = column
		row.Details = append(row.Details, detail)
	}
	return nil
}

func (r *sheetReader) add(row sheet.Row) error {
	if row.Line <= lastLine(r.rows) || row.Line > excelize.TotalRows {
		return errors.New("it is damaged: its rows are out of order")
	}
	r.cells += len(row.Cells)
	if r.cells > sheet.MaxCells || len(r.rows) == sheet.MaxRows {
		return errTooLarge
	}
	r.rows = append(r.rows, row)
	r.width = len(row.Cells)
	return nil
}

func resize(cells []string, width int) []string {
	return slices.Grow(cells, max(0, width-len(cells)))[:width]
}

func lastLine(rows []sheet.Row) int {
	if len(rows) == 0 {
		return 0
	}
	return rows[len(rows)-1].Line
}

func usedWidth(rows []sheet.Row) int {
	width := 0
	for _, row := range rows {
		width = max(width, row.Width())
	}
	return width
}
