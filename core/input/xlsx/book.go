package xlsx

import (
	"errors"
	"path"
	"strings"

	"github.com/plimit/plimit/core/input/internal/ooxml"
)

const (
	bookFolder    = "xl"
	bookPart      = "xl/workbook.xml"
	relationsPart = "xl/_rels/workbook.xml.rels"
)

// book is what the sheets of a workbook share.
type book struct {
	*ooxml.Parts
	tabs    []tab
	styles  []style
	strings []storedText

	date1904 bool
	// uncalculated is set by programs that write formulas without working them out.
	uncalculated bool

	// cells and textBytes count what all sheets have given so far.
	cells, textBytes int
}

// tab is a sheet as the workbook lists it.
type tab struct {
	name, part string
	hidden     bool
}

func openBook(data []byte) (*book, error) {
	p, err := ooxml.Open(data)
	if err != nil {
		return nil, err
	}
	b := &book{Parts: p}
	partByID, partByType, err := b.readRelations()
	if err != nil {
		return nil, err
	}
	err = b.readTabs(partByID)
	if err != nil {
		return nil, err
	}
	part, ok := b.find(partByType, "styles")
	if ok {
		err = b.readStyles(part)
		if err != nil {
			return nil, err
		}
	}
	part, ok = b.find(partByType, "sharedStrings")
	if ok {
		err = b.readStrings(part)
		if err != nil {
			return nil, err
		}
	}
	return b, nil
}

// find gives an optional part by its relation or, failing that, by its usual name.
func (b *book) find(partByType map[string]string, kind string) (string, bool) {
	for _, name := range []string{partByType[kind], path.Join(bookFolder, kind+".xml")} {
		if b.Has(name) {
			return name, true
		}
	}
	return "", false
}

func (b *book) readRelations() (partByID, partByType map[string]string, err error) {
	partByID = map[string]string{}
	partByType = map[string]string{}
	err = b.Walk(relationsPart, func(_ *ooxml.Scanner, e ooxml.Element) {
		target := e.Attribute("Target")
		if !strings.HasPrefix(target, "/") {
			target = path.Join(bookFolder, target)
		}
		partByID[e.Attribute("Id")] = target
		partByType[path.Base(e.Attribute("Type"))] = target
	})
	return partByID, partByType, err
}

func (b *book) readTabs(partByID map[string]string) error {
	err := b.Walk(bookPart, func(s *ooxml.Scanner, e ooxml.Element) {
		switch e.Name() {
		case "workbookPr":
			b.date1904 = e.Flag("date1904")
		case "calcPr":
			b.uncalculated = e.Flag("fullCalcOnLoad")
		case "sheet":
			state := e.Attribute("state")
			hidden := state == "hidden" || state == "veryHidden"
			id := e.Attribute("id")
			// A macro module of an old workbook is listed as a hidden sheet without a part.
			if id != "" || !hidden {
				b.tabs = append(b.tabs, tab{name: e.Attribute("name"), part: partByID[id], hidden: hidden})
			}
		case "extLst":
			s.Skip() // it has a workbookPr of its own
		}
	})
	if err == nil && len(b.tabs) == 0 {
		return errors.New("it is damaged: it lists no sheets")
	}
	return err
}
