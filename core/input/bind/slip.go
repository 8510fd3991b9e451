package bind

import (
	"errors"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/segment"
	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/result"
)

// slip says whether a row's cells are out of place, and by how many columns if exactly one shift puts them back.
type slip struct {
	slipped bool
	shift   int
}

const (
	slipRemedy = "Put each cell under its header. In a comma-separated file, quote any cell that holds a comma."
	// fewestFullRows is how many full rows show that a short one has lost a cell.
	fewestFullRows = 2
	// fewestForShift is how many cells must fit after a shift that gains none.
	fewestForShift = 3
)

// fit counts the cells that their columns can check: those that pass, and those that do not.
type fit struct {
	good, bad int
	// faults says what is wrong with each cell that does not pass.
	faults []string
}

// tally checks a row's cells. With shift, each column's cell is looked for that far to the right.
func (rec *recorder) tally(r *row, shift int) (cells fit) {
	for _, uses := range rec.uses {
		for _, u := range uses {
			text := rec.cell(r.Line, u.field, shift).Text
			if numeric.IsAbsent(text) || sheet.IsError(text) || u.shared {
				continue
			}
			_, err := rec.read(u.column, text, u.style(rec.mark))
			switch {
			case err == nil || errors.Is(err, numeric.ErrNoUnit) || isBareDuty(err) && u.asked != nil:
				if u.column.Type.Numeric() || u.column.Clean != nil {
					cells.good++
				}
			case text != r.Cell(u.index+shift-1): // "TBD, TBD" is one fault, and no slip
				cells.bad++
				cells.faults = append(cells.faults, u.header+": "+err.Error())
			}
		}
	}
	if rec.spills(r, shift) {
		cells.bad++
	}
	return cells
}

// spills reports whether a number would lie right of the header, or any cell left of it.
func (rec *recorder) spills(r *row, shift int) bool {
	for _, f := range rec.fields {
		if f.overflow && segment.IsFigure(r.Cell(f.index+shift)) && (shift != 0 || !rec.hasDrifted(f)) {
			return true
		}
	}
	first, last := rec.fields[0].index, rec.fields[len(rec.fields)-1].index
	for column := first; column < first+shift; column++ {
		if r.Cell(column) != "" {
			return true
		}
	}
	return shift < 0 && r.Width() > last+shift+1
}

// slipOf looks at a row's cells, and reports one in which they are out of place.
func (b *binding) slipOf(i int, rec *recorder) slip {
	r := &b.rows[i]
	found, problem := rec.findSlip(i)
	if !found.slipped {
		return found
	}
	b.markLine(r.Line, inQuestion(problem.Message))
	if b.mayReport() {
		b.report(problem)
	}
	return found
}

func (rec *recorder) findSlip(i int) (slip, result.Finding) {
	r := &rec.rows[i]
	at := rec.sourceOf(r)
	outOfLine := result.Errorf(at, "the row's cells do not line up with the header: they may have slipped sideways").
		Fix(slipRemedy)
	short := rec.isShort(i)
	switch {
	case r.Unaligned:
		const remedy = "A cell is missing, and text without separators cannot show which. " +
			"Paste the table with its tabs."
		return slip{slipped: true}, outOfLine.Fix(remedy)
	case r.Unended && short:
		const message = "the last row has %d of %d cells: the file may be cut short"
		cutShort := result.Errorf(at, message, len(r.Cells), rec.width())
		return slip{slipped: true}, cutShort.Fix("Copy the file again, or complete the row.")
	}
	if rec.lacksSecondSAR(r) {
		const message = "the row lacks one of the two SARs that all others have: its cells may have slipped sideways"
		return slip{slipped: true}, result.Errorf(at, message).Fix("Give the SAR, or a dash if there is none.")
	}
	cells := rec.tally(r, 0)
	if cells.bad == 0 {
		return slip{slipped: short && rec.lacksNumber(r) || rec.isScrambled(r)}, outOfLine
	}
	fitting := table.Best([]int{-1, 1, -2, 2}, func(shift int) int { return rec.scoreShift(i, shift, cells.good) })
	if len(fitting) == 1 {
		shift, side := fitting[0], "right"
		if shift < 0 {
			side = "left"
		}
		const message = "the row's cells have slipped %d to the %s; " +
			"it was read as if they had not, and counts as incomplete"
		return slip{slipped: true, shift: shift}, result.Errorf(at, message, max(shift, -shift), side).Fix(slipRemedy)
	}
	if rec.spills(r, 0) || short {
		return slip{slipped: true}, outOfLine
	}
	const message = "most of the row's cells do not fit their columns (%.200s): they may have slipped sideways"
	misfit := result.Errorf(at, message, strings.Join(cells.faults, "; ")).Fix("Correct them. " + slipRemedy)
	return slip{slipped: cells.bad > 1 && cells.bad >= cells.good}, misfit
}

// lacksSecondSAR reports whether a row is the only one of many that has no 10 g SAR after its 1 g SAR. A deleted cell
// leaves just that, with the lower number in the place of the higher.
func (rec *recorder) lacksSecondSAR(r *row) bool {
	const fewestRows = 8
	first, second := rec.first(table.SAR1g.Name), rec.first(table.SAR10g.Name)
	if first == nil || second == nil || second.index != first.index+1 || rec.dataRows < fewestRows {
		return false
	}
	isOnlyGap := second.figures == first.figures-1 && first.figures >= fewestRows
	return isOnlyGap && r.Width() == second.index && rec.cell(r.Line, second.field, 0).Text == ""
}

// isScrambled reports whether a row lacks a number that all others have, and has words among numbers or numbers among
// words, in columns that take anything.
func (rec *recorder) isScrambled(r *row) bool {
	const fewestRows, fewestOddCells = 4, 2
	lacksUsual := slices.ContainsFunc(rec.fields, func(f *field) bool {
		return f.figures == rec.dataRows-1 && r.Cell(f.index) == "" && namesExposure(f.term())
	})
	if !lacksUsual || rec.dataRows < fewestRows {
		return false
	}
	odd := 0
	for _, f := range rec.fields {
		text := r.Cell(f.index)
		switch {
		case numeric.IsAbsent(text) || f.filled < fewestRows:
		case segment.IsFigure(text) && f.figures == 1, !segment.IsFigure(text) && f.figures == f.filled-1:
			odd++
		}
	}
	return odd >= fewestOddCells
}

// scoreShift is −1 for a shift that does not fit. Of several that do, the best repeats the most cells of the row above.
func (rec *recorder) scoreShift(i, shift, good int) int {
	r := &rec.rows[i]
	cells := rec.tally(r, shift)
	score := cells.good
	if cells.bad > 0 || score < good || score == good && score < fewestForShift {
		return -1
	}
	for _, f := range rec.fields {
		text := r.Cell(f.index + shift)
		if i > 0 && text != "" && text == rec.rows[i-1].Cell(f.index) {
			score++
		}
	}
	return score
}

// width is the number of cells that a row needs to reach the end of the header.
func (b *binding) width() int {
	for _, f := range slices.Backward(b.fields) {
		if len(f.path) > 0 {
			return f.index + 1
		}
	}
	return 0
}

// isShort reports whether a row of text has fewer cells than the header, though the rows around it have all.
func (rec *recorder) isShort(i int) bool {
	if len(rec.rows[i].Cells) >= rec.width() || rec.sheet.KnowsSpans || rec.rows[i].IsText {
		return false
	}
	if rec.rows[i].Unended && rec.dataRows == 1 {
		return rec.endsBeforeResult(&rec.rows[i])
	}
	const around = 4
	full := 0
	for k := max(0, i-around); k < min(len(rec.rows), i+around+1); k++ {
		other := &rec.rows[k]
		if k == i || other.role != data || other.IsText {
			continue
		}
		if len(other.Cells) < rec.width() {
			return false
		}
		full++
	}
	return full >= fewestFullRows ||
		full > 0 && (rec.rows[i].Unended || !rec.kind.Literal && rec.dataRows <= fewestFullRows)
}

// endsBeforeResult reports whether a row has no cell, not even an empty one, in a column of SAR or PD.
func (rec *recorder) endsBeforeResult(r *row) bool {
	return slices.ContainsFunc(slices.Concat(rec.uses...), func(u *use) bool {
		return u.column.Exposure && u.index >= len(r.Cells)
	})
}

// lacksNumber reports whether a short row ends before a column that every other row has a number in.
func (rec *recorder) lacksNumber(r *row) bool {
	return slices.ContainsFunc(rec.fields, func(f *field) bool {
		return f.index >= len(r.Cells) && !f.overflow && f.filled >= rec.dataRows-1 &&
			(f.figures > 0 || rec.measuresExposure())
	})
}
