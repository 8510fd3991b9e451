package letter_test

import (
	"strings"
	"testing"

	"github.com/plimit/plimit/core/output/letter"
	"github.com/plimit/plimit/core/result"
)

func reportWith(flag result.Flag) []*result.Report {
	cell := result.ReportCell{Source: result.Source{File: "a.pdf", Line: 90}, Page: 7, Unsafe: true, Flag: &flag}
	return []*result.Report{{File: "sound.pdf", Checked: 9}, {
		File: "a.pdf", Checked: 12, Flagged: 1, Unchecked: 1, Cells: []result.ReportCell{cell, {Needs: "a gain"}},
	}}
}

func TestTheLetterSaysWhereWhatIsPrintedAndWhatFollows(t *testing.T) {
	got := letter.Text(reportWith(result.Flag{
		Table: "Table 2", Row: "Back | 0.4 | 0.3 | 0.60", Heading: "Summed\nSAR", Printed: "0.60", Unit: "W/kg",
		Least: 0.69, Most: 0.71, Formula: "a + b", Inputs: []string{"a = 0.4", "b = 0.3"},
	}))
	const start = "Queries on a.pdf\n12 cells checked, 1 flagged, 1 not checked.\n"
	const end = `
1. Page 7, under “Table 2”
   Row: Back | 0.4 | 0.3 | 0.60
   Printed as “Summed SAR”: 0.60 W/kg
   Follows: 0.69 to 0.71 W/kg
   By: a + b
   With: a = 0.4; b = 0.3
   The difference is on the unsafe side.
`
	if !strings.HasPrefix(got, start) || !strings.HasSuffix(got, end) {
		t.Errorf("the letter is\n%s", got)
	}
}

func TestWithoutAFlagThereIsNoLetter(t *testing.T) {
	got := letter.Text(reportWith(result.Flag{})[:1])
	if got != "" {
		t.Errorf("the letter is\n%s", got)
	}
}

func TestTheReportsTextStaysTextInTheCSV(t *testing.T) {
	got := string(letter.CSV(reportWith(result.Flag{
		Table: "=1+1", Row: "-3 | 4", Heading: "@A", Printed: "-0.6", Least: 1, Most: 2,
		Formula: "+a", Inputs: []string{"=b"},
	})))
	const want = "\na.pdf,7,90,'=1+1,'-3 | 4,'@A,-0.6,1,2,,true,'+a,'=b,\n"
	if !strings.HasSuffix(got, want) {
		t.Errorf("the CSV is\n%s", got)
	}
}
