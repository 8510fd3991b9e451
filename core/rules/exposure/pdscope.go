package exposure

import (
	"cmp"
	"slices"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/setting"
	"github.com/plimit/plimit/core/input/table"
)

const enteredTarget = "pd_design_target_w_m2"

// pdScopes lists each band and module that the ratios, the settings or the measured PD name.
func (p *part1) pdScopes() (scopes []setting.Scope) {
	named := p.Settings.Scopes(enteredTarget, "pd_design_limit_w_m2", "pd_uncertainty_db", "mmw_share")
	for _, r := range p.Ratios {
		scopes = withScope(scopes, scopeOf(r))
	}
	if scopes == nil {
		scopes = p.scopesWithTarget(named)
	} else {
		scopes = refine(scopes, named)
	}
	for _, measured := range p.measuredScopes {
		if !slices.ContainsFunc(scopes, func(s setting.Scope) bool { return overlap(s, measured) }) {
			scopes = append(scopes, measured)
		}
	}
	return scopes
}

// scopesWithTarget leaves out the whole device where targets are entered only for single bands or modules.
func (p *part1) scopesWithTarget(named []setting.Scope) (scopes []setting.Scope) {
	var whole setting.Scope
	wholeHasTarget := !p.Settings.Given(enteredTarget) || slices.Contains(p.Settings.Scopes(enteredTarget), whole)
	for _, scope := range named {
		if scope != whole || wholeHasTarget {
			scopes = withScope(scopes, scope)
		}
	}
	if scopes == nil {
		return []setting.Scope{whole}
	}
	return scopes
}

// refine adds the part that each named scope has in each known one, or all of it if it has none.
func refine(known, named []setting.Scope) []setting.Scope {
	scopes := slices.Clone(known)
	for _, n := range named {
		isKnown := false
		for _, k := range known {
			if overlap(k, n) {
				isKnown = true
				part := setting.Scope{Band: cmp.Or(k.Band, n.Band), Module: cmp.Or(k.Module, n.Module)}
				scopes = withScope(scopes, part)
			}
		}
		if !isKnown {
			scopes = withScope(scopes, n)
		}
	}
	return scopes
}

func withScope(scopes []setting.Scope, scope setting.Scope) []setting.Scope {
	if slices.Contains(scopes, scope) {
		return scopes
	}
	return append(scopes, scope)
}

// overlap reports whether two scopes share a band and module. An empty name stands for all.
func overlap(a, b setting.Scope) bool {
	shareBand := meet(label.MMWaveBand(a.Band), label.MMWaveBand(b.Band))
	return shareBand && meet(label.Module(a.Module), label.Module(b.Module))
}

// noteMeasuredScopes keeps the bands and modules of the measured PD.
func (p *part1) noteMeasuredScopes() {
	for _, r := range table.Rows[measuredScopeRow](p.Tables, measuredPD.Kind) {
		p.measuredScopes = withScope(p.measuredScopes, setting.Scope{Band: r.Band, Module: r.Module})
	}
}

type measuredScopeRow struct {
	table.Row
	Band   string `csv:"band"`
	Module string `csv:"module"`
}
