package sarchar

import (
	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/rules/sar"
)

var (
	powerState = table.Column{
		Name: "power_state", Type: table.Text, Subject: label.OfPowerState, About: "empty for all",
	}
	// The columns that narrow a row of the smaller tables. An empty cell means all.
	anyBand, anyAntenna, anyDSI = table.Band.As(table.Text), table.Antenna.As(table.Text), table.DSI.As(table.Text)
	// namedBand may stand under the header "Mode", as in FCC ID ZNFV600AM.
	namedBand   = table.Band.Else("mode").Require()
	uncertainty = table.Column{
		Name: "uncertainty_db", Type: table.Value, Unit: numeric.DB, Max: 20,
		Aliases: []string{"uncertainty [total including sar design]"},
	}
	printedTarget = table.Printed("design_target_w_kg", numeric.WPerKg,
		"design target [sar 1g 10g]", "sar target [1g 10g]")
	printedPlimit = table.Printed("plimit_dbm", numeric.DBm, "plimit [frame 1g 10g]")
	excluded      = table.Column{
		Name: "test_excluded", Type: table.Text, About: "yes makes Plimit equal to Pmax",
		Aliases: []string{"excluded"},
		Clean:   table.OneOf("yes or no", "yes|y|true", "no|n|false"),
	}
)

var measurementKind = &table.Kind{
	Name: sar.PartZeroKind, Title: "SAR measurements (Part 0)", Families: []string{"sar"}, Carries: true,
	AnyOf: [][]string{sar.Columns},
	Columns: []table.Column{
		namedBand, table.Antenna.Grouping(), table.DSI.Grouping(), powerState.Grouping(),
		table.Exposure, table.Position,
		table.Power.Require(), table.DutyCycle, table.SAR1g, table.SAR10g, table.SAR, table.Mass, excluded,
		printedTarget, printedPlimit, table.Printed("min_plimit_dbm", numeric.DBm, "min [plimit]"),
	},
}

type measurementRow struct {
	table.Row
	sar.Cells
	Band       string         `csv:"band"`
	Antenna    string         `csv:"antenna"`
	DSI        string         `csv:"dsi"`
	PowerState string         `csv:"power_state"`
	Exposure   string         `csv:"exposure"`
	Position   string         `csv:"position"`
	PowerDBm   numeric.Number `csv:"power_dbm"`
	Duty       numeric.Number `csv:"duty_cycle"`
	// SpeltBand and SpeltAntenna are as the row has them.
	SpeltBand    string         `csv:"band,spelt"`
	SpeltAntenna string         `csv:"antenna,spelt"`
	Excluded     string         `csv:"test_excluded"`
	Target       numeric.Number `csv:"design_target_w_kg"`
	Plimit       numeric.Number `csv:"plimit_dbm"`
	MinPlimit    numeric.Number `csv:"min_plimit_dbm"`
}

// Narrowing is embedded in the rows of the smaller tables.
type Narrowing struct {
	Band       string `csv:"band"`
	Antenna    string `csv:"antenna"`
	DSI        string `csv:"dsi,optional"`
	PowerState string `csv:"power_state"`
}

var pmaxKind = &table.Kind{
	Name: "pmax", Title: "Pmax", Families: []string{"sar summary", "sar"}, Describes: true,
	Columns: []table.Column{
		namedBand, anyAntenna, powerState,
		{
			Name: "pmax_dbm", Aliases: []string{"pmax [frame]"}, Fallbacks: []string{"max power [tune-up]"},
			Type: table.Value, Unit: "dBm", Min: -30, Max: 40, Required: true, About: "frame-averaged, like Plimit",
		},
	},
}

type pmaxRow struct {
	table.Row
	Narrowing
	PmaxDBm numeric.Number `csv:"pmax_dbm"`
}

var dsiKind = &table.Kind{
	Name: "dsi", Title: "DSI table", Describes: true, AnyOf: [][]string{{"exposures", "copies"}},
	Columns: []table.Column{
		table.DSI.Grouping().Require(),
		{
			Name: "exposures", Aliases: []string{"covers", "condition"},
			Type: table.Text, About: "the conditions that it covers, split by ;",
		},
		{
			Name: "copies", Aliases: []string{"same as", "copy of"},
			Type: table.Text, About: "the DSI whose limits it takes",
		},
		{
			Name: "takes_priority_over", Aliases: []string{"priority [takes]", "overrides", "outranks"},
			Type: table.Text, About: "DSIs, split by ;, whose limits it must not exceed",
		},
		{
			Name: "falls_back_to", Aliases: []string{"fallback"},
			Type: table.Text, About: "the DSI whose rows stand in where a band has none for a condition",
		},
		{Name: "description", Aliases: []string{"name"}, Type: table.Text},
	},
}

type dsiRow struct {
	table.Row
	DSI          string `csv:"dsi"`
	Exposures    string `csv:"exposures"`
	Copies       string `csv:"copies"`
	PriorityOver string `csv:"takes_priority_over"`
	FallsBackTo  string `csv:"falls_back_to"`
}

func designLimit(name, mass string) table.Column {
	return table.Column{
		Name: name, Aliases: []string{"design limit " + mass + " [sar]"},
		Type: table.Value, Unit: "W/kg", Min: 1e-3, Max: 100, About: "empty: the setting, or else the regulatory limit",
	}
}

var designKind = &table.Kind{
	Name: "sar_design_limits", Title: "SAR design limits", Describes: true,
	Columns: []table.Column{
		anyBand, anyAntenna, anyDSI, powerState, uncertainty.Require(),
		designLimit("design_limit_1g_w_kg", "1g"), designLimit("design_limit_10g_w_kg", "10g"),
	},
	AnyOf: [][]string{{"design_limit_1g_w_kg", "design_limit_10g_w_kg"}},
}

type designRow struct {
	table.Row
	Narrowing
	UncertaintyDB numeric.Number `csv:"uncertainty_db"`
	Limit1g       numeric.Number `csv:"design_limit_1g_w_kg"`
	Limit10g      numeric.Number `csv:"design_limit_10g_w_kg"`
}

var chosenKind = &table.Kind{Name: "chosen_limits", Title: "Chosen limits", Describes: true, Columns: []table.Column{
	anyBand.Require(), anyAntenna, anyDSI, powerState,
	{
		Name: "chosen_dbm", Aliases: []string{"chosen [limit plimit power]"},
		Type: table.Value, Unit: "dBm", Min: -30, Max: 60, Required: true, About: "the limit to be programmed",
	},
}}

type chosenRow struct {
	table.Row
	Narrowing
	ChosenDBm numeric.Number `csv:"chosen_dbm"`
}

var printedKind = &table.Kind{
	Name: "printed_sar_char", Title: "Printed SAR Char",
	Families: []string{"sar summary"}, Printed: true, Carries: true,
	Columns: []table.Column{
		namedBand, table.Antenna.Also("transmitter"), table.DSI, powerState, printedPlimit.Require(),
		table.Printed("nominal_dbm", "dBm", "nominal plimit", "nominal limit"),
		table.Printed(uncertainty.Name, "dB", uncertainty.Aliases...),
		printedTarget,
		table.Printed("design_limit_w_kg", "W/kg", "sar design limit"),
	},
}

type printedRow struct {
	table.Row
	Narrowing
	Plimit        numeric.Number `csv:"plimit_dbm"`
	Nominal       numeric.Number `csv:"nominal_dbm"`
	UncertaintyDB numeric.Number `csv:"uncertainty_db"`
	Target        numeric.Number `csv:"design_target_w_kg"`
	DesignLimit   numeric.Number `csv:"design_limit_w_kg"`
}
