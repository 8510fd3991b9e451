// Package xlsx reads and writes workbooks. It is large, so the page keeps it in a second module.
//
// Writing goes through excelize. Reading streams the XML itself, because excelize gives a cell's style or a sheet's
// merges only after it has built the whole sheet in memory.
package xlsx

import (
	"fmt"

	"github.com/plimit/plimit/core/input/internal/ooxml"
	"github.com/plimit/plimit/core/input/sheet"
)

// MaxUnpackedBytes limits the XML inside a workbook, and the text of its cells.
const MaxUnpackedBytes = ooxml.MaxUnpackedBytes

// Read gives every sheet that holds anything, with formulas as their stored values. A workbook without cells gives
// no sheets and no error.
func Read(file string, data []byte) ([]sheet.Sheet, error) {
	b, err := openBook(data)
	if err != nil {
		return nil, err
	}
	var sheets []sheet.Sheet
	for _, t := range b.tabs {
		one, err := b.readSheet(t)
		if err != nil {
			return nil, fmt.Errorf("sheet %s: %w", t.name, err)
		}
		if len(one.Rows) > 0 {
			one.File = file + "[" + t.name + "]"
			sheets = append(sheets, one)
		}
	}
	return sheets, nil
}
