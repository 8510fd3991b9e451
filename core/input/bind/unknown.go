package bind

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/plimit/plimit/core/input/ledger"
	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/segment"
	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/input/term"
	"github.com/plimit/plimit/core/result"
)

// setAsideOrAsk deals with a table that is of no kind: it lacks only a header that may be there under another name,
// it is a form on its side, it holds nothing that matters, or it is asked about as a whole.
func (b *binding) setAsideOrAsk() {
	near := b.best()
	isGarbled := slices.ContainsFunc(b.rows, func(r row) bool { return r.Unaligned && hasDecimal(r.Text()) })
	switch {
	case isGarbled || b.isUnfinished():
		b.askLater(near)
	case b.dataRows == 1 && b.grid.TurnedAt == 0 && !slices.ContainsFunc(b.fields, b.isResult) && near == nil:
		b.readAsForm()
	case b.isForm():
		b.outline = b.outline.with(b.statementsOf(slices.Concat(b.grid.Header, b.grid.Body), inForm))
	case near == nil && !slices.ContainsFunc(b.fields, b.couldMatter):
		b.markBody(aside("a table with no measurement in it"))
		b.keepRemarks()
		b.endForms()
	default:
		b.askLater(near)
	}
}

// isUnfinished reports whether the table is plainly meant for a kind whose columns it does not all have. It has numbers
// that only this kind knows, and either needs or finds under their plain name; or only this kind knows its label, and
// its other numbers have the unit of a missing column.
func (b *binding) isUnfinished() bool {
	hinted := b.hinted()
	nearest := cmp.Or(b.nearest(), hinted)
	if nearest == nil || nearest.kind.Printed || len(nearest.missing) > mostMissing {
		return false
	}
	return slices.ContainsFunc(b.fields, func(f *field) bool {
		u := nearest.useFor(f)
		switch {
		case f.figures == 0:
			return false
		case u == nil:
			return nearest == hinted && nearest.missesUnitOf(f)
		}
		knowsItToo := func(m *match) bool { return m != nearest && m.useFor(f) != nil }
		isTelling := u.column.Type.Numeric() && !u.fallback && (u.column.Required || u.exact)
		return isTelling && !slices.ContainsFunc(b.all, knowsItToo)
	})
}

func (m *match) missesUnitOf(f *field) bool {
	unit := f.term().Unit.Base
	return unit != "" && slices.ContainsFunc(m.missing, func(set []*column) bool { return set[0].Unit == unit })
}

// askLater waits for the file's other tables, whose results this one may only repeat.
func (b *binding) askLater(near *match) {
	b.endForms()
	b.later = append(b.later, func() { b.askAboutTable(near) })
}

func (b *binding) markBody(m ledger.Mark) {
	for _, r := range b.rows {
		b.markLine(r.Line, m)
	}
}

func (b *binding) keepRemarks() {
	for _, f := range b.fields {
		for i := 0; i < len(b.rows) && f.figures < f.filled; i++ {
			if !b.rows[i].IsText {
				b.keepRemark(&b.rows[i], f)
			}
		}
	}
}

func (b *binding) isResult(f *field) bool {
	head := f.term().Head().Name
	return (head == "sar" || head == "pd") && !f.term().Has("limit") ||
		f.figures > 0 && head == "" && !f.term().HasClass(term.Role)
}

// readAsForm reads a row of titles over one row of values.
func (b *binding) readAsForm() {
	values := b.dataRowsWhere(func(r *row) bool { return !r.IsText })[0]
	var said scope
	nearest := b.nearest()
	for _, f := range b.fields {
		text := values.Cell(f.index)
		if text != "" {
			p := &phrase{
				Entry:   segment.Entry{Label: f.path.String(), Value: text, Place: placeOf(values.Line, f.index)},
				label:   f.term(),
				nearest: nearest,
			}
			b.phrases = append(b.phrases, p)
			said = append(said, b.statementsIn(p, inForm)...)
		}
	}
	b.markBody(aside("text with no measurement in it"))
	b.outline = b.outline.with(said)
}

// isForm reports whether the table is labels with their values, under a header such as "Item, Value".
func (b *binding) isForm() bool {
	const mostColumns = 4
	labels := b.fields[0]
	if b.grid.TurnedAt > 0 || len(b.fields) > mostColumns || labels.figures > 0 || b.best() != nil {
		return false
	}
	headed := slices.ContainsFunc(b.fields, func(f *field) bool { return namesExposure(f.term()) })
	isPairsOfText := len(b.fields) == 2 && !b.fields[1].mostly(segment.IsFigure) && !b.namesInput(labels)
	return !headed && (labels.mostly(b.words.IsTitle) || isPairsOfText)
}

// couldMatter reports whether a field of a table of no kind could hold measurements or settings.
func (b *binding) couldMatter(f *field) bool {
	t := f.term()
	head := t.Head()
	switch {
	case f.ignored():
		return false
	case f.figures == 0:
		return b.namesInput(f) || namesExposure(t) && f.mostly(hasDecimal)
	case f.statesLimit():
		return false
	case namesExposure(t) || isExposureUnit(f.cellUnit.Base) || head.Class == term.Quantity || head.Name == "beam":
		return true
	case head.Class == term.Aside && t.HasClass(term.ExposureQuantity) && b.beliesHeader(f):
		return true
	case head.Name != "" || t.Unit.Base != "" && t.Unit.Base != numeric.DB || f.numbersRows():
		return false
	}
	wholeColumns := slices.DeleteFunc(slices.Clone(b.fields), func(other *field) bool {
		return 2*other.figures <= other.filled || other.term().Head().Name != "" || other.term().Has("number")
	})
	return f.decimals || len(wholeColumns) > 1
}

// namesInput reports whether a field's text is that of a column which only one kind has, such as names of settings.
func (b *binding) namesInput(f *field) bool { return f.mostly(b.isInput) }

func (r *Reader) isInput(text string) bool {
	return slices.ContainsFunc(r.kinds, func(k *kind) bool {
		return slices.ContainsFunc(k.columns, func(c *column) bool {
			return c.Recognises != nil && c.Required && c.Subject == "" && c.Recognises(text)
		})
	})
}

// askAboutTable asks about a table that may matter, unless it only repeats results that are used elsewhere.
func (b *binding) askAboutTable(near *match) {
	if b.restatesResults() {
		b.markBody(aside("it repeats results that are used elsewhere in the file"))
		return
	}
	q := result.Question{
		Source: b.source, Topic: table.WholeTopic, Seen: table.Seen(b.headerText()),
		Choices: []result.Choice{{Answer: table.Ignore, Title: "Leave the table out"}},
	}
	_, answered := b.answer(q)
	if answered {
		b.markBody(aside("you said to leave the table out"))
		return
	}
	t := b.newTable(nil)
	for _, r := range b.rows {
		if !r.IsText {
			t.Body = append(t.Body, *r.Row)
		}
	}
	if near != nil && b.fitsOtherBetter(near) {
		near = nil
	}
	closest := near
	if closest == nil {
		closest = b.nearest()
	}
	t.Problem = fmt.Sprintf("it starts with %.120q", b.headerText())
	named := cmp.Or(closest, b.hinted())
	if named != nil {
		t.Problem = named.problem()
	}
	if near == nil || !b.askAboutMissing(near) {
		q.Text = "This table is not understood: " + t.Problem + ". Map its columns, or leave it out."
		b.ask(q, b.headerPlaces())
		b.UnusedInput = append(b.UnusedInput, "the table at "+b.source.String()+" is not understood")
	}
	b.markBody(inQuestion("the table is not understood"))
	if near != nil {
		near.reserveStatements()
	}
	if closest != nil {
		b.matches = []*match{closest}
	}
	b.offerMappings(t, closest)
	t.Unplaced = b.unplaced
}

// fitsOtherBetter reports whether every header is one of another kind's, so that none need be asked about.
func (b *binding) fitsOtherBetter(near *match) bool {
	nearest := b.nearest()
	return nearest != nil && nearest.bound() == len(b.fields) && nearest.bound() > near.bound()
}

// reserveStatements keeps the conditions that a table in question would take from being asked about on their own.
func (m *match) reserveStatements() {
	for _, s := range m.scopes {
		for _, c := range m.kind.columns {
			g := s.of(m.kind, c)
			if g.text != "" {
				g.from.taken = true
			}
		}
	}
}

// askAboutMissing asks about each field that could be a column that the table lacks. It reports whether any is.
func (b *binding) askAboutMissing(near *match) (asked bool) {
	for _, f := range b.fields {
		isCandidate := slices.ContainsFunc(near.missing, func(set []*column) bool {
			return slices.ContainsFunc(set, func(c *column) bool { return near.couldBe(f, c) })
		})
		if isCandidate && f.told == nil {
			b.askWhatItHolds(f, near)
			asked = true
		}
	}
	for _, f := range b.fields {
		if asked && f.asked == nil && !f.overflow && b.usedByNone(f, near) && near.mayMatter(f) {
			b.askWhatItHolds(f, near)
		}
	}
	return asked
}

func (b *binding) usedByNone(f *field, near *match) bool {
	return !slices.ContainsFunc(b.rivals(near), func(m *match) bool { return m.useFor(f) != nil })
}

func (b *binding) headerPlaces() (places []sheet.Place) {
	for _, line := range b.grid.Header {
		for _, column := range line.Filled() {
			places = append(places, b.grid.Place(line.Line, column))
		}
	}
	return places
}

// restatesResults reports whether all that matters in the table is SARs and PDs that other tables of the file hold.
func (b *binding) restatesResults() bool {
	for _, f := range b.fields {
		if !b.couldMatter(f) {
			continue
		}
		head := f.term().Head().Name
		if f.figures == 0 || head != "sar" && head != "pd" {
			return false
		}
		for _, r := range b.rows {
			text := r.Cell(f.index)
			if segment.IsFigure(text) && !b.isShown(text, b.mark) {
				return false
			}
		}
	}
	return slices.ContainsFunc(b.fields, b.couldMatter)
}
