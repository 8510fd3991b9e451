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

const (
	mhzPerGHz = 1000
	mmPerCM   = 10
	// The exclusion formula of KDB 447498 holds up to farthestMM, and takes nearestMM for any less.
	nearestMM  = 5
	farthestMM = 50
	// It holds from 100 MHz to 6 GHz, and reports stretch that to NFC and to Wi-Fi 6E.
	lowestMHz  = 10
	highestMHz = 7200
)

var (
	// nearDistance leaves out the 50 mm by which every such report quotes the rule.
	nearDistance = condition{
		name: "the distance", topic: topic{numeric.MM, printed.Distance}, most: farthestMM - 1, within: asExact,
	}
	frequencyStated = condition{
		name: "the frequency", topic: topic{numeric.MHz, printed.Frequency}, least: 101, most: 5999, within: asRounded,
	}
)

// frequenciesMHz gives a row's frequency. A range stands for its upper end, and a title without a unit for either.
func (s subject) frequenciesMHz(result *printed.Column) []operand {
	var clear, guessed []operand
	for _, c := range s.columns(func(c *printed.Column) bool { return c != result }) {
		isFrequency := c.Unit.Base == numeric.MHz
		if isFrequency {
			clear = append(clear, inBase(c, c.Unit, asRounded))
		}
		// A title may name the wrong one of the two units, or call the frequency a channel.
		if isFrequency || c.Unit.Base == "" && c.Any(printed.Frequency|printed.Aside) {
			guessed = append(guessed, guess(inBase(c, unitNamed("MHz"), asRounded)))
			guessed = append(guessed, guess(inBase(c, unitNamed("GHz"), asRounded)))
		}
	}
	if clear == nil {
		// The prose names the edges of a band, any of which may have been taken.
		guessed = append(guessed, every(s.statedFor(result, frequencyStated), guess)...)
	}
	return append(clear, guessed...)
}

// exclusionValues gives P / d × √f, with P in mW, d in mm and f in GHz. The rule rounds P to whole mW, and
// many labs do not.
func (s subject) exclusionValues(result *printed.Column) []operand {
	levels := s.averaged(result, append(s.conducted(result), s.eirps(result)...))
	inMW := every(levels, func(o operand) operand { return apply("(%s, in mW)", o, decibel.MilliWatts) })
	inMW = append(inMW, every(inMW, func(o operand) operand { return apply("%s to the nearest mW", o, math.Round) })...)
	perMM := each(s.frequenciesMHz(result), s.exclusionDistances(result), func(f, d operand) operand {
		return join("√(%s, in GHz) / (%s, in mm)", f, d, func(mhz, mm float64) float64 {
			if mhz < lowestMHz || mhz > highestMHz {
				return math.NaN()
			}
			return math.Sqrt(mhz/mhzPerGHz) / mm
		})
	})
	return each(perMM, inMW, func(perMM, mw operand) operand { return times(mw, perMM) })
}

func (s subject) exclusionDistances(result *printed.Column) []operand {
	distances := s.distancesMM(result, nearDistance, "mm", "cm")
	if distances == nil {
		distances = []operand{guess(constant("5 mm", nearestMM))}
	}
	atLeastNearest := func(o operand) operand {
		return apply("%s", o, func(mm float64) float64 { return max(mm, nearestMM) })
	}
	return append(every(distances, atLeastNearest), distances...)
}

// isAboutExclusion reports whether the table, or the report, speaks of exclusion from SAR testing.
func (s subject) isAboutExclusion() bool {
	says := func(c *printed.Column) bool { return c.Any(printed.Exclusion | printed.Threshold | printed.Estimated) }
	return slices.ContainsFunc(s.Columns, says) || s.Mentions(printed.Exclusion|printed.SAR)
}

// checkExclusion checks the values and thresholds of KDB 447498, estimated SAR, and the thresholds of 47 CFR 1.1307.
func checkExclusion(s subject) {
	const ofMeasurements = printed.Measured | printed.Reported | printed.Target | printed.Drift
	isMeasurement := func(c *printed.Column) bool {
		return c.Any(printed.Plimit|printed.Drift) || c.Unit.Base == numeric.WPerKg && c.Any(ofMeasurements)
	}
	if s.columns(isPower) == nil || s.columns(isMeasurement) != nil {
		return
	}
	isEstimate := func(c *printed.Column) bool { return c.Any(printed.Estimated) && isSAR(c) }
	values := s.columns(func(c *printed.Column) bool { return mayBeExclusionValue(c) && !isEstimate(c) })
	score := func(c *printed.Column) int {
		return points(2, c.Any(printed.Result)) + points(1, !s.holdsOnlyExclusionLimits(c))
	}
	isFound := false
	for _, c := range bestFirst(values, score) {
		isFound = s.fits(s.exclusion(c, hunch)) && s.ask(s.exclusion(c, lawful)) || isFound
	}
	results := slices.DeleteFunc(slices.Clone(values), s.holdsOnlyExclusionLimits)
	if !isFound && len(results) > 0 && s.columns(isFarField) == nil && s.isAboutExclusion() {
		isBesideLimit := len(results) == 1 && s.columns(s.holdsOnlyExclusionLimits) != nil
		if isBesideLimit || results[0].Any(printed.Result|printed.Threshold|printed.Exclusion) {
			s.ask(s.exclusion(results[0], lawful))
		}
	}
	for _, c := range s.columns(isEstimate) {
		s.checkEstimate(c)
	}
	for _, c := range s.columns(func(c *printed.Column) bool { return c.Unit.IsLinearPower() }) {
		if c.Any(printed.Threshold|printed.Exclusion) || isLegalLimit(c) && s.isAboutExclusion() {
			s.checkThreshold(c)
		}
	}
}

func mayBeExclusionValue(c *printed.Column) bool {
	const otherThings = printed.Gain | printed.Frequency | printed.Duty | printed.Factor | printed.Aside |
		printed.Density | printed.Tolerance
	hasOtherUnit := c.Unit.Base != "" && (c.Unit.Base != numeric.WPerKg || !c.Any(printed.Result|printed.Threshold))
	isInput := (isPower(c) || isDistance(c)) && !c.Any(printed.Result)
	return c.HasDecimals && !hasOtherUnit && !isInput && (!c.Any(otherThings) || c.Any(printed.Result))
}

func (s subject) holdsOnlyExclusionLimits(c *printed.Column) bool {
	return !slices.ContainsFunc(s.Rows, func(r *printed.Row) bool {
		value := r.At(c).Value
		return r.At(c).OK() && value != limits.Exclusion.Value && value != limits.Exclusion.Value10g
	})
}

func (s subject) exclusion(c *printed.Column, sure certainty) inquiry {
	q := inquiry{column: c, subject: "exclusion value", name: "value", unsafe: claim.TooLow, certainty: sure}
	q.needs = "the power and the frequency, with their units"
	if !s.holdsOnlyExclusionLimits(c) {
		q.conventions = s.exclusionValues(c)
	}
	q.rows = s.rowsWithin(farthestMM)
	return q
}

// rowsWithin gives the rows whose distances are all at most so many mm.
func (s subject) rowsWithin(mostMM float64) []*printed.Row {
	distances := s.columns(func(c *printed.Column) bool { return c.Unit.Base == numeric.MM })
	return slices.DeleteFunc(slices.Clone(s.Rows), func(r *printed.Row) bool {
		return len(distances) == 1 && distances[0].Unit.ToBase(r.At(distances[0]).Value) > mostMM
	})
}

// checkEstimate checks estimated SAR = exclusion value / 7.5. Over 10 g, the divisor grows as the threshold does.
func (s subject) checkEstimate(c *printed.Column) {
	divisor := limits.EstimatedSARDivisor.Value
	divisors := []operand{
		constant("7.5", divisor),
		guess(constant("18.75", divisor*limits.Exclusion.Value10g/limits.Exclusion.Value)),
	}
	q := inquiry{column: c, subject: "estimated SAR", name: "estimated_sar_w_kg", unsafe: claim.TooLow, mixed: true}
	q.conventions = each(divisors, s.exclusionValues(c), func(by, value operand) operand { return over(value, by) })
	q.rows = s.rowsWithin(farthestMM)
	if c.Mass() != printed.TenGrams && len(s.saying(printed.Estimated, 0)) == 1 {
		q.certainty, q.needs = named, "the power and the frequency, with their units"
	}
	s.ask(q)
}

// checkThreshold checks the highest power that is excluded: N·d/√f by KDB 447498, or Pth by 47 CFR 1.1307(b)(3).
// A report may round it, or take it from a table, so no row is flagged unless most follow.
func (s subject) checkThreshold(c *printed.Column) {
	frequencies := s.frequenciesMHz(c)
	near := each(s.exclusionDistances(c), frequencies, func(d, f operand) operand {
		return join("(%s, in mm) / √(%s, in GHz)", d, f, func(mm, mhz float64) float64 {
			if mm > farthestMM {
				return math.NaN()
			}
			return mm / math.Sqrt(mhz/mhzPerGHz)
		})
	})
	inMW := each(
		[]operand{constant("3.0", limits.Exclusion.Value), constant("7.5", limits.Exclusion.Value10g)},
		near,
		times,
	)
	distances := append(s.exclusionDistances(c), s.statedFor(c, farDistance)...)
	inMW = append(inMW, each(frequencies, distances, func(f, d operand) operand {
		return join("Pth at %s and %s", f, d, func(mhz, mm float64) float64 {
			return limits.ExemptionMW(mhz/mhzPerGHz, mm/mmPerCM)
		})
	})...)
	inDBm := every(inMW, func(o operand) operand { return apply("%s", o, decibel.Of) })
	q := inquiry{column: c, subject: "threshold power", name: "threshold_mw", unsafe: claim.TooHigh, mixed: true}
	q.conventions = every(inUnitOf(c, inDBm), guess)
	if c.Any(printed.Threshold) && inDBm != nil {
		q.certainty = named
	}
	s.ask(q)
}
