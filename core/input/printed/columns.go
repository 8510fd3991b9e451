package printed

import (
	"regexp"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/segment"
	"github.com/plimit/plimit/core/input/unpivot"
)

// widestTable is the most columns that are read. A report's page holds far fewer.
const widestTable = 64

// wrappedHyphen is "Tune- up", from a narrow cell.
var wrappedHyphen = regexp.MustCompile(`(\pL)- (\pL)`)

// tableOf gives a block its columns, and each row the cells that merges and ditto marks give it.
func (s *splitter) tableOf(b *block) *Table {
	grid := &segment.Block{Sheet: s.Sheet, Spans: s.spans}
	for _, line := range b.header {
		grid.Header = append(grid.Header, segmentLine(line))
		grid.Right = max(grid.Right, line.Width())
	}
	for _, line := range b.body {
		grid.Body = append(grid.Body, segmentLine(line.Line))
	}
	unpivoted := unpivot.Of(grid)
	t := &Table{Line: b.header[0].Line, Caption: b.caption}
	for i, path := range unpivoted.Paths[:min(len(unpivoted.Paths), widestTable)] {
		column := &Column{Index: i}
		for _, level := range path {
			column.Levels = append(column.Levels, wrappedHyphen.ReplaceAllString(level.Text, "$1-$2"))
		}
		column.Title = s.titleOf(column.Levels)
		t.Columns = append(t.Columns, column)
	}
	for i, line := range b.body {
		row := &Row{Line: line.Line.Line, Subheading: line.subheading, Starts: line.starts, Misfit: line.Unaligned}
		row.Cells = make([]Cell, len(t.Columns))
		for column := range row.Cells {
			cell := unpivoted.At(grid.Body[i], column)
			row.Cells[column] = Cell{Text: cell.Text, Place: cell.Origin}
		}
		t.Rows = append(t.Rows, row)
	}
	s.readFigures(t)
	t.describe(!s.Sheet.KnowsSpans)
	return t
}

// titleOf reads a column's header. A lower level outranks those above it, which may span unlike columns.
func (d *Document) titleOf(levels []string) Title {
	whole := d.Title(strings.Join(levels, " "))
	for _, level := range slices.Backward(levels) {
		own := d.Title(level)
		if own.Mass() != 0 {
			whole.Words = whole.Words&^(OneGram|TenGrams) | own.Mass()
			break
		}
	}
	if len(levels) == 0 {
		return whole
	}
	const roles = Measured | Reported | Target | Normalized | Deviation | Limit
	lowest := d.Title(levels[len(levels)-1])
	if lowest.Any(roles &^ Limit) {
		whole.Words = whole.Words&^roles | lowest.Words
	}
	if lowest.Any(Factor) && !lowest.Any(SAR) && whole.Unit.Base == numeric.WPerKg {
		return lowestOnly(whole, lowest)
	}
	if lowest.Any(Linear) {
		whole.Unit = lowest.Unit
	}
	return whole
}

// lowestOnly is for a column that stands under a title by mere habit, as a scaling factor under "SAR (W/kg)".
func lowestOnly(whole, lowest Title) Title {
	lowest.Text = whole.Text
	return lowest
}

// readFigures reads each cell, and adds a column for the second figures of any column that has some.
func (d *Document) readFigures(t *Table) {
	for _, c := range slices.Clone(t.Columns) {
		hasSeconds := false
		for _, r := range t.Rows {
			figures := d.figures.read(r.At(c).Text)
			r.Cells[c.Index].Figure = &noFigure
			if figures != nil {
				r.Cells[c.Index].Figure = &figures[0]
			}
			hasSeconds = hasSeconds || len(figures) > 1
		}
		if hasSeconds {
			d.addSeconds(t, c)
		}
	}
}

func (d *Document) addSeconds(t *Table, first *Column) {
	second := &Column{Title: first.Title, Levels: first.Levels, Index: len(t.Columns), IsSecond: true}
	second.Unit = numeric.Unit{}
	second.Words &^= Linear
	// In "Power (dBm/mW)" each figure has one of the units.
	at := strings.LastIndexAny(first.Text, "/(")
	before, after := d.Title(first.Text[:max(at, 0)]), d.Title(first.Text[at+1:])
	if before.Unit.Base != "" && (before.Unit.Base == after.Unit.Base || after.Any(Linear)) {
		first.Unit = before.Unit
		first.Words &^= Linear
		second.Unit = after.Unit
		second.Words |= after.Words
	}
	t.Columns = append(t.Columns, second)
	for _, r := range t.Rows {
		cell := Cell{Place: r.At(first).Place, Figure: &noFigure}
		figures := d.figures.read(r.At(first).Text)
		if len(figures) > 1 {
			cell.Text, cell.Figure = r.At(first).Text, &figures[1]
		}
		r.Cells = append(r.Cells, cell)
	}
}
