package pdchar

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/plimit/plimit/core/fields/field"
	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/internal/decibel"
	"github.com/plimit/plimit/core/rules/calc"
)

// These bounds on the strength of exported fields are Plimit's own.
const (
	// The power through a beam's worst window, psPD × area, may be mostGainDB above the input power of one port: 4 cm²
	// hold some 16 elements, which is 12 dB. It may be mostLossDB below. Real beams lie from 0 to +7 dB.
	mostGainDB = 15
	mostLossDB = 20
	// siblingSpreadDB is how far a psPD may be below the median of its module's beams on the same plane. Real ones are
	// within 9 dB. Above the median, and on a faint plane, no limit can come out too high, and faintSpreadDB holds.
	siblingSpreadDB = 20
	faintSpreadDB   = 40
	// A plane is faint if its median is faintDB below the beam's worst psPD.
	faintDB = 10
)

const (
	// usualWindowCM2 is the window that mostLossDB holds for. A smaller one has at least its psPD.
	usualWindowCM2 = 4
	cm2PerM2       = 1e4
	mmPerCM        = 10
	mwPerW         = 1000
)

// doubtStrengths finds the exports of a module whose fields are tens of dB from where they should be.
func (ch *char) doubtStrengths(m *module) {
	var exported []exportedBeam
	for _, b := range m.beams {
		e := exportedOf(b)
		if e.worst != nil {
			exported = append(exported, e)
		}
	}
	if exported == nil {
		return
	}
	power, hasPower := ch.Settings.Get("sim_input_power_dbm", m.scope())
	if hasPower {
		for _, e := range exported {
			e.holdToPower(power.Value)
		}
	}
	holdToSiblings(exported)
	for _, pair := range m.beams {
		if pair.second != label.NoBeam {
			ch.inheritDoubts(pair, pair.first)
			ch.inheritDoubts(pair, pair.second)
		}
	}
}

// exportedBeam is the sound psPDs of a single beam that were computed from fields.
type exportedBeam struct {
	samples []*calc.SimulatedPD
	worst   *calc.SimulatedPD
	// mayLackWorst marks a beam whose worst plane may be a faulty one, or one from a table.
	mayLackWorst bool
}

func exportedOf(b *beam) (e exportedBeam) {
	for _, s := range b.samples {
		if s.Problem != "" || s.Beam2 != label.NoBeam || s.Computed == nil || !s.PD.OK() {
			continue
		}
		e.samples = append(e.samples, s)
		if e.worst == nil || s.PD.Value > e.worst.PD.Value {
			e.worst = s
		}
	}
	e.mayLackWorst = e.worst != nil && slices.ContainsFunc(b.samples, func(s *calc.SimulatedPD) bool {
		isFarther := s.DistanceMM > e.worst.DistanceMM
		return !isFarther && (s.Problem != "" || s.PD.Or(0) > e.worst.PD.Value)
	})
	return e
}

func doubt(s *calc.SimulatedPD, topic field.Topic, found string) {
	s.Doubts = append(s.Doubts, field.Doubt{Topic: topic, File: s.Sources[0].File, Found: found})
}

// holdToPower doubts each plane that carries more than the ports can give, and a beam whose best plane carries next to
// nothing. Its other planes may rightly be far below.
func (e exportedBeam) holdToPower(inputDBm float64) {
	const text = "beam %d has %.3g W/m² on the %s, so its window's power is %+.0f dB from the simulated %.4g dBm"
	gainDB := func(s *calc.SimulatedPD, areaCM2 float64) float64 {
		return decibel.Of(s.PD.Value*areaCM2/cm2PerM2*mwPerW) - inputDBm
	}
	found := func(s *calc.SimulatedPD) string {
		return fmt.Sprintf(text, s.Beam, s.PD.Value, planeName(s), gainDB(s, s.Computed.AreaCM2), inputDBm)
	}
	// At a distance d, the power has spread over up to 4πd².
	spreadCM2 := max(usualWindowCM2, e.worst.Computed.AreaCM2)
	distanceCM := e.worst.DistanceMM / mmPerCM
	if 4*math.Pi*distanceCM*distanceCM > spreadCM2 {
		spreadCM2 = 4 * math.Pi * distanceCM * distanceCM
	}
	isWeak := !e.mayLackWorst && gainDB(e.worst, spreadCM2) < -mostLossDB
	if !isWeak && gainDB(e.worst, e.worst.Computed.AreaCM2) <= mostGainDB {
		return
	}
	for _, s := range e.samples {
		if isWeak || gainDB(s, s.Computed.AreaCM2) > mostGainDB {
			doubt(s, field.UnlikeItsSource, found(s))
		}
	}
}

// holdToSiblings compares each psPD with the median of its surface and distance, over the beams and channels that the
// input power puts in the same doubt, or in none. Of two middle values it takes the higher, so that the weak beam is
// doubted and not its sibling.
func holdToSiblings(beams []exportedBeam) {
	type plane struct {
		surface  string
		distance uint64 // as a number, NaN would match nothing
		doubts   int
	}
	planeOf := func(s *calc.SimulatedPD) plane {
		return plane{s.Surface, math.Float64bits(s.DistanceMM), len(s.Doubts)}
	}
	siblings := map[plane][]float64{}
	for _, e := range beams {
		for _, s := range e.samples {
			siblings[planeOf(s)] = append(siblings[planeOf(s)], s.PD.Value)
		}
	}
	for _, values := range siblings {
		slices.Sort(values)
	}
	for _, e := range beams {
		for _, s := range e.samples {
			values := siblings[planeOf(s)]
			medianWM2 := values[len(values)/2]
			allowedDB := float64(siblingSpreadDB)
			if s.PD.Value > medianWM2 || decibel.Of(e.worst.PD.Value/medianWM2) > faintDB {
				allowedDB = faintSpreadDB
			}
			if math.Abs(decibel.Of(s.PD.Value/medianWM2)) > allowedDB {
				const text = "beam %d has %.3g W/m² on the %s, where its module's beams have about %.3g"
				doubt(s, field.UnlikeSiblings, fmt.Sprintf(text, s.Beam, s.PD.Value, planeName(s), medianWM2))
			}
		}
	}
}

// inheritDoubts gives a pair the doubts about one of its beams, plane by plane.
func (ch *char) inheritDoubts(pair *beam, number int) {
	single := ch.byKey[keyOf(pair.band, number, label.NoBeam)]
	if single == nil {
		return
	}
	for _, s := range single.samples {
		if s.Doubts == nil {
			continue
		}
		for _, both := range pair.samples {
			if isPairOf(both, s) && cmp.Compare(both.DistanceMM, s.DistanceMM) == 0 {
				both.Doubts = append(both.Doubts, s.Doubts...)
			}
		}
	}
}
