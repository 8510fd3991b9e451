// Package examples holds the one-click examples. They are ordinary files, and pass through the same readers as a
// user's.
package examples

import (
	"embed"
	"io/fs"
	"path"
	"slices"

	"github.com/plimit/plimit/core/engine"
	"github.com/plimit/plimit/core/output/deliverable"
)

//go:embed data
var data embed.FS

// Example is one set of input files.
type Example struct{ Name, Title, About string }

// Report is the example of a finished report. Its one file is ReportFile, which package madeup holds.
var Report = Example{
	Name:  "recheck",
	Title: "Recheck a report",
	About: "A made-up PDF with four slips planted in it, marked on its pages.",
}

// ReportFile names the file of Report.
const ReportFile = "report.pdf"

// Listed gives the examples that users are offered.
func Listed() []Example {
	all := All()
	return slices.Insert(all, len(all)-1, Report)
}

// All lists the examples that have Files.
func All() []Example {
	return []Example{
		{
			Name:  "fields",
			Title: "PD Char from fields",
			About: "A synthetic dipole array: 54 exports, three beam pairs, heat maps.",
		},
		{
			Name:  "pd-tables",
			Title: "PD Char from tables",
			About: "Sixteen beams of four modules. Figures from FCC ID PY7-57441Y.",
		},
		{
			Name:  "pd-housing",
			Title: "Δmin per polarization",
			About: "Three bands, with a design limit. Figures from FCC ID BCG-E8947A.",
		},
		{
			Name:  "sar-char",
			Title: "SAR Char",
			About: "406 measurements, 15 bands, five DSIs. Figures from FCC ID ZNFV600AM.",
		},
		{
			Name:  "reported-sar",
			Title: "Reported SAR and lab checks",
			About: "101 measurements, exclusion, sums. Figures from FCC ID A3LSMA405FN.",
		},
		{
			Name:  "exposure-ratio",
			Title: "Total exposure ratio",
			About: "mmWave with Wi-Fi and Bluetooth. Figures from FCC ID 2ACCJN042.",
		},
		{
			Name:  "recheck-text",
			Title: "Recheck pasted text",
			About: "The tables of a made-up report as text, with slips planted in them.",
		},
	}
}

// Files gives the example's files.
func (e Example) Files() (files []deliverable.File) {
	if e.Name == "fields" {
		return Synthetic(Small)
	}
	entries, _ := fs.ReadDir(data, path.Join("data", e.Name)) // they are embedded
	for _, entry := range entries {
		content, _ := data.ReadFile(path.Join("data", e.Name, entry.Name()))
		files = append(files, deliverable.File{Name: entry.Name(), Data: content})
	}
	return files
}

// Inputs makes files ready for a session.
func Inputs(files []deliverable.File) (inputs []engine.Input) {
	for _, f := range files {
		inputs = append(inputs, engine.Input{Path: f.Name, Size: int64(len(f.Data)), Blob: engine.Bytes(f.Data)})
	}
	return inputs
}
