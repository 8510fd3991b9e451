package pdchar

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/setting"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/internal/decibel"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/claim"
	"github.com/plimit/plimit/core/rules/rule"
)

// delta is one validation row: Δ = dB(simulated/measured), step 3.
type delta struct {
	validationRow
	key groupKey
	// isPlaced is false for a row whose group is unknown.
	isPlaced bool
	// offsetDB is the row's input power less the simulated one. scaled says that simulated was moved by it.
	offsetDB  float64
	scaled    bool
	simulated claim.Input
	dB        float64
	reasons   result.Reasons
}

type validationResult struct {
	Band      string  `csv:"band" title:"Band"`
	Module    string  `csv:"module" title:"Module"`
	Beam      *int    `csv:"beam" title:"Beam"`
	Surface   string  `csv:"surface" title:"Surface"`
	Channel   string  `csv:"channel" title:"Channel"`
	Measured  float64 `csv:"measured_pd_w_m2" title:"Measured" unit:"W/m²" digits:"2"`
	Simulated float64 `csv:"simulated_pd_w_m2" title:"Simulated" unit:"W/m²" digits:"2"`
	DeltaDB   float64 `csv:"delta_db" title:"Δ" unit:"dB" digits:"2"`
	result.Outcome
	result.Origin
}

var validationTable = result.Declare[*validationResult](result.Table{
	Name: "validation", Title: "Simulated against measured PD", Section: result.PDChar, Appendix: true,
	About: "Δ = 10·log₁₀(simulated/measured).",
})

// validate is step 3: Δ = 10·log₁₀(simulated/measured) for each row, and Δmin, the least Δ, for each group.
func (ch *char) validate() {
	t := validationTable.AddTo(ch.Out)
	var all, strays []*delta
	for _, r := range table.Rows[validationRow](ch.Tables, validationKind) {
		d := &delta{validationRow: r}
		d.key, d.isPlaced = ch.groupOf(r, &d.reasons)
		ch.setDelta(d)
		ch.claimDelta(d)
		all = append(all, d)
	}
	ch.doubtSimulatedPower(all)
	for _, d := range all {
		if d.isPlaced {
			ch.group(d.key).add(d)
		} else {
			strays = append(strays, d)
		}
	}
	for _, g := range ch.groups {
		ch.checkPlausible(g)
	}
	ch.doubtHighDelta()
	ch.doubtFewRows()
	for _, d := range strays {
		ch.doubtGroupsOf(d.validationRow)
	}
	for _, d := range all {
		t.Add(d.result(), func() []result.Step { return append(d.explain(), d.reasons.Steps()...) })
	}
}

func (d *delta) result() *validationResult {
	return &validationResult{
		Band:      d.Band,
		Module:    d.key.module,
		Beam:      beamOrNil(table.BeamNumber(d.Beam)),
		Surface:   d.Surface,
		Channel:   d.Channel,
		Measured:  d.Measured.Float(),
		Simulated: d.simulated.Float(),
		DeltaDB:   d.dB,
		Outcome:   d.reasons.Outcome(),
		Origin:    result.Origin(d.Source),
	}
}

func (ch *char) setDelta(d *delta) {
	ch.setSimulated(d)
	ch.checkDistance(d.Row, d.DistanceMM, d.key.scope(), &d.reasons)
	d.dB = decibel.Of(d.simulated.Float() / d.Measured.Float())
	if d.Broken {
		d.reasons.Incomplete("the validation row at " + d.String() + " has a fault")
	} else if !d.Measured.OK() {
		d.reasons.Incomplete("the validation row at " + d.String() + " has no measured PD")
		ch.Out.Report(result.Errorf(d.Source, "the measured PD is empty").Fix("Enter it, or remove the row."))
	}
}

// seen keys an answer on a row by its cells.
func (d *delta) seen() string { return table.Seen(d.Table.Body[d.Index].Cells...) }

// confirm asks whether a row is right as it stands. Until then it is incomplete, as doubt says.
func (ch *char) confirm(d *delta, topic, text, yes, doubt string) {
	rule.Doubt{
		At: d.Source, Topic: topic, Seen: d.seen(), Text: text,
		Yes: yes, Reason: "the validation row at " + d.String() + " " + doubt,
	}.Raise(ch.Context, &d.reasons)
}

// checkDistance asks about a measurement farther away than the planes that set the limits, where the PD is lower.
func (ch *char) checkDistance(row table.Row, distanceMM numeric.Number, scope setting.Scope, reasons *result.Reasons) {
	near, _ := ch.Settings.Get("evaluation_distance_mm", scope)
	if !(distanceMM.Float() > near.Float()) {
		return
	}
	rule.Doubt{
		At: row.Source, Topic: "distance of a measured PD", Seen: table.Seen(row.Table.Body[row.Index].Cells...),
		Text: fmt.Sprintf("The row was measured at %.4g mm, and limits are set at %.4g mm. "+
			"Does it hold there, against the simulated PD that it is compared with?", distanceMM.Value, near.Value),
		Yes: "Yes, it holds", Reason: "the row at " + row.String() + " was measured too far away",
	}.Raise(ch.Context, reasons)
}

// doubtSimulatedPower asks about a simulated input power above that of every validation row, if only that makes each
// measurement exceed its simulation. A housing absorbs, so the setting is the likelier slip.
func (ch *char) doubtSimulatedPower(all []*delta) {
	const leastRows = 2
	speaksForIt := func(d *delta) bool {
		return !d.scaled || d.offsetDB != all[0].offsetDB || !(d.dB < 0 && d.dB-d.offsetDB > 0)
	}
	if len(all) < leastRows || slices.ContainsFunc(all, speaksForIt) {
		return
	}
	var reached []*result.Reasons
	for _, d := range all {
		reached = append(reached, &d.reasons)
	}
	rowDBm := all[0].InputPowerDBm.Value
	simulatedDBm := rowDBm - all[0].offsetDB
	rule.Doubt{
		At: all[0].Source, Topic: "sim_input_power_dbm", Seen: fmt.Sprintf("%.4g for %.4g", simulatedDBm, rowDBm),
		Text: fmt.Sprintf("sim_input_power_dbm is %.4g, and each validation row is at %.4g dBm. Scaled so, each "+
			"simulated PD falls below the measured one. Was the simulation at that power?", simulatedDBm, rowDBm),
		Yes: "Yes, it was", Reason: "the simulated input power is in question",
	}.Raise(ch.Context, reached...)
}

// leastDeltaDB is the Δ below which the simulated PD is nearer to a tenth of the measured one than to all of it.
// It is a plausibility check of Plimit's own.
const leastDeltaDB = -5

// checkUnit asks about a row whose two PDs are so far apart that one may be in mW/cm².
func (ch *char) checkUnit(d *delta, mostDB float64) {
	if d.dB > mostDB || d.dB < leastDeltaDB {
		text := fmt.Sprintf("The simulated PD is %.4g W/m² and the measured one %.4g, %.1f dB apart. "+
			"One may be in mW/cm². Are both right?", d.simulated.Value, d.Measured.Value, math.Abs(d.dB))
		ch.confirm(d, "validation row", text, "Yes, both are in W/m²", "has an implausible Δ")
	}
}

// doubtGroupsOf leaves incomplete the groups that a stray row may belong to: those of its band, or else all.
func (ch *char) doubtGroupsOf(stray validationRow) {
	knownBand := slices.ContainsFunc(ch.groups, func(g *group) bool { return g.band == stray.Band })
	for _, g := range ch.groups {
		if g.band == stray.Band || !knownBand {
			g.reasons.Incomplete("the validation row at " + stray.String() + " belongs to no known module")
		}
	}
}

func (d *delta) explain() []result.Step {
	if math.IsNaN(d.dB) {
		return []result.Step{result.Stepf("Δ needs both a simulated and a measured PD").From(d.Source)}
	}
	step := result.Stepf("Δ = 10·log₁₀(%.5g / %.5g) = %.3f dB for beam %d",
		d.simulated.Value, d.Measured.Value, d.dB, table.BeamNumber(d.Beam))
	sources := slices.Compact([]result.Source{d.Source, d.simulated.Source})
	if !d.scaled {
		return []result.Step{step.From(sources...)}
	}
	scaling := result.Stepf("simulated PD at the row's %g dBm = %.5g × 10^(%.4g/10) = %.5g W/m²",
		d.InputPowerDBm.Value, d.simulated.Value*decibel.Ratio(-d.offsetDB), d.offsetDB, d.simulated.Value)
	return []result.Step{scaling.From(sources...), step.From(sources...)}
}

// groupOf places a validation row by the codebook, and by its own columns where the codebook is silent.
func (ch *char) groupOf(r validationRow, reasons *result.Reasons) (groupKey, bool) {
	own := groupKey{r.Band, r.Module, r.AntennaType, r.Polarization}
	if len(ch.book.Beams) == 0 {
		return own, true
	}
	entry := ch.book.Get(r.Band, table.BeamNumber(r.Beam))
	if entry == nil {
		ch.reportUnknownBeam(r.Source, keyOf(r.Band, table.BeamNumber(r.Beam), label.NoBeam), reasons)
		return own, false
	}
	key := groupKey{r.Band, entry.Module, entry.AntennaType, cmp.Or(entry.Polarization, r.Polarization)}
	if r.Module != "" && r.Module != key.module || r.Polarization != "" && r.Polarization != key.polarization {
		reasons.Incomplete("it disagrees with the codebook")
		f := result.Errorf(r.Source, "the module or polarization of %s differs from the codebook's at %s",
			entry, entry.Source)
		ch.Out.Report(f.Fix("Correct one of the two rows."))
		return key, false
	}
	return key, true
}

func (ch *char) reportUnknownBeam(at result.Source, key beamKey, reasons *result.Reasons) {
	reasons.Incomplete("its beam is not in the codebook")
	f := result.Errorf(at, "%s is not in the codebook", key)
	ch.Out.Report(f.Fix("Add it to the codebook, or correct the band and beam."))
}
