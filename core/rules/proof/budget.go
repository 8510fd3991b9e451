package proof

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/printed"
	"github.com/plimit/plimit/core/rules/claim"
)

func isBudget(t *printed.Table) bool {
	says := func(words printed.Words) bool {
		return slices.ContainsFunc(t.Columns, func(c *printed.Column) bool { return c.Any(words) })
	}
	return !t.IsForm && says(printed.Distribution|printed.Divisor) && says(printed.Uncertainty|printed.Tolerance)
}

// joinBudgets makes one table of a budget whose parts have headers of their own, since its total is of them all.
func joinBudgets(tables []*printed.Table) []*printed.Table {
	var joined []*printed.Table
	for _, t := range tables {
		if len(joined) == 0 || !isBudget(t) || !continuesBudget(joined[len(joined)-1], t) {
			joined = append(joined, t)
			continue
		}
		open := joined[len(joined)-1]
		for _, row := range t.Rows {
			row.Index = len(open.Rows)
			open.Rows = append(open.Rows, row)
		}
	}
	return joined
}

func continuesBudget(open, next *printed.Table) bool {
	sameWords := func(a, b *printed.Column) bool { return a.Words == b.Words }
	hasTotal := slices.ContainsFunc(open.Rows, func(r *printed.Row) bool { return totalOf(r) != 0 })
	return isBudget(open) && !hasTotal && slices.EqualFunc(open.Columns, next.Columns, sameWords)
}

// totalOf says which total a row holds, if any.
func totalOf(r *printed.Row) printed.Words {
	labels := r.Labels()
	if labels == nil {
		return 0
	}
	title := printed.ReadTitle(strings.Join(labels, " "))
	switch {
	case title.Any(printed.Expanded):
		return printed.Expanded
	case title.Any(printed.Combined):
		return printed.Combined
	}
	return 0
}

// budget is an uncertainty budget's columns, and its rows by what they hold.
type budget struct {
	subject
	distribution, divisor          *printed.Column
	components, combined, expanded []*printed.Row
}

func budgetOf(s subject) budget {
	b := budget{subject: s}
	for _, c := range s.Columns {
		if c.Any(printed.Distribution) && !c.HoldsFigures {
			b.distribution = c
		} else if c.Any(printed.Divisor) && !c.IsSecond {
			b.divisor = c
		}
	}
	for _, row := range s.Rows {
		switch totalOf(row) {
		case printed.Expanded:
			b.expanded = append(b.expanded, row)
		case printed.Combined:
			b.combined = append(b.combined, row)
		default:
			b.components = append(b.components, row)
		}
	}
	return b
}

func isUncertainty(c *printed.Column) bool {
	if c.IsSecond || c.Unit.Base != "" {
		return !c.IsSecond
	}
	const naming = printed.Uncertainty | printed.Tolerance | printed.Standard | printed.Result
	return c.Any(naming) && (!c.Any(printed.Sensitivity) || c.Any(printed.Uncertainty))
}

// checkBudget checks uᵢ = tolerance × cᵢ / divisor, their root sum of squares, and that times the coverage factor.
func checkBudget(s subject) {
	b := budgetOf(s)
	// The tolerance stands before the divisor, and the results after it.
	middle := cmp.Or(b.divisor, b.distribution)
	if middle == nil || b.components == nil {
		return
	}
	tolerances := s.columns(func(c *printed.Column) bool { return c.Index < middle.Index && isUncertainty(c) })
	for _, c := range s.columns(isUncertainty) {
		if c.Index > middle.Index && c.HasDecimals {
			b.checkComponents(c, tolerances)
			b.checkTotals(c)
		}
	}
}

func (b budget) checkComponents(c *printed.Column, tolerances []*printed.Column) {
	likely := func(other *printed.Column) int {
		likeness := points(decisive, other.Mass() == c.Mass()) + points(decisive/2, other.Unit.Equals(c.Unit))
		return likeness + nearness(other, c)
	}
	var weights [][]operand
	for _, weight := range bestFirst(b.sensitivities(c), likely) {
		// The two isotropies of a probe share their weight.
		const share = 0.5
		weights = append(weights, []operand{sensitivity(weight, 1), withLostRoot(sensitivity(weight, share))})
	}
	if weights == nil {
		weights = [][]operand{{one}}
	}
	var values []operand
	for _, tolerance := range bestFirst(slices.Clone(tolerances), likely) {
		values = append(values, cellsOf(tolerance, asSet))
	}
	q := inquiry{column: c, subject: "uncertainty", name: "standard_uncertainty", unsafe: claim.TooLow}
	q.rows = b.components
	q.certainty, q.needs = named, "the tolerance"
	for _, value := range values {
		for _, weight := range weights {
			q.conventions = append(q.conventions, b.standard(value, weight))
		}
	}
	b.ask(q)
}

// sensitivities lists the columns of cᵢ that may go with a result. Their cells may be formulas, and so no figures.
func (b budget) sensitivities(result *printed.Column) []*printed.Column {
	return slices.DeleteFunc(slices.Clone(b.Columns), func(c *printed.Column) bool {
		return !c.Any(printed.Sensitivity) || isUncertainty(c) || c.IsSecond || !sameMass(c, result)
	})
}

// sensitivity reads cᵢ. A cell may hold a formula or a picture, and then a usual value is tried for it.
func sensitivity(c *printed.Column, unread float64) operand {
	weight := cellsOf(c, exactIfWhole)
	return operand{text: weight.text, take: func(w *working) reading {
		if w.row.At(c).OK() {
			return weight.take(w)
		}
		w.unclear = "a number under " + quoted(c)
		return w.input(weight.text+", which is taken as", numeric.Exactly(unread), w.row.Line)
	}}
}

// withLostRoot takes the root of a cᵢ of 0.5.
func withLostRoot(weight operand) operand {
	return apply("√%s", weight, func(c float64) float64 {
		const lowest, highest = 0.44, 0.56
		if c < lowest || c > highest {
			return c
		}
		return math.Sqrt(c)
	})
}

// standard gives |tolerance × cᵢ| / divisor. A root sign is often a picture, and lost; so where a row does not follow
// as it is printed, the other readings of its weight and its divisor are tried.
func (b budget) standard(tolerance operand, weights []operand) operand {
	formula := func(weight, divisor operand) operand { return over(magnitude(times(tolerance, weight)), divisor) }
	readings := each(weights, b.divisors(), formula)
	return operand{text: readings[0].text, take: func(w *working) reading {
		for _, o := range readings[1:] {
			if !w.gives(readings[0], w.printed) && w.gives(o, w.printed) {
				w.formula.Text = o.text
				return o.take(w)
			}
		}
		return readings[0].take(w)
	}}
}

// divisors reads the divisor: as printed, unless it is the square of the distribution's; and then by the distribution.
func (b budget) divisors() []operand {
	usual := operand{text: "the distribution's divisor", take: func(w *working) reading {
		squared := b.squaredDivisor(w.row)
		if squared == 0 {
			w.needs = "the divisor, or the distribution"
		}
		if squared == 1 {
			w.unclear = "the coverage factor of a normal distribution"
		}
		return w.input("divisor", numeric.Exactly(math.Sqrt(squared)), w.row.Line)
	}}
	twice := operand{text: "2", take: func(w *working) reading {
		if b.squaredDivisor(w.row) != 1 || b.divisor != nil && w.row.At(b.divisor).OK() {
			w.needs = "a normal distribution"
		}
		return fixed(2)
	}}
	if b.divisor == nil {
		return []operand{usual, twice}
	}
	name := quoted(b.divisor)
	own := operand{text: name, take: func(w *working) reading {
		cell := w.row.At(b.divisor)
		if !cell.OK() || cell.Value > 1 && cell.Value == b.squaredDivisor(w.row) {
			return usual.take(w)
		}
		return w.input(name, exactIfWhole(*cell.Figure), cell.Place.Line)
	}}
	lostRoot := apply("√%s", own, math.Sqrt)
	if b.distribution == nil {
		return []operand{own, lostRoot}
	}
	return []operand{own, twice}
}

// squaredDivisor is 3 for a rectangular distribution, 6 for a triangular, 2 for a U-shaped and 1 for a normal one.
func (b budget) squaredDivisor(r *printed.Row) float64 {
	if b.distribution == nil {
		return 0
	}
	name := strings.ToLower(r.At(b.distribution).Text)
	switch {
	case numeric.IsAbsent(name):
		return 0
	case name[0] == 'r', strings.HasPrefix(name, "unif"):
		return 3
	case name[0] == 't':
		return 6
	case name[0] == 'u':
		return 2
	case name[0] == 'n', name[0] == 'g':
		return 1
	}
	return 0
}
