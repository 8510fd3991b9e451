package lab

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/rules/calc"
	"github.com/plimit/plimit/core/rules/limits"
	"github.com/plimit/plimit/core/rules/rule"
)

// checkLastsDays is how long a tissue or system check serves. Source: FCC ID A3LSMA405FN section 8.
const checkLastsDays = 4

// A check serves the frequencies within the larger of these of its own. They are Plimit's own, and let a dipole for
// 2600 MHz serve all of LTE B41, and one for 5600 MHz all of U-NII-2C.
const (
	checkServesMHz   = 120
	checkServesShare = 0.03
)

// occasion is the frequency, the liquid and the day of a test or of a check. The last two may be unknown.
type occasion struct {
	row    *rule.Row
	span   label.Span
	tissue string
	day    time.Time
}

// meets reports whether a check on one occasion serves the other.
func (o occasion) meets(other occasion) bool {
	apartMHz := max(o.span.LowMHz-other.span.HighMHz, other.span.LowMHz-o.span.HighMHz)
	isNear := apartMHz <= max(checkServesMHz, checkServesShare*o.span.HighMHz)
	isAlike := o.tissue == "" || other.tissue == "" || o.tissue == other.tissue
	isTimely := o.day.IsZero() || other.day.IsZero() || o.day.Sub(other.day).Abs() <= checkLastsDays*oneDay
	return isNear && isAlike && isTimely
}

func (o occasion) String() string {
	text := fmt.Sprintf("%g MHz", o.span.LowMHz)
	if o.span.WidthMHz() > 0 {
		text = fmt.Sprintf("%g to %g MHz", o.span.LowMHz, o.span.HighMHz)
	}
	text = strings.TrimSpace(o.tissue + " " + text)
	if o.day.IsZero() {
		return text
	}
	return text + " on " + o.day.Format(time.DateOnly)
}

func spanOf(r *rule.Row) (label.Span, bool) {
	frequency := r.Number(table.Frequency.Name)
	return label.Span{LowMHz: frequency.Value, HighMHz: frequency.Value}, frequency.OK()
}

// checksIn gives the occasions of a table of checks. Where one has no known frequency, it might serve any: that
// gives none.
func checksIn(c *calc.Context, kindName string, spanOf func(*rule.Row) (label.Span, bool)) (found []occasion) {
	for _, r := range rule.Peek(c, kindName) {
		span, isKnown := spanOf(r)
		if !isKnown {
			return nil
		}
		tissue, err := liquid(r.Text("tissue"))
		if err != nil {
			tissue = ""
		}
		found = append(found, occasion{r, span, tissue, dayOf(c, r.Text(date.Name))})
	}
	return found
}

// sarTests gives the occasions of Part 1's SAR tests, by their frequency or else by their band.
func sarTests(c *calc.Context) (found []occasion) {
	edges := map[string]label.Span{}
	for _, r := range rule.Peek(c, "sar_results") {
		span, isKnown := spanOf(r)
		if !isKnown {
			band := r.Text(table.Band.Name)
			span, isKnown = edges[band]
			if !isKnown {
				span, _ = label.Edges(band)
				edges[band] = span
			}
		}
		if span.LowMHz > 0 && span.LowMHz <= limits.HighestSARMHz && !r.Untested {
			found = append(found, occasion{row: r, span: span, day: dayOfTest(r)})
		}
	}
	return found
}

// doubtCoverage asks about the tests that lack a tissue or a system check, where the others have one.
func doubtCoverage(c *calc.Context) {
	tissues, dipoles := checksIn(c, "tissue", spanOf), checksIn(c, "system_check", dipoleSpan)
	if tissues == nil && dipoles == nil {
		return
	}
	tests := sarTests(c)
	doubtGaps(c, "tissue check", tissues, dipoles, tests)
	doubtGaps(c, "system check", dipoles, tissues, tests)
}

// doubtGaps leaves alone a table that serves under two thirds of the occasions, and lacks more than one: that is an
// excerpt, and no row was forgotten. One that has every frequency, and never on a day of its tests, is stale.
func doubtGaps(c *calc.Context, what string, checks, otherChecks, tests []occasion) {
	var served, gaps []occasion
	for _, need := range slices.Concat(otherChecks, tests) {
		isServed := slices.ContainsFunc(checks, need.meets)
		switch {
		case isServed && !slices.ContainsFunc(served, need.meets):
			served = append(served, need)
		case !isServed && !slices.ContainsFunc(gaps, need.meets):
			gaps = append(gaps, need)
		}
	}
	lacksFrequency := func(gap occasion) bool {
		gap.day = time.Time{}
		return !slices.ContainsFunc(checks, gap.meets)
	}
	isTimely := func(test occasion) bool { return slices.ContainsFunc(checks, test.meets) }
	servesNoTest := served == nil || tests != nil && !slices.ContainsFunc(tests, isTimely)
	isStale := servesNoTest && !slices.ContainsFunc(gaps, lacksFrequency)
	isExcerpt := served == nil || len(gaps) > 1 && len(served) < 2*len(gaps)
	if gaps == nil || isExcerpt && !isStale {
		return
	}
	var names []string
	for _, gap := range gaps {
		names = append(names, gap.String())
	}
	list := strings.Join(names, ", ")
	rule.Doubt{
		At: gaps[0].row.Source, Topic: what, Seen: table.Seen(list),
		Text: fmt.Sprintf("there is no %s within %d days for %s. Is none needed there?", what, checkLastsDays, list),
		Yes:  "None is needed, or it is reported elsewhere",
	}.Raise(c)
}
