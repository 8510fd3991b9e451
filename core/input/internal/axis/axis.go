// Package axis numbers the rows or the columns of a table from where its cells start and end.
package axis

import (
	"math"
	"slices"
)

// MaxStaggerPt is how far the edge of a column may move from row to row, if no cell lies between. It is our own.
const MaxStaggerPt = 9

// Stretch is where a cell starts and ends, in points.
type Stretch struct{ Start, End float32 }

// Axis is the rows or the columns of a table.
type Axis struct {
	Bands []Stretch
	// edges are all the places where a cell starts or ends, and lines the line of the table that each belongs to.
	edges []float32
	lines []int32
}

// Of takes edges as one line if they are within closePt, and no cell lies between them. There must be a cell.
func Of(cells []Stretch, closePt float32) Axis {
	var a Axis
	known := map[float32]bool{}
	for _, c := range cells {
		for _, at := range [...]float32{c.Start, c.End} {
			if !known[at] {
				known[at] = true
				a.edges = append(a.edges, at)
			}
		}
	}
	slices.Sort(a.edges)
	// latestStart is, for each edge, the start of the shortest cell that ends there.
	latestStart := slices.Repeat([]float32{-math.MaxFloat32}, len(a.edges))
	for _, c := range cells {
		i := a.index(c.End)
		latestStart[i] = max(latestStart[i], c.Start)
	}
	a.lines = make([]int32, len(a.edges))
	start := a.edges[0]
	for i, at := range a.edges {
		if i > 0 && (at-start > closePt || latestStart[i] >= start) {
			a.Bands = append(a.Bands, Stretch{start, at})
			start = at
		}
		a.lines[i] = int32(len(a.Bands))
	}
	return a
}

func (a Axis) index(at float32) int {
	i, _ := slices.BinarySearch(a.edges, at)
	return i
}

// Place gives the first band of one of the cells, and how many it takes.
func (a Axis) Place(c Stretch) (first, count int32) {
	first = a.lines[a.index(c.Start)]
	return first, a.lines[a.index(c.End)] - first
}
