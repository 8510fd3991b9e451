//go:build !js

package pdfium_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/plimit/plimit/core/input/pdfium"
	"github.com/plimit/plimit/core/input/pdfpage"
	"github.com/plimit/plimit/internal/native"
	"github.com/plimit/plimit/internal/testreport"
)

// The expected places follow from the operators by ISO 32000-1, 8.3, on a page of 600 by 800 points.

func read(t *testing.T, given testreport.Page) (page pdfpage.Page) {
	t.Helper()
	err := native.ReadPDFPages(testreport.PDF(given), func(p *pdfpage.Page) { page = *p })
	if err != nil {
		t.Fatal(err)
	}
	return page
}

func near(a, b float32) bool { return math.Abs(float64(a-b)) < 0.01 }

func seenText(page *pdfpage.Page) string {
	var text strings.Builder
	for _, g := range page.Glyphs {
		if !g.Unseen {
			text.WriteRune(g.Rune)
		}
	}
	return text.String()
}

func TestACharacterIsPlacedAsThePageIsShown(t *testing.T) {
	const text = "BT /F 10 Tf 100 700 Td (12) Tj ET"
	const crop = "/CropBox [50 20 550 780] "
	for name, c := range map[string]struct {
		page                        testreport.Page
		widthPt, x, y, sizePt, turn float32
	}{
		"plain":      {testreport.Page{Content: text}, 600, 100, 100, 10, 0},
		"cropped":    {testreport.Page{Content: text, Entries: crop}, 500, 50, 80, 10, 0},
		"turned 90":  {testreport.Page{Content: text, Entries: crop + "/Rotate 90"}, 760, 680, 50, 10, 90},
		"turned 180": {testreport.Page{Content: text, Entries: crop + "/Rotate 180"}, 500, 450, 680, 10, 180},
		"turned 270": {testreport.Page{Content: text, Entries: crop + "/Rotate 270"}, 760, 80, 450, 10, 270},
		"upward":     {testreport.Page{Content: "BT /F 1 Tf 0 8 -8 0 100 700 Tm (12) Tj ET"}, 600, 100, 100, 8, 270},
		"slanted":    {testreport.Page{Content: "BT /F 1 Tf 8 0 3 8 100 700 Tm (12) Tj ET"}, 600, 100, 100, 8, 0},
		"in a form": {testreport.Page{
			Content: "2 0 0 2 100 300 cm /Form Do", Form: "BT /F 5 Tf 10 20 Td (12) Tj ET",
			FormEntries: "/Matrix [1.5 0 0 1.5 5 0]",
		}, 600, 100 + 2*(5+1.5*10), 800 - 300 - 2*1.5*20, 15, 0},
	} {
		page := read(t, c.page)
		if seenText(&page) != "12" || page.WidthPt != c.widthPt {
			t.Fatalf("%s: %+v", name, page)
		}
		g := page.Glyphs[0]
		if !near(g.OriginX, c.x) || !near(g.OriginY, c.y) || !near(g.SizePt, c.sizePt) || g.TurnDeg != c.turn {
			t.Errorf("%s: %+v", name, g)
		}
	}
}

func TestNeighboursTouchAndNoSpaceIsMadeUp(t *testing.T) {
	const digitEm = 0.556 // from the metrics of Helvetica
	page := read(t, testreport.Page{Content: "BT /F 10 Tf 100 700 Td (11) Tj 90 0 Td (a b-) Tj -90 -12 Td (c) Tj ET"})
	if seenText(&page) != "11a b-c" {
		t.Fatal(seenText(&page))
	}
	if !near(page.Glyphs[0].Right, 100+10*digitEm) || !near(page.Glyphs[1].Left, 100+10*digitEm) {
		t.Error(page.Glyphs[:2])
	}
}

func TestTextThatIsNotShownIsUnseen(t *testing.T) {
	const text = " BT /F 10 Tf 20 20 Td (1234) Tj ET"
	for content, want := range map[string]string{
		"1 Tr" + text:                "1234",
		"3 Tr" + text:                "",
		"7 Tr" + text:                "",
		"0 0 31 99 re W n" + text:    "12",
		"0 22 99 99 re W n" + text:   "1234",
		"0 30 99 99 re W n" + text:   "",
		"1 0 0 1 569 0 cm" + text:    "12",
		"/Form Do":                   "12", // by the form's own box
		"0 0 95 99 re W n /Form Do":  "1",
		"1 0 0 1 0 -50 cm /Form Do ": "",
	} {
		page := read(t, testreport.Page{Content: content, Form: "BT /F 10 Tf 89 20 Td (1234) Tj ET"})
		if seenText(&page) != want || len(page.Glyphs) != 4 {
			t.Errorf("%s: %q of %d", content, seenText(&page), len(page.Glyphs))
		}
	}
}

func TestPathsGiveShapesAndPictures(t *testing.T) {
	for content, want := range map[string]string{
		"10 700 100 1 re 10 600 2 50 re f":             "[{10 99 110 100} {10 150 12 200}] []",
		"2 w 10 700 m 110 700 l 110 600 l 150 500 l S": "[{10 99 110 101} {109 100 111 200}] [{110 200 150 300}]",
		"2 w 10 600 9 9 re S": "[{10 199 19 201} {18 191 20 200} " +
			"{10 190 19 192} {9 191 11 200}] []",
		"4 0 0 2 0 0 cm 0 300 m 5 300 l S":     "[{0 199 20 201}] []",
		"0 700 m 100 700 l 99 699 l 1 699 l f": "[{0 100 100 101}] []", // a mitred border
		"0 700 m 100 700 l 50 600 l f":         "[] [{0 100 100 200}]",
		"0 700 m 0 750 90 750 90 700 c f":      "[] [{0 50 90 100}]",
		"0 0 50 50 re 1 1 48 48 re f*": "[{0 750 50 751} {0 799 50 800} " +
			"{0 750 1 800} {49 750 50 800}] []",
		"0 0 50 800 re W n 10 700 100 1 re 90 0 1 1 re f": "[{10 99 50 100}] []",
		"0 0 50 50 re 1 1 48 48 re W* n 0 0 99 99 re f":   "[] [{0 750 50 800}]", // it covers only a frame
		"10 700 100 1 re n":                                 "[] []",
		"2 0 0 2 100 300 cm /Form Do":                       "[{120 458 300 460}] []",
		"9 0 0 9 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID x EI": "[] [{0 791 9 800}]",
	} {
		page := read(t, testreport.Page{Content: content, Form: "10 20 200 1 re f"})
		var shapes, pictures []pdfpage.Rect
		for _, s := range page.Shapes {
			shapes = append(shapes, s.Rect)
		}
		for _, p := range page.Pictures {
			pictures = append(pictures, p.Rect)
		}
		if fmt.Sprint(shapes, pictures) != want {
			t.Errorf("%s: %v %v", content, shapes, pictures)
		}
	}
}

func TestColoursAndOrder(t *testing.T) {
	page := read(t, testreport.Page{
		Content: "1 0 0 rg 0 0 9 9 re f BT /F 9 Tf (a) Tj ET q /Multiply gs 0 0 9 9 re f Q /Faint gs /Form Do",
		Form:    "0 0 1 rg BT /F 9 Tf 50 50 Td (b) Tj ET",
	})
	under, over, a, b := page.Shapes[0], page.Shapes[1], page.Glyphs[0], page.Glyphs[1]
	if !slices.IsSorted([]int32{under.Order + 1, a.Order, over.Order - 1, b.Order}) {
		t.Errorf("%+v", page)
	}
	red := pdfpage.Colour{R: 255, A: 255}
	if under.Colour != red || a.Fill != red || over.Colour.A == 255 || b.Fill != (pdfpage.Colour{B: 255, A: 51}) {
		t.Errorf("%+v", page)
	}
}

func TestOnlyTheEmptyPasswordOpens(t *testing.T) {
	page := testreport.Page{Content: "BT /F 10 Tf 100 700 Td (1.23) Tj ET"}
	text := ""
	err := native.ReadPDFPages(testreport.LockedPDF("", page), func(p *pdfpage.Page) { text = seenText(p) })
	if err != nil || text != "1.23" {
		t.Error(text, err)
	}
	_, err = native.ReadPDF("", testreport.LockedPDF("secret", page))
	if !errors.Is(err, pdfium.ErrPassword) {
		t.Error(err)
	}
}

func TestDamage(t *testing.T) {
	_, err := native.ReadPDF("", []byte("%PDF-1.7\n"))
	if !errors.Is(err, pdfium.ErrDamaged) {
		t.Error(err)
	}
	lostPage := strings.Replace(string(testreport.PDF(testreport.Page{}, testreport.Page{})), "[3 0 R", "[99 0 R", 1)
	whole, err := native.ReadPDF("", []byte(lostPage))
	if err != nil || len(whole.Papers) != 2 || whole.Papers[0].Unread == "" || whole.Papers[1].Unread != "" {
		t.Error(whole.Papers, err)
	}
}

func TestATrapIsAnError(t *testing.T) {
	err := native.WithPDF(testreport.PDF(testreport.Page{}), func(d *pdfium.Document) error {
		d.Call(pdfium.GetPageCount, &pdfium.Args{math.MaxUint32 - 7})
		return nil
	})
	if !errors.Is(err, pdfium.ErrFailed) {
		t.Error(err)
	}
	read(t, testreport.Page{})
}

func TestLimits(t *testing.T) {
	const perLine = 1000
	var full strings.Builder
	for line := range pdfium.MaxPageCharacters / perLine {
		fmt.Fprintf(&full, "BT /F 1 Tf 9 %d Td (%s) Tj ET\n", 790-5*line, strings.Repeat("1234567890", perLine/10))
	}
	atBothLimits := append(make([]testreport.Page, pdfium.MaxPages-1), testreport.Page{Content: full.String()})
	for want, pages := range map[string][]testreport.Page{
		"<nil>":                                  atBothLimits,
		"it has more than 2000 pages":            make([]testreport.Page, pdfium.MaxPages+1),
		"page 2 has more than 100000 characters": {{}, {Content: full.String() + "BT /F 1 Tf 9 9 Td (x) Tj ET"}},
	} {
		err := native.ReadPDFPages(testreport.PDF(pages...), func(*pdfpage.Page) {})
		if fmt.Sprint(err) != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestDraw(t *testing.T) {
	// Turned, the page is 800 by 600 points, and what was its bottom left corner is at the top left.
	turned := testreport.Page{Content: "1 0 0 rg 0 0 300 400 re f", Entries: "/Rotate 90"}
	pdf := testreport.PDF(testreport.Page{}, turned)
	err := native.WithPDF(pdf, func(d *pdfium.Document) error {
		const red, white = 0xff0000ff, 0xffffffff
		pixels, err := d.Draw(2, 80)
		if err != nil || len(pixels) != 80*60 {
			t.Fatal(len(pixels), err)
		}
		if pixels[29*80+39] != red || pixels[29*80+40] != white || pixels[30*80+39] != white {
			t.Errorf("%x", pixels[29*80:31*80])
		}
		for _, bad := range [][2]int{{0, 80}, {3, 80}, {1, 0}, {1, -80}, {1, 100_000}} {
			_, err = d.Draw(bad[0], bad[1])
			if err == nil {
				t.Errorf("page %d was drawn %d pixels wide", bad[0], bad[1])
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func FuzzContent(f *testing.F) {
	f.Add("0 0 31 99 re W n 10 600 9 9 re B BT /F 9 Tf 20 20 Td (12) Tj ET 2 0 0 2 9 9 cm /Form Do", "0 0 m 9 0 l S")
	f.Add("99999999999999999999999999999999999999 0 0 0 0 0 cm 0 0 99 9 re f BT /F 9 Tf (1) Tj ET /Form Do", "/Form Do")
	f.Fuzz(func(t *testing.T, content, form string) {
		whole, err := native.ReadPDF("", testreport.PDF(testreport.Page{Content: content, Form: form}))
		if err == nil && len(whole.Papers) != 1 {
			t.Error(whole.Papers)
		}
	})
}
