// Package pdfpage is what one page of a PDF draws: characters, shapes and pictures, each with its place.
package pdfpage

// Rect is in points from the top left corner of the page as it is shown: cropped, and turned by its /Rotate.
type Rect struct{ Left, Top, Right, Bottom float32 }

// Colour is red, green, blue and opacity, each from 0 to 255.
type Colour struct{ R, G, B, A uint8 }

// Glyph is one character that the file holds. Spaces and line breaks that PDFium makes up are left out.
type Glyph struct {
	// Rune is U+FFFD if the font does not say which character it is.
	Rune rune
	// Rect is the character's advance by its font's height, so that neighbours in a word touch.
	Rect
	// OriginX and OriginY are the start of its baseline.
	OriginX, OriginY float32
	// SizePt is the size of its font as it is shown.
	SizePt float32
	// TurnDeg is the direction of writing as it is shown, clockwise from 0 up to 360: 270 reads upward.
	TurnDeg float32
	Fill    Colour
	// Unseen is set when the character is not painted, or is clipped away.
	Unseen bool
	// Order counts the objects of the page as they are painted. Later ones cover earlier ones.
	Order int32
}

// Shape is a filled rectangle, or a stroked line along an axis, with the width of its stroke.
type Shape struct {
	Rect
	Colour Colour
	Order  int32
}

// Picture is an image, or a filled or stroked path that is no Shape, by its bounds.
type Picture struct {
	Rect
	IsImage bool
	// IsOpaque is set for an image that is known to hide the text which was painted before it.
	IsOpaque bool
	Order    int32
}

// Page is all that one page draws, with the contents of its forms.
type Page struct {
	WidthPt, HeightPt float32
	Glyphs            []Glyph
	Shapes            []Shape
	Pictures          []Picture
	// IsDamaged is set for a page that could not be loaded, and so is empty.
	IsDamaged bool
}
