package segment

import (
	"slices"

	"github.com/plimit/plimit/core/input/internal/tally"
	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/sheet"
)

const (
	// A table on its side has this many titles down its first column at least, and two tests across.
	fewestTurnedTitles = 3
	fewestTurnedCells  = 3
	mostTurnedLines    = 60
	// fewestTurnedFigureRows are a power and a result.
	fewestTurnedFigureRows = 2
)

// turnedAt gives the table on its side or the filled form that starts on line i, and counts its lines. It may give nil.
func (s *splitter) turnedAt(i int) (turned *Block, lines int) {
	lines = s.turnedLinesAt(i)
	if lines > 0 {
		return s.transpose(s.lines[i : i+lines]), lines
	}
	return s.filledFormAt(i)
}

// turnedLinesAt counts the lines, from i on, of a table on its side: titles down, and a column for each test.
func (s *splitter) turnedLinesAt(i int) int {
	first := s.lines[i]
	if !s.mayStartTurned(first) {
		return 0
	}
	titles, rowsOfFigures := s.titlesDown(i)
	repeats := len(slices.Compact(slices.Sorted(slices.Values(titles)))) < len(titles)
	known := tally.Count(titles, s.IsTitle)
	if repeats || rowsOfFigures < fewestTurnedFigureRows || known < fewestTurnedTitles || !isMost(known, len(titles)) {
		return 0
	}
	across := first.Texts()[1:]
	isUpright := tally.Count(across, s.IsTitle) >= fewestTitles && !slices.ContainsFunc(across, numeric.HasDigit)
	if isUpright {
		return 0
	}
	return len(titles)
}

// mayStartTurned rules out the rows of the open table, rows of labels, and whole headers.
func (s *splitter) mayStartTurned(line Line) bool {
	if s.open != nil && (!s.isParted(line) || len(s.open.Body) == 0 || line.hasFigure() && s.isRow(line)) {
		return false
	}
	texts := line.Texts()
	if len(texts) <= 1 || !s.IsTitle(texts[0]) && slices.ContainsFunc(texts, s.IsLabel) {
		return false
	}
	return len(texts) < fewestTurnedCells || !s.Completes(texts)
}

// titlesDown gives the first cells of the unbroken lines from i on, and counts the lines that are rows of numbers.
func (s *splitter) titlesDown(i int) (titles []string, rowsOfFigures int) {
	column := s.lines[i].Filled()[0]
	for n, line := range s.lines[i:min(i+mostTurnedLines, len(s.lines))] {
		title := line.Cell(column)
		if n > 0 && (line.Apart || len(line.Filled()) <= 1) || title == "" || IsFigure(title) {
			break
		}
		titles = append(titles, title)
		if tally.Count(line.Texts(), IsFigure) >= fewestTurnedCells-1 && !s.isForm(line) {
			rowsOfFigures++
		}
	}
	return titles, rowsOfFigures
}

// transpose makes a table of lines on their side. Line n of the copy is column n−1, and column n is line n.
func (s *splitter) transpose(lines []Line) *Block {
	firstColumn := lines[0].Filled()[0]
	first, last := lines[0].Line, lines[len(lines)-1].Line
	given := s.sheet
	turned := &sheet.Sheet{File: given.File, Name: given.Name, KnowsSpans: given.KnowsSpans, Hidden: given.Hidden}
	width := 0
	for _, line := range lines {
		width = max(width, slices.Max(line.Filled())+1)
		if line.Hidden {
			turned.HiddenColumns = append(turned.HiddenColumns, line.Line-first)
		}
	}
	for column := firstColumn; column < width; column++ {
		row := sheet.Row{Line: column + 1, Hidden: slices.Contains(given.HiddenColumns, column)}
		for n, line := range lines {
			row.Cells = append(row.Cells, line.Cell(column))
			detail := line.Detail(column)
			if detail != (sheet.Detail{Column: column}) {
				detail.Column = n
				row.Details = append(row.Details, detail)
			}
		}
		turned.Rows = append(turned.Rows, row)
	}
	turn := func(p sheet.Place) sheet.Place { return sheet.Place{Line: p.Column + 1, Column: p.Line - first} }
	for _, span := range given.Spans {
		if span.First.Line >= first && span.Last.Line <= last {
			turned.Spans = append(turned.Spans, sheet.Span{First: turn(span.First), Last: turn(span.Last)})
		}
	}
	b := &Block{Sheet: turned, Spans: turned.IndexSpans(), TurnedAt: first, Right: len(lines)}
	for i := range turned.Rows {
		line := Line{Row: &turned.Rows[i], To: len(lines)}
		switch {
		case i == 0, i == len(b.Header) && tally.Count(line.Texts(), isUnit) > 0 && !line.hasFigure():
			b.Header = append(b.Header, line)
		case !line.empty():
			b.Body = append(b.Body, line)
		}
	}
	return b
}
