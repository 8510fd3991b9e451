package proof

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/printed"
)

// arithmetic is an expression of numbers that a line of text spells out.
type arithmetic struct {
	operand
	// isClear marks one that can hardly have been misread: see isClear.
	isClear bool
	isInDBm bool
	// withLostRoot reads it with a root sign before its last number, as in the exclusion formula.
	withLostRoot []operand
}

// mostTokens bounds the length of an expression, and with it the depth of its brackets.
const mostTokens = 80

var (
	// token is a number with any unit, a sign, or else a word, which ends an expression.
	token = regexp.MustCompile(
		`(\d+(?:\.\d+)?) ?(%|\(?(?:dB[mi]?|mW/cm\^?2|W/kg|W/m\^?2|mW|[mc]m|GHz)\b\)?)?|[-+*/^()√π]|[^\s\d()+*/^√-]+`)
	closingUnit = regexp.MustCompile(`\) ?(?:m?W|mW/cm\^?2) ?$`)
	signs       = []string{"-", "+", "*", "/", "^", "(", ")", "√", "π", "x", "X"}
	// plainSigns are those that a page cannot lose or move. A number has none.
	plainSigns = []string{"", "+", "-", "/", "(", ")"}
)

// term is a sign, or a number with its unit.
type term struct{ sign, digits, unit string }

// arithmeticAtEnd reads the expression that a text ends in. It needs an operation, and a number with decimals.
func arithmeticAtEnd(text string, line int) (arithmetic, bool) {
	var terms []term
	startsCleanly := true
	for _, m := range token.FindAllStringSubmatch(closingUnit.ReplaceAllString(text, ")"), -1) {
		switch {
		case m[1] != "":
			terms = append(terms, term{digits: m[1], unit: m[2]})
			// A unit's pattern may take the bracket that closes the expression's.
			if strings.HasSuffix(m[2], ")") && !strings.HasPrefix(m[2], "(") {
				terms = append(terms, term{sign: ")"})
			}
		case slices.Contains(signs, m[0]):
			terms = append(terms, term{sign: m[0]})
		default:
			terms, startsCleanly = nil, strings.HasSuffix(m[0], ":")
		}
	}
	numbers := slices.DeleteFunc(slices.Clone(terms), func(t term) bool { return t.digits == "" })
	hasDecimals := slices.ContainsFunc(numbers, func(t term) bool { return strings.Contains(t.digits, ".") })
	if len(numbers) < 2 || !hasDecimals || len(terms) > mostTokens {
		return arithmetic{}, false
	}
	e := arithmetic{isInDBm: slices.ContainsFunc(numbers, func(t term) bool { return strings.Contains(t.unit, "dBm") })}
	var isWhole bool
	e.operand, isWhole = parse(terms, line)
	e.isClear = startsCleanly && isClear(terms)
	last := len(terms) - 1
	for terms[last].digits == "" {
		last--
	}
	rooted, _ := parse(slices.Insert(slices.Clone(terms), last, term{sign: "√"}), line)
	if isWhole && !e.isClear {
		e.withLostRoot = []operand{rooted}
	}
	return e, isWhole
}

// isClear reports whether an expression has only sums and quotients, or shows that its roots and raised digits were
// not lost. A product of levels in dB leaves out their conversion.
func isClear(terms []term) bool {
	hasOnlySums := !slices.ContainsFunc(terms, func(t term) bool { return !slices.Contains(plainSigns, t.sign) })
	hasUnit := func(isLevel bool) bool {
		isOfKind := func(t term) bool { return t.unit != "" && strings.Contains(t.unit, "dB") == isLevel }
		return slices.ContainsFunc(terms, isOfKind)
	}
	if hasOnlySums {
		return !hasUnit(false)
	}
	return !hasUnit(true) && slices.ContainsFunc(terms, func(t term) bool { return t.sign == "^" || t.sign == "√" })
}

// parser reads sums of products of powers.
type parser struct {
	terms  []term
	line   int
	failed bool
}

func parse(terms []term, line int) (o operand, isWhole bool) {
	p := &parser{terms: terms, line: line}
	o = p.sum()
	return o, !p.failed && len(p.terms) == 0
}

// takes steps over the next term, if it is one of some signs.
func (p *parser) takes(signs ...string) bool {
	if len(p.terms) == 0 || !slices.Contains(signs, p.terms[0].sign) {
		return false
	}
	p.terms = p.terms[1:]
	return true
}

func (p *parser) sum() operand {
	o := p.product()
	for {
		switch {
		case p.takes("+"):
			o = plus(o, p.product())
		case p.takes("-"):
			o = minus(o, p.product())
		default:
			return o
		}
	}
}

func (p *parser) product() operand {
	o := p.power()
	for {
		switch {
		case p.takes("*", "x", "X"), len(p.terms) > 0 && slices.Contains([]string{"√", "π"}, p.terms[0].sign):
			o = times(o, p.power())
		case p.takes("/"):
			o = over(o, p.power())
		default:
			return o
		}
	}
}

func (p *parser) power() operand {
	o := p.atom()
	if p.takes("^") {
		return join("%s^%s", o, p.atom(), math.Pow)
	}
	return o
}

func (p *parser) atom() operand {
	switch {
	case p.takes("-"):
		return apply("−%s", p.power(), func(value float64) float64 { return -value })
	case p.takes("√"):
		return apply("√%s", p.atom(), math.Sqrt)
	case p.takes("π"):
		return pi
	case p.takes("("):
		inner := p.sum()
		p.failed = !p.takes(")") || p.failed
		return apply("(%s)", inner, same)
	case len(p.terms) == 0 || p.terms[0].digits == "":
		p.failed = true
		return one
	}
	t := p.terms[0]
	p.terms = p.terms[1:]
	number, _ := numeric.Parse(t.digits, "")
	number = exactIfWhole(printed.Figure{Number: number})
	o := operand{text: t.digits, take: func(w *working) reading { return w.input("a term", number, p.line) }}
	if t.unit == "%" {
		return apply("%s %%", o, func(percent float64) float64 { return percent / 100 })
	}
	return o
}
