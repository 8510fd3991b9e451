package printed

import (
	"math"
	"regexp"
	"strings"

	"github.com/plimit/plimit/core/input/numeric"
)

// Form is how a figure is written.
type Form uint8

// The forms.
const (
	Plain Form = iota
	// Toleranced is "4 ± 1", and Ranged "−2 to 0". The figure is the upper end.
	Toleranced
	Ranged
	// Root is "√3".
	Root
	// Quotient is "1:8.3".
	Quotient
)

// Figure is a number as it is printed, in its own unit.
type Figure struct {
	numeric.Number
	// Unit is the one that stands beside the number, if any does.
	Unit numeric.Unit
	Form Form
}

const (
	// longestFigureCell is the most bytes that a cell may have and still be read as figures.
	longestFigureCell = 48
	digitsPattern     = `([-+]? ?(?:\d+(?:[.,]\d+)*|\.\d+)(?:[eE][-+]?\d+)?)`
	unitPattern       = ` ?([A-Za-z%][A-Za-z/^²2]*)? ?`
)

var (
	figureSigns = strings.NewReplacer("−", "-", "–", "-", "—", "-", "‐", "-", "‑", "-", "+/-", "±", "≤", "<", "＜", "<",
		"≥", "", ">", "", "～", "~", "〜", "~", "sqrt", "√", "⁻", "^-", "¹", "1", "³", "3", "⁴", "4", "⁵", "5", "⁶", "6")
	powerOfTen = regexp.MustCompile(` ?[×x*] ?10 ?(?:\^ ?\(?(-?\d)\)?|(-\d))`)
	oneFigure  = regexp.MustCompile(`^(<|±)? ?` + digitsPattern + unitPattern + `$`)
	toleranced = regexp.MustCompile(`^` + digitsPattern + unitPattern + `\(?(?:±|\+) ?([\d.]+)` + unitPattern +
		`(?:/ ?-[\d.]+ ?(?:dB)?)?\)?$`)
	ranged = regexp.MustCompile(`^` + digitsPattern + unitPattern + `(?:~|to|-) ?` + digitsPattern + unitPattern + `$`)
	// heldToLimit is "0.78 < 3.0" or "2.2 -EXEMPT-".
	// brokenNumber is "2 402.00", or "101.1 6" from a narrow cell.
	heldToLimit  = regexp.MustCompile(`(?i)^([\d.,]+) ?(?:<=? ?[\d.,]+|[-(]? ?(?:exempt|measure|pass|fail) ?[-)]?)$`)
	brokenNumber = regexp.MustCompile(`^- ?\d+\.?\d*$|^-?\d{1,3} \d{3}(?:\.\d+)?$|^-?\d+ ?\. ?\d*(?: \d+)?$`)
	rooted       = regexp.MustCompile(`^√ ?\(?([\d.]+)\)?$|^\(?([\d.]+)\)? ?\^ ?\(?(?:1/2|0\.5)\)?$`)
	bracketed    = regexp.MustCompile(`^(.+?) ?[(\[](.+)[)\]]$|^(.*\d[^/]*?) ?[/=] ?([-\d].*)$`)
)

// figureReader reads the cells of one sheet.
type figureReader struct {
	style numeric.Style
	known map[string][]Figure
}

// read gives the figures of a cell: none, one, or two as in "2.35 (3.71 dBi)".
func (r *figureReader) read(text string) []Figure {
	if len(text) > longestFigureCell || !numeric.HasDigit(text) {
		return nil
	}
	figures, isKnown := r.known[text]
	if !isKnown {
		figures = r.parse(text)
		r.known[text] = figures
	}
	return figures
}

func (r *figureReader) parse(text string) []Figure {
	if strings.Trim(text, "-.0123456789") == "" && !strings.Contains(text[1:], "-") {
		number, _ := r.style.Parse(text)
		if number.OK() {
			return []Figure{{Number: number}}
		}
	}
	if strings.Contains(text, "10") {
		text = powerOfTen.ReplaceAllString(figureSigns.Replace(text), "e$1$2")
	}
	text = strings.TrimSpace(figureSigns.Replace(numeric.WithoutMarks(text)))
	text = heldToLimit.ReplaceAllString(text, "$1")
	if brokenNumber.MatchString(text) {
		text = strings.ReplaceAll(text, " ", "")
	}
	whole, isFigure := r.one(text)
	if isFigure {
		return []Figure{whole}
	}
	m := bracketed.FindStringSubmatch(text)
	if m == nil {
		return nil
	}
	first, isFigure := r.one(m[1] + m[3])
	second, hasSecond := r.one(m[2] + m[4])
	switch {
	case !isFigure && hasSecond && second.Unit.Base == numeric.MHz:
		return []Figure{second} // CH00 (2402 MHz)
	case !isFigure:
		return nil
	case hasSecond:
		return []Figure{first, second}
	}
	remark := ReadTitle(m[2])
	if first.Unit.Base == "" {
		first.Unit = remark.Unit
	}
	return []Figure{first}
}

// one reads a text that is one figure.
func (r *figureReader) one(text string) (Figure, bool) {
	if numeric.IsRatio(text) {
		duty, _ := r.style.Duty(text)
		return Figure{Number: duty, Form: Quotient}, duty.OK()
	}
	m := oneFigure.FindStringSubmatch(text)
	if m != nil {
		f, isFigure := r.withUnit(m[2], m[3])
		if m[1] == "<" {
			f.State = numeric.Below
		}
		return f, isFigure
	}
	m = toleranced.FindStringSubmatch(text)
	if m != nil {
		return r.toleranced(m[1], m[2], m[3], m[4])
	}
	m = ranged.FindStringSubmatch(text)
	if m != nil {
		low, hasLow := r.withUnit(m[1], m[2])
		high, hasHigh := r.withUnit(m[3], m[4])
		high.Form = Ranged
		return high, hasLow && hasHigh && low.Value < high.Value
	}
	m = rooted.FindStringSubmatch(text)
	if m == nil {
		return Figure{}, false
	}
	under, isFigure := r.withUnit(m[1]+m[2], "")
	return Figure{Number: numeric.Exactly(math.Sqrt(under.Value)), Form: Root}, isFigure
}

// toleranced reads "4 dBm ± 1 dB" as its upper end, and "41.5 ± 5 %" as its middle.
func (r *figureReader) toleranced(middle, middleUnit, by, byUnit string) (Figure, bool) {
	f, hasMiddle := r.withUnit(middle, middleUnit)
	tolerance, hasTolerance := r.withUnit(by, byUnit)
	if tolerance.Unit.Base == numeric.Percent {
		return f, hasMiddle
	}
	if middleUnit == "" && tolerance.Unit.Base != numeric.DB {
		f.Unit = tolerance.Unit
	}
	f.Form = Toleranced
	f.Value += tolerance.Value
	f.Half = min(f.Half, tolerance.Half)
	return f, hasMiddle && hasTolerance
}

func (r *figureReader) withUnit(digits, unitName string) (Figure, bool) {
	number, _ := r.style.Parse(strings.ReplaceAll(digits, " ", ""))
	unit, isUnit := unitSpelt(strings.ToLower(strings.ReplaceAll(unitName, "/", "")))
	isBandwidth := unitName == "M" // 20M is in MHz
	return Figure{Number: number, Unit: unit}, number.OK() && (isUnit && !isBandwidth || unitName == "")
}

// IsWhole reports whether the figure is printed without decimals.
func (f Figure) IsWhole() bool { return f.Half >= 0.5 }
