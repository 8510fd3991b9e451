package exposure

import (
	"fmt"
	"maps"
	"strings"
	"testing"

	. "github.com/plimit/plimit/core/rules/calc/calctest"
	"github.com/plimit/plimit/core/rules/lab"
)

// A row of setupHead is followed by its measured power, which is the tune-up power, and a duty cycle of 100 %.
const setupHead = "transmitter,band,mode,exposure,position,distance_mm,frequency_mhz,repeat," +
	"sar_1g_w_kg,sar_10g_w_kg,tune_up_dbm,power_dbm,duty_cycle\n"

// statusesOf gives the status of each required test of a name, in order.
func statusesOf(t *testing.T, test string, more Files, rows ...string) string {
	t.Helper()
	var text strings.Builder
	text.WriteString(setupHead)
	for _, row := range rows {
		text.WriteString(row + row[strings.LastIndex(row, ","):] + ",100%\n")
	}
	files := Files{"rows": text.String()}
	maps.Copy(files, more)
	var statuses []string
	for _, row := range Find(Run(t, files, Calculation, lab.Calculation()).Out, "required_tests", "test="+test) {
		statuses = append(statuses, fmt.Sprint(row["status"]))
	}
	return strings.Join(statuses, " ")
}

func wantStatuses(t *testing.T, want, test string, more Files, rows ...string) {
	t.Helper()
	got := statusesOf(t, test, more, rows...)
	if got != want {
		t.Errorf("%s is %q, want %q, for %q and %q", test, got, want, rows, more)
	}
}

func ofType(deviceType string) Files {
	return Files{"s": "setting,value\ndevice_type," + deviceType + "\n"}
}

func TestFurtherChannelsMustCoverTheBand(t *testing.T) {
	for _, c := range []struct{ band, frequencies, want string }{
		{"LTE B41", "2506 2549.5 2593 2636.5 2680", "ok"},
		{"LTE B41", "2506 2593 2680", "incomplete"},
		{"LTE B41", "2506 2510 2549.5 2593 2636.5", "incomplete"},
		{"n41", "2546.01 2569.5 2592.99 2616.51 2640", "ok"},
		{"LTE B2", "1860 1880 1900", "ok"},
		{"LTE B2", "1850.7 1860 1880", "incomplete"},
		{"LTE B17", "709 710 711", "ok"},
		{"LTE B13", "782", "ok"},
		{"GSM850", "824.2 836.6 848.8", "ok"},
		{"GSM850", "824.2 836.6 836.5", "incomplete"},
	} {
		var rows []string
		for frequency := range strings.FieldsSeq(c.frequencies) {
			rows = append(rows, "WWAN,"+c.band+",,head,left cheek,0,"+frequency+",,0.9,,23")
		}
		wantStatuses(t, c.want, "further_channels", nil, rows...)
	}
	const mid, high = "WWAN,LTE B2,1RB,body,back,5,1880,,0.9,,23", "WWAN,LTE B2,1RB,body,back,5,1900,,0.5,,23"
	for low, want := range map[string]string{
		"1RB,body,back,5": "ok", "50RB,body,back,5": "incomplete", "1RB,body,back,15": "incomplete",
	} {
		wantStatuses(t, want, "lte_other_channels", nil, mid, high, "WWAN,LTE B2,"+low+",1860,,0.5,,23")
	}
}

func TestABandsNameGivesItsWidth(t *testing.T) {
	for band, threshold := range map[string]float64{
		"LTE B25": 0.8, "n71": 0.8, "LTE B40": 0.8, "WCDMA VIII": 0.8, "GSM1800": 0.8, "LTE B48": 0.6,
		"LTE B38/41": 0.6, "LTE B42": 0.4, "n77": 0.4,
	} {
		const row = "WWAN,%s,,head,left cheek,0,,,%g,,23"
		wantStatuses(t, "", "further_channels", nil, fmt.Sprintf(row, band, threshold))
		wantStatuses(t, "incomplete", "further_channels", nil, fmt.Sprintf(row, band, threshold+0.01))
	}
	wantStatuses(t, "incomplete", "further_channels", nil, "Radio,Band 1,,body,back,0,450,,0.5,,23")
}

func TestOnlyTheSameTestWithAHeadsetCounts(t *testing.T) {
	const original = "WWAN,WCDMA B2,RMC,body-worn,back,10,1880,,1.3,,23"
	for setup, want := range map[string]string{
		"RMC,body-worn,back with headset,10,1880":    "ok",
		"RMC,body-worn,Rear w/ earphone,10,1880":     "ok",
		"RMC + headset,body-worn,back,10,1880":       "ok",
		"RMC,body-worn,back without headset,10,1880": "incomplete",
		"RMC,body-worn,back w/o headset,10,1880":     "incomplete",
		"RMC,body-worn,back (no headset),10,1880":    "incomplete",
		"RMC,body-worn,front with headset,10,1880":   "incomplete",
		"RMC,body-worn,back with headset,15,1880":    "incomplete",
		"RMC,body-worn,back with headset,10,1852.4":  "incomplete",
	} {
		wantStatuses(t, want, "headset", nil, original, "WWAN,WCDMA B2,"+setup+",,1.0,,23")
	}
}

func TestARepeatIsOfTheSameSetup(t *testing.T) {
	const original = "WWAN,LTE B2,QPSK 1RB,body,back,10,1880,,0.9,,23"
	for repeat, want := range map[string]string{
		"QPSK 1RB,body,back,10,1880,1,0.9,,23":  "ok",
		"QPSK,body,back,10,1880,1,0.9,,23":      "ok",
		"QPSK 50RB,body,back,10,1880,1,0.9,,23": "incomplete",
		"QPSK 1RB,body,back,10,1860,1,0.9,,23":  "incomplete",
		"QPSK 1RB,body,back,15,1880,1,0.9,,23":  "incomplete",
		"QPSK 1RB,body,back,10,1880,1,0.9,,20":  "incomplete",
	} {
		wantStatuses(t, want, "repeat_1", nil, original, "WWAN,LTE B2,"+repeat)
	}
}

func TestTheProximityTestIsAtFullPowerOnEachBand(t *testing.T) {
	const (
		test    = "proximity_distance"
		reduced = "WWAN,LTE B2,,body,back,0,1880,,0.2,,18"
		full    = "WWAN,LTE B2,,body,back,9,1880,,0.2,,24"
		low     = "WWAN,LTE B2,,body,back,9,1880,,0.2,,18"
		other   = "WWAN,LTE B4,,body,back,0,1732,,0.2,,18"
	)
	sensor := Files{"p": "transmitter,position,trigger_distance_mm\nWWAN,back,10\n"}
	wantStatuses(t, "ok", test, sensor, reduced, full)
	wantStatuses(t, "incomplete", test, sensor, reduced, low)
	wantStatuses(t, "incomplete", test, sensor, low, "WWAN,LTE B2,,head,left cheek,0,1880,,0.2,,24")
	wantStatuses(t, "incomplete", test, sensor, reduced, full, other)
	ofOneBand := Files{"p": "transmitter,band,position,trigger_distance_mm\nWWAN,LTE B2,back,10\n"}
	wantStatuses(t, "ok", test, ofOneBand, reduced, full, other)
}

func TestUNIIBandsGoByFrequency(t *testing.T) {
	at := func(band string, frequencyMHz, sar float64) string {
		return fmt.Sprintf("WLAN,%s,,body,back,0,%g,,%g,,15", band, frequencyMHz, sar)
	}
	const test, band = "unii_other_band", "WLAN 5 GHz"
	wantStatuses(t, "incomplete", test, nil, at(band, 5280, 1.3), at(band, 5300, 1), at(band, 5500, 1))
	wantStatuses(t, "ok", test, nil, at(band, 5280, 1.3), at(band, 5200, 1))
	wantStatuses(t, "", test, nil, at(band, 5500, 1.3))
	wantStatuses(t, "incomplete", test, nil, at("U-NII-2A", 5280, 1.3), at("U-NII-1", 5300, 1))
	wantStatuses(t, "incomplete", "wifi_next_channel", nil, at(band, 5280, 0.9), at(band, 5745, 0.5))
	wantStatuses(t, "ok", "wifi_next_channel", nil, at(band, 5280, 0.9), at(band, 5300, 0.5))

	byChannel := tested + "WLAN 5 GHz,head,x,56,,,20,20,1,1.3,\nWLAN 5 GHz,head,x,%d,,,20,20,1,1,\n"
	for channel, status := range map[int]string{40: "ok", 60: "incomplete"} {
		out := compute(t, Files{"t": fmt.Sprintf(byChannel, channel)})
		Row(t, out, "required_tests", "test="+test+";status="+status)
	}
}

func TestAWatchHasNoNextPosition(t *testing.T) {
	const test = "wifi_next_position"
	const back = "WLAN,WLAN 2.4 GHz,,extremity,back,0,2437,,,1.1,15"
	const front = "WLAN,WLAN 2.4 GHz,,head,front,10,,,0.5,,15"
	wantStatuses(t, "incomplete", test, nil, back)
	wantStatuses(t, "", test, ofType("watch"), back)
	wantStatuses(t, "", test, nil, strings.Replace(back, "back", "on wrist", 1))
	wantStatuses(t, "", test, nil, back, front)
	wantStatuses(t, "incomplete incomplete", test, ofType("other"), back, front)
}

func TestAPhabletsBandWithoutHotspotNeedsEachNearSurface(t *testing.T) {
	const (
		test = "phablet_surface"
		ear  = "WLAN,U-NII-2A,,head,left cheek,0,5280,,0.2,,15"
		back = "WLAN,U-NII-2A,,extremity,back,0,5280,,,0.5,15"
	)
	edges := Files{"e": "antenna,position,edge_distance_mm\nWLAN,back,2\nWLAN,top,25\nWLAN,left,25.1\n"}
	wantStatuses(t, "ok incomplete", test, edges, ear, back)
	wantStatuses(t, "incomplete incomplete", test, edges, ear, strings.Replace(back, "back,0", "back,10", 1))
	wantStatuses(t, "", test, edges, ear, "WLAN,U-NII-2A,,hotspot,back,10,5280,,0.2,,15")
	wantStatuses(t, "", test, nil, ear)
	wantStatuses(t, "incomplete", test, ofType("phablet"), ear)
	excluded := ofType("phablet")
	excluded["x"] = "transmitter,exposure,frequency_mhz,tune_up_mw,distance_mm\nBT,extremity,2480,5,5\n"
	wantStatuses(t, "", test, excluded, "BT,Bluetooth,,head,left cheek,0,2441,,0.1,,7")
	maps.Copy(edges, ofType("phone"))
	wantStatuses(t, "", test, edges, ear)
}

func TestAPhabletsHotspotSARIsScaledToFullPower(t *testing.T) {
	// 1.2 W/kg / 10^(3/10) = 0.6014 W/kg.
	const ear, hotspot = "WWAN,LTE B2,,head,left cheek,0,1880,,0.2,,23", "WWAN,LTE B2,,hotspot,back,10,1880,,%g,,20"
	wantStatuses(t, "", "extremity", ofType("phablet"), ear, fmt.Sprintf(hotspot, 0.601))
	wantStatuses(t, "incomplete", "extremity", ofType("phablet"), ear, fmt.Sprintf(hotspot, 0.602))
	wantStatuses(t, "ok", "extremity", nil, ear, fmt.Sprintf(hotspot, 0.602), "WWAN,LTE B2,,extremity,back,0,,,,1,23")
	wantStatuses(t, "", "extremity", ofType("phone"), ear, fmt.Sprintf(hotspot, 1.3))
	for condition, want := range map[string]string{"Phablet": "incomplete", "extremity": ""} {
		wantStatuses(t, want, "extremity", nil, fmt.Sprintf(hotspot, 0.602), "WWAN,LTE B2,,"+condition+",top,0,,,,1,23")
	}
}

func TestAHighSARNeedsTheUncertaintyAnalysis(t *testing.T) {
	const test = "uncertainty_analysis"
	for cells, want := range map[string]string{
		"body,back,0,,,1.499,": "", "body,back,0,,,1.5,": "incomplete",
		"extremity,back,0,,,,3.74": "", "extremity,back,0,,,,3.75": "incomplete",
	} {
		wantStatuses(t, want, test, nil, "WWAN,LTE B2,,"+cells+",23")
	}
	for unit, want := range map[string]string{"percent": "ok", "db": "incomplete"} {
		budget := Files{"u": "source,uncertainty_" + unit + ",divisor,sensitivity\nprobe,6,1,1\n"}
		wantStatuses(t, want, test, budget, "WWAN,LTE B2,,body,back,0,,,1.5,,23")
	}
}

func TestAMarkClosesOneTestAndOnlyIfItSaysSo(t *testing.T) {
	const row, head = "WWAN,LTE B2,1RB,body,back,0,,,0.9,,23", "test,subject,done\nfurther_channels,LTE B2 body back"
	for remark, want := range map[string]string{
		"yes": "ok", "✓": "ok", "No. 7": "ok", "not needed": "ok", "No": "incomplete", "not yet": "incomplete",
		"TBD": "incomplete", "pending retest": "incomplete",
	} {
		wantStatuses(t, want, "further_channels", Files{"d": head + "," + remark + "\n"}, row)
	}
	second := strings.Replace(row, "1RB", "50RB", 1)
	wantStatuses(t, "ok incomplete", "further_channels", Files{"d": head + " (1RB),yes\n"}, row, second)
}

func TestASecondaryModeIsTestedWhereThePrimaryIsHighest(t *testing.T) {
	modes := Files{"m": "band,mode,primary_tune_up_dbm,secondary_tune_up_dbm\nWCDMA B2,HSUPA,20,21\n"}
	const primary = "WWAN,WCDMA B2,RMC,body,back,0,,,1.1,,20"
	wantStatuses(t, "ok", "secondary_mode", modes, primary, "WWAN,WCDMA B2,HSUPA,body,back,0,,,1,,21")
	wantStatuses(t, "incomplete", "secondary_mode", modes, primary, "WWAN,WCDMA B2,HSUPA,head,left cheek,0,,,1,,21")
}
