package sarchar

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/internal/decibel"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/calc"
	"github.com/plimit/plimit/core/rules/crosscheck"
	"github.com/plimit/plimit/core/rules/rule"
)

// crosscheck holds the rows against each other. Those without a SAR show which positions were considered.
func (ch *char) crosscheck(measured, skipped []*measurement) {
	all := slices.Concat(measured, skipped)
	rows := make([]*crosscheck.Row, 0, len(all))
	for _, m := range all {
		state := m.PowerState
		if m.DSI != "" {
			state = strings.TrimSpace("DSI " + m.DSI + " " + state)
		}
		rows = append(rows, &crosscheck.Row{
			Row: m.Row, Cells: m.Cells, Exposure: m.Exposure, Position: m.Position,
			Setup: crosscheck.Setup{
				Band: m.Band, Antenna: m.Antenna, State: state,
				FrequencyMHz: known(frequencyOf(m.Row)), PowerDBm: m.PowerDBm,
			},
			Duty: m.Duty, IsScaled: true, Measured: m.sar, Quantity: m.quantity,
			PmaxDBm: known(m.pmaxDBm), IsExtra: m.extra,
		})
	}
	crosscheck.Run(crosscheck.Project{
		Context: ch.Context, Purpose: crosscheck.ForLimits, Rows: rows, KnowsConditions: len(ch.Tables.Of(dsiKind)) > 0,
	})
	for i, m := range measured {
		m.reasons.Include(rows[i].Doubts)
		m.gaps = rows[i].Gaps
	}
}

// known is empty for NaN.
func known(value float64) numeric.Number {
	if math.IsNaN(value) {
		return numeric.Number{}
	}
	return numeric.Exactly(value)
}

// leastMarginDB is the least plausible device uncertainty. It is Plimit's own: the filings declare 0.5 and 1 dB.
const leastMarginDB = 0.3

// checkMargin asks about a design target so near the regulatory limit that the uncertainty may have slipped.
func (ch *char) checkMargin(b *basis, limit float64, at result.Source) {
	marginDB := decibel.Of(limit / b.target)
	if !(marginDB >= 0 && marginDB < leastMarginDB-calc.Slack) {
		return
	}
	const text = "The SAR design target leaves %.2f dB to the limit for the device's uncertainty, " +
		"where 0.5 to 1 dB is usual. Is that right?"
	rule.Doubt{
		At: at, Topic: "SAR uncertainty", Seen: table.Seen(fmt.Sprintf("%.2f dB", marginDB)),
		Text: fmt.Sprintf(text, marginDB),
		Yes:  "Yes, the uncertainty is that small", Reason: "the SAR uncertainty is implausibly small",
	}.Raise(ch.Context, &b.basisReasons)
}
