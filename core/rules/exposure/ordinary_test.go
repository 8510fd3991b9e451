package exposure

import (
	"strings"
	"testing"

	. "github.com/plimit/plimit/core/rules/calc/calctest"
	"github.com/plimit/plimit/core/rules/pdchar"
	"github.com/plimit/plimit/core/rules/recheck"
)

func TestACableLossExplainsALowerEIRP(t *testing.T) {
	const head = "transmitter,frequency_mhz,distance_mm,tune_up_dbm,antenna_gain_dbi,Cable loss (dB),eirp_dbm\n"
	for cells, verdict := range map[string]string{
		"1.0,30.0": "pass", "-1.0,30.0": "pass", "1.0,29.8": "incomplete", ",30.0": "incomplete",
	} {
		out := compute(t, Files{"t": head + "WLAN,2412,200,26,5," + cells + "\n"})
		Row(t, out, "mpe", "verdict="+verdict)
	}
}

func TestASummaryKeepsAFarEdgeExempt(t *testing.T) {
	for entered, verdict := range map[string]string{"0.30": "pass", "0.25": "incomplete"} {
		out := compute(t, Files{
			"t": "transmitter,band,antenna,exposure,position,power_dbm,tune_up_dbm,duty_cycle,sar_1g_w_kg\n" +
				"WWAN,LTE B2,0,hotspot,back,23,23,1:1,0.302\n" +
				"WLAN,WLAN 2.4 GHz,2,hotspot,back,15,15,1:1,0.1\nWLAN,WLAN 2.4 GHz,2,hotspot,top,15,15,1:1,0.2\n",
			"v": "transmitter,exposure,position,reported_sar_1g_w_kg\nWWAN,hotspot,back," + entered + "\n",
			"c": "combination\nWWAN + WLAN\n", "e": "antenna,position,edge_distance_mm\n0,top,140\n",
		})
		Row(t, out, "simultaneous", "position=top;verdict="+verdict)
	}
}

func TestAStrayMarkNamesTheTestsThatItCouldMean(t *testing.T) {
	out := compute(t, Files{
		"t": "band,exposure,position,power_dbm,tune_up_dbm,duty_cycle,sar_1g_w_kg\nLTE B2,hotspot,back,23,23,1:1,1\n",
		"d": "test,subject,done\nlte_full_rb,LTE B2,yes\n",
	})
	remedy := Finding(t, out, "marks nothing as done").Remedy
	if !strings.Contains(remedy, `"LTE B2 hotspot back"`) {
		t.Errorf("the remedy is %q", remedy)
	}
}

func TestACarriedBandIsHeldToTheFrequency(t *testing.T) {
	for band, verdict := range map[string]string{"LTE B13": "pass", "13": "pass", "LTE B2": "incomplete"} {
		const head = "transmitter,Band,frequency_mhz,eirp_dbm,distance_mm\n"
		out := compute(t, Files{"t": head + "WWAN," + band + ",782,27,200\n"})
		Row(t, out, "mpe", "verdict="+verdict)
	}
}

func TestPrintedLimitsBesideMeasuredPDAreInput(t *testing.T) {
	files := func(module string) Files {
		return Files{
			"l": "band,beam,module,limit_dbm\nn261,4,0,3.1\nn261,11,1,2.6\n",
			"m": "band,module,beam,frequency_mhz,input_power_dbm,measured_pd_w_m2\n" +
				"n261," + module + ",4,27925,3.1,3.6\n",
			"s": "setting,value\npd_uncertainty_db,2.1\n",
		}
	}
	Passes(t, files("0"), pdchar.Calculation, Calculation, recheck.Calculation)
	Finding(t, Run(t, files("1"), pdchar.Calculation, Calculation).Out, "beam 4 is of module 0")
}
