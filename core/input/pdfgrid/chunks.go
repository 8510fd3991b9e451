package pdfgrid

import (
	"slices"
	"strings"
)

// Word processors and browsers paint a table cell by cell, and a merged cell with its first row. So the order of the
// letters tells the wrapped lines of a cell from the next row, where their places alone cannot.

const (
	// maxLeadingEm is the widest step from line to line of a paragraph, and tightLeadingEm that of single spacing.
	maxLeadingEm, tightLeadingEm = 1.9, 1.27
	// flushEm is how far the lines of a cell may differ at their left, middle or right.
	flushEm = 0.35
)

// linkPieces finds the pieces that are the next line of a cell.
func linkPieces(lines []printed) {
	var painted []*piece
	for i := range lines {
		for k := range lines[i].pieces {
			lines[i].pieces[k].line = &lines[i]
			painted = append(painted, &lines[i].pieces[k])
		}
	}
	slices.SortFunc(painted, func(a, b *piece) int { return int(a.letters[0].index - b.letters[0].index) })
	for i := 1; i < len(painted); i++ {
		a, b := painted[i-1], painted[i]
		// With the rest of b's line painted next, b may as well start a row.
		mayStartRow := i+1 < len(painted) && painted[i+1].line == b.line
		if wrapsTo(a, b) && (!mayStartRow || isTightWrap(a, b)) {
			a.next, b.continues = b, true
		}
	}
}

func wrapsTo(a, b *piece) bool {
	size := max(a.line.size, b.line.size)
	step := b.base - a.base
	off := min(abs(a.x.lo-b.x.lo), abs(a.x.middle()-b.x.middle()), abs(a.x.hi-b.x.hi))
	return step > size/2 && step <= maxLeadingEm*size && off <= flushEm*size && !(isValue(a.text) && isValue(b.text))
}

func isTightWrap(a, b *piece) bool {
	isSubHeading := len(a.line.pieces) == 1 && b == &b.line.pieces[0] && b.line.isData() && !a.continues
	covered := 0
	for _, p := range b.line.pieces {
		if p.x.overlap(a.x) > 0 {
			covered++
		}
	}
	return b.base-a.base <= tightLeadingEm*a.line.size && !isSubHeading && covered == 1
}

// chunk is the text of one cell of an unruled table.
type chunk struct {
	box
	lines []line
	// first is the topmost of its pieces.
	first *piece
	// row, column and the ends that follow them place it.
	row, endRow, column, endColumn int
}

// chunksOf gives the cells of some lines, in the order in which they were painted.
func chunksOf(lines []printed) []*chunk {
	var chunks []*chunk
	top, bottom := lines[0].base, lines[len(lines)-1].base
	seen := map[*piece]bool{}
	for i := range lines {
		for k := range lines[i].pieces {
			p := &lines[i].pieces[k]
			if seen[p] {
				continue
			}
			c := &chunk{box: p.box, first: p}
			for ; p != nil && (extent{top, bottom}).has(p.line.base); p = p.next {
				seen[p] = p.continues
				c.x, c.y = c.x.with(p.x), c.y.with(p.y)
				c.lines = append(c.lines, p.letters)
			}
			chunks = append(chunks, c)
		}
	}
	slices.SortFunc(chunks, func(a, b *chunk) int { return int(a.lines[0][0].index - b.lines[0][0].index) })
	return chunks
}

func (c *chunk) isValue() bool { return isValue(c.first.text) }

func (c *chunk) size() float32 { return c.first.line.size }

// absorb stacks the text of a lower chunk under that of c.
func (c *chunk) absorb(lower *chunk) {
	c.lines = append(c.lines, lower.lines...)
	c.x, c.y = c.x.with(lower.x), c.y.with(lower.y)
	lower.lines = nil
}

// rowsOf parts chunks into rows: by the order of painting if that runs down the page, and else line by line.
func rowsOf(chunks []*chunk) [][]*chunk {
	rows := partRows(chunks, func(row []*chunk, c *chunk) bool {
		before := row[len(row)-1]
		isBanner := len(row) == 1 && c.y.lo > before.y.hi-descentEm*c.size()
		return c.x.lo < before.x.hi || isBanner
	})
	runsDown := true
	for i := 1; i < len(rows); i++ {
		runsDown = runsDown && middleOf(rows[i]) > middleOf(rows[i-1])
	}
	if runsDown {
		return rows
	}
	slices.SortStableFunc(chunks, func(a, b *chunk) int {
		if a.first.line != b.first.line {
			return compare(a.first.line.base, b.first.line.base)
		}
		return compare(a.x.lo, b.x.lo)
	})
	return partRows(chunks, func(row []*chunk, c *chunk) bool { return c.first.line != row[0].first.line })
}

func partRows(chunks []*chunk, startsRow func(row []*chunk, c *chunk) bool) [][]*chunk {
	var rows [][]*chunk
	start := 0
	for i := 1; i <= len(chunks); i++ {
		if i == len(chunks) || startsRow(chunks[start:i], chunks[i]) {
			rows = append(rows, chunks[start:i:i])
			start = i
		}
	}
	return rows
}

// middleOf gives the height of a row: that of its highest cell, since merged ones lie lower.
func middleOf(row []*chunk) float32 {
	middle := row[0].y.middle()
	for _, c := range row {
		middle = min(middle, c.y.middle())
	}
	return middle
}

func (l printed) text() string {
	if len(l.pieces) == 1 {
		return l.pieces[0].text
	}
	var text strings.Builder
	for _, p := range l.pieces {
		text.WriteString(p.text)
		text.WriteByte(' ')
	}
	return text.String()
}
