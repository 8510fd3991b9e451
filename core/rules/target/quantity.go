package target

import (
	"math"
	"slices"

	"github.com/plimit/plimit/core/input/setting"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/calc"
	"github.com/plimit/plimit/core/rules/limits"
)

// Quantity is a measure of exposure, with the settings that bound it.
type Quantity struct {
	Name, Title, Unit                       string
	limit, designLimit, target, uncertainty string
}

// The quantities that have a limit.
var (
	PD = Quantity{
		Name: "pd", Title: "PD", Unit: "W/m²",
		limit: "pd_limit_w_m2", designLimit: "pd_design_limit_w_m2",
		target: "pd_design_target_w_m2", uncertainty: "pd_uncertainty_db",
	}
	SAR1g = Quantity{
		Name: "sar_1g", Title: "1 g SAR", Unit: "W/kg",
		limit: "sar_limit_1g_w_kg", designLimit: "sar_design_limit_1g_w_kg",
		target: "sar_design_target_1g_w_kg", uncertainty: "sar_uncertainty_db",
	}
	SAR10g = Quantity{
		Name: "sar_10g", Title: "10 g SAR", Unit: "W/kg",
		limit: "sar_limit_10g_w_kg", designLimit: "sar_design_limit_10g_w_kg",
		target: "sar_design_target_10g_w_kg", uncertainty: "sar_uncertainty_db",
	}
)

// MassName is "1g" or "10g" for a SAR, and else empty.
func (q Quantity) MassName() string {
	switch q {
	case SAR1g:
		return "1g"
	case SAR10g:
		return "10g"
	}
	return ""
}

func (q Quantity) limitIn(r limits.Regulation) float64 {
	switch q {
	case PD:
		return r.PDWM2
	case SAR1g:
		return r.SAR1gWKg
	case SAR10g:
		return r.SAR10gWKg
	}
	return 0
}

// Limit is the regulatory limit of a quantity, with its origin. It fails when its setting is unreadable, or in
// question.
func Limit(c *calc.Context, q Quantity) (float64, result.Step, bool) {
	name, _ := c.Settings.Get("regulation", setting.Scope{})
	regulations := limits.Regulations()
	chosen := slices.IndexFunc(regulations, func(r limits.Regulation) bool { return r.Name == name.Text })
	regulation := regulations[max(chosen, 0)]
	limit := q.limitIn(regulation)
	entered, isEntered := c.Settings.Get(q.limit, setting.Scope{})
	switch {
	case isEntered && !doubtsLimit(c, q, entered, limit):
		step := result.Stepf("%s limit = %g %s, as entered", q.Title, entered.Value, q.Unit)
		return entered.Value, step.From(entered.Source), true
	case isEntered || chosen < 0 || c.Settings.Unreadable(q.limit, setting.Scope{}):
		return math.NaN(), result.Step{}, false
	}
	step := result.Stepf("%s limit = %g %s: %s (%s)", q.Title, limit, q.Unit, regulation.Title, regulation.Source)
	return limit, step.From(name.Source), true
}
