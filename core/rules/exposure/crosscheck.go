package exposure

import (
	"slices"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/crosscheck"
)

// crosscheck holds the measurements against each other. Rows without a SAR show which positions were considered.
// It gives the checked rows in the order of p.rows.
func (p *part1) crosscheck(skipped []measurementRow) []*crosscheck.Row {
	var rows []*crosscheck.Row
	for _, r := range p.rows {
		row := r.toCheck()
		row.Measured, row.Quantity = r.measured, r.quantity
		row.IsScaled = r.duty == r.Duty
		row.OtherFactor, row.IsCompensated = r.pttDuty.Or(1)*r.driftFactor(), r.dropDB.Value > 0
		rows = append(rows, row)
	}
	for _, m := range skipped {
		rows = append(rows, m.toCheck())
	}
	crosscheck.Run(crosscheck.Project{
		Context: p.Context, Purpose: crosscheck.ForReportedSAR, Rows: rows, Waivers: p.waivers(),
	})
	return rows[:len(p.rows)]
}

func (m measurementRow) toCheck() *crosscheck.Row {
	return &crosscheck.Row{
		Row: m.Row, Cells: m.Cells, Transmitter: m.Transmitter, Exposure: m.Exposure, Position: m.Position,
		Class: m.Class,
		Setup: crosscheck.Setup{
			Band: m.Band, Antenna: m.Antenna, Mode: m.Mode, Channel: m.Channel,
			FrequencyMHz: m.FrequencyMHz, DistanceMM: m.DistanceMM, PowerDBm: m.PowerDBm, TuneUpDBm: m.TuneUpDBm,
		},
		Duty: m.Duty, MaxDuty: m.MaxDuty, IsRepeat: m.Repeat.Or(0) > 0,
	}
}

// waivers lists what the test exclusion, the entered values and the MPE judge in place of a measurement.
func (p *part1) waivers() (all []crosscheck.Waiver) {
	kinds := []*table.Kind{exclusion.Kind, enteredKind, mpe.Kind}
	for _, t := range p.Tables {
		if !slices.Contains(kinds, t.Kind) {
			continue
		}
		for i := range t.Records {
			text := func(column table.Column) string {
				if !t.Has(column.Name) {
					return ""
				}
				return t.Records[i].Text(t.Kind.Index(column.Name))
			}
			exposure, _ := label.Exposure(text(table.Exposure))
			all = append(all, crosscheck.Waiver{
				Transmitter: text(transmitter), Exposure: exposure, Position: position(text(table.Position)),
			})
		}
	}
	return all
}

// spreadGaps gives the doubt of a missing test to each value of its transmitter in that condition: the test could
// have set the highest SAR, or the sum at a position that only the other bands have.
func (p *part1) spreadGaps(checked []*crosscheck.Row) {
	gaps := map[[2]string]result.Reasons{}
	for i, r := range p.rows {
		key := [2]string{r.transmitter, r.Exposure}
		reasons := gaps[key]
		reasons.Include(checked[i].Gaps)
		gaps[key] = reasons
	}
	for _, r := range p.rows {
		r.reasons.Include(gaps[[2]string{r.transmitter, r.Exposure}])
	}
}
