package pdchar

import (
	"math"
	"slices"

	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/setting"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/claim"
	"github.com/plimit/plimit/core/rules/rule"
	"github.com/plimit/plimit/core/rules/sar"
)

// claimLimits offers a report's printed limits for rechecking. Beside measured PD and no simulation they are input, to
// which that PD is scaled.
func (ch *char) claimLimits() {
	isSimulated := slices.ContainsFunc(ch.beams, func(b *beam) bool { return len(b.samples) > 0 })
	areInput := !isSimulated && rule.Peek(ch.Context, sar.MeasuredPDKind) != nil
	for _, r := range table.Rows[printedLimitRow](ch.Tables, printedLimitKind) {
		if areInput && !r.Broken {
			ch.Use(r.Source)
			f := result.Notef(r.Table.Source, "measured PD is scaled to these limits, which are taken as given")
			ch.Out.Report(f.Fix("To recheck them, add the simulated PD and the validation rows."))
			continue
		}
		b := ch.byKey[keyOf(r.Band, table.BeamNumber(r.Beam), table.BeamNumber(r.Beam2))]
		ch.Claim(claim.Claim{
			Row: r.Row, Cell: "limit_dbm", Printed: r.LimitDBm,
			Column: "limit_dbm", Unit: "dBm", Unsafe: claim.TooHigh, Final: true,
			Formula: limitFormula(b),
		})
	}
}

// limitFormula is steps 2 to 5 in one. For a beam that is nil or has no limit, it says what is missing.
func limitFormula(b *beam) claim.Formula {
	const text = "limit = input power + dB(target / worst psPD) + adjustment − reduction"
	if b == nil || math.IsNaN(b.unroundedDBm()) {
		return claim.Same(text, claim.Input{Name: "the beam's simulated PD, settings and validation rows"})
	}
	exact := func(name string, v setting.Value) claim.Input {
		return claim.Input{Name: name, Number: numeric.Exactly(v.Value), Source: v.Source}
	}
	least := b.housing.least
	f := claim.Formula{Text: text}
	power := f.Take(exact("input power", b.power))
	design := claim.Input{Name: "target", Number: b.target.Number, Source: b.target.Source}
	target := f.Take(design.As(claim.PowerDensity))
	worst := f.Take(claim.Input{Name: "worst psPD", Number: b.worst.PD, Source: b.worst.Sources[0]})
	simulated := f.Take(least.simulated)
	measured := f.Take(claim.Cell("measured", least.Measured, least.Row))
	txAGC := f.Take(exact("TxAGC", b.housing.txAGC))
	reduction := f.Take(claim.Input{Name: "reduction", Number: numeric.Exactly(b.reductionDB())})
	f.Compute = func(x claim.Trial) float64 {
		simLimitDBm := x.Of(power) + x.DB(x.Of(target)/x.Of(worst))
		deltaMinDB := x.DB(x.Of(simulated) / x.Of(measured))
		return simLimitDBm + adjustmentDB(deltaMinDB, x.Of(txAGC)) - x.Of(reduction)
	}
	return f
}

// claimDelta offers the Δ that a validation row prints.
func (ch *char) claimDelta(d *delta) {
	simulated := d.simulated.As(claim.PowerDensity)
	measured := claim.Cell("measured", d.Measured, d.Row).As(claim.PowerDensity)
	ch.Claim(claim.Claim{
		Row: d.Row, Cell: "delta_db", Printed: d.DeltaDB,
		Column: "delta_db", Unit: "dB", Unsafe: claim.TooHigh,
		Formula: claim.RatioDB("Δ = dB(simulated/measured)", simulated, measured),
	})
}
