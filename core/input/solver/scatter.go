package solver

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"github.com/plimit/plimit/core/fields/field"
	"github.com/plimit/plimit/core/result"
)

// maxValue is far above any real field in V/m or A/m. Solvers write larger numbers for "undefined".
const maxValue = 1e12

var (
	missingVector = [3]complex128{cmplx.NaN(), cmplx.NaN(), cmplx.NaN()}
	missingSample = field.Sample{E: missingVector, H: missingVector}
)

// scatter copies a cloud's E, H or both to the plane, with NaN where it has no point.
func (r *Reader) scatter(c *cloud, plane *field.Plane, takeE, takeH bool) (findings []result.Finding) {
	r.seen = slices.Grow(r.seen[:0], len(plane.Samples))[:len(plane.Samples)]
	clear(r.seen)
	c.convertPolar()
	if c.grid.Tilt != nil {
		c.turnFields()
	}
	var undefined int
	var firstUndefinedLine int32
	for i := range c.points {
		p := &c.points[i]
		if r.seen[p.index] {
			return []result.Finding{c.refuseTwice(p)}
		}
		r.seen[p.index] = true
		v := &p.values
		s := &plane.Samples[p.index]
		sizeSquared := 0.0
		if takeE {
			s.E[0], s.E[1], s.E[2] = complex(v[0], v[1]), complex(v[2], v[3]), complex(v[4], v[5])
			sizeSquared += normSquared(&s.E)
		}
		if takeH {
			s.H[0], s.H[1], s.H[2] = complex(v[6], v[7]), complex(v[8], v[9]), complex(v[10], v[11])
			sizeSquared += normSquared(&s.H)
		}
		if !(sizeSquared < maxValue*maxValue) { // also catches NaN
			*s = missingSample
			undefined++
			firstUndefinedLine = cmp.Or(firstUndefinedLine, p.line)
		}
	}
	if undefined > 0 {
		findings = append(findings, c.reportUndefined(undefined, int(firstUndefinedLine)))
	}
	if c.len() < len(plane.Samples) {
		findings = append(findings, r.markAbsent(c, plane))
	}
	return findings
}

// convertPolar turns each magnitude and phase into a real and an imaginary part.
func (c *cloud) convertPolar() {
	if !slices.Contains(c.polar[:], true) {
		return
	}
	for i := range c.points {
		v := &c.points[i].values
		for k := range componentsPerPoint {
			if c.polar[k] {
				sin, cos := math.Sincos(v[2*k+1])
				v[2*k], v[2*k+1] = v[2*k]*cos, v[2*k]*sin
			}
		}
	}
}

func (c *cloud) refuseTwice(p *point) result.Finding {
	f := result.Refusef(c.source(int(p.line)), "the point %s is given twice", describePoint(p, c.grid.Tilt))
	return f.Fix("Export one source and one frequency, or add a frequency column.")
}

func (c *cloud) reportUndefined(count, firstLine int) result.Finding {
	const text = "%d of %d points hold an empty, NaN or infinite value, the first on this line"
	f := result.Errorf(c.source(firstLine), text, count, c.len())
	f.Refused = count == c.len()
	return f.Fix("Keep the plane outside metal and inside the solved region.")
}

// markAbsent puts NaN in the samples that the cloud has no point for, and reports them.
func (r *Reader) markAbsent(c *cloud, plane *field.Plane) result.Finding {
	for n, seen := range r.seen {
		if !seen {
			plane.Samples[n] = missingSample
		}
	}
	const text = "%d points of the %d × %d grid are missing: the file may be cut short"
	absent := len(plane.Samples) - c.len()
	return result.Errorf(c.source(c.lastLine()), text, absent, plane.NU, plane.NV).Fix(exportAgain)
}
