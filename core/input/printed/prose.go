package printed

import (
	"iter"
	"regexp"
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
	mentions, isKnown := d.mentioned[words]
	if !isKnown {
		mentions = slices.ContainsFunc(d.Prose, func(line *Line) bool { return d.Title(line.Text()).All(words) })
		d.mentioned[words] = mentions
	}
	return mentions
}

// longestHeading is the most bytes of a line that is taken for a heading, and no sentence.
const longestHeading = 90

var headsNotes = regexp.MustCompile(`(?i)^(?:general )?(?:remark|note)`)

// Heading gives a table's caption or, if that ends a sentence, a heading a few lines further up.
func (d *Document) Heading(t *Table) string {
	const mostLinesUp = 12
	for line := range d.HeadingsAbove(t.Line) {
		if line.Line < t.Line-mostLinesUp {
			break
		}
		if !unicode.IsLower([]rune(line.Text())[0]) && !headsNotes.MatchString(line.Text()) {
			return line.Text()
		}
	}
	return t.Caption
}

// HeadingsAbove yields the short lines of prose above a line, the nearest first.
func (d *Document) HeadingsAbove(line int) iter.Seq[*Line] {
	end, _ := slices.BinarySearchFunc(d.Prose, line, func(l *Line, line int) int { return l.Line - line })
	return func(yield func(*Line) bool) {
		for _, above := range slices.Backward(d.Prose[max(0, end-farthestHeading):end]) {
			text := above.Text()
			if len(text) <= longestHeading && !strings.HasSuffix(text, ".") && !yield(above) {
				return
			}
		}
	}
}

// farthestHeading is how many lines of prose may lie between a heading and its table.
const farthestHeading = 200
