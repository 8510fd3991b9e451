package exposure

import (
	"slices"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/rules/rule"
	"github.com/plimit/plimit/core/rules/sar"
)

// exposureOfTest is the exposure condition, by which the highest SARs and the sums go.
func exposureOfTest() table.Column {
	c := table.Exposure
	c.NeededIfAny = true
	return c
}

var measurementKind = &table.Kind{
	Name: sar.PartOneKind, Title: "SAR measurements (Part 1)", Families: []string{"sar"}, Carries: true,
	AnyOf: [][]string{sar.Columns},
	Columns: slices.Concat([]table.Column{
		{
			Name: transmitter.Name, Subject: label.OfClass, Groups: true,
			About: "the name used in combinations; empty: the band",
		},
		rule.Label("equipment_class"), table.Band, rule.Label("mode", "mode [modulation]", "modulation"),
		table.Antenna, exposureOfTest(), table.Position, table.Distance,
		{Name: "channel", Subject: label.OfChannel, Aliases: table.Channel.Aliases},
		table.Frequency, table.Power.Require(), table.TuneUp.Require(), table.DutyCycle,
		{
			Name: "max_duty_cycle", Title: "Highest duty cycle", Type: table.Duty, Steady: true,
			About: "a cellular row is scaled to it",
		},
		dutyScaling, table.PTTDuty,
		table.SAR1g, table.SAR10g, table.SAR, table.Mass,
		{
			Name: "band_width_mhz", Title: "Width of the whole band",
			Aliases: []string{"band span"}, OnlyPlainName: true,
			Type: table.Value, Unit: numeric.MHz, Min: 0.1, Max: 5000, About: "for further channels",
		},
		table.Repeat,
		scaledColumn("reported_sar_1g_w_kg", "1g"),
		scaledColumn("reported_sar_10g_w_kg", "10g"),
		scaledColumn("reported_sar_w_kg", ""),
	}, peakColumns),
}

type measurementRow struct {
	table.Row
	sar.Cells
	Peak
	// isAdded marks the copy of a row that holds a SAR from a table of repeats.
	isAdded      bool
	Transmitter  string         `csv:"transmitter"`
	Class        string         `csv:"equipment_class"`
	Band         string         `csv:"band"`
	SpeltBand    string         `csv:"band,spelt"`
	Mode         string         `csv:"mode"`
	Antenna      string         `csv:"antenna"`
	Exposure     string         `csv:"exposure"`
	Position     string         `csv:"position"`
	DistanceMM   numeric.Number `csv:"distance_mm"`
	Channel      string         `csv:"channel"`
	FrequencyMHz numeric.Number `csv:"frequency_mhz"`
	PowerDBm     numeric.Number `csv:"power_dbm"`
	TuneUpDBm    numeric.Number `csv:"tune_up_dbm"`
	Duty         numeric.Number `csv:"duty_cycle"`
	MaxDuty      numeric.Number `csv:"max_duty_cycle"`
	DutyScaling  numeric.Number `csv:"duty_scaling_factor"`
	PTTDuty      numeric.Number `csv:"ptt_duty_cycle"`
	BandWidthMHz numeric.Number `csv:"band_width_mhz"`
	Repeat       numeric.Number `csv:"repeat"`
	Scaled1g     numeric.Number `csv:"reported_sar_1g_w_kg"`
	Scaled10g    numeric.Number `csv:"reported_sar_10g_w_kg"`
	Scaled       numeric.Number `csv:"reported_sar_w_kg"`
}

// printsReportedSAR reports whether the row has a result of its own. A formula over an empty cell gives 0.
func (m measurementRow) printsReportedSAR() bool {
	return m.Scaled1g.Or(0) > 0 || m.Scaled10g.Or(0) > 0 || m.Scaled.Or(0) > 0
}

// scaledColumn is a printed reported SAR, whose header may also say what it is scaled to.
func scaledColumn(name, mass string) table.Column {
	return table.Printed(name, numeric.WPerKg,
		"reported sar "+mass+" [tune-up max peak power duty]", "tune-up sar "+mass+" [max power]")
}

// place is where a row was measured.
type place struct{ band, antenna, exposure, position string }

func (m measurementRow) place() place { return place{m.Band, m.Antenna, m.Exposure, m.Position} }
