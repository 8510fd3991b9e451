package tabulate

import (
	"cmp"
	"strings"

	"github.com/plimit/plimit/core/internal/group"
	"github.com/plimit/plimit/core/result"
)

// pivot finds the columns that hold something.
type pivot struct {
	*result.Table
	split, down, across, values []int
}

func (p pivot) key(row *result.Row, columns []int) string {
	var b strings.Builder
	for _, i := range columns {
		b.WriteString(p.Columns[i].Format(row.At(i)))
		b.WriteByte(0)
	}
	return b.String()
}

// caption names a row by some of its columns: "DSI 5", "back 2 mm".
func (p pivot) caption(row *result.Row, columns []int) string {
	var words []string
	for _, i := range columns {
		text, c := p.Columns[i].Format(row.At(i)), p.Columns[i]
		switch {
		case text == "":
		case c.Unit != "":
			words = append(words, text+" "+c.Unit)
		case text[0]-'0' < 10 || c.Titled:
			words = append(words, c.Title+" "+text)
		default:
			words = append(words, text)
		}
	}
	return strings.Join(words, " ")
}

// Pivot lays rows out by the table's Pivot. Without one, it gives the list.
func Pivot(t *result.Table, rows []*result.Row) (grids []Grid) {
	if t.Pivot == nil {
		return []Grid{List(t, rows, Options{})}
	}
	find := func(names []string) (columns []int) {
		for _, name := range names {
			if isFilled(t, t.Index(name)) {
				columns = append(columns, t.Index(name))
			}
		}
		return columns
	}
	p := pivot{t, find(t.Pivot.Split), find(t.Pivot.Down), find(t.Pivot.Across), find(t.Pivot.Values)}
	if p.values == nil {
		return []Grid{List(t, rows, Options{})}
	}
	for _, part := range p.group(rows, p.split) {
		grids = append(grids, p.grid(part))
	}
	return grids
}

func (p pivot) group(rows []*result.Row, columns []int) [][]*result.Row {
	return group.By(rows, func(row *result.Row) string { return p.key(row, columns) })
}

func (p pivot) grid(rows []*result.Row) Grid {
	lines, across := p.group(rows, p.down), p.group(rows, p.across)
	g := Grid{Title: p.caption(rows[0], p.split), Len: len(lines)}
	for _, i := range p.down {
		g.Heads = append(g.Heads, head(p.Table, i))
	}
	place := map[string]int{}
	for k, column := range across {
		place[p.key(column[0], p.across)] = k
	}
	for _, i := range p.values {
		for _, column := range across {
			h := Head{Group: p.Columns[i].Heading(), Text: p.caption(column[0], p.across), Numeric: true}
			if h.Text == "" {
				h.Group, h.Text = "", h.Group
			}
			g.Heads = append(g.Heads, h)
		}
	}
	g.Row = func(r int) []Cell {
		cells := make([]Cell, len(g.Heads))
		for k, i := range p.down {
			cells[k].Text = p.Columns[i].Format(lines[r][0].At(i))
		}
		for _, row := range lines[r] {
			for v, i := range p.values {
				cell := Cell{cmp.Or(p.Columns[i].Format(row.At(i)), "–"), row.Status(), row, p.Columns[i].Name}
				cells[len(p.down)+v*len(across)+place[p.key(row, p.across)]] = cell
			}
		}
		return cells
	}
	return g
}

// NeedsLegend reports whether a table's pivot has cells with the marks that Legend explains.
func NeedsLegend(t *result.Table) bool {
	return t.Pivot != nil && t.Status() != result.OK && t.Status() != result.Pass
}
