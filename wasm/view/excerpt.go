package view

import (
	"slices"

	g "maragu.dev/gomponents"

	"github.com/plimit/plimit/core/input/ledger"
	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/result"
)

const (
	// excerptLines is how many lines in question an excerpt shows under the header.
	excerptLines = 3
	// excerptColumns is the width up to which an excerpt shows every column. Beyond it, it keeps those in question.
	excerptColumns = 8
	// mostAskedColumns bounds the width of a whole row in question.
	mostAskedColumns = 16
	// labelColumns are the first of a table, which say what its rows are.
	labelColumns = 2
)

// excerpt draws the first cells of a question, under their header and among their neighbours.
func (s *givenSheet) excerpt(q result.Question) g.Node {
	first := sheet.Place{Line: q.Line}
	if len(q.Cells) > 0 {
		first = sheet.Place(q.Cells[0])
	}
	t, _ := s.tableAt(first)
	if q.Cells == nil && q.Line >= t.bodyLine {
		q.Cells = s.cellsOfLine(q.Line)
	}
	rows := s.rowsAround(q, t)
	asked := map[sheet.Place]bool{}
	for _, cell := range q.Cells {
		at := sheet.Place(cell)
		asked[at] = true
		span, merged := s.spans.At(at)
		if merged && s.Text(span.First) != "" && span.First.Column == at.Column {
			asked[span.First] = true
		}
	}
	w := window{givenSheet: s, rows: rows, columns: s.columnsAround(q, t, rows)}
	w.mark = func(at sheet.Place, _ string) (ledger.Mark, bool) {
		return ledger.Mark{Fate: ledger.InQuestion}, asked[at]
	}
	return w.draw("Where this is asked: " + q.String())
}

// cellsOfLine gives those that hold anything, for a question on a whole row.
func (s *givenSheet) cellsOfLine(line int) (cells []result.Cell) {
	i, found := s.Find(line)
	if !found {
		return nil
	}
	for column, text := range s.Rows[i].Cells {
		if text != "" {
			cells = append(cells, result.Cell{Line: line, Column: column})
		}
	}
	return cells
}

// rowsAround takes the zero table for cells that are in none.
func (s *givenSheet) rowsAround(q result.Question, t givenTable) (rows []sheet.Row) {
	var lines []int
	for _, cell := range q.Cells {
		if cell.Line >= t.bodyLine {
			lines = append(lines, cell.Line)
		}
	}
	if lines == nil {
		lines = []int{max(q.Line, t.bodyLine)}
	}
	slices.Sort(lines)
	lines = slices.Compact(lines)

	var indices []int
	for line := t.first.Line; line < t.bodyLine; line++ {
		i, found := s.Find(line)
		if found {
			indices = append(indices, i)
		}
	}
	for n, line := range lines[:min(len(lines), excerptLines)] {
		i, _ := s.Find(line)
		indices = append(indices, i)
		if n == 0 {
			indices = append(indices, i-1)
		}
		if n == len(lines)-1 && !s.startsTable(i+1) {
			indices = append(indices, i+1)
		}
	}
	slices.Sort(indices)
	for _, i := range slices.Compact(indices) {
		if i >= 0 && i < len(s.Rows) && s.Rows[i].Line >= t.first.Line {
			rows = append(rows, s.Rows[i])
		}
	}
	return rows
}

func (s *givenSheet) startsTable(row int) bool {
	startsHere := func(t givenTable) bool { return t.Line == s.Rows[row].Line }
	return row < len(s.Rows) && slices.ContainsFunc(s.tables, startsHere)
}

func (s *givenSheet) columnsAround(q result.Question, t givenTable, rows []sheet.Row) []int {
	all := s.firstColumns(rows, sheet.MaxColumns)
	all = all[min(t.first.Column, len(all)-1):]
	var asked []int
	for _, cell := range q.Cells {
		if len(asked) < mostAskedColumns && !slices.Contains(asked, cell.Column) {
			asked = append(asked, cell.Column)
		}
	}
	columns := slices.Concat(asked, all[:min(len(all), labelColumns)])
	slices.Sort(columns)
	columns = slices.Compact(columns)

	distance := func(column int) int {
		nearest := sheet.MaxColumns
		for _, other := range asked {
			nearest = min(nearest, max(column-other, other-column))
		}
		return nearest
	}
	slices.SortStableFunc(all, func(a, b int) int { return distance(a) - distance(b) })
	for _, column := range all {
		if len(columns) < excerptColumns && !slices.Contains(columns, column) {
			columns = append(columns, column)
		}
	}
	slices.Sort(columns)
	return columns
}
