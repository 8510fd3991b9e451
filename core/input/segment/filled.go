package segment

import (
	"regexp"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/sheet"
)

const (
	// A form that is one row of a table has this many lines at least and at most.
	fewestFormLines, mostFormLines = 3, 30
	// mostFormCells are a label, a symbol, a colon, a value and a unit.
	mostFormCells = 5
	// widestFormGap is how many lines apart two entries of one form may be.
	widestFormGap = 3
)

var (
	// labelledFigure is a label, then a number that may be a range or have a tolerance, then what may be a unit.
	labelledFigure = regexp.MustCompile(`^(\pL.*?)(?:\s*[:=：]\s*|\s+)([-+−]?\d[\d.,]*(?:[eE][-+]?\d+)?` +
		`(?: ?(?:dBm)? ?(?:±|\+/-|~|to|-) ?[-+−]?\d[\d.,]*)?)\s*\(?([^\s()\d][^\s()]*(?: ?2)?)?\)?$`)
	labelledText = regexp.MustCompile(`^(\pL[^:：]*)[:：]\s*(\S.*)$`)
	// symbolAtEnd is how a form names a value for its formula: "Distance (R)" or "Gain, G".
	symbolAtEnd = regexp.MustCompile(`(?:\([PGRSDdfr]\)|,? [PGRSDdfr])$`)
)

// formEntry reads a line of a form. The unit goes to the label, as in a header.
// A number alone on its line gives the entry above in another unit.
func formEntry(line Line, above string) (entry Entry, ok bool) {
	filled := line.Filled()
	text := strings.Join(strings.Fields(line.Text()), " ")
	if len(filled) > mostFormCells || len(text) > longestCaption {
		return Entry{}, false
	}
	unit, _ := numeric.UnitIn(text)
	if unit.Base != "" {
		name, _, _ := strings.Cut(above, " (")
		text = name + " " + text
	}
	entry.Place = placeOf(line, filled[len(filled)-1])
	m := labelledFigure.FindStringSubmatch(text)
	if m != nil && !strings.ContainsAny(m[1], ":：") && mayFollowValue(m[3]) {
		entry.Label, entry.Value = symbolAtEnd.ReplaceAllString(m[1], ""), m[2]
		if m[3] != "" {
			entry.Label += " (" + m[3] + ")"
		}
		for _, column := range filled[1:] {
			if strings.Contains(line.Cell(column), entry.Value) {
				entry.Place.Column = column
			}
		}
		return entry, true
	}
	m = labelledText.FindStringSubmatch(text)
	if m != nil {
		entry.Label, entry.Value = m[1], m[2]
	} else if len(filled) == 2 {
		entry.Label, entry.Value = line.Cell(filled[0]), line.Cell(filled[1])
	}
	return entry, entry.Label != "" && !IsFigure(entry.Label)
}

func mayFollowValue(text string) bool {
	_, isKnown := numeric.UnitOf(text)
	return text == "" || isKnown || strings.EqualFold(text, numeric.NumericGain.Name)
}

// filledFormAt turns the labels and values from line i on into a table of one row, if they are all that a row needs.
// A label that comes again starts the next form.
func (s *splitter) filledFormAt(i int) (form *Block, lines int) {
	isInLongTable := s.open != nil && len(s.open.Body) > mostFormLines && !s.isParted(s.lines[i])
	if i < s.formlessUntil || isInLongTable {
		return nil, 0
	}
	var labels, values []string
	var places []sheet.Place
	above, isHidden := "", false
	for n, line := range s.lines[i:min(i+mostFormLines, len(s.lines))] {
		if len(line.Filled()) > mostFormCells || n > 0 && line.Line > s.lines[i+n-1].Line+widestFormGap {
			break
		}
		entry, ok := formEntry(line, above)
		above = entry.Label
		if !ok || slices.Contains(labels, entry.Label) {
			break
		}
		labels, values, places = append(labels, entry.Label), append(values, entry.Value), append(places, entry.Place)
		isHidden = isHidden || line.Hidden || line.Detail(entry.Place.Column).Struck
	}
	if len(labels) < fewestFormLines || !s.FillsForm(labels) {
		s.formlessUntil = i + len(labels)
		return nil, 0
	}
	first := places[0].Line
	rows := []sheet.Row{{Line: first - 1, Cells: labels}, {Line: first, Cells: values, Hidden: isHidden}}
	turned := &sheet.Sheet{File: s.sheet.File, Name: s.sheet.Name, KnowsSpans: true, Hidden: s.sheet.Hidden, Rows: rows}
	return &Block{
		Sheet: turned, Spans: turned.IndexSpans(), TurnedAt: first, Right: len(labels), values: places,
		Header: []Line{{Row: &rows[0], To: len(labels)}}, Body: []Line{{Row: &rows[1], To: len(labels)}},
	}, len(labels)
}
