package proof

import (
	"math"
	"slices"

	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/printed"
	"github.com/plimit/plimit/core/rules/claim"
)

// checkSPLSR checks the distance between two peaks, and SPLSR = (SAR₁ + SAR₂)^1.5 / distance in mm (KDB 447498).
func checkSPLSR(s subject) {
	isRatio := func(c *printed.Column) bool { return c.Any(printed.SPLSR) && c.HasDecimals && !c.Any(printed.Limit) }
	ratios := s.columns(isRatio)
	axes := s.saying(printed.Coordinate, printed.SPLSR)
	if ratios == nil && (len(axes) < 2 || s.columns(isSAR) == nil) {
		return
	}
	distances := s.columns(func(c *printed.Column) bool {
		isLength := c.Unit.Base == numeric.MM || c.Unit.Base == "" && c.Any(printed.Distance)
		return isLength && !c.Any(printed.Coordinate) && !slices.Contains(ratios, c)
	})
	// The gap to the phantom is a whole number, and stands first.
	distances = bestFirst(distances, func(c *printed.Column) int { return points(decisive, c.HasDecimals) + c.Index })
	var inMM []operand
	for _, c := range distances {
		if c.HasDecimals == distances[0].HasDecimals {
			inMM = append(inMM, inBase(c, lengthUnit(c), asRounded))
		}
	}
	if distances != nil && distances[0].HasDecimals && len(axes) >= 2 {
		s.checkPeakDistance(distances[0], axes)
	}
	for _, c := range ratios {
		q := inquiry{column: c, subject: "SPLSR", name: "splsr", unsafe: claim.TooLow, certainty: named}
		q.conventions = each(s.pairedSARs(c), inMM, separationRatio)
		// A table of sums may only refer to the SPLSR of each.
		if q.conventions != nil {
			s.ask(q)
		}
	}
}

func separationRatio(sum, distanceMM operand) operand {
	return join("(%s)^1.5 / %s", sum, distanceMM, func(sum, mm float64) float64 { return math.Pow(sum, 1.5) / mm })
}

func lengthUnit(c *printed.Column) numeric.Unit {
	if c.Unit.Base == numeric.MM {
		return c.Unit
	}
	return unitNamed("mm")
}

// pairedSARs gives the sum that an SPLSR is of: a printed one, or else one of the SARs beside it.
func (s subject) pairedSARs(result *printed.Column) []operand {
	columns := s.columns(func(c *printed.Column) bool {
		return c != result && !c.Any(printed.Coordinate|printed.Limit) && (isSAR(c) || c.Any(printed.Sum))
	})
	columns = bestFirst(columns, func(c *printed.Column) int {
		return points(decisive, c.Any(printed.Sum)) + nearness(c, result)
	})
	var sums []operand
	for _, c := range columns {
		if c.Any(printed.Sum) || tagsSummed(c) != nil {
			sums = append(sums, cellsOf(c, asRounded))
		}
	}
	for _, c := range columns {
		sums = append(sums, guess(sumDown(result, cellsOf(c, asRounded))))
	}
	if len(columns) > 1 && len(columns) <= mostAddends {
		sums = append(sums, guess(sumOf(columns)))
	}
	return sums
}

// checkPeakDistance checks √(Δx² + Δy² + Δz²). The peaks stand in two of the rows of its cell, or side by side.
func (s subject) checkPeakDistance(c *printed.Column, axes []*printed.Column) {
	q := inquiry{column: c, subject: "peak distance", name: "distance_mm", unsafe: claim.TooHigh, certainty: named}
	units := []numeric.Unit{axes[0].Unit}
	if axes[0].Unit.Base != numeric.MM {
		units = []numeric.Unit{unitNamed("mm"), unitNamed("m"), unitNamed("cm")}
	}
	const plane, space = 2, 3
	for _, unit := range units {
		for _, dimensions := range []int{space, plane} {
			text := "the distance between the peaks, in " + unit.Name + ", by " + axesNames[dimensions]
			take := func(w *working) reading {
				between := w.peakDistance(c, axes, dimensions)
				return func(x claim.Trial) float64 { return lengthUnit(c).FromBase(unit.ToBase(between(x))) }
			}
			q.conventions = append(q.conventions, operand{text: text, guessed: len(units) > 1, take: take})
		}
	}
	s.ask(q)
}

var axesNames = map[int]string{2: "x and y", 3: "x, y and z"}

func (w *working) peakDistance(result *printed.Column, axes []*printed.Column, dimensions int) reading {
	const mostAxes = 3
	perPeak := len(axes)
	if perPeak > mostAxes {
		perPeak /= 2
	}
	var peaks [][]reading
	for _, row := range w.Extent(w.row, result) {
		for peak := range slices.Chunk(axes, perPeak) {
			cell := row.At(peak[0])
			if !cell.OK() || cell.Place.Line != row.Line && row != w.row || len(peaks) > 2 {
				continue
			}
			peaks = append(peaks, w.coordinates(row, peak[:min(len(peak), dimensions)]))
		}
	}
	if len(peaks) != 2 || len(peaks[0]) != len(peaks[1]) {
		w.needs = "the places of two peaks"
		return fixed(0)
	}
	return func(x claim.Trial) float64 {
		squares := 0.0
		for i, from := range peaks[0] {
			squares += math.Pow(from(x)-peaks[1][i](x), 2)
		}
		return math.Sqrt(squares)
	}
}

func (w *working) coordinates(row *printed.Row, axes []*printed.Column) []reading {
	var place []reading
	for _, axis := range axes {
		if !row.At(axis).OK() {
			w.needs = "a number under " + quoted(axis)
		}
		place = append(place, w.input(quoted(axis), row.At(axis).Number, row.Line))
	}
	return place
}
