// Package printed finds the tables, forms and prose of a finished report, and reads their titles and figures loosely.
// It serves the recheck alone, which tries each reading against the numbers. No limit rests on it: the input of a
// calculation goes through package bind, which guesses nothing.
package printed

import (
	"slices"

	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/sheet"
)

// Document is one sheet, read as a report.
type Document struct {
	Sheet  *sheet.Sheet
	Tables []*Table
	// Prose is the lines outside the tables' headers and rows, in order.
	Prose []*Line

	figures   figureReader
	titles    map[string]Title
	mentioned map[Words]bool
}

// Table has a title over each column. A form is one too, with its labels for titles.
type Table struct {
	// Line is the first of the header.
	Line    int
	Caption string
	Columns []*Column
	Rows    []*Row
	IsForm  bool
	// IsAskew marks a table of plain text whose titles seem not to stand over their columns.
	IsAskew bool
	// IsRagged marks one with a line that has figures and no label, as where text is centred between two rows.
	IsRagged bool
}

// Column is one column of figures or of labels. The second figures of cells such as "2.35 (3.71 dBi)" have their own.
type Column struct {
	Title
	// Levels are the cells of the header, from the top.
	Levels []string
	// Index is its place in Row.Cells.
	Index int
	// HoldsFigures is set when more of its cells are figures than words, and HasDecimals when any has decimals.
	HoldsFigures, HasDecimals bool
	// IsSecond marks a column of second figures.
	IsSecond bool
}

// Row is one row under a header.
type Row struct {
	Line int
	// Index is its place in Table.Rows.
	Index int
	Cells []Cell
	// Subheading is the last line of text inside the table above it.
	Subheading string
	// Starts marks the first row under a header or a sub-heading.
	Starts bool
	// Misfit marks a row whose cells seem to have slipped from under their titles.
	Misfit bool
}

// Cell is what a row holds in a column. A merged cell stands in each of its rows.
type Cell struct {
	Text string
	// Place is the cell of the sheet that holds the text.
	Place sheet.Place
	// Figure is shared with the cells of the same text. It is never nil, and holds no number for words.
	*Figure
}

var noFigure Figure

// IsBlank reports whether the cell is empty, or says that it has no value.
func (c Cell) IsBlank() bool { return !c.Known() && numeric.IsAbsent(c.Text) }

// IsStranger reports whether a column holds decimals, and nothing of its title is understood.
func (c *Column) IsStranger() bool {
	return c.HoldsFigures && c.HasDecimals && !c.Says() && !headsLabels.MatchString(c.Text)
}

// At gives the row's cell in a column.
func (r *Row) At(c *Column) Cell { return r.Cells[c.Index] }

// Extent gives the rows that a cell stands for: those of a merged cell, or those under it that are empty there.
func (t *Table) Extent(r *Row, c *Column) []*Row {
	end := r.Index + 1
	for end < len(t.Rows) && !t.Rows[end].Starts {
		below := t.Rows[end].At(c)
		if below.Text != "" && below.Place != r.At(c).Place {
			break
		}
		end++
	}
	return t.Rows[r.Index:end]
}

// Labels lists the cells of a row that hold words.
func (r *Row) Labels() []string {
	var labels []string
	for i, cell := range r.Cells {
		if cell.Text != "" && !cell.Known() && (i == 0 || cell.Place != r.Cells[i-1].Place) {
			labels = append(labels, cell.Text)
		}
	}
	return labels
}

// Title reads a text, and remembers it, since labels repeat.
func (d *Document) Title(text string) Title {
	t, isKnown := d.titles[text]
	if !isKnown {
		t = ReadTitle(text)
		d.titles[text] = t
	}
	return t
}

// countTitles counts the different things that the titles say.
func (t *Table) countTitles() int {
	var seen []Title
	for _, c := range t.Columns {
		isSame := func(other Title) bool { return other.Words == c.Words && other.Unit == c.Unit }
		if c.Says() && !slices.ContainsFunc(seen, isSame) {
			seen = append(seen, c.Title)
		}
	}
	return len(seen)
}

// describe says of each column what its cells hold, and marks the rows that do not fit. Cells slip easily in plain
// text, so less is taken for a sign of that than where the format has true cells.
func (t *Table) describe(isPlainText bool) {
	for _, c := range t.Columns {
		t.describeColumn(c, isPlainText)
	}
	for i, r := range t.Rows {
		r.Index = i
		if t.IsForm {
			continue
		}
		strays := t.countStrays(r)
		r.Misfit = r.Misfit || strays > 1 || isPlainText && strays > 0
		t.IsRagged = t.IsRagged || isPlainText && r.Labels() == nil
	}
}

func (t *Table) describeColumn(c *Column, isPlainText bool) {
	figures, words := 0, 0
	for _, r := range t.Rows {
		cell := r.At(c)
		switch {
		case cell.Known():
			figures++
			c.HasDecimals = c.HasDecimals || !cell.IsWhole()
			c.adoptUnit(cell.Unit)
		case !cell.IsBlank():
			words++
		}
	}
	c.HoldsFigures = figures > 0 && figures >= words
	holdsWords := words > figures
	isUntitled := c.Text == "" && c.HoldsFigures
	isMistitled := holdsWords && (c.Any(Measured|Target) || c.Unit.Base != "")
	t.IsAskew = t.IsAskew || isPlainText && (isUntitled || isMistitled)
}

// adoptUnit gives a column whose title names no unit the one that its cells name.
func (c *Column) adoptUnit(unit numeric.Unit) {
	if unit.Base != "" && c.Unit.Base == "" {
		c.Unit = unit
	}
}

// countStrays counts a row's figures among words, and its words among decimals. A merged cell is neither.
func (t *Table) countStrays(r *Row) (strays int) {
	for _, c := range t.Columns {
		cell := r.At(c)
		if c.IsSecond || c.Index > 0 && r.Cells[c.Index-1].Place == cell.Place {
			continue
		}
		isWord := !cell.Known() && !cell.IsBlank() && !numeric.HasDigit(cell.Text)
		if c.HoldsFigures && c.HasDecimals && isWord || !c.HoldsFigures && cell.Known() {
			strays++
		}
	}
	return strays
}
