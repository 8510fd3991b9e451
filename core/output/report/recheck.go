package report

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/plimit/plimit/core/engine"
	"github.com/plimit/plimit/core/output/letter"
	"github.com/plimit/plimit/core/output/phrase"
	"github.com/plimit/plimit/core/result"
)

// recheckOnly takes the place of a filing's parts where there is nothing but finished reports.
func recheckOnly(s *engine.Session, run *engine.Run) g.Node {
	var counts [][]string
	for _, r := range run.Reports {
		counts = append(counts, []string{
			r.File, strconv.Itoa(r.Checked), strconv.Itoa(r.Flagged), strconv.Itoa(r.Unchecked),
		})
	}
	nodes := g.Group{
		plain([]string{"Report", "Cells checked", "Flagged", "Not checked"}, counts),
		g.Map(run.Findings, func(f result.Finding) g.Node {
			return g.If(f.Refused, h.P(h.Class("incomplete"), g.Text(phrase.Where(f)+f.Message+".")))
		}),
		h.P(g.Text(phrase.MarkMeans)),
		questions(run),
		g.Map(run.Rechecked(), flagsAndGaps),
		h.H2(g.Text("What was checked")),
	}
	for _, t := range run.Tables {
		if t.Summarises != "" {
			nodes = append(nodes, table(s, t))
		}
	}
	for _, m := range run.Marked {
		if m.Flagged > 0 {
			nodes = append(nodes, flaggedTable(m))
		}
	}
	return nodes
}

func flagsAndGaps(r *result.Report) g.Node {
	line := func(text string) g.Node { return h.Div(g.Text(text)) }
	flags := g.Map(r.Flags(), func(cell result.ReportCell) g.Node {
		lines := letter.Query(r, cell)
		return h.Li(h.Strong(g.Text(lines[0])), g.Map(lines[1:], line))
	})
	var gaps [][]string
	for _, gap := range phrase.Gaps(r) {
		gaps = append(gaps, []string{gap.Place, gap.Text})
	}
	return g.Group{
		g.If(r.Flagged > 0, g.Group{h.H2(g.Text("Flags in " + r.File)), h.Ol(h.Class("flags"), flags)}),
		g.If(gaps != nil, g.Group{h.H2(g.Text("Not checked in " + r.File)), plain([]string{"Where", "Why"}, gaps)}),
	}
}
