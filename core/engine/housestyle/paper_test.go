//go:build !js

package housestyle_test

import (
	"fmt"
	"html"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/plimit/plimit/internal/office"
)

// ruling is which lines a report's tables have.
type ruling string

const (
	fullGrid   ruling = "ruled"
	linesOnly  ruling = "horizontal rules"
	noRules    ruling = "unruled"
	fontPt            = 8
	heightPt          = 595
	marginsPt         = 72
	minWidthPt        = 595
)

// typeset is a lab's pages as the sections of a report.
type typeset struct {
	ruling ruling
	// across and down align the text of cells.
	across, down  string
	shadesHeader  bool
	repeatsHeader bool
	sections      []section
}

// section is a table, or a line of prose.
type section struct {
	rows  []*row
	prose []string
}

func newTypeset(s style, pages []*page, r ruling) typeset {
	d := s.dice("typeset")
	t := typeset{
		ruling: r, across: pick(d, "center", "center", "left"), down: pick(d, "center", "center", "top"),
		shadesHeader: d.percent(50), repeatsHeader: d.percent(50),
	}
	if r == noRules && s.has(mergedValues) {
		t.down = "center" // at the top of its rows, nothing shows that a number is for them all
	}
	for _, p := range pages {
		t.sections = append(t.sections, section{prose: []string{p.name}})
		table := 0
		for _, r := range p.rows {
			for x := range r.cells {
				r.cells[x].text = strings.ReplaceAll(r.cells[x].text, "〃", `"`) // few machines have a font for it
			}
			switch r.table {
			case 0:
				t.sections = append(t.sections, section{prose: slices.DeleteFunc(r.texts(), isEmpty)})
			case table:
				last := &t.sections[len(t.sections)-1]
				last.rows = append(last.rows, r)
			default:
				t.sections = append(t.sections, section{rows: []*row{r}})
			}
			table = r.table
		}
	}
	return t
}

func isEmpty(text string) bool { return text == "" }

// widthsPt gives each column room for its longest word and for its labels, so that long titles wrap.
func (s section) widthsPt() (widths []int) {
	const letterPt, paddingPt, mostLetters = 0.66 * fontPt, 16, 16
	for _, r := range s.rows {
		for x, c := range r.cells {
			if x == len(widths) {
				widths = append(widths, paddingPt+fontPt)
			}
			letters := 0
			for word := range strings.FieldsSeq(c.text) {
				letters = max(letters, utf8.RuneCountInString(word))
			}
			if r.role == body {
				letters = max(letters, min(utf8.RuneCountInString(c.text), mostLetters))
			}
			if c.across == 0 {
				widths[x] = max(widths[x], int(float64(letters+1)*letterPt)+paddingPt)
			}
		}
	}
	return widths
}

func (t typeset) widthPt() int {
	width := minWidthPt
	for _, s := range t.sections {
		width = max(width, sum(s.widthsPt())+marginsPt)
	}
	return width
}

func wordText(text string) string {
	const start = `<w:t xml:space="preserve">`
	signs := strings.NewReplacer("\n", "</w:t><w:br/>"+start, "\t", "</w:t><w:tab/>"+start)
	font := fmt.Sprintf(`<w:rPr><w:rFonts w:ascii="Arial" w:hAnsi="Arial"/><w:sz w:val="%d"/></w:rPr>`, 2*fontPt)
	return "<w:r>" + font + start + signs.Replace(html.EscapeString(text)) + "</w:t></w:r>"
}

func (t typeset) word() []byte {
	var b strings.Builder
	for _, s := range t.sections {
		if s.rows != nil {
			t.wordTable(&b, s)
			continue
		}
		b.WriteString(`<w:p><w:pPr><w:tabs><w:tab w:val="left" w:pos="3000"/></w:tabs>` +
			`<w:spacing w:before="120" w:after="120"/></w:pPr>` + wordText(strings.Join(s.prose, "\t")) + "</w:p>")
	}
	return office.Word{Body: b.String() + "<w:p/>", WidthPt: t.widthPt(), HeightPt: heightPt}.Bytes()
}

var wordBorders = map[ruling][]string{
	fullGrid:  {"top", "left", "bottom", "right", "insideH", "insideV"},
	linesOnly: {"top", "bottom", "insideH"},
}

func (t typeset) wordTable(b *strings.Builder, s section) {
	b.WriteString(`<w:tbl><w:tblPr><w:tblBorders>`)
	for _, side := range wordBorders[t.ruling] {
		fmt.Fprintf(b, `<w:%s w:val="single" w:sz="4" w:color="000000"/>`, side)
	}
	b.WriteString(`</w:tblBorders><w:tblLayout w:type="fixed"/><w:tblCellMar><w:top w:w="20" w:type="dxa"/>` +
		`<w:left w:w="108" w:type="dxa"/><w:bottom w:w="20" w:type="dxa"/><w:right w:w="108" w:type="dxa"/>` +
		`</w:tblCellMar></w:tblPr><w:tblGrid>`)
	for _, width := range s.widthsPt() {
		fmt.Fprintf(b, `<w:gridCol w:w="%d"/>`, 20*width)
	}
	b.WriteString("</w:tblGrid>")
	above := map[int]cell{}
	for _, r := range s.rows {
		b.WriteString("<w:tr><w:trPr><w:cantSplit/>")
		if r.role == header && t.repeatsHeader {
			b.WriteString("<w:tblHeader/>")
		}
		b.WriteString("</w:trPr>")
		for x := 0; x < len(r.cells); x += above[x].across + 1 {
			c, merge := r.cells[x], ""
			switch {
			case c.covered:
				merge = "<w:vMerge/>"
			case c.down > 0:
				above[x], merge = c, `<w:vMerge w:val="restart"/>`
			default:
				above[x] = c
			}
			if r.role == header && t.shadesHeader {
				merge += `<w:shd w:val="clear" w:fill="C0D0E8"/>`
			}
			fmt.Fprintf(b, `<w:tc><w:tcPr><w:gridSpan w:val="%d"/>%s<w:vAlign w:val="%s"/></w:tcPr>`+
				`<w:p><w:pPr><w:jc w:val="%s"/><w:rPr><w:sz w:val="%d"/></w:rPr></w:pPr>%s</w:p></w:tc>`,
				above[x].across+1, merge, t.down, t.across, 2*fontPt, wordText(c.text))
		}
		b.WriteString("</w:tr>")
	}
	b.WriteString("</w:tbl>")
}

var cssBorders = map[ruling]string{
	fullGrid: "border: 1px solid", linesOnly: "border-top: 1px solid; border-bottom: 1px solid",
}

func (t typeset) html() string {
	var b strings.Builder
	fmt.Fprintf(&b, `<meta charset="utf-8"><style>
		@page { size: %dpt %dpt; margin: 60pt 30pt; @top-left { content: "Test report No. 2403-17" }
			@bottom-center { content: "Page " counter(page) } }
		body, td { font: %dpt Arial; white-space: pre-line } p { break-after: avoid } span { margin-right: 3em }
		table { border-collapse: collapse; table-layout: fixed } tr { break-inside: avoid }
		td { padding: 1.5pt 5pt; text-align: %s; vertical-align: %s; %s } .shaded { background: #c0d0e8 }</style>`,
		t.widthPt(), heightPt, fontPt, t.across, strings.Replace(t.down, "center", "middle", 1), cssBorders[t.ruling])
	for _, s := range t.sections {
		if s.rows != nil {
			t.htmlTable(&b, s)
			continue
		}
		b.WriteString("<p>")
		for _, text := range s.prose {
			b.WriteString("<span>" + html.EscapeString(text) + "</span>")
		}
		b.WriteString("</p>")
	}
	return b.String()
}

func (t typeset) htmlTable(b *strings.Builder, s section) {
	fmt.Fprintf(b, `<table style="width: %dpt">`, sum(s.widthsPt()))
	for _, width := range s.widthsPt() {
		fmt.Fprintf(b, `<col style="width: %dpt">`, width)
	}
	for y, r := range s.rows {
		switch {
		case y == 0 && t.repeatsHeader:
			b.WriteString("<thead>")
		case y > 0 && r.role != header && s.rows[y-1].role == header:
			b.WriteString("<tbody>")
		}
		if r.role == header && t.shadesHeader {
			b.WriteString(`<tr class="shaded">`)
		} else {
			b.WriteString("<tr>")
		}
		for _, c := range r.cells {
			if !c.covered {
				fmt.Fprintf(b, `<td rowspan="%d" colspan="%d">%s</td>`, c.down+1, c.across+1, html.EscapeString(c.text))
			}
		}
	}
	b.WriteString("</table>")
}
