package pdchar

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/calc"
)

// checkCoverage finds each beam's worst psPD (step 1), and what it lacks.
func (ch *char) checkCoverage(m *module) {
	farther := ch.setNearDistance(m)
	wanted := ch.wantedSurfaces(m)
	m.surfaces = wanted
	grid := result.Coverage{Title: m.String(), Channels: channels, Surfaces: wanted}
	var unsimulated []*beam
	for _, b := range m.beams {
		ch.checkCodebook(b)
		b.gaps.Incomplete(farther)
		cells := b.findWorst(wanted)
		grid.Beams = append(grid.Beams, result.BeamCoverage{Name: b.numbers(), Cells: cells})
		if len(b.samples) == 0 {
			unsimulated = append(unsimulated, b)
			b.gaps.Incomplete("it has no simulated PD")
			continue
		}
		ch.reportHoles(b, describeHoles(cells, wanted))
		ch.checkFarther(b)
	}
	ch.reportUnsimulated(m, unsimulated)
	ch.Out.Coverage = append(ch.Out.Coverage, grid)
}

// findWorst takes the highest psPD at the evaluation distance. It gives the cells of the beam's result.BeamCoverage.
func (b *beam) findWorst(wanted []string) []result.Status {
	cells := make([]result.Status, len(wanted)*len(channels))
	for _, s := range b.samples {
		if !b.module.isNear(s) {
			continue
		}
		if s.PD.OK() && (b.worst == nil || s.PD.Value > b.worst.PD.Value) {
			b.worst = s
		}
		b.gaps.Incomplete(s.Problem)
		surface := slices.Index(wanted, s.Surface)
		channel := slices.Index(channels, s.Channel)
		switch {
		case surface < 0:
			b.gaps.Incomplete("a plane names no surface")
		case channel >= 0:
			at := surface*len(channels) + channel
			cells[at] = cells[at].Worse(sampleStatus(s))
		}
	}
	return cells
}

func (ch *char) reportHoles(b *beam, holes string) {
	if holes == "" {
		return
	}
	b.gaps.Incomplete("it lacks " + holes)
	if b.second != label.NoBeam && b.samples[0].Computed != nil {
		return // a computed pair's holes are those of its beams
	}
	f := result.Errorf(b.samples[0].Sources[0], "%s lacks %s, so its limit may be too high", b.beamKey, holes)
	ch.Out.Report(f.Fix("Add those exports or rows. " +
		"Each beam needs the low, mid and high channel on every surface that its module uses."))
}

func (ch *char) reportUnsimulated(m *module, beams []*beam) {
	if len(beams) == 0 {
		return
	}
	const mostNamed = 20
	var names []string
	for _, b := range beams[:min(len(beams), mostNamed)] {
		names = append(names, b.numbers())
	}
	f := result.Errorf(cmp.Or(beams[0].entries...).Source,
		"%s: %d beams or pairs of the codebook have no simulated PD: %s", m, len(beams), strings.Join(names, ", "))
	ch.Out.Report(f.Fix("Add their field exports, or their rows of simulated PD."))
}

// setNearDistance gives a reason when even the nearest plane is beyond the evaluation distance.
func (ch *char) setNearDistance(m *module) string {
	distance, _ := ch.Settings.Get("evaluation_distance_mm", m.scope())
	m.nearMM = distance.Or(math.Inf(1))
	var nearest *calc.SimulatedPD
	for _, b := range m.beams {
		for _, s := range b.samples {
			if m.isNear(s) {
				return ""
			}
			if nearest == nil || s.DistanceMM < nearest.DistanceMM {
				nearest = s
			}
		}
	}
	if nearest == nil {
		return ""
	}
	f := result.Errorf(nearest.Sources[0], "%s: the nearest plane is at %g mm, and limits are set at %g mm",
		m, nearest.DistanceMM, m.nearMM)
	ch.Out.Report(f.Fix("Add the nearer planes, or set evaluation_distance_mm."))
	m.nearMM = nearest.DistanceMM
	return "no plane is at the evaluation distance"
}

func (r surfaceRow) isFor(m *module) bool {
	return r.Module == m.name && (r.Band == "" || r.Band == m.band)
}

// wantedSurfaces lists those that any of the module's beams has, or that the table of evaluated surfaces demands.
func (ch *char) wantedSurfaces(m *module) []string {
	has := map[string]bool{}
	for _, b := range m.beams {
		for _, s := range b.samples {
			has[s.Surface] = true
		}
	}
	for _, r := range demanded(ch.Tables) {
		if r.isFor(m) {
			has[r.Surface] = true
		}
		if !slices.ContainsFunc(ch.modules, r.isFor) {
			f := result.Errorf(r.Source, "module %s of the evaluated surfaces has no beam", r.Module)
			ch.Out.Report(f.Fix("Spell the band and module as in the codebook, or remove the row."))
			for _, b := range m.beams {
				b.gaps.Incomplete("the table of evaluated surfaces names an unknown module")
			}
		}
	}
	return slices.DeleteFunc(label.Surfaces(), func(surface string) bool { return !has[surface] })
}

func describeHoles(cells []result.Status, wanted []string) string {
	if len(wanted) == 0 {
		return "a surface in its name"
	}
	var holes []string
	for i, surface := range wanted {
		var lacking []string
		for k, channel := range channels {
			if cells[i*len(channels)+k] == "" {
				lacking = append(lacking, channel)
			}
		}
		if len(lacking) == len(channels) {
			holes = append(holes, "the "+surface+" surface")
		} else if len(lacking) > 0 {
			holes = append(holes, "the "+strings.Join(lacking, " and ")+" channel on the "+surface)
		}
	}
	return strings.Join(holes, ", ")
}

func (ch *char) checkCodebook(b *beam) {
	numbers := []int{b.first, b.second}
	for i, entry := range b.entries {
		if entry != nil {
			b.reasons.Incomplete(entry.Problem)
			continue
		}
		b.reasons.Incomplete("it is not in the codebook")
		name := keyOf(b.band, numbers[i], label.NoBeam)
		switch {
		case len(ch.book.Beams) == 0:
			f := result.Errorf(result.Source{}, "there is no codebook, so the beams' modules and pairs are unknown")
			ch.Out.Report(f.Fix("Add a table with the columns band, beam, module, antenna_type and paired_with."))
		case len(b.samples) > 0 && b.band == "":
			f := result.Errorf(b.samples[0].Sources[0], "%s names no band, so it is not found in the codebook", name)
			ch.Out.Report(f.Fix("Put the band in the file's path, in a column, or in the file table."))
		case len(b.samples) > 0:
			f := result.Errorf(b.samples[0].Sources[0], "%s is not in the codebook", name)
			ch.Out.Report(f.Fix("Add it to the codebook, or correct the name."))
		}
	}
}

// checkFarther warns when a plane beyond the evaluation distance exceeds the one that sets the limit.
func (ch *char) checkFarther(b *beam) {
	for _, s := range b.samples {
		if b.worst != nil && s.PD.Or(0) > b.worst.PD.Value {
			b.reasons.Incomplete("a farther plane has a higher psPD")
			f := result.Errorf(s.Sources[0],
				"%s has %.4g W/m² on the %s, more than on any plane at the evaluation distance",
				b.beamKey, s.PD.Value, planeName(s))
			ch.Out.Report(f.Fix("Check the distances in the names. " +
				"If they are right, raise evaluation_distance_mm so that this plane sets the limit."))
			return
		}
	}
}
