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

var coverageFactor = regexp.MustCompile(`(?i)\bk ?= ?(\d(?:\.\d+)?)`)

func (b budget) checkTotals(c *printed.Column) {
	rss := operand{text: "√(Σ " + quoted(c) + "²)", take: func(w *working) reading { return b.rootSumOfSquares(w, c) }}
	q := inquiry{column: c, subject: "uncertainty totals", name: "combined", unsafe: claim.TooLow, certainty: spelt}
	if b.combined != nil {
		q.rowTitle, q.rows, q.conventions = "Combined", b.combined, []operand{rss}
		b.ask(q)
	}
	if b.expanded == nil {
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
	q.rowTitle, q.name, q.rows = "Expanded", "expanded", b.expanded
	q.conventions = each([]operand{k, constant("1.96", 1.96)}, []operand{above, rss}, times)
	b.ask(q)
}

// rootSumOfSquares is of the components above the row, from the last expanded uncertainty on.
func (b budget) rootSumOfSquares(w *working, c *printed.Column) reading {
	start := 0
	for _, row := range b.expanded {
		if row.Index < w.row.Index {
			start = row.Index
		}
	}
	if len(b.combined) > max(len(b.expanded), 1) {
		w.unclear = "the rows that it combines"
	}
	var terms []reading
	for _, row := range b.components {
		cell := row.At(c)
		switch {
		case row.Index < start || row.Index > w.row.Index:
		case cell.Known() && len(terms) < mostComponents:
			name := append(row.Labels(), "a component")[0]
			terms = append(terms, w.input(name, asSet(*cell.Figure), row.Line))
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
