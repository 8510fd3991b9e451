package pdfium

import (
	"math"
	"unicode"
	"unicode/utf16"

	"github.com/plimit/plimit/core/input/pdfpage"
)

// The text rendering modes that do not fill (ISO 32000-1, table 106).
const (
	modeStroke     = 1
	modeInvisible  = 3
	modeStrokeClip = 5
	modeClip       = 7
)

const (
	// lineEndHyphen is what PDFium gives for a hyphen that ends a line.
	lineEndHyphen = 2
	// middleEm is the height of the middle of a digit above its baseline.
	middleEm    = 0.35
	fullTurnDeg = 360
)

// run is what the characters of one text object share.
type run struct {
	sizePt, turnDeg float32
	// up is the unit vector from the baseline toward the tops of the letters.
	up        point
	fill      pdfpage.Colour
	isPainted bool
	clip      pdfpage.Rect
	order     int32
}

func (r *pageReader) addRun(object uint32, in *holder, visible clip) {
	mode := r.call(TextObjGetRenderMode, object)
	paint := ObjGetFillColor
	if mode == modeStroke || mode == modeStrokeClip {
		paint = ObjGetStrokeColor
	}
	t := run{fill: in.faded(r.colour(paint, object)), clip: visible.Rect, order: r.order}
	size := r.number(TextObjGetFontSize, object)
	toPage := r.matrixOf(object).then(&in.toPage)
	t.orient(point{size * toPage.a, size * toPage.b}, point{size * toPage.c, size * toPage.d})
	t.isPainted = mode != modeInvisible && mode != modeClip && t.fill.A > 0 && t.sizePt > 0
	r.runOf[object] = len(r.runs)
	r.runs = append(r.runs, t)
}

// orient takes the sides of the font's em square as they are shown. The size is its height across the baseline, so
// that slanted and narrowed letters keep theirs.
func (t *run) orient(along, upward point) {
	width := length(along.x, along.y)
	if !(width > 0) {
		return
	}
	t.up = point{along.y / width, -along.x / width}
	t.sizePt = dot(upward.x, t.up.x, upward.y, t.up.y)
	if t.sizePt < 0 { // mirrored
		t.sizePt = -t.sizePt
		t.up = point{-t.up.x, -t.up.y}
	}
	if along.y != 0 || along.x < 0 {
		const perDeg = 100 // to a hundredth, so that a right angle is exact
		deg := math.Round(math.Atan2(float64(along.y), float64(along.x))*180/math.Pi*perDeg) / perDeg
		t.turnDeg = float32(math.Mod(deg+fullTurnDeg, fullTurnDeg))
	}
}

// shows reports whether a character is painted, with its middle inside the clip. The middle of its box would not do,
// since a font for formulas is several lines high.
func (t *run) shows(box pdfpage.Rect, origin point) bool {
	centre := point{(box.Left + box.Right) / 2, (box.Top + box.Bottom) / 2}
	rise := float32(middleEm*t.sizePt) - dot(centre.x-origin.x, t.up.x, centre.y-origin.y, t.up.y)
	return t.isPainted && holds(t.clip, point{centre.x + float32(rise*t.up.x), centre.y + float32(rise*t.up.y)})
}

// addGlyphs adds the characters of the runs. PDFium gives their places in the page's own space, also within forms.
func (r *pageReader) addGlyphs(page uint32, toPage *matrix) error {
	text := r.call(TextLoadPage, page)
	defer r.call(TextClosePage, text)
	for i := range r.count(TextCountChars, text) {
		r.addGlyph(text, i, toPage)
		if len(r.page.Glyphs) > MaxPageCharacters {
			return errManyCharacters
		}
	}
	return nil
}

func (r *pageReader) addGlyph(text, index uint32, toPage *matrix) {
	letter := rune(r.call(TextGetUnicode, text, index))
	switch {
	case letter <= ' ' && r.call(TextIsGenerated, text, index) == 1:
		return
	case r.call(TextHasUnicodeMapError, text, index) == 1: // the letter is only the font's own code for it
		letter = unicode.ReplacementChar
	case letter == lineEndHyphen:
		letter = '-'
	case r.completesPair(letter):
		return
	}
	t := r.runAt(r.call(TextGetObject, text, index))
	if t == nil {
		return
	}
	r.call(TextGetLooseCharBox, text, index, r.out(0))
	r.call(TextGetCharOrigin, text, index, r.out(4), r.out(6))
	r.fetch()
	box := toPage.bounds(r.diagonal())
	origin := toPage.apply(point{r.double(4), r.double(6)})
	if !exists(box) {
		return
	}
	r.page.Glyphs = append(r.page.Glyphs, pdfpage.Glyph{
		Rune: letter, Rect: box, OriginX: origin.x, OriginY: origin.y,
		SizePt: t.sizePt, TurnDeg: t.turnDeg, Fill: t.fill, Unseen: !t.shows(box, origin), Order: t.order,
	})
}

// runAt gives the run of a text object, or nil. Neighbouring characters mostly share one.
func (r *pageReader) runAt(object uint32) *run {
	if object != r.lastObject {
		r.lastObject, r.lastRun = object, nil
		i, isKnown := r.runOf[object]
		if isKnown {
			r.lastRun = &r.runs[i]
		}
	}
	return r.lastRun
}

// completesPair joins the second half of a UTF-16 pair to the first. The letters of formulas come so.
func (r *pageReader) completesPair(second rune) bool {
	if !utf16.IsSurrogate(second) || len(r.page.Glyphs) == 0 {
		return false
	}
	last := &r.page.Glyphs[len(r.page.Glyphs)-1]
	whole := utf16.DecodeRune(last.Rune, second)
	if whole == unicode.ReplacementChar {
		return false
	}
	last.Rune = whole
	return true
}
