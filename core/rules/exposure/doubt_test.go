package exposure

import (
	"fmt"
	"testing"

	. "github.com/plimit/plimit/core/rules/calc/calctest"
	"github.com/plimit/plimit/core/rules/lab"
)

// expect wants a question on a topic, or a pass if that is empty.
func expect(t *testing.T, files Files, topic string) {
	t.Helper()
	if topic == "" {
		Passes(t, files, Calculation, lab.Calculation())
	} else {
		Asked(t, files, topic, Calculation, lab.Calculation())
	}
}

const (
	excludedHeader = "transmitter,exposure,position,frequency_mhz,tune_up_dbm,distance_mm\n"
	aPhone         = "setting,value\ndevice_type,phone\n"
	pdSettings     = "setting,value\npd_design_target_w_m2,5\npd_uncertainty_db,3\n"
	enteredPD      = "transmitter,exposure,reported_pd_w_m2\n"
)

func TestContradictionsInPart1AreIncomplete(t *testing.T) {
	for _, c := range []struct{ table, rows, says string }{
		{"exclusion", excludedHeader + "BT,head,,248,12,5", "is not in BT"},
		{"exclusion", excludedHeader + "BT,extremity,left cheek,2480,12,5", "no extremity"},
		{"mpe", farField + "LTE B12,2437,30,200", "is not in LTE B12"},
		{"measured_pd", "band,frequency_ghz,measured_pd_w_m2\nn260,28,4", "is not in n260"},
		{"highest_sar", entered + "U-NII-5,body,back,0.5,,,,", "above 6 GHz"},
		{"highest_sar", entered + "mmW,body,back,0.5,,,,", "limited by power density"},
		{"highest_sar", entered + "A,extremity,left cheek,,2.5,,,", "a position at the head"},
	} {
		out := compute(t, Files{"t": c.rows + "\n", "s": pdSettings})
		Finding(t, out, c.says)
		Row(t, out, c.table, "verdict=incomplete")
	}
	const withZero = entered + "U-NII-5,body,back,0,,,,\nA,body,back,0.5,,,,\n"
	expect(t, Files{"t": withZero, "c": "combination\nA + U-NII-5\n"}, "")
}

func TestAnExclusionsDistance(t *testing.T) {
	const topic = "exclusion distance"
	// 12 dBm at 2480 MHz is excluded from 9 mm on, and 9 dBm at any distance.
	for row, want := range map[string]string{
		"BT,head,,2480,12,25": "", "BT,head,,2480,12,26": topic, "BT,head,,2480,9,50": "",
		"BT,head,left cheek,2480,12,15": topic, "BT,hotspot,,2480,12,50": topic, "BT,hotspot,top,2480,12,50": "",
		"BT,body,,2480,12,50": "",
	} {
		expect(t, Files{"t": excludedHeader + row + "\n"}, want)
	}
	expect(t, Files{"t": excludedHeader + "BT,head,,2480,12,15\n", "s": aPhone}, topic)
	const tested = "transmitter,exposure,distance_mm,power_dbm,tune_up_dbm,sar_1g_w_kg\nWWAN,body,10,23,24,0.2\n"
	for distance, want := range map[string]string{"10": "", "14": "", "15": topic} {
		rows := excludedHeader + "BT,body,,2480,9," + distance + "\n"
		expect(t, Files{"t": rows, "sar": tested, "c": "combination\nWWAN + BT\n"}, want)
	}
}

func TestAnExclusionsPower(t *testing.T) {
	const topic = "exclusion power"
	const atBody = excludedHeader + "BT,body,,2480,9,5\n"
	expect(t, Files{"t": atBody + "BT,head,,2480,2,5\n"}, "")
	expect(t, Files{"t": atBody + "BT,head,,2480,0.9,5\n"}, topic)
	expect(t, Files{"t": atBody + "BT,body,,2480,0.9,5\n"}, "")
	const conducted = "band,mode,power_dbm,tune_up_dbm\nBluetooth,LE,5,6\nBluetooth,GFSK,8.5,%g\n"
	expect(t, Files{"t": atBody, "power": fmt.Sprintf(conducted, 9.0)}, "")
	expect(t, Files{"t": atBody, "power": fmt.Sprintf(conducted, 9.5)}, topic)

	const exempt = "transmitter,exposure,frequency_mhz,tune_up_dbm,distance_mm,antenna_gain_dbi,erp_dbm\n"
	for erp, want := range map[string]string{"3.50": "", "3.40": "ERP"} { // 1 + 5.15 − 2.15 − 0.5
		rows := exempt + "BT,body,2480,1,5,5.15," + erp + "\n"
		expect(t, Files{"t": rows, "s": "setting,value\nexclusion_rule,cfr1.1307\n"}, want)
	}
}

func TestMPERowsThatAreAsked(t *testing.T) {
	// 34.1 dBm at 20 cm is 0.511 of the limit.
	for rows, topic := range map[string]string{
		"A,1900,60,25000":                  "",
		"A,1900,34.1,200\nB,2450,34.1,400": "",
		"A,1900,34.1,200\nB,2450,34.1,401": "MPE distance",
		"A,1900,33.9,200\nB,2450,34,2000":  "",
		"A,2.437,40,200":                   "frequency in MHz",
		"A,13.56,20,200":                   "",
		"A,3.6,50,5000":                    "",
		"LTE B12,699,-28.5,200":            "low power",
		"LTE B12,746,40,2000":              "",
		"LTE B66,2190,40,2000":             "",
		"Wi-Fi,2437,-20,200":               "low power",
		"LTE B12,699,5,200":                "",
	} {
		expect(t, Files{"t": farField + rows + "\n"}, topic)
	}
}

func TestEnteredPDThatIsAsked(t *testing.T) {
	// The reported PD is 5 × 10^0.3 = 9.98 W/m², and 0.15 of that 1.496.
	for rows, topic := range map[string]string{
		"mmW,head,1.5": "", "mmW,head,1.49": "low PD", "mmW,head,0.4\nmmW,body,7": "",
		"mmW,head,5.00": "low PD", "mmW,head,5.01": "", "mmW,head,5": "",
		"WLAN 2.4 GHz,head,0.8": "PD below 6 GHz",
	} {
		files := Files{"t": enteredPD + rows + "\n", "s": pdSettings}
		expect(t, files, topic)
	}
}

func TestEnteredRatiosBoundEachOther(t *testing.T) {
	for rows, topic := range map[string]string{
		"worst,2,1\nfront,2,0.645\nworst,10,0.628": "",
		"front,2,0.0645\nfront,10,0.3":             "PD ratio",
		"worst,10,0.0628\nfront,10,0.3":            "PD ratio",
		"back,2,1\nback,10,0.160":                  "PD ratio",
		"back,2,1\nback,10,0.170":                  "",
		"worst,2,0.63":                             "PD ratio",
		"front,2,0.1\nback,10,0.6":                 "",
	} {
		expect(t, Files{"t": "surface,distance_mm,ratio\n" + rows + "\n", "s": pdSettings}, topic)
	}
}

func TestLimitsThatAreAsked(t *testing.T) {
	for settings, topic := range map[string]string{
		"sar_limit_1g_w_kg,3.2": "", "sar_limit_1g_w_kg,4": "sar_limit_1g_w_kg",
		"pd_limit_w_m2,45": "", "pd_limit_w_m2,100": "pd_limit_w_m2",
		"regulation,fcc-occupational": "", "regulation,fcc-occupational\ndevice_type,phone": "regulation",
	} {
		expect(t, Files{
			"v": entered + "A,head,x,1.2,,,,\n", "mpe": farField + "B,28000,20,200\n", "c": "combination\nA + B\n",
			"s": "setting,value\n" + settings + "\n",
		}, topic)
	}
}

func TestATransmitterInNoCombinationReachesTheSumsThatItCouldJoin(t *testing.T) {
	const rows = "A,head,x,0.5,,,,\nB,head,x,0.5,,,,\nA,body,x,0.5,,,,\nB,body,x,0.5,,,,\nNear field,body,x,0.1,,,,\n"
	out := sum(t, rows, nil)
	Row(t, out, "simultaneous", "exposure=head;verdict=pass")
	Row(t, out, "simultaneous", "exposure=body;verdict=incomplete")
	out = sum(t, rows, Files{"combinations": "combination,exposure\nA + B,\nNear field,head\n"})
	Row(t, out, "simultaneous", "combination=A + B;exposure=body;verdict=incomplete")
}

func TestPeaksAreHeldToTheirAntennasOthers(t *testing.T) {
	const rows = "transmitter,antenna,exposure,position,reported_sar_1g_w_kg,x_mm,y_mm,z_mm\n" +
		"A,1,body,back,1.2,0,-60,-200\nB,2,body,back,0.7,0,%g,-200\n"
	const front = "A,1,body,front,0.1,0,60,-200\nB,2,body,front,0.1,0,%g,-200\n"
	// 1.9^1.5 / 0.04 = 65.5 mm.
	for _, c := range []struct {
		yMM         float64
		more, topic string
	}{
		{50, "B,2,body,back,0.1,0,150,-200\n", ""},
		{50, "B,2,body,back,0.1,0,151,-200\n", "peaks of one antenna"},
		{50, "B,3,body,back,0.1,0,151,-200\n", ""},
		{50, fmt.Sprintf(front, 10.0), ""},
		{50, fmt.Sprintf(front, 11.0), "peaks in another test"},
		{150, fmt.Sprintf(front, -6.0), ""},
	} {
		expect(t, Files{"v": fmt.Sprintf(rows, c.yMM) + c.more, "c": "combination\nA + B\n"}, c.topic)
	}
	expect(t, Files{"v": fmt.Sprintf(rows, 190.0), "c": "combination\nA + B\n", "s": aPhone}, "")
	expect(t, Files{"v": fmt.Sprintf(rows, 191.0), "c": "combination\nA + B\n", "s": aPhone}, "peaks")
}

// The worst case is 5 × 10^0.3 = 9.976 W/m².
func TestAnEnteredSARsDistancePicksThePDRatio(t *testing.T) {
	for distance, ratio := range map[string]float64{"10": 0.5, "5": 1, "": 1} {
		out := compute(t, Files{
			"t": "transmitter,exposure,position,distance_mm,reported_sar_1g_w_kg\n" +
				"WLAN,body,back," + distance + ",0.4\n",
			"r": "surface,distance_mm,ratio\nback,2,1\nback,10,0.5\n",
			"c": "combination\nWLAN + mmW\n", "s": pdSettings,
		})
		Near(t, Row(t, out, "simultaneous", "position=back")["exposure_ratio"], 0.4/1.6+ratio*0.9976, 1e-3)
	}
}

func TestOneFailingExclusionHidesNoDoubtAboutTheOthers(t *testing.T) {
	out := Run(t, Files{
		"t": excludedHeader + "BT,head,,2480,11,5\nBT,hotspot,,2480,11,10\n",
		"c": "band,frequency_mhz,power_dbm,tune_up_dbm\nBluetooth,2480,12.3,13\n",
	}, Calculation, lab.Calculation()).Out
	Finding(t, out, "has a tune-up power of 13 dBm")
}
