package sarchar

import (
	"testing"

	. "github.com/plimit/plimit/core/rules/calc/calctest"
	"github.com/plimit/plimit/core/rules/lab"
)

func TestAToleranceAboveTheUncertaintyIsAsked(t *testing.T) {
	files := func(tuneUps, settings string) Files {
		return Files{
			"rows":     head + "LTE B2,1,head,20,1:1,0.5,,50\n",
			"settings": "setting,value\nsar_uncertainty_db,0.5\nreserve_power_margin_db,3\n" + settings,
			"pmax":     "band,pmax_dbm\nLTE B2,22\n",
			"powers":   "band,channel,power_dbm," + tuneUps + "\n",
		}
	}
	for tuneUps, isAsked := range map[string]bool{
		"tune_up_dbm\nLTE B2,18900,20,20 ± 1":                  true,
		"nominal_power_dbm,tolerance_db\nLTE B2,18900,20,20,1": true,
		"tune_up_dbm\nLTE B2,18900,20,20 +0.5/-1.5":            false,
		"tune_up_dbm\nWLAN 2.4 GHz,6,20,20 ± 2":                false,
	} {
		given := files(tuneUps, "")
		if isAsked {
			Asked(t, given, "tune-up tolerance", lab.Calculation(), Calculation)
		} else {
			Passes(t, given, lab.Calculation(), Calculation)
		}
	}
	// 1.6 W/kg less 1 dB is 1.27.
	lowTarget := files("tune_up_dbm\nLTE B2,18900,20,20 ± 1", "sar_design_target_1g_w_kg,1.27\n")
	Passes(t, lowTarget, lab.Calculation(), Calculation)
}
