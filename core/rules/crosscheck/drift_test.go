package crosscheck_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/plimit/plimit/core/rules/calc/calctest"
	"github.com/plimit/plimit/core/rules/exposure"
	"github.com/plimit/plimit/core/rules/sarchar"
)

// drifting gives four rows, of which the last has a SAR and a drift to choose. The highest of the others is 0.3 W/kg.
func drifting(header, sar, drift string) calctest.Files {
	return calctest.Files{"sar": "band,exposure,position,power_dbm,tune_up_dbm,sar_1g_w_kg," + header + "\n" +
		"LTE B2,body,back,23,23,0.3,0.02\nLTE B2,body,left,23,23,0.11,-0.1\nLTE B2,body,right,23,23,0.14,0.05\n" +
		fmt.Sprintf("LTE B2,body,front,23,23,%s,%s\n", sar, drift)}
}

// 5 % are +0.212 dB, and 0.65 dB are a factor of 1.161.
func TestARiseInPowerIsAskedAboutWhereItMatters(t *testing.T) {
	for _, c := range []struct {
		header, sar, drift string
		isAsked            bool
	}{
		{"Power drift (dB)", "0.31", "0.21", false},
		{"Power drift (dB)", "0.31", "0.22", true},
		{"Power drift (dB)", "0.26", "0.65", true},
		{"Power drift (dB)", "0.25", "0.65", false},
		{"Drift (%)", "0.31", "5", false},
		{"Drift (%)", "0.31", "5.1", true},
		{"Drift", "0.31", "0.65", true},
		{"Drift", "0.31", "-", false},
	} {
		t.Run(c.header+c.sar+c.drift, func(t *testing.T) {
			files := drifting(c.header, c.sar, c.drift)
			if c.isAsked {
				calctest.Asked(t, files, "power drift", exposure.Calculation)
			} else {
				calctest.Passes(t, files, exposure.Calculation)
			}
		})
	}
}

// 5 % are −0.223 dB.
func TestADropInPowerBeyondTheBoundRaisesTheSAR(t *testing.T) {
	for _, c := range []struct {
		header, drift string
		factor        float64
	}{
		{"Power drift (dB)", "-0.22", 1},
		{"Power drift (dB)", "-0.23", math.Pow(10, 0.023)},
		{"Power Drift (±0.2dB)", "−0.42", math.Pow(10, 0.042)},
		{"Drift (%)", "-5", 1},
		{"Drift (%)", "-5.1", 1 / 0.949},
		{"Drift", "-0.65", math.Pow(10, 0.065)},
		{"Drift", "-0.65 %", 1},
	} {
		t.Run(c.header+c.drift, func(t *testing.T) {
			out := calctest.Run(t, drifting(c.header, "0.31", c.drift), exposure.Calculation).Out
			row := calctest.Row(t, out, "reported_sar", "position=front;verdict=pass")
			calctest.Near(t, row["reported_sar_w_kg"], 0.31*c.factor, 1e-9)
		})
	}
}

func TestADriftThatCrossesAThreshold(t *testing.T) {
	for sar, want := range map[string]int{"0.75": 1, "0.65": 0} { // 0.8 W/kg calls for further channels
		files := calctest.Files{"sar": "band,exposure,position,power_dbm,tune_up_dbm,sar_1g_w_kg,Drift (dB)\n" +
			"LTE B2,body,back,23,23,1.1,0\nLTE B2,body,front,23,23," + sar + ",0.65\n"}
		questions := calctest.Run(t, files, exposure.Calculation).Out.Questions
		if len(questions) != want {
			t.Errorf("%s: %v", sar, questions)
		}
	}
}

func TestADriftThatWouldSetALimit(t *testing.T) {
	for sar, want := range map[string]int{"0.26": 1, "0.25": 0} {
		files := calctest.Files{
			"sar": "band,exposure,position,power_dbm,sar_1g_w_kg,Drift (dB)\n" +
				"LTE B2,body,back,23,0.3,0\nLTE B2,body,front,23," + sar + ",-0.65\n",
			"settings": "setting,value\nsar_design_target_1g_w_kg,1\n",
		}
		questions := calctest.Run(t, files, sarchar.Calculation).Out.Questions
		if len(questions) != want {
			t.Errorf("%s: %v", sar, questions)
		}
	}
}
