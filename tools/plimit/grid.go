package main

import (
	"fmt"
	"slices"
	"sort"
	"strings"

	"github.com/plimit/plimit/core/engine"
	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/rules/proof"
)

// explainReport prints the grid that was read from a report, or why there is none.
func explainReport(b *strings.Builder, e *engine.Entry) {
	switch {
	case e.Report.Role == engine.LeaveAside:
		fmt.Fprintf(b, "%s is a report that is left aside; give it by itself to see its grid\n", e.Path)
	case e.Report.Problem != "":
		fmt.Fprintf(b, "%s was not read: %s\n", e.Path, e.Report.Problem)
	case e.Report.Sheet == nil:
		fmt.Fprintf(b, "%s was not read: the saved project holds only its name\n", e.Path)
	default:
		printGrid(b, e.Report.Sheet)
		b.WriteString("\n" + proof.Read(e.Report.Sheet).Explain())
	}
}

// printGrid prints each row after its line, under its page and its table. A merged cell is followed by its size.
func printGrid(b *strings.Builder, s *sheet.Sheet) {
	fmt.Fprintf(b, "%s: pages %d, tables %d, rows %d\n", s.File, len(s.Papers), len(s.Frames), len(s.Rows))
	for i, paper := range s.Papers {
		if paper.Unread != "" {
			fmt.Fprintf(b, "page %d was not read in full: %s\n", i+1, paper.Unread)
		}
	}
	spans := map[sheet.Place]sheet.Span{}
	for _, span := range s.Spans {
		spans[span.First] = span
	}
	page, shownFrame := 0, -1
	for _, row := range s.Rows {
		if row.Page != page {
			page = row.Page
			fmt.Fprintf(b, "\npage %d\n", page)
		}
		frame := sort.Search(len(s.Frames), func(i int) bool { return s.Frames[i].Last >= row.Line })
		margin := ""
		if frame < len(s.Frames) && s.Frames[frame].First <= row.Line {
			margin = "| "
			if frame != shownFrame {
				shownFrame = frame
				fmt.Fprintf(b, "table %d, lines %d to %d\n", frame+1, s.Frames[frame].First, s.Frames[frame].Last)
			}
		}
		fmt.Fprintf(b, "%6d  %s%s\n", row.Line, margin, strings.Join(cellsOf(row, spans), " | "))
	}
}

func cellsOf(row sheet.Row, spans map[sheet.Place]sheet.Span) []string {
	cells := slices.Clone(row.Cells)
	for column := range cells {
		cells[column] = strings.ReplaceAll(cells[column], "\n", " ⏎ ")
		mark := row.Detail(column).Mark
		if mark != "" {
			cells[column] += " ^" + mark
		}
		span, isMerged := spans[sheet.Place{Line: row.Line, Column: column}]
		if isMerged {
			cells[column] += fmt.Sprintf(" {%d×%d}", span.Last.Line-row.Line+1, span.Last.Column-column+1)
		}
	}
	return cells
}
