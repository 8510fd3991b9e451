// Package limits holds exposure limits and test thresholds as data, each with its source.
package limits

import "math"

// Regulation is one set of local exposure limits.
type Regulation struct {
	Name, Title, Source string
	SAR1gWKg, SAR10gWKg float64
	PDWM2               float64
}

// Occupational is the FCC's limits for workers.
var Occupational = Regulation{
	Name: "fcc-occupational", Title: "FCC occupational", Source: "47 CFR 1.1310",
	SAR1gWKg: 8, SAR10gWKg: 20, PDWM2: 50,
}

// Regulations lists the built-in limits; the first is the default.
func Regulations() []Regulation {
	return []Regulation{
		{Name: "fcc", Title: "FCC general population", Source: "47 CFR 1.1310",
			SAR1gWKg: 1.6, SAR10gWKg: 4, PDWM2: 10},
		Occupational,
	}
}

// MPEWM2 is the maximum permissible exposure of table 1 in 47 CFR 1.1310, as FCC ID 2ACCJN042 section 4 prints it.
// It is NaN outside 0.3 MHz to 100 GHz. At a boundary it takes the lower of the two ranges' limits.
func MPEWM2(frequencyMHz float64, occupational bool) float64 {
	// The limit is flat up to kneeMHz, then falls as falling/f². Above 30 MHz, the two tiers differ by scale.
	scale, kneeMHz, falling := 1.0, 1.34, 180.0
	if occupational {
		scale, kneeMHz, falling = 5, 3, 900
	}
	f := frequencyMHz
	var mWcm2 float64
	switch {
	case !(f >= 0.3 && f <= 1e5):
		return math.NaN()
	case f <= kneeMHz:
		mWcm2 = 100
	case f <= 30:
		mWcm2 = falling / (f * f)
	case f <= 300:
		mWcm2 = 0.2 * scale
	case f <= 1500:
		mWcm2 = scale * f / 1500
	default:
		mWcm2 = scale
	}
	return 10 * mWcm2
}
