package proof

import (
	"slices"

	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/printed"
	"github.com/plimit/plimit/core/rules/claim"
)

// checkRepeats checks the ratio of a repeated SAR to the original, which stands beside it or in the row above.
func checkRepeats(s subject) {
	sars := s.columns(func(c *printed.Column) bool {
		isBare := c.Unit.Base == "" && c.HasDecimals && c.Any(printed.Repeated|printed.Measured) && !c.Any(notSAR)
		return (isSAR(c) || isBare) && !c.Any(printed.Limit|printed.Sum|printed.Target)
	})
	if sars == nil {
		return
	}
	isRepeats := s.saying(printed.Repeated, 0) != nil || s.Title(s.Caption).Any(printed.Repeated) ||
		slices.ContainsFunc(s.Rows, s.namesRepeat)
	for _, c := range s.saying(printed.Ratio|printed.Deviation, printed.SPLSR|printed.Limit|printed.Sum) {
		if !isRepeats && !c.Any(printed.Ratio) || !c.HasDecimals {
			continue
		}
		q := inquiry{column: c, subject: "repeat ratio", name: "repeat_ratio", isStep: true, unsafe: claim.TooLow}
		score := func(sar *printed.Column) int { return nearness(sar, c) - points(decisive, isReportedSAR(sar)) }
		sars = bestFirst(sars, score)
		for _, repeated := range sars {
			q.conventions = append(q.conventions, s.repeatRatios(c, repeated, sars)...)
		}
		if isRepeats && c.Any(printed.Ratio) {
			q.certainty = named
		}
		s.ask(q)
	}
}

func (s subject) namesRepeat(r *printed.Row) bool {
	return slices.ContainsFunc(r.Labels(), func(text string) bool { return s.Title(text).Words == printed.Repeated })
}

func (s subject) repeatRatios(result, repeated *printed.Column, sars []*printed.Column) []operand {
	var originals []operand
	for _, other := range sars {
		if other.Index < repeated.Index && sameMass(other, repeated) &&
			isReportedSAR(other) == isReportedSAR(repeated) {
			originals = append(originals, cellsOf(other, asRounded))
		}
	}
	originals = append(originals, firstOfRepeats(result, repeated))
	again := []operand{lastOfRepeats(result, repeated)}
	ratios := slices.Concat(each(again, originals, largerOverSmaller), each(again, originals, over),
		each(originals, again, over))
	excess := func(o operand) operand {
		return apply("100 × (%s − 1)", o, func(ratio float64) float64 { return 100 * (ratio - 1) })
	}
	if result.Unit.Base == numeric.Percent {
		return slices.Concat(every(ratios, excess), every(every(ratios, excess), magnitude))
	}
	return ratios
}

// firstOfRepeats reads the original: the first row of a merged ratio, or the nearest row above that has no ratio.
func firstOfRepeats(result, sar *printed.Column) operand {
	return operand{text: "the original's " + quoted(sar), take: func(w *working) reading {
		i := w.row.Index
		isMerged := i+1 < len(w.Rows) && w.Rows[i+1].At(result).Place == w.row.At(result).Place
		if !isMerged {
			for i > 0 && w.Rows[i].At(result).OK() && (i == w.row.Index || w.Rows[i].At(result).Value != 1) {
				i--
			}
		}
		if i == w.row.Index && !isMerged || !w.Rows[i].At(sar).OK() {
			w.needs = "the original's SAR"
		}
		return w.input("original", w.Rows[i].At(sar).Number, w.Rows[i].Line)
	}}
}

// lastOfRepeats reads the repeat: the second row of a merged ratio, or the ratio's own.
func lastOfRepeats(result, sar *printed.Column) operand {
	own := cellsOf(sar, asRounded)
	return operand{text: own.text, take: func(w *working) reading {
		next := w.Rows[min(w.row.Index+1, len(w.Rows)-1)]
		if next.At(result).Place != w.row.At(result).Place || !next.At(sar).OK() {
			return own.take(w)
		}
		return w.input(own.text, next.At(sar).Number, next.Line)
	}}
}

// largerOverSmaller orders two operands at their printed inputs, so that the formula stays monotonic.
func largerOverSmaller(a, b operand) operand {
	text := "the larger over the smaller of " + a.text + " and " + b.text
	return operand{text: text, take: func(w *working) reading {
		ratio, _, _ := w.aside(over(a, b)).formula.Evaluate()
		if ratio < 1 {
			return over(b, a).take(w)
		}
		return over(a, b).take(w)
	}}
}
