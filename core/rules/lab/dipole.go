package lab

import (
	"fmt"
	"math"
	"regexp"
	"strconv"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/rules/rule"
)

// reference is the SAR that a reference dipole gives at 1 W.
type reference struct{ frequencyMHz, sar1gWKg, sar10gWKg float64 }

// references are the calibrated targets in FCC ID 2BVCPGC603606 section 10.3.
var references = []reference{
	{750, 8.68, 5.61}, {835, 9.89, 6.45}, {1750, 36.6, 19.5}, {1900, 39.6, 20.9}, {2450, 52.6, 24.7},
	{2600, 55.1, 24.8}, {3500, 65.4, 24.7}, {3700, 67.2, 24.4}, {3900, 69.1, 24.1},
	{5250, 78.1, 22.4}, {5600, 80, 23}, {5800, 77.9, 22.3},
}

// The thresholds below are Plimit's own.
const (
	// otherDipolePercent is how far a dipole's target may be from the reference. Those of FCC ID A3LSMA405FN, for head
	// and body, are within 7 %.
	otherDipolePercent = 15
	// sameDipoleShare is how far a dipole's frequency may be from that of its reference.
	sameDipoleShare = 0.04
)

// fiveGHzDipole is the span of a dipole that serves several frequencies, and does not say which.
var fiveGHzDipole = label.Span{LowMHz: 5200, HighMHz: 5800}

var (
	// fiveGHzName matches "D5GHzV2", and the frequency in "D5GHzV2 (5600)".
	fiveGHzName = regexp.MustCompile(`(?i)^(?:dipole)?\W*D?5 ?GHz(?:V\d)?(?:\W+(5[2-8][05]0)\b)?`)
	// dipoleName matches "D835V2", "SID1900" and "2450 MHz". A bare number may be a serial one.
	dipoleName = regexp.MustCompile(`(?i)\b(?:D|SID ?)(\d{3,4})(?:V\d|\b)|\b(\d{3,4}) ?MHz`)
)

// dipoleSpan gives the frequency of a system check, by its dipole's name or by a column of its own.
func dipoleSpan(r *rule.Row) (label.Span, bool) {
	digits := r.Carried("freq")
	fiveGHz := fiveGHzName.FindStringSubmatch(r.Text("dipole"))
	named := dipoleName.FindStringSubmatch(r.Text("dipole"))
	switch {
	case named != nil:
		digits = named[1] + named[2]
	case fiveGHz != nil && fiveGHz[1] != "":
		digits = fiveGHz[1]
	}
	frequencyMHz, err := strconv.Atoi(digits)
	const leastMHz = 100 // a smaller number may be in GHz
	if err != nil || frequencyMHz < leastMHz {
		return fiveGHzDipole, fiveGHz != nil
	}
	return label.Span{LowMHz: float64(frequencyMHz), HighMHz: float64(frequencyMHz)}, true
}

// dipole is a system check whose frequency has a reference.
type dipole struct {
	*rule.Row
	span      label.Span
	targetWKg float64
	// referenceWKg is over the row's mass or, without one, over the mass that is nearer to its target.
	referenceWKg float64
	isOver1g     bool
}

func dipoleOf(r *rule.Row) (dipole, bool) {
	span, isKnown := dipoleSpan(r)
	d := dipole{Row: r, span: span, targetWKg: r.Number("target_sar_w_kg").Float()}
	for _, ref := range references {
		if isKnown && math.Abs(span.LowMHz/ref.frequencyMHz-1) <= sameDipoleShare {
			isNearer1g := d.targetWKg*d.targetWKg > ref.sar1gWKg*ref.sar10gWKg
			d.isOver1g = r.Text("mass") == "1g" || r.Text("mass") == "" && isNearer1g
			d.referenceWKg = ref.sar10gWKg
			if d.isOver1g {
				d.referenceWKg = ref.sar1gWKg
			}
			return d, true
		}
	}
	return d, false
}

// offPercent is how far the SAR at 1 W is from a target.
func (d dipole) offPercent(targetWKg float64) float64 {
	return math.Abs(deviationPercent(rule.OutputsOf[*dipoleResult](d.Row).Normalized, targetWKg))
}

// doubtTargets asks about each target that seems not to be its dipole's, if the right one might fail the check.
func doubtTargets(rows []*rule.Row) {
	var dipoles []dipole
	for _, r := range rows {
		d, isKnown := dipoleOf(r)
		if isKnown {
			dipoles = append(dipoles, d)
		}
	}
	for _, d := range dipoles {
		why := d.oddity(dipoles)
		if why == "" || d.offPercent(d.targetWKg) > systemCheckPercent.Value {
			continue
		}
		d.Doubt(rule.Doubt{
			Topic: "dipole's target", Seen: table.Seen(fmt.Sprintf("%g MHz: %g W/kg", d.span.LowMHz, d.targetWKg)),
			Text: fmt.Sprintf("the target is %g W/kg, and %s. Is it the one on this dipole's certificate?",
				d.targetWKg, why),
			Yes: "Yes, it is on the certificate", Reason: "its target may be another dipole's",
		})
	}
}

// oddity says why a target is doubted, or nothing. Over 10 g, and at 5 GHz, several frequencies rightly share one.
func (d dipole) oddity(all []dipole) string {
	if math.Abs(deviationPercent(d.targetWKg, d.referenceWKg)) > otherDipolePercent {
		return fmt.Sprintf("a reference dipole gives about %g at its frequency", d.referenceWKg)
	}
	isMarginal := d.offPercent(d.referenceWKg) > systemCheckPercent.Value/2
	for _, other := range all {
		if d.span.HighMHz >= fiveGHzDipole.LowMHz || other.isOver1g != d.isOver1g {
			continue
		}
		if other.span != d.span && other.targetWKg == d.targetWKg && d.isOver1g && isMarginal {
			return fmt.Sprintf("the dipole for %g MHz has the same, at %s", other.span.LowMHz, other.Source)
		}
		isSame := other.span == d.span && other.Text("dipole") == d.Text("dipole") &&
			other.Text("tissue") == d.Text("tissue")
		if isSame && d.offPercent(other.targetWKg) > systemCheckPercent.Value {
			return fmt.Sprintf("the same dipole has %g at %s, against which it would fail",
				other.targetWKg, other.Source)
		}
	}
	return ""
}
