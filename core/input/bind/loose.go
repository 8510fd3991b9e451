package bind

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/segment"
	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/input/term"
	"github.com/plimit/plimit/core/result"
)

const (
	// fewestOfRow is how many decimals in a line of few words make it a row that has lost its separators.
	fewestOfRow = 2
	// fewestCommasOfRow part a band, a power, a duty cycle and a SAR.
	fewestCommasOfRow = 3
	// mostPiecesPerFigure tells a row from a sentence, which has more words to each number.
	mostPiecesPerFigure = 3
)

var (
	decimal = regexp.MustCompile(`\d[.,]\d`)
	// exposureFigure is a number with the unit of a SAR or a PD, and the words before it.
	exposureFigure = regexp.MustCompile(`(?i)(.{0,40}?)(\d+(?:[.,]\d+)?) ?(?:W/kg|mW/g|W/m[2²]|mW/cm[2²])`)
	threshold      = regexp.MustCompile(
		`(?i)[<>≤≥]|than|exceed|limit|below|above|under|over|within|threshold|less|least|most|up to`,
	)
	// sarLimit is a figure that is given as the limit itself.
	sarLimit     = regexp.MustCompile(`(?i)\blimit ?[:=] ?(\d+(?:[.,]\d+)?) ?(?:W/kg|mW/g)`)
	changesPower = regexp.MustCompile(
		`(?i)\b(?:add|offset|loss|correct\w*|plus)\b.{0,40}\d ?dB\b|\d ?dB\b.{0,40}\b(?:added|offset|loss)\b`,
	)
)

func hasDecimal(text string) bool { return decimal.MatchString(text) }

// keepRemark keeps the text of a cell that is carried along, if it may hold a measurement.
func (b *binding) keepRemark(r *row, f *field) {
	text := r.Cell(f.index)
	if strings.Contains(text, "/") && exposureFigure.MatchString(text) {
		remark := segment.Entry{Value: text, Place: b.grid.Place(r.Line.Line, f.index)}
		b.phrases = append(b.phrases, &phrase{Entry: remark})
	}
}

// judgePhrases asks about the loose text and forms of a sheet that hold what may be measurements.
func (s *sheetReader) judgePhrases() {
	var open []*phrase
	// A list of combinations whose header is not known is nothing but text.
	inputs := slices.DeleteFunc(slices.Clone(s.phrases), func(p *phrase) bool { return p.taken || !s.isInput(p.Value) })
	isList := 2*len(inputs) >= len(s.phrases) && len(s.sheet.Rows) <= len(s.phrases)
	for _, p := range s.phrases {
		if !p.taken && (s.mayBeMeasurement(p) || isList && s.isInput(p.Value)) {
			open = append(open, p)
		}
	}
	// A report's prose has many. One question then serves for all.
	const mostApart = 3
	if len(open) > mostApart {
		s.askAboutPhrases(open)
		return
	}
	for _, p := range open {
		s.askAboutPhrases([]*phrase{p})
	}
}

func (p *phrase) String() string {
	if p.Label == "" {
		return p.Value
	}
	return p.Label + ": " + p.Value
}

func (s *sheetReader) askAboutPhrases(phrases []*phrase) {
	var texts []string
	var places []sheet.Place
	for _, p := range phrases {
		texts = append(texts, p.String())
		places = append(places, p.Place)
	}
	const text = "%.80q is in no table's rows, and may be a measurement or a setting. May it be left out?"
	q := result.Question{
		Source:  s.at(places[0].Line),
		Topic:   "text",
		Seen:    table.Seen(texts...),
		Text:    fmt.Sprintf(text, texts[0]),
		Choices: []result.Choice{{Answer: table.Ignore, Title: "Leave it out"}},
	}
	if len(texts) > 1 {
		const text = "%d places outside the tables' rows may hold measurements or settings, from %.60q on. " +
			"May they be left out?"
		q.Text, q.Choices[0].Title = fmt.Sprintf(text, len(texts), texts[0]), "Leave them out"
	}
	nearest := phrases[0].nearest
	if nearest != nil && !slices.ContainsFunc(phrases, func(p *phrase) bool { return p.nearest != nearest }) {
		const text = "%.80q is in a table that is not understood: %s. May it be left out?"
		q.Text = fmt.Sprintf(text, strings.Join(texts, "; "), nearest.problem())
	}
	_, answered := s.answer(q)
	if !answered {
		s.ask(q, places)
		s.UnusedInput = append(s.UnusedInput, "the text at "+q.String()+" is in question")
	}
}

// mayBeMeasurement reports whether a phrase that no table took could change a limit or a verdict.
func (s *sheetReader) mayBeMeasurement(p *phrase) bool {
	switch {
	case s.isInput(p.Label):
		return true
	case p.isPartOfPlainText() && s.isLostRow(p.Whole):
		return true
	case !numeric.HasDigit(p.Value):
		return false
	case s.isUnaligned(p.Place.Line) && hasDecimal(p.Value):
		return true
	case segment.IsFigure(p.Value) || holdsFigures(p.Value):
		return s.figureMayMatter(p)
	}
	return s.proseMayMatter(p.String())
}

// isPartOfPlainText reports whether a phrase was cut from a cell that has no colon or equals sign to name a value.
func (p *phrase) isPartOfPlainText() bool {
	return p.Whole != p.Value && !strings.Contains(p.Whole, ": ") && !strings.Contains(p.Whole, "=")
}

func (s *sheetReader) isUnaligned(line int) bool {
	i, found := s.sheet.Find(line)
	return found && s.sheet.Rows[i].Unaligned
}

func (s *sheetReader) figureMayMatter(p *phrase) bool {
	t := p.label
	unit, _ := numeric.UnitIn(p.Value)
	if t.Unit.Base == "" {
		t.Unit = unit
	}
	head := t.Head()
	namesOther := head.Name != "" && (!p.inRow || slices.Contains(ofExposure, head.Name))
	hasOtherUnit := t.Unit.Base != "" && t.Unit.Base != numeric.DB
	switch {
	case s.addsNothing(t, p.Value):
		return false
	case namesExposure(t) || numeric.IsRatio(p.Value) && p.Label == "":
		return true
	case head.Name == "gain":
		return s.isAboveGains(t, p.Value)
	case namesOther || hasOtherUnit:
		return false
	}
	// A decimal with no label, or beside a band or a position, is a row that has lost its table.
	isAnonymous := p.Label == "" || len(t.Labels) > 0 || p.inRow
	return isAnonymous && hasDecimal(p.Value) && !looksLikeDate(p.Value) || t.Unit.Base == numeric.DB
}

// addsNothing reports whether a labelled number is a known limit, a result of the tables, a label or an uncertainty.
func (s *sheetReader) addsNothing(t term.Term, value string) bool {
	head := t.Head()
	isResult := head.Name == "sar" || head.Name == "pd" || head.Name == ""
	repeatsResult := s.isShown(value, 0) || len(t.Labels) > 0 && isStatedLimit(value)
	switch {
	case t.Has("limit") && (isResult || head.Class == term.Aside) && !isUnknownLimit(t)(value):
		return true
	case isResult && !t.HasAny("target", "design") && repeatsResult:
		return true
	case head.Name == "plimit" && s.repeatsPlimit(value):
		return true
	case subjectWords[head.Name] != "" && !hasDecimal(value):
		return true
	}
	return head.Name == "uncertainty" && t.Unit.Base == numeric.Percent
}

func (s *sheetReader) proseMayMatter(text string) bool {
	limit := sarLimit.FindStringSubmatch(text)
	if limit != nil && !isStatedLimit(strings.Replace(limit[1], ",", ".", 1)) {
		return true
	}
	for _, m := range exposureFigure.FindAllStringSubmatch(text, -1) {
		before, figure := m[1], m[2]
		if !threshold.MatchString(before) && !isStatedLimit(figure) && !s.isShown(figure, 0) {
			return true
		}
	}
	return s.isLostRow(text) || len(text) <= term.LongestHeader && changesPower.MatchString(text)
}

// isRowOfFigures reports whether a loose line looks like a row of measurements: several decimals that their labels
// do not explain, or that stand beside a band or a position.
func (s *sheetReader) isRowOfFigures(entries []segment.Entry) bool {
	decimals, unexplained, hasLabel := 0, 0, false
	for _, entry := range entries {
		head := s.words.term(entry.Label).Head()
		hasLabel = hasLabel || s.words.IsLabel(entry.Label) || entry.Label == "" && s.words.IsLabel(entry.Value)
		if !segment.IsFigure(entry.Value) || !hasDecimal(entry.Value) || slices.Contains(ofExposure, head.Name) {
			continue
		}
		decimals++
		if head.Class != term.Aside {
			unexplained++
		}
	}
	return unexplained >= fewestOfRow || decimals >= fewestOfRow && hasLabel || decimals >= 2*fewestOfRow
}

var rowSeparators = strings.NewReplacer(";", " ", "|", " ", ", ", " ")

// isLostRow reports whether a line is decimals among labels, as a row is that was pasted into one cell.
func (s *sheetReader) isLostRow(text string) bool {
	if segment.IsSectionHeading(text) {
		text = segment.WithoutSectionNumber(text)
	}
	if strings.Count(text, ",") >= fewestCommasOfRow && !strings.Contains(text, ", ") && strings.Contains(text, ".") {
		text = strings.ReplaceAll(text, ",", " ")
	}
	pieces := strings.Fields(rowSeparators.Replace(text))
	figures, decimals := countFigures(pieces)
	hasLabels := len(s.words.term(text).Labels) > 0
	endsInFigure := len(pieces) > 0 && segment.IsFigure(pieces[len(pieces)-1])
	isRow := decimals >= fewestOfRow || decimals > 0 && figures >= fewestOfRow && hasLabels && endsInFigure
	return isRow && (mostPiecesPerFigure*figures >= len(pieces) || hasLabels && !segment.IsProse(text))
}

// countFigures counts the numbers that may be measurements, being no dates and in no other unit.
func countFigures(pieces []string) (figures, decimals int) {
	for i, piece := range pieces {
		unit := numeric.Unit{}
		if i+1 < len(pieces) {
			unit, _ = numeric.UnitOf(strings.Trim(pieces[i+1], ".,()"))
		}
		if !segment.IsFigure(piece) || looksLikeDate(piece) || unit.Base != "" && !isExposureUnit(unit.Base) {
			continue
		}
		figures++
		if hasDecimal(piece) && strings.Count(piece, ".") <= 1 {
			decimals++
		}
	}
	return figures, decimals
}
