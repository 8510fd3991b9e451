// Package codebook reads which beams a device has: their modules, their pairs, and the weights of their ports.
package codebook

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/result"
)

// Key names a beam. In the codebook an empty Band stands for every band.
type Key struct {
	Band string
	Beam int
}

func (k Key) String() string { return strings.TrimSpace(fmt.Sprintf("%s beam %d", k.Band, k.Beam)) }

// Beam is one row of the codebook.
type Beam struct {
	Key
	result.Source
	Module, AntennaType, Polarization string
	// Feeds is the number of feeds as it is written, or empty.
	Feeds string
	// PairedWith is label.NoBeam for a beam without a partner.
	PairedWith int
	// Problem, already reported, makes the beam's limit incomplete.
	Problem string
}

func (b *Beam) String() string { return b.Key.String() }

// Book is the whole codebook.
type Book struct {
	// Beams are in order of band and number.
	Beams []*Beam
	byKey map[Key]*Beam
}

// Get finds a beam, or gives nil.
func (b *Book) Get(band string, beam int) *Beam {
	return cmp.Or(b.byKey[Key{Band: band, Beam: beam}], b.byKey[Key{Beam: beam}])
}

// Read reads every codebook table.
func Read(tables table.Set, out *result.Results) *Book {
	b := &Book{byKey: map[Key]*Beam{}}
	for _, r := range table.Rows[row](tables, Kind) {
		if r.Beam.OK() {
			b.add(r.beam(), out)
		}
	}
	slices.SortStableFunc(b.Beams, func(x, y *Beam) int { return cmp.Or(label.Compare(x.Band, y.Band), x.Beam-y.Beam) })
	for _, beam := range b.Beams {
		b.checkPair(beam, out)
	}
	b.checkTypes(out)
	return b
}

// add keeps the first row of a beam. Another must say the same.
func (b *Book) add(beam *Beam, out *result.Results) {
	first := b.byKey[beam.Key]
	if first == nil {
		b.byKey[beam.Key] = beam
		b.Beams = append(b.Beams, beam)
		return
	}
	repeat := *beam
	repeat.Source, repeat.Feeds = first.Source, first.Feeds
	if repeat != *first {
		first.Problem = "the codebook lists it twice"
		f := result.Errorf(beam.Source, "%s is listed differently at %s", first, first.Source)
		out.Report(f.Fix("Keep one row for each beam."))
	}
}
