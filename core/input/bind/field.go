package bind

import (
	"cmp"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/ledger"
	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/segment"
	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/input/term"
	"github.com/plimit/plimit/core/input/unpivot"
	"github.com/plimit/plimit/core/result"
)

// sampleSize is how many different cells of a column are kept as evidence of what it holds.
const sampleSize = 40

// field is one column of the user's table, or one half of a column whose cells hold two numbers.
type field struct {
	index int
	// half is 1 or 2 for a half, and 0 for a whole column.
	half int
	path unpivot.Path
	// header is the path as one text, or a description if there is none. Answers and mappings go by it.
	header string
	// readings are what the header may say, the fullest first.
	readings []reading
	// told is the user's word on the column, if any.
	told *table.Answer

	sample []string
	// filled counts the cells that hold a value, and figures those with a number or a ratio.
	filled, figures int
	decimals        bool
	// cellUnit is a unit that the cells name.
	cellUnit numeric.Unit
	// overflow marks a column beyond the header that only some rows reach.
	overflow bool

	// fill gives, for each row, the text that its empty cell stands for.
	fill []filling
	// asked holds the choices of the open question on the column, if there is one.
	asked []result.Choice
	// mark is what becomes of the field's cells if no kind uses them.
	mark ledger.Mark
	// why is set if the table's layout shows that the field adds nothing, and says so.
	why string
	// meanings, where set, gives the number that each cell's words stand for.
	meanings map[string]string
}

// reading is a header without some of its upper cells.
type reading struct {
	term.Term
	// lossy is set if a cell that was left out could change what a number means.
	lossy bool
}

// name is what the header is read as: the plain name that the user gave it, or itself.
func (f *field) name() string {
	if f.told != nil {
		return f.told.Answer
	}
	return f.header
}

func (f *field) ignored() bool {
	return f.told != nil && strings.EqualFold(f.told.Answer, table.Ignore)
}

func (f *field) term() term.Term {
	if len(f.readings) == 0 {
		return term.Term{}
	}
	return f.readings[0].Term
}

// mostly reports whether most of the field's different cells pass a test.
func (f *field) mostly(is func(string) bool) bool {
	passing := 0
	for _, text := range f.sample {
		if is(text) {
			passing++
		}
	}
	return 2*passing > len(f.sample)
}

// cell gives what a line holds in the field, looked for shift columns to the right.
func (b *binding) cell(line segment.Line, f *field, shift int) unpivot.Cell {
	cell := b.grid.At(line, f.index+shift)
	if f.meanings != nil {
		cell.Text = cmp.Or(f.meanings[cell.Text], cell.Text)
	}
	if f.half == 0 {
		return cell
	}
	first, second, isPair := numeric.SplitPair(cell.Text)
	switch {
	case isPair && f.half == 1:
		cell.Text = first
	case isPair:
		cell.Text = second
	case !numeric.IsAbsent(cell.Text) && !sheet.IsError(cell.Text):
		cell.Text += " (one of two)"
	}
	return cell
}

// describe makes the fields of the table under a header.
func (b *binding) describe(paths []unpivot.Path) (fields []*field) {
	headed := len(paths)
	for headed > 0 && len(paths[headed-1]) == 0 {
		headed--
	}
	before := ""
	for index := b.grid.Left; index < len(paths); index++ {
		f := &field{index: index, path: paths[index], header: paths[index].String()}
		b.survey(f)
		f.overflow = index >= headed && (2*f.filled <= b.dataRows || b.dataRows == 1)
		if f.header == "" {
			f.header = "(no header, after " + before + ")"
		}
		before = f.header
		b.readHeader(f)
		fields = append(fields, b.halves(f)...)
	}
	b.readNumberedColumns(fields)
	b.readDutiesInHeaders(fields)
	b.readRepeats(fields)
	b.readFreePositions(fields)
	return fields
}

// survey looks at all the cells of a field.
func (b *binding) survey(f *field) {
	previous := ""
	for _, line := range b.grid.Body {
		if line.IsText {
			continue
		}
		text := b.cell(line, f, 0).Text
		if numeric.IsAbsent(text) || sheet.IsError(text) {
			continue
		}
		f.filled++
		unit, isNumber := numeric.UnitIn(text)
		if isNumber || holdsFigures(text) {
			f.figures++
			f.decimals = f.decimals || !numeric.IsWhole(text)
		}
		_, high, isRange := numeric.SplitRange(text)
		if isRange {
			unit, isNumber = numeric.UnitIn(high)
		}
		if isNumber && unit.Base != "" {
			f.cellUnit = unit
		}
		if text != previous && len(f.sample) < sampleSize && !slices.Contains(f.sample, text) {
			f.sample = append(f.sample, text)
		}
		previous = text
	}
}

// holdsFigures reports whether a cell that is no plain number is made of numbers: 1:8.3, 23 ± 1, 1.2/0.6 or 2; 3.
func holdsFigures(text string) bool {
	_, _, isTwice := inTwoUnits(text)
	if isTwice || isRange(text) {
		return true
	}
	bare := strings.TrimSuffix(strings.TrimSuffix(text, numeric.DBm), numeric.DB)
	return numeric.HasDigit(text) && strings.Trim(bare, "0123456789.,;:/±+-−<>~&() ") == "" && !looksLikeDate(text)
}

func (b *binding) readHeader(f *field) {
	f.readings = b.readingsOf(f.path)
	told, ok := b.told.Column(b.sheet.File, f.header)
	if !ok {
		return
	}
	f.told = &told
	named := b.words.term(told.Answer)
	own := f.term()
	named.Labels = own.Labels
	// The header's own unit still counts.
	if own.Unit.Base != "" &&
		(own.Unit.Base == named.Unit.Base || named.Unit.Base == "" && own.Unit.Base == numeric.Percent) {
		named.Unit = own.Unit
	}
	f.readings = []reading{{Term: named}}
	if f.ignored() {
		f.readings = nil
	}
}

// readingsOf reads a header whole, and then without more and more of its upper cells. Their labels always count.
func (b *binding) readingsOf(path unpivot.Path) (readings []reading) {
	var labels []label.Mention
	lossy := false
	for from, level := range path {
		stacked := b.stack(path[from:], true)
		if from > 0 && stacked.Blank() && len(stacked.Labels) == 0 {
			break
		}
		stacked.Labels = slices.Concat(labels, stacked.Labels)
		readings = append(readings, reading{stacked, lossy})
		without := b.stack(path[from:], false)
		if without.Unit != stacked.Unit && b.unitsMayStray() {
			without.Labels = stacked.Labels
			readings = append(readings, reading{without, lossy})
		}
		dropped := b.levelTerm(path, from)
		labels = append(labels, dropped.Labels...)
		if b.standsAlone(path) {
			dropped.Words = slices.DeleteFunc(slices.Clone(dropped.Words), isUnknown)
		}
		lossy = lossy || !level.Guessed && qualifies(dropped)
	}
	return readings
}

func isUnknown(w term.Word) bool { return w.Class == term.Unknown }

// standsAlone reports whether a header's last cell leaves nothing for an unknown title above it to say: it has its
// unit, and says which power it is or that it is a duty cycle.
func (b *binding) standsAlone(path unpivot.Path) bool {
	t := b.levelTerm(path, len(path)-1)
	isPower := t.Unit.Base == numeric.DBm && t.HasClass(term.Role)
	return isPower || t.Unit.Base == numeric.Percent && t.Has("duty")
}

// unitsMayStray reports whether the header has a row of units that text extraction may have shifted.
func (b *binding) unitsMayStray() bool { return !b.sheet.KnowsSpans }

// qualifies reports whether a title says something that could change the meaning of the numbers under it.
func qualifies(t term.Term) bool {
	return t.HasClass(term.Role) || t.HasClass(term.Mass) || t.HasClass(term.Unknown) ||
		t.HasAny("frame", "min", "peak", "factor")
}

// stack reads the cells of a header as one term, with or without those that hold only a unit.
func (b *binding) stack(path unpivot.Path, withBareUnits bool) (t term.Term) {
	for i := range path {
		next := b.levelTerm(path, i)
		isBareUnit := len(next.Words)+len(next.Labels) == 0 && i > 0
		switch {
		case isBareUnit && !withBareUnits:
		case i == 0:
			t = next
		default:
			t = next.Under(t)
		}
	}
	return t
}

// levelTerm reads one cell of a header. Under or over a title, a bare number or L, M or H names a channel.
func (b *binding) levelTerm(path unpivot.Path, i int) term.Term {
	text := path[i].Text
	_, _, isPair := numeric.SplitPair(text)
	t := b.words.term(text)
	if len(path) > 1 && len(t.Labels) == 0 &&
		(numeric.Is(text) || isPair || slices.Contains([]string{"L", "M", "H"}, text)) {
		return term.Term{Labels: []label.Mention{{Subject: label.OfChannel, Text: text}}}
	}
	return t
}

// pairedWords are the things that labs put in one cell, as in "Ch./Freq." or "SAR 1 g / 10 g".
var pairedWords = [][2]string{{"channel", "frequency"}, {"1g", "10g"}, {"measured", "tuneup"}, {"measured", "reported"}}

// halves splits a field whose cells hold two numbers, if its header names both.
func (b *binding) halves(f *field) []*field {
	isPair := func(text string) bool {
		_, _, ok := numeric.SplitPair(text)
		return ok
	}
	if f.told != nil || !f.mostly(isPair) {
		return []*field{f}
	}
	whole := f.term()
	for _, pair := range pairedWords {
		if !whole.Has(pair[0]) || !whole.Has(pair[1]) {
			continue
		}
		if whole.Place(pair[0]) > whole.Place(pair[1]) {
			pair[0], pair[1] = pair[1], pair[0]
		}
		var halves []*field
		for i := range pair {
			half := &field{index: f.index, half: i + 1, path: f.path, header: f.header}
			half.readings = []reading{{Term: whole.Without(pair[1-i])}}
			if pair[i] == "channel" {
				half.readings[0].Unit = numeric.Unit{}
			}
			b.survey(half)
			halves = append(halves, half)
		}
		return halves
	}
	return []*field{f}
}
