package testreport

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"strings"
)

// RowsPerPage is the number of tests on each page of a dense report.
const RowsPerPage = 50

var denseHeader = []string{
	"Plot No.", "Band", "Mode", "Test Position", "Gap (mm)", "Antenna", "Power State", "Ch.", "Freq. (MHz)",
	"Average Power (dBm)", "Tune-Up Limit (dBm)", "Tune-up Scaling Factor", "Duty Cycle %", "Duty Cycle Scaling Factor",
	"Power Drift (dB)", "Measured 1g SAR (W/kg)", "Reported 1g SAR (W/kg)",
}

// denseTable gives the table on a page, counted from 0, with its header first. Its arithmetic is correct.
func denseTable(page int) [][]string {
	positions := []string{"Front", "Back", "Left Side", "Right Side", "Top Side"}
	dice := rand.New(rand.NewPCG(uint64(page), 0))
	rows := [][]string{denseHeader}
	for i := range RowsPerPage {
		const tuneUpDBm = 18.0
		powerDBm := tuneUpDBm - float64(10+dice.IntN(140))/100
		dutyPercent := float64(9500+dice.IntN(490)) / 100
		measured := float64(100+dice.IntN(500)) / 1000
		scaling := math.Pow(10, (tuneUpDBm-powerDBm)/10)
		channel := 1 + 5*dice.IntN(3)
		const format = "%d|WLAN2.4GHz|802.11b 1Mbps|%s|10mm|Ant %d|DSI %d|%d|%d|%.2f|%.2f|%.3f|%.2f|%.3f|%.2f|%.3f|%.3f"
		row := fmt.Sprintf(format, page*RowsPerPage+i+1, positions[i%len(positions)], 1+i/25, 1+i/5%5,
			channel, 2407+5*channel, powerDBm, tuneUpDBm, scaling, dutyPercent, 100/dutyPercent,
			float64(dice.IntN(31)-15)/100, measured, measured*scaling*100/dutyPercent)
		rows = append(rows, strings.Split(row, "|"))
	}
	return rows
}

// DenseHTML gives a report for a browser to print: on each A4 page, a ruled SAR table of 17 columns.
func DenseHTML(pages int) string {
	var b strings.Builder
	b.WriteString(`<!doctype html><meta charset="utf-8"><title>SAR test report</title><style>
		@page { size: A4; margin: 12mm 8mm }
		body { font: 6pt Arial, sans-serif; margin: 0 }
		section + section { break-before: page }
		table { border-collapse: collapse; width: 100% }
		td, th { border: 0.5pt solid; padding: 2pt; text-align: center }
		td { white-space: nowrap }
		th { background: #ddd }</style>`)
	for page := range pages {
		fmt.Fprintf(&b, "<section><h2>Table %d: Hotspot SAR test results</h2><table>", page+1)
		tag := "<th>"
		for _, row := range denseTable(page) {
			b.WriteString("<tr>" + tag + strings.Join(row, tag))
			tag = "<td>"
		}
		b.WriteString("</table></section>")
	}
	return b.String()
}

// DenseWord gives the first table of DenseHTML as a Word file.
func DenseWord() []byte {
	const namespace = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	w, _ := archive.Create("word/document.xml") // a bytes.Buffer takes everything
	fmt.Fprintf(w, `<w:document xmlns:w="%s"><w:body><w:tbl>`, namespace)
	for _, row := range denseTable(0) {
		const start, end = "<w:tc><w:p><w:r><w:t>", "</w:t></w:r></w:p></w:tc>"
		fmt.Fprintf(w, "<w:tr>%s%s%s</w:tr>", start, strings.Join(row, end+start), end)
	}
	_, _ = io.WriteString(w, "</w:tbl></w:body></w:document>")
	_ = archive.Close()
	return packed.Bytes()
}
