// Package limits holds exposure limits and test thresholds as data, each with its source.
package limits

// Regulation is one set of local exposure limits.
type Regulation struct {
	Name, Title, Source string
	SAR1gWKg, SAR10gWKg float64
	PDWM2               float64
}

// Regulations lists the built-in limits; the first is the default.
func Regulations() []Regulation {
	return []Regulation{
		{Name: "fcc", Title: "FCC general population", Source: "47 CFR 1.1310",
			SAR1gWKg: 1.6, SAR10gWKg: 4, PDWM2: 10},
		{Name: "fcc-occupational", Title: "FCC occupational", Source: "47 CFR 1.1310",
			SAR1gWKg: 8, SAR10gWKg: 20, PDWM2: 50},
	}
}
