package proof

import (
	"slices"

	"github.com/plimit/plimit/core/input/printed"
	"github.com/plimit/plimit/core/rules/claim"
)

// checkPowers checks what a table works out before its result: mW from dBm, numeric gain, tune-up, EIRP and ERP.
func checkPowers(s subject) {
	for _, c := range s.columns(isGain) {
		if c.Unit.Base == "" {
			s.checkNumericGain(c)
		}
	}
	for _, c := range s.columns(func(c *printed.Column) bool { return isPower(c) && !isLegalLimit(c) }) {
		isExplained := c.Unit.IsLinearPower() && s.checkLinearPower(c)
		if !isExplained && c.Any(radiated) {
			s.checkRadiated(c)
		} else if !isExplained {
			s.checkTuneUp(c)
		}
	}
}

func (s subject) checkNumericGain(c *printed.Column) {
	inDB := s.columns(func(other *printed.Column) bool { return isGain(other) && other.Unit.Base != "" })
	q := inquiry{column: c, subject: "numeric gain", name: "numeric_gain", isStep: true, unsafe: claim.TooLow}
	for _, other := range bestFirst(inDB, func(other *printed.Column) int { return nearness(other, c) }) {
		q.conventions = append(q.conventions, apply("10^(%s/10)", inBase(other, other.Unit, asSet), ratioOf))
	}
	if c.Any(printed.Linear) && len(inDB) == 1 {
		q.certainty = lawful
	}
	s.ask(q)
}

// checkLinearPower holds mW to dBm. Only a pair of titles that differ in nothing but the unit must agree.
func (s subject) checkLinearPower(c *printed.Column) bool {
	inDBm := s.columns(func(other *printed.Column) bool { return isPower(other) && !other.Unit.IsLinearPower() })
	isTwin := func(other *printed.Column) bool { return other.Unit.Base != "" && other.Words == c.Words }
	score := func(other *printed.Column) int { return points(decisive, isTwin(other)) + nearness(other, c) }
	q := inquiry{column: c, subject: "power in " + c.Unit.Name, name: "power", isStep: true, unsafe: claim.TooLow}
	for _, other := range bestFirst(inDBm, score) {
		q.conventions = append(q.conventions, levelsOf(other)[0])
	}
	if inDBm != nil {
		q.conventions = append(q.conventions, s.conducted(c)...)
	}
	if c.Any(radiated) {
		q.conventions = append(q.conventions, s.radiatedAs(c)...)
	}
	inMW := s.columns(func(other *printed.Column) bool { return other.Unit.IsLinearPower() && !isLegalLimit(other) })
	isOnlyPair := len(inDBm) == 1 && len(inMW) == 1 && inDBm[0].Unit.Base != "" && !s.IsForm
	if len(inDBm) > 0 && (isTwin(inDBm[0]) || isOnlyPair && inDBm[0].Words&radiated == c.Words&radiated) {
		q.certainty = named
	}
	q.conventions = every(q.conventions, func(o operand) operand {
		return apply("%s, in "+c.Unit.Name, o, c.Unit.FromBase)
	})
	return s.ask(q)
}

// radiatedAs gives the EIRP or the ERP in dBm, as a column's title asks.
func (s subject) radiatedAs(c *printed.Column) []operand {
	levels := s.workedEIRPs(c)
	if !c.Any(printed.EIRP) {
		eirps := slices.Clone(levels)
		isEIRP := func(other *printed.Column) bool { return isPower(other) && other.Any(printed.EIRP) }
		for _, other := range s.columns(isEIRP) {
			eirps = append(eirps, levelsOf(other)...)
		}
		levels = append(each(eirps, []operand{dipoleGain}, loweredBy), levels...)
	}
	return s.averaged(c, levels)
}

func (s subject) checkRadiated(c *printed.Column) {
	q := inquiry{column: c, subject: "radiated power", name: "radiated_power", isStep: true, unsafe: claim.TooLow}
	q.conventions = every(inUnitOf(c, s.radiatedAs(c), "dBm", "mW"), guess)
	// Without a gain beside it, or after another radiated power, it may have been measured or averaged.
	isFirst := s.saying(radiated, 0)[0] == c
	if isFirst && q.conventions != nil && s.columns(isGain) != nil && !c.Any(printed.Measured) && !s.IsForm {
		q.certainty = named
	}
	s.ask(q)
}

// checkTuneUp holds a highest power to the upper end of a range such as "4 ± 1" on its left.
func (s subject) checkTuneUp(c *printed.Column) {
	if !isCeiling(c) || c.Any(printed.Measured) {
		return
	}
	q := inquiry{column: c, subject: "tune-up limit", name: "tune_up_dbm", isStep: true, unsafe: claim.TooLow}
	for _, other := range s.columns(isPower) {
		form := s.Rows[0].At(other).Form
		if other.Index < c.Index && (form == printed.Toleranced || form == printed.Ranged) {
			q.conventions = append(q.conventions, apply("the upper end of %s", cellsOf(other, asExact), same))
		}
	}
	if q.conventions != nil && c.All(printed.TuneUp|printed.Max) && !c.Unit.IsLinearPower() {
		q.certainty = named
	}
	s.ask(q)
}

func same(value float64) float64 { return value }
