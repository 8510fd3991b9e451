package view

import (
	"encoding/json"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/plimit/plimit/core/engine"
	"github.com/plimit/plimit/core/input/sheet"
)

// Paper gives the attributes that have a div show one page of a PDF, counted from 1. The div needs a position other
// than static, and the page's aspect ratio. site/js/papers.js paints the page over all of it, behind its positioned
// children, whenever it is near the screen.
//
// isAtHand is false if the file is no PDF, or came in a saved project, which does not hold its bytes.
func (m *Model) Paper(file string, page int) (attributes g.Node, isAtHand bool) {
	e := m.reportEntry(file)
	if e == nil || e.Report.Format != sheet.PDF || !e.Report.IsLoaded {
		return nil, false
	}
	where, _ := json.Marshal(e.File) // it is plain data
	return g.Group{h.Data("paper", string(where)), h.Data("page", strconv.Itoa(page))}, true
}

// unreadReports offers to go on with a report whose reading was cancelled.
func (m *Model) unreadReports() g.Node {
	i := slices.IndexFunc(m.Files, (*engine.Entry).AwaitsReading)
	if i < 0 {
		return nil
	}
	return strip("warning", m.Files[i].Path+" was not read.", button("Resume", do("resume")))
}
