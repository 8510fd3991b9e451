package printed

import (
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/sheet"
)

const (
	// widestFormGap is how many lines may lie between two entries of one form.
	widestFormGap = 15
	// longestLabel is the most bytes that the label of an entry may have.
	longestLabel = 140
	// labelWords are those of which a form's label holds one, unless its value has a unit.
	labelWords = Gain | Duty | Target | Measured | Normalized | Deviation | Result | Threshold | Tolerance | TuneUp |
		Ratio | Limit | Factor | Reported | Density
)

// entry is a label with its value, or with one value for each of several things side by side.
type entry struct {
	label  string
	values []Cell
}

// formsOf turns each stretch of labels and values into a table. A label that comes again starts the next.
func (d *Document) formsOf(lines []*Line) []*Table {
	var forms []*Table
	var open []entry
	closeForm := func() {
		if len(open) > 1 {
			forms = append(forms, d.turn(open))
		}
		open = nil
	}
	for _, line := range lines {
		if line.isInWideTable {
			continue
		}
		above := ""
		if open != nil && line.Line <= open[len(open)-1].values[0].Place.Line+mostLinesInside {
			above = open[len(open)-1].label
		}
		for _, e := range d.entriesOf(line, above) {
			isFar := open != nil && line.Line > open[len(open)-1].values[0].Place.Line+widestFormGap
			isAgain := slices.ContainsFunc(open, func(other entry) bool { return d.repeats(e, other) })
			if isFar || isAgain || len(open) == widestTable {
				closeForm()
			}
			open = append(open, e)
		}
	}
	closeForm()
	return forms
}

// repeats reports whether two entries have one label, and values in one unit.
func (d *Document) repeats(e, other entry) bool {
	return e.label == other.label && d.unitOf(e) == d.unitOf(other)
}

func (d *Document) isInOtherUnit(cell Cell, e entry) bool {
	unit := d.figures.read(cell.Text)[0].Unit
	return unit.Base != "" && d.unitOf(e).Base != "" && !unit.Equals(d.unitOf(e))
}

func (d *Document) unitOf(e entry) numeric.Unit { return d.figures.read(e.values[0].Text)[0].Unit }

// mostEntries is how many labels with their values a line of a form holds. A line with more is a row of a table.
const mostEntries = 3

// entriesOf reads a line as labels, each followed by its values and maybe their unit. above is the label of the entry
// just before the line, if there is one.
func (d *Document) entriesOf(line *Line, above string) []entry {
	if d.countEntries(line) > mostEntries {
		return nil
	}
	r := entryReader{Document: d}
	// A line of a value and a unit gives the entry above in a second unit.
	if above != "" && len(line.texts) == 2 && d.figures.read(line.texts[0]) != nil && d.isUnit(line.texts[1]) {
		r.label = []string{above}
	}
	for i, text := range line.texts {
		cell := Cell{Text: text, Place: sheet.Place{Line: line.Line, Column: line.columns[i]}}
		if d.figures.read(text) != nil {
			r.takeFigure(cell)
		} else {
			r.takeText(cell)
		}
	}
	// What follows the last value may be its unit, with a remark.
	if len(r.entries) == 1 && len(r.label) == 1 && d.Title(r.entries[0].label).Unit.Base == "" {
		r.entries[0].label += " " + r.label[0]
	}
	return slices.DeleteFunc(r.entries, func(e entry) bool { return !d.namesQuantity(e) })
}

// entryReader walks along one line. label holds the texts since the last value.
type entryReader struct {
	*Document
	entries []entry
	label   []string
}

func (r *entryReader) takeFigure(cell Cell) {
	last := len(r.entries) - 1
	switch {
	case r.label != nil:
		r.entries = append(r.entries, entry{strings.Join(r.label, " "), []Cell{cell}})
		r.label = nil
	case last < 0:
	case r.isInOtherUnit(cell, r.entries[last]):
		r.entries = append(r.entries, entry{r.entries[last].label, []Cell{cell}})
	default:
		r.entries[last].values = append(r.entries[last].values, cell)
	}
}

func (r *entryReader) takeText(cell Cell) {
	if r.label == nil && r.entries != nil && r.isUnit(cell.Text) {
		r.entries[len(r.entries)-1].label += " " + cell.Text
		return
	}
	own, isEntry := r.entryIn(cell)
	if isEntry {
		r.entries = append(r.entries, own)
	} else {
		r.label = append(r.label, cell.Text)
	}
}

// countEntries counts the figures that follow a text.
func (d *Document) countEntries(line *Line) (count int) {
	afterText := false
	for _, text := range line.texts {
		isFigure := d.figures.read(text) != nil
		if isFigure && afterText {
			count++
		}
		afterText = !isFigure
	}
	return count
}

func (d *Document) isUnit(text string) bool {
	const longestUnit = 12
	title := d.Title(text)
	return len(text) <= longestUnit && (title.Words == Linear || title.Words == 0 && title.Unit.Base != "")
}

// entryIn reads a cell such as "Antenna gain: 2.5 dBi".
func (d *Document) entryIn(cell Cell) (entry, bool) {
	at := strings.IndexAny(cell.Text, ":=")
	if at <= 0 || len(cell.Text) > longestLabel {
		return entry{}, false
	}
	label, value := cell.Text[:at], strings.Trim(cell.Text[at+1:], " .;,")
	if d.figures.read(value) == nil {
		at = strings.LastIndexAny(cell.Text, ":=")
		value = strings.Trim(cell.Text[at+1:], " .;,")
	}
	cell.Text = value
	if d.Title(value).Any(Linear) {
		label += " (numeric)"
	}
	return entry{label, []Cell{cell}}, d.figures.read(value) != nil
}

func (d *Document) namesQuantity(e entry) bool {
	if len(e.label) > longestLabel {
		return false
	}
	title := d.Title(e.label)
	unit := d.unitOf(e)
	isDistanceOfRow := unit.Base == numeric.MM && !title.Any(Distance)
	return title.Any(labelWords) || title.Unit.Base != "" || unit.Base != "" && title.Says() && !isDistanceOfRow
}

// turn makes a table with a column for each entry, and a row for each value side by side. A lone value is of all.
func (d *Document) turn(entries []entry) *Table {
	t := &Table{Line: entries[0].values[0].Place.Line, IsForm: true}
	for i, e := range entries {
		t.Columns = append(t.Columns, &Column{Title: d.Title(e.label), Levels: []string{e.label}, Index: i})
	}
	widest := slices.MaxFunc(entries, func(a, b entry) int { return len(a.values) - len(b.values) }).values
	for side, model := range widest[:min(len(widest), widestTable)] {
		row := &Row{Line: t.Line, Starts: true, Cells: make([]Cell, len(entries))}
		for i, e := range entries {
			under := slices.IndexFunc(e.values, func(c Cell) bool { return c.Place.Column == model.Place.Column })
			switch {
			case len(e.values) == len(widest):
				row.Cells[i] = e.values[side]
			case len(e.values) == 1:
				row.Cells[i] = e.values[0]
			case under >= 0:
				row.Cells[i] = e.values[under]
			}
		}
		t.Rows = append(t.Rows, row)
	}
	d.readFigures(t)
	t.describe(false)
	return t
}
