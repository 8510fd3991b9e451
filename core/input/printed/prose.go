package printed

import (
	"slices"
	"strings"
)

// Statement is a figure that the prose gives.
type Statement struct {
	Figure
	Line int
}

// Stated lists the figures in a unit's base that the prose gives in a line with one of some words, or right after one.
func (d *Document) Stated(base string, words Words) []Statement {
	var found []Statement
	var before Words
	for _, line := range d.Prose {
		title := d.Title(line.Text())
		for _, f := range title.Stated {
			if f.Unit.Base == base && (title.Words | before).Any(words) {
				found = append(found, Statement{f, line.Line})
			}
		}
		before = title.Words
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
