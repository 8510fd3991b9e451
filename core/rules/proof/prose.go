package proof

import (
	"regexp"
	"strings"

	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/printed"
	"github.com/plimit/plimit/core/internal/decibel"
	"github.com/plimit/plimit/core/rules/claim"
)

const decimalPattern = `-?\d+(?:\.\d+)?`

var (
	proseSigns = strings.NewReplacer("−", "-", "–", "-", "×", "*", "·", "*", "∗", "*", "÷", "/", "＝", "=", "≈", "=",
		"（", "(", "）", ")", "[", "(", "]", ")", "{", "(", "}", ")", "²", "^2", "sqrt", "√", "SQRT", "√")
	// equated is what follows an equals sign: a number that is the whole of its side.
	equated = regexp.MustCompile(`^ ?(` + decimalPattern + `(?:[eE]-?\d+)?) ?(mW\b|W\b|%)?(/?) *(.?)`)
	// twoUnits is a power given twice: "14 dBm (25.12 mW)".
	twoUnits = regexp.MustCompile(`(^|[^\d.+±*/ -] ?)(` + decimalPattern + `) ?dBm ?[(=,] ?(\d+(?:\.\d+)?) ?(mW|W)\b\)?(.?)`)
)

// checkProse checks the arithmetic that is written out in lines of text.
func (r *reader) checkProse() []*Table {
	var tables []*Table
	for _, line := range r.Prose {
		text := line.Text()
		if !strings.Contains(text, "dBm") && !strings.ContainsAny(text, "=＝≈") {
			continue
		}
		text = proseSigns.Replace(text)
		s := subject{r, &Table{Table: &printed.Table{Line: line.Line, IsForm: true}}}
		for _, m := range twoUnits.FindAllStringSubmatch(text, -1) {
			s.checkTwoUnits(line, m[2], m[3], m[4])
		}
		sides := strings.Split(text, "=")
		for i := 1; i < len(sides); i++ {
			s.checkEquation(line, sides[i-1], sides[i])
		}
		if len(s.Cells) > 0 {
			tables = append(tables, s.Table)
		}
	}
	return tables
}

// askOfLine checks one number of a line as if it were a table's only cell. A line may hold several.
func (s subject) askOfLine(line *printed.Line, digits string, q inquiry) {
	number, _ := numeric.Parse(digits, "")
	row := &printed.Row{Line: line.Line, Cells: []printed.Cell{{Text: line.Text(), Place: line.Place()}}}
	row.Cells[0].Number = number
	q.column = &printed.Column{Title: printed.Title{Text: "result in the text"}}
	s.Columns, s.Rows = []*printed.Column{q.column}, []*printed.Row{row}
	q.subject, q.unsafe = "arithmetic in the text", claim.TooLow
	s.Conventions = nil
	delete(s.taken, spot{Place: line.Place()})
	s.ask(q)
}

func (s subject) checkTwoUnits(line *printed.Line, dBm, linear, unit string) {
	level, _ := numeric.Parse(dBm, "")
	convention := operand{text: dBm + " dBm, in " + unit, take: func(w *working) reading {
		value := w.input("dBm", asSet(printed.Figure{Number: level}), line.Line)
		return func(x claim.Trial) float64 { return unitNamed(unit).FromBase(value(x)) }
	}}
	s.askOfLine(line, linear, inquiry{name: "power", unit: unit, certainty: lawful, conventions: []operand{convention}})
}

// checkEquation checks "0.012/1 + 0.034/0.6 = 0.069". Roots and raised digits are often lost, so only a line with
// nothing but sums and quotients can be flagged.
func (s subject) checkEquation(line *printed.Line, left, right string) {
	m := equated.FindStringSubmatch(right)
	if m == nil || m[4] != "" && m[3] == "" && strings.Contains("+-*^(√xX", m[4]) && m[2] == "" || m[3] != "" && m[2] == "" {
		return
	}
	digits, unit := m[1], m[2]
	e, isArithmetic := arithmeticAtEnd(left, line.Line)
	if !isArithmetic {
		return
	}
	q := inquiry{name: "arithmetic", conventions: []operand{e.operand}}
	switch {
	case e.isInDBm && unit != "" && unit != "%":
		q.conventions = []operand{apply("%s, in "+unit, e.operand, unitNamed(unit).FromBase)}
	case unit == "%":
		q.conventions = append(q.conventions, times(e.operand, hundred))
	case e.isInDBm:
		q.conventions = append(q.conventions, apply("%s, in mW", e.operand, decibel.MilliWatts))
	}
	q.conventions = append(q.conventions, e.withLostRoot...)
	q.certainty = named
	if !e.isPlain {
		q.conventions = every(q.conventions, guess)
	}
	s.askOfLine(line, digits, q)
}
