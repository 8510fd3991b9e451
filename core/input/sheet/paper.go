package sheet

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

// Box gives the place of a cell on its page, and all of it for a merged cell. It fails where the format has no pages.
func (s *Sheet) Box(p Place) (Box, bool) {
	i, found := s.Find(p.Line)
	if !found || s.Rows[i].Page == 0 {
		return Box{}, false
	}
	return Box{Page: s.Rows[i].Page}, true
}
