package docx_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/plimit/plimit/core/input/docx"
	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/input/sheet/sheettest"
)

func pack(t testing.TB, parts map[string]string) []byte {
	t.Helper()
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for name, text := range parts {
		w, err := archive.Create(name)
		if err != nil {
			t.Fatal(err)
		}
		fmt.Fprint(w, text)
	}
	err := archive.Close()
	if err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

const styles = `<w:styles>
<w:style w:styleId="Secret"><w:rPr><w:vanish/></w:rPr></w:style>
<w:style w:styleId="Child"><w:basedOn w:val="Secret"/></w:style>
<w:style w:styleId="Ring"><w:basedOn w:val="Ring"/></w:style>
</w:styles>`

func document(t testing.TB, body string) []byte {
	return pack(t, map[string]string{
		"word/document.xml": "<w:document><w:body>" + body + "</w:body></w:document>",
		"word/styles.xml":   styles,
		"word/header1.xml":  "<w:hdr>" + para("Report 12") + "</w:hdr>",
	})
}

func tag(name string, inner ...string) string {
	return "<" + name + ">" + strings.Join(inner, "") + "</" + name + ">"
}

func run(text string, properties ...string) string {
	return tag("w:r", tag("w:rPr", properties...), tag("w:t", text))
}

func p(inner ...string) string   { return tag("w:p", inner...) }
func para(text string) string    { return p(run(text)) }
func tr(inner ...string) string  { return tag("w:tr", inner...) }
func tbl(inner ...string) string { return tag("w:tbl", inner...) }
func math(text string) string    { return tag("m:r", tag("m:t", text)) }
func field(kind string) string   { return `<w:r><w:fldChar w:fldCharType="` + kind + `"/></w:r>` }

func tc(text string, properties ...string) string {
	return tag("w:tc", tag("w:tcPr", properties...), para(text))
}

const (
	raised    = `<w:vertAlign w:val="superscript"/>`
	twoWide   = `<w:gridSpan w:val="2"/>`
	startDown = `<w:vMerge w:val="restart"/>`
	picture   = `<w:r><w:drawing><a:blip/></w:drawing></w:r>`
)

var textBox = tag("w:txbxContent", para("boxed"))

var cases = []struct{ name, body, want string }{
	{"prose and a table", para("Head SAR") + tbl(tr(tc("a"), tc("b")), tr(tc("1"), tc("2"))) + p() + para("End"),
		"Head SAR\n\n|a|b\n|1|2\n\nEnd"},
	{"two tables", tbl(tr(tc("a"), tc("b"))) + p() + tbl(tr(tc("c"), tc("d"))), "|a|b\n\n|c|d"},
	{"tabs and breaks", p(run("Gain:"), "<w:r><w:tab/><w:tab/></w:r>", run("2 dBi"),
		"<w:r><w:br/></w:r>", run("next")),
		"Gain:|2 dBi\nnext"},
	{"tab stops are no tabs", p(tag("w:pPr", "<w:tabs><w:tab/></w:tabs>"), run("a")), "a"},
	{"merges", tbl(
		tr(tc("Band", startDown), tc("SAR", twoWide)),
		tr(tc("not shown", "<w:vMerge/>"), tc("1 g"), tc("10 g")),
		tr(tc("x", `<w:hMerge w:val="restart"/>`), tc("", "<w:hMerge/>"), tc("y")),
		tr(tag("w:trPr", `<w:gridBefore w:val="2"/>`), tc("z"))),
		"|Band{2×1}|SAR{1×2}|\n||1 g|10 g\n|x{1×2}||y\n|||z"},
	{"a sliver in the grid", tbl(
		tag("w:tblGrid", `<w:gridCol w:w="2000"/><w:gridCol w:w="30"/><w:gridCol w:w="2000"/>`),
		tr(tc("a", twoWide), tc("b")), tr(tc("1"), tc("2", twoWide))), "|a|b\n|1|2"},
	{"a nested table", tbl(tr(tc("left"), tag("w:tc", para("Results"),
		tbl(tr(tc("a"), tc("b")), tr(tc("1"), tc("2")))))),
		"left\nResults\n\n|a|b\n|1|2"},
	{"a small nested table", tbl(tr(tc("a"), tag("w:tc", tbl(tr(tc("1")), tr(tc("2")))))), "|a|1 2"},
	{"a box around prose", tbl(tr(tag("w:tc", para("one"), para("two")))), "one\ntwo"},
	{"content controls", tbl(tag("w:sdt", tag("w:sdtPr", tag("w:rPr", "<w:del/>")), tag("w:sdtContent",
		tr(tc("a"), tag("w:sdt", tag("w:sdtContent", tc("b"))))))), "|a|b"},
	{"a text box", p(run("anchor"), tag("w:r", tag("mc:AlternateContent",
		tag("mc:Choice", tag("w:drawing", textBox)), tag("mc:Fallback", tag("w:pict", textBox))))), "anchor\nboxed"},
	{"fields", p(field("begin"), "<w:r><w:instrText>=</w:instrText></w:r>",
		field("begin"), field("separate"), run("9"), field("end"),
		field("separate"), run("1.2"), field("end"), tag("w:fldSimple", run("5"))), "1.25"},
	{"tracked text", p(run("1."),
		tag("w:del", tag("w:r", tag("w:delText", "9"), "<w:tab/>")), tag("w:ins", run("2")),
		tag("w:moveFrom", run("7")), tag("w:moveTo", run("3"))), "1.23"},
	{"a deleted paragraph mark", p(tag("w:pPr", tag("w:rPr", "<w:del/>")), run("0.")) + para("5") + para("6"),
		"0.5\n6"},
	{"tracked rows and cells", tbl(
		tr(tag("w:trPr", "<w:ins/>"), tc("a"), tc("old", "<w:cellDel/>"), tc("b")),
		tr(tag("w:trPr", "<w:del/>"), tc("8"), tc("8"), tc("8")),
		tr(tc("1", tag("w:tcPrChange", tag("w:tcPr", twoWide))), tc("9", "<w:cellDel/>"), tc("2"))), "|a|b\n|1|2"},
	{"a tracked format", p(run("1.5", tag("w:rPrChange", tag("w:rPr", "<w:vanish/><w:strike/>")))), "1.5"},
	{"hidden text", p(run("1"), run("2", "<w:vanish/>"), run("3", `<w:rStyle w:val="Child"/>`),
		run("4", `<w:rStyle w:val="Secret"/><w:vanish w:val="0"/>`), run("5", `<w:rStyle w:val="Ring"/>`)), "145"},
	{"a hidden row", tbl(tr(tc("a"), tc("b")), tr(tag("w:tc", p(run("9", "<w:vanish/>"))), tc("")),
		tr(tc("1"), tc("2"))), "|a|b\n|1|2"},
	{"struck text", p(run("1.2", "<w:strike/>"), run("1.3")) + p(run("0.9", "<w:dstrike/>")), "1.3~\n0.9~"},
	{"marks and powers", p(run("1.2"), run("3", raised)) + p(run("mW/cm"), run("2", raised)) +
		p(run("2×10"), run("−3", raised)) + p(run("0.8"), `<w:r><w:footnoteReference w:id="2"/></w:r>`),
		"1.2^[3]\nmW/cm²\n2×10^-3\n0.8^[*]"},
	{"symbols", p(run("4"), `<w:r><w:sym w:font="Symbol" w:char="F0B1"/></w:r>`, run("1 "),
		run("s", `<w:rFonts w:ascii="Symbol"/>`), run("\uf0a3"), `<w:r><w:noBreakHyphen/></w:r>`, run("2")),
		"4±1 σ≤-2"},
	{"a formula", p(tag("m:oMath", math("3"), tag("m:f", tag("m:num", math("1")), tag("m:den", math("5"))), math("·"),
		tag("m:rad", "<m:deg/>", tag("m:e", math("2.45"))), math("+"),
		tag("m:sSup", tag("m:e", tag("m:d", tag("m:e", math("a+b")))), tag("m:sup", math("1.5"))), math("2"))),
		"3(1/5)·√(2.45)+(a+b)^1.5 2"},
	{"embedded parts", p(tag("w:r", tag("w:object", `<v:imagedata/><o:OLEObject ProgID="Excel.Sheet.12"/>`))) +
		"<w:altChunk/>", "unread at 1: an embedded workbook\nunread at 2: an embedded document"},
	{"a pictured table", para("Table 3: Head SAR") + p(picture) + para("Figure 1") + p(picture),
		"Table 3: Head SAR\n\nFigure 1\nunread at 2: a table that is a picture"},
	{"only pictures", p(picture), "unread at 1: pictures with no text, such as scans"},
}

func TestRead(t *testing.T) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			got, err := docx.Read("a.docx", document(t, c.body))
			if err != nil {
				t.Fatal(err)
			}
			sheettest.Want(t, &got, c.want)
		})
	}
}

func TestStrictNamespacesAndOtherPartNames(t *testing.T) {
	const strict = "http://purl.oclc.org/ooxml/"
	relation := func(kind, target string) string {
		return `<Relationships><Relationship Type="` + strict + "officeDocument/relationships/" + kind +
			`" Target="` + target + `"/></Relationships>`
	}
	got, err := docx.Read("a.docx", pack(t, map[string]string{
		"_rels/.rels":                   relation("officeDocument", "/word/document2.xml"),
		"word/_rels/document2.xml.rels": relation("footnotes", "notes.xml"),
		"word/document2.xml": `<document xmlns="` + strict + `wordprocessingml/main">` +
			`<body><p><r><t>body</t></r></p></body></document>`,
		"word/notes.xml": tag("w:footnotes", tag("w:footnote", para("at 5 mm"))),
	}))
	if err != nil {
		t.Fatal(err)
	}
	sheettest.Want(t, &got, "body\nat 5 mm")
}

func TestRefusals(t *testing.T) {
	for want, data := range map[string][]byte{
		"needs a password": []byte("\xd0\xcf\x11\xe0"),
		"is missing":       pack(t, map[string]string{"a.txt": ""}),
		"damaged":          pack(t, map[string]string{"word/document.xml": "<w:document><w:body>" + para("cut")}),
		"deep":             document(t, strings.Repeat("<w:tbl><w:tr><w:tc>", 1000)),
		"columns":          document(t, tbl(tr(slices.Repeat([]string{tc("1")}, sheet.MaxColumns+1)...))),
		"unpacks":          bomb(t),
	} {
		_, err := docx.Read("a.docx", data)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// bomb says that its document is a gigabyte.
func bomb(t *testing.T) []byte {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	_, err := archive.CreateRaw(&zip.FileHeader{Name: "word/document.xml", UncompressedSize64: 1 << 30})
	if err != nil || archive.Close() != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

func FuzzRead(f *testing.F) {
	for _, c := range cases {
		f.Add(c.body)
	}
	f.Fuzz(func(t *testing.T, body string) {
		got, err := docx.Read("a.docx", document(t, body))
		if err == nil {
			sheettest.Sound(t, &got)
		}
	})
}
