package bind

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/input/term"
	"github.com/plimit/plimit/core/result"
)

// A table may give one power or gain several times: in dBm and in mW, measured and declared. Where the column allows
// it, the highest counts.

// declaredRoundingDB is the most rounding that a level in dB is allowed: a declared "24" means 24.0.
const declaredRoundingDB = 0.05

// bindTwins gives a column that takes the highest of its fields those that nothing else uses.
func (m *match) bindTwins() {
	for _, c := range m.kind.columns {
		if !c.Highest || len(m.uses[c.index]) != 1 {
			continue
		}
		own := m.uses[c.index][0]
		for _, f := range m.fields {
			t := f.term()
			_, named := c.named(t, slices.Concat(c.aliases, c.twins))
			if !named || f.overflow || m.useFor(f) != nil || !sameLabels(t.Labels, own.labels) {
				continue
			}
			// One without a unit must repeat the column's own numbers.
			twin := &use{field: f, column: c, term: t, unit: cmp.Or(t.Unit, f.cellUnit, own.unit, own.cellUnit)}
			if t.Unit.Base != "" || f.cellUnit.Base == c.Unit || m.agree(own, twin) {
				own.twins = append(own.twins, twin)
			}
		}
	}
}

// takeHighest raises each cell of a record to the highest of its twins, and says so once for each.
func (rec *recorder) takeHighest(i int, record *table.Record, s slip) {
	for _, own := range rec.lanes[record.Lane].uses {
		if own == nil || s.slipped && s.shift == 0 {
			continue
		}
		for _, twin := range own.twins {
			cell := rec.cell(rec.rows[i].Line, twin.field, s.shift)
			rec.markCell(cell.Origin, used(own.column.heading))
			other, err := rec.read(own.column, cell.Text, twin.style(rec.mark))
			if err != nil {
				rec.fault(i, record, own.column, cell.Text, fmt.Errorf("beside it, %w", err), s)
			}
			kept := &rec.scratch[own.column.index].Number
			if !isAbove(other.Number, twin.unit, *kept, own.unit) {
				continue
			}
			*kept = other.Number
			if !twin.isSaid {
				twin.isSaid = true
				const text = "%q gives %.4g %s, which is above %q, and is taken"
				rec.report(result.Notef(record.Source, text, twin.header, other.Value, own.column.Unit, own.header))
			}
		}
	}
}

// isAbove reports whether a level is above another by more than the rounding of the one that is written more coarsely.
func isAbove(a numeric.Number, unitA numeric.Unit, b numeric.Number, unitB numeric.Unit) bool {
	roundingDB := min(a.Half, declaredRoundingDB)
	if unitA.IsLinear() && !unitB.IsLinear() {
		roundingDB = a.Half
	}
	return a.Float()-b.Float() > max(roundingDB, min(b.Half, declaredRoundingDB))+floatSlack
}

// inTwoUnits takes apart a cell such as "2.35 (3.71 dBi)".
func inTwoUnits(text string) (first, second string, ok bool) {
	if !strings.HasSuffix(text, ")") {
		return "", "", false
	}
	first, second, _ = strings.Cut(text[:len(text)-1], "(")
	first = strings.TrimSpace(first)
	unit, _ := numeric.UnitIn(second)
	return first, second, numeric.Is(first) && (unit.Base == numeric.DBm || unit.Base == numeric.NumericGain.Base)
}

// readHigher reads the higher of the two numbers of such a cell.
func readHigher(first, second string, style numeric.Style) (table.Cell, error) {
	a, errA := style.Parse(first)
	b, errB := style.Parse(second)
	if b.Value > a.Value {
		a = b
	}
	return table.Cell{Number: a}, cmp.Or(errA, errB)
}

// isPrintedResult reports whether a header names one of the kind's results. One that names a power of its own does not.
func (k *kind) isPrintedResult(t term.Term) bool {
	isPower := func(w term.Word) bool { return w.Name == "power" || w.Name == "eirp" || w.Name == "erp" }
	namesPower := slices.ContainsFunc(t.Words, isPower) && !t.Has("exclusion") ||
		t.Has("tuneup") && !t.Has("gain") || t.Has("tolerance") && t.Unit.Base != numeric.Percent
	return !namesPower && holdsAny(t, k.results)
}

func holdsAny(t term.Term, patterns []term.Pattern) bool {
	return slices.ContainsFunc(patterns, func(p term.Pattern) bool { return p.IsIn(t) })
}
