package exposure

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/internal/decibel"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/claim"
	"github.com/plimit/plimit/core/rules/crosscheck"
	"github.com/plimit/plimit/core/rules/limits"
	"github.com/plimit/plimit/core/rules/rule"
	"github.com/plimit/plimit/core/rules/sar"
)

// dutyScaling is a lab's own factor from the tested duty cycle to the highest. "Duty factor" alone is the duty cycle.
var dutyScaling = table.Column{
	Name: "duty_scaling_factor", Title: "Duty cycle scaling factor", About: "highest duty cycle / tested one",
	Type: table.Value, Min: 0.01, Max: 1000, OnlyPlainName: true,
	Fallbacks: []string{"duty factor [compensation compensate compensated correction]"},
}

// bluetoothDuty is five slots of six, to which FCC ID 2BVCPGC603606 scales on page 46.
const bluetoothDuty = 5.0 / 6

const (
	// factorRounding is the most rounding that a factor is allowed: a printed "1" means 1.00.
	factorRounding = 0.005
	// highestDutyRounding is that of 83.3 % and 63.3 %.
	highestDutyRounding = 0.0005
)

// highestDuties lists the duty cycles that a row's factor may scale to.
func (r *reported) highestDuties() []float64 {
	switch {
	case r.MaxDuty.OK():
		return []float64{r.MaxDuty.Value, 1}
	case radioFamily(r.names()) == "bluetooth" || r.band.Technology == label.Bluetooth:
		return []float64{1, bluetoothDuty}
	case r.isCellular():
		return []float64{r.Duty.Value, 1, crosscheck.LTETDDDuty, crosscheck.LTETDDClass2Duty}
	}
	return []float64{1}
}

// takeDutyScaling reads the row's own factor. One that leads to a known duty cycle makes that the row's highest, and
// any other is asked about. It reports whether the factor has settled the duty factor by itself.
func (p *part1) takeDutyScaling(r *reported) (isSettled bool) {
	factor := r.DutyScaling
	if !factor.OK() || r.Duty.State == numeric.Bad {
		return false
	}
	factor.Half = min(factor.Half, factorRounding)
	if !r.Duty.OK() && factor.Value >= 1 && !r.MaxDuty.OK() {
		r.maxDuty = factor
		return true
	}
	reached := r.Duty.Float() * factor.Value
	rounding := r.Duty.Half*factor.Value + r.Duty.Value*factor.Half + highestDutyRounding
	isReached := func(duty float64) bool { return math.Abs(duty-reached) <= rounding }
	known := where(r.highestDuties(), isReached)
	if len(known) > 0 && factor.Value >= 1 {
		highest := slices.Max(known)
		if highest != r.Duty.Value && (highest < 1 || r.isCellular() || r.MaxDuty.OK()) {
			r.MaxDuty = numeric.Number{Value: highest, Half: r.Duty.Value * factor.Half, State: numeric.Valid}
		}
		return false
	}
	isOpen := p.doubtDutyScaling(r, reached)
	r.isUnclaimed = isOpen || factor.Value < 1
	// Until it is answered, the higher of the lab's factor and Plimit's own counts.
	isHigher := reached > r.MaxDuty.Or(1) || r.isCellular() && !r.MaxDuty.OK()
	if r.Duty.OK() && (isHigher || !isOpen) {
		r.MaxDuty = numeric.Number{Value: max(reached, r.Duty.Value), Half: rounding, State: numeric.Valid}
	}
	return false
}

func (p *part1) doubtDutyScaling(r *reported, reached float64) (isOpen bool) {
	name, factor := cmp.Or(r.Band, r.Transmitter, r.Mode, "the radio"), r.DutyScaling.Value
	d := rule.Doubt{
		At: r.Table.Source, Topic: "duty cycle scaling factor",
		Seen: table.Seen(name, fmt.Sprintf("%g at %.4g", factor, r.Duty.Value)),
		Text: fmt.Sprintf("the factor of %g takes %s from %.4g %% duty to %.4g %%, which is no usual highest duty "+
			"cycle. Does it never transmit more?", factor, name, 100*r.Duty.Value, 100*reached),
		Yes: "Yes, the factor is right", Reason: "its duty cycle scaling factor is in question",
	}
	if factor < 1 || !r.Duty.OK() {
		d.Text = fmt.Sprintf("%s has a duty cycle scaling factor of %g, which is not applied. "+
			"Was it tested at its highest duty cycle?", name, factor)
		d.Yes = "Yes, it never transmits more"
	}
	return d.Raise(p.Context, &r.reasons)
}

// setPTTDuty takes the push-to-talk duty that the row's table states. It asks about one below the usual, and about one
// for a radio that no button keys. Until then the SAR is not lowered.
func (p *part1) setPTTDuty(r *reported) {
	r.pttDuty = numeric.Exactly(1)
	duty := r.PTTDuty.Or(1)
	isOdd := duty < limits.PushToTalkDuty || duty < 1 && (r.isCellular() || label.Unlicensed(r.names()))
	if isOdd {
		name := cmp.Or(r.Band, r.Transmitter, r.Mode, "the radio")
		r.isUnclaimed = rule.Doubt{
			At: r.Table.Source, Topic: "push-to-talk duty", Seen: table.Seen(name, fmt.Sprint(duty)),
			Text: fmt.Sprintf("the SAR of %s is scaled down to %.4g %% duty. Does a procedure grant that?",
				name, 100*duty),
			Yes: "Yes, it is granted", Reason: "its push-to-talk duty is in question",
		}.Raise(p.Context, &r.reasons) || r.isUnclaimed
	}
	if !isOdd || !r.isUnclaimed {
		r.pttDuty.Value = duty
	}
}

// driftRule gives the drop in power, in dB, by which a lab raises a SAR.
type driftRule func(crosscheck.Drift) numeric.Number

func noDrift(crosscheck.Drift) numeric.Number { return numeric.Number{} }

func everyDrop(d crosscheck.Drift) numeric.Number { return d.DropDB }

func excessDrop(d crosscheck.Drift) numeric.Number {
	if !d.IsExcess {
		return numeric.Number{}
	}
	return d.DropDB
}

func (r *reported) driftFactor() float64 { return decibel.Ratio(r.dropDB.Value) }

// follows reports whether some value that a formula allows rounds to a printed number.
func follows(printed numeric.Number, f claim.Formula) bool {
	_, low, high := f.Evaluate()
	return reaches(printed.Float()+printed.Half, low) && reaches(high, printed.Float()-printed.Half)
}

// driftRuleOf finds the rule that explains most of a table's printed results.
func driftRuleOf(rows []*reported) driftRule {
	rows = where(rows, func(r *reported) bool { return r.drift.DropDB.OK() && r.printsReportedSAR() })
	return table.Best([]driftRule{noDrift, excessDrop, everyDrop}, func(drop driftRule) int {
		return len(where(rows, func(r *reported) bool {
			scaled := r.claim(drop(r.drift))
			return follows(scaled.Printed, scaled.Formula)
		}))
	})[0]
}

// compensate gives the rows of one table their reported SARs. A drop in power beyond limits.DriftPercent raises the
// SAR by as much, and so does a smaller one where the table's own results hold it. Those results are rechecked by the
// lab's rule.
func (p *part1) compensate(rows []*reported) {
	ofLab := driftRuleOf(rows)
	for _, r := range rows {
		isInSAR := slices.ContainsFunc(sar.Columns, func(column string) bool {
			return strings.Contains(strings.ToLower(r.Header(column)), "drift")
		})
		if isInSAR {
			r.drift = crosscheck.Drift{}
		}
		r.dropDB = cmp.Or(excessDrop(r.drift), ofLab(r.drift))
		if r.dropDB != ofLab(r.drift) {
			const text = "the power fell by %.3g dB during the test, so the reported SAR is raised by as much"
			p.Out.Report(result.Notef(r.at(), text, r.dropDB.Value))
		}
		own := r.claim(r.dropDB)
		r.Input = own.AsInput(r.Name)
		switch {
		case r.isUnclaimed || r.isAdded:
		case r.dropDB == ofLab(r.drift):
			p.Claim(own)
		default:
			p.Claim(r.claim(ofLab(r.drift)))
		}
	}
}
