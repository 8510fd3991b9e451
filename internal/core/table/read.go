package table

import (
	"slices"
	"strings"

	"github.com/plimit/plimit/internal/core/label"
	"github.com/plimit/plimit/internal/core/result"
	"github.com/plimit/plimit/internal/core/sheet"
)

// Read finds the tables in a sheet. One that fits no kind is returned with a nil Kind.
func Read(from sheet.Sheet, kinds []*Kind, _ []Mapping) (Set, []result.Finding) {
	if len(from.Rows) == 0 {
		return nil, nil
	}
	var matches Set
	best := &Table{Source: result.Source{File: from.File, Line: from.Rows[0].Line}}
	bestScore := 0
	for _, kind := range kinds {
		t := &Table{Source: best.Source, Kind: kind, Body: from.Rows[1:]}
		score := 0
		for _, text := range from.Rows[0].Cells {
			header := Header{Text: text}
			for _, c := range kind.Columns {
				if slices.ContainsFunc(append([]string{c.Name}, c.Aliases...), func(a string) bool { return label.Key(a) == label.Key(text) }) {
					header.Column = c.Name
					score++
					break
				}
			}
			t.Headers = append(t.Headers, header)
		}
		if slices.ContainsFunc(kind.Columns, func(c Column) bool { return c.Required && !t.Has(c.Name) }) || kind.Accept != nil && !kind.Accept(t.Has) {
			continue
		}
		matches = append(matches, t)
		if score > bestScore {
			best, bestScore = t, score
		}
	}
	if best.Kind == nil {
		return Set{best}, nil
	}
	matches = slices.DeleteFunc(matches, func(t *Table) bool {
		return t != best && (t.Kind.Family == "" || t.Kind.Family != best.Kind.Family)
	})
	var findings []result.Finding
	for _, t := range matches {
		for _, row := range t.Body {
			findings = append(findings, t.addRecord(row)...)
		}
	}
	return matches, findings
}

func (t *Table) addRecord(row sheet.Row) (findings []result.Finding) {
	record := Record{Row: Row{Source: result.Source{File: t.File, Line: row.Line}}, Cells: make([]string, len(t.Kind.Columns))}
	for i, header := range t.Headers {
		text := ""
		if i < len(row.Cells) {
			text = strings.TrimSpace(row.Cells[i])
		}
		at := slices.IndexFunc(t.Kind.Columns, func(c Column) bool { return c.Name == header.Column })
		if at < 0 {
			record.Extras = append(record.Extras, Extra{header.Text, text})
			continue
		}
		var err error
		var n Number
		switch column := t.Kind.Columns[at]; {
		case column.Type == Duty:
			n, err = parseDuty(text)
			text = n.String()
		case column.Type == Value || column.Type == Condition:
			n, err = ParseNumber(text, column.Unit)
			text = n.String()
		case column.Clean != nil && text != "":
			text, err = column.Clean(text)
		}
		if err != nil {
			record.Broken = true
			findings = append(findings, result.Errorf(record.Source, "%v", err).In(header.Text).Fix("Correct the cell."))
		}
		record.Cells[at] = text
	}
	t.Records = append(t.Records, record)
	return findings
}
