package view

import (
	"cmp"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/plimit/plimit/core/output/htmlpart"
	"github.com/plimit/plimit/core/result"
)

const (
	// markedAtOnce is how many of the user's tables are drawn before Show more.
	markedAtOnce = 4
	// mostMarkedRows is how many rows of one such table are drawn.
	mostMarkedRows = 120
)

// markedIn gives the tables of a report, those with a flag first.
func (m *Model) markedIn(r *result.Report) []result.Marked {
	return slices.DeleteFunc(slices.Clone(m.Run.Marked), func(one result.Marked) bool {
		return m.Run.RecheckOf(one.File) != r
	})
}

func (m *Model) markedTables(r *result.Report) g.Node {
	about := "Checked cells are tinted, and flagged ones have a ✗. Click one to see its derivation."
	if len(r.Pages) > 0 {
		about += " A saved project does not hold the PDF: add it again to see its pages."
	}
	return g.If(r.Checked > 0, g.Group{
		quiet(about),
		some(m, markedTables, m.markedIn(r), markedAtOnce, func(tables []result.Marked) g.Node {
			return g.Map(tables, m.markedTable)
		}),
	})
}

func restOf(one result.Marked) string { return "rest of " + one.String() }

func (m *Model) markedTable(one result.Marked) g.Node {
	rows, note := one.Rows, ""
	if len(rows) > mostMarkedRows {
		rows = htmlpart.Flagged(rows)
		note = " Only rows with a flagged cell are shown."
	}
	checkedCell := func(text string, check *result.Row) g.Node {
		i := strconv.Itoa(m.indexOf(check))
		return button(text, h.ID("check-"+i), do("open", one.Checks.Name, i), m.ifOpen(check))
	}
	rows = rows[:min(len(rows), mostMarkedRows)]
	counts := g.Textf(" %d checked, %d flagged.%s", one.Checked, one.Flagged, note)
	// The rest of a long table is drawn as its end comes into view.
	rest := m.room(restOf(one), len(rows) > viewRows)
	if rest != nil {
		rows = rows[:viewRows]
	}
	return g.Group{
		h.H3(g.Text(cmp.Or(one.Title, one.File))),
		h.P(h.Class("quiet"), m.placeLink(one.Source), counts),
		h.Div(h.Class("scroller"), h.TabIndex("0"), htmlpart.Marked(one, rows, checkedCell), rest),
	}
}

// ifOpen outlines the cell whose derivation is open, and has the page scroll to it.
func (m *Model) ifOpen(check *result.Row) g.Node {
	return g.If(m.Panel != nil && m.Panel.Row == check, g.Group{h.Aria("expanded", "true"), m.revealed()})
}

// unfold shows enough of the tables to hold a cell.
func (m *Model) unfold(r *result.Report, cell result.ReportCell) {
	holds := func(row result.MarkedRow) bool {
		for _, check := range row.Checks {
			if check == cell.Row {
				return true
			}
		}
		return false
	}
	for i, one := range m.markedIn(r) {
		if slices.ContainsFunc(one.Rows, holds) {
			m.shown.showUpTo(markedTables, i, markedAtOnce)
			m.shown.cameIntoView(restOf(one))
			return
		}
	}
}
