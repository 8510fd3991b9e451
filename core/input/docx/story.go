package docx

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/plimit/plimit/core/input/internal/ooxml"
	"github.com/plimit/plimit/core/input/richtext"
	"github.com/plimit/plimit/core/input/sheet"
)

// reader walks the parts of a document. It looks into every element that it does not know, so that content controls,
// links, insertions and the like give their text.
type reader struct {
	*ooxml.Scanner
	styles styles
	// fields has an entry for each open field, which is true until its code ends and its result starts.
	fields []bool
	// items counts the paragraphs and cells so far.
	items int
	// shownRuns and hiddenRuns count the runs with text, so far.
	shownRuns, hiddenRuns int
}

// story is the body, a cell or a text box.
type story struct {
	items []item
	// isOpen is set if the mark of its last paragraph is deleted or hidden, so that the next one runs on in it.
	isOpen bool
}

// item is a paragraph, a table or something that is not read.
type item struct {
	// runs have a tab or a line break as a run of its own.
	runs       []richtext.Run
	hasPicture bool
	table      *table
	unread     string
}

func (r *reader) count() {
	r.items++
	if r.items > sheet.MaxCells {
		r.Fail(errTooLarge)
	}
}

func (r *reader) visitBlock(s *story, e ooxml.Element) {
	switch e.Name() {
	case "p":
		r.readParagraph(s)
	case "tbl":
		s.items, s.isOpen = append(s.items, item{table: r.readTable()}), false
	case "altChunk":
		s.items, s.isOpen = append(s.items, item{unread: "an embedded document"}), false
	case "AlternateContent":
		r.readFirstChoice(func(e ooxml.Element) { r.visitBlock(s, e) })
	case "del", "moveFrom", "sdtPr", "sectPr":
		r.Skip()
	}
}

// readFirstChoice reads one of several forms of the same content.
func (r *reader) readFirstChoice(visit func(ooxml.Element)) {
	isChosen := false
	r.Within(func(ooxml.Element) {
		if isChosen {
			r.Skip()
			return
		}
		isChosen = true
		r.Within(visit)
	})
}

// paragraph is one while it is read.
type paragraph struct {
	item
	// look is what its style gives its runs, and mark the look of its end.
	look, mark look
	// anchored are the text boxes and objects in it, which follow it.
	anchored story
}

func (r *reader) readParagraph(s *story) {
	r.count()
	var p paragraph
	r.Within(func(e ooxml.Element) { r.visitInline(&p, e) })
	if s.isOpen {
		open := &s.items[len(s.items)-1]
		open.runs = append(open.runs, p.runs...)
		open.hasPicture = open.hasPicture || p.hasPicture
	} else if p.runs != nil || p.hasPicture {
		s.items = append(s.items, p.item)
	}
	s.isOpen = (s.isOpen || p.runs != nil) && (p.mark.deleted || p.mark.hidden) && p.anchored.items == nil
	s.items = append(s.items, p.anchored.items...)
}

func (r *reader) visitInline(p *paragraph, e ooxml.Element) {
	switch e.Name() {
	case "pPr":
		r.readParagraphLook(p)
	case "r":
		l := p.look
		r.Within(func(e ooxml.Element) { r.visitRun(p, &l, e) })
	case "oMath":
		p.runs = append(p.runs, richtext.Run{Text: r.readFormula()})
	case "AlternateContent":
		r.readFirstChoice(func(e ooxml.Element) { r.visitInline(p, e) })
	case "del", "moveFrom", "sdtPr", "sdtEndPr":
		r.Skip()
	}
}

func (r *reader) readParagraphLook(p *paragraph) {
	r.Within(func(e ooxml.Element) {
		switch e.Name() {
		case "pStyle":
			r.styles.apply(&p.look, e.Attribute("val"), 0)
		case "rPr":
			p.mark = r.readLook(p.look)
		default:
			r.Skip()
		}
	})
}

// signs are the elements of a run that stand for a character.
var signs = map[string]string{"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}

func (r *reader) visitRun(p *paragraph, l *look, e ooxml.Element) {
	switch e.Name() {
	case "rPr":
		*l = r.readLook(*l)
	case "t":
		r.add(p, *l, plainText(r.Text(), l.isSymbol))
	case "sym":
		r.add(p, *l, symbolOf(e))
	case "footnoteReference", "endnoteReference":
		if !e.Flag("customMarkFollows") {
			r.add(p, look{Look: richtext.Look{Level: richtext.Raised}, hidden: l.hidden}, "*")
		}
	case "fldChar":
		r.markField(e.Attribute("fldCharType"))
		r.Skip()
	case "AlternateContent":
		r.readFirstChoice(func(e ooxml.Element) { r.visitRun(p, l, e) })
	case "drawing", "pict", "object":
		if l.hidden {
			r.Skip()
			return
		}
		r.Within(func(e ooxml.Element) { r.visitDrawing(p, e) })
	case "rt": // the reading printed over a character
		r.Skip()
	default:
		r.add(p, *l, signs[e.Name()])
	}
}

func (r *reader) add(p *paragraph, l look, text string) {
	isCode := len(r.fields) > 0 && r.fields[len(r.fields)-1]
	switch {
	case text == "" || isCode:
	case l.hidden:
		r.hiddenRuns++
	default:
		r.shownRuns++
		p.runs = append(p.runs, richtext.Run{Text: text, Look: l.Look})
	}
}

// markField keeps a field within the code of another as code throughout.
func (r *reader) markField(kind string) {
	n := len(r.fields)
	switch {
	case kind == "begin":
		r.fields = append(r.fields, true)
	case n == 0:
	case kind == "separate":
		r.fields[n-1] = n > 1 && r.fields[n-2]
	case kind == "end":
		r.fields = r.fields[:n-1]
	}
}

// embedded names the objects that may hold a table, by a word of their program's id.
var embedded = []struct{ program, what string }{
	{"excel", "an embedded workbook"}, {"calc", "an embedded workbook"}, {"et.", "an embedded workbook"},
	{"word.d", "an embedded document"}, {"writer", "an embedded document"}, {"wps.d", "an embedded document"},
	{"acro", "an embedded document"}, {"package", "an embedded file"},
}

func (r *reader) visitDrawing(p *paragraph, e ooxml.Element) {
	switch e.Name() {
	case "txbxContent":
		r.Within(func(e ooxml.Element) { r.visitBlock(&p.anchored, e) })
		p.anchored.isOpen = false
	case "AlternateContent":
		r.readFirstChoice(func(e ooxml.Element) { r.visitDrawing(p, e) })
	case "blip", "imagedata":
		p.hasPicture = true
	case "OLEObject", "objectEmbed", "objectLink":
		p.hasPicture = false // it only shows the object
		program := strings.ToLower(e.Attribute("ProgID") + e.Attribute("progId"))
		for _, kind := range embedded {
			if strings.Contains(program, kind.program) {
				p.anchored.items = append(p.anchored.items, item{unread: kind.what})
				return
			}
		}
		// An equation of the old kind. The numbers on its two sides must not read as one.
		p.runs = append(p.runs, richtext.Run{Text: string(unicode.ReplacementChar)})
	}
}

func plainText(text string, isSymbol bool) string {
	return strings.Map(func(r rune) rune {
		switch {
		case isSymbol && r > ' ' && r <= unicode.MaxLatin1:
			return richtext.Symbol(byte(r))
		case r == '\n' || r == '\r':
			return ' '
		}
		return richtext.PlainSign(r)
	}, text)
}

// symbolOf reads a character that is given by its code in a font. Only the codes of Symbol are known.
func symbolOf(e ooxml.Element) string {
	code, err := strconv.ParseUint(e.Attribute("char"), 16, 16)
	font := strings.ToLower(e.Attribute("font"))
	switch {
	case err == nil && font == "symbol":
		return string(richtext.Symbol(byte(code)))
	case err != nil || strings.Contains(font, "dings") || unicode.Is(unicode.Co, rune(code)):
		return string(unicode.ReplacementChar)
	}
	return string(richtext.PlainSign(rune(code)))
}
