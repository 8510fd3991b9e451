package engine

import (
	"fmt"
	"path"
	"slices"

	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/proof"
)

// reportText is the text of a whole report that is the project's only input. Its tables are read as any others are,
// but most of them are no measurements, and what the reader says of those would bury the recheck.
type reportText struct {
	*proof.Proof
	// isOnlyRechecked is set when the user wants nothing else of it.
	isOnlyRechecked bool
}

// loneReportText gives nil unless there is such a text, and the user has not chosen to take its tables.
func (s *Session) loneReportText(told table.Told) *reportText {
	inputs := slices.DeleteFunc(slices.Clone(s.Entries()), func(e *Entry) bool { return !e.isProjectInput() })
	if len(inputs) != 1 || inputs[0].Report != nil {
		return nil
	}
	proofs := inputs[0].sheetProofs()
	if len(proofs) != 1 || !proofs[0].ReadsAsReport {
		return nil
	}
	answer, _ := told.Answer(ReportTopic, path.Base(inputs[0].Path)) // without one, no role matches
	if table.SameText(answer.Answer, string(TakeTables)) {
		return nil
	}
	return &reportText{Proof: proofs[0], isOnlyRechecked: table.SameText(answer.Answer, string(Recheck))}
}

// fold leaves the recheck's own findings. The errors of reading the text as input become one question, if any result
// rests on that, and such results stay incomplete.
func (t *reportText) fold(run *Run, ofRecheck []result.Finding) {
	kept := map[result.Finding]bool{}
	for _, f := range ofRecheck {
		kept[f] = true
	}
	isOfInput := func(f result.Finding) bool { return !kept[f] && !f.Refused }
	errors := 0
	for _, f := range run.Findings {
		if f.Severity == result.Error && isOfInput(f) {
			errors++
		}
	}
	if errors == 0 && !t.isOnlyRechecked {
		return
	}
	run.Findings = slices.DeleteFunc(run.Findings, isOfInput)
	run.Questions, run.Settings = nil, nil
	isComputed := func(t *result.Table) bool { return t.Section != result.Recheck && len(t.Rows) > 0 }
	if !t.isOnlyRechecked && slices.ContainsFunc(run.Tables, isComputed) {
		run.Ask(t.question(errors))
		return
	}
	run.Tables = slices.DeleteFunc(run.Tables, isComputed)
	run.Headlines = slices.DeleteFunc(run.Headlines, func(h result.Headline) bool {
		return h.Table == nil || h.Table.Section != result.Recheck
	})
	run.Coverage, run.UnusedInput = nil, nil
}

func (t *reportText) question(errors int) result.Question {
	const text = "This is the text of a finished report, and has been rechecked. " +
		"Should its tables be the input of a project too? Then there is more to settle (errors: %d)."
	return result.Question{
		Source: result.Source{File: t.Sheet.File}, Text: fmt.Sprintf(text, errors),
		Topic: ReportTopic, Seen: path.Base(t.Sheet.File),
		Choices: []result.Choice{
			{Answer: string(Recheck), Title: "No, only recheck it"},
			{Answer: string(TakeTables), Title: "Yes, take its tables"},
		},
	}
}
