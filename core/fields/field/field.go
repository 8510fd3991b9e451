// Package field is the model that every solver reader feeds: complex E and H on a flat plane.
package field

// Axis is a Cartesian axis.
type Axis uint8

// The axes, which also index a vector.
const (
	X Axis = iota
	Y
	Z
)

func (a Axis) String() string { return "xyz"[a : a+1] }

// Sample holds the phasors at one point, E in V/m and H in A/m, with time as exp(+jωt). NaN marks a missing value.
type Sample struct{ E, H [3]complex128 }

// Plane is the field of one source at one frequency. On a tilted grid, E and H are in the plane's own frame.
type Plane struct {
	Grid
	FrequencyHz float64 // 0 when the export does not say
	Samples     []Sample
}
