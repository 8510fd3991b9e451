package proof

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/printed"
	"github.com/plimit/plimit/core/rules/claim"
)

const totals = printed.Combined | printed.Expanded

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
	distribution, divisor        *printed.Column
	components, combined, widest []*printed.Row
}

// checkBudget checks uᵢ = tolerance × cᵢ / divisor, their root sum of squares, and that times the coverage factor.
func checkBudget(s subject) {
	if !isBudget(s.Table.Table) {
		return
	}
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
			b.widest = append(b.widest, row)
		case printed.Combined:
			b.combined = append(b.combined, row)
		default:
			b.components = append(b.components, row)
		}
	}
	// The tolerance stands before the divisor, and the results after it.
	middle := b.divisor
	if middle == nil {
		middle = b.distribution
	}
	if middle == nil || b.components == nil {
		return
	}
	isValue := func(c *printed.Column) bool {
		isLabelled := c.Any(printed.Uncertainty | printed.Tolerance | printed.Standard | printed.Result)
		return !c.IsSecond && (isLabelled || c.Unit.Base != "") && (!c.Any(printed.Sensitivity) || c.Unit.Base != "")
	}
	tolerances := s.columns(func(c *printed.Column) bool { return c.Index < middle.Index && isValue(c) })
	for _, c := range s.columns(func(c *printed.Column) bool { return c.Index > middle.Index && isValue(c) && c.HasDecimals }) {
		b.checkComponents(c, tolerances)
		b.checkTotals(c)
	}
}

func (b budget) checkComponents(c *printed.Column, tolerances []*printed.Column) {
	likely := func(other *printed.Column) int {
		return points(decisive, other.Mass() == c.Mass()) + points(decisive/2, other.Unit.Equals(c.Unit)) + nearness(other, c)
	}
	var weights []operand
	for _, weight := range bestFirst(b.sensitivities(c), likely) {
		weights = append(weights, sensitivity(weight))
	}
	if weights == nil {
		weights = []operand{one}
	}
	var values []operand
	for _, tolerance := range bestFirst(slices.Clone(tolerances), likely) {
		values = append(values, cellsOf(tolerance, asSet))
	}
	q := inquiry{column: c, subject: "uncertainty", name: "standard_uncertainty", unsafe: claim.TooLow, rows: b.components}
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
		return !c.Any(printed.Sensitivity) || c.Unit.Base != "" || c.IsSecond || !sameMass(c, result)
	})
}

// sensitivity reads cᵢ. An empty cell may hold a formula as a picture, so 1 is only tried for it.
func sensitivity(c *printed.Column) operand {
	weight := cellsOf(c, asSet)
	return operand{text: weight.text, take: func(w *working) reading {
		cell := w.row.At(c)
		switch {
		case cell.IsBlank():
			w.unclear = "a number under " + quoted(c)
			return fixed(1)
		case cell.OK() && cell.IsWhole():
			return w.input(weight.text, asExact(cell.Figure), cell.Place.Line)
		}
		return weight.take(w)
	}}
}

// standard gives |tolerance × cᵢ| / divisor. A root sign is often a picture, and lost; so where the row does not follow
// as printed, √ is tried before a cᵢ of 0.5 and before the divisor.
func (b budget) standard(tolerance, weight operand) operand {
	divisors := b.divisors()
	formula := func(weight, divisor operand) operand { return over(magnitude(times(tolerance, weight)), divisor) }
	rooted := apply("√%s", weight, func(c float64) float64 {
		const lowest, highest = 0.45, 0.55
		if c < lowest || c > highest {
			return c
		}
		return math.Sqrt(c)
	})
	readings := each([]operand{weight, rooted}, divisors, formula)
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
	own := operand{text: quoted(b.divisor), take: func(w *working) reading {
		cell := w.row.At(b.divisor)
		if !cell.OK() || cell.Value > 1 && cell.Value == b.squaredDivisor(w.row) {
			return usual.take(w)
		}
		if cell.IsWhole() {
			cell.Half = 0
		}
		return w.input(quoted(b.divisor), cell.Number, cell.Place.Line)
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
	for start, squared := range map[string]float64{"r": 3, "unif": 3, "t": 6, "u-": 2, "u ": 2, "n": 1, "g": 1} {
		if strings.HasPrefix(name+" ", start) && !numeric.IsAbsent(name) {
			return squared
		}
	}
	return 0
}

var coverageFactor = regexp.MustCompile(`(?i)\bk ?= ?(\d(?:\.\d+)?)`)

func (b budget) checkTotals(c *printed.Column) {
	rss := operand{text: "√(Σ " + quoted(c) + "²)", take: func(w *working) reading { return b.rootSumOfSquares(w, c) }}
	q := inquiry{column: c, subject: "uncertainty totals", name: "combined", unsafe: claim.TooLow, certainty: named}
	if b.combined != nil {
		q.rows, q.conventions = b.combined, []operand{rss}
		b.ask(q)
	}
	if b.widest == nil {
		return
	}
	above := operand{text: "the combined uncertainty", take: func(w *working) reading {
		for _, row := range slices.Backward(b.combined) {
			if row.Index < w.row.Index && row.At(c).OK() {
				return w.input("combined", row.At(c).Number, row.Line)
			}
		}
		return rss.take(w)
	}}
	k := operand{text: "k", take: func(w *working) reading {
		factor := 2.0
		m := coverageFactor.FindStringSubmatch(strings.Join(w.row.Labels(), " "))
		if m != nil {
			factor, _ = strconv.ParseFloat(m[1], 64)
		}
		return w.input("k", numeric.Exactly(factor), w.row.Line)
	}}
	q.name, q.rows = "expanded", b.widest
	q.conventions = each([]operand{k, constant("1.96", 1.96)}, []operand{above, rss}, times)
	b.ask(q)
}

// rootSumOfSquares is of the components above the row, from the last expanded uncertainty on.
func (b budget) rootSumOfSquares(w *working, c *printed.Column) reading {
	start := 0
	for _, row := range b.widest {
		if row.Index < w.row.Index {
			start = row.Index
		}
	}
	if len(b.combined) > max(len(b.widest), 1) {
		w.unclear = "the rows that it combines"
	}
	var terms []reading
	for _, row := range b.components {
		cell := row.At(c)
		switch {
		case row.Index < start || row.Index > w.row.Index:
		case cell.Known() && len(terms) < mostComponents:
			terms = append(terms, w.input(strings.Join(row.Labels()[:min(1, len(row.Labels()))], ""), asSet(cell.Figure), row.Line))
		case numeric.HasDigit(cell.Text) || row.Misfit:
			w.needs = "a number in each row under " + quoted(c)
		}
	}
	return func(x claim.Trial) float64 {
		squares := 0.0
		for _, term := range terms {
			squares += math.Pow(max(term(x), 0), 2)
		}
		return math.Sqrt(squares)
	}
}

// mostComponents is more than any budget has.
const mostComponents = 100
