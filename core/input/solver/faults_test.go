package solver

import (
	"fmt"
	"strings"
	"testing"

	"github.com/plimit/plimit/core/fields/field"
	"github.com/plimit/plimit/core/result"
)

// fault is files, and the first finding that they must give.
type fault struct {
	texts []string
	says  string
	line  int
}

func one(text string) []string { return []string{text} }

func checkFaults(t *testing.T, faults map[string]fault) {
	t.Helper()
	for name, want := range faults {
		findings := load(Options{}, want.texts...).Findings
		if len(findings) == 0 {
			t.Errorf("%s: no finding", name)
			continue
		}
		got := findings[0]
		isRight := strings.Contains(got.Message, want.says) && got.Line == want.line && got.Severity == result.Error
		if !isRight || got.Remedy == "" || got.File == "" {
			t.Errorf("%s: want the error %q on line %d, got %#v", name, want.says, want.line, findings)
		}
	}
}

func firstLines(text string, count int) string {
	return strings.Join(strings.SplitAfter(text, "\n")[:count], "")
}

func replaceLine(text string, line int, with func(string) string) string {
	lines := strings.Split(text, "\n")
	lines[line-1] = with(lines[line-1])
	return strings.Join(lines, "\n")
}

// withCell replaces the last cell of line 9.
func withCell(text string) []string {
	return one(replaceLine(plainCSV, 9, func(l string) string { return l[:strings.LastIndex(l, ",")+1] + text }))
}

func withSample(change func(x float64, s *field.Sample)) []string {
	return one(plainHeading + "\n" + rows(func(x, y, z float64, s field.Sample) string {
		change(x, &s)
		return fmt.Sprintf("%g,%g,%g,", x, y, z) + parts("%e,%e", ",", both(s)...)
	}))
}

func TestDamagedRowsAreNamedWithTheirLine(t *testing.T) {
	hfss := hfssFiles("", 1e-3)
	cutHFSS := []string{firstLines(hfss[0], 2+154), hfss[1]}
	damaged := replaceLine(plainCSV, 2, func(l string) string { return "#REF!" + l[2:] })
	checkFaults(t, map[string]fault{
		"cut mid-row":        {one(plainCSV[:len(plainCSV)-40]), "cut short", 169},
		"cut mid-number":     {one(plainCSV[:len(plainCSV)-5]), "cut short", 169},
		"cut between rows":   {one(firstLines(plainCSV, 160)), "9 points of the 12 × 14 grid are missing", 160},
		"cut at a grid line": {cutHFSS, "declares 168 points, and 154 follow", 156},
		"NaN":                {withCell("NaN"), "1 of 168 points hold an empty, NaN", 9},
		"empty cell":         {withCell(""), "1 of 168 points hold an empty, NaN", 9},
		"text":               {withCell("oops"), `"oops" is not a number`, 9},
		"accountant's minus": {withCell("(0.5)"), "is not a number", 9},
		"damaged first row":  {one(damaged), "neither a row", 2},
		"header alone":       {one(plainHeading + "\n"), "no field values", 1},
		"endless line":       {one(plainCSV + strings.Repeat("1", 3*MaxLineBytes)), "longer than", 170},
	})
}

func TestARowBeforeItsHeaderIsRefused(t *testing.T) {
	const row = "0 0 0\n"
	checkFaults(t, map[string]fault{
		"named columns":   {one(row + plainCSV), "comes before the header", 1},
		"HFSS near field": {one(row + nfdHead + nfdBlock("28GHz")), "comes before the header", 1},
		"HFSS":            {one(row + hfssFiles("", 1e-3)[0]), "real vector", 1},
		"COMSOL":          {one(row + comsolFile()), "text stands between the rows", 1},
		"Feko":            {one(row + fekoFile("E")), "no columns X, Y and Z", 1},
	})
}

func TestPointsThatMakeNoPlaneAreRefused(t *testing.T) {
	hfss := hfssFiles("", 1e-3)
	shiftedH := strings.NewReplacer("[-3mm", "[-2.5mm", "[8mm", "[8.5mm").Replace(hfssWithoutPoints("H"))
	zero := func(_ float64, s *field.Sample) { *s = field.Sample{} }
	fifthRow := strings.SplitAfter(plainCSV, "\n")[5]
	checkFaults(t, map[string]fault{
		"all zero":          {withSample(zero), "zero everywhere", 0},
		"E alone":           {hfss[:1], "H file is missing", 0},
		"H alone":           {hfss[1:], "holds H, and its E file is missing", 0},
		"two files":         {[]string{plainCSV, plainCSV}, "two files hold E", 0},
		"a point twice":     {one(plainCSV + fifthRow), "given twice", 170},
		"irregular":         {one(strings.Replace(plainCSV, "\n0,", "\n0.4,", 1)), "irregular", 44},
		"half a cell apart": {[]string{hfss[0], shiftedH}, "different grids", 0},
		"rows in mm":        {hfssFiles("", 1), "length unit is in doubt", 1},
		"volume":            {one(volume), "z from 2 to 3 mm in 2 planes", 0},
	})
}

func TestTheWrongExportIsRefusedByName(t *testing.T) {
	const poynting = "X, Y, Z, Complex Vector data \"Poynting\"\n0 0 0 1 1 1 1 1 1\n"
	const realVector = hfssBoxLine + "\nX, Y, Z, Vector data \"Vector_E\"\n0 0 0 1 1 1\n"
	const current = "x [mm] y [mm] z [mm] KxRe [A/m] KxIm [A/m]\n0 0 0 1 1\n"
	magnitudes := "x_mm,y_mm,z_mm," + names("abs(@)", ",", "E") + "\n0,0,0,1,1,1\n"
	checkFaults(t, map[string]fault{
		"no unit":            {one(strings.ReplaceAll(plainCSV, "_mm", "")), "does not give the unit", 2},
		"phase without unit": {script("@_mag,@_phase", "%g,%g", ",", same), "degrees or radians", 1},
		"magnitude alone":    {one(magnitudes), "without its phase", 1},
		"decibels":           {script("@_re [dBV/m],@_im", "%g,%g", ",", same), "not understood", 1},
		"Poynting":           {one(poynting), "Poynting", 1},
		"real vector":        {one(realVector), "real vector", 2},
		"surface current":    {one(current), "surface current", 1},
		"spherical":          {one(strings.Replace(fekoFile("E"), "Cartesian", "Spherical", 1)), "spherical", 8},
	})
}

func TestImplausibleFieldsAreDoubted(t *testing.T) {
	inMilliamperes := func(_ float64, s *field.Sample) { s.H = [3]complex128{s.H[0] * 1e3, 0, s.H[2] * 1e3} }
	mirrored := func(x float64, s *field.Sample) { s.H = wave(-x).H }
	wantDoubt(t, load(Options{}, withSample(inMilliamperes)...), "far from the 377 Ω")
	wantDoubt(t, load(Options{}, withSample(mirrored)...), "Maxwell")
}

// wantDoubt wants one doubt that holds the words or, without words, none.
func wantDoubt(t *testing.T, export Export, says string) {
	t.Helper()
	if len(export.Findings) > 0 || len(export.Checks) != 1 {
		t.Fatalf("want %q, got %v", says, export.Findings)
	}
	doubts := export.Checks[0].Doubts
	if len(doubts) != min(len(says), 1) || says != "" && !strings.Contains(doubts[0].Found, says) {
		t.Errorf("want %q, got %v", says, doubts)
	}
}
