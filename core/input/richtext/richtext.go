// Package richtext turns the formatted runs of a cell into its text, its footnote mark and whether it is struck.
// Every adapter of a format with formatting uses it, so that a workbook and a paste of it read alike.
package richtext

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/plimit/plimit/core/input/sheet"
)

// Level is where a run stands against the line.
type Level uint8

// The levels of a run.
const (
	Baseline Level = iota
	Raised
	Lowered
)

// Look is the formatting that changes what text means.
type Look struct {
	Level  Level
	Struck bool
}

// Run is a stretch of text with one look.
type Run struct {
	Text string
	Look
}

// Flatten gives a cell's tidy text and its details, without their column.
//
// Struck runs are taken out if other text remains. Raised runs become the mark, except for the power of a unit (m²),
// an ordinal (2nd), and an exponent or a signed or decimal number, which follows a caret (1.2×10^-3, or
// 20^2 in a formula).
func Flatten(runs []Run) (string, sheet.Detail) {
	var detail sheet.Detail
	detail.Struck = slices.ContainsFunc(runs, func(r Run) bool { return r.Struck && !IsBlank(r.Text) })
	if detail.Struck && slices.ContainsFunc(runs, func(r Run) bool { return !r.Struck && isBody(r) }) {
		runs = withoutStruck(runs)
	}
	// With nothing beside it, raised text is only small print.
	marksPossible := slices.ContainsFunc(runs, isBody)

	var text strings.Builder
	var marks []string
	interrupted := false
	for _, run := range joinLevels(runs) {
		if run.Level == Raised && marksPossible && !IsBlank(run.Text) {
			kept, mark := splitRaised(text.String(), Tidy(run.Text))
			text.WriteString(kept)
			if mark != "" {
				marks = append(marks, mark)
			}
			interrupted = mark != "" || strings.HasPrefix(kept, "^") || strings.HasSuffix(run.Text, " ")
			continue
		}
		if needsGap(text.String(), run, interrupted) {
			text.WriteByte(' ')
		}
		text.WriteString(run.Text)
		interrupted = false
	}
	detail.Mark = strings.Join(marks, ",")
	return Tidy(text.String()), detail
}

// Tidy is sheet.Tidy for one cell.
func Tidy(text string) string {
	cells := [1]string{text}
	return sheet.Tidy(cells[:])[0]
}

// IsBlank reports whether text shows nothing.
func IsBlank(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsSpace(r) && unicode.IsGraphic(r) })
}

func isBody(r Run) bool { return r.Level != Raised && !IsBlank(r.Text) }

// withoutStruck leaves a space for a struck run that held one, so that its neighbours do not become one number.
func withoutStruck(runs []Run) []Run {
	var kept []Run
	for _, run := range runs {
		switch {
		case !run.Struck:
			kept = append(kept, run)
		case strings.ContainsFunc(run.Text, unicode.IsSpace):
			kept = append(kept, Run{Text: " "})
		}
	}
	return kept
}

// joinLevels joins neighbours of one level: editors split a run wherever it was touched.
func joinLevels(runs []Run) []Run {
	var joined []Run
	for len(runs) > 0 {
		level := runs[0].Level
		var text strings.Builder
		for len(runs) > 0 && (runs[0].Level == level || runs[0].Text == "") {
			text.WriteString(runs[0].Text)
			runs = runs[1:]
		}
		joined = append(joined, Run{Text: text.String(), Look: Look{Level: level}})
	}
	return joined
}

// needsGap reports whether a run would otherwise read as more of the word or number before it.
func needsGap(before string, run Run, interrupted bool) bool {
	last, _ := utf8.DecodeLastRuneInString(before)
	first, _ := utf8.DecodeRuneInString(run.Text)
	if interrupted {
		return isWordRune(last) && isWordRune(first)
	}
	return run.Level == Lowered && unicode.IsDigit(last) && unicode.IsDigit(first)
}

func isWordRune(r rune) bool { return unicode.IsLetter(r) || unicode.IsNumber(r) }

// contextBytes is how much of the text before a raised run decides what that run is, and formulaBytes whether it
// stands in a formula.
const contextBytes, formulaBytes = 16, 120

var (
	endsInLength = regexp.MustCompile(`(?i)(^|[^a-z]|W)[cm]?m ?$`)
	endsInPerKg  = regexp.MustCompile(`(?i)k?g ?$`)
	endsInTen    = regexp.MustCompile(`[×xX*·⋅∙] ?10 ?$`)
	endsInDigit  = regexp.MustCompile(`\d$`)
	// endsInFormula is an equals sign, then an operation, and at last a number or a bracket.
	endsInFormula = regexp.MustCompile(`=.*[×*·/(\[].*[\d)\]]$`)

	// The bracket that closes a unit is often raised along with its power.
	lengthPower   = regexp.MustCompile(`^(-?[23][)\]]?)(?:$|[ ,]+(.*))`)
	ordinalSuffix = regexp.MustCompile(`^(st|nd|rd|th)$`)
	quantity      = regexp.MustCompile(`^[-+±] ?\d|\d\.\d`)
	integer       = regexp.MustCompile(`^\d+$`)

	plainMinus   = strings.NewReplacer("−", "-", "–", "-", "‐", "-", "‑", "-")
	superscripts = strings.NewReplacer("-", "⁻", "1", "¹", "2", "²", "3", "³")
)

// splitRaised parts raised text into what belongs to the text before it, and a footnote mark.
func splitRaised(before, raised string) (kept, mark string) {
	isInFormula := endsInFormula.MatchString(before[max(0, len(before)-formulaBytes):])
	before = before[max(0, len(before)-contextBytes):]
	before = strings.ReplaceAll(before, "\u00a0", " ")
	raised = plainMinus.Replace(raised)
	power := lengthPower.FindStringSubmatch(raised)
	switch {
	case power != nil && endsInLength.MatchString(before):
		return superscripts.Replace(power[1]), power[2]
	case raised == "-1" && endsInPerKg.MatchString(before):
		return superscripts.Replace(raised), ""
	case ordinalSuffix.MatchString(raised) && endsInDigit.MatchString(before):
		return raised, ""
	case quantity.MatchString(raised), integer.MatchString(raised) && (isInFormula || endsInTen.MatchString(before)):
		return "^" + raised, ""
	}
	return "", raised
}
