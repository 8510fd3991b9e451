package engine_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/plimit/plimit/core/fields/field"
	"github.com/plimit/plimit/core/rules/calc/calctest"
)

var channelNames = []string{"low", "mid", "high"}

// fourPairs has beams 0 to 3 and their partners, and no two exports alike.
func fourPairs() map[string]string {
	files := pair(100)
	files["codebook.csv"] = "band,beam,module,paired_with\n"
	for i := range 8 * 6 {
		beam, plane := i/6%4+i/24*128, i%6
		if plane == 0 {
			files["codebook.csv"] += fmt.Sprintf("n261,%d,0,%d\n", beam, beam^128)
		}
		name := fmt.Sprintf("n261_beam%d_%s_%s_2mm.csv", beam, channelNames[plane/2], []string{"back", "top"}[plane%2])
		files[name] = wave(100+float64(i)/10, 16, 16)
	}
	return files
}

// overwrite gives each file with one word in its name the content of that with another.
func overwrite(files map[string]string, word, from string) {
	for name := range files {
		if strings.Contains(name, word) {
			files[name] = files[strings.Replace(name, word, from, 1)]
		}
	}
}

func TestOneBeamsExportsUnderAnothersNameAreAskedAbout(t *testing.T) {
	files := fourPairs()
	_, out := open(t, filesOf(files))
	wantQuestion(t, out, "")

	overwrite(files, "beam2_", "beam3_")
	_, out = open(t, filesOf(files))
	wantQuestion(t, out, "equal beams")
	calctest.Row(t, out, "pd_char", "beam=2;beam2=130;status=incomplete")
	calctest.Row(t, out, "pd_char", "beam=130;beam2=;status=ok")

	overwrite(files, "beam130_", "beam131_") // a codebook may hold a pair twice
	_, out = open(t, filesOf(files))
	wantQuestion(t, out, "")
}

func TestOneChannelsExportsUnderAnothersNameAreAskedAbout(t *testing.T) {
	files := fourPairs()
	overwrite(files, "_high_", "_mid_")
	_, out := open(t, filesOf(files))
	wantQuestion(t, out, "equal channels")
	_, out = open(t, append(filesOf(files), answered(out)))
	calctest.Row(t, out, "pd_char", "beam=2;beam2=;status=ok")
}

// crossWave is wave, polarized along y.
func crossWave(eVM float64) string {
	text, _, _ := strings.Cut(wave(eVM, 16, 16), "\n")
	for i := range 16 * 16 {
		text += fmt.Sprintf("\n%d,%d,2,0,0,%g,0,0,0,%.12g,0,0,0,0,0", i/16*2, i%16*2, eVM, -eVM/etaOhm)
	}
	return text + "\n"
}

func TestSlipsInPortsAndWeightsAreAskedAbout(t *testing.T) {
	const header = "beam,port,amplitude,phase_deg\n"
	const sound = header + "0,1,1,0\n0,2,1,70\n128,3,1,0\n128,4,0.5,70\n"
	for _, c := range []struct {
		topic    field.Topic
		weights  string
		secondVM float64
	}{
		{"", sound, 61},
		{"", strings.ReplaceAll(sound, "70", "20"), 61},
		{"", strings.ReplaceAll(sound, "70", "22.5"), 61},
		{field.Phases, strings.ReplaceAll(sound, "70", "1.22"), 61},
		{field.Amplitudes, strings.Replace(sound, "128,3,1", "128,3,0.99", 1), 61},
		{field.MixedPorts, header + "0,1,1,0\n0,3,1,70\n128,2,1,0\n128,4,1,70\n", 61},
		{field.EqualPorts, sound, 60},
		{field.Feeds, strings.Replace(sound, "0,2,1,70\n", "", 1), 61},
	} {
		files := pair(100)
		for name := range files {
			if strings.HasPrefix(name, "n261") {
				delete(files, name)
			}
		}
		files["weights.csv"] = c.weights
		files["codebook.csv"] = "band,beam,module,paired_with,feeds\nn261,0,0,128,2\nn261,128,0,0,2\n"
		for port, text := range []string{wave(60, 16, 16), wave(c.secondVM, 16, 16), crossWave(62), crossWave(63)} {
			for _, channel := range channelNames {
				files[fmt.Sprintf("n261_module0_port%d_%s_back_2mm.csv", port+1, channel)] = text
			}
		}
		_, out := open(t, filesOf(files))
		wantQuestion(t, out, c.topic)
		if c.topic != "" {
			calctest.Row(t, out, "pd_char", "beam=0;beam2=128;status=incomplete")
		}
		_, out = open(t, append(filesOf(files), answered(out)))
		calctest.Row(t, out, "pd_char", "beam=0;beam2=128;status=ok")
	}
}

func TestAWindowAboveTheFCCsIsAskedAbout(t *testing.T) {
	for settings, topic := range map[string]field.Topic{
		"averaging_area_cm2,4.5\n": "averaging_area_cm2", "averaging_area_cm2,1\n": "",
		"averaging_area_cm2,4.5\npd_limit_w_m2,10\n": "",
	} {
		files := pair(100)
		files["settings.csv"] += settings
		_, out := open(t, filesOf(files))
		wantQuestion(t, out, topic)
	}
}

// The ports' own fields are orthogonal, along x and y, or opposed.
func TestAPortThatWasLeftOnIsAskedAbout(t *testing.T) {
	export := func(xVM, yVM float64) string {
		text, _, _ := strings.Cut(wave(1, 16, 16), "\n")
		for i := range 16 * 16 {
			text += fmt.Sprintf("\n%d,%d,2,%g,0,%g,0,0,0,%.9g,0,%.9g,0,0,0",
				i/16*2, i%16*2, xVM, yVM, -yVM/etaOhm, xVM/etaOhm)
		}
		return text + "\n"
	}
	for leftOnVM, topic := range map[float64]field.Topic{0: "", 60: field.PortLeftOn} {
		files := map[string]string{
			"weights.csv":                 "beam,port,amplitude,phase_deg\n0,1,1,0\n0,2,1,0\n0,3,1,0\n0,4,1,90\n",
			"n261_port1_mid_back_2mm.csv": export(60, 0),
		}
		for i, yVM := range []float64{61, -62, 63} {
			files[fmt.Sprintf("n261_port%d_mid_back_2mm.csv", i+2)] = export(leftOnVM, yVM)
		}
		_, out := open(t, filesOf(files))
		wantQuestion(t, out, topic)
	}
}

func TestASolversOwnPSPDIsHeldToItsExports(t *testing.T) {
	for belowDB, status := range map[float64]string{1.9: "ok", 2.1: "incomplete"} {
		files := pair(100)
		files["validation.csv"] = fmt.Sprintf("band,beam,surface,channel,measured_pd_w_m2,simulated_pd_w_m2\n"+
			"n261,0,back,mid,6,%.4f\n", 100*100/(2*etaOhm)/math.Pow(10, belowDB/10))
		_, out := open(t, filesOf(files))
		calctest.Row(t, out, "pd_char", "beam=0;beam2=;status="+status)
	}
}
