//go:build js && wasm

package app

import (
	"io"
	"strings"
	"sync"
	"time"

	"github.com/plimit/plimit/core/engine"
	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/wasm/view"
)

const (
	// idleBeforeRehearsal lets the page finish starting, and a user who has files ready drop them.
	idleBeforeRehearsal = 1500 * time.Millisecond
	// rehearsalRows is enough for the browser to optimise the functions that run for each row.
	rehearsalRows = 600
)

// rehearseIfIdle uses the time while a user looks at the empty page.
func (a *app) rehearseIfIdle() {
	time.AfterFunc(idleBeforeRehearsal, func() {
		if a.changes == 0 {
			rehearse()
		}
	})
}

// rehearse rechecks a made-up table, and draws it to nowhere. The browser compiles a function when it is first called,
// which would otherwise double the time to check the first report.
var rehearse = sync.OnceFunc(func() {
	const header = "Band|Power (dBm)|Tune-up (dBm)|Factor|Duty (%)|Duty factor|Measured (W/kg)|Reported (W/kg)"
	const row = "WLAN 2.4 GHz|17.00|18.00|1.259|95.0|1.053|0.500|0.663"
	table := sheet.Sheet{KnowsSpans: true, Papers: []sheet.Paper{{WidthPt: 1, HeightPt: 1}}}
	for i := range rehearsalRows {
		table.Rows = append(table.Rows, sheet.Row{Line: i + 1, Page: 1, Cells: strings.Split(row, "|")})
	}
	table.Rows[0].Cells = strings.Split(header, "|")

	// No failure here matters: a report would show it.
	packed, _ := sheet.Pack(table)
	s := engine.New(engine.Host{})
	_, _ = s.Add([]engine.Input{engine.Text("rehearsal.pdf", "%PDF-")})
	for _, task := range s.PendingReports() {
		task.Finish(sheet.Unpack(packed))
	}
	m := view.NewModel()
	m.Update(s, s.Results(), 0)
	_ = view.Page(&m).Render(io.Discard)
})
