package bind

import (
	"errors"
	"fmt"
	"slices"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/result"
)

// mostCellsShown is how many cells a question points at. The ledger marks them all.
const mostCellsShown = 24

// ask raises a question, and marks its cells.
func (s *sheetReader) ask(q result.Question, places []sheet.Place) {
	for i, place := range places {
		s.page.Set(place, inQuestion(q.Text))
		if i < mostCellsShown {
			q.Cells = append(q.Cells, result.Cell(place))
		}
	}
	s.Questions = append(s.Questions, q)
}

// answer gives the user's answer to a question, if it is one of the choices.
func (s *sheetReader) answer(q result.Question) (string, bool) {
	return s.told.Settle(q, s.report)
}

// leaveUnplaced makes incomplete the results that the table feeds for some bands, or with none for all.
func (b *binding) leaveUnplaced(reason string, bands []string, rivals ...*match) {
	next := table.Unplaced{Reason: reason}
	for _, m := range slices.Concat(b.matches, rivals, b.fullerRelatives()) {
		if !slices.Contains(next.Kinds, m.kind.Kind) {
			next.Kinds = append(next.Kinds, m.kind.Kind)
		}
	}
	if !slices.ContainsFunc(bands, func(band string) bool { return !label.ParseBand(band).Exists() }) {
		next.Bands = bands
	}
	repeats := slices.ContainsFunc(b.unplaced, func(old table.Unplaced) bool {
		return len(old.Kinds) >= len(next.Kinds) && (old.Bands == nil || slices.Equal(old.Bands, next.Bands))
	})
	if !repeats {
		b.unplaced = append(b.unplaced, next)
	}
}

// fullerRelatives gives the related kinds that know more of the table's columns than its own, and yet lack one. Once
// what is in doubt is mended, the table may be theirs.
func (b *binding) fullerRelatives() []*match {
	if len(b.matches) == 0 {
		return nil
	}
	best := b.matches[0]
	return slices.DeleteFunc(slices.Clone(b.all), func(m *match) bool {
		isRelative := !m.kind.Printed && m.kind.Related(best.kind.Kind)
		return !isRelative || m.bound() <= best.bound() || !m.knowsResultBeside(best)
	})
}

// knowsResultBeside reports whether the match uses a power or a SAR that another leaves unused.
func (m *match) knowsResultBeside(other *match) bool {
	return slices.ContainsFunc(m.fields, func(f *field) bool {
		return namesExposure(f.term()) && m.useFor(f) != nil && other.useFor(f) == nil
	})
}

// bands lists the bands of the whole table, or nothing if they are not all known.
func (m *match) bands() (bands []string) {
	c := m.kind.about(label.OfBand)
	if c == nil || len(m.lanes) > 1 && len(m.uses[c.index]) != 1 && c.labelIn(m.lanes[0].labels) != "" {
		return nil
	}
	for _, u := range m.uses[c.index] {
		if len(u.sample) == sampleSize || c.Type == table.Text && u.filled < m.dataRows {
			return nil
		}
		bands = append(bands, u.sample...)
	}
	for _, s := range m.scopes {
		text := s.of(m.kind, c).text
		if text != "" {
			bands = append(bands, text)
		}
	}
	return bands
}

// askOnColumn raises a question on a field, which leaves the table's results incomplete.
func (b *binding) askOnColumn(f *field, best *match, text string, choices []result.Choice) {
	f.asked, f.mark = choices, inQuestion(text)
	var places []sheet.Place
	for _, line := range b.grid.Header {
		places = append(places, b.grid.Place(line.Line, f.index))
	}
	for _, r := range b.rows {
		if !r.IsText && r.Cell(f.index) != "" {
			places = append(places, b.grid.Place(r.Line.Line, f.index))
		}
	}
	q := result.Question{
		Source: b.source, Column: f.header, Topic: table.ColumnTopic, Seen: f.header, Text: text, Choices: choices,
	}
	b.ask(q, places)
	reason := fmt.Sprintf("the column %.40q at %s is in question", f.header, b.source)
	b.leaveUnplaced(reason, best.bands(), b.rivals(best)...)
}

// askAboutColumn asks what a field that is not understood holds.
func (b *binding) askAboutColumn(f *field) { b.askWhatItHolds(f, b.matches[0]) }

func (b *binding) askWhatItHolds(f *field, best *match) {
	text := fmt.Sprintf("%.60q is not understood, and may change the results. What does this column hold?", f.header)
	if len(f.path) == 0 {
		text = "A column has no header, and may change the results. What does it hold?"
	}
	choices := shortList(b.guesses(f, best), f)
	u := best.kind.useOf(f)
	if u != nil && u.column == best.kind.tolerance && best.first(table.TuneUp.Name) != nil {
		tuneUp := best.first(table.TuneUp.Name)
		text = fmt.Sprintf("Does %.60q already include the tolerance in %.60q?", tuneUp.header, f.header)
		choices = []result.Choice{
			{Answer: table.Ignore, Title: "Yes, it is included"},
			{Answer: tolerance.Name, Title: "No, add it"},
		}
	}
	b.askOnColumn(f, best, text, choices)
}

// askAboutUsed asks for what a used field leaves open: its unit, its mass, or how its duty cycles are written.
func (b *binding) askAboutUsed(u *use) {
	best := b.matches[0]
	c := u.column
	switch {
	case c.Printed && !c.Top:
	case u.hasError(b.mark, numeric.ErrNoUnit):
		text := fmt.Sprintf("The column %.60q gives no unit. Which is it in?", u.header)
		b.askOnColumn(u.field, best, text, choicesOf(c, u.bare()))
	case c.Name == table.SAR.Name && best.lacks(table.Mass.Name):
		choices := []result.Choice{
			{Answer: table.SAR1g.Name, Title: "Over 1 g"},
			{Answer: table.SAR10g.Name, Title: "Over 10 g"},
		}
		b.askOnColumn(u.field, best, fmt.Sprintf("Is the SAR in %.60q over 1 g or 10 g?", u.header), choices)
	case u.holdsBareDuties(b.mark):
		text := fmt.Sprintf("The duty cycles in %.60q are ambiguous. What are they?", u.header)
		b.askOnColumn(u.field, best, text, dutyChoices(u))
	}
	if u.term.Misspelt {
		b.report(result.Notef(b.source, "the header %q was read as “%s”", u.header, c.Heading()))
	}
}

// bare gives the field as if no cell named a unit.
func (u *use) bare() *field {
	f := *u.field
	f.cellUnit = numeric.Unit{}
	return &f
}

func (u *use) hasError(mark byte, kind error) bool {
	return slices.ContainsFunc(u.sample, func(text string) bool {
		_, err := u.column.read(text, u.style(mark))
		return errors.Is(err, kind)
	})
}

// holdsBareDuties reports whether a field's duty cycles may be percentages or crest factors.
func (u *use) holdsBareDuties(mark byte) bool {
	isBare := u.column.Type == table.Duty && u.unit.Base == ""
	return isBare && u.hasError(mark, numeric.ErrBareDuty) && u.mostly(isBareAboveOne)
}

func isBareAboveOne(text string) bool {
	n, err := numeric.Parse(text, "")
	unit, _ := numeric.UnitIn(text)
	return err == nil && n.Value >= 1 && unit.Base == ""
}

func dutyChoices(u *use) []result.Choice {
	choices := []result.Choice{
		{Answer: u.column.Name + "_percent", Title: "Percentages: 63.3 is 63.3 %"},
		{Answer: "crest_factor", Title: "Crest factors: 8.3 is 1:8.3"},
	}
	// GSM's one slot in 8.3 is the largest crest factor in the filings.
	const mostCrest = 8.4
	mayBeCrest := func(text string) bool {
		n, _ := numeric.Parse(text, "")
		return n.Value < mostCrest
	}
	if u.mostly(mayBeCrest) {
		slices.Reverse(choices)
	}
	return choices
}
