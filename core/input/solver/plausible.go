package solver

import (
	"fmt"
	"math"
	"slices"

	"github.com/plimit/plimit/core/fields/field"
	"github.com/plimit/plimit/core/result"
)

// Convention is the sign of ωt in the time factor of an export's phasors.
type Convention int8

// Engineering is exp(+jωt), and Physics is exp(−iωt).
const (
	Untold      Convention = 0
	Engineering Convention = 1
	Physics     Convention = -1
)

// Check is what the guards made of one plane.
type Check struct {
	Doubts []field.Doubt
	// Convention is the export's. A plane in Physics has been conjugated.
	Convention Convention
	// MayBePhysics marks an Untold convention that looks like Physics, on a grid too coarse to be sure.
	MayBePhysics bool
	Stated
}

// The bounds of the guards are Plimit's own. "Real exports" are those of HFSS, openEMS and one more solver.
const (
	freeSpaceOhm = 376.73
	// impedanceFactor is how far |E|/|H| may be from that of free space. Real near fields are within 2.6 times, and a
	// wrong prefix is off by 1000.
	impedanceFactor = 10
	// A travelling field, whose Σ‖Re S‖ is travellingShare of √(Σ|E|²·Σ|H|²) or more, keeps within travellingFactor.
	// Real ones are within 1.2.
	travellingShare  = 0.8
	travellingFactor = 3
	// leastActiveShare is the least Σ‖Re S‖/Σ‖S‖. Real exports have 0.17 or more, a twentieth of a wavelength away.
	leastActiveShare = 0.05
	// safeStepMM is half a wavelength at 48 GHz. On longer steps, a wave of unknown frequency may seem to run backward.
	safeStepMM = 3.1
)

// A first look takes about glancePoints of a plane, and clears nearly every sound one. Only suspicion costs more.
const (
	glancePoints = 36
	closerPoints = 600
)

// inspection is the guards' work on one plane.
type inspection struct {
	Check
	plane *field.Plane
	band  band
	// files is indexed by fieldKind.
	files    [2]string
	findings []result.Finding
}

// inspect looks for signs that the files were misread, or hold no whole field. It leaves the plane in exp(+jωt).
func inspect(p *field.Plane, e, h *statement, named band) (Check, []result.Finding) {
	in := inspection{plane: p, band: named, files: [2]string{e.file, h.file}}
	in.compareStatements(e, h)
	hasHoles := in.checkZeros()
	hasRealColumns := e.hasRealColumns || h.hasRealColumns

	s := surveyOf(p, glancePoints)
	f := fitter{Plane: p, hasHoles: hasHoles, highestHz: in.highestHz()}
	fit := f.fit(glancePoints, 1)
	if s.isSuspect() || !fit.isClear(p.FrequencyHz) {
		s = surveyOf(p, len(p.Samples))
		if !in.checkSurvey(&s, hasRealColumns) {
			return in.Check, in.findings
		}
		fit = f.closeFit()
		in.checkMaxwell(&fit, &s)
		in.checkComponents(&s)
	}
	in.checkBand(&fit)
	in.settleConvention(&fit)
	return in.Check, in.findings
}

func (in *inspection) doubt(topic field.Topic, kind fieldKind, format string, args ...any) {
	in.Doubts = append(in.Doubts, field.Doubt{Topic: topic, File: in.files[kind], Found: fmt.Sprintf(format, args...)})
}

// reject leaves the export without a psPD, and the rest of the project as it is.
func (in *inspection) reject(kind fieldKind, remedy, format string, args ...any) {
	f := result.Errorf(result.Source{File: in.files[kind]}, format, args...)
	in.findings = append(in.findings, f.Fix("%s", remedy))
}

// isSuspect reports whether checkSurvey might find anything.
func (s *survey) isSuspect() bool {
	_, hasRealComponent := s.realComponent()
	isComplex := s.phaseSpread(electric) >= onePhaseSpread && s.phaseSpread(magnetic) >= onePhaseSpread
	return !isComplex || hasRealComponent || s.isReactive() || s.hasOddImpedance()
}

func (s *survey) isReactive() bool { return s.activeShare() < leastActiveShare }

func (s *survey) hasOddImpedance() bool {
	if s.active >= travellingShare*math.Sqrt(s.power(electric)*s.power(magnetic)) {
		return !isWithin(s.ohm()/freeSpaceOhm, travellingFactor)
	}
	return !isWithin(s.ohm()/freeSpaceOhm, impedanceFactor)
}

func isWithin(ratio, factor float64) bool { return ratio <= factor && ratio >= 1/factor }

// checkSurvey reports whether the plane is worth holding to Maxwell's equations.
func (in *inspection) checkSurvey(s *survey, hasRealColumns bool) bool {
	for _, kind := range bothFields {
		if s.power(kind) == 0 {
			const remedy = "Check that the source was switched on, and that the plane lies in the solved region."
			f := result.Refusef(result.Source{File: in.files[kind]}, "%s is zero everywhere", kind)
			in.findings = append(in.findings, f.Fix(remedy))
			return false
		}
	}
	if !in.checkPhases(s, hasRealColumns) {
		return false
	}
	switch {
	case s.isReactive():
		const text = "the field is almost purely reactive: %.1f %% of E×H* is real"
		in.doubt(field.Reactive, electric, text, 100*s.activeShare())
	case s.hasOddImpedance():
		in.doubt(field.Impedance, electric, "|E|/|H| is %.3g Ω, far from the 377 Ω of free space", s.ohm())
	}
	return true
}

// checkPhases rejects a field that has lost its phases, as a snapshot or a magnitude has. Two true fields also have one
// phase throughout: a plane wave on its wavefront, whose PD is then right, and a standing wave, which is reactive.
func (in *inspection) checkPhases(s *survey, hasRealColumns bool) bool {
	for _, kind := range bothFields {
		switch {
		case s.phaseSpread(kind) >= onePhaseSpread:
		case hasRealColumns:
			const text = "the file holds one real number for each component of %s, and no phase"
			in.reject(kind, exportComplex, text, kind)
			return false
		case s.isPlaneWave() && s.changesSign(kind):
			in.doubt(field.OnePhase, kind, "%s has one phase throughout and changes sign, as a snapshot does", kind)
			return true
		case !s.isPlaneWave() && !s.isReactive():
			const text = "%s is real-valued, or has one phase throughout: it is a snapshot or a magnitude, " +
				"or its phases stand under the header of imaginary parts"
			in.reject(kind, exportComplex, text, kind)
			return false
		}
	}
	return true
}

// checkComponents doubts one component that has lost a part, unless that shows in the fit already.
func (in *inspection) checkComponents(s *survey) {
	component, found := s.realComponent()
	isMisfit := func(d field.Doubt) bool { return d.Topic == field.Maxwell }
	if found && !slices.ContainsFunc(in.Doubts, isMisfit) {
		kind := fieldKind(component / componentsPerField)
		const text = "%s%s has only a real or only an imaginary part, and other components have both"
		in.doubt(field.OnePhase, kind, text, kind, field.Axis(component%componentsPerField))
	}
}

// checkMaxwell raises a doubt where the grid is fine enough to trust the fit, and otherwise warns.
func (in *inspection) checkMaxwell(fit *maxwellFit, s *survey) {
	if s.isPlaneWave() && !fit.faraday.holds(fit.sign()) {
		return // its PD is right, whatever normal components it was given
	}
	if s.hasOddImpedance() && fit.fits() {
		return // the wrong scale has its doubt already
	}
	topic, found := fit.complaint(in.plane.FrequencyHz)
	switch {
	case found == "":
	case fit.isTrusted():
		in.doubt(topic, electric, "%s", found)
	case fit.mayBeAliased && in.highestHz() > 0: // a sound field misfits too
	default:
		const remedy = "The grid is too coarse to be sure. " +
			"Check the units, the order of the columns and rows, and that E and H come from the same beam."
		f := result.Warnf(result.Source{File: in.files[electric]}, "%s", found)
		in.findings = append(in.findings, f.Fix(remedy))
	}
}

// settleConvention takes the convention that the header states, or else the one that the fit shows.
func (in *inspection) settleConvention(fit *maxwellFit) {
	shown, p := fit.convention(), in.plane
	if shown == Physics && !fit.isTrusted() && in.highestHz() == 0 && max(p.StepUMM, p.StepVMM) > safeStepMM {
		shown = Untold
		in.MayBePhysics = in.statedConvention == Untold
	}
	in.Convention = in.statedConvention
	switch {
	case in.Convention == Untold:
		in.Convention = shown
	case shown == -in.Convention:
		in.doubt(field.TimeConvention, electric, "the header states one time convention, and E and H fit the other")
	}
	if in.Convention == Physics {
		p.Conjugate()
	}
}

func absSquared(c complex128) float64 { return real(c)*real(c) + imag(c)*imag(c) }

func normSquared(v *[3]complex128) float64 {
	return absSquared(v[0]) + absSquared(v[1]) + absSquared(v[2])
}

// timesConjugate gives a·b*.
func timesConjugate(a, b complex128) complex128 { return a * complex(real(b), -imag(b)) }

// spread picks some of count places, evenly, for a sample of about wanted points of a plane.
func spread(count, wanted int, p *field.Plane) (first, stride int) {
	stride = int(math.Round(math.Sqrt(float64(len(p.Samples)) / float64(wanted))))
	const leastPlaces = 3
	stride = max(min(stride, count/leastPlaces), 1)
	return (count - 1) % stride / 2, stride
}
