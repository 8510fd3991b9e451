package bind

import (
	"slices"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/term"
)

// mostLanes bounds the work on a header that is all labels.
const mostLanes = 256

// lane reads one record from each row. A wide table has several.
type lane struct {
	// uses has the field of each of the kind's columns, or nil.
	uses   []*use
	labels []label.Mention
}

// within reports whether every label of a is in b.
func within(a, b []label.Mention) bool {
	return !slices.ContainsFunc(a, func(one label.Mention) bool {
		return !slices.ContainsFunc(b, func(other label.Mention) bool {
			return one.Subject == other.Subject && label.Same(one.Subject, one.Text, other.Text)
		})
	})
}

func sameLabels(a, b []label.Mention) bool { return within(a, b) && within(b, a) }

// alike gives the uses of a column whose headers have the same labels as u's.
func (m *match) alike(u *use) []*use {
	return slices.DeleteFunc(slices.Clone(m.uses[u.column.index]), func(other *use) bool {
		return !sameLabels(u.labels, other.labels)
	})
}

// giveMasses gives a result that is printed twice under one title, as "Deviation" is, the table's two masses in turn.
func (m *match) giveMasses() {
	var masses []label.Mention
	all := slices.Concat(m.uses...)
	slices.SortStableFunc(all, byIndex)
	for _, u := range all {
		masses = append(masses, u.labels...)
	}
	named := label.Named(masses, label.OfMass)
	hasLabels := func(u *use) bool { return len(u.labels) > 0 }
	for _, uses := range m.uses {
		isOnePerMass := len(named) > 1 && len(uses) == len(named)
		if !isOnePerMass || !uses[0].column.Printed || slices.ContainsFunc(uses, hasLabels) {
			continue
		}
		for i, u := range uses {
			u.labels = []label.Mention{{Subject: label.OfMass, Text: named[i]}}
		}
	}
}

func byIndex(a, b *use) int { return a.index - b.index }

// dropRepeats keeps one of several fields for a column, unless other columns repeat with it, as in tables side by
// side. What it drops is judged like any column that is not understood.
func (m *match) dropRepeats() {
	m.joinSides()
	var drop []*use
	for _, uses := range m.uses {
		for _, u := range uses {
			alike := m.alike(u)
			if len(alike) == 1 || m.repeatsWithOthers(u, alike) {
				continue
			}
			isTold := func(other *use) bool { return other.told != nil }
			bothWanted := u.column.Exposure && slices.ContainsFunc(alike, isTold)
			if u != slices.MinFunc(alike, preferred) && !bothWanted {
				drop = append(drop, u)
			}
		}
	}
	for _, u := range drop {
		m.remove(u)
	}
}

// preferred orders the fields for one column: what the user named, then the better header, then the column's unit.
func preferred(a, b *use) int {
	switch {
	case (a.told != nil) != (b.told != nil):
		return order(a.told != nil)
	case (a.filled > 0) != (b.filled > 0):
		return order(a.filled > 0)
	case a.exact != b.exact:
		return order(a.exact)
	case a.term.HasClass(term.Aside) != b.term.HasClass(term.Aside): // "Duty" before "Duty scaling factor"
		return order(b.term.HasClass(term.Aside))
	case a.rank != b.rank:
		return a.rank - b.rank
	case (a.unit.Name == a.column.Unit) != (b.unit.Name == b.column.Unit):
		return order(a.unit.Name == a.column.Unit)
	}
	return a.index - b.index
}

func order(first bool) int {
	if first {
		return -1
	}
	return 1
}

// repeatsWithOthers reports whether another column's fields repeat as often, and lie between this one's.
func (m *match) repeatsWithOthers(u *use, alike []*use) bool {
	if slices.ContainsFunc(alike, func(other *use) bool { return other.rank != u.rank || other.unit != u.unit }) {
		return false
	}
	for _, uses := range m.uses {
		between := slices.IndexFunc(uses, func(other *use) bool {
			return other.column != u.column && other.index > alike[0].index && other.index < alike[1].index
		})
		if between >= 0 && len(m.alike(uses[between])) == len(alike) {
			return true
		}
	}
	return false
}

// joinSides makes one position of two fields, where one holds the side of the head.
func (m *match) joinSides() {
	c := m.kind.about(label.OfPosition)
	if c == nil || c.Clean != nil || len(m.uses[c.index]) != 2 {
		return
	}
	side, position := m.uses[c.index][0], m.uses[c.index][1]
	if slices.ContainsFunc(side.sample, label.AtHead) && !slices.ContainsFunc(position.sample, label.AtHead) {
		side, position = position, side
	}
	sideBySide := m.repeatsWithOthers(side, m.uses[c.index])
	if sameLabels(side.labels, position.labels) && !sideBySide {
		position.side = side.field
		m.remove(side)
	}
}

// makeLanes gives a lane to each set of labels that the headers have, and to each repeat of the columns under them.
// A field with fewer labels serves every lane that has those.
func (m *match) makeLanes() {
	m.lanes = nil
	sets := m.labelSets()
	if len(sets) > 1 {
		m.dropPrintedOnce()
	}
	for _, labels := range sets {
		serving := make([][]*use, len(m.uses))
		var anchor []*use
		for i := range m.uses {
			serving[i] = m.serving(i, labels)
			if len(serving[i]) > len(anchor) {
				anchor = serving[i]
			}
		}
		for n := range anchor {
			l := lane{uses: make([]*use, len(m.uses)), labels: labels}
			for i, uses := range serving {
				l.uses[i] = pick(uses, anchor, n)
			}
			m.lanes = append(m.lanes, l)
		}
	}
	m.lanes = m.lanes[:min(len(m.lanes), mostLanes)]
	for _, uses := range slices.Clone(m.uses) {
		for _, u := range slices.Clone(uses) {
			if !slices.ContainsFunc(m.lanes, func(l lane) bool { return l.uses[u.column.index] == u }) {
				m.remove(u)
			}
		}
	}
}

// isPrintedOnce reports whether a field is a Plimit that a wide table prints once for all the tests of a row.
func (m *match) isPrintedOnce(f *field) bool {
	return m.measuresExposure() && f.term().Head().Name == "plimit" && len(f.term().Labels) == 0
}

// dropPrintedOnce leaves such a Plimit out of the lanes: it is that of the worst test, and not of each.
func (m *match) dropPrintedOnce() {
	for _, u := range slices.Concat(m.uses...) {
		if u.column.Printed && m.isPrintedOnce(u.field) && len(m.uses[u.column.index]) == 1 {
			m.remove(u)
		}
	}
}

// labelSets lists the sets of labels that are no part of a larger one. Where the kind has a SAR or a PD, only
// those fields make lanes, so that "Power, low" beside one "SAR" does not triple it.
func (m *match) labelSets() (sets [][]label.Mention) {
	all := slices.Concat(m.uses...)
	if slices.ContainsFunc(all, func(u *use) bool { return u.column.Exposure }) {
		all = slices.DeleteFunc(all, func(u *use) bool { return !u.column.Exposure })
	}
	slices.SortStableFunc(all, byIndex)
	for _, u := range all {
		isPart := slices.ContainsFunc(all, func(other *use) bool {
			return within(u.labels, other.labels) && !within(other.labels, u.labels) && other.column != u.column
		})
		listed := slices.ContainsFunc(sets, func(set []label.Mention) bool { return sameLabels(set, u.labels) })
		if !isPart && !listed {
			sets = append(sets, u.labels)
		}
	}
	return sets
}

// serving gives the fields of a column that have the most of a lane's labels, and no other. A column's only field
// serves every lane that does not contradict it.
func (m *match) serving(column int, labels []label.Mention) (best []*use) {
	for _, u := range m.uses[column] {
		alone := len(m.uses[column]) == 1 && !u.column.Exposure && !contradicts(u.labels, labels)
		switch {
		case !within(u.labels, labels) && !alone:
		case best == nil || len(u.labels) > len(best[0].labels):
			best = []*use{u}
		case len(u.labels) == len(best[0].labels):
			best = append(best, u)
		}
	}
	return best
}

func contradicts(a, b []label.Mention) bool {
	return slices.ContainsFunc(a, func(one label.Mention) bool {
		return label.Named(b, one.Subject) != nil && !within([]label.Mention{one}, b)
	})
}

// pick gives a column's field in the nth repeat: its own nth, or else the nearest on the left.
func pick(uses, anchor []*use, n int) (picked *use) {
	if len(uses) == len(anchor) {
		return uses[n]
	}
	for _, u := range uses {
		if picked == nil || u.index <= anchor[n].index {
			picked = u
		}
	}
	return picked
}
