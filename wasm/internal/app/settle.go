//go:build js && wasm

package app

import (
	"errors"

	"github.com/plimit/plimit/core/engine"
	"github.com/plimit/plimit/wasm/internal/browser"
	"github.com/plimit/plimit/wasm/view"
)

// with runs fn with the session to itself.
func (a *app) with(fn func(*engine.Session) error) error {
	a.lock.Lock()
	defer a.lock.Unlock()
	_, err := browser.Guard(func() (any, error) { return nil, fn(a.session) })
	return err
}

// change applies one of the user's changes, and returns once the results reflect it.
func (a *app) change(edit func(*engine.Session)) error {
	a.private, a.unsaved = true, true
	return a.apply(func(s *engine.Session) error {
		edit(s)
		return nil
	})
}

func (a *app) apply(fn func(*engine.Session) error) error {
	err := a.with(func(s *engine.Session) error {
		defer a.countChange()
		return fn(s)
	})
	return errors.Join(err, a.settle())
}

func (a *app) countChange() {
	a.changes++
	a.pool.stopped = false
	a.guardLeaving()
}

// withResults is like with, and waits until the results are those of the session as it is.
func (a *app) withResults(fn func(*engine.Session) error) error {
	for {
		upToDate := false
		a.settling.Lock()
		err := a.with(func(s *engine.Session) error {
			upToDate = a.settled == a.changes
			if !upToDate {
				return nil
			}
			return fn(s)
		})
		a.settling.Unlock()
		if upToDate {
			return err
		}
		err = a.settle()
		if err != nil {
			return err
		}
	}
}

// settle reads the pending reports, runs the pending jobs and then the calculations. A change meanwhile has it plan
// again, and keeps what has finished.
func (a *app) settle() error {
	a.settling.Lock()
	defer a.settling.Unlock()
	if a.settled == a.changes {
		return nil
	}
	for a.settled != a.changes {
		a.settled = a.changes
		err := errors.Join(a.readReports(), a.pool.runPending(), a.with(a.refresh))
		if err != nil {
			a.Busy = view.Busy{}
			return err
		}
	}
	a.Busy = view.Busy{}
	a.draw()
	go a.painter.show()
	a.collector.Reset(idleBeforeCollecting)
	return a.keep()
}

func (a *app) refresh(s *engine.Session) error {
	if a.settled == a.changes {
		run, unfinished := s.Results(), len(s.Pending())
		a.Update(s, run, unfinished)
	}
	return nil
}
