package proof

import (
	"math"
	"slices"

	"github.com/plimit/plimit/core/input/printed"
)

const (
	// nearLines is how far from a table the prose speaks of it: about a page.
	nearLines = 60
	// mostStated is how many different values of one condition are tried.
	mostStated = 4
)

// topic is a condition that the prose may state: figures in a unit's base, beside one of some words.
type topic struct {
	base  string
	words printed.Words
}

// condition says where to look for a value that is the same in all rows.
type condition struct {
	name string
	topic
	// least and most bound it, in the base unit.
	least, most float64
	within      precision
	// slack is by how much two statements of one value may differ, as 19.3 dBm and 85.1 mW do.
	slack float64
	// after, if set, are words of which one must lead up to the figure. never are words that must not.
	after, never printed.Words
}

// statedFor gives the values of a condition that a result's own title states or, failing that, the table's other
// titles and the prose, the nearest first. All are guesses, unless what is said near the table agrees.
func (s subject) statedFor(result *printed.Column, c condition) []operand {
	found := s.inTitles(c, result.Title)
	if found == nil {
		titles := []printed.Title{s.Title(s.Caption)}
		for _, column := range s.Columns {
			titles = append(titles, column.Title)
		}
		found = append(s.inTitles(c, titles...), s.inProse(c)...)
	}
	var operands []operand
	var values []float64
	near := 0
	for _, f := range found {
		value := f.Unit.ToBase(f.Value)
		isSame := func(other float64) bool { return math.Abs(other-value) <= c.slack }
		if len(values) == mostStated || slices.ContainsFunc(values, isSame) {
			continue
		}
		values = append(values, value)
		near += points(1, s.linesTo(f) <= nearLines)
		operands = append(operands, stated(c.name, f, c.within))
	}
	for i := range operands {
		operands[i].guessed = i > 0 || near > 1 || near == 0 && len(values) > 1
	}
	return operands
}

func (c condition) admits(f printed.Figure) bool {
	value := f.Unit.ToBase(f.Value)
	return f.Unit.Base == c.base && value >= c.least && value <= c.most
}

func (s subject) inTitles(c condition, titles ...printed.Title) []printed.Statement {
	var found []printed.Statement
	for _, title := range titles {
		for _, f := range title.Stated {
			if c.admits(f.Figure) {
				f.Place.Line = s.Line
				found = append(found, f)
			}
		}
	}
	return found
}

func (s subject) inProse(c condition) []printed.Statement {
	all, isKnown := s.statements[c.topic]
	if !isKnown {
		all = s.Stated(c.base, c.words)
		s.statements[c.topic] = all
	}
	found := slices.DeleteFunc(slices.Clone(all), func(f printed.Statement) bool {
		return !c.admits(f.Figure) || f.After.Any(c.never) || c.after != 0 && !f.After.Any(c.after)
	})
	slices.SortStableFunc(found, func(a, b printed.Statement) int { return s.linesTo(a) - s.linesTo(b) })
	return found
}

func (s subject) linesTo(f printed.Statement) int {
	return max(f.Place.Line-s.Line, s.Line-f.Place.Line)
}
