package docx

import (
	"slices"

	"github.com/plimit/plimit/core/input/internal/ooxml"
	"github.com/plimit/plimit/core/input/sheet"
)

type table struct {
	// widthsPt are those of the columns of its grid.
	widthsPt []float32
	rows     [][]*cell
}

type cell struct {
	story
	// column and columns place it on the table's grid.
	column, columns int
	// joinsAbove and joinsLeft mark the further parts of a merged cell, whose own text is not shown.
	joinsAbove, joinsLeft bool
	deleted               bool
}

func (r *reader) readTable() *table {
	const twipsPerPt = 20
	t := &table{}
	r.Within(func(e ooxml.Element) {
		switch e.Name() {
		case "gridCol":
			t.widthsPt = append(t.widthsPt, float32(e.Integer("w"))/twipsPerPt)
		case "tr":
			row := r.readRow()
			if row != nil {
				t.rows = append(t.rows, row)
			}
		case "tblPr", "tblGridChange", "sdtPr":
			r.Skip()
		}
	})
	return t
}

// readRow gives nothing for a row that is deleted or hidden.
func (r *reader) readRow() (cells []*cell) {
	column := 0
	isShown := true
	hiddenBefore, shownBefore := r.hiddenRuns, r.shownRuns
	r.Within(func(e ooxml.Element) {
		switch e.Name() {
		case "gridBefore":
			column = min(max(e.Integer("val"), 0), sheet.MaxColumns)
		case "del", "moveFrom":
			isShown = false
		case "hidden":
			isShown = isShown && !isOn(e)
		case "tc":
			c := r.readCell(column)
			if c.deleted {
				return
			}
			column += c.columns
			if c.joinsLeft && cells != nil {
				cells[len(cells)-1].columns += c.columns
			} else {
				cells = append(cells, c)
			}
			if column > sheet.MaxColumns {
				r.Fail(errTooLarge)
			}
		case "trPrChange", "tblPrEx", "sdtPr":
			r.Skip()
		}
	})
	isAllHidden := r.hiddenRuns > hiddenBefore && r.shownRuns == shownBefore
	if !isShown || isAllHidden {
		return nil
	}
	return cells
}

func (r *reader) readCell(column int) *cell {
	r.count()
	c := &cell{column: column, columns: 1}
	r.Within(func(e ooxml.Element) {
		if e.Name() == "tcPr" {
			r.readCellProperties(c)
			return
		}
		r.visitBlock(&c.story, e)
	})
	return c
}

func (r *reader) readCellProperties(c *cell) {
	r.Within(func(e ooxml.Element) {
		switch e.Name() {
		case "gridSpan":
			c.columns = min(max(e.Integer("val"), 1), sheet.MaxColumns)
		case "vMerge":
			c.joinsAbove = e.Attribute("val") != "restart"
		case "cellMerge": // a tracked merge
			c.joinsAbove = e.Attribute("vMerge") == "cont"
		case "hMerge":
			c.joinsLeft = e.Attribute("val") != "restart"
		case "cellDel":
			c.deleted = true
		case "tcPrChange":
			r.Skip()
		}
	})
}

// isGrid reports whether a table has several rows and columns. A smaller one within a cell is that cell's text.
func (t *table) isGrid() bool {
	return len(t.rows) > 1 && slices.ContainsFunc(t.rows, func(row []*cell) bool { return len(row) > 1 })
}

// holdsGrid reports whether a story has a table that must be read as one, at any depth.
func (s *story) holdsGrid() bool {
	return slices.ContainsFunc(s.items, func(i item) bool {
		return i.table != nil && (i.table.isGrid() || slices.ContainsFunc(i.table.rows, framesGrid))
	})
}

func framesGrid(row []*cell) bool {
	return slices.ContainsFunc(row, func(c *cell) bool { return c.holdsGrid() })
}

// edgesPt gives where each column of the grid starts, and where the last ends.
func (t *table) edgesPt(columns int) []float32 {
	// A column is given at least a sliver, so that a cell in it has a place.
	const usualPt, sliverPt, widestPt = 72, 0.25, 1000
	edges := make([]float32, columns+1)
	for i := range columns {
		width := float32(usualPt)
		if i < len(t.widthsPt) && t.widthsPt[i] > 0 {
			width = min(max(t.widthsPt[i], sliverPt), widestPt)
		}
		edges[i+1] = edges[i] + width
	}
	return edges
}
