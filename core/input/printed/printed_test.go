package printed

import (
	"math"
	"strings"
	"testing"

	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/textgrid"
)

func TestTitles(t *testing.T) {
	for text, want := range map[string]struct {
		Words
		unit   string
		stated int
	}{
		"Maximu m peak output power (dBm)":   {Max | Power, "dBm", 0},
		"S (mW / cm2 )":                      {0, "mW/cm²", 0},
		"Power Density at 20 cm (mW/cm )":    {Density, "mW/cm²", 1},
		"OutputPower(W)":                     {Power, "W", 0},
		"Separa tion (KHz)":                  {Distance, "kHz", 0},
		"Power Drift (dB)":                   {Drift, "dB", 0},
		"Σ 1-g SAR (mW/g)":                   {Sum | OneGram | SAR, "mW/g", 0},
		"Δσ (%)":                             {Deviation | Conductivity, "%", 0},
		"Necessary calibration":              {0, "", 0},
		"Normalized to 1W from 250mW (W/kg)": {Normalized, "W/kg", 2},
	} {
		got := ReadTitle(text)
		if got.Words != want.Words || got.Unit.Name != want.unit || len(got.Stated) != want.stated {
			t.Errorf("%q is %+v", text, got)
		}
	}
}

func TestFigures(t *testing.T) {
	reader := figureReader{style: numeric.Style{Mark: '.'}, known: map[string][]Figure{}}
	for text, want := range map[string][]float64{
		"4 ± 1": {5}, "-2dBm to 0dBm": {0}, "2402-2480": {2480}, "23 +1/-2": {24}, "41.5 ± 5%": {41.5},
		"1.2×10-3": {0.0012}, "1.2 x 10⁻³": {0.0012}, "1.2E-03": {0.0012}, "√4": {2}, "1:4": {0.25}, "−0.5": {-0.5},
		"2.35 (3.71dBi)": {2.35, 3.71}, "10/10.0": {10, 10}, "5mm": {5}, "0.61 (Note 1)": {0.61},
		"802.11b": nil, "2026-02-27": nil, "1st": nil, "E.2.1": nil, "20M": nil, "1g": nil,
	} {
		got := reader.read(text)
		if len(got) != len(want) {
			t.Errorf("%q gives %+v", text, got)
			continue
		}
		for i := range got {
			if math.Abs(got[i].Value-want[i]) > 1e-12 {
				t.Errorf("%q gives %+v", text, got)
			}
		}
	}
}

func read(text string) *Document {
	s, _ := textgrid.Read("report.txt", []byte(strings.ToValidUTF8(text, "?")), nil)
	return Read(&s)
}

func TestATableOfTextGoesOnUnderItsRepeatedHeader(t *testing.T) {
	const header = "Band\tPower (dBm)\tSAR (W/kg)\n"
	d := read("Head\n" + header + "B2\t23,1\t0,50\n" + header + "B7\t22,0\t0,40\n0,30\tB7\tnone given\n")
	table := d.Tables[0]
	if table.Caption != "Head" || len(table.Rows) != 3 || table.Rows[1].Cells[2].Value != 0.4 {
		t.Fatalf("%+v", table)
	}
	if table.Rows[1].Misfit || !table.Rows[2].Misfit {
		t.Error("only the last row has slipped")
	}
}

func TestAFormStartsAgainAtARepeatedLabel(t *testing.T) {
	d := read("Power: 10 dBm\nGain: 2 dBi\nPower: 12 dBm\nGain: 3 dBi\n")
	if len(d.Tables) != 2 || d.Tables[1].Rows[0].Cells[1].Value != 3 || d.Tables[1].Columns[0].Unit.Name != "dBm" {
		t.Errorf("%+v", d.Tables)
	}
}

func FuzzRead(f *testing.F) {
	f.Add("Power (dBm/mW)\tGain\n10/10.0\t2.35 (3.71dBi)\n4 ± 1\t1.2×10-3\nDistance: 20 cm\n")
	f.Fuzz(func(t *testing.T, text string) {
		for _, table := range read(text).Tables {
			for _, row := range table.Rows {
				if len(row.Cells) != len(table.Columns) {
					t.Fatalf("line %d has %d cells under %d titles", row.Line, len(row.Cells), len(table.Columns))
				}
			}
		}
	})
}
