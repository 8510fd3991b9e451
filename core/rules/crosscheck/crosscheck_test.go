package crosscheck_test

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/calc/calctest"
	"github.com/plimit/plimit/core/rules/exposure"
	"github.com/plimit/plimit/core/rules/lab"
	"github.com/plimit/plimit/core/rules/sarchar"
	"github.com/plimit/plimit/internal/seeded"
)

// places are the tests of a made-up phone, with the SAR of each as a share of the worst hotspot one.
var places = []struct {
	exposure, position string
	distanceMM         int
	share              float64
}{
	{"head", "left cheek", 0, 0.44}, {"head", "left tilt", 0, 0.23},
	{"head", "right cheek", 0, 0.68}, {"head", "right tilt", 0, 0.27},
	{"body-worn", "front", 15, 0.38}, {"body-worn", "back", 15, 0.56},
	{"hotspot", "front", 10, 0.6}, {"hotspot", "back", 10, 0.81},
	{"hotspot", "left", 10, 0.3}, {"hotspot", "bottom", 10, 1},
	{"extremity", "back", 0, 3.3}, {"extremity", "bottom", 0, 4.3},
}

// bands have their band, antenna, mode, channel, frequency, power and duty cycle; a tune-up limit; and a worst SAR.
var bands = []struct {
	setup          string
	tuneUpDBm, sar float64
}{
	{"LTE B66,A,QPSK,132322,1745,23.5,1:1", 24, 0.613},
	{"LTE B41,B,QPSK,40620,2593,23.6,63.3%", 24, 0.457},
	{"GSM850,A,GPRS 1 slot,190,836.6,32.6,1:8.3", 33, 0.389},
}

// phone gives the table of SAR Char or, with tune-up limits, that of Part 1. Each SAR is multiplied by a scatter.
func phone(isPartOne bool, scatter func() float64) calctest.Files {
	var rows strings.Builder
	rows.WriteString("band,antenna,mode,channel,frequency_mhz,power_dbm,duty_cycle," +
		"exposure,position,distance_mm,sar_1g_w_kg,sar_10g_w_kg")
	if isPartOne {
		rows.WriteString(",tune_up_dbm")
	}
	for _, b := range bands {
		for _, p := range places {
			sar := b.sar * p.share * scatter()
			fmt.Fprintf(&rows, "\n%s,%s,%s,%d,%.3f,%.3f", b.setup, p.exposure, p.position, p.distanceMM, sar, sar/2)
			if isPartOne {
				fmt.Fprintf(&rows, ",%g", b.tuneUpDBm)
			}
		}
	}
	files := calctest.Files{"sar.csv": rows.String() + "\n"}
	if !isPartOne {
		files["settings.csv"] = "setting,value\nsar_uncertainty_db,1\n"
	}
	return files
}

func none() float64 { return 1 }

func run(t testing.TB, files calctest.Files) *result.Results {
	t.Helper()
	return calctest.Run(t, files, sarchar.Calculation, exposure.Calculation, lab.Calculation()).Out
}

func topics(out *result.Results) (names []string) {
	for _, q := range out.Questions {
		names = append(names, q.Topic)
	}
	return names
}

// slip replaces a pattern in the SAR table, and may add a table. Its topic is empty if nothing is to be asked.
type slip struct{ name, pattern, with, table, topic string }

const (
	conducted = "band,mode,channel,power_dbm,tune_up_dbm\n"
	pmax      = "band,pmax_dbm\n"
)

var slipsOfBoth = []slip{
	{"nothing", "", "", "", ""},
	{"a cheek is missing", `.*B66.*right cheek.*\n`, "", "", "missing test"},
	{"a cheek is untested", `(B66.*right cheek,0),[\d.]+,[\d.]+`, "$1,-,-", "", ""},
	{"one ear is missing", `.*B66.*head,right.*\n`, "", "", "missing test"},
	{"no band has the right ear", `.*head,right.*\n`, "", "", ""},
	{"the back is missing", `.*B41.*worn,back.*\n`, "", "", "missing test"},
	{"the antenna's edge is missing", `.*B66.*hotspot,left.*\n`, "", "", "missing test"},
	{"another antenna's edge is missing", `.*B41.*hotspot,left.*\n`, "", "", ""},
	{"an edge has only its extremity test", `.*B41.*hotspot,bottom.*\n`, "", "", "missing test"},
	{"only the worst cases", `.*(left|tilt|front|t,back|y,back).*\n`, "", "", ""},
	{"a condition is missing", `.*B41.*,head.*\n`, "", "", "missing condition"},
	{"one power is higher", `23.5(.*hotspot,bottom)`, "23.9$1", "", "odd row"},
	{"two powers are higher", `23.5(.*hotspot,b)`, "23.9$1", "", "odd row"},
	{"one power is a little higher", `23.5(.*hotspot,bottom)`, "23.7$1", "", ""},
	{"one power is lower", `23.5(.*hotspot,bottom)`, "23.1$1", "", ""},
	{"the conducted power is lower", "", "", conducted + "LTE B66,QPSK,132322,23.1,24\n", "conducted power"},
	{"the conducted power agrees", "", "", conducted + "LTE B66,QPSK,132322,23.4,24\n", ""},
	{"another channel is lower", "", "", conducted + "LTE B66,QPSK,132072,23.1,24\n", ""},
	{"1 g is 10 g", `0.613,0.306`, "0.306,0.306", "", "1 g and 10 g"},
	{"a decimal of both", `0.613,0.306`, "0.061,0.031", "", "low SAR"},
	{"a third of both", `0.613,0.306`, "0.204,0.102", "", ""},
	{"a decimal of a cheek", `0.417,0.208`, "0.042,0.021", "", "low SAR"},
	{"a decimal of 10 g", `2.636,1.318`, "2.636,0.132", "", "1 g and 10 g"},
	{"a row is pasted", `0.613,0.306`, "0.497,0.248", "", "copied SAR"},
	{"a farther row is pasted", `0.497,0.248`, "0.343,0.172", "", "copied SAR"},
	{"another band's frequency", `1745`, "1880", "", "band and frequency"},
	{"another band's channel", `132322`, "18900", "", "band and frequency"},
	{"a downlink channel", `132322`, "66786", "", ""},
	{"hotspot is too far", `(B66.*hotspot,bottom),10`, "$1,15", "", "test position"},
	{"a cheek on the body", `(B66.*)head,right cheek`, "${1}hotspot,right cheek", "", "test position"},
}

var slipsOfLimits = []slip{
	{"TDD at 100 %", `63.3%`, "1:1", "", "frame-averaged power"},
	{"TDD at its frame-averaged Pmax", `63.3%`, "1:1", pmax + "LTE B41,23.5\n", ""},
	{"TDD above its frame-averaged Pmax", `63.3%`, "1:1", pmax + "LTE B41,22\n", "frame-averaged power"},
	{"TDD above configuration 0", `63.3%`, "83.3%", "", "duty cycle"},
	{"the duty cycle of two slots", `1:8.3`, "1:4.15", "", "duty cycle"},
	{"one slot in eight", `1:8.3`, "1:8", "", ""},
	{"transposed digits", `23.5`, "32.5", "", "power class"},
	{"the worst edge has no extremity test", `.*B66.*extremity,bottom.*\n`, "", "", "missing test"},
	{"a small uncertainty", "", "", "setting,value,band\nsar_uncertainty_db,0.2,LTE B66\n", "SAR uncertainty"},
	{"the least uncertainty", "", "", "setting,value,band\nsar_uncertainty_db,0.3,LTE B66\n", ""},
}

var slipsOfReportedSAR = []slip{
	{"one tune-up limit is lower", `(B66.*hotspot,bottom.*),24`, "$1,23.7", "", "odd row"},
	{"one row is at reduced power", `23.5(.*hotspot,left.*),24`, "21.5$1,22", "", ""},
	{"a stale tune-up limit", "", "", conducted + "LTE B66,QPSK,132322,23.5,25\n", "tune-up limit"},
	{"a higher power state is listed", "", "", conducted + "LTE B66,QPSK,132322,24.5,25\n", ""},
	{"the tune-up limit is the power", `(B41.*),24\n`, "$1,23.6\n", "", "tune-up limit"},
	{"a listed band has no SAR", "", "", conducted + "LTE B7,QPSK,21100,23.5,24\n", "missing band"},
	{"a listed band lies within a tested one", "", "", conducted + "LTE B4,QPSK,20175,23.5,24\n", ""},
	{"TDD below its duty cycle", `63.3%`, "31.7%", "", "highest duty cycle"},
	{"an extremity needs no test", `.*B66.*extremity,bottom.*\n`, "", "", ""},
}

func (s slip) check(t *testing.T, isPartOne bool) {
	t.Helper()
	files := phone(isPartOne, none)
	sound := files["sar.csv"]
	if s.pattern != "" {
		files["sar.csv"] = regexp.MustCompile(s.pattern).ReplaceAllString(sound, s.with)
		if files["sar.csv"] == sound {
			t.Fatal("the pattern changes nothing")
		}
	}
	if s.table != "" {
		files["other.csv"] = s.table
	}
	out := run(t, files)
	asked := topics(out)
	if s.topic == "" && asked != nil || s.topic != "" && !slices.Contains(asked, s.topic) {
		t.Fatalf("asked %q, want %q: %v", asked, s.topic, out.Findings)
	}
	if s.topic == "" {
		return
	}
	if countOpen(out) == 0 {
		t.Error("no result is incomplete")
	}
	answered := maps.Clone(files)
	answered["answers.csv"] = result.AnswerHeader + "\n"
	for _, q := range out.Questions {
		answered["answers.csv"] += q.Row(q.Choices[0]) + "\n"
	}
	out = run(t, answered)
	if topics(out) != nil || countOpen(out) > 0 && s.name != "a cheek on the body" {
		t.Errorf("the answers do not settle it: %v", out.Findings)
	}
}

func countOpen(out *result.Results) int {
	return len(calctest.Find(out, "sar_char", "status=incomplete")) +
		len(calctest.Find(out, "highest_sar", "verdict=incomplete"))
}

func TestSlipsInSARChar(t *testing.T) {
	for _, s := range slices.Concat(slipsOfBoth, slipsOfLimits) {
		t.Run(s.name, func(t *testing.T) { s.check(t, false) })
	}
}

func TestSlipsInReportedSAR(t *testing.T) {
	for _, s := range slices.Concat(slipsOfBoth, slipsOfReportedSAR) {
		t.Run(s.name, func(t *testing.T) { s.check(t, true) })
	}
}

func TestAGapReachesOnlyItsOwnResults(t *testing.T) {
	files := phone(false, none)
	files["sar.csv"] = regexp.MustCompile(`.*B66.*right cheek.*\n`).ReplaceAllString(files["sar.csv"], "")
	out := run(t, files)
	calctest.Row(t, out, "sar_char", "band=LTE B66;status=incomplete")
	calctest.Row(t, out, "sar_char", "band=GSM850;status=ok")
	calctest.Row(t, out, "sar_plimit", "band=LTE B66;position=left cheek;status=ok")
}

func TestOneBandWithAnothersValues(t *testing.T) {
	const head = "band,exposure,position,power_dbm,duty_cycle,sar_1g_w_kg\n"
	for other, want := range map[string][]string{"LTE B7": {"copied SAR"}, "LTE B4": nil} {
		rows := "BAND,body-worn,front,23,1:1,0.412\nBAND,body-worn,back,23,1:1,0.653\n"
		text := head + strings.ReplaceAll(rows, "BAND", "LTE B66") + strings.ReplaceAll(rows, "BAND", other)
		got := topics(run(t, calctest.Files{"sar.csv": text}))
		if !slices.Equal(got, want) {
			t.Errorf("beside %s it asks %q", other, got)
		}
	}
}

func TestAColumnSortedAlone(t *testing.T) {
	text := "band,exposure,position,power_dbm,duty_cycle,sar_1g_w_kg\n"
	for i := range 12 {
		text += fmt.Sprintf("LTE B%d,head,%s,23,1:1,%.3f\n", 2+i/4, places[i%4].position, 0.3+0.004*float64(i*i))
	}
	got := topics(run(t, calctest.Files{"sar.csv": text}))
	if !slices.Equal(got, []string{"sorted SAR"}) {
		t.Errorf("it asks %q", got)
	}
}

func TestASoundPhoneRaisesNothing(t *testing.T) {
	seeded.Check(t, func(rt *rapid.T) {
		level := rapid.Float64Range(0.05, 2).Draw(rt, "level")
		// No two positions of one condition can then have the same SAR.
		scatter := func() float64 { return level * rapid.Float64Range(0.93, 1.07).Draw(rt, "scatter") }
		out := run(t, phone(rapid.Bool().Draw(rt, "Part 1"), scatter))
		if topics(out) != nil {
			rt.Fatal(out.Findings)
		}
	})
}

func TestARepeatWithBothValuesOfItsOriginalIsAsked(t *testing.T) {
	const rows = "band,exposure,position,power_dbm,tune_up_dbm,duty_cycle,sar_1g_w_kg,sar_10g_w_kg,repeat\n" +
		"LTE B2,body,back,23,23,1:1,0.842,0.451,\nLTE B2,body,back,23,23,1:1,0.842,%s,1\n"
	for tenGrams, questions := range map[string]int{"0.451": 1, "0.452": 0} {
		out := run(t, calctest.Files{"sar.csv": fmt.Sprintf(rows, tenGrams)})
		if len(out.Questions) != questions {
			t.Errorf("%s gives %v", tenGrams, out.Questions)
		}
	}
}

func TestMissingTiltsNeedTwoBandsThatHaveThem(t *testing.T) {
	withoutTilts := func(bands string) *result.Results {
		files := phone(false, none)
		files["sar.csv"] = regexp.MustCompile("(?m)^(?:"+bands+").*\n").ReplaceAllString(files["sar.csv"], "")
		return run(t, files)
	}
	if len(withoutTilts("LTE B41.*tilt").Questions) != 1 || withoutTilts("LTE B41.*tilt|GSM").Questions != nil {
		t.Error("want a question beside two bands, and none beside one")
	}
}
