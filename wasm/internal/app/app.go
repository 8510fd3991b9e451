//go:build js && wasm

// Package app is the page's behaviour: it keeps the session, answers the user's actions and draws the views.
package app

import (
	"runtime"
	"runtime/debug"
	"sync"
	"time"

	"github.com/plimit/plimit/core/engine"
	"github.com/plimit/plimit/wasm/internal/browser"
	"github.com/plimit/plimit/wasm/view"
)

const (
	// gcPercent spends some memory on fewer collections.
	gcPercent = 300
	// The last results' garbage is collected while the user looks at the new ones, so that the next change need not
	// wait for that, or for more memory.
	idleBeforeCollecting = 400 * time.Millisecond
)

type app struct {
	page page
	view.Model

	// lock guards session, and is never held while workers run. Views read only the Model.
	lock     sync.Mutex
	session  *engine.Session
	previous *engine.Session
	// settling lets one goroutine at a time bring the results up to date; changes counts the reasons to.
	settling         sync.Mutex
	changes, settled int
	pool             pool
	collector        *time.Timer
	painter          painter
	// cancels counts the clicks on Cancel, which tell a worker that was ended from one that failed.
	cancels int

	// unsaved is set once the user has work that would be lost, and private once the session holds anything of
	// the user's.
	unsaved, private bool
	// stored is set while the browser's storage holds the project, as it was after storedChanges changes.
	stored        bool
	storedChanges int

	// projects counts those that have been open.
	projects int

	urlSettings []assignment
}

// Start gives the bridge the functions that the page calls: those of ProgramCalls in site/js/types.d.ts.
func Start(bridge browser.Value) {
	debug.SetGCPercent(gcPercent)
	a := &app{page: page{bridge}, Model: view.NewModel()}
	a.collector = time.AfterFunc(idleBeforeCollecting, runtime.GC)
	a.collector.Stop()
	a.pool.app = a
	a.painter.app = a
	a.session = engine.New(a.host())
	bridge.Set("act", browser.Async(func(args []browser.Value) (any, error) {
		a.report(a.act(args[0].String(), args[1].String(), args[2].String()))
		return nil, nil
	}))
	bridge.Set("receive", browser.Async(func(args []browser.Value) (any, error) {
		a.report(a.receive(args[0].String(), inputsOf(args[1])))
		return nil, nil
	}))
	bridge.Set("warm", browser.Async(func([]browser.Value) (any, error) {
		a.pool.start()
		a.rehearseIfIdle()
		return nil, a.with(func(s *engine.Session) error {
			s.Prepare()
			return nil
		})
	}))
	bridge.Set("blobOf", browser.Async(a.blobOfPaper))
	bridge.Set("api", browser.Async(a.api))
	bridge.Set("jobsRun", browser.Async(func([]browser.Value) (any, error) { return a.pool.jobsRun, nil }))
	bridge.Set("start", browser.Async(func(args []browser.Value) (any, error) {
		a.report(a.open(args[0]))
		return nil, nil
	}))
}

func (a *app) host() engine.Host {
	return engine.Host{ReadWorkbook: a.readWorkbook, ReadHTML: a.readHTML, Decode: a.decode}
}
