package pdfgrid

import (
	"slices"
	"unicode"
)

const (
	// wideGapEm parts the pieces of a line. Where the file writes its spaces, bareGapEm with no space does so too.
	wideGapEm, bareGapEm = 0.95, 0.33
	// sentenceGapEm is the widest gap within a sentence.
	sentenceGapEm = 1.6
	// evenGapRatio is how much the gaps of a justified line may differ.
	evenGapRatio = 1.15
	// maxJustifiedEm is the widest of them.
	maxJustifiedEm = 2
	// minJustifiedGaps is the fewest even gaps that tell a justified line.
	minJustifiedGaps = 3
)

// piece is a stretch of a line between wide gaps.
type piece struct {
	content
	box
	letters    line
	base, size float32
	line       *printed
}

func (p *page) pieceOf(letters line) piece {
	return piece{
		content: p.contentOf([]line{letters}, 0), box: letters.box(), letters: letters,
		base: letters.base(), size: letters.size(),
	}
}

// printed is a line outside the ruled tables.
type printed struct {
	box
	base, size float32
	pieces     []piece
}

func (p *page) printedOf(l line) printed {
	one := printed{box: l.box(), base: l.base(), size: l.size()}
	for _, letters := range p.piecesOf(l) {
		one.pieces = append(one.pieces, p.pieceOf(letters))
	}
	return one
}

func (p *page) piecesOf(l line) []line {
	if p.isJustified(l) {
		return []line{l}
	}
	var pieces []line
	start := 0
	for i := 1; i < len(l); i++ {
		if p.isWideGap(l[i-1], l[i]) {
			pieces = append(pieces, l[start:i])
			start = i
		}
	}
	return append(pieces, l[start:])
}

func (p *page) isWideGap(a, b *letter) bool {
	gap := (b.x.lo - a.x.hi) / max(a.size, b.size)
	return gap > wideGapEm || gap > bareGapEm && p.writesSpaces && !a.spaced && a.object != b.object
}

// isJustified reports whether a line is words, spread evenly. Unlike titles, most start with a small letter.
func (p *page) isJustified(l line) bool {
	var gaps []float32
	smallWords := 0
	for i := 1; i < len(l); i++ {
		if p.isParted(l[i-1], l[i]) {
			if p.writesSpaces && !l[i-1].spaced {
				return false
			}
			gaps = append(gaps, l[i].x.lo-l[i-1].x.hi)
			if unicode.IsLower(l[i].r) {
				smallWords++
			}
		}
	}
	return len(gaps) >= minJustifiedGaps && 2*smallWords >= len(gaps) &&
		slices.Max(gaps) <= min(evenGapRatio*slices.Min(gaps), maxJustifiedEm*l.size())
}

// proseOf gives a line as a block. A few spaces between words part no pieces here.
func (p *page) proseOf(l printed, t turn) *block {
	b := &block{style: prose, turn: t, rows: []extent{l.y}}
	for rest := l.pieces; len(rest) > 0; {
		whole := rest[0]
		n := 1
		for ; n < len(rest) && isSameSentence(rest[n-1], rest[n], l.size); n++ {
			whole.letters = whole.letters[:len(whole.letters)+len(rest[n].letters)]
		}
		if n > 1 {
			whole.content = p.contentOf([]line{whole.letters}, 0)
		}
		b.cells = append(b.cells, cell{content: whole.content, column: int32(len(b.columns)), rows: 1, columns: 1})
		b.columns = append(b.columns, extentOf(whole.letters))
		rest = rest[n:]
	}
	return b
}

func isSameSentence(a, b piece, size float32) bool {
	isNext := cap(a.letters) == len(a.letters)+cap(b.letters) // no table took a piece between them
	return isNext && b.x.lo-a.x.hi < sentenceGapEm*size && !isNumber(b.text)
}
