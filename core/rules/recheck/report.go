package recheck

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/proof"
)

// inReport gives the tables of a report that print a result, and the parts of it that could not be read.
func inReport(p *proof.Proof) []*found {
	var tables []*found
	for _, proved := range p.Tables {
		t := foundIn(p.Sheet, proved)
		for _, cell := range proved.Cells {
			t.add(checkIn(p.Sheet, cell))
		}
		tables = append(tables, t)
	}
	for _, part := range p.Sheet.Unread {
		at := result.Source{File: p.Sheet.File, Line: part.Line}
		tables = append(tables, &found{Source: at, readAs: []string{"not read"}, unread: "it is " + part.What})
	}
	if p.HasOnlySteps() {
		tables = append(tables, &found{
			Source: result.Source{File: p.Sheet.File}, title: "The report's result", readAs: []string{"not found"},
			unread: "only conversions and factors were found, and no result of exposure that they lead to",
		})
	}
	return append(tables, unreadPages(p.Sheet)...)
}

func checkIn(s *sheet.Sheet, cell proof.Cell) *check {
	return &check{
		Claim: cell.Claim, place: cell.Place, cell: cell.Place.Column + 1, page: s.PageOf(cell.Place.Line),
		title: cell.Title, needs: cell.Needs, slip: cell.Slip,
		value: cell.Range.Value, low: cell.Range.Low, high: cell.Range.High,
	}
}

// unreadPages lists each run of pages that gave no text for one reason.
func unreadPages(s *sheet.Sheet) []*found {
	var runs []*found
	for i, paper := range s.Papers {
		page := i + 1
		switch {
		case paper.Unread == "":
		case i > 0 && s.Papers[i-1].Unread == paper.Unread:
			open := runs[len(runs)-1]
			open.title = fmt.Sprintf("Pages %d to %d", open.page, page)
		default:
			runs = append(runs, &found{
				Source: result.Source{File: s.File}, page: page, title: fmt.Sprintf("Page %d", page),
				readAs: []string{"not read"}, unread: paper.Unread,
			})
		}
	}
	return runs
}

// foundIn describes a table of a proof. A form is shown turned, with its labels for headers.
func foundIn(s *sheet.Sheet, proved *proof.Table) *found {
	t := &found{
		Source: result.Source{File: s.File, Line: proved.Line}, page: s.PageOf(proved.Line),
		title: proved.Heading, readAs: proved.Subjects, conventions: proved.Conventions,
	}
	for _, c := range proved.Columns {
		if !c.IsSecond {
			t.headers = append(t.headers, c.Text)
		}
	}
	places := map[sheet.Place]sheet.Place{}
	for i, row := range proved.Rows {
		shown := sheet.Row{Line: row.Line, Cells: make([]string, len(t.headers))}
		if proved.IsForm {
			shown.Line += i
		}
		for column, cell := range row.Cells[:len(t.headers)] {
			shown.Cells[column] = cell.Text
			at := sheet.Place{Line: shown.Line, Column: column}
			if at != cell.Place {
				places[at] = cell.Place
			}
		}
		t.body = append(t.body, shown)
	}
	t.locate = func(line, column int) sheet.Place {
		at := sheet.Place{Line: line, Column: column}
		origin, isElsewhere := places[at]
		if isElsewhere {
			return origin
		}
		return at
	}
	return t
}

// listing is the result tables whose rows judge the cells.
type listing struct{ checked, unchecked *result.Table }

// report gives the marks on one report's pages.
func (l listing) report(p *proof.Proof, tables []*found) result.Report {
	var checks []*check
	for _, t := range tables {
		if t.File == p.Sheet.File {
			checks = append(checks, t.checks...)
		}
	}
	return l.marks(p.Sheet, checks)
}

func (l listing) marks(s *sheet.Sheet, checks []*check) result.Report {
	report := result.Report{File: s.File}
	for _, paper := range s.Papers {
		report.Pages = append(report.Pages, result.ReportPage(paper))
	}
	for _, part := range s.Unread {
		report.Unread = append(report.Unread, result.UnreadPart{Line: part.Line, What: part.What})
	}
	slices.SortStableFunc(checks, gravestFirst)
	report.Cells = make([]result.ReportCell, len(checks))
	for i, c := range checks {
		box, _ := s.Box(c.place) // a format without pages leaves it empty
		cell := result.ReportCell{
			Source: c.Row.Source, Page: c.page, Left: box.Left, Top: box.Top, Right: box.Right, Bottom: box.Bottom,
			Status: result.Pass, Unsafe: c.direction == unsafe, Table: l.checked, Row: c.row,
		}
		switch {
		case c.needs != "":
			cell.Status, cell.Table, cell.Sentence = result.Incomplete, l.unchecked, c.lack()
			cell.Needs = c.needs
			report.Unchecked++
		case c.fails():
			cell.Status, cell.Sentence, cell.Flag = result.Fail, c.departure(), c.flag()
			report.Flagged++
		}
		report.Cells[i] = cell
	}
	report.Checked = len(checks) - report.Unchecked
	return report
}

// noteIdle says how much of a report held nothing to check, so that silence is not taken for a pass.
func noteIdle(out *result.Results, p *proof.Proof, report result.Report) {
	at := result.Source{File: p.Sheet.File}
	switch {
	case len(report.Cells) == 0:
		out.Report(result.Notef(at, "the report prints no result that Plimit can work out again"))
	case len(p.Idle) > 0 && p.Sheet.Frames != nil:
		const text = "nothing was checked in the tables %s, which print no result that Plimit knows"
		out.Report(result.Notef(at, text, placesOf(p.Sheet, p.Idle)))
	}
}

// mostPlaces is how many pages a note names.
const mostPlaces = 20

// placesOf names the pages of some lines, or the lines themselves in a format without pages.
func placesOf(s *sheet.Sheet, lines []int) string {
	var places []string
	for _, line := range lines {
		places = append(places, strconv.Itoa(cmp.Or(s.PageOf(line), line)))
	}
	places = slices.Compact(places)
	if len(places) > mostPlaces {
		places = append(places[:mostPlaces], "…")
	}
	if s.Papers == nil {
		return "at line " + strings.Join(places, ", ")
	}
	return "on page " + strings.Join(places, ", ")
}
