package textgrid

import (
	"slices"
	"strconv"

	"github.com/plimit/plimit/core/input/label"
)

// markNumbering takes a line for titles if it numbers the columns of a table of sums, or names their sums.
func (t *spacedText) markNumbering(i int) {
	l := t.ready[i]
	if l.furniture || len(l.chunks) < 2 {
		return
	}
	numbers, sums := 0, 0
	for _, chunk := range l.chunks {
		number, rest := label.CutColumnNumber(chunk.text)
		switch {
		case rest == "" && number == strconv.Itoa(numbers+1):
			numbers++
		case label.Addends(chunk.text) != nil:
			sums++
		case chunk.kind == whole || chunk.kind == decimal:
			return
		}
	}
	const linesToSums = 3
	namesSum := func(other line) bool { return label.Addends(other.text) != nil }
	near := t.lines[max(0, i-linesToSums):min(len(t.lines), i+linesToSums+1)]
	followsNumbers := i > 0 && t.ready[i-1] != nil && t.ready[i-1].numbering
	l.numbering = numbers > 1 && slices.ContainsFunc(near, namesSum) || sums > 0 && followsNumbers
	for k := 0; l.numbering && k < len(l.chunks); k++ {
		l.chunks[k].kind = plainText
	}
}
