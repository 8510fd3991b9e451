// Package label gives one spelling to the names that tables and file paths share.
package label

import (
	"cmp"
	"strconv"
	"strings"
	"unicode"

	"github.com/plimit/plimit/core/input/numeric"
)

// NoBeam stands for an absent beam number.
const NoBeam = -1

// Surfaces lists S1 to S6.
func Surfaces() []string { return []string{"front", "back", "left", "right", "top", "bottom"} }

// Channels lists the channels that every beam needs.
func Channels() []string { return []string{"low", "mid", "high"} }

// Words splits text into lower-case runs of letters and digits.
func Words(text string) []string {
	partsWords := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	return strings.FieldsFunc(strings.ToLower(text), partsWords)
}

// Key is text without case, spaces or punctuation, for comparing names.
func Key(text string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, text)
}

// Bare is a label without its footnote marks: "LTE B7 (Note 1)" and "LTE B7*" are LTE B7.
func Bare(text string) string { return numeric.WithoutMarks(strings.TrimRight(text, "² ")) }

// IsDitto reports whether a cell says "as above".
func IsDitto(text string) bool {
	if text == "" || len(text) > len("same as above") {
		return false
	}
	switch strings.ToLower(text) {
	case `"`, `""`, `" "`, "''", "'", "“", "”", "„", "″", "〃", ",,", "-\"-", "↑", "^", "同上", "상동",
		"ditto", "do.", "-do-", "idem", "same", "as above", "same as above":
		return true
	}
	return false
}

// Surface reads "Left (S3)", "rear" or "S2". It fails on any other word, and on words that disagree.
func Surface(text string) (string, bool) {
	found := ""
	for _, word := range Words(strings.Replace(strings.ToLower(text), "front view", "", 1)) {
		switch word {
		case "side", "edge", "surface", "face":
			continue
		case "rear":
			word = "back"
		}
		match := ""
		for i, name := range Surfaces() {
			if word == name || word == "s"+strconv.Itoa(i+1) {
				match = name
			}
		}
		if match == "" || found != "" && found != match {
			return "", false
		}
		found = match
	}
	return found, found != ""
}

// Channel reads low, mid or high.
func Channel(text string) (string, bool) {
	switch strings.TrimSuffix(strings.TrimSuffix(Key(text), "channel"), "ch") {
	case "low", "lo", "l", "lowest":
		return "low", true
	case "mid", "middle", "m", "centre", "center":
		return "mid", true
	case "high", "hi", "h", "highest":
		return "high", true
	}
	return "", false
}

// Compare orders names as people do: B2 before B12.
func Compare(a, b string) int {
	for a != "" && b != "" {
		da, db := leadingDigits(a), leadingDigits(b)
		if da == 0 || db == 0 {
			da, db = 1, 1
		}
		c := cmp.Or(da-db, strings.Compare(a[:da], b[:db]))
		if c != 0 {
			return c
		}
		a, b = a[da:], b[db:]
	}
	return len(a) - len(b)
}

func leadingDigits(s string) int {
	n := 0
	for n < len(s) && s[n] >= '0' && s[n] <= '9' {
		n++
	}
	return n
}
