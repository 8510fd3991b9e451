package pspd

import (
	"math"

	"github.com/plimit/plimit/core/fields/field"
)

// faintShare of the psPD, 20 dB below it, is too little for a higher peak to hide between two such lines.
// The bound is our own: half a window away from a point source 2 mm under the plane, PD is still a third of its psPD.
const faintShare = 0.01

// CoarsestStepMM gives the largest step that could hide a peak. On a graded grid that leaves out a step between two
// lines whose samples are all faint at every phase, unless a whole window fits between them.
func (e *Evaluator) CoarsestStepMM(peakWM2, areaCM2 float64) float64 {
	g := e.grid
	if g.Graded == nil {
		return max(g.StepUMM, g.StepVMM)
	}
	isStrongU, isStrongV := make([]bool, g.NU), make([]bool, g.NV)
	var square harmonics
	for n, cellMM2 := range e.cellsMM2 {
		e.squareBound(&square, n)
		if math.Sqrt(square.ceiling()) >= faintShare*peakWM2*cellMM2 {
			isStrongU[n%g.NU], isStrongV[n/g.NU] = true, true
		}
	}
	widthMM := mmPerCM * math.Sqrt(areaCM2)
	return max(coarsestBeside(g.U(), isStrongU, widthMM), coarsestBeside(g.V(), isStrongV, widthMM))
}

func coarsestBeside(lines field.Lines, isStrong []bool, widthMM float64) (coarsestMM float64) {
	for i := range lines.Count - 1 {
		if isStrong[i] || isStrong[i+1] || lines.StepMM(i) > widthMM {
			coarsestMM = max(coarsestMM, lines.StepMM(i))
		}
	}
	return coarsestMM
}
