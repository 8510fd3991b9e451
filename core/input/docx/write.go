package docx

import (
	"cmp"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/internal/axis"
	"github.com/plimit/plimit/core/input/internal/caption"
	"github.com/plimit/plimit/core/input/richtext"
	"github.com/plimit/plimit/core/input/sheet"
)

// writer lays items out as the rows of a sheet.
type writer struct {
	sheet sheet.Sheet
	// line is the last that has been used.
	line, cells int
	err         error
	// afterCaption is set if the last line is the caption of a table that has not come yet.
	afterCaption bool
	hasPicture   bool
}

func write(file string, items []item) (sheet.Sheet, error) {
	w := writer{sheet: sheet.Sheet{File: file, KnowsSpans: true}}
	w.addItems(items)
	if w.err != nil {
		return sheet.Sheet{}, w.err
	}
	if w.hasPicture && len(w.sheet.Rows) == 0 {
		w.addUnread("pictures with no text, such as scans")
	}
	return w.sheet, nil
}

func (w *writer) addItems(items []item) {
	for _, i := range items {
		switch {
		case w.err != nil:
		case i.table != nil:
			w.addTable(i.table)
		case i.unread != "":
			w.addUnread(i.unread)
		default:
			w.addParagraph(i)
		}
	}
}

func (w *writer) addUnread(what string) {
	w.line++
	w.afterCaption = false
	w.sheet.Unread = append(w.sheet.Unread, sheet.Unread{Line: w.line, What: what})
}

// addParagraph gives a row for each line that a break ends, and a cell for each text between tabs.
func (w *writer) addParagraph(p item) {
	for _, line := range splitRuns(p.runs, "\n") {
		var row sheet.Row
		for _, runs := range splitRuns(line, "\t") {
			text, detail := flatten(runs)
			if text != "" {
				row.Cells = append(row.Cells, "")
				put(&row, len(row.Cells)-1, text, detail)
			}
		}
		if row.Cells != nil {
			followsTable := len(w.sheet.Frames) > 0 && w.sheet.Frames[len(w.sheet.Frames)-1].Last+1 == w.line
			w.addRow(row)
			w.afterCaption = caption.IsOfTable(row.Cells[0]) && !followsTable
		}
	}
	w.hasPicture = w.hasPicture || p.hasPicture
	if p.hasPicture && w.afterCaption {
		w.addUnread("a table that is a picture")
	}
}

func splitRuns(runs []richtext.Run, at string) (parts [][]richtext.Run) {
	for {
		i := slices.IndexFunc(runs, func(r richtext.Run) bool { return r.Text == at })
		if i < 0 {
			return append(parts, runs)
		}
		parts, runs = append(parts, runs[:i]), runs[i+1:]
	}
}

func flatten(runs []richtext.Run) (string, sheet.Detail) {
	text, detail := richtext.Flatten(runs)
	return strings.Join(strings.Fields(text), " "), detail
}

func put(row *sheet.Row, column int, text string, detail sheet.Detail) {
	row.Cells[column] = text
	if detail != (sheet.Detail{}) {
		detail.Column = column
		row.Details = append(row.Details, detail)
	}
}

func (w *writer) addRow(row sheet.Row) {
	w.line++
	w.cells += len(row.Cells)
	if w.cells > sheet.MaxCells || len(w.sheet.Rows) == sheet.MaxRows || len(row.Cells) > sheet.MaxColumns {
		w.err = errTooLarge
		return
	}
	row.Line = w.line
	w.sheet.Rows = append(w.sheet.Rows, row)
}

// addTable reads a row that only frames another table as prose and tables, and so too a table of one column.
func (w *writer) addTable(t *table) {
	for rows := t.rows; len(rows) > 0; {
		n := slices.IndexFunc(rows, framesGrid)
		if n < 0 {
			n = len(rows)
		}
		if slices.ContainsFunc(rows[:n], func(row []*cell) bool { return len(row) > 1 }) {
			w.addFrame(t, rows[:n])
			rows = rows[n:]
			continue
		}
		n = max(n, 1)
		for _, c := range slices.Concat(rows[:n]...) {
			w.addItems(c.items)
		}
		rows = rows[n:]
	}
}

func (w *writer) addFrame(t *table, rows [][]*cell) {
	cells := slices.Concat(rows...)
	width := 0
	for _, c := range cells {
		width = max(width, c.column+c.columns)
	}
	edges := t.edgesPt(width)
	stretches := make([]axis.Stretch, len(cells))
	for i, c := range cells {
		stretches[i] = axis.Stretch{Start: edges[c.column], End: edges[c.column+c.columns]}
	}
	columns := axis.Of(stretches, axis.MaxStaggerPt)
	for i, c := range cells {
		first, count := columns.Place(stretches[i])
		c.column, c.columns = int(first), int(count)
	}

	endsInGap := len(w.sheet.Rows) == 0 || w.sheet.Rows[len(w.sheet.Rows)-1].Line < w.line
	if !endsInGap {
		w.line++
	}
	first, firstSpan := w.line+1, len(w.sheet.Spans)
	above := make([]sheet.Span, len(columns.Bands))
	var unread []string
	for _, row := range rows {
		if w.err == nil {
			unread = append(unread, w.addTableRow(row, above)...)
		}
	}
	for _, span := range above {
		w.addSpan(span)
	}
	slices.SortStableFunc(w.sheet.Spans[firstSpan:], func(a, b sheet.Span) int {
		return cmp.Or(a.First.Line-b.First.Line, a.First.Column-b.First.Column)
	})
	w.sheet.Frames = append(w.sheet.Frames, sheet.Frame{First: first, Last: w.line})
	w.line++
	w.afterCaption = false
	for _, what := range unread {
		w.addUnread(what)
	}
}

func (w *writer) addSpan(span sheet.Span) {
	if span.First != span.Last {
		w.sheet.Spans = append(w.sheet.Spans, span)
	}
}

// addTableRow adds a row. above holds, for each column, the last cell that started in it.
func (w *writer) addTableRow(cells []*cell, above []sheet.Span) (unread []string) {
	var content contents
	line := w.line + 1
	row := sheet.Row{Cells: make([]string, len(above))}
	for _, c := range cells {
		end := sheet.Place{Line: line, Column: c.column + c.columns - 1}
		open := &above[c.column]
		if c.joinsAbove && open.Last == (sheet.Place{Line: line - 1, Column: end.Column}) && open.First.Line > 0 {
			open.Last = end
			continue
		}
		w.addSpan(*open)
		*open = sheet.Span{First: sheet.Place{Line: line, Column: c.column}, Last: end}
		content.runs = content.runs[:0]
		content.gather(c.items)
		text, detail := flatten(content.runs)
		put(&row, c.column, text, detail)
	}
	w.addRow(row)
	return content.unread
}

// contents are all that lies within a cell.
type contents struct {
	runs   []richtext.Run
	unread []string
}

// gather puts a space for each break.
func (c *contents) gather(items []item) {
	for _, i := range items {
		c.runs = append(append(c.runs, i.runs...), richtext.Run{Text: " "})
		if i.unread != "" {
			c.unread = append(c.unread, i.unread)
		}
		if i.table == nil {
			continue
		}
		for _, inner := range slices.Concat(i.table.rows...) {
			c.gather(inner.items)
		}
	}
}
