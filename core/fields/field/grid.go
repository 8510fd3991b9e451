package field

import "math"

// sameSteps is how far apart, in steps, two points may lie and count as one: exports round their coordinates.
const sameSteps = 0.05

// Grid is a rectilinear grid on the plane Normal = AtMM. Its axes u and v are the other two, in the order x, y, z.
// Sample (iu, iv) has index iv·NU + iu and lies at (U().AtMM(iu), V().AtMM(iv)).
type Grid struct {
	Normal Axis    `json:"normal"`
	AtMM   float64 `json:"at_mm"`
	U0MM   float64 `json:"u0_mm"`
	V0MM   float64 `json:"v0_mm"`
	// StepUMM and StepVMM are positive. On a graded grid they are the mean steps.
	StepUMM float64 `json:"step_u_mm"`
	StepVMM float64 `json:"step_v_mm"`
	NU      int     `json:"nu"`
	NV      int     `json:"nv"`
	// Graded is nil where the steps are even.
	Graded *Grading `json:"graded,omitempty"`
	// Tilt is nil where the plane lies along the export's axes. Otherwise, all the above is in the plane's own frame.
	Tilt *Frame `json:"tilt,omitempty"`
}

// Grading lists the rising coordinates of a grid's lines. An axis with even steps has none.
// They are not saved: a saved grid keeps only its extent and counts.
type Grading struct {
	UMM []float64 `json:"-"`
	VMM []float64 `json:"-"`
}

// Axes gives u and v.
func (g Grid) Axes() (u, v Axis) {
	switch g.Normal {
	case X:
		return Y, Z
	case Y:
		return X, Z
	}
	return X, Y
}

// U gives the grid's lines along u.
func (g Grid) U() Lines {
	l := Lines{Count: g.NU, firstMM: g.U0MM, stepMM: g.StepUMM}
	if g.Graded != nil {
		l.gradedMM = g.Graded.UMM
	}
	return l
}

// V gives the grid's lines along v.
func (g Grid) V() Lines {
	l := Lines{Count: g.NV, firstMM: g.V0MM, stepMM: g.StepVMM}
	if g.Graded != nil {
		l.gradedMM = g.Graded.VMM
	}
	return l
}

// PointMM gives x, y and z of a place on the plane, in the export's coordinates.
func (g Grid) PointMM(uMM, vMM float64) (xyz [3]float64) {
	u, v := g.Axes()
	xyz[u], xyz[v], xyz[g.Normal] = uMM, vMM, g.AtMM
	if g.Tilt != nil {
		return g.Tilt.ToExport(xyz)
	}
	return xyz
}

// IsSlanted reports whether the plane's normal is more than 2.5° from every axis of the export.
func (g Grid) IsSlanted() bool {
	const leastCosine = 0.999
	return g.Tilt != nil && g.Tilt[g.Normal][g.Normal] < leastCosine
}

// Same reports whether two grids hold the same points, to a twentieth of the finest step.
func (g Grid) Same(o Grid) bool {
	if g == o {
		return true
	}
	if g.Normal != o.Normal || g.NU != o.NU || g.NV != o.NV {
		return false
	}
	u, v, otherU, otherV := g.U(), g.V(), o.U(), o.V()
	slackMM := sameSteps * min(u.FinestMM(), v.FinestMM())
	near := func(iu, iv int) bool {
		a := g.PointMM(u.AtMM(iu), v.AtMM(iv))
		b := o.PointMM(otherU.AtMM(iu), otherV.AtMM(iv))
		return max(math.Abs(a[X]-b[X]), math.Abs(a[Y]-b[Y]), math.Abs(a[Z]-b[Z])) <= slackMM
	}
	lastU, lastV := g.NU-1, g.NV-1
	same := near(0, 0) && near(lastU, 0) && near(0, lastV) && near(lastU, lastV)
	if g.Graded != nil || o.Graded != nil {
		for i := range max(lastU, lastV) {
			same = same && near(min(i, lastU), min(i, lastV))
		}
	}
	return same
}
