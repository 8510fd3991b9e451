package pdchar

import (
	"cmp"
	"math"
	"slices"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/calc"
)

type planeKey struct {
	beamKey
	channel, surface string
	distanceBits     uint64
}

func planeOf(s *calc.SimulatedPD) planeKey {
	distance := math.Float64bits(s.DistanceMM) // as a number, NaN would match nothing
	return planeKey{keyOf(s.Band, s.Beam, s.Beam2), s.Channel, s.Surface, distance}
}

// The two thresholds below are Plimit's own.
const (
	// weakPairShare is the share of one beam's psPD below which its pair's is not believed.
	weakPairShare = 0.5
	// rareCopiesShare is the share of equal exports from which they are taken to be equal on purpose.
	rareCopiesShare = 0.25
)

// doubtWeakPairs finds entered pairs far below one of their beams. Averaged over φ, a pair's S is the sum of its
// beams'.
func (ch *char) doubtWeakPairs(samples []*calc.SimulatedPD) {
	if len(ch.Tables.Of(simulatedKind)) == 0 {
		return
	}
	singles := map[planeKey]*calc.SimulatedPD{}
	for _, s := range samples { // single beams sort first
		key := planeOf(s)
		if s.Beam2 == label.NoBeam {
			singles[key] = s
			continue
		}
		for _, number := range []int{s.Beam, s.Beam2} {
			key.beamKey = keyOf(s.Band, number, label.NoBeam)
			single := singles[key]
			if single == nil || s.Computed != nil || s.Problem != "" {
				continue
			}
			if s.PD.Float()+s.PD.Half < (single.PD.Float()-single.PD.Half)*weakPairShare {
				s.Problem = "a pair's psPD is far below one of its beams'"
				f := result.Errorf(s.Sources[0], "the pair has %.4g W/m² on the %s, and beam %d alone has %.4g",
					s.PD.Value, planeName(s), number, single.PD.Value)
				ch.Out.Report(f.Fix("Enter the pair's psPD at its worst phase, in the same unit."))
			}
		}
	}
}

// doubtCopies finds an export that gives exactly the psPD of another channel, where most do not.
func (ch *char) doubtCopies(samples []*calc.SimulatedPD) {
	type peak struct {
		bits          uint64
		beam, surface int
	}
	type match struct{ later, earlier *calc.SimulatedPD }
	seen := make(map[peak]*calc.SimulatedPD, len(samples))
	var matches []match
	count := 0
	for _, s := range samples {
		if s.Computed == nil || s.Beam2 != label.NoBeam || s.Beam == label.NoBeam || !s.PD.OK() {
			continue
		}
		count++
		key := peak{math.Float64bits(s.PD.Value), s.Beam, slices.Index(surfaces, s.Surface)}
		earlier := seen[key]
		if earlier != nil && earlier.Band == s.Band && earlier.Channel != s.Channel {
			matches = append(matches, match{s, earlier})
		}
		seen[key] = s
	}
	if float64(len(matches)) >= rareCopiesShare*float64(count) {
		return
	}
	for _, m := range matches {
		s := m.later
		s.Problem = cmp.Or(s.Problem, "one channel's export is a copy of another's")
		for _, other := range samples {
			if isPairOf(other, s) {
				other.Problem = cmp.Or(other.Problem, s.Problem)
			}
		}
		f := result.Errorf(s.Sources[0], "the export gives exactly the psPD of %s, so one may be a copy of the other",
			m.earlier.Sources[0])
		ch.Out.Report(f.Fix("Export each channel at its own frequency."))
	}
}

// isPairOf reports whether a pair holds a single beam, on the same surface and channel.
func isPairOf(pair, single *calc.SimulatedPD) bool {
	holdsBeam := pair.Beam2 != label.NoBeam && (pair.Beam == single.Beam || pair.Beam2 == single.Beam)
	return holdsBeam && pair.Band == single.Band && pair.Surface == single.Surface && pair.Channel == single.Channel
}
