package exposure

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/rule"
)

// The thresholds below are Plimit's own. In FCC ID 2BVCPGC603606 the peaks of one antenna are within 16 mm of each
// other; a low band may peak in the middle of a phone.
const (
	// oneAntennaMM is how far apart the peaks of one antenna may lie at one position.
	oneAntennaMM = 100
	// otherTestMM is how much nearer the peaks of two antennas may be in another test of the front or the back.
	otherTestMM = 60
)

// doubtSeparation holds the peaks that excuse a pair against the same antennas' other peaks.
func (p *part1) doubtSeparation(t *total, excused pair) {
	for _, v := range slices.Concat(excused.a.decisive(), excused.b.decisive()) {
		p.doubtStrayPeak(t, v)
	}
	for _, a := range excused.a.decisive() {
		for _, b := range excused.b.decisive() {
			if t.reasons.Status() == result.OK {
				p.doubtOtherTests(t, excused, a, b)
			}
		}
	}
}

// doubtStrayPeak asks about a peak that is far from another of its antenna. A joint antenna has a peak at each part.
func (p *part1) doubtStrayPeak(t *total, v *value) {
	antenna := label.Antenna(v.antenna)
	if antenna == "" || strings.Contains(antenna, "+") || t.reasons.Status() != result.OK {
		return
	}
	for _, other := range p.values {
		isFar := other.exposure == v.exposure && peakDistanceMM(v, other) > oneAntennaMM
		if !isFar || label.Antenna(other.antenna) != antenna {
			continue
		}
		peaks := []string{v.peakMM.String(), other.peakMM.String()}
		slices.Sort(peaks) // either may be met first
		isDoubted := rule.Doubt{
			At: v.Source, Topic: "peaks of one antenna", Seen: table.Seen(peaks...),
			Text: fmt.Sprintf("antenna %s has a peak at %s, and one %.0f mm away at %s, in %s. Are both right?",
				v.antenna, v.peakMM, peakDistanceMM(v, other), other.peakMM, other.Source),
			Yes: "Yes, both are right", Reason: "the peaks of one antenna are far apart",
		}.Raise(p.Context, &t.reasons)
		if isDoubted {
			return
		}
	}
}

func isOnAFace(v *value) bool { return v.position == "front" || v.position == "back" }

// peaksLike gives the values of the same radio and antenna that have a peak on the front or the back.
func (p *part1) peaksLike(v *value) []*value {
	return slices.DeleteFunc(slices.Clone(p.values), func(other *value) bool {
		isAlike := other.transmitter == v.transmitter && other.antenna == v.antenna
		return !isAlike || !isOnAFace(other) || math.IsNaN(other.peakMM.x)
	})
}

// doubtOtherTests asks about two peaks that are so much nearer in another test that the pair would fail. Turning a
// device over keeps their distance, whatever it does to the axes.
func (p *part1) doubtOtherTests(t *total, excused pair, a, b *value) {
	if !isOnAFace(a) {
		return
	}
	likeB := p.peaksLike(b)
	for _, otherA := range p.peaksLike(a) {
		for _, otherB := range likeB {
			there := excused
			there.distanceMM = peakDistanceMM(otherA, otherB)
			isNearer := otherA.exposure == otherB.exposure && there.distanceMM < excused.distanceMM-otherTestMM
			if !isNearer || there.passes() {
				continue
			}
			rule.Doubt{
				At: a.Source, Topic: "peaks in another test", Seen: table.Seen(a.peakMM.String(), b.peakMM.String()),
				Text: fmt.Sprintf("the peaks of %s and %s are %.0f mm apart here, and only %.0f mm in %s exposure on "+
					"the %s. Are the signs and axes of %s and %s right?", a.Name, b.Name, excused.distanceMM,
					there.distanceMM, otherA.exposure, otherA.position, a.peakMM, b.peakMM),
				Yes: "Yes, both are right", Reason: "its peaks are much nearer in another test",
			}.Raise(p.Context, &t.reasons)
			return
		}
	}
}
