package pdfgrid

import "slices"

// alignedEm is how far the baselines of one row may differ from cell to cell.
const alignedEm = 0.4

// splitRows parts each row whose cells hold several lines of numbers, side by side.
func (p *page) splitRows(rooms []room) []room {
	var split []room
	start := 0
	for _, band := range bandsOf(rooms) {
		bases := p.stackedRows(band)
		if bases != nil && split == nil {
			split = slices.Clone(rooms[:start:start])
			split = slices.Grow(split, len(rooms))
		}
		start += len(band)
		switch {
		case bases != nil:
			split = p.splitBand(split, band, bases)
		case split != nil:
			split = append(split, band...)
		}
	}
	if split == nil {
		return rooms
	}
	return split
}

// isStack reports whether most of a room's lines are numbers, each of its own.
func (p *page) isStack(r room) bool {
	if len(r.lines) < 2 {
		return false
	}
	const maxRestLetters = 2
	numbers := 0
	for i, l := range r.lines {
		isRest := i > 0 && 2*len(l) <= len(r.lines[i-1]) && len(l) <= maxRestLetters &&
			isFull(r.lines[i-1], l, r.x.length())
		if !isRest && isNumber(p.contentOf(r.lines[i:i+1], 0).text) {
			numbers++
		}
	}
	return 2*numbers > len(r.lines)
}

// stackedRows gives the lines of the tallest stack in a band, if it has two stacks and all of them align.
func (p *page) stackedRows(band []room) []line {
	var stacks []room
	for _, r := range band {
		if r.y == band[0].y && p.isStack(r) {
			stacks = append(stacks, r)
		}
	}
	if len(stacks) < 2 || band[0].y.lo != band[len(band)-1].y.lo {
		return nil
	}
	tallest := slices.MaxFunc(stacks, func(a, b room) int { return len(a.lines) - len(b.lines) }).lines
	bases := basesOf(tallest)
	if len(band)*len(bases) > maxTiles || !band[0].y.covers(extent{bases[0], bases[len(bases)-1]}) {
		return nil
	}
	for _, r := range stacks {
		if !areAligned(r.lines, bases) {
			return nil
		}
	}
	return tallest
}

func basesOf(lines []line) []float32 {
	bases := make([]float32, len(lines))
	for i, l := range lines {
		bases[i] = l.base()
	}
	return bases
}

func areAligned(lines []line, bases []float32) bool {
	return !slices.ContainsFunc(lines, func(l line) bool {
		return abs(bases[nearest(bases, l.base())]-l.base()) > alignedEm*l.size()
	})
}

func (p *page) splitBand(split, band []room, rows []line) []room {
	bases := basesOf(rows)
	cuts := []float32{band[0].y.lo}
	for i := 1; i < len(rows); i++ {
		between := (rows[i-1].box().y.hi + rows[i].box().y.lo) / 2
		cuts = append(cuts, min(max(between, bases[i-1]), bases[i]))
	}
	cuts = append(cuts, band[0].y.hi)
	if len(slices.Compact(slices.Clone(cuts))) < len(cuts) {
		return append(split, band...)
	}
	for _, r := range band {
		if r.y != band[0].y || p.isForAllRows(r, bases) {
			split = append(split, r)
			continue
		}
		start := len(split)
		for i := range rows {
			split = append(split, room{box: box{x: r.x, y: extent{cuts[i], cuts[i+1]}}})
		}
		for _, l := range r.lines {
			part := &split[start+nearest(bases, l.base())]
			part.lines = append(part.lines, l)
		}
	}
	return split
}

// isForAllRows reports whether a room beside stacks says one thing for all their rows: it is one paragraph, in the
// middle, or a label at the top.
func (p *page) isForAllRows(r room, bases []float32) bool {
	if len(r.lines) == 0 || len(r.lines) == len(bases) && areAligned(r.lines, bases) || p.isStack(r) {
		return false
	}
	own := basesOf(r.lines)
	size := r.lines[0].size()
	for i := 1; i < len(own); i++ {
		if own[i]-own[i-1] > maxLeadingEm*size {
			return false
		}
	}
	offCentre := extent{own[0], own[len(own)-1]}.middle() - extent{bases[0], bases[len(bases)-1]}.middle()
	isLabelAtTop := nearest(bases, own[0]) == 0 && !isNumber(p.contentOf(r.lines, 0).text)
	return abs(offCentre) <= alignedEm*size || isLabelAtTop || r.lines[0][0].turn != upright && len(own) == 1
}

// splitColumns parts each cell across several columns whose text stands in pieces, each within one of them. The rules
// between such cells are missing, or have the colour of their shading.
func (p *page) splitColumns(rooms []room) []room {
	var xs []float32
	for _, r := range rooms {
		xs = append(xs, r.x.lo, r.x.hi)
	}
	slices.Sort(xs)
	xs = slices.Compact(xs)
	count := len(rooms)
	for i := range count {
		parts := p.partsOf(rooms[i], xs[lineOf(xs, rooms[i].x.lo):lineOf(xs, rooms[i].x.hi)+1])
		if parts != nil {
			rooms[i] = parts[0]
			rooms = append(rooms, parts[1:]...)
		}
	}
	if len(rooms) > count {
		sortRooms(rooms)
	}
	return rooms
}

// partsOf gives a room's columns, between the lines xs, if all but at most one of them hold text.
func (p *page) partsOf(r room, xs []float32) []room {
	if len(xs) <= 2 || len(r.lines) == 0 || r.lines[0][0].turn != upright || len(xs) > len(r.letters)+2 {
		return nil
	}
	parts := make([]room, len(xs)-1)
	for i := range parts {
		parts[i].box = box{x: extent{xs[i], xs[i+1]}, y: r.y}
	}
	filled := 0
	for _, l := range r.lines {
		for _, letters := range p.piecesOf(l) {
			x := extentOf(letters)
			part := &parts[min(lineOf(xs, x.middle()), len(parts)-1)]
			if !part.x.grown(collinearPt).covers(x) {
				return nil
			}
			if part.lines == nil {
				filled++
			}
			part.lines = append(part.lines, letters)
		}
	}
	if filled < max(2, len(parts)-1) {
		return nil
	}
	return parts
}

// lacksRules reports whether most rows have a cell with several numbers side by side. The columns of such a table
// are told by how its text aligns.
func (p *page) lacksRules(rooms []room) bool {
	crowded, rows := 0, 0
	for _, band := range bandsOf(rooms) {
		lines, crowdedLines := 0, 0
		for _, r := range band {
			lines = max(lines, len(r.lines))
			crowdedLines = max(crowdedLines, p.crowdedLines(r))
		}
		rows += min(lines, max(1, crowdedLines))
		crowded += crowdedLines
	}
	return crowded > 1 && 2*crowded > rows
}

func (p *page) crowdedLines(r room) (count int) {
	for _, l := range r.lines {
		numbers := 0
		for start, i := 0, 1; i <= len(l); i++ {
			isEnd := i == len(l) && start > 0 || i < len(l) && p.isWideGap(l[i-1], l[i])
			if isEnd && isNumber(p.contentOf([]line{l[start:i]}, 0).text) {
				numbers++
			}
			if isEnd {
				start = i
			}
		}
		if numbers > 1 {
			count++
		}
	}
	return count
}
