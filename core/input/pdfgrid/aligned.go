package pdfgrid

import (
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/sheet"
)

const (
	// maxRowGapEm is the widest gap between two rows of a table, and maxTitleGapEm between two of its header.
	maxRowGapEm, maxTitleGapEm = 2.6, 1.5
	// Between two rows of minWideCells or more, the gap may be maxWideGapEm.
	minWideCells, maxWideGapEm = 4, 9
	// maxLooseRows is the most sub-headings and notes between two rows of a table.
	maxLooseRows = 2
	// maxTitleShare is the most of a table's width that the title of a group of columns takes.
	maxTitleShare = 0.75
	// sameSizeRatio is how much the sizes of two rows of one header may differ.
	sameSizeRatio = 1.15
	// minHeadlessRows is the fewest rows of numbers that make a table with no header.
	minHeadlessRows = 3
)

// flowing is the lines of one turn that are outside the ruled tables.
type flowing struct {
	*page
	turn turn
	rows []textRow
	// rules are the edges that run along the lines, in the view of the turn.
	rules []edge
}

// flow gives lines as tables where they align as one, and otherwise as prose.
func (p *page) flow(t turn, letters []*letter) []*block {
	if len(letters) == 0 {
		return nil
	}
	f := flowing{page: p, turn: t, rules: p.rulesAlong(t)}
	var lines []printed
	for _, l := range appendLines(nil, letters) {
		lines = append(lines, p.printedOf(l))
	}
	f.rows = rowsOf(chunksOf(lines))
	markNumbering(f.rows)

	blocks, done := f.tables()
	for _, l := range lines {
		l.pieces = slices.DeleteFunc(l.pieces, func(one piece) bool { return one.letters[0].taken })
		if len(l.pieces) > 0 {
			blocks = append(blocks, p.proseOf(l, t))
		}
	}
	orphan, isFound := f.orphanedHeader(done)
	if isFound {
		p.orphan = f.tabulate(orphan)
	}
	return blocks
}

// tables also gives the row at which the last one ends.
func (f *flowing) tables() (tables []*block, done int) {
	for i := 0; i < len(f.rows); i++ {
		if !f.rows[i].isData() {
			continue
		}
		r := f.bodyFrom(i)
		f.addHeader(&r, done)
		if tables == nil && f.continuesOpen(&r) || f.isTable(r) {
			tables = append(tables, f.tabulate(r))
			done = r.end
		}
		i = r.end - 1
	}
	return tables, done
}

func (p *page) rulesAlong(t turn) []edge {
	if t == upright {
		return p.across
	}
	var rules []edge
	for _, e := range p.down {
		b := t.view(box{x: extent{e.at, e.at}, y: e.along})
		if t.isSideways() {
			rules = append(rules, edge{at: b.y.lo, along: b.x})
		}
	}
	slices.SortFunc(rules, func(a, b edge) int { return compare(a.at, b.at) })
	return rules
}

// ruleAcross gives a rule within y that runs along all of x.
func (f *flowing) ruleAcross(x, y extent) (edge, bool) {
	first, end := edgesIn(f.rules, y)
	for _, e := range f.rules[first:min(end, first+maxPerTile)] {
		if e.along.grown(joinPt).covers(x) {
			return e, true
		}
	}
	return edge{}, false
}

// isValue reports whether text is a number, alone or with a tolerance or a unit of power or SAR.
func isValue(text string) bool {
	for _, unit := range [...]string{"dBm", "mW", "W/kg", "dB"} {
		text = strings.TrimSuffix(text, unit)
	}
	value, _, _ := strings.Cut(text, "±")
	return isNumber(value)
}

// isPlaceholder reports whether text stands for no value, or for the one above.
func isPlaceholder(text string) bool {
	return strings.Trim(text, `-–—/"'〃`) == "" || strings.EqualFold(text, "N/A") || text == "NA"
}

// isData reports whether a row could be one of numbers. The number of a heading or of an item does not count.
func (r textRow) isData() bool {
	first := r.chunks[0]
	isNumbered := first.isValue() && !strings.HasSuffix(first.first.text, ".") && len(r.chunks) > 2
	return (isNumbered || slices.ContainsFunc(r.chunks[1:], (*chunk).isValue)) && !r.isAside() && !r.numbersColumns
}

// isAside reports whether a row is a label with its value, or counts the pages.
func (r textRow) isAside() bool {
	isLabel := strings.HasSuffix(r.chunks[0].first.text, ":") && len(r.chunks) <= maxFormPieces
	return isLabel || slices.ContainsFunc(r.chunks, func(c *chunk) bool { return countsPages(c.first.text) })
}

// maxFormPieces is a label, a value and a unit, or two labels with their values.
const maxFormPieces = 4

// isWords reports whether a row has neither a number nor anything in place of one.
func (r textRow) isWords() bool {
	holdsPlace := func(c *chunk) bool { return c.isValue() || isPlaceholder(c.first.text) }
	return r.numbersColumns || !slices.ContainsFunc(r.chunks, holdsPlace)
}

// region is the rows of what may be a table: its header from start, and its body from body up to end.
type region struct {
	start, body, end int
	// columns are where the cells of its rows of numbers lie.
	columns []extent
}

func (r region) width() extent { return r.columns[0].with(r.columns[len(r.columns)-1]) }

// gapAbove is the gap between a row and the one before, in em.
func (f *flowing) gapAbove(i int) float32 {
	return (f.rows[i].y.lo - f.rows[i-1].y.hi) / min(f.rows[i].size(), f.rows[i-1].size())
}

// follows reports whether a row is close enough to the one before to be of its table. Rows of many cells may be tall.
func (f *flowing) follows(i int) bool {
	isWide := min(len(f.rows[i].chunks), len(f.rows[i-1].chunks)) >= minWideCells
	return f.gapAbove(i) <= maxRowGapEm || isWide && f.gapAbove(i) <= maxWideGapEm
}

// bodyFrom gives the rows that align with a row of numbers, from there down to the next header.
func (f *flowing) bodyFrom(first int) region {
	r := region{start: first, body: first, end: first + 1, columns: addColumns(nil, f.rows[first].chunks)}
	for i := first + 1; i < len(f.rows) && i-r.end <= maxLooseRows && f.follows(i); i++ {
		row := f.rows[i]
		isLoose := len(row.chunks) == 1 || row.isWords() && 2*len(row.chunks) < len(r.columns)
		if row.isAside() || !isLoose && (row.isWords() && !f.isWrapOf(i) || !fits(row.chunks, r.columns)) {
			break
		}
		isLoneValue := !row.isWords() && i == r.end && fits(row.chunks, r.columns)
		if !isLoose || isLoneValue || i == r.end && f.isWrapOf(i) {
			r.end = i + 1
		}
		if !isLoose {
			r.columns = addColumns(r.columns, row.chunks)
		}
	}
	r.columns = columnsOf(f.rows[first:r.end])
	if f.isNearFoot(r.end) && f.isSubHeadingAt(r.end) {
		r.end++
	}
	return r
}

// isWrapOf reports whether a row is only the rest of the cells above it, where a file is painted line by line.
func (f *flowing) isWrapOf(i int) bool {
	const tightGapEm = tightLeadingEm - 1
	return f.gapAbove(i) <= tightGapEm && !slices.ContainsFunc(f.rows[i].chunks, func(c *chunk) bool {
		isUnder := func(above *chunk) bool { return isFlush(above.x, c.x, c.size()) }
		return !c.isBracketed() || !slices.ContainsFunc(f.rows[i-1].chunks, isUnder)
	})
}

// fits reports whether half of a row's cells touch a column, and two in three of those lie in a column each.
func fits(chunks []*chunk, columns []extent) bool {
	misfits, matches, previous := 0, 0, -1
	for _, c := range chunks {
		first, end := overlapped(columns, c.x)
		switch {
		case end == first:
			continue
		case end-first > 1, first == previous:
			misfits++
		default:
			matches++
		}
		previous = end - 1
	}
	isSpanningLabel := misfits == 1 && matches == len(chunks)-1
	touchesMost := 2*(matches+misfits) >= min(len(chunks), len(columns))
	return matches > 0 && touchesMost && (matches >= 2*misfits || isSpanningLabel)
}

// addColumns widens the column that each cell lies in, or adds one. A cell across several changes nothing.
func addColumns(columns []extent, chunks []*chunk) []extent {
	for _, c := range chunks {
		first, end := overlapped(columns, c.x)
		switch {
		case end-first == 1:
			columns[first] = columns[first].with(c.x)
		case end == first && len(columns) <= sheet.MaxColumns:
			columns = slices.Insert(columns, first, c.x)
		}
	}
	return columns
}

// columnsOf takes the narrowest cells first, so that one which spans columns cannot join them.
func columnsOf(rows []textRow) []extent {
	var chunks []*chunk
	for _, row := range rows {
		if len(row.chunks) > 1 && !row.isWords() {
			chunks = append(chunks, row.chunks...)
		}
	}
	slices.SortStableFunc(chunks, func(a, b *chunk) int { return compare(a.x.length(), b.x.length()) })
	columns := addColumns(nil, chunks)
	return joinRagged(columns, rows)
}

// joinRagged joins neighbouring columns that are one: a text lies across both, and no row has a cell in each.
func joinRagged(columns []extent, rows []textRow) []extent {
	isBridged, isParted := make([]bool, len(columns)), make([]bool, len(columns))
	for _, row := range rows {
		previousEnd := -1
		for _, c := range row.chunks {
			first, end := overlapped(columns, c.x)
			if first == previousEnd && first < len(columns) {
				isParted[first] = true
			}
			for column := first + 1; column < end && len(row.chunks) > 1; column++ {
				isBridged[column] = true
			}
			previousEnd = end
		}
	}
	joined := columns[:1]
	for i, column := range columns[1:] {
		if isBridged[i+1] && !isParted[i+1] {
			joined[len(joined)-1].hi = column.hi
		} else {
			joined = append(joined, column)
		}
	}
	return joined
}

// isTable asks for a header, or for rows of several numbers. Labels with their values have neither.
func (f *flowing) isTable(r region) bool {
	body := f.rows[r.body:r.end]
	if r.start < r.body {
		return len(body) > 1 && len(r.columns) > 1 || len(r.columns) > 2
	}
	rows := 0
	for _, row := range body {
		values := slices.DeleteFunc(slices.Clone(row.chunks[1:]), func(c *chunk) bool { return !c.isValue() })
		if len(values) > 1 {
			rows++
		}
	}
	return rows >= minHeadlessRows
}
