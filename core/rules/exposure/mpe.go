package exposure

import (
	"fmt"
	"math"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/setting"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/internal/decibel"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/claim"
	"github.com/plimit/plimit/core/rules/limits"
	"github.com/plimit/plimit/core/rules/rule"
	"github.com/plimit/plimit/core/rules/target"
)

var mpe = rule.Declare(rule.Rule{
	Section: result.Exposure,
	About:   "In the far field, S = EIRP / 4πR² must be within the maximum permissible exposure at its frequency.",
	Source:  "47 CFR 1.1310 table 1, as FCC ID 2ACCJN042 gives it in section 4",
	Kind: &table.Kind{
		Name: "mpe", Title: "Maximum permissible exposure", Carries: true, Form: true,
		Columns: []table.Column{
			transmitter, bandOrFrequency(strictestForMPE),
			rule.Value("eirp_dbm", "dBm", -60, 90, "eirp [max tune-up power calculated peak]").HighestOf(),
			farDistance(),
			feedPower(table.TuneUp.Also("max power [conducted]", "tune-up power [max peak antenna input terminal]")),
			feedPower(table.Power.Also(anyPower)),
			antennaGain("with a power, in place of the EIRP"), cableLoss,
		},
		AnyOf:   [][]string{{"eirp_dbm", "tune_up_dbm", "power_dbm"}, {"eirp_dbm", "antenna_gain_dbi"}},
		Results: []string{"pd", "limit", "duty", "margin", "allowable gain"},
	},
	Check:  rule.Check(checkMPE),
	Shared: true,
})

var cableLoss = rule.Value("cable_loss_db", "dB", -30, 30, "cable loss [antenna]")

// bandOrFrequency is a frequency that may be given as a range, of which pick gives the one to judge.
func bandOrFrequency(pick func(lowMHz, highMHz float64) float64) table.Column {
	c := table.Frequency.Also("frequency [prediction operating range channel band]").Require()
	c.OfRange = pick
	return c
}

// strictestForMPE gives the frequency of a range with the lowest limit. The limits are lowest from 30 to 300 MHz.
func strictestForMPE(lowMHz, highMHz float64) float64 {
	const lowestLimitFromMHz = 30
	return min(max(lowMHz, lowestLimitFromMHz), highMHz)
}

// farDistance reaches as far as a mast or a broadcast antenna is kept from people.
func farDistance() table.Column {
	const farthestMM = 1e6
	c := table.Distance.Also("distance [prediction min operating r d]", "r").Require()
	c.Max = farthestMM
	return c
}

// feedPower reaches as high as a base station's power.
func feedPower(c table.Column) table.Column {
	c.Min, c.Max, c.About = -60, 90, "with the gain, in place of the EIRP"
	return c.HighestOf()
}

type mpeResult struct {
	EIRPDBm float64 `csv:"eirp_dbm" title:"EIRP" unit:"dBm" digits:"2"`
	PD      float64 `csv:"pd_w_m2" title:"PD" unit:"W/m²" digits:"4"`
	Limit   float64 `csv:"limit_w_m2" title:"Limit" unit:"W/m²" digits:"2"`
	Ratio   float64 `csv:"exposure_ratio" title:"Ratio" digits:"3"`
}

// portableWithinM is the distance within which a device is portable, and MPE does not apply (47 CFR 2.1093).
const portableWithinM = 0.2

// checkMPE asks that S = EIRP / 4πR² be within the limit at its frequency. Source: 47 CFR 1.1310 table 1.
func checkMPE(r *rule.Row, out *mpeResult) {
	_, isEntered := r.Settings.Get("pd_limit_w_m2", setting.Scope{})
	_, _, isKnown := target.Limit(r.Context, target.PD)
	if isEntered && !isKnown {
		r.Reasons.Incomplete("the entered PD limit is in question")
	}
	frequencyMHz := r.Need("frequency_mhz")
	metres := r.Need("distance_mm") / 1000
	out.EIRPDBm = eirpOf(r)
	watts := decibel.MilliWatts(out.EIRPDBm) / 1000
	out.PD = watts / (4 * math.Pi * metres * metres)
	out.Limit = mpeLimitAt(r, frequencyMHz)
	out.Ratio = out.PD / out.Limit
	if math.IsNaN(out.Limit) {
		r.Lacks("the table holds from 0.3 MHz to 100 GHz", "Check the frequency.")
	}
	if metres < portableWithinM {
		r.Lacks("nearer than 20 cm, a device is judged by SAR or measured PD", "Check the distance.")
	}
	if !mayBeDownlink(r.Text(transmitter.Name), frequencyMHz) {
		r.CheckBand(transmitter.Name)
	}
	if !mayBeDownlink(r.CarriedBand(), frequencyMHz) {
		r.CheckBandNamed(r.CarriedBand())
	}
	doubtLowPower(r, out.EIRPDBm)
	doubtMegahertz(r, frequencyMHz, metres)
	r.Derive(out.PD, "S = %.4g W / (4π × (%g m)²) = %.4g W/m²", watts, metres, out.PD)
	r.Derive(out.Limit, "the limit at %g MHz is %.4g W/m²", frequencyMHz, out.Limit)
	r.AtMost(out.PD, out.Limit, "it is over the limit")
}

// mayBeDownlink reports whether a base station or a repeater of a cellular band could transmit on a frequency. The
// bounds are Plimit's own: a downlink lies within 10 % of its uplink, or up to 30 % above one of over 1.5 GHz.
func mayBeDownlink(band string, frequencyMHz float64) bool {
	const below, above, aboveHighBand, highBandMHz = 0.9, 1.1, 1.3, 1500
	uplink, isKnown := label.ParseBand(band).Uplink()
	reach := label.Span{LowMHz: below * uplink.LowMHz, HighMHz: above * uplink.HighMHz}
	if uplink.LowMHz > highBandMHz {
		reach.HighMHz = aboveHighBand * uplink.HighMHz
	}
	return isKnown && reach.Holds(frequencyMHz)
}

// doubtMegahertz asks about a frequency that may be in GHz. So near, a true one would be far inside its near field.
func doubtMegahertz(r *rule.Row, frequencyMHz, metres float64) {
	const highestGHz, nearM = 6, 1
	if frequencyMHz <= highestGHz && metres <= nearM && r.Verdict() == result.Pass {
		r.Doubt(rule.Doubt{
			Topic: "frequency in MHz", Seen: fmt.Sprint(frequencyMHz),
			Text: fmt.Sprintf("the frequency is %g MHz, where the limit is far higher than at %[1]g GHz. Is it in MHz?",
				frequencyMHz),
			Yes: "Yes, it is in MHz", Reason: "its frequency may be in GHz",
		})
	}
}

// doubtMPE holds the rows against each other, and against the project's other tables.
func (p *part1) doubtMPE(rows []*rule.Row) {
	doubtFarRows(rows)
	p.doubtEIRPs(rows)
	p.doubtMPEChannels(rows)
}

// otherDistanceFactor is how many times the nearest row's distance another's may be. It is Plimit's own: each MPE
// report that was read gives all its radios one distance.
const otherDistanceFactor = 2

// doubtFarRows asks about the rows that are much farther away than the nearest, if the transmitters together would be
// over the limit there.
func doubtFarRows(rows []*rule.Row) {
	nearestMM := math.Inf(1)
	for _, r := range rows {
		nearestMM = min(nearestMM, r.Number("distance_mm").Or(nearestMM))
	}
	nearestMM = max(nearestMM, 1000*portableWithinM)
	together := 0.0
	for _, same := range groups(rows, mpeName) {
		highest := 0.0
		for _, r := range same {
			factor := r.Number("distance_mm").Float() / nearestMM
			highest = max(highest, rule.OutputsOf[*mpeResult](r).Ratio*factor*factor)
		}
		together += highest
	}
	for _, r := range rows {
		distanceMM := r.Number("distance_mm").Float()
		if together > 1 && distanceMM > otherDistanceFactor*nearestMM {
			r.Doubt(rule.Doubt{
				Topic: "MPE distance", Seen: fmt.Sprintf("%g mm beside %g", distanceMM, nearestMM),
				Text: fmt.Sprintf("the row is at %.4g mm, and another at %.4g mm, where all together "+
					"would reach a ratio of %.2f. Are people kept that much farther from this antenna?",
					distanceMM, nearestMM, together),
				Yes: "Yes, each has its own distance", Reason: "its distance is far above another row's",
			})
		}
	}
}

// mpeName makes a row that names no transmitter one by itself.
func mpeName(r *rule.Row) string {
	if r.Text(transmitter.Name) == "" && r.Lane > 0 {
		return fmt.Sprintf("part %d of the MPE row at %s", r.Lane+1, r.Source)
	}
	if r.Text(transmitter.Name) == "" {
		return fmt.Sprintf("the MPE row at %s", r.Source)
	}
	return r.Text(transmitter.Name)
}

// mpeLimitAt is mpeLimit under the project's settings.
func mpeLimitAt(r *rule.Row, frequencyMHz float64) float64 {
	regulation, _ := r.Settings.Get("regulation", setting.Scope{})
	entered, _ := r.Settings.Get("pd_limit_w_m2", setting.Scope{})
	return mpeLimit(frequencyMHz, regulation.Text == "fcc-occupational", entered.Number)
}

// mpeLimit is the limit of table 1 in 47 CFR 1.1310. An entered PD limit replaces it above 6 GHz. Up to there it only
// caps the table, and only if it is stricter than the regulation's own PD limit.
func mpeLimit(frequencyMHz float64, occupational bool, entered numeric.Number) float64 {
	limit := limits.MPEWM2(frequencyMHz, occupational)
	switch {
	case !entered.OK():
		return limit
	case frequencyMHz > limits.HighestSARMHz:
		return entered.Value
	case entered.Value < limits.MPEWM2(limits.HighestSARMHz, occupational):
		return min(limit, entered.Value)
	}
	return limit
}

// addMPE makes each row a value for the sums.
func (p *part1) addMPE(rows []*rule.Row) {
	for _, r := range rows {
		name := mpeName(r)
		v := &value{
			transmitter: p.transmitterKey(name), quantity: target.PD, Input: claim.Input{Name: name, Source: r.Source},
			peakMM: noPeak, reasons: r.Reasons, explain: r.Explain, farField: true,
		}
		out := rule.OutputsOf[*mpeResult](r)
		v.mpeLimit = out.Limit
		if math.IsNaN(out.Ratio) {
			v.reasons.Incomplete(name + " has no MPE ratio")
		} else {
			v.Number = numeric.Exactly(out.PD)
		}
		p.values = append(p.values, v)
	}
}
