package table

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/plimit/plimit/internal/core/result"
	"github.com/plimit/plimit/internal/core/sheet"
)

// maxRowFindings keeps a table that is wrong throughout from burying everything else.
const maxRowFindings = 100

// body gathers the rows under one header and turns them into records.
type body struct {
	*Table
	match *match
	// titles are those over the header; subtitles, per row, any that stand between rows.
	titles    []string
	subtitles [][]string
	mark      byte
	findings  []result.Finding
}

func newBody(t *Table, m *match, titles []string) *body {
	t.Kind, t.Headers, t.lanes, t.shifts = m.kind, m.headers(), m.lanes, map[int]int{}
	return &body{Table: t, match: m, titles: titles}
}

func (b *body) add(row sheet.Row, titles []string) {
	b.Body, b.subtitles = append(b.Body, row), append(b.subtitles, titles)
}

// owns reports whether a row of one cell is a row of this table, and not a title or footnote.
func (b *body) owns(row sheet.Row, cell string) bool {
	at := slices.Index(row.Cells, cell)
	if len(b.Headers) <= 2 {
		return len(b.Headers) == 1 || !strings.Contains(cell, " ") || b.Kind.Columns[0].Stub
	}
	return at > 0 && at < len(b.Headers) && b.Headers[at].Column != "" && len(cell) < 24 ||
		len(b.Body) > 0 && strings.HasPrefix(b.Body[len(b.Body)-1].Cell(at), cell) && len(row.Cells) < len(b.Headers)
}

// tally counts the cells that their columns can check: those that pass, and those that do not.
// With shift, each column's cell is looked for that far to the right.
func (b *body) tally(row sheet.Row, shift int) (good, bad int) {
	for i, header := range b.Headers {
		column := b.match.columns[i]
		if text := row.Cell(i + shift); column >= 0 && !isAbsent(text) {
			c := &b.Kind.Columns[column]
			if _, err := b.style(c, b.unitAt(i, column)).read(c, text); err != nil && !errors.Is(err, errNoUnit) {
				bad++
			} else if c.Type > Text || c.Clean != nil {
				good++
			}
		} else if header.Text == "" && text != "" && column < 0 && i == 0 {
			bad += min(shift*shift, 1)
		}
	}
	return good, bad + b.overflow(row, shift)
}

// overflow is 1 if cells lie outside the header. A printed result in the last column often drifts right, harmlessly.
func (b *body) overflow(row sheet.Row, shift int) int {
	last := slices.IndexFunc(b.Headers, func(h Header) bool { return h.Column != "" && b.Kind.Column(h.Column).Printed })
	drifts := last >= 0 && shift == 0 && row.Cell(last) != ""
	if filledWidth(row) > len(b.Headers)+shift && !drifts || shift > 0 && strings.Join(row.Cells[:min(shift, len(row.Cells))], "") != "" {
		return 1
	}
	return 0
}

func (b *body) unitAt(index, column int) *measure {
	for _, l := range b.lanes {
		if l.cells[column].index == index {
			return l.cells[column].unit
		}
	}
	return nil
}

func (b *body) style(c *Column, unit *measure) numberStyle {
	return numberStyle{base: c.Unit, header: unit, mark: b.mark}
}

// fits reports whether a row after a gap still belongs to the table. After text it must have no fault.
func (b *body) fits(row sheet.Row, afterText bool) bool {
	good, bad := b.tally(row, 0)
	return good > bad && (bad == 0 || !afterText) || bad == 0 && (len(row.Cells) == len(b.Headers) || len(b.Body) > 0 && len(row.Cells) == len(b.Body[0].Cells)) && !b.wantsNumbers()
}

func (b *body) wantsNumbers() bool {
	return slices.ContainsFunc(b.Kind.Columns, func(c Column) bool { return c.Required && c.Type > Text })
}

func (b *body) report(f result.Finding) {
	switch {
	case len(b.findings) < maxRowFindings:
		b.findings = append(b.findings, f)
	case len(b.findings) == maxRowFindings:
		b.findings = append(b.findings, result.Errorf(f.Source, "more rows from here on have faults, which are not listed").Fix("Check the header and the separator."))
	}
}

func (b *body) finish(yield func()) []result.Finding {
	b.findMark()
	for _, note := range slices.Compact(b.match.notes) {
		b.findings = append(b.findings, result.Notef(b.Source, "%s", note))
	}
	var unused []string
	for i, h := range b.Headers {
		if h.Column == "" && h.Text != "" && b.match.headings[i].phrases[0].key != Ignore && b.match.headings[i].phrases[0].key != "" {
			unused = append(unused, h.Text)
		}
	}
	if len(unused) > 0 && !b.Kind.Carries && b.Kind.Family == "" {
		b.findings = append(b.findings, result.Notef(b.Source, "columns not used in this %s table: %.200s", strings.ToLower(b.Kind.Title), strings.Join(unused, "; ")).
			Fix("If one of them is needed, map it to its plain name."))
	}
	if len(b.Body) == 0 {
		b.findings = append(b.findings, result.Warnf(b.Source, "the %s table has no rows", strings.ToLower(b.Kind.Title)))
	}
	above := make([]string, len(b.Headers))
	for i, row := range b.Body {
		yield()
		b.readRow(row, slices.Concat(b.subtitles[i], b.titles), above)
	}
	return b.findings
}

// findMark takes the decimal mark from the cells that prove it, if they agree.
func (b *body) findMark() {
	seen := map[byte]bool{}
	for _, row := range b.Body {
		for i, column := range b.match.columns {
			if text := row.Cell(i); column >= 0 && b.Kind.Columns[column].Type > Text && !strings.Contains(text, ":") || isNumeric(text) {
				seen[markOf(text)] = true
			}
		}
	}
	if seen[','] != seen['.'] {
		if b.mark = '.'; seen[','] {
			b.mark = ','
		}
	}
}

// slip looks at a row with faults. It reports one whose cells are out of place, and finds the shift that puts all of them back.
func (b *body) slip(row sheet.Row, above []string) (shift int, slipped bool) {
	at := result.Source{File: b.File, Line: row.Line}
	good, bad := b.tally(row, 0)
	if row.Unended && len(row.Cells) < len(b.Headers) && len(b.Body) > 1 && len(b.Body[len(b.Body)-2].Cells) >= len(b.Headers) {
		b.report(result.Errorf(at, "the last row has %d of %d cells: the file may be cut short", len(row.Cells), len(b.Headers)).Fix("Copy the file again, or complete the row."))
		return 0, true
	}
	if bad == 0 {
		return 0, false
	}
	// Of several shifts that fit, the best repeats the most cells of the row above.
	fitting := Best([]int{-1, 1, -2, 2}, func(by int) int {
		score, wrong := b.tally(row, by)
		if wrong > 0 || score < good || score == good && score < 3 {
			return -1
		}
		for i, text := range above {
			if text != "" && text == row.Cell(i+by) {
				score++
			}
		}
		return score
	})
	const remedy = "Put each cell under its header. In a comma-separated file, quote any cell that holds a comma."
	switch {
	case len(fitting) == 1:
		b.report(result.Errorf(at, "the row's cells have slipped %d to the %s; it was read as if they had not, and counts as incomplete",
			max(fitting[0], -fitting[0]), map[bool]string{true: "left", false: "right"}[fitting[0] < 0]).Fix(remedy))
		return fitting[0], true
	case b.overflow(row, 0) > 0 || bad > 1 && bad >= good || len(row.Cells) < len(b.Headers) && len(b.Body[0].Cells) >= len(b.Headers):
		b.report(result.Errorf(at, "the row's cells do not line up with the header: they may have slipped sideways").Fix(remedy))
		return 0, true
	}
	return 0, false
}

// readRow adds a record for each lane. above holds, per header, the last cell that may fill down.
func (b *body) readRow(row sheet.Row, titles, above []string) {
	shift, slipped := b.slip(row, above)
	if shift != 0 {
		b.shifts[row.Line] = shift
	}
	base := Row{Source: result.Source{File: b.File, Line: row.Line}, Table: b.Table, Broken: slipped, Lost: slipped, Realigned: shift != 0}
	for i, h := range b.Headers {
		if h.Column == "" && h.Text != "" {
			base.Extras = append(base.Extras, Extra{h.Text, row.Cell(i + shift)})
		}
	}
	for n, l := range b.lanes {
		if len(b.lanes) > 1 && !b.laneFilled(l, row, shift) {
			continue
		}
		record := Record{Row: base, Cells: make([]string, len(l.cells))}
		record.Lane = n
		for k, p := range l.cells {
			c := &b.Kind.Columns[k]
			text := ""
			switch {
			case p.index < 0:
				text = cmp.Or(p.fixed, fromTitles(c, titles))
			case slipped && shift == 0 && c.Type > Text:
				record.Cells[k] = Number{State: Bad}.String()
				continue
			case row.Cell(p.index+shift) == "" && b.fillsDown(c, l, row, shift):
				text = above[p.index]
			default:
				text = row.Cell(p.index + shift)
				above[p.index] = text
			}
			b.readCell(&record, k, p, text, slipped)
		}
		b.Records = append(b.Records, record)
	}
}

func (b *body) fillsDown(c *Column, l lane, row sheet.Row, shift int) bool {
	if i := slices.IndexFunc(b.Kind.Columns, func(o Column) bool { return o.Name == c.FillsWith }); i >= 0 {
		return b.Kind.Columns[i].Type == Condition && row.Cell(l.cells[i].index+shift) == ""
	}
	return c.Type == Label || c.Type == Condition
}

// laneFilled reports whether any cell that is the lane's own holds something.
func (b *body) laneFilled(l lane, row sheet.Row, shift int) bool {
	for k, p := range l.cells {
		shared := b.lanes[0].cells[k].index == b.lanes[len(b.lanes)-1].cells[k].index
		if !shared && !isAbsent(row.Cell(p.index+shift)) {
			return true
		}
	}
	return false
}

func (b *body) readCell(record *Record, k int, p place, text string, reported bool) {
	c := &b.Kind.Columns[k]
	cell, err := b.style(c, p.unit).read(c, text)
	if err == nil && cell == "" && c.Required && c.Type != Value && c.Type != Text {
		err = errors.New("the cell is empty")
	}
	if record.Cells[k] = cell; err == nil {
		return
	}
	header := c.Name
	if p.index >= 0 {
		header = b.Headers[p.index].Text
	}
	f := result.Errorf(record.Source, "%s: %v", header, err).In(header).Fix("Correct the cell.")
	if errors.Is(err, errNoUnit) {
		f = result.Errorf(b.Source, "the column %q gives no unit", header).In(header).Fix("Add it to the header, as in %s (%s), or map the column to %s.", header, c.Unit, c.Name)
	}
	if c.Printed {
		f.Severity = result.Warning // it is only rechecked
	} else {
		record.Broken, record.Lost = true, record.Lost || c.Type != Value && c.Type != Duty
	}
	if !reported && !slices.Contains(b.findings, f) {
		b.report(f)
	}
}
