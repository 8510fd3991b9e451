package pdfgrid

import (
	"slices"
	"sort"

	"github.com/plimit/plimit/core/input/pdfpage"
	"github.com/plimit/plimit/core/input/richtext"
)

const (
	// maxBarPt is the longest bar of a fraction or a root.
	maxBarPt = 330
	// maxBars bounds the work on a page that is a drawing.
	maxBars = 200
	// A numerator's baseline is up to maxClearEm over its bar. Within minClearEm the bar is an underline, unless the
	// text below is closer than the minLeadingEm of a next line.
	minClearEm, maxClearEm, minLeadingEm = 0.2, 0.95, 1.05
	// The baseline under a bar is from minHangEm to maxHangEm below it.
	minHangEm, maxHangEm = 0.5, 1.35
	// maxOverhangEm is how far a bar may run on beyond its text, and how far off its middle that text may be.
	maxOverhangEm = 0.5
	// axisEm is the height of a fraction's bar over the baseline of its line.
	axisEm = 0.28
	// A root's hook is from minHookEm to maxHookEm wide, and at most maxRootEm high.
	minHookEm, maxHookEm, maxRootEm = 0.35, 1.3, 3.2
)

// formulaFinder puts one letter in place of each root and stacked fraction, so that their parts are never read as
// numbers of their own.
type formulaFinder struct {
	*page
	// byBase holds the upright letters, from the top.
	byBase []*letter
	// hooks are the small pictures, any of which may be a root sign.
	hooks []box
}

func (p *page) findFormulas(drawn *pdfpage.Page) {
	f := formulaFinder{page: p, hooks: p.hooksOf(drawn)}
	bars := p.looseBars()
	if len(bars)+len(f.hooks) == 0 || len(bars) > maxBars {
		return
	}
	for i := range p.letters {
		if p.letters[i].turn == upright {
			f.byBase = append(f.byBase, &p.letters[i])
		}
	}
	sortLetters(f.byBase, func(a, b *letter) int { return compare(a.base, b.base) })
	// What lies within a formula is shorter than it, and so comes first.
	bars = append(bars, f.drawnRoots()...)
	slices.SortStableFunc(bars, func(a, b bar) int { return compare(a.along.length(), b.along.length()) })
	for _, b := range bars {
		isUsed := f.root(b) || b.source != nil && f.fraction(b.edge)
		if isUsed && b.source != nil {
			b.source.along = extent{}
		}
	}
	p.across = slices.DeleteFunc(p.across, func(e edge) bool { return e.along == extent{} })
}

// bar is a short rule, or the top of a picture that may be a whole root sign.
type bar struct {
	edge
	source *edge
	// bottom is that of the picture.
	bottom float32
}

func (p *page) hooksOf(drawn *pdfpage.Page) []box {
	var hooks []box
	for _, picture := range drawn.Pictures {
		b, ok := boxOf(picture.Rect)
		if ok && b.y.length() > minEdgePt && b.y.length() < maxRootEm*p.bodyPt && b.x.length() < maxBarPt {
			hooks = append(hooks, b)
		}
	}
	if len(hooks) > maxBars {
		return nil
	}
	return hooks
}

// looseBars gives the short rules that start at no vertical one.
func (p *page) looseBars() []bar {
	var bars []bar
	for i, e := range p.across {
		first, end := edgesIn(p.down, extent{e.along.lo, e.along.lo}.grown(collinearPt*2))
		meets := slices.ContainsFunc(p.down[first:end], func(d edge) bool { return d.along.grown(joinPt).has(e.at) })
		if !meets && e.along.length() <= maxBarPt {
			bars = append(bars, bar{edge: e, source: &p.across[i]})
		}
	}
	return bars
}

func (f *formulaFinder) drawnRoots() []bar {
	var bars []bar
	for _, hook := range f.hooks {
		bars = append(bars, bar{edge: edge{at: hook.y.lo, along: hook.x}, bottom: hook.y.hi})
	}
	return bars
}

// within gives the letters with their baselines in y that lie along x. It gives none unless they are one stretch of
// text, which does not run on beyond x.
func (f *formulaFinder) within(x, y extent) line {
	first := sort.Search(len(f.byBase), func(i int) bool { return f.byBase[i].base >= y.lo })
	var inside line
	for _, l := range f.byBase[first:] {
		if l.base > y.hi {
			break
		}
		if !l.taken && x.has(l.x.middle()) {
			inside = append(inside, l)
		}
	}
	sortLetters(inside, func(a, b *letter) int { return compare(a.x.lo, b.x.lo) })
	for i := 1; i < len(inside); i++ {
		if inside[i].x.lo-inside[i-1].x.hi > wideGapEm*f.bodyPt {
			return nil
		}
	}
	if len(inside) == 0 || !x.grown(spaceEm*inside.size()).covers(extentOf(inside)) {
		return nil
	}
	return inside
}

// mainOf gives the largest letter, whose baseline is that of the text.
func mainOf(l line) *letter {
	return slices.MaxFunc(l, func(a, b *letter) int { return compare(a.size, b.size) })
}

func (f *formulaFinder) fraction(e edge) bool {
	above := f.within(e.along, extent{e.at - (maxClearEm+maxRiseEm/2)*f.bodyPt, e.at})
	below := f.within(e.along, extent{e.at, e.at + (maxHangEm+maxDropEm/2)*f.bodyPt})
	if above == nil || below == nil {
		return false
	}
	size := max(above.size(), below.size())
	clearance, hang := (e.at-mainOf(above).base)/size, (mainOf(below).base-e.at)/size
	top, bottom := extentOf(above), extentOf(below)
	slack := maxOverhangEm * size
	isNoUnderline := clearance >= minClearEm || clearance+hang < minLeadingEm
	isStacked := isNoUnderline && clearance <= maxClearEm && extent{minHangEm, maxHangEm}.has(hang)
	isCentred := abs(top.middle()-e.along.middle()) < slack && abs(bottom.middle()-e.along.middle()) < slack
	if !isStacked || !isCentred || !top.with(bottom).grown(slack).covers(e.along) {
		return false
	}
	text := richtext.Fraction(f.textOf(above), f.textOf(below))
	f.replace(slices.Concat(above, below), text, e.along, e.at+axisEm*size)
	return true
}

// root reads the text under a bar that a root sign leads to. The sign is a letter, a picture of its own, or the start
// of the picture whose top is the bar.
func (f *formulaFinder) root(b bar) bool {
	bottom := b.bottom
	if b.source != nil {
		bottom = b.at + maxHangEm*f.bodyPt
	}
	under := f.within(b.along, extent{b.at + minHangEm*minSizePt, bottom})
	if under == nil {
		return false
	}
	main, x := mainOf(under), extentOf(under)
	if b.along.hi-x.hi > maxOverhangEm*main.size || main.base-b.at < minHangEm*main.size {
		return false
	}
	text := richtext.Root(f.textOf(under))
	lead := (x.lo - b.along.lo) / main.size
	if lead >= minHookEm && lead <= maxHookEm && b.source == nil && b.along.hi-x.hi < (x.lo-b.along.lo)/2 {
		f.replace(under, text, b.along, main.base)
		return true
	}
	if b.source == nil || lead > maxOverhangEm {
		return false
	}
	hook := extent{b.along.lo - maxHookEm*main.size, b.along.lo + spaceEm*main.size}
	sign := f.signIn(hook, extent{b.at, bottom + main.size})
	if sign != nil {
		f.replace(append(under, sign), text, sign.x.with(b.along), main.base)
		return true
	}
	for _, h := range f.hooks {
		if hook.grown(collinearPt).covers(h.x) && abs(h.y.lo-b.at) < joinPt && abs(h.x.hi-b.along.lo) < joinPt {
			f.replace(under, text, h.x.with(b.along), main.base)
			return true
		}
	}
	return false
}

func (f *formulaFinder) signIn(x, y extent) *letter {
	first := sort.Search(len(f.byBase), func(i int) bool { return f.byBase[i].base >= y.lo })
	for _, l := range f.byBase[first:] {
		if l.base > y.hi {
			break
		}
		if l.r == '√' && !l.taken && x.has(l.x.middle()) {
			return l
		}
	}
	return nil
}

// textOf writes a part of a formula, in which what is raised is a power and no footnote.
func (f *formulaFinder) textOf(l line) string {
	markLevels(l)
	var text []byte
	for i, one := range l {
		isRaised := one.Level == richtext.Raised
		switch {
		case i == 0:
		case isRaised && l[i-1].Level != richtext.Raised:
			text = append(text, '^')
		case f.isParted(l[i-1], one), one.Level != l[i-1].Level && isDigit(one.r) && isDigit(l[i-1].r):
			text = append(text, ' ')
		}
		text = f.appendRune(text, one.r)
	}
	return string(text)
}

// replace makes one of some letters stand for them all.
func (f *formulaFinder) replace(letters line, text string, x extent, base float32) {
	size := letters.size()
	for _, l := range letters {
		l.taken = true
	}
	f.formulas = append(f.formulas, text)
	first := mainOf(letters)
	first.r, first.x, first.size, first.taken = -rune(len(f.formulas)), x, size, false
	first.base, first.lineBase, first.Look = base, base, richtext.Look{}
	first.at = point{x.middle(), base - middleEm*size}
	sortLetters(f.byBase, func(a, b *letter) int { return compare(a.base, b.base) })
}
