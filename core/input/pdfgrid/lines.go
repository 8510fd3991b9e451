package pdfgrid

import (
	"slices"
	"sort"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/plimit/plimit/core/input/richtext"
)

const (
	// sameLineEm is how far the baselines of one line may differ.
	sameLineEm = 0.22
	// spaceEm is the narrowest gap that parts words, and wideSpaceEm where the file writes its spaces and has none.
	spaceEm, wideSpaceEm = 0.15, 0.22
	// doubledEm is how far a letter that is printed again, to look bold or to cast a shadow, lies from the first.
	doubledEm = 0.09

	// A script is at most scriptSizeRatio of its line's size, within scriptGapEm of a letter of the line, and from
	// minRiseEm to maxRiseEm above its baseline or from minDropEm to maxDropEm below.
	scriptSizeRatio      = 0.88
	scriptGapEm          = 0.45
	minRiseEm, maxRiseEm = 0.15, 0.62
	minDropEm, maxDropEm = 0.04, 0.4
	// scriptReach is how many baselines may lie between a script and its line, and one more.
	scriptReach = 3
)

// line is letters of one turn on one baseline, from left to right.
type line []*letter

func (l line) base() float32 { return l[0].lineBase }

func (l line) size() float32 {
	var size float32
	for _, one := range l {
		size = max(size, one.size)
	}
	return size
}

func (l line) box() box {
	size := l.size()
	return box{x: extentOf(l), y: extent{l.base() - ascentEm*size, l.base() + descentEm*size}}
}

func extentOf(letters []*letter) extent {
	x := letters[0].x
	for _, l := range letters {
		x = x.with(l.x)
	}
	return x
}

// appendLines sorts letters of one turn into lines, from the top.
func appendLines(lines []line, letters []*letter) []line {
	start := len(lines)
	lines = appendBaselines(lines, letters)
	if joinScripts(lines[start:]) {
		lines = appendBaselines(lines[:start], letters)
	}
	for i := start; i < len(lines); i++ {
		lines[i] = undoubled(lines[i])
		markLevels(lines[i])
	}
	return lines
}

func appendBaselines(lines []line, letters []*letter) []line {
	sortLetters(letters, func(a, b *letter) int { return compare(a.lineBase, b.lineBase) })
	for len(letters) > 0 {
		first := letters[0]
		n := 1
		for n < len(letters) && letters[n].lineBase-first.lineBase <= sameLineEm*min(first.size, letters[n].size) {
			n++
		}
		sortLetters(letters[:n], func(a, b *letter) int { return compare(a.x.lo, b.x.lo) })
		lines = append(lines, letters[:n:n])
		letters = letters[n:]
	}
	return lines
}

// sortLetters keeps ties in the order of the file, as the letters of a ligature need.
func sortLetters(letters []*letter, by func(a, b *letter) int) {
	if slices.IsSortedFunc(letters, by) {
		return
	}
	slices.SortFunc(letters, func(a, b *letter) int {
		order := by(a, b)
		if order == 0 {
			return int(a.index - b.index)
		}
		return order
	})
}

// joinScripts gives raised and lowered text the baseline of the letter that it stands by. It reports if it found any.
func joinScripts(lines []line) (found bool) {
	if len(lines) < 2 {
		return false
	}
	for i, rest := range lines {
		for len(rest) > 0 {
			n := 1
			for n < len(rest) && rest[n].x.lo-rest[n-1].x.hi < scriptGapEm*rest[n].size {
				n++
			}
			host := hostOf(rest[:n], lines[max(0, i-scriptReach):min(len(lines), i+scriptReach+1)])
			if host != nil {
				found = true
				for _, l := range rest[:n] {
					l.lineBase = host.lineBase
				}
			}
			rest = rest[n:]
		}
	}
	return found
}

// hostOf gives the letter that a run is a script of: the one before it if there is one, or else the one after.
func hostOf(run line, lines []line) (host *letter) {
	x := extent{run[0].x.lo, run[len(run)-1].x.hi}
	for _, other := range lines {
		after := sort.Search(len(other), func(i int) bool { return other[i].x.middle() > x.lo })
		if after < len(other) && other[after].x.middle() < x.hi {
			continue
		}
		if after > 0 && isScriptOf(run, x, other[after-1]) {
			return other[after-1]
		}
		if after < len(other) && isScriptOf(run, x, other[after]) {
			host = other[after]
		}
	}
	return host
}

func isScriptOf(run line, x extent, host *letter) bool {
	rise := (host.base - run[0].base) / host.size
	gap := -x.overlap(host.x) / host.size
	if rise > maxRiseEm || rise < -maxDropEm || gap > scriptGapEm {
		return false
	}
	// Text may also be raised at its full size.
	followsAtOnce := run[0].index == host.index+1 && !host.spaced && gap < spaceEm && rise > sameLineEm
	return followsAtOnce || run.size() <= scriptSizeRatio*host.size
}

func undoubled(l line) line {
	kept := l[:1]
	for _, one := range l[1:] {
		before := kept[len(kept)-1]
		// The letters of a ligature share its place, and belong to one object.
		isLigature := one.r == 'f' && one.object == before.object
		if one.r == before.r && one.x.lo-before.x.lo < doubledEm*one.size && !isLigature {
			before.spaced = before.spaced || one.spaced
			continue
		}
		kept = append(kept, one)
	}
	return kept
}

// markLevels tells which letters are raised or lowered against the full-sized letter before them.
func markLevels(l line) {
	host := l[0]
	for i, one := range l {
		if i == 0 || one.x.lo-l[i-1].x.hi > host.size {
			host = firstHost(l[i:])
		}
		rise := (host.base - one.base) / host.size
		isSmall := one.size <= scriptSizeRatio*host.size
		switch {
		case isSmall && rise >= minRiseEm, rise > sameLineEm && one.lineBase != one.base:
			one.Level = richtext.Raised
		case isSmall && -rise >= minDropEm:
			one.Level = richtext.Lowered
		default:
			one.Level = richtext.Baseline
			host = one
		}
	}
}

// firstHost looks past a mark that stands before its text.
func firstHost(l line) *letter {
	const maxMarkLetters = 4
	for i := 1; i < min(len(l), maxMarkLetters+1) && l[i].x.lo-l[i-1].x.hi < l[i].size; i++ {
		if l[0].size <= scriptSizeRatio*l[i].size {
			return l[i]
		}
	}
	return l[0]
}

// content is what a cell says.
type content struct {
	text, mark string
	struck     bool
}

// isParted reports whether a space shows between two neighbours in a line.
func (p *page) isParted(a, b *letter) bool {
	gap := (b.x.lo - a.x.hi) / max(a.size, b.size)
	if p.writesSpaces && !a.spaced {
		return gap > wideSpaceEm
	}
	return gap > spaceEm || a.spaced && gap > spaceEm/3
}

// contentOf joins lines by a space. width is that of their cell, or 0 if there is none that could break a word.
func (p *page) contentOf(lines []line, width float32) content {
	var runs []richtext.Run
	var look richtext.Look
	text := p.text[:0]
	isASCII := true
	for i, l := range lines {
		if i > 0 && !breaksWord(lines[i-1], l, width) {
			text = append(text, ' ')
		}
		for k, one := range l {
			if k > 0 && p.isParted(l[k-1], one) {
				text = append(text, ' ')
			}
			if one.Look != look {
				runs = append(runs, richtext.Run{Text: string(text), Look: look})
				text, look = text[:0], one.Look
			}
			isASCII = isASCII && one.r > 0 && one.r < utf8.RuneSelf
			text = p.appendRune(text, one.r)
		}
	}
	p.text = text
	switch {
	case runs != nil:
		flat, detail := richtext.Flatten(append(runs, richtext.Run{Text: string(text), Look: look}))
		return content{text: strings.Join(strings.Fields(flat), " "), mark: detail.Mark, struck: detail.Struck}
	case isASCII:
		return content{text: string(text)}
	}
	return content{text: richtext.Tidy(string(text))}
}

// cellPaddingPt is the room that Word leaves on each side of a cell's text.
const cellPaddingPt = 5.4

// isFull reports whether a line is one word that leaves its cell no room for the first letter of the next line.
func isFull(l, next line, width float32) bool {
	return width > 0 && extentOf(l).length()+next[0].x.length()+2*cellPaddingPt > width &&
		!slices.ContainsFunc(l, func(one *letter) bool { return one.spaced })
}

var shortWords = strings.Fields("an and as at by cm deg for g in is kg mm no of off on or per the to up")

// breaksWord reports whether a narrow cell has broken a word, as in "Frequen" and "cy". Numbers are never mended.
func breaksWord(l, next line, width float32) bool {
	const minStemLetters, maxEndingLetters = 4, 3
	isNoLetter := func(one *letter) bool { return !unicode.IsLetter(one.r) }
	if len(l) < minStemLetters || slices.ContainsFunc(l, isNoLetter) || !isFull(l, next, width) {
		return false
	}
	var ending []rune
	for _, one := range next {
		if isNoLetter(one) {
			break
		}
		ending = append(ending, one.r)
		if !unicode.IsLower(one.r) || len(ending) > maxEndingLetters {
			return false
		}
		if one.spaced {
			break
		}
	}
	endsInTion := string(ending) == "on" && l[len(l)-1].r == 'i'
	return len(ending) > 0 && (endsInTion || !slices.Contains(shortWords, string(ending)))
}
