package printed

import (
	"regexp"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/segment"
	"github.com/plimit/plimit/core/input/sheet"
)

const (
	mostHeaderRows = 7
	// fewestTitles is how many titles make a header.
	fewestTitles = 2
	// mostNumbered is the highest number that a header gives to one of its columns.
	mostNumbered = 20
	// longestTitle is the most bytes that a cell of a header may have.
	longestTitle = 200
	// fewestTitlesOfWideTable is more different titles than stand over the values of a form.
	fewestTitlesOfWideTable = 5
	// mostLinesInside is how many lines of text may stand between two rows of a table that has no frame.
	mostLinesInside = 2
)

// headsLabels matches the titles of columns that only their names or their numbers describe.
var headsLabels = regexp.MustCompile(
	`(?i)[①-⑳]|^(?:test |rf )?(?:exposure|position|mode|band|condition|configuration|equipment class)|^w[wl]an\b`)

// Line is one row of the sheet.
type Line struct {
	*sheet.Row
	// texts are the cells that hold anything, and columns says where.
	texts   []string
	columns []int
	// frame counts the sheet's frames from 1, and is 0 outside them.
	frame int
	// isInWideTable is set for a row under so many titles that it is no line of a form.
	isInWideTable bool
}

// Text joins the line's cells.
func (l *Line) Text() string { return strings.Join(l.texts, " ") }

// Place is the line's first cell.
func (l *Line) Place() sheet.Place { return sheet.Place{Line: l.Line, Column: l.columns[0]} }

// block is a table that is being gathered.
type block struct {
	caption string
	header  []*Line
	body    []bodyLine
}

type bodyLine struct {
	*Line
	subheading string
	starts     bool
}

// splitter walks down a sheet.
type splitter struct {
	*Document
	lines []*Line
	spans sheet.SpanIndex
	open  *block
	// since holds the lines of text since the last row of a table.
	since      []*Line
	subheading string
}

// Read finds the tables, forms and prose of a sheet.
func Read(s *sheet.Sheet) *Document {
	d := &Document{Sheet: s, titles: map[string]Title{}, mentioned: map[Words]bool{}}
	d.figures = figureReader{style: numeric.Style{Mark: decimalMark(s)}, known: map[string][]Figure{}}
	sp := &splitter{Document: d, lines: linesOf(s), spans: s.IndexSpans()}
	for i := 0; i < len(sp.lines); {
		i += sp.take(i)
	}
	sp.close()
	slices.SortFunc(d.Prose, func(a, b *Line) int { return a.Line - b.Line })
	d.Tables = append(d.Tables, d.formsOf(sp.lines)...)
	return d
}

// decimalMark gives the mark that most of a sheet's numbers prove.
func decimalMark(s *sheet.Sheet) byte {
	commasOverPoints := 0
	for _, row := range s.Rows {
		for _, text := range row.Cells {
			switch {
			case len(text) > longestFigureCell:
			case strings.IndexByte(text, ',') >= 0 && numeric.MarkOf(text) == ',':
				commasOverPoints++
			case len(text) > 2 && text[1] == '.':
				commasOverPoints--
			}
		}
	}
	if commasOverPoints > 0 {
		return ','
	}
	return '.'
}

// linesOf leaves out what is empty, hidden or struck through.
func linesOf(s *sheet.Sheet) []*Line {
	var lines []*Line
	frame := 0
	for i := range s.Rows {
		line := &Line{Row: &s.Rows[i]}
		line.texts, line.columns = make([]string, 0, len(line.Cells)), make([]int, 0, len(line.Cells))
		for column, text := range line.Cells {
			if text != "" {
				line.texts = append(line.texts, text)
				line.columns = append(line.columns, column)
			}
		}
		for frame < len(s.Frames) && s.Frames[frame].Last < line.Line {
			frame++
		}
		if frame < len(s.Frames) && s.Frames[frame].First <= line.Line {
			line.frame = frame + 1
		}
		isStruck := slices.ContainsFunc(line.Details, func(d sheet.Detail) bool { return d.Struck })
		if len(line.texts) > 0 && !line.Hidden && !isStruck {
			lines = append(lines, line)
		}
	}
	return lines
}

// take places the line at i, with those that belong to it, and counts them.
func (s *splitter) take(i int) int {
	line := s.lines[i]
	depth := s.headerDepth(i)
	switch {
	case depth > 0:
		s.start(s.lines[i : i+depth])
		return depth
	case s.isRow(line):
		s.addRow(line)
	default:
		s.since = append(s.since, line)
		s.Prose = append(s.Prose, line)
	}
	return 1
}

func (s *splitter) isProse(line *Line) bool { return s.Sheet.Frames != nil && line.frame == 0 }

// isRow reports whether a line goes on with the open table.
func (s *splitter) isRow(line *Line) bool {
	switch {
	case s.open == nil || s.isProse(line):
		return false
	case line.frame > 0 && line.frame != s.open.header[0].frame:
		return false
	case line.frame == 0 && len(s.since) > mostLinesInside:
		return false
	}
	// Undone merges leave one text in each cell of a sub-heading.
	return slices.ContainsFunc(line.texts, func(text string) bool { return text != line.texts[0] }) ||
		s.figures.read(line.texts[0]) != nil
}

func (s *splitter) addRow(line *Line) {
	starts := len(s.open.body) == 0 || len(s.since) > 0
	if len(s.since) > 0 {
		s.subheading = s.since[len(s.since)-1].Text()
	}
	s.open.body = append(s.open.body, bodyLine{line, s.subheading, starts})
	s.since = nil
}

// start opens a table, unless its header only repeats the open table's.
func (s *splitter) start(header []*Line) {
	sameTexts := func(a, b *Line) bool { return slices.Equal(a.Cells, b.Cells) }
	if s.open != nil && len(s.since) == 0 && slices.EqualFunc(s.open.header, header, sameTexts) {
		s.open.header[0].frame = header[0].frame
		return
	}
	s.close()
	s.open = &block{header: header}
	if len(s.since) > 0 {
		s.open.caption = s.since[len(s.since)-1].Text()
	}
	s.since, s.subheading = nil, ""
}

func (s *splitter) close() {
	if s.open == nil {
		return
	}
	isWide := false
	// What is left of a table without rows, and each label with its value, may state a condition.
	if len(s.open.body) == 0 {
		s.Prose = append(s.Prose, s.open.header...)
	} else {
		s.Tables = append(s.Tables, s.tableOf(s.open))
		isWide = s.Tables[len(s.Tables)-1].countTitles() >= fewestTitlesOfWideTable
	}
	for _, line := range s.open.body {
		line.isInWideTable = isWide
		if len(line.texts) == 2 && s.figures.read(line.texts[0]) == nil {
			s.Prose = append(s.Prose, line.Line)
		}
	}
	s.open = nil
}

// headerDepth counts the rows of the header that starts on line i. It is 0 if none does.
func (s *splitter) headerDepth(i int) int {
	first := s.lines[i]
	if s.isProse(first) || len(first.texts) < fewestTitles || !s.mayBeHeader(i) || s.isConditions(first) {
		return 0
	}
	depth := 1
	for depth < mostHeaderRows && i+depth < len(s.lines) && s.extendsHeader(i, i+depth) {
		depth++
	}
	if s.countTitles(s.lines[i:i+depth]) < fewestTitles || s.isRow(first) && !s.displacesFigures(s.lines[i:i+depth]) {
		return 0
	}
	return depth
}

// mayBeHeader reports whether a line has no figures but those that headers have.
func (s *splitter) mayBeHeader(i int) bool {
	line := s.lines[i]
	lastNumber, numbers := 0.0, 0
	for _, text := range line.texts {
		figures := s.figures.read(text)
		switch {
		case len(text) > longestTitle:
			return false
		case figures == nil, figures[0].IsWhole() && figures[0].Unit.Base != "", isCriterion(text):
		case !figures[0].IsWhole() || figures[0].Value <= lastNumber || figures[0].Value > mostNumbered:
			return false
		default:
			lastNumber = figures[0].Value
			numbers++
		}
	}
	if numbers == 0 {
		return true
	}
	// A header that numbers its columns names them in the next row.
	hasFigure := func(text string) bool { return s.figures.read(text) != nil }
	return numbers >= fewestTitles && i+1 < len(s.lines) && !slices.ContainsFunc(s.lines[i+1].texts, hasFigure)
}

// isValue reports whether a cell is a bare number with decimals, which no header has.
func (s *splitter) isValue(text string) bool {
	figures := s.figures.read(text)
	return len(figures) == 1 && figures[0].OK() && !figures[0].IsWhole() && figures[0].Unit.Base == "" &&
		figures[0].Form == Plain && !isCriterion(text)
}

// isCriterion reports whether a cell is one such as "≤ 3.0" or "±5.0", which may head a column.
func isCriterion(text string) bool {
	return strings.HasPrefix(text, "≤") || strings.HasPrefix(text, "±")
}

// isConditions reports whether a line states conditions, as "Ambient: 22 °C | Liquid: 21 °C" does.
func (s *splitter) isConditions(line *Line) bool {
	return !slices.ContainsFunc(line.texts, func(text string) bool { return !strings.Contains(text, ":") })
}

// extendsHeader reports whether line next is one more row of the header that starts on line first.
func (s *splitter) extendsHeader(first, next int) bool {
	line := s.lines[next]
	if line.frame != s.lines[first].frame || line.frame == 0 && line.Line > s.lines[next-1].Line+mostLinesInside {
		return false
	}
	if slices.ContainsFunc(line.texts, s.isValue) {
		return false
	}
	for column := range s.lines[first].Cells {
		span, isMerged := s.spans.At(sheet.Place{Line: line.Line, Column: column})
		if isMerged && span.First.Line < line.Line {
			return true
		}
	}
	isSubheading := len(line.texts) == 1 && line.columns[0] <= s.lines[first].columns[0]
	return !isSubheading && s.mayBeHeader(next) && !slices.ContainsFunc(line.texts, numeric.IsAbsent)
}

func (s *splitter) countTitles(lines []*Line) (titles int) {
	for _, line := range lines {
		for _, text := range line.texts {
			if len(text) <= longestTitle && s.figures.read(text) == nil &&
				(s.Title(text).Says() || headsLabels.MatchString(text)) {
				titles++
			}
		}
	}
	return titles
}

// displacesFigures reports whether lines have titles where the last row had figures, as a new header does.
func (s *splitter) displacesFigures(lines []*Line) bool {
	if len(s.open.body) == 0 || len(s.since) > 0 {
		return true
	}
	above := s.open.body[len(s.open.body)-1]
	figures, displaced := 0, 0
	for i, text := range above.texts {
		if s.figures.read(text) == nil {
			continue
		}
		figures++
		isTitled := func(line *Line) bool { return s.Title(line.Cell(above.columns[i])).Says() }
		if slices.ContainsFunc(lines, isTitled) {
			displaced++
		}
	}
	return displaced >= min(figures, fewestTitles)
}

func segmentLine(line *Line) segment.Line { return segment.Line{Row: line.Row, To: sheet.MaxColumns} }
