package lab

import (
	"fmt"
	"slices"
	"time"

	"github.com/plimit/plimit/core/input/setting"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/calc"
	"github.com/plimit/plimit/core/rules/rule"
)

const oneDay = 24 * time.Hour

// The thresholds below are Plimit's own.
const (
	// staleDays is how long before all the project's other dates a test may have been.
	staleDays = 30
	// otherYearDays is how long before the last test a check may be, and not have a wrong year or be another project's.
	otherYearDays = 300
	// mostDaysLeft is four years. The instruments of FCC ID A3LSMA405FN have under one left.
	mostDaysLeft = 1461
)

// dayOf is zero for a date that cannot be read.
func dayOf(c *calc.Context, text string) time.Time {
	if text == "" {
		return time.Time{}
	}
	order, _ := c.Settings.Get("date_order", setting.Scope{})
	day, _ := parseDate(text, order.Text)
	return day
}

// dayOfTest is zero for a SAR test whose table has no column of dates.
func dayOfTest(r *rule.Row) time.Time {
	return dayOf(r.Context, r.Carried("date", "testdate", "measurementdate"))
}

// testDays gives, in order, the days on which the lab is known to have tested.
func testDays(c *calc.Context) []time.Time {
	last, _ := c.Settings.Get("last_test_date", setting.Scope{})
	days := []time.Time{dayOf(c, last.Text)}
	for _, kindName := range []string{"tissue", "system_check", "pd_system_check"} {
		for _, r := range rule.Peek(c, kindName) {
			days = append(days, dayOf(c, r.Text(date.Name)))
		}
	}
	for _, r := range rule.Peek(c, "sar_results") {
		days = append(days, dayOfTest(r))
	}
	days = slices.DeleteFunc(days, time.Time.IsZero)
	slices.SortFunc(days, time.Time.Compare)
	return days
}

// doubtTestDates asks about a calibration that passes only by a test date that the project's other dates belie. Rows
// that differ in their dates may lie anywhere among them, since an instrument may be replaced between tests.
func doubtTestDates(rows []*rule.Row) {
	days := testDays(rows[0].Context)
	if len(days) == 0 {
		return
	}
	first, last := days[0], days[len(days)-1]
	hasOtherDate := func(r *rule.Row) bool { return r.Text("test_date") != rows[0].Text("test_date") }
	isFilledDown := len(rows) > 1 && !slices.ContainsFunc(rows, hasOtherDate)
	for _, r := range rows {
		due := dayOf(r.Context, r.Text("due_date"))
		if r.Verdict() != result.Pass || due.IsZero() || !due.Before(last) {
			continue
		}
		tested := due.Add(-time.Duration(rule.OutputsOf[*calibrationResult](r).DaysLeft) * oneDay)
		if r.Text("test_date") != "" && !isFilledDown && first.Sub(tested) <= staleDays*oneDay {
			continue
		}
		testedOn, lastOn := tested.Format(time.DateOnly), last.Format(time.DateOnly)
		r.Doubt(rule.Doubt{
			Topic: "test date", Seen: table.Seen(r.Text("equipment"), testedOn, lastOn),
			Text: fmt.Sprintf("%s is judged on %s, but the tests went on until %s, after its calibration ran out. "+
				"Was it used only before?", r.Text("equipment"), testedOn, lastOn),
			Yes: "Yes, only while it was calibrated", Reason: "its test date may be stale",
		})
	}
}

// doubtOldChecks asks about the checks that are of an earlier year than the project's last test.
func doubtOldChecks(rows []*rule.Row) {
	days := testDays(rows[0].Context)
	if len(days) == 0 {
		return
	}
	last := days[len(days)-1]
	for _, r := range rows {
		day := dayOf(r.Context, r.Text(date.Name))
		if !day.IsZero() && last.Sub(day) > otherYearDays*oneDay {
			month, lastOn := day.Format("January 2006"), last.Format(time.DateOnly)
			r.Doubt(rule.Doubt{
				Topic: "old check", Seen: table.Seen(month, lastOn),
				Text: fmt.Sprintf("the check is of %s, and the tests went on until %s. Is it of this project?",
					month, lastOn),
				Yes: "Yes, some tests were then", Reason: "it may be of an earlier project",
			})
		}
	}
}

// doubtDueDate asks about a calibration that lasts longer than any does: its year may be mistyped.
func doubtDueDate(r *rule.Row, daysLeft float64) {
	if daysLeft > mostDaysLeft {
		r.Doubt(rule.Doubt{
			Topic: "due date", Seen: r.Text("due_date"),
			Text: fmt.Sprintf("the due date %s is over four years after the test. Is its year right?",
				r.Text("due_date")),
			Yes: "Yes, it lasts that long", Reason: "its due date is implausibly late",
		})
	}
}
