package pdfgrid_test

import (
	"fmt"
	"testing"

	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/input/sheet/sheettest"
)

// report gives pages with a ruled running head, and a foot.
func report(bodies ...func(p *paper)) (papers []*paper) {
	for i, body := range bodies {
		p := newPaper()
		p.ruled(30, fmt.Sprintf("Report 17|Page %d of 9", i+3))
		body(p)
		p.write(50, 760, "Example Lab")
		p.write(300, 780, fmt.Sprintf("- %d -", i+3))
		papers = append(papers, p)
	}
	return papers
}

func ruled(top float32, rows ...string) func(*paper) { return func(p *paper) { p.ruled(top, rows...) } }

func unruled(top float32, rows ...string) func(*paper) {
	return func(p *paper) { p.unruled(top, rows...) }
}

func captioned(text string, rows ...string) func(*paper) {
	return func(p *paper) {
		p.write(50, 100, text)
		p.ruled(110, rows...)
	}
}

func TestPageBreaks(t *testing.T) {
	for _, c := range []struct {
		name   string
		papers []*paper
		want   string
	}{
		{"no new header", report(ruled(600, "Band|SAR", "B2|0.1"), ruled(100, "B4|0.2"), ruled(100, "B5|0.3")),
			"|Band|SAR\n|B2|0.1\n|B4|0.2\n|B5|0.3"},
		{"a repeated header", report(ruled(100, "Band|SAR", "B2|0.1"), ruled(100, "Band|SAR", "B4|0.2")),
			"|Band|SAR\n|B2|0.1\n|Band|SAR\n|B4|0.2"},
		{"another header", report(ruled(600, "Band|SAR", "B2|0.1"), ruled(100, "Mode|Gain", "BLE|2.0")),
			"|Band|SAR\n|B2|0.1\n\n|Mode|Gain\n|BLE|2.0"},
		{"other columns", report(ruled(600, "Band|SAR", "B2|0.1"), ruled(100, "B4|0.2|0.3")),
			"|Band|SAR\n|B2|0.1\n\n|B4|0.2|0.3"},
		{"the same row on each page", report(ruled(100, "1.5|0.1"), ruled(100, "1.5|0.1")), "|1.5|0.1\n|1.5|0.1"},
		{"a cut label", report(ruled(600, "Band|SAR", "B2|0.1", "^|0.2"), ruled(100, "|0.3", "B4|0.4")),
			"|Band|SAR\n|B2{3×1}|0.1\n||0.2\n||0.3\n|B4|0.4"},
		{"a cut label with its text below", report(ruled(600, "Band|SAR", "|0.1"), ruled(100, "B2|0.2", "^|0.3")),
			"|Band|SAR\n|B2{3×1}|0.1\n||0.2\n||0.3"},
		{"a cut label and a header", report(ruled(600, "Band|SAR", "B2|0.1", "^|0.2"), ruled(100, "Band|SAR", "|0.3")),
			"|Band|SAR\n|B2{2×1}|0.1\n||0.2\n|Band|SAR\n|B2|0.3"},
		{"a column that is often empty", report(
			ruled(600, "Plot|Band|SAR", "|B2|0.1", "7|B2|0.2", "^|B2|0.3"), ruled(100, "|B2|0.4")),
			"|Plot|Band|SAR\n||B2|0.1\n|7{2×1}|B2|0.2\n||B2|0.3\n||B2|0.4"},
		{"unruled", report(unruled(660, "Band|Plot|SAR", "B2|7|0.1"), unruled(100, "B4||0.2")),
			"|Band|Plot|SAR\n|B2|7|0.1\n|B4||0.2"},
		{"a header left alone", report(unruled(680, "Band|Power|SAR"), unruled(100, "B4|23.0|0.2")),
			"|Band|Power|SAR\n|B4|23.0|0.2"},
		{"captions that count", report(captioned("Antenna 1", "a|0.1"), captioned("Antenna 2", "a|0.2")),
			"Antenna 1\n\n|a|0.1\n\nAntenna 2\n\n|a|0.2"},
		{"a condition on each page", report(captioned("At 5 mm", "a|0.1"), captioned("At 5 mm", "a|0.2")),
			"At 5 mm\n\n|a|0.1\n|a|0.2"},
		{"a scan between running heads", report(ruled(600, "a|0.1"),
			func(p *paper) { p.picture(50, 90, 550, 700, true) }),
			"|a|0.1\nunread page 2: it is a scan, or a picture with no text"},
	} {
		t.Run(c.name, func(t *testing.T) { sheettest.Want(t, read(t, c.papers...), c.want) })
	}
}

func TestACutCellHasABoxOnEachPage(t *testing.T) {
	s := read(t, report(ruled(600, "Band|SAR", "B2|0.1", "^|0.2"), ruled(100, "|0.3", "^|0.4"))...)
	for line, want := range map[int]sheet.Box{
		2: {Page: 1, Left: 50, Top: 620, Right: 130, Bottom: 660},
		5: {Page: 2, Left: 50, Top: 100, Right: 130, Bottom: 140},
	} {
		got, _ := s.Box(sheet.Place{Line: line})
		if got != want {
			t.Errorf("line %d: got %v, want %v", line, got, want)
		}
	}
}
