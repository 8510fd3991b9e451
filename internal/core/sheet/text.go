package sheet

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"

	"github.com/plimit/plimit/internal/core/result"
)

// ReadText reads delimited text.
func ReadText(file string, data []byte) (Sheet, []result.Finding) {
	reader := csv.NewReader(bytes.NewReader(bytes.TrimPrefix(data, []byte("\ufeff"))))
	reader.FieldsPerRecord, reader.LazyQuotes = -1, true
	if bytes.Contains(data, []byte("\t")) {
		reader.Comma = '\t'
	}
	sheet := Sheet{File: file}
	for {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return sheet, nil
		}
		if err != nil {
			return sheet, []result.Finding{result.Refusef(result.Source{File: file}, "%v", err).Fix("Save the table as CSV.")}
		}
		line, _ := reader.FieldPos(0)
		sheet.Rows = append(sheet.Rows, Row{Line: line, Cells: cells})
	}
}
