package recheck

import (
	"fmt"

	"github.com/plimit/plimit/core/result"
)

type uncheckedResult struct {
	File    string  `csv:"file" title:"File"`
	Line    int     `csv:"line" title:"Line"`
	Page    *int    `csv:"page" title:"Page"`
	Column  string  `csv:"column" title:"Result"`
	Printed float64 `csv:"printed" title:"Printed" digits:"exact" caption:"end"`
	Needs   string  `csv:"needs" title:"Needs"`
}

var uncheckedTable = result.Declare[*uncheckedResult](result.Table{
	Name: "recheck_unchecked", Title: "Printed results, not checked", Section: result.Recheck,
	Standalone: true, Appendix: true, InSentences: true,
	About: "These results lack an input, or a clear one, or follow by no convention that Plimit knows.",
})

// listUnchecked lists the cells that could not be judged, each with what it needs.
func listUnchecked(out *result.Results, checks []*check) *result.Table {
	t := uncheckedTable.AddTo(out)
	for _, c := range checks {
		c.row = t.Add(&uncheckedResult{
			File:    c.Row.File,
			Line:    c.Row.Line,
			Page:    pageIfAny(c.page),
			Column:  c.Column,
			Printed: c.Printed.Value,
			Needs:   c.needs,
		}, func() []result.Step { return []result.Step{result.Stepf("%s", c.lack()).From(c.Row.Source)} })
	}
	return t.Table
}

// lack says why a cell was not checked.
func (c *check) lack() string {
	return fmt.Sprintf("the printed %s of %s was not checked: it needs %s", c.name(), c.asPrinted(), c.needs)
}
