// Package rule is the one shape of the many small checks: a table in, and for each row some values and a verdict out.
// Missing cells, derivations, findings and the result table are handled here, so that a rule is a few lines.
package rule

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/setting"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/calc"
)

// Rule is one check. Its result table has the name and title of its Kind. It shows the inputs, then the outputs of
// Check, then the verdict.
type Rule struct {
	Kind    *table.Kind
	Section result.Section
	// About states the rule, and Source where it was read.
	About, Source string
	Check         Checker
	// Compare, where set, holds the checked rows against each other before their verdicts are listed. It gets at least
	// one.
	Compare func([]*Row)
	// Shared marks a rule whose verdicts also rest on settings or other tables.
	Shared bool
	// Settings are those that only this rule reads.
	Settings []setting.Def
	// Order places the rule in a Set, the lowest first. Rules that give none follow, by name.
	Order int

	table result.Composition
}

// Declare gives a rule its result table. Keep the result in a package variable: a fault in the declaration then stops
// every test of the package.
func Declare(rule Rule) *Rule {
	if rule.About == "" || rule.Source == "" || !slices.Contains(result.Sections(), rule.Section) {
		panic("the rule " + rule.Kind.Name + " needs About, Source and Section")
	}
	rule.table = result.Compose(result.Table{
		Name: rule.Kind.Name, Title: rule.Kind.Title, Section: rule.Section, Standalone: !rule.Shared,
		About: rule.About + " Source: " + rule.Source + ".",
	}, slices.Concat(rule.shownInputs(), rule.Check.outputs.Columns(), endingShape.Columns()))
	return &rule
}

// Checker is a rule's function, with the columns that it computes. Check makes one.
type Checker struct {
	outputs *result.Shape
	run     func(*Row)
}

// Check takes a function that judges one row and fills in its outputs. Outputs is a pointer to a struct, tagged as
// result.Shape describes. A number that the function does not set is absent.
func Check[Outputs any](check func(*Row, Outputs)) Checker {
	var outputs Outputs
	return Checker{result.ShapeOf(outputs), func(r *Row) { check(r, OutputsOf[Outputs](r)) }}
}

// OutputsOf gives what the check computed for a row.
func OutputsOf[Outputs any](r *Row) Outputs { return r.outputs.(Outputs) }

// Each calls check on every row of a kind, and gives those that it did not skip. It adds no result table.
func Each(c *calc.Context, kind *table.Kind, check func(*Row)) (rows []*Row) {
	for _, t := range c.Tables.Of(kind) {
		asked := slices.IndexFunc(t.Headers, func(h table.Header) bool { return h.Asked })
		for i := range t.Records {
			record := &t.Records[i]
			r := &Row{Row: record.Row, Context: c, kind: kind, record: record}
			if r.Broken {
				r.Reasons.Incomplete(r.fault())
			}
			if asked >= 0 {
				r.Reasons.Incomplete(fmt.Sprintf("the column %q is in question", t.Headers[asked].Text))
			}
			check(r)
			if r.skipped {
				c.SetAside(r.Row, "the row holds nothing to check")
				continue
			}
			c.Use(r.Source)
			rows = append(rows, r)
		}
	}
	return rows
}

// fault says why a row is broken. The reader has reported the details.
func (r *Row) fault() string {
	for _, column := range r.kind.Columns {
		if column.Type.Numeric() && r.Number(column.Name).State == numeric.Bad {
			return column.Name + " at " + r.String() + " has a fault"
		}
	}
	return "the row at " + r.String() + " has a fault"
}

// ending is the last columns of every rule's table.
type ending struct {
	result.Judgement
	result.Origin
}

var endingShape = result.ShapeOf(&ending{})

// Run checks every row, and adds the result table.
func (rule *Rule) Run(c *calc.Context) []*Row { return rule.RunAnd(c, rule.Compare) }

// RunAnd is Run with the caller's own Compare, for one that needs what the caller has computed.
func (rule *Rule) RunAnd(c *calc.Context, compare func([]*Row)) []*Row {
	inputs := rule.shownInputs()
	t := rule.table.AddTo(c.Out)
	statement := result.Stepf("%s (%s)", strings.TrimSuffix(rule.About, "."), rule.Source)
	rows := Each(c, rule.Kind, func(r *Row) {
		r.Steps(statement)
		r.outputs = rule.Check.outputs.Blank()
		rule.Check.run(r)
	})
	if compare != nil && len(rows) > 0 {
		compare(rows)
	}
	var sources []table.Row
	for _, r := range rows {
		listed := t.AddEmpty(r.Explain)
		for _, column := range inputs {
			t.Set(listed, column.Name, r.shown(column.Name))
		}
		rule.Check.outputs.Fill(t, listed, r.outputs)
		reason := strings.Trim(r.failure+"; "+r.Reasons.String(), "; ")
		endingShape.Fill(t, listed, &ending{
			Judgement: result.Judgement{Verdict: r.Verdict(), Reason: reason},
			Origin:    result.Origin(r.Source),
		})
		sources = append(sources, r.Row)
	}
	calc.Carry(t, sources)
	return rows
}

// shownInputs gives the input columns that the result repeats: all but printed results, and those that an output
// of the same name replaces.
func (rule *Rule) shownInputs() (shown []result.Column) {
	outputs := rule.Check.outputs.Columns()
	for _, in := range rule.Kind.Columns {
		isOutput := slices.ContainsFunc(outputs, func(out result.Column) bool { return out.Name == in.Name })
		if in.Printed || isOutput {
			continue
		}
		column := result.Column{Name: in.Name, Title: in.Heading(), Unit: in.Unit, Kind: result.TextKind}
		if in.Type.Numeric() {
			column.Kind, column.Digits = result.FloatKind, result.Exact
		}
		shown = append(shown, column)
	}
	return shown
}

// shown gives an input cell as the result repeats it.
func (r *Row) shown(column string) result.Value {
	if !r.kind.Column(column).Type.Numeric() {
		return result.Text(r.Text(column))
	}
	return result.Float(math.Round(r.Number(column).Float()*1e6) / 1e6) // a converted unit leaves float noise
}

// Value makes a numeric input column.
func Value(name, unit string, least, most float64, aliases ...string) table.Column {
	return table.Column{Name: name, Aliases: aliases, Type: table.Value, Unit: unit, Min: least, Max: most}
}

// Label makes a column of names.
func Label(name string, aliases ...string) table.Column {
	return table.Column{Name: name, Aliases: aliases}
}
