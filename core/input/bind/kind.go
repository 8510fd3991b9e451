package bind

import (
	"slices"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/input/term"
)

// kind is a table.Kind with its patterns compiled.
type kind struct {
	*table.Kind
	// columns are the kind's own, then those that only help to read one of them.
	columns []*column
	// nominal and tolerance help to read top. All three are nil if the kind has no tune-up limit.
	top, nominal, tolerance *column
	// needs lists sets of columns, of each of which a table must have one.
	needs          [][]*column
	results, never []term.Pattern
}

type column struct {
	*table.Column
	index int
	// key is that of the plain name, and heading the plain title.
	key, heading string
	// aliases has the pattern of the column's name last.
	aliases, fallbacks, twins []term.Pattern
}

func compile(declared *table.Kind, w *words) *kind {
	k := &kind{Kind: declared, results: w.patterns(declared.Results), never: w.patterns(declared.Never)}
	for i := range declared.Columns {
		c := k.add(&declared.Columns[i], w)
		if c.Required {
			k.needs = append(k.needs, []*column{c})
		}
		if c.Top {
			k.top = c
		}
	}
	for _, names := range declared.AnyOf {
		var set []*column
		for _, name := range names {
			set = append(set, k.column(name))
		}
		k.needs = append(k.needs, set)
	}
	if k.top != nil {
		k.nominal, k.tolerance = k.add(&nominalPower, w), k.add(&tolerance, w)
	}
	return k
}

func (k *kind) add(declared *table.Column, w *words) *column {
	c := &column{Column: declared, index: len(k.columns), key: label.Key(declared.Name), heading: declared.Heading()}
	aliases := declared.Aliases
	if !declared.OnlyPlainName {
		aliases = append(slices.Clip(aliases), declared.Name)
	}
	c.aliases, c.fallbacks, c.twins = w.patterns(aliases), w.patterns(declared.Fallbacks), w.patterns(declared.Twins)
	w.learn(c)
	k.columns = append(k.columns, c)
	return c
}

// column finds one of the kind's own columns by name, or gives nil.
func (k *kind) column(name string) *column {
	i := k.Index(name)
	if i >= 0 {
		return k.columns[i]
	}
	return nil
}

// about finds the column that takes the labels of a subject, or gives nil.
func (k *kind) about(subject label.Subject) *column {
	for _, c := range k.columns {
		if c.Subject == subject {
			return c
		}
	}
	return nil
}

// wantsNumbers reports whether each row of the kind must hold a number.
func (k *kind) wantsNumbers() bool {
	return slices.ContainsFunc(k.needs, func(set []*column) bool { return set[0].Type.Numeric() })
}

// matters reports whether a number of the column could change a limit or a verdict by itself.
func (c *column) matters() bool {
	return !c.Printed && (c.Type == table.Value || c.Type == table.Duty)
}

// takesUnit reports whether a header in a unit can be of the column.
func (c *column) takesUnit(unit numeric.Unit) bool {
	switch {
	case unit.Base == "" || c.AnyUnit || !c.Type.Numeric():
		return true
	case c.Type == table.Duty:
		return unit.Base == numeric.Percent
	}
	return unit.Base == c.Unit
}

// strength says how well a header names a column.
type strength struct {
	// exact is set for the column's plain name, and agrees where the header gives the column's unit.
	exact, agrees bool
	// words counts those that the pattern requires, and rank is the pattern's place among the aliases.
	words, rank int
}

func (s strength) beats(other strength) bool {
	switch {
	case s.exact != other.exact:
		return s.exact
	case s.words != other.words:
		return s.words > other.words
	case s.agrees != other.agrees:
		return s.agrees
	}
	return s.rank < other.rank
}

func (c *column) named(t term.Term, patterns []term.Pattern) (strength, bool) {
	if !c.takesUnit(t.Unit) {
		return strength{}, false
	}
	for rank, pattern := range patterns {
		if pattern.Matches(t) {
			return strength{words: pattern.Size(), rank: rank, agrees: t.Unit.Base != "" && t.Unit.Base == c.Unit}, true
		}
	}
	return strength{}, false
}

// useOf finds the column that a field's header names, by the fullest reading that names any. It may give nil.
func (k *kind) useOf(f *field) *use {
	key := label.Key(f.name())
	for _, r := range f.readings {
		var best *use
		for _, c := range k.columns {
			s, ok := c.named(r.Term, c.aliases)
			// A key has no point, and so "SAR 1.0 g" would pass for sar_10g.
			hasKey := key == c.key && !hasDecimal(f.name())
			s.exact = hasKey && (!c.OnlyPlainName || table.SameText(f.name(), c.Name))
			if !ok && !s.exact || r.lossy && c.matters() && c.isExposureQuantity() {
				continue
			}
			next := &use{field: f, column: c, term: r.Term, unit: r.Unit, strength: s}
			if best == nil || next.outdoes(best) {
				best = next
			}
		}
		if best != nil || r.isAside() {
			return best
		}
	}
	return nil
}

// isExposureQuantity reports whether the column is a power, a SAR, a PD, a duty cycle or a tolerance.
func (c *column) isExposureQuantity() bool {
	return c.Type == table.Duty || isExposureUnit(c.Unit) || c.Unit == numeric.DB
}

func isExposureUnit(base string) bool {
	return base == numeric.DBm || base == numeric.WPerKg || base == numeric.WPerM2
}

// namedBy reports whether cells hold the plain names of all that the kind needs.
func (k *kind) namedBy(cells []string) bool {
	return len(cells) > 1 && !slices.ContainsFunc(k.needs, func(set []*column) bool {
		return !slices.ContainsFunc(cells, func(text string) bool { return table.SameText(text, set[0].Name) })
	})
}

// completedBy reports whether headers name all that the kind needs. One cell alone does so only for a column that
// is also known by its cells.
func (k *kind) completedBy(fields []*field) bool {
	var named []*column
	for _, f := range fields {
		u := k.useOf(f)
		if u != nil {
			named = append(named, u.column)
		}
	}
	isLoneNumber := len(fields) == 1 && len(named) == 1 && named[0].Type.Numeric()
	if len(named) == 0 || len(named) == 1 && named[0].Recognises == nil && !isLoneNumber {
		return false
	}
	return !slices.ContainsFunc(k.needs, func(set []*column) bool {
		return !slices.ContainsFunc(set, func(c *column) bool { return slices.Contains(named, c) })
	})
}
