package proof

import (
	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/printed"
	"github.com/plimit/plimit/core/internal/group"
	"github.com/plimit/plimit/core/rules/claim"
)

const (
	masses = printed.OneGram | printed.TenGrams
	// notSAR are words that make a title with "SAR" in it that of something else.
	notSAR = printed.Factor | printed.Drift | printed.Deviation | printed.Ratio | printed.SPLSR | printed.Uncertainty |
		printed.Threshold | printed.Exclusion | printed.Coordinate
)

func isSAR(c *printed.Column) bool {
	if c.Unit.Base == numeric.WPerKg {
		return !c.Any(printed.Drift | printed.Deviation | printed.SPLSR)
	}
	return c.Unit.Base == "" && c.Any(printed.SAR|masses) && !c.Any(notSAR) && c.HasDecimals
}

func isReportedSAR(c *printed.Column) bool {
	const others = printed.Sum | printed.Simultaneous | printed.Limit | printed.Target | printed.Normalized |
		printed.Estimated
	isCalculatedMax := c.All(printed.Max|printed.Result) && !c.Any(printed.Measured)
	if c.Any(others) || !c.Any(printed.Reported|printed.TuneUp|printed.Factor) && !isCalculatedMax {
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
	isSource := func(c *printed.Column) bool { return c != result && isMeasuredSAR(c) && sameMass(c, result) }
	return bestFirst(s.columns(isSource), func(c *printed.Column) int {
		role := points(decisive, c.Any(printed.Measured)) - points(2*decisive, c.Any(printed.AreaScan))
		return role + nearness(c, result)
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
		q.conventions = each(others, scaled, scaling)
		q.mistakes = []mistake{{"the tune-up left out", each(measured, duties, times)}}
		if leftOut {
			q.mistakes = append(q.mistakes, mistake{"duty cycle left out", scaled})
		}
		for _, rows := range s.rowsByRadio() {
			q.rows = rows
			s.ask(q)
		}
		s.reported.add(s, c)
	}
}

// listUnscaled lists the reported SARs that no check has taken, if they stand beside measured ones.
func listUnscaled(s subject) {
	for _, c := range s.columns(isReportedSAR) {
		if s.measuredFor(c) != nil && !s.IsForm {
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

// scaling is a product for each, in which the factor changes least often.
func scaling(factor, value operand) operand { return times(value, factor) }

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
	if s.byRadio == nil {
		s.byRadio = group.By(s.Rows, func(r *printed.Row) label.Radio { return s.bandOf(r).Technology })
	}
	return s.byRadio
}
