package lab

import (
	"fmt"
	"strings"
	"testing"

	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/calc"
	. "github.com/plimit/plimit/core/rules/calc/calctest"
	"github.com/plimit/plimit/core/rules/exposure"
)

const (
	tissues = "date,tissue,frequency_mhz,permittivity,conductivity_s_m\n" +
		"2026-11-16,head,835,42.1,0.92\n2026-11-18,head,1900,39.3,1.43\n2026-11-20,head,2450,38.6,1.84\n"
	dipoleHeader = "date,dipole,tissue,mass,input_power_mw,measured_sar_w_kg,target_sar_w_kg\n"
	dipoles      = dipoleHeader + "2026-11-16,D835V2,head,1g,100,0.97,9.56\n" +
		"2026-11-18,D1900V2,head,1g,100,4.1,39.7\n2026-11-20,D2450V2,head,1g,100,5.3,52.4\n"
)

// expect wants a question on a topic, or a pass if that is empty.
func expect(t *testing.T, files Files, topic string) {
	t.Helper()
	calculations := []calc.Calculation{exposure.Calculation, Calculation()}
	if topic == "" {
		Passes(t, files, calculations...)
	} else {
		Asked(t, files, topic, calculations...)
	}
}

func TestAMissingCheckIsAsked(t *testing.T) {
	for _, c := range []struct{ old, with, topic string }{
		{"", "", ""},
		{"2026-11-18,head,1900,39.3,1.43\n", "", "tissue check"},
		{"2026-11-18,D1900V2,head,1g,100,4.1,39.7\n", "", "system check"},
		{"2026-11-18,head", "2026-11-14,head", ""},
		{"1900,39.3,1.43\n", "1900,39.3,1.43\n2026-11-23,head,1900,39.3,1.43\n", "system check"},
		{"D1900V2", "Dipole 7", ""},
	} {
		edit := strings.NewReplacer(c.old, c.with).Replace
		expect(t, Files{"tissue": edit(tissues), "system": edit(dipoles)}, c.topic)
	}
	excerpt := dipoleHeader + "2026-11-16,D835V2,head,1g,100,0.97,9.56\n"
	expect(t, Files{"tissue": tissues, "system": excerpt}, "")
	stale := "date,tissue,frequency_mhz,permittivity,conductivity_s_m\n2026-11-08,head,835,41.2,0.91\n"
	Finding(t, Run(t, Files{"tissue": stale, "system": excerpt}, Calculation()).Out, "no tissue check within 4 days")
}

func TestEachSARTestNeedsItsChecks(t *testing.T) {
	const tests = "band,exposure,frequency_mhz,power_dbm,tune_up_dbm,sar_1g_w_kg,test date\n" +
		"LTE B5,head,836.5,23,24,0.2,2026-11-16\n"
	for row, topic := range map[string]string{
		"LTE B2,head,1860,23,24,0.2,2026-11-22":  "",
		"LTE B2,head,1860,23,24,0.2,2026-11-23":  "tissue check",
		"LTE B66,head,1745,23,24,0.2,2026-11-18": "tissue check",
	} {
		expect(t, Files{"tissue": tissues, "sar": tests + row + "\n"}, topic)
	}
	late := strings.ReplaceAll(tests+"LTE B2,head,1860,23,24,0.2,2026-11-18\n", "2026-11", "2026-12")
	out := Run(t, Files{"tissue": tissues, "system": dipoles, "sar": late}, exposure.Calculation, Calculation()).Out
	Finding(t, out, "no system check within 4 days")
	const byBand = "band,exposure,power_dbm,tune_up_dbm,sar_1g_w_kg\nLTE B5,head,23,24,0.2\n%s,head,23,24,0.2\n"
	expect(t, Files{"system": dipoles, "sar": fmt.Sprintf(byBand, "LTE B2")}, "")
	expect(t, Files{"system": dipoles, "sar": fmt.Sprintf(byBand, "LTE B48")}, "system check")
}

func TestADipolesTarget(t *testing.T) {
	const topic = "dipole's target"
	for rows, want := range map[string]string{
		// 39.6 + 15 % = 45.54.
		",D1900V2,head,1g,100,4.5,45.5":                                        "",
		",D1900V2,head,1g,100,4.5,45.6":                                        topic,
		",D1900V2,head,,100,2.1,21.1":                                          "",
		",D1900V2,head,1g,100,2.1,21.1":                                        topic,
		",D5GHzV2,head,1g,100,5.3,52.4":                                        topic,
		",D2300V2,head,1g,100,4.9,48.7":                                        "",
		",D2450V2,head,1g,100,5.2,52.4\n,D2600V2,head,1g,100,4.8,52.4":         topic,
		",D2450V2,head,1g,100,5.2,53.6\n,D2600V2,head,1g,100,5.4,53.6":         "",
		",D2450V2,head,10g,100,2.28,24.7\n,D3500V2,head,10g,100,2.28,24.7":     "",
		",D1900V2,head,1g,100,4.1,39.7\n,D1900V2,head,1g,100,4.4,43.7":         topic,
		",D1900V2,head,1g,100,4.1,39.7\n,D1900V2,head,1g,100,4.3,43.7":         "",
		",D5GHzV2 (5250),body,1g,100,7.16,75\n,D5GHzV2,head,1g,100,8.03,85.00": "",
	} {
		expect(t, Files{"system": dipoleHeader + rows + "\n"}, want)
	}
}

// The targets are those of FCC ID A3LSMA405FN section 8.2: over 1 g and 10 g, in head and in body.
func TestAnotherLabsDipolesRaiseNothing(t *testing.T) {
	rows := dipoleHeader
	for name, targets := range map[string][4]float64{
		"D835V2": {9.36, 9.61, 6.02, 6.32}, "D1900V2": {40.4, 39.6, 21.1, 20.8}, "D2450V2": {53.6, 49.8, 25.1, 23.5},
		"D2600V2": {56.4, 54.4, 25.3, 24.2}, "D5GHzV2 (5250)": {81.1, 75, 23.4, 20.9},
		"D5GHzV2 (5600)": {85, 78.6, 24.4, 22}, "D5GHzV2 (5750)": {82.6, 76.2, 23.7, 21.2},
	} {
		for i, kind := range []string{"head,1g", "body,1g", "head,10g", "body,10g"} {
			rows += fmt.Sprintf(",%s,%s,100,%.3f,%g\n", name, kind, 0.109*targets[i], targets[i])
		}
	}
	expect(t, Files{"system": rows}, "")
}

func FuzzDipoleName(f *testing.F) {
	f.Add("D5GHzV2 (5600)")
	f.Add("SID 1900")
	f.Fuzz(func(t *testing.T, name string) {
		Run(t, Files{"system": dipoleHeader + "," + name + ",head,1g,100,4.5,45.5\n"}, Calculation())
	})
}

func TestCalibrationDates(t *testing.T) {
	for _, c := range []struct{ row, last, topic string }{
		{"Probe,2026-11-17,2026-11-16", "2026-11-20", ""},
		{"Probe,2026-10-20,2026-10-17", "2026-11-20", ""},
		{"Probe,2026-10-20,2026-10-16", "2026-11-20", "test date"},
		{"Probe,2026-11-20,2025-11-16", "2026-11-20", ""},
		{"Probe,2026-11-19,", "2026-11-16", "test date"},
		{"Probe,2030-11-20,", "2026-11-20", ""},
		{"Probe,2030-11-21,", "2026-11-20", "due date"},
		{"Probe holder,NCR,", "2026-11-20", ""},
		{"Probe EX3DV4,NCR,", "2026-11-20", "no calibration"},
	} {
		expect(t, Files{
			"tissue": tissues, "due": "equipment,due_date,test_date\n" + c.row + "\n",
			"settings": "setting,value\nlast_test_date," + c.last + "\n",
		}, c.topic)
	}
}

func TestCellsThatContradictEachOther(t *testing.T) {
	const slotsHead = "gsm_frame_power|mode,time_slots,burst_power_dbm"
	const bandHead = "conducted_power|band,frequency_mhz,power_dbm,tune_up_dbm"
	for _, c := range []struct{ head, sound, faulty string }{
		{slotsHead, "GPRS 4 slots,4,28", "GPRS 4 slots,2,28"},
		{slotsHead, "EDGE (8PSK 2Tx),2,28", "EDGE (8PSK 2Tx),1,28"},
		{slotsHead, "GPRS class 12,1,28", "GPRS 3 Tx slots,1,28"},
		{slotsHead, "GPRS 1-4 slots,2,28", "GPRS 1 timeslot,2,28"},
		{budgetHead, "a,9,normal,2,1", "a,9,normal,1.73,1"},
		{bandHead, "LTE B2,1880,23,24", "LTE B5,1880,23,24"},
	} {
		if check(t, c.head, c.sound)["verdict"] != result.Pass {
			t.Errorf("%s does not pass", c.sound)
		}
		if check(t, c.head, c.faulty)["verdict"] != result.Incomplete {
			t.Errorf("%s is not incomplete", c.faulty)
		}
	}
}

func TestABudgetWithoutItsProbeIsAsked(t *testing.T) {
	const header = "source,uncertainty_percent,distribution,divisor,sensitivity\nProbe calibration,"
	for cells, topic := range map[string]string{
		"3,normal,2,1": "", "2.9,normal,2,1": "probe calibration", "6,normal,1,0": "probe calibration",
	} {
		expect(t, Files{"budget": header + cells + "\n"}, topic)
	}
	out := Run(t, Files{"budget": header + "14,normal,1,\nLinearity,4.7,rectangular,,1\n"}, Calculation()).Out
	Row(t, out, "uncertainty_total", "verdict=incomplete")
}

func TestOneTestDateForEveryInstrumentMustBeTheLast(t *testing.T) {
	const rows = "equipment,due_date,test_date\nProbe,2026-11-17,2026-11-16\nMeter,2027-01-01,"
	expect(t, Files{"tissue": tissues, "due": rows + "2026-11-20\n"}, "")
	expect(t, Files{"tissue": tissues, "due": rows + "2026-11-16\n"}, "test date")
}

func TestACheckOfAnEarlierYearIsAsked(t *testing.T) {
	// 2026-11-20 is day 324 of its year.
	for day, topic := range map[string]string{"2026-01-24": "", "2026-01-23": "old check"} {
		expect(t, Files{"tissue": tissues, "pd": "date,measured_pd_w_m2,target_pd_w_m2\n" + day + ",33,34\n"}, topic)
	}
}

func TestAFramePowerAmongBurstPowersIsAsked(t *testing.T) {
	const rows = "band,mode,time_slots,burst_power_dbm\nGSM850,GPRS 2 slots,2,31\nGSM850,"
	for row, topic := range map[string]string{
		"GPRS 1 slot,1,28": "", "GPRS 1 slot,1,27.9": "burst power", "EDGE 1 slot,1,26": "",
	} {
		expect(t, Files{"gsm": rows + row + "\n"}, topic)
	}
}
