package engine_test

import (
	"archive/zip"
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/plimit/plimit/core/engine"
	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/input/xlsx"
	"github.com/plimit/plimit/core/output/deliverable"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/internal/native"
)

// zipOf packs names and their texts, in turn.
func zipOf(t *testing.T, namesAndTexts ...string) string {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for pair := range slices.Chunk(namesAndTexts, 2) {
		w, err := archive.Create(pair[0])
		if err == nil {
			_, err = w.Write([]byte(pair[1]))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	err := archive.Close()
	if err != nil {
		t.Fatal(err)
	}
	return packed.String()
}

// reportOfRelease010 is how report.html began in release 0.1.0, less most of its style.
const reportOfRelease010 = `<!doctype html><html lang="en"><head><meta charset="utf-8">` +
	`<title>RF exposure report: Phone</title><style>@page{@bottom-left{content:"Plimit 0.1.0";font:8pt system-ui}}` +
	`</style></head><body><table><tr><th>Band<th>SAR 1g (W/kg)<tr><td>LTE B7<td>0.5</table>`

func TestOnlyAFileThatMayHoldMeasurementsSpoilsTheLimits(t *testing.T) {
	const openDocument = "application/vnd.oasis.opendocument."
	letter := zipOf(t, "[Content_Types].xml", "", "word/document.xml", "<w:p>Tests start on 3 March.</w:p>")
	results := zipOf(t, "[Content_Types].xml", "", "word/document.xml", "<w:tbl><w:p>1.2 W/kg</w:p></w:tbl>")
	noCells, err := xlsx.Write([]sheet.Page{{Name: "Sheet1"}})
	if err != nil {
		t.Fatal(err)
	}
	session, _ := open(t, example("pd-tables"))
	for _, c := range []struct {
		name, data string
		want       result.Severity
	}{
		{"New Text Document.txt", "", result.Note},
		{"blank.txt", "\ufeff" + strings.Repeat(" \r\n", 5000), result.Note},
		{"wide.txt", "\xff\xfe\r\x00\n\x00", result.Note},
		{"empty.csv", "", result.Warning},
		{"empty.XLSX", "", result.Warning},
		{"n261_beam3_back.csv", "", result.Error},
		{"new.xlsx", string(noCells), result.Note},
		{"setup.heic", "\x00\x00\x00\x18ftypheic", result.Note},
		{"plot.svg", `<?xml version="1.0"?><svg viewBox="0 0 1 1"><path d="M1,2"/></svg>`, result.Note},
		{"report.pdf", "%PDF-1.7", result.Note},
		{"letter.docx", letter, result.Note},
		{"letter.zip", zipOf(t, "letter.docx", letter), result.Note},
		{"letter.odt", zipOf(t, "mimetype", openDocument+"text", "content.xml", "<text:p>Hi</text:p>"), result.Note},
		{"letter.rtf", `{\rtf1 Dear lab,\par}`, result.Note},
		{"results.docx", results, result.Warning},
		{"results.zip", zipOf(t, "results.docx", results), result.Warning},
		{"results.rtf", `{\rtf1\intbl 1.2 W/kg\cell\row}`, result.Error},
		{"results.ods", zipOf(t, "mimetype", openDocument+"spreadsheet", "content.xml", ""), result.Error},
		{"nested.zip", zipOf(t, "inner.zip", zipOf(t, "a.csv", "")), result.Error},
		{"page.htm", "<!-- saved -->\n<!DOCTYPE html><p>Dear lab, 1, 2, 3", result.Note},
		{"frames.xls", "<html><frameset></frameset></html>", result.Error},
		{"this release.txt", string(deliverable.Report(session, session.Results()).Data), result.Note},
		{"last release.txt", reportOfRelease010, result.Note},
	} {
		_, out := open(t, append(example("pd-tables"), deliverable.File{Name: c.name, Data: []byte(c.data)}))
		own := slices.DeleteFunc(slices.Clone(out.Findings), func(f result.Finding) bool {
			return !strings.HasPrefix(f.File, c.name)
		})
		spoils := !slices.Contains(statuses(out), result.OK)
		if len(own) != 1 || own[0].Severity != c.want || spoils != (c.want == result.Error) {
			t.Errorf("%s: spoils: %t, %v", c.name, spoils, own)
		}
	}
}

func added(t *testing.T, in engine.Input) *engine.Entry {
	t.Helper()
	s := engine.New(native.Host)
	_, err := s.Add([]engine.Input{in})
	if err != nil {
		t.Fatal(err)
	}
	return s.Entries()[0]
}

// The page gives a file that it could not open a size that it does not have.
func TestAFileThatCannotBeReadIsNotTakenForEmpty(t *testing.T) {
	e := added(t, engine.Input{Path: "locked.txt", Size: 1, Blob: engine.Bytes(nil)})
	if !result.HasError(e.Findings) || !strings.Contains(e.Findings[0].Message, "could not be read") {
		t.Error(e.Findings)
	}
}

func TestHTMLAndWorkbooksAreKnownByTheirContent(t *testing.T) {
	const table = "<table><tr><td>a<td>b</table>"
	workbook, err := xlsx.Write([]sheet.Page{{Name: "Sheet1", Heads: []string{"a", "b"}, Digits: []int{0, 0}}})
	if err != nil {
		t.Fatal(err)
	}
	for text, knowsSpans := range map[string]bool{
		table: true,
		"\ufeff<html xmlns:o='office'>\r\n" + table:          true,
		"<google-sheets-html-origin><style></style>" + table: true,
		"<h2 style='color:red'>Head</h2>" + table:            true,
		zipOf(t, "lab.xltx", string(workbook)):               true,
		"<b>a</b>,b\n":                                       false,
		"a,b\n1,<table><td>\n":                               false,
		`<?xml version="1.0"?><Workbook><Table><Row>1</Row>`: false,
	} {
		e := added(t, engine.Text("lab.xls", text))
		if len(e.Sheets) != 1 || e.Sheets[0].KnowsSpans != knowsSpans {
			t.Errorf("%.60q: %+v", text, e)
		}
	}
}
