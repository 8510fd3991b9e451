package source

import (
	"bytes"
	"fmt"
	"io"
)

// MaxReportBytes limits a PDF or a Word file, which must be held whole, and twice, while it is read.
const MaxReportBytes = 128 << 20

var errLargeReport = fmt.Errorf("it is larger than %d MB", MaxReportBytes>>20)

// Report reads all of a PDF or a Word file.
func (open Opener) Report(f File) ([]byte, error) {
	if f.Size > MaxReportBytes {
		return nil, errLargeReport
	}
	r, err := open.Text(f)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	whole := bytes.NewBuffer(make([]byte, 0, f.Size+bytes.MinRead))
	_, err = whole.ReadFrom(io.LimitReader(r, MaxReportBytes+1))
	if whole.Len() > MaxReportBytes {
		return nil, errLargeReport
	}
	return whole.Bytes(), err
}
