// Package madeup holds the example of a finished report. It is apart from the other examples, so that the page's first
// screen need not load it.
package madeup

import _ "embed"

//go:generate -command print chromium --headless --no-sandbox --no-pdf-header-footer --disable-pdf-tagging
//go:generate print --print-to-pdf=report.pdf report.html

// PDF is report.html, as Chromium prints it. After a change of that file, run `go generate` here.
//
//go:embed report.pdf
var PDF []byte
