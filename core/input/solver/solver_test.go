package solver

import (
	"fmt"
	"io"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/plimit/plimit/core/fields/field"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/internal/seeded"
)

func filesOf(texts ...string) (files []File) {
	for i, text := range texts {
		open := func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(text)), nil }
		files = append(files, File{Name: "file" + strconv.Itoa(i), Open: open})
	}
	return files
}

func load(options Options, texts ...string) Export {
	return new(Reader).Load(filesOf(texts...), options)
}

func checkWave(t interface{ Fatalf(string, ...any) }, export Export) {
	if len(export.Planes) != 1 || len(export.Findings) > 0 || len(export.Checks[0].Doubts) > 0 {
		t.Fatalf("%d planes, foreign %v, findings %v", len(export.Planes), export.Foreign, export.Findings)
	}
	p := export.Planes[0]
	if !p.Same(field.Grid{Normal: field.Z, AtMM: 2, U0MM: -3, StepUMM: 1, StepVMM: 0.5, NU: nx, NV: ny}) {
		t.Fatalf("grid %+v", p.Grid)
	}
	for n, got := range p.Samples {
		want := wave(float64(n%nx) - 3)
		for k := range 3 {
			if !(cmplx.Abs(got.E[k]-want.E[k]) < 1e-3 && cmplx.Abs(got.H[k]-want.H[k]) < 3e-6) {
				t.Fatalf("sample %d is %v, want %v", n, got, want)
			}
		}
	}
}

func TestEveryLayoutGivesTheSameField(t *testing.T) {
	for name, texts := range layouts() {
		t.Run(name, func(t *testing.T) {
			checkWave(t, load(Options{LengthUnit: "cm"}, texts...))
		})
	}
}

func TestRowOrderChangesNothing(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		lines := slices.Collect(strings.Lines(plainCSV))
		rows := lines[1:]
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		random.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
		checkWave(t, load(Options{}, strings.Join(lines, "")))
	})
}

func TestFrequenciesComeInRisingOrder(t *testing.T) {
	var got []float64
	text := nfdHead + nfdBlock("2.83e+10") + nfdBlock("27.55GHz") + nfdBlock("27925 MHz")
	for _, p := range load(Options{}, text).Planes {
		got = append(got, math.Round(p.FrequencyHz/1e6))
	}
	if !slices.Equal(got, []float64{27550, 27925, 28300}) {
		t.Errorf("got %v MHz", got)
	}
}

var volume = plainCSV + strings.ReplaceAll(strings.TrimPrefix(plainCSV, plainHeading), ",2,0.0", ",3,0.0")

func TestAPlaneIsPickedFromAVolume(t *testing.T) {
	checkWave(t, load(Options{Plane: "z = 0.2cm"}, volume))
}

// quickly reads a row of one number, after another row.
func quickly(before, text string) (float64, bool) {
	f := rowFormat{
		numbers: make([]float64, 1), decimals: make([]uint8, 1), short: make([]shortNumber, 1),
		after: []byte{'\n'}, part: []part{whole}, separator: ',', point: '.',
	}
	f.quick([]byte(before+"\n"+strings.Repeat("7", padding)), 0)
	ok := f.quick([]byte(text+"\n"+strings.Repeat("7", padding)), 0) > 0
	return f.numbers[0], ok
}

// Each byte of a number is damaged in turn, after a sound row of the same form.
func TestQuickTrustsNoRowForTheOneBefore(t *testing.T) {
	for sound := range strings.FieldsSeq(
		"7 -12.5 1.2e+03 +1.234567e+05 -1.234567e-05 9.87654321E+00 -1.2345678901234567e+11",
	) {
		for at := range sound {
			for c := range 256 {
				text := sound[:at] + string([]byte{byte(c)}) + sound[at+1:]
				text, _, _ = strings.Cut(text, "\n")
				got, ok := quickly(sound, text)
				want, err := strconv.ParseFloat(strings.Trim(text, " \r"), 64)
				if ok && (err != nil || math.Abs(got-want) > 2e-15*math.Abs(want)) {
					t.Fatalf("%q: got %v, want %v, %v", text, got, want, err)
				}
			}
		}
	}
}

func TestQuickReadsWhatSolversWrite(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		value := rapid.Float64Range(1, 10).Draw(t, "digits")
		value *= math.Pow10(rapid.IntRange(-30, 5).Draw(t, "exponent"))
		value *= rapid.SampledFrom([]float64{1, -1}).Draw(t, "sign")
		formats := []string{"%.6e", "%.16e", "%.18e", "%19.8E", "%17.8g", "%+.3f", "%.0f"}
		text := fmt.Sprintf(rapid.SampledFrom(formats).Draw(t, "format"), value)
		want, _ := strconv.ParseFloat(strings.TrimSpace(text), 64)
		got, ok := quickly("", text)
		if !ok || math.Abs(got-want) > 1e-15*math.Abs(want) {
			t.Fatalf("%q: got %v, %v", text, got, ok)
		}
		again, ok := quickly(text, text)
		if !ok || again != got {
			t.Fatalf("%q: got %v in the first row, and %v in the second", text, got, again)
		}
	})
}

func FuzzQuickAgreesWithStrconv(f *testing.F) {
	seeds := []string{"1.5e-03", "-12.25", "1e+005", "+7", "0.00012345678901234567", "1.2e+:5", "-", "1e+"}
	for _, seed := range seeds {
		f.Add("2.5e+01", seed)
	}
	f.Add("1.234567890123e+00", "-9.876543210987e-12")
	f.Fuzz(func(t *testing.T, before, text string) {
		text, _, _ = strings.Cut(text, "\n")
		got, ok := quickly(before, text)
		if ok {
			want, err := strconv.ParseFloat(strings.Trim(text, " \r"), 64)
			if err != nil || math.Abs(got-want) > 2e-15*math.Abs(want) {
				t.Fatalf("%q: got %v, want %v, %v", text, got, want, err)
			}
		}
	})
}

func FuzzLoad(f *testing.F) {
	for _, texts := range layouts() {
		f.Add(texts[0][:1500], texts[len(texts)-1][:1500])
	}
	const rest = ",0,1,0,0,0,0,0,0,0,1,0,0,0\n"
	f.Add(plainHeading+"\n0,0"+rest+"0,1"+rest+"1,0"+rest+"1,1"+rest, "")
	for _, text := range smallShapes() {
		f.Add(text, "")
	}
	f.Add("0", "0\n\"X\" \"X\" HX\n0") // a row before the header
	f.Add("0\n% Model: a\n% Dimension: 3\n% x y z emw.Ex (V/m)\n0", "0\nIndex, X, Y, Z, Ex(real, imag)\n0")
	f.Fuzz(func(t *testing.T, first, second string) {
		Sniff([]byte(first))
		alone := load(Options{LengthUnit: "mm", Plane: "z=0"}, first)
		together := load(Options{}, first, second)
		for _, export := range []Export{alone, together} {
			if len(export.Planes) == 0 && len(export.Foreign) == 0 && !result.HasError(export.Findings) {
				t.Fatal("no plane, and no reason")
			}
			for _, p := range export.Planes {
				isRising := p.StepUMM > 0 && p.StepVMM > 0 && p.U().FinestMM() > 0 && p.V().FinestMM() > 0
				if len(p.Samples) != p.NU*p.NV || !isRising || math.IsNaN(p.PointMM(0, 0)[field.X]) {
					t.Fatalf("bad plane %+v", p.Grid)
				}
			}
		}
	})
}
