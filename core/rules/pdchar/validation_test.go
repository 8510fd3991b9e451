package pdchar

import (
	"math"
	"testing"

	"github.com/plimit/plimit/core/result"
	. "github.com/plimit/plimit/core/rules/calc/calctest"
)

// answering runs again with one choice made of the only question.
func answering(t *testing.T, files Files, choice int) *result.Results {
	t.Helper()
	questions := Run(t, files, Calculation).Out.Questions
	if len(questions) != 1 {
		t.Fatalf("questions: %v", questions)
	}
	files["answers.csv"] = result.AnswerHeader + "\n" + questions[0].Row(questions[0].Choices[choice]) + "\n"
	return Run(t, files, Calculation).Out
}

// validated gives beam 1 these rows. On the back it has 5, 8 and 10 W/m² at 6 dBm, and on the top 1.
func validated(rows string) Files {
	const header = "band,beam,surface,channel,input_power_dbm,measured_pd_w_m2,simulated_pd_w_m2\n"
	return device(Files{
		"validation":      header + rows + "\n",
		"validation of H": "band,beam,surface,channel,measured_pd_w_m2\nn261,2,back,mid,3.2\n",
	})
}

func TestTheInputPowerOfAValidationRowCounts(t *testing.T) {
	for _, row := range []string{
		"n261,1,back,mid,-4,0.4,8.00",
		"n261,1,back,mid,-4,0.4,0.80",
		"n261,1,back,mid,16,40,8.00",
		"n261,1,back,mid,16,40,80.0",
	} {
		for _, files := range []Files{validated(row), validated("n261,1,back," + row[len("n261,1,back,mid"):])} {
			out := Run(t, files, Calculation).Out
			Near(t, Row(t, out, "delta_min", "polarization=V;status=ok")["delta_min_db"], 10*math.Log10(2), 1e-9)
		}
	}
}

func TestASimulatedPDOfUnknownPowerIsAskedAbout(t *testing.T) {
	const row = "n261,1,back,,5,3,7.00"
	unscaledDB := 10 * math.Log10(7.0/3)
	out := Run(t, validated(row), Calculation).Out
	Near(t, Row(t, out, "delta_min", "polarization=V;status=incomplete")["delta_min_db"], unscaledDB-1, 1e-9)
	for choice, want := range []float64{unscaledDB - 1, unscaledDB} {
		out = answering(t, validated(row), choice)
		Near(t, Row(t, out, "delta_min", "polarization=V;status=ok")["delta_min_db"], want, 1e-9)
	}
}

func TestAValidationRowIsHeldAgainstTheSimulation(t *testing.T) {
	const sound = "n261,1,back,mid,6,4,8.00\n"
	for rows, status := range map[string]string{
		"n261,1,top,mid,6,0.5,1.00":            "ok",
		"n261,1,left,mid,6,0.5,1.00":           "incomplete",
		"n261,1,back,,6,4,10.0":                "ok",
		"n261,1,back,,6,4,10.6":                "incomplete",
		"n261,1,back,mid,6,4,9.0":              "ok",
		"n261,1,back,mid,6,8.00,6.0":           "incomplete",
		"n261,1,back,mid,6,0.4,0.80":           "incomplete",
		sound + "n261,1,back,high,6,1.3,10.0":  "ok",
		sound + "n261,1,back,high,6,1.2,10.0":  "incomplete",
		sound + "n261,1,back,high,6,31.0,10.0": "ok",
		sound + "n261,1,back,high,6,32.0,10.0": "incomplete",
		sound + "n261,1,back,high,,5,10.0":     "incomplete",
	} {
		out := Run(t, validated(rows), Calculation).Out
		if len(Find(out, "pd_char", "beam=1;beam2=;status="+status)) != 1 {
			t.Errorf("%q is not %s: %v", rows, status, out.Findings)
		}
	}
	Row(t, answering(t, validated(sound+"n261,1,back,high,6,1.2,10.0"), 0), "pd_char", "beam=1;beam2=;status=ok")
}

func TestARowWithoutAChannelIsHeldToItsSurface(t *testing.T) {
	out := Run(t, validated("n261,1,top,,6,0.5,3.00"), Calculation).Out
	Near(t, Row(t, out, "delta_min", "polarization=V")["delta_min_db"], 10*math.Log10(1/0.5), 1e-9)
}

// Beam 1 has 8 W/m² on the mid channel and 10 on the high one. At 3 dB less, that is 4.01 and 5.01.
func TestASimulatedPowerThatOnlyTheSettingGivesIsAskedAbout(t *testing.T) {
	at3dBm := func(highWM2 string) Files {
		const others = "n261,1,back,mid,3,5,8.00\nn261,2,back,mid,3,3,4.00\n"
		files := validated(others + "n261,1,back,high,3," + highWM2 + ",10.0")
		delete(files, "validation of H")
		return files
	}
	Asked(t, at3dBm("6"), "sim_input_power_dbm", Calculation)
	Passes(t, at3dBm("4.9"), Calculation)
}

func TestAContradictedSurfaceGivesNoSoundRatio(t *testing.T) {
	out := Run(t, validated("n261,1,top,mid,6,1,1.6"), Calculation).Out
	Row(t, out, "pd_ratios", "surface=top;status=incomplete")
	Row(t, Run(t, validated("n261,1,top,mid,6,1,1.5"), Calculation).Out, "pd_ratios", "surface=top;status=ok")
}

func TestAMeasurementBeyondTheEvaluationDistanceIsAskedAbout(t *testing.T) {
	const topic = "distance of a measured PD"
	const validation = "band,beam,surface,channel,distance_mm,measured_pd_w_m2\nn261,2,back,mid,2,3.2\nn261,1,back,mid,"
	Passes(t, device(Files{"validation": validation + "2,4\n"}), Calculation)
	Asked(t, device(Files{"validation": validation + "10,4\n"}), topic, Calculation)
	const check = "band,beam,surface,distance_mm,input_power_dbm,measured_pd_w_m2\nn261,1,top,10,6,0.9\n"
	Asked(t, device(Files{"check": check}), topic, Calculation)
}
