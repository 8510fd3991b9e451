package exposure

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/rules/limits"
)

// analysisFrom is the measured SAR from which a report must hold its uncertainty analysis.
var analysisFrom = limits.Threshold{Value: 1.5, Value10g: 3.75, Source: limits.KDB865664 + "5"}

// uncertaintyAnalyses asks for a SAR uncertainty budget where a band's highest measured SAR reaches analysisFrom.
// Source: KDB 865664 D01.
func (p *part1) uncertaintyAnalyses() (list []requirement) {
	hasBudget := slices.ContainsFunc(p.Tables, func(t *table.Table) bool {
		return t.Kind != nil && t.Kind.Name == "uncertainty" && t.Has("uncertainty_percent") && len(t.Records) > 0
	})
	isHigh := func(r *reported) bool { return reaches(r.measured.Float(), r.of(analysisFrom)) }
	for _, band := range groups(p.rows, by(isHigh)) {
		top := slices.MaxFunc(band, func(a, b *reported) int { return cmp.Compare(a.measured.Value, b.measured.Value) })
		const why = "the highest measured SAR is %g W/kg, against a threshold of %g"
		list = append(list, requirement{
			name: "uncertainty_analysis", subject: top.String(), task: "give the SAR uncertainty budget, in %",
			why:    fmt.Sprintf(why, top.measured.Value, top.of(analysisFrom)) + p.unscaledHint(top),
			source: analysisFrom.Source, at: top.at(), done: hasBudget,
		})
	}
	return list
}
