package pspd

import (
	"errors"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/plimit/plimit/core/fields/field"
	"github.com/plimit/plimit/internal/seeded"
)

func gradedGrid(u, v []float64) field.Grid {
	g := field.Grid{Normal: field.Z, U0MM: u[0], V0MM: v[0], NU: len(u), NV: len(v)}
	g.StepUMM, g.StepVMM = (u[g.NU-1]-u[0])/float64(g.NU-1), (v[g.NV-1]-v[0])/float64(g.NV-1)
	g.Graded = &field.Grading{UMM: u, VMM: v}
	return g
}

// randomLines run from −halfMM to a little beyond halfMM.
func randomLines(r *rand.Rand, halfMM, finestMM, coarsestMM float64) []float64 {
	lines := []float64{-halfMM}
	for atMM := -halfMM; atMM < halfMM; lines = append(lines, atMM) {
		atMM += finestMM + r.Float64()*(coarsestMM-finestMM)
	}
	return lines
}

// gradedWave travels along +z, with the given PD.
func gradedWave(u, v []float64, wm2 func(u, v float64) float64) *field.Plane {
	p := &field.Plane{Grid: gradedGrid(u, v)}
	for n := range p.NU * p.NV {
		e := complex(math.Sqrt(2*eta*wm2(u[n%p.NU], v[n/p.NU])), 0)
		p.Samples = append(p.Samples, field.Sample{E: [3]complex128{e, 0, 0}, H: [3]complex128{0, e / eta, 0}})
	}
	return p
}

func gaussian(centre Point, sigmaMM float64) func(u, v float64) float64 {
	return func(u, v float64) float64 {
		return math.Exp(-math.Pow(math.Hypot(u-centre.U, v-centre.V)/sigmaMM, 2) / 2)
	}
}

// literalEdges lie halfway between lines, and half a step beyond the outermost.
func literalEdges(lines []float64) []float64 {
	last := len(lines) - 1
	edges := []float64{1.5*lines[0] - lines[1]/2}
	for i := range last {
		edges = append(edges, (lines[i]+lines[i+1])/2)
	}
	return append(edges, 1.5*lines[last]-lines[last-1]/2)
}

// literalShares cuts a window with each cell in turn.
func literalShares(u, v []float64, shape Shape, areaCM2, deg float64, centre Point) (shares []float64) {
	outline := Outline(shape, areaCM2, deg)
	for j := range len(v) - 1 {
		strip := clipBetween(outline, Point{V: 1}, v[j]-centre.V, v[j+1]-centre.V)
		for i := range len(u) - 1 {
			low := Point{U: u[i] - centre.U, V: v[j] - centre.V}
			high := Point{U: u[i+1] - centre.U, V: v[j+1] - centre.V}
			var sharedMM2 float64
			if shape == Circle {
				sharedMM2 = discInRectangle(reachMM(Circle, areaCM2), low, high)
			} else {
				sharedMM2 = polygonArea(clipBetween(strip, Point{U: 1}, low.U, high.U))
			}
			shares = append(shares, sharedMM2/(100*areaCM2))
		}
	}
	return shares
}

// literalGraded evaluates the definition at each of the centres, at every rotation and phase.
func literalGraded(a, b *field.Plane, o Options, areaCM2 float64, centresU, centresV []float64) float64 {
	var densities [][]float64
	for deg := 0.0; deg == 0 || deg < 360 && b != nil; deg += o.PhaseStepDeg {
		density := make([]float64, len(a.Samples))
		for n := range density {
			density[n] = literalQuantity(added(a, b, n, deg), a.Normal, o)
		}
		densities = append(densities, density)
	}
	u, v := literalEdges(a.Graded.UMM), literalEdges(a.Graded.VMM)
	best := -1.0
	for k := range len(centresU) * len(centresV) {
		centre := Point{U: centresU[k%len(centresU)], V: centresV[k/len(centresU)]}
		highest, whole := 0.0, true
		for _, deg := range rotationsDeg(o.Shape) {
			shares := literalShares(u, v, o.Shape, areaCM2, deg, centre)
			for _, density := range densities {
				sum, covered := coveredSum(shares, density)
				highest, whole = max(highest, sum/covered), whole && covered > 1-1e-9
			}
		}
		under := densities[0][cellOf(v, centre.V)*a.NU+cellOf(u, centre.U)]
		if whole || o.Clip && !math.IsNaN(under) {
			best = max(best, highest)
		}
	}
	return best
}

func coveredSum(shares, density []float64) (sum, covered float64) {
	for n, share := range shares {
		if !math.IsNaN(density[n]) {
			sum += share * density[n]
			covered += share
		}
	}
	return sum, covered
}

func TestAGradedGridGivesTheLiteralResult(t *testing.T) {
	var e Evaluator // shared, so that stale buffers would show
	seeded.Check(t, func(t *rapid.T) {
		even, _, o := drawPair(t)
		r := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "lines"), 2))
		halfMM := reachMM(o.Shape, 4)
		if o.Shape == RotatingSquare { // few centres, for the literal evaluation's sake
			halfMM -= 2
			o.Clip = false
		}
		if o.Clip {
			halfMM = 4
		}
		g := gradedGrid(randomLines(r, halfMM+1, 2, 6), randomLines(r, halfMM+1, 2, 6))
		g.Normal = even.Normal
		a, b := randomPlane(r, g, 0.05), randomPlane(r, g, 0.05)
		if r.IntN(3) == 0 {
			a.Samples[r.IntN(2*g.NU)].H[1] = cmplx.NaN()
		}
		second := []*field.Plane{nil, b, b}[r.IntN(3)]
		e.Load(even, nil, o)
		e.Load(a, second, o)
		got, err := e.Peak(4)
		f, tooSmall := e.frame(4)
		if tooSmall != nil {
			t.Skip()
		}
		want := literalGraded(a, second, o, 4, f.graded.u.atMM, f.graded.v.atMM)
		if want < 0 != errors.Is(err, ErrNoWindow) || want >= 0 && math.Abs(got.WM2-want) > 1e-8*want+1e-12 {
			t.Fatalf("%+v, pair %v: got %v (%v), want %v", o, second != nil, got.WM2, err, want)
		}
	})
}

// Over a circle of radius r, a Gaussian averages 2σ²/r²·(1 − exp(−r²/2σ²)); over a square of side a, the square of
// σ·√(2π)/a·erf(a/(2√2·σ)).
func TestAGaussianAnywhereOnAGradedGrid(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		r := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 3))
		centre, sigma := Point{U: 6*r.Float64() - 3, V: 6*r.Float64() - 3}, 4+3*r.Float64()
		p := gradedWave(randomLines(r, 20, 0.2, 1), randomLines(r, 20, 0.2, 1), gaussian(centre, sigma))
		x := 400 / math.Pi / (2 * sigma * sigma)
		for shape, want := range map[Shape]float64{
			Circle: (1 - math.Exp(-x)) / x,
			Square: math.Pow(sigma*math.Sqrt(2*math.Pi)/20*math.Erf(10/math.Sqrt2/sigma), 2),
		} {
			got := peakOf(t, p, nil, Options{Shape: shape, Quantity: Total})
			if math.Abs(got.WM2/want-1) > 0.005 || math.Hypot(got.UMM-centre.U, got.VMM-centre.V) > 0.8 || got.OnEdge {
				t.Fatalf("%s: got %+v, want %v at %v", shape, got, want, centre)
			}
		}
	})
}

// The four cells of 1 W/m² make up the square window exactly, whose centre lies between their samples.
func TestAPeakBetweenCoarseLinesIsFound(t *testing.T) {
	lines := []float64{-17, -16, -15, -5, 5, 15, 16, 17}
	p := gradedWave(lines, lines, func(u, v float64) float64 { return max(0, min(1, 6-max(math.Abs(u), math.Abs(v)))) })
	got := peakOf(t, p, nil, Options{Shape: Square, Quantity: Total})
	if math.Abs(got.WM2-1) > 1e-9 || got.UMM != 0 || got.VMM != 0 {
		t.Errorf("got %+v, want 1 at the origin", got)
	}
}

func TestAGradedPlanesEdgeSizeMapAndCurve(t *testing.T) {
	lines := randomLines(rand.New(rand.NewPCG(1, 4)), 16, 0.5, 2)
	if !peakOf(t, gradedWave(lines, lines, gaussian(Point{U: -9}, 5)), nil, usual).OnEdge {
		t.Error("a peak whose window reaches over the edge is not flagged")
	}
	flat := gradedWave(lines, lines, func(_, _ float64) float64 { return 3 })
	var e Evaluator
	e.Load(flat, flat, Options{Shape: Circle, Quantity: Total, PhaseStepDeg: 90})
	curve, _ := e.Curve(4)
	for k, want := range []float64{12, 6, 0, 6} {
		values := e.Map(curve[k].PhaseDeg)
		worst := max(slices.Max(values)-want, want-slices.Min(values), math.Abs(curve[k].WM2-want))
		if worst > 1e-9 || want > 0 && curve[k].OnEdge {
			t.Errorf("%+v is off %v by %v", curve[k], want, worst)
		}
	}
	_, err := e.Peak(10)
	size, ok := errors.AsType[*SizeError](err)
	if !ok || !size.TooSmall() {
		t.Errorf("a circle of 35.7 mm gives %v", err)
	}
}

// Power flows up through three wide columns, and down through five narrow ones.
func TestTheNetFlowGoesByArea(t *testing.T) {
	lines := []float64{0, 10, 20, 30, 30.5, 31, 31.5, 32}
	p := gradedWave(lines, lines, func(_, _ float64) float64 { return 1 })
	for n := range p.Samples {
		if n%p.NU > 2 {
			p.Samples[n].H[1] *= -1
		}
	}
	got := peakOf(t, p, nil, Options{Shape: Circle, Quantity: NPlus}).WM2
	if math.Abs(got-1) > 1e-9 {
		t.Errorf("got %v, want 1", got)
	}
}

// At 12 mm from its centre, a Gaussian of σ = 3 mm is at 0.2 % of its psPD, and one of σ = 4 mm at 4.5 %.
func TestOnlyAStepThatCouldHideAPeakCounts(t *testing.T) {
	for _, c := range []struct{ sigmaMM, outerStepMM, wantMM float64 }{{3, 15, 2}, {4, 15, 15}, {3, 21, 21}} {
		lines := []float64{-12, -10, -8, -6, -4, -2, 0, 2, 4, 6, 8, 10, 12}
		p := gradedWave(lines, append(lines, 12+c.outerStepMM), gaussian(Point{}, c.sigmaMM))
		var e Evaluator
		e.Load(p, nil, usual)
		got := e.CoarsestStepMM(peakOf(t, p, nil, usual).WM2, 4)
		if got != c.wantMM {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}

func TestATieWithAnInnerWindowIsNotOnTheEdge(t *testing.T) {
	for slopePerMM, want := range map[float64]bool{0: false, 1e-7: false, -1e-7: false, 1e-4: true} {
		p := wave(16, 1, func(u, _ float64) complex128 { return complex(1+slopePerMM*u, 0) })
		for _, shape := range []Shape{Circle, Square, RotatingSquare} {
			for _, second := range []*field.Plane{nil, p} {
				got := peakOf(t, p, second, Options{Shape: shape, Quantity: Total, PhaseStepDeg: 30})
				if got.OnEdge != want {
					t.Errorf("slope %g, %s: got %+v", slopePerMM, shape, got)
				}
			}
		}
	}
}

func TestOnASlantedPlaneOutwardMustAgreeWithTheFlow(t *testing.T) {
	slanted := &field.Frame{{1, 0, 0}, {0, 0.8, 0.6}, {0, -0.6, 0.8}}
	turned := &field.Frame{{0.8, 0.6}, {-0.6, 0.8}, {2: 1}}
	for _, c := range []struct {
		tilt     *field.Frame
		quantity Quantity
		outward  int
		want     error
	}{
		{slanted, NPlus, 0, nil}, {slanted, NPlus, 1, nil}, {slanted, Total, -1, nil},
		{slanted, NPlus, -1, ErrOutward}, {slanted, ModPlus, -1, ErrOutward}, {turned, NPlus, -1, ErrNoPower},
	} {
		p := uniform(10)
		p.Tilt = c.tilt
		var e Evaluator
		e.Load(p, nil, Options{Shape: Circle, Quantity: c.quantity, Outward: c.outward})
		_, err := e.Peak(4)
		if !errors.Is(err, c.want) {
			t.Errorf("%+v: got %v", c, err)
		}
	}
}
