package lab

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/internal/decibel"
	"github.com/plimit/plimit/core/internal/group"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/calc"
	"github.com/plimit/plimit/core/rules/claim"
	"github.com/plimit/plimit/core/rules/limits"
	"github.com/plimit/plimit/core/rules/rule"
)

// coverageFactor expands a combined uncertainty to 95 %.
var coverageFactor = limits.Threshold{Value: 2, Source: "FCC ID 2ACCJN042 section 13"}

// sarUncertaintyPercent is the most that a SAR budget may come to, expanded.
var sarUncertaintyPercent = limits.Threshold{Value: 30, Source: limits.KDB865664 + "5"}

var standardHeaders = []string{
	"standard uncertainty [1g 10g ui]", "ui [1g 10g tolerance uncertainty]", "u i [1g 10g tolerance]",
}

var budget = rule.Declare(rule.Rule{
	Section: result.Lab,
	About:   "Standard uncertainty = uncertainty × sensitivity / divisor.",
	Source:  coverageFactor.Source,
	Kind: &table.Kind{
		Name: "uncertainty", Title: "Uncertainty budget", Carries: true,
		Columns: []table.Column{
			{
				Name: "source", Type: table.Text, Required: true,
				Aliases: []string{
					"error description", "component [uncertainty]", "uncertainty source", "error source",
				},
				Fallbacks: []string{"description [uncertainty]", "input quantity", "influence quantity"},
			},
			table.Mass,
			rule.Value("uncertainty_db", "dB", 0, 100, "tolerance [uncertainty]"),
			rule.Value("uncertainty_percent", "%", 0, 1000, "tolerance [uncertainty]", "uncertainty [1g 10g]"),
			{
				Name:    "distribution",
				Aliases: []string{"probability", "distribution [probability probably]", "dist [prob]"},
				Type:    table.Text, About: "normal, rectangular, triangular or u-shaped",
				Clean: table.OneOf("a distribution",
					"normal|n|norm|gaussian", "rectangular|r|rect|rec|uniform", "triangular|t", "u-shaped|u"),
			},
			rule.Value("divisor", "", 0.1, 10, "div").Else("k"),
			rule.Value("sensitivity", "", 0, 100,
				"ci [1g 10g sensitivity coefficient]", "sensitivity [1g 10g coefficient]", "c [1 i 1g 10g]").Require(),
			table.Printed("standard_uncertainty_db", "dB", standardHeaders...),
			table.Printed("standard_uncertainty_percent", "%", standardHeaders...),
		},
		IsTotal: namesTotal,
		Results: []string{"vi", "veff", "freedom"},
		AnyOf:   [][]string{{"uncertainty_db", "uncertainty_percent"}},
		Accept:  func(has func(string) bool) bool { return !has("uncertainty_db") || !has("uncertainty_percent") },
	},
	Check: rule.Check(checkComponent),
})

type componentResult struct {
	Standard float64 `csv:"standard_uncertainty" title:"Standard uncertainty" digits:"3"`
}

// checkComponent gives standard uncertainty = uncertainty × sensitivity / divisor.
// Source: FCC ID 2ACCJN042 section 13.
func checkComponent(r *rule.Row, out *componentResult) {
	if isTotal(r) {
		r.Skip()
		return
	}
	column := "uncertainty_db"
	if r.Table.Has("uncertainty_percent") {
		column = "uncertainty_percent"
	}
	divisor := divisorOf(r)
	sensitivity := r.Need("sensitivity")
	uncertainty := r.Need(column)
	printed := r.Number("standard_" + column)
	hasLostRoot := divisor < r.Number("divisor").Or(divisor)
	if lacksRoot(sensitivity, uncertainty/divisor, printed) {
		r.Step("the sensitivity of %g is taken as √%[1]g, from which the printed result follows", sensitivity)
		sensitivity, hasLostRoot = math.Sqrt(sensitivity), true
	}
	factor := sensitivity / divisor
	out.Standard = uncertainty * factor
	r.Derive(out.Standard, "%g × %g / %.4g = %.4f", uncertainty, sensitivity, divisor, out.Standard)
	doubtProbe(r, out.Standard)
	if math.IsNaN(factor) || hasLostRoot {
		return
	}
	rounded := numeric.Exactly(factor)
	rounded.Half = factor * (roundingShare(r.Number("sensitivity")) + roundingShare(r.Number("divisor")))
	f := claim.Formula{Text: "standard uncertainty = uncertainty × sensitivity/divisor"}
	stated := f.Take(r.Input(column))
	scale := f.Take(claim.Cell("sensitivity/divisor", rounded, r.Row))
	f.Compute = func(x claim.Trial) float64 { return x.Of(stated) * x.Of(scale) }
	r.Recheck("standard_"+column, claim.TooLow, f)
}

// roundingShare is the share by which a factor with decimals may be off, as 0.7 is from √0.5 and 1.73 from √3.
func roundingShare(n numeric.Number) float64 {
	if n.Value == math.Trunc(n.Value) {
		return 0
	}
	return n.Half / n.Value
}

// lacksRoot reports whether a printed result follows from the root of the sensitivity, which is higher, and not from
// the sensitivity itself.
func lacksRoot(sensitivity, perSensitivity float64, printed numeric.Number) bool {
	gives := func(factor float64) bool {
		return math.Abs(factor*perSensitivity-printed.Float()) <= printed.Half+calc.Slack
	}
	return sensitivity < 1 && gives(math.Sqrt(sensitivity)) && !gives(sensitivity)
}

// leastProbePercent is the standard uncertainty below which that of a probe's calibration is not believed. It is
// Plimit's own: FCC ID 2ACCJN042 has 0.49 dB, which is 12 %.
const leastProbePercent = 1.5

// doubtProbe asks about a budget in which the probe's calibration, usually its largest part, is next to nothing.
func doubtProbe(r *rule.Row, standard float64) {
	percent := standard
	if !r.Table.Has("uncertainty_percent") {
		percent = 100 * (decibel.Ratio(standard) - 1)
	}
	if label.Key(r.Text("source")) == "probecalibration" && percent < leastProbePercent {
		r.Doubt(rule.Doubt{
			Topic: "probe calibration", Seen: fmt.Sprintf("%.2g %%", percent),
			Text: fmt.Sprintf("the probe's calibration adds only %.2g %%. "+
				"Are its uncertainty, sensitivity and divisor right?", percent),
			Yes: "Yes, it is that small", Reason: "the probe's calibration adds implausibly little",
		})
	}
}

// divisorRounding allows for a divisor that is rounded up, such as 2.45 for √6.
const divisorRounding = 1.025

// divisorOf gives the row's own divisor, or else its distribution's half-width over its standard deviation. An own
// divisor above that would understate the uncertainty.
func divisorOf(r *rule.Row) float64 {
	distribution := r.Text("distribution")
	square, known := map[string]float64{"rectangular": 3, "triangular": 6, "u-shaped": 2}[distribution]
	if !known {
		// A normal distribution's divisor is its coverage factor, 1 or 2, which only the table can tell.
		divisor := r.Need("divisor")
		if distribution == "normal" && math.Abs(divisor/math.Sqrt(3)-1) < divisorRounding-1 {
			r.Lacks("the divisor is √3, which is that of a rectangular distribution", "Correct it or the distribution.")
		}
		return divisor
	}
	divisor := r.Number("divisor").Or(math.Sqrt(square))
	if divisor == square {
		r.Step("the divisor of %g is taken as √%[1]g, which is that of a %s distribution", square, distribution)
		return math.Sqrt(square)
	}
	if divisor > math.Sqrt(square)*divisorRounding {
		cause := fmt.Sprintf("the divisor is %g, but that of a %s distribution is √%g", divisor, distribution, square)
		r.Lacks(cause, "Correct the divisor or the distribution.")
	}
	return divisor
}

// isTotal finds the rows under a printed budget that sum it up.
func isTotal(r *rule.Row) bool {
	return namesTotal(r.Text("source")) && r.Number("sensitivity").State == numeric.Empty
}

func namesTotal(source string) bool {
	key := label.Key(source)
	startsKey := func(word string) bool { return strings.HasPrefix(key, word) }
	return slices.ContainsFunc([]string{"combined", "expanded", "coverage"}, startsKey)
}

type combinedResult struct {
	Budget   string  `csv:"budget" title:"Budget"`
	Mass     string  `csv:"mass" title:"Mass"`
	Combined float64 `csv:"combined" title:"Combined" digits:"2"`
	Expanded float64 `csv:"expanded" title:"Expanded, k = 2" digits:"2"`
	Unit     string  `csv:"unit" title:"Unit"`
	result.Judgement
	result.Origin
}

var combinedTable = result.Declare[*combinedResult](result.Table{
	Name: "uncertainty_total", Title: "Combined uncertainty", Section: result.Lab, Standalone: true,
	About: "The root sum of squares of each budget, and twice that for 95 %. " +
		"A SAR budget, in %, must be at most 30 % expanded. Source: " + sarUncertaintyPercent.Source + ".",
})

// combine gives each budget's combined = √(Σ u²) and expanded = 2 × combined, which for SAR must be at most
// sarUncertaintyPercent. Source: KDB 865664 D01.
func combine(c *calc.Context, rows []*rule.Row) {
	t := combinedTable.AddTo(c.Out)
	for _, input := range c.Tables.Of(budget.Kind) {
		own := slices.DeleteFunc(slices.Clone(rows), func(r *rule.Row) bool { return r.Table != input })
		masses := group.By(own, func(r *rule.Row) string { return r.Text(table.Mass.Name) })
		if len(masses) == 0 {
			addTotal(t, input, nil, own)
		}
		for _, ofMass := range masses {
			addTotal(t, input, ofMass, own)
		}
	}
}

// addTotal combines the rows of one mass, among all those of a budget.
func addTotal(t result.Typed[*combinedResult], input *table.Table, rows, all []*rule.Row) {
	var reasons result.Reasons
	var squares float64
	count, mass := 0, ""
	for _, r := range rows {
		reasons.Include(r.Reasons)
		mass = r.Text(table.Mass.Name)
		u := rule.OutputsOf[*componentResult](r).Standard
		if !math.IsNaN(u) {
			squares += u * u
			count++
		}
	}
	if count == 0 {
		reasons.Incomplete("it has no rows")
	}
	lacksMass := func(other *rule.Row) bool {
		isShared := len(input.Lanes) > 1 || other.Text(table.Mass.Name) == ""
		return isShared && !slices.ContainsFunc(rows, func(r *rule.Row) bool { return r.Index == other.Index })
	}
	if len(rows) < len(all) && slices.ContainsFunc(all, lacksMass) {
		reasons.Incomplete("a row has no value for this mass")
	}
	combined := math.Sqrt(squares)
	row := combinedResult{
		Budget:   cmp.Or(input.Title, input.File),
		Mass:     mass,
		Combined: combined,
		Expanded: coverageFactor.Value * combined,
		Unit:     "dB",
		Origin:   result.Origin(input.Source),
	}
	if input.Has("uncertainty_percent") {
		row.Unit = "%"
	}
	tooLarge := row.Unit == "%" && row.Expanded > sarUncertaintyPercent.Value+calc.Slack
	row.Judgement = reasons.Judgement(tooLarge)
	t.Add(&row, func() []result.Step {
		step := result.Stepf("combined = √(Σ u²) over %d rows = %.4f %s; expanded = 2 × that = %.4f",
			count, row.Combined, row.Unit, row.Expanded)
		return append([]result.Step{step.From(input.Source)}, reasons.Steps()...)
	})
}
