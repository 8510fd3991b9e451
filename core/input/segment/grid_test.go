package segment

import (
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/sheet"
)

// fewWords is all the vocabulary that the tests' tables need.
type fewWords struct{}

func (fewWords) IsTitle(text string) bool {
	return slices.Contains([]string{"Band", "Position", "Power", "SAR", "Duty", "(dBm)", "(W/kg)"}, text)
}

func (fewWords) NamesCondition(text string) bool { return text == "Band" || text == "Duty" }
func (fewWords) HeadsRemarks(text string) bool   { return text == "Remarks" }

func (fewWords) IsLabel(text string) bool {
	return slices.Contains([]string{"B2", "B7", "front", "back"}, text)
}

func (w fewWords) Completes(cells []string) bool {
	return slices.Contains(cells, "Power") && slices.Contains(cells, "SAR") || w.HeadsLiteral(cells)
}

func (fewWords) FillsForm([]string) bool { return false }

func (fewWords) HeadsLiteral(cells []string) bool {
	return slices.Equal(cells, []string{"setting", "value"})
}

// gridOf makes a sheet of lines with "|" between their cells.
func gridOf(text string) *sheet.Sheet {
	s := &sheet.Sheet{}
	for i, line := range strings.Split(text, "\n") {
		cells := strings.Split(line, "|")
		for k := range cells {
			cells[k] = strings.TrimSpace(cells[k])
		}
		s.Rows = append(s.Rows, sheet.Row{Line: i + 1, Cells: cells})
	}
	return s
}

// part is some lines of a block.
type part struct {
	name  string
	lines []Line
}

func partsOf(b *Block) []part {
	return []part{
		{name: "captions", lines: b.Captions},
		{name: "header", lines: b.Header},
		{name: "repeats", lines: b.Repeats},
		{name: "body", lines: b.Body},
		{name: "beside", lines: b.Beside},
		{name: "loose", lines: b.Loose},
	}
}
