package fieldjob_test

import (
	"testing"
	"time"

	"github.com/plimit/plimit/core/fields/fieldjob"
)

func TestOnlyAMutualPairSharesAJob(t *testing.T) {
	for book, want := range map[string]int{
		pairBook: 1,
		"band,beam,module,paired_with\nn261,0,0,128\nn261,128,0,-1\n": 2,
		"band,beam,module,paired_with\nn260,0,0,128\nn260,128,0,0\n":  2,
	} {
		d := quadrature()
		d.tables = []string{book}
		jobs := d.plan().Jobs
		if len(jobs) != want {
			t.Errorf("%q gives %d jobs, want %d", book, len(jobs), want)
		}
	}
}

func TestAnUnreadableSettingPlansNothing(t *testing.T) {
	d := quadrature()
	d.settings = map[string]string{"averaging_area_cm2": "large"}
	if len(d.plan().Jobs) > 0 {
		t.Error("the default stood in for it")
	}
}

func TestABeamIsNotFormedFromSomeOfItsPorts(t *testing.T) {
	c := device{
		waves:  map[string]wave{"n261_module0_port1": plane(30)},
		tables: []string{pairBook, "band,beam,port,amplitude,phase_deg\nn261,0,1,1,0\nn261,0,2,1,0\n"},
	}.collect(0)
	wantFinding(t, c.Out.Findings, "need port 2")
	if len(c.Simulated) > 0 {
		t.Error(c.Simulated)
	}
}

// Read as words, these names would be of modules 1 and 11. Module 1 has no export on this plane.
func TestPortsMayHaveNames(t *testing.T) {
	d := device{
		waves: map[string]wave{
			"n261_Antenna1_1_2": plane(10), "n261_Antenna11_2": plane(20), "n261_Antenna1_1": plane(40),
		},
		tables: []string{
			"band,beam,module\nn261,0,0\nn261,1,0\nn261,2,1\n",
			"band,beam,port,amplitude,phase_deg\nn261,0,Antenna1_1_2,1,0\nn261,0,Antenna11_2,1,0\n" +
				"n261,1,Antenna1_1,1,0\nn261,2,Antenna2_1,1,0\n",
		},
	}
	c := d.collect(0)
	if len(c.Simulated) != 2 || len(c.Out.Findings) > 0 {
		t.Fatal(c.Simulated, c.Out.Findings)
	}
	near(t, "beam 0", c.Simulated[0].PD.Value, pd(30))
	near(t, "beam 1", c.Simulated[1].PD.Value, pd(40))
	delete(d.waves, "n261_Antenna1_1")
	wantFinding(t, d.collect(0).Out.Findings, "need port antenna1_1 ")
}

func TestWhateverChangesAnOutputChangesTheKey(t *testing.T) {
	seen := map[string]string{}
	for name, change := range map[string]func(*fieldjob.Job){
		"nothing":       func(*fieldjob.Job) {},
		"the blob":      func(j *fieldjob.Job) { j.Sources[1].Files[0].Blob = 9 },
		"the member":    func(j *fieldjob.Job) { j.Sources[1].Files[0].Offset = 9 },
		"the path":      func(j *fieldjob.Job) { j.Sources[1].Files[0].Path = "other" },
		"the field":     func(j *fieldjob.Job) { j.Sources[1].Files[0].Field = 'H' },
		"the frequency": func(j *fieldjob.Job) { j.Sources[1].Files[0].Frequency = 28 },
		"the plane":     func(j *fieldjob.Job) { j.Sources[1].Plane = "z=2mm" },
		"the channel":   func(j *fieldjob.Job) { j.Channel = "low" },
		"the area":      func(j *fieldjob.Job) { j.Method.AreaCM2 = 1 },
		"the unit":      func(j *fieldjob.Job) { j.Method.LengthUnit = "m" },
		"the phasors":   func(j *fieldjob.Job) { j.Method.RMS = true },
		"the normal":    func(j *fieldjob.Job) { j.Method.Outward = -1 },
		"a weight":      func(j *fieldjob.Job) { j.Beams[1].Terms[0].Im = 1e-6 },
		"the pairs":     func(j *fieldjob.Job) { j.Pairs = nil },
	} {
		job := quadrature().plan().Jobs[0]
		change(job)
		if seen[job.Key()] != "" {
			t.Errorf("changing %s and changing %s give one key", name, seen[job.Key()])
		}
		seen[job.Key()] = name
	}
	if seen[quadrature().plan().Jobs[0].Key()] != "nothing" {
		t.Error("the same job has another key")
	}
}

func TestRenumberingLeavesTheOriginalAlone(t *testing.T) {
	job := quadrature().plan().Jobs[0]
	key := job.Key()
	moved := job.WithBlobs(func(blob int) int { return blob + 10 })
	if moved.Key() == key || moved.Files()[1].Blob != 12 || job.Files()[1].Blob != 2 {
		t.Error(job.Files(), moved.Files())
	}
}

func TestAnOutputMustFitItsJob(t *testing.T) {
	for name, spoil := range map[string]func(*fieldjob.Output){
		"a peak missing":  func(out *fieldjob.Output) { out.Peaks = out.Peaks[:2] },
		"a third beam":    func(out *fieldjob.Output) { out.Peaks[2].Second = 2 },
		"no first beam":   func(out *fieldjob.Output) { out.Peaks[0].First = -1 },
		"a fourth axis":   func(out *fieldjob.Output) { out.Peaks[0].Grid.Normal = 3 },
		"a negative psPD": func(out *fieldjob.Output) { out.Peaks[0].WM2 = -1 },
	} {
		job, out := quadrature().runOne(t)
		spoil(out)
		if job.Fits(out) {
			t.Errorf("%s fits", name)
		}
	}
}

// A quarter of the bytes in 2 s leaves 6 s.
func TestTheTimeLeftGoesByBytes(t *testing.T) {
	jobs := []*fieldjob.Job{quadrature().plan().Jobs[0], quadrature().plan().Jobs[0]}
	for i, size := range []int64{1e6, 3e6} {
		jobs[i].Sources[0].Files[0].Size = size
		jobs[i].Sources[1].Files[0].Size = size
	}
	progress := fieldjob.Start(jobs)
	before := progress.Describe(time.Second)
	progress.Advance(jobs[0])
	after := progress.Describe(2 * time.Second)
	if before != "Fields: 0 of 2 jobs, 0 of 8 MB" || after != "Fields: 1 of 2 jobs, 2 of 8 MB, about 6 s left" {
		t.Errorf("%q, then %q", before, after)
	}
}
