package lab

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/setting"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/rule"
)

var _ = checks.Add(rule.Rule{
	Section: result.Lab,
	Order:   80,
	About:   "Each instrument's calibration must last until the day of the test.",
	Source:  "FCC IDs A3LSMA405FN section 4.3 and 2ACCJN042 section 6",
	Kind: &table.Kind{Name: "calibration", Title: "Calibration dates", Carries: true, Columns: []table.Column{
		rule.Label("equipment").Require(),
		{
			Name: "due_date", Aliases: []string{"due [calibration date]"},
			Type: table.Text, Required: true, Verbatim: true, About: "such as 2019-08-07; NCR or N/A if none is needed",
		},
		{Name: "test_date", Type: table.Text, About: "empty: the setting last_test_date"},
	}},
	Settings: []setting.Def{
		{
			Name: "date_order", Title: "Order of dates", Optional: true, Choices: []string{"mdy", "dmy"},
			About: "Needed only for dates such as 8-7-2019.",
		},
		{
			Name: "last_test_date", Title: "Last test date",
			About: "Calibrations must last until then, unless a row has its own test_date.",
		},
	},
	Check:   rule.Check(checkCalibration),
	Compare: doubtTestDates,
})

// parseDate reads a date with a four-digit year. order, mdy or dmy, settles one that could be read both ways.
func parseDate(text, order string) (time.Time, error) {
	words := label.Words(strings.TrimSuffix(text, " 00:00:00"))
	var numbers []int
	month, year := 0, 0
	for i, word := range words {
		n, err := strconv.Atoi(word)
		switch {
		case err != nil && len(word) >= 3:
			month = monthStartingWith(word)
		case len(word) == 4 && i == 0:
			year, order = n, "mdy"
		case len(word) == 4:
			year = n
		default:
			numbers = append(numbers, n)
		}
	}
	if month > 0 {
		numbers, order = append([]int{month}, numbers...), "mdy"
	}
	if len(words) != 3 || len(numbers) != 2 || year == 0 {
		return time.Time{}, fmt.Errorf("%.40q is not a date with a four-digit year", text)
	}
	month, day := numbers[0], numbers[1]
	if order == "" && month != day && month <= 12 && day <= 12 {
		return time.Time{}, fmt.Errorf("the date %s could be read two ways", text)
	}
	if order == "dmy" || order == "" && month > 12 {
		month, day = day, month
	}
	t := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	if t.Day() != day || int(t.Month()) != month {
		return time.Time{}, fmt.Errorf("there is no date %s", text)
	}
	return t, nil
}

type calibrationResult struct {
	DaysLeft float64 `csv:"days_left" title:"Days left" digits:"0"`
}

// checkCalibration asks that due date − test date ≥ 0. Source: FCC ID A3LSMA405FN section 4.3.
func checkCalibration(r *rule.Row, out *calibrationResult) {
	dueKey := label.Key(r.Text("due_date"))
	if dueKey == "ncr" || dueKey == "na" {
		r.Step("it needs no calibration")
		doubtUncalibrated(r)
		return
	}
	order, _ := r.Settings.Get("date_order", setting.Scope{})
	testDate := r.Text("test_date")
	if testDate == "" {
		last, ok := r.Settings.Need("last_test_date", setting.Scope{}, "the calibration verdicts")
		if !ok {
			r.Reasons.Incomplete("there is no test date")
			return
		}
		testDate = last.Text
	}
	due, dueErr := parseDate(r.Text("due_date"), order.Text)
	tested, testedErr := parseDate(testDate, order.Text)
	err := cmp.Or(dueErr, testedErr)
	if err != nil {
		r.Lacks(err.Error(), "Write it as 2019-08-07, or set date_order.")
		return
	}
	out.DaysLeft = due.Sub(tested).Hours() / 24
	r.Step("due on %s, tested on %s: %g days left",
		due.Format(time.DateOnly), tested.Format(time.DateOnly), out.DaysLeft)
	r.AtLeast(out.DaysLeft, 0, "its calibration ran out %g days before the test", -out.DaysLeft)
	doubtDueDate(r, out.DaysLeft)
}

// calibrated matches the probes, their electronics and the dipoles, which the filings all list with a due date.
var calibrated = regexp.MustCompile(`(?i)e-field probe|\b(?:E[XS]3DV|EUmmWV|DAE ?\d|D\d+(?:GHz)?V\d)`)

func doubtUncalibrated(r *rule.Row) {
	name := r.Text("equipment")
	if calibrated.MatchString(name) {
		r.Doubt(rule.Doubt{
			Topic: "no calibration", Seen: name,
			Text: name + " has no due date, and such an instrument usually has one. Does it need no calibration?",
			Yes:  "It needs none", Reason: "it may need a calibration",
		})
	}
}

// monthStartingWith gives the number of a month from the start of its name, in lower case, or 0.
func monthStartingWith(word string) int {
	for month := time.January; month <= time.December; month++ {
		if strings.HasPrefix(strings.ToLower(month.String()), word) {
			return int(month)
		}
	}
	return 0
}
