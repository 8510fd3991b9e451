package bind

import (
	"slices"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/input/term"
	"github.com/plimit/plimit/core/input/unpivot"
	"github.com/plimit/plimit/core/result"
)

const (
	// mostChoices keeps a question to a row of buttons. The page's list of columns has them all.
	mostChoices = 4
	// mostUnitChoices is how many units a column is offered in.
	mostUnitChoices = 2
)

// The weights of a guess at what a field is.
const (
	likelyIfNeeded   = 6
	likelyIfNamed    = 4
	likelyIfAbsent   = 2
	likelyIfInRange  = 1
	likelyIfConflict = -2
)

var ignoreColumn = result.Choice{Answer: table.Ignore, Title: "None of these: it does not matter"}

// guess is a column that a field could be.
type guess struct {
	*column
	kind   *kind
	weight int
}

// rivals gives the matches that a field could matter to: the best, its relatives, and those that use as many fields.
func (b *binding) rivals(best *match) []*match {
	rivals := []*match{best}
	for _, m := range b.all {
		asGood := m.bound() >= best.bound() && !m.kind.Printed || m.kind.Related(best.kind.Kind) && len(m.missing) <= 1
		if m != best && asGood && (m.complete() || m.couldBeComplete()) {
			rivals = append(rivals, m)
		}
	}
	return rivals
}

// guesses lists the columns that a field could be, the likeliest first.
func (b *binding) guesses(f *field, best *match) (guesses []guess) {
	for _, m := range b.rivals(best) {
		for _, c := range m.kind.columns {
			weight, possible := m.weigh(f, c)
			i := slices.IndexFunc(guesses, func(g guess) bool { return g.Name == c.Name })
			switch {
			case !possible:
			case i < 0:
				guesses = append(guesses, guess{c, m.kind, weight})
			case guesses[i].Printed && !c.Printed:
				guesses[i] = guess{c, m.kind, max(weight, guesses[i].weight)}
			}
		}
	}
	slices.SortStableFunc(guesses, func(a, b guess) int { return b.weight - a.weight })
	return guesses
}

// weigh says how likely a field is to be a column, if it can be at all.
func (m *match) weigh(f *field, c *column) (weight int, possible bool) {
	if !m.mayOffer(f, c) {
		return 0, false
	}
	own := m.words.term(c.Name)
	if c.Top {
		own = m.words.term("tune-up max limit power")
	}
	head := f.plainHead(m.binding).Name
	couldName := head == "" || own.Has(head) || head == "pmax" && c.Top
	if !couldName && !m.lacksInputLike(f, c) {
		return 0, false
	}
	weight, possible = weighWords(f.term(), own)
	if !possible {
		return 0, false
	}
	return weight + m.weighNeed(c) + m.weighContents(f, c), true
}

// isList reports whether a column is free text in a table that describes the device, and so may list numbers.
func (m *match) isList(c *column) bool {
	return c.Type == table.Text && m.kind.Describes && !c.Required && c.Subject == ""
}

// mayOffer reports whether a column has room for a field, and takes its cells.
func (m *match) mayOffer(f *field, c *column) bool {
	unit := f.term().Unit
	taken := len(m.uses[c.index]) > 0
	switch {
	case taken && !c.Exposure && !c.Top && c.Name != table.Power.Name:
		return false
	case c.Type.Numeric() != (f.figures > 0) && !m.isList(c) && f.decimals:
		return false
	case c.Name == table.SAR.Name && m.lacks(table.Mass.Name):
		return false
	}
	return c.takesUnit(unit) && (c.fits(f, unit, m.mark) || c.fitsAsLinear(f))
}

// weighWords compares a header's words with a column's own. Another mass rules the column out.
func weighWords(header, own term.Term) (weight int, possible bool) {
	for _, w := range header.Words {
		switch {
		case own.Has(w.Name) && w.Class != term.Filler:
			weight += likelyIfNamed
		case w.Class == term.Mass && own.HasClass(term.Mass):
			return 0, false
		case w.Class == term.Role && own.HasClass(term.Role):
			weight += likelyIfConflict
		}
	}
	return weight, true
}

// weighNeed favours a column that the table lacks.
func (m *match) weighNeed(c *column) (weight int) {
	isMissing := slices.ContainsFunc(m.missing, func(set []*column) bool { return slices.Contains(set, c) })
	if isMissing && m.bound() >= m.best().bound() {
		weight += likelyIfNeeded
	}
	if len(m.uses[c.index]) == 0 && (c.matters() || m.isList(c)) {
		weight += likelyIfAbsent
	}
	return weight
}

// weighContents goes by a field's unit, its numbers and the title of its group.
func (m *match) weighContents(f *field, c *column) (weight int) {
	unit := f.term().Unit.Base
	if c.Unit == numeric.DBm && unit == "" && f.mostly(isOfUsualSAR) {
		weight += likelyIfConflict
	}
	if c.Exposure && m.standsUnder(f, c) {
		weight += likelyIfNamed + likelyIfAbsent + likelyIfInRange
	}
	if unit != "" && unit == c.Unit {
		weight += likelyIfInRange
	}
	return weight
}

// isOfUsualSAR reports whether a number is far likelier a SAR in W/kg than a power in dBm.
func isOfUsualSAR(text string) bool {
	const highestLimitWKg = 4 // for the extremities (47 CFR 1.1310)
	n, err := numeric.Parse(text, "")
	return err == nil && n.Value > 0 && n.Value <= highestLimitWKg && !numeric.IsWhole(text)
}

// standsUnder reports whether a group's title over a field names a column.
func (m *match) standsUnder(f *field, c *column) bool {
	return slices.ContainsFunc(f.path, func(level unpivot.Level) bool {
		_, named := c.named(m.words.term(level.Text), c.aliases)
		return named
	})
}

// choicesOf offers a column in the field's unit or, if it names none, in each usual one.
func choicesOf(c *column, f *field) (choices []result.Choice) {
	units := numeric.Alternatives(c.Unit)
	if units == nil || !c.Type.Numeric() || f.term().Unit.Base == c.Unit && f.told == nil || f.cellUnit.Base == c.Unit {
		return []result.Choice{{Answer: c.Name, Title: c.Heading()}}
	}
	if c.Unit != numeric.MM { // a distance is often in metres, and a power seldom in watts
		units = units[:min(len(units), mostUnitChoices)]
	}
	for _, name := range units {
		choices = append(choices, result.Choice{Answer: c.nameIn(name), Title: c.Heading() + " (" + name + ")"})
	}
	if !c.fits(f, numeric.Unit{}, 0) {
		slices.Reverse(choices)
	}
	return choices
}

// nameIn gives the plain name of the column in a unit, such as power_mw.
func (c *column) nameIn(unit string) string { return c.Stem() + "_" + numeric.Suffix(unit) }

// shortList gives the choices of a question on a column.
func shortList(guesses []guess, f *field) (choices []result.Choice) {
	for _, g := range guesses {
		if len(choices) < mostChoices && (g.weight > 0 || choices == nil) {
			choices = append(choices, choicesOf(g.column, f)...)
		}
	}
	if len(guesses) == 0 {
		return []result.Choice{{Answer: table.Ignore, Title: "Ignore it: it does not matter"}}
	}
	if guesses[0].weight <= likelyIfAbsent && !namesExposure(f.term()) {
		return slices.Insert(choices, 0, ignoreColumn)
	}
	return append(choices, ignoreColumn)
}

// offerMappings gives each header all that it could be mapped to, with what it is read as, or the best guess, first.
func (b *binding) offerMappings(t *table.Table, best *match) {
	var all []*column
	for _, k := range b.kinds {
		if best == nil || k == best.kind || k.Related(best.kind.Kind) {
			all = append(all, k.columns...)
		}
	}
	for _, f := range b.fields {
		if f.index >= len(t.Headers) || f.half == 2 || f.filled == 0 && len(f.path) == 0 {
			continue
		}
		h := &t.Headers[f.index]
		h.Seen, h.Asked = f.header, f.asked != nil
		h.Choices = slices.Clone(f.asked)
		u := b.useFor(f)
		if u != nil && f.asked == nil {
			h.Choices = u.current()
		}
		h.Choices = appendNew(h.Choices, result.Choice{Answer: table.Ignore, Title: "Not used"})
		first := len(h.Choices)
		for _, c := range all {
			h.Choices = appendNew(h.Choices, choicesOf(c, f)...)
		}
		slices.SortStableFunc(h.Choices[first:], byTitle)
	}
}

func byTitle(a, b result.Choice) int { return label.Compare(a.Title, b.Title) }

// current gives the choice that a field is read as.
func (u *use) current() []result.Choice {
	choices := choicesOf(u.column, u.field)
	name := u.column.nameIn(u.unit.Name)
	i := slices.IndexFunc(choices, func(c result.Choice) bool { return c.Answer == name })
	return choices[max(i, 0) : max(i, 0)+1]
}

func appendNew(choices []result.Choice, more ...result.Choice) []result.Choice {
	for _, next := range more {
		if !slices.ContainsFunc(choices, func(c result.Choice) bool { return c.Answer == next.Answer }) {
			choices = append(choices, next)
		}
	}
	return choices
}
