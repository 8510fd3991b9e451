package proof

import (
	"math"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/printed"
	"github.com/plimit/plimit/core/internal/decibel"
)

const (
	radiated = printed.EIRP | printed.ERP
	// notPower are words that make a title with "power" or "tune-up" in it that of something else.
	notPower = printed.Factor | printed.Density | printed.Drift | printed.SAR | printed.Gain | printed.Duty |
		printed.Ratio | printed.Deviation | printed.Threshold | printed.Loss | printed.Distance | printed.Frequency
	dBi = "dBi"
)

var gainStated = condition{
	name: "the antenna gain", topic: topic{dBi, printed.Gain}, least: -40, most: 60, within: asSet,
}

// powerStated and eirpStated take in any transmitter's power.
var (
	powerStated = condition{
		name: "the power", topic: topic{numeric.DBm, printed.Power}, least: -80, most: 80, within: asSet, slack: 0.06,
		after: printed.Power | printed.TuneUp, never: radiated | printed.Limit | printed.Threshold,
	}
	eirpStated = condition{
		name: "the EIRP", topic: topic{numeric.DBm, printed.EIRP}, least: -80, most: 80, within: asSet, slack: 0.06,
		after: printed.EIRP, never: printed.Limit | printed.Threshold,
	}
)

func isPower(c *printed.Column) bool {
	switch c.Unit.Base {
	case "":
		return c.Any(printed.Power|printed.TuneUp|radiated) && !c.Any(notPower|printed.Aside)
	case numeric.DB: // some labs write this for dBm
		return (c.All(printed.Measured|printed.Power) || c.All(printed.TuneUp|printed.Limit)) && !c.Any(notPower)
	}
	return c.Unit.Base == numeric.DBm && !c.Any(printed.Threshold|printed.Exclusion|printed.Gain)
}

// isCeiling reports whether a power is one that the device may reach, and not one that was measured.
func isCeiling(c *printed.Column) bool { return c.Any(printed.TuneUp | printed.Max | printed.Limit) }

// isLegalLimit reports whether a column holds the limit that results are held to. A tune-up limit is a power.
func isLegalLimit(c *printed.Column) bool { return c.Any(printed.Limit) && !c.Any(printed.TuneUp) }

// levelsOf reads a power in dBm. Without a unit it may be in dBm or in mW.
func levelsOf(c *printed.Column) []operand {
	within := asRounded
	if !c.Unit.IsLinearPower() && (isCeiling(c) || c.Any(printed.Target) || c.HasDecimals) {
		within = asSet
	}
	if c.Unit.Base == numeric.DBm {
		return []operand{inBase(c, c.Unit, within)}
	}
	return []operand{inBase(c, unitNamed("dBm"), within), inBase(c, unitNamed("mW"), asRounded)}
}

// likelyUsed scores a power by how likely a result is worked out from it: the highest that the device may give.
func likelyUsed(c *printed.Column) int {
	return points(2*decisive, c.Unit.Base != "") + points(decisive, c.Any(printed.TuneUp)) +
		points(decisive/2, c.Any(printed.Max)) - points(decisive, c.Any(printed.Target|printed.Measured)) + c.Index
}

// conducted gives the powers at the antenna in dBm, but for one column.
func (s subject) conducted(but *printed.Column) []operand {
	columns := s.columns(func(c *printed.Column) bool {
		return c != but && isPower(c) && !c.Any(radiated) && !isLegalLimit(c)
	})
	var levels []operand
	for _, c := range bestFirst(columns, likelyUsed) {
		levels = append(levels, levelsOf(c)...)
	}
	if s.columns(isPower) == nil {
		return append(s.borrowed(isPower, levelsOf), s.statedFor(but, powerStated)...)
	}
	return s.withTolerance(levels)
}

// withTolerance gives powers with and without a tolerance that has a column of its own. A power whose title says
// that it is the highest has that in it, so each is tried as it is first.
func (s subject) withTolerance(levels []operand) []operand {
	tolerances := s.columns(func(c *printed.Column) bool {
		isWritten := strings.HasPrefix(s.Rows[0].At(c).Text, "±") && c.Unit.Base != numeric.Percent
		return isWritten || c.Any(printed.Tolerance) && (c.Unit.Base == numeric.DB || !isPower(c))
	})
	if tolerances == nil {
		return levels
	}
	raised := each(levels, []operand{cellsOf(tolerances[0], asSet)}, plus)
	if s.columns(func(c *printed.Column) bool { return isPower(c) && c.Index > tolerances[0].Index }) != nil {
		return append(levels, raised...)
	}
	return append(raised, levels...)
}

func isGain(c *printed.Column) bool {
	return c.Unit.Base == dBi || c.Any(printed.Gain) && (c.Unit.Base == "" || c.Unit.Base == numeric.DB)
}

// ratioOf is 10^(dB/10). It is several times as fast as decibel.Ratio, and may differ from that in the last bit.
func ratioOf(dB float64) float64 { return math.Exp(dB * math.Ln10 / 10) }

func asDecibels(ratio operand) operand { return apply("10·log(%s)", ratio, decibel.Of) }

// gains gives the antenna gains in dBi, from columns or else from the prose.
func (s subject) gains(result *printed.Column) []operand {
	var clear, guessed []operand
	for _, c := range s.columns(func(c *printed.Column) bool { return c != result && isGain(c) }) {
		switch {
		case c.Unit.Base == dBi:
			clear = append(clear, inBase(c, c.Unit, asSet))
		case c.Unit.Base == numeric.DB:
			clear = append(clear, cellsOf(c, asSet))
		case c.Any(printed.Linear):
			clear = append(clear, asDecibels(cellsOf(c, asRounded)))
		default:
			guessed = append(guessed, inBase(c, unitNamed(dBi), asSet), guess(asDecibels(cellsOf(c, asRounded))))
		}
	}
	if clear == nil && guessed == nil {
		inDBi := func(c *printed.Column) bool { return c.Unit.Base == dBi }
		read := func(c *printed.Column) []operand { return []operand{inBase(c, c.Unit, asSet)} }
		return append(s.statedFor(result, gainStated), s.borrowed(inDBi, read)...)
	}
	return append(clear, guessed...)
}

// eirps gives the radiated powers in dBm: those that are printed, and those that follow from power, loss and gain.
func (s subject) eirps(result *printed.Column) []operand {
	var levels []operand
	columns := s.columns(func(c *printed.Column) bool { return c != result && isPower(c) && c.Any(radiated) })
	for _, c := range bestFirst(slices.DeleteFunc(columns, isLegalLimit), likelyUsed) {
		if !c.Any(printed.EIRP) {
			levels = append(levels, each(levelsOf(c), []operand{dipoleGain}, raisedBy)...)
		}
		levels = append(levels, levelsOf(c)...)
	}
	levels = append(s.withTolerance(levels), s.workedEIRPs(result)...)
	if s.columns(isPower) == nil {
		return append(levels, s.statedFor(result, eirpStated)...)
	}
	return levels
}

// raisedBy and loweredBy add and subtract decibels. The formula names its inputs as they are printed, in mW too.
func raisedBy(dBm, dB operand) operand {
	return join("%s raised by %s", dBm, dB, func(dBm, dB float64) float64 { return dBm + dB })
}

func loweredBy(dBm, dB operand) operand {
	return join("%s less %s", dBm, dB, func(dBm, dB float64) float64 { return dBm - dB })
}

var dipoleGain = constant("2.15 dB", numeric.DipoleGainDBi)

func (s subject) workedEIRPs(result *printed.Column) []operand {
	losses := append(rounded(s.saying(printed.Loss, 0)), zero)
	return each(each(s.conducted(result), s.gains(result), raisedBy), losses, loweredBy)
}
