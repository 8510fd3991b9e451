package proof

import (
	"fmt"
	"strings"

	"github.com/plimit/plimit/core/input/sheet"
)

// The marks that a test writes after a printed result. No other cell may be listed.
const (
	follows    = "✓"
	flagged    = "✗"
	notChecked = "？"
)

var unmarked = strings.NewReplacer(follows, "", flagged, "", notChecked, "")

// report makes a sheet as a PDF gives it, and the marks that each cell should get. A line that starts with a bar is a
// row of a table, in which < is merged with the cell on its left, and ^ with the one above.
func report(text string) (*sheet.Sheet, map[sheet.Place]string) {
	s := &sheet.Sheet{File: "report", KnowsSpans: true, Frames: []sheet.Frame{}}
	marks := map[sheet.Place]string{}
	spanAt := map[sheet.Place]*sheet.Span{}
	var spans []*sheet.Span
	for i, line := range strings.Split(text, "\n") {
		row := sheet.Row{Line: i + 1, Cells: []string{strings.TrimSpace(line)}}
		cells, isRow := strings.CutPrefix(row.Cells[0], "|")
		if isRow {
			row.Cells = sheet.Tidy(strings.Split(strings.ReplaceAll(cells, notChecked, "¿"), "|"))
			if len(s.Frames) == 0 || s.Frames[len(s.Frames)-1].Last != i {
				s.Frames = append(s.Frames, sheet.Frame{First: row.Line})
			}
			s.Frames[len(s.Frames)-1].Last = row.Line
		}
		for column, cell := range row.Cells {
			cell = strings.ReplaceAll(cell, "¿", notChecked)
			at := sheet.Place{Line: row.Line, Column: column}
			switch cell {
			case "<":
				spanAt[at], cell = spanAt[sheet.Place{Line: row.Line, Column: column - 1}], ""
			case "^":
				spanAt[at], cell = spanAt[sheet.Place{Line: row.Line - 1, Column: column}], ""
			default:
				spanAt[at] = &sheet.Span{First: at}
				spans = append(spans, spanAt[at])
			}
			spanAt[at].Last = at
			row.Cells[column] = unmarked.Replace(cell)
			for _, mark := range []string{follows, flagged, notChecked} {
				marks[at] += strings.Repeat(mark, strings.Count(cell, mark))
			}
		}
		s.Rows = append(s.Rows, row)
	}
	for _, span := range spans {
		if span.First != span.Last {
			s.Spans = append(s.Spans, *span)
		}
	}
	return s, marks
}

type failer interface {
	Helper()
	Errorf(format string, args ...any)
}

// holdTo checks that each cell of a report gets just the marks that are written after it.
func holdTo(t failer, text string) *Proof {
	t.Helper()
	s, want := report(text)
	p := Read(s)
	got, why := map[sheet.Place]string{}, map[sheet.Place]string{}
	for _, table := range p.Tables {
		for _, cell := range table.Cells {
			switch {
			case cell.Needs != "":
				got[cell.Place] += notChecked
				why[cell.Place] = cell.Needs
			case cell.Follows():
				got[cell.Place] = follows + got[cell.Place]
				why[cell.Place] = cell.Text
			default:
				got[cell.Place] += flagged
				value, _, _ := cell.Evaluate()
				why[cell.Place] = fmt.Sprint(cell.Text, " = ", value)
			}
		}
	}
	for at, marks := range want {
		if got[at] != marks {
			t.Errorf("%q on line %d is marked %q, want %q: %s", s.Text(at), at.Line, got[at], marks, why[at])
		}
	}
	return p
}

func conventionsOf(p *Proof) string {
	var all []string
	for _, table := range p.Tables {
		all = append(all, table.Conventions...)
	}
	return strings.Join(all, "\n")
}
