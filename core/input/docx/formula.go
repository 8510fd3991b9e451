package docx

import (
	"strings"

	"github.com/plimit/plimit/core/input/internal/ooxml"
	"github.com/plimit/plimit/core/input/richtext"
)

// readFormula gives the Office Math within the element that has just begun as a line of text.
func (r *reader) readFormula() string {
	var text strings.Builder
	r.Within(func(e ooxml.Element) {
		switch e.Name() {
		case "t":
			text.WriteString(plainText(r.Text(), false))
		case "del", "moveFrom", "rPr":
			r.Skip()
		case "f", "rad", "sSup", "sSub", "sSubSup", "sPre", "d", "nary", "func", "limLow", "limUpp", "eqArr", "m":
			text.WriteString(r.readConstruct().linear(e.Name()))
		}
	})
	return text.String()
}

// construct is a fraction, a root or the like.
type construct struct {
	// operands are its "e" elements, and parts its other parts and its signs, by name.
	operands []string
	parts    map[string]string
}

func (r *reader) readConstruct() construct {
	c := construct{parts: map[string]string{"begChr": "(", "endChr": ")", "sepChr": "|", "chr": "∫"}}
	r.Within(func(e ooxml.Element) {
		switch e.Name() {
		case "e":
			c.operands = append(c.operands, r.readFormula())
		case "num", "den", "deg", "sub", "sup", "lim", "fName":
			c.parts[e.Name()] = r.readFormula()
		case "begChr", "endChr", "sepChr", "chr":
			c.parts[e.Name()] = e.Attribute("val")
		}
	})
	return c
}

func (c construct) linear(kind string) string {
	operand := strings.Join(c.operands, "; ")
	scripts := script("_", c.parts["sub"]+c.parts["lim"]) + script("^", c.parts["sup"])
	switch kind {
	case "f":
		return richtext.Fraction(c.parts["num"], c.parts["den"])
	case "rad":
		if c.parts["deg"] != "" {
			return "(" + richtext.Bracketed(operand) + "^(1/" + richtext.Bracketed(c.parts["deg"]) + "))"
		}
		return richtext.Root(operand)
	case "d":
		return c.parts["begChr"] + strings.Join(c.operands, c.parts["sepChr"]) + c.parts["endChr"]
	case "nary":
		return c.parts["chr"] + scripts + " " + operand
	case "func":
		return c.parts["fName"] + " " + operand
	}
	return operand + scripts + " "
}

func script(sign, text string) string {
	if text == "" {
		return ""
	}
	return sign + richtext.Bracketed(text)
}
