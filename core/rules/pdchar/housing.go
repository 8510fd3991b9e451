package pdchar

import (
	"cmp"
	"math"
	"slices"

	"github.com/plimit/plimit/core/fields/codebook"
	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/setting"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/target"
)

type groupKey struct{ band, module, antennaType, polarization string }

// group is the beams that share one Δmin.
type group struct {
	groupKey
	surfaces []string
	rows     []*delta
	// least is the row with the least Δ, or nil.
	least   *delta
	txAGC   setting.Value
	reasons result.Reasons
}

// adjustmentDB is step 4. With u the TxAGC uncertainty, it is 0 for |Δmin| ≤ u, Δmin − u above, and Δmin + u below:
// u is already in the design target, so that much of Δmin does not count.
func adjustmentDB(deltaMinDB, txAGCDB float64) float64 {
	return deltaMinDB - max(-txAGCDB, min(txAGCDB, deltaMinDB))
}

func (g *group) adjustmentDB() float64 {
	if g.least == nil || !g.txAGC.OK() {
		return nan
	}
	return adjustmentDB(g.least.dB, g.txAGC.Value)
}

func (k groupKey) scope() setting.Scope { return setting.Scope{Band: k.band, Module: k.module} }

// group finds a group, or adds it.
func (ch *char) group(key groupKey) *group {
	for _, g := range ch.groups {
		if g.groupKey == key {
			return g
		}
	}
	g := &group{groupKey: key}
	g.txAGC, _ = ch.Settings.Need("txagc_uncertainty_db", g.scope(), "the housing adjustment")
	if !g.txAGC.OK() {
		g.reasons.Incomplete("txagc_uncertainty_db is not set")
	}
	ch.checkUncertainties(g, target.For(ch.Context, target.PD, g.scope()))
	ch.groups = append(ch.groups, g)
	return g
}

func (g *group) add(d *delta) {
	g.rows = append(g.rows, d)
	g.surfaces = append(g.surfaces, d.Surface)
	if !math.IsNaN(d.dB) && (g.least == nil || d.dB < g.least.dB) {
		g.least = d
	}
}

// checkPlausible doubts a Δmin so large that it is more likely a wrong unit than the housing, and then any
// one row: with a wrong unit, the row that should set Δmin does not.
func (ch *char) checkPlausible(g *group) {
	most, _ := ch.Settings.Get("max_delta_min_db", g.scope())
	allTooLarge := g.least != nil && g.least.dB > most.Float()
	for _, d := range g.rows {
		if !allTooLarge {
			ch.checkUnit(d, most.Float())
		}
		g.reasons.Include(d.reasons)
	}
	if allTooLarge {
		g.reasons.Incomplete("its Δmin is implausibly large")
		f := result.Errorf(g.least.Source,
			"the simulated PD is %.1f dB above the measured one, which would raise the limits by about as much",
			g.least.dB)
		ch.Out.Report(f.Fix("Check that both are in W/m² and at one input power. " +
			"If it is right, raise max_delta_min_db."))
	}
}

// groupsOf gives the groups that may hold a beam: one, or each polarization's when the codebook does not give the
// beam's.
func (ch *char) groupsOf(band string, entry *codebook.Beam) []*group {
	if entry == nil {
		entry = &codebook.Beam{}
	}
	var groups []*group
	for _, g := range ch.groups {
		sameAntenna := g.band == band && g.module == entry.Module && g.antennaType == entry.AntennaType
		if sameAntenna && (entry.Polarization == "" || g.polarization == entry.Polarization) {
			groups = append(groups, g)
		}
	}
	return groups
}

func (g *group) explain() []result.Step {
	if g.least == nil {
		return []result.Step{result.Stepf("no validation row of this group gives a Δ")}
	}
	deltaMin, txAGC := g.least.dB, g.txAGC.Float()
	steps := result.Derivation(g.least.explain())
	steps.Add("Δmin = %.3f dB, the least Δ of the group's %d rows", deltaMin, len(g.surfaces))
	switch {
	case deltaMin > txAGC:
		steps.AddFrom(g.txAGC.Source, "adjustment = Δmin − TxAGC uncertainty = %.3f − %g = %.3f dB",
			deltaMin, txAGC, g.adjustmentDB())
	case deltaMin < -txAGC:
		steps.AddFrom(g.txAGC.Source, "adjustment = Δmin + TxAGC uncertainty = %.3f + %g = %.3f dB",
			deltaMin, txAGC, g.adjustmentDB())
	case g.txAGC.OK():
		steps.AddFrom(g.txAGC.Source, "adjustment = 0 dB, as |Δmin| is within the TxAGC uncertainty of %g dB", txAGC)
	}
	return steps
}

type housingResult struct {
	Band         string  `csv:"band" title:"Band"`
	Module       string  `csv:"module" title:"Module"`
	AntennaType  string  `csv:"antenna_type" title:"Type"`
	Polarization string  `csv:"polarization" title:"Pol."`
	DeltaMinDB   float64 `csv:"delta_min_db" title:"Δmin" unit:"dB" digits:"2"`
	TxAGCDB      float64 `csv:"txagc_uncertainty_db" title:"TxAGC" unit:"dB" digits:"2"`
	AdjustmentDB float64 `csv:"adjustment_db" title:"Adjustment" unit:"dB" digits:"2"`
	SetByBeam    *int    `csv:"set_by_beam" title:"Set by beam"`
	result.Outcome
}

var housingTable = result.Declare[*housingResult](result.Table{
	Name: "delta_min", Title: "Housing influence, Δmin", Section: result.PDChar, Importance: 30,
	About: "The least simulated-to-measured ratio of each group of beams, " +
		"and what is left of it beyond the TxAGC uncertainty.",
})

func (ch *char) listHousing() {
	t := housingTable.AddTo(ch.Out)
	slices.SortStableFunc(ch.groups, func(a, b *group) int {
		return cmp.Or(label.Compare(a.band, b.band), label.Compare(a.module, b.module))
	})
	for _, g := range ch.groups {
		row := housingResult{
			Band:         g.band,
			Module:       g.module,
			AntennaType:  g.antennaType,
			Polarization: g.polarization,
			DeltaMinDB:   nan,
			TxAGCDB:      g.txAGC.Float(),
			AdjustmentDB: g.adjustmentDB(),
			Outcome:      g.reasons.Outcome(),
		}
		if g.least != nil {
			row.DeltaMinDB = g.least.dB
			row.SetByBeam = beamOrNil(table.BeamNumber(g.least.Beam))
		}
		t.Add(&row, func() []result.Step { return append(g.explain(), g.reasons.Steps()...) })
	}
}
