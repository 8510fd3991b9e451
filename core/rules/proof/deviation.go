package proof

import (
	"math"
	"slices"

	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/printed"
	"github.com/plimit/plimit/core/rules/claim"
)

// kinds are the words that tell apart the quantities which one table checks side by side.
const kinds = printed.Permittivity | printed.Conductivity | masses

// pair is a measured value and its target.
type pair struct{ measured, target *printed.Column }

// pairsFor lists the columns from which a deviation may follow, the likeliest first.
func (s subject) pairsFor(result *printed.Column) []pair {
	values := s.columns(func(c *printed.Column) bool {
		const others = printed.Frequency | printed.Distance | printed.Aside
		isOther := c.Any(others) && !c.Any(kinds|printed.Target|printed.Measured)
		return c != result && !isOther && c.Unit.Base != numeric.Percent && c.Unit.Base != numeric.Celsius
	})
	targets := slices.DeleteFunc(slices.Clone(values), func(c *printed.Column) bool { return !c.Any(printed.Target) })
	if len(targets) == 0 {
		targets = values
	}
	var pairs []pair
	for _, measured := range values {
		for _, target := range targets {
			if measured != target && !measured.Any(printed.Target) && agree(measured, target) {
				pairs = append(pairs, pair{measured, target})
			}
		}
	}
	slices.SortStableFunc(pairs, func(a, b pair) int { return b.score(result) - a.score(result) })
	const mostPairs = 12
	return pairs[:min(len(pairs), mostPairs)]
}

// agree reports whether two titles could be of one quantity.
func agree(a, b *printed.Column) bool {
	return a.Words&kinds == b.Words&kinds || !a.Any(kinds) || !b.Any(kinds)
}

func (p pair) isClear(result *printed.Column) bool {
	return p.target.Any(printed.Target) && p.measured.Words&kinds == p.target.Words&kinds && agree(p.target, result)
}

func (p pair) score(result *printed.Column) int {
	// A normalized value goes before a raw one that stands up to so many columns nearer.
	const normalized, measured = 5, 2
	clarity := points(2*decisive, p.isClear(result)) + points(decisive, p.target.Any(printed.Target))
	role := points(normalized, p.measured.Any(printed.Normalized)) + points(measured, p.measured.Any(printed.Measured))
	return clarity + role + nearness(p.measured, result) + nearness(p.target, result)
}

// checkDeviations checks a deviation from a target, in per cent or in dB: of tissue, or of a system check.
func checkDeviations(s subject) {
	hasTarget := s.saying(printed.Target, 0) != nil
	for _, c := range s.columns(s.mayBeDeviation) {
		q := inquiry{column: c, subject: "deviation from target", name: "deviation_percent", unsafe: claim.TooSmall}
		q.uniform = !s.IsForm && s.columns(isSAR) == nil
		if c.Unit.Base == numeric.DB {
			q.name = "deviation_db"
		}
		for _, p := range s.pairsFor(c) {
			q.conventions = append(q.conventions, s.deviations(c, p, cellsOf(p.target, asSet))...)
		}
		if !hasTarget && s.isOfTissue() {
			q.conventions = append(q.conventions, s.deviationsFromTableAbove(c)...)
		}
		isNamed := s.isOfTissue() && c.Any(printed.Deviation|printed.Drift) ||
			hasTarget && c.Any(printed.Deviation) && !c.Any(printed.Drift)
		if isNamed && !c.Any(printed.Max|printed.TuneUp) {
			q.certainty, q.needs = named, "a measured value beside the target"
		}
		s.ask(q)
	}
}

func (s subject) mayBeDeviation(c *printed.Column) bool {
	isPowerDrift := c.Any(printed.Drift) && !c.Any(printed.Deviation) && !s.isOfTissue()
	if !c.HasDecimals || c.Any(printed.Limit|printed.Duty|printed.Uncertainty|printed.Factor) || isPowerDrift {
		return false
	}
	base := c.Unit.Base
	return base == numeric.Percent || c.Any(printed.Deviation) && (base == "" || base == numeric.DB || c.Any(kinds))
}

const tissue = printed.Permittivity | printed.Conductivity

func (s subject) isOfTissue() bool { return s.saying(tissue, 0) != nil }

// deviationsFromTableAbove is for a report that lists its tissue targets apart.
func (s subject) deviationsFromTableAbove(result *printed.Column) (ways []operand) {
	for _, measured := range s.saying(tissue, printed.Deviation) {
		isTarget := func(c *printed.Column) bool { return c.Words&tissue == measured.Words&tissue }
		read := func(c *printed.Column) []operand { return []operand{cellsOf(c, asSet)} }
		for _, target := range s.borrowed(isTarget, read) {
			ways = append(ways, s.deviations(result, pair{measured, measured}, target)...)
		}
	}
	return ways
}

// deviations gives the ways in which labs state how far a value lies from its target.
func (s subject) deviations(result *printed.Column, p pair, target operand) []operand {
	values := []operand{cellsOf(p.measured, asSet)}
	if isSAR(p.measured) && !p.measured.Any(printed.Normalized) {
		values = append(values, each(values, s.toOneWatt(result), times)...)
	}
	var ways []operand
	for _, value := range values {
		if result.Unit.Base == numeric.DB {
			ways = append(ways, asDecibels(over(value, target)), minus(value, target))
			continue
		}
		ways = append(ways, percentOfTarget(value, target), percentOfMeasured(value, target))
	}
	opposite := func(o operand) operand { return apply("−(%s)", o, func(d float64) float64 { return -d }) }
	signed := slices.Concat(ways, every(ways, opposite))
	if !slices.ContainsFunc(s.Rows, func(r *printed.Row) bool { return r.At(result).Value < 0 }) {
		signed = append(signed, every(ways, magnitude)...)
	}
	ways = signed
	if !p.isClear(result) || len(values) > 1 && s.columns(isPower) == nil && s.saying(printed.Normalized, 0) == nil {
		return every(ways, guess)
	}
	return ways
}

func percentOfTarget(measured, target operand) operand {
	return join("100 × (%[1]s − %[2]s) / %[2]s", measured, target, func(m, t float64) float64 {
		return 100 * (m - t) / t
	})
}

func percentOfMeasured(measured, target operand) operand {
	return join("100 × (%[1]s − %[2]s) / %[1]s", measured, target, func(m, t float64) float64 {
		return 100 * (m - t) / m
	})
}

// magnitude drops an operand's sign. It takes the sign at the printed inputs, so that the formula stays monotonic.
func magnitude(o operand) operand {
	return operand{text: "|" + o.text + "|", guessed: o.guessed, take: func(w *working) reading {
		other := w.aside(o)
		middle, _, _ := other.formula.Evaluate()
		value := o.take(w)
		return func(x claim.Trial) float64 { return value(x) * math.Copysign(1, middle) }
	}}
}
