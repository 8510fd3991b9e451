package bind

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/term"
)

// addendWord is in the plain name of each column of a table of numbered sums. No other kind knows it.
const addendWord = "addend"

// ofQuantity matches the words of a numbered column's header that say what it holds, and not whose it is.
var ofQuantity = regexp.MustCompile(`(?i)[(\[]?\b(?:10? ?-?g|W/kg|mW/g|W/m[2²]|mW/cm[2²]|SAR(?:10?g)?|(?:ps)?PD|` +
	`power density|reported|scaled|stand-? ?alone|max(?:imum|\.)?|highest|estimated)(?:[)\]]|\b|$)|[()\[\]]`)

// readNumberedColumns reads a table in which headers such as "1+3" add its numbered columns. Each of those is a lane.
func (b *binding) readNumberedColumns(fields []*field) {
	var sums []*field
	var ofSums term.Term
	for _, f := range fields {
		if b.numberOf(f) != "" && 2*f.figures < f.filled {
			return // the numbers have slid over a column of labels
		}
		if label.Addends(f.header) != nil && b.numberOf(f) == "" {
			sums = append(sums, f)
			ofSums.Words = append(ofSums.Words, f.term().Words...)
			ofSums.Unit = cmp.Or(ofSums.Unit, f.term().Unit)
		}
	}
	if sums == nil {
		return
	}
	addends := 0
	for _, f := range fields {
		if f.told == nil && !slices.Contains(sums, f) && b.readAddend(f, ofSums) {
			addends++
		}
	}
	for _, f := range sums {
		if addends > 0 && !f.ignored() {
			f.readings, f.why = nil, "a printed sum, which Plimit works out itself"
		}
	}
}

// numberOf gives the number that a field's own header gives it, or nothing.
func (b *binding) numberOf(f *field) string {
	for _, level := range f.path {
		number, _ := label.CutColumnNumber(level.Text)
		if number != "" && !level.Guessed {
			return number
		}
	}
	return ""
}

// readAddend reads a numbered column, if it is known to hold a reported SAR or a PD. What its own header does not say,
// those of the sums may, or else the caption.
func (b *binding) readAddend(f *field, ofSums term.Term) bool {
	number := b.numberOf(f)
	var names []string
	var own term.Term
	for _, level := range f.path {
		_, text := label.CutColumnNumber(level.Text)
		t := b.words.term(text)
		own.Words, own.Unit = append(own.Words, t.Words...), cmp.Or(t.Unit, own.Unit)
		name := strings.Join(strings.Fields(ofQuantity.ReplaceAllString(text, " ")), " ")
		if name != "" && !level.Guessed {
			names = append(names, name)
		}
	}
	if number == "" || own.Has("measured") && !own.Has("reported") {
		return false
	}
	sources := []term.Term{own, ofSums, b.captionTerm()}
	i := slices.IndexFunc(sources, func(t term.Term) bool {
		return t.HasAny("sar", "pd", "ratio", "ter") || t.HasClass(term.Mass) || t.Unit.Base != ""
	})
	if i < 0 || sources[i].HasAny("ratio", "ter") && (i == 0 || sources[i].Unit.Base == "") {
		return false
	}
	name, unit := addendColumn(sources[i:])
	if name == "" {
		return false
	}
	t := b.words.term(name)
	t.Unit = unit
	t.Labels = []label.Mention{
		{Subject: label.OfNumber, Text: number},
		{Subject: label.OfClass, Text: cmp.Or(strings.Join(names, " "), "column "+number)},
	}
	f.readings = []reading{{Term: t}}
	return true
}

// addendColumn gives the plain name and the unit of a numbered column. The first term names its quantity.
func addendColumn(terms []term.Term) (name string, unit numeric.Unit) {
	first := terms[0]
	switch {
	case first.Unit.Base == numeric.WPerM2:
		return addendWord + " pd", first.Unit
	case first.Has("pd") || first.Unit.Base != "" && first.Unit.Base != numeric.WPerKg:
		return "", unit
	}
	for _, t := range terms {
		if t.Has("1g") {
			return addendWord + " sar 1g", first.Unit
		}
		if t.Has("10g") {
			return addendWord + " sar 10g", first.Unit
		}
	}
	return addendWord + " sar 1g", first.Unit // the lower limit
}
