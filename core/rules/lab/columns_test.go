package lab

import (
	"testing"

	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/calc/calctest"
)

const gradedHead = gridHead + ",zoom_z_ratio,area_scan_sar_w_kg"

// The steps are those of FCC ID A3LSMA405FN section 4.2.
func TestGradedAndCoarseZoomGrids(t *testing.T) {
	for passes, fails := range map[string]string{
		"900,15,8,4,30,1.5,":    "900,15,8,4,30,1.51,",
		"900,15,8,5,30,1,":      "900,15,8,4.1,30,1.2,",
		"3500,12,5,3,28,1.5,":   "3500,12,5,3.1,28,1.5,",
		"4500,10,4,2.5,25,1.5,": "4500,10,4,2.6,25,1.5,",
		"5500,10,4,2,22,1.5,":   "5500,10,4,2.1,22,1.5,",
		"2450,12,8,5,30,,1.4":   "2450,12,8,5,30,,1.41",
		"3500,12,7,4,28,,1":     "3500,12,7.1,4,28,,1",
		"5500,10,5,2,22,,1":     "5500,10,5.1,2,22,,1",
	} {
		wantVerdict(t, gradedHead, passes, result.Pass)
		wantVerdict(t, gradedHead, fails, result.Fail)
	}
}

func wantVerdict(t *testing.T, head, row string, want result.Status) {
	t.Helper()
	got := check(t, head, row)["verdict"]
	if got != want {
		t.Errorf("%q is %s, want %s", row, got, want)
	}
}

func TestAZoomGridAbove6GHzIsNeverPassedUnasked(t *testing.T) {
	const head = "frequency_mhz,area_step_mm,zoom_step_mm,zoom_z_step_mm,zoom_volume_mm\n"
	unfit := []string{"6500,8,4.1,2,22", "6500,8,4,2.1,22", "6500,8,4,2,21", "6500,11,4,2,22", "6500,8,4,,"}
	for _, row := range unfit {
		wantVerdict(t, gridHead, row, result.Incomplete)
	}
	files := calctest.Files{"t": head + "6500,8,3.4,1.4,22\n"}
	out := calctest.Run(t, files, Calculation()).Out
	calctest.Row(t, out, "scan_grid", "verdict=incomplete")
	if len(out.Questions) != 1 {
		t.Fatalf("the questions are %v", out.Questions)
	}
	files["answers.csv"] = "question,seen,answer\n" + out.Questions[0].Row(out.Questions[0].Choices[0]) + "\n"
	calctest.Row(t, calctest.Run(t, files, Calculation()).Out, "scan_grid", "verdict=pass")
}

func TestColumnsThatDisagreeAreIncomplete(t *testing.T) {
	// 2π × 1900 MHz × ε₀ × 13.25 = 1.4005 S/m, and 1.4 is 5 % above 1.333.
	for _, c := range []struct{ head, agrees, disagrees string }{
		{lossHead + ",conductivity_s_m", "head,1900,40,13.25,1.40", "head,1900,40,13.25,1.52"},
		{tissueHead + ",target_conductivity_s_m", "head,1900,40,1.4,1.34", "head,1900,40,1.4,1.32"},
		{tissueHead + ",target_permittivity", "head,1900,40,1.4,40", "head,1900,40,1.4,53.3"},
		{budgetHead, "a,9,rectangular,1.732,1", "a,9,rectangular,2,1"},
		{budgetHead, "a,9,triangular,2.45,1", "a,9,u-shaped,1.73,1"},
	} {
		wantVerdict(t, c.head, c.agrees, result.Pass)
		wantVerdict(t, c.head, c.disagrees, result.Incomplete)
	}
}
