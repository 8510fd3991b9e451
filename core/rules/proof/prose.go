package proof

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/printed"
	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/internal/decibel"
	"github.com/plimit/plimit/core/rules/claim"
)

const decimalPattern = `-?\d+(?:\.\d+)?`

var (
	proseSigns = strings.NewReplacer("−", "-", "–", "-", "×", "*", "·", "*", "∗", "*", "÷", "/", "＝", "=", "≈", "=",
		"（", "(", "）", ")", "[", "(", "]", ")", "{", "(", "}", ")", "²", "^2", "sqrt", "√", "SQRT", "√")
	// equated is what follows an equals sign: a number that is the whole of its side.
	equated    = regexp.MustCompile(`^ ?(` + decimalPattern + `(?:[eE]-?\d+)?) ?(mW\b|W\b|%)?`)
	dotAsTimes = regexp.MustCompile(`\) ?\. ?([(√])`)
	// goesOn is what follows a number that is only the start of its side.
	goesOn = regexp.MustCompile(`^ ?(?:dB[mi]?)? ?(?:[-+*^√xX] ?[\d(√]|/ ?[\d(]|\( ?\d)`)
	// twoUnits is a power given twice: "14 dBm (25.12 mW)".
	twoUnits = regexp.MustCompile(`(^|[^\d.+±*/ -] ?)(` + decimalPattern + `) ?dBm ?[(=] ?(\d+(?:\.\d+)?) ?(mW|W)\b`)
)

// checkProse checks the arithmetic that is written out in lines of text.
func (r *reader) checkProse() []*Table {
	var tables []*Table
	var above []string
	for _, line := range r.Prose {
		text := line.Text()
		if !strings.Contains(text, "dBm") && !strings.ContainsAny(text, "=＝≈") {
			above = nil
			continue
		}
		text = dotAsTimes.ReplaceAllString(proseSigns.Replace(text), ")*$1")
		s := r.lineAt(line.Line)
		for _, m := range twoUnits.FindAllStringSubmatch(text, -1) {
			s.checkTwoUnits(line, m[2], m[3], m[4])
		}
		sides := strings.Split(text, "=")
		// A calculation goes on from the line above as "= 0.5", or with its name again.
		name := strings.TrimSpace(sides[0])
		if len(above) > 1 && (name == "" || name == strings.TrimSpace(above[0])) {
			s.checkEquation(line, above[len(above)-1], sides[min(1, len(sides)-1)])
		}
		for i := 1; i < len(sides); i++ {
			s.checkEquation(line, sides[i-1], sides[i])
		}
		above = sides
		if len(s.Cells) > 0 {
			tables = append(tables, s.Table)
		}
	}
	return tables
}

// askOfLine checks one number of a line as if it were a table's only cell. A line may hold several.
func (s subject) askOfLine(place sheet.Place, number numeric.Number, q inquiry) {
	if s.values[number.Value] == place.Line {
		return // a form has it
	}
	cell := printed.Cell{Text: s.Sheet.Text(place), Place: place, Figure: &printed.Figure{Number: number}}
	row := &printed.Row{Line: place.Line, Cells: []printed.Cell{cell}}
	s.Columns, s.Rows = []*printed.Column{q.column}, []*printed.Row{row}
	delete(s.taken, spot{Place: place})
	s.ask(q)
}

func (r *reader) lineAt(line int) subject {
	return subject{r, &Table{Table: &printed.Table{Line: line, IsForm: true}}}
}

func inText(digits string) (numeric.Number, inquiry) {
	number, _ := numeric.Parse(digits, "")
	column := &printed.Column{Title: printed.Title{Text: "result in the text"}}
	return number, inquiry{column: column, subject: "arithmetic in the text", name: "arithmetic", unsafe: claim.TooLow}
}

// checkStatedDensities checks a power density that a sentence gives, from the power, the gain and the distance that
// others give. One that repeats a table's is left to that.
func (r *reader) checkStatedDensities() []*Table {
	var tables []*Table
	for _, f := range r.Stated(numeric.WPerM2, printed.Density|printed.Result) {
		_, isRepeated := r.values[f.Value]
		isResult := f.After.Any(printed.Density|printed.Result) && !f.After.Any(printed.Limit|printed.Measured)
		// A limit has fewer digits.
		const coarsestHalf = 0.0005
		if isRepeated || !isResult || f.Half > coarsestHalf || !r.Mentions(printed.Gain) {
			continue
		}
		s := r.lineAt(f.Place.Line)
		column := &printed.Column{Title: printed.Title{Text: "power density in the text", Unit: f.Unit}}
		s.askOfLine(f.Place, f.Number, s.farField(column, named))
		tables = append(tables, s.Table)
	}
	return slices.DeleteFunc(tables, func(t *Table) bool { return len(t.Cells) == 0 })
}

func (s subject) checkTwoUnits(line *printed.Line, dBm, linear, unit string) {
	level, _ := numeric.Parse(dBm, "")
	convention := operand{text: dBm + " dBm, in " + unit, take: func(w *working) reading {
		value := w.input("dBm", asSet(printed.Figure{Number: level}), line.Line)
		return func(x claim.Trial) float64 { return unitNamed(unit).FromBase(value(x)) }
	}}
	number, q := inText(linear)
	q.unit, q.isStep, q.certainty, q.conventions = unit, true, lawful, []operand{convention}
	s.askOfLine(line.Place(), number, q)
}

// checkEquation checks "0.012/1 + 0.034/0.6 = 0.069". Only an expression that is clear can be flagged.
func (s subject) checkEquation(line *printed.Line, left, right string) {
	m := equated.FindStringSubmatch(right)
	if m == nil || goesOn.MatchString(right[len(m[0]):]) {
		return
	}
	digits, unit := m[1], m[2]
	e, isArithmetic := arithmeticAtEnd(left, line.Line)
	if !isArithmetic {
		return
	}
	number, q := inText(digits)
	q.conventions = []operand{e.operand}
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
	q.isStep = e.isInDBm
	// A change of unit is often made without a word.
	value, _, _ := (&working{subject: s}).aside(e.operand).formula.Evaluate()
	decades := math.Log10(number.Value / value)
	const nearWhole = 0.02
	isOtherUnit := math.Abs(decades) > 1-nearWhole && math.Abs(decades-math.Round(decades)) < nearWhole
	if !e.isClear || isOtherUnit {
		q.conventions = every(q.conventions, guess)
	}
	s.askOfLine(line.Place(), number, q)
}
