package pdfgrid

import "slices"

// What follows finds the parts of an unruled table at a page break, which are too little to be told for one alone.

const (
	// minOrphanTitles is the fewest texts side by side that are taken for a header with no rows under it.
	minOrphanTitles = 3
	// footShare is the part of a page, from its bottom, in which the body may end.
	footShare = 0.25
	// maxFootLines is the most lines in a running foot.
	maxFootLines = 4
)

// isNearFoot reports whether there is such a row, and at most a running foot follows it.
func (f *flowing) isNearFoot(i int) bool {
	height := f.turn.view(f.bounds).y
	return i < len(f.rows) && len(f.rows)-i <= maxFootLines+1 && height.hi-f.rows[i].y.hi < footShare*height.length()
}

// isSubHeadingAt reports whether a row is one text, which follows the row above as closely as that follows its own.
func (f *flowing) isSubHeadingAt(i int) bool {
	isLast := i+1 == len(f.rows) || f.gapAbove(i+1) > maxTitleGapEm
	return len(f.rows[i].chunks) == 1 && len(f.rows[i].chunks[0].lines) == 1 && isLast && i > 1 &&
		abs(f.gapAbove(i)-f.gapAbove(i-1)) < leadingSlackEm
}

// orphanedHeader finds titles that end the body of a page, below the row top. Their rows are on the next page.
func (f *flowing) orphanedHeader(top int) (r region, isFound bool) {
	for i := max(top, len(f.rows)-maxFootLines-maxHeaderRows); i < len(f.rows); i++ {
		row := f.rows[i]
		if len(row.chunks) < minOrphanTitles || !row.isWords() || row.isAside() {
			continue
		}
		r = region{start: i, body: i + 1, end: i + 1}
		isClose := func() bool { return r.end < len(f.rows) && f.gapAbove(r.end) < maxTitleGapEm }
		isTitles := func(row textRow) bool {
			return row.isWords() && (len(row.chunks) > 1 || row.chunks[0].isBracketed())
		}
		for ; isClose() && isTitles(f.rows[r.end]); r.end++ {
			r.body++
		}
		if isClose() && len(f.rows[r.end].chunks) == 1 {
			r.end++
		}
		for _, titles := range slices.Backward(f.rows[r.start:r.body]) {
			r.columns = addColumns(r.columns, titles.chunks)
		}
		height := f.turn.view(f.bounds).y
		isFoot := func(i int) bool { return height.hi-f.rows[i].y.lo < marginShare*height.length() }
		return r, !isFoot(i) && (r.end == len(f.rows) || !isClose() && f.isNearFoot(r.end))
	}
	return r, false
}

// continuesOpen gives a region with no header at the top of a page the columns that the page before left open, if it
// lies in them.
func (f *flowing) continuesOpen(r *region) bool {
	if r.start > maxRunningRows || r.start < r.body {
		return false
	}
	for _, open := range f.openColumns {
		columns, isWithin := widened(open, r.columns)
		if !isWithin {
			continue
		}
		r.columns = columns
		for r.body > 0 && f.gapAbove(r.body) < maxTitleGapEm && !f.rows[r.body-1].isAside() &&
			f.isBodyAbove(r.body-1, r) && f.followsHead(r.body-1) {
			r.body--
			r.start--
		}
		return true
	}
	return false
}

// followsHead reports whether a row could be the first of a page's body, or one of the rows after that.
func (f *flowing) followsHead(i int) bool {
	height := f.turn.view(f.bounds).y
	return f.rows[i].y.hi-height.lo > marginShare*height.length() && len(f.rows[i].chunks[0].lines) == 1
}

// widened gives the open columns, each with the one of columns that lies in it. It fails unless all of columns do, and
// most of the open ones have one.
func widened(open, columns []extent) (all []extent, ok bool) {
	all = slices.Clone(open)
	previous := -1
	for _, column := range columns {
		i, end := overlapped(open, column)
		if end-i != 1 || i == previous {
			return nil, false
		}
		all[i], previous = all[i].with(column), i
	}
	return all, 2*len(columns) >= len(open)
}

// openColumnsOf gives the columns of the unruled tables that at most a running foot follows.
func openColumnsOf(blocks []*block) (open [][]extent) {
	for _, b := range slices.Backward(blocks[max(0, len(blocks)-1-maxFootLines):]) {
		if b.style == aligned {
			open = append(open, b.cores)
		}
	}
	return open
}
