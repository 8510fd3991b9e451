package sheet

import "slices"

// Paper is one page of a PDF, as it is shown.
type Paper struct {
	WidthPt  float32 `json:"width_pt"`
	HeightPt float32 `json:"height_pt"`
	// Unread says why the page, or a part of it that could be a table, gave no text: "it is a scan".
	Unread string `json:"unread,omitempty"`
}

// Box is a place on a page, in points from its top left corner. Page counts from 1.
type Box struct {
	Page                     int
	Left, Top, Right, Bottom float32
}

// Frame is the lines of one table, in a format that knows where its tables are. The rows outside all frames are
// prose, each in one cell or in the pieces that wide gaps part.
type Frame struct {
	First int `json:"first"`
	Last  int `json:"last"`
}

// IsFramed reports whether a line lies in one of the frames.
func (s *Sheet) IsFramed(line int) bool {
	i, _ := slices.BinarySearchFunc(s.Frames, line, func(f Frame, line int) int { return f.Last - line })
	return i < len(s.Frames) && s.Frames[i].First <= line
}

// StepsPerPt is the unit of a Strip and a Ruler.
const StepsPerPt = 10

// Strip places a row on its page: where it starts and ends across the lines, and the index of its Ruler.
type Strip [3]int32

// Ruler places the columns of the rows that share it.
type Ruler struct {
	// Edges holds where each column starts and ends.
	Edges []int32 `json:"edges"`
	// Turned is set where the rows run up or down the page.
	Turned bool `json:"turned,omitempty"`
}

// Box gives the place of a cell on its page, and for a merged cell all of it that is on that page. It fails where the
// format has no pages.
func (s *Sheet) Box(p Place) (Box, bool) {
	i, found := s.Find(p.Line)
	if !found || s.Rows[i].Page == 0 {
		return Box{}, false
	}
	page := s.Rows[i].Page
	span := s.spanOnPaper(p, page)
	first, _ := s.Find(span.First.Line)
	end, _ := s.Find(span.Last.Line + 1)
	first = max(first, s.firstRowOn(page))
	end = min(end, s.firstRowOn(page+1))
	if first > i || end <= i {
		return Box{}, false
	}
	start, hasStart := s.plainBox(s.Rows[first], span.First.Column)
	last, hasLast := s.plainBox(s.Rows[end-1], span.Last.Column)
	return Box{
		Page: page,
		Left: min(start.Left, last.Left), Top: min(start.Top, last.Top),
		Right: max(start.Right, last.Right), Bottom: max(start.Bottom, last.Bottom),
	}, hasStart && hasLast
}

// PageOf gives the page of a line, or 0 in a format without pages.
func (s *Sheet) PageOf(line int) int {
	i, found := s.Find(line)
	if !found {
		return 0
	}
	return s.Rows[i].Page
}

func (s *Sheet) firstRowOn(page int) int {
	i, _ := slices.BinarySearchFunc(s.Rows, page, func(r Row, page int) int { return r.Page - page })
	return i
}

// spanOnPaper gives the merged cell that covers a place, or else the place alone. A PDF's spans are in order of their
// first line, and one that started before the page before is not found.
func (s *Sheet) spanOnPaper(p Place, page int) Span {
	earliest := s.Rows[min(s.firstRowOn(page-1), len(s.Rows)-1)].Line
	end, _ := slices.BinarySearchFunc(s.Spans, p.Line+1, func(s Span, line int) int { return s.First.Line - line })
	for i := end - 1; i >= 0 && s.Spans[i].First.Line >= earliest; i-- {
		span := s.Spans[i]
		if span.Last.Line >= p.Line && span.First.Column <= p.Column && p.Column <= span.Last.Column {
			return span
		}
	}
	return Span{First: p, Last: p}
}

func (s *Sheet) plainBox(row Row, column int) (Box, bool) {
	index := int(row.Strip[2])
	if index < 0 || index >= len(s.Rulers) || column < 0 || 2*column+1 >= len(s.Rulers[index].Edges) {
		return Box{}, false
	}
	ruler := s.Rulers[index]
	pt := func(steps int32) float32 { return float32(steps) / StepsPerPt }
	start, end := pt(ruler.Edges[2*column]), pt(ruler.Edges[2*column+1])
	if ruler.Turned {
		return Box{Left: pt(row.Strip[0]), Top: start, Right: pt(row.Strip[1]), Bottom: end}, true
	}
	return Box{Left: start, Top: pt(row.Strip[0]), Right: end, Bottom: pt(row.Strip[1])}, true
}
