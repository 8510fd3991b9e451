package label

import "slices"

// span is a run of band numbers.
type span struct{ first, last int }

// catalogue lists the cellular bands. It decides only whether a name is asked about, and sets no limit.
// NR below 7 GHz is 3GPP TS 38.104 V17.6.0 table 5.2-1, as the nrarfcn library transcribes it. LTE and GSM are as
// Android's radio interface lists them (EutranBands, GeranBands). The others are those of the filings.
var catalogue = map[Radio][]span{
	GSM:   {{450, 450}, {480, 480}, {750, 750}, {850, 850}, {900, 900}, {1800, 1800}, {1900, 1900}},
	CDMA:  {{0, 21}},
	WCDMA: {{1, 26}},
	LTE:   {{1, 14}, {17, 28}, {30, 31}, {33, 53}, {65, 66}, {68, 68}, {70, 74}, {85, 85}, {87, 88}},
	NR: {
		{1, 3}, {5, 5}, {7, 8}, {12, 14}, {18, 18}, {20, 20}, {24, 26}, {28, 30}, {34, 34}, {38, 41}, {46, 46},
		{48, 48}, {50, 51}, {53, 53}, {65, 67}, {70, 71}, {74, 86}, {89, 102}, {104, 104}, {257, 263},
	},
}

// Exists reports whether the name held a band that the catalogue knows, whatever else it held.
func (b Band) Exists() bool {
	if !b.Cellular() {
		return b.Technology != ""
	}
	return slices.ContainsFunc(catalogue[b.Technology], func(s span) bool {
		return b.Number >= s.first && b.Number <= s.last
	})
}
