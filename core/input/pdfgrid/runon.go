package pdfgrid

import "slices"

const (
	// sameEdgePt is how far the edge of a column may move from page to page, beside a shift of the whole table.
	sameEdgePt = 3.5
	// maxHeaderRows is the most rows that are looked at as a repeated header.
	maxHeaderRows = 8
)

// withoutHead gives a page's blocks as they are if a table runs on to it: without the prose that only repeats the top
// of the page before.
func (l *leaf) withoutHead() []*block {
	blocks := l.blocks
	for len(blocks) > 1 && blocks[0].recurs && blocks[0].style == prose {
		blocks = blocks[1:]
	}
	return blocks
}

// withoutFoot does the same for the bottom of a page. It also makes a header of the prose that may be one.
func (l *leaf) withoutFoot() []*block {
	blocks := l.blocks
	isLast := func(is func(b *block) bool) bool {
		return len(blocks) > 0 && blocks[len(blocks)-1].style == prose && is(blocks[len(blocks)-1])
	}
	isOrphaned := func(b *block) bool {
		return l.orphan != nil && b.turn == l.orphan.turn && l.orphan.box().y.has(b.rows[0].middle())
	}
	for isLast(func(b *block) bool { return b.recurs && !isOrphaned(b) }) {
		blocks = blocks[:len(blocks)-1]
	}
	if !isLast(isOrphaned) {
		return blocks
	}
	for isLast(isOrphaned) {
		blocks = blocks[:len(blocks)-1]
	}
	return append(slices.Clip(blocks), l.orphan)
}

// runsOn reports whether the first block of a page continues the table that ended the page before, which began with
// head. If so, it has been given the same columns.
func runsOn(head, before, next *block) bool {
	if next.style == prose || before.style != next.style || before.turn != next.turn || startsAnew(head, before, next) {
		return false
	}
	if next.style == aligned {
		return slices.EqualFunc(before.cores, next.cores, func(a, b extent) bool { return a.overlap(b) > 0 })
	}
	return adoptColumns(before, next)
}

// startsAnew reports whether a table starts with titles of its own, where the one before ended in numbers.
func startsAnew(head, before, next *block) bool {
	if !slices.ContainsFunc(before.row(len(before.rows)-1), hasNumber) || repeatedRows(head, next) > 0 {
		return false
	}
	first := next.row(0)
	titles := 0
	for _, c := range first {
		if hasText(c) {
			titles++
		}
	}
	return !slices.ContainsFunc(first, hasNumber) && titles > 1 && titles >= len(first)-1
}

// repeatedRows counts the first rows of next that repeat those of head.
func repeatedRows(head, next *block) int {
	n := 0
	for n < min(len(head.rows), len(next.rows), maxHeaderRows) && textOf(head.row(n)) == textOf(next.row(n)) {
		n++
	}
	return n
}

// adoptColumns gives next the columns of before, if each of its edges is one of theirs and it lacks few of them.
func adoptColumns(before, next *block) bool {
	const minSharedColumns = 0.6
	shift := next.columns[0].lo - before.columns[0].lo
	edges := []float32{next.columns[0].lo}
	for _, column := range before.columns {
		edges = append(edges, column.hi+shift)
	}
	lines := []int32{0}
	for i, column := range next.columns {
		line := nearest(edges, column.hi)
		if abs(edges[line]-column.hi) > sameEdgePt || int32(line) <= lines[i] {
			return false
		}
		lines = append(lines, int32(line))
	}
	isAsWide := int(lines[len(lines)-1]) == len(before.columns)
	if !isAsWide || float32(len(next.columns)) < minSharedColumns*float32(len(before.columns)) {
		return false
	}
	next.columns = make([]extent, len(before.columns))
	for i := range next.columns {
		next.columns[i] = extent{edges[i], edges[i+1]}
	}
	for i := range next.cells {
		c := &next.cells[i]
		c.column, c.columns = lines[c.column], lines[c.column+c.columns]-lines[c.column]
	}
	return true
}

// cut is a merged cell that a page break has parted. One of its parts is empty.
type cut struct{ above, below *cell }

// habits counts, for each column, its merged cells and its empty ones.
type habits struct{ merges, blanks []int }

// count leaves out the row at the break, the first of the header, and rows that are mostly empty, as totals are.
func (h habits) count(b *block, isAtBreak func(cell) bool) {
	for row := range b.rows {
		cells := b.row(row)
		filled := 0
		for _, c := range cells {
			if hasText(c) {
				filled++
			}
		}
		for _, c := range cells {
			switch {
			case hasText(c) && c.rows > 1 && (row > 0 || isAtBreak(c) || slices.ContainsFunc(cells, hasNumber)):
				h.merges[c.column]++
			case !hasText(c) && !isAtBreak(c) && row > 0 && 2*filled > len(cells):
				h.blanks[c.column]++
			}
		}
	}
}

// cutCells finds the merged cells that run from the last row of before into a row of next. That is safe to say only
// in a column that has merged cells, and no other empty ones.
func cutCells(before, next *block, row int) []cut {
	h := habits{merges: make([]int, len(next.columns)), blanks: make([]int, len(next.columns))}
	isLast := func(c cell) bool { return int(c.row+c.rows) == len(before.rows) }
	h.count(before, isLast)
	h.count(next, func(c cell) bool { return int(c.row) == row })
	lastCells := make([]*cell, len(next.columns))
	for i, c := range before.cells {
		if isLast(c) {
			lastCells[c.column] = &before.cells[i]
		}
	}
	var cuts []cut
	first := next.row(row)
	for i := range first {
		below := &first[i]
		above := lastCells[below.column]
		if above == nil || above.columns != below.columns || hasText(*above) == hasText(*below) {
			continue
		}
		// In an unruled table, an empty cell of several rows is only a gap.
		isMerged := next.style == ruled && (above.rows > 1 || below.rows > 1)
		isHeader := above.row == 0 && !slices.ContainsFunc(before.cells, hasNumber)
		if h.blanks[below.column] == 0 && (isMerged || h.merges[below.column] > 0) && !isHeader {
			cuts = append(cuts, cut{above, below})
		}
	}
	return cuts
}

// carryOn mends the merged cells that a page break has cut. With a repeated header between its parts, each is given
// the text. Otherwise joined notes the cell that the lower part belongs to.
func carryOn(head, before, next *block, joined map[*cell]*cell) {
	headerRows := repeatedRows(head, next)
	for _, c := range cutCells(before, next, headerRows) {
		whole := c.above
		if joined[whole] != nil {
			whole = joined[whole]
		}
		if hasText(*c.below) {
			c.above.content, whole.content = c.below.content, c.below.content
		}
		c.below.content = c.above.content
		if headerRows == 0 {
			joined[c.below] = whole
		}
	}
}
