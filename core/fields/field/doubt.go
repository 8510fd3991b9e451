package field

// Doubt is something odd about an export, of which a person may yet say that it is so. Saved projects hold it.
type Doubt struct {
	Topic Topic  `json:"topic"`
	File  string `json:"file"`
	// Found says what was seen, as a clause.
	Found string `json:"found"`
}

// Topic is a kind of doubt, by the name that its answers have.
type Topic string

// The topics of the doubts about exports.
const (
	ZeroPatch       Topic = "zero field"
	OnePhase        Topic = "field of one phase"
	Reactive        Topic = "reactive field"
	Impedance       Topic = "field impedance"
	Maxwell         Topic = "Maxwell's equations"
	OtherOrigin     Topic = "origin of fields"
	LocalAxes       Topic = "local coordinates"
	TimeConvention  Topic = "time convention"
	StatedPhasor    Topic = "stated phasor"
	UnlikeSiblings  Topic = "field strength"
	UnlikeItsSource Topic = "field and input power"
	MixedPorts      Topic = "polarization of ports"
	EqualPorts      Topic = "equal ports"
	PortLeftOn      Topic = "port left on"
	OtherBand       Topic = "band of fields"
	CoarseGrid      Topic = "coarse grid"
	Feeds           Topic = "feeds of a beam"
	Amplitudes      Topic = "amplitudes of weights"
	Phases          Topic = "phases of weights"
)

// Reading says how the phasors behind a psPD were taken. Saved projects hold it.
type Reading struct {
	// Conjugated marks an export in the exp(−iωt) convention.
	Conjugated bool `json:"conjugated,omitempty"`
	// Assumed marks exports that were added, though nothing showed their time convention.
	Assumed bool `json:"assumed,omitempty"`
	// RMSFile and PeakFile name an export whose header states other phasors than the setting does.
	RMSFile  string `json:"rms_file,omitempty"`
	PeakFile string `json:"peak_file,omitempty"`
}

// Scale multiplies every E and H by a factor.
func (p *Plane) Scale(factor float64) { p.scaleParts(factor, factor) }

// Conjugate turns the plane from one time convention to the other.
func (p *Plane) Conjugate() { p.scaleParts(1, -1) }

func (p *Plane) scaleParts(ofReal, ofImaginary float64) {
	for n := range p.Samples {
		s := &p.Samples[n]
		for k := range s.E {
			s.E[k] = complex(ofReal*real(s.E[k]), ofImaginary*imag(s.E[k]))
			s.H[k] = complex(ofReal*real(s.H[k]), ofImaginary*imag(s.H[k]))
		}
	}
}
