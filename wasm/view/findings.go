package view

import (
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/plimit/plimit/core/engine"
	"github.com/plimit/plimit/core/output/htmlpart"
	"github.com/plimit/plimit/core/result"
)

const findingsAtOnce = 100

func findings(m *Model) g.Node {
	return h.Section(h.Class("narrow"), h.H2(g.Text("Findings")),
		g.If(len(m.Run.Findings) == 0, h.P(g.Text("There are none."))),
		some(m, Findings, m.Run.Findings, findingsAtOnce, m.findingList))
}

func (m *Model) findingList(list []result.Finding) g.Node {
	return h.Ul(h.Class("findings"), g.Map(list, m.finding))
}

func (m *Model) finding(f result.Finding) g.Node {
	badge := htmlpart.Badge(f.Severity)
	remedy := g.If(f.Remedy != "", h.P(h.Class("quiet"), g.Text(f.Remedy)))
	if f.Asked {
		badge = h.Span(h.Class("badge incomplete"), g.Text("question"))
		remedy = button("Answer it", h.Class("link"), do("question", strconv.Itoa(m.questionOf(f))))
	}
	e := m.reportEntry(f.File)
	if e != nil && e.Report.Role == engine.LeaveAside && !e.Report.IsChosen && !e.Ignored {
		remedy = h.Div(h.Class("actions"), roleButtons(e))
	}
	a, ok := m.Answers.Noted(f)
	if ok {
		f.Message = a.About + ": " + a.Says + ", as answered in " + a.Origin() + "."
	}
	where := when(f.File != "", func() g.Node { return m.placeLink(f.Source) })
	return h.Li(badge, h.Div(where, h.P(g.Text(f.Message)), remedy))
}

// questionOf gives the index of the question that a finding stands for. One that is raised in several places is
// asked only at the first.
func (m *Model) questionOf(f result.Finding) int {
	nearest := slices.IndexFunc(m.Run.Questions, func(q result.Question) bool {
		return q.Text == f.Message && q.Source == f.Source
	})
	if nearest < 0 {
		nearest = slices.IndexFunc(m.Run.Questions, func(q result.Question) bool { return q.Text == f.Message })
	}
	return max(nearest, 0)
}
