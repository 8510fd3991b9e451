package numeric

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// largest is far above any figure in a lab's table, and keeps sums and squares finite.
const largest = 1e15

// ErrNoUnit is the error of a bare number whose quantity comes in several units.
var ErrNoUnit = errors.New("no unit")

// Style is what is known of a column before its cells are read.
type Style struct {
	// Base is the unit wanted, and Header the one that the header gave, if any.
	Base   string
	Header Unit
	// Mark is the table's decimal mark, or 0 if its cells do not tell.
	Mark byte
	// Crest marks a column of duty cycles whose bare numbers are crest factors.
	Crest bool
}

// Parse reads one number as a person writes it. It is taken to be in unit unless it names another.
func Parse(text, unit string) (Number, error) {
	return Style{Base: unit, Header: Base(unit)}.Parse(strings.TrimSpace(text))
}

var (
	numberPattern = regexp.MustCompile(`^([<≤]=?)?\s*([-+]?)\s*(\d[\d.,' ]*|[.,]\d+)(?:[eE]([-+]?\d{1,3}))?\s*(\D.*)?$`)
	squareRoot    = regexp.MustCompile(`(?i)^(?:√|sqrt) ?\(?(\d{1,2}(?:\.\d+)?)\)?$`)
	thousands     = regexp.MustCompile(`^[1-9]\d{0,2}(?:[,.' ]\d{3})+$`)
	minusSigns    = strings.NewReplacer("−", "-", "–", "-", "—", "-", "‐", "-", "‑", "-")
	separators    = strings.NewReplacer(",", "", ".", "", "'", "", " ", "")
)

// written is a number taken apart.
type written struct {
	bound bool
	// digits hold a sign and a decimal point, and no other separator.
	digits   string
	exponent int
	suffix   string
}

func bad(format string, args ...any) (Number, error) {
	return Number{State: Bad}, fmt.Errorf(format, args...)
}

// Parse reads a cell, and converts it to the style's base unit.
func (s Style) Parse(text string) (Number, error) {
	if isPlain(text) && s.Mark != ',' {
		return s.value(written{digits: text}, s.Header, text)
	}
	if IsAbsent(text) {
		return Number{}, nil
	}
	root := squareRoot.FindStringSubmatch(text)
	if root != nil && s.Base == "" {
		under, _ := strconv.ParseFloat(root[1], 64)
		return Exactly(math.Sqrt(under)), nil
	}
	w, err := s.split(text)
	if err != nil {
		return Number{State: Bad}, err
	}
	unit, ok := s.unitOf(w.suffix)
	switch {
	case ok:
		return s.value(w, unit, text)
	case s.Base == "":
		return bad("%.40q is not a number", text)
	}
	return bad("%.40q is not a number in %s", text, s.Base)
}

func (s Style) split(text string) (written, error) {
	m := numberPattern.FindStringSubmatch(minusSigns.Replace(strings.TrimPrefix(WithoutMarks(text), "±")))
	if m == nil {
		return written{}, fmt.Errorf("%.40q is not a number", text)
	}
	bound, sign, digits, exponent, suffix := m[1], m[2], m[3], m[4], m[5]
	digits, ok := s.plainDigits(strings.TrimSpace(digits))
	if !ok {
		const message = "%q could be read two ways: its separator may be a decimal mark or mark thousands"
		return written{}, fmt.Errorf(message, text)
	}
	w := written{bound: bound != "", digits: sign + digits, suffix: strings.Trim(suffix, " []()")}
	w.exponent, _ = strconv.Atoi(exponent)
	return w, nil
}

// unitOf gives the unit of a cell that ends in suffix. It fails if that is no unit of the wanted quantity.
func (s Style) unitOf(suffix string) (Unit, bool) {
	switch {
	case suffix == "" || suffix == "²": // a footnote mark
		return s.Header, true
	case s.Base == MHz && suffix == "G":
		return units["ghz"], true
	}
	unit, known := UnitOf(suffix)
	if s.Base == "" && unit.Base == Percent {
		return Unit{factor: 0.01}, true
	}
	return unit, known && unit.Base == s.Base
}

func (s Style) value(w written, unit Unit, text string) (Number, error) {
	spelt := w.digits
	if w.exponent != 0 {
		spelt += "e" + strconv.Itoa(w.exponent)
	}
	value, err := strconv.ParseFloat(spelt, 64)
	if err != nil || math.Abs(value) > largest {
		return bad("%.40q is not a number", text)
	}
	_, decimals, _ := strings.Cut(w.digits, ".")
	n := Number{Value: value, Half: 0.5 * math.Pow10(w.exponent-len(decimals)), State: Valid}
	if w.bound {
		n.State = Below
	}
	switch {
	case unit == Unit{} && NeedsUnit(s.Base):
		return Number{State: Bad}, ErrNoUnit
	case unit == Unit{}:
		return n, nil
	case unit.linear && value <= 0:
		return bad("a power of %s has no value in dBm", text)
	}
	return unit.convert(n), nil
}

// plainDigits rewrites digits with a decimal point and no other separator. It fails for 1,234 and the like,
// unless the rest of the table shows what the comma is.
func (s Style) plainDigits(digits string) (string, bool) {
	at := strings.LastIndexAny(digits, ".,")
	if at < 0 {
		return separators.Replace(digits), isPlain(digits) || thousands.MatchString(digits)
	}
	mark, whole, fraction := digits[at], digits[:at], digits[at+1:]
	markRepeats := strings.IndexByte(whole, mark) >= 0
	onlyMark := isPlain(whole) && !strings.Contains(whole, ".")
	if thousands.MatchString(digits) && (onlyMark || markRepeats) {
		groupedFrequency := s.Base == MHz && s.Mark != 0 && s.Mark != mark
		switch {
		case markRepeats, groupedFrequency:
			return separators.Replace(digits), true
		case mark == ',' && s.Mark != ',', mark == '.' && s.Mark == ',':
			return "", false
		}
	}
	grouped := thousands.MatchString(whole) && !markRepeats
	return separators.Replace(whole) + "." + fraction, grouped || !strings.ContainsAny(whole, ".,' ")
}
