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
	case unicode.IsSpace(r):
		return ' '
	case unicode.Is(unicode.Cf, r):
		return noRune
	case !unicode.IsGraphic(r):
		return unicode.ReplacementChar
	}
	return r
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
