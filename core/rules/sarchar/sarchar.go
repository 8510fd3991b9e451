// Package sarchar turns SAR measurements into Plimit per band, antenna, DSI and power state.
package sarchar

import (
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/setting"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/calc"
)

// Calculation is SAR Char.
var Calculation = calc.Calculation{
	Kinds: []*table.Kind{measurementKind, pmaxKind, dsiKind, designKind, chosenKind, printedKind},
	Settings: []setting.Def{{
		Name: "reserve_power_margin_db", Title: "Reserve power margin", Unit: "dB", Max: 30,
		About: "How far below Plimit the reserve level lies.",
	}},
	Run: run,
}

type char struct {
	*calc.Context
	radios []*radio
	dsis   []*dsi
	// declared is set when a DSI table says what each DSI covers.
	declared bool
	pmax     []pmaxRow
	designs  []designRow
	cells    []*cell
	// bands, antennas and dsiLists cache what labels are read as.
	bands    map[string]label.Band
	antennas map[string]string
	dsiLists map[string][]string
}

// radio is one band on one antenna.
type radio struct {
	band, antenna string
	key           radioKey
	rows          []*measurement
	reasons       result.Reasons
	// tolerance is the row that states its widest tune-up tolerance.
	tolerance table.Row
}

type radioKey struct {
	band    label.Band
	antenna string
}

func (r *radio) String() string { return strings.TrimSpace(r.band + " " + r.antenna) }

func (r *radio) scope() setting.Scope { return setting.Scope{Band: r.band, Antenna: r.antenna} }

func run(c *calc.Context) {
	ch := &char{
		Context:  c,
		pmax:     table.Rows[pmaxRow](c.Tables, pmaxKind),
		designs:  table.Rows[designRow](c.Tables, designKind),
		bands:    map[string]label.Band{},
		antennas: map[string]string{},
		dsiLists: map[string][]string{},
	}
	rows := ch.measure()
	if len(rows) > 0 {
		ch.readDSIs(rows)
		ch.makeCells()
		ch.listCells()
		ch.listRows(rows)
		ch.claimRows(rows)
	}
	ch.claimPrinted()
}

func (ch *char) band(name string) label.Band {
	band, ok := ch.bands[name]
	if !ok {
		band = label.ParseBand(name)
		ch.bands[name] = band
	}
	return band
}

func (ch *char) antenna(name string) string {
	key, known := ch.antennas[name]
	if !known {
		key = label.Antenna(name)
		ch.antennas[name] = key
	}
	return key
}

// radio finds a band on an antenna, or adds it.
func (ch *char) radio(band, antenna string) *radio {
	key := radioKey{ch.band(band), ch.antenna(antenna)}
	for _, r := range ch.radios {
		if r.key == key {
			return r
		}
	}
	r := &radio{band: band, antenna: antenna, key: key, tolerance: ch.widestTolerance(key)}
	ch.radios = append(ch.radios, r)
	return r
}

// fit counts the columns by which a row narrows itself to a cell. It is −1 when the row is for another.
func (ch *char) fit(n Narrowing, r *radio, dsi, state string) int {
	dsis := ch.dsisOf(n.DSI)
	count := 0
	for _, part := range []struct{ given, same bool }{
		{n.Band != "", ch.band(n.Band) == r.key.band},
		{n.Antenna != "", ch.antenna(n.Antenna) == r.key.antenna},
		{dsis != nil, n.DSI == dsi || slices.Contains(dsis, dsi)},
		{n.PowerState != "", strings.EqualFold(n.PowerState, state)},
	} {
		if !part.given {
			continue
		}
		if !part.same {
			return -1
		}
		count++
	}
	return count
}
