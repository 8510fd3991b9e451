package proof

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/printed"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/claim"
)

// operand is one way to get a quantity for any row of a table. Operands are combined into formulas, and a formula for
// a printed result is a convention.
type operand struct {
	// text is the formula, in the report's own titles.
	text string
	// guessed marks one that rests on a unit or a condition that the report does not state clearly. It can explain a
	// column, but cannot speak against one.
	guessed bool
	take    func(*working) reading
}

// reading gives an operand's value in one row, at one choice of its inputs.
type reading func(claim.Trial) float64

// working is the formula of one cell, while it is put together.
type working struct {
	subject
	row     *printed.Row
	printed numeric.Number
	formula claim.Formula
	// needs is an input that is missing. unclear is one that was supplied, and can only confirm the cell.
	needs, unclear string
	// guessed is as operand.guessed, for this row.
	guessed bool
}

// input takes a number into the formula.
func (w *working) input(name string, n numeric.Number, line int) reading {
	if n.State == numeric.Below {
		n = numeric.Number{Value: n.Value / 2, Half: n.Value / 2, State: numeric.Valid}
	}
	v := w.formula.Take(claim.Input{Name: name, Number: n, Source: result.Source{File: w.Sheet.File, Line: line}})
	return func(x claim.Trial) float64 { return x.Of(v) }
}

// figure gives the row's figure in a column. An empty cell may be part of a merged one whose lines were lost, so it
// takes the figure above as unclear.
func (w *working) figure(c *printed.Column) printed.Cell {
	cell := w.row.At(c)
	if cell.Known() {
		return cell
	}
	for i := w.row.Index; cell.Text == "" && i > max(0, w.row.Index-longestMerge); i-- {
		cell = w.Rows[i-1].At(c)
	}
	if cell.Known() {
		w.unclear = "a number under " + quoted(c)
	} else {
		w.needs = cmp.Or(w.needs, "a number under "+quoted(c))
	}
	return cell
}

// longestMerge is how many rows an empty cell may lie below the figure that it stands for.
const longestMerge = 40

// longestQuote is how many characters of a title a formula shows.
const longestQuote = 60

func quoted(c *printed.Column) string {
	text := []rune(c.Text)
	if len(text) > longestQuote {
		_, words, _ := strings.Cut(string(text[len(text)-longestQuote:]), " ")
		return "“… " + words + "”"
	}
	return "“" + c.Text + "”"
}

// precision gives the interval that a printed figure stands for.
type precision func(printed.Figure) numeric.Number

// asRounded is the interval that rounds to the figure.
func asRounded(f printed.Figure) numeric.Number { return f.Number }

// asSet is for a figure that was chosen and not measured, as a tune-up limit is: 23 is 23.0.
func asSet(f printed.Figure) numeric.Number {
	const halfOfOneDecimal = 0.05
	f.Half = min(f.Half, halfOfOneDecimal)
	return f.Number
}

// asExact is for a distance at which a result is worked out.
func asExact(f printed.Figure) numeric.Number {
	f.Half = 0
	return f.Number
}

// exactIfWhole is for a number of a formula, such as a divisor.
func exactIfWhole(f printed.Figure) numeric.Number {
	if f.IsWhole() {
		return asExact(f)
	}
	return f.Number
}

// cellsOf reads a column as it is printed.
func cellsOf(c *printed.Column, within precision) operand {
	name := quoted(c)
	return operand{text: name, take: func(w *working) reading {
		cell := w.figure(c)
		return w.input(name, within(*cell.Figure), cell.Place.Line)
	}}
}

// orElse reads a column in which a blank cell means a value, as no factor means 1.
func orElse(blank float64, c *printed.Column, o operand) operand {
	take := o.take
	o.take = func(w *working) reading {
		if w.row.At(c).IsBlank() {
			return fixed(blank)
		}
		return take(w)
	}
	return o
}

// inBase reads a column in the base of its unit: dBm, dBi, mm or MHz. A cell may name another unit than its title.
func inBase(c *printed.Column, unit numeric.Unit, within precision) operand {
	name := quoted(c)
	text := name
	isAssumed := c.Unit.Base != unit.Base
	if isAssumed {
		text += " taken as " + unit.Name
	}
	return operand{text: text, guessed: isAssumed, take: func(w *working) reading {
		cell := w.figure(c)
		own := unit
		if cell.Unit.Base == unit.Base {
			own = cell.Unit
		}
		value := w.input(name, within(*cell.Figure), cell.Place.Line)
		if own.Name == own.Base {
			return value
		}
		return func(x claim.Trial) float64 { return own.ToBase(value(x)) }
	}}
}

// stated is a figure that a title or the prose gives, in the base of its unit.
func stated(name string, f printed.Statement, within precision) operand {
	text := fmt.Sprintf("%s of %g %s", name, f.Value, f.Unit.Name)
	return operand{text: text, take: func(w *working) reading {
		value := w.input(name+" ("+f.Unit.Name+")", within(f.Figure), f.Place.Line)
		return func(x claim.Trial) float64 { return f.Unit.ToBase(value(x)) }
	}}
}

func fixed(value float64) reading { return func(claim.Trial) float64 { return value } }

// constant is a number of a formula.
func constant(text string, value float64) operand {
	return operand{text: text, take: func(*working) reading { return fixed(value) }}
}

// one and zero leave a product and a sum as they are.
var (
	one  = constant("", 1)
	zero = constant("", 0)
)

// guess marks an operand as guessed.
func guess(o operand) operand {
	o.guessed = true
	return o
}

// apply gives f(a). In format, %s stands for a.
func apply(format string, a operand, f func(float64) float64) operand {
	return operand{text: fmt.Sprintf(format, a.text), guessed: a.guessed, take: func(w *working) reading {
		value := a.take(w)
		return func(x claim.Trial) float64 { return f(value(x)) }
	}}
}

// join gives f(a, b). In format, %[1]s stands for a, and %[2]s for b. If b is one or zero, it gives a.
func join(format string, a, b operand, f func(a, b float64) float64) operand {
	if b.text == "" {
		return a
	}
	text := fmt.Sprintf(format, a.text, b.text)
	return operand{text: text, guessed: a.guessed || b.guessed, take: func(w *working) reading {
		first, second := a.take(w), b.take(w)
		return func(x claim.Trial) float64 { return f(first(x), second(x)) }
	}}
}

func times(a, b operand) operand {
	return join("%s × %s", a, b, func(a, b float64) float64 { return a * b })
}

func over(a, b operand) operand {
	return join("%s / %s", a, b, func(a, b float64) float64 { return a / b })
}

func plus(a, b operand) operand {
	return join("%s + %s", a, b, func(a, b float64) float64 { return a + b })
}

func minus(a, b operand) operand {
	return join("%s − %s", a, b, func(a, b float64) float64 { return a - b })
}

// mostConventions bounds the search in a table with very many columns. The likeliest come first.
const mostConventions = 600

// each combines every one of some operands with every one of some others.
func each(these, those []operand, combine func(a, b operand) operand) []operand {
	var all []operand
	for _, a := range these {
		for _, b := range those {
			if len(all) == mostConventions {
				return all
			}
			all = append(all, combine(a, b))
		}
	}
	return all
}

// every changes each of some operands.
func every(these []operand, change func(operand) operand) []operand {
	changed := make([]operand, len(these))
	for i, o := range these {
		changed[i] = change(o)
	}
	return changed
}

// rounded reads each of some columns as it is printed.
func rounded(columns []*printed.Column) []operand {
	operands := make([]operand, len(columns))
	for i, c := range columns {
		operands[i] = cellsOf(c, asRounded)
	}
	return operands
}

// unitNamed gives a unit that package numeric knows.
func unitNamed(name string) numeric.Unit {
	unit, _ := numeric.UnitOf(name)
	return unit
}

// inUnitOf turns results in a base unit to the unit of their column or, if that names none, to each of some.
func inUnitOf(c *printed.Column, results []operand, likely ...string) []operand {
	if c.Unit.Base != "" {
		return every(results, func(o operand) operand { return apply("%s", o, c.Unit.FromBase) })
	}
	var all []operand
	for _, name := range likely {
		all = append(all, every(results, func(o operand) operand {
			return guess(apply("%s, in "+name, o, unitNamed(name).FromBase))
		})...)
	}
	return all
}
