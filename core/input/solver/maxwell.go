package solver

import (
	"fmt"
	"math"

	"github.com/plimit/plimit/core/fields/field"
)

// On one plane, with normal n, two of Maxwell's equations can be tested:
//
//	(∇×E)·n = −jωμ₀·H·n  (Faraday)        (∇×H)·n = +jωε·E·n  (Ampère)
//
// Both signs turn with the time convention. Each law is fitted by least squares over the cells of the grid, with the
// curl from the field around a cell's rim, and the normal component as the mean of its corners.

const (
	mu0        = 4e-7 * math.Pi
	lightMPerS = 299792458
	hzPerGHz   = 1e9
)

// The bounds on a fit are Plimit's own, from real exports and exact dipoles on grids of many steps.
const (
	leastFitCells = 16
	// A fit is trusted from leastSmoothness on, which a wave at grazing incidence has with four steps a wavelength.
	leastSmoothness = 0.5
	// From fineSmoothness on, lesser signs count too: two laws that barely fit, and the permittivity.
	fineSmoothness = 0.7
	// Steps over half a wavelength alias a wave into a smooth one. Without a frequency, longestStepMM stands in.
	longestStepMM = 5.1

	// A law holds from a correlation of goodCorrelation on. A glance clears a plane from clearCorrelation on.
	goodCorrelation  = 0.9
	clearCorrelation = 0.95
	// One law may fall to poorCorrelation, if the other holds: a solver derives one field from the other, with noise.
	poorCorrelation = 0.75
	// noiseMisfit is the misfit allowed on the finest grid. Real exports have 0.01 or less.
	noiseMisfit = 0.05

	// The time convention shows from a joint correlation of trustedSign on, or of coarseSign on a coarse grid.
	trustedSign = 0.6
	coarseSign  = 0.85

	// permittivityFactor is how far the fitted ε may be from ε₀. Real exports are within 1.2 times, and 3 dB between
	// the powers of E and H gives 2.
	permittivityFactor = 1.6
	// A law's slope counts, though it does not hold, if its normal component has leastNormalShare of the field's Σ|F|².
	// It is too small from lostCurlFactor below the other law's.
	leastNormalShare = 0.01
	lostCurlFactor   = 2.5
	// The fitted frequency may be frequencyFactor from the file's. Without one, it must be from 300 MHz to 300 GHz.
	frequencyFactor = 2
	lowestFitHz     = 3e8
	highestFitHz    = 3e11

	// On a grid of noisySmoothness or more, a step changes the field so little that noise may swamp the curl.
	noisySmoothness = 0.9
	// widestSpan, in steps, is the largest cell that is then tried.
	widestSpan = 16
)

// law holds the sums for the curl of one field F, against the normal component N of the other.
type law struct {
	// product is Σ Im(curl·N*), with the sign that makes it positive in exp(+jωt).
	product        float64
	curl2, normal2 float64
	// gradient2 is Σ|∂F/∂u|² + |∂F/∂v|². mean2 is Σ|F|² of the cells' means, and corners2 that of their corners.
	gradient2, mean2, corners2 float64
}

// tiny gives 0, and not NaN, where there is nothing to divide.
const tiny = 1e-300

func (l *law) correlation(sign float64) float64 {
	return sign * l.product / math.Sqrt(l.curl2*l.normal2+tiny)
}

func (l *law) holds(sign float64) bool { return l.correlation(sign) >= goodCorrelation }

// misfit is the curl that the law leaves unexplained, as a share of the gradient. It stays small where the curl is the
// small difference of large terms, or is rightly zero, and the correlation means nothing.
func (l *law) misfit(sign float64) float64 {
	explained := max(l.correlation(sign), 0)
	return l.curl2 * (1 - explained*explained) / (l.gradient2 + tiny)
}

// slope is |curl/N|: ωμ₀ or ωε.
func (l *law) slope() float64 { return math.Abs(l.product) / l.normal2 }

// maxwellFit holds both laws over some cells of a plane.
type maxwellFit struct {
	faraday, ampere law
	cells           int
	mayBeAliased    bool
}

// fitter fits a plane. If that has holes, it leaves out the cells that touch one.
type fitter struct {
	*field.Plane
	hasHoles bool
	// highestHz is 0 if the frequency is unknown.
	highestHz float64
}

// fit takes about so many cells, each span steps wide.
func (f fitter) fit(cells, span int) (fit maxwellFit) {
	p := f.Plane
	linesU, linesV := p.U(), p.V()
	u, v := p.Axes()
	firstU, strideU := spread(p.NU-span, cells, p)
	firstV, strideV := spread(p.NV-span, cells, p)
	for iv := firstV; iv < p.NV-span; iv += strideV {
		perV := mmPerMetre / 2 / (linesV.AtMM(iv+span) - linesV.AtMM(iv))
		near, far := p.Samples[iv*p.NU:], p.Samples[(iv+span)*p.NU:]
		for iu := firstU; iu < p.NU-span; iu += strideU {
			perU := mmPerMetre / 2 / (linesU.AtMM(iu+span) - linesU.AtMM(iu))
			a, b, c, d := &near[iu], &near[iu+span], &far[iu], &far[iu+span]
			sum := real(a.E[0] + b.E[0] + c.E[0] + d.E[0] + a.H[0] + b.H[0] + c.H[0] + d.H[0])
			if math.IsNaN(sum) || f.hasHoles && (isVoid(a) || isVoid(b) || isVoid(c) || isVoid(d)) {
				continue
			}
			var e, h cell
			for k := range componentsPerField {
				e.take(k, a.E[k], b.E[k], c.E[k], d.E[k])
				h.take(k, a.H[k], b.H[k], c.H[k], d.H[k])
			}
			fit.faraday.add(&e, h.sum[p.Normal], u, v, perU, perV)
			fit.ampere.add(&h, e.sum[p.Normal], u, v, perU, perV)
			fit.cells++
		}
	}
	if p.Normal == field.Y { // x, z, y is left-handed
		fit.ampere.product = -fit.ampere.product
	} else {
		fit.faraday.product = -fit.faraday.product
	}
	longestMM := longestStepMM
	if f.highestHz > 0 {
		longestMM = mmPerMetre * lightMPerS / f.highestHz / 2
	}
	fit.mayBeAliased = float64(span)*max(p.StepUMM, p.StepVMM) > longestMM
	return fit
}

func isVoid(s *field.Sample) bool { return s.E == [3]complex128{} || s.H == [3]complex128{} }

// cell holds, for each component of one field, the sum of four corners and their differences along u and v.
type cell struct{ sum, alongU, alongV, twist [3]complex128 }

// take has the corners in the order of the samples.
func (c *cell) take(k int, first, nextU, nextV, last complex128) {
	c.sum[k] = first + nextU + nextV + last
	c.alongU[k] = nextU - first + last - nextV
	c.alongV[k] = nextV - first + last - nextU
	c.twist[k] = first - nextU - nextV + last
}

// add takes a cell, and the sum of N over its corners. perU and perV are 1/(2·width), in 1/m.
func (l *law) add(c *cell, normalSum complex128, u, v field.Axis, perU, perV float64) {
	const corners = 4
	curl := complex(perU, 0)*c.alongU[v] - complex(perV, 0)*c.alongV[u]
	sum2, alongU2, alongV2 := normSquared(&c.sum), normSquared(&c.alongU), normSquared(&c.alongV)
	l.product += imag(timesConjugate(curl, normalSum)) / corners
	l.curl2 += absSquared(curl)
	l.normal2 += absSquared(normalSum) / (corners * corners)
	l.gradient2 += perU*perU*alongU2 + perV*perV*alongV2
	l.mean2 += sum2
	l.corners2 += sum2 + alongU2 + alongV2 + normSquared(&c.twist) // Parseval
}

// closeFit looks at more cells and, if they leave a complaint, at all. Where noise may be the cause, wider cells that
// fit clear the plane.
func (f fitter) closeFit() maxwellFit {
	p := f.Plane
	fit := f.fit(closerPoints, 1)
	if fit.isSound(p.FrequencyHz) {
		return fit
	}
	fit = f.fit(len(p.Samples), 1)
	wider := fit
	for span := 2; span <= widestSpan && !wider.isSound(p.FrequencyHz); span *= 2 {
		if !(wider.smoothness() >= noisySmoothness) || span >= min(p.NU, p.NV) {
			break
		}
		wider = f.fit(len(p.Samples), span)
	}
	if wider.isSound(p.FrequencyHz) {
		return wider
	}
	return fit
}

// smoothness is the share of Σ|F|² that is left in the cells' means: cos²(k·step/2) for a wave along the plane. It does
// not depend on the order of the columns, nor on any unit.
func (fit *maxwellFit) smoothness() float64 {
	return min(fit.faraday.mean2/fit.faraday.corners2, fit.ampere.mean2/fit.ampere.corners2)
}

func (fit *maxwellFit) isTrusted() bool {
	// Where both laws hold, a long step is no objection: its unit may be the fault.
	return fit.smoothness() >= leastSmoothness && (!fit.mayBeAliased || fit.bothHold())
}

func (fit *maxwellFit) bothHold() bool {
	return fit.faraday.holds(fit.sign()) && fit.ampere.holds(fit.sign())
}

func (fit *maxwellFit) sign() float64 {
	return math.Copysign(1, fit.faraday.product+fit.ampere.product)
}

// correlation is that of both laws together, with H scaled to the size of E.
func (fit *maxwellFit) correlation() float64 {
	f, a := &fit.faraday, &fit.ampere
	ohm2 := f.corners2 / a.corners2
	return math.Abs(f.product+a.product) / math.Sqrt((f.curl2+ohm2*a.curl2)*(f.normal2+a.normal2/ohm2)+tiny)
}

// fits allows a misfit that grows with the grid's roughness, at least twice what sound fields gave on a trusted grid.
func (fit *maxwellFit) fits() bool {
	allowed := noiseMisfit + math.Pow(1-fit.smoothness(), 3)
	sign := fit.sign()
	fails := func(l *law) bool { return l.correlation(sign) < poorCorrelation && l.misfit(sign) > allowed }
	limps := func(l *law) bool { return !l.holds(sign) && l.misfit(sign) > allowed/2 }
	f, a := &fit.faraday, &fit.ampere
	return !fails(f) && !fails(a) && !(limps(f) && limps(a) && fit.smoothness() >= fineSmoothness)
}

// lacksCurl reports whether one law holds, and so gives the frequency, while the other's curl is far too small for its
// normal component. The misfit does not show that: it counts only the curl that is there.
func (fit *maxwellFit) lacksCurl() bool {
	f, a, sign := &fit.faraday, &fit.ampere, fit.sign()
	// A cell's normal2 is of the corners' mean, and mean2 of their sum.
	const sumOverMean2 = 16
	hasNormalE := a.normal2*sumOverMean2 >= leastNormalShare*f.mean2
	hasNormalH := f.normal2*sumOverMean2 >= leastNormalShare*a.mean2
	permittivity := fit.permittivity()
	ofH := f.holds(sign) && !a.holds(sign) && hasNormalE && permittivity < 1/lostCurlFactor
	ofE := a.holds(sign) && !f.holds(sign) && hasNormalH && permittivity > lostCurlFactor
	return fit.smoothness() >= leastSmoothness && (ofH || ofE)
}

// permittivity is ε/ε₀ = η₀² · ωε/ωμ₀.
func (fit *maxwellFit) permittivity() float64 {
	return freeSpaceOhm * freeSpaceOhm * fit.ampere.slope() / fit.faraday.slope()
}

// complaint says what is wrong with the fit, if anything. fileHz is 0 if the file gives no frequency.
func (fit *maxwellFit) complaint(fileHz float64) (topic field.Topic, found string) {
	if fit.cells < leastFitCells {
		return "", ""
	}
	sign := fit.sign()
	if !fit.fits() {
		const text = "E and H do not fit Maxwell's equations: ∇×E correlates with H at %.2f, and ∇×H with E at %.2f"
		return field.Maxwell, fmt.Sprintf(text, fit.faraday.correlation(sign), fit.ampere.correlation(sign))
	}
	if fit.lacksCurl() {
		return field.Maxwell, "by Maxwell's equations E or H has too little curl, as if it lacked a component"
	}
	if !(fit.smoothness() >= leastSmoothness) || !fit.faraday.holds(sign) {
		return "", ""
	}
	permittivity := fit.permittivity()
	fitHz := fit.frequencyHz()
	switch {
	case fit.smoothness() >= fineSmoothness && fit.bothHold() && !isWithin(permittivity, permittivityFactor):
		const text = "E and H fit Maxwell's equations for a relative permittivity of %.2g, and air has 1"
		return field.Impedance, fmt.Sprintf(text, permittivity)
	case fileHz > 0 && !isWithin(fitHz/fileHz, frequencyFactor):
		const text = "by Maxwell's equations E and H are at about %.2g GHz, and the file says %.4g GHz"
		return field.Maxwell, fmt.Sprintf(text, fitHz/hzPerGHz, fileHz/hzPerGHz)
	case fileHz == 0 && (fitHz > highestFitHz || fitHz < lowestFitHz):
		const text = "by Maxwell's equations E and H are at about %.2g GHz, which is no phone's band"
		return field.Maxwell, fmt.Sprintf(text, fitHz/hzPerGHz)
	}
	return "", ""
}

// isSound reports whether the fit shows a convention, and leaves no complaint.
func (fit *maxwellFit) isSound(fileHz float64) bool {
	_, found := fit.complaint(fileHz)
	return found == "" && fit.convention() != Untold
}

// isClear reports whether a fit of few cells is so good that more need not be looked at.
func (fit *maxwellFit) isClear(fileHz float64) bool {
	return fit.correlation() >= clearCorrelation && fit.isSound(fileHz)
}

func (fit *maxwellFit) convention() Convention {
	least := coarseSign
	if fit.isTrusted() {
		least = trustedSign
	}
	if fit.cells >= leastFitCells && !fit.mayBeAliased && fit.correlation() >= least && fit.fits() {
		return Convention(fit.sign())
	}
	return Untold
}
