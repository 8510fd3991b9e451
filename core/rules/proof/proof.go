// Package proof finds the printed results of a report, and the formula by which each should follow from the numbers
// around it. Labs differ in their conventions, so each column is tried by all that are known, and the one that
// explains most rows is the column's. Package recheck judges and lists the cells.
package proof

import (
	"slices"

	"github.com/plimit/plimit/core/input/printed"
	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/rules/claim"
)

// Proof is all that was found in one sheet.
type Proof struct {
	Sheet *sheet.Sheet
	// Tables are those that print a result. Idle has the first line of each other table of numbers.
	Tables []*Table
	Idle   []int
	// ReadsAsReport is set for the text of a whole report.
	ReadsAsReport bool

	// all has the idle tables too.
	all []*Table
	// byLine gives each table, idle or not, by the lines of its rows.
	byLine map[int]*Table
}

// Table is a table, a form or a line of prose, with its printed results.
type Table struct {
	*printed.Table
	// Heading is the line by which a reader would name it.
	Heading string
	// byRadio caches what rowsByRadio gives.
	byRadio [][]*printed.Row
	// Subjects say what was checked, and Conventions by which formulas.
	Subjects, Conventions []string
	Cells                 []Cell
}

// Cell is one printed result.
type Cell struct {
	claim.Claim
	// Range is what the formula gives, unless the cell needs something.
	Range claim.Range
	Place sheet.Place
	// Title is the cell's header, in the report's words.
	Title string
	// Needs says what is missing or unclear, if the cell cannot be checked.
	Needs string
	// Slip names the known mistake that would give it.
	Slip string
	// IsStep marks a step on the way to its row's result, such as a scaling factor.
	IsStep bool
}

// Follows is Claim.Follows by the range that is known already.
func (c Cell) Follows() bool { return claim.Gives(c.Range.Low, c.Range.High, c.Printed) }

// reader goes through one document.
type reader struct {
	*printed.Document
	taken map[spot]bool
	// statements caches what Document.Stated gives.
	statements map[topic][]printed.Statement
	exposures  map[string]exposure
	// values gives a line on which each printed result has been listed.
	values map[float64]int
	// earlier are the tables above the one at hand.
	earlier []*Table
	// reported and sums are the values of which a summary gives the highest.
	reported, sums sarList
}

// spot is one figure of a cell.
type spot struct {
	sheet.Place
	isSecond bool
}

// subject is one table while it is checked.
type subject struct {
	*reader
	*Table
}

// checks run on each table, in order. A cell goes to the first that takes it.
var checks = []func(subject){
	checkSPLSR, checkTotals, checkSums, checkReportedSAR, checkNormalized, checkRepeats, checkDeviations,
	checkFarField, checkExclusion, checkPowers,
}

// mayHideResults reports whether a table in which nothing was found has decimals, other than a regulation's.
func (s subject) mayHideResults() bool {
	return !s.IsForm && !s.listsLimits() && s.columns(func(c *printed.Column) bool { return c.HasDecimals }) != nil
}

func (s subject) check() {
	if isBudget(s.Table.Table) {
		checkBudget(s)
		return
	}
	for _, check := range checks {
		check(s)
	}
}

// Read finds the printed results of a sheet.
func Read(s *sheet.Sheet) *Proof {
	r := &reader{
		Document: printed.Read(s),
		taken:    map[spot]bool{}, values: map[float64]int{},
		exposures: map[string]exposure{}, statements: map[topic][]printed.Statement{},
	}
	p := &Proof{Sheet: s, ReadsAsReport: readsAsReport(r.Document), byLine: map[int]*Table{}}
	for _, found := range joinBudgets(r.Tables) {
		holder := p.byLine[found.Line]
		if found.IsForm && holder != nil && len(holder.Cells) > 0 {
			continue
		}
		t := &Table{Table: found, Heading: r.Heading(found)}
		subject{r, t}.check()
		for _, row := range t.Rows {
			if !t.IsForm {
				p.byLine[row.Line] = t
			}
		}
		r.earlier = append(r.earlier, t)
	}
	for _, t := range r.earlier {
		checkSummary(subject{r, t})
		listUnscaled(subject{r, t})
		if len(t.Cells) > 0 {
			p.Tables = append(p.Tables, t)
		} else if (subject{r, t}).mayHideResults() {
			p.Idle = append(p.Idle, t.Line)
		}
	}
	p.Tables = append(p.Tables, r.checkProse()...)
	p.Tables = append(p.Tables, r.checkStatedDensities()...)
	p.all = r.earlier
	p.sort()
	return p
}

// HasOnlySteps reports whether steps were found, and no result that they lead to.
func (p *Proof) HasOnlySteps() bool {
	isResult := func(c Cell) bool { return !c.IsStep }
	hasResult := func(t *Table) bool { return slices.ContainsFunc(t.Cells, isResult) }
	return len(p.Tables) > 0 && !slices.ContainsFunc(p.Tables, hasResult)
}

func (p *Proof) sort() {
	slices.SortStableFunc(p.Tables, func(a, b *Table) int { return a.Line - b.Line })
}

// columns lists the columns of figures that pass a test.
func (s subject) columns(keep func(*printed.Column) bool) []*printed.Column {
	var kept []*printed.Column
	for _, c := range s.Columns {
		if c.HoldsFigures && keep(c) {
			kept = append(kept, c)
		}
	}
	return kept
}

// saying lists the columns of figures whose titles hold one of some words, and none of some others.
func (s subject) saying(some, none printed.Words) []*printed.Column {
	return s.columns(func(c *printed.Column) bool { return c.Any(some) && !c.Any(none) })
}

// hasStrangers reports whether a column of decimals is not understood at all, and so could be an input, or whether
// the titles may not stand over their columns.
func (s subject) hasStrangers() bool {
	return s.IsAskew || slices.ContainsFunc(s.Columns, (*printed.Column).IsStranger)
}

// bestFirst orders columns by a score, the highest first.
func bestFirst(columns []*printed.Column, score func(*printed.Column) int) []*printed.Column {
	slices.SortStableFunc(columns, func(a, b *printed.Column) int { return score(b) - score(a) })
	return columns
}

// points gives a score if something holds.
func points(score int, holds bool) int {
	if holds {
		return score
	}
	return 0
}

// nearness scores a column by how near it stands to another. A column on the right counts as a little nearer.
func nearness(c, to *printed.Column) int { return -max(c.Index-to.Index, 2*(to.Index-c.Index)/3) }

// decisive is a score that outweighs any nearness.
const decisive = 1000

// sameMass reports whether two columns could be of one averaging mass.
func sameMass(a, b *printed.Column) bool {
	return a.Mass() == b.Mass() || a.Mass() == 0 || b.Mass() == 0
}
