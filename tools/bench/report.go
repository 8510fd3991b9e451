//go:build !js

package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/plimit/plimit/internal/chrome"
	"github.com/plimit/plimit/internal/testreport"
)

const (
	reportPages = 80
	// idleBeforeDrop lets a first visit fill the offline cache, which would otherwise share the cores with the reading.
	idleBeforeDrop = 3 * time.Second
)

// reportFile has Chromium print a dense report, unless the work folder has it already.
func (b *bench) reportFile(pages int) (string, error) {
	folder, err := filepath.Abs(cmp.Or(b.work, b.scratch))
	if err != nil {
		return "", err
	}
	path := filepath.Join(folder, fmt.Sprintf("report-%d.pdf", pages))
	_, err = os.Stat(path)
	if err == nil {
		return path, nil
	}
	pdf, err := chrome.Print(testreport.DenseHTML(pages))
	if err != nil {
		return "", err
	}
	return path, cmp.Or(os.MkdirAll(folder, 0o777), os.WriteFile(path, pdf, 0o666))
}

// timeRecheck drops a report on the page. It refuses a run that was fast because it checked too little.
func (b *bench) timeRecheck(address string, pages, runs int) (timing, error) {
	path, err := b.reportFile(pages)
	if err != nil {
		return timing{}, err
	}
	t, err := median(runs, func() (timing, error) {
		return inBrowser(address, func(tab *chrome.Tab) (timing, error) {
			time.Sleep(idleBeforeDrop)
			return dropAndMeasure(tab, "recheck", path)
		})
	})
	if err == nil && (t.Passed < pages*testreport.RowsPerPage || t.Flagged > 0) {
		err = fmt.Errorf("of %d correct rows, %d cells pass and %d are flagged (in %.2f s)",
			pages*testreport.RowsPerPage, t.Passed, t.Flagged, t.Seconds)
	}
	return t, err
}

// timePDFium has plain JavaScript read every character's box and every path's bounds.
func (b *bench) timePDFium(pages int) (timing, error) {
	path, err := b.reportFile(pages)
	if err != nil {
		return timing{}, err
	}
	modules, err := filepath.Glob(filepath.Join(b.dist(), "assets", "pdfium-*.wasm"))
	if len(modules) != 1 {
		return timing{}, cmp.Or(err, fmt.Errorf("the site has %d copies of PDFium", len(modules)))
	}
	measurement := fmt.Sprintf("barePDFium(%q)", "/assets/"+filepath.Base(modules[0]))
	return median(b.runs, func() (timing, error) {
		return inBrowser(b.server.URL+"/empty", func(tab *chrome.Tab) (timing, error) {
			time.Sleep(idleBeforeDrop)
			return dropAndMeasure(tab, measurement, path)
		})
	})
}

func (b *bench) report() error {
	alone, errAlone := b.timePDFium(reportPages)
	page, errPage := b.pageOnReport()
	fromDisk, errDisk := b.timeRecheck(b.singleFile(), reportPages, b.runs)
	err := cmp.Or(errAlone, errPage, errDisk)
	if err != nil {
		return err
	}
	what := fmt.Sprintf("Recheck of a PDF of %d pages and %d cells", reportPages, page.Passed)
	b.table.ratio(what+", over PDFium alone", page, alone, mostRecheckRatio)
	b.table.ratio(what+", from `plimit.html`, over PDFium alone", fromDisk, alone, 0)
	started := timing{Seconds: alone.Seconds - alone.StartSeconds}
	b.table.ratio(what+", over a PDFium that has started already", page, started, 0)
	const split = "%.2f s to the first pages, %.2f s for the others, %.2f s to check and draw"
	b.table.note(what+", by stage", fmt.Sprintf(split,
		page.StartSeconds, page.ReadSeconds-page.StartSeconds, page.Seconds-page.ReadSeconds))
	b.table.atMost(what+", wasm memory", "%.0f MB", page.EngineMB+page.WorkersMB, mostRecheckMB)
	return nil
}

func (b *bench) tenfoldPages() error {
	one, errOne := b.pageOnReport()
	ten, errTen := b.timeRecheck(b.server.URL, 10*reportPages, 1)
	err := cmp.Or(errOne, errTen)
	if err != nil {
		return err
	}
	b.table.ratio("Ten times the pages", ten, one, mostTenfoldRatio)
	b.table.note("Ten times the pages, wasm memory", fmt.Sprintf("%.0f MB", ten.EngineMB+ten.WorkersMB))
	return nil
}
