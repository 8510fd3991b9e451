package bind

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/plimit/plimit/core/input/internal/tally"
	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/input/term"
)

// Labs mark a repeated measurement in words: "Original" and "1st Repeated", or "1st" and "2nd". They do so in a column
// of their own, or in the headers of SARs side by side.

var repeatWords = regexp.MustCompile(`(?i)\b(?:(original|initial)|(1st|2nd|3rd|4th|first|second|third|fourth)` +
	`( ?-?re(?:peat|test)(?:ed)?)?|(re(?:peat|test)(?:ed)?)(?: ?#? ?([123])(?: ?$| ?[^\dg ]))?)(?:\b|$)`)

var ordinals = strings.Fields("1st 2nd 3rd 4th first second third fourth")

// repeatMark is what such words say.
type repeatMark struct {
	number int
	// isBare is set for "1st", which may count the original or only the repeats.
	isBare bool
}

func repeatMarkIn(text string) (repeatMark, bool) {
	m := repeatWords.FindStringSubmatch(strings.ToLower(text))
	switch {
	case m == nil:
		return repeatMark{}, false
	case m[1] != "":
		return repeatMark{}, true
	case m[2] != "":
		number := slices.Index(ordinals, m[2])%(len(ordinals)/2) + 1
		return repeatMark{number, !strings.Contains(strings.ToLower(text), "repeat") && m[3] == ""}, true
	}
	number, _ := strconv.Atoi(m[5])
	return repeatMark{number: max(1, number)}, true
}

// repeat is 0 for the original. Unless the original is known by something else, "1st" is it.
func (r repeatMark) repeat(hasOriginal bool) string {
	if r.isBare && !hasOriginal {
		return strconv.Itoa(r.number - 1)
	}
	return strconv.Itoa(r.number)
}

func (b *binding) readRepeats(fields []*field) {
	for _, f := range fields {
		b.readRepeatCells(f)
	}
	b.readRepeatHeaders(fields)
}

// readRepeatCells takes a field for the number of the repeat, if its cells say nothing else.
func (b *binding) readRepeatCells(f *field) {
	t := f.term()
	mayCount := slices.Contains([]string{"", "item", "note"}, t.Head().Name) && !t.HasClass(term.Unknown)
	if !mayCount || b.grid.IsLiteral || f.ignored() || f.figures > 0 || f.filled == 0 {
		return
	}
	hasOriginal := t.Has("repeat") && f.filled < b.dataRows
	for _, text := range f.sample {
		mark, found := repeatMarkIn(text)
		rest := b.words.term(repeatWords.ReplaceAllString(text, " ")).Without("measured").Without("sar")
		if !found || !rest.Blank() || len(rest.Labels) > 0 {
			return
		}
		hasOriginal = hasOriginal || mark.number == 0
	}
	meanings := map[string]string{}
	for _, text := range f.sample {
		mark, _ := repeatMarkIn(text)
		meanings[text] = mark.repeat(hasOriginal)
	}
	*f = field{index: f.index, path: f.path, header: f.header, told: f.told, meanings: meanings}
	f.readings = []reading{{Term: b.words.term(table.Repeat.Name)}}
	b.survey(f)
}

// markedSAR is a field of SARs, with its header's word on repeats apart from the rest.
type markedSAR struct {
	*field
	repeatMark
	bare term.Term
}

func (s markedSAR) isMeasured() bool { return !s.bare.Has("reported") }

// markedSARs gives the fields whose headers name a SAR and perhaps a repeat, and nothing else.
func (b *binding) markedSARs(fields []*field) (sars []markedSAR) {
	plain := term.Compile("sar [measured reported 1g 10g max zoom]", b.words.term)
	for _, f := range fields {
		mark, isMarked := repeatMarkIn(f.header)
		s := markedSAR{f, repeatMark{}, f.term()}
		if isMarked && f.told == nil {
			s.repeatMark, s.bare = mark, b.without(f, repeatWords)
		}
		if isMarked && f.decimals && s.bare.Head().Name == "" {
			s.bare = s.bare.Under(b.words.term("sar"))
		}
		if plain.Matches(s.bare) && (f.figures > 0 || f.filled == 0) {
			sars = append(sars, s)
		}
	}
	return sars
}

// readRepeatHeaders makes a lane of each repeated SAR that stands beside its original.
func (b *binding) readRepeatHeaders(fields []*field) {
	sars := b.markedSARs(fields)
	original := slices.IndexFunc(sars, func(s markedSAR) bool { return s.isMeasured() && s.number == 0 })
	repeats := tally.Count(sars, func(s markedSAR) bool { return s.isMeasured() && s.number > 0 })
	if repeats == 0 || repeats == 1 && original < 0 {
		return
	}
	for _, s := range sars {
		t := s.bare
		if original >= 0 && s.isMeasured() && !t.HasClass(term.Mass) {
			t = sars[original].bare.Without("max")
			t.Unit = cmp.Or(s.bare.Unit, t.Unit)
		}
		repeat := label.Mention{Subject: label.OfRepeat, Text: s.repeat(original >= 0)}
		t.Labels = append(slices.Clip(s.bare.Labels), repeat)
		s.readings = []reading{{Term: t}}
	}
}
