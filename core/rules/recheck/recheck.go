// Package recheck judges the results that a user's tables print. Each printed number stands for the interval that
// rounds to it, and a result fails only when no values in its inputs' intervals give it.
package recheck

import (
	"fmt"
	"math"
	"slices"

	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/calc"
	"github.com/plimit/plimit/core/rules/claim"
)

// Calculation runs last, on the claims that the others leave and on the proofs of the sheets.
var Calculation = calc.Calculation{Run: run}

// check is one printed result, judged.
type check struct {
	claim.Claim
	place sheet.Place
	// cell counts the columns of its table from 1, and page those of a PDF.
	cell, page int
	// title is its header in a report, and empty in a project, whose users know the names of the results.
	title string
	// needs is set for a cell that could not be judged.
	needs            string
	value, low, high float64
	// direction is empty when the printed result follows.
	direction, slip string
	in              *found
	row             *result.Row
	// rank is its place in the order of gravity.
	rank int
}

// The ways in which a printed result can differ.
const (
	unsafe       = "unsafe side"
	safe         = "safe side"
	conservative = "conservative choice"
)

func (c *check) fails() bool { return c.direction == unsafe || c.direction == safe }

// judge compares a printed result with the range that its inputs allow.
func (c *check) judge() {
	if c.needs != "" {
		return
	}
	switch {
	case math.IsNaN(c.low + c.high):
		c.needs = "inputs that give a number"
	case claim.Gives(c.low, c.high, c.Printed):
	case c.errsUnsafely():
		c.direction = unsafe
	case c.Final:
		c.direction = conservative
	default:
		c.direction = safe
	}
}

func (c *check) errsUnsafely() bool {
	higher := c.Printed.Value > c.value
	switch c.Unsafe {
	case claim.TooHigh:
		return higher
	case claim.TooLow:
		return !higher
	case claim.TooSmall:
		return math.Abs(c.Printed.Value) < math.Abs(c.value)
	}
	return false
}

// fewestTablesOfReport is the number of tables from which an input is taken for a pasted report.
const fewestTablesOfReport = 3

func run(c *calc.Context) {
	tables := inProject(c)
	understood := !slices.ContainsFunc(c.Tables, func(t *table.Table) bool { return t.Kind == nil })
	hasChecks := slices.ContainsFunc(tables, func(t *found) bool { return len(t.checks) > 0 })
	if !hasChecks && (understood || len(c.Tables) < fewestTablesOfReport) {
		tables = nil
	}
	for _, p := range c.Reports {
		tables = append(tables, inReport(p)...)
	}
	reports := slices.Clone(c.Reports)
	if c.ReportText != nil {
		reports = append(reports, c.ReportText)
	}
	if tables == nil && reports == nil {
		return
	}
	var judged, unjudged []*check
	for _, t := range tables {
		for _, one := range t.checks {
			if one.needs == "" {
				judged = append(judged, one)
			} else {
				unjudged = append(unjudged, one)
			}
		}
	}
	nameSlips(judged)
	for _, one := range slices.Concat(judged, unjudged) {
		one.rank = one.gravity()
	}
	listed := listing{checked: listChecks(c.Out, judged), unchecked: listUnchecked(c.Out, unjudged)}
	listTables(c.Out, tables, listed.checked)
	for _, p := range reports {
		report := listed.report(p, tables)
		c.Out.Reports = append(c.Out.Reports, report)
		noteIdle(c.Out, p, report)
	}
	c.Out.OwnTables = listed.ownTables(tables, c.Out.Reports)
	headline(c.Out, judged, listed.checked)
}

func headline(out *result.Results, judged []*check, t *result.Table) {
	if len(judged) == 0 {
		return
	}
	flagged := t.Count()[result.Fail]
	h := result.Headline{
		Title: "Printed results that do not follow",
		Value: fmt.Sprintf("%d of %d", flagged, len(judged)),
		Where: "cells checked",
		Table: t,
	}
	if flagged > 0 {
		h.Row = t.Rows[0]
	}
	out.Headlines = append(out.Headlines, h)
}
