package richtext

import (
	"unicode"
	"unicode/utf8"
)

// symbols are the characters of Adobe's Symbol font from code 0x20 on, sixteen to a line. The pieces of tall brackets
// are spaces, but for the one at the top.
const symbols = ` !∀#∃%&∋()*+,-./` +
	`0123456789:;<=>?` +
	`≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟ` +
	`ΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_` +
	`‾αβχδεφγηιϕκλµνο` +
	`πθρστυϖωξψζ{|}~�` +
	`����������������` +
	`����������������` +
	`€ϒ′≤/∞ƒ♣♦♥♠↔←↑→↓` +
	`°±″≥×∝∂•÷≠≡≈…|—↵` +
	`ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉` +
	`∠∇®©™∏√·¬∧∨⇔⇐⇑⇒⇓` +
	`◊〈®©™∑(  [  {   ` +
	`�〉∫∫  )  ]  }  �`

// symbolBase is added to the codes of a font of symbols, to give characters for private use.
const symbolBase = 0xf000

// PlainSign gives the usual character for a code of the Symbol font, a hyphen or a minus sign, and any other as it is.
func PlainSign(r rune) rune {
	switch {
	case r > symbolBase && r <= symbolBase+unicode.MaxLatin1:
		return Symbol(byte(r - symbolBase))
	case r == '−' || r == '‐' || r == '‑' || r == '‒' || r == '﹣':
		return '-'
	case r == '∆':
		return 'Δ'
	}
	return r
}

// Symbol gives the character that the Symbol font draws for a code, or U+FFFD.
func Symbol(code byte) rune {
	rest := symbols
	for range int(code) - ' ' {
		_, size := utf8.DecodeRuneInString(rest)
		rest = rest[size:]
	}
	if code < ' ' {
		return unicode.ReplacementChar
	}
	r, _ := utf8.DecodeRuneInString(rest)
	return r
}
