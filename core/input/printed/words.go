package printed

import (
	"strings"
	"sync"
)

// Words is a set of the things that a title can say. Sets are joined with |.
type Words uint64

// The words. Each stands for all its spellings.
const (
	Power Words = 1 << iota
	TuneUp
	Max
	Min
	Measured
	Reported
	Estimated
	Target
	Limit
	Threshold
	Result
	Factor
	Duty
	Crest
	Drift
	SAR
	AreaScan
	OneGram
	TenGrams
	Gain
	Linear
	Loss
	EIRP
	ERP
	Density
	Distance
	Frequency
	Tolerance
	Deviation
	Normalized
	Input
	Ratio
	Repeated
	Sum
	Simultaneous
	SPLSR
	Coordinate
	Uncertainty
	Standard
	Distribution
	Divisor
	Sensitivity
	Combined
	Expanded
	Permittivity
	Conductivity
	Exclusion
	PushToTalk
	// Plimit is a word of SAR Char or PD Char.
	Plimit
	Frame
	// Aside is a thing that no result follows from, such as a channel or a temperature.
	Aside
)

// spellings have no spaces, so that a title broken inside a word reads alike. The longest that fits is taken.
var spellings = []struct {
	Words
	texts string
}{
	{Power, "power pwr p pout output conducted pmax pavg 功率"},
	{TuneUp, "tuneup turnup tunedup tune allowed allowable permitted rated declared manufacturing"},
	{Max, "max maximum maximun maxinum highest upper worst"},
	{Min, "min minimum lowest"},
	{Measured, "measured meas measure measurement measurements mea actual tested raw zoomscan original initial 实测"},
	{Reported, "reported report scaled adjusted corrected extrapolated rep adj compensated"},
	{Estimated, "estimated estimate est estimation"},
	{Target, "target targeted targets reference ref nominal recommended 目标"},
	{Limit, "limit limits limitation limited restriction referencelevel referencelevels 限值"},
	{Threshold, "threshold thresholds pth erpth exemption"},
	{Result, "result results calc calculated calculation calculate calculating computed value values evaluation"},
	{Factor, "factor scaling scale sf multiplier"},
	{Duty, "duty dutycycle"},
	{Crest, "crest crestfactor"},
	{Drift, "drift powerdrift pwrdrift sardrift"},
	{Drift | Deviation, "variation"},
	{SAR, "sar pssar"},
	{AreaScan, "areascan fastsar"},
	{OneGram, "1g 1gram 1gm"},
	{TenGrams, "10g 10gram 10grams 10gm"},
	{Gain, "gain g powergain 增益"},
	{Linear, "numeric numerical nemeric numberic linear num"},
	{Loss, "loss attenuation"},
	{EIRP, "eirp"},
	{ERP, "erp"},
	{Density, "powerdensity density pd mpe pspd 功率密度"},
	{Distance, "distance distances separation separate dist gap spacing r d ri 距离"},
	{Frequency, "frequency freq f fr 频率"},
	{Tolerance, "tolerance tol tolerances"},
	{Deviation, "deviation dev delta difference diff error ∆ 偏差"},
	{Normalized, "normalized normalised normalize normalise normalization"},
	{Input, "input forward fed feed"},
	{Ratio, "ratio ratios ter oflimit ofthelimit fraction"},
	{Repeated, "repeated repeat repetition variability retest 2nd second 3rd third"},
	{Sum, "sum summed summation total ∑"},
	{Sum | SAR, "σsar"},
	{Sum | OneGram, "σ1g"},
	{Sum | TenGrams, "σ10g"},
	{Simultaneous, "simultaneous simultaneously simult colocation colocated"},
	{SPLSR, "splsr spls splsratio splr peaklocationseparationratio"},
	{Coordinate, "x y z"},
	{Uncertainty, "uncertainty uncertainties uncert unc"},
	{Standard, "standard std stand"},
	{Standard | Uncertainty, "ui"},
	{Distribution, "distribution prob probability probably probdist distrib"},
	{Divisor, "divisor div divider"},
	{Sensitivity, "ci sensitivity coefficient weighting"},
	{Combined, "combined rss"},
	{Expanded, "expanded extended"},
	{Permittivity, "permittivity εr er ε ϵr ϵ epsilon dielectricconstant"},
	{Conductivity, "conductivity σ ơ δ sigma"},
	{Exclusion, "exclusion"},
	{PushToTalk, "ptt pushtotalk"},
	{Plimit, "plimit designtarget inputpowerlimit simulated"},
	{Frame, "frame subframenumber"},
	{Aside, "aside ch channel plot no rb offset bw bandwidth temp temperature date sn rate mpr humidity vi veff sec " +
		"section dsi dbuvm dbµvm dbμvm dbuv dbµv dbμv ppm margin spectral spectraldensity psd"},
}

var wordBySpelling = sync.OnceValue(func() map[string]Words {
	words := map[string]Words{}
	for _, entry := range spellings {
		for text := range strings.FieldsSeq(entry.texts) {
			words[text] |= entry.Words
		}
	}
	return words
})

// Any reports whether one of the other words is in the set.
func (w Words) Any(other Words) bool { return w&other != 0 }

// All reports whether each of the other words is in the set.
func (w Words) All(other Words) bool { return w&other == other }
