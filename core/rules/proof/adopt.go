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

// limitWords head the tables of SAR Char and PD Char, and GSM's frame power, whose formulas the calculations hold.
var limitWords = regexp.MustCompile(
	`(?i)(^|[^a-z])p[ _]?limit|design[ _]?target|input[ .]power[ .]limit|simulat|frame|subframe`)

func mayHoldLimits(t *Table) bool {
	return slices.ContainsFunc(t.Columns, func(c *printed.Column) bool { return limitWords.MatchString(c.Text) })
}

// Rest gives the sheet without the tables in which something has been checked, unless they may hold limits too.
func (p *Proof) Rest() sheet.Sheet {
	done := map[int]bool{}
	for _, t := range p.Tables {
		if !t.IsForm && !mayHoldLimits(t) {
			for line := t.Line; line <= t.Rows[len(t.Rows)-1].Line; line++ {
				done[line] = true
			}
		}
	}
	rest := *p.Sheet
	rest.Rows = slices.DeleteFunc(slices.Clone(rest.Rows), func(r sheet.Row) bool { return done[r.Line] })
	rest.Spans = slices.DeleteFunc(slices.Clone(rest.Spans), func(s sheet.Span) bool { return done[s.First.Line] })
	return rest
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
		headers := claimed.Row.Table.Headers
		cell.Title = headers[min(max(claimed.Row.Place(claimed.Cell), 0), len(headers)-1)].Text
		asked := slices.IndexFunc(headers, func(h table.Header) bool { return h.Asked })
		if cell.Needs == "" && asked >= 0 && !claimed.Follows() {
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
