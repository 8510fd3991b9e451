package crosscheck

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/internal/decibel"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/sar"
	"github.com/plimit/plimit/core/rules/target"
)

// Row is one row of a table of measured SAR. What its kind has no column for is read from the cells that it carries.
type Row struct {
	table.Row
	sar.Cells
	Setup
	Transmitter, Exposure, Position string
	// Class is the equipment class, where it is given.
	Class string
	// Duty is as entered. IsScaled is set where it enters the result.
	Duty, MaxDuty numeric.Number
	IsScaled      bool
	// OtherFactor, where set, is what else the reported SAR is scaled by. IsCompensated is set if it holds the drift.
	OtherFactor   float64
	IsCompensated bool
	// Measured is the SAR that the limit applies to. A row without one still says that its position was considered.
	Measured numeric.Number
	Quantity target.Quantity
	// PmaxDBm is the band's frame-averaged Pmax, where it is known.
	PmaxDBm numeric.Number
	// IsExtra marks a row that asks for no further tests, and IsRepeat a repeated measurement.
	IsExtra  bool
	IsRepeat bool

	// Doubts are about the row itself. Gaps are about what is missing beside it, and reach only what rests on it.
	Doubts, Gaps result.Reasons

	radio  *radio
	series *series
	// position is the one spelling of Position.
	position string
	// level is Measured per mW of frame-averaged power.
	level float64
}

// Setup is how a band was driven, and at which distance.
type Setup struct {
	Band, Antenna, Mode, Channel string
	// State is the DSI and the power state.
	State                    string
	FrequencyMHz, DistanceMM numeric.Number
	PowerDBm, TuneUpDBm      numeric.Number
	// details are the other cells that may set the power, such as the number of resource blocks.
	details string
}

// radio is one band on one antenna.
type radio struct {
	radioKey
	name   string
	series []*series
}

type radioKey struct {
	band    label.Band
	antenna string
}

// series is the rows of a radio in one exposure condition and state.
type series struct {
	seriesKey
	rows []*Row
	// positions are in the order of the rows. highest has each one's row of the highest level, or nil.
	positions []string
	highest   map[string]*Row
}

type seriesKey struct {
	radio           *radio
	exposure, state string
}

func (s *series) has(position string) bool {
	_, found := s.highest[position]
	return found
}

// String names the series within its radio.
func (s *series) String() string {
	name := cmp.Or(s.exposure, "SAR")
	if s.state != "" {
		name += " (" + s.state + ")"
	}
	return name
}

// place names the row within its radio.
func (r *Row) place() string { return strings.TrimSpace(r.series.String() + " " + r.Position) }

// arrange sorts the rows into radios and series.
func (ch *checker) arrange() {
	reader := newReader()
	radios := map[radioKey]*radio{}
	allSeries := map[seriesKey]*series{}
	for _, r := range ch.Rows {
		reader.complete(&r.Setup, r.Row)
		r.Band = cmp.Or(r.Band, r.Transmitter)
		key := radioKey{label.ParseBand(r.Band), reader.antenna(r.Antenna)}
		if radios[key] == nil {
			name := cmp.Or(strings.TrimSpace(r.Band+" "+r.Antenna), "The table")
			radios[key] = &radio{radioKey: key, name: name}
			ch.radios = append(ch.radios, radios[key])
		}
		r.radio = radios[key]
		within := seriesKey{r.radio, r.Exposure, r.State}
		if allSeries[within] == nil {
			s := &series{seriesKey: within, highest: map[string]*Row{}}
			allSeries[within] = s
			r.radio.series = append(r.radio.series, s)
			ch.series = append(ch.series, s)
		}
		r.position = reader.position(r.Position)
		r.level = r.Measured.Float() / decibel.MilliWatts(r.PowerDBm.Float()) / r.Duty.Or(1)
		allSeries[within].add(r)
		if r.isSound() {
			ch.measured = append(ch.measured, r)
		}
	}
}

func (r *Row) isSound() bool { return !r.Broken && r.level > 0 && !math.IsInf(r.level, 0) }

// floorWKg is the SAR below which a lab may print a stand-in, such as 0.001.
const floorWKg = 0.01

func (s *series) add(r *Row) {
	r.series = s
	s.rows = append(s.rows, r)
	top, known := s.highest[r.position]
	if !known {
		s.positions = append(s.positions, r.position)
		s.highest[r.position] = nil
	}
	if r.isSound() && r.Measured.Value >= floorWKg && (top == nil || r.level > top.level) {
		s.highest[r.position] = r
	}
}

// keyOf joins the parts of a key, within one radio.
func (r *Row) keyOf(parts ...any) string { return fmt.Sprintln(r.radio.name, parts) }

// The positions whose absence is odd whatever the antenna.
const (
	back  = "back"
	front = "front"
)

var earPositions = []string{"left cheek", "left tilt", "right cheek", "right tilt"}

func isAtEar(position string) bool { return slices.Contains(earPositions, position) }

func isFace(position string) bool { return position == back || position == front }

func isEdge(position string) bool {
	return !isFace(position) && slices.Contains(label.Surfaces(), position) || strings.HasPrefix(position, "edge ")
}
