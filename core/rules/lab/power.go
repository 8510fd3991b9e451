package lab

import (
	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/limits"
	"github.com/plimit/plimit/core/rules/rule"
)

var (
	mode    = rule.Label("mode")
	channel = table.Column{Name: "channel", Aliases: table.Channel.Aliases, Subject: label.OfChannel, Type: table.Text}
)

var _ = checks.Add(rule.Rule{
	Section: result.Lab,
	Order:   40,
	About:   "Measured power must be within the tune-up limit, and at most 2 dB below it.",
	Source:  limits.BelowTuneUpDB.Source,
	Kind: &table.Kind{
		Name: "conducted_power", Title: "Conducted power", Families: []string{"power"}, Carries: true,
		Columns: []table.Column{
			table.Band, mode, channel, table.Frequency,
			table.Power.Require(), table.TuneUp.As(table.Condition).Require(),
		},
	},
	Check: rule.Check(checkConductedPower),
})

type conductedPowerResult struct {
	BelowDB float64 `csv:"below_tune_up_db" title:"Below tune-up" unit:"dB" digits:"2"`
}

// checkConductedPower asks that 0 ≤ tune-up − power ≤ limits.BelowTuneUpDB. Source: KDB 447498 D01 v06.
func checkConductedPower(r *rule.Row, out *conductedPowerResult) {
	if r.Number("power_dbm").State == numeric.Empty && !r.Broken {
		r.Skip() // not required
		return
	}
	r.CheckBand("band")
	tuneUp := r.Need("tune_up_dbm")
	power := r.Need("power_dbm")
	out.BelowDB = tuneUp - power
	r.Derive(out.BelowDB, "%g − %g = %.2f dB below the tune-up limit", tuneUp, power, out.BelowDB)
	r.AtLeast(out.BelowDB, 0, "it is %.2f dB above the tune-up limit", -out.BelowDB)
	r.AtMost(out.BelowDB, limits.BelowTuneUpDB.Value, "it is %.2f dB below the tune-up limit", out.BelowDB)
}
