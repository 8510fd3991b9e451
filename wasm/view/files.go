package view

import (
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/plimit/plimit/core/engine"
	"github.com/plimit/plimit/core/input/ledger"
	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/output/phrase"
	"github.com/plimit/plimit/core/result"
)

const (
	filesAtOnce    = 100
	previewsAtOnce = 6
	previewRows    = 16
	previewColumns = 26
)

func files(m *Model) g.Node {
	if len(m.Files) == 0 {
		return h.P(g.Text("There are none yet. Limits need a codebook and a validation table beside the fields."))
	}
	heads := []string{"File", "Read as", "Used", "Set aside", "In question", "Actions"}
	return g.Group{
		h.P(h.Class("quiet"), g.Text("The counts are of cells with a number in them.")),
		some(m, filesID, m.Files, filesAtOnce, func(entries []*engine.Entry) g.Node {
			return plainTable(heads, g.Map(entries, m.fileRows))
		}),
	}
}

func (m *Model) fileRows(e *engine.Entry) g.Node {
	verb := "Remove"
	if len(e.Sheets) > 1 {
		verb = "Remove workbook"
	}
	remove := button(verb, h.Class("link"), do("remove", e.Path), h.Aria("label", verb+" "+e.Path))
	if len(e.Sheets) == 0 {
		text, class := unread(e)
		roles := when(e.Report != nil && !e.Ignored, func() g.Node { return roleButtons(e) })
		return h.Tr(h.Td(g.Text(e.Path)), h.Td(h.ColSpan("4"), h.Class("wraps "+class), g.Text(text)),
			h.Td(h.Div(h.Class("actions"), roles, remove)))
	}
	var rows g.Group
	for i := range e.Sheets {
		s := m.given(e.Sheets[i].File)
		text, class := s.readAs()
		rows = append(rows, h.Tr(
			h.Td(g.Text(s.File), g.If(e.Edited, g.Text(" (edited)"))),
			h.Td(h.Class("prose "+class), h.Title(text), g.Text(text)),
			countCell(s, ledger.Used), countCell(s, ledger.SetAside), countCell(s, ledger.InQuestion),
			h.Td(openSheet(s), g.If(i == 0, remove))))
	}
	return rows
}

func openSheet(s *givenSheet) g.Node {
	const text = "View, edit or map"
	return button(text, h.Class("link"), do("source", s.File, "0"), h.Aria("label", text+" "+s.File))
}

func countCell(s *givenSheet, fate ledger.Fate) g.Node {
	class := "number"
	switch {
	case s.count(fate) == 0:
		class += " quiet"
	case fate == ledger.InQuestion:
		class += " incomplete"
	}
	return h.Td(h.Class(class), g.Text(strconv.Itoa(s.count(fate))))
}

// unread says why a file gave no sheet, and how that should look.
func unread(e *engine.Entry) (text, class string) {
	switch {
	case e.Report != nil && e.Report.Problem != "":
		return "Not read: " + e.Report.Problem, string(result.Error)
	case e.Report != nil:
		return "A finished report. " + roleOf(e), ""
	case len(e.Findings) == 0:
		return "Set aside", "quiet"
	}
	f := e.Findings[0]
	if f.Severity == result.Note {
		return "Set aside: " + strings.TrimSuffix(f.Message, "; it is left out"), "quiet"
	}
	return f.Message, string(f.Severity)
}

// readAs says what a sheet was read as, and how that should look.
func (s *givenSheet) readAs() (text, class string) {
	var kinds []string
	rows := 0
	for _, t := range s.tables {
		if t.Kind == nil {
			kinds, class = append(kinds, "not understood"), string(result.Incomplete)
		} else {
			kinds, rows = append(kinds, t.Kind.Title), rows+len(t.Body)
		}
	}
	slices.Sort(kinds)
	text = strings.Join(slices.Compact(kinds), "; ")
	switch {
	case s.entry.Ignored:
		return "Set aside, as the column mapping says", "quiet"
	case rows > 0:
		return text + ", " + phrase.Plural(rows, "row"), class
	case kinds != nil:
		return text, class
	case s.count(ledger.InQuestion)+s.count(ledger.Unaccounted) > 0:
		return "No table found", string(result.Incomplete)
	case s.count(ledger.Used) > 0:
		return "Conditions of other tables", ""
	}
	return "Set aside", "quiet"
}

// previews draws the start of each sheet with its marks: first those in question, last those that hold no table.
func previews(m *Model) g.Node {
	var sheets []*givenSheet
	for _, e := range m.Files {
		for _, one := range e.Sheets {
			s := m.given(one.File)
			isAnswers := len(s.tables) == 1 && s.tables[0].Kind == table.AnswerKind
			if len(s.Rows) > 0 && !isAnswers {
				sheets = append(sheets, s)
			}
		}
	}
	if sheets == nil {
		return nil
	}
	slices.SortStableFunc(sheets, func(a, b *givenSheet) int { return a.previewRank() - b.previewRank() })
	return h.Section(h.ID("given"), h.Div(h.Class("actions"), h.H2(g.Text("As given")), legend(nil)),
		some(m, "given", sheets, previewsAtOnce, func(shown []*givenSheet) g.Node {
			return g.Map(shown, (*givenSheet).preview)
		}))
}

func (s *givenSheet) previewRank() int {
	switch {
	case s.count(ledger.InQuestion)+s.count(ledger.Unaccounted) > 0:
		return 0
	case len(s.tables) > 0:
		return 1
	}
	return 2
}

func (s *givenSheet) preview() g.Node {
	rows := s.Rows[:min(len(s.Rows), previewRows)]
	w := window{givenSheet: s, rows: rows, columns: s.firstColumns(rows, previewColumns), mark: s.mark}
	var shown g.Node
	if len(rows) < len(s.Rows) || len(s.firstColumns(rows, previewColumns+1)) > previewColumns {
		last := sheet.Place{Line: rows[len(rows)-1].Line, Column: len(w.columns) - 1}
		shown = h.Span(h.Class("quiet"), g.Textf("Up to %s, of %s.", cellName(last), phrase.Plural(len(s.Rows), "row")))
	}
	return h.Div(h.Class("preview"),
		h.Div(h.Class("actions"), sheetTitle(h.H3, s), shown, openSheet(s)),
		w.draw("The start of "+s.File))
}
