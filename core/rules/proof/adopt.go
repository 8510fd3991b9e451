package proof

import (
	"regexp"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/printed"
	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/rules/claim"
)

// The calculations hold the formulas of the tables under these words. Those of SAR Char and PD Char rest on other
// tables and on the prose, while frame power and a TDD duty cycle follow from their own rows.
const limitWords, frameWords = printed.Plimit, printed.Frame

func (t *Table) isTitled(words printed.Words) bool {
	return slices.ContainsFunc(t.Columns, func(c *printed.Column) bool { return c.Any(words) })
}

// Rest gives the part of the sheet in which the calculations may find more to check. It fails if there is none.
func (p *Proof) Rest() (sheet.Sheet, bool) {
	hasLimits := slices.ContainsFunc(p.all, func(t *Table) bool { return t.isTitled(limitWords) })
	// isLeft is about the lines of tables. All other lines are left only for the limits.
	isLeft := map[int]bool{}
	for _, t := range p.all {
		if t.IsForm {
			continue
		}
		isOwn := t.isTitled(frameWords) || hasLimits && (len(t.Cells) == 0 || t.isTitled(limitWords))
		for line := t.Line; line <= t.Rows[len(t.Rows)-1].Line; line++ {
			isLeft[line] = isOwn
		}
	}
	isTaken := func(line int) bool {
		left, isInTable := isLeft[line]
		return !left && (isInTable || !hasLimits)
	}
	rest := *p.Sheet
	rest.Rows = slices.DeleteFunc(slices.Clone(rest.Rows), func(r sheet.Row) bool { return isTaken(r.Line) })
	rest.Spans = slices.DeleteFunc(slices.Clone(rest.Spans), func(s sheet.Span) bool { return isTaken(s.First.Line) })
	return rest, len(rest.Rows) > 0
}

// Adopt adds the claims that the calculations make on cells that the proof has left. A table with a column in question
// may lack an input, so what does not follow there is not checked.
func (p *Proof) Adopt(claims []claim.Claim) {
	taken := map[sheet.Place]bool{}
	for _, t := range p.Tables {
		for _, cell := range t.Cells {
			taken[cell.Place] = true
		}
	}
	for _, claimed := range claims {
		cell := Cell{Claim: claimed, Place: claimed.Place(), Needs: claimed.Needs()}
		holder := p.byLine[cell.Place.Line]
		if holder == nil || taken[cell.Place] {
			continue
		}
		taken[cell.Place] = true
		if cell.Needs == "" {
			cell.Range.Value, cell.Range.Low, cell.Range.High = claimed.Evaluate()
		}
		headers := claimed.Row.Table.Headers
		cell.Title = headers[min(max(claimed.Row.Place(claimed.Cell), 0), len(headers)-1)].Text
		asked := slices.IndexFunc(headers, func(h table.Header) bool { return h.Asked })
		if cell.Needs == "" && asked >= 0 && !cell.Follows() {
			cell.Needs = "the meaning of “" + headers[asked].Text + "”"
		}
		if len(holder.Cells) == 0 {
			p.Tables = append(p.Tables, holder)
			p.Idle = slices.DeleteFunc(p.Idle, func(line int) bool { return line == holder.Line })
		}
		holder.Cells = append(holder.Cells, cell)
		holder.Subjects = appendNew(holder.Subjects, claimed.Row.Table.Kind.Title)
	}
	p.sort()
}

const (
	// A report has at least fewestSentences lines of prose, each of at least fewestWords.
	fewestSentences = 8
	fewestWords     = 9
)

var reportWords = regexp.MustCompile(`(?i)FCC ID|test report|report no|RF exposure|EN ?(?:IEC )?62\d{3}`)

// readsAsReport tells a whole report from tables with their notes.
func readsAsReport(d *printed.Document) bool {
	sentences, isNamed := 0, false
	for _, line := range d.Prose {
		text := line.Text()
		sentences += points(1, strings.Count(text, " ")+1 >= fewestWords)
		isNamed = isNamed || reportWords.MatchString(text)
	}
	return isNamed && sentences >= fewestSentences
}
