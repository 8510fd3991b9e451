package crosscheck_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/plimit/plimit/core/rules/calc/calctest"
)

// wantTopic checks a head table of Part 1. Each band is a list of "position,1 g SAR,10 g SAR", parted by "|".
func wantTopic(t *testing.T, want string, bands ...string) {
	t.Helper()
	var text strings.Builder
	text.WriteString("transmitter,band,antenna,exposure,power_dbm,tune_up_dbm,position,sar_1g_w_kg,sar_10g_w_kg\n")
	for i, rows := range bands {
		for row := range strings.SplitSeq(rows, "|") {
			fmt.Fprintf(&text, "WWAN,LTE B%d,A,head,23,23,%s\n", []int{2, 5, 7, 13}[i], row)
		}
	}
	got := strings.Join(topics(run(t, calctest.Files{"sar.csv": text.String()})), ", ")
	if got != want {
		t.Errorf("it asks %q, want %q, of %q", got, want, bands)
	}
}

func TestTheWorstFewAreNoGap(t *testing.T) {
	const (
		first  = "right cheek,0.51,|left cheek,0.41,"
		second = "right cheek,0.52,|left cheek,0.42,"
		other  = "right cheek,0.53,|right tilt,0.43,"
		tilts  = "|left tilt,0.2,|right tilt,0.3,"
	)
	wantTopic(t, "", first, second, other)
	wantTopic(t, "missing test", first+tilts, second+tilts, other)
}

func TestAMisspeltPosition(t *testing.T) {
	const rows = "left cheek,0.41,|left tilt,0.2,|right tilt,0.3,|%s,0.5,"
	wantTopic(t, "", fmt.Sprintf(rows, "Righttt Chek"))
	wantTopic(t, "misspelt position", fmt.Sprintf(rows, "Rigth Cheek"))
}

func TestTwoValuesMayMeetByChance(t *testing.T) {
	const first = "left cheek,0.412,0.21|right cheek,0.353,0.18"
	wantTopic(t, "", first, "left cheek,0.353,0.19|right cheek,0.412,0.23")
	wantTopic(t, "copied SAR", first, first)
}

func TestALowSARMustMatter(t *testing.T) {
	const rows = "left cheek,%g,|left tilt,0.05,|right cheek,0.3,|right tilt,0.1,"
	wantTopic(t, "", fmt.Sprintf(rows, 0.039))
	wantTopic(t, "low SAR", fmt.Sprintf(rows, 0.041))
	wantTopic(t, "", fmt.Sprintf(rows, 0.041), fmt.Sprintf(rows, 0.1))
	wantTopic(t, "low SAR", fmt.Sprintf(rows, 0.041), fmt.Sprintf(rows, 0.2))
}
