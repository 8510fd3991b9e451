package sar

// The names of the kinds of table that one calculation declares and another looks into.
const (
	PartZeroKind   = "sar_measurements"
	PartOneKind    = "sar_results"
	MeasuredPDKind = "measured_pd"
)
