// Package lab holds the test lab's checks of its own measurements.
package lab

import (
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/rules/calc"
	"github.com/plimit/plimit/core/rules/rule"
)

// checks holds the rules that judge each row of one table. Each adds itself, from its own file.
var checks rule.Set

// Calculation is the lab's checks, then its uncertainty budgets.
func Calculation() calc.Calculation {
	ofRows := checks.Calculation()
	return calc.Calculation{
		Kinds:    append(ofRows.Kinds, budget.Kind, printedDeviationKind),
		Settings: ofRows.Settings,
		Run: func(c *calc.Context) {
			ofRows.Run(c)
			doubtCoverage(c)
			rule.Each(c, printedDeviationKind, recheckDeviation)
			combine(c, budget.Run(c))
		},
	}
}

var date = table.Column{Name: "date"}
