package recheck

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/result"
)

type checkResult struct {
	File      string        `csv:"file" title:"File"`
	Line      int           `csv:"line" title:"Line"`
	Page      *int          `csv:"page" title:"Page"`
	Column    string        `csv:"column" title:"Result"`
	Cell      int           `csv:"cell" title:"Cell" show:"detail"`
	Printed   float64       `csv:"printed" title:"Printed" digits:"exact" caption:"end"`
	Computed  float64       `csv:"computed" title:"Computed" digits:"3"`
	Least     float64       `csv:"least" title:"From" digits:"3"`
	Most      float64       `csv:"most" title:"To" digits:"3"`
	Unit      string        `csv:"unit" title:"Unit"`
	Verdict   result.Status `csv:"verdict" title:"Verdict"`
	Direction string        `csv:"direction" title:"Direction"`
	Slip      string        `csv:"slip" title:"Likely slip"`
}

const checkTableName = "recheck"

var checkTable = result.Declare[*checkResult](result.Table{
	Name: checkTableName, Title: "Printed results, rechecked", Section: result.Recheck,
	Standalone: true, Appendix: true,
	About: "A result fails only if no values that round to its printed inputs give it. " +
		"Errors on the unsafe side come first. " +
		"A final limit below the computed one is a conservative choice, and passes.",
	Excerpt: &result.Excerpt{Column: "direction", Format: "Of %d cells checked, %d differ, and are listed."},
})

// mostDerived is how many of the failures the report derives in full.
const mostDerived = 20

// gravity orders the flags, the unsafe ones first, then the cells that were not checked, then those that pass.
func (c *check) gravity() int {
	const notChecked = "not checked"
	state := c.direction
	if c.needs != "" {
		state = notChecked
	}
	return slices.Index([]string{unsafe, safe, notChecked, conservative, ""}, state)
}

func gravestFirst(a, b *check) int {
	if a.rank != b.rank || a.Row.File != b.Row.File {
		return cmp.Or(a.rank-b.rank, strings.Compare(a.Row.File, b.Row.File))
	}
	return a.Row.Line - b.Row.Line
}

// listChecks lists every check, the gravest first, and reports those that fail.
func listChecks(out *result.Results, checks []*check) *result.Table {
	t := checkTable.AddTo(out)
	sorted := slices.Clone(checks)
	slices.SortStableFunc(sorted, gravestFirst)
	for i, c := range sorted {
		c.row = t.Add(&checkResult{
			File:      c.Row.File,
			Line:      c.Row.Line,
			Column:    c.Column,
			Cell:      c.cell,
			Page:      pageIfAny(c.page),
			Printed:   math.Round(c.Printed.Value*1e9) / 1e9, // a converted unit leaves float noise
			Computed:  c.value,
			Least:     c.low,
			Most:      c.high,
			Unit:      c.Unit,
			Verdict:   result.Reasons{}.Verdict(c.fails()),
			Direction: c.direction,
			Slip:      c.slip,
		}, c.explain)
		if c.fails() {
			c.row.Governing = i < mostDerived
			out.Report(c.finding())
		}
	}
	return t.Table
}

// name is what a sentence calls the cell.
func (c *check) name() string {
	if c.title == "" {
		return c.Column
	}
	return "“" + c.title + "”"
}

func (c *check) where() string {
	if c.page > 0 {
		return fmt.Sprintf("on page %d", c.page)
	}
	return fmt.Sprintf("on line %d", c.Row.Line)
}

// asPrinted gives the number with the digits that the table shows.
func (c *check) asPrinted() string { return c.withItsDigits(c.Printed) }

// withItsDigits keeps a report's trailing zeros. A project's numbers may have been converted from another unit.
func (c *check) withItsDigits(n numeric.Number) string {
	if c.title == "" || n.Half <= 0 {
		return fmt.Sprintf("%.6g", n.Value)
	}
	// A result's interval may have been widened, though not as far as to the next digit.
	const slack = 1e-6
	decimals := max(0, int(math.Ceil(-math.Log10(2*n.Half)-slack)))
	return fmt.Sprintf("%.*f", decimals, n.Value)
}

// departure says how a flagged cell differs from what its inputs give.
func (c *check) departure() string {
	const text = "the printed %s of %s does not follow: its inputs give %.5g (%.5g to %.5g within their rounding), " +
		"so it errs on the %s"
	return fmt.Sprintf(text, c.name(), c.asPrinted(), c.value, c.low, c.high, c.direction)
}

func (c *check) finding() result.Finding {
	f := result.Errorf(c.Row.Source, "%s", c.departure())
	f.Flagged = true
	if c.page > 0 {
		f.Message = c.where() + ", " + f.Message
	}
	const noSlip = "Check the row against its source: the cell or one of its inputs may be mistyped."
	remedy := cmp.Or(c.slipSentence(), noSlip)
	return f.In(c.Column).Fix("%s", remedy)
}

func (c *check) slipSentence() string {
	if c.slip == "" {
		return ""
	}
	return "It would follow with this slip: " + c.slip + "."
}

// conclusion says how the printed result stands to the computed one.
func (c *check) conclusion() string {
	switch c.direction {
	case "":
		return "which follows"
	case conservative:
		return "which is lower: a conservative choice"
	}
	return "which errs on the " + c.direction
}

func (c *check) explain() []result.Step {
	var steps result.Derivation
	if c.title == "" {
		steps.Add("%s", c.Text)
	} else {
		steps.Add("%s = %s", c.name(), c.Text)
	}
	for _, in := range c.Inputs {
		if in.Half > 0 {
			steps.AddFrom(in.Source, "%s = %.6g ± %.2g", in.Name, in.Value, in.Half)
		} else {
			steps.AddFrom(in.Source, "%s = %.6g", in.Name, in.Value)
		}
	}
	steps.Add("computed: %.5g %s, and from %.5g to %.5g within the inputs' rounding", c.value, c.Unit, c.low, c.high)
	steps.AddFrom(c.Row.Source, "printed: %.6g ± %.2g, %s", c.Printed.Value, c.Printed.Half, c.conclusion())
	if c.slip != "" {
		steps.Add("%s", c.slipSentence())
	}
	return steps
}
