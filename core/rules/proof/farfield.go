package proof

import (
	"math"
	"regexp"
	"slices"

	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/printed"
	"github.com/plimit/plimit/core/internal/decibel"
	"github.com/plimit/plimit/core/rules/claim"
)

const (
	mmPerM = 1000
	mwPerW = 1000
	// freeSpaceOhms is the ratio of E to H in the far field.
	freeSpaceOhms = 120 * math.Pi
	voltsPerM     = "V/m"
	ampsPerM      = "A/m"
)

var (
	// farDistance leaves out the few millimetres that are tested for SAR.
	farDistance = condition{
		name: "the distance", topic: topic{numeric.MM, printed.Distance | printed.Density},
		least: 51, most: 100_000, within: asExact, never: printed.Aside,
	}
	dutyStated = condition{
		name: "the duty cycle", topic: topic{numeric.Percent, printed.Duty}, least: 0.001, most: 99.99, within: asSet,
	}
	// usualDistance is the least of a mobile device (47 CFR 2.1091). It can only confirm a result.
	usualDistance = operand{text: "20 cm, which the text does not give", guessed: true, take: func(w *working) reading {
		const mobileMM = 200
		w.unclear = "the distance"
		return fixed(mobileMM)
	}}
	// pi is anything from 3.14 up, as reports take it.
	pi = operand{text: "π", take: func(w *working) reading {
		return w.input("π", numeric.Number{Value: math.Pi, Half: math.Pi - 3.14, State: numeric.Valid}, 0)
	}}
)

// distancesMM gives the distances of a result, from columns or else as they are stated.
func (s subject) distancesMM(result *printed.Column, c condition, likely ...string) []operand {
	var distances []operand
	columns := s.columns(func(column *printed.Column) bool {
		return column != result && (column.Unit.Base == numeric.MM || column.Unit.Base == "" && isDistance(column))
	})
	// A second distance, with more digits, is the least that complies.
	columns = bestFirst(columns, func(c *printed.Column) int { return points(1, !c.HasDecimals) })
	for _, column := range columns {
		if column.HasDecimals && !columns[0].HasDecimals && column.Unit.Equals(columns[0].Unit) {
			continue
		}
		if column.Unit.Base != "" {
			distances = append(distances, inBase(column, column.Unit, asExact))
			continue
		}
		for _, name := range likely {
			distances = append(distances, inBase(column, unitNamed(name), asExact))
		}
	}
	if s.inTitles(c, result.Title) != nil {
		return append(s.statedFor(result, c), distances...)
	}
	if distances != nil {
		return append(distances, every(s.statedFor(result, c), guess)...)
	}
	return s.statedFor(result, c)
}

func isDistance(c *printed.Column) bool {
	return c.Any(printed.Distance) && !c.Any(printed.Density|printed.Power|printed.Result|printed.Ratio|printed.SPLSR)
}

// radiatedW gives the EIRPs of a far-field result in W. A power with no gain may be an EIRP.
func (s subject) radiatedW(result *printed.Column) []operand {
	levels := append(s.eirps(result), every(s.conducted(result), guess)...)
	return every(s.averaged(result, levels), inWatts)
}

func inWatts(dBm operand) operand {
	return apply("(%s)", dBm, func(dBm float64) float64 { return decibel.MilliWatts(dBm) / mwPerW })
}

// densities gives S = EIRP / (4π·r²) in W/m² (OET Bulletin 65).
func densities(eirpsW, distancesMM []operand) []operand {
	return each(eirpsW, distancesMM, func(eirp, distance operand) operand {
		sphere := join("(4%[2]s × (%[1]s)²)", distance, pi, func(mm, pi float64) float64 {
			return 4 * pi * mm * mm / mmPerM / mmPerM
		})
		return over(apply("EIRP%s", eirp, same), sphere)
	})
}

// fields gives E = √(30·EIRP) / r in V/m (EN 62311).
func fields(eirpsW, distancesMM []operand) []operand {
	return each(eirpsW, distancesMM, func(eirp, distance operand) operand {
		return join("√(30 × EIRP%s) / %s", eirp, distance, func(w, mm float64) float64 {
			return math.Sqrt(30*w) / mm * mmPerM
		})
	})
}

func isDensity(c *printed.Column) bool {
	const otherThings = printed.Ratio | printed.Distance | printed.Sum | printed.Aside
	return c.Unit.Base == numeric.WPerM2 || c.Unit.Base == "" && c.Any(printed.Density) && !c.Any(otherThings)
}

func isFarField(c *printed.Column) bool {
	return isDensity(c) || c.Unit.Base == voltsPerM || c.Unit.Base == ampsPerM
}

// checkFarField checks power densities and field strengths, their ratios to the limit, and the least distance.
func checkFarField(s subject) {
	fields := s.columns(func(c *printed.Column) bool { return isFarField(c) && !c.Any(printed.Sum) })
	if fields == nil || s.listsLimits() {
		return
	}
	for _, c := range fields {
		if c.Any(printed.Limit) {
			continue
		}
		// Some reports have the titles of result and limit the wrong way round.
		isResult := func(limit *printed.Column) bool {
			return limit.Any(printed.Limit) && limit.Unit.Equals(c.Unit) && s.ask(s.farField(limit, hunch))
		}
		if c.HasDecimals && s.fits(s.farField(c, named)) || !slices.ContainsFunc(fields, isResult) {
			s.ask(s.farField(c, s.certaintyOfField(c)))
		}
	}
	s.checkLimitRatios()
	s.checkLeastDistances()
}

var limitTableWords = regexp.MustCompile(`(?i)range|averag\w* time|reference period`)

// listsLimits reports whether the table quotes a regulation's limits.
func (s subject) listsLimits() bool {
	says := func(c *printed.Column) bool { return limitTableWords.MatchString(c.Text) }
	hasResult := s.saying(printed.Limit, 0) != nil
	return s.columns(isPower) == nil && slices.ContainsFunc(s.Columns, says) && !hasResult
}

// certaintyOfField tells a field that was worked out from one that was measured or simulated, which needs no gain.
func (s subject) certaintyOfField(c *printed.Column) certainty {
	hasGain := s.columns(isGain) != nil || s.saying(radiated, 0) != nil
	switch {
	case c.Any(printed.Target|printed.Normalized|printed.Reported) || !c.HasDecimals:
		return hunch
	case hasGain:
		return lawful
	case c.Any(printed.Measured) || !s.Mentions(printed.Gain):
		return hunch
	}
	return named
}

func (s subject) farField(c *printed.Column, sure certainty) inquiry {
	q := inquiry{column: c, unsafe: claim.TooLow, certainty: sure}
	distances := s.distancesMM(c, farDistance, "cm", "m", "mm")
	q.needs = "the power, with its unit"
	if distances == nil {
		distances = []operand{usualDistance}
	}
	formula := func(eirpsW []operand) []operand {
		switch c.Unit.Base {
		case voltsPerM:
			return fields(eirpsW, distances)
		case ampsPerM:
			return each(fields(eirpsW, distances), []operand{constant("377 Ω", freeSpaceOhms)}, over)
		}
		return inUnitOf(c, densities(eirpsW, distances), "mW/cm²", "W/m²")
	}
	q.subject, q.name = "field strength", "field_strength"
	if isDensity(c) {
		q.subject, q.name = "power density", claim.PowerDensityColumn
	}
	q.conventions = formula(s.radiatedW(c))
	inDBi := s.columns(func(gain *printed.Column) bool { return gain.Unit.Base == dBi })
	asNumeric := each(s.conducted(c), every(rounded(inDBi), asDecibels), plus)
	q.mistakes = []mistake{{"dBi taken for a numeric gain", formula(every(asNumeric, inWatts))}}
	if s.columns(isGain) != nil && s.saying(radiated, 0) == nil && s.eirps(c) != nil {
		// With a gain beside it, a power is no EIRP.
		q.conventions = formula(every(s.averaged(c, s.eirps(c)), inWatts))
		q.mistakes = append(q.mistakes, mistake{"the gain left out", formula(every(s.conducted(c), inWatts))})
	}
	return q
}
