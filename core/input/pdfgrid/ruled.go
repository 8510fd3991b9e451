package pdfgrid

import (
	"slices"

	"github.com/plimit/plimit/core/input/internal/axis"
)

const (
	// maxNoteLines is the most lines in a row across a whole table. With more, the rules only frame prose.
	maxNoteLines = 5
	// A grid with text in less than minFilledShare of its cells, and with minCutWords that its lines cut, is a plot's.
	minFilledShare, minCutWords = 0.5, 3
	// minCellPt is the least width and height of an empty cell. Less is the gap in a double border.
	minCellPt = 4.5
)

// ruledTables gives the tables that rules draw, and takes their letters.
func (p *page) ruledTables() []*block {
	lattices := p.findLattices()
	var tables []*block
	for i, letters := range p.lettersWithin(lattices) {
		if len(letters) == 0 {
			continue
		}
		l := lattices[i]
		for _, inner := range tables[:min(len(tables), maxPerTile)] {
			at := inner.turn.back(inner.box())
			if l.x.covers(at.x) && l.y.covers(at.y) {
				l.rooms[l.roomAt(at.middle())].holdsTable = true
			}
		}
		tables = append(tables, p.tablesOf(l, letters)...)
	}
	return tables
}

// lettersWithin gives each letter to the smallest lattice around it.
func (p *page) lettersWithin(lattices []*lattice) [][]*letter {
	if len(lattices) == 0 {
		return nil
	}
	p.atlas.reset(p.bounds)
	for i, l := range lattices {
		p.atlas.add(l.box, i)
	}
	within := make([][]*letter, len(lattices))
	if len(lattices) == 1 {
		within[0] = make([]*letter, 0, len(p.letters))
	}
	for i := range p.letters {
		one := &p.letters[i]
		for _, id := range p.atlas.near(one.at) {
			if !one.taken && lattices[id].has(one.at) {
				within[id] = append(within[id], one)
				break
			}
		}
	}
	return within
}

func (p *page) tablesOf(l *lattice, letters []*letter) []*block {
	t := tableTurn(l, letters)
	p.furnish(l, letters)
	if isPlot(l, letters) {
		return nil
	}
	rooms := l.rooms
	for i := range rooms {
		rooms[i].box = t.view(rooms[i].box)
	}
	rooms = slices.DeleteFunc(rooms, func(r room) bool {
		return len(r.lines) == 0 && min(r.x.length(), r.y.length()) < minCellPt
	})
	sortRooms(rooms)

	var tables []*block
	for _, section := range sectionsOf(rooms) {
		parted := p.splitColumns(slices.Clone(section))
		if !p.isTable(parted) || p.lacksRules(parted) {
			continue
		}
		for _, r := range section {
			for _, one := range r.letters {
				one.taken = true
			}
		}
		tables = append(tables, p.tabulate(p.splitRows(parted), t))
	}
	return tables
}

// tableTurn is the turn of most of a table's cells, since the titles of its columns may be turned, and long.
func tableTurn(l *lattice, letters []*letter) turn {
	t := mainTurn(letters)
	if t == upright {
		return t
	}
	var counts [turns]int
	lastRoom := -1
	for _, one := range letters {
		r := l.roomAt(one.at)
		if r != lastRoom {
			counts[one.turn]++
		}
		lastRoom = r
	}
	if counts[upright] >= counts[t] {
		return upright
	}
	return t
}

// furnish puts letters into their rooms, as lines.
func (p *page) furnish(l *lattice, letters []*letter) {
	starts := make([]int32, len(l.rooms)+1)
	homes := make([]int32, len(letters))
	home := 0
	for i, one := range letters {
		if !l.rooms[home].has(one.at) {
			home = l.roomAt(one.at)
		}
		homes[i] = int32(home)
		starts[home+1]++
	}
	sorted := make([]*letter, len(letters))
	for i := range l.rooms {
		starts[i+1] += starts[i]
		l.rooms[i].letters = sorted[starts[i]:starts[i]:starts[i+1]]
	}
	for i, one := range letters {
		l.rooms[homes[i]].letters = append(l.rooms[homes[i]].letters, one)
	}

	lines := make([]line, 0, len(l.rooms))
	for i := range l.rooms {
		r := &l.rooms[i]
		start := len(lines)
		lines = p.appendRoomLines(lines, r.letters)
		r.lines = lines[start:len(lines):len(lines)]
	}
}

// appendRoomLines leaves out what only lies over a cell: huge letters, and those that run another way than most.
func (p *page) appendRoomLines(lines []line, letters []*letter) []line {
	t := mainTurn(letters)
	isStray := func(l *letter) bool { return l.turn != t || l.size >= hugeSizeRatio*p.bodyPt }
	if slices.ContainsFunc(letters, isStray) {
		letters = slices.DeleteFunc(slices.Clone(letters), isStray)
	}
	return appendLines(lines, letters)
}

func sortRooms(rooms []room) {
	slices.SortFunc(rooms, func(a, b room) int {
		if a.y.lo != b.y.lo {
			return compare(a.y.lo, b.y.lo)
		}
		return compare(a.x.lo, b.x.lo)
	})
}

// bandsOf parts sorted rooms wherever a line runs right across them.
func bandsOf(rooms []room) [][]room {
	var bands [][]room
	for len(rooms) > 0 {
		bottom := rooms[0].y.hi
		n := 1
		for ; n < len(rooms) && rooms[n].y.lo < bottom; n++ {
			bottom = max(bottom, rooms[n].y.hi)
		}
		bands = append(bands, rooms[:n])
		rooms = rooms[n:]
	}
	return bands
}

// sectionsOf leaves out the bands that only frame prose or another table, and gives the runs of rooms between them.
func sectionsOf(rooms []room) [][]room {
	var sections [][]room
	start, end := 0, 0
	for _, band := range bandsOf(rooms) {
		if isFrame(band) {
			sections = append(sections, rooms[start:end:end])
			start = end + len(band)
		}
		end += len(band)
	}
	return append(sections, rooms[start:])
}

func isFrame(band []room) bool {
	holdsTable := slices.ContainsFunc(band, func(r room) bool { return r.holdsTable })
	isOneRow := band[0].y.lo == band[len(band)-1].y.lo
	return holdsTable && isOneRow || len(band) == 1 && len(band[0].lines) > maxNoteLines
}

// isTable asks for text in two columns, or for a number beside another cell.
func (p *page) isTable(rooms []room) bool {
	firstEnd, lastStart := float32(maxCoordinatePt), float32(-maxCoordinatePt)
	for i, r := range rooms {
		if i > 0 && rooms[i-1].y.lo == r.y.lo && len(r.lines) == 1 && isNumber(p.contentOf(r.lines, 0).text) {
			return true
		}
		if len(r.lines) > 0 {
			firstEnd, lastStart = min(firstEnd, r.x.hi), max(lastStart, r.x.lo)
		}
	}
	return firstEnd <= lastStart
}

// isPlot reports whether a lattice is the grid of a diagram, over which its labels run.
func isPlot(l *lattice, letters []*letter) bool {
	filled := 0
	for _, r := range l.rooms {
		filled += min(1, len(r.letters))
	}
	if float32(filled) >= minFilledShare*float32(len(l.rooms)) {
		return false
	}
	cuts := 0
	for i := 1; i < len(letters); i++ {
		a, b := letters[i-1], letters[i]
		if a.base == b.base && abs(b.x.lo-a.x.hi) < spaceEm*a.size && l.roomAt(a.at) != l.roomAt(b.at) {
			cuts++
		}
	}
	return cuts >= minCutWords
}

// tabulate gives rooms their rows and columns.
func (p *page) tabulate(rooms []room, t turn) *block {
	across, down := make([]axis.Stretch, len(rooms)), make([]axis.Stretch, len(rooms))
	for i, r := range rooms {
		across[i] = axis.Stretch{Start: r.x.lo, End: r.x.hi}
		down[i] = axis.Stretch{Start: r.y.lo, End: r.y.hi}
	}
	columns, rows := axis.Of(across, axis.MaxStaggerPt), axis.Of(down, minCellPt)

	b := &block{style: ruled, turn: t, rows: extentsOf(rows), columns: extentsOf(columns)}
	b.cells = make([]cell, len(rooms))
	for i, r := range rooms {
		c := &b.cells[i]
		c.row, c.rows = rows.Place(down[i])
		c.column, c.columns = columns.Place(across[i])
		c.content = p.contentOf(r.lines, r.x.length())
	}
	b.sortCells()
	return b
}

func extentsOf(a axis.Axis) []extent {
	extents := make([]extent, len(a.Bands))
	for i, band := range a.Bands {
		extents[i] = extent{band.Start, band.End}
	}
	return extents
}
