package printed

import (
	"cmp"
	"math/bits"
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
	Stated []Statement
	// Last are the words after the last of those.
	Last Words
}

const (
	// mostPieces is the number of pieces into which a spelling may be broken.
	mostPieces = 5
	// shortestGluedWord keeps "mW" and "dBm" whole, while "OutputPower" is parted.
	shortestGluedWord = 3
)

var (
	statedFigure = regexp.MustCompile(`(?i)(^|[^\w.,^/]|\D,)(-?\d+(?:[.,]\d+)?(?:e-\d+)?) ?\(?` +
		`(m?W ?/ ?c?m ?\^?[2²]?|V/m|dBm|dBi|mW|W|[mc] ?m|m|[MG]Hz|%|centimet\w+|millimet\w+)($|[^\w/²^])`)
	// Σ and σ are one letter in lower case.
	titleSymbols = strings.NewReplacer("Σ", " ∑ ", "∑", " ∑ ", "Δ", " ∆ ", "∆", " ∆ ", "²", "2", "%", " percent ",
		"℃", " degc ", "°C", " degc ", "₁", "1", "₀", "0",
		"/ Limit", " ratio ", "/Limit", " ratio ", "/ limit", " ratio ", "/limit", " ratio ")
	unitsInFull = strings.NewReplacer(" ", "", "/", "", "^", "", "²", "2",
		"centi", "c", "milli", "m", "meters", "m", "metres", "m", "meter", "m", "metre", "m")
)

// ReadTitle reads a text by its words.
func ReadTitle(text string) Title {
	t := Title{Text: text}
	var after Words
	for numeric.HasDigit(text) {
		at := statedFigure.FindStringSubmatchIndex(text)
		if at == nil {
			break
		}
		before, digits, unitName := text[:at[3]], text[at[4]:at[5]], text[at[6]:at[7]]
		number, _ := numeric.Style{Mark: numeric.MarkOf(digits)}.Parse(digits)
		unit, _ := unitSpelt(unitsInFull.Replace(strings.ToLower(unitName)))
		// In "density at 20 cm is 0.5 W/m²", the first words lead up to both figures.
		after = cmp.Or(t.read(before), after)
		if number.OK() {
			t.Stated = append(t.Stated, Statement{Figure: Figure{Number: number, Unit: unit}, After: after})
		}
		text = text[at[7]:]
	}
	t.Last = t.read(text)
	return t
}

// read adds the words and the unit of a part of the text, and gives those words.
func (t *Title) read(text string) Words {
	before := t.Words
	t.Words = 0
	pieces := piecesOf(titleSymbols.Replace(text))
	for len(pieces) > 0 {
		pieces = pieces[t.take(pieces):]
	}
	own := t.Words
	t.Words |= before
	return own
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
	// The G of 2.4G is no gain.
	if len(pieces) > 1 && pieces[1] == "g" && numeric.IsWhole(pieces[0]) {
		return 2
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

// String lists what the title was taken to say, as plimit explain prints it.
func (t Title) String() string {
	var parts []string
	for _, entry := range spellings {
		if bits.OnesCount64(uint64(entry.Words)) == 1 && t.Any(entry.Words) {
			first, _, _ := strings.Cut(entry.texts, " ")
			parts = append(parts, first)
		}
	}
	if t.Unit.Name != "" {
		parts = append(parts, "in "+t.Unit.Name)
	}
	return cmp.Or(strings.Join(parts, ", "), "not understood")
}
