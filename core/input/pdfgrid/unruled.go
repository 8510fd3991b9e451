package pdfgrid

import (
	"slices"

	"github.com/plimit/plimit/core/input/sheet"
)

// layout is an unruled table while its cells are given their places.
type layout struct {
	*flowing
	rows [][]*chunk
	// headerRows counts the rows of titles.
	headerRows int
	columns    []extent
	// middles are the heights of the rows.
	middles []float32
}

// tabulate gives a region as a table, and takes its letters.
func (f *flowing) tabulate(r region) *block {
	t := layout{flowing: f, columns: r.columns, headerRows: r.body - r.start}
	for i := r.start; i < r.end; i++ {
		row := f.rows[i]
		for _, c := range row.chunks {
			for _, l := range slices.Concat(c.lines...) {
				l.taken = true
			}
		}
		switch {
		case i > r.body && f.isWrapOf(i):
			t.rows[len(t.rows)-1] = append(t.rows[len(t.rows)-1], row.chunks...)
		case i >= r.body:
			t.rows = append(t.rows, f.partAtColumns(row.chunks, r.columns))
			t.middles = append(t.middles, row.y.middle())
		default:
			t.rows = append(t.rows, row.chunks)
		}
	}
	t.placeColumns()
	t.spreadTitles()
	t.stackHeader()
	t.placeRows()
	return t.block()
}

// partAtColumns parts the cells of a row whose numbers only a space holds apart, each in its own column.
func (p *page) partAtColumns(row []*chunk, columns []extent) (parted []*chunk) {
	spans := func(c *chunk) bool {
		first, end := overlapped(columns, c.x)
		return end-first > 1
	}
	for _, c := range row {
		if len(c.lines) > 1 || len(row) == 1 || !spans(c) {
			parted = append(parted, c)
			continue
		}
		var parts []*chunk
		for _, letters := range p.partedBetween(c.lines[0], columns) {
			parts = append(parts, chunkOf(new(p.pieceOf(letters))))
		}
		if slices.ContainsFunc(parts, spans) || !parts[len(parts)-1].isValue() {
			parts = []*chunk{c}
		}
		parted = append(parted, parts...)
	}
	return parted
}

// partedBetween parts letters at each space that lies between two columns.
func (p *page) partedBetween(l line, columns []extent) []line {
	var parts []line
	start := 0
	for i := 1; i < len(l); i++ {
		left, _ := overlapped(columns, l[i-1].x)
		right, end := overlapped(columns, l[i].x)
		if right > left && end > right && p.isParted(l[i-1], l[i]) {
			parts = append(parts, l[start:i])
			start = i
		}
	}
	return append(parts, l[start:])
}

// placeColumns gives each chunk the columns that it overlaps. A title over no column is that of a neighbour which has
// none, that of both its neighbours, or that of an empty column.
func (t *layout) placeColumns() {
	for row := t.headerRows - 1; row >= 0; row-- {
		for _, c := range t.rows[row] {
			first, end := overlapped(t.columns, c.x)
			if first == end {
				t.placeLoneTitle(c, row, first)
			}
		}
	}
	held := make([]*chunk, len(t.columns))
	for i, row := range t.rows {
		clear(held)
		for _, c := range row {
			t.placeChunk(c, held)
		}
		row = slices.DeleteFunc(row, func(c *chunk) bool { return c.lines == nil })
		slices.SortFunc(row, func(a, b *chunk) int { return a.column - b.column })
		isSubHeading := i >= t.headerRows && len(row) == 1 && (textRow{chunks: row}).isWords()
		if isSubHeading {
			row[0].column, row[0].endColumn = 0, len(t.columns)
		}
		t.rows[i] = row
	}
}

// placeChunk gives a chunk the first columns under it that no other of its row holds, or else joins it to that other.
func (t *layout) placeChunk(c *chunk, held []*chunk) {
	first, end := overlapped(t.columns, c.x)
	if first == end {
		first, end = t.columnsAround(c, first)
	}
	free := slices.Index(held[first:end], nil)
	if free < 0 {
		held[first].absorb(c)
		return
	}
	c.column = first + free
	for c.endColumn = c.column; c.endColumn < end && held[c.endColumn] == nil; c.endColumn++ {
		held[c.endColumn] = c
	}
}

// columnsAround places a chunk that lies before the column next, and overlaps none.
func (t *layout) columnsAround(c *chunk, next int) (first, end int) {
	if next == len(t.columns) || next > 0 && c.x.lo-t.columns[next-1].hi < t.columns[next].lo-c.x.hi {
		return next - 1, next
	}
	return next, next + 1
}

func (t *layout) placeLoneTitle(c *chunk, row, next int) {
	isTitled := func(column int, rows [][]*chunk) bool {
		return column >= 0 && column < len(t.columns) && slices.ContainsFunc(rows, func(row []*chunk) bool {
			return slices.ContainsFunc(row, func(other *chunk) bool { return other.x.overlap(t.columns[column]) > 0 })
		})
	}
	own, lower := t.rows[row:t.headerRows], t.rows[row+1:t.headerRows]
	switch {
	case next < len(t.columns) && !isTitled(next, own) && !isTitled(next, t.rows[:row]):
		t.columns[next] = t.columns[next].with(c.x)
	case next > 0 && !isTitled(next-1, own) && !isTitled(next-1, t.rows[:row]):
		t.columns[next-1] = t.columns[next-1].with(c.x)
	case isTitled(next-1, lower) || isTitled(next, lower):
		// spreadTitles finds its columns.
	case len(t.columns) < sheet.MaxColumns:
		t.columns = slices.Insert(t.columns, next, c.x)
	}
}

// placeRows gives each chunk its row, and the empty cells below it that it is merged with.
func (t *layout) placeRows() {
	next := slices.Repeat([]int{len(t.rows)}, len(t.columns))
	for i, row := range slices.Backward(t.rows) {
		for _, c := range row {
			limit := slices.Min(next[c.column:c.endColumn])
			c.row, c.endRow = i, i+1
			for c.endRow < limit && t.reaches(c, c.endRow) {
				c.endRow++
			}
			for column := c.column; column < c.endColumn; column++ {
				next[column] = i
			}
		}
	}
}

// reaches reports whether a chunk's cell takes in a row: it stands in the middle of both, or the rule over that row
// stops short of it.
func (t *layout) reaches(c *chunk, row int) bool {
	if c.row < t.headerRows {
		return row < t.headerRows
	}
	between := extent{t.middles[row-1], t.middles[row]}
	_, isRuledOff := t.ruleAcross(t.columns[c.column], between)
	_, isRuledElsewhere := t.ruleAcross(t.columns[t.rows[row][len(t.rows[row])-1].column], between)
	reach := 2*c.y.middle() - t.middles[c.row] + between.length()/2
	return !isRuledOff && (isRuledElsewhere || t.middles[row] < reach)
}

func (t *layout) block() *block {
	b := &block{style: aligned, turn: t.turn, cores: t.columns, rows: make([]extent, len(t.rows))}
	b.columns = slices.Clone(t.columns)
	bottoms := slices.Repeat([]float32{-maxCoordinatePt}, len(t.rows))
	for i, row := range t.rows {
		b.rows[i] = extent{t.middles[i], t.middles[i]}.grown(row[0].size() / 2)
		for _, c := range row {
			b.rows[i].lo = min(b.rows[i].lo, c.y.lo)
			bottoms[c.endRow-1] = max(bottoms[c.endRow-1], c.y.hi)
			if c.endColumn == c.column+1 {
				b.columns[c.column] = b.columns[c.column].with(c.x)
			}
			b.cells = append(b.cells, cell{
				content: t.contentOf(c.lines, 0),
				row:     int32(i), rows: int32(c.endRow - i),
				column: int32(c.column), columns: int32(c.endColumn - c.column),
			})
		}
		b.rows[i].hi = max(b.rows[i].hi, bottoms[i])
	}
	b.sortCells()
	b.addGaps()
	return b
}

func (b *block) addGaps() {
	filledTo := make([]int32, len(b.columns))
	addGap := func(column, end int32) {
		if filledTo[column] < end {
			start := filledTo[column]
			b.cells = append(b.cells, cell{row: start, rows: end - start, column: column, columns: 1})
		}
	}
	for _, c := range b.cells {
		for column := c.column; column < c.column+c.columns; column++ {
			addGap(column, c.row)
			filledTo[column] = c.row + c.rows
		}
	}
	for column := range filledTo {
		addGap(int32(column), int32(len(b.rows)))
	}
	b.sortCells()
}
