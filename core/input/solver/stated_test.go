package solver

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/plimit/plimit/core/fields/field"
)

func TestEAndHMustStateOneOrigin(t *testing.T) {
	cst, global, local := apart(cstText), hfssFiles("", 1e-3), hfssFiles(` CS: "side"`, 1e-3)
	commented := func(ofE, ofH string) []string {
		return []string{"# " + ofE + "\n" + cst[0], "# " + ofH + "\n" + cst[1]}
	}
	for _, c := range []struct {
		texts      []string
		e, h, says string
	}{
		{cst, "e-field (f=28) [AC1].txt", "h-field (f=28) [AC2].txt", "excitation"},
		{cst, "e-field (f=28) [1].txt", "h-field (f=28) [2].txt", "excitation"},
		{cst, "e-field [1].txt", "h-field [AC1].txt", "excitation"},
		{cst, "e [1[1,0]+2[1,90]].txt", "h [1[1,0]+2[1,45]].txt", "excitation"},
		{cst, "beam1/Port 1/E.txt", "beam1/Port 2/H.txt", "excitation"},
		{cst, "e-field (f=28) [AC1].txt", "h-field (f=28) [AC1].txt", ""},
		{cst, "e-field [1].txt", "h-field port01.txt", ""},
		{cst, "export1 E [V_m].txt", "export2 H [A_m].txt", ""},
		{[]string{local[0], global[1]}, "e", "h", "coordinate system"},
		{local, "e", "h", ""},
		{[]string{global[0], hfssFiles(` CS: "Global"`, 1e-3)[1]}, "e", "h", ""},
		{commented("FieldInRefCS: true", "FieldInRefCS: false"), "e", "h", "FieldInRefCS"},
		{commented("RefCSName: side", "date: today"), "e", "h", "coordinate system"},
		{commented("excitation: V", "excitation: H"), "e", "h", "excitation"},
		{commented("freq = 28 GHz", "freq = 39 GHz"), "e", "h", "frequency"},
		{commented("freq = 28 GHz", "freq = 28000 MHz"), "e", "h", ""},
		{commented("date: today", "date: yesterday"), "e", "h", ""},
		{one("# time_convention: exp(+jwt)\n" + plainCSV), "e", "", ""},
		{one("# time_convention: exp(-iwt)\n" + plainCSV), "e", "", "time convention"},
	} {
		files := filesOf(c.texts...)
		files[len(files)-1].Name = c.h
		files[0].Name = c.e
		t.Run(c.e+c.h, func(t *testing.T) { wantDoubt(t, new(Reader).Load(files, Options{}), c.says) })
	}
}

func TestAStatedPhasorIsRead(t *testing.T) {
	for comment, want := range map[string]Phasor{
		"# phasor: rms": RMS, "% Phasors = R.M.S.": RMS, "# values: RMS": RMS, "# phasor: peak value": Peak,
		"# values: complex": "",
	} {
		export := load(Options{}, comment+"\n"+plainCSV)
		checkWave(t, export)
		if export.Checks[0].Phasor != want {
			t.Errorf("%s: got %q", comment, export.Checks[0].Phasor)
		}
	}
	cst := apart(cstText)
	checkFaults(t, map[string]fault{
		"unknown":  {one("# phasor: average\n" + plainCSV), "not understood", 0},
		"disagree": {[]string{"# phasor: rms\n" + cst[0], "# phasor: peak\n" + cst[1]}, "other phasors", 0},
	})
}

// Even a uniform field is not taken from columns that could hold no phase.
func TestOneRealColumnAComponentIsNoField(t *testing.T) {
	uniform := func(cell string) string {
		return "x_mm,y_mm,z_mm,Ex,Ey,Ez,Hx,Hy,Hz\n" + rows(func(x, y, z float64, _ field.Sample) string {
			return fmt.Sprintf("%g,%g,%g", x, y, z) + strings.ReplaceAll(",377@,0@,0@,0@,1@,0@", "@", cell)
		})
	}
	checkFaults(t, map[string]fault{"real": {one(uniform("")), "one real number", 0}})
	wantDoubt(t, load(Options{}, uniform("+0j")), "")
}

func TestASnapshotOfAPlaneWaveIsDoubted(t *testing.T) {
	snapshot := func(x float64, s *field.Sample) {
		e := complex(100*math.Cos(x), 0)
		*s = field.Sample{E: [3]complex128{e}, H: [3]complex128{0, e / 377}}
	}
	wantDoubt(t, load(Options{}, withSample(snapshot)...), "changes sign")
}

func FuzzStatements(f *testing.F) {
	f.Add(`Grid Output Min: [0 0 0] Size: [1 1 0] CS: "side"`, "e [AC1].txt")
	f.Add("# phasor: rms\n% port=12", "port 3/h")
	f.Fuzz(func(_ *testing.T, head, name string) {
		r := Reader{head: headLines([]byte(head))}
		s, err := r.statementOf(name, labelsOf(r.head))
		if err == nil {
			new(inspection).compareStatements(s, &statement{file: "h [1]"})
		}
	})
}
