package textgrid

import (
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/internal/tally"
	"github.com/plimit/plimit/core/input/term"
)

const (
	// mostHeaderLines is that of a header with a word to a line, as pdftotext -raw gives it.
	mostHeaderLines = 96
	// mostStackedLines is that of a header whose columns stand side by side.
	mostStackedLines = 10
	// mostStrangeWords is how far the unknown words of a header may get ahead of the known ones.
	mostStrangeWords = 2
	// mostBlankInHeader is the most blank lines between two lines of one header.
	mostBlankInHeader = 1
)

// proseWords are in most sentences, and in no header.
var proseWords = []string{"the", "The", "This", "is", "are", "was", "were", "be", "shall", "an", "that"}

// headerEnd gives the end of the header that starts on line i, or i if none does.
// Among delimited rows, a line with numbers is more likely one of them than a header.
func (t *spacedText) headerEnd(i int, amongRows bool) int {
	l := t.at(i)
	switch {
	case l.furniture:
		return i
	case t.opensStack(l) || t.topsStack(i):
		return t.stackEnd(i)
	case l.wide() && (!amongRows || valuesIn(l.chunks) == 0) && t.standsOverRow(i):
		return i + 1
	case l.wide():
		return i
	}
	return t.runEnd(i)
}

// interrupts reports whether a line in a table's body starts another header.
func (t *spacedText) interrupts(i int) bool {
	l := t.at(i)
	switch {
	case l.furniture:
		return false
	case !l.wide():
		return t.topsStack(i) || t.namesColumns(t.ready[i:t.runEnd(i)])
	}
	titles := t.titlesIn(l)
	if titles > 0 && t.opensStack(l) && 2*(titles+repeatedLabels(l.chunks)) > len(l.chunks) {
		return true
	}
	setApart := l.number > t.lines[i-1].number+1 || !t.at(i-1).data
	return setApart && ofKind(l.chunks, plainText) == len(l.chunks) && t.standsOverRow(i) &&
		len(l.chunks) >= narrowestSureTable
}

func (v *vocabulary) titlesIn(l *spacedLine) int {
	if l.numbering {
		return len(l.chunks)
	}
	return v.titlesAmong(textsOf(l.chunks))
}

// opensStack reports whether a line holds the titles of several columns, set apart by wide gaps.
func (v *vocabulary) opensStack(l *spacedLine) bool {
	if l.furniture || !l.wide() || valuesIn(l.chunks) > 0 {
		return false
	}
	titles := v.titlesIn(l)
	return (titles > 0 || l.chunks[0].start > 0) && 2*(titles+repeatedLabels(l.chunks)) >= len(l.chunks)
}

// repeatedLabels counts the labels whose subject the line names more than once.
func repeatedLabels(pieces []piece) int {
	n := 0
	for k := plainText; k <= mode; k++ {
		same := ofKind(pieces, k)
		if k.isLabel() && same > 1 {
			n += same
		}
	}
	return n
}

// labelsAcross reports whether the pieces are labels of one subject, as "Front  Back" is and no row would be.
func labelsAcross(pieces []piece) bool {
	return len(pieces) > 1 && pieces[0].kind.isLabel() && ofKind(pieces, pieces[0].kind) == len(pieces)
}

// topsStack reports whether a lone title is the top of a header. One that names a label, or stands over the first
// column, is a caption.
func (t *spacedText) topsStack(i int) bool {
	l := t.at(i)
	if len(l.chunks) != 1 || i+1 == len(t.lines) || t.lines[i+1].number != l.number+1 || l.chunks[0].start == 0 {
		return false
	}
	if !t.opensStack(t.at(i+1)) || !t.isTitle(l.chunks[0].text) {
		return false
	}
	title := t.termOf(l.chunks[0].text)
	leftmost := t.at(i + 1).chunks[0].extent
	for j := i + 2; j < min(len(t.lines), i+mostStackedLines) && t.at(j).wide(); j++ {
		if t.at(j).chunks[0].start < leftmost.start {
			leftmost = t.at(j).chunks[0].extent
		}
	}
	return len(title.Labels) == 0 && !title.Has("result") && l.chunks[0].start >= leftmost.end
}

// stackEnd follows a header down to its last line of titles. Lines of other words count only above such a line.
func (t *spacedText) stackEnd(first int) int {
	end := first + 1
	for i := end; i < min(len(t.lines), first+mostStackedLines); i++ {
		l := t.at(i)
		if l.furniture || l.number > t.lines[i-1].number+1+mostBlankInHeader || valuesIn(l.chunks) > 0 || t.isData(l) {
			break
		}
		titles := t.titlesIn(l)
		brackets := tally.Count(l.chunks, func(p piece) bool { return isBracketed(p.text) })
		subheading := len(l.chunks) == 1 && brackets == 0 &&
			(l.chunks[0].start == 0 || titles > 0 && len(t.termOf(l.chunks[0].text).Labels) > 0)
		titled := 2*(max(titles, brackets)+repeatedLabels(l.chunks)) > len(l.chunks)
		underLoneTitle := i == first+1 && len(t.at(first).chunks) == 1
		if titled && !subheading || underLoneTitle {
			end = i + 1
		}
	}
	return end
}

// standsOverRow reports whether a line of any words is a header, by having a chunk for each of a row's.
func (t *spacedText) standsOverRow(i int) bool {
	l := t.at(i)
	if i+1 == len(t.lines) || ofKind(l.chunks, decimal) > 0 || slices.ContainsFunc(l.chunks, isProse) {
		return false
	}
	below := t.at(i + 1)
	return below.wide() && t.isData(below) && len(below.chunks) == len(l.chunks)
}

// runEnd gives the end of a header with single spaces, which may run over many lines.
func (t *spacedText) runEnd(first int) int {
	end := first
	for i := first; i < min(len(t.lines), first+mostHeaderLines, end+mostStrangeWords+1); i++ {
		l := t.at(i)
		if i > first && (l.number > t.lines[i-1].number+1 || t.topsStack(i)) {
			break
		}
		strangeWord := i > first && len(l.words) == 1 && l.chunks[0].kind == plainText && !l.furniture
		switch {
		case t.isHeaderText(l, i > first), strangeWord && t.endsTitle(t.at(i-1), l):
			end = i + 1
		case !strangeWord:
			return end
		}
	}
	return end
}

// endsTitle reports whether a line's one word completes the last of the line above, as "Cycle" does "Duty".
func (v *vocabulary) endsTitle(above, l *spacedLine) bool {
	both := v.termOf(above.words[len(above.words)-1].text + " " + l.words[0].text)
	return both.IsTitle() && !both.HasClass(term.Unknown)
}

// isHeaderText reports whether a line with single spaces is made of a header's words.
func (v *vocabulary) isHeaderText(l *spacedLine, continues bool) bool {
	if l.furniture || l.wide() || len(l.words) > 2*mostFitted {
		return false
	}
	known, strange, labels := 0, 0, 0
	for i, word := range l.words {
		k := v.kindOf(word.text)
		switch {
		case slices.Contains(proseWords, word.text), k.isValue() && !isPartOfTitle(l.words[i:], l.words[:i]):
			return false
		case k.isLabel():
			labels++
		case k.isValue() || isBracketed(word.text) || v.isTitle(word.text):
			known++
		default:
			strange++
		}
		if strange > known+mostStrangeWords {
			return false
		}
	}
	if labels > 0 && !v.endsInLabelsAcross(l) {
		return known >= narrowestSureTable+labels
	}
	return known > 0 && known >= strange || continues && labels > 1
}

// isPartOfTitle reports whether the number with which words start is that of "1 g", "4 cm2" or "Beam 2".
func isPartOfTitle(words, before []piece) bool {
	if len(words) > 1 && len(words[0].text) <= len("10") {
		unit := strings.ToLower(strings.TrimRight(words[1].text, ")]"))
		if unit == "g" || unit == "cm2" || unit == "cm²" {
			return true
		}
	}
	pair := words[0].text == "1" || words[0].text == "2"
	if !pair || len(before) == 0 {
		return false
	}
	return slices.Contains([]string{"beam", "id"}, strings.ToLower(before[len(before)-1].text))
}

func (v *vocabulary) endsInLabelsAcross(l *spacedLine) bool {
	phrases := v.phrases(l)
	first := slices.IndexFunc(phrases, func(p piece) bool { return p.kind.isLabel() })
	return first >= 0 && labelsAcross(phrases[first:])
}

// namesColumns reports whether lines of a header's words name several things, as a sub-heading would not.
func (v *vocabulary) namesColumns(lines []*spacedLine) bool {
	nouns, units := 0, 0
	for _, l := range lines {
		for _, word := range l.words {
			t := v.termOf(word.text)
			if slices.ContainsFunc(t.Words, isNoun) || len(t.Labels) > 0 {
				nouns++
			}
			if t.Unit.Name != "" || t.HasClass(term.Subject) {
				units++
			}
		}
	}
	return nouns >= narrowestSureTable || nouns > 1 && units > 0 || v.isSettingsHeader(lines)
}

func (v *vocabulary) isSettingsHeader(lines []*spacedLine) bool {
	return len(lines) == 1 && len(lines[0].words) == 2 && v.termOf(lines[0].text).HasClass(term.Subject) &&
		v.termOf(lines[0].words[1].text).Has("value")
}
