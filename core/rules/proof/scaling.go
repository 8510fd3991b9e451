package proof

import (
	"math"
	"slices"

	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/printed"
	"github.com/plimit/plimit/core/internal/decibel"
	"github.com/plimit/plimit/core/rules/claim"
	"github.com/plimit/plimit/core/rules/limits"
)

var tuneUpStated = condition{
	name: "the highest power", topic: topic{numeric.DBm, printed.Max | printed.TuneUp}, most: 60, within: asSet,
	slack: 0.06, after: printed.Max | printed.TuneUp,
}

// powerRatios gives tune-up limit / measured power, for each pair of powers that could be those.
func (s subject) powerRatios() []operand {
	powers := s.columns(isPower)
	ceiling := func(c *printed.Column) int {
		return points(2, c.Any(printed.TuneUp|printed.Limit)) + points(1, c.Any(printed.Max|printed.Target)) -
			points(2, c.Any(printed.Measured))
	}
	var ratios []operand
	for _, upper := range bestFirst(slices.Clone(powers), ceiling) {
		for _, lower := range bestFirst(slices.Clone(powers), func(c *printed.Column) int { return -ceiling(c) }) {
			if upper == lower || ceiling(lower) > ceiling(upper) || upper.Unit.Base != "" && lower.Unit.Base != "" &&
				upper.Unit.IsLinearPower() != lower.Unit.IsLinearPower() {
				continue
			}
			ratio := apply("10^((%s)/10)", minus(levelsOf(upper)[0], levelsOf(lower)[0]), ratioOf)
			ratio.guessed = ratio.guessed || ceiling(upper) == ceiling(lower)
			ratios = append(ratios, ratio)
		}
	}
	if len(powers) == 1 {
		for _, upper := range s.statedFor(powers[0], tuneUpStated) {
			ratios = append(ratios, guess(apply("10^((%s)/10)", minus(upper, levelsOf(powers[0])[0]), ratioOf)))
		}
	}
	neverDown := func(o operand) operand { return apply("max(1, %s)", o, func(r float64) float64 { return max(1, r) }) }
	return append(ratios, every(ratios, neverDown)...)
}

func isFactor(c *printed.Column) bool {
	isBare := c.Words == printed.TuneUp|printed.Reported || c.Words == printed.Power|printed.Reported
	return (c.Any(printed.Factor) || isBare) && c.Unit.Base != numeric.WPerKg && c.Unit.Base != numeric.DBm &&
		!c.Any(printed.Crest)
}

// factorOf reads a printed factor, which may be in dB or in per cent.
func factorOf(c *printed.Column) operand {
	switch c.Unit.Base {
	case numeric.DB:
		return apply("10^(%s/10)", cellsOf(c, asRounded), ratioOf)
	case numeric.Percent:
		return over(cellsOf(c, asRounded), hundred)
	}
	return cellsOf(c, asSet)
}

// asFactorIn is the inverse of factorOf.
func asFactorIn(c *printed.Column, factor operand) operand {
	switch c.Unit.Base {
	case numeric.DB:
		return asDecibels(factor)
	case numeric.Percent:
		return times(factor, hundred)
	}
	return factor
}

// checkPowerFactors checks the printed factors for power, and gives all the ways to scale for it. A lab may go on from
// its rounded factor, so that is taken wherever it follows from the powers.
func (s subject) checkPowerFactors() []operand {
	ratios := s.powerRatios()
	factors := slices.Clone(ratios)
	isOfPower := func(c *printed.Column) bool { return isFactor(c) && !c.Any(printed.Duty|printed.Drift) }
	for _, c := range s.columns(isOfPower) {
		q := inquiry{column: c, subject: "scaling factor", name: "scaling_factor", isStep: true, unsafe: claim.TooLow}
		ways := each(slices.Concat(s.driftFactors(), s.dutyFactorsFromCycles(c)), ratios, scaling)
		q.conventions = every(ways, func(o operand) operand { return asFactorIn(c, o) })
		way, explained := s.askWhich(q)
		if !explained {
			factors = append(factors, factorOf(c))
			factors = append(factors, each(ratios, []operand{orElse(1, c, factorOf(c))}, times)...)
			continue
		}
		factors = append(factors, printedIfSound(c, ways[way]))
	}
	return factors
}

// printedIfSound takes a printed factor where it follows from a formula, and else the formula.
func printedIfSound(c *printed.Column, formula operand) operand {
	factor, asPrinted := factorOf(c), asFactorIn(c, formula)
	return operand{text: factor.text, take: func(w *working) reading {
		if w.row.At(c).OK() && w.gives(asPrinted, w.row.At(c).Number) {
			return factor.take(w)
		}
		worked := w.aside(formula)
		if worked.needs != "" || worked.unclear != "" {
			return factor.take(w)
		}
		w.formula.Text += ", with " + formula.text + " for " + factor.text
		return formula.take(w)
	}}
}

// driftFactors gives the ways to scale for power drift, the first of which is not to.
func (s subject) driftFactors() []operand {
	factors := []operand{one}
	for _, c := range s.columns(func(c *printed.Column) bool { return c.Any(printed.Drift) && !c.Any(printed.Limit) }) {
		if c.Any(printed.Factor) {
			factors = append(factors, orElse(1, c, factorOf(c)))
			continue
		}
		drift := orElse(0, c, cellsOf(c, asRounded))
		if !s.isInPercent(c) {
			factors = append(factors, driftScalings("10^(|%s|/10)", drift, ratioOf, allowedDriftDB)...)
			undone := func(dB float64) float64 { return ratioOf(-dB) }
			factors = append(factors, apply("10^(−%s/10)", drift, undone))
			continue
		}
		grown := func(percent float64) float64 { return 1 + percent/100 }
		factors = append(factors, driftScalings("(1 + |%s|/100)", drift, grown, limits.DriftPercent.Value)...)
	}
	return factors
}

func (s subject) isInPercent(c *printed.Column) bool {
	isPercent := func(f printed.Statement) bool { return f.Unit.Base == numeric.Percent }
	return c.Unit.Base == numeric.Percent || c.Unit.Base == "" && slices.ContainsFunc(c.Stated, isPercent)
}

var allowedDriftDB = decibel.Of(1 + limits.DriftPercent.Value/100)

// driftScalings scale for a fall in power beyond what is allowed, for any fall, and for any drift.
func driftScalings(format string, drift operand, factor func(float64) float64, allowed float64) []operand {
	beyond := func(least float64) func(float64) float64 {
		return func(drift float64) float64 {
			if -drift <= least {
				return 1
			}
			return factor(-drift)
		}
	}
	return []operand{
		apply(format+" for a negative drift beyond 5 %%", drift, beyond(allowed)),
		apply(format+" for a negative drift", drift, beyond(0)),
		apply(format, drift, func(drift float64) float64 { return factor(math.Abs(drift)) }),
	}
}
