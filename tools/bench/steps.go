//go:build !js

package main

import "errors"

// step adds rows to the table. One that fails does not stop the others.
type step struct {
	name    string
	measure func() error
}

func (b *bench) steps() []step {
	return []step{
		{"first-screen", b.firstScreen},
		{"page", func() error { return b.speed("Page, drop to results", b.pageOnPhone, leastPageSpeed) }},
		{"cli", func() error { return b.speed("Command line", b.cliOnPhone, leastCLISpeed) }},
		{"single-file", b.twoModulesFromSingleFile},
		{"load", b.load},
		{"bare-read", b.bareRead},
		{"edits", b.edits},
		{"scroll", b.scroll},
		{"tenfold-files", b.tenfoldFiles},
		{"tenfold-points", func() error {
			_, err := b.versusModule("Ten times the points per plane", b.tenfoldPoints, circle, mostTenfoldRatio)
			return err
		}},
		{"hfss", func() error { return b.otherInput("HFSS `.fld` over CSV", b.hfss) }},
		{"per-port", func() error { return b.otherInput("Per-port over per-beam", b.perPort) }},
		{"rotating-square", func() error {
			_, err := b.versusModule("Rotating square over circle", b.module, rotatingSquare, mostRotatingSquareRatio)
			return errors.Join(err, b.rotatingPerPort())
		}},
		{"report", b.report},
		{"report-tenfold", b.tenfoldPages},
	}
}
