package engine

import (
	"github.com/plimit/plimit/core/input/resolve"
	"github.com/plimit/plimit/core/input/setting"
	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/calc"
	"github.com/plimit/plimit/core/rules/claim"
	"github.com/plimit/plimit/core/rules/proof"
)

// reportProofs gives the printed results of the reports that are rechecked, and have been read.
func (s *Session) reportProofs() (proofs []*proof.Proof) {
	for _, e := range s.Reports() {
		if e.Report.Role != Recheck || e.Report.Sheet == nil {
			continue
		}
		if e.Report.proof == nil {
			p := proof.Read(e.Report.Sheet)
			rest, isLeft := p.Rest()
			if isLeft {
				p.Adopt(s.claimsIn(rest))
			}
			e.Report.proof = p
		}
		proofs = append(proofs, e.Report.proof)
	}
	return proofs
}

// claimsIn runs the calculations on a sheet by itself, for nothing but their claims: a Plimit, a design target.
func (s *Session) claimsIn(one sheet.Sheet) []claim.Claim {
	c := &calc.Context{Out: &result.Results{}}
	c.Tables, _ = resolve.Labels(s.tableReader().Read([]sheet.Sheet{one}, c.Told).Tables, c.Told)
	c.Settings = setting.New(Settings(), table.Rows[setting.Row](c.Tables, setting.Kind), nil, c.Out)
	for _, calculation := range calculations {
		c.Run(calculation)
	}
	return c.Claims
}

// projectProofs gives the printed results of the sheets that the project's tables were read from.
func (s *Session) projectProofs() (proofs []*proof.Proof) {
	for _, e := range s.Entries() {
		proofs = append(proofs, e.sheetProofs()...)
	}
	return proofs
}

// mostProvedRows is more than the text of any report has. In a longer sheet, only the calculations' claims are checked.
const mostProvedRows = 20_000

func (e *Entry) sheetProofs() []*proof.Proof {
	if e.Reading == nil || e.Ignored {
		return nil
	}
	if e.proved != e.Reading {
		e.proved, e.proofs = e.Reading, nil
		for i := range e.Sheets {
			if !e.Sheets[i].Hidden && len(e.Sheets[i].Rows) <= mostProvedRows {
				e.proofs = append(e.proofs, proof.Read(&e.Sheets[i]))
			}
		}
	}
	return e.proofs
}
