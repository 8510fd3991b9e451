package solver

import (
	"math"
	"strings"

	"github.com/plimit/plimit/core/fields/field"
	"github.com/plimit/plimit/core/internal/unit"
)

// onCutMM is how far from a cut its points may lie: the rounding of a coordinate to 0.01 mm.
const onCutMM = 0.005

// cut is a plane to keep of a volume.
type cut struct {
	axis field.Axis
	atMM float64
	// nearestMM is the plane that came nearest, of all that were met.
	nearestMM float64
}

// misses reports whether a point is off the plane.
func (c *cut) misses(at *[3]float64) bool {
	offMM := math.Abs(at[c.axis] - c.atMM)
	if offMM < math.Abs(c.nearestMM-c.atMM) {
		c.nearestMM = at[c.axis]
	}
	return offMM > onCutMM
}

// refuseEmpty names the nearest plane, since a graded volume seldom has one at a round number.
func (c *cut) refuseEmpty() error {
	const text = "no point lies on the plane %s = %g mm: the nearest is at %.6g mm"
	return refuse("Name one of the volume's grid planes.", text, c.axis, c.atMM, c.nearestMM)
}

// parseCut reads "z=2mm". A bare number is in mm.
func parseCut(text string) (*cut, error) {
	axisName, position, _ := strings.Cut(strings.ToLower(text), "=")
	axis, isAxis := axisByName[strings.TrimSpace(axisName)]
	number, unitName, isNumber := unit.Split(position)
	if unitName == "" {
		unitName = "mm"
	}
	lengthMM, known := unit.LengthMM(unitName)
	if !isAxis || !isNumber || !known {
		return nil, refuse("Write it as z=2mm.", "%q does not name a plane", text)
	}
	return &cut{axis: axis, atMM: number * lengthMM, nearestMM: math.Inf(1)}, nil
}
