package view_test

import (
	"strings"
	"testing"

	"github.com/plimit/plimit/core/engine"
	"github.com/plimit/plimit/core/fields/fieldname"
	"github.com/plimit/plimit/core/output/outputtest"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/wasm/view"
)

// modelOf has a table of one failing row for each name.
func modelOf(names ...string) *view.Model {
	m := view.NewModel()
	m.Files = []*engine.Entry{{}}
	for _, name := range names {
		outputtest.Add(m.Run.Results, outputtest.Row("B2", "", 20, result.Fail)).Name = name
	}
	return &m
}

func wantOpen(t *testing.T, m *view.Model, section string) {
	t.Helper()
	page := draw(t, m)
	if !strings.Contains(page, `id="table-`+section+`"`) {
		t.Errorf("%s is not open in\n%s", section, page)
	}
}

func TestTheMostImportantTableOpensUntilOneIsChosen(t *testing.T) {
	m := modelOf("a", "b", "c")
	wantOpen(t, m, "c")
	m.Run.Table("a").Importance = 1
	m.Run.Table("b").Importance = 2
	wantOpen(t, m, "b")
	m.Navigate("table", "a", "")
	wantOpen(t, m, "a")
}

func TestMarkedTablesGiveWayToLimitsUnlessACellIsFlagged(t *testing.T) {
	m := modelOf("checks", "limits")
	m.Run.Marked = []result.Marked{{Checks: m.Run.Table("checks"), Checked: 1}}
	m.Run.OwnTables = &result.Report{Checked: 1}
	wantOpen(t, m, "marked")
	m.Run.Table("limits").Limits = &result.Limits{}
	wantOpen(t, m, "limits")
	m.Run.OwnTables.Flagged = 1
	m.Run.OwnTables.Cells = []result.ReportCell{{Status: result.Fail, Flag: &result.Flag{}}}
	wantOpen(t, m, "marked")
	m.Navigate("table", "checks", "")
	wantOpen(t, m, "checks")
	m.Navigate("table", "limits", "")
	m.Navigate("headline", `["checks","0"]`, "")
	wantOpen(t, m, "marked")
}

func TestAPanelGivesItsRowsReasonAndTheFocusBack(t *testing.T) {
	m := modelOf("a")
	table := m.Run.Table("a")
	table.Set(table.Rows[0], "reason", result.Text("it is too high"))
	opened := m.Navigate("open", `["a","0"]`, "row-0")
	if opened.Focus != "panel" || !strings.Contains(draw(t, m), "fail</span> it is too high") {
		t.Errorf("the focus is on %q in\n%s", opened.Focus, draw(t, m))
	}
	closed := m.Navigate("close", "", "")
	if closed.Focus != "row-0" || m.Panel != nil {
		t.Errorf("the focus is on %q, and the panel is %v", closed.Focus, m.Panel)
	}
	if m.Navigate("export", "json", "") != nil {
		t.Error("an export is taken for a change of view")
	}
}

func TestEachPartOfAFieldsNameHasItsOwnInput(t *testing.T) {
	s := engine.New(engine.Host{})
	entry := &engine.Entry{}
	entry.Path = "e.fld"
	name := fieldname.Blank()
	name.Band, name.Beam, name.DistanceMM = "n261", 7, 2.5
	m := view.NewModel()
	m.Update(s, s.Results(), 0)
	m.Fields = []view.FieldFile{{Entry: entry, Name: name}}
	m.Page = view.Inputs
	page := draw(t, &m)
	for heading, value := range map[string]string{
		"Band": "n261", "Module": "", "Beam": "7", "Port": "", "Channel": "", "Surface": "",
		"Distance (mm)": "2.5", "Plane of a volume": "",
	} {
		want := `value="` + value + `" aria-label="` + heading + ` of e.fld"`
		if !strings.Contains(page, want) {
			t.Errorf("no %s in\n%s", want, page)
		}
	}
}
