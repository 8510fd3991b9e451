package xlsx

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/plimit/plimit/core/input/internal/ooxml"
	"github.com/plimit/plimit/core/input/richtext"
	"github.com/plimit/plimit/core/input/sheet"
)

// storedText is a shared or an inline string.
type storedText struct {
	plain string
	runs  []storedRun
}

type storedRun struct {
	richtext.Run
	// hasLook is set if the run has a font of its own, which replaces the cell's.
	hasLook bool
}

func (b *book) readStrings(part string) error {
	return b.Walk(part, func(s *ooxml.Scanner, e ooxml.Element) {
		if e.Name() != "si" {
			return
		}
		b.strings = append(b.strings, readText(s))
		if len(b.strings) > sheet.MaxCells {
			s.Fail(fmt.Errorf("it has more than %d texts", sheet.MaxCells))
		}
	})
}

func readText(s *ooxml.Scanner) storedText {
	var text storedText
	s.Within(func(e ooxml.Element) {
		switch e.Name() {
		case "t":
			text.plain = unescape(s.Text())
		case "r":
			text.runs = append(text.runs, readRun(s))
		case "rPh":
			s.Skip() // a guide to pronunciation
		}
	})
	return text
}

func readRun(s *ooxml.Scanner) storedRun {
	var run storedRun
	s.Within(func(e ooxml.Element) {
		switch e.Name() {
		case "t":
			run.Text = unescape(s.Text())
		case "rPr":
			run.Look = readLook(s)
			run.hasLook = true
		}
	})
	return run
}

var escape = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

// unescape reads the _x000D_ that stands for a character which XML cannot hold.
func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escape.ReplaceAllStringFunc(text, func(match string) string {
		code, _ := strconv.ParseUint(strings.Trim(match, "_x"), 16, 16) // the pattern admits only hex digits
		return string(rune(code))
	})
}

// show gives the text as a cell of this style shows it.
func (t storedText) show(cell style) (string, sheet.Detail) {
	text, detail := t.flatten(cell.look)
	prefix, suffix := cell.format.Around()
	if text == "" || prefix == "" && suffix == "" {
		return text, detail
	}
	return richtext.Tidy(prefix + text + suffix), detail
}

func (t storedText) flatten(look richtext.Look) (string, sheet.Detail) {
	if t.runs == nil {
		return richtext.Tidy(t.plain), sheet.Detail{Struck: look.Struck}
	}
	runs := []richtext.Run{{Text: t.plain, Look: look}}
	for _, run := range t.runs {
		if !run.hasLook {
			run.Look = look
		}
		runs = append(runs, run.Run)
	}
	return richtext.Flatten(runs)
}

// size is about the work of showing the text.
func (t storedText) size() int {
	size := len(t.plain) + len(t.runs)
	for _, run := range t.runs {
		size += len(run.Text)
	}
	return size
}
