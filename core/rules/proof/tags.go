package proof

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/plimit/plimit/core/input/printed"
)

const tagPattern = `(?:\(?\b(?:\d{1,2}|[A-H])\b\)?|\[\d{1,2}\])`

var (
	// sumOfTags is "1+3+4" or "(A) + (B)". A tag after a word, as in "Ant 1+2", numbers an antenna.
	sumOfTags = regexp.MustCompile(
		`(?i:(ant\w*\.?|chain|mimo|port) ?)?(` + tagPattern + `(?: ?\+ ?` + tagPattern + `)+)`,
	)
	// ownTag is a level of a header that is a tag, or starts with one.
	ownTag   = regexp.MustCompile(`^(?:\(?(\d{1,2}|[A-H])\)?|\[(\d{1,2})\])(?:$|\.? [^\dgG]| \d\.?\d? ?G)`)
	lastTag  = regexp.MustCompile(`\((\d{1,2})\)$`)
	tagMarks = strings.NewReplacer("(", "", ")", "", "[", "", "]", "", " ", "")
)

// uncircled writes ① as (1).
func uncircled(text string) string {
	var plain strings.Builder
	for _, r := range text {
		if r >= '①' && r <= '⑳' {
			plain.WriteString(" (" + strconv.Itoa(int(r-'①')+1) + ") ")
		} else {
			plain.WriteRune(r)
		}
	}
	return strings.Join(strings.Fields(plain.String()), " ")
}

// tagsSummed gives the tags that a title adds up, or nil.
func tagsSummed(c *printed.Column) []string {
	for _, level := range c.Levels {
		for _, m := range sumOfTags.FindAllStringSubmatch(uncircled(level), -1) {
			if m[1] == "" {
				return strings.Split(tagMarks.Replace(m[2]), "+")
			}
		}
	}
	return nil
}

// tagOf gives the number or letter by which sums name a column.
func tagOf(c *printed.Column) string {
	if tagsSummed(c) != nil {
		return ""
	}
	for _, level := range c.Levels {
		m := ownTag.FindStringSubmatch(uncircled(level))
		if m == nil {
			m = lastTag.FindStringSubmatch(uncircled(level))
		}
		if m != nil {
			return strings.Join(m[1:], "")
		}
	}
	return ""
}
