package lab

import (
	"fmt"
	"math"

	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/internal/decibel"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/claim"
	"github.com/plimit/plimit/core/rules/crosscheck"
	"github.com/plimit/plimit/core/rules/limits"
	"github.com/plimit/plimit/core/rules/rule"
)

// systemCheckPercent is the most by which a dipole's SAR may miss its target.
var systemCheckPercent = limits.Threshold{Value: 10, Source: "FCC ID A3LSMA405FN section 8.2"}

var _ = checks.Add(rule.Rule{
	Section: result.Lab,
	Order:   20,
	About:   "The dipole's SAR, normalised to 1 W, must be within 10 % of its calibrated target.",
	Source:  systemCheckPercent.Source,
	Kind: &table.Kind{Name: "system_check", Title: "Dipole system check", Carries: true, Columns: []table.Column{
		date, rule.Label("dipole", "dipole [system type]"), rule.Label("tissue", "tissue [type]"), table.Mass,
		rule.Value("input_power_dbm", "dBm", -10, 40, "input power [dipole]").Require(),
		rule.Value("measured_sar_w_kg", "W/kg", 1e-6, 1e3, "measured [sar 1g 10g zoom]", "zoom [sar]").Require(),
		rule.Value("target_sar_w_kg", "W/kg", 1e-6, 1e3, "target [sar 1g 10g 1 w normalized]").Require(),
		table.Printed("normalized_sar_w_kg", "W/kg", "normalized [sar 1 w 1g 10g measured]"),
		table.Printed("deviation_percent", "%", "deviation [1g 10g]"),
	}},
	Check: rule.Check(checkDipole),
	Compare: func(rows []*rule.Row) {
		doubtOldChecks(rows)
		doubtTargets(rows)
		doubtPastedChecks(rows, numeric.WPerKg, dipoleValues)
	},
})

type dipoleResult struct {
	Normalized float64 `csv:"normalized_sar_w_kg" title:"SAR at 1 W" unit:"W/kg" digits:"2"`
	Deviation  float64 `csv:"deviation_percent" title:"Deviation" unit:"%" digits:"2"`
}

// checkDipole asks that measured SAR / input power be within systemCheckPercent of the dipole's target.
// Source: FCC ID A3LSMA405FN section 8.2.
func checkDipole(r *rule.Row, out *dipoleResult) {
	watts := decibel.MilliWatts(r.Need("input_power_dbm")) / 1000
	measured := r.Need("measured_sar_w_kg")
	target := r.Need("target_sar_w_kg")
	out.Normalized = measured / watts
	out.Deviation = deviationPercent(out.Normalized, target)
	r.Derive(out.Normalized, "SAR at 1 W = %g / %.4g W = %.4g W/kg", measured, watts, out.Normalized)
	r.Derive(out.Deviation, "against a target of %g W/kg, that is %+.2f %%", target, out.Deviation)
	r.AtMost(math.Abs(out.Deviation), systemCheckPercent.Value, "it is %+.2f %% off its target", out.Deviation)
	doubtDrift(r, out.Normalized, target*(1-systemCheckPercent.Value/100), target*(1+systemCheckPercent.Value/100))

	normalized := r.Input("measured_sar_w_kg")
	normalized.Value /= watts
	normalized.Half /= watts
	r.Recheck("normalized_sar_w_kg", claim.TooLow, claim.Same("SAR at 1 W = measured / input power", normalized))
	r.Recheck("deviation_percent", claim.TooSmall,
		deviationFormula("deviation = 100 × (SAR at 1 W / target − 1)", normalized, r.Input("target_sar_w_kg")))
}

// dipoleValues gives the measured SAR, and the target at the row's input power.
func dipoleValues(r *rule.Row) (measured numeric.Number, target float64) {
	watts := decibel.MilliWatts(r.Number("input_power_dbm").Float()) / 1000
	return r.Number("measured_sar_w_kg"), r.Number("target_sar_w_kg").Float() * watts
}

// pdSystemCheckDB is the most by which a verification source's PD may miss its target.
var pdSystemCheckDB = limits.Threshold{Value: 0.66, Source: "FCC ID 2ACCJN042 section 8"}

var _ = checks.Add(rule.Rule{
	Section: result.Lab,
	Order:   30,
	About:   "The verification source's PD must be within 0.66 dB of its calibrated target.",
	Source:  pdSystemCheckDB.Source,
	Kind: &table.Kind{Name: "pd_system_check", Title: "PD system verification", Carries: true, Columns: []table.Column{
		date, table.Frequency,
		table.PD("measured_pd_w_m2", "", "measured").Require(),
		table.PD("target_pd_w_m2", "", "target").Require(),
		table.Printed("deviation_db", "dB"),
	}},
	Check: rule.Check(checkPDSource),
	Compare: func(rows []*rule.Row) {
		doubtOldChecks(rows)
		doubtPastedChecks(rows, "W/m²", pdSourceValues)
	},
})

type pdSourceResult struct {
	DeviationDB float64 `csv:"deviation_db" title:"Deviation" unit:"dB" digits:"3"`
}

// checkPDSource asks that |10·log₁₀(measured/target)| ≤ pdSystemCheckDB. Source: FCC ID 2ACCJN042 section 8.
func checkPDSource(r *rule.Row, out *pdSourceResult) {
	measured := r.Need("measured_pd_w_m2")
	target := r.Need("target_pd_w_m2")
	out.DeviationDB = decibel.Of(measured / target)
	r.Derive(out.DeviationDB, "deviation = 10·log₁₀(%g / %g) = %.3f dB", measured, target, out.DeviationDB)
	r.AtMost(math.Abs(out.DeviationDB), pdSystemCheckDB.Value, "it is %+.2f dB off its target", out.DeviationDB)
	doubtDrift(r, measured, target*decibel.Ratio(-pdSystemCheckDB.Value), target*decibel.Ratio(pdSystemCheckDB.Value))
	r.Recheck("deviation_db", claim.TooSmall, claim.RatioDB("deviation = dB(measured/target)",
		r.Input("measured_pd_w_m2").As(claim.PowerDensity), r.Input("target_pd_w_m2").As(claim.PowerDensity)))
}

func pdSourceValues(r *rule.Row) (measured numeric.Number, target float64) {
	return r.Number("measured_pd_w_m2"), r.Number("target_pd_w_m2").Float()
}

// doubtDrift asks about a power drift beyond the bound, if it could take a system check out of its range.
func doubtDrift(r *rule.Row, measured, least, most float64) {
	drift, isExcess := crosscheck.ExcessDrift(r.Context, r.Row)
	if isExcess && r.Verdict() == result.Pass && (measured*drift.Factor > most || measured/drift.Factor < least) {
		r.Doubt(rule.Doubt{
			Topic: "power drift", Seen: table.Seen(fmt.Sprintf("system check of %.4g", measured), drift.Text),
			Text: "the power drifted by " + drift.Text + ", which is enough to fail the check. Does it stand as it is?",
			Yes:  "Yes, the check stands", Reason: "its power drifted too far",
		})
	}
}
