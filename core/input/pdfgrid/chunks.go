package pdfgrid

import (
	"cmp"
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
	// leadingSlackEm is how much the steps between the lines of one cell may differ.
	leadingSlackEm = 0.15
)

// chunk is the text of one cell of an unruled table, or a paragraph.
type chunk struct {
	box
	lines []line
	// first is the topmost of its pieces.
	first *piece
	// row, column and the ends that follow them place it.
	row, endRow, column, endColumn int
}

func chunkOf(p *piece) *chunk { return &chunk{box: p.box, first: p, lines: []line{p.letters}} }

// chunksOf joins the pieces that are the lines of one cell. The chunks are in the order in which they were painted.
func chunksOf(lines []printed) []*chunk {
	var painted []*piece
	for i := range lines {
		for k := range lines[i].pieces {
			lines[i].pieces[k].line = &lines[i]
			painted = append(painted, &lines[i].pieces[k])
		}
	}
	// PDFium gives the objects of one line from left to right, however they were painted.
	slices.SortFunc(painted, func(a, b *piece) int {
		one, other := a.letters[0], b.letters[0]
		return cmp.Or(cmp.Compare(one.object, other.object), cmp.Compare(one.index, other.index))
	})
	var chunks []*chunk
	for i, p := range painted {
		if i > 0 && wraps(painted[i-1:], len(chunks[len(chunks)-1].lines) > 1) {
			chunks[len(chunks)-1].absorb(chunkOf(p))
		} else {
			chunks = append(chunks, chunkOf(p))
		}
	}
	return chunks
}

// wraps reports whether the second of some pieces is the next line of the first, which may itself be a next line.
func wraps(pieces []*piece, isWrapped bool) bool {
	a, b := pieces[0], pieces[1]
	// If the painting goes back up to a's line, b can only be in its cell.
	goesBack := len(pieces) > 2 && pieces[2].line == a.line && pieces[2].x.lo > max(a.x.hi, b.x.hi)
	if goesBack && isNextLine(a, b) && a.x.overlap(b.x) > 0 {
		return true
	}
	introduces := len(a.line.pieces) == 1 && len(b.line.pieces) > 1 && strings.HasSuffix(a.text, ":")
	if !liesUnder(a, b) || introduces {
		return false
	}
	if len(pieces) == 2 {
		return true
	}
	c := pieces[2]
	step, size := b.base-a.base, a.size
	if liesUnder(b, c) && step > c.base-b.base+leadingSlackEm*size {
		return false // b starts a cell of closer lines
	}
	// With the rest of b's line painted next, b may as well start a row.
	if c.line != b.line {
		return true
	}
	isSubHeading := len(a.line.pieces) == 1 && b == &b.line.pieces[0] && !isWrapped &&
		slices.ContainsFunc(b.line.pieces, func(p piece) bool { return isValue(p.text) })
	return step <= tightLeadingEm*size && !isSubHeading && c.x.overlap(a.x) <= 0
}

func liesUnder(a, b *piece) bool { return isNextLine(a, b) && isFlush(a.x, b.x, max(a.size, b.size)) }

// isNextLine never holds of two numbers.
func isNextLine(a, b *piece) bool {
	size := max(a.size, b.size)
	step := b.base - a.base
	return step > size/2 && step <= maxLeadingEm*size && (!isValue(a.text) || !isValue(b.text))
}

func isFlush(a, b extent, size float32) bool {
	return min(abs(a.lo-b.lo), abs(a.middle()-b.middle()), abs(a.hi-b.hi)) <= flushEm*size
}

func (c *chunk) isValue() bool { return isValue(c.first.text) }

// isBracketed reports whether a chunk starts as a unit or a second value does.
func (c *chunk) isBracketed() bool { return c.lines[0][0].r == '(' || c.lines[0][0].r == '[' }

func (c *chunk) size() float32 { return c.first.size }

// absorb stacks the text of a lower chunk under that of c.
func (c *chunk) absorb(lower *chunk) {
	c.lines = append(c.lines, lower.lines...)
	c.x, c.y = c.x.with(lower.x), c.y.with(lower.y)
	lower.lines = nil
}

// textRow is chunks side by side, from the left.
type textRow struct {
	chunks []*chunk
	// y is the extent of all but those that are merged with the rows below, and so lie lower.
	y extent
	// at is the middle of the highest.
	at float32
	// numbersColumns is set where its numbers only count the columns of a header.
	numbersColumns bool
}

func (r textRow) size() float32 { return r.chunks[0].size() }

func textRowOf(chunks []*chunk) textRow {
	highest := slices.MinFunc(chunks, func(a, b *chunk) int { return compare(a.y.middle(), b.y.middle()) })
	y := highest.y
	for _, c := range chunks {
		if isFlush(c.y, highest.y, c.size()) {
			y = y.with(c.y)
		}
	}
	return textRow{chunks: chunks, y: y, at: highest.y.middle()}
}

// rowsOf parts chunks into rows, from the top. A row ends where the painting goes back to the left.
func rowsOf(chunks []*chunk) []textRow {
	var rows []textRow
	for len(chunks) > 0 {
		n := 1
		for n < len(chunks) && chunks[n].x.lo >= chunks[n-1].x.hi {
			n++
		}
		for _, part := range partRun(chunks[:n:n], chunks[n:]) {
			rows = append(rows, textRowOf(part))
		}
		chunks = chunks[n:]
	}
	slices.SortStableFunc(rows, func(a, b textRow) int { return compare(a.at, b.at) })
	return joinLevelRows(rows)
}

// partRun parts chunks that were painted from left to right into rows. Those that lie lower than the highest are its
// merged cells only if the row that is painted next starts below the highest, and no lower than they would reach.
func partRun(run, rest []*chunk) [][]*chunk {
	top := textRowOf(run).y
	lookAhead := rest[:min(len(rest), len(run))]
	isLoose := func(c *chunk) bool {
		if c.y.lo < top.hi-descentEm*c.size() {
			return false
		}
		reach := extent{top.hi - descentEm*c.size(), 2*c.y.middle() - top.lo}
		return !slices.ContainsFunc(lookAhead, func(next *chunk) bool {
			return reach.has(next.y.middle()) && next.y.lo-top.hi < maxRowGapEm*c.size() && next.x.overlap(c.x) < 0
		})
	}
	// A text by itself above a row is a heading.
	isHeading := len(run) > 1 && run[0].y == top && run[1].y.lo >= top.hi-descentEm*run[0].size() &&
		!slices.ContainsFunc(run[1:], func(c *chunk) bool { return c.y.lo < top.middle() })
	if isHeading && len(run) <= maxPerTile {
		return append([][]*chunk{run[:1:1]}, partRun(run[1:], rest)...)
	}
	if len(run) > maxPerTile || !slices.ContainsFunc(run, isLoose) {
		return [][]*chunk{run}
	}
	parts := [][]*chunk{nil}
	for _, c := range run {
		if isLoose(c) {
			parts = append(parts, []*chunk{c})
		} else {
			parts[0] = append(parts[0], c)
		}
	}
	return slices.DeleteFunc(parts, func(part []*chunk) bool { return part == nil })
}

// joinLevelRows joins rows at one height that were painted apart, as in a file that is painted column by column.
func joinLevelRows(rows []textRow) []textRow {
	var joined []textRow
	for len(rows) > 0 {
		n := 1
		chunks := rows[0].chunks
		for ; n < len(rows) && rows[n].at-rows[0].at < flushEm*rows[0].size(); n++ {
			chunks = append(chunks, rows[n].chunks...)
		}
		if n > 1 {
			slices.SortStableFunc(chunks, func(a, b *chunk) int { return compare(a.x.lo, b.x.lo) })
		}
		joined = append(joined, textRow{chunks: chunks, y: rows[0].y, at: rows[0].at})
		rows = rows[n:]
	}
	return joined
}
