package exposure

import (
	"fmt"
	"math"
	"strings"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/internal/decibel"
	"github.com/plimit/plimit/core/rules/calc"
	"github.com/plimit/plimit/core/rules/rule"
)

// statedPower is the column of measured_pd with the input power of the measurement. It is text, as labs also write
// words there.
const statedPower = "input_power_dbm"

// scaleToLimit gives measured PD × 10^((limit − input power)/10), which is never scaled down.
func scaleToLimit(r *rule.Row, measured float64) float64 {
	limitDBm, isOwn := limitOf(r)
	powerDBm := statedDBm(r)
	carriedDBm := carriedLimitDBm(r)
	if carriedDBm > limitDBm || !isOwn && !math.IsNaN(carriedDBm) {
		limitDBm, isOwn = carriedDBm, true
	}
	switch {
	case math.IsNaN(powerDBm) && !math.IsNaN(limitDBm) && numeric.HasDigit(r.Text(statedPower)):
		r.Lacks(fmt.Sprintf("the input power %q is not one power", r.Text(statedPower)), "Give it as a number in dBm.")
	case !exceeds(limitDBm, powerDBm):
	case !isOwn:
		r.Lacks(fmt.Sprintf("%.4g dBm is below the limit of each beam that the row may be of", powerDBm),
			"Name its band and beam, so that the PD can be scaled to the limit.")
	default:
		scaled := measured * decibel.Ratio(limitDBm-powerDBm)
		r.Derive(scaled, "%.4g W/m² at %.4g dBm, scaled up to the beam's limit of %.4g dBm: %.4g W/m²",
			measured, powerDBm, limitDBm, scaled)
		return scaled
	}
	return measured
}

// carriedLimitDBm is the input power limit that a row gives in a column beside its input power, or NaN.
func carriedLimitDBm(r *rule.Row) float64 {
	for cell := range r.UnusedCells {
		key := label.Key(cell.Header)
		isPower := strings.Contains(key, "dbm") && !strings.Contains(key, "eirp") || strings.Contains(key, "inputpower")
		if isPower && strings.Contains(key, "limit") {
			return readDBm(cell.Text, cell.Header)
		}
	}
	return math.NaN()
}

// statedDBm is the row's input power, or NaN.
func statedDBm(r *rule.Row) float64 {
	for _, header := range r.Table.Headers {
		if header.Column == statedPower {
			return readDBm(r.Text(statedPower), header.Text)
		}
	}
	return math.NaN()
}

// readDBm reads a power in the unit of its cell, or else in mW if its header says so, or else in dBm.
func readDBm(text, header string) float64 {
	style := numeric.Style{Base: numeric.DBm, Header: numeric.Base(numeric.DBm)}
	if holdsAny(label.Words(header), []string{"mw"}) {
		style.Header, _ = numeric.UnitOf("mW")
	}
	power, err := style.Parse(text)
	if err != nil {
		return math.NaN()
	}
	return power.Float()
}

// limitOf gives the lowest limit of the beams that a row may be of, or NaN, and reports whether that is just one.
func limitOf(r *rule.Row) (limitDBm float64, isOwn bool) {
	first, second := table.BeamNumber(r.Number("beam")), table.BeamNumber(r.Number("beam2"))
	if second != label.NoBeam && second < first {
		first, second = second, first
	}
	found := where(r.Limits, func(l calc.BeamLimit) bool {
		_, isOutside := label.OutsideBand(l.Band, frequencyMHz(r))
		isBeam := l.Beam == first && l.Beam2 == second || first == label.NoBeam && meet(l.Module, r.Text("module"))
		return isBeam && meet(l.Band, r.Text("band")) && !isOutside
	})
	if len(found) > 1 {
		found = where(found, func(l calc.BeamLimit) bool { return meet(l.Module, r.Text("module")) })
	}
	if len(found) == 0 {
		return math.NaN(), false
	}
	limitDBm = math.Inf(1)
	for _, l := range found {
		limitDBm = min(limitDBm, l.LimitDBm)
	}
	return limitDBm, len(found) == 1
}
