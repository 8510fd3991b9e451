package solver

import (
	"math/cmplx"
	"strconv"
	"strings"
)

var (
	// closeUpSigns mends Julia's 1 - 2im, whose blanks would split it.
	closeUpSigns = strings.NewReplacer(" + ", "+", " - ", "-")
	// tidyNumber turns the spellings of NumPy, Julia, Mathematica and Fortran into Go's.
	tidyNumber = strings.NewReplacer("−", "-", " ", "", "+-", "-", "im", "i", "*I", "i", "j", "i", "D", "e")
)

// parse reads any row that quick does not. cutOff marks a last line without a newline.
func (f *rowFormat) parse(line string, cutOff bool) error {
	cells := f.cells(line, cutOff)
	switch {
	case len(cells) < len(f.columns) || cutOff && lostExponent(cells):
		return refuse(exportAgain, "the row is cut short: it ends in value %d of %d", len(cells), len(f.columns))
	case len(cells) > len(f.columns):
		const remedy = "Check the separator and the header."
		return refuse(remedy, "the row has %d values, and the header describes %d", len(cells), len(f.columns))
	}
	k := 0
	for i, c := range f.columns {
		if c.role == ignored {
			k++
			continue
		}
		z, err := f.parseCell(cells[i], c.complex)
		if err != nil {
			return err
		}
		f.numbers[k] = real(z)
		k++
		if c.complex {
			f.numbers[k] = imag(z)
			k++
		}
	}
	return nil
}

// cells splits a row, and evens its length out with the header's where nothing is lost by that.
func (f *rowFormat) cells(line string, cutOff bool) []string {
	if f.separator == ' ' {
		cells := splitRow(closeUpSigns.Replace(line), ' ')
		if f.columns[len(f.columns)-1].role == ignored { // it may be text of several words
			return cells[:min(len(cells), len(f.columns))]
		}
		return cells
	}
	cells := splitRow(line, f.separator)
	// Empty cells at the end of a delimited row are missing values, provided that their separators are there.
	for !cutOff && len(cells) < len(f.columns) && len(cells) <= strings.Count(line, string(f.separator)) {
		cells = append(cells, "")
	}
	return cells
}

// lostExponent reports whether, of the last field's numbers, the last is the only one whose exponent is short or gone.
func lostExponent(cells []string) bool {
	if len(cells) < slotsPerField {
		return false
	}
	last := len(cells) - 1
	others := cells[len(cells)-slotsPerField : last]
	usual := exponentLength(others[0])
	for _, cell := range others {
		if exponentLength(cell) != usual {
			return false
		}
	}
	return exponentLength(cells[last]) < usual
}

func exponentLength(cell string) int {
	at := strings.LastIndexAny(cell, "eE")
	if at < 0 {
		return 0
	}
	return len(cell) - at
}

// parseCell gives a cell's number, which is NaN if the cell is empty or undefined.
func (f *rowFormat) parseCell(cell string, isComplex bool) (complex128, error) {
	text := tidyNumber.Replace(cell)
	// Brackets are a spreadsheet's way of writing a negative number, which ParseComplex would read as positive.
	// NumPy writes (x+0j) for the coordinates of a complex array.
	if !isComplex && strings.HasPrefix(text, "(") && !strings.HasSuffix(text, "i)") {
		return 0, errNoNumber(cell)
	}
	if !f.keepsDecimalMark(text) {
		const remedy = "Save the file with one decimal mark and no thousands separators."
		return 0, refuse(remedy, "%q mixes decimal points and commas", cell)
	}
	if isUndefined(text) {
		return cmplx.NaN(), nil
	}
	z, err := strconv.ParseComplex(strings.ReplaceAll(text, ",", "."), 128)
	isGoSyntax := strings.ContainsAny(text, "xX_") // 0x1p3 and 1_000
	if err != nil || isGoSyntax {
		return 0, errNoNumber(cell)
	}
	if !isComplex && imag(z) != 0 {
		const remedy = "Check the order of the columns: a coordinate has no imaginary part."
		return 0, refuse(remedy, "%.40q is complex, and its column holds real numbers", cell)
	}
	return z, nil
}

func errNoNumber(cell string) error { return refuse(exportAgain, "%.40q is not a number", cell) }

// isUndefined also knows the 1.#IND and 1.#INF of Windows.
func isUndefined(text string) bool {
	return text == "" || strings.Contains(strings.ToLower(text), "nan") || strings.Contains(text, "#IN")
}

// keepsDecimalMark notes the first decimal mark of the rows, and reports whether a number has no other.
func (f *rowFormat) keepsDecimalMark(text string) bool {
	for _, mark := range []byte{'.', ','} {
		if strings.IndexByte(text, mark) < 0 {
			continue
		}
		if f.pointSeen != 0 && f.pointSeen != mark {
			return false
		}
		f.pointSeen = mark
	}
	return true
}
