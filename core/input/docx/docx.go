// Package docx reads the tables and the prose of a Word file into one sheet, as the document shows them with all
// tracked changes accepted. Running heads and comments are left out, and footnotes follow the body.
package docx

import (
	"errors"
	"fmt"
	"path"
	"strings"

	"github.com/plimit/plimit/core/input/internal/ooxml"
	"github.com/plimit/plimit/core/input/sheet"
)

var errTooLarge = fmt.Errorf("it has more than %d lines, %d columns or %d cells",
	sheet.MaxRows, sheet.MaxColumns, sheet.MaxCells)

// Read reads a DOCX file.
func Read(file string, data []byte) (sheet.Sheet, error) {
	parts, err := ooxml.Open(data)
	if err != nil {
		return sheet.Sheet{}, errors.New("it is damaged, or needs a password")
	}
	main := related(parts, "", "officeDocument", "word/document.xml")
	folder := path.Dir(main)
	r := reader{}
	r.styles, err = readStyles(parts, related(parts, main, "styles", path.Join(folder, "styles.xml")))
	if err != nil {
		return sheet.Sheet{}, err
	}
	var body story
	for _, part := range []string{main, related(parts, main, "footnotes", ""), related(parts, main, "endnotes", "")} {
		if part != main && !parts.Has(part) {
			continue
		}
		err = parts.Walk(part, func(s *ooxml.Scanner, e ooxml.Element) {
			r.Scanner = s
			r.visitBlock(&body, e)
		})
		if err != nil {
			return sheet.Sheet{}, err
		}
	}
	return write(file, body.items)
}

// related gives the part that another, or the package itself, names as being of a kind. Failing that, it gives usual.
func related(parts *ooxml.Parts, from, kind, usual string) string {
	folder, name := path.Split(from)
	found := usual
	// Without sound relations, the usual name serves.
	_ = parts.Walk(folder+"_rels/"+name+".rels", func(_ *ooxml.Scanner, e ooxml.Element) {
		target := e.Attribute("Target")
		if !strings.HasPrefix(target, "/") {
			target = path.Join(folder, target)
		}
		if path.Base(e.Attribute("Type")) == kind && parts.Has(target) {
			found = strings.TrimPrefix(target, "/")
		}
	})
	return found
}
