package view

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/plimit/plimit/core/output/htmlpart"
	"github.com/plimit/plimit/core/output/phrase"
	"github.com/plimit/plimit/core/result"
)

const (
	flagsID     = "flags"
	flagsAtOnce = 50
	gapsID      = "gaps"
	gapsAtOnce  = 20
)

// counts stands for the verdict where there is nothing but reports. The card that explains the verdict is tinted.
func counts(m *Model) g.Node {
	var checked, flagged, unsafe, unchecked, unreadPages, unreadParts int
	for _, r := range m.Run.Reports {
		checked += r.Checked
		flagged += r.Flagged
		unchecked += r.Unchecked
		unreadParts += len(r.Unread)
		for _, cell := range r.Flags() {
			if cell.Unsafe {
				unsafe++
			}
		}
		for _, page := range r.Pages {
			if page.Unread != "" {
				unreadPages++
			}
		}
	}
	card := func(status result.Status, count int, text string, more g.Node) g.Node {
		class := "card"
		if status == m.Run.Verdict() {
			class += " verdict " + string(status)
		}
		return h.Div(h.Class(class), h.Strong(g.Text(strconv.Itoa(count))), h.Span(g.Text(" "+text), more))
	}
	return h.Section(landing(verdictID), h.Class("counts"), h.Aria("label", "Summary"),
		card(result.Pass, checked, "checked", nil),
		card(result.Fail, flagged, "flagged", g.If(unsafe > 0, g.Textf(", %d on the unsafe side", unsafe))),
		card(result.Incomplete, unchecked, "not checked", g.Group{
			g.If(unreadPages > 0, g.Text(", and "+phrase.Plural(unreadPages, "unread page"))),
			g.If(unreadParts > 0, g.Text(", and "+phrase.Plural(unreadParts, "unread part"))),
		}),
		quiet(phrase.MarkMeans),
	)
}

func reportTitle(r *result.Report) string { return cmp.Or(r.File, "Your tables, marked") }

func reportStatus(r *result.Report) result.Status {
	if r.Flagged > 0 {
		return result.Fail
	}
	return ""
}

// report draws the flags of a report beside its own page or, without that, above its tables.
func report(m *Model, r *result.Report) g.Node {
	heading := h.Div(h.Class("actions"),
		h.H2(g.Text(reportTitle(r))),
		h.P(g.Text(phrase.Counts(r))),
		g.If(!m.Run.IsRecheckOnly(), quiet(phrase.MarkMeans)),
	)
	// The cards above say as much of a single report.
	isNeeded := !m.Run.IsRecheckOnly() || len(m.Run.Reports) > 1
	body := g.Group{m.flagList(r), m.markedTables(r)}
	if m.showsPaper() {
		body = g.Group{h.Div(h.ID("desk"), m.flagList(r), panel(m), m.pageOf(r))}
	}
	return h.Section(h.ID("table-marked"), h.Aria("label", reportTitle(r)), g.If(isNeeded, heading), body)
}

func (m *Model) flagList(r *result.Report) g.Node {
	gaps := phrase.Gaps(r)
	flags := some(m, flagsID, r.Flags(), flagsAtOnce, func(shown []result.ReportCell) g.Node {
		items := make(g.Group, len(shown))
		for i := range shown {
			items[i] = h.Li(m.flagButton(r, i))
		}
		return h.Ol(items)
	})
	unchecked := some(m, gapsID, gaps, gapsAtOnce, func(shown []phrase.Gap) g.Node {
		return h.Ul(g.Map(shown, func(gap phrase.Gap) g.Node { return h.Li(m.gapButton(gap)) }))
	})
	none := "Every checked cell follows from the text."
	if r.Checked == 0 {
		none = "No cell could be checked, so this says nothing about the report's numbers."
	}
	return h.Div(h.ID(flagsID),
		g.If(m.hasFlags(), flagSteps()),
		h.Div(h.Class("scroller"), h.TabIndex("0"), h.Role("group"), h.Aria("label", "Flags"),
			g.If(r.Flagged == 0, h.P(g.Text(none))),
			g.If(r.Flagged > 0, flags),
			g.If(gaps != nil, g.Group{h.H3(g.Text("Not checked")), unchecked}),
			toUnchecked(m.Run.Results),
		),
		g.If(r.Flagged > 0, flagLinks(r)),
	)
}

func flagSteps() g.Node {
	step := func(id, text, key, by string) g.Node {
		return h.Button(h.Type("button"), h.ID(id), do("step-flag", by), h.Aria("keyshortcuts", key),
			g.Text(text+" "), h.Kbd(h.Aria("hidden", "true"), g.Text(key)))
	}
	return h.Div(h.Class("actions"),
		step("next-flag", "Next flag", "N", "1"),
		step("previous-flag", "Previous flag", "P", "-1"),
	)
}

func flagLinks(r *result.Report) g.Node {
	return h.Div(h.Class("actions quiet"),
		g.Text("For a letter to the lab:"),
		link("Copy", do("copy-flags", r.File), h.Aria("label", "Copy the flags")),
		link("Download", do("flags-text", r.File), h.Aria("label", "Download the flags")),
		link("CSV", do("flags-csv", r.File), h.Aria("label", "CSV of the flags")),
	)
}

func (m *Model) flagButton(r *result.Report, i int) g.Node {
	cell, index := r.Cells[i], strconv.Itoa(i)
	f := cell.Flag
	return h.Button(h.Type("button"), h.ID("flag-"+index), do("mark", index),
		g.If(m.reading.flag == i+1, g.Group{h.Aria("current", "true"), m.revealed()}),
		h.Span(
			h.Strong(g.Textf("%d. %s ", i+1, phrase.Place(r, cell))),
			g.If(cell.Unsafe, h.Span(h.Class("badge fail"), g.Text("unsafe side"))),
			h.Span(h.Class("quiet"), g.Text(" "+f.Heading)),
		),
		h.Span(g.Textf("Printed %s; its inputs give %s %s", f.Printed, phrase.Follows(f), f.Unit)),
	)
}

func (m *Model) gapButton(gap phrase.Gap) g.Node {
	text := g.Group{h.Strong(g.Text(gap.Place + " ")), g.Text(gap.Text)}
	switch {
	case gap.Cell >= 0:
		index := strconv.Itoa(gap.Cell)
		return h.Button(h.Type("button"), h.ID("gap-"+index), do("mark", index), h.Div(text))
	case m.showsPaper():
		return h.Button(h.Type("button"), do("turn-to", strconv.Itoa(gap.Page)), h.Div(text))
	}
	return h.P(text)
}

// toUnchecked links to the summary of the checks, if it has incomplete rows.
func toUnchecked(out *result.Results) g.Node {
	i := slices.IndexFunc(out.Tables, func(t *result.Table) bool {
		return t.Section == result.Recheck && t.Summarises != ""
	})
	if i < 0 {
		return nil
	}
	count := out.Tables[i].Count()[result.Incomplete]
	text := phrase.Plural(count, "table") + " could not be checked in full."
	return g.If(count > 0, h.P(link(text, do("table", out.Tables[i].Name))))
}

// cellTitle names a cell of the open report.
func cellTitle(r *result.Report, i int) string {
	place := phrase.Place(r, r.Cells[i])
	switch r.Cells[i].Status {
	case result.Fail:
		return fmt.Sprintf("%s: flag %d of %d", place, i+1, r.Flagged)
	case result.Incomplete:
		return place + ": not checked"
	}
	return place + ": checked"
}

// cellPanel derives a cell, with no links to the page that is in view.
func (m *Model) cellPanel(r *result.Report, index int) g.Node {
	cell := r.Cells[index]
	steps := slices.Clone(cell.Row.Explain())
	for i, step := range steps {
		steps[i].Sources = slices.DeleteFunc(slices.Clone(step.Sources), func(at result.Source) bool {
			page, isOfReport := m.pageAt(at)
			return isOfReport && (page == cell.Page || !m.showsPaper())
		})
	}
	var caption g.Node
	if cell.Flag != nil && cell.Flag.Table != "" {
		caption = quiet("Under “" + cell.Flag.Table + "”")
	}
	return aside(cellTitle(r, index), g.Group{caption, htmlpart.Steps(steps, m.placeLink)})
}
