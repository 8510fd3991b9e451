package label

import (
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A table of sums numbers its columns, and heads each sum with those numbers: "1+3+4", "①+②" or "(1)+(2)".

const (
	markedNumber = `[①-⑳]|[(\[]\d\d?[)\]]`
	anyNumber    = `(?:` + markedNumber + `|\b\d\d?\b)`
)

var (
	// sumOfNumbers also takes the word before, by which "Ant 1+2" is known to be no sum.
	sumOfNumbers = regexp.MustCompile(`(?i)(ant(?:enna)?\.? ?|chain ?|core ?|[.\d])?(` +
		anyNumber + `(?: ?[+＋] ?` + anyNumber + `)+)`)
	oneNumber = regexp.MustCompile(anyNumber)
	// columnNumber is a whole cell, the start of one, or a marked number anywhere.
	columnNumber = regexp.MustCompile(`^\d\d?(?:$|[.:)] )|` + markedNumber)
	// gluedNumber starts a header whose lines were joined: "1 WWAN", and not "1 g SAR" or "5 GHz".
	gluedNumber = regexp.MustCompile(`^(\d\d?) (?:[^gG]|[gG][^ Hr])`)
)

func plainNumber(text string) string {
	first, _ := utf8.DecodeRuneInString(text)
	if first >= '①' && first <= '⑳' {
		return strconv.Itoa(int(first-'①') + 1)
	}
	return strings.Trim(text, "()[].: ")
}

// Addends gives the numbers of the columns that a header adds, or nil.
func Addends(header string) (numbers []string) {
	if !strings.ContainsAny(header, "+＋") {
		return nil
	}
	for _, m := range sumOfNumbers.FindAllStringSubmatch(header, -1) {
		if m[1] == "" && numbers == nil {
			for _, number := range oneNumber.FindAllString(m[2], -1) {
				numbers = append(numbers, plainNumber(number))
			}
		}
	}
	return numbers
}

// CutColumnNumber takes the number of a column out of a cell of its header. The number is empty if there is none.
func CutColumnNumber(text string) (number, rest string) {
	if Addends(text) != nil {
		return "", text
	}
	at := columnNumber.FindStringIndex(text)
	if at != nil {
		return plainNumber(text[at[0]:at[1]]), strings.TrimSpace(text[:at[0]] + text[at[1]:])
	}
	m := gluedNumber.FindStringSubmatch(text)
	if m != nil {
		return m[1], text[len(m[1])+1:]
	}
	return "", text
}
