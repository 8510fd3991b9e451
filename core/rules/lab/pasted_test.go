package lab

import (
	"testing"

	. "github.com/plimit/plimit/core/rules/calc/calctest"
)

func TestLiquidsOnBothTargetsAreAsked(t *testing.T) {
	const one = "tissue,frequency_mhz,permittivity,conductivity_s_m\nhead,1900,40,1.4\n"
	const others = "head,835,42.5,0.917\nhead,2450,39.3,1.8\n"
	Passes(t, Files{"t": one}, Calculation())
	Asked(t, Files{"t": one + "head,2450,39.2,1.8\n"}, "target as measured", Calculation())
	out := Asked(t, Files{"t": one + others}, "target as measured", Calculation())
	Row(t, out, "tissue", "line=4;verdict=pass")
}

func TestSystemChecksOnTheirTargetsAreAsked(t *testing.T) {
	const one = "input_power_mw,measured_sar_w_kg,target_sar_w_kg\n50,4.000,80.0\n"
	const second, others = "50,0.495,9.89\n", "50,1.86,36.6\n50,2.08,39.6\n"
	Passes(t, Files{"t": one + others}, Calculation())
	Asked(t, Files{"t": one + second + others}, "target as measured", Calculation())
	Passes(t, Files{"t": one + second + others + "50,2.70,52.6\n"}, Calculation())
	Asked(t, Files{"t": "measured_pd_w_m2,target_pd_w_m2\n34.1,34.1\n51.2,51.2\n"}, "target as measured", Calculation())
}

func TestADriftThatCouldFailASystemCheckIsAsked(t *testing.T) {
	const head = "input_power_mw,measured_sar_w_kg,target_sar_w_kg,Power drift (dB)\n"
	Asked(t, Files{"t": head + "100,4.3,40,-0.3\n"}, "power drift", Calculation())
	Passes(t, Files{"t": head + "100,4.3,40,-0.2\n"}, Calculation())
	Passes(t, Files{"t": head + "100,4.05,40,-0.3\n"}, Calculation())
}
