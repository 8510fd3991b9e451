package proof

import (
	"slices"

	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/printed"
	"github.com/plimit/plimit/core/internal/decibel"
	"github.com/plimit/plimit/core/rules/claim"
)

var inputPowerStated = condition{
	name: "the input power", topic: topic{numeric.DBm, printed.Input | printed.Power}, most: 29, within: asExact,
}

// usualInputs are the powers with which a dipole is usually fed. They are tried where a table gives none.
func usualInputs() (levels []operand) {
	for _, mw := range []float64{250, 100, 50} {
		f := printed.Figure{Number: numeric.Exactly(mw), Unit: unitNamed("mW")}
		levels = append(levels, guess(stated("an input power", printed.Statement{Figure: f}, asExact)))
	}
	return levels
}

// toOneWatt gives the factors that normalize a system check: 1 W / input power.
func (s subject) toOneWatt(result *printed.Column) []operand {
	var levels []operand
	for _, c := range s.columns(isPower) {
		levels = append(levels, inBaseOrGuess(c)...)
	}
	if levels == nil {
		levels = append(s.statedFor(result, inputPowerStated), usualInputs()...)
	}
	return every(levels, func(o operand) operand {
		return apply("1 W / %s", o, func(dBm float64) float64 { return mwPerW / decibel.MilliWatts(dBm) })
	})
}

func inBaseOrGuess(c *printed.Column) []operand {
	if c.Unit.Base == "" {
		return levelsOf(c)
	}
	return []operand{inBase(c, c.Unit, asSet)}
}

// checkNormalized checks normalized SAR = measured × 1 W / input power.
func checkNormalized(s subject) {
	for _, c := range s.saying(printed.Normalized, printed.Target|printed.Deviation|printed.Limit) {
		isNormalized := func(other *printed.Column) bool { return other.Any(printed.Normalized) }
		measured := slices.DeleteFunc(s.measuredFor(c), isNormalized)
		if measured == nil {
			continue
		}
		q := inquiry{column: c, subject: "system check", name: "normalized_sar_w_kg", unsafe: claim.TooLow}
		q.conventions = each(s.toOneWatt(c), rounded(measured), scaling)
		// The input power may change with the frequency.
		q.certainty, q.mixed = named, s.columns(isPower) == nil
		s.ask(q)
	}
}
