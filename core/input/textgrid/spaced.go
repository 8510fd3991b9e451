package textgrid

import (
	"slices"
	"strings"
)

// longestBreak is the most lines of text, such as a page's footer and the next one's head, inside a table.
const longestBreak = 12

// spacedText gives the lines as they are asked for, so that only one table's words are held at a time.
type spacedText struct {
	*vocabulary
	lines []line
	ready []*spacedLine
}

func (t *spacedText) at(i int) *spacedLine {
	if t.ready[i] == nil {
		t.ready[i] = t.withoutSideForm(i, t.measure(t.lines[i], wideCharacter))
		t.markNumbering(i)
	}
	return t.ready[i]
}

// readSpaced reads lines that no separator splits, and reports whether they held a table.
func (g *grid) readSpaced(lines []line) (found bool) {
	t := spacedText{vocabulary: g.vocabulary, lines: contentOf(lines)}
	t.ready = make([]*spacedLine, len(t.lines))
	for i := 0; i < len(t.lines) && !g.full(); {
		body := t.headerEnd(i, g.delimited)
		end := t.bodyEnd(i, body)
		if end > body && g.readTable(t.ready[i:body], t.ready[body:end]) {
			found = true
		} else {
			end = max(end, i+1)
			for j := i; j < end; j++ {
				g.addLoose(t.whole(j))
			}
		}
		clear(t.ready[i:end])
		i = end
	}
	return found
}

// contentOf leaves out blank lines and ruled ones. A form feed on such a line passes to the next.
func contentOf(lines []line) []line {
	var content []line
	feed := false
	for _, l := range lines {
		ruled := strings.Trim(l.text, "-=_+─ \t\f") == "" && len(strings.TrimSpace(l.text)) > len("---")
		if l.blank() || ruled {
			feed = feed || strings.Contains(l.text, "\f")
			continue
		}
		if feed {
			l.text, feed = "\f"+l.text, false
		}
		content = append(content, l)
	}
	return content
}

// addLoose adds a line that is under no header. In a delimited file it may yet be refitted.
func (g *grid) addLoose(l *spacedLine) {
	switch {
	case isForm(l):
		g.add(rowOf(l, textsOf(l.chunks)))
	case !g.delimited && g.isData(l) && isMostlyValues(g.phrases(l)):
		g.add(g.unaligned(l))
	default:
		g.add(textRow(l))
	}
}

func isMostlyValues(phrases []piece) bool {
	return valuesIn(phrases) > max(1, ofKind(phrases, plainText)) && ofKind(phrases, decimal) > 0
}

// bodyEnd gives the end of the rows under a header: the next header, or the last row before a long text.
func (t *spacedText) bodyEnd(header, start int) int {
	if start == header {
		return start
	}
	end := start
	known := newEdges(t.ready[header:start])
	laidOut := slices.ContainsFunc(t.ready[header:start], (*spacedLine).wide)
	for i := start; i < len(t.lines) && i-end <= longestBreak; i++ {
		l := t.at(i)
		touches := l.number == t.lines[i-1].number+1
		adjoins := i == end && (i == start || touches)
		l.data = t.isData(l) || i == end && t.resemblesRow(l)
		if !l.data && t.interrupts(i) {
			break
		}
		if l.data && l.wide() {
			known.add(l)
		}
		if !l.data && adjoins && touches && laidOut && known.holdSparseRow(l) {
			l.data, l.furniture = true, false
		}
		if l.data || adjoins && l.mayBeLabels() {
			end = i + 1
		}
	}
	return end
}

// mayBeLabels reports whether a line without data may belong to a table, as a wrapped label or a sub-heading does.
func (l *spacedLine) mayBeLabels() bool {
	return !l.furniture && !slices.ContainsFunc(l.chunks, isProse)
}

// readTable adds a table's rows, unless the lines turn out to be none.
func (g *grid) readTable(header, body []*spacedLine) bool {
	return g.byPosition(header, body) || g.byOrder(header, body)
}
