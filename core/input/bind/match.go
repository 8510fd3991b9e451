package bind

import (
	"regexp"
	"slices"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/input/term"
)

// use is a field taken for a column.
type use struct {
	*field
	column *column
	term   term.Term
	unit   numeric.Unit
	strength
	// labels are those of the header, by which a wide table's lanes differ.
	labels []label.Mention
	// side is a second field of the position: "Left" beside "Cheek".
	side *field
	// shared marks a field that another column of the kind reads too.
	shared bool
	// mentioned marks a shared field whose cells name this column's label beside their own: "Head (DSI 2)".
	mentioned bool
	// fallback marks a field that is taken only because nothing else gives the column.
	fallback bool
	// twins are the further fields of a column that takes the highest. isSaid is set once a note says that one is it.
	twins  []*use
	isSaid bool
}

// match is a table read as one kind.
type match struct {
	*binding
	kind *kind
	// uses holds the fields of each of the kind's columns.
	uses  [][]*use
	lanes []lane
	// missing lists what the kind needs and the table does not give.
	missing [][]*column
	// addsTolerance is set if the tolerance is to be added to the tune-up column.
	addsTolerance bool
	notes         []string
	table         *table.Table
}

// outdoes reports whether a field is more likely this column than another. Cells decide before words do.
func (u *use) outdoes(other *use) bool {
	fits, otherFits := u.fitsSample(), other.fitsSample()
	if fits != otherFits && !u.exact && !other.exact && u.words == other.words {
		return fits
	}
	return u.beats(other.strength)
}

// fitsSample reports whether most of the field's cells can be read as the column.
func (u *use) fitsSample() bool { return u.column.fits(u.field, u.unit, 0) }

// fits reports whether most of a field's cells can be read as the column, in its own unit if the header gives none.
func (c *column) fits(f *field, unit numeric.Unit, mark byte) bool {
	if unit.Base == "" {
		unit = numeric.Base(c.Unit)
	}
	style := numeric.Style{Base: c.Unit, Header: unit, Mark: mark}
	return f.mostly(func(text string) bool {
		_, err := c.read(text, style)
		if err == nil || isBareDuty(err) {
			return true
		}
		lacksOnlyMark := mark == 0 && c.Type.Numeric() && numeric.MarkOf(text) == 0 && hasComma(text)
		return lacksOnlyMark
	})
}

func (b *binding) matchAs(k *kind) *match {
	m := &match{binding: b, kind: k, uses: make([][]*use, len(k.columns))}
	for _, f := range b.fields {
		u := m.useOf(f)
		if u != nil {
			m.add(u)
		}
	}
	if m.bound() == 0 {
		return m
	}
	m.bindByCells()
	m.bindFallbacks()
	m.bindMentions()
	m.bindBareUnits()
	m.giveMasses()
	m.dropRepeats()
	m.bindTwins()
	m.makeLanes()
	m.findMissing()
	return m
}

func (m *match) add(u *use) {
	u.labels = m.labelsOf(u)
	m.uses[u.column.index] = append(m.uses[u.column.index], u)
}

func (m *match) remove(u *use) {
	m.uses[u.column.index] = slices.DeleteFunc(m.uses[u.column.index], func(other *use) bool { return other == u })
}

// useOf reads a field's header. One that holds only labels takes its quantity from the caption, or from the kind.
func (m *match) useOf(f *field) *use {
	if f.overflow || f.ignored() || f.isBareUnit() {
		return nil
	}
	u := m.kind.useOf(f)
	if u != nil {
		if u.isBelied() {
			return nil
		}
		return u
	}
	own := f.term()
	if len(f.path) == 0 && f.told == nil && f == m.fields[0] {
		return m.firstColumn(f, func(c *column) bool { return c.Stub })
	}
	if !own.Blank() || len(own.Labels) == 0 {
		return nil
	}
	across := m.firstColumn(f, func(c *column) bool {
		return c.takesUnit(own.Unit) && slices.ContainsFunc(c.Across, func(name string) bool {
			return m.kind.column(name).labelIn(own.Labels) != ""
		})
	})
	if across != nil || f.figures == 0 {
		return across
	}
	captioned := *f
	captioned.readings = []reading{{Term: own.Under(m.captionTerm())}}
	u = m.kind.useOf(&captioned)
	if u != nil {
		u.field = f
	}
	return u
}

// isBelied reports whether a field's cells show that its header means something else, as "Pass" does under "Result".
func (u *use) isBelied() bool {
	isVerdict := u.column.Printed && u.term.Blank() && u.figures == 0 && u.filled > 0
	return !u.exact && (isVerdict || !u.column.Type.Numeric() && u.beliesCondition())
}

// weakestRank is that of a field that is taken for a column without its header naming it.
const weakestRank = 1000

func (m *match) firstColumn(f *field, fits func(*column) bool) *use {
	for _, c := range m.kind.columns {
		if fits(c) {
			return &use{field: f, column: c, term: f.term(), unit: f.term().Unit, strength: strength{rank: weakestRank}}
		}
	}
	return nil
}

// labelIn gives the label of the column's subject that a header names, or nothing. The lowest counts.
func (c *column) labelIn(labels []label.Mention) string {
	for _, mention := range slices.Backward(labels) {
		if mention.Subject == c.Subject && c.Subject != "" {
			return c.fromTitle(statement{text: mention.Text, phrase: &phrase{}})
		}
	}
	return ""
}

// labelsOf gives the labels of a header. A mass is one where the column does not name it.
func (m *match) labelsOf(u *use) []label.Mention {
	labels := slices.DeleteFunc(slices.Clone(u.term.Labels), func(mention label.Mention) bool {
		return mention.Subject == label.OfTechnology
	})
	own := m.words.term(u.column.Name)
	for _, w := range u.term.Words {
		if w.Class == term.Mass && !own.HasClass(term.Mass) && u.column.Subject != label.OfMass {
			labels = append(labels, label.Mention{Subject: label.OfMass, Text: w.Name})
		}
	}
	return labels
}

// useFor gives the first use of a field, or nil.
func (m *match) useFor(f *field) *use {
	for _, uses := range m.uses {
		for _, u := range uses {
			if u.field == f || u.side == f {
				return u
			}
			for _, twin := range u.twins {
				if twin.field == f {
					return twin
				}
			}
		}
	}
	return nil
}

// bound counts the fields that the kind uses.
func (m *match) bound() (count int) {
	for _, f := range m.fields {
		if m.useFor(f) != nil {
			count++
		}
	}
	return count
}

// bindByCells finds the columns that their cells give away: "DSI 2" under "Power state", or bands under "Mode".
func (m *match) bindByCells() {
	for _, c := range m.kind.columns {
		if c.Recognises == nil || len(m.uses[c.index]) > 0 {
			continue
		}
		for _, f := range m.fields {
			taken := m.useFor(f)
			if f.told != nil || f.overflow || !m.mayRebind(taken, c) || !m.isKnownBy(f, c) {
				continue
			}
			shared := taken != nil && c.Subject == label.OfBand
			if taken != nil && !shared {
				m.remove(taken)
			}
			m.add(&use{field: f, column: c, strength: strength{rank: weakestRank}, shared: shared})
			break
		}
	}
}

func (m *match) mayRebind(taken *use, to *column) bool {
	switch {
	case taken == nil:
		return true
	case taken.column.Type.Numeric() && taken.figures == 0 && !taken.exact: // "Cond." over "Head" is no power
		return true
	case to.Subject == label.OfPosition && taken.column.Subject == label.OfChannel: // a corner that titles the row
		return true
	case table.SameText(taken.header, taken.column.Name) || taken.column.Type.Numeric():
		return false
	case taken.exact && to.Subject != label.OfDSI:
		return false
	case to.Subject == label.OfBand:
		return taken.column.Name == "mode"
	}
	return to.Subject == label.OfDSI && taken.column.Subject == label.OfPowerState ||
		to.Subject == label.OfExposure && taken.column.Subject == label.OfPosition
}

// isKnownBy reports whether a field's cells are those of a column. Remarks and liquids name labels too, and do not
// count.
func (m *match) isKnownBy(f *field, c *column) bool {
	t := f.term()
	head := t.Head()
	isAside := head.Class == term.Aside && head.Name != "item" && !m.mayName(f, c)
	isOther := isAside || t.HasAny("tissue", "transmitter", "class", "combination")
	isOtherLabel := c.Subject == label.OfPosition && head.Class == term.Subject &&
		!t.HasAny("condition", "exposure", "mode", "channel")
	// One "Head" gives the column away. Its other cells are then asked about, and not passed over.
	hasOneCondition := c.Subject == label.OfExposure && head.Name == "" && len(f.path) > 0 &&
		len(f.sample) <= len(c.Choices) && slices.ContainsFunc(f.sample, c.Recognises)
	return !isOther && !isOtherLabel && 2*f.figures <= f.filled && (f.mostly(c.Recognises) || hasOneCondition)
}

// mayName reports whether a header has a label's own word beside a harmless one, as "Ant Status" has.
func (m *match) mayName(f *field, c *column) bool {
	t := f.term()
	hasWord := slices.ContainsFunc(t.Words, func(w term.Word) bool {
		return c.Subject != "" && subjectWords[w.Name] == c.Subject
	})
	return hasWord && !t.HasAny("note", "type", "serial", "model", "size", "plot")
}

// bindMentions takes the exposure condition from the cells of the DSI, or the reverse, where they name both.
func (m *match) bindMentions() {
	exposure, dsi := m.kind.about(label.OfExposure), m.kind.about(label.OfDSI)
	if exposure == nil {
		return
	}
	for _, f := range m.fields {
		u := m.useFor(f)
		switch {
		case u == nil && f.term().HasAny("dsi", "exposure") && !f.ignored(), u != nil && u.column == dsi:
			m.bindMention(f, exposure)
		case u != nil && u.column == exposure && dsi != nil:
			m.bindMention(f, dsi)
		}
	}
}

func (m *match) bindMention(f *field, c *column) {
	mentions := func(text string) bool { return m.mentionIn(text, c) != "" }
	if len(m.uses[c.index]) == 0 && f.filled > 0 && f.mostly(mentions) {
		m.add(&use{field: f, column: c, strength: strength{rank: weakestRank}, shared: true, mentioned: true})
	}
}

// mentionIn gives what a cell names of a column's subject, or nothing.
func (m *match) mentionIn(text string, c *column) string {
	named := label.Named(m.words.term(text).Labels, c.Subject)
	if c.Subject == label.OfExposure && len(named) > 1 {
		return jointExposure(named)
	}
	return joinList(named)
}

// scalesWord tells a factor that scales for the duty cycle from a "duty factor", which is the duty cycle itself.
var scalesWord = regexp.MustCompile(`(?i)scal|correct|compensat`)

// bindFallbacks takes the weaker headers for the columns that nothing else gives.
func (m *match) bindFallbacks() {
	for _, c := range m.kind.columns {
		if len(m.uses[c.index]) > 0 || len(c.fallbacks) == 0 || m.stated(c) || c.Exposure && m.hasExposure(c) {
			continue
		}
		for _, f := range m.fields {
			s, named := c.named(f.term(), c.fallbacks)
			isMode := c.Subject == label.OfBand && f.mostly(label.IsMode)
			isFactor := c.Name == table.DutyCycle.Name && scalesWord.MatchString(f.name())
			if named && !isMode && !isFactor && m.useFor(f) == nil && c.fits(f, f.term().Unit, m.mark) {
				m.add(&use{field: f, column: c, term: f.term(), unit: f.term().Unit, strength: s, fallback: true})
			}
		}
	}
}

// isBareUnit reports whether a header is only a unit, which may have strayed from another column.
func (f *field) isBareUnit() bool {
	t := f.term()
	return len(t.Words)+len(t.Labels) == 0 && t.Unit.Base != ""
}

// bindBareUnits takes a header such as "W/kg" for the one column of that unit, if no other header names it.
func (m *match) bindBareUnits() {
	for _, f := range m.fields {
		if !f.isBareUnit() || m.hasDrifted(f) {
			continue
		}
		u := m.kind.useOf(f)
		if u != nil && len(m.uses[u.column.index]) == 0 && (!u.column.Exposure || !m.hasExposure(u.column)) {
			m.add(u)
		}
	}
}

// hasExposure reports whether a header plainly names a SAR or a PD.
func (m *match) hasExposure(other *column) bool {
	return slices.ContainsFunc(m.kind.columns, func(c *column) bool {
		return c != other && c.Exposure &&
			slices.ContainsFunc(m.uses[c.index], func(u *use) bool { return !u.term.Has("max") })
	})
}

// stated reports whether a caption, a form or a sub-heading gives a column.
func (m *match) stated(c *column) bool {
	return slices.ContainsFunc(m.scopes, func(s scope) bool { return s.of(m.kind, c).text != "" })
}

// gives reports whether the table has a column in any way.
func (m *match) gives(c *column) bool {
	inHeaders := slices.ContainsFunc(m.lanes, func(l lane) bool { return c.labelIn(l.labels) != "" })
	fromNominal := c == m.kind.top && m.topFromNominal()
	return len(m.uses[c.index]) > 0 || inHeaders || fromNominal || m.stated(c)
}

func (m *match) findMissing() {
	m.missing = nil
	for _, set := range m.kind.needs {
		if !slices.ContainsFunc(set, m.gives) {
			m.missing = append(m.missing, set)
		}
	}
}
