package office_test

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"strings"
	"testing"

	"github.com/plimit/plimit/core/input/docx"
	"github.com/plimit/plimit/core/input/sheet/sheettest"
	"github.com/plimit/plimit/internal/chrome"
	"github.com/plimit/plimit/internal/native"
	"github.com/plimit/plimit/internal/office"
)

// These tests read what Chromium and LibreOffice really write.

func imageOf(c color.Color) string {
	picture := image.NewNRGBA(image.Rect(0, 0, 8, 8))
	draw.Draw(picture, picture.Bounds(), image.NewUniform(c), image.Point{}, draw.Src)
	var data bytes.Buffer
	_ = png.Encode(&data, picture) // a buffer does not fail
	return "data:image/png;base64," + base64.StdEncoding.EncodeToString(data.Bytes())
}

const (
	merged = `<tr><th rowspan=2>Band<th rowspan=2>Tune-up<br>(dBm)<th colspan=2>SAR (W/kg)<tr><th>1 g<th>10 g
		<tr><td rowspan=2>LTE 2<td>23.0<td>0.512<td>0.301<tr><td>22.5<td>0.498<td>0.288`
	mergedGrid = "|Band{2×1}|Tune-up (dBm){2×1}|SAR (W/kg){1×2}|\n|||1 g|10 g\n" +
		"|LTE 2{2×1}|23.0|0.512|0.301\n||22.5|0.498|0.288"
	ruled = `<table border=1 style="border-collapse: collapse">`
	over  = `position: absolute; left: 0; `
	cover = `<img style="` + over + `top: -3px; width: 5cm; height: 150%" src="`
)

var printed = []struct{ name, html, want string }{
	{"collapsed borders", ruled + merged + "</table>", mergedGrid},
	{"separate borders", "<table border=1>" + merged + "</table>", mergedGrid},
	{"dotted borders", "<style>td, th { border: 1px dotted }</style>" + ruled + merged + "</table>", mergedGrid},
	{"white rules on shading", "<style>td, th { border: 1px solid white; background: #246; color: white }</style>" +
		ruled + merged + "</table>", mergedGrid},
	{"no rules", "<table cellpadding=6>" + merged + "</table>", mergedGrid},
	{"no rules and little room", `<table cellpadding=3 cellspacing=0><tr><th>Test mode<th>Max power<th>Gain
		<tr><td>BLE 1M<td align=right>4.10<td align=right>2.0
		<tr><td>BLE 2M<td align=right>14.25<td align=right>-1.5</table>`,
		"|Test mode|Max power|Gain\n|BLE 1M|4.10|2.0\n|BLE 2M|14.25|-1.5"},
	{"a page border", `<div style="border: 3px double; padding: 2em; height: 20cm"><p>Results</p>` + ruled + merged +
		"</table></div>", "Results\n\n" + mergedGrid},
	{"a turned table", `<p>Results</p><div style="transform: translateY(12cm) rotate(-90deg); transform-origin: 0 0">` +
		ruled + merged + "</table></div>", "Results\n\n" + mergedGrid},
	{"turned titles", "<style>th { writing-mode: vertical-rl }</style>" + ruled +
		"<tr><th>Frequency<th>Conducted<br>power<tr><td>2402<td>4.1</table>", "|Frequency|Conducted power\n|2402|4.1"},
	{"watermarks", ruled + merged + `</table><div style="` + over + `top: 0; font-size: 60pt; opacity: 0.2">COPY</div>
		<div style="` + over + `top: 1cm; transform: rotate(-30deg)">Draft 2024</div>`, mergedGrid},
	{"scripts", ruled + `<tr><td>S (mW/cm<sup>2</sup>)<td>P<sub>max</sub><td>office
		<tr><td>1.2×10<sup>−3</sup><td>0.52<sup>1</sup><td><s>0.9</s></table>`,
		"|S (mW/cm²)|Pmax|office\n|1.2×10^-3|0.52^[1]|0.9~"},
	{"justified prose", `<p style="width: 34ch; text-align: justify; font: 10pt monospace">The limit is 1.6 and the
		uncharacteristic sum is 1.52 for electroencephalographic uses.</p>`,
		"The limit is 1.6 and the\nuncharacteristic sum is 1.52 for\nelectroencephalographic uses."},
	{"a fraction of boxes", `S = 3 <span style="display: inline-block; vertical-align: middle; text-align: center">
		<div style="border-bottom: 1px solid">25.1</div><div>4</div></span> mW`, "S = 3 (25.1/4) mW"},
	{"a formula", `V = <math><mfrac><mn>3.98</mn><mn>5</mn></mfrac><msqrt><mn>2.45</mn></msqrt></math> = 1.2`,
		"V = (3.98/5)√(2.45) = 1.2"},
	{"text that is not shown", `<p>shown</p><p style="color: white">white</p><p style="opacity: 0">clear</p>
		<p style="height: 0; overflow: hidden">clipped</p>
		<p style="position: relative">under a box
		<b style="` + over + `width: 5cm; height: 100%; background: white"></b></p>
		<p style="position: relative">under an image
		` + cover + imageOf(color.White) + `"></p>
		<p style="position: relative">under a stamp
		` + cover + imageOf(color.NRGBA{R: 255, A: 60}) + `"></p>`,
		"shown\nunder a stamp"},
	{"a scan", `<img style="width: 100%; height: 22cm" src="` + imageOf(color.Black) + `">`,
		"unread page 1: it is a scan, or a picture with no text"},
}

func TestWhatChromiumPrints(t *testing.T) {
	t.Parallel()
	var documents []string
	for _, c := range printed {
		documents = append(documents, `<!doctype html><meta charset="utf-8">`+c.html)
	}
	pdfs, err := chrome.PrintAll(documents)
	if err != nil {
		t.Fatal(err)
	}
	for i, c := range printed {
		t.Run(c.name, func(t *testing.T) { wantPDF(t, pdfs[i], c.want) })
	}
}

func wantPDF(t *testing.T, pdf []byte, want string) {
	t.Helper()
	got, err := native.ReadPDF("a.pdf", pdf)
	if err != nil {
		t.Fatal(err)
	}
	sheettest.Want(t, &got, want)
}

func run(text, properties string) string {
	return "<w:r><w:rPr>" + properties + `</w:rPr><w:t xml:space="preserve">` + text + "</w:t></w:r>"
}

func cell(properties string, runs ...string) string {
	return "<w:tc><w:tcPr>" + properties + "</w:tcPr><w:p>" + strings.Join(runs, "") + "</w:p></w:tc>"
}

// longTable runs over three pages, as does its first label.
func longTable() (body, want string) {
	const rows = 50
	body = "<w:tbl><w:tblPr><w:tblBorders>"
	for _, side := range []string{"top", "left", "bottom", "right", "insideH", "insideV"} {
		body += `<w:` + side + ` w:val="single" w:sz="4"/>`
	}
	body += "</w:tblBorders></w:tblPr><w:tblGrid>" + strings.Repeat(`<w:gridCol w:w="2500"/>`, 3) +
		"</w:tblGrid><w:tr>" + cell("", run("Band", "")) +
		cell(`<w:gridSpan w:val="2"/><w:shd w:val="clear" w:fill="CCCCCC"/>`,
			run("S (mW/cm", ""), run("2", `<w:vertAlign w:val="superscript"/>`), run(")", "")) + "</w:tr>"
	want = "|Band|S (mW/cm²){1×2}|"
	var more, shown strings.Builder
	for i := range rows {
		label, shownLabel := cell("<w:vMerge/>"), ""
		if i == 0 {
			label, shownLabel = cell(`<w:vMerge w:val="restart"/>`, run("LTE 2", "")), fmt.Sprintf("LTE 2{%d×1}", rows)
		}
		value := fmt.Sprintf("0.%03d", i)
		more.WriteString("<w:tr>" + label + cell("", run(value, ""), run("9", "<w:vanish/>")) +
			cell("", run("4", ""), `<w:r><w:sym w:font="Symbol" w:char="F0B1"/></w:r>`, run("1", "")) + "</w:tr>")
		shown.WriteString("\n|" + shownLabel + "|" + value + "|4±1")
	}
	return body + more.String() + "</w:tbl><w:p/>", want + shown.String()
}

func TestWhatLibreOfficeWrites(t *testing.T) {
	t.Parallel()
	body, want := longTable()
	word := office.Word{Body: body, WidthPt: 595, HeightPt: 400}.Bytes()
	pdfs, err := office.Convert([][]byte{word}, "docx", "pdf")
	if err != nil {
		t.Fatal(err)
	}
	wantPDF(t, pdfs[0], want)

	const change = ` w:author="A" w:date="2024-03-11T00:00:00Z">`
	const tracked = `<w:p><w:r><w:t>0.</w:t></w:r><w:del w:id="1"` + change +
		`<w:r><w:delText>9</w:delText></w:r></w:del>` +
		`<w:ins w:id="2"` + change + `<w:r><w:t>5</w:t></w:r></w:ins></w:p>`
	word = office.Word{Body: body + tracked, WidthPt: 595, HeightPt: 400}.Bytes()
	rewritten, err := office.Convert([][]byte{word}, "docx", "docx:MS Word 2007 XML")
	if err != nil {
		t.Fatal(err)
	}
	got, err := docx.Read("a.docx", rewritten[0])
	if err != nil {
		t.Fatal(err)
	}
	sheettest.Want(t, &got, want+"\n\n0.5")
}
