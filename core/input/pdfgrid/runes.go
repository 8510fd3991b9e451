package pdfgrid

import (
	"unicode"
	"unicode/utf8"

	"github.com/plimit/plimit/core/input/richtext"
)

// noRune stands for a character that shows nothing.
const noRune = 0

// plainRune gives the character that a glyph shows, a plain space for any space, and U+FFFD if it is not known.
func plainRune(r rune) rune {
	if r >= ' ' && r < 0x7f {
		return r
	}
	r = richtext.PlainSign(r)
	switch {
	case r == '\u00ad': // a soft hyphen is drawn only where it shows
		return '-'
	case r >= mathLatin && r < mathEnd:
		return plainLetter(r)
	case unicode.IsSpace(r):
		return ' '
	case unicode.Is(unicode.Cf, r):
		return noRune
	case !unicode.IsGraphic(r):
		return unicode.ReplacementChar
	}
	return r
}

// Formulas are set in Unicode's mathematical alphabets, each of which repeats one of these.
const (
	mathLatin, mathGreek, mathDigits, mathEnd = 0x1d400, 0x1d6a8, 0x1d7ce, 0x1d800

	latin = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
	greek = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ∇αβγδεζηθικλµνξοπρςστυφχψω∂εθκφρπ"
)

func plainLetter(r rune) rune {
	switch {
	case r >= mathDigits:
		return '0' + (r-mathDigits)%10
	case r >= mathGreek:
		letters := []rune(greek)
		return letters[int(r-mathGreek)%len(letters)]
	}
	return rune(latin[int(r-mathLatin)%len(latin)])
}

// ligatures are the letters of U+FB00 and those after it.
var ligatures = [...]string{"ff", "fi", "fl", "ffi", "ffl", "st", "st"}

func (p *page) appendRune(text []byte, r rune) []byte {
	switch {
	case r < 0:
		return append(text, p.formulas[-r-1]...)
	case r >= 'ﬀ' && int(r-'ﬀ') < len(ligatures):
		return append(text, ligatures[r-'ﬀ']...)
	}
	return utf8.AppendRune(text, r)
}
