package proof

import (
	"math"
	"strings"
	"testing"

	"github.com/plimit/plimit/core/input/textgrid"
)

func FuzzRead(f *testing.F) {
	f.Add("Band\tTune-up (dBm)\tPower (dBm)\tScaling factor\tMeasured SAR (W/kg)\tReported SAR (W/kg)\tRatio\n" +
		"LTE B2\t23\t22\t1.26\t0.5\t0.63\t1.02\nBand\tHighest SAR (W/kg)\nLTE B2\t0.63\n")
	f.Add("Power (dBm)\tGain (numeric)\tDistance (cm)\tS (mW/cm2)\tLimit (mW/cm2)\n4±1\t2 (3dBi)\t20\t1.2×10-3\t1\n")
	f.Add("\t1\t2\t1+2 Sum\nX (mm)\tY (mm)\tDistance\tSPLSR\n0.1\t0.2\t0.3\t0.4\n")
	f.Add("Source\tTol (%)\tDist.\tDiv.\tci\tui (%)\nA\t4.0\tR\t√3\t1\t2.31\nCombined\t\t\t\t\t2.31\n")
	f.Add("Power: 14 dBm (25.12 mW)\nS = (25.12/5)*√2.4^2 - π = 1.5 mW\n")
	f.Fuzz(func(t *testing.T, text string) {
		s, _ := textgrid.Read("report.txt", []byte(strings.ToValidUTF8(text, "?")), nil)
		for _, table := range Read(&s).Tables {
			for _, cell := range table.Cells {
				if s.Text(cell.Place) == "" {
					t.Errorf("the cell at %v is empty", cell.Place)
				}
				if cell.Needs != "" {
					continue
				}
				_, low, high := cell.Evaluate()
				if math.IsNaN(low + high) {
					t.Errorf("%s is checked, but gives no number", cell.Text)
				}
			}
		}
	})
}
