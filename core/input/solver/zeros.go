package solver

import (
	"math"

	"github.com/plimit/plimit/core/fields/field"
)

// Solvers write zeros inside metal and where they have no solution. A faint field also rounds to zero, but fades out
// first. These bounds, on the field beside a zero, tell the two apart. They are Plimit's own.
const (
	// A field of cliffShare of the plane's highest is never the last before rounding.
	cliffShare = 0.1
	// Nor is one of faintShare of it, if that is also leastQuanta times the least number in the file.
	faintShare  = 1e-3
	leastQuanta = 30
)

// checkZeros doubts the points where all of E or all of H is exactly zero, though the field around them is not.
func (in *inspection) checkZeros() (hasHoles bool) {
	if !hasZero(in.plane) {
		return false
	}
	for _, kind := range bothFields {
		count := vectorsOf(in.plane, kind).countHoles()
		if count > 0 {
			const text = "%s is exactly zero at %d of %d points, right beside points where it is not faint"
			in.doubt(field.ZeroPatch, kind, text, kind, count, len(in.plane.Samples))
			return true
		}
	}
	return false
}

// hasZero looks at every third point, each row starting one later. That meets every line, and every patch of 2 × 2.
func hasZero(p *field.Plane) bool {
	const stride = 3
	for iv := range p.NV {
		row := p.Samples[iv*p.NU:][:p.NU]
		for iu := iv % stride; iu < len(row); iu += stride {
			s := &row[iu]
			if real(s.E[2]) == 0 && normSquared(&s.E) == 0 || real(s.H[0]) == 0 && normSquared(&s.H) == 0 {
				return true
			}
		}
	}
	return false
}

// vectors is E or H on a plane.
type vectors struct {
	*field.Plane
	kind fieldKind
	// highest2 is the highest |F|², and quantum the least number that is not zero.
	highest2, quantum float64
}

func vectorsOf(p *field.Plane, kind fieldKind) *vectors {
	f := &vectors{Plane: p, kind: kind, quantum: math.Inf(1)}
	for n := range p.Samples {
		vector := f.at(n%p.NU, n/p.NU)
		if normSquared(vector) > f.highest2 {
			f.highest2 = normSquared(vector)
		}
		if p.Tilt != nil { // the file's numbers have been mixed, and only their norm is as it was
			f.lowerQuantum(math.Sqrt(normSquared(vector)))
			continue
		}
		for _, c := range vector {
			f.lowerQuantum(math.Abs(real(c)))
			f.lowerQuantum(math.Abs(imag(c)))
		}
	}
	return f
}

func (f *vectors) lowerQuantum(size float64) {
	if size > 0 && size < f.quantum {
		f.quantum = size
	}
}

// at gives a missing vector beyond the plane.
func (f *vectors) at(iu, iv int) *[3]complex128 {
	switch {
	case iu < 0 || iv < 0 || iu >= f.NU || iv >= f.NV:
		return &missingVector
	case f.kind == electric:
		return &f.Samples[iv*f.NU+iu].E
	}
	return &f.Samples[iv*f.NU+iu].H
}

func (f *vectors) isZero(iu, iv int) bool { return normSquared(f.at(iu, iv)) == 0 }

// countHoles counts the zeros, if any of them is a hole.
func (f *vectors) countHoles() (count int) {
	hasHole := false
	for n := range f.Samples {
		iu, iv := n%f.NU, n/f.NU
		if f.isZero(iu, iv) {
			count++
			hasHole = hasHole || f.isHole(iu, iv, 1, 0) || f.isHole(iu, iv, -1, 0) ||
				f.isHole(iu, iv, 0, 1) || f.isHole(iu, iv, 0, -1)
		}
	}
	if !hasHole {
		return 0
	}
	return count
}

// isHole looks from a zero to its neighbour in one direction. A true null is one point wide, and the field rises
// away from it. A hole is part of a patch, or lies in a field that carries on level.
func (f *vectors) isHole(iu, iv, du, dv int) bool {
	ahead, behind := f.at(iu+du, iv+dv), f.at(iu-du, iv-dv)
	ahead2 := normSquared(ahead)
	isCliff := ahead2 >= cliffShare*cliffShare*f.highest2
	if normSquared(behind) == 0 {
		isPatch := f.isZero(iu+dv, iv+du) && f.isZero(iu+dv-du, iv+du-dv) ||
			f.isZero(iu-dv, iv-du) && f.isZero(iu-dv-du, iv-du-dv)
		isResolved := ahead2 >= faintShare*faintShare*f.highest2 && math.Sqrt(ahead2) >= leastQuanta*f.quantum
		return isPatch && (isCliff || isResolved)
	}
	// The field turns round across a line of symmetry, and is weaker beside a null than a step farther on.
	const levelShare = 0.5
	var alike complex128
	for k := range ahead {
		alike += timesConjugate(ahead[k], behind[k])
	}
	return isCliff && real(alike) > 0 && ahead2 > levelShare*normSquared(f.at(iu+2*du, iv+2*dv))
}
