package fieldjob_test

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/plimit/plimit/core/fields/fieldjob"
	"github.com/plimit/plimit/core/input/source"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/calc"
	"github.com/plimit/plimit/internal/seeded"
)

// spot is a Gaussian beam of σ = 5 mm and 1 W/m², which leaves its plane at a right angle, at u = 1 and v = −2 mm.
type spot struct {
	linesMM, otherLinesMM []float64
	// turnsDeg turn the whole about z, then x, then z.
	turnsDeg [3]float64
	zMM      float64
}

// spotWM2 is its average over a circle: 2σ²/r²·(1 − exp(−r²/2σ²)).
const spotWM2 = 0.36193

// gradedLines have steps that grow from 0.5 mm in the middle to about 1.5 mm at ±19 mm.
func gradedLines() (lines []float64) {
	for i := -20.0; i <= 20; i++ {
		lines = append(lines, i/2+i*math.Abs(i)/44)
	}
	return lines
}

func gradedSpot() spot { return spot{linesMM: gradedLines(), otherLinesMM: gradedLines(), zMM: 2} }

func (s spot) turn(x, y, z float64) [3]float64 {
	about := func(a, b, deg float64) (float64, float64) {
		c := complex(a, b) * cmplx.Rect(1, deg*math.Pi/180)
		return real(c), imag(c)
	}
	x, y = about(x, y, s.turnsDeg[0])
	y, z = about(y, z, s.turnsDeg[1])
	x, y = about(x, y, s.turnsDeg[2])
	return [3]float64{x, y, z}
}

func (s spot) String() string {
	var b strings.Builder
	b.WriteString("x_mm,y_mm,z_mm,Ex,Ey,Ez,Hx,Hy,Hz\n")
	for _, u := range s.linesMM {
		for _, v := range s.otherLinesMM {
			eVM := math.Sqrt(2 * etaOhm * math.Exp(-((u-1)*(u-1)+(v+2)*(v+2))/50))
			at, e, h := s.turn(u, v, s.zMM), s.turn(eVM, 0, 0), s.turn(0, eVM/etaOhm, 0)
			fmt.Fprintf(&b, "%.3f,%.3f,%.3f", at[0], at[1], at[2])
			for _, value := range slices.Concat(e[:], h[:]) {
				fmt.Fprintf(&b, ",%.6e%+.6ei", 0.6*value, 0.8*value)
			}
			b.WriteString("\n")
		}
	}
	return b.String()
}

// spots are exports by the start of their names.
type spots map[string]spot

func (s spots) open(f source.File) (io.ReadCloser, error) {
	return io.NopCloser(strings.NewReader(s[strings.TrimSuffix(f.Path, nameEnd)].String())), nil
}

func (s spots) plan(d device) *fieldjob.Plan {
	d.waves = map[string]wave{}
	for name := range s {
		d.waves[name] = plane(1) // only for its name
	}
	plan := d.plan()
	for _, job := range plan.Jobs {
		for i := range job.Sources {
			file := &job.Sources[i].Files[0]
			file.Size = int64(len(s[strings.TrimSuffix(file.Path, nameEnd)].String()))
		}
	}
	return plan
}

// collect takes each output through JSON, as a worker and a saved project do.
func (s spots) collect(d device) *calc.Context {
	plan := s.plan(d)
	outputs := map[string]*fieldjob.Output{}
	for _, job := range plan.Jobs {
		text, _ := json.Marshal(new(fieldjob.Runner).Run(job, s.open))
		outputs[job.Key()] = &fieldjob.Output{}
		_ = json.Unmarshal(text, outputs[job.Key()])
	}
	c := &calc.Context{Out: &result.Results{}}
	plan.Collect(outputs, c)
	return c
}

func TestAGradedPlaneAtAnyTiltGivesTheClosedForm(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		r := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		s := gradedSpot()
		for k := range s.turnsDeg {
			s.turnsDeg[k] = []float64{0, 45, 360 * r.Float64(), 360 * r.Float64()}[r.IntN(4)]
		}
		quantity := []string{"total", "n+", "tot+", "mod+"}[r.IntN(4)]
		d := device{tables: []string{pairBook}, settings: map[string]string{"pd_quantity": quantity}}
		c := spots{"n261_beam0": s, "n261_beam128": s}.collect(d)
		if len(c.Simulated) != 3 || len(c.Out.Findings) > 0 {
			t.Fatalf("%v: %#v", s.turnsDeg, c.Out.Findings)
		}
		centre := s.turn(1, -2, 2)
		for i, times := range []float64{1, 1, 4} {
			got := c.Simulated[i].Computed
			offMM := math.Hypot(got.CentreMM[0]-centre[0], got.CentreMM[1]-centre[1])
			offMM = math.Hypot(offMM, got.CentreMM[2]-centre[2])
			if math.Abs(got.WM2/times/spotWM2-1) > 0.003 || offMM > 0.5 || got.OnEdge {
				t.Fatalf("%v: got %+v, want %v at %v", s.turnsDeg, got, times*spotWM2, centre)
			}
		}
	})
}

func TestPortsAddUpOnATiltedGradedPlane(t *testing.T) {
	s := gradedSpot()
	s.turnsDeg = [3]float64{10, 60, 20}
	d := device{tables: []string{pairBook, "band,beam,port,amplitude,phase_deg\nn261,0,1,1,0\nn261,0,2,1,90\n"}}
	c := spots{"n261_port1": s, "n261_port2": s}.collect(d)
	if len(c.Out.Findings) > 0 || math.Abs(c.Simulated[0].PD.Value/(2*spotWM2)-1) > 0.003 {
		t.Error(c.Simulated, c.Out.Findings)
	}
	moved := s
	moved.linesMM = gradedLines()
	moved.linesMM[20] += 0.2
	wantFinding(t, spots{"n261_port1": s, "n261_port2": moved}.collect(d).Out.Findings, "different grids")
}

func TestTheOddGradedOrTiltedExportIsFound(t *testing.T) {
	usual := gradedSpot()
	usual.linesMM = append(usual.linesMM, 19.3) // the last step is the finest
	usual.turnsDeg[1] = 30
	for finding, change := range map[string]func(*spot){
		"may be cut short": func(s *spot) { s.linesMM = gradedLines() },
		"another plane":    func(s *spot) { s.zMM = 2.1 },
		"lies on another":  func(s *spot) { s.turnsDeg[1] = 31 },
		"over half of":     func(s *spot) { s.linesMM = slices.Delete(slices.Clone(s.linesMM), 22, 36) },
	} {
		odd := usual
		change(&odd)
		c := spots{"n261_beam1": usual, "n261_beam2": usual, "n261_beam3": odd}.collect(threeBeams(plane(1)))
		wantFinding(t, c.Out.Findings, finding)
		if c.Simulated[0].Problem != "" || c.Simulated[2].Problem == "" {
			t.Errorf("%s: %v", finding, c.Simulated)
		}
	}
}

func TestAGradedPlaneIsDrawnToScale(t *testing.T) {
	exports := spots{"n261_beam1": gradedSpot()}
	job := exports.plan(device{}).Jobs[0]
	painter, err := fieldjob.NewPainter(job, new(fieldjob.Runner).Run(job, exports.open).Peaks[0], exports.open)
	if err != nil || !painter.At(0).Valid() {
		t.Fatal(err)
	}
	picture := painter.At(0)
	g := picture.Grid
	for n, got := range picture.WM2 {
		u, v := g.U0MM+float64(n%g.NU)*g.StepUMM-1, g.V0MM+float64(n/g.NU)*g.StepVMM+2
		const halfCellWM2 = 0.08 // the steepest slope, 0.12 a mm, over half the diagonal of a cell there
		if math.Abs(float64(got)-math.Exp(-(u*u+v*v)/50)) > halfCellWM2 {
			t.Fatalf("%v at %g, %g mm from the centre", got, u, v)
		}
	}
}
