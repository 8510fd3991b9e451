//go:build !js

package main

import (
	"fmt"
	"slices"

	"github.com/plimit/plimit/internal/chrome"
)

// tolerance is the most that a psPD may differ between two ways of computing it. The baseline works in float32.
const tolerance = 1e-3

// agree gives the largest relative difference between two runs' psPDs, and fails above the tolerance.
func agree(a, b results) (float64, error) {
	differences, err := a.differences(b)
	if err != nil {
		return 0, err
	}
	worst := slices.Max(differences)
	if worst > tolerance {
		return worst, fmt.Errorf("the psPDs differ by up to %.2g", worst)
	}
	return worst, nil
}

// speed times the phone, beside the baseline if there is one.
func (b *bench) speed(what string, measure func() (timing, error), target, goal float64) error {
	t, err := measure()
	if err != nil {
		return err
	}
	b.table.note(fmt.Sprintf("%s (%s)", what, b.phone), fmt.Sprintf("%.2f s", t.Seconds))
	if b.baseline == "" {
		return nil
	}
	baseline, err := b.baselineOnPhone()
	if err != nil {
		return err
	}
	times := baseline.Seconds / t.Seconds
	b.table.judge(what+": speed beside the baseline", fmt.Sprintf("%.1f× (baseline %.1f s)", times, baseline.Seconds),
		fmt.Sprintf("at least %g×, toward %g×", target, goal), times >= target)
	worst, err := agree(t.Results, baseline.Results)
	if err == nil {
		b.table.judge(what+": psPDs beside the baseline's", fmt.Sprintf("all %d within %.1e", b.phone.rows(), worst), fmt.Sprintf("within %.0e", tolerance), true)
	}
	return err
}

// load reports what the phone's run asks of the browser.
func (b *bench) load() error {
	t, err := b.pageOnPhone()
	if err != nil {
		return err
	}
	b.memory("Wasm memory", t)
	b.table.longestTask("during the run", t.LongestTaskMS)
	return nil
}

func (b *bench) memory(what string, t timing) {
	total := t.WorkersMB + t.PageMB
	b.table.judge(what, fmt.Sprintf("%.0f MB (workers %.0f, page %.0f)", total, t.WorkersMB, t.PageMB), "under 500 MB", total < 500)
}

func (b *bench) bareRead() error {
	page, err := b.pageOnPhone()
	if err != nil {
		return err
	}
	bare, err := median(b.runs, func() (timing, error) {
		return inBrowser(b.server.URL+"/empty", func(tab *chrome.Tab) (timing, error) { return dropAndMeasure(tab, "bareRead", b.phone.folder) })
	})
	if err != nil {
		return err
	}
	b.table.ratio("Page over the browser's bare listing and reading", page, bare, 0)
	b.table.ratio("Page over the browser's bare reading", page, timing{Seconds: bare.Seconds - bare.ListSeconds}, 0)
	return nil
}
