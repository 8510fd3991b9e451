package engine_test

import (
	"strings"
	"testing"

	"github.com/plimit/plimit/core/output/deliverable"
	"github.com/plimit/plimit/core/output/terminal"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/calc/calctest"
)

func TestATableThatLacksAColumnIsToldWhich(t *testing.T) {
	for text, want := range map[string]string{
		"band,mode,time_slots,frame_dbm\nGSM850,GPRS,2,23.4\n": "“GSM frame power”, but lacks: burst power",
		"band,burst_dbm\nGSM850,32\n":                          "“GSM frame power”, but lacks: time slots",
		"band,exposure,sar_1g_w_kg\nLTE B7,head,0.9\n":         "column,HEADER,NAME",
	} {
		_, out := open(t, []deliverable.File{{Name: "lab.csv", Data: []byte(text)}})
		printed := terminal.Text(out, true)
		if len(out.Questions) != 1 || !strings.Contains(printed, want) {
			t.Errorf("want one question, with %q, in\n%s", want, printed)
		}
	}
}

func TestAChecksTableThatLacksAColumnIsNotLeftOut(t *testing.T) {
	passing := deliverable.File{Name: "a.csv", Data: []byte("band,time_slots,burst_power_dbm\nGSM850,2,30\n")}
	for text, isAsked := range map[string]bool{
		"band,time_slots\nGSM850,2\nGSM1900,4\n":                   true,
		"frequency_mhz,target_permittivity\n835,41.5\n1900,40.0\n": true,
		"band,channel,frequency_mhz\nBT,0,2402\nBT,78,2480\n":      false,
	} {
		_, out := open(t, []deliverable.File{passing, {Name: "b.csv", Data: []byte(text)}})
		if (len(out.Questions) > 0) != isAsked || (out.Verdict() == result.Incomplete) != isAsked {
			t.Errorf("%q gives %s, and asks %v", text, out.Verdict(), out.Questions)
		}
	}
}

func TestARowOfFaultyCellsNamesThem(t *testing.T) {
	const text = "band,time_slots,burst_power_dbm\nGSM850,2,30\nGSM850,-3,300\nGSM850,4,27\n"
	_, out := open(t, []deliverable.File{{Name: "a.csv", Data: []byte(text)}})
	printed := terminal.Text(out, true)
	if !strings.Contains(printed, "(time_slots: ") || !strings.Contains(printed, "; burst_power_dbm: ") {
		t.Errorf("the faulty cells are not named in\n%s", printed)
	}
}

func TestAnOptionalInputUnderAnUnknownHeaderIsAskedAbout(t *testing.T) {
	const text = "frequency_mhz,permittivity,conductivity_s_m,Target permittivity per vendor\n835,41.5,0.9,55\n"
	_, out := open(t, []deliverable.File{{Name: "a.csv", Data: []byte(text)}})
	if len(out.Questions) != 1 || out.Verdict() != result.Incomplete {
		t.Errorf("the verdict is %s, with the questions %v", out.Verdict(), out.Questions)
	}
}

func TestARowWhoseNameIsASymbolIsNoForm(t *testing.T) {
	for _, name := range []string{"F", "P", "Radio F", "Power"} {
		text := "band,power_dbm,tune_up_dbm,mode\nRadio A,23,24,x\n" + name + ",25.5,24,\n"
		if name != "Power" {
			text = "band,power_dbm,mode,channel,tune_up_dbm\nRadio A,23,x,1,24\n" + name + ",25.5,,,\n"
		}
		_, out := open(t, []deliverable.File{{Name: "a.csv", Data: []byte(text)}})
		calctest.Row(t, out, "conducted_power", "line=3;power_dbm=25.5")
	}
}

func TestADistanceMayBeInAnyUsualUnit(t *testing.T) {
	run := func(header string) *result.Results {
		text := "transmitter,frequency_mhz,eirp_dbm," + header + "\nWLAN,2437,20,10\n"
		_, out := open(t, []deliverable.File{{Name: "a.csv", Data: []byte(text)}})
		return out
	}
	calctest.Row(t, run("Distance (ft)"), "mpe", "distance_mm=3048")
	calctest.Row(t, run("Distance (inches)"), "mpe", "distance_mm=254")
	printed := terminal.Text(run("Distance"), true)
	if !strings.Contains(printed, "column,Distance,distance_m\n") {
		t.Errorf("metres are not offered in\n%s", printed)
	}
}

func TestATableWithOneTellingHeaderIsToldItsKind(t *testing.T) {
	const text = "Equipment,Wibble (dBm),Wobble (dBm),Wubble (dBm)\nProbe,1.5,2.5,3.5\nDAE,1.6,2.6,3.6\n"
	_, out := open(t, []deliverable.File{{Name: "a.csv", Data: []byte(text)}})
	if len(out.Questions) != 1 || !strings.Contains(out.Questions[0].Text, "it is nearest to “Calibration") {
		t.Error(out.Questions)
	}
}

func TestANameWithoutItsNumbersIsARow(t *testing.T) {
	const header = "source,uncertainty_percent,divisor,sensitivity\n"
	for rows, verdict := range map[string]result.Status{
		"Probe calibration,6,1,1\nIsotropy,,,\nLinearity,4.7,1.73,1\n":             result.Incomplete,
		"Probe calibration,6,1,1\nIsotropy,,,\nHolder,3,1,1\nDrift of output,,,\n": result.Incomplete,
		"Instrument,,,\nProbe calibration,6,1,1\nSetup,,,\nPhantom,4.7,1.73,1\n":   result.Pass,
	} {
		_, out := open(t, []deliverable.File{{Name: "a.csv", Data: []byte(header + rows)}})
		if out.Verdict() != verdict {
			t.Errorf("%q gives %s: %v", rows, out.Verdict(), out.Findings)
		}
	}
}

func TestLevelsOverAnotherReferenceAreConverted(t *testing.T) {
	const text = "transmitter,frequency_mhz,EIRP (dBW),tune_up_dbm,Gain (dBd),distance_mm\nWLAN,2437,-4.85,20,3,200\n"
	_, out := open(t, []deliverable.File{{Name: "a.csv", Data: []byte(text)}})
	calctest.Row(t, out, "mpe", "eirp_dbm=25.15;antenna_gain_dbi=5.15;verdict=pass")
}

func TestConductedPowersMayGiveANominalPowerAndItsTolerance(t *testing.T) {
	const text = "band,power_dbm,Nominal power (dBm),Tolerance (dB)\nLTE B2,23.4,23.0,1.0\nLTE B4,23.6,22.5,1.0\n"
	_, out := open(t, []deliverable.File{{Name: "a.csv", Data: []byte(text)}})
	calctest.Row(t, out, "conducted_power", "band=LTE B2;tune_up_dbm=24;verdict=pass")
	calctest.Row(t, out, "conducted_power", "band=LTE B4;tune_up_dbm=23.5;verdict=fail")
}
