package xlsx

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/plimit/plimit/core/input/internal/ooxml"
	"github.com/plimit/plimit/core/input/numfmt"
	"github.com/plimit/plimit/core/input/richtext"
	"github.com/plimit/plimit/core/input/sheet"
)

// The types of a cell, other than a number (ECMA-376 part 1, 18.18.11).
const (
	typeShared  = "s"
	typeInline  = "inlineStr"
	typeString  = "str"
	typeBoolean = "b"
	typeError   = "e"
	typeDate    = "d"
)

// lastSerialDay is 31 December 9999.
const lastSerialDay = 2_958_465

// storedCell is a cell as the file has it.
type storedCell struct {
	kind, value                     string
	inline                          storedText
	hasValue, hasInline, hasFormula bool
}

func readCell(s *ooxml.Scanner, start ooxml.Element) storedCell {
	cell := storedCell{kind: start.Attribute("t")}
	s.Within(func(e ooxml.Element) {
		switch e.Name() {
		case "v":
			cell.value = s.Text()
			cell.hasValue = true
		case "is":
			cell.inline = readText(s)
			cell.hasInline = true
		case "f":
			cell.hasFormula = true
		case "extLst":
			s.Skip()
		}
	})
	return cell
}

// lacksResult reports whether a cell is a formula that nothing has worked out.
func (b *book) lacksResult(cell storedCell) bool {
	switch {
	case !cell.hasFormula || cell.hasInline:
		return false
	case cell.kind == typeString:
		return !cell.hasValue // an empty value is the empty string
	}
	// Some libraries store 0 for every formula, and ask whoever opens the file to calculate.
	return cell.value == "" || cell.value == "0" && cell.kind == "" && b.uncalculated
}

// show gives a cell's tidy text and its details.
func (b *book) show(cell storedCell, st style) (string, sheet.Detail, error) {
	detail := sheet.Detail{Struck: st.look.Struck}
	var stored storedText
	switch {
	case b.lacksResult(cell):
		return sheet.NoValue, detail, nil
	case cell.hasInline:
		stored = cell.inline
	case cell.value == "":
		return "", detail, nil
	case cell.kind == typeShared:
		index, err := strconv.Atoi(strings.TrimSpace(cell.value))
		if err != nil || index < 0 || index >= len(b.strings) {
			return "", detail, errors.New("it is damaged: the text of a cell is missing")
		}
		stored = b.strings[index]
	case cell.kind == typeString || cell.kind == typeInline:
		stored.plain = unescape(cell.value)
	default:
		var text string
		text, detail.Date = b.showValue(cell, st.format)
		b.textBytes += len(text)
		return richtext.Tidy(text), detail, nil
	}
	text, detail := stored.show(st)
	b.textBytes += max(len(text), stored.size())
	return text, detail, nil
}

func (b *book) showValue(cell storedCell, format numfmt.Format) (text string, isDate bool) {
	switch {
	case cell.kind == typeError:
		return cell.value, false
	case cell.kind == typeBoolean && (cell.value == "1" || cell.value == "true"):
		return "TRUE", false
	case cell.kind == typeBoolean:
		return "FALSE", false
	case cell.kind == typeDate:
		return showISO(cell.value, format)
	}
	value, err := strconv.ParseFloat(strings.TrimSpace(cell.value), 64)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		return cell.value, false
	}
	kind := format.Kind(value)
	if kind == numfmt.Number || value < 0 || value > lastSerialDay {
		return format.Number(value), false
	}
	if kind == numfmt.Time {
		_, partOfDay := math.Modf(value)
		sinceMidnight := time.Duration(partOfDay * float64(24*time.Hour))
		return time.Time{}.Add(sinceMidnight).Round(time.Second).Format(time.TimeOnly), false
	}
	date, _ := excelize.ExcelDateToTime(value, b.date1904) // it fails only for a negative value
	return date.Format(time.DateOnly), true
}

// showISO shows a date or a time that is stored as ISO 8601 text, as strict workbooks do.
func showISO(stored string, format numfmt.Format) (text string, isDate bool) {
	day, clock, hasBoth := strings.Cut(stored, "T")
	if !hasBoth && strings.Contains(day, ":") {
		day, clock = "", day
	}
	const anyDay = 1
	if day == "" || clock != "" && format.Kind(anyDay) == numfmt.Time {
		return clock[:min(len(clock), len(time.TimeOnly))], false
	}
	return day, true
}
