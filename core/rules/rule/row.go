package rule

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/calc"
	"github.com/plimit/plimit/core/rules/claim"
)

// Row is one row under a check.
type Row struct {
	table.Row
	*calc.Context
	Reasons result.Reasons

	kind   *table.Kind
	record *table.Record
	// outputs points to the struct that the check filled in.
	outputs any
	steps   []result.Step
	failure string
	skipped bool
}

// Text gives a label or text cell.
func (r *Row) Text(column string) string { return r.record.Text(r.kind.Index(column)) }

// Number gives a numeric cell, which may be empty.
func (r *Row) Number(column string) numeric.Number { return r.record.Number(r.kind.Index(column)) }

// Need gives a cell's value. Without one it gives NaN, and the verdict is incomplete.
func (r *Row) Need(column string) float64 {
	n := r.Number(column)
	if n.State == numeric.Empty {
		r.Lacks(column+" is empty", "Enter it.")
	}
	return n.Float()
}

// Input gives a cell as an input to a printed result.
func (r *Row) Input(column string) claim.Input { return claim.Cell(column, r.Number(column), r.Row) }

// Lacks makes the verdict incomplete, with a finding.
func (r *Row) Lacks(cause, remedy string) {
	r.Reasons.Incomplete(cause)
	r.Out.Report(result.Errorf(r.Source, "%s: %s", strings.ToLower(r.kind.Title), cause).Fix("%s", remedy))
}

// Skip leaves the row out of the results.
func (r *Row) Skip() { r.skipped = true }

// Derive adds the formula of a value to the derivation, unless the value could not be computed.
func (r *Row) Derive(value float64, format string, args ...any) {
	if !math.IsNaN(value) {
		r.Step(format, args...)
	}
}

// Step adds a line to the derivation.
func (r *Row) Step(format string, args ...any) { r.Steps(result.Stepf(format, args...).From(r.Source)) }

// Steps adds lines from another derivation.
func (r *Row) Steps(steps ...result.Step) { r.steps = append(r.steps, steps...) }

// AtMost fails the row if value is above limit. A NaN never fails, and must have been reported with Need or Lacks.
func (r *Row) AtMost(value, limit float64, format string, args ...any) {
	if value > limit+calc.Slack {
		r.failure = strings.TrimPrefix(r.failure+"; "+fmt.Sprintf(format, args...), "; ")
	}
}

// AtLeast fails the row if value is below limit. A NaN never fails.
func (r *Row) AtLeast(value, limit float64, format string, args ...any) {
	r.AtMost(-value, -limit, format, args...)
}

// Recheck offers the row's printed result, if it has one, for rechecking.
func (r *Row) Recheck(column string, unsafe claim.Side, formula claim.Formula) {
	r.Claim(claim.Claim{
		Row: r.Row, Cell: column, Printed: r.Number(column),
		Column: column, Unit: r.kind.Column(column).Unit, Unsafe: unsafe,
		Formula: formula,
	})
}

// Verdict is the row's verdict so far.
func (r *Row) Verdict() result.Status { return r.Reasons.Verdict(r.failure != "") }

// Explain gives the row's derivation.
func (r *Row) Explain() []result.Step {
	steps := slices.Concat(r.steps, r.Reasons.Steps())
	if r.failure != "" {
		steps = append(steps, result.Stepf("fail: %s", r.failure))
	}
	return steps
}
