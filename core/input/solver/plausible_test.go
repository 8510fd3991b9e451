package solver_test

import (
	"math"
	"math/cmplx"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/plimit/plimit/core/fields/field"
	"github.com/plimit/plimit/core/input/solver"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/internal/examples"
	"github.com/plimit/plimit/internal/seeded"
)

const etaOhm = 376.730313668

// array is a row of exact dipoles along x, each steerDeg ahead of the last.
type array struct {
	count    int
	axis     field.Axis
	hz       float64
	steerDeg float64
}

func (a array) at(mm [3]float64) (sum field.Sample) {
	pitchMM := 299792458e3 / a.hz / 2
	for i := range a.count {
		offsetMM := mm
		offsetMM[field.X] -= (float64(i) - float64(a.count-1)/2) * pitchMM
		s := examples.Dipole(a.axis, offsetMM, a.hz, 1e-3)
		weight := cmplx.Rect(1, float64(i)*a.steerDeg*math.Pi/180)
		for k := range 3 {
			sum.E[k] += weight * s.E[k]
			sum.H[k] += weight * s.H[k]
		}
	}
	return sum
}

// square is 50 mm wide.
func square(normal field.Axis, atMM, stepMM float64) field.Grid {
	n := int(50/stepMM) + 1
	return field.Grid{Normal: normal, AtMM: atMM, U0MM: -25, V0MM: -25, StepUMM: stepMM, StepVMM: stepMM, NU: n, NV: n}
}

func planeOf(g field.Grid, at func(mm [3]float64) field.Sample) *field.Plane {
	p := &field.Plane{Grid: g, Samples: make([]field.Sample, g.NU*g.NV)}
	for n := range p.Samples {
		p.Samples[n] = at(g.PointMM(g.U().AtMM(n%g.NU), g.V().AtMM(n/g.NU)))
	}
	return p
}

// outcome names the errors and warnings, and the topics of the doubts.
func outcome(p *field.Plane) string { return outcomeIn("", p) }

func outcomeIn(band string, p *field.Plane) string {
	check, findings := solver.Inspect(p, band)
	var names []string
	for _, f := range findings {
		names = append(names, string(f.Severity))
	}
	for _, d := range check.Doubts {
		names = append(names, string(d.Topic))
	}
	return strings.Join(names, ", ")
}

func mapped(v *[3]complex128, change func(complex128) complex128) {
	for k := range v {
		v[k] = change(v[k])
	}
}

func times(factor complex128) func(complex128) complex128 {
	return func(c complex128) complex128 { return c * factor }
}

func realPart(c complex128) complex128  { return complex(real(c), 0) }
func magnitude(c complex128) complex128 { return complex(cmplx.Abs(c), 0) }

func rounded(format byte, digits int) func(complex128) complex128 {
	round := func(x float64) float64 {
		x, _ = strconv.ParseFloat(strconv.FormatFloat(x, format, digits, 64), 64)
		return x
	}
	return func(c complex128) complex128 { return complex(round(real(c)), round(imag(c))) }
}

// grouped is how a vector reads if its three real parts come first.
func grouped(v [3]complex128) [3]complex128 {
	return [3]complex128{
		complex(real(v[0]), real(v[1])), complex(real(v[2]), imag(v[0])), complex(imag(v[1]), imag(v[2])),
	}
}

type spoiler func(mm [3]float64, s *field.Sample)

func ofE(change func(complex128) complex128) spoiler {
	return func(_ [3]float64, s *field.Sample) { mapped(&s.E, change) }
}

func ofH(change func(complex128) complex128) spoiler {
	return func(_ [3]float64, s *field.Sample) { mapped(&s.H, change) }
}

func ofBoth(change func(complex128) complex128) spoiler {
	return func(_ [3]float64, s *field.Sample) {
		mapped(&s.E, change)
		mapped(&s.H, change)
	}
}

func zeroWhere(is func(xMM, yMM float64) bool) spoiler {
	return func(mm [3]float64, s *field.Sample) {
		if is(mm[field.X], mm[field.Y]) {
			*s = field.Sample{}
		}
	}
}

func spoilt(at func([3]float64) field.Sample, spoil spoiler) func([3]float64) field.Sample {
	return func(mm [3]float64) field.Sample {
		s := at(mm)
		spoil(mm, &s)
		return s
	}
}

var beam = array{count: 4, axis: field.Y, hz: 28e9, steerDeg: 60}

func TestEachFaultOfAFieldIsFound(t *testing.T) {
	const failed, maxwell, impedance = "error", string(field.Maxwell), string(field.Impedance)
	const zeros = string(field.ZeroPatch)
	turnedSnapshot := func(c complex128) complex128 { return rounded('g', 3)(realPart(c) * cmplx.Rect(1, 0.5)) }
	other := beam
	other.steerDeg = 0
	for name, c := range map[string]struct {
		spoil spoiler
		want  string
	}{
		"snapshot":        {ofBoth(realPart), failed},
		"turned snapshot": {ofBoth(turnedSnapshot), failed},
		"magnitudes":      {ofBoth(magnitude), failed},
		"real E":          {ofE(realPart), failed},
		"magnitude of H":  {ofH(magnitude), failed},
		"real Ez":         {func(_ [3]float64, s *field.Sample) { s.E[2] = realPart(s.E[2]) }, maxwell},
		"H grouped":       {func(_ [3]float64, s *field.Sample) { s.H = grouped(s.H) }, maxwell},
		"E grouped":       {func(_ [3]float64, s *field.Sample) { s.E = grouped(s.E) }, maxwell},
		"Hx for Hz":       {func(_ [3]float64, s *field.Sample) { s.H[0], s.H[2] = s.H[2], s.H[0] }, maxwell},
		"no normal parts": {func(_ [3]float64, s *field.Sample) { s.E[2], s.H[2] = 0, 0 }, maxwell},
		"another beam":    {func(mm [3]float64, s *field.Sample) { s.H = other.at(mm).H }, maxwell},
		"H conjugated":    {ofH(cmplx.Conj), maxwell},
		"H in quadrature": {ofH(times(1i)), maxwell},
		"H 3 dB down":     {ofH(times(1 / math.Sqrt2)), impedance},
		"H 1 dB down":     {ofH(times(0.89)), ""},
		"H in mA/m":       {ofH(times(1000)), impedance},
		"a patch":         {zeroWhere(func(x, y float64) bool { return math.Hypot(x, y) < 4 }), zeros},
		"a corner":        {zeroWhere(func(x, y float64) bool { return x > 18 && y > 18 }), zeros},
		"a lost line":     {zeroWhere(func(_, y float64) bool { return y == 1 }), zeros},
	} {
		for _, stepMM := range []float64{0.5, 1, 2} {
			got := outcome(planeOf(square(field.Z, 4, stepMM), spoilt(beam.at, c.spoil)))
			if got != c.want {
				t.Errorf("%s, step %g mm: got %q, want %q", name, stepMM, got, c.want)
			}
		}
	}
}

func TestALostMainComponentIsFound(t *testing.T) {
	for _, steerDeg := range []float64{0, 60, 120} {
		for _, axis := range []field.Axis{field.X, field.Y} {
			a := array{count: 4, axis: axis, hz: 28e9, steerDeg: steerDeg}
			for name, spoil := range map[string]spoiler{
				"E": func(_ [3]float64, s *field.Sample) { s.E[axis] = 0 },
				"H": func(_ [3]float64, s *field.Sample) { s.H[1-axis] = 0 },
			} {
				for _, stepMM := range []float64{1, 2} {
					if outcome(planeOf(square(field.Z, 4, stepMM), spoilt(a.at, spoil))) == "" {
						t.Errorf("dipoles along %s at %g°, step %g mm: %s is not missed", axis, steerDeg, stepMM, name)
					}
				}
			}
		}
	}
}

func TestAMisfitOnACoarseGridOnlyWarns(t *testing.T) {
	got := outcome(planeOf(square(field.Z, 4, 5.5), spoilt(beam.at, ofH(cmplx.Conj))))
	if got != "warning" {
		t.Errorf("got %q", got)
	}
}

func TestTheFittedFrequencyIsHeldToTheFiles(t *testing.T) {
	for hz, want := range map[float64]string{28e9: "", 16e9: "", 12e9: string(field.Maxwell)} {
		p := planeOf(square(field.Z, 4, 1), beam.at)
		p.FrequencyHz = hz
		got := outcome(p)
		if got != want {
			t.Errorf("%g Hz: got %q", hz, got)
		}
	}
}

func TestAnExportIsHeldToItsBand(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		a := beam
		a.steerDeg = rapid.Float64Range(-120, 120).Draw(t, "steer")
		own := rapid.SampledFrom([]string{"n258", "n261", "n260"}).Draw(t, "band")
		a.hz = map[string]float64{"n258": 24.3e9, "n261": 28.3e9, "n260": 37e9}[own]
		stepMM := rapid.Float64Range(0.7, 1.3).Draw(t, "step")
		g := square(field.Z, rapid.Float64Range(2, 10).Draw(t, "distance"), stepMM)
		for _, named := range []string{"n261", "n260"} {
			want := ""
			if (named == "n260") != (own == "n260") {
				want = string(field.OtherBand)
			}
			got := outcomeIn(named, planeOf(g, a.at))
			if got != want {
				t.Errorf("%s named %s gives %q", own, named, got)
			}
		}
	})
	stated := planeOf(square(field.Z, 4, 1), beam.at)
	stated.FrequencyHz = 26e9
	if outcomeIn("n261", stated) != string(field.OtherBand) || outcomeIn("n258", stated) != "" {
		t.Error("26 GHz is in n258, and not in n261")
	}
}

func TestAStepOfOverHalfAWavelengthRaisesNoMisfit(t *testing.T) {
	a := beam
	a.hz = 39e9
	for _, a.steerDeg = range []float64{0, 60, 120} {
		got := outcomeIn("n260", planeOf(square(field.Z, 4, 4), a.at))
		if got != "" {
			t.Errorf("steered by %g°: %q", a.steerDeg, got)
		}
	}
}

// paraxial is Ex = amplitude, Hy = Ex/ohm, and nothing else.
func paraxial(ohm complex128, amplitude func(xMM, yMM float64) complex128) func([3]float64) field.Sample {
	return func(mm [3]float64) field.Sample {
		e := amplitude(mm[field.X], mm[field.Y])
		return field.Sample{E: [3]complex128{e}, H: [3]complex128{0, e / ohm}}
	}
}

func TestTextbookFields(t *testing.T) {
	uniform := func(_, _ float64) complex128 { return 100 }
	gaussian := func(x, y float64) complex128 { return complex(100*math.Exp(-(x*x+y*y)/36), 0) }
	steered := func(x, y float64) complex128 { return gaussian(x, y) * cmplx.Rect(1, 0.3*x) }
	odd := func(x, y float64) complex128 { return steered(x, y) * complex(y/6, 0) }
	realEy := func(_ [3]float64, s *field.Sample) { s.E[1], s.H[0] = realPart(s.E[0]), -realPart(s.H[1]) }
	lagging := func(deg float64) complex128 { return cmplx.Rect(etaOhm, deg*math.Pi/180) }
	for name, c := range map[string]struct {
		at   func([3]float64) field.Sample
		want field.Topic
	}{
		"uniform":               {paraxial(etaOhm, uniform), ""},
		"Gaussian":              {paraxial(etaOhm, gaussian), ""},
		"Gaussian, 3 decimals":  {spoilt(paraxial(etaOhm, gaussian), ofBoth(rounded('f', 3))), ""},
		"steered Gaussian":      {paraxial(etaOhm, steered), ""},
		"a real Ey beside it":   {spoilt(paraxial(etaOhm, steered), realEy), field.OnePhase},
		"a line of symmetry":    {paraxial(etaOhm, odd), ""},
		"2.9 times 377 Ω":       {paraxial(2.9*etaOhm, uniform), ""},
		"3.1 times 377 Ω":       {paraxial(3.1*etaOhm, uniform), field.Impedance},
		"near field, 9 times":   {paraxial(9*lagging(70), uniform), ""},
		"near field, 11 times":  {paraxial(11*lagging(70), uniform), field.Impedance},
		"H lags 87°, cos 0.052": {paraxial(lagging(87), uniform), ""},
		"H lags 88°, cos 0.035": {paraxial(lagging(88), uniform), field.Reactive},
	} {
		got := outcome(planeOf(square(field.Z, 2, 1), c.at))
		if got != string(c.want) {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

// graded has steps that grow from the middle, to one and a half times the mean.
func graded(g field.Grid) field.Grid {
	lines := make([]float64, g.NU)
	for i := range lines {
		at := 2*float64(i)/float64(g.NU-1) - 1
		lines[i] = 25 * at * (1 + math.Abs(at)) / 2
	}
	g.Graded = &field.Grading{UMM: lines, VMM: lines}
	return g
}

// Whatever the grid and the rounding, an exact field raises nothing, and never shows the wrong convention.
func TestExactFieldsRaiseNothing(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		a := array{
			count:    rapid.IntRange(1, 8).Draw(t, "count"),
			axis:     field.Axis(rapid.IntRange(0, 2).Draw(t, "axis")),
			hz:       rapid.SampledFrom([]float64{24e9, 28e9, 39e9, 48e9}).Draw(t, "hz"),
			steerDeg: float64(15 * rapid.IntRange(-10, 10).Draw(t, "steer")),
		}
		stepMM := rapid.SampledFrom([]float64{1, 1.5, 2, 2.5, 3, 4, 5}).Draw(t, "step")
		normal := field.Axis(rapid.IntRange(0, 2).Draw(t, "normal"))
		atMM := rapid.SampledFrom([]float64{2, 3, 5, 10, 30}).Draw(t, "distance")
		if normal == field.X {
			atMM += 22 // beyond the longest array
		}
		g := square(normal, atMM, stepMM)
		if stepMM <= 2 && rapid.Bool().Draw(t, "graded") {
			g = graded(g)
		}
		p := planeOf(g, spoilt(a.at, ofBoth(rounded('g', rapid.IntRange(2, 7).Draw(t, "digits")))))
		original := slices.Clone(p.Samples)
		want := solver.Engineering
		if rapid.Bool().Draw(t, "physics") {
			want = solver.Physics
			p.Conjugate()
		}
		check, findings := solver.Inspect(p, "")
		// A grid that resolves neither the wave nor the near field may warn, and pass for exp(+jωt).
		isAliased := stepMM > min(299792458e3/a.hz/2, atMM)
		isMisread := check.Convention == -want && (!isAliased || check.Convention == solver.Physics)
		if len(findings) > 0 && !isAliased || result.HasError(findings) || len(check.Doubts) > 0 || isMisread {
			t.Fatal(check, findings)
		}
		if stepMM == 1 && check.Convention != want || check.Convention == want && !slices.Equal(p.Samples, original) {
			t.Fatal("the plane is not in exp(+jωt):", check)
		}
	})
}

// BenchmarkGuards is to be held against BenchmarkLoad, which has as many points, and against a phone's 59 × 53.
func BenchmarkGuards(b *testing.B) {
	for _, side := range []int{56, 101} {
		g := square(field.Z, 4, 1)
		g.NU, g.NV = side, side
		p := planeOf(g, beam.at)
		b.Run(strconv.Itoa(side), func(b *testing.B) {
			for b.Loop() {
				solver.Inspect(p, "")
			}
		})
	}
}
