package lab

import (
	"fmt"
	"math"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/claim"
	"github.com/plimit/plimit/core/rules/limits"
	"github.com/plimit/plimit/core/rules/rule"
)

// tissuePercent is the most by which εr or σ may miss its target.
var tissuePercent = limits.Threshold{Value: 5, Source: limits.KDB865664 + "8.1"}

var liquid = table.OneOf("a tissue", "head|hsl", "body|msl")

var _ = checks.Add(rule.Rule{
	Section: result.Lab,
	Order:   10,
	About: "The liquid's εr and σ = 2πf·ε₀·ε″ must be within 5 % of their targets, " +
		"which are interpolated in frequency and never extrapolated.",
	Source: tissuePercent.Source,
	Kind: &table.Kind{
		Name: "tissue", Title: "Tissue liquid", Carries: true, Results: []string{"tolerance"},
		Columns: []table.Column{
			date,
			{
				Name: "tissue", Aliases: []string{"tissue [type]"}, Subject: label.OfExposure, Groups: true,
				Clean: liquid, About: "head or body",
			},
			table.Frequency.Require(),
			rule.Value("permittivity", "", 1, 100, "permittivity [measured tissue]").Require(),
			rule.Value("loss_factor", "", 1e-3, 1e3, "loss factor [measured]"),
			rule.Value("conductivity_s_m", "S/m", 1e-3, 100, "conductivity [measured tissue]"),
			rule.Value("target_permittivity", "", 1, 100),
			rule.Value("target_conductivity_s_m", "S/m", 1e-3, 100),
			table.Printed("permittivity_deviation_percent", "%"),
			table.Printed("conductivity_deviation_percent", "%"),
		},
		AnyOf: [][]string{{"conductivity_s_m", "loss_factor"}, {"tissue", "target_permittivity"}},
	},
	Check: rule.Check(checkTissue),
	Compare: func(rows []*rule.Row) {
		doubtOldChecks(rows)
		doubtPastedLiquids(rows)
	},
})

type tissueResult struct {
	Conductivity          float64 `csv:"conductivity_s_m" title:"σ" unit:"S/m" digits:"3"`
	TargetPermittivity    float64 `csv:"target_permittivity" title:"Target εr" digits:"2"`
	TargetConductivity    float64 `csv:"target_conductivity_s_m" title:"Target σ" unit:"S/m" digits:"3"`
	PermittivityDeviation float64 `csv:"permittivity_deviation_percent" title:"εr deviation" unit:"%" digits:"2"`
	ConductivityDeviation float64 `csv:"conductivity_deviation_percent" title:"σ deviation" unit:"%" digits:"2"`
}

const (
	// epsilon0 is the permittivity of free space, in F/m.
	epsilon0 = 8.8541878e-12
	// The published targets give εr to one decimal, and σ to two.
	permittivityRounding = 0.05
	conductivityRounding = 0.005
	// sameConductivityShare is how far, beyond rounding, σ may be from what ε″ gives. It is Plimit's own check.
	sameConductivityShare = 0.005
)

// checkTissue asks that εr and σ be within tissuePercent of their targets. Source: KDB 865664 D01.
func checkTissue(r *rule.Row, out *tissueResult) {
	frequencyMHz := r.Need("frequency_mhz")
	sigma := conductivityOf(r, frequencyMHz)
	out.Conductivity = sigma.Float()
	r.Need("permittivity")

	permittivity, conductivity := math.NaN(), math.NaN()
	if r.Text("tissue") != "" {
		permittivity, conductivity = limits.TissueTarget(frequencyMHz, r.Text("tissue") == "body")
	}
	out.TargetPermittivity, out.PermittivityDeviation = property{
		name: "permittivity", measured: r.Input("permittivity"), ownTarget: r.Input("target_permittivity"),
		published: numeric.Number{Value: permittivity, Half: permittivityRounding, State: numeric.Valid},
	}.judge(r)
	out.TargetConductivity, out.ConductivityDeviation = property{
		name: "conductivity", measured: sigma, ownTarget: r.Input("target_conductivity_s_m"),
		published: numeric.Number{Value: conductivity, Half: conductivityRounding, State: numeric.Valid},
	}.judge(r)
}

// conductivityOf gives σ = 2πf·ε₀·ε″, or the row's own σ if it has no loss factor ε″.
func conductivityOf(r *rule.Row, frequencyMHz float64) claim.Input {
	sigma := r.Input("conductivity_s_m")
	loss := r.Number("loss_factor")
	if sigma.OK() && !loss.OK() {
		return sigma
	}
	perLoss := 2 * math.Pi * frequencyMHz * 1e6 * epsilon0
	stated := sigma.Number
	sigma.Number = numeric.Number{Value: perLoss * r.Need("loss_factor"), Half: perLoss * loss.Half, State: loss.State}
	r.Step("σ = 2π × %g MHz × ε₀ × %g = %.4f S/m", frequencyMHz, loss.Float(), sigma.Value)
	if math.Abs(stated.Float()-sigma.Value) > stated.Half+sigma.Half+sameConductivityShare*sigma.Value {
		cause := fmt.Sprintf("the conductivity is %g S/m, but the loss factor gives %.3f", stated.Value, sigma.Value)
		r.Lacks(cause, "Check both, and the frequency.")
	}
	return sigma
}

// property is εr or σ of a liquid. Its published target is NaN where there is none.
type property struct {
	name                string
	measured, ownTarget claim.Input
	published           numeric.Number
}

// judge uses the published target, where there is one. A printed deviation follows from the lab's own.
func (p property) judge(r *rule.Row) (target, deviation float64) {
	target = p.published.Value
	switch {
	case math.IsNaN(target) && p.ownTarget.OK():
		target = p.ownTarget.Value
	case math.IsNaN(target):
		reportNoTargets(r)
	case !p.ownTarget.OK():
		p.ownTarget.Number = p.published
	}
	deviation = deviationPercent(p.measured.Float(), target)
	if math.Abs(deviation) <= tissuePercent.Value {
		p.holdToOwnTarget(r)
	}
	r.Derive(deviation, "%s: %.4g against a target of %.4g is %+.2f %%", p.name, p.measured.Value, target, deviation)
	r.AtMost(math.Abs(deviation), tissuePercent.Value, "the %s is %+.2f %% off its target", p.name, deviation)
	r.Recheck(p.name+"_deviation_percent", claim.TooSmall, deviationFormula(deviationText, p.measured, p.ownTarget))
	return target, deviation
}

// holdToOwnTarget asks that |measured − own target| ≤ tissuePercent of that target, beyond the target's rounding.
func (p property) holdToOwnTarget(r *rule.Row) {
	own := p.ownTarget.Float()
	roundingOfOwn := min(p.ownTarget.Half, p.published.Half)
	if math.Abs(p.measured.Float()-own) > own*tissuePercent.Value/100+roundingOfOwn {
		const cause = "the %s meets the published target of %.4g, but not the row's own of %g"
		r.Lacks(fmt.Sprintf(cause, p.name, p.published.Value, own), "Check the row's tissue, frequency and targets.")
	}
}

func reportNoTargets(r *rule.Row) {
	if !r.Number("frequency_mhz").OK() {
		return // that is the cause, and is reported
	}
	cause := "the frequency is outside the published targets' 150 to 5800 MHz"
	if r.Text("tissue") == "" {
		cause = "the row says neither its tissue nor its targets"
	}
	r.Lacks(cause, "Enter target_permittivity and target_conductivity_s_m.")
}
