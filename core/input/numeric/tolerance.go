package numeric

import (
	"regexp"
	"strings"
)

var (
	plusMinus = strings.NewReplacer("+/-", "±", "+/−", "±", "+-", "±", "+ / -", "±")
	// unevenRange matches "+1/-1.5" and "-1.5 ~ +1".
	unevenRange = regexp.MustCompile(`^([-+] ?[\d.,]+) ?(?:dB)? ?(?:/|~|to|;|\s) ?([-+] ?[\d.,]+) ?(?:dB)?$`)
)

// Tolerance reads the upper part of "±1", "1.0 dB" or "+1/-1.5", in dB.
func (s Style) Tolerance(text string) (Number, error) {
	s.Base, s.Header = DB, Base(DB)
	even := plusMinus.Replace(minusSigns.Replace(text))
	m := unevenRange.FindStringSubmatch(even)
	switch {
	case m == nil:
		return s.Parse(even)
	case m[1][0] == m[2][0]:
		return bad("%.40q is not a tolerance", text)
	case m[1][0] == '+':
		return s.Parse(m[1])
	}
	return s.Parse(m[2])
}

// SplitTolerance takes "23.5 ± 1" or "23.5 +1/-2" apart. The tolerance is empty if the cell gives none.
func SplitTolerance(text string) (nominal, tolerance string) {
	if isPlain(text) {
		return text, ""
	}
	even := plusMinus.Replace(text)
	at := strings.IndexAny(even, "±+")
	if at <= 0 || !Is(strings.TrimRight(even[:at], " (")) {
		return text, ""
	}
	nominal = strings.TrimRight(even[:at], " (")
	tolerance = strings.TrimRight(even[at:], ") ")
	// In "23.5 ± 1 dBm" the unit is the nominal's.
	bare, found := strings.CutSuffix(tolerance, DBm)
	if found {
		return nominal + " " + DBm, strings.TrimSpace(bare)
	}
	return nominal, tolerance
}

const rangeEnd = `([-+]?\d[\d.,]*(?: ?(?:dBm|[MG]Hz))?)`

var twoEnds = regexp.MustCompile(`(?i)^` + rangeEnd + ` ?(?:to|[~～〜…-]) ?` + rangeEnd + `$`)

// SplitRange takes "3~5" or "-2dBm to 0dBm" apart. "-1 ~ +1" without dBm is a tolerance, and no range.
func SplitRange(text string) (low, high string, ok bool) {
	if text == "" || isPlain(text) || text[0] >= 'A' && text[0] <= 'z' {
		return "", "", false
	}
	m := twoEnds.FindStringSubmatch(minusSigns.Replace(text))
	if m == nil {
		return "", "", false
	}
	low, high = m[1], m[2]
	isTolerance := low[0] == '-' && high[0] == '+' && !strings.Contains(strings.ToLower(text), "dbm")
	return low, high, !isTolerance
}
