package engine

import (
	"slices"

	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/input/source"
	"github.com/plimit/plimit/core/input/table"
)

// TypedFolder holds the tables that the page writes for the user: answers, names of exports, chosen limits.
// They are ordinary tables, which the command line reads too.
const TypedFolder = table.TypedFolder

func typedFile(kind string) string { return TypedFolder + kind + ".csv" }

// Edit replaces one sheet, or adds it as a new table.
func (s *Session) Edit(edited sheet.Sheet) {
	next := &Entry{File: source.File{Path: edited.File}, Edited: true}
	old := s.Entry(edited.File)
	if old != nil && !old.IsField {
		next.File = old.File
		next.SHA256 = old.SHA256
		next.Report = old.Report
		next.Sheets = slices.Clone(old.Sheets)
	}
	i := slices.IndexFunc(next.Sheets, func(one sheet.Sheet) bool { return one.File == edited.File })
	if i >= 0 {
		next.Sheets[i] = edited
	} else {
		next.Sheets = append(next.Sheets, edited)
	}
	s.put(next)
}

// Enter sets cells in the row of a typed table that has the given keys. A row whose cells are all empty goes.
// Keys are taken as they are, since the page has them from a table. The other cells are tidied, as typed text is.
func (s *Session) Enter(kind string, keys, cells map[string]string) {
	rows := s.typedRows(kind)
	header := rows[0].Cells
	at := findTypedRow(rows, keys)
	if at < 0 {
		at = len(rows)
		rows = append(rows, sheet.Row{})
	}
	next, filled := typedCells(header, rows[at], keys, cells)
	rows[at].Cells = next
	if !filled {
		rows = slices.Delete(rows, at, at+1)
	}
	for i := range rows {
		rows[i].Line = i + 1
	}
	file := typedFile(kind)
	s.Remove(file)
	if len(rows) > 1 {
		s.put(&Entry{File: source.File{Path: file}, Edited: true, Sheets: []sheet.Sheet{{File: file, Rows: rows}}})
	}
}

// findTypedRow gives the index of the first row under the header that has the keys, or −1.
func findTypedRow(rows []sheet.Row, keys map[string]string) int {
	header := rows[0].Cells
	hasKeys := func(row sheet.Row) bool {
		for name, key := range keys {
			if row.Cell(slices.Index(header, name)) != key {
				return false
			}
		}
		return true
	}
	for i := 1; i < len(rows); i++ {
		if hasKeys(rows[i]) {
			return i
		}
	}
	return -1
}

// typedCells lays keys and cells over an old row. filled says whether it then holds anything but its keys.
func typedCells(header []string, old sheet.Row, keys, cells map[string]string) (next []string, filled bool) {
	next = make([]string, len(header))
	for i, name := range header {
		key, isKey := keys[name]
		cell, isSet := cells[name]
		switch {
		case isKey:
			next[i] = key
		case isSet:
			next[i] = sheet.Tidy([]string{cell})[0]
		default:
			next[i] = old.Cell(i)
		}
		filled = filled || !isKey && next[i] != ""
	}
	return next, filled
}

// typedRows gives a copy of a typed table's rows, the header first. A table whose header the user has rewritten is
// kept under another name, and a new one is begun.
func (s *Session) typedRows(kind string) []sheet.Row {
	file := typedFile(kind)
	blank := []sheet.Row{{Cells: Kind(kind).Template()}}
	e := s.entries[file]
	if e == nil {
		return blank
	}
	if len(e.Sheets) == 1 && len(e.Sheets[0].Rows) > 0 && slices.Equal(e.Sheets[0].Rows[0].Cells, blank[0].Cells) {
		return slices.Clone(e.Sheets[0].Rows)
	}
	s.Remove(file)
	e.Path = typedFile("edited " + kind)
	e.Reading = nil
	e.told = nil
	for i := range e.Sheets {
		e.Sheets[i].File = e.Path
	}
	s.put(e)
	return blank
}
