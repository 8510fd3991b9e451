package sheet

import "regexp"

// ReportFormat is a format in which finished reports come.
type ReportFormat string

// The formats of reports.
const (
	PDF  ReportFormat = "pdf"
	Word ReportFormat = "docx"
)

// pdfHeader allows for the byte order mark or the empty lines that some servers put before a file.
var pdfHeader = regexp.MustCompile(`^\x{feff}?\s*%PDF-`)

// IsPDF tells a PDF by its start.
func IsPDF(start []byte) bool { return pdfHeader.Match(start) }
