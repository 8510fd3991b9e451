// Package segment finds the blocks of a sheet: tables with their captions, headers and notes, and the loose text and
// forms around them. It goes by shapes and cell types. Of words it knows only which read as titles of columns.
package segment

import (
	"strings"

	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/sheet"
)

// Words is what segmenting must know of words: in a table of text, no shape tells a header from a row.
type Words interface {
	// IsTitle reports whether a cell reads as the title of a column, or as a unit.
	IsTitle(text string) bool
	// NamesCondition reports whether a title names a thing that a form could state, such as a band or a temperature.
	NamesCondition(text string) bool
	// IsLabel reports whether a cell is the name of a band, a position or the like.
	IsLabel(text string) bool
	// Completes reports whether cells are the whole header of some kind of table.
	Completes(cells []string) bool
	// HeadsRemarks reports whether a title is that of a column of remarks.
	HeadsRemarks(text string) bool
	// HeadsLiteral reports whether cells are the header of a table whose own cells may read as titles, as the
	// names of settings and of columns do.
	HeadsLiteral(cells []string) bool
	// FillsForm reports whether labels name all that one row needs, of a kind that may be given as a form.
	FillsForm(labels []string) bool
}

// Line is the part of a row that lies in one block: the columns from From up to To.
type Line struct {
	*sheet.Row
	From, To int
	// Apart is set when an empty row lies above.
	Apart bool
	// IsText marks a sub-heading or a note in a table's body.
	IsText bool
}

// Cell gives the cell in a column of the sheet, or nothing if that lies outside the block.
func (l Line) Cell(column int) string {
	if column < l.From || column >= l.To {
		return ""
	}
	return l.Row.Cell(column)
}

// Filled lists the columns whose cells hold anything.
func (l Line) Filled() []int {
	var columns []int
	for column := l.From; column < min(l.To, len(l.Cells)); column++ {
		if l.Cells[column] != "" {
			columns = append(columns, column)
		}
	}
	return columns
}

// Texts lists the cells that hold anything.
func (l Line) Texts() []string {
	var texts []string
	for _, column := range l.Filled() {
		texts = append(texts, l.Cells[column])
	}
	return texts
}

// Text joins the cells that hold anything.
func (l Line) Text() string { return strings.Join(l.Texts(), " ") }

func (l Line) within(from, to int) Line {
	l.From = max(l.From, from)
	l.To = min(l.To, to)
	return l
}

func (l Line) empty() bool {
	for column := l.From; column < min(l.To, len(l.Cells)); column++ {
		if l.Cells[column] != "" {
			return false
		}
	}
	return true
}

func (l Line) hasFigure() bool {
	for column := l.From; column < min(l.To, len(l.Cells)); column++ {
		if IsFigure(l.Cells[column]) {
			return true
		}
	}
	return false
}

// IsFigure reports whether a cell is a number or a ratio.
func IsFigure(text string) bool { return text != "" && (numeric.Is(text) || numeric.IsRatio(text)) }

// Block is a table, or without a header a stretch of loose lines.
type Block struct {
	// IsLiteral marks a table whose cells mean just what they say, as Words.HeadsLiteral tells.
	IsLiteral bool
	// Sheet is the grid that the header and body are of.
	Sheet *sheet.Sheet
	Spans sheet.SpanIndex
	// TurnedAt is the first line of a table on its side, whose Sheet is a turned copy. It is 0 for any other.
	TurnedAt int
	// values has, for a form that is turned into one row, the place of each column's cell.
	values []sheet.Place
	// Left and Right bound the table's columns, Right exclusive.
	Left, Right int

	// Captions stand above the header, and belong to this block alone.
	Captions []Line
	Header   []Line
	// Repeats are the header again, after page breaks.
	Repeats []Line
	// Body holds the rows, with any sub-headings and notes among or right under them.
	Body []Line
	// Beside holds the loose lines to the left and right of the table.
	Beside []Line

	// Loose holds the lines of a block that is no table.
	Loose []Line
}

// FormLines gives the lines of the user's sheet that a form's row was made from.
func (b *Block) FormLines() []sheet.Place { return b.values }

// IsTable reports whether the block has a header.
func (b *Block) IsTable() bool { return len(b.Header) > 0 }

// Place gives the place in the user's sheet of a cell of the header or body.
func (b *Block) Place(line, column int) sheet.Place {
	if column >= 0 && column < len(b.values) {
		return b.values[column]
	}
	if b.TurnedAt > 0 {
		return sheet.Place{Line: b.TurnedAt + column, Column: line - 1}
	}
	return sheet.Place{Line: line, Column: column}
}

// Line gives the line of the user's sheet that a finding on one of the block's rows names.
func (b *Block) Line(line int) int {
	if b.TurnedAt > 0 {
		return b.TurnedAt
	}
	return line
}

// FirstLine is the line of the user's sheet on which the header, or else the loose text, starts.
func (b *Block) FirstLine() int {
	if b.IsTable() {
		return b.Line(b.Header[0].Line)
	}
	return b.Loose[0].Line
}
