package pdfgrid

import (
	"slices"
	"unicode"

	"github.com/plimit/plimit/core/input/pdfpage"
	"github.com/plimit/plimit/core/input/richtext"
)

const (
	// minSizePt is the smallest print that can be read.
	minSizePt = 2
	// maxSlantDeg is how far off an axis a line of text may run. Steeper text is a watermark or a stamp.
	maxSlantDeg = 5
	// ascentEm and descentEm bound the ink of a line about its baseline. middleEm is half the height of a digit.
	ascentEm, descentEm, middleEm = 0.8, 0.2, 0.33
)

// letter is a character that the page shows.
type letter struct {
	// r is negative for a formula: see page.formulas.
	r rune
	// x and base are its advance and its baseline, in the view of its turn.
	x    extent
	base float32
	// lineBase is the baseline of its line, from which a raised or lowered letter departs.
	lineBase float32
	size     float32
	// at is its middle on the page.
	at point
	// index counts the page's letters in the order of the file. object is the Order of the text that holds it.
	index, object int32
	turn          turn
	fill          pdfpage.Colour
	contrast      uint8
	richtext.Look
	// spaced is set if the file has a space after it.
	spaced bool
	// taken is set once a table or a formula holds it.
	taken bool
}

func (p *page) findLetters(drawn *pdfpage.Page) {
	p.letters = slices.Grow(p.letters[:0], len(drawn.Glyphs))
	p.formulas = p.formulas[:0]
	spaces := 0
	follows := false
	for i := range drawn.Glyphs {
		g := &drawn.Glyphs[i]
		r := plainRune(g.Rune)
		if r == ' ' && follows {
			spaces++
			p.letters[len(p.letters)-1].endAt(g)
		}
		if r == ' ' || r == noRune {
			continue
		}
		isKept := p.addLetter(g, r)
		if follows && isKept && p.restoreSpace() {
			spaces++
		}
		follows = isKept
	}
	// English has a space for every six letters or so. A page of numbers has far fewer.
	const lettersPerSpace = 100
	p.writesSpaces = spaces*lettersPerSpace > len(p.letters)
	p.bodyPt = bodySize(p.letters)
	p.dropWatermarks()
	for i := range p.letters {
		p.letters[i].index = int32(i)
		if p.letters[i].r == unicode.ReplacementChar {
			p.ink.unmapped++
		}
	}
}

// restoreSpace notes a space before the last letter where an object that gave no glyph lies in a gap. PDFium leaves out
// a space that is an object of its own.
func (p *page) restoreSpace() bool {
	a, b := &p.letters[len(p.letters)-2], &p.letters[len(p.letters)-1]
	isLost := !a.spaced && b.object == a.object+2 && a.base == b.base && b.x.lo-a.x.hi > spaceEm*a.size
	a.spaced = a.spaced || isLost
	return isLost
}

// endAt notes the space that follows a letter, and ends the letter there, whatever ink hangs over.
func (l *letter) endAt(space *pdfpage.Glyph) {
	l.spaced = true
	start := l.turn.view(point{space.OriginX, space.OriginY}.box()).x.lo
	if start > l.x.middle() && start < l.x.hi {
		l.x.hi = start
	}
}

// addLetter keeps a glyph if the page shows it.
func (p *page) addLetter(g *pdfpage.Glyph, r rune) bool {
	b, ok := boxOf(g.Rect)
	t, isAlongAxis := turnOf(g.TurnDeg)
	if !ok || !isAlongAxis || !isSound(g.OriginX) || !isSound(g.OriginY) || !isSound(g.SizePt) {
		return false
	}
	if g.Unseen || g.SizePt < minSizePt || g.Fill.A == 0 {
		p.ink.unseen++
		return false
	}
	origin := t.view(point{g.OriginX, g.OriginY}.box()).middle()
	x, base := t.view(b).x, origin.y
	if x.has(origin.x) {
		x.lo = origin.x // the box takes in ink that hangs out
	}
	height := base - middleEm*g.SizePt
	core := t.back(box{x: x.grown(-x.length() / 4), y: extent{height, height}.grown(middleEm * g.SizePt / 2)})
	if !p.bounds.has(core.middle()) {
		return false
	}
	under := p.paint.at(core, g.Order)
	contrast := under.contrast(g.Fill)
	if under.isCovered || contrast < minContrast && !under.isPicture {
		p.ink.unseen++
		return false
	}
	p.letters = append(p.letters, letter{
		r: r, x: x, base: base, lineBase: base, size: g.SizePt, at: core.middle(),
		object: g.Order, turn: t, fill: g.Fill, contrast: contrast,
	})
	return true
}

func turnOf(deg float32) (t turn, isAlongAxis bool) {
	const quarterDeg = 90
	if !(deg >= 0 && deg <= 4*quarterDeg) {
		return upright, false
	}
	quarters := int(deg/quarterDeg + 0.5)
	return turn(quarters) % turns, abs(deg-float32(quarters)*quarterDeg) <= maxSlantDeg
}

// bodySize is the median size of the letters that are not pale, to half a point.
func bodySize(letters []letter) float32 {
	const stepsPerPt, usualPt = 2, 10
	var counts [100 * stepsPerPt]int
	total := 0
	for i := range letters {
		if !letters[i].isPale() {
			counts[min(int(letters[i].size*stepsPerPt+0.5), len(counts)-1)]++
			total++
		}
	}
	seen := 0
	for step, count := range counts {
		seen += count
		if 2*seen > total {
			return float32(step) / stepsPerPt
		}
	}
	return usualPt
}

// mainTurn is the turn of most of the letters.
func mainTurn(letters []*letter) turn {
	var counts [turns]int
	for _, l := range letters {
		counts[l.turn]++
	}
	return turn(slices.Index(counts[:], slices.Max(counts[:])))
}
