package engine

import (
	"github.com/plimit/plimit/core/rules/proof"
)

// reportProofs gives the printed results of the reports that are rechecked, and have been read.
func (s *Session) reportProofs() (proofs []*proof.Proof) {
	for _, e := range s.Reports() {
		if e.Report.Role != Recheck || e.Report.Sheet == nil {
			continue
		}
		if e.Report.proof == nil {
			e.Report.proof = proof.Read(e.Report.Sheet)
		}
		proofs = append(proofs, e.Report.proof)
	}
	return proofs
}

// projectProofs gives the printed results of the sheets that the project's tables were read from.
func (s *Session) projectProofs() (proofs []*proof.Proof) {
	for _, e := range s.Entries() {
		if e.Reading == nil || e.Ignored {
			continue
		}
		if e.proved != e.Reading {
			e.proved, e.proofs = e.Reading, nil
			for i := range e.Sheets {
				if !e.Sheets[i].Hidden {
					e.proofs = append(e.proofs, proof.Read(&e.Sheets[i]))
				}
			}
		}
		proofs = append(proofs, e.proofs...)
	}
	return proofs
}
