package solver

import (
	"cmp"
	"math"

	"github.com/plimit/plimit/core/fields/field"
	"github.com/plimit/plimit/core/input/label"
)

const hzPerMHz = 1e6

// How far outside its band a frequency may lie. Both are Plimit's own. Real exports fit within 1.04 times their
// frequency, and n260 is 1.3 times n261.
const (
	statedBandFactor = 1.04
	fittedBandFactor = 1.2
)

// band is the one that an export is named for. Its edges are 0 if they are unknown.
type band struct {
	name string
	label.Span
}

func bandNamed(name string) band {
	edges, known := label.Edges(name)
	if !known {
		return band{name: name}
	}
	return band{name, edges}
}

// highestHz is the frequency that the file gives, or else the top of its band. It is 0 if neither is known.
func (in *inspection) highestHz() float64 {
	return cmp.Or(in.plane.FrequencyHz, in.band.HighMHz*hzPerMHz)
}

// checkBand doubts an export whose stated frequency, or else the one that its fields show, is of another band.
func (in *inspection) checkBand(fit *maxwellFit) {
	if in.band.HighMHz == 0 || in.Doubts != nil {
		return
	}
	statedHz, fitHz := in.plane.FrequencyHz, fit.frequencyHz()
	isSharp := fit.cells >= leastFitCells && fit.smoothness() >= fineSmoothness && fit.bothHold()
	switch {
	case statedHz > 0 && !in.band.holds(statedHz, statedBandFactor):
		const text = "the export is at %.4g GHz, and is named %s"
		in.doubt(field.OtherBand, electric, text, statedHz/hzPerGHz, in.band.name)
	case isSharp && !in.band.holds(fitHz, fittedBandFactor):
		const text = "by Maxwell's equations the export is at about %.2g GHz, and it is named %s"
		in.doubt(field.OtherBand, electric, text, fitHz/hzPerGHz, in.band.name)
	}
}

func (b band) holds(hz, factor float64) bool {
	return hz >= b.LowMHz*hzPerMHz/factor && hz <= b.HighMHz*hzPerMHz*factor
}

// frequencyHz follows from Faraday's law. Over a cell, a wave's curl comes out too high by tan(x)/x, with x = k·step/2.
// That is about cos(x)^(−2/3), and the smoothness is cos²(x).
func (fit *maxwellFit) frequencyHz() float64 {
	return fit.faraday.slope() / (2 * math.Pi * mu0) * math.Cbrt(fit.smoothness())
}
