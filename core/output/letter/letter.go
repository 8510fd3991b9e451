// Package letter words the flags of a recheck for the lab that wrote the report. It says what is printed and what
// follows, and blames nobody.
package letter

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/plimit/plimit/core/output/datafile"
	"github.com/plimit/plimit/core/output/phrase"
	"github.com/plimit/plimit/core/result"
)

const opening = "The numbers below do not follow from the others that are printed with them, even allowing for " +
	"rounding. Either a number or one of its inputs may be misprinted, or the calculation may use something that the " +
	"text does not state. Please confirm or correct them."

// Text lists the flags of each report, the unsafe ones first. It is empty if there are none.
func Text(reports []*result.Report) string {
	var parts []string
	for _, r := range reports {
		if r.Flagged == 0 {
			continue
		}
		parts = append(parts, "Queries on "+phrase.ReportName(r)+"\n"+phrase.Counts(r)+"\n", opening+"\n")
		for i, cell := range r.Flags() {
			parts = append(parts, fmt.Sprintf("%d. %s\n", i+1, strings.Join(Query(r, cell), "\n   ")))
		}
	}
	return strings.Join(parts, "\n")
}

// Query gives the lines on one flag: first its place, then what is printed, and what follows from which inputs.
func Query(r *result.Report, cell result.ReportCell) []string {
	f := cell.Flag
	lines := []string{phrase.Place(r, cell)}
	if f.Table != "" {
		lines[0] += fmt.Sprintf(", under “%s”", f.Table)
	}
	if f.Row != "" {
		lines = append(lines, "Row: "+f.Row)
	}
	lines = append(lines,
		fmt.Sprintf("Printed as “%s”: %s", f.Heading, strings.TrimSpace(f.Printed+" "+f.Unit)),
		"Follows: "+strings.TrimSpace(phrase.Follows(f)+" "+f.Unit),
		"By: "+f.Formula,
		"With: "+strings.Join(f.Inputs, "; "),
	)
	if f.Slip != "" {
		lines = append(lines, "The printed number would follow with this: "+f.Slip)
	}
	if cell.Unsafe {
		lines = append(lines, "The difference is on the unsafe side.")
	}
	for i, line := range lines {
		lines[i] = strings.Join(strings.Fields(line), " ") // a header may have several lines
	}
	return lines
}

// CSV has a row for each flag.
func CSV(reports []*result.Report) []byte {
	records := [][]string{{
		"file", "page", "line", "table", "row", "heading", "printed", "least", "most", "unit", "unsafe", "formula",
		"inputs", "slip",
	}}
	text := datafile.AsText
	for _, r := range reports {
		for _, cell := range r.Flags() {
			f, page := cell.Flag, ""
			if cell.Page > 0 {
				page = strconv.Itoa(cell.Page)
			}
			records = append(records, []string{
				text(cell.File), page, strconv.Itoa(cell.Line), text(f.Table), text(f.Row), text(f.Heading),
				f.Printed, fmt.Sprintf("%.6g", f.Least), fmt.Sprintf("%.6g", f.Most),
				text(f.Unit), strconv.FormatBool(cell.Unsafe),
				text(f.Formula), text(strings.Join(f.Inputs, "; ")), text(f.Slip),
			})
		}
	}
	return datafile.Records(records)
}
