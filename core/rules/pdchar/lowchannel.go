package pdchar

import (
	"github.com/plimit/plimit/core/internal/decibel"
	"github.com/plimit/plimit/core/rules/calc"
)

// The bounds below are Plimit's own.
const (
	// moduleDipDB is how far one channel may lie below both others throughout a module. Single beams reach 0.6 dB in
	// the examples, and 0.3 dB in a solver's fields.
	moduleDipDB = 1.5
	// moduleDipShare is the share of a module's beams and pairs from which a dip is the module's.
	moduleDipShare = 0.75
	// leastLowBeams is how many make a dip systematic. Two beams and their pair are too few.
	leastLowBeams = 4
)

// worstOn gives a beam's highest psPD on a channel, or nil.
func (b *beam) worstOn(channel string) (worst *calc.SimulatedPD) {
	for _, s := range b.samples {
		if s.Channel == channel && s.PD.OK() && b.module.isNear(s) && (worst == nil || s.PD.Value > worst.PD.Value) {
			worst = s
		}
	}
	return worst
}

// dipOn holds a beam's worst psPD on a channel against the lower of the other channels'. It needs all three.
func (b *beam) dipOn(channel string) (dip, bool) {
	d := dip{beam: b}
	for _, other := range channels {
		worst := b.worstOn(other)
		switch {
		case worst == nil:
			return d, false
		case other == channel:
			d.low = worst
		case d.high == nil || worst.PD.Value < d.high.PD.Value:
			d.high = worst
		}
	}
	return d, (d.low.PD.Value+d.low.PD.Half)*decibel.Ratio(moduleDipDB) < d.high.PD.Value
}

// dipsOn gives the dips of a channel that is low in nearly all of a module, as when it is from a farther plane.
func (m *module) dipsOn(channel string) (dips []dip) {
	sound := 0
	for _, b := range m.beams {
		if !b.isSound() {
			continue
		}
		sound++
		d, isLow := b.dipOn(channel)
		if isLow {
			dips = append(dips, d)
		}
	}
	if len(dips) < leastLowBeams || float64(len(dips)) < moduleDipShare*float64(sound) {
		return nil
	}
	return dips
}
