package solver

import (
	"math"

	"github.com/plimit/plimit/core/fields/field"
)

// These bounds are Plimit's own.
const (
	// Below onePhaseSpread, a field has one phase but for rounding to two digits.
	onePhaseSpread = 1e-3
	// From variedPhaseSpread on, a component is plainly complex.
	variedPhaseSpread = 0.05
	// A component counts if it holds leastComponentShare of its field's Σ|F|².
	leastComponentShare = 0.01
	// planeWaveShare is the least directed share of a plane wave. Real exports have 0.71 or less.
	planeWaveShare = 0.98
	// oneSignShare is the least |ΣF|/Σ|F| of a field that keeps its sign.
	oneSignShare = 0.9
)

// moments are sums over one component, re + j·im.
type moments struct{ re, im, reRe, imIm, reIm, size float64 }

func (m *moments) power() float64 { return m.reRe + m.imIm }

// phaseSpread is 1 − |ΣF²|/Σ|F|², which is 0 if all F have one phase or its opposite.
func (m *moments) phaseSpread() float64 { return 1 - math.Hypot(m.reRe-m.imIm, 2*m.reIm)/m.power() }

// survey holds sums over points of a plane.
type survey struct {
	components [componentsPerPoint]moments
	// flux is ΣS, active is Σ‖Re S‖ and apparent is Σ‖S‖, with S = E×H*.
	flux             [3]complex128
	active, apparent float64
}

// surveyOf takes about so many points, and passes over those that are missing.
func surveyOf(p *field.Plane, points int) (s survey) {
	firstU, strideU := spread(p.NU, points, p)
	firstV, strideV := spread(p.NV, points, p)
	for iv := firstV; iv < p.NV; iv += strideV {
		for iu := firstU; iu < p.NU; iu += strideU {
			e, h := &p.Samples[iv*p.NU+iu].E, &p.Samples[iv*p.NU+iu].H
			x := timesConjugate(e[1], h[2]) - timesConjugate(e[2], h[1])
			y := timesConjugate(e[2], h[0]) - timesConjugate(e[0], h[2])
			z := timesConjugate(e[0], h[1]) - timesConjugate(e[1], h[0])
			apparent := math.Sqrt(absSquared(x) + absSquared(y) + absSquared(z))
			if math.IsNaN(apparent) {
				continue
			}
			s.apparent += apparent
			s.active += math.Sqrt(real(x)*real(x) + real(y)*real(y) + real(z)*real(z))
			s.flux[0] += x
			s.flux[1] += y
			s.flux[2] += z
			for k := range componentsPerField {
				s.components[k].add(real(e[k]), imag(e[k]))
				s.components[componentsPerField+k].add(real(h[k]), imag(h[k]))
			}
		}
	}
	return s
}

func (m *moments) add(re, im float64) {
	m.re += re
	m.im += im
	m.reRe += re * re
	m.imIm += im * im
	m.reIm += re * im
	m.size += math.Abs(re) + math.Abs(im)
}

// whole adds up the moments of a field's components, re and im without their signs.
func (s *survey) whole(kind fieldKind) (sum moments) {
	for axis := field.X; axis <= field.Z; axis++ {
		m := &s.components[kind.component(axis)]
		sum.re += math.Abs(m.re)
		sum.im += math.Abs(m.im)
		sum.reRe += m.reRe
		sum.imIm += m.imIm
		sum.reIm += m.reIm
		sum.size += m.size
	}
	return sum
}

func (s *survey) power(kind fieldKind) float64 {
	m := s.whole(kind)
	return m.power()
}

func (s *survey) phaseSpread(kind fieldKind) float64 {
	m := s.whole(kind)
	return m.phaseSpread()
}

func (s *survey) changesSign(kind fieldKind) bool {
	m := s.whole(kind)
	return m.re+m.im < oneSignShare*m.size
}

func (s *survey) ohm() float64 { return math.Sqrt(s.power(electric) / s.power(magnetic)) }

func (s *survey) activeShare() float64 { return s.active / s.apparent }

// directedShare is ‖ΣE×H*‖²/(Σ|E|²·Σ|H|²).
func (s *survey) directedShare() float64 {
	return normSquared(&s.flux) / (s.power(electric) * s.power(magnetic))
}

// isPlaneWave reports whether H = y·d×E throughout, for one admittance y and one direction d. By Cauchy and Schwarz,
// only then does the directed share reach 1. The amplitude may vary, as that of a Gaussian beam does.
func (s *survey) isPlaneWave() bool { return s.directedShare() >= planeWaveShare }

// realComponent finds a component with one part exactly zero throughout, beside one whose phase varies.
func (s *survey) realComponent() (component int, found bool) {
	hasComplex := false
	for k := range s.components {
		m := &s.components[k]
		switch {
		case !(m.power() > leastComponentShare*s.power(fieldKind(k/componentsPerField))):
		case m.imIm == 0 || m.reRe == 0:
			component, found = k, true
		case m.phaseSpread() >= variedPhaseSpread:
			hasComplex = true
		}
	}
	return component, found && hasComplex
}
