package proof

import (
	"cmp"
	"math"

	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/printed"
	"github.com/plimit/plimit/core/rules/claim"
)

// attempt is one cell by one convention.
type attempt struct {
	*working
	claim.Range
}

func (s subject) try(q *inquiry, convention operand, row *printed.Row) attempt {
	w := &working{subject: s, row: row, printed: row.At(q.column).Number, guessed: convention.guessed}
	w.printed.Half *= twiceRounded
	w.formula.Text = convention.text
	w.formula.Compute = convention.take(w)
	a := attempt{working: w}
	if len(w.formula.Inputs) == 0 {
		w.needs = cmp.Or(w.needs, "its inputs, which are all blank")
	}
	if w.needs != "" {
		return a
	}
	a.Value, a.Low, a.High = w.formula.Evaluate()
	if math.IsNaN(a.Value+a.Low+a.High) || math.IsInf(a.Value+a.Low+a.High, 0) {
		w.needs = "inputs that give a number"
	}
	if row.Misfit {
		w.unclear = "its row's cells under their titles"
	}
	return a
}

func (a attempt) follows() bool { return a.needs == "" && claim.Gives(a.Low, a.High, a.printed) }

// isTelling reports whether a cell and its inputs have digits enough that it hardly follows by chance. A deviation is
// the difference of two like numbers, and never has.
func (a attempt) isTelling(q *inquiry) bool {
	const widestShare = 0.4
	width := a.High - a.Low + 2*a.printed.Half
	hasDecimals := !a.row.At(q.column).IsWhole()
	if q.isStep {
		return hasDecimals || !q.column.Unit.IsLinearPower()
	}
	return q.unsafe == claim.TooSmall || hasDecimals && width <= widestShare*math.Abs(a.printed.Value)
}

// departs reports whether the cell speaks against the convention.
func (a attempt) departs() bool { return a.needs == "" && a.unclear == "" && !a.follows() }

// fit is how well a convention explains a column.
type fit struct {
	convention operand
	// index is its place among those that were tried.
	index        int
	attempts     []attempt
	hits, misses int
}

// A convention is given up once so many more rows depart than follow, or so many have passed with none that follows.
// That keeps a long column which nothing explains from costing every convention on every row.
const hopelessLead, hopelessRows = 25, 100

// bestFit gives the first of the conventions that explain the most rows.
func (s subject) bestFit(q *inquiry, conventions []operand) fit {
	var best fit
	for i, convention := range conventions {
		if i > 0 && best.hits == len(q.rows) {
			break
		}
		f := fit{convention: convention, index: i}
		for done, row := range q.rows {
			cannotWin := f.hits+len(q.rows)-done <= best.hits
			if i > 0 && (cannotWin || f.misses > hopelessLead+f.hits || f.hits == 0 && done > hopelessRows) {
				break
			}
			a := s.try(q, convention, row)
			f.attempts = append(f.attempts, a)
			f.hits += points(1, a.follows() && !row.Misfit && (q.certainty > hunch || a.isTelling(q)))
			f.misses += points(1, a.departs() || q.certainty == hunch && a.needs == "" && !a.follows())
		}
		if i == 0 || f.hits > best.hits && len(f.attempts) == len(q.rows) {
			best = f
		}
	}
	return best
}

// explains reports whether the convention is the column's. A hunch needs more than half of the rows.
func (f fit) explains(c certainty) bool {
	return f.hits > f.misses || c > hunch && f.hits > 0 && f.hits == f.misses
}

// isSettled reports whether so many rows follow that any other is a slip, and no second convention.
func (f fit) isSettled() bool { return f.hits >= fewRows && f.hits >= fewRows*f.misses }

// allowLastDigit accepts a column whose results are all cut off, or all rounded up.
func (f *fit) allowLastDigit() {
	cutOff, roundedUp := true, true
	for _, a := range f.attempts {
		if a.needs != "" || a.unclear != "" {
			continue
		}
		digit := 2 * a.printed.Half / twiceRounded
		cutOff = cutOff && a.High >= a.printed.Value && a.Low < a.printed.Value+digit
		roundedUp = roundedUp && a.Low <= a.printed.Value && a.High > a.printed.Value-digit
	}
	if f.misses == 0 || !cutOff && !roundedUp {
		return
	}
	way := ", rounded up"
	if cutOff {
		way = ", with its further digits cut off"
	}
	f.convention.text += way
	for _, a := range f.attempts {
		a.printed.Half *= 2 / twiceRounded
		a.formula.Text += way
	}
	f.hits, f.misses = f.hits+f.misses, 0
}

// aside works out an operand in the row at hand, without taking it into the formula.
func (w *working) aside(o operand) *working {
	other := &working{subject: w.subject, row: w.row}
	other.formula.Compute = o.take(other)
	return other
}

// gives reports whether a cell follows from an operand in the row at hand.
func (w *working) gives(o operand, wanted numeric.Number) bool {
	other := w.aside(o)
	if other.needs != "" {
		return false
	}
	_, low, high := other.formula.Evaluate()
	wanted.Half *= twiceRounded
	return claim.Gives(low, high, wanted)
}
