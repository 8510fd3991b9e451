package exposure

import (
	"fmt"
	"slices"

	"github.com/plimit/plimit/core/input/label"
)

// allocations are the parts of 3GPP bands that the FCC allots, as FCC ID 2BVCPGC603606 lists and tests them.
var allocations = []struct {
	technology      label.Radio
	number          int
	lowMHz, highMHz float64
}{
	{label.LTE, 42, 3450, 3550},
	{label.NR, 77, 3450, 3550}, {label.NR, 77, 3700, 3980},
	{label.NR, 78, 3450, 3550}, {label.NR, 78, 3700, 3800},
}

// findAllocation gives the part of its band that holds the row, unless the row says that its band is wider.
func (r *reported) findAllocation() label.Span {
	band := r.namedBand()
	for _, a := range allocations {
		part := label.Span{LowMHz: a.lowMHz, HighMHz: a.highMHz}
		isOfBand := a.technology == band.Technology && a.number == band.Number && band.Rest == ""
		if isOfBand && part.Holds(r.FrequencyMHz.Float()) && r.BandWidthMHz.Or(0) <= part.WidthMHz() {
			return part
		}
	}
	return label.Span{}
}

// allot takes each of the FCC's parts of a band for a band of its own, if all the band's rows lie in those.
func (p *part1) allot() {
	for _, band := range groups(p.rows, (*reported).bandAndAntenna) {
		if !slices.ContainsFunc(band, func(r *reported) bool { return r.findAllocation() == label.Span{} }) {
			for _, r := range band {
				r.allocation = r.findAllocation()
			}
		}
	}
}

func (r *reported) isAllotted() bool { return r.allocation != label.Span{} }

func allocationOf(r *reported) string { return fmt.Sprint(r.allocation.LowMHz) }
