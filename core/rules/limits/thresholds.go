package limits

import "math"

// Threshold is a figure that a procedure sets, with where it was read. One that a single check uses stands in
// that check's file.
type Threshold struct {
	// Value is the figure; for SAR, the one over 1 g. Value10g is 0 where the source gives none.
	Value, Value10g float64
	Source          string
}

const (
	partOneSAR = ", as FCC ID A3LSMA405FN gives it in section "
	kdb447498  = "KDB 447498 D01 v06" + partOneSAR
	kdb648474  = "KDB 648474 D04" + partOneSAR + "10"
	kdbLTE     = "KDB 941225 D05" + partOneSAR + "10"
	kdbWiFi    = "KDB 248227 D01" + partOneSAR + "10"
)

// KDB865664 starts the source of a figure of that procedure. The section of the filing follows it.
const KDB865664 = "KDB 865664 D01" + partOneSAR

// The thresholds for further SAR tests, in W/kg unless their name has a unit.
var (
	NarrowBandChannels  = Threshold{0.8, 2.0, kdb447498 + "10"} // a band of up to 100 MHz
	MediumBandChannels  = Threshold{0.6, 1.5, kdb447498 + "10"}
	WideBandChannels    = Threshold{0.4, 1.0, kdb447498 + "10"} // 200 MHz or more
	Headset             = Threshold{1.2, 0, kdb648474}
	HotspotExtremity    = Threshold{1.2, 0, kdb648474}
	LTEFurtherRBs       = Threshold{0.8, 0, kdbLTE}
	LTEFurtherModes     = Threshold{1.45, 0, kdbLTE}
	LTEHigherPowerDB    = Threshold{0.5, 0, kdbLTE}
	SecondaryMode       = Threshold{1.2, 0, "KDB 941225 D01 and KDB 248227 D01" + partOneSAR + "10"}
	SecondaryModeDB     = Threshold{0.25, 0, "KDB 941225 D01" + partOneSAR + "10"}
	WiFiPositions       = Threshold{0.4, 1.0, kdbWiFi}
	WiFiChannels        = Threshold{0.8, 2.0, kdbWiFi}
	WiFiEnough          = Threshold{1.2, 0, kdbWiFi}
	FirstRepeat         = Threshold{0.8, 2.0, KDB865664 + "11"}
	SecondRepeat        = Threshold{1.45, 3.6, KDB865664 + "11"}
	ThirdRepeat         = Threshold{1.5, 3.75, KDB865664 + "11"}
	RepeatRatio         = Threshold{1.2, 1.2, KDB865664 + "11"}
	Holder              = Threshold{1.2, 3.0, "TCB workshop of October 2016" + partOneSAR + "12"}
	HotspotEdgeMM       = Threshold{25, 0, "KDB 941225 D06" + partOneSAR + "7"}
	ProximityMarginMM   = Threshold{1, 0, "KDB 616217 §6.2" + partOneSAR + "6.6"}
	SPLSR               = Threshold{0.04, 0.10, kdb447498 + "13, and for 10 g FCC ID 2BVCPGC603606"}
	Exclusion           = Threshold{3.0, 7.5, "KDB 447498 D01 v06, applied as in FCC ID A3LSMA405FN section 10"}
	EstimatedSARDivisor = Threshold{7.5, 0, Exclusion.Source}
)

// workersFactor is how many times the public's a threshold for repeats is under the occupational limits.
const workersFactor = 5

// RepeatForWorkers scales a threshold for repeats to the occupational limits.
func RepeatForWorkers(t Threshold) Threshold {
	source := t.Source + "; five times for workers, as FCC ID 2BVCPGC603606 gives it on page 64"
	return Threshold{workersFactor * t.Value, workersFactor * t.Value10g, source}
}

// BelowTuneUpDB is the most by which a test's power may lie below the tune-up limit.
var BelowTuneUpDB = Threshold{2, 0, kdb447498 + "6.3"}

// PushToTalkDuty is the share of the time at which labs report the SAR of a two-way radio.
const PushToTalkDuty = 0.5

// DriftPercent is how far the power may drift during a test before that is repeated.
var DriftPercent = Threshold{5, 0, "FCC ID 2BVCPGC603606 section 8.6"}

// The widths that part narrow, medium and wide bands, from the same source as their thresholds.
const (
	widestNarrowBandMHz  = 100
	narrowestWideBandMHz = 200
)

// ChannelThreshold picks the threshold for further channels by the width of the band.
func ChannelThreshold(widthMHz float64) Threshold {
	switch {
	case widthMHz <= widestNarrowBandMHz:
		return NarrowBandChannels
	case widthMHz < narrowestWideBandMHz:
		return MediumBandChannels
	}
	return WideBandChannels
}

// ExemptionSource is where ExemptionMW comes from.
const ExemptionSource = "47 CFR 1.1307(b)(3)"

// ExemptionMW is the SAR-based exemption threshold of 47 CFR 1.1307(b)(3):
//
//	Pth = ERP₂₀ × (d / 20 cm)^x up to 20 cm, and ERP₂₀ beyond
//	x = −log₁₀(60 / (ERP₂₀ × √f))
//	ERP₂₀ = 2040·f mW below 1.5 GHz, and else 3060 mW
//
// It is NaN outside 0.3 to 6 GHz and 0.5 to 40 cm.
func ExemptionMW(frequencyGHz, distanceCM float64) float64 {
	if !(frequencyGHz >= 0.3 && frequencyGHz <= 6 && distanceCM >= 0.5 && distanceCM <= 40) {
		return math.NaN()
	}
	erp20 := min(2040*frequencyGHz, 3060)
	x := -math.Log10(60 / (erp20 * math.Sqrt(frequencyGHz)))
	return erp20 * math.Pow(min(distanceCM/20, 1), x)
}

// HighestSARMHz is where SAR ends as the measure of exposure, and power density begins (47 CFR 1.1310).
const HighestSARMHz = 6000
