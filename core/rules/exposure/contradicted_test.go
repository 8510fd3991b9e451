package exposure

import (
	"fmt"
	"testing"

	"pgregory.net/rapid"

	. "github.com/plimit/plimit/core/rules/calc/calctest"
	"github.com/plimit/plimit/internal/seeded"
)

const (
	conductedHeader = "band,frequency_mhz,power_dbm,tune_up_dbm\n"
	edgesHeader     = "antenna,position,edge_distance_mm\n"
	testedHeader    = "transmitter,band,antenna,exposure,position,distance_mm,frequency_mhz,power_dbm,tune_up_dbm," +
		"duty_cycle,sar_1g_w_kg\n"
)

// 20 mW at 15 mm gives 3.03 at 5180 MHz, 3.05 at 5240 and 3.22 at 5825; at 16 mm, 3.02 at 5825.
func TestAnExclusionHoldsOnEveryChannel(t *testing.T) {
	const low = "WLAN 5 GHz,body,left,5180,13,15\n"
	for _, c := range []struct{ rows, conducted, topic string }{
		{low, "", "worst channel"},
		{low + "WLAN 5 GHz,body,right,5180,13,15\n", "", "worst channel"},
		{"WLAN 5 GHz,body,left,5180,13,16\n", "", ""},
		{"U-NII-1,body,left,5180,13,16\n", "", ""},
		{"U-NII-1,body,left,5180,13,15\n", "", "worst channel"},
		{low + "WLAN 5 GHz,body,left,5825,12,15\n", "", ""},
		{low, "WLAN 5 GHz,5180,12,13\nWLAN 5 GHz,5500,12,13\nWLAN 5 GHz,5825,12,13\n", "worst channel"},
		{low, "WLAN 5 GHz,5180,12,13\nWLAN 5 GHz,5500,11,12\nWLAN 5 GHz,5825,11,12\n", ""},
	} {
		files := Files{"e": excludedHeader + c.rows}
		if c.conducted != "" {
			files["c"] = conductedHeader + c.conducted
		}
		expect(t, files, c.topic)
	}
}

func TestTheHighestChannelRaisesNothing(t *testing.T) {
	seeded.Check(t, func(rt *rapid.T) {
		radio := rapid.SampledFrom([]string{"BT,body,,2480", "WLAN 2.4 GHz,body,,2462", "WLAN 5 GHz,body,,5825"})
		row := fmt.Sprintf("%s,%d,%d\n", radio.Draw(rt, "radio"),
			rapid.IntRange(0, 18).Draw(rt, "dBm"), rapid.IntRange(5, 50).Draw(rt, "mm"))
		if len(compute(t, Files{"e": excludedHeader + row}).Questions) > 0 {
			rt.Fatal(row)
		}
	})
}

// The limit is 5.65 W/m² at 848 MHz and 5.51 at 826.5. At 20 cm, 34.5 dBm give 5.61 W/m², 34.4 give 5.48, and
// 31.5 give 2.81; 37 dBm give 9.97, and 34 give 5.00.
func TestAnMPEHoldsOnEveryChannel(t *testing.T) {
	expect(t, Files{"m": farField + "LTE B5,848,34.5,200\n"}, "worst channel")
	expect(t, Files{"m": farField + "LTE B5,848,34.4,200\n"}, "")
	expect(t, Files{"m": farField + "LTE B5,848,34.5,200\nLTE B5,825,34,200\n"}, "")
	expect(t, Files{"m": "Band,frequency_mhz,eirp_dbm,distance_mm\nLTE B5,848,34.5,200\n"}, "worst channel")
	for eirp, topic := range map[string]string{"31.5": "worst channel", "31.3": ""} {
		rows := "LTE B5,848," + eirp + ",200\nWLAN,2437,34,200\n"
		expect(t, Files{"m": farField + rows, "c": "combination\nLTE B5 + WLAN\n"}, topic)
	}
}

func TestAnEIRPIsHeldToPowerAndGain(t *testing.T) {
	for _, column := range []string{"power_dbm", "tune_up_dbm", "Conducted power (dBm)", "Max. output power (dBm)"} {
		header := "transmitter,frequency_mhz,eirp_dbm,antenna_gain_dbi," + column + ",distance_mm\n"
		for eirp, topic := range map[string]string{"27": "", "28.5": "", "26.9": "", "26.8": "EIRP", "24.85": "EIRP"} {
			rows := "LTE B2,1880," + eirp + ",3,24,200\nLTE B4,1750," + eirp + ",3,24,200\n"
			expect(t, Files{"m": header + rows}, topic)
		}
	}
	const row = "transmitter,frequency_mhz,eirp_dbm,antenna_gain_dbi,distance_mm\nLTE B2,1880,26.0,3,200\n"
	expect(t, Files{"m": row, "c": conductedHeader + "LTE B2,1880,22.5,23\n"}, "")
	expect(t, Files{"m": row, "c": conductedHeader + "LTE B2,1880,23,24\n"}, "EIRP")
}

// 20 mW at 5825 MHz are excluded from 16 mm on.
func TestAnExclusionIsHeldToTheAntennaEdges(t *testing.T) {
	for _, c := range []struct{ exposure, edgeMM, topic string }{
		{"body", "42", ""},
		{"hotspot", "6", ""},
		{"hotspot", "5", "edge distance"},
	} {
		expect(t, Files{
			"e": excludedHeader + "WLAN 5 GHz," + c.exposure + ",right,5825,13,42\n",
			"a": edgesHeader + "WLAN 5 GHz,right," + c.edgeMM + "\n",
		}, c.topic)
	}
}

func TestAnExcludedEdgeNeedsNoHotspotTest(t *testing.T) {
	for rows, want := range map[string]int{
		"BT,hotspot,,2480,9,10\n":     0,
		"BT,hotspot,top,2480,9,10\n":  0,
		"BT,body,top,2480,9,5\n":      0,
		"BT,hotspot,back,2480,9,10\n": 1,
		"BT,body-worn,,2480,9,15\n":   1,
		"BT,hotspot,,2480,15,10\n":    1,
	} {
		out := compute(t, Files{"e": excludedHeader + rows, "a": edgesHeader + "BT,top,4\n"})
		if len(Find(out, "required_tests", "test=hotspot_edge")) != want {
			t.Errorf("%s: want %d tests", rows, want)
		}
	}
	out := compute(t, Files{
		"e": excludedHeader + "LTE B2,hotspot,top,1910,10,10\n", "a": edgesHeader + "A,top,4\n",
		"t": testedHeader + "WWAN,LTE B2,A,hotspot,back,10,1880,10,10,1:1,0.1\n" +
			"WWAN,LTE B7,A,hotspot,back,10,2535,23,23,1:1,0.3\n",
	})
	Row(t, out, "required_tests", "test=hotspot_edge;status=incomplete")
}

// At 20 mm and 2462 MHz, 15 dBm give 2.5 and 17 dBm give 3.9.
func TestAnExclusionIsHeldToThePowerOfTheSARTests(t *testing.T) {
	for dBm, topic := range map[string]string{"15": "", "17": "exclusion power"} {
		expect(t, Files{
			"e": excludedHeader + "WLAN 2.4 GHz,body,left,2462,13,20\n",
			"t": testedHeader + "WLAN 2.4 GHz,WLAN 2.4 GHz,,body,back,0,2437," + dBm + "," + dBm + ",1:1,0.3\n",
		}, topic)
	}
}

// The worst case is 5 W/m² × 10^0.3 = 9.98, and 3 dB are a factor of 1.9953.
func TestMeasuredPDIsScaledUpToTheLimit(t *testing.T) {
	const printed = "band,beam,beam2,limit_dbm\nn261,2,,3\nn261,4,,5\nn261,2,130,0\n"
	for _, c := range []struct {
		header, cells, verdict string
		want                   float64
	}{
		{"beam,input_power_dbm", "2,3", "pass", 6},
		{"beam,input_power_dbm", "2,4", "pass", 6},
		{"beam,input_power_dbm", "2,max", "pass", 6},
		{"beam,input_power_dbm", "2,0", "fail", 6 * 1.9953},
		{"beam,input_power_dbm", "2,1 mW", "fail", 6 * 1.9953},
		{"beam,input_power_dbm", "2,0 to 3", "incomplete", 6},
		{"beam,Input power (mW)", "2,1", "fail", 6 * 1.9953},
		{"beam,beam2,input_power_dbm", "130,2,0", "pass", 6},
		{"beam,input_power_dbm", "9,0", "pass", 6},
		{"input_power_dbm", "0", "pass", 6},
		{"input_power_dbm", "-1", "incomplete", 6},
		{"beam,Input power limit (dBm),Input power (dBm)", "9,3,0", "fail", 6 * 1.9953},
	} {
		measured := "band,frequency_mhz," + c.header + ",measured_pd_w_m2\nn261,28000," + c.cells + ",6\n"
		t.Run(c.header+" "+c.cells, func(t *testing.T) {
			out := compute(t, Files{"s": pdSettings, "l": printed, "m": measured})
			Near(t, Row(t, out, "measured_pd", "verdict="+c.verdict)["pd_w_m2"], c.want, 1e-3)
		})
	}
}

func TestADriftOfMeasuredPD(t *testing.T) {
	const header = "band,frequency_mhz,measured_pd_w_m2,Power drift (dB)\nn261,28000,"
	for cells, topic := range map[string]string{"9.9,-0.2": "", "9.9,-0.3": "power drift", "9,-0.3": ""} {
		expect(t, Files{"s": pdSettings, "m": header + cells + "\n"}, topic)
	}
}
