package proof

import (
	"slices"

	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/printed"
	"github.com/plimit/plimit/core/rules/claim"
	"github.com/plimit/plimit/core/rules/limits"
)

const pushToTalkPercent = 100 * limits.PushToTalkDuty

var pushToTalkStated = condition{
	name: "push-to-talk duty", topic: topic{numeric.Percent, printed.Duty | printed.PushToTalk},
	least: pushToTalkPercent, most: pushToTalkPercent, within: asExact,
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
		q := inquiry{column: c, subject: "duty factor", name: "duty_factor", unsafe: claim.TooLow}
		q.isStep, q.mixed = true, true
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

var halfDuty = constant("50 % for push-to-talk", limits.PushToTalkDuty)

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
		whole := s.columns(func(other *printed.Column) bool {
			return other.Index < c.Index && (isMeasuredSAR(other) || isReportedSAR(other)) && sameMass(other, c)
		})
		slices.Reverse(whole)
		q := inquiry{column: c, subject: "push-to-talk duty", name: "sar_w_kg", unit: "W/kg", unsafe: claim.TooLow}
		q.isStep, q.conventions = true, each(rounded(whole), []operand{halfDuty}, times)
		if q.conventions != nil {
			q.certainty = named
		}
		s.ask(q)
	}
}

// dutyCycles reads each column of duty cycles as a fraction.
func (s subject) dutyCycles() []operand {
	var duties []operand
	for _, c := range s.columns(s.isDutyCycle) {
		name := quoted(c)
		duties = append(duties, orElse(1, c, operand{text: name, take: func(w *working) reading {
			cell := w.figure(c)
			// A bare 1 is the whole time, under any title.
			isUnderPercent := c.Unit.Base == numeric.Percent && cell.Value < 1 && cell.Form != printed.Quotient
			isPercent := cell.Value > 1 || cell.Unit.Base == numeric.Percent || isUnderPercent
			duty := w.input(name, exactIfWhole(*cell.Figure), cell.Place.Line)
			if isPercent {
				return func(x claim.Trial) float64 { return duty(x) / 100 }
			}
			return duty
		}}))
	}
	return duties
}

// isDutyCycle tells a duty cycle from the factor that makes up for one, whose figures are a little above 1.
func (s subject) isDutyCycle(c *printed.Column) bool {
	const leastPercent = 10
	if !c.Any(printed.Duty) || c.Unit.Base != "" && c.Unit.Base != numeric.Percent || c.Any(printed.SAR) {
		return false
	}
	return !c.Any(printed.Factor) || slices.ContainsFunc(s.Rows, func(r *printed.Row) bool {
		cell := r.At(c)
		return cell.Form == printed.Quotient || cell.Unit.Base == numeric.Percent ||
			cell.OK() && (cell.Value > leastPercent || cell.Value < 1)
	})
}

// averaged gives powers in dBm with and without each duty cycle.
func (s subject) averaged(result *printed.Column, levels []operand) []operand {
	duties := every(s.dutyCycles(), asDecibels)
	duties = append(duties, rounded(s.columns(func(c *printed.Column) bool {
		return c.Any(printed.Duty) && c.Unit.Base == numeric.DB
	}))...)
	duties = append(duties, zero)
	for _, percent := range s.statedFor(result, dutyStated) {
		duties = append(duties, guess(asDecibels(apply("%s", percent, func(p float64) float64 { return p / 100 }))))
	}
	return each(duties, levels, func(duty, level operand) operand { return plus(level, duty) })
}
