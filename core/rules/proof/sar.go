package proof

import (
	"math"
	"slices"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/printed"
	"github.com/plimit/plimit/core/internal/decibel"
	"github.com/plimit/plimit/core/rules/claim"
	"github.com/plimit/plimit/core/rules/limits"
)

const (
	masses = printed.OneGram | printed.TenGrams
	// notSAR are words that make a title with "SAR" in it that of something else.
	notSAR = printed.Factor | printed.Drift | printed.Deviation | printed.Ratio | printed.SPLSR | printed.Uncertainty |
		printed.Threshold | printed.Exclusion | printed.Coordinate
	// pushToTalkPercent is the share of the time for which a two-way radio is taken to transmit.
	pushToTalkPercent = 50
)

var pushToTalkStated = condition{
	name: "push-to-talk duty", topic: topic{numeric.Percent, printed.Duty | printed.PushToTalk},
	least: pushToTalkPercent, most: pushToTalkPercent, within: asExact,
}

func isSAR(c *printed.Column) bool {
	if c.Unit.Base == numeric.WPerKg {
		return !c.Any(printed.Drift | printed.Deviation | printed.SPLSR)
	}
	return c.Unit.Base == "" && c.Any(printed.SAR|masses) && !c.Any(notSAR) && c.HasDecimals
}

func isReportedSAR(c *printed.Column) bool {
	if c.Any(printed.Sum|printed.Simultaneous|printed.Limit|printed.Target|printed.Normalized|printed.Estimated) ||
		!c.Any(printed.Reported|printed.TuneUp|printed.Factor) {
		return false
	}
	return isSAR(c) || c.Words == printed.Reported && c.Unit.Base == "" && c.HasDecimals
}

func isMeasuredSAR(c *printed.Column) bool {
	const others = printed.Sum | printed.Simultaneous | printed.Limit | printed.Target | printed.Estimated
	isBare := c.Words == printed.Measured && c.Unit.Base == "" && c.HasDecimals
	return (isSAR(c) || isBare) && !c.Any(others) && !isReportedSAR(c)
}

// measuredFor lists the measured SARs from which a column may follow, the likeliest first.
func (s subject) measuredFor(result *printed.Column) []*printed.Column {
	measured := s.columns(func(c *printed.Column) bool { return c != result && isMeasuredSAR(c) && sameMass(c, result) })
	return bestFirst(measured, func(c *printed.Column) int {
		return points(decisive, c.Any(printed.Measured)) - points(2*decisive, c.Any(printed.AreaScan)) + nearness(c, result)
	})
}

// checkReportedSAR checks reported SAR = measured × the factors for power, duty cycle and drift, and those factors.
func checkReportedSAR(s subject) {
	results := s.columns(isReportedSAR)
	if results == nil || s.columns(isMeasuredSAR) == nil {
		return
	}
	powerFactors := s.checkPowerFactors()
	if powerFactors == nil && len(s.columns(isPower)) == 0 {
		return
	}
	s.checkDutyFactors()
	s.checkPushToTalk()
	for _, c := range results {
		measured := rounded(s.measuredFor(c))
		scaled := each(measured, powerFactors, times)
		duties, leftOut := s.dutyFactors(c)
		q := reportedSAR(c)
		others := each(each(s.pushToTalk(c), s.driftFactors(), timesEither), duties, timesEither)
		q.conventions = each(others, scaled, func(other, sar operand) operand { return times(sar, other) })
		q.mistakes = []mistake{{"the tune-up left out", each(measured, duties, times)}}
		if leftOut {
			q.mistakes = append(q.mistakes, mistake{"duty cycle left out", scaled})
		}
		for _, rows := range s.rowsByRadio() {
			q.rows = rows
			s.ask(q)
		}
		s.reported = append(s.reported, s.listSAR(c)...)
	}
}

// listUnscaled lists the reported SARs that no check has taken, if they stand beside measured ones.
func listUnscaled(s subject) {
	for _, c := range s.columns(isReportedSAR) {
		if s.measuredFor(c) != nil {
			s.ask(reportedSAR(c))
		}
	}
}

func reportedSAR(c *printed.Column) inquiry {
	return inquiry{
		column: c, subject: "reported SAR", name: "reported_sar_w_kg", unit: "W/kg", unsafe: claim.TooLow,
		certainty: named, needs: "the measured SAR, the measured power and the tune-up limit",
	}
}

// timesEither is a product of which either side may have no text.
func timesEither(a, b operand) operand {
	if a.text == "" {
		return times(b, a)
	}
	return times(a, b)
}

// rowsByRadio parts the rows where a table gives duty cycles, since a lab scales each technology in its own way.
func (s subject) rowsByRadio() [][]*printed.Row {
	if s.columns(s.isDutyCycle) == nil {
		return [][]*printed.Row{s.Rows}
	}
	var radios []label.Radio
	var parts [][]*printed.Row
	for _, row := range s.Rows {
		radio := s.bandOf(row).Technology
		if !slices.Contains(radios, radio) {
			radios, parts = append(radios, radio), append(parts, nil)
		}
		i := slices.Index(radios, radio)
		parts[i] = append(parts[i], row)
	}
	return parts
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
			ratio := apply("10^((%s)/10)", minus(levelsOf(upper)[0], levelsOf(lower)[0]), decibel.Ratio)
			ratio.guessed = ratio.guessed || ceiling(upper) == ceiling(lower)
			ratios = append(ratios, ratio)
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
		return apply("10^(%s/10)", cellsOf(c, asRounded), decibel.Ratio)
	case numeric.Percent:
		return over(cellsOf(c, asRounded), hundred)
	}
	return cellsOf(c, asSet)
}

// checkPowerFactors checks the printed factors for power, and gives all the ways to scale for it. A lab may go on from
// its rounded factor, so that is taken wherever it follows from the powers.
func (s subject) checkPowerFactors() []operand {
	ratios := s.powerRatios()
	factors := slices.Clone(ratios)
	for _, c := range s.columns(func(c *printed.Column) bool { return isFactor(c) && !c.Any(printed.Duty|printed.Drift) }) {
		q := inquiry{column: c, subject: "scaling factor", name: "scaling_factor", isStep: true, unsafe: claim.TooLow}
		if c.Unit.Base == "" {
			q.conventions = append(ratios, each(ratios, s.dutyFactorsFromCycles(c), times)...)
			q.conventions = append(q.conventions, each(ratios, s.driftFactors(), times)...)
		}
		if !s.ask(q) {
			factors = append(factors, factorOf(c))
			factors = append(factors, each(ratios, []operand{orElse(1, c, factorOf(c))}, times)...)
			continue
		}
		q.rows = s.Rows
		factors = append(factors, printedIfSound(c, s.bestFit(&q, q.conventions).convention))
	}
	return factors
}

// printedIfSound takes a printed factor where it follows from a formula, and else the formula.
func printedIfSound(c *printed.Column, formula operand) operand {
	factor := factorOf(c)
	return operand{text: factor.text, take: func(w *working) reading {
		if w.row.At(c).OK() && w.gives(formula, w.row.At(c).Number) {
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

// highestDuties are the duty cycles in per cent to which labs scale: any radio, Bluetooth, and LTE TDD
// (FCC ID 2BVCPGC603606, page 46).
var highestDuties = []operand{constant("100 %", 100), constant("83.3 %", 83.3), constant("63.3 %", 63.3)}

// dutyFactorsFromCycles gives highest duty cycle / duty cycle.
func (s subject) dutyFactorsFromCycles(result *printed.Column) []operand {
	highest := slices.Concat(highestDuties, s.statedFor(result, dutyStated))
	cycles := s.dutyCycles()
	factors := each(highest, cycles, func(percent, duty operand) operand {
		return join("%s / %s", percent, duty, func(percent, duty float64) float64 { return percent / 100 / duty })
	})
	// A table may give the highest duty cycle beside the measured one.
	if len(cycles) == 2 {
		factors = append(factors, over(cycles[0], cycles[1]), over(cycles[1], cycles[0]))
	}
	return factors
}

func (s subject) isDutyFactor(c *printed.Column) bool {
	return isFactor(c) && c.Any(printed.Duty) && !s.isDutyCycle(c)
}

func (s subject) checkDutyFactors() {
	for _, c := range s.columns(s.isDutyFactor) {
		q := inquiry{column: c, subject: "duty factor", name: "duty_factor", isStep: true, unsafe: claim.TooLow, mixed: true}
		q.conventions = s.dutyFactorsFromCycles(c)
		if q.conventions == nil || c.Unit.Base != "" {
			continue
		}
		for _, rows := range s.rowsByRadio() {
			q.rows = rows
			s.ask(q)
		}
	}
}

// dutyFactors gives the ways to scale for the duty cycle. A factor that the table gives must be used, unless it is so
// large as to be a crest factor.
func (s subject) dutyFactors(result *printed.Column) (factors []operand, mustScale bool) {
	const leastCrestFactor = 1.5
	for _, c := range s.columns(s.isDutyFactor) {
		factors = append(factors, orElse(1, c, factorOf(c)))
		mustScale = !slices.ContainsFunc(s.Rows, func(r *printed.Row) bool { return r.At(c).Value >= leastCrestFactor })
	}
	if mustScale {
		return append(factors, s.dutyFactorsFromCycles(result)...), true
	}
	return slices.Concat(factors, []operand{one}, s.dutyFactorsFromCycles(result)), false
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
			factors = append(factors, driftScalings("10^(|%s|/10)", drift, decibel.Ratio, allowedDriftDB)...)
			factors = append(factors, apply("10^(−%s/10)", drift, func(dB float64) float64 { return decibel.Ratio(-dB) }))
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

var halfDuty = constant("50 % for push-to-talk", pushToTalkPercent/100.0)

// pushToTalk gives the factors for push-to-talk duty: none, and a half if the report speaks of it.
func (s subject) pushToTalk(result *printed.Column) []operand {
	switch {
	case s.inTitles(pushToTalkStated, result.Title) != nil:
		return []operand{halfDuty, one}
	case s.statedFor(result, pushToTalkStated) != nil || s.Mentions(printed.PushToTalk):
		return []operand{one, halfDuty}
	}
	return []operand{one}
}

// checkPushToTalk checks a SAR at 50 % duty against the one at full duty beside it.
func (s subject) checkPushToTalk() {
	for _, c := range s.columns(isMeasuredSAR) {
		if s.inTitles(pushToTalkStated, c.Title) == nil {
			continue
		}
		q := inquiry{column: c, subject: "push-to-talk duty", name: "sar_w_kg", isStep: true, unit: "W/kg", unsafe: claim.TooLow}
		q.conventions = each(rounded(s.measuredFor(c)), []operand{halfDuty}, times)
		if q.conventions != nil {
			q.certainty = named
		}
		s.ask(q)
	}
}
