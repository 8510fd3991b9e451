package pdfgrid

import (
	"slices"
	"unicode/utf8"

	"github.com/plimit/plimit/core/input/internal/caption"
	"github.com/plimit/plimit/core/input/pdfpage"
)

const (
	// minScanShare is the least of a page that images cover if it is a scan. One may be shrunk between running heads.
	minScanShare = 0.35
	// minPictureShare is the least that could show a table, and more than the logos of a running head.
	minPictureShare = 0.08
	// maxStampLetters is the most text that a scan shows: a page number, or a stamp.
	maxStampLetters = 12
	// minLayerLetters is the least unseen text that tells of a scan with recognised text behind it.
	minLayerLetters = 40
	// minOutlines is the fewest small paths that tell of text drawn as shapes. maxOutlinePt is their height.
	minOutlines, maxOutlinePt = 150, 14
	// minUnmapped is the fewest unknown characters that are more than bullets and ticks.
	minUnmapped = 20
	// A picture of a table is at least minTableShare of the page's width, and within maxCaptionGapPt of its caption.
	minTableShare, maxCaptionGapPt = 0.3, 30
)

// ink is what tells whether a page holds more than its text.
type ink struct {
	imageShare                 float32
	unseen, unmapped, outlines int
	// wideImages are those that could show a table.
	wideImages []box
}

func inkOf(drawn *pdfpage.Page, bounds box) ink {
	var found ink
	for _, picture := range drawn.Pictures {
		b, ok := boxOf(picture.Rect)
		switch {
		case !ok:
		case picture.IsImage:
			found.imageShare += max(0, b.x.overlap(bounds.x)) * max(0, b.y.overlap(bounds.y)) / bounds.area()
			if b.x.length() >= minTableShare*bounds.x.length() && !isThin(b) && len(found.wideImages) < maxPerTile {
				found.wideImages = append(found.wideImages, b)
			}
		case b.y.length() <= maxOutlinePt && b.y.length() > minSizePt:
			found.outlines++
		}
	}
	return found
}

// unread says why a page, without its running heads, may hold a table that gave no text. A photo or a plot with a
// caption says what it is, and so raises nothing.
func (l *leaf) unread() string {
	letters := 0
	for _, b := range l.blocks {
		for _, c := range b.cells {
			letters += utf8.RuneCountInString(c.text)
		}
	}
	isMostlyImage := l.ink.imageShare >= minScanShare
	switch {
	case isMostlyImage && l.ink.unseen >= max(minLayerLetters, letters):
		return "it is a scan"
	case l.ink.imageShare >= minPictureShare && letters <= maxStampLetters:
		return "it is a scan, or a picture with no text"
	case l.ink.unmapped >= minUnmapped:
		return "its font does not say which characters it draws"
	case l.ink.outlines >= minOutlines && letters <= maxStampLetters:
		return "its text is drawn as shapes"
	case l.hasPicturedTable():
		return "a table on it is a picture"
	}
	return ""
}

// hasPicturedTable reports whether an image, and no text, follows the caption of a table.
func (l *leaf) hasPicturedTable() bool {
	for i, b := range l.blocks {
		if len(l.ink.wideImages) == 0 || b.style != prose || !caption.IsOfTable(b.cells[0].text) {
			continue
		}
		bottom := b.rows[0].hi
		followsTable := i > 0 && l.blocks[i-1].style != prose && b.rows[0].lo-l.blocks[i-1].box().y.hi < maxCaptionGapPt
		isBelow := func(image box) bool {
			isBare := i+1 == len(l.blocks) || l.blocks[i+1].rows[0].lo > image.y.middle()
			return abs(image.y.lo-bottom) < maxCaptionGapPt && isBare
		}
		if !followsTable && slices.ContainsFunc(l.ink.wideImages, isBelow) {
			return true
		}
	}
	return false
}
