package bind

import (
	"math"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/input/term"
)

// floatSlack keeps binary rounding from parting numbers that agree to their printed digits.
const floatSlack = 1e-9

// shownFigures holds the results in a file's tables, in order, so that a summary of them is known as one.
type shownFigures struct{ exposures, plimits []float64 }

func (f *fileReader) shown() *shownFigures {
	if f.figures != nil {
		return f.figures
	}
	f.figures = &shownFigures{
		exposures: figuresIn(f.Tables, func(c *table.Column) bool {
			return c.Unit == numeric.WPerKg || c.Unit == numeric.WPerM2
		}),
		plimits: figuresIn(f.Tables, func(c *table.Column) bool { return c.Printed && c.Unit == numeric.DBm }),
	}
	return f.figures
}

func figuresIn(tables table.Set, wanted func(*table.Column) bool) (values []float64) {
	for _, t := range tables {
		for i := range t.Records {
			for k := range t.Kind.Columns {
				n := t.Records[i].Number(k)
				if n.Known() && wanted(&t.Kind.Columns[k]) {
					values = append(values, n.Value)
				}
			}
		}
	}
	slices.Sort(values)
	return values
}

// isShown reports whether a figure is a SAR or a PD that a table of the file holds.
func (f *fileReader) isShown(text string, mark byte) bool {
	return isAmong(f.shown().exposures, text, mark)
}

// isAboveGains reports whether the file's tables hold antenna gains, and a further one is above them all.
func (f *fileReader) isAboveGains(t term.Term, text string) bool {
	base := numeric.NumericGain.Base
	gains := figuresIn(f.Tables, func(c *table.Column) bool { return c.Unit == base })
	gain, err := numeric.Style{Base: base, Header: t.Unit}.Parse(text)
	return len(gains) > 0 && !t.Has("tuneup") && (err != nil || gain.Value > gains[len(gains)-1]+declaredRoundingDB)
}

// repeatsPlimit reports whether a figure is a Plimit that a table of the file prints.
func (f *fileReader) repeatsPlimit(text string) bool { return isAmong(f.shown().plimits, text, 0) }

// isAmong takes a figure as given to two decimals at least, so that a round one does not match by chance.
func isAmong(sorted []float64, text string, mark byte) bool {
	const coarsestHalf = 0.005
	digits, _, _ := strings.Cut(text, " ")
	n, err := numeric.Style{Mark: mark}.Parse(digits)
	if err != nil {
		n, err = numeric.Style{Mark: ','}.Parse(digits)
	}
	if err != nil || !n.OK() {
		return false
	}
	half := min(n.Half, coarsestHalf) + floatSlack
	i, _ := slices.BinarySearch(sorted, n.Value-half)
	return i < len(sorted) && math.Abs(sorted[i]-n.Value) <= half
}
