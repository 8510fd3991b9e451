package sarchar

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/internal/decibel"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/calc"
)

// cell is one band, antenna, DSI and power state.
type cell struct {
	*radio
	dsi   *dsi
	state string
	// own is the least Plimit of the DSI's own rows, or nil.
	own        *plimit
	count      int
	ownReasons result.Reasons
	chosen     *chosenRow

	// least is the cell whose own Plimit is the least among those that this one must not exceed, or nil.
	least *cell
	// capped is another of those cells whose chosen limit is lower still, or nil.
	capped  *cell
	stepDB  float64
	reasons result.Reasons
}

func (c *cell) String() string {
	name := c.radio.String()
	if c.dsi.name != "" {
		name += ", DSI " + c.dsi.name
	}
	return strings.TrimSuffix(name+", "+c.state, ", ")
}

func (c *cell) plimitDBm() float64 {
	if c.least == nil {
		return math.NaN()
	}
	return c.least.own.dBm
}

// ceilingDBm is the most that may be programmed.
func (c *cell) ceilingDBm() float64 {
	if c.capped != nil {
		return c.capped.chosen.ChosenDBm.Value
	}
	return c.plimitDBm()
}

func (c *cell) chosenDBm() float64 {
	if c.chosen == nil {
		return math.NaN()
	}
	return c.chosen.ChosenDBm.Float()
}

// limitDBm is the chosen limit if that is allowed, and else the ceiling rounded down.
func (c *cell) limitDBm() float64 {
	if c.chosenDBm() <= c.ceilingDBm()+calc.Slack {
		return c.chosenDBm()
	}
	return decibel.RoundDown(c.ceilingDBm(), c.stepDB)
}

// addUnmeasuredRadios adds the bands that only the table of Pmax names, so that their lack of a limit shows.
func (ch *char) addUnmeasuredRadios() {
	for _, p := range ch.pmax {
		fits := func(r *radio) bool { return ch.fit(Narrowing{Band: p.Band, Antenna: p.Antenna}, r, "", "") >= 0 }
		if !p.Table.Feeds(measurementKind.Name) && !slices.ContainsFunc(ch.radios, fits) {
			ch.radio(p.Band, p.Antenna)
		}
	}
}

// makeCells gives each radio a cell for each power state and DSI.
func (ch *char) makeCells() {
	ch.addUnmeasuredRadios()
	chosen := table.Rows[chosenRow](ch.Tables, chosenKind)
	chosen = slices.DeleteFunc(chosen, func(r chosenRow) bool { return r.ChosenDBm.State == numeric.Empty })
	for _, r := range ch.radios {
		for _, state := range ch.statesOf(r) {
			var cells []*cell
			for _, d := range ch.dsis {
				c := ch.newCell(r, d, state)
				c.chosen = ch.chosenFor(c, chosen)
				cells = append(cells, c)
			}
			for _, c := range cells {
				ch.settle(c, cells)
				ch.judgeChosen(c)
			}
			ch.keep(cells)
		}
	}
	ch.reportStrays(chosen)
}

// keep drops the empty cells of a band that has others, unless a DSI table says that they should exist.
func (ch *char) keep(cells []*cell) {
	for _, c := range cells {
		if ch.declared || c.count > 0 || len(c.rows) == 0 {
			ch.cells = append(ch.cells, c)
			continue
		}
		f := result.Warnf(result.Source{}, "some bands have no rows in DSI %s, and so no limit there", c.dsi.name)
		ch.Out.Report(f.Fix(
			"If the device can enter that DSI on every band, add a DSI table that says which rows stand in."))
	}
}

// reportStrays finds chosen and design limits that apply to no cell: a misspelt band would otherwise lose them.
func (ch *char) reportStrays(chosen []chosenRow) {
	stray := func(what string, row table.Row, n Narrowing) {
		if slices.ContainsFunc(ch.cells, func(c *cell) bool { return ch.fit(n, c.radio, c.dsi.name, c.state) >= 0 }) {
			return
		}
		f := result.Errorf(row.Source, "this %s matches no band, antenna, DSI and power state", what)
		ch.Out.Report(f.Fix("Spell them as in the measurements, or remove the row."))
		for _, c := range ch.cells {
			c.reasons.Incomplete("the " + what + " at " + row.String() + " could not be applied")
		}
	}
	for _, r := range chosen {
		stray("chosen limit", r.Row, r.Narrowing)
	}
	for _, r := range ch.designs {
		stray("design limit", r.Row, r.Narrowing)
	}
}

func (ch *char) statesOf(r *radio) []string {
	var states []string
	add := func(state string) {
		if state != "" && !slices.ContainsFunc(states, func(s string) bool { return strings.EqualFold(s, state) }) {
			states = append(states, state)
		}
	}
	for _, d := range ch.designs {
		if ch.fit(d.Narrowing, r, d.DSI, d.PowerState) >= 0 {
			add(d.PowerState)
		}
	}
	for _, m := range r.rows {
		add(m.PowerState)
	}
	if states == nil {
		return []string{""}
	}
	slices.SortStableFunc(states, label.Compare)
	return states
}

// exposuresOf gives the conditions that a DSI covers: as declared, or else those that the antenna's other bands have.
func (ch *char) exposuresOf(d *dsi, antenna string) []string {
	if ch.declared {
		return d.exposures
	}
	var exposures []string
	for _, r := range ch.radios {
		if r.key.antenna != antenna {
			continue
		}
		for _, m := range r.rows {
			if !m.extra && m.Exposure != "" && !slices.Contains(exposures, m.Exposure) && d.covers(m, false) {
				exposures = append(exposures, m.Exposure)
			}
		}
	}
	return exposures
}

// newCell finds the least Plimit over the exposure conditions of a DSI. Where the DSI has no row for one, the rows
// of a DSI that it falls back to, or copies, stand in. Source: FCC ID ZNFV600AM section 3.
func (ch *char) newCell(r *radio, d *dsi, state string) *cell {
	c := &cell{radio: r, dsi: d, state: state}
	c.ownReasons.Include(r.reasons)
	c.ownReasons.Include(d.reasons)
	hasRows := ch.takeRows(c, d, "")
	if !hasRows && !ch.declared {
		return c
	}
	for _, exposure := range ch.exposuresOf(d, r.key.antenna) {
		measured := slices.ContainsFunc(r.rows, func(m *measurement) bool {
			return m.Exposure == exposure && d.covers(m, ch.declared) && m.holdsIn(state)
		})
		for _, other := range slices.Concat(d.fallback, d.copies) {
			if !measured {
				measured = ch.takeRows(c, other, exposure)
			}
		}
		if !measured {
			ch.reportUnmeasured(c, exposure)
		}
	}
	return c
}

// takeRows lowers a cell to the rows of a DSI in one exposure condition, or in all if that is empty.
func (ch *char) takeRows(c *cell, from *dsi, exposure string) (found bool) {
	for _, m := range c.rows {
		if !from.covers(m, ch.declared) || exposure != "" && m.Exposure != exposure || !m.holdsIn(c.state) {
			continue
		}
		found = true
		c.count++
		p := ch.plimit(m, c.dsi.name, c.state)
		c.ownReasons.Include(p.allReasons())
		c.ownReasons.Include(m.gaps)
		if !math.IsNaN(p.dBm) && (c.own == nil || p.dBm < c.own.dBm) {
			c.own = p
		}
	}
	return found
}

func (ch *char) reportUnmeasured(c *cell, exposure string) {
	c.ownReasons.Incomplete(exposure + " exposure was never measured")
	at := c.dsi.Source
	if len(c.rows) > 0 && at.File == "" {
		at = c.rows[0].Source
	}
	f := result.Errorf(at, "%s: %s exposure was never measured, so its limit may be too high", c, exposure)
	ch.Out.Report(f.Fix("Add the measurements, or a row with test_excluded = yes."))
}

// settle lowers a cell to every DSI that it copies or takes priority over.
func (ch *char) settle(c *cell, cells []*cell) {
	step, _ := ch.Settings.Get("limit_step_db", c.scope())
	c.stepDB = step.Float()
	var reached []*cell
	for _, d := range c.dsi.reach() {
		other := cells[slices.Index(ch.dsis, d)]
		reached = append(reached, other)
		c.reasons.Include(other.ownReasons)
		if other.own != nil && (c.least == nil || other.own.dBm < c.plimitDBm()) {
			c.least = other
		}
	}
	for _, other := range reached[1:] {
		if other.chosenDBm() < c.ceilingDBm() {
			c.capped = other
		}
	}
	if c.count == 0 && len(c.dsi.copies) == 0 || c.least == nil {
		c.reasons.Incomplete("no usable measurement covers it")
		if len(c.rows) == 0 {
			f := result.Errorf(result.Source{}, "%s has no row with a SAR, so it has no limit", c.radio)
			ch.Out.Report(f.Fix("Add its measurements, or a row with test_excluded = yes; or correct the band's name."))
		}
	}
}

// judgeChosen fails a chosen limit above the computed one.
func (ch *char) judgeChosen(c *cell) {
	if c.chosen != nil && c.chosen.Broken {
		c.reasons.Incomplete("its chosen limit has a fault")
	}
	overDB := c.chosenDBm() - c.ceilingDBm()
	if overDB > calc.Slack {
		roundedUp := math.Ceil(overDB*100-calc.Slack) / 100
		reason := fmt.Sprintf("the chosen limit of %g dBm is %.2f dB above the computed one", c.chosenDBm(), roundedUp)
		c.reasons.Add(result.Fail, reason)
		ch.Out.Report(result.Errorf(c.chosen.Source, "%s: %s", c, reason).Fix("Choose %g dBm or less.", c.limitDBm()))
	}
}
