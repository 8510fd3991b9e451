package fieldjob_test

import (
	"testing"

	"github.com/plimit/plimit/core/result"
)

// threeBeams has single beams of 10, 20 and 30 V/m on one surface, the last on a grid of its own.
func threeBeams(last wave) device {
	return device{
		waves:  map[string]wave{"n261_beam1": plane(10), "n261_beam2": plane(20), "n261_beam3": last},
		tables: []string{"band,beam,module\nn261,1,0\nn261,2,0\nn261,3,0\n"},
	}
}

func TestAJobWithoutAnOutputIsIncomplete(t *testing.T) {
	c := threeBeams(plane(30)).collect(1)
	wantFinding(t, c.Out.Findings, "1 of 3 field jobs did not finish")
	for i, sample := range c.Simulated[:2] {
		near(t, "a finished beam", sample.PD.Value, pd(10*float64(sample.Beam)))
		if sample.Beam != i+1 || sample.Problem != "" {
			t.Error(sample)
		}
	}
	last := c.Simulated[2]
	if last.Problem == "" || last.PD.OK() {
		t.Error(last)
	}
}

// The others span 30 mm.
func TestTheOddGridOfASurfaceIsIncomplete(t *testing.T) {
	for name, c := range map[string]struct {
		last    wave
		finding string
	}{
		"a line short":            {wave{eVM: 30, points: 15, stepMM: 2, zMM: 2}, "may be cut short"},
		"another step, and short": {wave{eVM: 30, points: 29, stepMM: 1, zMM: 2}, "may be cut short"},
		"another plane":           {wave{eVM: 30, points: 16, stepMM: 2, zMM: 2.1}, "another plane"},
		"another step":            {wave{eVM: 30, points: 30, stepMM: 1, zMM: 2}, ""},
		"a rounded plane":         {wave{eVM: 30, points: 16, stepMM: 2, zMM: 2.04}, ""},
	} {
		got := threeBeams(c.last).collect(0)
		if c.finding != "" {
			wantFinding(t, got.Out.Findings, c.finding)
		}
		for _, sample := range got.Simulated {
			isOdd := sample.Beam == 3 && c.finding != ""
			if (sample.Problem != "") != isOdd {
				t.Errorf("%s: beam %d has the problem %q", name, sample.Beam, sample.Problem)
			}
		}
	}
}

func TestAnExportWithoutABeamIsAnErrorBesideNamedOnes(t *testing.T) {
	d := threeBeams(plane(30))
	d.waves["n261"] = plane(90)
	findings := d.collect(0).Out.Findings
	wantFinding(t, findings, "names no beam")
	if !result.HasError(findings) {
		t.Error(findings)
	}
}

func TestAMuchCoarserGridThanItsSiblingsIsDoubted(t *testing.T) {
	for stepMM, doubts := range map[float64]int{4: 0, 5: 1} {
		got := threeBeams(wave{eVM: 30, points: 9, stepMM: stepMM, zMM: 2}).collect(0).Simulated
		if len(got[2].Doubts) != doubts || got[0].Doubts != nil {
			t.Errorf("%g mm beside 2 mm gives %v", stepMM, got[2].Doubts)
		}
	}
}
