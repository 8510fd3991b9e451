package engine

import (
	"slices"

	"github.com/plimit/plimit/core/input/setting"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/calc"
	"github.com/plimit/plimit/core/rules/recheck"
)

// Run is the outcome of the inputs as they are now.
type Run struct {
	*result.Results
	// Settings are those that the inputs need, the missing ones first; Details, the device's.
	Settings, Details []setting.Use
	// Fates says what became of each cell of the tables.
	Fates *CellFates
}

func (s *Session) context() *calc.Context {
	c := &calc.Context{Out: &result.Results{}, Tables: s.tables().tables, Told: s.Told()}
	c.Settings = setting.New(Settings(), table.Rows[setting.Row](c.Tables, setting.Kind), s.overrides, c.Out)
	return c
}

// Results runs the calculations. Field jobs that have not finished count as incomplete.
func (s *Session) Results() (run *Run) {
	run = &Run{Results: &result.Results{}, Fates: &CellFates{}}
	defer func() {
		cause := recover()
		if cause != nil {
			bug := result.Refusef(result.Source{}, "Plimit failed on these inputs, which is a bug: %v", cause)
			run.Results = &result.Results{}
			run.Report(bug.Fix("Please report it."))
		}
	}()
	c := s.context()
	run.Results = c.Out
	c.Reports, c.Proofs = s.reportProofs(), s.projectProofs()
	s.reportInputs(c.Out)
	plan := s.currentPlan(c)
	if plan != nil {
		plan.Collect(s.outputs, c)
	}
	for _, calculation := range calculations {
		c.Run(calculation)
	}
	text := s.loneReportText(c.Told)
	if text != nil {
		c.ReportText = text.Proof
	}
	before := len(c.Out.Findings)
	c.Run(recheck.Calculation)
	ofRecheck := slices.Clone(c.Out.Findings[before:])
	c.Settings.Close()
	run.Settings = c.Settings.Used()
	run.Details = detailsOf(c.Settings)
	run.Fates = s.checkFates(c)
	if text != nil {
		text.fold(run, ofRecheck)
	}
	c.Out.Close()
	if s.baseline != nil {
		s.baseline.compare(c.Out)
	}
	return run
}

func detailsOf(settings *setting.Set) (details []setting.Use) {
	for _, def := range Details {
		use := setting.Use{Def: def}
		value, given := settings.Get(def.Name, setting.Scope{})
		if given {
			use.Given = []setting.Value{value}
		}
		details = append(details, use)
	}
	return details
}
