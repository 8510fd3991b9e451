package exposure

import (
	"fmt"
	"math"

	"github.com/plimit/plimit/core/rules/rule"
)

// How far apart two peaks on one phantom may plausibly lie, in all and in height. The bounds are Plimit's own.
const (
	flatHeightMM = 30
	flatSpanMM   = 500
	headHeightMM = 60
	headSpanMM   = 250
	// A peak within metresWithinMM of the origin, and not on it, is likely in metres.
	metresWithinMM = 0.5
)

func (p point) String() string { return fmt.Sprintf("(%g, %g, %g)", p.x, p.y, p.z) }

func (p point) mayBeInMetres() bool {
	fromOrigin := p.distanceTo(point{})
	return fromOrigin > 0 && fromOrigin < metresWithinMM
}

// cannotShareAPhantom reports whether two peaks seem to differ in their unit or origin. An unknown peak does not.
func (p *part1) cannotShareAPhantom(a, b point, exposure string) bool {
	heightMM, spanMM := float64(flatHeightMM), float64(flatSpanMM)
	if isHandset(p.Context) {
		spanMM = headSpanMM
	}
	if exposure == "head" {
		heightMM, spanMM = headHeightMM, headSpanMM
	}
	distanceMM := a.distanceTo(b)
	if math.IsNaN(distanceMM) {
		return false
	}
	return math.Abs(a.z-b.z) > heightMM || distanceMM > spanMM || a.mayBeInMetres() != b.mayBeInMetres()
}

// doubtPeaks asks about the peaks of two antennas that cannot lie on one phantom.
func (p *part1) doubtPeaks(t *total, a, b site) {
	for _, ofA := range a.decisive() {
		for _, ofB := range b.decisive() {
			isOdd := ofA.position == ofB.position && p.cannotShareAPhantom(ofA.peakMM, ofB.peakMM, t.exposure)
			if isOdd {
				peakDoubt(ofA, ofB).Raise(p.Context, &t.reasons)
			}
		}
	}
}

func peakDoubt(a, b *value) rule.Doubt {
	return rule.Doubt{
		At: a.Source, Topic: "peaks", Seen: a.peakMM.String() + " and " + b.peakMM.String(),
		Text: fmt.Sprintf("the peak is at z = %g mm, at %s, and that of %s is at %s: "+
			"they can hardly lie on one phantom. Are both in mm, from one origin?",
			a.peakMM.z, a.peakMM, b.Source, b.peakMM),
		Yes: "Both are in mm, from one origin", Reason: "its peaks may not share a unit and an origin",
	}
}
