package resolve

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/table"
)

var (
	subSixBands = &subject{
		noun:   "band",
		holds:  func(c *table.Column) bool { return c.Subject == label.OfBand && c.Clean == nil },
		key:    bandKey,
		judge:  judgeBands,
		exists: isWholeBand,
	}
	mmWaveBands = &subject{
		noun:   "band",
		holds:  func(c *table.Column) bool { return c.Subject == label.OfBand && c.Clean != nil },
		key:    bandKey,
		judge:  judgeBands,
		exists: isWholeBand,
	}
)

func bandKey(text string) string {
	b := label.ParseBand(text)
	return fmt.Sprint(string(b.Technology), b.Number, b.Variant, b.Rest)
}

// isWholeBand reports whether a text names one band of the catalogue, and holds nothing else.
func isWholeBand(text string) bool {
	b := label.ParseBand(text)
	return b.Rest == "" && (label.Is(label.OfBand, text) || b.Technology == label.NFC)
}

// judgeBands holds each band against the catalogue, and against the project's other bands.
func judgeBands(names []*name) {
	var sure []*name
	for _, n := range names {
		b := label.ParseBand(n.text)
		if n.rows > 0 && b.Exists() && b.Rest == "" && b.Technology != label.BareFrequency && len(sure) < mostCompared {
			sure = append(sure, n)
		}
	}
	for i, n := range names {
		b := label.ParseBand(n.text)
		switch {
		case i > mostCompared*mostCompared:
			n.candidates = sure
		case b.Technology == label.BareFrequency || b.Technology == "" && b.Number > 0:
			judgeShortForm(n, sure)
			if n.candidates == nil {
				judgeNearMiss(n)
			}
		case b.Exists() && b.Rest == "":
			n.candidates = narrowerBands(b, sure)
			n.reached = len(n.candidates)
		case b.Exists():
			judgeRemark(n, b, names[:min(len(names), mostCompared)])
		case sure != nil:
			n.candidates = byDistance(n, sure)
			n.reached = countSameNumber(n)
		default:
			judgeByRarity(n, names)
		}
	}
}

// judgeShortForm takes "B7" or "2.4 GHz" for the one band of the project that it can be.
func judgeShortForm(n *name, sure []*name) {
	for _, other := range sure {
		b := label.ParseBand(other.text)
		technology := label.Technology(other.text)
		if technology == "" {
			technology = string(b.Technology)
		}
		if label.ParseBand(technology+" "+n.text) == b {
			n.candidates = append(n.candidates, other)
		}
	}
	n.reached = len(n.candidates)
	if n.reached == 1 && label.ParseBand(n.candidates[0].text).MayBeWritten(n.text) {
		n.meant = n.candidates[0]
	}
}

// judgeNearMiss asks about "WeFi 2.4G" beside "WiFi 2.4G", and lets "Zigbee 2.4G" be.
func judgeNearMiss(n *name) {
	mended := label.Respell(n.text, func(string) bool { return true })
	b := label.ParseBand(mended)
	if mended != n.text && b.Exists() && b.Rest == "" {
		n.guess = mended
	}
}

// narrowerBands lists the bands that "Wi-Fi" or "Wi-Fi 5 GHz" may stand for.
func narrowerBands(b label.Band, sure []*name) (narrower []*name) {
	const oneGHz, fiveGHz, sixGHz = 10, 50, 60 // Wi-Fi is numbered in tenths of a GHz
	for _, other := range sure {
		o := label.ParseBand(other.text)
		wholeGHz := min(o.Number-o.Number%oneGHz, sixGHz) // the 6 GHz band reaches past 7 GHz
		within := b.Number == 0 || (b.Number == fiveGHz || b.Number == sixGHz) && wholeGHz == b.Number
		if b.Technology == label.WLAN && o.Technology == label.WLAN && o.Number != b.Number && o.Number > 0 && within {
			narrower = append(narrower, other)
		}
	}
	return narrower
}

// judgeRemark asks about "LTE B7 (retest)" if the project has other rows of that band, or of one spelt nearly alike.
func judgeRemark(n *name, b label.Band, names []*name) {
	for _, other := range names {
		o := label.ParseBand(other.text)
		comesFirst := o.Rest == "" || other.rows > n.rows || other.rows == n.rows && other.key < n.key
		isNear := o.Rest == "" && label.Distance(label.Key(n.text), label.Key(other.text)) <= 1
		if other != n && other.rows > 0 && comesFirst && o.Exists() && (o.Plain() == b.Plain() || isNear) {
			n.candidates = append(n.candidates, other)
		}
	}
	n.candidates = byDistance(n, n.candidates)
	n.reached = len(n.candidates)
}

var digits = regexp.MustCompile(`\d+`)

// countSameNumber moves to the front the candidates that have the name's number, and counts them if one is only a
// slip or two from it. Otherwise any band may be meant.
func countSameNumber(n *name) int {
	const mostSlips = 2
	own := digits.FindAllString(n.text, -1)
	hasNumber := func(other *name) bool { return own != nil && slices.Equal(own, digits.FindAllString(other.text, -1)) }
	likely := slices.DeleteFunc(slices.Clone(n.candidates), func(other *name) bool { return !hasNumber(other) })
	n.candidates = slices.Concat(likely, slices.DeleteFunc(n.candidates, hasNumber))
	if len(likely) == 0 || label.Distance(label.Key(n.text), label.Key(likely[0].text)) > mostSlips {
		return 0
	}
	return len(likely)
}

// judgeByRarity asks about a free name that is one slip from a commoner one, or is that name with a remark.
func judgeByRarity(n *name, names []*name) {
	// "A" and "B" are one slip apart, and so are "Radio A" and "Radio B".
	const shortest = 4
	key := label.Key(n.text)
	for _, other := range names[:min(len(names), mostCompared)] {
		otherKey := label.Key(other.text)
		isCommoner := other.rows > n.rows || other.rows == n.rows && slices.Index(names, other) < slices.Index(names, n)
		differsInLast := len(key) == len(otherKey) && len(key) > 0 && key[:len(key)-1] == otherKey[:len(key)-1] &&
			isOneLetter(n.text)
		isSlip := isCommoner && len(otherKey) >= shortest && label.Near(key, otherKey, 1) && !differsInLast
		if other != n && other.rows > 0 && (isSlip || label.Key(label.WithoutRemarks(n.text)) == otherKey) {
			n.candidates = append(n.candidates, other)
		}
	}
}

// isOneLetter reports whether a name ends in a word of one letter.
func isOneLetter(text string) bool {
	words := label.Words(text)
	return len(words) > 0 && len(words[len(words)-1]) == 1
}
