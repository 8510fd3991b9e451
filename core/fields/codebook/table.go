package codebook

import (
	"strings"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/table"
)

// The columns that validation tables share with the codebook.
var (
	AntennaType = table.Column{
		Name:       "antenna_type",
		Aliases:    []string{"type [antenna array element]"},
		About:      "such as patch or dipole",
		Groups:     true,
		Clean:      table.Always(label.AntennaType),
		Recognises: isAntennaType,
	}
	Polarization = table.Column{
		Name:    "polarization",
		Aliases: []string{"polarization [antenna]"},
		About:   "such as V or H",
		Groups:  true,
		Clean:   cleanPolarization,
	}
)

func isAntennaType(text string) bool {
	kind := label.AntennaType(text)
	return kind == "patch" || kind == "dipole"
}

// cleanPolarization spells "V-pol" and "vertical" as V.
func cleanPolarization(text string) (string, error) {
	key := strings.TrimSuffix(label.Key(text), "pol")
	switch key {
	case "vertical":
		return "V", nil
	case "horizontal":
		return "H", nil
	}
	return strings.ToUpper(key), nil
}

// Kind is the codebook table.
var Kind = &table.Kind{
	Name:      "codebook",
	Title:     "Codebook",
	Families:  []string{"codebook"},
	Describes: true,
	Columns: []table.Column{
		table.MMWaveBand,
		table.Beam.Require(),
		table.Module.Require(),
		AntennaType,
		Polarization,
		{
			Name:    "paired_with",
			Aliases: []string{"pairing [beam]"},
			Type:    table.Value,
			Whole:   true,
			Min:     -1,
			Max:     1e6,
			About:   "the other beam of its pair; empty or −1 for none",
		},
		{
			Name:    "feeds",
			Aliases: []string{"feed [antenna]", "feeds [antenna]", "elements [antenna]"},
			Type:    table.Text,
			About:   "beams are compared with those of as many feeds",
		},
	},
	// Beam and module alone are in many tables: one with a misspelt header must not pass for a codebook.
	Accept: func(has func(string) bool) bool {
		return !has(table.Unused) || has("paired_with") || has("feeds") || has("antenna_type")
	},
}

type row struct {
	table.Row
	Band         string         `csv:"band"`
	Beam         numeric.Number `csv:"beam"`
	Module       string         `csv:"module"`
	AntennaType  string         `csv:"antenna_type"`
	Polarization string         `csv:"polarization"`
	PairedWith   numeric.Number `csv:"paired_with"`
	Feeds        string         `csv:"feeds"`
}

func (r row) beam() *Beam {
	beam := &Beam{
		Key:          Key{Band: r.Band, Beam: table.BeamNumber(r.Beam)},
		Source:       r.Source,
		Module:       r.Module,
		AntennaType:  r.AntennaType,
		Polarization: r.Polarization,
		Feeds:        r.Feeds,
		PairedWith:   table.BeamNumber(r.PairedWith),
	}
	if r.Broken {
		beam.Problem = "its codebook row has a fault"
	}
	return beam
}
