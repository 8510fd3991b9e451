package xlsx

import (
	"github.com/plimit/plimit/core/input/internal/ooxml"
	"github.com/plimit/plimit/core/input/numfmt"
	"github.com/plimit/plimit/core/input/richtext"
)

// style is what a cell's style says of its meaning.
type style struct {
	format numfmt.Format
	look   richtext.Look
}

// style gives the plain style for an index that the workbook lacks.
func (b *book) style(index int) style {
	if index < 0 || index >= len(b.styles) {
		return style{}
	}
	return b.styles[index]
}

func (b *book) readStyles(part string) error {
	type reference struct{ format, font int }
	var references []reference
	formats := map[int]numfmt.Format{}
	fonts := map[int]richtext.Look{}
	err := b.Walk(part, func(s *ooxml.Scanner, e ooxml.Element) {
		switch e.Name() {
		case "numFmt":
			formats[e.Integer("numFmtId")] = numfmt.Parse(e.Attribute("formatCode"))
		case "font":
			index := len(fonts)
			fonts[index] = readLook(s)
		case "xf":
			references = append(references, reference{format: e.Integer("numFmtId"), font: e.Integer("fontId")})
		case "cellStyleXfs", "dxfs", "extLst":
			s.Skip() // cells do not refer to the formats and fonts in these
		}
	})
	for _, r := range references {
		_, ok := formats[r.format]
		if !ok {
			formats[r.format] = numfmt.Builtin(r.format)
		}
		b.styles = append(b.styles, style{format: formats[r.format], look: fonts[r.font]})
	}
	return err
}

// readLook reads a font, or the properties of a run.
func readLook(s *ooxml.Scanner) richtext.Look {
	var look richtext.Look
	s.Within(func(e ooxml.Element) {
		value := e.Attribute("val")
		switch {
		case e.Name() == "strike":
			look.Struck = value == "" || e.Flag("val")
		case e.Name() == "vertAlign" && value == "superscript":
			look.Level = richtext.Raised
		case e.Name() == "vertAlign" && value == "subscript":
			look.Level = richtext.Lowered
		}
	})
	return look
}
