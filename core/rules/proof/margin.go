package proof

import (
	"math"

	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/printed"
	"github.com/plimit/plimit/core/rules/claim"
)

// limitRatios gives each result over each limit in its unit.
func (s subject) limitRatios() []operand {
	var ratios []operand
	limited := s.columns(func(c *printed.Column) bool {
		return isFarField(c) || isPower(c) && c.Unit.IsLinearPower() || isSAR(c) ||
			c.Any(printed.Limit|printed.Threshold)
	})
	for _, limit := range limited {
		for _, value := range limited {
			isLimit := isLegalLimit(limit) || limit.Any(printed.Threshold)
			if isLimit && value != limit && (value.Unit.Equals(limit.Unit) || limit.Unit.Base == "") {
				ratios = append(ratios, over(cellsOf(value, asRounded), cellsOf(limit, asSet)))
			}
		}
	}
	return ratios
}

func (s subject) checkLimitRatios() {
	for _, c := range s.saying(printed.Ratio, printed.Sum|printed.Simultaneous) {
		ratios := s.limitRatios()
		if c.Unit.Base == numeric.Percent {
			ratios = each(ratios, []operand{hundred}, times)
		}
		q := inquiry{column: c, subject: "ratio to the limit", name: "exposure_ratio", unsafe: claim.TooLow}
		q.conventions = ratios
		if ratios != nil && c.HasDecimals && !c.Any(printed.Max) {
			q.certainty = named
		}
		s.ask(q)
	}
}

var hundred = constant("100", 100)

// checkLeastDistances checks r = √(EIRP / (4π·limit)).
func (s subject) checkLeastDistances() {
	limits := s.columns(func(c *printed.Column) bool { return c.Unit.Base == numeric.WPerM2 && c.Any(printed.Limit) })
	for _, c := range s.columns(func(c *printed.Column) bool { return c.Unit.Base == numeric.MM && c.HasDecimals }) {
		q := inquiry{column: c, subject: "least distance", name: "min_distance", unsafe: claim.TooLow}
		for _, limit := range limits {
			atLimit := inBase(limit, limit.Unit, asSet)
			sphere := join("4%s × %s", pi, atLimit, func(pi, wm2 float64) float64 { return 4 * pi * wm2 })
			distances := each(s.radiatedW(c), []operand{sphere}, leastDistanceMM)
			q.conventions = append(q.conventions, inUnitOf(c, distances)...)
		}
		s.ask(q)
	}
}

func leastDistanceMM(eirpW, sphere operand) operand {
	return join("√(EIRP%s / (%s))", eirpW, sphere, func(w, sphere float64) float64 {
		return math.Sqrt(w/sphere) * mmPerM
	})
}
