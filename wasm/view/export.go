package view

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/plimit/plimit/core/engine"
	"github.com/plimit/plimit/core/output/phrase"
	"github.com/plimit/plimit/core/result"
)

func takeAway(m *Model) g.Node {
	return h.Section(h.Class("narrow"),
		h.H2(g.Text("Take the results away")),
		resultExports(m),
		h.H2(g.Text("Device details for the report")),
		settingsForm(m.Run.Details),
		h.H2(g.Text("Project")),
		projectExports(m),
	)
}

// offer is a control, with what it does beside it.
func offer(control g.Node, text string) g.Node { return g.Group{h.Div(control), h.P(g.Text(text))} }

func resultExports(m *Model) g.Node {
	return h.Div(h.Class("exports"),
		offer(button("Report", do("export", "report"), h.Class("primary")),
			"One HTML file in the order of a filing. Open it, and print it to PDF on A4 or Letter."),
		g.Map(m.Run.Rechecked(), flagExports),
		offer(button("Workbook", do("export", "workbook")), "XLSX, a sheet per table."),
		offer(button("JSON", do("export", "json")), "As the command line prints it."),
		g.If(len(m.Answers.All) > 0, offer(downloadAnswers(), "One CSV file. "+answersAdvice)),
		offer(button("Everything", do("export", "all")),
			"A zip of these, with a CSV per table, the plots as SVG, and the project."),
	)
}

func flagExports(r *result.Report) g.Node {
	text := "The flags in " + phrase.ReportName(r) + ", with their places, as text for a letter to the lab."
	return g.If(r.Flagged > 0, offer(button("Flags", do("flags-text", r.File)), text))
}

func projectExports(m *Model) g.Node {
	save := offer(button("Save project", do("export", "project")),
		"Tables, settings, edits and computed psPDs in one small file. "+
			"Drop it on the page to reopen it, without the fields.")
	compare := offer(picker("Compare with…", "compare", h.Accept(engine.ProjectExtension)),
		"A saved project: which limits moved, and by how much.")
	endComparison := offer(button("End comparison", do("end-comparison")), "Takes the comparison out of the results.")
	keep := offer(checkbox("Keep in this browser", "keep", m.Kept),
		"Stores the project, unencrypted, in this browser until you turn this off. "+
			"Otherwise none of your data is stored.")
	offline := offer(button("Download offline copy", do("offline")),
		"Plimit itself as one file, which works with no network. It holds none of your data.")
	return h.Div(h.Class("exports"),
		save,
		compare,
		g.If(m.Run.HasSection(result.Compare), endComparison),
		g.If(!m.Sandboxed, g.Group{keep, offline}),
	)
}
