package bind

import (
	"cmp"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/ledger"
	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/segment"
	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/input/term"
	"github.com/plimit/plimit/core/input/unpivot"
	"github.com/plimit/plimit/core/result"
)

// binding is one table of a sheet on its way to typed rows.
type binding struct {
	*sheetReader
	grid   *unpivot.Table
	source result.Source
	fields []*field
	// dataRows counts the lines of the body that are not text.
	dataRows int
	// mark is the decimal mark that the cells prove, or 0.
	mark byte

	// scopes holds what is stated for the first rows, and then after each sub-heading that states anything.
	scopes []scope
	rows   []row

	// all holds the table read as each kind, and matches those that it feeds, the best first.
	all, matches []*match
	// unplaced are those of the whole table. Each match has a table that gets them.
	unplaced []table.Unplaced
	// faults counts the findings on rows.
	faults int
}

// row is a line of the body.
type row struct {
	segment.Line
	scope int32
	role  role
	// questioned is set when a question on the row is open.
	questioned bool
}

func placeOf(line segment.Line, column int) sheet.Place {
	return sheet.Place{Line: line.Line, Column: column}
}

// mostCellsAfterValue is how far right of a form's value its unit may stand.
const mostCellsAfterValue = 4

func (s *sheetReader) newBinding(block *segment.Block) *binding {
	b := &binding{sheetReader: s, grid: unpivot.Of(block), source: s.at(block.FirstLine())}
	captions := s.statementsOf(block.Captions, inCaption)
	s.outline = s.outline.forNextTable(captions, s.sectionLine)
	beside := slices.DeleteFunc(s.statementsOf(block.Beside, inForm), func(st statement) bool { return st.Label == "" })
	b.scopes = []scope{s.outline.with(beside)}
	b.liftConditions()
	b.rows = make([]row, len(b.grid.Body))
	for i, line := range b.grid.Body {
		b.rows[i] = row{Line: line}
		if !line.IsText {
			b.dataRows++
		}
	}
	b.fields = b.describe(b.grid.Paths)
	b.readMassInFooter()
	b.readSubHeadings()
	b.findMark()
	for _, line := range slices.Concat(block.Header, block.Repeats) {
		b.markLine(line, aside("a header"))
	}
	for _, value := range block.FormLines() {
		for column := range value.Column + mostCellsAfterValue + 1 {
			if column != value.Column {
				s.page.Set(sheet.Place{Line: value.Line, Column: column}, aside("the label or the unit of a value"))
			}
		}
	}
	return b
}

// readSubHeadings gives each row the scope of the sub-headings above it.
func (b *binding) readSubHeadings() {
	lastData := -1
	for i, r := range b.rows {
		if !r.IsText {
			lastData = i
		}
	}
	for i := range b.rows {
		r := &b.rows[i]
		if r.IsText {
			r.role = note
			said := b.statementsOf([]segment.Line{r.Line}, inSubHeading)
			if len(said) > 0 && i < lastData {
				r.role = subHeading
				b.scopes = append(b.scopes, b.scopes[len(b.scopes)-1].with(said))
			}
		}
		r.scope = int32(len(b.scopes) - 1)
	}
}

// findMark takes the decimal mark from the cells that prove it, if they agree.
func (b *binding) findMark() {
	var commas, points bool
	for _, f := range b.fields {
		head := f.term().Head()
		provesNothing := head.Class == term.Aside && head.Name != "drift" || head.Name == "dsi" || head.Name == "band"
		if f.figures == 0 || provesNothing {
			continue
		}
		for _, r := range b.rows {
			text := r.Cell(f.index)
			mark := numeric.MarkOf(text)
			if mark != 0 && !r.IsText && numeric.Is(text) {
				commas = commas || mark == ','
				points = points || mark == '.'
			}
		}
	}
	switch {
	case commas && !points:
		b.mark = ','
	case points && !commas:
		b.mark = '.'
	case !points:
		b.mark = b.markOfSheet()
	}
}

// markOfSheet gives the decimal mark that all the sheet's numbers agree on, or 0.
func (s *sheetReader) markOfSheet() byte {
	if s.marks == nil {
		s.marks = map[byte]bool{}
		for _, row := range s.sheet.Rows {
			for _, text := range row.Cells {
				mark := numeric.MarkOf(text)
				if mark != 0 && numeric.Is(text) {
					s.marks[mark] = true
				}
			}
		}
	}
	if s.marks[','] && !s.marks['.'] {
		return ','
	}
	return 0
}

func (b *binding) markCell(at sheet.Place, m ledger.Mark) {
	b.page.Set(b.grid.Place(at.Line, at.Column), m)
}

func (b *binding) markLine(line segment.Line, m ledger.Mark) {
	for column := line.From; column < min(line.To, len(line.Cells)); column++ {
		b.markCell(placeOf(line, column), m)
	}
}

func (b *binding) sourceOf(r *row) result.Source { return b.at(b.grid.Line(r.Line.Line)) }

// title is the nearest caption that is no line of a form, or else the nearest.
func (b *binding) title() (title string) {
	for _, line := range slices.Backward(b.grid.Captions) {
		texts := slices.Compact(line.Texts())
		if len(texts) == 1 {
			return texts[0]
		}
		title = cmp.Or(title, strings.Join(texts, " "))
	}
	return title
}

// captionTerm gives the one quantity that the captions name, for headers that are only labels: "1 g SAR (W/kg)" over
// "Back" and "Front". It has no words if there is none, and may still have a unit.
func (b *binding) captionTerm() (found term.Term) {
	for _, line := range b.grid.Captions {
		t := b.words.term(line.Text())
		if b.statesFigure(line) && !t.HasAny("sar", "pd") {
			continue
		}
		if isExposureUnit(t.Unit.Base) {
			found.Unit = t.Unit
		}
		for _, w := range t.Words {
			telling := w.Class == term.ExposureQuantity || w.Class == term.Role || w.Class == term.Mass
			if telling && !slices.Contains(found.Words, w) {
				found.Words = append(found.Words, w)
			}
		}
	}
	return found
}

// statesFigure reports whether a line is of a form, as "Duty cycle: 100 %" is.
func (b *binding) statesFigure(line segment.Line) bool {
	return slices.ContainsFunc(segment.Entries(line, b.words), func(e segment.Entry) bool {
		return e.Label != "" && segment.IsFigure(e.Value)
	})
}

// headerText joins the table's headers.
func (b *binding) headerText() string {
	var texts []string
	for _, f := range b.fields {
		if len(f.path) > 0 && f.half < 2 {
			texts = append(texts, f.header)
		}
	}
	return strings.Join(texts, " | ")
}

// newTable makes the table that the engine and the page see.
func (b *binding) newTable(k *table.Kind) *table.Table {
	t := &table.Table{Source: b.source, Kind: k, Title: b.title(), Locate: b.grid.Place}
	for _, f := range b.fields {
		if len(f.path) > 0 || !f.overflow {
			t.Headers = append(t.Headers, make([]table.Header, f.index+1-len(t.Headers))...)
			t.Headers[f.index].Text = f.path.String()
		}
	}
	b.Tables = append(b.Tables, t)
	return t
}
