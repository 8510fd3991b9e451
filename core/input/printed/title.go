package printed

import (
	"regexp"
	"strings"
	"unicode"

	"github.com/plimit/plimit/core/input/numeric"
)

// Title is what a header, a label or a line of prose says. Words that are not known are passed over, since the
// numbers under a title are the evidence for what it means.
type Title struct {
	Text string
	Words
	// Unit is the last that the text names.
	Unit numeric.Unit
	// Stated are the figures in the text, as in "Power density at 20 cm".
	Stated []Figure
}

const (
	// mostPieces is the number of pieces into which a spelling may be broken.
	mostPieces = 5
	// shortestGluedWord keeps "mW" and "dBm" whole, while "OutputPower" is parted.
	shortestGluedWord = 3
)

var (
	statedFigure = regexp.MustCompile(
		`(?i)(^|[^\w.^/])(-?\d+(?:\.\d+)?) ?(dBm|dBi|mW|W|[mc]m|m|[MG]Hz|%|centimet\w+|millimet\w+)($|[^\w/²^])`)
	// Σ and σ are one letter in lower case.
	titleSymbols = strings.NewReplacer("Σ", " ∑ ", "∑", " ∑ ", "Δ", " ∆ ", "∆", " ∆ ", "²", "2", "%", " percent ",
		"℃", " degc ", "°C", " degc ", "₁", "1", "₀", "0")
	unitsInFull = strings.NewReplacer("centimeters", "cm", "centimetres", "cm", "millimeters", "mm", "millimetres", "mm")
)

// ReadTitle reads a text by its words.
func ReadTitle(text string) Title {
	t := Title{Text: text}
	if numeric.HasDigit(text) {
		text = t.cutStated(text)
	}
	pieces := piecesOf(titleSymbols.Replace(text))
	for len(pieces) > 0 {
		pieces = pieces[t.take(pieces):]
	}
	return t
}

// cutStated takes the figures out of a text. Two may share the character between them, so it is read twice.
func (t *Title) cutStated(text string) string {
	cut := func(match string) string {
		parts := statedFigure.FindStringSubmatch(match)
		before, digits, name, after := parts[1], parts[2], parts[3], parts[4]
		number, _ := numeric.Parse(digits, "")
		unit, _ := numeric.UnitOf(unitsInFull.Replace(name))
		t.Stated = append(t.Stated, Figure{Number: number, Unit: unit})
		return before + " " + after
	}
	text = statedFigure.ReplaceAllStringFunc(text, cut)
	if t.Stated == nil {
		return text
	}
	return statedFigure.ReplaceAllStringFunc(text, cut)
}

// take reads the longest word or unit that the pieces start with, and counts the pieces that it has read.
func (t *Title) take(pieces []string) int {
	for count := min(len(pieces), mostPieces); count > 0; count-- {
		joined := strings.Join(pieces[:count], "")
		words, isWord := wordBySpelling()[joined]
		if isWord {
			t.Words |= words
			return count
		}
		unit, isUnit := unitSpelt(joined)
		if isUnit {
			t.Unit = unit
			return count
		}
	}
	return 1
}

// unitSpelt also knows mW/cm² without its raised 2, which is often lost.
func unitSpelt(text string) (numeric.Unit, bool) {
	if text == "mwcm" || text == "wm" {
		text += "2"
	}
	return numeric.UnitOf(text)
}

// piecesOf splits text into runs of letters and runs of digits, in lower case.
func piecesOf(text string) []string {
	var pieces []string
	start, letters := 0, 0
	previous := ' '
	for i, r := range text + " " {
		isGlued := letters >= shortestGluedWord && unicode.IsLower(previous) && unicode.IsUpper(r)
		if classOf(r) != classOf(previous) || isGlued {
			if classOf(previous) != other {
				pieces = append(pieces, strings.ToLower(text[start:i]))
			}
			start, letters = i, 0
		}
		previous = r
		letters++
	}
	return pieces
}

type runeClass uint8

const (
	other runeClass = iota
	letter
	digit
	ideograph
)

func classOf(r rune) runeClass {
	switch {
	case r >= '0' && r <= '9':
		return digit
	case r > unicode.MaxLatin1 && unicode.Is(unicode.Han, r):
		return ideograph
	case unicode.IsLetter(r), r == '∑', r == '∆':
		return letter
	}
	return other
}

// Says reports whether the title holds a known word or a unit.
func (t Title) Says() bool { return t.Words != 0 || t.Unit.Base != "" }

// Mass gives OneGram or TenGrams, or nothing if the title names neither or both.
func (t Title) Mass() Words {
	if t.All(OneGram | TenGrams) {
		return 0
	}
	return t.Words & (OneGram | TenGrams)
}
