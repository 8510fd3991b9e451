package sheet

import (
	"encoding/json"
	"errors"
	"slices"
	"strings"
)

// The separators of a packed sheet. Neither JSON nor a tidy cell holds a control character.
const (
	cellEnd = "\x1f"
	rowEnd  = "\x1e"
)

// Pack gives a sheet of tidy cells as it passes between workers: JSON without the cells, and then those as plain
// text. In wasm, that is several times as fast to read as JSON of them all.
func Pack(s Sheet) ([]byte, error) {
	rows := s.Rows
	s.Rows = slices.Clone(rows)
	for i := range s.Rows {
		s.Rows[i].Cells = nil
	}
	packed, err := json.Marshal(s)
	for _, row := range rows {
		packed = append(packed, rowEnd...)
		for _, cell := range row.Cells {
			packed = append(append(packed, cell...), cellEnd...)
		}
	}
	return packed, err
}

// Unpack undoes Pack.
func Unpack(packed []byte) (Sheet, error) {
	var s Sheet
	parts := strings.Split(string(packed), rowEnd)
	head, rows := parts[0], parts[1:]
	err := json.Unmarshal([]byte(head), &s)
	if err != nil || len(rows) != len(s.Rows) {
		return Sheet{}, errors.Join(errors.New("the sheet was damaged on its way"), err)
	}
	for i, row := range rows {
		cells := strings.Split(row, cellEnd)
		s.Rows[i].Cells = slices.Clip(cells[:len(cells)-1])
	}
	return s, nil
}
