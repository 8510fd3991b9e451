package view

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/plimit/plimit/core/input/setting"
	"github.com/plimit/plimit/core/output/htmlpart"
	"github.com/plimit/plimit/core/output/phrase"
	"github.com/plimit/plimit/core/output/plot"
	"github.com/plimit/plimit/core/output/tabulate"
	"github.com/plimit/plimit/core/result"
)

// firstProblems is how many findings stand under the verdict.
const firstProblems = 2

func results(m *Model) g.Node {
	isReportOpen, isRecheckOnly := m.openReport() != nil, m.Run.IsRecheckOnly()
	missing := slices.DeleteFunc(slices.Clone(m.Run.Settings), func(u setting.Use) bool { return !u.Missing })
	problems := slices.DeleteFunc(slices.Clone(m.Run.Findings), func(f result.Finding) bool {
		// With no results and no questions, any finding may say why.
		isMinor := f.Severity != result.Error && len(m.Run.Tables)+len(m.Run.Questions)+len(m.Run.Reports) > 0
		isMissingSetting := f.File == "" && f.Column != ""
		isMarkedCell := f.Flagged && (isReportOpen || isRecheckOnly)
		return isMinor || f.Asked || isMissingSetting || isMarkedCell
	})
	needed := h.Section(h.ID("needed"), h.Class("box"), h.H2(g.Text("Settings still needed")), settingsForm(missing))
	firstFindings := h.Section(h.ID("problems"), h.Class("box"), h.Aria("label", "First findings"),
		m.findingList(problems[:min(len(problems), firstProblems)]),
		g.If(len(problems) > firstProblems, link("See all findings", do("page", Findings))),
	)
	return g.Group{
		verdict(m),
		questions(m),
		offers(m),
		g.If(len(missing) > 0, needed),
		g.If(len(problems) > 0, firstFindings),
		when(isReportOpen || m.CurrentTable() != nil, func() g.Node {
			return h.Div(h.ID("tables"), g.If(isRecheckOnly, h.Class("tabs")), tableList(m), currentTable(m))
		}),
	}
}

func verdict(m *Model) g.Node {
	if m.Run.IsRecheckOnly() {
		return counts(m)
	}
	status := string(m.Run.Verdict())
	summary := phrase.Summary(m.Run.Results)
	return h.Section(landing(verdictID), h.Aria("label", "Summary"),
		h.Div(h.Class("card verdict "+status), h.Strong(g.Text(status)), h.Span(g.Text(summary))),
		g.Map(m.Run.Headlines, headline),
	)
}

func headline(line result.Headline) g.Node {
	where := line.Where
	if line.HasMargin && line.Value != fmt.Sprintf("%.2f dB", line.MarginDB) {
		where = fmt.Sprintf("%.2f dB margin. %s", line.MarginDB, where)
	}
	index := strconv.Itoa(slices.Index(line.Table.Rows, line.Row))
	return h.Button(h.Type("button"), h.Class("card"), do("headline", line.Table.Name, index),
		h.Span(g.Text(line.Title)),
		h.Strong(g.Text(phrase.HeadlineValue(line))),
		h.Span(g.Text(where)),
	)
}

func statusMark(status result.Status) g.Node {
	word := string(status)
	sign := tabulate.Cell{Status: status}.Marked()
	return h.Span(h.Class("mark "+word), h.Role("img"), h.Aria("label", word), h.Title(word), g.Text(sign))
}

func (m *Model) currentName() string {
	r := m.openReport()
	if r != nil {
		return nameOf(r)
	}
	return m.CurrentTable().Name
}

func tableList(m *Model) g.Node {
	var links, options g.Group
	current := m.currentName()
	for _, section := range result.Sections() {
		var group g.Group
		add := func(name, title string, status result.Status) {
			if group == nil {
				links = append(links, h.H2(g.Text(string(section))))
			}
			bad := status == result.Fail || status == result.Incomplete
			links = append(links, h.Button(h.Type("button"), do("table", name),
				g.If(name == current, h.Aria("current", "true")),
				h.Span(g.Text(title)),
				g.If(bad, statusMark(status)),
			))
			group = append(group, h.Option(h.Value(name),
				g.If(name == current, h.Selected()),
				g.Text(title),
				g.If(bad, g.Textf(" (%s)", status)),
			))
		}
		for _, r := range m.Run.Rechecked() {
			if section == result.Recheck {
				add(nameOf(r), reportTitle(r), reportStatus(r))
			}
		}
		for _, t := range m.Run.Tables {
			if t.Section == section {
				add(t.Name, t.Title, t.Status())
			}
		}
		options = append(options, g.If(group != nil, h.OptGroup(g.Attr("label", string(section)), group)))
	}
	menu := h.Select(h.Aria("label", "Result table"), do("table"), options)
	return h.Nav(h.Aria("label", "Result tables"), h.Div(links), menu)
}

func currentTable(m *Model) g.Node {
	t := m.CurrentTable()
	if m.openReport() != nil {
		return report(m, m.openReport())
	}
	pivoted := t.Pivot != nil && !m.asList
	hasMarks := t.Status() == result.Incomplete || t.Status() == result.Fail
	return h.Section(h.ID("table-"+t.Name), g.If(t.InSentences, h.Class("sentences")),
		h.H2(g.Text(t.Title)),
		quiet(t.About+" Click a number to see how it was derived."),
		tableActions(m, t, pivoted),
		h.Div(h.ID(gridsID), grids(m)),
		g.If(pivoted && hasMarks, quiet(tabulate.Legend)),
		charts(m, t),
	)
}

// charts are drawn as they come into view if the table is long: those of a phone take longer than all its other parts.
func charts(m *Model, t *result.Table) g.Node {
	var figures g.Group
	for i := range t.Charts {
		index := strconv.Itoa(i)
		figures = append(figures, m.onceInView("chart-"+index, len(t.Rows) > viewRows, func() g.Node {
			return g.If(m.chart(i) != "", figure(m.chart(i), do("chart", index)))
		}))
	}
	return figures
}

func tableActions(m *Model, t *result.Table, pivoted bool) g.Node {
	asList := "As a list"
	if t.Entry != nil {
		asList += ", to enter chosen limits"
	}
	hasDetail := slices.ContainsFunc(t.Columns, func(c result.Column) bool { return c.Detail })
	return h.Div(h.Class("actions"),
		searchBox("filter", "Filter", "Filter rows", m.filter),
		g.If(t.Pivot != nil, checkbox(asList, "list", m.asList)),
		g.If(!pivoted && hasDetail, checkbox("All columns", "detail", m.withDetail)),
		button("Copy table", do("copy"), h.Class("push")),
		button("CSV", do("csv")),
	)
}

func figure(svg string, save g.Node) g.Node {
	return h.Figure(h.Div(h.Class("pan"), h.TabIndex("0"), g.Raw(svg)), link("Save SVG", save))
}

func panel(m *Model) g.Node {
	p := m.Panel
	switch {
	case p == nil:
		return nil
	case p.Row != nil:
		return m.rowPanel(p)
	}
	return aside(p.Title, g.Group{
		quiet("This frame may forbid downloads and the clipboard. Select the text, and copy it."),
		h.Textarea(h.ID(TextID), h.ReadOnly(), h.Aria("label", p.Title), g.Text(p.Text)),
	})
}

func (m *Model) rowPanel(p *Panel) g.Node {
	r := m.openReport()
	if r != nil && indexIn(r, p.Row) >= 0 {
		return m.cellPanel(r, indexIn(r, p.Row))
	}
	return aside(cmp.Or(tabulate.Caption(p.Table, p.Row), p.Table.Title), m.derivation(p))
}

func aside(title string, body g.Node) g.Node {
	return h.Aside(h.ID(panelID), h.TabIndex("-1"), h.Aria("label", "Details"),
		h.Div(h.Class("actions"), h.H2(g.Text(title)), button("Close", do("close"), h.Class("push"))),
		body,
	)
}

func (m *Model) derivation(p *Panel) g.Node {
	badge := g.If(p.Row.Status() != "", htmlpart.Badge(p.Row.Status()))
	return g.Group{
		h.P(h.Class("quiet"), badge, g.Text(" "+cmp.Or(p.Row.Reason(), p.Table.Title))),
		when(p.Table.Entry != nil, func() g.Node {
			heading := p.Table.Column(p.Table.Entry.Column).Heading()
			return h.Label(h.Class("entry"), g.Text(heading), entry(p.Table, p.Row))
		}),
		g.If(p.Row.Field != nil, h.Div(h.ID(PictureID), Picture(p))),
		h.H3(g.Text("Derivation")),
		htmlpart.Steps(p.Row.Explain(), m.placeLink),
	}
}

// Picture draws the open row's heat map and, for a pair, its phase curve and slider.
func Picture(p *Panel) g.Node {
	switch {
	case p.Picture == nil && p.Problem == "":
		return quiet("Reading the fields…")
	case p.Picture == nil:
		return quiet("No heat map: " + p.Problem + ".")
	}
	heatMap := figure(plot.HeatMap(p.Picture), do("heat-map"))
	if len(p.Picture.Curve) == 0 {
		return heatMap
	}
	curve := figure(plot.PhaseCurve(p.Picture), do("phase-curve"))
	return g.Group{heatMap, g.If(p.Problem == "", phaseSlider(p)), curve}
}

func phaseSlider(p *Panel) g.Node {
	format := func(v float64) string { return strconv.FormatFloat(v, 'f', -1, 64) }
	last := p.Picture.Curve[len(p.Picture.Curve)-1]
	return h.Label(h.Class("slider"),
		g.Textf("Phase %.4g°", p.Picture.Peak.PhaseDeg),
		h.Input(h.Type("range"), h.ID("phase"),
			h.Min("0"), h.Max(format(last.PhaseDeg)), h.Step(format(p.Picture.Method.PhaseStepDeg)),
			h.Value(format(p.PhaseDeg)), g.Attr("data-typing", "phase")),
	)
}
