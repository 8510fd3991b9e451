//go:build !js

package main

// The targets that the project has set itself. Those for speed are times as fast as the baseline.
const (
	leastPageSpeed = 4.5
	leastCLISpeed  = 15

	mostFirstScreenSeconds = 1
	mostFirstScreenMB      = 3
	mostWasmMB             = 200
	// mostTaskMS is in processor time.
	mostTaskMS    = 50
	mostSettingMS = 100

	// mostRecheckRatio is the time to recheck a PDF, over that in which PDFium alone reads it.
	mostRecheckRatio = 3
	mostRecheckMB    = 400

	// mostTenfoldRatio is the time for ten times the input, over that for the input.
	mostTenfoldRatio        = 12
	mostRotatingSquareRatio = 3
	// mostMemoryGrowth is of the workers, with ten times the files. A Go heap grows in steps.
	mostMemoryGrowth = 1.25
)
