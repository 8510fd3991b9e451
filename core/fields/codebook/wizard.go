package codebook

import (
	"math"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/table"
)

// WizardKind is the codebook of Ansys's 5G Wizard, which is also read as a codebook.
var WizardKind = &table.Kind{
	Name:      "wizard_codebook",
	Title:     "Ansys 5G Wizard codebook",
	Families:  []string{"codebook"},
	Describes: true,
	Columns: []table.Column{
		table.MMWaveBand,
		table.Beam.Require(),
		table.Module.Require(),
		{Name: "ant_feed", Type: table.Text, Required: true, About: "ports, split by ;"},
		{Name: "amplitude", Type: table.Text, Required: true, About: "power per port in watts, split by ;"},
		{Name: "phase", Type: table.Text, Required: true, About: "degrees, split by ;"},
		{Name: "paired_with", Type: table.Text, About: "−1 for no pair"},
	},
}

type wizardRow struct {
	table.Row
	Band      string         `csv:"band"`
	Beam      numeric.Number `csv:"beam"`
	Ports     string         `csv:"ant_feed"`
	Watts     string         `csv:"amplitude"`
	PhasesDeg string         `csv:"phase"`
}

// feeds gives each port the amplitude √(watts / most watts). A limit is a power per port, so the strongest port is
// driven at the simulated input power.
func (r wizardRow) feeds() (feeds []feed) {
	ports := splitList(r.Ports)
	watts := numberList(r.Watts, len(ports))
	phasesDeg := numberList(r.PhasesDeg, len(ports))
	for i, port := range ports {
		feeds = append(feeds, feed{
			Row:       r.Row,
			key:       Key{Band: r.Band, Beam: table.BeamNumber(r.Beam)},
			port:      label.Port(port),
			spelling:  port,
			amplitude: math.Sqrt(watts[i] / slices.Max(watts)),
			phaseDeg:  phasesDeg[i],
		})
	}
	return feeds
}

func splitList(text string) []string { return strings.Split(strings.Trim(text, "; "), ";") }

// numberList reads n numbers split by semicolons. If there are not exactly n, all are NaN.
func numberList(text string, n int) []float64 {
	values := slices.Repeat([]float64{math.NaN()}, n)
	cells := splitList(text)
	if len(cells) != n {
		return values
	}
	for i, cell := range cells {
		number, _ := numeric.Parse(cell, "") // text gives NaN
		values[i] = number.Float()
	}
	return values
}
