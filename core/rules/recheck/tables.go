package recheck

import (
	"fmt"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/result"
)

// found is one of the user's tables, with its printed results.
type found struct {
	result.Source
	page                int
	title               string
	readAs, conventions []string
	// unread says why a table or a page could not be checked at all.
	unread  string
	headers []string
	body    []sheet.Row
	// locate gives the place in the user's sheet of a cell of the body.
	locate func(line, column int) sheet.Place
	checks []*check
}

func (t *found) add(c *check) {
	c.in = t
	c.judge()
	t.checks = append(t.checks, c)
}

type foundResult struct {
	File      string `csv:"file" title:"File"`
	Line      int    `csv:"line" title:"Line"`
	Page      *int   `csv:"page" title:"Page"`
	Title     string `csv:"title" title:"Title"`
	ReadAs    string `csv:"read_as" title:"Read as"`
	Checked   int    `csv:"checked" title:"Checked"`
	Flagged   int    `csv:"flagged" title:"Flagged"`
	Unchecked int    `csv:"unchecked" title:"Not checked"`
	result.Judgement
	Convention string `csv:"convention" title:"Convention" show:"detail"`
}

var foundTable = result.Declare[*foundResult](result.Table{
	Name: "recheck_tables", Title: "Tables found", Section: result.Recheck, Standalone: true,
	Importance: 10, Summarises: checkTableName,
	About: "What was checked in each table and by which convention, and what was not understood.",
})

// pageIfAny leaves the page absent in a format that has none.
func pageIfAny(page int) *int {
	if page == 0 {
		return nil
	}
	return &page
}

// listTables lists every table found with what was checked in it, so that "no faults" never hides "nothing checked".
// It also marks the checked cells in the user's tables.
func listTables(out *result.Results, tables []*found, checked *result.Table) {
	listed := foundTable.AddTo(out)
	for _, t := range tables {
		marked := t.mark(checked)
		listed.Add(&foundResult{
			File:       t.File,
			Line:       t.Line,
			Page:       pageIfAny(t.page),
			Title:      t.title,
			ReadAs:     strings.Join(t.readAs, "; "),
			Checked:    marked.Checked,
			Flagged:    marked.Flagged,
			Unchecked:  len(t.checks) - marked.Checked,
			Judgement:  t.judge(marked),
			Convention: strings.Join(t.conventions, "; "),
		}, t.explain)
		if marked.Checked > 0 {
			out.Marked = append(out.Marked, marked)
		}
	}
	flaggedFirst := func(a, b result.Marked) int { return min(b.Flagged, 1) - min(a.Flagged, 1) }
	slices.SortStableFunc(out.Marked, flaggedFirst)
}

func (t *found) explain() []result.Step {
	var steps result.Derivation
	if t.headers == nil {
		steps.AddFrom(t.Source, "not checked: %s", t.unread)
	} else {
		steps.AddFrom(t.Source, "its header is: %s", strings.Join(t.headers, " | "))
	}
	for _, convention := range t.conventions {
		steps.Add("its convention: %s", convention)
	}
	return steps
}

// judge gives no verdict to a table that prints no result.
func (t *found) judge(marked result.Marked) (j result.Judgement) {
	skipped := slices.IndexFunc(t.checks, func(c *check) bool { return c.needs != "" })
	switch {
	case t.unread != "" && marked.Checked == 0:
		j = result.Judgement{Verdict: result.Incomplete, Reason: t.unread}
	case skipped >= 0:
		c := t.checks[skipped]
		j = result.Judgement{
			Verdict: result.Incomplete,
			Reason:  fmt.Sprintf("%s %s needs %s", c.name(), c.where(), c.needs),
		}
	case marked.Checked > 0:
		j.Verdict = result.Pass
	default:
		j.Reason = "it prints no result that Plimit computes"
	}
	if marked.Flagged > 0 {
		j.Verdict = result.Fail
	}
	return j
}

// mark gives a table as the user wrote it, with the check of each cell. Of two checks of one cell, a flag shows.
func (t *found) mark(checked *result.Table) result.Marked {
	m := result.Marked{Source: t.Source, Title: t.title, Headers: t.headers, Checks: checked}
	byPlace := make(map[sheet.Place]*check, len(t.checks))
	for _, c := range t.checks {
		if c.needs != "" {
			continue
		}
		m.Checked++
		if c.fails() {
			m.Flagged++
		}
		if byPlace[c.place] == nil || c.fails() {
			byPlace[c.place] = c
		}
	}
	if m.Checked == 0 {
		return m
	}
	for _, row := range t.body {
		marked := result.MarkedRow{Line: row.Line, Cells: row.Cells[:min(len(row.Cells), len(m.Headers))]}
		marked.Checks = map[int]*result.Row{}
		for column := range marked.Cells {
			place := t.locate(row.Line, column)
			c := byPlace[place]
			if c != nil {
				marked.Checks[column] = c.row
				delete(byPlace, place) // a merged cell is marked in its first row
			}
		}
		m.Rows = append(m.Rows, marked)
	}
	return m
}
