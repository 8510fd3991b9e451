package recheck

import (
	"cmp"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/calc"
	"github.com/plimit/plimit/core/rules/claim"
	"github.com/plimit/plimit/core/rules/proof"
)

// inProject gives the project's tables, with the claims of the calculations and then the cells that only a proof finds.
func inProject(c *calc.Context) []*found {
	var tables []*found
	bySource := map[result.Source]*found{}
	for _, input := range c.Tables {
		if input.Kind == table.AnswerKind {
			continue
		}
		t := bySource[input.Source] // one table may feed several kinds
		if t == nil {
			t = foundAs(input)
			bySource[input.Source] = t
			tables = append(tables, t)
		}
		if input.Kind != nil {
			t.readAs = append(t.readAs, input.Kind.Title)
		}
	}
	for _, claimed := range c.Claims {
		bySource[claimed.Row.Table.Source].add(checkOf(claimed))
	}
	for _, p := range c.Proofs {
		tables = addProof(tables, p, p == c.ReportText)
	}
	if c.ReportText != nil {
		return slices.DeleteFunc(tables, func(t *found) bool { return len(t.checks) == 0 })
	}
	return tables
}

func foundAs(input *table.Table) *found {
	t := &found{Source: input.Source, title: input.Title, body: input.Body, locate: input.Locate}
	for _, h := range input.Headers {
		t.headers = append(t.headers, h.Text)
	}
	if input.Kind == nil {
		t.readAs, t.unread = []string{"not understood"}, "nothing in it was checked"
	}
	return t
}

func checkOf(claimed claim.Claim) *check {
	c := &check{Claim: claimed, place: claimed.Place(), cell: claimed.Row.Place(claimed.Cell) + 1}
	c.needs = claimed.Needs()
	if c.needs == "" {
		c.value, c.low, c.high = claimed.Evaluate()
	}
	return c
}

// addProof adds the cells that only a proof finds to the tables that hold them. The table reader has asked about those
// that it cannot check, unless they are of a whole report.
func addProof(tables []*found, p *proof.Proof, isReport bool) []*found {
	if p.Sheet.Papers != nil {
		numberPages(tables, p.Sheet)
	}
	if len(p.Tables) == 0 {
		return tables
	}
	file := indexFile(tables, p.Sheet.File)
	for _, proved := range p.Tables {
		var own *found
		for _, cell := range proved.Cells {
			c := checkIn(p.Sheet, cell)
			holder := cmp.Or(file.holders[cell.Place.Line], file.holders[proved.Line])
			switch {
			case file.claimed[cell.Place] != nil:
				file.claimed[cell.Place].giveWayTo(c)
			case cell.Needs != "" && !isReport, cell.IsStep && file.settles(cell):
			case holder != nil:
				holder.add(c)
				holder.conventions = proved.Conventions
			default:
				if own == nil {
					own = foundIn(p.Sheet, proved)
					tables = append(tables, own)
				}
				own.add(c)
			}
		}
	}
	return tables
}

// numberPages gives their pages to the tables that were taken from a PDF.
func numberPages(tables []*found, s *sheet.Sheet) {
	for _, t := range tables {
		if t.File != s.File {
			continue
		}
		t.page = s.PageOf(t.Line)
		for _, c := range t.checks {
			c.page = s.PageOf(c.place.Line)
		}
	}
}

// fileIndex holds a file's tables by the lines of their rows, and the calculations' claims by their cells and lines.
type fileIndex struct {
	holders map[int]*found
	claimed map[sheet.Place]*check
	ofLine  map[int]*check
}

func indexFile(tables []*found, file string) fileIndex {
	index := fileIndex{map[int]*found{}, map[sheet.Place]*check{}, map[int]*check{}}
	for _, t := range tables {
		if t.File != file {
			continue
		}
		index.holders[t.Line] = t
		for _, row := range t.body {
			index.holders[row.Line] = t
		}
		for _, c := range t.checks {
			index.claimed[c.place], index.ofLine[c.place.Line] = c, c
		}
	}
	return index
}

// settles reports whether the check of a row's result says all that there is to say of a step toward it.
func (index fileIndex) settles(step proof.Cell) bool {
	result := index.ofLine[step.Place.Line]
	return result != nil && (result.fails() || step.Needs != "" || step.Follows())
}

// giveWayTo lets a result that is more cautious than Plimit's pass, if it follows by the convention of its table.
func (c *check) giveWayTo(proved *check) {
	if c.direction != safe || !strings.EqualFold(c.Unit, proved.Unit) {
		return
	}
	proved.judge()
	if proved.direction == "" && proved.needs == "" {
		c.Formula, c.Printed = proved.Formula, proved.Printed
		c.value, c.low, c.high, c.direction = proved.value, proved.low, proved.high, ""
	}
}
