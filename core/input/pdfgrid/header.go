package pdfgrid

import (
	"slices"
	"strconv"

	"github.com/plimit/plimit/core/input/internal/caption"
)

// markNumbering finds the rows that number columns: small whole numbers that rise, each with a title under it.
func markNumbering(rows []textRow) {
	const maxNumber, minNumbers = 20, 2
	for i := range rows {
		count, previous := 0, 0
		hasTitles := i+1 < len(rows) && len(rows[i+1].chunks) > 1 && rows[i+1].isWords()
		for _, c := range rows[i].chunks {
			if !c.isValue() {
				continue
			}
			number, err := strconv.Atoi(c.first.text)
			isOver := func(title *chunk) bool {
				return isFlush(title.x, c.x, c.size()) && title.y.lo-c.y.hi < 2*c.size()
			}
			if err != nil || number <= previous || number > maxNumber ||
				len(c.lines) == 1 && (!hasTitles || !slices.ContainsFunc(rows[i+1].chunks, isOver)) {
				count = 0
				break
			}
			count, previous = count+1, number
		}
		rows[i].numbersColumns = count >= minNumbers
	}
}

// addHeader takes in the rows above a body that are the titles of its columns. It goes no higher than top.
func (f *flowing) addHeader(r *region, top int) {
	isNear := func(i int) bool { return i >= top && f.follows(i+1) && !f.rows[i].isAside() }
	// Sub-headings and rows with no number may lie between.
	body := r.body
	for isNear(body-1) && r.body-body < maxHeaderRows && f.isBodyAbove(body-1, r) {
		body--
	}
	start := body
	for isNear(start-1) && body-start < maxHeaderRows && f.isHeaderRow(start-1, start < body, r) {
		start--
	}
	titles := 0
	for _, row := range f.rows[start:body] {
		titles += len(row.chunks)
	}
	if titles > 1 && 2*titles >= len(r.columns) {
		r.start, r.body = start, body
		r.columns = columnsOf(f.rows[body:r.end])
	}
}

func (f *flowing) isBodyAbove(i int, r *region) bool {
	row := f.rows[i]
	if len(row.chunks) == 1 {
		return !row.chunks[0].isBracketed()
	}
	hasPlaceholder := slices.ContainsFunc(row.chunks[1:], func(c *chunk) bool { return isPlaceholder(c.first.text) })
	return (hasPlaceholder || isDecimal(row.chunks[0].first.text)) && fits(row.chunks, r.columns)
}

// isHeaderRow reports whether a row holds titles. Above others, it must be no caption.
func (f *flowing) isHeaderRow(i int, isAbove bool, r *region) bool {
	row, below := f.rows[i], f.rows[i+1]
	width := r.width()
	isLong := func(c *chunk) bool { return c.x.length() > maxTitleShare*width.grown(row.size()).length() }
	if slices.ContainsFunc(row.chunks, isLong) && len(row.chunks) < len(r.columns) {
		return false
	}
	// A title that is merged downward lies beside the row below.
	if !isAbove || slices.ContainsFunc(row.chunks, func(c *chunk) bool { return c.y.hi > below.y.lo+c.size()/4 }) {
		return true
	}
	if f.gapAbove(i+1) > maxTitleGapEm || max(row.size(), below.size()) > sameSizeRatio*min(row.size(), below.size()) {
		return false
	}
	_, isRuledOff := f.ruleAcross(width, extent{row.y.middle(), below.y.middle()})
	_, isRuledAbove := f.ruleAcross(width, extent{row.y.lo - maxTitleGapEm*row.size(), row.y.middle()})
	if len(row.chunks) > 1 {
		return !isRuledOff || isRuledAbove
	}
	return !isRuledOff && (isRuledAbove || !f.isCaption(i, r))
}

// isCaption reports whether a text by itself above a header stands at its left or in its middle, as no title of some
// of its columns does.
func (f *flowing) isCaption(i int, r *region) bool {
	only, below := f.rows[i].chunks[0], f.rows[i+1].chunks
	width := r.width().with(below[0].x).with(below[len(below)-1].x)
	if only.x.lo < width.lo+flushEm*only.size() || caption.IsOfTable(only.first.text) {
		return true
	}
	first, end := overlapped(r.columns, only.x)
	isFirstLine := end-first <= 1 && f.gapAbove(i+1) <= tightLeadingEm-1
	offCentre := min(abs(only.x.middle()-width.middle()), abs(only.x.middle()-f.turn.view(f.bounds).x.middle()))
	return offCentre < 2*only.size() && !isFirstLine
}

// spreadTitles gives the title of a group all of its columns: those beside it that have no title at its height or
// above, and one lower down.
func (t *layout) spreadTitles() {
	width := len(t.columns)
	// leaves are the columns with their own titles, and lowest the row of each one's lowest title.
	leaves := slices.Clone(t.columns)
	lowest := make([]int, width)
	for i, row := range t.rows[:t.headerRows] {
		for _, c := range row {
			if c.endColumn-c.column == 1 {
				lowest[c.column], leaves[c.column] = i, t.columns[c.column].with(c.x)
			}
		}
	}
	// A group lies within the group above it.
	parents := make([]*chunk, width)
	for i, row := range t.rows[:max(0, t.headerRows-1)] {
		for k, c := range row {
			isOpen := func(column int) bool { return lowest[column] > i && parents[column] == parents[c.column] }
			if isOpen(c.column) {
				first, end := openAround(row, k, width, isOpen)
				t.spread(c, leaves, first, end, t.rows[i+1])
			}
		}
		for _, c := range row {
			for column := c.column; column < c.endColumn; column++ {
				parents[column] = c
			}
		}
	}
}

// openAround gives the columns of the title k of a row, with the open ones between it and its neighbours.
func openAround(row []*chunk, k, width int, isOpen func(column int) bool) (first, end int) {
	low, high := 0, width
	if k > 0 {
		low = row[k-1].endColumn
	}
	if k+1 < len(row) {
		high = row[k+1].column
	}
	first, end = row[k].column, row[k].endColumn
	for first > low && isOpen(first-1) {
		first--
	}
	for end < high && isOpen(end) {
		end++
	}
	return first, end
}

// spread picks a title's columns, from first up to end: those that a short rule under it marks, those from its left
// edge on, or those that it is the middle of.
func (t *layout) spread(c *chunk, leaves []extent, first, end int, below []*chunk) {
	size := c.size()
	rule, isRuled := t.ruleAcross(c.x, extent{c.y.hi - descentEm*size, c.y.hi + size})
	from, to := overlapped(t.columns, rule.along)
	if isRuled && from >= first && to <= end && to-from > 1 && from <= c.column && to >= c.endColumn {
		c.column, c.endColumn = from, to
		return
	}
	own := leaves[c.column]
	isAtLeft := abs(c.x.lo-own.lo) <= flushEm*size
	isOverOne := c.endColumn-c.column == 1 && isFlush(c.x, own, size)
	step := below[0].first.base - c.lines[len(c.lines)-1].base()
	if isOverOne && step <= tightLeadingEm*size {
		return // the first line of one column's title
	}
	best, bestOff := [2]int{c.column, c.endColumn}, float32(maxCoordinatePt)
	for from := first; from <= c.column && end-first <= maxGroupColumns; from++ {
		for to := c.endColumn; to <= end; to++ {
			whole := leaves[from].with(leaves[to-1])
			// A title is seldom exactly in the middle of its columns' text, so more of them may be further off.
			off := abs(c.x.middle()-whole.middle()) - groupSlackShare*whole.length()
			if off < bestOff {
				best, bestOff = [2]int{from, to}, off
			}
		}
	}
	if isAtLeft && first == c.column && best[1] < end && startsAt(below, c.x.lo, size) {
		best = [2]int{first, end}
	}
	c.column, c.endColumn = best[0], best[1]
}

const (
	// groupSlackShare is how far off the middle of its columns a title may be, as a share of their width.
	groupSlackShare = 0.1
	maxGroupColumns = 40
)

func startsAt(row []*chunk, at, size float32) bool {
	return slices.ContainsFunc(row, func(c *chunk) bool { return abs(c.x.lo-at) <= flushEm*size/4 })
}

// stackHeader joins titles that stand over the same columns, and lifts each to the highest row that it can have.
func (t *layout) stackHeader() {
	above := make([]*chunk, len(t.columns))
	var levels [][]*chunk
	for _, row := range t.rows[:t.headerRows] {
		for _, c := range row {
			top := above[c.column]
			if top != nil && top.column == c.column && top.endColumn == c.endColumn &&
				!slices.ContainsFunc(above[c.column:c.endColumn], func(other *chunk) bool { return other != top }) {
				top.absorb(c)
				continue
			}
			for column := c.column; column < c.endColumn; column++ {
				if above[column] != nil {
					c.row = max(c.row, above[column].row+1)
				}
				above[column] = c
			}
			if c.row == len(levels) {
				levels = append(levels, nil)
			}
			levels[c.row] = append(levels[c.row], c)
		}
	}
	t.rows = slices.Concat(levels, t.rows[t.headerRows:])
	t.headerRows = len(levels)
	for _, level := range slices.Backward(levels) {
		t.middles = slices.Insert(t.middles, 0, textRowOf(level).y.middle())
	}
}
