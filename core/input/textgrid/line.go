package textgrid

import (
	"regexp"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/internal/tally"
	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/sheet"
)

const (
	// mostWordsInRow leaves a longer line as text.
	mostWordsInRow = 4 * sheet.MaxColumns
	// dotLeader marks a line of a table of contents.
	dotLeader = "......"
)

var (
	pageNumber = regexp.MustCompile(`(?i)\bpage\b[ :.]*\d|^\d+ ?(?:of|/) ?\d+$|^- ?\d+ ?-$`)
	// noteOrCaption matches the start of a footnote or a caption.
	noteOrCaption = regexp.MustCompile(`^(?:[*†‡¹²³【]|<\pL|(?i:notes?|table|fig(?:ure|\.)?) ?\d|(?i:notes?) ?:)`)
)

// spacedLine is a line that no separator splits, and is not blank.
type spacedLine struct {
	line
	// wideWidth is the positions that an East Asian character is taken to have.
	wideWidth int
	words     []piece
	// chunks are the runs of words between wide gaps.
	chunks []piece
	// phrases are found on first use.
	phrases []piece
	// beside holds the chunks to the right of its table, which are cut from its text, words and chunks.
	beside []piece
	// furniture is set for a note, a caption, a page's head or foot, or a line of a form.
	furniture bool
	// startsPage is set where the columns may have moved.
	startsPage bool
	// data is set once the line is known to be a row with numbers.
	data bool
	// numbering is set for a line of a header that holds the numbers of columns, or their sums.
	numbering bool
}

func (l *spacedLine) wide() bool { return len(l.chunks) > 1 && len(runsOf(l.words)) > 1 }

func (l *spacedLine) end() int { return l.words[len(l.words)-1].end }

func (v *vocabulary) measure(l line, wideWidth int) *spacedLine {
	s := &spacedLine{line: l, wideWidth: wideWidth, words: wordsOf(l.text, wideWidth)}
	if len(s.words) > mostWordsInRow {
		return &spacedLine{line: l, furniture: true}
	}
	s.chunks = v.chunksOf(s.words)
	text := strings.TrimSpace(l.text)
	paged := mayNumberPage(text) && pageNumber.MatchString(text)
	labelled := slices.ContainsFunc(s.words, func(w piece) bool { return isFormLabel(w.text) })
	tabular := valuesIn(s.chunks) > 1 || len(s.chunks) > narrowestSureTable && ofKind(s.chunks, decimal) > 0
	aside := !tabular && (paged || labelled || noteOrCaption.MatchString(text))
	s.furniture = aside || statesQuantity(s) || strings.Contains(text, dotLeader)
	s.startsPage = strings.Contains(l.text, "\f") || paged && s.furniture
	return s
}

// mayNumberPage spares most lines the pattern.
func mayNumberPage(text string) bool {
	return len(text) <= longestLabel || strings.Contains(text, "age") || strings.Contains(text, "AGE")
}

func (v *vocabulary) phrases(l *spacedLine) []piece {
	if l.phrases == nil {
		l.phrases = v.phrasesOf(l.words)
	}
	return l.phrases
}

// isData reports whether a line is plainly a row with numbers.
func (v *vocabulary) isData(l *spacedLine) bool {
	if l.furniture || len(l.words) < 2 || !numeric.HasDigit(l.text) {
		return false
	}
	if l.wide() && valuesIn(l.chunks) > 0 {
		numberedText := len(l.chunks) == 2 && !l.chunks[1].kind.isNumber() && l.chunks[1].kind < band
		return !numberedText
	}
	if l.wide() && v.titlesIn(l) == len(l.chunks) { // "1 g   10 g"
		return false
	}
	numbers := tally.Count(l.words, func(w piece) bool { return isNumber(w.text) })
	if numbers == 0 || len(l.words) > (mostWordsInCell+1)*numbers+mostWordsInCell {
		return false
	}
	phrases := v.phrases(l)
	values, unknown := valuesIn(phrases), ofKind(phrases, plainText)
	last := phrases[len(phrases)-1].kind
	switch {
	case values == 0 || len(phrases) < 2:
		return false
	case last.isValue() || last == absent:
		return unknown <= len(phrases)-unknown+1
	}
	return values > 1 && 2*unknown <= len(phrases)
}

// resemblesRow reports whether a line is a row if it follows one: it has a label and a number, and is no sentence.
func (v *vocabulary) resemblesRow(l *spacedLine) bool {
	inProse := func(w piece) bool { return slices.Contains(proseWords, w.text) }
	if l.furniture || len(l.words) > mostFitted || !numeric.HasDigit(l.text) || slices.ContainsFunc(l.words, inProse) {
		return false
	}
	if v.opensStack(l) && v.titlesIn(l) > 0 { // "Back 4cm² PD" has a label and a number too
		return false
	}
	phrases := v.phrases(l)
	labelled := slices.ContainsFunc(phrases, func(p piece) bool { return p.kind >= band })
	return labelled && ofKind(phrases[1:], decimal) > 0 // a first number is that of a section
}

func isProse(p piece) bool { return isClause(p.text) }

func rowOf(l *spacedLine, cells []string) sheet.Row {
	return sheet.Row{Line: l.number, Cells: sheet.Tidy(cells)}
}

// textRow gives a line as one cell. A label is closed up with its value, which must not seem to be in a column.
func textRow(l *spacedLine) sheet.Row {
	if isForm(l) && len(l.chunks) == 2 {
		return rowOf(l, []string{joined(l.chunks).text})
	}
	return rowOf(l, []string{unquoted(l.line)})
}

func (v *vocabulary) unaligned(l *spacedLine) sheet.Row {
	pieces := l.chunks
	if !l.wide() {
		pieces = v.phrases(l)
	}
	return sheet.Row{Line: l.number, Cells: sheet.Tidy(textsOf(pieces)), Unaligned: true}
}
