package recheck

import (
	"cmp"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/result"
)

// flag words a failing check for someone who has only the report at hand.
func (c *check) flag() *result.Flag {
	f := &result.Flag{
		Table: c.in.title, Row: c.rowText(), Heading: cmp.Or(c.title, c.Column), Unit: c.Unit,
		Printed: c.asPrinted(), Least: c.low, Most: c.high, Formula: c.Text, Slip: c.slip,
	}
	isInTable := c.cell > 0 && c.cell <= len(c.in.headers)
	if c.title == "" && isInTable {
		f.Heading = cmp.Or(c.in.headers[c.cell-1], f.Heading)
	}
	for _, in := range c.Inputs {
		f.Inputs = append(f.Inputs, in.Name+" = "+c.withItsDigits(in.Number))
	}
	return f
}

// rowText gives the cells of the check's row, by which a reader finds it.
func (c *check) rowText() string {
	byLine := func(row sheet.Row, line int) int { return row.Line - line }
	i, found := slices.BinarySearchFunc(c.in.body, c.Row.Line, byLine)
	if !found {
		return ""
	}
	cells := slices.DeleteFunc(slices.Clone(c.in.body[i].Cells), func(text string) bool { return text == "" })
	return strings.Join(strings.Fields(strings.Join(cells, " | ")), " ")
}

// ownTables gives the marks on the tables that are of no report, or nil if none of their cells was checked.
func (l listing) ownTables(tables []*found, reports []result.Report) *result.Report {
	var checks []*check
	for _, t := range tables {
		if !slices.ContainsFunc(reports, func(r result.Report) bool { return r.File == t.File }) {
			checks = append(checks, t.checks...)
		}
	}
	own := l.marks(&sheet.Sheet{}, checks)
	if own.Checked == 0 {
		return nil
	}
	return &own
}
