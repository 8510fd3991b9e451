package printed

import (
	"slices"
	"strings"
	"unicode"

	"github.com/plimit/plimit/core/input/sheet"
)

// Statement is a figure that a text gives.
type Statement struct {
	Figure
	// After are the words between the figure before and this one.
	After Words
	Place sheet.Place
}

// Stated lists the figures in a unit's base that the prose gives in a line with one of some words, or right after one.
func (d *Document) Stated(base string, words Words) []Statement {
	var found []Statement
	var above Title
	for _, line := range d.Prose {
		title := d.Title(line.Text())
		for i, f := range title.Stated {
			if i == 0 && unicode.IsLower([]rune(title.Text)[0]) {
				f.After |= above.Last // the sentence runs on
			}
			if f.Unit.Base == base && (title.Words | above.Words).Any(words) {
				f.Place = line.Place()
				found = append(found, f)
			}
		}
		above = title
	}
	return found
}

// Mentions reports whether a line of the prose holds all of some words.
func (d *Document) Mentions(words Words) bool {
	return slices.ContainsFunc(d.Prose, func(line *Line) bool { return d.Title(line.Text()).All(words) })
}

// longestHeading is the most bytes of a line that is taken for a heading, and no sentence.
const longestHeading = 90

// HeadingsAbove yields the short lines of prose above a line, the nearest first.
func (d *Document) HeadingsAbove(line int) func(yield func(string) bool) {
	end, _ := slices.BinarySearchFunc(d.Prose, line, func(l *Line, line int) int { return l.Line - line })
	return func(yield func(string) bool) {
		for _, above := range slices.Backward(d.Prose[:end]) {
			text := above.Text()
			if len(text) <= longestHeading && !strings.HasSuffix(text, ".") && !yield(text) {
				return
			}
		}
	}
}
