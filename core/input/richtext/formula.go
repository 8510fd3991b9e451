package richtext

import (
	"strings"
	"unicode/utf8"
)

// Fraction writes a stacked fraction on one line. Its brackets keep it from joining a number beside it.
func Fraction(numerator, denominator string) string {
	return "(" + Bracketed(numerator) + "/" + Bracketed(denominator) + ")"
}

// Root writes a square root on one line.
func Root(radicand string) string { return "√(" + strings.TrimSpace(radicand) + ")" }

// Bracketed puts a part of a formula in brackets, unless it is one character or one number.
func Bracketed(text string) string {
	text = strings.TrimSpace(text)
	if utf8.RuneCountInString(text) == 1 || strings.Trim(text, "0123456789.") == "" {
		return text
	}
	return "(" + text + ")"
}
