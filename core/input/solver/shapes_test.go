package solver

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/plimit/plimit/core/fields/field"
	"github.com/plimit/plimit/internal/seeded"
)

// stepping starts at 0.
func stepping(stepsMM ...float64) []float64 {
	lines := []float64{0}
	for i, stepMM := range stepsMM {
		lines = append(lines, lines[i]+stepMM)
	}
	return lines
}

func evenLines(count int) []float64 { return stepping(slices.Repeat([]float64{1}, count-1)...) }

func level(u, v float64) vector { return vector{u, v, 2} }

// waveAt is the test wave off its plane too. It travels along (½, 0, √3/2).
func waveAt(at vector) field.Sample { return wave(at[0] + math.Sqrt(3)*(at[2]-2)) }

// surfaceRows writes the test wave at place(u, v), v fastest, with coordinates in a format.
func surfaceRows(linesU, linesV []float64, format string, place func(u, v float64) vector) (rows []string) {
	for _, u := range linesU {
		for _, v := range linesV {
			at := place(u, v)
			coordinates := fmt.Sprintf(strings.Repeat(format+",", 3), at[0], at[1], at[2])
			rows = append(rows, coordinates+parts("%.7g,%.7g", ",", both(waveAt(at))...)+"\n")
		}
	}
	return rows
}

func csvOf(rows ...[]string) string {
	return plainHeading + "\n" + strings.Join(slices.Concat(rows...), "")
}

// turned gives a plane that is turned about z, then about x, then about z again.
func turned(firstDeg, tiltDeg, lastDeg float64) func(u, v float64) vector {
	turn := func(a, b, deg float64) (float64, float64) {
		c := complex(a, b) * cmplx.Rect(1, deg*math.Pi/180)
		return real(c), imag(c)
	}
	return func(u, v float64) vector {
		x, y := turn(u-7, v+3, firstDeg)
		y, z := turn(y, 2, tiltDeg)
		x, y = turn(x, y, lastDeg)
		return vector{x, y, z}
	}
}

func smallShapes() []string {
	graded := stepping(1, 1.5, 2.5)
	return []string{
		csvOf(surfaceRows(graded, evenLines(3), "%g", level)),
		csvOf(surfaceRows(stepping(1, 2, 1, 1), evenLines(2), "%g", level)),
		csvOf(surfaceRows(graded, evenLines(3), "%.2f", turned(20, 30, 40))),
		csvOf(surfaceRows(evenLines(3), evenLines(3), "%g", turned(45, 0, 0))),
		csvOf(surfaceRows(evenLines(4), evenLines(2), "%g", func(u, v float64) vector { return vector{u, v, u * u} })),
		csvOf(surfaceRows(evenLines(2), evenLines(2), "(%g+0j)", level)),
	}
}

type fataler interface{ Fatalf(string, ...any) }

func onlyPlane(t fataler, export Export) *field.Plane {
	if len(export.Planes) != 1 || len(export.Findings) > 0 {
		t.Fatalf("%d planes, findings %#v", len(export.Planes), export.Findings)
	}
	return export.Planes[0]
}

// checkWaveAt holds each sample, taken back to the export's axes, to the wave at the place that the grid gives it.
func checkWaveAt(t fataler, p *field.Plane, slackMM float64) {
	frame := field.Frame{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}
	if p.Tilt != nil {
		frame = *p.Tilt
	}
	if vector(frame[0]).cross(frame[1]).dot(frame[2]) < 1-1e-9 {
		t.Fatalf("%v is not right-handed", frame)
	}
	for n, s := range p.Samples {
		want := waveAt(p.PointMM(p.U().AtMM(n%p.NU), p.V().AtMM(n/p.NU)))
		for k := range 3 {
			var e, h complex128
			for own := range 3 {
				e += s.E[own] * complex(frame[own][k], 0)
				h += s.H[own] * complex(frame[own][k], 0)
			}
			const voltsPerMM = 100 * 0.59 // the wave's amplitude times its wavenumber
			if !(max(cmplx.Abs(e-want.E[k]), 377*cmplx.Abs(h-want.H[k])) < voltsPerMM*slackMM) {
				t.Fatalf("sample %d is %v, want %v", n, s, want)
			}
		}
	}
}

func drawLines(r *rand.Rand) []float64 {
	stepsMM := slices.Repeat([]float64{1}, 4+r.IntN(30))
	if r.IntN(2) == 0 {
		for i := range stepsMM {
			stepsMM[i] = 1 + 0.8*r.Float64()*float64(i%3)
		}
		stepsMM[1] = 1.6
	}
	return stepping(stepsMM...)
}

func TestAnyFlatGridIsRead(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		r := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		angle := func() float64 {
			return []float64{0, 0, 45, 90, 30, 0.5, 360 * r.Float64(), 360 * r.Float64()}[r.IntN(8)]
		}
		linesU, linesV, place := drawLines(r), drawLines(r), turned(angle(), angle(), angle())
		format := []string{"%.1f", "%.2f", "%.4g", "%.6e"}[r.IntN(4)]
		rows := surfaceRows(linesU, linesV, format, place)
		r.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
		p := onlyPlane(t, load(Options{}, csvOf(rows)))
		checkWaveAt(t, p, 0.15)
		exact := onlyPlane(t, load(Options{}, csvOf(surfaceRows(linesU, linesV, "%.9g", place))))
		checkWaveAt(t, exact, 0.1)
		if len(p.Samples) != len(rows) || format == "%.6e" && !p.Same(exact.Grid) {
			t.Fatalf("got %s, want %s", Describe(p.Grid), Describe(exact.Grid))
		}
	})
}

func TestGradedLinesAreKeptExactly(t *testing.T) {
	for name, lines := range map[string][]float64{
		"smooth":          stepping(1.6, 1.3, 1, 0.8, 0.6, 0.6, 0.8, 1, 1.3, 1.6),
		"refined 2 : 1":   stepping(1, 1, 1, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 1, 1, 1),
		"a line put in":   stepping(1, 1, 1, 0.5, 0.5, 1, 0.5, 0.5, 1, 1, 1),
		"doubling":        stepping(2, 1, 0.5, 0.25, 0.25, 0.5, 1, 2),
		"a short last":    stepping(1, 1, 1, 1, 1, 1, 0.4),
		"a sheet of 17µm": stepping(1, 1, 1, 0.017, 1, 1, 1),
	} {
		p := onlyPlane(t, load(Options{}, csvOf(surfaceRows(lines, evenLines(9), "%v", level))))
		isNear := func(a, b float64) bool { return math.Abs(a-b) < 1e-12 }
		if p.Graded == nil || !slices.EqualFunc(p.Graded.UMM, lines, isNear) || p.Graded.VMM != nil || p.Tilt != nil {
			t.Errorf("%s: got %+v", name, p.Grid)
		}
		checkWaveAt(t, p, 1e-5)
	}
}

func TestAPlaneIsPickedFromAGradedVolume(t *testing.T) {
	lines := stepping(1.6, 1.3, 1, 0.8, 0.6, 0.6, 0.8)
	var rows []string
	for _, z := range []float64{1.2, 1.9371, 3} {
		rows = append(rows, surfaceRows(lines, lines, "%g", func(u, v float64) vector { return vector{u, v, z} })...)
	}
	checkWaveAt(t, onlyPlane(t, load(Options{Plane: "z=1.94"}, csvOf(rows))), 1e-5)
	findings := load(Options{Plane: "z=2"}, csvOf(rows)).Findings
	if len(findings) != 1 || !strings.Contains(findings[0].Message, "the nearest is at 1.9371 mm") {
		t.Error(findings)
	}
}

func TestLostPointsAreNoGrading(t *testing.T) {
	graded := stepping(1.6, 1.3, 1, 0.8, 0.6, 0.6, 0.8, 1, 1.3)
	for _, place := range []func(u, v float64) vector{level, turned(0, 30, 0), turned(20, 50, 70)} {
		without := func(lines []float64, from, to int) []string {
			return one(csvOf(slices.Delete(surfaceRows(lines, evenLines(10), "%.3f", place), from, to)))
		}
		checkFaults(t, map[string]fault{
			"a line":             {without(evenLines(12), 50, 60), "10 points of the", 111},
			"the second line":    {without(evenLines(12), 10, 20), "10 points of the", 111},
			"four lines":         {without(evenLines(12), 30, 70), "40 points of the", 81},
			"a hole":             {without(evenLines(12), 53, 56), "3 points of the", 118},
			"the end":            {without(evenLines(12), 113, 120), "7 points of the", 114},
			"a hole, graded":     {without(graded, 53, 56), "3 points of the", 98},
			"the end, if graded": {without(graded, 91, 100), "9 points of the", 92},
		})
	}
}

func TestWhatIsNoFlatGridIsRefusedAsSuch(t *testing.T) {
	surface := func(place func(u, v float64) vector) []string {
		return one(csvOf(surfaceRows(evenLines(20), evenLines(20), "%.5g", place)))
	}
	cylinder := surface(func(u, v float64) vector { return vector{200 * math.Sin(u/200), v, 200 * math.Cos(u/200)} })
	sphere := surface(func(u, v float64) vector { return vector{u, v, math.Sqrt(2500 - u*u - v*v)} })
	folded := surface(func(u, v float64) vector { return vector{min(u, 17), v, min(0, 17-u)} })
	sheared := surface(func(u, v float64) vector { return vector{u, v, 0.37*u + 0.61*v} })
	polar := surface(func(u, v float64) vector { return vector{(u + 1) * math.Cos(v/4), (u + 1) * math.Sin(v/4), 2} })
	line := surface(func(u, v float64) vector { return vector{}.plus(20*u+v, vector{1, 2, 3}) })
	checkFaults(t, map[string]fault{
		"cylinder": {cylinder, "curved or folded", 0},
		"sphere":   {sphere, "curved or folded", 0},
		"folded":   {folded, "curved or folded", 0},
		"sheared":  {sheared, "irregular", 2},
		"polar":    {polar, "irregular", 2},
		"line":     {line, "on one line", 401},
	})
	findings := load(Options{Plane: "z=199.5"}, cylinder...).Findings
	if len(findings) != 1 || !strings.Contains(findings[0].Message, "curved") {
		t.Errorf("a cylinder that is cut gives %v", findings)
	}
	onlyPlane(t, load(Options{Plane: "z=0"}, folded...))
}

func TestATitleThatStartsLikeNaNIsNoRow(t *testing.T) {
	checkWave(t, load(Options{}, "Nanjing lab\n"+plainCSV))
}

func TestCoordinatesMayBeWrittenAsComplexNumbers(t *testing.T) {
	for _, format := range []string{" (%.5e+0.00000e+00j)", `" (%g-0j)"`, "%g+0i"} {
		text := csvOf(surfaceRows(evenLines(9), evenLines(9), format, level))
		checkWaveAt(t, onlyPlane(t, load(Options{}, text)), 1e-5)
	}
	text := csvOf(surfaceRows(evenLines(9), evenLines(9), "(%g+0j)", level))
	checkFaults(t, map[string]fault{
		"imaginary": {one(strings.Replace(text, "(3+0j)", "(3+1e-9j)", 1)), "is complex", 5},
		"negative":  {one(strings.Replace(text, "(3+0j)", "(3)", 1)), "is not a number", 5},
	})
}
