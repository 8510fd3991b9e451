package exposure

import (
	"fmt"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/calc"
	"github.com/plimit/plimit/core/rules/target"
)

// doubtUncombined warns that several transmitters have no combinations. Where an MPE or an entered value is among
// them, it asks whether they transmit together if their ratios would then pass 1.
func (p *part1) doubtUncombined() {
	transmitters := groups(p.values, func(v *value) string { return v.transmitter })
	first := slices.IndexFunc(p.values, func(v *value) bool { return v.farField || v.entered })
	if first >= 0 {
		names, ratio := p.worstTogether(transmitters)
		if len(names) > 1 && ratio > 1+calc.Slack {
			p.askIfTogether(p.values[first].Source, names, ratio)
			return
		}
	}
	switch {
	case len(transmitters) < 2 || !slices.ContainsFunc(p.values, isNear):
	case p.areBandsOfOneRadio(transmitters):
		f := result.Notef(result.Source{},
			"the cellular bands are taken to transmit one at a time, so nothing is summed")
		p.Out.Report(f.Fix("If some transmit together, add a table with the column combination."))
	default:
		f := result.Warnf(result.Source{},
			"there are several transmitters and no combinations, so simultaneous transmission is not assessed")
		p.Out.Report(f.Fix("Add a table with the column combination, such as WWAN + WLAN."))
	}
}

// areBandsOfOneRadio reports whether each transmitter is a cellular band. LTE beside NR counts as two radios, since
// those transmit together in EN-DC.
func (p *part1) areBandsOfOneRadio(transmitters [][]*value) bool {
	var technologies []label.Radio
	for _, values := range transmitters {
		band := p.band(values[0].Name)
		if !band.Cellular() || !band.Exists() || band.Rest != "" {
			return false
		}
		technologies = append(technologies, band.Technology)
	}
	return !slices.Contains(technologies, label.LTE) || !slices.Contains(technologies, label.NR)
}

// worstTogether gives Σ of each transmitter's highest ratio, in the condition where that is highest. PD from the
// design target is among them, at its worst surface.
func (p *part1) worstTogether(transmitters [][]*value) (names []string, ratio float64) {
	var unused result.Reasons
	for _, exposure := range label.AllExposures() {
		var namesHere []string
		ratioHere := 0.0
		for _, values := range transmitters {
			highest := p.highestTerm("", p.at(&total{exposure: exposure}, values), &unused)
			if highest.ratio() > 0 {
				namesHere = append(namesHere, highest.Name)
				ratioHere += highest.ratio()
			}
		}
		if ratioHere > ratio {
			names, ratio = namesHere, ratioHere
		}
	}
	if target.Given(p.Context, target.PD) && !slices.ContainsFunc(p.values, isEnteredPD) {
		names = append(names, "mmW")
		ratio += p.termOf(p.mmWaveAt("mmW", "", "", 0), &unused).ratio()
	}
	return names, ratio
}

func isEnteredPD(v *value) bool { return v.entered && v.quantity == target.PD }

func (p *part1) askIfTogether(at result.Source, names []string, ratio float64) {
	list := strings.Join(names, " + ")
	p.Ask(result.Question{
		Source: at, Topic: "transmit together", Seen: list,
		Text: fmt.Sprintf("there are no combinations, and %s would reach an exposure ratio of %.3f. "+
			"Does each always transmit alone? If not, add a table with the column combination", list, ratio),
		Choices: []result.Choice{{Answer: "never", Title: "Each always transmits alone"}},
	})
}
