package term

import (
	"slices"
	"strings"
)

// Pattern is a set of words that names a column. It is written as a header is, with the words that may be added in
// square brackets: "tune-up [max power limit]". Their order and spelling do not count, and fillers may always be added.
type Pattern struct {
	required, optional []Word
}

// Compile reads a pattern. parse is Parse, or a cache of it.
func Compile(text string, parse func(string) Term) Pattern {
	var p Pattern
	var required []string
	for text != "" {
		before, bracketed, _ := strings.Cut(text, "[")
		optional, after, _ := strings.Cut(bracketed, "]")
		required = append(required, strings.Fields(before)...)
		for word := range strings.FieldsSeq(optional) {
			p.optional = append(p.optional, parse(word).Words...)
		}
		text = after
	}
	p.required = parse(strings.Join(required, " ")).Words
	return p
}

// Size counts the words that a header must have. Of two patterns that match, the larger says more.
func (p Pattern) Size() int { return len(p.required) }

// Required lists the words that a header must have.
func (p Pattern) Required() []Word { return p.required }

// Allows reports whether a word is one of the pattern's.
func (p Pattern) Allows(w Word) bool {
	return slices.Contains(p.required, w) || slices.Contains(p.optional, w)
}

// IsIn reports whether a header has every required word, whatever else it says.
func (p Pattern) IsIn(t Term) bool {
	for _, w := range p.required {
		if !t.Has(w.Name) {
			return false
		}
	}
	return len(p.required) > 0
}

// Matches reports whether a header has every required word, and none that the pattern does not allow.
func (p Pattern) Matches(t Term) bool {
	if !p.IsIn(t) {
		return false
	}
	for _, w := range t.Words {
		if w.Class != Filler && !p.Allows(w) {
			return false
		}
	}
	return true
}
