package pdfgrid

import (
	"slices"
	"strings"
	"unicode"

	"github.com/plimit/plimit/core/input/sheet"
)

const (
	// maxRowGapEm is the widest step from one line of a table to the next.
	maxRowGapEm = 3.4
	// maxLooseLines is the most lines with no number between two rows, apart from the wrapped lines of cells.
	maxLooseLines = 3
	// maxHeaderLines is the most baselines in a header.
	maxHeaderLines = 16
	// maxTitleShare is the most of a table's width that the title of a group of columns takes.
	maxTitleShare = 0.7
	// sameSizeRatio is how much the sizes of two lines of one header may differ.
	sameSizeRatio = 1.12
	// minHeadlessRows is the fewest rows of numbers that make a table with no header.
	minHeadlessRows = 3
)

// flowing is the lines of one turn that are outside the ruled tables.
type flowing struct {
	*page
	turn  turn
	lines []printed
	// rules are the edges that run along the lines, in the view of the turn.
	rules []edge
}

// flow gives lines as tables where they align as one, and otherwise as prose.
func (p *page) flow(t turn, letters []*letter) []*block {
	if len(letters) == 0 {
		return nil
	}
	f := flowing{page: p, turn: t, rules: p.rulesAlong(t)}
	for _, l := range appendLines(nil, letters) {
		f.lines = append(f.lines, p.printedOf(l))
	}
	linkPieces(f.lines)

	var blocks []*block
	done := 0
	addProse := func(end int) {
		for ; done < end; done++ {
			blocks = append(blocks, p.proseOf(f.lines[done], t))
		}
	}
	for i := 0; i < len(f.lines); i++ {
		if !f.lines[i].isData() {
			continue
		}
		r := f.bodyFrom(i)
		f.addHeader(&r, done)
		if f.isTable(&r, len(blocks) == 0) {
			addProse(r.start)
			blocks = append(blocks, f.tabulate(r))
			done = r.end
		}
		i = r.lastData
	}
	addProse(len(f.lines))
	return blocks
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

// isData reports whether a line could be a row of numbers. The number of an item in a list does not count.
func (l printed) isData() bool {
	return slices.ContainsFunc(l.pieces[1:], func(p piece) bool { return isValue(p.text) })
}

// isValue reports whether text is a number, alone or with a tolerance or a unit of power or SAR.
func isValue(text string) bool {
	for _, unit := range [...]string{"dBm", "mW", "W/kg", "dB"} {
		text = strings.TrimSuffix(text, unit)
	}
	value, _, _ := strings.Cut(text, "±")
	return isNumber(value)
}

// region is the lines of what may be a table, from start up to end.
type region struct {
	start, firstData, lastData, end int
	dataLines                       int
	// columns are where the pieces of the lines of data lie.
	columns   []extent
	hasHeader bool
}

func (r *region) width() extent { return r.columns[0].with(r.columns[len(r.columns)-1]) }

func (f *flowing) isCloseBelow(i int) bool {
	return f.lines[i].base-f.lines[i-1].base <= maxRowGapEm*min(f.lines[i].size, f.lines[i-1].size)
}

// bodyFrom gives the lines that align with a line of data, from there down.
func (f *flowing) bodyFrom(first int) region {
	r := region{start: first, firstData: first, lastData: first, end: first + 1, dataLines: 1}
	r.columns = addColumns(nil, f.lines[first].pieces)
	loose := 0
	for i := first + 1; i < len(f.lines) && f.isCloseBelow(i) && loose <= maxLooseLines; i++ {
		l := f.lines[i]
		switch {
		case pageCounter.MatchString(l.text()) || l.isData() && !fits(l.pieces, r.columns):
			loose = maxLooseLines + 1
		case l.isData():
			r.columns = addColumns(r.columns, l.pieces)
			r.lastData, r.end, loose = i, i+1, 0
			r.dataLines++
		case f.isHeaderOver(i, r):
			loose = maxLooseLines + 1
		case !f.isWrapped(i) && !isFiller(l, r.columns):
			loose++
		case r.end == i:
			r.end++
		}
	}
	r.columns = columnsOf(f.lines[first : r.lastData+1])
	return r
}

// isWrapped reports whether all of a line belongs to cells that start higher up, or that lie lower than their row.
func (f *flowing) isWrapped(i int) bool {
	above := f.lines[i-1]
	return f.lines[i].base-above.base < f.lines[i].size ||
		!slices.ContainsFunc(f.lines[i].pieces, func(p piece) bool { return !p.continues })
}

// isFiller reports whether a line is a row with no number in it.
func isFiller(l printed, columns []extent) bool {
	return 2*len(l.pieces) > len(columns) && len(l.pieces) > 2 && fits(l.pieces, columns)
}

// isHeaderOver reports whether a line has words in most of the columns where the last row has numbers.
func (f *flowing) isHeaderOver(i int, r region) bool {
	pieces := f.lines[i].pieces
	numbers, titles := 0, 0
	for _, number := range f.lines[r.lastData].pieces {
		if !isValue(number.text) {
			continue
		}
		numbers++
		k, _ := slices.BinarySearchFunc(pieces, number.x.lo, func(p piece, at float32) int { return compare(p.x.hi, at) })
		if k < len(pieces) && pieces[k].x.overlap(number.x) > 0 && !pieces[k].continues && isWord(pieces[k].text) {
			titles++
		}
	}
	return len(pieces) > 1 && 2*titles > numbers
}

func isWord(text string) bool {
	return strings.ContainsFunc(text, unicode.IsLetter) && !slices.Contains([]string{"N/A", "n/a", "NA"}, text)
}

// fits reports whether most of a line's pieces lie in a column each, or between columns.
func fits(pieces []piece, columns []extent) bool {
	misfits, matches, previous := 0, 0, -1
	for _, p := range pieces {
		first, end := overlapped(columns, p.x)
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
	return matches >= misfits && (matches > 0 || len(pieces) < len(columns))
}

// addColumns widens the column that each piece lies in, or adds one. A piece across several changes nothing.
func addColumns(columns []extent, pieces []piece) []extent {
	for _, p := range pieces {
		first, end := overlapped(columns, p.x)
		switch {
		case end-first == 1:
			columns[first] = columns[first].with(p.x)
		case end == first && len(columns) <= sheet.MaxColumns:
			columns = slices.Insert(columns, first, p.x)
		}
	}
	return columns
}

// columnsOf takes the narrowest pieces first, so that one which spans columns cannot join them.
func columnsOf(lines []printed) []extent {
	var pieces []piece
	for _, l := range lines {
		if l.isData() {
			pieces = append(pieces, l.pieces...)
		}
	}
	slices.SortStableFunc(pieces, func(a, b piece) int { return compare(a.x.length(), b.x.length()) })
	return addColumns(nil, pieces)
}

// addHeader takes in the lines above a body that are the titles of its columns. It goes no higher than top.
func (f *flowing) addHeader(r *region, top int) {
	titled := make([]bool, len(r.columns))
	start := r.start
	for i := r.start - 1; i >= max(top, r.firstData-maxHeaderLines) && f.isCloseBelow(i+1); i-- {
		l := f.lines[i]
		isAbove := slices.Contains(titled, true)
		if isCondition(l) || isAbove && !f.topsHeader(i, r) || !isAbove && len(l.pieces) > 1 && !isTitles(l, r) {
			break
		}
		if len(l.pieces) == 1 && !isAbove {
			continue // a sub-heading, or the end of a title
		}
		start = i
		for _, p := range l.pieces {
			first, _ := overlapped(r.columns, p.x)
			titled[min(first, len(titled)-1)] = true
		}
	}
	titles := len(slices.DeleteFunc(titled, func(is bool) bool { return !is }))
	r.hasHeader = titles > 1 && 2*titles >= len(r.columns)
	if r.hasHeader {
		r.start = start
	}
	for r.start > top && slices.ContainsFunc(f.lines[r.start].pieces, func(p piece) bool { return p.continues }) &&
		!r.hasHeader && r.firstData-r.start < maxLooseLines {
		r.start--
	}
}

// isCondition reports whether a line is labels with their values, or counts the pages.
func isCondition(l printed) bool {
	return strings.HasSuffix(l.pieces[0].text, ":") || pageCounter.MatchString(l.text())
}

func isTitles(l printed, r *region) bool {
	return !slices.ContainsFunc(l.pieces, func(p piece) bool { return p.x.length() > maxTitleShare*r.width().length() })
}

// topsHeader reports whether a line above some of a header is more of it, and no caption.
func (f *flowing) topsHeader(i int, r *region) bool {
	l, below := f.lines[i], f.lines[i+1]
	if !isTitles(l, r) || max(l.size, below.size) > sameSizeRatio*min(l.size, below.size) {
		return false
	}
	only := l.pieces[0]
	// A caption is painted before all of its table.
	for _, lower := range f.lines[i+1 : r.firstData] {
		if lower.pieces[0].letters[0].index < only.letters[0].index {
			return true
		}
	}
	_, isRuledOff := f.ruleAcross(r.width(), extent{l.base, below.base - ascentEm*below.size/2})
	if len(l.pieces) > 1 {
		_, isRuledAbove := f.ruleAcross(r.width(), extent{l.base - maxRowGapEm*l.size, l.base})
		return (!isRuledOff || isRuledAbove) && below.base-l.base < (maxLeadingEm+1)*l.size
	}
	first, end := overlapped(r.columns, only.x)
	isCentred := abs(only.x.middle()-r.width().middle()) < 2*l.size
	switch {
	case isRuledOff || below.base-l.base > (maxLeadingEm+1)*l.size:
		return false
	case only.next != nil && end-first <= 1 && only.next.base-l.base <= tightLeadingEm*l.size:
		return true
	}
	return first > 0 && (!isCentred || end-first <= 1 && below.base-l.base <= tightLeadingEm*l.size)
}

// isTable asks for a header, for the columns of a table that the page before left open, or for rows of several
// numbers. Labels with their values are none of these.
func (f *flowing) isTable(r *region, isFirst bool) bool {
	runsOn := isFirst && r.start <= maxRunningRows && f.openColumns != nil && liesIn(r.columns, f.openColumns)
	if runsOn {
		r.columns = slices.Clone(f.openColumns)
		for _, l := range f.lines[r.firstData : r.lastData+1] {
			if l.isData() {
				r.columns = addColumns(r.columns, l.pieces)
			}
		}
		return true
	}
	if r.dataLines == 1 {
		// A header may number its columns.
		numbersColumns := !slices.ContainsFunc(f.lines[r.firstData].pieces, func(p piece) bool { return isDecimal(p.text) })
		return r.hasHeader && len(r.columns) > 2 && !numbersColumns
	}
	rows := 0
	for _, l := range f.lines[r.firstData : r.lastData+1] {
		values := slices.DeleteFunc(slices.Clone(l.pieces[1:]), func(p piece) bool { return !isValue(p.text) })
		if len(values) > 1 && !isCondition(l) {
			rows++
		}
	}
	return len(r.columns) > 1 && r.hasHeader && !isCondition(f.lines[r.firstData]) || rows >= minHeadlessRows
}

// liesIn reports whether each column is one of the open ones, and most of those are there.
func liesIn(columns, open []extent) bool {
	previous := -1
	for _, column := range columns {
		first, end := overlapped(open, column)
		if end-first != 1 || first == previous {
			return false
		}
		previous = first
	}
	return 2*len(columns) >= len(open)
}

// openColumnsOf gives the columns of an unruled table, if at most a running foot follows it.
func openColumnsOf(blocks []*block) []extent {
	for i := len(blocks) - 1; i >= max(0, len(blocks)-1-maxRunningRows); i-- {
		if blocks[i].style == aligned {
			return blocks[i].cores
		}
	}
	return nil
}
