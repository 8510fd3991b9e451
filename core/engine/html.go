package engine

import (
	"bytes"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/input/textgrid"
)

var (
	// openingTag finds the first tag of markup, after any comments and XML declaration.
	openingTag = regexp.MustCompile(`(?s)^\s*(?:(?:<!--.*?-->|<\?.*?>)\s*)*<(?:(?i:!doctype)\s+)?([\w:-]+)[\s/>]`)
	tableCell  = regexp.MustCompile(`(?i)<t[dh][\s>]`)
)

// firstTag gives the name of the tag or document type that text starts with, in lower case, or nothing.
func firstTag(start []byte) string {
	text, _ := io.ReadAll(sheet.Unicode(bytes.NewReader(start))) // decoding replaces what it cannot read
	match := openingTag.FindSubmatch(text)
	if match == nil {
		return ""
	}
	return strings.ToLower(string(match[1]))
}

func isHTMLDocument(start []byte) bool {
	return slices.Contains([]string{"html", "head", "body", "meta", "title", "table"}, firstTag(start))
}

// isHTMLFragment reports whether markup that starts with any other tag holds a table, as a paste may.
func isHTMLFragment(start, data []byte) bool { return firstTag(start) != "" && tableCell.Match(data) }

// isOwnReport knows report.html of every release by its title and by the footer in its style. Its tables repeat
// results, which must never come back as measurements.
func isOwnReport(start []byte) bool {
	hasTitle := bytes.Contains(start, []byte("<title>RF exposure report")) ||
		bytes.Contains(start, []byte("<title>Recheck of printed results"))
	return hasTitle && bytes.Contains(start, []byte(`@bottom-left{content:"Plimit `))
}

func (s *Session) readHTML(e *Entry, data []byte) {
	const remedy = "Save its tables as XLSX or CSV."
	one, err := s.host.ReadHTML(e.Path, data)
	switch {
	case err != nil:
		e.refuse(remedy, "the HTML could not be read: %v", err)
	case len(one.Rows) > 0:
		textgrid.Refit(&one)
		e.Sheets = []sheet.Sheet{one}
	case e.hasExtension(".xls", ".xlsx", ".csv", ".tsv"):
		// Excel keeps the sheets of such a file in a folder beside it, and a failed download is a page too.
		e.refuse(remedy, "this is named as a spreadsheet, but is a web page without a table")
	default:
		e.setAside("this web page holds no table")
	}
}
