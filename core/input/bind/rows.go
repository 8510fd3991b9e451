package bind

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/segment"
	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/result"
)

// role is what a line of the body is.
type role uint8

const (
	data role = iota
	subHeading
	note
	total
	// unused is a row of a template that was never filled in.
	unused
	// leftOut is a row that the user said to leave out. Its labels still fill down.
	leftOut
)

func (r role) String() string {
	return [...]string{"row", "sub-heading", "note", "total", "unused row", "row left out"}[r]
}

// longestLoneCell is the most bytes of a lone cell that may be an unfinished row of a table of text.
const longestLoneCell = 40

// classifyRows finds the lines of the body that are no rows of data, and the text that is one.
func (b *binding) classifyRows() {
	best := b.matches[0]
	c := classifier{match: best, totals: map[string]bool{}}
	for _, f := range b.fields {
		c.columns = append(c.columns, b.useFor(f))
	}
	for i := range b.rows {
		r := &b.rows[i]
		switch {
		case r.IsText && c.claims(r):
			r.role = data
			b.takePhrases(r.Line.Line)
		case r.IsText:
			b.askAboutSubHeading(i)
		case !best.kind.Literal:
			c.classify(i)
		}
	}
}

// takePhrases withdraws a line from those to be judged as text.
func (b *binding) takePhrases(line int) {
	for _, p := range slices.Backward(b.phrases) {
		if p.Place.Line == line {
			p.taken = true
		}
	}
}

type classifier struct {
	*match
	// columns has the use of each field, or nil.
	columns []*use
	// totals caches whether a text names a total.
	totals map[string]bool
	// inFooter is set from a row that states the limit until the next row of data.
	inFooter bool
	// firstOfGroup is the row after the last total.
	firstOfGroup int
}

// claims reports whether a line of text is a row all the same.
func (c *classifier) claims(r *row) bool {
	filled := r.Filled()
	text := r.Cell(filled[0])
	i := slices.IndexFunc(c.fields, func(f *field) bool { return f.index == filled[0] })
	if i < 0 || c.columns[i] == nil {
		return false
	}
	column := c.columns[i].column
	if c.kind.wantsNumbers() {
		return column.Required && !column.Type.Numeric() && c.isNameWithoutNumbers(r)
	}
	if column.Recognises != nil && column.Subject == "" && column.Recognises(text) {
		return true
	}
	isShort := len(text) < longestLoneCell && !segment.IsProse(text) && !strings.HasPrefix(text, "#")
	return isShort && (len(c.fields) == 1 || !r.Apart && (len(r.Cells) > 1 || !strings.Contains(text, " ")))
}

// isNameWithoutNumbers reports whether a lone name in a check's table is a row that lacks its numbers. Sub-headings
// come in a series that starts the table, or state a condition.
func (c *classifier) isNameWithoutNumbers(r *row) bool {
	text := r.Text()
	isName := len(text) < longestLoneCell && !segment.IsProse(text) && !strings.HasSuffix(text, ":") &&
		!c.words.IsLabel(text) && !c.words.IsTitle(text)
	isOtherText := func(other row) bool { return other.IsText && other.Line.Line != r.Line.Line }
	isInSeries := c.rows[0].IsText && slices.ContainsFunc(c.rows, isOtherText)
	return isName && !c.measuresExposure() && !r.Apart && len(r.Filled()) == 1 && !isInSeries
}

// cells is what a row holds of its own, by the sort of column.
type cells struct {
	// measures counts the figures in columns that matter, and faults the other things written there.
	measures, faults int
	// inherited counts the figures in columns that matter that a merge gives the row.
	inherited int
	labels    []*use
	texts     []string
	hasPower  bool
}

func (c *classifier) cellsOf(r *row) (held cells) {
	for i, f := range c.fields {
		text, u := r.Cell(f.index), c.columns[i]
		if text == "" && u != nil {
			held.inherit(u.column, c.cell(r.Line, f, 0).Text)
		}
		if numeric.IsAbsent(text) {
			continue
		}
		isFigure := segment.IsFigure(text) || holdsFigures(text) || label.IsDitto(text)
		if !isFigure {
			held.texts = append(held.texts, text)
		}
		switch {
		case u == nil || u.column.Printed && !c.kind.Printed:
		case !u.column.Type.Numeric():
			held.labels = append(held.labels, u)
		case !isFigure:
			held.faults++
		case strings.Trim(text, "0.,") == "" && u.column.isExposureQuantity(): // a formula over an empty row
		case u.column.Type == table.Value || u.column.Required:
			held.measures++
			held.hasPower = held.hasPower || u.column.Unit == numeric.DBm
		}
	}
	return held
}

// inherit counts what a merge gives to an empty cell.
func (held *cells) inherit(c *column, text string) {
	if c.Exposure && text != "" {
		held.inherited++
	}
	if c.Name == table.Power.Name && segment.IsFigure(text) {
		held.hasPower = true
	}
}

func (c *classifier) classify(i int) {
	r := &c.rows[i]
	if !c.kind.wantsNumbers() {
		if len(r.Filled()) <= 2 && segment.IsProse(r.Texts()[0]) && !c.startsWithRemark(r) {
			c.makeNote(r)
		}
		return
	}
	held := c.cellsOf(r)
	switch {
	case c.isTotalOfKind(r, held):
		r.role = total
		c.markLine(r.Line, aside("it sums up the rows above"))
		return
	case r.Unaligned, c.isCutShort(r, held):
	case slices.ContainsFunc(held.texts, c.namesTotal) && c.judgeTotal(i, held):
		return
	case held.measures > 0 && !c.isFormRow(r, held):
	case slices.ContainsFunc(held.texts, sheet.IsError) && (held.faults > 0 || len(held.labels) > 0):
	case held.faults+held.measures+len(held.labels)+held.inherited == 0 && !c.overflows(r):
		r.role = unused
		c.markLine(r.Line, aside("a row with no measurement in it"))
		return
	case c.inFooter && len(held.texts) > 0 && !c.holdsDecimalFault(r) || !c.looksLikeRow(r, held):
		c.makeNote(r)
		return
	}
	c.inFooter = false
}

// isTotalOfKind reports whether the kind knows a row as its total, and the row lacks the numbers of an ordinary one.
func (c *classifier) isTotalOfKind(r *row, held cells) bool {
	return c.kind.IsTotal != nil && held.measures < fewestOfRow && c.kind.IsTotal(r.Texts()[0])
}

// isCutShort reports whether a file ends in the middle of a row's first numbers.
func (c *classifier) isCutShort(r *row, held cells) bool {
	return r.Unended && len(r.Cells) < c.width() && len(held.texts) == 0 && len(r.Filled()) > 1
}

// overflows reports whether a row has a number beyond the header that is no printed result.
func (c *classifier) overflows(r *row) bool {
	return slices.ContainsFunc(c.fields, func(f *field) bool {
		return f.overflow && segment.IsFigure(r.Cell(f.index)) && !c.hasDrifted(f)
	})
}

// isFormRow reports whether a row is a label and its value, such as "Liquid temperature, 21.8".
func (c *classifier) isFormRow(r *row, held cells) bool {
	const mostMeasures = 2
	if held.measures > mostMeasures || len(held.texts) == 0 || 2*len(held.texts) < len(r.Filled()) ||
		!c.measuresExposure() {
		return false
	}
	first := r.Texts()[0]
	return !c.startsWithRemark(r) && c.words.IsTitle(first) && len(c.words.term(first).Labels) == 0 &&
		!slices.ContainsFunc(held.texts, c.words.IsLabel)
}

func (m *match) measuresExposure() bool {
	return slices.ContainsFunc(m.kind.columns, func(c *column) bool { return c.Exposure })
}

// looksLikeRow reports whether a line without measurements is a row that lacks them, and no footer.
func (c *classifier) looksLikeRow(r *row, held cells) bool {
	if held.inherited > 0 || c.holdsDecimalFault(r) || c.overflows(r) || len(held.texts) == 0 {
		return true
	}
	if held.measures > 0 {
		return false
	}
	if !c.measuresExposure() {
		if len(held.labels) > 0 && c.startsWithRemark(r) {
			return true
		}
		return !slices.ContainsFunc(held.texts, segment.IsProse) && !c.words.IsTitle(held.texts[0]) ||
			held.faults > 0 && len(held.labels) > 0
	}
	isOwnLabel := func(u *use) bool {
		text := r.Cell(u.index)
		return u.column.Subject != "" && label.Is(u.column.Subject, text) || u.column.Name == "test_excluded"
	}
	return slices.ContainsFunc(held.labels, isOwnLabel) ||
		len(held.labels) == 0 && held.faults == len(held.texts) && len(r.Text()) < longestLoneCell
}

// startsWithRemark reports whether a row's first cell is in a column of remarks, and so is no label of a form.
func (c *classifier) startsWithRemark(r *row) bool {
	filled := r.Filled()
	return len(filled) > 1 && slices.ContainsFunc(c.fields, func(f *field) bool {
		return f.index == filled[0] && f.term().Has("note")
	})
}

var faultyNumber = regexp.MustCompile(`^\S*\d[.,]\S*$|^\S*[.,]\d\S*$`)

// holdsDecimalFault reports whether a column of numbers holds a mistyped one, such as "0.4O".
func (c *classifier) holdsDecimalFault(r *row) bool {
	for i, f := range c.fields {
		text, u := r.Cell(f.index), c.columns[i]
		if u != nil && u.column.matters() && !segment.IsFigure(text) && faultyNumber.MatchString(text) {
			return true
		}
	}
	return false
}

func (c *classifier) makeNote(r *row) {
	r.role = note
	if c.grid.TurnedAt > 0 {
		c.markLine(r.Line, aside("text with no measurement in it"))
		return
	}
	c.statementsOf([]segment.Line{r.Line}, inForm)
}

// askAboutRow asks whether a line that could not be read as a row may be left out.
func (b *binding) askAboutRow(r *row, why string) {
	q := result.Question{
		Source: b.sourceOf(r), Topic: "row", Seen: table.Seen(r.Texts()...),
		Text:    fmt.Sprintf("The row %.80q %s. May it be left out?", r.Text(), why),
		Choices: []result.Choice{{Answer: table.Ignore, Title: "Leave it out"}},
	}
	_, answered := b.answer(q)
	if answered {
		b.markLine(r.Line, aside("you said to leave it out"))
		return
	}
	b.ask(q, b.placesOf(r))
	b.leaveUnplaced("the row at "+q.String()+" is in question", b.matches[0].bands())
}

func (b *binding) placesOf(r *row) (places []sheet.Place) {
	for _, column := range r.Filled() {
		places = append(places, b.grid.Place(r.Line.Line, column))
	}
	return places
}
