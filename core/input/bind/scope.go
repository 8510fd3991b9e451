package bind

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/segment"
	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/input/term"
	"github.com/plimit/plimit/core/result"
)

// standing is where a statement stands, which decides how far it reaches.
type standing uint8

const (
	inSheetName standing = iota
	inForm
	inCaption
	inSubHeading
)

// phrase is an entry of a form, a caption, a note or a remark.
type phrase struct {
	segment.Entry
	// label is the term of the entry's label.
	label term.Term
	// taken is set once a table has used it, or has a column of its own in its place.
	taken bool
	// stanza numbers the run of lines, with no empty row between them, that it stands in.
	stanza int
	// inRow marks a phrase of a line that looks like a row of some table.
	inRow bool
	// mended is the text with a slip put right, while the user has not said that it is meant.
	mended, written string
	// nearest is the kind that a table of one row resembles, if the phrase is a cell of it.
	nearest *match
}

// statement is something said once for many rows: "LTE B7" in a caption, or "Duty cycle: 1:8.3" in a form.
type statement struct {
	// subject is set for a label. Otherwise the phrase's label says what text is.
	subject label.Subject
	// text is empty if the phrase names several of the subject, so that none of them holds.
	text     string
	standing standing
	*phrase
}

// scope is the statements that hold for a row, the nearest last.
type scope []statement

func (s statement) line() int { return s.Place.Line }

// subjectWords gives the subject of a form's label.
var subjectWords = map[string]label.Subject{
	"band": label.OfBand, "antenna": label.OfAntenna, "module": label.OfAntenna, "dsi": label.OfDSI,
	"state": label.OfPowerState, "exposure": label.OfExposure,
	"position": label.OfPosition, "surface": label.OfPosition,
	"channel": label.OfChannel, "mass": label.OfMass, "technology": label.OfTechnology, "transmitter": label.OfClass,
}

func (s *sheetReader) statementsOfName() scope {
	if s.sheet.Name == "" {
		return nil
	}
	return s.mentionsIn(&phrase{Entry: segment.Entry{Value: s.sheet.Name}}, s.sheet.Name, inSheetName)
}

// statementsOf reads loose lines, and keeps their phrases to be judged later.
func (s *sheetReader) statementsOf(lines []segment.Line, where standing) (said scope) {
	for _, line := range lines {
		if line.Apart || line.Line != s.lastLoose+1 && !line.Adjoins {
			s.stanza++
		}
		s.lastLoose = line.Line
		if where != inSubHeading && segment.IsSectionHeading(line.Text()) {
			s.sectionLine = line.Line
		}
		var ofLine scope
		entries := segment.Entries(line, s.words)
		inRow := s.isRowOfFigures(entries)
		for _, entry := range entries {
			p := &phrase{Entry: entry, label: s.words.term(entry.Label), inRow: inRow, stanza: s.stanza}
			s.phrases = append(s.phrases, p)
			ofLine = append(ofLine, s.statementsIn(p, where)...)
		}
		said = append(said, ofLine.agreed()...)
		for _, column := range line.Filled() {
			s.page.Set(placeOf(line, column), aside("text with no measurement in it"))
		}
	}
	return said
}

// isLegend reports whether a phrase only explains an abbreviation, as "HS = hotspot" does.
func (s *sheetReader) isLegend(p *phrase) bool {
	const longestAbbreviation = 3
	return len(p.Label) <= longestAbbreviation && strings.Contains(p.Whole, "=") &&
		len(s.words.term(p.Value).Labels) > 0
}

// statementsIn reads one phrase. In a form only a labelled one counts, since loose text may be about anything.
func (s *sheetReader) statementsIn(p *phrase, where standing) scope {
	head := p.label.Head()
	subject, namesLabel := subjectWords[head.Name]
	whole := p.Label + " " + p.Value
	switch {
	case p.Label == "" && (where == inForm || segment.IsProse(p.Value)):
		return nil
	case p.Label == "":
		return s.mentionsIn(p, p.Value, where)
	case namesLabel && !p.label.HasClass(term.Unknown) && !p.label.HasAny("type", "page"):
		return s.labelledBy(p, subject, where)
	case s.isLegend(p):
		return nil
	case head.Class == term.Aside && head.Name != "page" && head.Name != "factor":
		return nil
	case head.Name == "tissue": // "Liquid: head" says nothing of the exposure
		return scope{{text: p.Value, standing: where, phrase: p}}
	}
	var said scope
	if where != inForm || head.Name == "mode" || head.Name == "condition" {
		said = s.mentionsIn(p, whole, where)
	}
	mayBeInput := head.Class == term.ExposureQuantity || head.Class == term.Subject || head.Name == "gain"
	if mayBeInput || p.label.HasClass(term.Role) {
		said = append(said, statement{text: p.Value, standing: where, phrase: p})
	}
	return said
}

// labelledBy reads an entry such as "Band: 7" or "Band: LTE B7, Ant 1".
func (s *sheetReader) labelledBy(p *phrase, subject label.Subject, where standing) scope {
	if numeric.IsAbsent(p.Value) {
		return nil
	}
	text := p.Value
	if label.Named(s.words.term(text).Labels, subject) == nil {
		text = p.Label + " " + text
	}
	said := s.mentionsIn(p, text, where)
	if !slices.ContainsFunc(said, func(st statement) bool { return st.subject == subject }) {
		said = append(said, statement{subject, p.Value, where, p})
	}
	return said
}

// equipmentClass finds the FCC's classes that filings name in a caption, and use as transmitters.
var equipmentClass = regexp.MustCompile(`\b(?:DTS|U-?NII|Bluetooth)\b`)

// mentionsIn finds the labels in a caption. Words such as "high" and "back" count only where it says little else.
func (s *sheetReader) mentionsIn(p *phrase, text string, where standing) (said scope) {
	text = s.mend(p, text)
	t := s.words.term(text)
	for _, m := range t.Labels {
		switch {
		case m.Subject == label.OfFrequency || m.Subject == label.OfDistance:
		case m.Subject == label.OfPosition && t.HasClass(term.Unknown):
		case m.Subject == label.OfChannel && !t.Blank() && len(label.Words(m.Text)) == 1:
		default:
			said = append(said, statement{m.Subject, m.Text, where, p})
		}
	}
	for _, w := range t.Words {
		if w.Class == term.Mass {
			said = append(said, statement{label.OfMass, w.Name, where, p})
		}
	}
	class := equipmentClass.FindString(text)
	if class != "" && !namesOtherRadio(t.Labels, class) {
		said = append(said, statement{label.OfClass, class, where, p})
	}
	if where == inSheetName {
		return said.agreed()
	}
	return said
}

// namesOtherRadio reports whether a caption is of more than one class, as "WLAN / Bluetooth" is.
func namesOtherRadio(labels []label.Mention, class string) bool {
	return slices.ContainsFunc(labels, func(m label.Mention) bool {
		isRadio := m.Subject == label.OfBand || m.Subject == label.OfTechnology
		return isRadio && label.ParseBand(m.Text).Technology != label.ParseBand(class).Technology
	})
}

// The answers on a caption that seems misspelt.
const (
	asMended  = "misspelt"
	asWritten = "as written"
)

// mend reads "Hotspt" as "Hotspot", unless the user has said not to. Until then, a table that rests on it is asked
// about.
func (s *sheetReader) mend(p *phrase, text string) string {
	if len(text) > term.LongestHeader {
		return text
	}
	mended := label.Respell(text, func(word string) bool {
		return s.words.term(word).HasClass(term.Unknown) || s.words.term(word).Misspelt
	})
	if mended == text {
		return text
	}
	switch told, _ := s.told.Answer("caption", table.Seen(text)); {
	case table.SameText(told.Answer, asWritten):
		return text
	case !table.SameText(told.Answer, asMended):
		p.mended, p.written = mended, text
	}
	return mended
}

// askAboutMended asks whether a caption means what it was taken for.
func (b *binding) askAboutMended(p *phrase) {
	q := result.Question{
		Source: b.at(p.Place.Line),
		Topic:  "caption",
		Seen:   table.Seen(p.written),
		Text:   fmt.Sprintf("Is %.80q misspelt?", p.written),
		Choices: []result.Choice{
			{Answer: asMended, Title: "Yes: " + p.mended},
			{Answer: asWritten, Title: "No, it names something else"},
		},
	}
	b.ask(q, []sheet.Place{p.Place})
	b.leaveUnplaced("the caption at "+q.String()+" is in question", nil)
}

// agreed empties the statements of one line that name different things of one subject.
func (s scope) agreed() scope {
	var mentions []label.Mention
	for _, st := range s {
		mentions = append(mentions, label.Mention{Subject: st.subject, Text: st.text})
	}
	for i, st := range s {
		named := label.Named(mentions, st.subject)
		switch {
		case st.subject == "" || len(named) < 2:
		case st.subject == label.OfExposure:
			s[i].text = jointExposure(named)
		case st.subject == label.OfDSI:
			s[i].text = joinList(named)
		default:
			s[i].text = ""
		}
	}
	return s
}

// jointExposure reads "Body (hotspot)" as hotspot, and "Body-worn and hotspot" as both, since the same tests serve
// those two. Any other two conditions are in different rows, and give nothing.
func jointExposure(named []string) string {
	var names []string
	for _, text := range named {
		name, _ := label.Exposure(text)
		if name != "body" {
			names = append(names, name)
		}
	}
	if slices.Contains(names, "head") || slices.Contains(names, "extremity") {
		return ""
	}
	return joinList(names)
}

func joinList(names []string) (list string) {
	for i, name := range names {
		if i > 0 {
			list += table.ListSeparator
		}
		list += name
	}
	return list
}

// replaces reports whether a statement says anew what another said.
func (s statement) replaces(old statement) bool {
	if s.subject != "" || old.subject != "" {
		return s.subject == old.subject
	}
	return slices.Equal(s.label.Words, old.label.Words)
}

// namesRadio reports whether a statement says what transmits. "Bluetooth" follows "WLAN", though only one is a band.
func (s statement) namesRadio() bool {
	return s.subject == label.OfBand || s.subject == label.OfTechnology || s.subject == label.OfClass
}

// with gives the scope after further statements, as in an outline: a new "LTE B7" ends the old band, and with it
// what was said under that band.
func (s scope) with(said scope) scope {
	if len(said) == 0 {
		return s
	}
	kept := slices.Clone(s)
	for _, next := range said {
		isReplaced := func(old statement) bool { return old.standing != inSheetName && next.replaces(old) }
		i := slices.IndexFunc(kept, isReplaced)
		if i < 0 {
			continue
		}
		ended := kept[i]
		kept = slices.DeleteFunc(kept, func(old statement) bool { return old.endsWith(ended, next) })
	}
	return append(kept, said...)
}

// endsWith reports whether a statement ends when another is replaced by next.
func (s statement) endsWith(ended, next statement) bool {
	switch {
	case s.standing == inSheetName:
		return false
	case next.replaces(s):
		return true
	case ended.subject == "":
		return false
	case s.subject == "": // a power or a duty cycle is of its band
		isOfBand := ended.subject == label.OfBand && (s.stanza == ended.stanza || s.line() >= ended.line())
		return isOfBand || s.standing == inSubHeading && s.line() >= ended.line()
	case ended.subject == label.OfBand && ended.Label != "" && s.stanza == ended.stanza: // a form is replaced whole
		return true
	}
	return s.standing == inSubHeading && s.line() > ended.line()
}

// forNextTable gives what still holds for a table with these captions. A caption belongs to one table, unless the
// next only replaces a line under it, as "Body" does in "LTE B7, Head … Body". The numbered heading on
// sectionLine holds for all the tables of its section.
func (s scope) forNextTable(captions scope, sectionLine int) scope {
	replacedLine := 0
	for _, old := range s {
		isReplaced := slices.ContainsFunc(captions, func(next statement) bool {
			return next.replaces(old) || next.namesRadio() && old.namesRadio()
		})
		if old.standing == inCaption && isReplaced && (replacedLine == 0 || old.line() < replacedLine) {
			replacedLine = old.line()
		}
	}
	newBand := slices.ContainsFunc(captions, func(next statement) bool { return next.subject == label.OfBand })
	kept := slices.DeleteFunc(slices.Clone(s), func(old statement) bool {
		switch {
		case old.standing != inCaption:
			return false
		case old.line() == sectionLine && (replacedLine == 0 || sectionLine < replacedLine):
			return false
		case old.Label != "" && !newBand:
			return old.subject == label.OfExposure || old.subject == label.OfMass || old.subject == label.OfDSI
		}
		return old.line() >= replacedLine
	})
	return kept.with(captions)
}

// given is what a scope says of a column.
type given struct {
	text  string
	style numeric.Style
	from  *phrase
}

// of finds what the scope says of a column. Its text is empty if it says nothing.
func (s scope) of(k *kind, c *column) given {
	if k.Literal {
		return given{}
	}
	for _, st := range slices.Backward(s) {
		if st.subject != "" && st.subject == c.Subject {
			return given{text: c.fromTitle(st), from: st.phrase}
		}
		if st.subject != "" || c.Type.Numeric() && !c.Steady {
			continue
		}
		_, named := c.named(st.label, c.aliases)
		if named {
			style := numeric.Style{Base: c.Unit, Header: st.label.Unit, Crest: st.label.Has("crest")}
			return given{st.text, style, st.phrase}
		}
	}
	return given{}
}

// fromTitle gives what a column takes of a statement. A label that was found in free text must be one of its own.
func (c *column) fromTitle(st statement) string {
	text := st.text
	if c.FromTitle != nil && (st.Label == "" || c.FromTitle(text) != "") {
		text = c.FromTitle(text)
	}
	if c.Clean == nil || text == "" || st.Label != "" && subjectWords[st.label.Head().Name] == c.Subject && c.Groups {
		return text
	}
	_, err := c.Clean(text)
	if err != nil {
		return ""
	}
	return text
}

// technology gives the technology that the scope names, or nothing.
func (s scope) technology() string {
	for _, st := range slices.Backward(s) {
		if st.subject == label.OfTechnology || st.subject == label.OfBand {
			return label.Technology(st.text)
		}
	}
	return ""
}
