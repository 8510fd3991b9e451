// Package pdfgrid turns the characters and rules of a PDF's pages into one sheet: tables with their merged cells, and
// the prose between them.
//
// Each page is read alone: what it shows (letters.go), its rules (edges.go), the cells that they enclose (lattice.go,
// ruled.go), and the lines outside them, some of which align as tables (aligned.go). The pages together then tell what
// is a running head (running.go), and which tables run on (runon.go).
//
// Every tolerance is ours, from how word processors and browsers set text. One in em is a share of the font's size.
package pdfgrid

import (
	"cmp"
	"slices"

	"github.com/plimit/plimit/core/input/pdfpage"
	"github.com/plimit/plimit/core/input/sheet"
)

// Reader takes a document's pages in order.
type Reader struct {
	file   string
	leaves []leaf
	cells  int
	page   page
}

// leaf is what is kept of a page.
type leaf struct {
	bounds box
	// blocks are in reading order.
	blocks []*block
	ink    ink
	// orphan is the last lines of prose as the header of a table, which they are if the next page continues it.
	orphan *block
}

// page is the page that is being read. Its slices serve each page in turn.
type page struct {
	bounds box
	paint  paint
	ink    ink
	// letters are those that the page shows, in the order of the file.
	letters []letter
	// bodyPt is the size of most of them.
	bodyPt float32
	// writesSpaces is set where the file holds the spaces between words, and not only gaps.
	writesSpaces bool
	// formulas are the texts of the letters that stand for a fraction or a root.
	formulas []string
	// across and down are the horizontal and the vertical edges.
	across, down []edge
	// openColumns are those of the unruled tables at the end of the page before. One may be its running foot.
	openColumns [][]extent
	orphan      *block

	atlas atlas
	text  []byte
}

// NewReader starts a document.
func NewReader(file string) *Reader { return &Reader{file: file} }

// Add takes the next page, and keeps none of its slices, so that the caller may fill them again.
func (r *Reader) Add(drawn *pdfpage.Page) {
	if r.cells > sheet.MaxCells {
		return
	}
	blocks := r.page.read(drawn)
	for _, b := range blocks {
		r.cells += len(b.rows) * len(b.columns)
	}
	r.leaves = append(r.leaves, leaf{bounds: r.page.bounds, blocks: blocks, ink: r.page.ink, orphan: r.page.orphan})
}

// Sheet ends the document. It fails beyond the limits of a sheet.
func (r *Reader) Sheet() (sheet.Sheet, error) {
	if r.cells > sheet.MaxCells {
		return sheet.Sheet{}, errTooLarge
	}
	dropRunning(r.leaves)
	return write(r.file, r.leaves)
}

func (p *page) read(drawn *pdfpage.Page) []*block {
	p.bounds, p.orphan = box{}, nil
	if isSound(drawn.WidthPt) && isSound(drawn.HeightPt) {
		p.bounds = box{x: extent{0, drawn.WidthPt}, y: extent{0, drawn.HeightPt}}
	}
	p.ink = inkOf(drawn, p.bounds)
	p.paint.index(drawn, p.bounds)
	p.findEdges(drawn)
	p.findLetters(drawn)
	p.strike()
	p.findFormulas(drawn)

	blocks := p.ruledTables()
	for t, letters := range p.looseLetters() {
		blocks = append(blocks, p.flow(turn(t), letters)...)
	}
	sortBlocks(blocks)
	p.openColumns = openColumnsOf(blocks)
	if p.orphan != nil {
		p.openColumns = append(p.openColumns, p.orphan.cores)
	}
	return blocks
}

// looseLetters gives the letters that no table took, by their turn.
func (p *page) looseLetters() (loose [turns][]*letter) {
	for i := range p.letters {
		l := &p.letters[i]
		if !l.taken {
			loose[l.turn] = append(loose[l.turn], l)
		}
	}
	return loose
}

// sortBlocks puts blocks in reading order. All that is turned one way stays together, where its top is.
func sortBlocks(blocks []*block) {
	var tops [turns]float32
	for t := range tops {
		tops[t] = maxCoordinatePt
	}
	for _, b := range blocks {
		tops[b.turn] = min(tops[b.turn], b.turn.back(b.box()).y.lo)
	}
	place := func(b *block) float32 {
		if b.turn == upright {
			return b.rows[0].lo
		}
		return tops[b.turn]
	}
	slices.SortStableFunc(blocks, func(a, b *block) int {
		return cmp.Or(compare(place(a), place(b)), int(a.turn)-int(b.turn), compare(a.rows[0].lo, b.rows[0].lo))
	})
}
