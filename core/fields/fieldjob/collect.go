package fieldjob

import (
	"math"
	"slices"

	"github.com/plimit/plimit/core/fields/fieldname"
	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/calc"
)

// Collect hands the jobs' outputs to the calculations. A job without an output counts as incomplete.
func (p *Plan) Collect(outputs map[string]*Output, c *calc.Context) {
	c.Out.Report(p.findings...)
	for _, reason := range p.unusedInput {
		c.Out.MarkAllIncomplete(reason)
	}
	var grids surfaceGrids
	var unfinished, unnamed []*Job
	const peaksOfAPair = 3 // each beam, and both
	c.Simulated = slices.Grow(c.Simulated, peaksOfAPair*len(p.Jobs))
	anyConjugated := p.anyConjugated(outputs)
	for _, job := range p.Jobs {
		out := outputs[job.Key()]
		if out == nil {
			out = Failed(job, "its fields were not evaluated")
			unfinished = append(unfinished, job)
		}
		if job.Beams[0].Number == label.NoBeam {
			unnamed = append(unnamed, job)
		}
		c.Out.Report(out.Findings...)
		samples := p.samplesOf(job, out)
		for i := range out.Peaks {
			peak := &out.Peaks[i]
			beam := p.book.Get(job.Band, job.Beams[peak.First].Number)
			if beam != nil && peak.Grid.NU > 0 && job.Surface != "" {
				where := surface{job.Band, beam.Module, job.Surface, job.DistanceMM}
				grids.add(where, onGrid{&peak.Grid, len(c.Simulated)})
			}
			c.Simulated = append(c.Simulated, samples[i])
			c.Simulated[len(c.Simulated)-1].Doubts = p.doubtsOf(job, peak, anyConjugated)
		}
	}
	for _, where := range grids.order {
		compareGrids(grids.planes[where], c)
		compareSteps(grids.planes[where], c)
	}
	if len(unfinished) > 0 {
		const text = "%d of %d field jobs did not finish, this file's first among them"
		f := result.Errorf(unfinished[0].source(), text, len(unfinished), len(p.Jobs))
		c.Out.Report(f.Fix("Resume the run. After opening a saved project, add the field exports again."))
	}
	p.reportUnnamed(unnamed, c)
}

// samplesOf gives an output as the calculations take it. That is kept, since no setting but the plan's own changes it.
func (p *Plan) samplesOf(job *Job, out *Output) []calc.SimulatedPD {
	kept := p.collected[job]
	if kept.output == out {
		return kept.samples
	}
	samples := make([]calc.SimulatedPD, len(out.Peaks))
	for i := range samples {
		samples[i] = job.sample(&out.Peaks[i], i)
	}
	if p.collected == nil {
		p.collected = map[*Job]collected{}
	}
	p.collected[job] = collected{output: out, samples: samples}
	return samples
}

type collected struct {
	output  *Output
	samples []calc.SimulatedPD
}

func (j *Job) source() result.Source { return result.Source{File: j.Sources[0].Files[0].Path} }

func (j *Job) sample(peak *Peak, index int) calc.SimulatedPD {
	s := calc.SimulatedPD{
		Band:       j.Band,
		Beam:       j.Beams[peak.First].Number,
		Beam2:      label.NoBeam,
		Channel:    peak.Channel,
		Surface:    j.Surface,
		DistanceMM: j.DistanceMM,
		Problem:    peak.Problem,
		Computed: &calc.ComputedPD{
			Peak:          peak.Peak,
			Options:       j.Method.Options,
			AreaCM2:       j.Method.AreaCM2,
			SecondAreaCM2: j.Method.SecondAreaCM2,
			SecondWM2:     peak.SecondWM2,
			CentreMM:      peak.Grid.PointMM(peak.UMM, peak.VMM),
			FrequencyHz:   peak.FrequencyHz,
			Reading:       peak.Reading,
			IsSum:         j.Beams[peak.First].isOfPorts(),
			Ref:           result.FieldRef{Job: j.Key(), Peak: index},
		},
	}
	if j.DistanceMM == fieldname.NoDistance {
		s.DistanceMM = math.NaN()
	}
	if peak.WM2 > 0 {
		s.PD = numeric.Exactly(peak.WM2)
	}
	terms := j.Beams[peak.First].Terms
	if peak.Second >= 0 {
		second := j.Beams[peak.Second]
		s.Beam2 = second.Number
		terms = slices.Concat(terms, second.Terms)
	}
	for _, t := range terms {
		for _, f := range j.Sources[t.Source].Files {
			s.Sources = append(s.Sources, result.Source{File: f.Path})
		}
	}
	s.Sources = slices.Clip(s.Sources) // runs share them
	return s
}

// reportUnnamed notes exports without a beam. Beside named ones they cast doubt: they may be some beam's worst plane.
func (p *Plan) reportUnnamed(unnamed []*Job, c *calc.Context) {
	if len(unnamed) == 0 {
		return
	}
	const text = "%d exports, this one first, name no beam, so they give a psPD but no limit"
	const remedy = "Name them like n261_beam31_mid_back_2mm, give a field_name_pattern, or list them in a file " +
		"table. Per-port exports need a weights table."
	f := result.Notef(unnamed[0].source(), text, len(unnamed)).Fix(remedy)
	if len(unnamed) == 1 {
		f.Message = "the export names no beam, so it gives a psPD but no limit"
	}
	if len(unnamed) < len(p.Jobs) || len(p.book.Beams) > 0 {
		f.Severity = result.Error
		c.Out.MarkAllIncomplete("some exports name no beam")
	}
	c.Out.Report(f)
}
