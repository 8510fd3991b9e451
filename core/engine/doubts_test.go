package engine_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"strings"
	"testing"

	"github.com/plimit/plimit/core/fields/field"
	"github.com/plimit/plimit/core/output/deliverable"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/calc/calctest"
)

// answered gives the table of answers that makes the first choice of every question.
func answered(out *result.Results) deliverable.File {
	text := result.AnswerHeader + "\n"
	for _, q := range out.Questions {
		text += strings.TrimSpace(q.Row(q.Choices[0])) + "\n"
	}
	return deliverable.File{Name: "answers.csv", Data: []byte(text)}
}

func wantQuestion(t *testing.T, out *result.Results, topic field.Topic) {
	t.Helper()
	var topics []string
	for _, q := range out.Questions {
		topics = append(topics, q.Topic)
	}
	if strings.Join(topics, ", ") != string(topic) {
		t.Fatalf("want the question %q, got %q", topic, topics)
	}
}

// withHole zeroes the first 3 × 3 points of a wave.
func withHole(text string) string {
	lines := strings.Split(text, "\n")
	for i := range 9 {
		lines[1+i/3*16+i%3] = fmt.Sprintf("%d,%d,2%s", i/3*2, i%3*2, strings.Repeat(",0", 12))
	}
	return strings.Join(lines, "\n")
}

func TestADoubtedExportIsAskedAboutEvenWithoutItsFile(t *testing.T) {
	for topic, text := range map[field.Topic]string{
		field.ZeroPatch:       withHole(wave(100, 16, 16)),
		field.UnlikeSiblings:  wave(9.9, 16, 16),
		field.StatedPhasor:    "# phasor: rms\n" + wave(70, 16, 16),
		field.UnlikeItsSource: wave(490, 16, 16), // 490²/2η × 4 cm² is 15.05 dB above 6 dBm
	} {
		files := pair(100)
		files["settings.csv"] += "phasor,peak\n"
		files[spoilt] = text
		s, _ := open(t, filesOf(files))
		saved := save(t, s)
		_, out := open(t, []deliverable.File{saved})
		wantQuestion(t, out, topic)
		calctest.Row(t, out, "pspd", "beam=0;beam2=;channel=high;surface=back;status=incomplete")
		calctest.Row(t, out, "pspd", "beam=0;beam2=128;channel=high;surface=back;status=incomplete")
		calctest.Row(t, out, "pspd", "beam=0;beam2=;channel=mid;surface=back;status=ok")
		calctest.Row(t, out, "pd_char", "beam=0;beam2=;status=incomplete")
		calctest.Row(t, out, "pd_char", "beam=128;beam2=;status=ok")

		_, out = open(t, []deliverable.File{saved, answered(out)})
		wantQuestion(t, out, "")
		calctest.Row(t, out, "pd_char", "beam=0;beam2=;status=ok")
	}
}

func TestAFaultOnAFartherPlaneHidesNoWeakExport(t *testing.T) {
	files := pair(100)
	files[spoilt] = wave(1, 16, 16)
	files["n261_beam0_mid_back_10mm.csv"] = withHole(wave(50, 16, 16))
	_, out := open(t, filesOf(files))
	calctest.Row(t, out, "pd_char", "beam=0;beam2=;status=incomplete")
	calctest.Row(t, out, "pspd", "beam=0;beam2=;channel=high;surface=back;status=incomplete")
}

func TestFieldsOfUsualStrengthAreNotAskedAbout(t *testing.T) {
	for _, eVM := range []float64{10.1, 485} {
		files := pair(100)
		files[spoilt] = wave(eVM, 16, 16)
		_, out := open(t, filesOf(files))
		wantQuestion(t, out, "")
	}
	// A far surface is 60 dB down for one beam, and 30 dB more for the other.
	files := pair(100)
	for _, channel := range []string{"low", "mid", "high"} {
		files["n261_beam0_"+channel+"_top_2mm.csv"] = wave(0.1, 16, 16)
		files["n261_beam128_"+channel+"_top_2mm.csv"] = wave(0.003, 16, 16)
	}
	_, out := open(t, filesOf(files))
	checkPair(t, out, 100)
}

// 8.66 V/m gives 0.0995 W/m², which over 4 cm² is 20 dB below 6 dBm.
func TestAWholeModuleFarBelowItsPowerIsOneQuestion(t *testing.T) {
	for eVM, topic := range map[float64]field.Topic{8.7: "", 8.6: field.UnlikeItsSource} {
		_, out := open(t, filesOf(pair(eVM)))
		wantQuestion(t, out, topic)
	}
}

func TestAStatedPhasorOutranksTheDefault(t *testing.T) {
	files := pair(100)
	for name := range files {
		if strings.Contains(name, "beam128") {
			files[name] = "# phasor: rms\n" + wave(100/math.Sqrt2, 16, 16)
		}
	}
	_, out := open(t, filesOf(files))
	checkPair(t, out, 100)
}

// oblique writes a plane wave at 28 GHz with E along y, 30° from z, on 16 × 16 points.
func oblique(eVM complex128, stepMM float64, isPhysics bool) string {
	var b strings.Builder
	b.WriteString("x_mm,y_mm,z_mm,Ex,Ey,Ez,Hx,Hy,Hz\n")
	for i := range 16 * 16 {
		x, y := float64(i/16)*stepMM, float64(i%16)*stepMM
		e := eVM * cmplx.Rect(1, -math.Pi*28e9/299792458e3*x)
		if isPhysics {
			e = cmplx.Conj(e)
		}
		fmt.Fprintf(&b, "%g,%g,2,0,%.9f,0,%.9f,0,%.9f\n", x, y, e, -e*complex(math.Sqrt(0.75)/etaOhm, 0), e/2/etaOhm)
	}
	return strings.ReplaceAll(b.String(), "i)", "j)")
}

// Port 2 is 90° behind port 1, and its weight 90° ahead: 30 + 40 V/m. The other way round, it would be 10 V/m.
func TestPortsSteerAlikeInEitherConvention(t *testing.T) {
	const weights = "band,beam,port,amplitude,phase_deg\nn261,0,1,1,0\nn261,0,2,1,90\n"
	const stated = "# time_convention: exp(-iwt)\n"
	for name, c := range map[string]struct {
		first, second string
		isDoubted     bool
	}{
		"exp(+jωt)":        {oblique(30, 2, false), oblique(-40i, 2, false), false},
		"exp(−iωt)":        {oblique(30, 2, true), oblique(-40i, 2, true), false},
		"mixed":            {oblique(30, 2, false), oblique(-40i, 2, true), false},
		"too coarse":       {oblique(30, 6, false), oblique(-40i, 6, false), false},
		"coarse, stated":   {stated + oblique(30, 6, true), oblique(-40i, 6, true), false},
		"a port too faint": {oblique(30, 2, false), oblique(-2.9i, 2, false), true},
	} {
		t.Run(name, func(t *testing.T) {
			_, out := open(t, filesOf(map[string]string{
				"n261_module0_port1_mid_back_2mm.csv": c.first,
				"n261_module0_port2_mid_back_2mm.csv": c.second,
				"codebook.csv":                        "band,beam,module\nn261,0,0\n",
				"weights.csv":                         weights,
			}))
			if c.isDoubted {
				calctest.Row(t, out, "pspd", "beam=0;status=incomplete")
				return
			}
			calctest.Near(t, calctest.Row(t, out, "pspd", "beam=0;status=ok")["pspd_w_m2"], 70*70/(2*etaOhm), 1e-4)
		})
	}
}
