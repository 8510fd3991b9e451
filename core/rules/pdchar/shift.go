package pdchar

import (
	"fmt"
	"slices"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/rules/rule"
)

// doubtShiftedNumbers asks about a band whose simulation lacks a beam of the codebook, and has one that the codebook
// lacks, as when one counts from 0 and the other from 1. Each beam between them would then have its neighbour's psPDs.
func (ch *char) doubtShiftedNumbers() {
	for _, first := range ch.beams {
		if first.second != label.NoBeam || len(first.samples) > 0 {
			continue
		}
		for _, step := range []int{1, -1} {
			run, unlisted := ch.runFrom(first, step)
			if unlisted != nil && run != nil {
				ch.doubtRun(first, unlisted, run)
			}
		}
	}
}

// runFrom gives the simulated beams of the codebook that follow one, and the unlisted beam that ends them, if one does.
func (ch *char) runFrom(first *beam, step int) (run []*beam, unlisted *beam) {
	for number := first.first + step; ; number += step {
		b := ch.byKey[keyOf(first.band, number, label.NoBeam)]
		switch {
		case b == nil || len(b.samples) == 0:
			return nil, nil
		case b.entries[0] == nil:
			return run, b
		}
		run = append(run, b)
	}
}

func (ch *char) doubtRun(missing, unlisted *beam, run []*beam) {
	reached := slices.Clone(run)
	for _, b := range run {
		pair := ch.byKey[keyOf(b.band, b.first, b.entries[0].PairedWith)]
		if pair != nil {
			reached = append(reached, pair)
		}
	}
	ch.doubtBeams(rule.Doubt{
		At: unlisted.samples[0].Sources[0], Topic: "beam numbers",
		Seen: table.Seen(missing.String(), unlisted.numbers()),
		Text: fmt.Sprintf("%s is not simulated, and beam %d is not in the codebook. "+
			"The numbers may all be off by one. Are the %d beams between them numbered as in the codebook?",
			missing.beamKey, unlisted.first, len(run)),
		Yes: "Yes, they are", Reason: "the beams' numbers may be off by one",
	}, reached...)
}
