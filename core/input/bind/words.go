package bind

import (
	"slices"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/term"
)

// words answers the segmenter, and keeps the terms of the file being read.
type words struct {
	reader *Reader
	terms  term.Cache
	// ownWords are those that only some kind knows.
	ownWords map[string]bool
}

func newWords(r *Reader) *words {
	return &words{reader: r, terms: term.Cache{}, ownWords: map[string]bool{}}
}

func (w *words) forget() { clear(w.terms) }

func (w *words) term(text string) term.Term { return w.terms.Parse(text) }

func (w *words) patterns(texts []string) (compiled []term.Pattern) {
	for _, text := range texts {
		compiled = append(compiled, term.Compile(text, w.term))
	}
	return compiled
}

// IsTitle reports whether a cell reads as the title of a column: by the lexicon, or by the words of some kind's own.
func (w *words) IsTitle(text string) bool {
	if w.ownWords[label.Key(text)] {
		return true
	}
	if !term.HasKnownWord(text) {
		return false
	}
	t := w.term(text)
	isOther := func(word term.Word) bool { return !w.ownWords[word.Name] }
	isOwn := len(t.Words) > 0 && !slices.ContainsFunc(t.Words, isOther)
	return t.IsTitle() || isOwn && len(t.Labels) == 0
}

// learn takes a column's plain name, and the words of its patterns that the lexicon lacks, for titles.
func (w *words) learn(c *column) {
	w.ownWords[c.key] = true
	for _, pattern := range c.aliases {
		for _, word := range pattern.Required() {
			if word.Class == term.Unknown && len(word.Name) > 1 && !numeric.HasDigit(word.Name) {
				w.ownWords[word.Name] = true
			}
		}
	}
}

// NamesCondition reports whether a title names a thing, and is no mere "Max" or "Total".
func (w *words) NamesCondition(text string) bool {
	if !w.IsTitle(text) {
		return false
	}
	t := w.term(text)
	return len(t.Labels) == 0 && (t.Head().Name != "" || t.Has("tuneup"))
}

// HeadsRemarks reports whether a title is that of a column of remarks.
func (w *words) HeadsRemarks(text string) bool {
	return text != "" && w.term(text).Head().Name == "note"
}

// IsLabel reports whether a cell is nothing but labels.
func (w *words) IsLabel(text string) bool {
	t := w.term(text)
	return len(t.Labels) > 0 && t.Blank()
}

// surfacesOfHeader is how many surfaces in a row can only be a header.
const surfacesOfHeader = 3

// Completes reports whether cells name every required column of some kind.
func (w *words) Completes(cells []string) bool {
	titles, surfaces := 0, 0
	for _, text := range cells {
		_, isSurface := label.Surface(text)
		if isSurface {
			surfaces++
		} else if w.IsTitle(text) {
			titles++
		}
	}
	if surfaces >= surfacesOfHeader && surfaces+titles == len(cells) {
		return true
	}
	const fewestTitles = 2 // one alone may be a caption or the label of a form
	if titles < min(fewestTitles, len(cells)) {
		return false
	}
	fields := w.fieldsOf(cells)
	return slices.ContainsFunc(w.reader.kinds, func(k *kind) bool { return k.completedBy(fields) })
}

func (w *words) fieldsOf(headers []string) []*field {
	fields := make([]*field, len(headers))
	for i, text := range headers {
		fields[i] = &field{index: i, header: text, readings: []reading{{Term: w.term(text)}}}
	}
	return fields
}

// FillsForm reports whether labels name all that one row needs, of a kind that may be given as a form.
func (w *words) FillsForm(labels []string) bool {
	fields := w.fieldsOf(labels)
	return slices.ContainsFunc(w.reader.kinds, func(k *kind) bool { return k.Form && k.completedBy(fields) })
}

// HeadsLiteral reports whether cells hold the plain names of all that a literal kind needs.
func (w *words) HeadsLiteral(cells []string) bool {
	return slices.ContainsFunc(w.reader.kinds, func(k *kind) bool { return k.Literal && k.namedBy(cells) })
}
