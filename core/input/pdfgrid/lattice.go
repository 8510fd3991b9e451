package pdfgrid

import "slices"

const (
	// snapPt is how far apart two rules may lie and be one line of a table, as those of a double border are.
	snapPt = 3
	// maxTiles bounds the tiles of all the lattices of a page. Only a drawing has more.
	maxTiles = 200_000
)

// mesh is a set of edges that meet.
type mesh struct{ across, down []edge }

// findMeshes sorts edges into sets by their intersections.
func findMeshes(across, down []edge) []*mesh {
	parents := make([]int, len(across)+len(down))
	for i := range parents {
		parents[i] = i
	}
	root := func(i int) int {
		for parents[i] != i {
			parents[i] = parents[parents[i]]
			i = parents[i]
		}
		return i
	}
	for d, vertical := range down {
		first, end := edgesIn(across, vertical.along.grown(joinPt))
		for a := first; a < end; a++ {
			if across[a].along.grown(joinPt).has(vertical.at) {
				parents[root(a)] = root(len(across) + d)
			}
		}
	}

	var meshes []*mesh
	byRoot := make([]*mesh, len(parents))
	for d, vertical := range down {
		r := root(len(across) + d)
		if byRoot[r] == nil {
			byRoot[r] = &mesh{}
			meshes = append(meshes, byRoot[r])
		}
		byRoot[r].down = append(byRoot[r].down, vertical)
	}
	for a, horizontal := range across {
		m := byRoot[root(a)]
		if m != nil {
			m.across = append(m.across, horizontal)
		}
	}
	return slices.DeleteFunc(meshes, func(m *mesh) bool { return len(m.across) == 0 })
}

// lattice is the lines of a mesh drawn right through it. They part it into tiles, of which rooms are made.
type lattice struct {
	box
	xs, ys []float32
	// tiles are row by row.
	tiles []tile
	rooms []room
}

type tile struct {
	wallLeft, wallAbove bool
	// room counts from 1.
	room int32
}

// room is a cell of a ruled table, with what it holds.
type room struct {
	box
	letters []*letter
	lines   []line
	// holdsTable is set if another table lies within it.
	holdsTable bool
}

func latticeOf(m *mesh) *lattice {
	l := &lattice{xs: linesOf(m.down, m.across), ys: linesOf(m.across, m.down)}
	l.x = extent{l.xs[0], l.xs[len(l.xs)-1]}
	l.y = extent{l.ys[0], l.ys[len(l.ys)-1]}
	return l
}

// linesOf snaps parallel edges to lines. Where the crossing edges run on beyond them, an outer border is missing, and
// is added. One crossing edge of several may be a stray rule that only touches the table.
func linesOf(parallel, crossing []edge) []float32 {
	var lines []float32
	for _, e := range parallel {
		if len(lines) == 0 || e.at-lines[len(lines)-1] > snapPt {
			lines = append(lines, e.at)
		}
	}
	starts := make([]float32, len(crossing))
	ends := make([]float32, len(crossing))
	for i, e := range crossing {
		starts[i], ends[i] = e.along.lo, e.along.hi
	}
	slices.Sort(starts)
	slices.Sort(ends)
	strays := min(1, (len(crossing)-1)/2)
	start, end := starts[strays], ends[len(ends)-1-strays]
	if lines[0]-start > minEdgePt {
		lines = slices.Insert(lines, 0, start)
	}
	if end-lines[len(lines)-1] > minEdgePt {
		lines = append(lines, end)
	}
	return lines
}

func (l *lattice) columns() int { return len(l.xs) - 1 }
func (l *lattice) rows() int    { return len(l.ys) - 1 }

func (l *lattice) tile(row, column int) *tile { return &l.tiles[row*l.columns()+column] }

// raiseWalls marks the sides of tiles along which an edge runs.
func (l *lattice) raiseWalls(m *mesh) {
	l.tiles = make([]tile, l.rows()*l.columns())
	for _, e := range m.across {
		row := lineOf(l.ys, e.at)
		first, end := covered(l.xs, e.along)
		for column := first; column < end && row < l.rows(); column++ {
			l.tile(row, column).wallAbove = true
		}
	}
	for _, e := range m.down {
		column := lineOf(l.xs, e.at)
		first, end := covered(l.ys, e.along)
		for row := first; row < end && column < l.columns(); row++ {
			l.tile(row, column).wallLeft = true
		}
	}
}

// lineOf gives the last line at or before a place.
func lineOf(lines []float32, at float32) int {
	i, found := slices.BinarySearch(lines, at)
	if found {
		return i
	}
	return max(i-1, 0)
}

// covered gives the range of the gaps between lines that an edge runs along from end to end.
func covered(lines []float32, along extent) (first, end int) {
	first, _ = slices.BinarySearch(lines, along.lo-snapPt-collinearPt)
	return first, lineOf(lines, along.hi+snapPt)
}

// findRooms grows each free tile to the right and then downward, as far as no wall is in the way.
func (l *lattice) findRooms() {
	l.rooms = make([]room, 0, len(l.tiles))
	for i := range l.tiles {
		if l.tiles[i].room != 0 {
			continue
		}
		top, left := i/l.columns(), i%l.columns()
		right := left + 1
		for right < l.columns() && !l.tile(top, right).wallLeft && l.tile(top, right).room == 0 {
			right++
		}
		bottom := top + 1
		for bottom < l.rows() && l.isOpen(bottom, left, right) {
			bottom++
		}
		l.rooms = append(l.rooms, room{box: box{extent{l.xs[left], l.xs[right]}, extent{l.ys[top], l.ys[bottom]}}})
		for row := top; row < bottom; row++ {
			for column := left; column < right; column++ {
				l.tile(row, column).room = int32(len(l.rooms))
			}
		}
	}
}

// isOpen reports whether tiles of one row have no wall above or between them.
func (l *lattice) isOpen(row, left, right int) bool {
	for column := left; column < right; column++ {
		t := l.tile(row, column)
		if t.wallAbove || t.wallLeft && column > left {
			return false
		}
	}
	return true
}

// roomAt gives the index of the room that holds a point of the lattice.
func (l *lattice) roomAt(p point) int {
	row := min(lineOf(l.ys, p.y), l.rows()-1)
	column := min(lineOf(l.xs, p.x), l.columns()-1)
	return int(l.tile(row, column).room) - 1
}

// findLattices gives the page's lattices with their rooms, the smallest first.
func (p *page) findLattices() []*lattice {
	var lattices []*lattice
	tiles := 0
	for _, m := range findMeshes(p.across, p.down) {
		l := latticeOf(m)
		count := l.rows() * l.columns()
		if count < 2 || tiles+count > maxTiles {
			continue
		}
		tiles += count
		l.raiseWalls(m)
		l.findRooms()
		lattices = append(lattices, l)
	}
	slices.SortStableFunc(lattices, func(a, b *lattice) int { return compare(a.area(), b.area()) })
	return lattices
}
