package field

// Lines are the lines of a grid along one axis.
type Lines struct {
	Count           int
	firstMM, stepMM float64
	gradedMM        []float64
}

// IsGraded reports whether the steps are uneven.
func (l Lines) IsGraded() bool { return l.gradedMM != nil }

// AtMM gives the coordinate of line i.
func (l Lines) AtMM(i int) float64 {
	if l.gradedMM != nil {
		return l.gradedMM[i]
	}
	return l.firstMM + float64(i)*l.stepMM
}

// StepMM gives the distance from line i to the next.
func (l Lines) StepMM(i int) float64 {
	if l.gradedMM != nil {
		return l.gradedMM[i+1] - l.gradedMM[i]
	}
	return l.stepMM
}

// EdgeMM gives where the cell of line i starts or, for i = Count, where the last one ends. Cells meet halfway between
// their lines, and the outermost reach as far out as they reach in.
func (l Lines) EdgeMM(i int) float64 {
	if i == l.Count {
		return l.AtMM(i-1) + l.StepMM(i-2)/2
	}
	return l.AtMM(i) - l.StepMM(max(i-1, 0))/2
}

// EdgesMM lists every EdgeMM.
func (l Lines) EdgesMM() []float64 {
	edges := make([]float64, l.Count+1)
	for i := range edges {
		edges[i] = l.EdgeMM(i)
	}
	return edges
}

// CellMM gives the width of the cell of line i.
func (l Lines) CellMM(i int) float64 { return l.EdgeMM(i+1) - l.EdgeMM(i) }

// FinestMM gives the least step.
func (l Lines) FinestMM() float64 {
	finestMM := l.StepMM(0)
	for i := 1; i < len(l.gradedMM)-1; i++ {
		finestMM = min(finestMM, l.StepMM(i))
	}
	return finestMM
}

// CoarsestMM gives the largest step.
func (l Lines) CoarsestMM() float64 {
	coarsestMM := l.StepMM(0)
	for i := 1; i < len(l.gradedMM)-1; i++ {
		coarsestMM = max(coarsestMM, l.StepMM(i))
	}
	return coarsestMM
}
