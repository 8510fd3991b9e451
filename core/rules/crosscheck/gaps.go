package crosscheck

import (
	"cmp"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/internal/group"
)

var gapTopic = &topic{
	name: "missing test", ask: "Was that left out on purpose?", isGap: true,
	yes: "Yes, it is not required, or it was tested and is lower",
}

var misspeltTopic = &topic{
	name: "misspelt position", ask: "Is that the same position, misspelt?", yes: "Yes, it is that test", isGap: true,
}

// scope is the series that are tested alike.
type scope struct {
	exposure, state string
	isCellular      bool
	// antenna is empty for all antennas.
	antenna string
}

func (s *series) onAnyAntenna() scope { return scope{s.exposure, s.state, s.radio.band.Cellular(), ""} }

func (s *series) onAntenna() scope {
	within := s.onAnyAntenna()
	within.antenna = s.radio.antenna
	return within
}

// tally counts the series of a scope, and how many of them have each position.
type tally struct {
	series    int
	with      map[string]int
	positions []string
	// least and most are the extremes of their sizes.
	least, most size
}

// size is how much a series lists.
type size struct{ rows, positions int }

func (s *series) size() size { return size{len(s.rows), len(s.positions)} }

func (a size) atLeast(b size) size { return size{max(a.rows, b.rows), max(a.positions, b.positions)} }
func (a size) atMost(b size) size  { return size{min(a.rows, b.rows), min(a.positions, b.positions)} }

func (t *tally) add(s *series) {
	t.series++
	t.least = cmp.Or(t.least, s.size()).atMost(s.size())
	t.most = t.most.atLeast(s.size())
	for _, p := range s.positions {
		if t.with[p] == 0 && (isAtEar(p) || isFace(p) || isEdge(p)) && len(t.positions) < 2*mostPositions {
			t.positions = append(t.positions, p)
		}
		t.with[p]++
	}
}

// allHave reports whether each series has a position, but for the one that lacks it.
func (t *tally) allHave(position string) bool { return t.series > 1 && t.with[position] == t.series-1 }

// isUnanimous is allHave, with at least two that have it.
func (t *tally) isUnanimous(position string) bool { return t.allHave(position) && t.with[position] > 1 }

// mostHave reports whether over half of the other series have a position that one lacks.
func (t *tally) mostHave(position string) bool { return 2*t.with[position] > t.series-1 }

// cutAt gives the number of rows or positions that each series has, if none of their sort in any condition has more,
// or else 0. Such a table may list only the worst few of each.
func (t *tally) cutAt(largest size) int {
	switch {
	case t.series > 1 && t.least.rows == largest.rows:
		return largest.rows
	case t.series > 1 && t.least.positions == largest.positions:
		return largest.positions
	}
	return 0
}

// mayBeCut reports whether a position may be absent only because the table lists a fixed few. From four on, a list may
// as well be complete, so it still tells where all the others agree.
func (t *tally) mayBeCut(position string, largest size) bool {
	few := t.cutAt(largest)
	return few > 0 && t.with[position] > 0 && (few < len(earPositions) || !t.isUnanimous(position))
}

// largestBeside gives the greatest size in the scopes of a series' sort, cellular or not.
func (s *series) largestBeside(tallies map[scope]*tally) (largest size) {
	for within, t := range tallies {
		if within.isCellular == s.radio.band.Cellular() {
			largest = largest.atLeast(t.most)
		}
	}
	return largest
}

func tallyScopes(all []*series) map[scope]*tally {
	tallies := map[scope]*tally{}
	for _, s := range all {
		for _, within := range slices.Compact([]scope{s.onAnyAntenna(), s.onAntenna()}) {
			if tallies[within] == nil {
				tallies[within] = &tally{with: map[string]int{}}
			}
			tallies[within].add(s)
		}
	}
	return tallies
}

// checkPositions asks about the positions that a series lacks and its siblings have.
func (ch *checker) checkPositions() {
	asking := slices.DeleteFunc(slices.Clone(ch.series), func(s *series) bool {
		return s.has("") || s.has("all") || !slices.ContainsFunc(s.rows, func(r *Row) bool { return !r.IsExtra })
	})
	tallies := tallyScopes(asking)
	waived := ch.waivedTests()
	for _, s := range asking {
		// Reported SAR needs a 10 g test only where the hotspot SAR is high, which the required tests see to.
		if s.exposure == "extremity" && ch.Purpose == ForReportedSAR || !s.hasSAR() {
			continue
		}
		all := tallies[s.onAnyAntenna()]
		var missing []string
		for _, p := range slices.Concat(earPositions, all.positions) {
			isOpen := !s.has(p) && !slices.Contains(missing, p)
			if !isOpen || !s.lacks(p, all, tallies[s.onAntenna()]) || waived.covers(s.rows[0], s.exposure, p) {
				continue
			}
			misspelt := s.misspelling(p)
			switch {
			case misspelt != nil:
				ch.doubtSeries(misspeltTopic, s, "%s has a row at %q, and none at %s", s, misspelt.Position, p)
			case !all.mayBeCut(p, s.largestBeside(tallies)) || s.hasDoubledRow():
				missing = append(missing, p)
			}
		}
		if missing != nil {
			ch.doubtSeries(gapTopic, s, "%s has no row at %s", s, strings.Join(missing, " or "))
		}
	}
}

// mostMisspelt is by how many letters an unknown position may differ from the one that it is asked about as.
const mostMisspelt = 2

// misspelling gives the row, if any, whose position is unknown and nearly the given one.
func (s *series) misspelling(position string) *Row {
	for _, r := range s.rows {
		isKnown := isAtEar(r.position) || isFace(r.position) || isEdge(r.position)
		if !isKnown && label.Near(r.position, position, mostMisspelt) {
			return r
		}
	}
	return nil
}

func (s *series) hasSAR() bool { return slices.ContainsFunc(s.rows, (*Row).isSound) }

// lacks reports whether it is odd that a series has no row at a position.
func (s *series) lacks(position string, all, onAntenna *tally) bool {
	ears := s.earCount()
	isOneEarShort := isAtEar(position) && ears == len(earPositions)-1
	switch {
	case !s.radio.band.Cellular():
		// Wi-Fi is rightly tested at a few positions, so only a radio that was else tested in full is asked about.
		isShorter := len(s.positions) < all.most.positions || s.misspelling(position) != nil
		isTestedInFull := isOneEarShort && isShorter || position == back && s.radio.hasAllEars()
		return all.allHave(position) && (isTestedInFull || s.hasDoubledRow())
	case isOneEarShort:
		isCheek := strings.HasSuffix(position, "cheek")
		return isCheek || all.isUnanimous(position) || all.with[position] > 0 && s.otherTiltIsHigh(position)
	case isAtEar(position) && ears == 0, !s.isWithin(all):
		return false
	case all.mostHave(position) && s.followsFromOwnTests(position):
		return true
	case isEdge(position):
		return s.lacksEdge(position, all, onAntenna)
	}
	return s.lacksMainPosition(position, all)
}

// lacksMainPosition is for the ears, the back and the front, which each antenna needs. Where only the worst case is
// listed, the siblings have one position too, and not both the series' own and this one.
func (s *series) lacksMainPosition(position string, all *tally) bool {
	if strings.HasSuffix(position, "tilt") && all.with[position] < 2 {
		return false // a tilt is seldom the worst, so one band that lists it is too little
	}
	isSubset := 2*(all.with[s.positions[0]]-1) > all.series-1
	isPlain := s.radio.band == s.radio.band.Plain() // a variant is often only spot-checked
	return all.mostHave(position) && isSubset && (s.radio.isTestedWidely() || isPlain && all.isUnanimous(position))
}

// lacksEdge needs the antenna's own bands among those that tell, since the edges go by the antenna. Outside
// hotspot mode, labs also leave out edges band by band.
func (s *series) lacksEdge(edge string, all, onAntenna *tally) bool {
	switch {
	case s.exposure != "hotspot", len(s.positions) == 1:
		return false
	case s.radio.antenna != "" && onAntenna.allHave(edge):
		return true
	}
	return all.isUnanimous(edge) && s.sharesEdges(all) && onAntenna.series > 1
}

// leastTiltShare is the share of the worst cheek from which one tilt suggests that the other could be the worst.
const leastTiltShare = 2.0 / 3

func (s *series) otherTiltIsHigh(missing string) bool {
	other := cmp.Or(s.highest["left tilt"], s.highest["right tilt"])
	return other != nil && other.level >= leastTiltShare*s.highestBeside(missing, s)
}

// followsFromOwnTests reports whether the radio's other condition calls for a surface: hotspot mode has each surface
// that is near enough for an extremity test, and the worst of them needs that test.
func (s *series) followsFromOwnTests(surface string) bool {
	isDue := false
	for _, other := range s.radio.series[:min(len(s.radio.series), mostWitnesses)] {
		r := other.highest[surface]
		switch {
		case other.exposure == s.exposure && other.has(surface):
			return false
		case r == nil || len(other.positions) > mostPositions || len(s.positions) == 1 && s.exposure == "hotspot":
		case s.exposure == "hotspot" && other.exposure == "extremity":
			isDue = true
		case s.exposure == "extremity" && other.exposure == "hotspot" && len(other.positions) > 1:
			isDue = isDue || r.level > other.highestBeside(surface, other)
		}
	}
	return isDue
}

func (s *series) earCount() (count int) {
	for _, p := range earPositions {
		if s.has(p) {
			count++
		}
	}
	return count
}

// isWithin reports whether each position of the series is a known one, or one that a sibling has too. Another name
// may stand for what seems to be missing.
func (s *series) isWithin(all *tally) bool {
	return !slices.ContainsFunc(s.positions, func(p string) bool {
		return all.with[p] == 1 && !isAtEar(p) && !isFace(p) && !isEdge(p)
	})
}

// sharesEdges reports whether the series has no edge of its own, as one on another antenna would.
func (s *series) sharesEdges(all *tally) bool {
	return !slices.ContainsFunc(s.positions, func(p string) bool { return all.with[p] < all.series })
}

// hasDoubledRow reports whether one position has two rows of one test, as when another was given its name.
func (s *series) hasDoubledRow() bool {
	test := func(r *Row) string { return r.keyOf(r.position, r.Setup, r.IsRepeat) }
	return len(group.By(s.rows, test)) < len(s.rows)
}

func (r *radio) hasAllEars() bool {
	return slices.ContainsFunc(r.series, func(s *series) bool { return s.earCount() == len(earPositions) })
}

// isTestedWidely reports whether the table gives more of a radio than its worst case in each condition.
func (r *radio) isTestedWidely() bool {
	return slices.ContainsFunc(r.series, func(s *series) bool { return len(s.positions) > 1 })
}
