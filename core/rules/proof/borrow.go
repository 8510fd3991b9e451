package proof

import (
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/printed"
)

// mostLenders is how many of the tables above may give what a table lacks.
const mostLenders = 3

// borrowed reads a quantity from the nearest tables above that have it, in the row with the same labels. That is
// always a guess.
func (s subject) borrowed(holds func(*printed.Column) bool, read func(*printed.Column) []operand) []operand {
	var found []operand
	lenders := 0
	for _, above := range slices.Backward(s.earlier) {
		if lenders == mostLenders || s.Line-above.Line > 2*nearLines {
			break
		}
		lender := subject{s.reader, above}
		columns := bestFirst(lender.columns(holds), likelyUsed)
		if columns == nil || above.IsForm || above.Line >= s.Line {
			continue
		}
		lenders++
		for _, c := range columns {
			found = append(found, every(read(c), func(o operand) operand { return lender.lend(c, o) })...)
		}
	}
	return found
}

// lend reads an operand of this table for the row of another. Of several rows that match, it takes the highest.
func (s subject) lend(c *printed.Column, o operand) operand {
	return operand{text: o.text + " of the table above", guessed: true, take: func(w *working) reading {
		var best *printed.Row
		most := 0
		for _, row := range s.Rows[:min(len(s.Rows), longestMerge)] {
			score := s.likeness(row, w.row)
			if row.At(c).OK() && (score > most || best != nil && score == most && row.At(c).Value > best.At(c).Value) {
				best, most = row, score
			}
		}
		if best == nil {
			w.needs = "a row of the table above with the same labels"
			return fixed(0)
		}
		own, ownRow := w.subject, w.row
		defer func() { w.subject, w.row = own, ownRow }()
		w.subject, w.row = s, best
		return o.take(w)
	}}
}

// likeness counts the labels and frequencies of one of this table's rows that another table's row has too.
func (s subject) likeness(row, other *printed.Row) (shared int) {
	for _, c := range s.Columns {
		cell := row.At(c)
		isKey := cell.Text != "" && (!cell.Known() || c.Any(printed.Frequency) || c.Unit.Base == numeric.MHz)
		isSame := func(theirs printed.Cell) bool {
			if cell.Known() {
				return theirs.Value == cell.Value
			}
			return strings.EqualFold(theirs.Text, cell.Text)
		}
		shared += points(1, isKey && slices.ContainsFunc(other.Cells, isSame))
	}
	return shared
}
