package richtext_test

import (
	"strings"
	"testing"

	"github.com/plimit/plimit/core/input/richtext"
)

// runsOf reads runs parted by |. A run that starts with ~ is struck, with ^ raised, and with _ lowered.
func runsOf(notation string) []richtext.Run {
	var runs []richtext.Run
	for text := range strings.SplitSeq(notation, "|") {
		var run richtext.Run
		text, run.Struck = strings.CutPrefix(text, "~")
		switch {
		case strings.HasPrefix(text, "^"):
			text, run.Level = text[1:], richtext.Raised
		case strings.HasPrefix(text, "_"):
			text, run.Level = text[1:], richtext.Lowered
		}
		run.Text = text
		runs = append(runs, run)
	}
	return runs
}

func TestFlatten(t *testing.T) {
	for _, c := range []struct {
		runs, text, mark string
		struck           bool
	}{
		{"23.1|^2", "23.1", "2", false},
		{"LTE B7|^1", "LTE B7", "1", false},
		{"LTE B10|^1", "LTE B10", "1", false},
		{"Power (dBm|^2|)", "Power (dBm)", "2", false},
		{"Maximum|^2", "Maximum", "2", false},
		{"0.5|^Note |^1", "0.5", "Note 1", false},
		{"^a|Back|^b", "Back", "a,b", false},
		{"1|^a|2", "1 2", "a", false},
		{"PD (W/m|^2|)|^3", "PD (W/m²)", "3", false},
		{"PD (mW/cm|^2)", "PD (mW/cm²)", "", false},
		{"4cm|^2 |psPD", "4cm² psPD", "", false},
		{"W/m|^2, 1", "W/m²", "1", false},
		{"Wm|^−2", "Wm⁻²", "", false},
		{"W kg|^-1", "W kg⁻¹", "", false},
		{"1.2×10|^-3", "1.2×10^-3", "", false},
		{"1.2 x 10|^−|^3", "1.2 x 10^-3", "", false},
		{"1.2×10|^3", "1.2×10^3", "", false},
		{"S = 1 / (4π × 20|^2|)", "S = 1 / (4π × 20^2)", "", false},
		{"S = 0.52|^2", "S = 0.52", "2", false},
		{"10|^-3", "10^-3", "", false},
		{"23|^+1.0", "23^+1.0", "", false},
		{"2|^nd| scan", "2nd scan", "", false},
		{"^0.45", "0.45", "", false},
		{"SAR|_1g", "SAR1g", "", false},
		{"23.1|_2", "23.1 2", "", false},
		{"~1.9", "1.9", "", true},
		{"~1.9| 1.2", "1.2", "", true},
		{"~1.9| |^a", "1.9", "a", true},
		{"1|~ or |2", "1 2", "", true},
		{"1.2|~ ", "1.2", "", false},
		{"~", "", "", false},
	} {
		text, detail := richtext.Flatten(runsOf(c.runs))
		if text != c.text || detail.Mark != c.mark || detail.Struck != c.struck {
			t.Errorf("%s: got %q, %+v", c.runs, text, detail)
		}
	}
}

func FuzzFlatten(f *testing.F) {
	f.Add("PD (W/m|^2|)|^3|~old|_1g")
	f.Fuzz(func(t *testing.T, notation string) {
		text, detail := richtext.Flatten(runsOf(notation))
		if !detail.Struck && strings.Count(text+detail.Mark, "7") < strings.Count(notation, "7") {
			t.Fatalf("a digit is lost: %q, %+v", text, detail)
		}
	})
}
