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
		tables = addProof(tables, p)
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
	if !claimed.Checkable() {
		c.needs = "a row without faults"
		missing := slices.IndexFunc(claimed.Inputs, func(in claim.Input) bool { return !in.OK() })
		if missing >= 0 {
			c.needs = cmp.Or(claimed.Inputs[missing].Name, c.needs)
		}
	}
	return c
}

// addProof adds the cells that a proof could check to the tables that hold them. The table reader has asked about
// whatever it could not.
func addProof(tables []*found, p *proof.Proof) []*found {
	if len(p.Tables) == 0 {
		return tables
	}
	holders, claimed := indexFile(tables, p.Sheet.File)
	for _, proved := range p.Tables {
		var own *found
		for _, cell := range proved.Cells {
			c := &check{Claim: cell.Claim, place: cell.Place, cell: cell.Place.Column + 1, slip: cell.Slip}
			switch {
			case cell.Needs != "":
			case claimed[cell.Place] != nil:
				claimed[cell.Place].giveWayTo(c)
			case holders[cell.Place.Line] != nil:
				holders[cell.Place.Line].add(c)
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

// indexFile gives a file's tables by the lines of their rows, and its claims by their cells.
func indexFile(tables []*found, file string) (holders map[int]*found, claimed map[sheet.Place]*check) {
	holders, claimed = map[int]*found{}, map[sheet.Place]*check{}
	for _, t := range tables {
		if t.File != file {
			continue
		}
		for _, row := range t.body {
			holders[row.Line] = t
		}
		for _, c := range t.checks {
			claimed[c.place] = c
		}
	}
	return holders, claimed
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
