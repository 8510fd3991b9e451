package crosscheck

import (
	"math"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/internal/group"
	"github.com/plimit/plimit/core/rules/sar"
)

// The tables of other calculations that state powers.
const (
	conductedKind = "conducted_power"
	secondaryKind = "secondary_modes"
	pmaxKind      = "pmax"
)

var (
	conductedTopic = &topic{
		name: "conducted power", ask: "Are the SAR rows right?", yes: "Yes, the SAR rows are right",
	}
	tuneUpTopic = &topic{
		name: "tune-up limit", ask: "Is the tune-up limit of the SAR rows right?", yes: "Yes, it is right",
	}
)

// listing is a row of a table that lists bands with their powers.
type listing struct {
	table.Row
	Setup
}

// listings reads the tables of a kind, but for those that hold the SAR rows themselves.
func (ch *checker) listings(kind, tuneUpColumn string) (all []*listing) {
	reader := newReader()
	for _, t := range ch.Tables {
		if t.Kind == nil || t.Kind.Name != kind || t.Feeds(sar.PartZeroKind) || t.Feeds(sar.PartOneKind) {
			continue
		}
		for i := range t.Records {
			r := &t.Records[i]
			l := &listing{r.Row, Setup{
				Band: text(r, "band"), Antenna: text(r, "antenna"), Mode: text(r, "mode"), Channel: text(r, "channel"),
				FrequencyMHz: number(r, table.Frequency.Name),
				PowerDBm:     number(r, table.Power.Name), TuneUpDBm: number(r, tuneUpColumn),
			}}
			reader.complete(&l.Setup, r.Row)
			l.Antenna = reader.antenna(l.Antenna)
			if !r.Broken {
				all = append(all, l)
			}
		}
	}
	return all
}

func text(r *table.Record, column string) string {
	if !r.Table.Has(column) {
		return ""
	}
	return r.Text(r.Table.Kind.Index(column))
}

func number(r *table.Record, column string) numeric.Number {
	if !r.Table.Has(column) {
		return numeric.Number{}
	}
	return r.Number(r.Table.Kind.Index(column))
}

// tuning is a band at one frequency or channel. With neither, it is all of the band.
type tuning struct {
	band     label.Band
	wholeMHz float64
	channel  string
}

// tunings gives the ways to find a setup, the closest first.
func (s Setup) tunings() (all []tuning) {
	band := label.ParseBand(s.Band)
	if s.FrequencyMHz.OK() {
		all = append(all, tuning{band: band, wholeMHz: math.Round(s.FrequencyMHz.Value)})
	}
	if s.Channel != "" {
		all = append(all, tuning{band: band, channel: label.Key(s.Channel)})
	}
	return all
}

// checkConductedPowers holds each setup against the table of conducted powers at its band and channel.
func (ch *checker) checkConductedPowers() {
	listed := map[tuning][]*listing{}
	for _, l := range ch.listings(conductedKind, table.TuneUp.Name) {
		if !l.PowerDBm.OK() {
			continue
		}
		for _, t := range append(l.tunings(), tuning{band: label.ParseBand(l.Band)}) {
			listed[t] = append(listed[t], l)
		}
	}
	if len(listed) == 0 {
		return
	}
	setup := func(r *Row) string {
		return r.keyOf(r.Mode, r.Channel, r.FrequencyMHz.Value, r.PowerDBm.Value, r.TuneUpDBm.Value)
	}
	for _, rows := range group.By(ch.measured, setup) {
		r := rows[0]
		tunings := r.tunings()
		if tunings == nil {
			tunings = []tuning{{band: r.radio.band}}
		}
		found := slices.IndexFunc(tunings, func(t tuning) bool { return listed[t] != nil })
		if found >= 0 {
			ch.compareConducted(rows, listed[tunings[found]])
		}
	}
}

// compareConducted asks about rows that no listed power bears out: the same power is listed with a higher tune-up
// limit, or each power with at least their limit is lower. With both lower, or both higher, it is another state.
func (ch *checker) compareConducted(rows []*Row, listed []*listing) {
	r := rows[0]
	var stale, lower *listing
	isCovered := false
	for _, l := range listed {
		if !l.mayBeOf(r) {
			continue
		}
		aboveDB := r.PowerDBm.Value - l.PowerDBm.Value
		shortDB := l.TuneUpDBm.Float() - r.TuneUpDBm.Float()
		isSamePower := math.Abs(aboveDB) <= samePowerDB
		switch {
		case isSamePower && !(shortDB > sameFigureDB):
			return
		case isSamePower:
			stale = l
		case shortDB < -sameFigureDB, shortDB > sameFigureDB && aboveDB < 0:
		case aboveDB < 0:
			isCovered = true
		case lower == nil || l.PowerDBm.Value > lower.PowerDBm.Value:
			lower = l
		}
	}
	for _, r := range rows {
		switch {
		case isCovered:
		case lower != nil:
			ch.doubtRow(conductedTopic, r, "a SAR row has a power of %g dBm, and the table of conducted powers %g",
				r.PowerDBm.Value, lower.PowerDBm.Value)
		case stale != nil:
			ch.doubtRow(tuneUpTopic, r, "a SAR row has a tune-up limit of %g dBm, and the table of conducted powers %g",
				r.TuneUpDBm.Value, stale.TuneUpDBm.Value)
		}
	}
}

// mayBeOf reports whether a listing can be of the row's antenna and mode. One table may name the mode more briefly.
func (l *listing) mayBeOf(r *Row) bool {
	if l.Antenna != "" && r.radio.antenna != "" && l.Antenna != r.radio.antenna {
		return false
	}
	listed, own := label.Key(l.Mode), label.Key(r.Mode)
	return strings.Contains(listed, own) || strings.Contains(own, listed)
}

// checkTuneUps asks about a band whose SAR rows all lie below the tune-up limit that the table of secondary modes
// gives its primary mode, and about a tune-up limit that looks copied from the measured power.
func (ch *checker) checkTuneUps() {
	if ch.Purpose != ForReportedSAR {
		return
	}
	primaryDBm := map[label.Band]numeric.Number{}
	for _, l := range ch.listings(secondaryKind, "primary_tune_up_dbm") {
		primaryDBm[label.ParseBand(l.Band)] = l.TuneUpDBm
	}
	bands := group.By(ch.measured, func(r *Row) string { return r.Band })
	looksCopied := func(rows []*Row) bool { return !slices.ContainsFunc(rows, (*Row).hasOwnTuneUp) }
	for _, rows := range bands {
		primary := primaryDBm[rows[0].radio.band].Float()
		reaches := func(r *Row) bool { return !(primary-r.TuneUpDBm.Float() > sameFigureDB) }
		isStale := !slices.ContainsFunc(rows, reaches)
		isCopied := len(bands) > 1 && len(rows) > 1 && looksCopied(rows)
		for _, r := range rows {
			switch {
			case isStale:
				ch.doubtRow(tuneUpTopic, r, "no SAR row has the primary mode's tune-up limit of %g dBm", primary)
			case isCopied:
				ch.doubtRow(tuneUpTopic, r, "the tune-up limit of %g dBm is the measured power", r.TuneUpDBm.Value)
			}
		}
	}
}

// tuneUpStepDB is the step in which most tune-up limits are declared.
const tuneUpStepDB = 0.5

// hasOwnTuneUp is false where the tune-up limit is the measured power, and no round figure.
func (r *Row) hasOwnTuneUp() bool {
	return r.TuneUpDBm.Float() != r.PowerDBm.Value || math.Mod(r.PowerDBm.Value, tuneUpStepDB) == 0
}
