package view_test

import (
	"strings"
	"testing"

	"github.com/plimit/plimit/core/engine"
	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/output/outputtest"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/wasm/view"
)

// addReport adds a PDF of five pages of 500 by 1000 points. It has these flags, a cell that was not checked on page 2,
// one that follows on page 2, and a scan for page 5.
func addReport(m *view.Model, file string, flaggedPages ...int) {
	r := result.Report{File: file, Checked: len(flaggedPages) + 1, Flagged: len(flaggedPages), Unchecked: 1}
	for range 5 {
		r.Pages = append(r.Pages, result.ReportPage{WidthPt: 500, HeightPt: 1000})
	}
	r.Pages[4].Unread = "it is a scan"
	add := func(page int, cell result.ReportCell) {
		cell.Table = outputtest.Add(m.Run.Results, outputtest.Row("B2", "", 20, cell.Status))
		cell.Table.Section = result.Recheck
		cell.Row, cell.File, cell.Page = cell.Table.Rows[0], file, page
		cell.Left, cell.Top, cell.Right, cell.Bottom = 50, 200, 150, 220
		r.Cells = append(r.Cells, cell)
	}
	for i, page := range flaggedPages {
		flag := &result.Flag{Table: file, Heading: file, Printed: "0.5", Least: 0.6, Most: 0.7}
		add(page, result.ReportCell{Status: result.Fail, Unsafe: i == 0, Flag: flag, Sentence: file})
	}
	add(2, result.ReportCell{Status: result.Incomplete, Needs: "a distance"})
	add(2, result.ReportCell{Status: result.Pass})
	m.Run.Reports = append(m.Run.Reports, r)
	e := &engine.Entry{Report: &engine.Report{Format: sheet.PDF, Role: engine.Recheck, IsLoaded: true}}
	e.Path = file
	m.Files = append(m.Files, e)
}

func withReport(flaggedPages ...int) *view.Model {
	m := view.NewModel()
	addReport(&m, "a.pdf", flaggedPages...)
	return &m
}

func wantShown(t *testing.T, m *view.Model, parts ...string) {
	t.Helper()
	page := draw(t, m)
	for _, part := range parts {
		if !strings.Contains(page, part) {
			t.Fatalf("no %s in\n%s", part, page)
		}
	}
}

func TestAReportLeadsWithItsCountsAndOpensAtItsFirstFlag(t *testing.T) {
	m := withReport(4, 1)
	wantShown(t, m,
		"<strong>3</strong><span> checked", "<strong>2</strong><span> flagged, 1 on the unsafe side",
		"<strong>1</strong><span> not checked, and 1 unread page", "means only that a number does not follow",
		"Page 5 </strong>Not read: it is a scan.", "Page 2 </strong>Needed for 1 cell: a distance.",
		`data-page="4"`, "4 of 5 · ✗ 1 flagged · 1 checked", "5 of 5 · unread",
		// 50/500, 200/1000, 100/500 and 20/1000
		"left:10.00%;top:20.00%;width:20.00%;height:2.00%",
	)
	if strings.Contains(draw(t, m), `id="offers"`) {
		t.Error("a report that stands alone is offered")
	}
}

func TestTheFlagsOfAllReportsAreGoneThroughInARound(t *testing.T) {
	m := withReport(4, 1)
	addReport(m, "sound.pdf")
	addReport(m, "b.pdf", 3)
	first, second, third := "Page 4: flag 1 of 2</h2>", "Page 1: flag 2 of 2</h2>", "Page 3: flag 1 of 1</h2>"
	for _, step := range []struct{ by, want string }{
		{"1", first}, {"1", second}, {"1", third}, {"1", first}, {"-1", third}, {"-1", second}, {"-1", first},
	} {
		m.Navigate("step-flag", step.by, "")
		wantShown(t, m, step.want, `data-page="`+step.want[5:6]+`"`, `aria-expanded="true"`)
	}
	// Neither closing a flag nor opening another cell loses the place.
	m.Navigate("close", "", "")
	m.Navigate("mark", "3", "")
	wantShown(t, m, "Page 2: checked</h2>")
	m.Navigate("step-flag", "1", "")
	wantShown(t, m, second)

	m.Navigate("table", "marked:sound.pdf", "")
	wantShown(t, m, "Every checked cell follows")
	m.Navigate("step-flag", "1", "")
	wantShown(t, m, third)
}

func TestTurningSkipsUnmarkedPagesAndStopsAtTheEnds(t *testing.T) {
	m := withReport(4)
	turn := func(step, want string) {
		t.Helper()
		m.Navigate("turn", step, "")
		wantShown(t, m, `data-page="`+want+`"`)
	}
	turn("-1", "2")
	turn("-1", "2")
	turn("1", "4")
	turn("1", "5")
	turn("1", "5")
	wantShown(t, m, "This page was not read in full: it is a scan.")
	m.Navigate("skip-unmarked", "", "false")
	turn("-1", "4")
	turn("-1", "3")
	for range 9 {
		m.Navigate("zoom", "1", "")
	}
	wantShown(t, m, "width:400%;aspect-ratio:500/1000")
}

func TestWithoutItsPDFAReportKeepsItsFlagsAndKeys(t *testing.T) {
	m := withReport(4)
	m.Files[0].Report.IsLoaded = false
	m.Run.Reports[0].Unread = []result.UnreadPart{{Line: 9, What: "a picture"}}
	m.Navigate("step-flag", "1", "")
	wantShown(t, m, "Page 4: flag 1 of 1</h2>", "add it again to see its pages", "it is a scan",
		"1 unread part", "Line 9 </strong>Not read: it is a picture.")
	if strings.Contains(draw(t, m), "data-paper") {
		t.Error("a page is asked for")
	}
}

func TestAReportWithNothingToCheckSaysSoAndShowsItsPages(t *testing.T) {
	m := withReport()
	m.Run.Tables = nil
	m.Run.Reports[0] = result.Report{File: "a.pdf", Pages: m.Run.Reports[0].Pages}
	m.Navigate("turn", "1", "")
	wantShown(t, m, "No cell could be checked", `data-page="2"`)
}

func TestActionsOnAReportThatHasGoneDoNothing(t *testing.T) {
	for _, m := range []*view.Model{modelOf("a"), withReport()} {
		for _, action := range []string{"mark", "step-flag", "turn", "turn-to", "zoom"} {
			m.Navigate(action, "99", "")
			if m.Panel != nil || draw(t, m) == "" {
				t.Errorf("%s opens %v", action, m.Panel)
			}
		}
	}
}

func TestAReportsTextStaysText(t *testing.T) {
	m := view.NewModel()
	addReport(&m, `<img src=x onerror="a()">`, 1)
	m.Navigate("step-flag", "1", "")
	for _, m.Page = range []string{view.Results, view.Inputs, view.Export} {
		wantShown(t, &m, "&lt;img")
		if strings.Contains(draw(t, &m), "<img") {
			t.Errorf("%s holds markup", m.Page)
		}
	}
}
