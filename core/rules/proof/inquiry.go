package proof

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/plimit/plimit/core/input/printed"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/claim"
)

// certainty says how clearly a column's title names it as a result.
type certainty uint8

const (
	// A hunch is a result only if a convention explains most of it.
	hunch certainty = iota
	// A named column is a result, which labs work out in more ways than are known here.
	named
	// A lawful column has one formula, given its inputs.
	lawful
	// A spelt column states its formula, as "1+3+4" does.
	spelt
)

const (
	// fewRows are too few to show a convention, so a named result is held to the usual one.
	fewRows = 3
	// twiceRounded widens a printed result's interval: 0.31496 may become 0.315, and then 0.32.
	twiceRounded = 1.1
)

// inquiry asks by which convention a column follows.
type inquiry struct {
	column *printed.Column
	// subject says what is checked in the user's words, and name in the results' (reported_sar_w_kg).
	subject, name string
	// rowTitle names a result that its column's title does not.
	rowTitle string
	// unit is the column's, unless it is given.
	unit   string
	unsafe claim.Side
	certainty
	// conventions come with the likeliest first. Without any, needs says what the table lacks.
	conventions []operand
	needs       string
	// mistakes are known ways to get a whole column wrong.
	mistakes []mistake
	// rows are those of the table, unless they are given.
	rows []*printed.Row
	// mixed lets each row follow a convention of its own. Without it only the rows of a short column may, and with
	// uniform none.
	mixed, uniform bool
	// isStep is as Cell.IsStep.
	isStep bool
}

type mistake struct {
	name     string
	formulas []operand
}

// ask finds a column's convention, and lists its cells. It reports whether the convention explains the column.
func (s subject) ask(q inquiry) bool {
	_, explained := s.askWhich(q)
	return explained
}

// askWhich is ask, and also gives the index of the convention.
func (s subject) askWhich(q inquiry) (index int, explained bool) {
	q.rows = s.openRows(&q)
	if len(q.rows) == 0 || len(q.conventions) == 0 {
		s.listUnfounded(&q)
		return 0, false
	}
	best := s.bestFit(&q, q.conventions)
	if q.certainty > hunch || best.hits > 0 {
		best.allowLastDigit()
	}
	explained = best.explains(q.certainty)
	if explained || q.certainty > hunch {
		s.listColumn(&q, best, explained)
	}
	return best.index, explained
}

// fits reports whether a convention explains a column, and lists nothing.
func (s subject) fits(q inquiry) bool {
	q.rows = s.openRows(&q)
	return s.bestFit(&q, q.conventions).explains(q.certainty)
}

// mostStatedConventions keeps a table's list of them readable. Each cell's derivation has its own.
const mostStatedConventions = 12

// listColumn lists each cell as following, as departing, or as not checked.
func (s subject) listColumn(q *inquiry, best fit, explained bool) {
	slip := ""
	if !explained {
		slip = s.findMistake(q, q.rows...)
	}
	isFirm := slip != "" || s.isFirm(q, best)
	// A step has few conventions, so two rows show that it follows by more than chance.
	isShown := explained && (q.certainty > hunch || q.isStep || best.isSettled())
	if explained || isFirm {
		s.Conventions = appendNew(s.Conventions, quoted(q.column)+" = "+best.convention.text)
	}
	s.Cells = slices.Grow(s.Cells, len(best.attempts))
	mayDiffer := !q.uniform && (q.mixed || !best.isSettled())
	inVain := 0
	for _, a := range best.attempts {
		if mayDiffer && !a.follows() && inVain < hopelessRows {
			a = s.otherwise(q, a)
			inVain += points(1, !a.follows())
		}
		needs := needsOf(a, isShown || isFirm && !a.guessed)
		rowSlip := slip
		if slip == "" && needs == "" && !a.follows() {
			rowSlip = s.findMistake(q, a.row)
		}
		s.list(q, a, needs, rowSlip)
	}
}

// openRows gives the rows whose cells in the column are numbers that no check has taken, a merged cell once.
func (s subject) openRows(q *inquiry) []*printed.Row {
	rows := q.rows
	if rows == nil {
		rows = s.Rows
	}
	open := make([]*printed.Row, 0, len(rows))
	for _, row := range rows {
		cell := row.At(q.column)
		repeats := len(open) > 0 && open[len(open)-1].At(q.column).Place == cell.Place
		isAsTitled := cell.Form == printed.Plain && (cell.Unit.Base == "" || cell.Unit.Equals(q.column.Unit))
		if cell.Known() && isAsTitled && !repeats && !s.taken[spot{cell.Place, q.column.IsSecond}] {
			open = append(open, row)
		}
	}
	return open
}

// isFirm reports whether a column that its convention does not explain may be flagged all the same.
func (s subject) isFirm(q *inquiry, best fit) bool {
	switch q.certainty {
	case spelt:
		return true
	case lawful:
		return !s.hasStrangers()
	case named:
		return !s.hasStrangers() && best.hits+best.misses <= fewRows
	case hunch:
	}
	return false
}

// findMistake names the known mistake that explains most of some rows.
func (s subject) findMistake(q *inquiry, rows ...*printed.Row) string {
	ofRows := *q
	ofRows.rows = rows
	for _, m := range q.mistakes {
		if s.bestFit(&ofRows, m.formulas).explains(hunch) {
			return m.name
		}
	}
	return ""
}

// otherwise gives a row the first convention by which it follows, if there is one, and states that too.
func (s subject) otherwise(q *inquiry, a attempt) attempt {
	for _, convention := range q.conventions {
		other := s.try(q, convention, a.row)
		if other.follows() {
			if len(s.Conventions) < mostStatedConventions {
				s.Conventions = appendNew(s.Conventions, quoted(q.column)+", in some rows = "+other.formula.Text)
			}
			return other
		}
	}
	return a
}

// needsOf says why a cell is not checked, or nothing if it is.
func needsOf(a attempt, mayFlag bool) string {
	switch {
	case a.follows():
		return ""
	case !a.departs():
		return cmp.Or(a.needs, a.unclear)
	case mayFlag:
		return ""
	case a.guessed:
		return fmt.Sprintf("clearer inputs (%s was tried, and gives %.4g)", a.formula.Text, a.Value)
	}
	const text = "the lab's formula (%s was tried, and gives %.4g)"
	return fmt.Sprintf(text, a.formula.Text, a.Value)
}

// listUnfounded lists the cells of a result whose inputs the table lacks.
func (s subject) listUnfounded(q *inquiry) {
	if q.certainty == hunch {
		return
	}
	for _, row := range q.rows {
		bare := attempt{working: &working{row: row, printed: row.At(q.column).Number}}
		s.list(q, bare, cmp.Or(q.needs, "its inputs in the same table"), "")
	}
}

func (s subject) list(q *inquiry, a attempt, needs, slip string) {
	isFooter := func(text string) bool { return s.Title(text).Any(printed.Limit) }
	if needs != "" && slices.ContainsFunc(a.row.Labels(), isFooter) && !s.IsForm {
		return
	}
	place := a.row.At(q.column).Place
	s.values[a.printed.Value] = place.Line
	s.taken[spot{place, q.column.IsSecond}] = true
	c := Cell{Place: place, Title: q.column.Text, Needs: needs, Slip: slip, IsStep: q.isStep, Range: a.Range}
	if q.rowTitle != "" {
		c.Title = q.rowTitle + " " + c.Title
	}
	c.Claim = claim.Claim{
		Column:  q.name,
		Unit:    cmp.Or(q.unit, q.column.Unit.Name),
		Printed: a.printed,
		Formula: a.formula,
		Unsafe:  q.unsafe,
	}
	c.Row.Source = result.Source{File: s.Sheet.File, Line: place.Line}
	s.Cells = append(s.Cells, c)
	s.Subjects = appendNew(s.Subjects, q.subject)
}

func appendNew(texts []string, text string) []string {
	if slices.Contains(texts, text) {
		return texts
	}
	return append(texts, text)
}
