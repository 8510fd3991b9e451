package phrase

import (
	"cmp"
	"fmt"

	"github.com/plimit/plimit/core/result"
)

// MarkMeans goes with every list of flags.
const MarkMeans = "A flag means only that a number does not follow from the text, not that the device fails."

// ReportName is a report's file, or what stands for the project's own tables.
func ReportName(r *result.Report) string { return cmp.Or(r.File, "the project's tables") }

// Counts gives the three counts that lead a recheck.
func Counts(r *result.Report) string {
	return fmt.Sprintf("%s checked, %d flagged, %d not checked.", Plural(r.Checked, "cell"), r.Flagged, r.Unchecked)
}

// Place says where in its report a cell is.
func Place(r *result.Report, cell result.ReportCell) string {
	switch {
	case cell.Page > 0:
		return fmt.Sprintf("Page %d", cell.Page)
	case cell.File == r.File:
		return fmt.Sprintf("Line %d", cell.Line)
	}
	return cell.String()
}

// Follows gives the range that a flag's inputs allow.
func Follows(f *result.Flag) string {
	least, most := fmt.Sprintf("%.4g", f.Least), fmt.Sprintf("%.4g", f.Most)
	if least == most {
		return least
	}
	return least + " to " + most
}

// Gap is a run of pages that was not read, or of cells that were not checked for one reason.
type Gap struct {
	Place, Text string
	// Page is the first, and Cell the index of the first in Report.Cells, or −1 for what was not read.
	Page, Cell int
}

// Gaps lists what was not checked in a report: its unread pages and parts, then its cells.
func Gaps(r *result.Report) (gaps []Gap) {
	for i, page := range r.Pages {
		switch {
		case page.Unread == "":
		case i > 0 && r.Pages[i-1].Unread == page.Unread:
			run := &gaps[len(gaps)-1]
			run.Place = fmt.Sprintf("Pages %d to %d", run.Page, i+1)
		default:
			gaps = append(gaps, Gap{fmt.Sprintf("Page %d", i+1), "Not read: " + page.Unread + ".", i + 1, -1})
		}
	}
	for _, part := range r.Unread {
		gaps = append(gaps, Gap{fmt.Sprintf("Line %d", part.Line), "Not read: it is " + part.What + ".", 0, -1})
	}
	for first, end := r.Flagged, r.Flagged+r.Unchecked; first < end; {
		cell, count := r.Cells[first], 1
		for first+count < end && isAlike(cell, r.Cells[first+count]) {
			count++
		}
		text := fmt.Sprintf("Needed for %s: %s.", Plural(count, "cell"), cell.Needs)
		gaps = append(gaps, Gap{Place(r, cell), text, cell.Page, first})
		first += count
	}
	return gaps
}

func isAlike(a, b result.ReportCell) bool {
	return a.File == b.File && a.Page == b.Page && a.Needs == b.Needs
}
