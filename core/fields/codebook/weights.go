package codebook

import (
	"math"
	"math/cmplx"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/result"
)

// WeightsKind gives each beam's ports, for per-port exports.
var WeightsKind = &table.Kind{
	Name:      "weights",
	Title:     "Port weights",
	Describes: true,
	Columns: []table.Column{
		table.MMWaveBand,
		table.Beam.Require(),
		{Name: "port", Required: true, About: "as in the exports' names"},
		{
			Name:     "amplitude",
			Type:     table.Value,
			Max:      1e3,
			Required: true,
			About:    "of the field; 1 is the simulated input power",
		},
		{Name: "phase_deg", Type: table.Value, Unit: "deg", Min: -3600, Max: 3600, Required: true},
	},
}

// Term is one port's share of a beam: the beam's field is Σ Weight × the port's field.
type Term struct {
	Port   string
	Weight complex128
	// PhaseDeg is the phase as it was given.
	PhaseDeg float64
}

// Weights is the ports of one beam.
type Weights struct {
	Key
	result.Source
	Terms []Term
	// Ports also lists those that are off.
	Ports []string
	// Problem, already reported, means that the beam cannot be formed.
	Problem string
}

type weightRow struct {
	table.Row
	Band      string         `csv:"band"`
	Beam      numeric.Number `csv:"beam"`
	Port      string         `csv:"port"`
	Amplitude numeric.Number `csv:"amplitude"`
	PhaseDeg  numeric.Number `csv:"phase_deg"`
}

const faultyWeights = "its weights have a fault"

// feed is one port of one beam, from either kind of table.
type feed struct {
	table.Row
	key Key
	// spelling is the port as the table writes it.
	port, spelling      string
	amplitude, phaseDeg float64
}

func (r weightRow) feed() feed {
	return feed{
		Row:       r.Row,
		key:       Key{Band: r.Band, Beam: table.BeamNumber(r.Beam)},
		port:      label.Port(r.Port),
		spelling:  r.Port,
		amplitude: r.Amplitude.Float(),
		phaseDeg:  r.PhaseDeg.Float(),
	}
}

// ReadWeights reads both kinds of weights table, in order of first mention.
func ReadWeights(tables table.Set, out *result.Results) []*Weights {
	var all []*Weights
	byKey := map[Key]*Weights{}
	spellings := portSpellings{}
	for _, f := range readFeeds(tables) {
		f.Broken = f.Broken || !spellings.agree(f, out)
		if byKey[f.key] == nil {
			byKey[f.key] = &Weights{Key: f.key, Source: f.Source}
			all = append(all, byKey[f.key])
		}
		byKey[f.key].add(f, out)
	}
	return all
}

// portSpellings holds the first feed of each port.
type portSpellings map[string]feed

// agree reports whether a named port is written as it was at first, but for case and spaces. "A_B1" and "AB_1"
// would count as one port, and may be meant as two.
func (s portSpellings) agree(f feed, out *result.Results) bool {
	first, isKnown := s[f.port]
	if !isKnown {
		s[f.port] = f
		return true
	}
	was, is := strings.TrimSpace(first.spelling), strings.TrimSpace(f.spelling)
	isAlike := strings.EqualFold(strings.ReplaceAll(was, " ", ""), strings.ReplaceAll(is, " ", ""))
	if isAlike || label.IsPortNumber(f.port) {
		return true
	}
	finding := result.Errorf(f.Source, "the port %q cannot be told from %q at %s", is, was, first.Source)
	out.Report(finding.Fix("Spell one port one way. Two ports must differ in a letter or a number."))
	return false
}

func readFeeds(tables table.Set) (feeds []feed) {
	for _, r := range table.Rows[weightRow](tables, WeightsKind) {
		feeds = append(feeds, r.feed())
	}
	for _, r := range table.Rows[wizardRow](tables, WizardKind) {
		feeds = append(feeds, r.feeds()...)
	}
	return feeds
}

// add gives the beam a term of weight amplitude·e^{j·phase}. A port that is off needs no term, and so no export.
func (w *Weights) add(f feed, out *result.Results) {
	w.Ports = append(w.Ports, f.port)
	switch {
	case f.Broken:
		w.Problem = faultyWeights
	case math.IsNaN(f.amplitude + f.phaseDeg):
		w.Problem = faultyWeights
		finding := result.Errorf(f.Source, "%s lacks an amplitude or a phase", w.Key)
		out.Report(finding.Fix("Give one amplitude and one phase for each port."))
	case slices.ContainsFunc(w.Terms, func(t Term) bool { return t.Port == f.port }):
		w.Problem = faultyWeights
		out.Report(result.Errorf(f.Source, "%s lists port %s twice", w.Key, f.port).Fix("Keep one."))
	case f.amplitude > 0:
		weight := cmplx.Rect(f.amplitude, f.phaseDeg*math.Pi/180)
		w.Terms = append(w.Terms, Term{Port: f.port, Weight: weight, PhaseDeg: f.phaseDeg})
	}
}

// Strongest is the highest amplitude of the beam's ports.
func (w *Weights) Strongest() (amplitude float64) {
	for _, t := range w.Terms {
		amplitude = max(amplitude, cmplx.Abs(t.Weight))
	}
	return amplitude
}
