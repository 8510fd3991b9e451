package pdfgrid

import (
	"slices"
	"sort"

	"github.com/plimit/plimit/core/input/pdfpage"
)

const (
	// collinearPt is how far apart the middles of two pieces of one rule may lie, across it.
	collinearPt = 0.8
	// joinPt is the widest gap within a rule, and between two rules that meet.
	joinPt = 3
	// minEdgePt is the shortest rule.
	minEdgePt = 4
	// besidePt is how far beside a rule its ground is looked at.
	besidePt = 0.7
	// maxEdges is more than any page of tables has in one direction. A page with more is a drawing.
	maxEdges = 3000

	// A rule strikes a letter out if it passes between these heights over the baseline.
	minStrikeEm, maxStrikeEm = 0.18, 0.45
)

// edge is a rule along one axis, joined from its pieces.
type edge struct {
	at    float32
	along extent
}

func (p *page) findEdges(drawn *pdfpage.Page) {
	p.across, p.down = p.across[:0], p.down[:0]
	for _, s := range drawn.Shapes {
		b, ok := boxOf(s.Rect)
		if ok && isThin(b) && p.showsRule(b, s) {
			p.addPiece(b)
		}
	}
	// Dotted and mitred borders are drawn as images and paths.
	for _, picture := range drawn.Pictures {
		b, ok := boxOf(picture.Rect)
		if ok && isThin(b) && max(b.x.length(), b.y.length()) >= minEdgePt {
			p.addPiece(b)
		}
	}
	p.across, p.down = joinEdges(p.across), joinEdges(p.down)
}

// showsRule reports whether a thin shape stands out on either side. One that does not is a strip of shading.
func (p *page) showsRule(b box, s pdfpage.Shape) bool {
	one, other := b.middle(), b.middle()
	if b.x.length() > b.y.length() {
		one.y, other.y = b.y.lo-besidePt, b.y.hi+besidePt
	} else {
		one.x, other.x = b.x.lo-besidePt, b.x.hi+besidePt
	}
	return p.paint.at(one.box(), last).contrast(s.Colour) >= minContrast ||
		p.paint.at(other.box(), last).contrast(s.Colour) >= minContrast
}

// addPiece takes a dot as a piece in both directions.
func (p *page) addPiece(b box) {
	if b.y.length() <= maxRulePt && 2*b.x.length() >= b.y.length() {
		p.across = append(p.across, edge{at: b.y.middle(), along: b.x})
	}
	if b.x.length() <= maxRulePt && 2*b.y.length() >= b.x.length() {
		p.down = append(p.down, edge{at: b.x.middle(), along: b.y})
	}
}

// joinEdges joins collinear pieces, in place. The edges are in order of where they lie, and then of where they start.
func joinEdges(pieces []edge) []edge {
	slices.SortFunc(pieces, func(a, b edge) int { return compare(a.at, b.at) })
	joined := pieces[:0]
	for len(pieces) > 0 {
		n := 1
		for n < len(pieces) && pieces[n].at-pieces[0].at <= collinearPt {
			n++
		}
		joined = joinCollinear(joined, pieces[:n])
		pieces = pieces[n:]
	}
	if len(joined) > maxEdges {
		return joined[:0]
	}
	return joined
}

func joinCollinear(joined, pieces []edge) []edge {
	at := pieces[len(pieces)/2].at
	slices.SortFunc(pieces, func(a, b edge) int { return compare(a.along.lo, b.along.lo) })
	for i := 0; i < len(pieces); {
		along := pieces[i].along
		for i++; i < len(pieces) && pieces[i].along.lo-along.hi <= joinPt; i++ {
			along.hi = max(along.hi, pieces[i].along.hi)
		}
		if along.length() >= minEdgePt {
			joined = append(joined, edge{at: at, along: along})
		}
	}
	return joined
}

// edgesIn gives the range of sorted edges that lie within an extent.
func edgesIn(edges []edge, e extent) (first, end int) {
	first = sort.Search(len(edges), func(i int) bool { return edges[i].at >= e.lo })
	end = sort.Search(len(edges), func(i int) bool { return edges[i].at > e.hi })
	return first, max(first, end)
}

// strike marks the upright letters that a rule runs through from end to end of their stretch of text.
func (p *page) strike() {
	for start := 0; start < len(p.letters); {
		l := &p.letters[start]
		end := start + 1
		for end < len(p.letters) && p.letters[end].base == l.base && p.letters[end].turn == l.turn {
			end++
		}
		first, stop := edgesIn(p.across, extent{l.base - maxStrikeEm*l.size, l.base - minStrikeEm*l.size})
		if l.turn == upright && stop-first <= maxPerTile {
			for i := first; i < stop; i++ {
				strikeWith(&p.across[i], p.letters[start:end])
			}
		}
		start = end
	}
	p.across = slices.DeleteFunc(p.across, func(e edge) bool { return e.along == extent{} })
}

// strikeWith takes the edge away if it is a stroke through letters. One that runs on beyond them is a rule that the
// text has strayed over.
func strikeWith(e *edge, letters []letter) {
	var struck []*letter
	for i := range letters {
		if e.along.has(letters[i].x.middle()) {
			struck = append(struck, &letters[i])
		}
	}
	if len(struck) == 0 || !extentOf(struck).grown(struck[0].size).covers(e.along) {
		return
	}
	for _, l := range struck {
		l.Struck = true
	}
	e.along = extent{}
}
