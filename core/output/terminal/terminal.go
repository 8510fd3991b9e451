// Package terminal writes results as plain text.
package terminal

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/output/phrase"
	"github.com/plimit/plimit/core/output/tabulate"
	"github.com/plimit/plimit/core/result"
)

// The most that the terminal prints without --all.
const (
	mostAppendixRows = 24
	mostNotes        = 10
)

// Text writes the results for a terminal. Without all, long supporting tables and notes are only counted, and of
// reports alone it gives no table.
func Text(out *result.Results, all bool) string {
	var b strings.Builder
	for i := range out.Reports {
		writeReport(&b, &out.Reports[i], all)
	}
	if all || !out.IsRecheckOnly() {
		writeTables(&b, out, all)
	}
	writeFindings(&b, out, all)
	b.WriteString("\n")
	writeQuestions(&b, out.Questions)
	headlines, summary := out.Headlines, phrase.Summary(out)
	if out.IsRecheckOnly() {
		headlines, summary = nil, phrase.MarkMeans+" --all lists every table and cell."
	}
	for _, h := range headlines {
		fmt.Fprintf(&b, "%s: %s  %s\n", h.Title, phrase.HeadlineValue(h), h.Where)
	}
	fmt.Fprintf(&b, "Verdict: %s. %s\n", strings.ToUpper(string(out.Verdict())), summary)
	return ForTerminal(b.String())
}

func writeTables(b *strings.Builder, out *result.Results, all bool) {
	for _, t := range out.Tables {
		fmt.Fprintf(b, "%s [%s]\n", t.Title, t.Name)
		if t.Appendix && !all && len(t.Rows) > mostAppendixRows {
			count := t.Count()
			fmt.Fprintf(b, "  %s, %d incomplete, %d failing; --all prints them\n\n",
				phrase.Plural(len(t.Rows), "row"), count[result.Incomplete], count[result.Fail])
			continue
		}
		for _, g := range tabulate.Pivot(t, t.Rows) {
			writeGrid(b, g)
		}
		if tabulate.NeedsLegend(t) {
			b.WriteString("  " + tabulate.Legend + "\n\n")
		}
	}
}

func writeFindings(b *strings.Builder, out *result.Results, all bool) {
	notes := 0
	for _, f := range out.Findings {
		isListed := f.Flagged && out.RecheckOf(f.File) != out.OwnTables
		if f.Asked || isListed {
			continue
		}
		if f.Severity == result.Note {
			notes++
			if notes > mostNotes && !all {
				continue
			}
		}
		fmt.Fprintf(b, "%s: %s%s. %s\n", f.Severity, phrase.Where(f), f.Message, f.Remedy)
	}
	if notes > mostNotes && !all {
		fmt.Fprintf(b, "and %d more notes; --all prints them\n", notes-mostNotes)
	}
}

// ForTerminal blanks the codes that a terminal would obey, which a file's name or a cell may hold.
func ForTerminal(text string) string {
	return strings.Map(func(r rune) rune {
		if r != '\n' && unicode.IsControl(r) {
			return '?'
		}
		return r
	}, text)
}

const howToMap = "  Map a column, by its header and a name that plimit template prints:\n" +
	"    " + table.ColumnTopic + ",HEADER,NAME\n"

// writeQuestions prints each question with the row that would give each answer.
func writeQuestions(b *strings.Builder, questions []result.Question) {
	if len(questions) == 0 {
		return
	}
	fmt.Fprintf(b, "%s. To answer, give a CSV file with the header %s and one row for each.\n\n",
		phrase.Plural(len(questions), "question"), result.AnswerHeader)
	for _, q := range questions {
		fmt.Fprintf(b, "%s: %s\n", q.Source, q.Text)
		if q.Topic == table.WholeTopic {
			b.WriteString(howToMap)
		}
		for _, choice := range q.Choices {
			fmt.Fprintf(b, "  %s:\n    %s\n", choice.Title, q.Row(choice))
		}
		b.WriteString("\n")
	}
}

func writeGrid(b *strings.Builder, g tabulate.Grid) {
	lines := [][]string{make([]string, len(g.Heads)), make([]string, len(g.Heads))}
	for i, h := range g.Heads {
		lines[1][i] = h.Text
		if i == 0 || h.Group != g.Heads[i-1].Group {
			lines[0][i] = h.Group
		}
	}
	if !g.Grouped() {
		lines = lines[1:]
	}
	for r := range g.Len {
		line := make([]string, len(g.Heads))
		for i, cell := range g.Row(r) {
			line[i] = cell.Marked()
		}
		lines = append(lines, line)
	}
	widths := make([]int, len(g.Heads))
	for _, line := range lines {
		for i, text := range line {
			widths[i] = max(widths[i], utf8.RuneCountInString(text))
		}
	}
	if g.Title != "" {
		b.WriteString("  " + g.Title + "\n")
	}
	for _, line := range lines {
		var text strings.Builder
		for i, cell := range line {
			if g.Heads[i].Numeric {
				fmt.Fprintf(&text, "  %*s", widths[i], cell)
			} else {
				fmt.Fprintf(&text, "  %-*s", widths[i], cell)
			}
		}
		b.WriteString(strings.TrimRight(text.String(), " ") + "\n")
	}
	b.WriteString("\n")
}
