package rule

import (
	"fmt"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/rules/calc"
)

// Peek gives the sound rows of another calculation's kind, to compare with. It does not count as using them.
func Peek(c *calc.Context, kindName string) (rows []*Row) {
	for _, t := range c.Tables {
		if t.Kind == nil || t.Kind.Name != kindName {
			continue
		}
		for i := range t.Records {
			record := &t.Records[i]
			if !record.Broken {
				rows = append(rows, &Row{Row: record.Row, Context: c, kind: t.Kind, record: record})
			}
		}
	}
	return rows
}

// Carried gives the first cell that the kind has no column for, and whose header has a label.Key that starts
// in one of the given ways.
func (r *Row) Carried(starts ...string) string {
	for cell := range r.UnusedCells {
		key := label.Key(cell.Header)
		if slices.ContainsFunc(starts, func(start string) bool { return strings.HasPrefix(key, start) }) {
			return cell.Text
		}
	}
	return ""
}

// CheckBand leaves the row incomplete if its frequency is not of the band that a column names.
func (r *Row) CheckBand(column string) { r.CheckBandNamed(r.Text(column)) }

// CarriedBand gives the cell of a column of bands that the kind has no place for. A bare number names no band.
func (r *Row) CarriedBand() string {
	for cell := range r.UnusedCells {
		key := label.Key(cell.Header)
		if (key == "band" || key == "frequencyband") && !numeric.Is(cell.Text) {
			return cell.Text
		}
	}
	return ""
}

// CheckBandNamed leaves the row incomplete if its frequency is not of a band.
func (r *Row) CheckBandNamed(name string) {
	frequencyMHz := r.Number("frequency_mhz").Float()
	span, isOutside := label.OutsideBand(name, frequencyMHz)
	if isOutside {
		const cause = "%g MHz is not in %s, which is from %g to %g MHz"
		r.Lacks(fmt.Sprintf(cause, frequencyMHz, name, span.LowMHz, span.HighMHz), "Correct the frequency or the name.")
	}
}
