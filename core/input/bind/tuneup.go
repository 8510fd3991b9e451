package bind

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/table"
)

// mostToleranceDB tells a tolerance from a power. It is our own plausibility bound.
const mostToleranceDB = 6

// The columns by which a table may give its tune-up limit in two parts.
var (
	nominalPower = table.Column{
		Name: "nominal_power_dbm", Title: "Nominal power, before the tolerance",
		Type: table.Condition, Unit: numeric.DBm, Min: -30, Max: 40, Steady: true,
		Aliases: []string{
			"nominal power [tune-up conducted burst target tolerance]",
			"target power [tune-up conducted burst tolerance]",
			"tune-up target [tolerance]",
			"tune-up nominal [tolerance]",
		},
	}
	tolerance = table.Column{
		Name: "tolerance_db", Title: "Tolerance, to be added to the tune-up power",
		Type: table.Condition, Unit: numeric.DB, Max: mostToleranceDB, Steady: true,
		Aliases: []string{"tolerance [tune-up power max conducted including]"},
	}
)

func hasOwnTolerance(text string) bool {
	_, tolerance := numeric.SplitTolerance(text)
	return tolerance != "" || isRange(text)
}

// topFromNominal reports whether the table gives a nominal power and its tolerance.
func (m *match) topFromNominal() bool {
	nominal := m.uses[m.kind.nominal.index]
	withOwn := len(nominal) > 0 && nominal[0].mostly(hasOwnTolerance)
	return withOwn || m.gives(m.kind.nominal) && m.gives(m.kind.tolerance)
}

// settleTuneUp decides what a tolerance is added to. Where that is unclear, it gives up the field, which is then
// asked about.
func (m *match) settleTuneUp() {
	k := m.kind
	if k.top == nil {
		return
	}
	tops, tolerances := m.uses[k.top.index], m.uses[k.tolerance.index]
	hasTop := len(tops) > 0 || m.stated(k.top)
	switch {
	case m.topFromNominal():
	case !hasTop:
		m.uses[k.nominal.index], m.uses[k.tolerance.index] = nil, nil
	case len(tolerances) > 0 && tolerances[0].told != nil, !slices.ContainsFunc(tops, saysHighest):
		m.addsTolerance = m.gives(k.tolerance)
	case !slices.ContainsFunc(tops, func(u *use) bool { return u.term.HasAny("tolerance", "including") }):
		m.uses[k.tolerance.index] = nil
	}
	m.makeLanes()
}

// saysHighest reports whether a header says that it is the top of the range, so that no tolerance is to be added.
func saysHighest(u *use) bool {
	return table.SameText(u.header, u.column.Name) || u.told != nil || u.rank == weakestRank ||
		u.term.HasAny("max", "limit", "including", "tolerance")
}

var errNoTolerance = errors.New("its tolerance is missing")

// topOf gives the tune-up limit of a record whose parts have been read. Of two that disagree, the higher counts.
func (m *match) topOf(cells []table.Cell) (numeric.Number, error) {
	k := m.kind
	top, nominal, plus := cells[k.top.index].Number, cells[k.nominal.index], cells[k.tolerance.index].Number
	switch {
	case m.addsTolerance && top.OK() && !plus.OK():
		return numeric.Number{State: numeric.Bad}, errNoTolerance
	case m.addsTolerance && top.OK():
		top.Value += plus.Value
	case !nominal.OK() || top.State == numeric.Bad:
	case nominal.Text == withTolerance || plus.OK() || top.OK():
		if nominal.Text != withTolerance {
			nominal.Value += plus.Or(0)
		}
		if !top.OK() || nominal.Value > top.Value+top.Half {
			top = nominal.Number
		}
	default:
		return numeric.Number{State: numeric.Bad}, errNoTolerance
	}
	return top, nil
}

// withTolerance is the Text of a cell such as "23 ± 1", whose number is the sum.
const withTolerance = "±"

// readRange reads a power that may be followed by its tolerance, and gives the top of the range.
func readRange(text string, style numeric.Style) (table.Cell, error) {
	if isRange(text) {
		_, high, err := readEnds(text, style)
		return table.Cell{Text: withTolerance, Number: high}, err
	}
	nominal, plus := numeric.SplitTolerance(text)
	n, err := style.Parse(nominal)
	if err != nil || plus == "" {
		return table.Cell{Number: n}, err
	}
	unit, _ := numeric.UnitIn(nominal)
	if unit.Name != numeric.DBm && style.Header.Name != numeric.DBm {
		return table.Cell{Number: numeric.Number{State: numeric.Bad}}, errors.New("a tolerance is read only beside dBm")
	}
	upper, err := style.Tolerance(plus)
	if err != nil || !upper.OK() || upper.Value < 0 || upper.Value > mostToleranceDB {
		return table.Cell{Number: numeric.Number{State: numeric.Bad}}, errors.New("its tolerance is not a number in dB")
	}
	n.Value += upper.Value
	return table.Cell{Text: withTolerance, Number: n, ToleranceDB: upper.Value}, nil
}

// readEnds reads the ends of a range such as "3~5". The unit of the higher one holds for both.
func readEnds(text string, style numeric.Style) (low, high numeric.Number, err error) {
	lowText, highText, _ := numeric.SplitRange(text)
	high, err = style.Parse(highText)
	unit, _ := numeric.UnitIn(highText)
	style.Header = cmp.Or(unit, style.Header)
	low, _ = style.Parse(lowText)
	isTooWide := style.Base == numeric.DBm && high.Value-low.Value > 2*mostToleranceDB
	if err == nil && (!(low.Float() < high.Value) || isTooWide) {
		err = fmt.Errorf("%.40q is not a plausible range", text)
	}
	return low, high, err
}

func isRange(text string) bool {
	_, _, is := numeric.SplitRange(text)
	return is
}
