// Package sheettest shows and checks the sheet of a report, for tests.
package sheettest

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/plimit/plimit/core/input/sheet"
)

// Show gives a line of text for each line of a sheet, with bars between cells and before each row of a table.
// A cell is followed by ^[its mark], by ~ if it is struck, and by {rows×columns} if it is merged.
func Show(s *sheet.Sheet) string {
	spans := map[sheet.Place]sheet.Span{}
	for _, span := range s.Spans {
		spans[span.First] = span
	}
	var lines []string
	for _, row := range s.Rows {
		for len(lines) < row.Line-1 {
			lines = append(lines, "")
		}
		cells := slices.Clone(row.Cells)
		for column := range cells {
			cells[column] += notes(row.Detail(column), spans[sheet.Place{Line: row.Line, Column: column}])
		}
		if s.IsFramed(row.Line) {
			cells = slices.Insert(cells, 0, "")
		}
		lines = append(lines, strings.Join(cells, "|"))
	}
	for _, part := range s.Unread {
		lines = append(lines, fmt.Sprintf("unread at %d: %s", part.Line, part.What))
	}
	for i, paper := range s.Papers {
		if paper.Unread != "" {
			lines = append(lines, fmt.Sprintf("unread page %d: %s", i+1, paper.Unread))
		}
	}
	return strings.Join(lines, "\n")
}

func notes(detail sheet.Detail, span sheet.Span) (text string) {
	if detail.Mark != "" {
		text += "^[" + detail.Mark + "]"
	}
	if detail.Struck {
		text += "~"
	}
	if span.First != span.Last {
		text += fmt.Sprintf("{%d×%d}", span.Last.Line-span.First.Line+1, span.Last.Column-span.First.Column+1)
	}
	return text
}

// Want requires a sound sheet that shows as want.
func Want(t testing.TB, s *sheet.Sheet, want string) {
	t.Helper()
	Sound(t, s)
	got := Show(s)
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

// Sound requires rows and frames in order, and merged cells that lie within the rows and hold text in their first cell
// alone. Each cell of a PDF must have its box.
func Sound(t testing.TB, s *sheet.Sheet) {
	t.Helper()
	for i, row := range s.Rows {
		if row.Line < 1 || i > 0 && (row.Line <= s.Rows[i-1].Line || row.Page < s.Rows[i-1].Page) {
			t.Fatalf("line %d is out of order", row.Line)
		}
		_, hasBox := s.Box(sheet.Place{Line: row.Line, Column: len(row.Cells) - 1})
		if hasBox != (s.Papers != nil) {
			t.Fatalf("line %d has a box: %t", row.Line, hasBox)
		}
	}
	for i, frame := range s.Frames {
		if frame.First > frame.Last || i > 0 && frame.First <= s.Frames[i-1].Last+1 {
			t.Fatalf("the frame %v is out of order", frame)
		}
	}
	for _, span := range s.Spans {
		soundSpan(t, s, span)
	}
}

func soundSpan(t testing.TB, s *sheet.Sheet, span sheet.Span) {
	t.Helper()
	last, found := s.Find(span.Last.Line)
	isInOrder := span.First.Line <= span.Last.Line && span.First.Column <= span.Last.Column
	if !found || !isInOrder || span.Last.Column >= len(s.Rows[last].Cells) {
		t.Fatalf("the span %v is not within the rows", span)
	}
	for at := span.First; at.Line <= span.Last.Line; at.Line++ {
		for at.Column = span.First.Column; at.Column <= span.Last.Column; at.Column++ {
			if at != span.First && s.Text(at) != "" {
				t.Fatalf("the span %v covers %q", span, s.Text(at))
			}
		}
	}
}
