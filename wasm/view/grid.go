package view

import (
	"fmt"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/plimit/plimit/core/output/datafile"
	"github.com/plimit/plimit/core/output/htmlpart"
	"github.com/plimit/plimit/core/output/phrase"
	"github.com/plimit/plimit/core/output/tabulate"
	"github.com/plimit/plimit/core/result"
)

// A grid of more than windowRows rows draws only those in view and, once it has been scrolled, marginRows on each side.
// The style sheet gives a row rowPx, and such a grid no more height than viewRows have. Rows that wrap have no fixed
// height, so up to mostWrappedRows of them are drawn whole.
const (
	viewRows        = 32
	marginRows      = 12
	windowRows      = viewRows + 2*marginRows
	mostWrappedRows = 120
	rowPx           = 26
)

const (
	// A grid of more than countedRows rows says how many it has.
	countedRows = 20
	// A cell of more than clippedBytes may be cut off, so its text is its tooltip too.
	clippedBytes = 48
)

// scroll moves a long grid's window once the view nears its edge.
func (m *Model) scroll(grid, topPx int) *Region {
	first := max(0, topPx/rowPx-marginRows)
	before, hasMargins := m.first[grid]
	moved := first - before
	if hasMargins && moved > -marginRows/2 && moved < marginRows && (first > 0 || moved == 0) {
		return &Region{}
	}
	if m.first == nil {
		m.first = map[int]int{}
	}
	m.first[grid] = first
	return &Region{ID: gridsID, Node: grids(m)}
}

func grids(m *Model) g.Node {
	var nodes g.Group
	for i, grid := range m.Grids() {
		nodes = append(nodes,
			g.If(grid.Title != "", h.H3(g.Text(grid.Title))),
			m.grid(i, grid),
			g.If(grid.Len > countedRows || m.filter != "", quiet(phrase.Plural(grid.Len, "row"))),
		)
	}
	return nodes
}

// window gives the rows to draw of a long grid.
func (m *Model) window(grid, rows int) (first, end int) {
	first, hasMargins := m.first[grid]
	if !hasMargins {
		return 0, viewRows
	}
	first = min(first, rows-windowRows)
	return first, first + windowRows
}

func (m *Model) grid(index int, grid tabulate.Grid) g.Node {
	t, first, last := m.CurrentTable(), 0, grid.Len
	isWindowed := grid.Len > mostWrappedRows || grid.Len > windowRows && !t.InSentences
	if isWindowed {
		first, last = m.window(index, grid.Len)
	}
	gap := func(rows int) g.Node {
		cell := h.Td(h.ColSpan(strconv.Itoa(len(grid.Heads))), h.Style(fmt.Sprintf("height:%dpx", rows*rowPx)))
		return g.If(isWindowed, h.Tr(h.Class("gap"), h.Aria("hidden", "true"), cell))
	}
	rows := g.Group{gap(first)}
	for r := first; r < last; r++ {
		rows = append(rows, m.row(t, grid, grid.Row(r)))
	}
	// A new id for a new filter or layout starts the scrolling at the top.
	id := fmt.Sprintf("grid-%d-%d-%t", index, grid.Len, m.asList)
	return h.Div(h.Class("scroller"), h.ID(id), h.TabIndex("0"),
		h.Role("region"), h.Aria("label", t.Title+" "+grid.Title),
		g.If(isWindowed, g.Attr("data-scroll", strconv.Itoa(index))),
		h.Table(h.THead(htmlpart.HeadRows(grid, m.head)), h.TBody(rows, gap(grid.Len-last))))
}

func (m *Model) head(head tabulate.Head) g.Node {
	if head.Column == "" {
		return g.Text(head.Text)
	}
	order := "ascending"
	if m.descending {
		order = "descending"
	}
	return g.Group{g.If(m.sortBy == head.Column, h.Aria("sort", order)), button(head.Text, do("sort", head.Column))}
}

// row makes a list's row one target with one button for the keyboard, and each of a pivot's values its own.
func (m *Model) row(t *result.Table, grid tabulate.Grid, cells []tabulate.Cell) g.Node {
	var nodes []g.Node
	first := cells[0].Row
	isOneResult := first != nil && first == cells[len(cells)-1].Row
	isList := t.Pivot == nil || m.asList || isOneResult
	var open *result.Row
	if m.Panel != nil {
		open = m.Panel.Row
	}
	if isList {
		nodes = append(nodes, do("open", t.Name, strconv.Itoa(m.indexOf(first))), g.If(first == open, h.Class("open")))
	}
	needsButton := true
	for i, cell := range cells {
		var content g.Node
		index := strconv.Itoa(m.indexOf(cell.Row))
		switch {
		case isList && t.Entry != nil && cell.Column == t.Entry.Column:
			content = entry(t, cell.Row)
		case isList && needsButton && cell.Text != "":
			content, needsButton = button(cell.Text, h.ID("row-"+index)), false
		case isList || cell.Row == nil:
			content = g.Text(cell.Text)
		default:
			id := h.ID("cell-" + index + "-" + cell.Column)
			content = button(cell.Marked(), id, do("open", t.Name, index), g.If(cell.Row == open, h.Class("open")))
		}
		tooltip := g.If(len(cell.Text) > clippedBytes, h.Title(cell.Text))
		nodes = append(nodes, h.Td(htmlpart.CellClass(grid.Heads[i], cell), tooltip, content))
	}
	return h.Tr(nodes...)
}

// entry is the input for the value that the user types beside a row.
func entry(t *result.Table, row *result.Row) g.Node {
	with := []string{t.Entry.Kind, t.Entry.Column}
	for _, key := range t.Entry.Keys {
		with = append(with, key, t.Text(row, key))
	}
	label := t.Column(t.Entry.Column).Heading() + " for " + tabulate.Caption(t, row)
	value := h.Value(t.Text(row, t.Entry.Column))
	return h.Input(h.Type("text"), value, h.Aria("label", label), do("enter", with...))
}

// Clipboard gives grids as HTML that pastes into Word and Excel as tables.
func Clipboard(grids []tabulate.Grid) string {
	text := func(head tabulate.Head, cell tabulate.Cell) string {
		if head.Numeric {
			return cell.Marked()
		}
		return datafile.AsText(cell.Marked())
	}
	return htmlpart.String(g.Map(grids, func(grid tabulate.Grid) g.Node {
		return htmlpart.Table(grid, text, g.Attr("border", "1"), h.Style("border-collapse:collapse"))
	}))
}
