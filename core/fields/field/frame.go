package field

// Frame holds the x, y and z axes of a tilted plane's own frame, as unit vectors in the export's coordinates. It is
// right-handed and shares the export's origin, so cross products and curls keep their form.
type Frame [3][3]float64

// ToExport gives, in the export's coordinates, a vector of the frame.
func (f *Frame) ToExport(own [3]float64) (xyz [3]float64) {
	for k := range xyz {
		xyz[k] = own[X]*f[X][k] + own[Y]*f[Y][k] + own[Z]*f[Z][k]
	}
	return xyz
}

// ToOwn undoes ToExport.
func (f *Frame) ToOwn(xyz [3]float64) (own [3]float64) {
	for k := range own {
		own[k] = xyz[X]*f[k][X] + xyz[Y]*f[k][Y] + xyz[Z]*f[k][Z]
	}
	return own
}
