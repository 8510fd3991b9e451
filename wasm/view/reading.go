package view

import (
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/plimit/plimit/core/result"
)

// reading is where the user is in the open report.
type reading struct {
	// page is 0 until one is chosen. zoom counts steps from the width of the pane.
	page, zoom int
	everyPage  bool
	// flag is the number of the flag opened last, from 1. moves counts the reasons to scroll to a cell.
	flag, moves int
}

// nameOf is what stands for a report in the list of tables.
func nameOf(r *result.Report) string {
	if r.File == "" {
		return markedTables
	}
	return markedTables + ":" + r.File
}

// ShowReport opens a file's recheck, as soon as it has one.
func (m *Model) ShowReport(file string) {
	m.goTo(Results)
	m.tableState = tableState{Table: nameOf(&result.Report{File: file})}
}

// openReport gives the report, or the user's own marked tables, if the results show that and no result table. Unless
// the user has chosen, flags matter most, then limits, then checked cells.
func (m *Model) openReport() *result.Report {
	all := m.Run.Rechecked()
	chosen := slices.IndexFunc(all, func(r *result.Report) bool { return nameOf(r) == m.Table })
	flagged := slices.IndexFunc(all, func(r *result.Report) bool { return r.Flagged > 0 })
	hasLimits := slices.ContainsFunc(m.Run.Tables, func(t *result.Table) bool { return t.Limits != nil })
	switch {
	case chosen >= 0:
		return all[chosen]
	case len(all) == 0 || m.Run.Table(m.Table) != nil:
		return nil
	case flagged >= 0:
		return all[flagged]
	case hasLimits:
		return nil
	}
	return all[0]
}

// showsPaper reports whether a page of a PDF is in view. The panel is then drawn beside it.
func (m *Model) showsPaper() bool {
	r := m.openReport()
	if m.Page != Results || r == nil || len(r.Pages) == 0 {
		return false
	}
	_, isAtHand := m.Paper(r.File, 1)
	return isAtHand
}

// revealed has the page scroll to an element, once for each move.
func (m *Model) revealed() g.Node { return h.Data("reveal", m.Table+strconv.Itoa(m.reading.moves)) }

func indexIn(r *result.Report, row *result.Row) int {
	return slices.IndexFunc(r.Cells, func(cell result.ReportCell) bool { return cell.Row == row })
}

// holderOf gives the report with a row of the checks or, without such a row, the first.
func (m *Model) holderOf(checks *result.Table, index int) *result.Report {
	all := m.Run.Rechecked()
	holds := func(r *result.Report) bool {
		return 0 <= index && index < len(checks.Rows) && indexIn(r, checks.Rows[index]) >= 0
	}
	return all[max(0, slices.IndexFunc(all, holds))]
}

// leaf answers the actions that turn or zoom the page, and reports whether this is one.
func (m *Model) leaf(action, with, value string) bool {
	r := m.openReport()
	switch action {
	case "turn":
		if r != nil {
			m.turnTo(m.neighbour(r, number(with)))
		}
	case "turn-to":
		m.turnTo(number(with + value))
	case "skip-unmarked":
		m.reading.everyPage = value != "true"
	case "zoom":
		m.reading.zoom = min(max(m.reading.zoom+number(with), -fitsWidth), len(zoomPercents)-1-fitsWidth)
		m.reading.moves++
	default:
		return false
	}
	return true
}

func (m *Model) turnTo(page int) {
	if page > 0 {
		m.reading.page, m.Panel = page, nil
	}
}

// turnToReport keeps the zoom, and the place in a report that is open already.
func (m *Model) turnToReport(r *result.Report) {
	if r != m.openReport() {
		m.tableState = tableState{Table: nameOf(r), reading: reading{zoom: m.reading.zoom, moves: m.reading.moves}}
		m.shown = extent{}
	}
	m.Page = Results
}

// openCell turns to a cell, if there is such a cell, and opens its derivation.
func (m *Model) openCell(r *result.Report, i int, opener string) (focus string) {
	if r == nil || i < 0 || i >= len(r.Cells) {
		return ""
	}
	cell := r.Cells[i]
	m.turnToReport(r)
	m.reading.page = cell.Page
	m.reading.moves++
	if i < r.Flagged {
		m.reading.flag = i + 1
		m.shown.showUpTo(flagsID, i, flagsAtOnce)
	}
	if !m.showsPaper() {
		m.unfold(r, cell)
	}
	m.Panel = &Panel{Table: cell.Table, Row: cell.Row, opener: opener}
	return panelID
}

func (m *Model) hasFlags() bool {
	return slices.ContainsFunc(m.Run.Rechecked(), func(r *result.Report) bool { return r.Flagged > 0 })
}

// stepFlag goes on from the flag opened last, by 1 or −1, through all the reports and round again.
func (m *Model) stepFlag(step int) (focus string) {
	r, all := m.openReport(), m.Run.Rechecked()
	if r == nil || !m.hasFlags() {
		return ""
	}
	at := m.reading.flag - 1
	isPastEnd := at >= 0 && (at+step < 0 || at+step >= r.Flagged)
	for isPastEnd || r.Flagged == 0 {
		r = all[(slices.Index(all, r)+step+len(all))%len(all)]
		at, isPastEnd = -1, false
	}
	if at < 0 && step < 0 {
		at = r.Flagged
	}
	return m.openCell(r, at+step, "flag-"+strconv.Itoa(at+step))
}

// showPlace opens a report at a line: at its gravest cell, or else at its page.
func (m *Model) showPlace(at result.Source, page int) (focus string) {
	r := m.Run.RecheckOf(at.File)
	i := slices.IndexFunc(r.Cells, func(cell result.ReportCell) bool { return cell.Source == at })
	if i >= 0 {
		return m.openCell(r, i, verdictID)
	}
	m.turnToReport(r)
	m.turnTo(page)
	return "page-menu"
}
