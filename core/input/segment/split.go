package segment

import (
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/sheet"
)

// deepestSide is how many tables may stand side by side. Any further ones stay loose, and are asked about.
const deepestSide = 32

// splitter walks down one strip of a sheet.
type splitter struct {
	Words
	sheet *sheet.Sheet
	spans sheet.SpanIndex
	lines []Line
	depth int

	blocks []*Block
	open   *openTable
	// loose holds the lines since the last row of a table.
	loose []Line
	// headerIsApart is set when an empty row lies above the header that is being started.
	headerIsApart bool
	// left and right hold what stands beside the tables.
	left, right []Line
	// formlessUntil is the end of the last run of labels and values that filled no form.
	formlessUntil int
}

// Split gives the blocks of a sheet in reading order. Every cell that holds anything lies in one of them.
func Split(s *sheet.Sheet, words Words) []*Block {
	top := &splitter{Words: words, sheet: s, spans: s.IndexSpans()}
	top.lines = make([]Line, 0, len(s.Rows))
	for i := range s.Rows {
		if !isRule(s.Rows[i].Cells) && !isLetters(s.Rows[i].Cells) {
			top.lines = append(top.lines, Line{Row: &s.Rows[i], To: sheet.MaxColumns})
		}
	}
	return top.run()
}

// isRule reports whether a row is empty, or a line drawn with dashes.
func isRule(cells []string) bool {
	for _, cell := range cells {
		if strings.Trim(cell, "-=:`_") != "" {
			return false
		}
	}
	return true
}

func (s *splitter) run() []*Block {
	for i := range s.lines {
		s.lines[i].Apart = i == 0 || s.lines[i].Line > s.lines[i-1].Line+1 && !s.follows(i)
	}
	for i := 0; i < len(s.lines); {
		i += s.take(i)
	}
	s.close(nil)
	s.addSide(s.left)
	s.addSide(s.right)
	return s.blocks
}

// follows reports whether line i comes right after the one before, which runs over several lines of the file.
func (s *splitter) follows(i int) bool {
	at, _ := s.sheet.Find(s.lines[i].Line)
	return s.lines[i].Adjoins && at > 0 && s.sheet.Rows[at-1].Line == s.lines[i-1].Line
}

// take places the line at i, with those that belong to it, and counts them.
func (s *splitter) take(i int) int {
	h := s.numberedHeaderAt(i)
	if h != nil {
		s.start(h)
		return len(h.lines)
	}
	turned, lines := s.turnedAt(i)
	if turned != nil {
		s.headerIsApart = s.lines[i].Apart
		turned.Captions = s.close(turned)
		s.blocks = append(s.blocks, turned)
		return lines
	}
	h = s.headerAt(i)
	if h != nil {
		s.start(h)
		return len(h.lines)
	}
	line := s.lines[i]
	if s.open == nil {
		s.loose = append(s.loose, line)
		return 1
	}
	line = s.trim(line)
	switch {
	case line.empty():
	case s.isRow(line) && !s.leavesFrame(line):
		s.addRow(line)
	default:
		s.loose = append(s.loose, line)
	}
	return 1
}

// leavesFrame reports whether a line is prose, where the format knows that the open table is one of its tables.
func (s *splitter) leavesFrame(line Line) bool {
	return len(s.open.Header) > 0 && s.sheet.IsFramed(s.open.Header[0].Line) && !s.sheet.IsFramed(line.Line)
}

// trim sends what stands beside the open table to the sides, and gives the rest of the line.
func (s *splitter) trim(line Line) Line {
	t := s.open
	left := line.within(0, t.Left)
	if t.hasLeft && !left.empty() {
		s.left = append(s.left, left)
		line = line.within(t.Left, line.To)
	}
	end := t.Right
	for !t.hasRight && line.Cell(end) != "" {
		end++
	}
	margin := line.within(end, line.To)
	if margin.empty() {
		return line
	}
	// A bare number in the margin may have slipped out of its row.
	hasText := slices.ContainsFunc(margin.Texts(), func(text string) bool { return !IsFigure(text) })
	if !t.hasRight && (!hasText || line.within(0, end).empty()) {
		return line
	}
	s.right = append(s.right, margin)
	return line.within(line.From, end)
}

func (s *splitter) addRow(line Line) {
	for _, text := range s.loose {
		text.IsText = true
		s.open.Body = append(s.open.Body, text)
	}
	s.loose = nil
	s.open.Body = append(s.open.Body, line)
	s.open.learn(line)
}

// start opens a table at a header, unless that only repeats the open table's.
func (s *splitter) start(h *header) {
	if s.open != nil && len(s.loose) == 0 && s.open.repeatedBy(h) {
		for _, line := range h.lines {
			s.open.Repeats = append(s.open.Repeats, s.trim(line))
		}
		return
	}
	next := &openTable{
		Block:    &Block{Sheet: s.sheet, Spans: s.spans, Left: h.left, Right: h.right},
		hasLeft:  h.hasLeft,
		hasRight: h.hasRight,
	}
	next.IsLiteral = s.HeadsLiteral(h.lines[0].Texts())
	lines := slices.Concat(s.takeGroupTitles(h), h.lines)
	s.shareCaptions(h)
	next.Captions = s.close(next.Block)
	s.open = next
	for _, line := range lines {
		next.Header = append(next.Header, s.trim(line))
	}
	s.blocks = append(s.blocks, next.Block)
}

// addSide splits what stood beside the tables. Loose lines go to the table that they stand beside.
func (s *splitter) addSide(lines []Line) {
	if len(lines) == 0 {
		return
	}
	blocks := []*Block{{Sheet: s.sheet, Spans: s.spans, Loose: lines}}
	if s.depth < deepestSide {
		side := &splitter{Words: s.Words, sheet: s.sheet, spans: s.spans, lines: lines, depth: s.depth + 1}
		blocks = side.run()
	}
	tables := slices.DeleteFunc(slices.Clone(s.blocks), func(b *Block) bool { return !b.IsTable() })
	slices.SortStableFunc(tables, func(a, b *Block) int { return a.FirstLine() - b.FirstLine() })
	for _, b := range blocks {
		if b.IsTable() {
			s.blocks = append(s.blocks, b)
			continue
		}
		for _, line := range b.Loose {
			below, _ := slices.BinarySearchFunc(tables, line.Line+1, compareTop)
			owner := tables[max(0, below-1)]
			owner.Beside = append(owner.Beside, line)
		}
	}
}

func (b *Block) top() int {
	if len(b.Captions) > 0 {
		return b.Captions[0].Line
	}
	return b.FirstLine()
}

func compareTop(b *Block, line int) int { return b.top() - line }
