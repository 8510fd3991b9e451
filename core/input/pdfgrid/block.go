package pdfgrid

import (
	"slices"
	"strings"
)

// style is how a block is set.
type style uint8

const (
	prose style = iota
	ruled
	aligned
)

// block is a table, or one line of prose. Its rows and columns are in the view of its turn.
type block struct {
	style         style
	turn          turn
	rows, columns []extent
	// recurs is set near the top or the bottom of a page, if the page on that side has the same text there.
	recurs bool
	// cores are where the numbers and labels of an unruled table's columns lie, without their titles.
	cores []extent
	// cells are in reading order. In an unruled table, an empty one is a gap of one or more rows in a column.
	cells []cell
}

type cell struct {
	content
	row, column, rows, columns int32
}

func (b *block) box() box {
	return box{x: b.columns[0].with(b.columns[len(b.columns)-1]), y: b.rows[0].with(b.rows[len(b.rows)-1])}
}

func (b *block) sortCells() {
	slices.SortStableFunc(b.cells, func(a, b cell) int {
		if a.row != b.row {
			return int(a.row - b.row)
		}
		return int(a.column - b.column)
	})
}

// row gives the cells that start in a row.
func (b *block) row(row int) []cell {
	byRow := func(c cell, row int) int { return int(c.row) - row }
	first, _ := slices.BinarySearchFunc(b.cells, row, byRow)
	end, _ := slices.BinarySearchFunc(b.cells, row+1, byRow)
	return b.cells[first:end]
}

func textOf(cells []cell) string {
	var text strings.Builder
	for _, c := range cells {
		if c.text != "" && text.Len() > 0 {
			text.WriteByte(' ')
		}
		text.WriteString(c.text)
	}
	return text.String()
}

func hasText(c cell) bool   { return c.text != "" }
func hasNumber(c cell) bool { return isNumber(c.text) }

// isNumber reports whether text is one number, with at most signs and a per cent sign about it.
func isNumber(text string) bool {
	text = strings.TrimRight(strings.TrimLeft(text, "<>≤≥±+-– "), "%* ")
	return text != "" && isDigit(rune(text[0])) && strings.Trim(text, "0123456789.,") == ""
}

func isDecimal(text string) bool { return isNumber(text) && strings.ContainsAny(text, ".,") }

func isDigit(r rune) bool { return r >= '0' && r <= '9' }
