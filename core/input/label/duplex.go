package label

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// tddBands are the numbers that LTE and NR give to TDD: 3GPP TS 38.104 table 5.2-1, as public libraries transcribe
// it, with the whole run from 33 to 54 for LTE.
var tddBands = []span{{33, 54}, {77, 79}, {90, 90}, {96, 96}, {101, 102}, {104, 104}, {257, 263}}

// timeDividedWords begin the words that name a system or a mode which transmits in bursts.
var timeDividedWords = []string{
	"gsm", "egsm", "gprs", "egprs", "gmsk", "tdd", "tdma", "tdscdma", "dect", "tetra", "dmr", "zigbee", "wimax",
	"slot", "timeslot", "txslot",
}

// wlanTenthsGHz are the frequencies by which Wi-Fi and Bluetooth bands are named.
var wlanTenthsGHz = []span{{WiFi24, WiFi24}, {WiFi5, UNII8}}

func inSpans(spans []span, number int) bool {
	return slices.ContainsFunc(spans, func(s span) bool { return number >= s.first && number <= s.last })
}

// TimeDivided reports whether a band, or the mode that it was driven in, never transmits continuously: GSM, the TDD
// bands of LTE and NR, Wi-Fi, Bluetooth and the like.
func TimeDivided(band, mode string) bool {
	b := ParseBand(band)
	switch {
	case b.Technology == GSM, Unlicensed(band), Unlicensed(mode):
		return true
	case b.Technology == BareFrequency && inSpans(wlanTenthsGHz, b.Number):
		return true
	case slices.Contains([]Radio{"", LTE, NR}, b.Technology) && inSpans(tddBands, b.Number):
		return true
	case !b.Cellular() && strings.EqualFold(Technology(mode), "edge"):
		return true
	}
	return namesBursts(band) || namesBursts(mode)
}

// namesBursts looks at each word, since a name such as DC_66A_n77A holds several bands.
func namesBursts(name string) bool {
	previous := ""
	for _, word := range strings.FieldsFunc(strings.ToLower(name), isSeparator) {
		begins := func(stem string) bool { return strings.HasPrefix(strings.TrimLeft(word, digits), stem) }
		if word == "td" || slices.ContainsFunc(timeDividedWords, begins) || isTDDBand(previous, word) {
			return true
		}
		previous = word
	}
	return false
}

const digits = "0123456789"

func isSeparator(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }

// isTDDBand reads b41, n77a, band 41 and the 41c of an aggregation. A bare number may be a bandwidth or a channel.
func isTDDBand(previous, word string) bool {
	unclassed := strings.TrimRight(word, "acde")
	prefix := strings.TrimRight(unclassed, digits)
	number, err := strconv.Atoi(unclassed[len(prefix):])
	isBare := prefix == "" && (previous == "band" || unclassed != word)
	isBand := isBare || slices.Contains([]string{"b", "n", "band"}, prefix)
	return err == nil && isBand && inSpans(tddBands, number)
}

// IsTDD reports whether an LTE or NR band is one of TDD.
func (b Band) IsTDD() bool {
	return (b.Technology == LTE || b.Technology == NR) && inSpans(tddBands, b.Number)
}

// slotCount matches "2 Tx slots", "4-slot", "3TX", "2 TS" and "1Dn4Up".
var slotCount = regexp.MustCompile(`(?i)(?:^|[^\d.])([1-8])[ -]?(?:(?:tx|ul|time|uplink)[ -]?)?(?:slots?|tx|ts|up)\b`)

// TimeSlots gives the number of uplink slots that the name of a GSM mode states, or 0.
func TimeSlots(mode string) int {
	found := slotCount.FindAllStringSubmatch(mode, 2)
	if len(found) != 1 {
		return 0
	}
	slots, _ := strconv.Atoi(found[0][1])
	return slots
}
