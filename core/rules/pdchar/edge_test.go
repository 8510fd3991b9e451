package pdchar

import (
	"testing"

	"github.com/plimit/plimit/core/fields/pspd"
	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/calc"
	. "github.com/plimit/plimit/core/rules/calc/calctest"
)

func TestALimitSetByAPeakOnTheEdgeIsAskedAbout(t *testing.T) {
	const answer = result.AnswerHeader + "\npeak on the edge,n261 module 0 | back | 3.0 0.0 0.0 mm,whole surface\n"
	for _, c := range []struct {
		onEdge          bool
		pdWM2, xMM      float64
		answers, status string
	}{
		{false, 6, 3, "", "ok"},
		{true, 4.5, 3, "", "ok"}, // beam 2 has 5 W/m² on another channel
		{true, 6, 3, "", "incomplete"},
		{true, 6, 3, answer, "ok"},
		{true, 6, 1, answer, "incomplete"},
	} {
		export := calc.Calculation{Run: func(run *calc.Context) {
			run.Simulated = []calc.SimulatedPD{{
				Band: "n261", Beam: 2, Beam2: label.NoBeam, Channel: "low", Surface: "back", DistanceMM: 2,
				PD: numeric.Exactly(c.pdWM2), Sources: []result.Source{{File: "export"}},
				Computed: &calc.ComputedPD{Peak: pspd.Peak{OnEdge: c.onEdge}, CentreMM: [3]float64{c.xMM}},
			}}
		}}
		out := Run(t, device(Files{"answers.csv": c.answers}), export, Calculation).Out
		Row(t, out, "pd_char", "beam=2;beam2=;status="+c.status)
		Row(t, out, "pd_char", "beam=1;beam2=;status=ok")
	}
}

func TestAnOpenEdgeReachesEachBeamThatPeaksOnIt(t *testing.T) {
	onEdge := func(beam int, pdWM2 float64) calc.SimulatedPD {
		return calc.SimulatedPD{
			Band: "n261", Beam: beam, Beam2: label.NoBeam, Channel: "low", Surface: "back", DistanceMM: 2,
			PD: numeric.Exactly(pdWM2), Sources: []result.Source{{File: "export"}},
			Computed: &calc.ComputedPD{Peak: pspd.Peak{OnEdge: true}},
		}
	}
	// Beam 1 has 10 W/m² on another channel.
	export := calc.Calculation{Run: func(run *calc.Context) {
		run.Simulated = []calc.SimulatedPD{onEdge(2, 6), onEdge(1, 7)}
	}}
	out := Run(t, device(nil), export, Calculation).Out
	Row(t, out, "pd_char", "beam=1;beam2=;status=incomplete")
	Row(t, out, "pd_char", "beam=1;beam2=2;status=ok")
}
