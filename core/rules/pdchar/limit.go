package pdchar

import (
	"cmp"
	"math"
	"slices"

	"github.com/plimit/plimit/core/fields/codebook"
	"github.com/plimit/plimit/core/input/setting"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/internal/decibel"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/calc"
	"github.com/plimit/plimit/core/rules/target"
)

// limit holds steps 2 and 5 for one beam. What cannot be computed is NaN.
type limit struct {
	target      *target.Target
	power, step setting.Value
	// scale is s = target / worst psPD.
	scale, simLimitDBm float64
	// housing is the group whose adjustment applies, or nil.
	housing    *group
	groups     []*group
	reductions []reductionRow
}

func (l *limit) adjustmentDB() float64 {
	if l.housing == nil {
		return nan
	}
	return l.housing.adjustmentDB()
}

func (l *limit) reductionDB() (sum float64) {
	for _, r := range l.reductions {
		sum += r.ReductionDB.Float()
	}
	return sum
}

// unroundedDBm is step 5: simulated limit + adjustment − reductions.
func (l *limit) unroundedDBm() float64 { return l.simLimitDBm + l.adjustmentDB() - l.reductionDB() }

func (l *limit) limitDBm() float64 { return decibel.RoundDown(l.unroundedDBm(), l.step.Float()) }

// setScale is step 2: s = design target / worst psPD, and simulated limit = simulated input power + 10·log₁₀(s).
func (ch *char) setScale(b *beam) {
	scope := b.module.scope()
	b.scale, b.simLimitDBm = nan, nan
	b.step, _ = ch.Settings.Get("limit_step_db", scope)
	b.power, _ = ch.Settings.Need("sim_input_power_dbm", scope, "the input power limits")
	if !b.power.OK() {
		b.reasons.Incomplete("sim_input_power_dbm is not set")
	}
	b.target = target.For(ch.Context, target.PD, scope)
	if b.target == nil {
		b.reasons.Incomplete("there is no PD design target")
		return
	}
	b.reasons.Add(b.target.Status, b.target.Reason)
	if b.worst != nil {
		b.scale = b.target.Value / b.worst.PD.Value
		b.simLimitDBm = b.power.Float() + decibel.Of(b.scale)
	}
}

// setHousing picks the group whose adjustment applies. A pair takes the lower of its beams' adjustments, and so does
// a beam of unknown polarization.
func (ch *char) setHousing(b *beam) {
	for _, entry := range b.entries {
		groups := ch.groupsOf(b.band, entry)
		if len(groups) == 0 {
			b.housing = nil
			ch.reportUnvalidated(b, entry)
			return
		}
		if len(groups) == 1 && groups[0].polarization != "" && entry != nil && entry.Polarization == "" {
			ch.reportUnknownPolarization(b, entry, groups[0].polarization)
		}
		for _, g := range groups {
			b.groups = append(b.groups, g)
			if b.housing == nil || cmp.Less(g.adjustmentDB(), b.housing.adjustmentDB()) { // NaN is least
				b.housing = g
			}
		}
	}
}

func (ch *char) reportUnvalidated(b *beam, entry *codebook.Beam) {
	b.reasons.Incomplete("no validation row covers it")
	if entry == nil {
		return
	}
	f := result.Errorf(result.Source{},
		"%s has no validation row for its %s beams, so they have a simulated limit only",
		b.module, cmp.Or(entry.Polarization, entry.AntennaType, "own"))
	ch.Out.Report(f.Fix("Add a measured PD for one of them: band, beam, surface, channel, measured_pd_w_m2."))
}

func (ch *char) reportUnknownPolarization(b *beam, entry *codebook.Beam, validated string) {
	b.reasons.Incomplete("its polarization is unknown, and only " + validated + " is validated")
	f := result.Errorf(entry.Source,
		"%s: only polarization %s is validated, and the codebook does not say which beams have it", b.module, validated)
	ch.Out.Report(f.Fix("Add a polarization column to the codebook, or validate the other polarization too."))
}

// leaveLimits hands on each computed limit, and each printed one of a beam that has no other.
func (ch *char) leaveLimits() {
	leave := func(key beamKey, module string, limitDBm float64) {
		if !math.IsNaN(limitDBm) && !math.IsInf(limitDBm, 0) {
			ch.Limits = append(ch.Limits, calc.BeamLimit{
				Band: key.band, Module: module, Beam: key.first, Beam2: key.second, LimitDBm: limitDBm,
			})
		}
	}
	for _, b := range ch.beams {
		leave(b.beamKey, b.module.name, b.limitDBm())
	}
	for _, r := range table.Rows[printedLimitRow](ch.Tables, printedLimitKind) {
		key := keyOf(r.Band, table.BeamNumber(r.Beam), table.BeamNumber(r.Beam2))
		b := ch.byKey[key]
		if !r.Broken && (b == nil || math.IsNaN(b.limitDBm())) {
			leave(key, r.Module, r.LimitDBm.Float())
		}
	}
}

func (b *beam) allReasons() result.Reasons {
	all := b.gaps
	all.Include(b.reasons)
	for _, g := range b.groups {
		all.Include(g.reasons)
	}
	return all
}

func (b *beam) explainScale() (steps result.Derivation) {
	if b.worst == nil {
		steps.Add("%s has no psPD at the evaluation distance", b.beamKey)
		return steps
	}
	steps.Add("the worst plane of %s is the %s", b.beamKey, planeName(b.worst))
	steps = append(steps, explainSample(b.worst)...)
	if b.target != nil {
		steps = append(steps, b.target.Steps...)
		steps.Add("s = design target / psPD = %.5g / %.5g = %.5g", b.target.Value, b.worst.PD.Value, b.scale)
	}
	return steps
}

func (b *beam) explain() []result.Step {
	steps := b.explainScale()
	if !math.IsNaN(b.simLimitDBm) {
		steps.AddFrom(b.power.Source, "simulated limit = %g dBm + 10·log₁₀(%.5g) = %.3f dBm",
			b.power.Value, b.scale, b.simLimitDBm)
	}
	if b.housing != nil {
		steps = append(steps, b.housing.explain()...)
	}
	if len(slices.Compact(slices.Clone(b.groups))) > 1 {
		steps.Add("of the groups that it may belong to, this one has the lowest adjustment")
	}
	for _, r := range b.reductions {
		steps.AddFrom(r.Source, "reduction = %g dB, as entered", r.ReductionDB.Float())
	}
	if !math.IsNaN(b.limitDBm()) {
		steps.Add("limit = %.3f %+.3f − %g = %.3f, rounded down to a step of %g: %g dBm",
			b.simLimitDBm, b.adjustmentDB(), b.reductionDB(), b.unroundedDBm(), b.step.Value, b.limitDBm())
	}
	return append(steps, b.allReasons().Steps()...)
}
