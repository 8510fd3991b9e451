package pdfgrid

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

const (
	// A running head lies wholly within zoneShare of the page's top or bottom, and has at most maxRunningRows rows.
	zoneShare      = 0.2
	maxRunningRows = 8
	// marginShare is the part of a page's height that the body never reaches.
	marginShare = 0.075
	// sameHeightPt is how far a running head may move from page to page.
	sameHeightPt = 4
	// minRepeats is the fewest pages of a longer document that share a running head.
	minRepeats = 3
	// maxCounters is how many of a head's numbers are tried as the page's.
	maxCounters = 12
)

var (
	pageCounter = regexp.MustCompile(`(?i)\b(page|seite|página|pagina)\b\W{0,4}(no\W{0,4})?\d|第 ?\d+ ?[页頁]`)
	// bareCounter is a page's number with no word for it. A number beside other words may be a band's.
	bareCounter = regexp.MustCompile(`^\PL*$|\d ?(of|/) ?\d`)
	condition   = regexp.MustCompile(`\d ?(dBm|dBi|mW|W/kg|mm|cm)\b`)
)

func countsPages(text string) bool {
	return strings.ContainsAny(text, "PpSs第") && pageCounter.MatchString(text)
}

// sighting is a text at a distance from the top or the bottom of a page.
type sighting struct {
	text   string
	step   int32
	atFoot bool
}

func (s sighting) nearby() []sighting {
	return []sighting{{s.text, s.step - 1, s.atFoot}, s, {s.text, s.step + 1, s.atFoot}}
}

// candidate is a block near the top or the bottom of its page.
type candidate struct {
	*block
	sightings []sighting
	// isFurniture is set if it is in the margin or counts the pages, which no caption does.
	isFurniture bool
	// statesCondition is set if it has a distance or a power, which is kept however often it recurs.
	statesCondition bool
}

// dropRunning takes away the blocks at the top and the bottom of each page that recur on others, with the same text
// but for the page's number. It works inward, and stops at the first that does not.
func dropRunning(leaves []leaf) {
	pages := map[sighting]int{}
	edges := make([][][]candidate, len(leaves))
	for i := range leaves {
		edges[i] = leaves[i].candidates(i)
		for _, c := range slices.Concat(edges[i]...) {
			for _, s := range c.sightings {
				pages[s]++
			}
		}
	}
	for i := 1; i < len(leaves); i++ {
		markRecurring(slices.Concat(edges[i-1]...), slices.Concat(edges[i]...))
	}
	for i := range leaves {
		running := map[*block]bool{}
		for _, inward := range edges[i] {
			for _, c := range inward[:runningCount(inward, pages, len(leaves))] {
				running[c.block] = true
			}
		}
		leaves[i].blocks = slices.DeleteFunc(leaves[i].blocks, func(b *block) bool { return running[b] })
	}
}

// markRecurring marks what two pages share at the break between them: the foot of the first, and the head of the next.
func markRecurring(first, next []candidate) {
	for _, a := range first {
		for _, b := range next {
			one, other := a.sightings[0], b.sightings[0]
			if slices.Contains(one.nearby(), other) {
				a.recurs = a.recurs || one.atFoot
				b.recurs = b.recurs || !one.atFoot
			}
		}
	}
}

// runningCount gives how many candidates, from the edge of the page, are running heads. One that recurs on only some
// pages may be a caption, unless it or one further in is furniture.
func runningCount(inward []candidate, pages map[sighting]int, total int) int {
	count := 0
	for i, c := range inward {
		repeats := 0
		for _, s := range c.sightings {
			near := 0
			for _, other := range s.nearby() {
				near += pages[other]
			}
			repeats = max(repeats, near)
		}
		if c.statesCondition || repeats < max(2, min(minRepeats, total-1)) {
			break
		}
		if c.isFurniture || 2*repeats > total {
			count = i + 1
		}
	}
	return count
}

// candidates gives, for the top and the bottom in each turn, the blocks that could be running heads, from the edge in.
func (l *leaf) candidates(page int) [][]candidate {
	var edges [][]candidate
	for t := range turns {
		blocks := slices.DeleteFunc(slices.Clone(l.blocks), func(b *block) bool { return b.turn != t })
		if len(blocks) == 0 {
			continue
		}
		height := t.view(l.bounds).y
		edges = append(edges, inwardFrom(blocks, height, page, false))
		slices.SortStableFunc(blocks, func(a, b *block) int { return compare(b.box().y.hi, a.box().y.hi) })
		edges = append(edges, inwardFrom(blocks, height, page, true))
	}
	return edges
}

func inwardFrom(blocks []*block, height extent, page int, atFoot bool) []candidate {
	var inward []candidate
	for _, b := range blocks[:min(len(blocks), 2*maxRunningRows)] {
		depth := b.box().y.hi - height.lo
		if atFoot {
			depth = height.hi - b.box().y.lo
		}
		if depth > zoneShare*height.length() || len(b.rows) > maxRunningRows {
			break
		}
		text := textOf(b.cells)
		isCounter := countsPages(text)
		if !isCounter && holdsData(b) {
			break
		}
		c := candidate{block: b, isFurniture: isCounter || depth <= marginShare*height.length()}
		c.statesCondition = !isCounter && condition.MatchString(text)
		forms := formsOf(text, page)
		if !c.isFurniture && !bareCounter.MatchString(text) {
			forms = forms[:1]
		}
		for _, form := range forms {
			c.sightings = append(c.sightings, sighting{form, int32(depth / sameHeightPt), atFoot})
		}
		inward = append(inward, c)
	}
	return inward
}

func holdsData(b *block) bool {
	numbers := 0
	for _, c := range b.cells {
		if isDecimal(c.text) {
			numbers++
		}
	}
	return numbers > 1
}

// formsOf gives a text as it is, and with each of its whole numbers in turn counted from the page's own. Spaces are
// left out, since the width of that number moves the gaps.
func formsOf(text string, page int) []string {
	bare := func(text string) string { return strings.ReplaceAll(text, " ", "") }
	forms := []string{bare(text)}
	for end := 0; end < len(text) && len(forms) <= maxCounters; end++ {
		start := end
		for end < len(text) && isDigit(rune(text[end])) {
			end++
		}
		if end == start || strings.HasSuffix(text[:start], ".") && start > 1 && isDigit(rune(text[start-2])) {
			continue
		}
		number, err := strconv.Atoi(text[start:end])
		if err == nil {
			forms = append(forms, bare(text[:start]+"\x00"+strconv.Itoa(number-page)+"\x00"+text[end:]))
		}
	}
	return forms
}
