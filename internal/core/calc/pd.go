package calc

import "github.com/plimit/plimit/internal/core/result"

// SimulatedPD is the psPD of one beam or pair on one plane, at the simulated input power.
// Whatever the inputs did not say is empty, label.NoBeam or NaN.
type SimulatedPD struct {
	Band             string
	Beam, Beam2      int
	Channel, Surface string
	DistanceMM       float64
	// WM2 is NaN when the plane could not be evaluated; Problem then says why.
	WM2 float64
	// Problem, already reported as a finding, makes whatever rests on this value incomplete.
	Problem string
	OnEdge  bool
	Sources []result.Source
	Field   *result.FieldRef
	Explain func() []result.Step
}

// PDRatio is the highest share of the worst-surface psPD that reaches a surface at a distance.
type PDRatio struct {
	Band, Module, Surface string
	DistanceMM, Ratio     float64
	Incomplete            bool
	Explain               func() []result.Step
}
