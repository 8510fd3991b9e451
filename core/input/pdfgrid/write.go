package pdfgrid

import (
	"fmt"

	"github.com/plimit/plimit/core/input/sheet"
)

var errTooLarge = fmt.Errorf("it has more than %d lines, %d columns or %d cells",
	sheet.MaxRows, sheet.MaxColumns, sheet.MaxCells)

// writer lays blocks out as the rows of a sheet.
type writer struct {
	sheet sheet.Sheet
	// line is the last that has been used.
	line int
	// continues marks the tables that run on from the page before.
	continues map[*block]bool
	// joined gives, for the lower part of a cell that a page break cut, its upper part. spans finds the span of that.
	joined map[*cell]*cell
	spans  map[*cell]int
}

func write(file string, leaves []leaf) (sheet.Sheet, error) {
	w := writer{
		sheet:     sheet.Sheet{File: file, KnowsSpans: true},
		continues: map[*block]bool{}, joined: map[*cell]*cell{}, spans: map[*cell]int{},
	}
	w.linkTables(leaves)
	inTable := false
	for i := range leaves {
		l := &leaves[i]
		paper := sheet.Paper{WidthPt: l.bounds.x.hi, HeightPt: l.bounds.y.hi, Unread: l.unread()}
		w.sheet.Papers = append(w.sheet.Papers, paper)
		for _, b := range l.blocks {
			if len(b.columns) > sheet.MaxColumns || len(w.sheet.Rows)+len(b.rows) > sheet.MaxRows {
				return sheet.Sheet{}, errTooLarge
			}
			if w.line > 0 && (inTable || b.style != prose) && !w.continues[b] {
				w.line++
			}
			inTable = b.style != prose
			w.addBlock(b, i+1)
		}
	}
	return w.sheet, nil
}

func (w *writer) linkTables(leaves []leaf) {
	// head is the first part of the table that the page before ended with.
	var head *block
	for i := 1; i < len(leaves); i++ {
		ending, starting := &leaves[i-1], &leaves[i]
		above, below := ending.withoutFoot(), starting.withoutHead()
		if len(above) == 0 || len(below) == 0 {
			continue
		}
		before, next := above[len(above)-1], below[0]
		if !w.continues[before] {
			head = before
		}
		if runsOn(head, before, next) {
			ending.blocks, starting.blocks = above, below
			w.continues[next] = true
			carryOn(head, before, next, w.joined)
		}
	}
	for _, whole := range w.joined {
		w.spans[whole] = -1
	}
}

func (w *writer) addBlock(b *block, page int) {
	first := w.line + 1
	w.line += len(b.rows)
	switch {
	case w.continues[b]:
		w.sheet.Frames[len(w.sheet.Frames)-1].Last = w.line
	case b.style != prose:
		w.sheet.Frames = append(w.sheet.Frames, sheet.Frame{First: first, Last: w.line})
	}

	start, width := len(w.sheet.Rows), len(b.columns)
	texts := make([]string, len(b.rows)*width)
	ruler := w.addRuler(b)
	for i, y := range b.rows {
		at := b.turn.back(box{y: y})
		if b.turn.isSideways() {
			at.y = at.x
		}
		w.sheet.Rows = append(w.sheet.Rows, sheet.Row{
			Line: first + i, Page: page, Strip: sheet.Strip{steps(at.y.lo), steps(at.y.hi), ruler},
			Cells: texts[i*width : (i+1)*width : (i+1)*width],
		})
	}
	for i := range b.cells {
		if b.style != aligned || hasText(b.cells[i]) {
			w.addCell(&b.cells[i], &w.sheet.Rows[start+int(b.cells[i].row)])
		}
	}
}

func (w *writer) addCell(c *cell, row *sheet.Row) {
	column := int(c.column)
	end := sheet.Place{Line: row.Line + int(c.rows) - 1, Column: column + int(c.columns) - 1}
	isAtPageTop := c.row == 0
	if isAtPageTop && w.joined[c] != nil {
		w.sheet.Spans[w.spans[w.joined[c]]].Last = end
		return
	}
	row.Cells[column] = c.text
	if c.mark != "" || c.struck {
		row.Details = append(row.Details, sheet.Detail{Column: column, Mark: c.mark, Struck: c.struck})
	}
	runsOn := w.spans[c] < 0
	if runsOn {
		w.spans[c] = len(w.sheet.Spans)
	}
	if c.rows > 1 || c.columns > 1 || runsOn {
		w.sheet.Spans = append(w.sheet.Spans, sheet.Span{First: sheet.Place{Line: row.Line, Column: column}, Last: end})
	}
}

func (w *writer) addRuler(b *block) int32 {
	ruler := sheet.Ruler{Turned: b.turn.isSideways(), Edges: make([]int32, 0, 2*len(b.columns))}
	for _, x := range b.columns {
		at := b.turn.back(box{x: x})
		if ruler.Turned {
			at.x = at.y
		}
		ruler.Edges = append(ruler.Edges, steps(at.x.lo), steps(at.x.hi))
	}
	w.sheet.Rulers = append(w.sheet.Rulers, ruler)
	return int32(len(w.sheet.Rulers) - 1)
}

func steps(pt float32) int32 { return int32(pt*sheet.StepsPerPt + 0.5) }
