package lab

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/internal/decibel"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/claim"
	"github.com/plimit/plimit/core/rules/limits"
	"github.com/plimit/plimit/core/rules/rule"
)

// gsmSlots is the number of time slots in a GSM frame.
const gsmSlots = 8

var _ = checks.Add(rule.Rule{
	Section: result.Lab,
	Order:   50,
	About:   "Frame power = burst power + 10·log₁₀(time slots / 8).",
	Source:  "FCC ID A3LSMA405FN sections 6.2 and 9.1",
	Kind: &table.Kind{
		Name: "gsm_frame_power", Title: "GSM frame power", Families: []string{"power"}, Carries: true,
		Columns: []table.Column{
			table.Band, mode, channel,
			{Name: "time_slots", Type: table.Condition, Whole: true, Min: 1, Max: gsmSlots, Required: true},
			rule.Value("burst_power_dbm", "dBm", -30, 40,
				"measured burst power [max]", "burst power [max]", "tune-up limit [max power]").Require(),
			table.Printed("frame_power_dbm", "dBm", "measured frame power [max]", "frame power [max]"),
		},
	},
	Check:   rule.Check(checkFramePower),
	Compare: doubtBursts,
})

type framePowerResult struct {
	FrameDBm float64 `csv:"frame_power_dbm" title:"Frame power" unit:"dBm" digits:"2"`
}

// checkFramePower gives frame power = burst power + 10·log₁₀(time slots / 8). Source: FCC ID A3LSMA405FN section 9.1.
func checkFramePower(r *rule.Row, out *framePowerResult) {
	burstDBm := r.Need("burst_power_dbm")
	slots := r.Need("time_slots")
	checkSlots(r, slots)
	out.FrameDBm = burstDBm + decibel.Of(slots/gsmSlots)
	r.Derive(out.FrameDBm, "%g + 10·log₁₀(%g/8) = %.2f dBm", burstDBm, slots, out.FrameDBm)

	share := numeric.Number{Value: slots / gsmSlots, State: r.Number("time_slots").State}
	f := claim.Formula{Text: "frame power = burst power + dB(duty cycle)"}
	burst := f.Take(r.Input("burst_power_dbm"))
	duty := f.Take(claim.Cell("duty cycle", share, r.Row).As(claim.DutyCycle))
	f.Compute = func(x claim.Trial) float64 { return x.Of(burst) + x.DB(x.Of(duty)) }
	r.Recheck("frame_power_dbm", claim.TooLow, f)
}

// moreSlotsDB is how far the burst power may rise with the number of slots. It is Plimit's own: in FCC ID A3LSMA405FN
// it only falls.
const moreSlotsDB = 3

// doubtBursts asks about a burst power that is far below that of more slots, as a frame power in its place is.
func doubtBursts(rows []*rule.Row) {
	type key struct{ band, mode string }
	keyOf := func(r *rule.Row) key {
		return key{r.Text("band"), label.Key(slotsInName.ReplaceAllString(r.Text("mode"), ""))}
	}
	highest := map[key][gsmSlots + 1]float64{}
	for _, r := range rows {
		slots, bySlots := int(r.Number("time_slots").Or(0)), highest[keyOf(r)]
		bySlots[slots] = max(bySlots[slots], r.Number("burst_power_dbm").Or(0))
		highest[keyOf(r)] = bySlots
	}
	for _, r := range rows {
		slots, bySlots := int(r.Number("time_slots").Or(0)), highest[keyOf(r)]
		ownDBm, mostDBm := bySlots[slots], slices.Max(bySlots[slots:])
		if ownDBm > 0 && slots > 0 && mostDBm-ownDBm > moreSlotsDB {
			r.Doubt(rule.Doubt{
				Topic: "burst power",
				Seen:  table.Seen(r.Text("band"), fmt.Sprintf("%g dBm in %d slots", ownDBm, slots)),
				Text: fmt.Sprintf("the burst power is at most %.4g dBm with these time slots, and %.4g dBm with more. "+
					"Is it a burst power, and not a frame power?", ownDBm, mostDBm),
				Yes: "Yes, it is the burst power", Reason: "its burst power is below that of more slots",
			})
		}
	}
}

// slotsInName matches "GPRS 4 slots", "2Tx slot" and "EDGE (3 TX)". In "4 Dn 1 Up" or "class 12" it matches nothing.
var slotsInName = regexp.MustCompile(`(?i)(?:^|[^\d.-])([1-8])[ -]?(?:tx|(?:time ?|uplink |ul )?slots?\b)`)

// checkSlots holds the time slots against those that the mode names.
func checkSlots(r *rule.Row, slots float64) {
	named := slotsInName.FindAllStringSubmatch(r.Text("mode"), -1)
	if len(named) == 1 && slots > 0 && named[0][1] != fmt.Sprint(slots) {
		r.Lacks(fmt.Sprintf("time_slots is %g, and the mode is %s", slots, r.Text("mode")), "Correct one of them.")
	}
}

var _ = checks.Add(rule.Rule{
	Section: result.Lab,
	Order:   60,
	About: "Duty cycle = (uplink subframes + special subframes × the longest UpPTS) / 10 ms. " +
		"A test must use at least that.",
	Source: limits.TDDSource,
	Kind: &table.Kind{Name: "lte_tdd", Title: "LTE TDD duty cycle", Carries: true, Columns: []table.Column{
		table.Band,
		{
			Name: "tdd_configuration", Aliases: []string{"uplink downlink configuration", "ul dl configuration"},
			Type: table.Value, Whole: true, Max: 6, Required: true, About: "0 to 6",
		},
		{Name: "tested_duty_cycle", Type: table.Duty, About: "optional"},
		table.Printed("duty_cycle_percent", "%", "calculated duty cycle"),
	}},
	Check: rule.Check(checkTDD),
})

type tddResult struct {
	DutyPercent float64 `csv:"duty_cycle_percent" title:"Duty cycle" unit:"%" digits:"2"`
}

// checkTDD gives duty cycle = (uplink subframes + special subframes × the longest UpPTS) / 10 ms, and asks that the
// test used at least that. Source: 3GPP TS 36.211 tables 4.2-1 and 4.2-2.
func checkTDD(r *rule.Row, out *tddResult) {
	configuration := r.Need("tdd_configuration")
	if math.IsNaN(configuration) {
		return
	}
	frame := limits.TDDSubframes()[int(configuration)]
	uplink := float64(strings.Count(frame, "U"))
	special := float64(strings.Count(frame, "S"))
	out.DutyPercent = 10 * (uplink + special*limits.LongestUpPTSms)
	r.Step("%s: (%g + %g × %.4f) ms / 10 ms = %.2f %%", frame, uplink, special, limits.LongestUpPTSms, out.DutyPercent)
	tested := r.Number("tested_duty_cycle")
	r.AtMost(out.DutyPercent, 100*(tested.Float()+tested.Half), "the test used %.1f %%", 100*tested.Value)
	duty := claim.Cell("duty cycle", numeric.Exactly(out.DutyPercent), r.Row)
	r.Recheck("duty_cycle_percent", claim.TooLow, claim.Same("duty cycle of the configuration", duty))
}
