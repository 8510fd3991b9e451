package exposure

import (
	"cmp"
	"math"
	"strings"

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

// The choices of exclusion_rule.
const byKDB, byExemption = "kdb447498-v06", "cfr1.1307"

// The range in which the exclusion of KDB 447498 D01 v06 holds. A nearer antenna counts as at exclusionNearestMM.
const (
	exclusionLowestMHz  = 100
	exclusionHighestMHz = 6000
	exclusionNearestMM  = 5
	exclusionFarthestMM = 50
)

var exclusion = rule.Declare(rule.Rule{
	Section: result.Exposure,
	About: "A row that passes needs no SAR test. By KDB 447498, mW/mm × √GHz must be at most 3.0, " +
		"or 7.5 for an extremity; by the exemption, power and ERP must be at most Pth.",
	Source: limits.Exclusion.Source + "; or " + limits.ExemptionSource,
	Kind: &table.Kind{
		Name: "exclusion", Title: "SAR test exclusion", Carries: true,
		Columns: []table.Column{
			transmitter.Also("technology").Else("band [mode]", "mode [modulation type]", "modulation [type]"),
			table.Exposure, table.Position, bandOrFrequency(math.Max),
			table.TuneUp.HighestOf(anyPower).Require(), nearestDistance(),
			rule.Value("erp_dbm", "dBm", -60, 60),
			antennaGain("for the exemption, unless erp_dbm is given"),
			table.Printed("value", "", "sar test exclusion result", "result"),
			table.Printed("estimated_sar_w_kg", "W/kg", "estimated sar [1g]"),
			{
				Name: printedThreshold, Type: table.Text, Printed: true,
				Aliases: []string{"limit [sar 1g 10g exclusion numeric]"},
			},
			{
				Name: thresholdAsSAR, Type: table.Text, Printed: true, OnlyPlainName: true,
				Fallbacks: []string{"sar 1g"}, Clean: table.OneOf("the threshold", "3.0|3|3.00"),
			},
		},
		// Without these labels, what it prints shows the table to be one of exclusions.
		AnyOf: [][]string{
			{"transmitter", printedThreshold}, {"exposure", "value", printedThreshold, thresholdAsSAR},
		},
		Results: []string{"calculated", "limit", "exclusion"},
		Never:   []string{"pd", "field"},
	},
	Check:  rule.Check(checkExclusion),
	Shared: true,
})

// A printed threshold may stand under the title of the SAR that it is for.
const printedThreshold, thresholdAsSAR = "printed_threshold", "threshold_1g"

func nearestDistance() table.Column {
	c := table.Distance.Require()
	c.OfRange = math.Min
	return c
}

// anyPower names a conducted power, whether measured or declared.
const anyPower = "power [max measured conducted peak burst antenna input terminal channel]"

func antennaGain(about string) table.Column {
	c := rule.Value("antenna_gain_dbi", "dBi", -60, 40, "gain [antenna peak max nominal single total]").HighestOf()
	c.About, c.Steady = about, true
	return c
}

type exclusionResult struct {
	Value        float64 `csv:"value" title:"Value" digits:"1"`
	Threshold    float64 `csv:"threshold" title:"Threshold" digits:"1"`
	EstimatedSAR float64 `csv:"estimated_sar_w_kg" title:"Estimated 1 g SAR" unit:"W/kg" digits:"3"`
}

// checkExclusion applies the one of the two rules that the settings choose: excludeByKDB or exempt.
func checkExclusion(r *rule.Row, out *exclusionResult) {
	checkExcludedRow(r)
	choice, _ := r.Settings.Get("exclusion_rule", setting.Scope{})
	switch choice.Text {
	case byKDB:
		excludeByKDB(r, out)
	case byExemption:
		exempt(r, out)
	default:
		r.Reasons.Incomplete("exclusion_rule is unknown")
	}
}

// excludeByKDB gives value = mW / mm × √GHz, with power and distance first rounded to whole numbers, and the value
// to 0.1. Estimated 1 g SAR = the unrounded value / 7.5. Source: KDB 447498 D01 v06.
func excludeByKDB(r *rule.Row, out *exclusionResult) {
	powerDBm := r.Need("tune_up_dbm")
	distanceMM := math.Round(r.Need("distance_mm"))
	frequencyMHz := r.Need("frequency_mhz")
	const byHand = "Work that part out yourself, take this row out, and enter the SAR for any sum in reported_values. "
	switch {
	case frequencyMHz > exclusionHighestMHz:
		r.Lacks("the rule holds from 100 MHz to 6 GHz", "Above 6 GHz, assess the power density.")
		return
	case frequencyMHz < exclusionLowestMHz:
		r.Lacks("Plimit lacks the part of KDB 447498 for frequencies below 100 MHz",
			"Check that the frequency is in MHz. "+byHand+"Or measure the SAR.")
		return
	case distanceMM > exclusionFarthestMM:
		r.Lacks("Plimit lacks the part of KDB 447498 for distances over 50 mm",
			"The row may well be excluded: what passes at 50 mm passes farther away. "+byHand+
				"Or set exclusion_rule to cfr1.1307, which reaches to 400 mm and then judges every row.")
		return
	}
	mW := math.Round(decibel.MilliWatts(powerDBm))
	distanceMM = max(exclusionNearestMM, distanceMM)
	unrounded := exclusionValue(mW, distanceMM, frequencyMHz)
	out.Value = math.Round(10*unrounded) / 10
	r.Derive(out.Value, "value = %g mW / %g mm × √%g GHz = %.3f, rounded to %g",
		mW, distanceMM, frequencyMHz/1000, unrounded, out.Value)

	extremity := r.Text("exposure") == "extremity" || isHeldToExtremity(r, out.Value)
	out.Threshold = limits.Exclusion.Value
	if extremity {
		out.Threshold = limits.Exclusion.Value10g
	}
	r.AtMost(out.Value, out.Threshold, "%g is over %g: the SAR must be measured", out.Value, out.Threshold)
	if out.Value <= out.Threshold && !extremity {
		divisor := limits.EstimatedSARDivisor.Value
		out.EstimatedSAR = unrounded / divisor
		r.Step("estimated SAR = %.4f / %g = %.4f W/kg", unrounded, divisor, out.EstimatedSAR)
	}
	recheckExclusion(r, unrounded)
}

// isHeldToExtremity asks about a row that names no exposure condition, and passes only the threshold that it prints.
func isHeldToExtremity(r *rule.Row, value float64) bool {
	printed, _ := numeric.Parse(r.Text(printedThreshold), "")
	needsIt := value > limits.Exclusion.Value && value <= limits.Exclusion.Value10g
	if r.Text("exposure") != "" || printed.Value != limits.Exclusion.Value10g || !needsIt {
		return false
	}
	name := r.Text(transmitter.Name)
	r.Doubt(rule.Doubt{
		Topic: "extremity threshold", Seen: name,
		Text: name + " is held to 7.5, and names no exposure condition. Is it only ever at an extremity?",
		Yes:  "Yes: a hand, wrist, foot, ankle or pinna", Reason: "it is not known to be at an extremity",
	})
	return true
}

// trial is a judged row, with inputs that can be changed to see whether it would still be excluded.
type trial struct {
	row                                *rule.Row
	frequencyMHz, powerDBm, distanceMM float64
}

func excludedAs(r *rule.Row) trial {
	return trial{r, frequencyMHz(r), tuneUpDBm(r), r.Number("distance_mm").Float()}
}

// passes applies excludeByKDB or exempt to the trial's inputs. The ERP follows the power.
func (t trial) passes() bool {
	out := rule.OutputsOf[*exclusionResult](t.row)
	choice, _ := t.row.Settings.Get("exclusion_rule", setting.Scope{})
	if choice.Text == byExemption {
		mW := out.Value * decibel.Ratio(t.powerDBm-tuneUpDBm(t.row))
		return reaches(limits.ExemptionMW(t.frequencyMHz/1000, t.distanceMM/10), mW)
	}
	mW, distanceMM := math.Round(decibel.MilliWatts(t.powerDBm)), max(exclusionNearestMM, math.Round(t.distanceMM))
	return reaches(out.Threshold, math.Round(10*exclusionValue(mW, distanceMM, t.frequencyMHz))/10)
}

func exclusionValue(mW, distanceMM, frequencyMHz float64) float64 {
	return mW / distanceMM * math.Sqrt(frequencyMHz/1000)
}

// recheckExclusion takes the value as exact: rounding to whole mW makes it a staircase in the power.
func recheckExclusion(r *rule.Row, unrounded float64) {
	exact := claim.Input{Name: "mW/mm × √GHz", Source: r.Source}
	if !math.IsNaN(unrounded) {
		exact.Number = numeric.Exactly(unrounded)
	}
	if !isOfUnroundedPower(r, "value", 1, unrounded) {
		r.Recheck("value", claim.TooLow, claim.Same("value = mW/mm × √GHz", exact))
	}

	estimate := claim.Formula{Text: "estimated SAR = value / 7.5"}
	value := estimate.Take(exact)
	estimate.Compute = func(x claim.Trial) float64 { return x.Of(value) / limits.EstimatedSARDivisor.Value }
	if !isOfUnroundedPower(r, "estimated_sar_w_kg", limits.EstimatedSARDivisor.Value, unrounded) {
		r.Recheck("estimated_sar_w_kg", claim.TooLow, estimate)
	}
}

// isOfUnroundedPower reports whether a printed value / divisor follows only if the power is not rounded to whole mW,
// as many labs work it out. They may round it to two decimals.
func isOfUnroundedPower(r *rule.Row, column string, divisor, ofWholeMW float64) bool {
	const roundingMW = 0.005
	printed := r.Number(column)
	perMW := exclusionValue(1, max(exclusionNearestMM, r.Number("distance_mm").Float()), frequencyMHz(r)) / divisor
	power := r.Number("tune_up_dbm")
	mW := decibel.MilliWatts(power.Float())
	halfMW := roundingMW + mW*(decibel.Ratio(min(power.Half, roundingMW))-1)
	isUnrounded := isSameNumber(printed, numeric.Number{Value: perMW * mW, Half: perMW * halfMW, State: numeric.Valid})
	return isUnrounded && !isSameNumber(printed, numeric.Exactly(ofWholeMW/divisor))
}

// exempt asks that the greater of power and ERP be at most Pth. Source: 47 CFR 1.1307(b)(3).
func exempt(r *rule.Row, out *exclusionResult) {
	powerDBm := r.Need("tune_up_dbm")
	distanceCM := r.Need("distance_mm") / 10
	frequencyGHz := r.Need("frequency_mhz") / 1000
	out.Threshold = limits.ExemptionMW(frequencyGHz, distanceCM)
	low, high, isRange := numeric.SplitRange(r.Written("frequency_mhz"))
	if isRange { // Pth may be lowest at either end
		lowGHz := frequencyGHz * leadingNumber(low) / leadingNumber(high)
		out.Threshold = min(out.Threshold, limits.ExemptionMW(lowGHz, distanceCM))
	}
	if math.IsNaN(out.Threshold) {
		r.Lacks("the exemption holds from 0.3 to 6 GHz, and from 5 to 400 mm", "Measure the SAR.")
		return
	}
	erpDBm := r.Number("erp_dbm").Or(powerDBm + r.Number("antenna_gain_dbi").Float() - numeric.DipoleGainDBi)
	if math.IsNaN(erpDBm) {
		erpDBm = powerDBm
		r.Lacks("the exemption also needs the ERP", "Enter erp_dbm or antenna_gain_dbi.")
	}
	out.Value = decibel.MilliWatts(max(powerDBm, erpDBm))
	r.Derive(out.Value, "the greater of power and ERP is %.4g mW", out.Value)
	r.Step("Pth at %g GHz and %g cm = ERP₂₀ × (d/20 cm)^x = %.4g mW", frequencyGHz, distanceCM, out.Threshold)
	r.AtMost(out.Value, out.Threshold, "%.3g mW is over %.3g mW: the SAR must be measured", out.Value, out.Threshold)
}

// leadingNumber reads a frequency as it is written, whatever its unit.
func leadingNumber(text string) float64 {
	n, _ := numeric.Parse(strings.TrimRight(text, " MGHhz"), "")
	return n.Float()
}

// estimateRoundingWKg is half the last of the three decimals to which an estimated SAR is printed.
const estimateRoundingWKg = 0.0005

// estimate lets estimated SAR stand in for excluded tests. A row without an estimate still names its transmitter.
func (p *part1) estimate(rows []*rule.Row) {
	for _, r := range rows {
		name := cmp.Or(r.Text(transmitter.Name), "the radio of the table at "+r.Table.String())
		v := &value{
			transmitter: p.transmitterKey(name), exposure: r.Text("exposure"),
			position: position(r.Text("position")), written: r.Text("position"),
			quantity: target.SAR1g, Input: claim.Input{Name: name, Source: r.Source},
			peakMM: noPeak, distanceMM: r.Number("distance_mm").Float(),
			frequencyMHz: r.Number("frequency_mhz").Float(),
			estimated:    true, reasons: r.Reasons, explain: r.Explain,
		}
		sar := rule.OutputsOf[*exclusionResult](r).EstimatedSAR
		if math.IsNaN(sar) {
			v.reasons.Incomplete(v.Name + " has neither a measured nor an estimated SAR")
		} else {
			v.Number = numeric.Number{Value: sar, Half: estimateRoundingWKg, State: numeric.Valid}
		}
		p.values = append(p.values, v)
	}
}
