package segment

import (
	"regexp"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/sheet"
)

const (
	// rowsToLearn is how many rows of a table show which of its columns hold numbers.
	rowsToLearn = 20
	// longestCell is the most bytes that a lone cell in a column of numbers may have, and still be a row.
	longestCell = 24
)

// openTable is the table whose rows are being gathered.
type openTable struct {
	*Block
	// hasLeft and hasRight are set when another block stands on that side.
	hasLeft, hasRight bool
	// figures and words count, by column, the cells of the first rows.
	figures, words map[int]int
	learnt         int
	// lastFigure is the column of the last number in the first rows.
	lastFigure int
}

func (t *openTable) learn(line Line) {
	if t.learnt == rowsToLearn {
		return
	}
	if t.learnt == 0 {
		t.figures, t.words = map[int]int{}, map[int]int{}
	}
	t.learnt++
	for _, column := range line.Filled() {
		switch text := line.Cell(column); {
		case IsFigure(text):
			t.figures[column]++
			t.lastFigure = column
		case !numeric.IsAbsent(text):
			t.words[column]++
		}
	}
}

func (t *openTable) holdsFigures(column int) bool { return t.figures[column] > t.words[column] }

// isOfText reports whether the rows so far have too few columns of numbers to be told from text by their shape.
func (t *openTable) isOfText() bool {
	columns := 0
	for column := range t.figures {
		if t.holdsFigures(column) {
			columns++
		}
	}
	return columns < fewestFigureColumns
}

func (t *openTable) width() int { return t.Right - t.Left }

// isFilledBy reports whether so many cells are more than half a row.
func (t *openTable) isFilledBy(cells int) bool { return 2*cells > t.width() }

// fit counts a line's numbers that stand in columns of numbers, and its cells of the wrong type for their columns.
func (t *openTable) fit(line Line) (hits, misses int) {
	for _, column := range line.Filled() {
		text := line.Cell(column)
		switch {
		case numeric.IsAbsent(text) || sheet.IsError(text):
		case IsFigure(text) && t.holdsFigures(column):
			hits++
		case IsFigure(text) && t.words[column] > 0, !IsFigure(text) && t.holdsFigures(column):
			misses++
		}
	}
	return hits, misses
}

// isRow reports whether a line is a row of the open table, and not a sub-heading, a note or a form.
func (s *splitter) isRow(line Line) bool {
	t := s.open
	tight := !s.isParted(line)
	if tight && t.isPlainRow(line) {
		return true
	}
	filled := line.Filled()
	text := line.Cell(filled[0])
	switch {
	case len(filled) > 1 && tight && s.isUnderRemarks(filled[0]):
		return true
	case len(filled) > 1 && !t.isOfText() && s.statesCondition(line, text):
		return tight && t.takesAsRow(line)
	case s.isOneText(line) && !IsFigure(text) && !sheet.IsError(text):
		return tight && s.standsForFigure(text, filled[0])
	case tight || t.learnt == 0:
		return true
	}
	return s.resumesTable(line)
}

// isPlainRow is a quick test that most rows pass: cells at both ends, and a number where the last one belongs.
func (t *openTable) isPlainRow(line Line) bool {
	reachesEnds := line.Cell(t.Left+1) != "" && line.Cell(t.Left+2) != "" && line.Cell(t.Right-1) != ""
	return reachesEnds && IsFigure(line.Cell(t.lastFigure))
}

// statesCondition reports whether a line is a form whose first cell names a test condition.
func (s *splitter) statesCondition(line Line, first string) bool {
	return !IsFigure(first) && s.NamesCondition(first) && s.isForm(line)
}

// takesAsRow reports whether a line that reads like a form fits the columns too well to be one. "F, 0.05" may state a
// frequency, and is more likely a row named F.
func (t *openTable) takesAsRow(line Line) bool {
	hits, misses := t.fit(line)
	filled := line.Filled()
	name := line.Cell(filled[0])
	fits := hits > 0 && misses == 0 && !strings.ContainsAny(name, ":=")
	return fits && (t.isFilledBy(len(filled)) || endsInSymbol.MatchString(name))
}

var endsInSymbol = regexp.MustCompile(`(?:^| )\pL$`)

// standsForFigure reports whether a lone text is a short one in a column of numbers.
func (s *splitter) standsForFigure(text string, column int) bool {
	inFigures := column > s.open.Left && s.open.holdsFigures(column)
	return inFigures && len(text) <= longestCell && !s.IsLabel(text)
}

// resumesTable reports whether a line after a gap fits the open table.
func (s *splitter) resumesTable(line Line) bool {
	t := s.open
	if t.isOfText() && !s.isForm(line) {
		return true
	}
	hits, misses := t.fit(line)
	// A row that has slipped sideways misses, but is as full as its neighbours.
	isFull := line.hasFigure() && t.isFilledBy(len(line.Filled())) && !s.isForm(line)
	return hits > misses || misses == 0 || isFull
}

// isUnderRemarks reports whether a column of the open table holds remarks, which may read like the labels of a form.
func (s *splitter) isUnderRemarks(column int) bool {
	return slices.ContainsFunc(s.open.Header, func(line Line) bool { return s.HeadsRemarks(line.Cell(column)) })
}

// isOneText reports whether a line is one cell, or one text that a merged cell left in each of its columns.
func (s *splitter) isOneText(line Line) bool { return len(slices.Compact(line.Texts())) == 1 }

func (t *openTable) repeatedBy(h *header) bool {
	return slices.EqualFunc(t.Header[max(0, len(t.Header)-len(h.lines)):], h.lines, func(a, b Line) bool {
		return slices.Equal(a.within(h.left, h.right).Texts(), b.within(h.left, h.right).Texts())
	}) && t.Left == h.left
}
