package crosscheck

import (
	"cmp"
	"math"
	"slices"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/internal/group"
)

const (
	// slip is the factor of a slipped decimal.
	slip = 10
	// mattersWKg is the SAR from which a corrected value is worth a question.
	mattersWKg = 0.3
	// These are the most by which a SAR per mW may lie below that of another row: of another channel or mode at the
	// same place, of the same test, and of a test farther away. The last holds for 10 g against 1 g too.
	mostBelowTwin    = 5
	mostBelowRepeat  = 3
	mostBelowFarther = 2.5
	// mostBelowPattern is the most by which a position may fall short of its share in comparable series.
	mostBelowPattern = 6
	// mostBelowLittleFarther holds instead where the farther test is at most littleFarther times as far.
	// The two SARs are then within a factor of about two, so that a slipped decimal leaves one five times below.
	mostBelowLittleFarther = 4
	littleFarther          = 1.5
	// mostBelowSibling is how far below its share in another band of the antenna a position is still borne out by it.
	mostBelowSibling = 3
	// These are the most by which the back may lie below the front, and a cheek below the other cheek.
	mostBelowFront = 3.5
	mostBelowCheek = 5
	// Above wideBandsFromMHz, twins lie within partMHz. Across n77, one report's SAR per mW varies tenfold.
	wideBandsFromMHz = 3000
	partMHz          = 200
	// mostPositions and mostWitnesses bound the work for each series.
	mostPositions = 12
	mostWitnesses = 8
)

// checkTwins asks about a SAR far below another at the same position, at the same distance or farther away.
func (ch *checker) checkTwins() {
	var e evidence
	for _, rows := range group.By(ch.measured, (*Row).twinKey) {
		// At the head, "left" does not say whether it is the cheek or the tilt.
		r := rows[0]
		isVague := r.position == "" || isEdge(r.position) && (r.Exposure == "" || r.Exposure == "head")
		if !isVague {
			ch.compareTwins(&e, rows)
		}
	}
	ch.weigh(e)
}

// compareTwins holds each row against the highest at its own distance, and the highest farther away.
func (ch *checker) compareTwins(e *evidence, rows []*Row) {
	slices.SortStableFunc(rows, func(a, b *Row) int {
		return cmp.Or(cmp.Compare(b.DistanceMM.Value, a.DistanceMM.Value), cmp.Compare(b.level, a.level))
	})
	var farther *Row
	twin := rows[0]
	for _, r := range rows[1:] {
		switch {
		case r.DistanceMM.Value != twin.DistanceMM.Value:
			if farther == nil || twin.level > farther.level {
				farther = twin
			}
			twin = r
		case r.Quantity != twin.Quantity:
		case r.repeats(twin):
			e.compare(r, twin, mostBelowRepeat)
		default:
			e.compare(r, twin, mostBelowTwin)
		}
		if farther != nil && r.repeats(farther) {
			most := mostBelowFarther
			if farther.DistanceMM.Value <= littleFarther*r.DistanceMM.Value {
				most = mostBelowLittleFarther
			}
			e.compare(r, farther, most)
			ch.checkCopiedFromFarther(r, farther)
		}
	}
}

// twinKey joins the conditions where the distance is known. It parts what may differ many times over: the parts
// of a wide band, and modes whose duty cycle is not given.
func (r *Row) twinKey() string {
	exposure, burstDBm := r.Exposure, 0.0
	if r.DistanceMM.OK() && exposure != "head" {
		exposure = "at a distance"
	}
	if !r.Duty.OK() && r.radio.band.Technology == label.GSM {
		burstDBm = r.PowerDBm.Value
	}
	part := 0.0
	if r.FrequencyMHz.Value > wideBandsFromMHz {
		part = math.Round(r.FrequencyMHz.Value / partMHz)
	}
	return r.keyOf(exposure, r.position, burstDBm, part)
}

// repeats reports whether two rows are known to be on one channel, in one mode.
func (r *Row) repeats(other *Row) bool {
	isTuned := r.FrequencyMHz.OK() || r.Channel != ""
	isSameChannel := r.FrequencyMHz.Value == other.FrequencyMHz.Value && r.Channel == other.Channel
	return isTuned && isSameChannel && r.Mode == other.Mode
}

// checkPatterns asks about a position that would be the worst of its series at ten times its SAR, where the other
// positions say that it should be about that.
func (ch *checker) checkPatterns() {
	var e evidence
	siblings := map[scope][]*series{}
	for _, s := range ch.series {
		key := s.onAntenna()
		if s.radio.antenna != "" && len(siblings[key]) <= mostWitnesses {
			siblings[key] = append(siblings[key], s)
		}
	}
	for _, s := range ch.series {
		if len(s.positions) > mostPositions {
			continue
		}
		for _, position := range s.positions {
			if s.highest[position] != nil {
				e.comparePattern(s.highest[position], siblings[s.onAntenna()])
			}
		}
	}
	ch.weigh(e)
}

// comparePattern holds a position against the radio's other series, or else against the antenna's other bands.
func (e *evidence) comparePattern(r *Row, siblings []*series) {
	s := r.series
	own := s.radio.series[:min(len(s.radio.series), mostWitnesses)]
	shortfall := s.shortfall(r.position, own)
	belowSiblings := s.shortfall(r.position, siblings)
	isBorneOut := shortfall < usualScatter || math.IsNaN(shortfall) && belowSiblings < mostBelowSibling
	if math.IsNaN(shortfall) && s.isLowest(r) {
		shortfall = belowSiblings
	}
	e.count(shortfall, mostBelowPattern)
	top := s.highestBeside(r.position, s)
	wouldGovern := r.level*usualScatter < top && r.level*slip > top && r.Measured.Value*slip >= mattersWKg
	switch {
	case wouldGovern && shortfall > mostBelowPattern:
		e.note(r, slip, "far below what that position gives in comparable tests")
	case !isBorneOut:
		e.compareNeighbour(r)
	}
}

// highestBeside gives the highest level of s at the other positions that it shares with another series, or 0.
func (s *series) highestBeside(position string, other *series) (level float64) {
	for _, p := range s.positions {
		if p != position && s.highest[p] != nil && other.highest[p] != nil {
			level = max(level, s.highest[p].level)
		}
	}
	return level
}

// isLowest reports whether a row is below each position of its series that is no edge.
func (s *series) isLowest(r *Row) bool {
	return !slices.ContainsFunc(s.positions, func(p string) bool {
		return !isEdge(p) && s.highest[p] != nil && s.highest[p].level < r.level
	})
}

// shortfall gives the least, over the witnesses, of their share at a position over that of s. A share is the level
// there over the highest at the other positions that both have. It is NaN without a witness.
func (s *series) shortfall(position string, witnesses []*series) float64 {
	least := math.NaN()
	for _, w := range witnesses {
		if w == s || w.highest[position] == nil || len(w.positions) > mostPositions {
			continue
		}
		share := s.highest[position].level / s.highestBeside(position, w)
		ofWitness := w.highest[position].level / w.highestBeside(position, s)
		ratio := ofWitness / share
		if math.IsNaN(least) || ratio < least {
			least = ratio
		}
	}
	return least
}

// compareNeighbour holds the back against the front, and a cheek that is below its own tilt against the other cheek.
func (e *evidence) compareNeighbour(r *Row) {
	at := r.series.highest
	neighbour, tilt, most := at[front], r, mostBelowFront
	switch r.position {
	case back:
	case "left cheek":
		neighbour, tilt, most = at["right cheek"], at["left tilt"], mostBelowCheek
	case "right cheek":
		neighbour, tilt, most = at["left cheek"], at["right tilt"], mostBelowCheek
	default:
		return
	}
	isComparable := neighbour != nil && neighbour.Quantity == r.Quantity && neighbour.DistanceMM == r.DistanceMM
	if isComparable && tilt != nil && tilt.level >= r.level {
		e.compare(r, neighbour, most)
	}
}
