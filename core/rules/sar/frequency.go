package sar

import (
	"math"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/calc"
	"github.com/plimit/plimit/core/rules/limits"
)

const (
	// sixGHzBandMHz is the middle of the band from 5925 to 7125 MHz. It stands for a row that gives only its name.
	sixGHzBandMHz = 6525
	// sameBandRatio is how far apart two frequencies may be and still be of one band: as far as the ends of that
	// one. It is Plimit's own.
	sameBandRatio = 7125.0 / 5925
)

// sixGHzNRBands lie between 5925 and 7125 MHz (3GPP TS 38.104 table 5.2-1, as public libraries transcribe it).
var sixGHzNRBands = []int{96, 102, 104}

// CheckFrequency leaves a SAR above 6 GHz incomplete, unless a PD was measured in its band. Without a frequency,
// which is then NaN, the band's name decides. Source: 47 CFR 1.1310.
func CheckFrequency(c *calc.Context, row table.Row, band string, frequencyMHz float64, reasons *result.Reasons) {
	if math.IsNaN(frequencyMHz) && isSixGHzBand(band) {
		frequencyMHz = sixGHzBandMHz
	}
	if !(frequencyMHz > limits.HighestSARMHz) || hasPD(c, frequencyMHz) {
		return
	}
	reasons.Incomplete("it is above 6 GHz, and has no power density")
	f := result.Errorf(row.Source, "the row is above 6 GHz, where 47 CFR 1.1310 limits power density and not SAR")
	c.Out.Report(f.Fix("Add the PD measured in its band: a table of band, frequency_mhz and measured_pd_w_m2."))
}

func isSixGHzBand(name string) bool {
	band := label.ParseBand(name)
	switch band.Technology {
	case label.NR:
		return slices.Contains(sixGHzNRBands, band.Number)
	case label.WLAN, label.BareFrequency:
		return band.Number >= label.WiFi6 || band.Number == 0 && strings.Contains(label.Key(name), "6e")
	}
	return false
}

// pdFrequencies holds, for one run, the frequencies above 6 GHz at which a PD was measured, in order.
type pdFrequencies struct {
	isRead bool
	mhz    []float64
}

func hasPD(c *calc.Context, frequencyMHz float64) bool {
	measured := calc.State[pdFrequencies](c)
	if !measured.isRead {
		*measured = pdFrequencies{true, readPDFrequencies(c.Tables)}
	}
	next, _ := slices.BinarySearch(measured.mhz, frequencyMHz/sameBandRatio)
	return next < len(measured.mhz) && measured.mhz[next] <= frequencyMHz*sameBandRatio
}

func readPDFrequencies(tables table.Set) (mhz []float64) {
	for _, t := range tables {
		if t.Kind == nil || t.Kind.Name != MeasuredPDKind {
			continue
		}
		column := t.Kind.Index(table.Frequency.Name)
		for i := range t.Records {
			frequencyMHz := t.Records[i].Number(column).Float()
			if frequencyMHz > limits.HighestSARMHz {
				mhz = append(mhz, frequencyMHz)
			}
		}
	}
	slices.Sort(mhz)
	return mhz
}
