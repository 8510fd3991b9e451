package view

import (
	"fmt"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/plimit/plimit/core/result"
)

// zoomPercents are widths of the page, against that of its pane.
var zoomPercents = []int{50, 75, 100, 150, 200, 300, 400}

// fitsWidth is the index of 100 %.
const fitsWidth = 2

// pageMarks counts the cells of one page.
type pageMarks struct{ checked, flagged, unchecked int }

// marksByPage counts from 0, for page 1.
func marksByPage(r *result.Report) []pageMarks {
	pages := make([]pageMarks, len(r.Pages))
	for _, cell := range r.Cells {
		if cell.Page < 1 || cell.Page > len(pages) {
			continue
		}
		page := &pages[cell.Page-1]
		switch cell.Status {
		case result.Incomplete:
			page.unchecked++
		case result.Fail:
			page.flagged++
			page.checked++
		default:
			page.checked++
		}
	}
	return pages
}

// pageNumber is that of the page in view: at first, the page of the gravest cell.
func (m *Model) pageNumber(r *result.Report) int {
	page := m.reading.page
	if page == 0 && len(r.Cells) > 0 {
		page = r.Cells[0].Page
	}
	return min(max(page, 1), len(r.Pages))
}

// neighbour gives the page that a step of 1 or −1 leads to, or 0 if there is none.
func (m *Model) neighbour(r *result.Report, step int) int {
	marks := marksByPage(r)
	for page := m.pageNumber(r) + step; 1 <= page && page <= len(r.Pages); page += step {
		isMarked := marks[page-1] != pageMarks{} || r.Pages[page-1].Unread != ""
		if isMarked || m.reading.everyPage || len(r.Cells) == 0 {
			return page
		}
	}
	return 0
}

// pageOf draws one page of a PDF under its marks.
func (m *Model) pageOf(r *result.Report) g.Node {
	number := m.pageNumber(r)
	page := r.Pages[number-1]
	paper, _ := m.Paper(r.File, number) // showsPaper has found it at hand
	size := fmt.Sprintf("width:%d%%;aspect-ratio:%g/%g",
		zoomPercents[fitsWidth+m.reading.zoom], page.WidthPt, page.HeightPt)
	var marks g.Group
	for i, cell := range r.Cells {
		if cell.Page == number {
			marks = append(marks, m.markOn(page, r, i))
		}
	}
	label := fmt.Sprintf("Page %d of %d", number, len(r.Pages))
	return h.Div(h.ID("leaf"),
		m.pageActions(r),
		g.If(page.Unread != "", strip("warning", "This page was not read in full: "+page.Unread+".")),
		// Each page has an id of its own, and so starts at its top.
		h.Div(h.ID("page-"+strconv.Itoa(number)), h.Class("scroller"), h.TabIndex("0"),
			h.Role("group"), h.Aria("label", label),
			h.Div(h.Class("paper"), paper, h.Style(size), marks)),
	)
}

func (m *Model) markOn(page result.ReportPage, r *result.Report, i int) g.Node {
	cell, index := r.Cells[i], strconv.Itoa(i)
	const percent = 100
	across, down := percent/page.WidthPt, percent/page.HeightPt
	place := fmt.Sprintf("left:%.2f%%;top:%.2f%%;width:%.2f%%;height:%.2f%%",
		cell.Left*across, cell.Top*down, (cell.Right-cell.Left)*across, (cell.Bottom-cell.Top)*down)
	label := cellTitle(r, i)
	if cell.Sentence != "" {
		label += ", " + cell.Sentence
	}
	isFirstShown := i == 0 && m.reading.page == 0
	return h.Button(h.Type("button"), h.ID("mark-"+index), h.Class("is-"+string(cell.Status)), h.Style(place),
		do("mark", index), h.Title(label),
		g.If(cell.Status == result.Fail, h.Data("flag", strconv.Itoa(i+1))),
		g.If(isFirstShown, m.revealed()),
		m.ifOpen(cell.Row),
	)
}

func (m *Model) pageActions(r *result.Report) g.Node {
	// A button that leads nowhere stays enabled for the keyboard, which would else lose its place.
	sign := func(text, label, action string, with int, leadsOn bool) g.Node {
		return button(text, h.Aria("label", label), h.Title(label), do(action, strconv.Itoa(with)),
			g.If(!leadsOn, h.Aria("disabled", "true")))
	}
	zoom := fitsWidth + m.reading.zoom
	return h.Div(h.Class("actions"),
		sign("‹", "Previous page", "turn", -1, m.neighbour(r, -1) > 0),
		m.pageMenu(r),
		sign("›", "Next page", "turn", 1, m.neighbour(r, 1) > 0),
		checkbox("Skip unmarked", "skip-unmarked", !m.reading.everyPage),
		h.P(h.Class("legend push"),
			h.Span(h.Class("is-pass"), g.Text("checked")),
			h.Span(h.Class("is-fail"), g.Text("flagged")),
			h.Span(h.Class("is-incomplete"), g.Text("not checked")),
		),
		sign("−", "Zoom out", "zoom", -1, zoom > 0),
		sign("+", "Zoom in", "zoom", 1, zoom < len(zoomPercents)-1),
	)
}

// pageMenu starts each entry with its number, so that typing one finds it.
func (m *Model) pageMenu(r *result.Report) g.Node {
	var options g.Group
	for i, marks := range marksByPage(r) {
		text := fmt.Sprintf("%d of %d", i+1, len(r.Pages))
		add := func(count int, format string) {
			if count > 0 {
				text += fmt.Sprintf(format, count)
			}
		}
		add(marks.flagged, " · ✗ %d flagged")
		add(marks.checked, " · %d checked")
		add(marks.unchecked, " · %d not checked")
		if r.Pages[i].Unread != "" {
			text += " · unread"
		}
		options = append(options,
			h.Option(h.Value(strconv.Itoa(i+1)), g.If(i+1 == m.pageNumber(r), h.Selected()), g.Text(text)))
	}
	return h.Select(h.ID("page-menu"), h.Aria("label", "Page"), do("turn-to"), options)
}

// pageAt gives the page of a line of a PDF, and 0 for a Word file. It fails for a file that the editor can show.
func (m *Model) pageAt(at result.Source) (page int, isOfReport bool) {
	e := m.reportEntry(at.File)
	if e == nil || e.Report.Sheet == nil || e.Sheets != nil {
		return 0, false
	}
	i, found := e.Report.Sheet.Find(at.Line)
	if found {
		page = e.Report.Sheet.Rows[i].Page
	}
	return page, slices.ContainsFunc(m.Run.Reports, func(r result.Report) bool { return r.File == at.File })
}

// placeLink is a sourceLink that names the page of a PDF, whose lines mean nothing to its reader.
func (m *Model) placeLink(at result.Source) g.Node {
	page, _ := m.pageAt(at)
	if page == 0 {
		return sourceLink(at)
	}
	return link(fmt.Sprintf("%s, page %d", at.File, page), do("source", at.File, strconv.Itoa(at.Line)))
}
