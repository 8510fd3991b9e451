package recheck

import (
	"cmp"
	"slices"

	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/rules/claim"
)

// slip is a known mistake, as a change to one input of a role.
type slip struct {
	name   string
	role   claim.Role
	change func(*claim.Input)
}

func times(factor float64) func(*claim.Input) {
	return func(in *claim.Input) { in.Value, in.Half = in.Value*factor, in.Half*factor }
}

// squared applies a factor twice. Its interval grows by the derivative.
func squared(in *claim.Input) { in.Value, in.Half = in.Value*in.Value, 2*in.Value*in.Half }

var slips = []slip{
	{"duty cycle left out", claim.DutyCycle, func(in *claim.Input) { in.Number = numeric.Exactly(1) }},
	{"duty cycle applied twice", claim.DutyCycle, squared},
	{"the other mass's target", claim.SARTarget, func(in *claim.Input) { times(in.Other / in.Value)(in) }},
	{"mW/cm² for W/m²", claim.PowerDensity, times(10)},
	{"mW/cm² for W/m²", claim.PowerDensity, times(0.1)},
}

// nameSlips finds, for each failing check, the first known mistake that gives the printed number.
func nameSlips(checks []*check) {
	if !slices.ContainsFunc(checks, (*check).fails) {
		return
	}
	type column struct {
		in   *found
		lane int32
		cell int
	}
	columns := map[column][]*check{}
	for _, c := range checks {
		key := column{c.in, c.Row.Lane, c.cell}
		columns[key] = append(columns[key], c)
	}
	for _, down := range columns {
		for i, c := range down {
			if !c.fails() {
				continue
			}
			c.slip = cmp.Or(c.slip, ownSlip(c.Claim))
			for _, neighbour := range down[max(0, i-1):min(len(down), i+2)] {
				if c.slip == "" && claim.Gives(neighbour.low, neighbour.high, c.Printed) {
					c.slip = "the neighbouring row's value"
				}
			}
		}
	}
}

// ownSlip names the first mistake within the claim's own formula that gives the printed number.
func ownSlip(claimed claim.Claim) string {
	for _, s := range slips {
		for i, in := range claimed.Inputs {
			if in.Role != s.role {
				continue
			}
			changed := claimed
			changed.Inputs = slices.Clone(claimed.Inputs)
			s.change(&changed.Inputs[i])
			if changed.Follows() {
				return s.name
			}
		}
	}
	if claimed.Column == claim.PowerDensityColumn && isTenTimesOff(claimed) {
		return "mW/cm² for W/m²"
	}
	// 20·log may have crept into all of a formula's logarithms, or into its first or second.
	for _, which := range []int{everyLogarithm, 1, 2} {
		if withTwentyLog(claimed, which).Follows() {
			return "20·log for 10·log"
		}
	}
	return ""
}

func isTenTimesOff(claimed claim.Claim) bool {
	_, low, high := claimed.Evaluate()
	return claim.Gives(10*low, 10*high, claimed.Printed) || claim.Gives(low/10, high/10, claimed.Printed)
}

const everyLogarithm = 0

// withTwentyLog doubles one of a claim's logarithms, counted from 1, or all of them.
func withTwentyLog(claimed claim.Claim, which int) claim.Claim {
	compute := claimed.Compute
	claimed.Compute = func(x claim.Trial) float64 {
		tenLog := x.DB
		calls := 0
		x.DB = func(ratio float64) float64 {
			calls++
			if which == everyLogarithm || which == calls {
				return 2 * tenLog(ratio)
			}
			return tenLog(ratio)
		}
		return compute(x)
	}
	return claimed
}
