package segment

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/plimit/plimit/core/input/internal/tally"
	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/sheet"
)

// numberedHeaderAt finds the header of a table of sums that starts on line i, or gives nil. Its numbers would otherwise
// pass for a row.
func (s *splitter) numberedHeaderAt(i int) *header {
	end := i
	for end < min(len(s.lines), i+mostHeaderRows) && !holdsValues(s.lines[end]) {
		if end > i && (s.lines[end].Apart || s.isSubHeading(s.lines[end])) {
			break
		}
		end++
	}
	lines := s.lines[i:end]
	if len(lines) == 0 || s.isOneText(lines[0]) || !numbersColumns(lines) {
		return nil
	}
	if s.isForm(lines[0]) && strings.Contains(lines[0].Text(), ":") {
		return nil
	}
	h := &header{lines: lines, extent: extent{left: sheet.MaxColumns}}
	for _, line := range s.lines[i:min(end+1, len(s.lines))] {
		filled := line.Filled()
		h.left = min(h.left, filled[0])
		h.right = max(h.right, filled[len(filled)-1]+1)
	}
	return h
}

func (s *splitter) isSubHeading(line Line) bool {
	return s.isOneText(line) && line.Filled()[0] == 0 && s.IsLabel(line.Texts()[0])
}

// holdsValues reports whether a line has numbers that do not count its columns upwards.
func holdsValues(line Line) bool {
	last := 0
	for column := line.From; column < min(line.To, len(line.Cells)); column++ {
		if !IsFigure(line.Cells[column]) {
			continue
		}
		number, _ := strconv.Atoi(strings.TrimSuffix(line.Cells[column], "."))
		if number <= last {
			return true
		}
		last = number
	}
	return false
}

// numbersColumns reports whether a cell of the lines adds numbers that others give to their columns.
func numbersColumns(lines []Line) bool {
	var addends, numbers []string
	var last int
	for _, line := range lines {
		for column := line.From; column < min(line.To, len(line.Cells)) && addends == nil; column++ {
			addends, last = label.Addends(line.Cells[column]), column
		}
	}
	if addends == nil {
		return false
	}
	// The numbers stand in one line and left of the sum, unlike those of the rows in a list of combinations.
	return slices.ContainsFunc(lines, func(line Line) bool {
		numbers = numbers[:0]
		for _, text := range line.within(0, last).Texts() {
			number, _ := label.CutColumnNumber(text)
			numbers = append(numbers, number)
		}
		isMissing := func(addend string) bool { return !slices.Contains(numbers, addend) }
		namesColumns := len(lines) > 1 || !line.hasFigure() || tally.Count(line.Texts(), IsFigure) < len(line.Texts())-1
		return !slices.ContainsFunc(addends, isMissing) && namesColumns && addends[0] != addends[1]
	})
}

// columnLetter is a cell of the row by which a budget names its columns for its formulas: "c", or "h = c×f/e".
var columnLetter = regexp.MustCompile(`^\(?[a-m]\)?(?:[ =]+[a-m(][a-mx×*/,() ]*)?$`)

// isLetters reports whether a row only gives letters to the columns.
func isLetters(cells []string) bool {
	const fewestLetters = 5
	letters := 0
	for _, text := range cells {
		if text == "" {
			continue
		}
		if text[0] > 'm' || text[0] < 'a' && text[0] != '(' || !columnLetter.MatchString(text) {
			return false
		}
		letters++
	}
	isFormula := func(text string) bool { return len(text) > len("(a)") }
	return letters >= fewestLetters && slices.ContainsFunc(cells, isFormula)
}
