package bind

import (
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/term"
	"github.com/plimit/plimit/core/input/unpivot"
)

// A lab names its test positions freely: "Laptop bottom", "Tablet mode > Back", "Back, with strap". Under a title that
// names a SAR, such words say where it was measured. Reading the column adds tests, so it cannot raise a limit.

// readFreePositions reads the columns whose last titles are a position in words that are not all known.
func (b *binding) readFreePositions(fields []*field) {
	for _, f := range fields {
		own := f.term()
		isPlain := !own.HasClass(term.Unknown) && !own.HasAny("mode", "accessory", "side")
		if f.told != nil || f.why != "" || own.Has(addendWord) || f.half > 0 || isPlain || !f.holdsDecimals() {
			continue
		}
		titles, place := b.cutPlace(f.path)
		quantity := b.stack(titles, true)
		if len(place) == 0 || !b.namesSAR(quantity) || !b.isPosition(titles, place, fields) {
			continue
		}
		quantity.Labels = slices.Concat(quantity.Labels, b.labelsOfPlace(place))
		f.readings = []reading{{Term: quantity}}
	}
}

// cutPlace parts a header into its titles, and the last cells that name no quantity.
func (b *binding) cutPlace(path unpivot.Path) (titles, place unpivot.Path) {
	cut := len(path)
	for cut > 0 && b.mayNamePlace(path[cut-1].Text) {
		cut--
	}
	return path[:cut], path[cut:]
}

func (b *binding) mayNamePlace(text string) bool {
	t := b.words.term(text)
	ofPlace := []string{"mode", "accessory", "side", "position", "including", "surface"}
	return t.Unit.Name == "" && !slices.ContainsFunc(t.Words, func(w term.Word) bool {
		if w.Class == term.Unknown {
			return isMisspeltPosition(w.Name)
		}
		return w.Class != term.Filler && !slices.Contains(ofPlace, w.Name)
	})
}

// isMisspeltPosition reports whether a word is one slip from a position, and would open a group of its own in a sum.
func isMisspeltPosition(word string) bool {
	known := append(label.Surfaces(), "rear", "cheek", "touch", "tilt")
	return slices.ContainsFunc(known, func(position string) bool { return label.Near(word, position, 1) })
}

// namesSAR reports whether titles name a SAR or, if they name nothing, the caption does.
func (b *binding) namesSAR(titles term.Term) bool {
	if titles.Blank() {
		return b.captionTerm().Head().Name == "sar"
	}
	return titles.Head().Name == "sar"
}

// isPosition reports whether cells name a position, or stand among positions under one merged title.
func (b *binding) isPosition(titles, place unpivot.Path, fields []*field) bool {
	if b.namesPosition(place) {
		return true
	}
	isGuessed := slices.ContainsFunc(titles, func(level unpivot.Level) bool { return level.Guessed })
	return len(titles) > 0 && !isGuessed && b.sheet.KnowsSpans && slices.ContainsFunc(fields, func(other *field) bool {
		otherTitles, otherPlace := b.cutPlace(other.path)
		return slices.Equal(titles, otherTitles) && b.namesPosition(otherPlace)
	})
}

func (b *binding) namesPosition(place unpivot.Path) bool {
	return slices.ContainsFunc(place, func(level unpivot.Level) bool {
		return label.Named(b.words.term(level.Text).Labels, label.OfPosition) != nil
	})
}

// labelsOfPlace gives the labels in the cells, with a position that keeps their other words.
func (b *binding) labelsOfPlace(place unpivot.Path) (labels []label.Mention) {
	var position []string
	for _, level := range place {
		t := b.words.term(level.Text)
		if !t.Blank() || b.namesPosition(unpivot.Path{level}) {
			position = append(position, level.Text)
		}
		labels = append(labels, t.Labels...)
	}
	labels = slices.DeleteFunc(labels, func(m label.Mention) bool { return m.Subject == label.OfPosition })
	return append(labels, label.Mention{Subject: label.OfPosition, Text: strings.Join(position, " ")})
}
