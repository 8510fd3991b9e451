package engine

import (
	"slices"

	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/calc"
)

// reportInputs adds the findings and questions of reading. Unplaced input whose reach is unknown leaves every
// result incomplete: it may be the one with the lowest limit.
func (s *Session) reportInputs(out *result.Results) {
	all := s.tables()
	for _, e := range s.Entries() {
		if e.Report != nil && !e.Ignored {
			s.reportRole(e, out)
		}
		e.report(out)
	}
	out.Report(all.findings...)
	for _, t := range all.tables {
		for _, unplaced := range t.Unplaced {
			if slices.ContainsFunc(unplaced.Kinds, servesAll) {
				out.MarkAllIncomplete(unplaced.Reason)
			}
		}
	}
}

// servesAll reports whether a kind, like the settings, is no one calculation's.
func servesAll(kind *table.Kind) bool {
	return !slices.ContainsFunc(calculations, func(c calc.Calculation) bool { return slices.Contains(c.Kinds, kind) })
}

func (e *Entry) report(out *result.Results) {
	at := result.Source{File: e.Path}
	if e.Ignored {
		out.Report(result.Notef(at, "the file is left out, as the column mapping says"))
		return
	}
	out.Report(e.Findings...)
	if e.isRefused() {
		out.MarkAllIncomplete(e.Path + " could not be read in full")
	}
	if e.Reading == nil {
		return
	}
	e.Reading.Report(out)
	if len(e.Reading.Tables)+len(e.Reading.Questions) == 0 {
		f := result.Notef(at, "the file holds no measurements that Plimit knows; it is left out")
		out.Report(f.Fix("If it should count, give it the headers of a template."))
	}
}
