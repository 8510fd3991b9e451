package docx

import (
	"strconv"
	"strings"

	"github.com/plimit/plimit/core/input/internal/ooxml"
	"github.com/plimit/plimit/core/input/richtext"
)

const (
	// minRaisedHalfPt is how far text is moved up by hand before it counts as raised. It is our own: a superscript of
	// the usual sizes is raised by 3 points or more.
	minRaisedHalfPt = 6
	// maxStyleDepth is the most styles that are based on each other, and ends a ring of them.
	maxStyleDepth = 20
)

// look is what the properties of a run do to its text.
type look struct {
	richtext.Look
	hidden bool
	// isSymbol is set where the font is Symbol, whose letters are Greek.
	isSymbol bool
	// deleted is set in the properties of a paragraph's mark.
	deleted bool
}

// style is the properties that a named style gives its runs.
type style struct {
	basedOn    string
	properties []ooxml.Element
}

type styles map[string]style

func readStyles(parts *ooxml.Parts, part string) (styles, error) {
	all := styles{}
	if !parts.Has(part) {
		return all, nil
	}
	err := parts.Walk(part, func(s *ooxml.Scanner, start ooxml.Element) {
		if start.Name() != "style" {
			return
		}
		var one style
		s.Within(func(e ooxml.Element) {
			switch e.Name() {
			case "basedOn":
				one.basedOn = e.Attribute("val")
			case "rPrChange", "pPrChange", "tblStylePr":
				s.Skip()
			case "vanish", "strike", "dstrike", "vertAlign":
				one.properties = append(one.properties[:min(len(one.properties), maxStyleDepth)], e)
			}
		})
		all[start.Attribute("styleId")] = one
	})
	return all, err
}

func (all styles) apply(l *look, id string, depth int) {
	one, isKnown := all[id]
	if !isKnown || depth == maxStyleDepth {
		return
	}
	all.apply(l, one.basedOn, depth+1)
	for _, e := range one.properties {
		l.set(e)
	}
}

// isOn reads a switch, which is on unless it says otherwise.
func isOn(e ooxml.Element) bool {
	value := e.Attribute("val")
	return value != "0" && value != "false" && value != "off"
}

var levels = map[string]richtext.Level{"superscript": richtext.Raised, "subscript": richtext.Lowered}

func (l *look) set(e ooxml.Element) {
	switch e.Name() {
	case "vanish":
		l.hidden = isOn(e)
	case "strike":
		l.Struck = isOn(e)
	case "dstrike":
		l.Struck = l.Struck || isOn(e)
	case "vertAlign":
		l.Level = levels[e.Attribute("val")]
	case "position":
		halfPt, err := strconv.Atoi(e.Attribute("val"))
		if err == nil && halfPt >= minRaisedHalfPt {
			l.Level = richtext.Raised
		}
	case "rFonts":
		l.isSymbol = strings.EqualFold(e.Attribute("ascii"), "Symbol")
	case "del", "moveFrom":
		l.deleted = true
	}
}

// readLook reads the properties of a run, over those that it inherits.
func (r *reader) readLook(l look) look {
	r.Within(func(e ooxml.Element) {
		switch e.Name() {
		case "rStyle":
			r.styles.apply(&l, e.Attribute("val"), 0)
		case "rPrChange": // what they were before
			r.Skip()
		default:
			l.set(e)
		}
	})
	return l
}
