//go:build !js

package housestyle_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/plimit/plimit/core/engine"
	"github.com/plimit/plimit/core/input/sheet/sheettest"
	"github.com/plimit/plimit/internal/chrome"
	"github.com/plimit/plimit/internal/native"
	"github.com/plimit/plimit/internal/office"
)

var (
	reports     = flag.Int("reports", 18, "how many house styles are set as reports")
	firstReport = flag.Int("reports.from", 0, "the seed of the first of them")
	keepReports = flag.String("reports.keep", "", "a folder for the reports that fail")
)

// notOnPaper are the habits that only a spreadsheet or a folder has.
var notOnPaper = []habit{sheetLabels, coverSheets, blockBeside, sideRemarks, strayFiles}

// paperCase is a device whose tables stand in a report.
type paperCase struct {
	name  string
	work  job
	style style
	truth device
	set   typeset
}

func paperCases(t *testing.T) (cases []paperCase) {
	rulings := []ruling{fullGrid, noRules, linesOnly}
	for seed := *firstReport; seed < *firstReport+*reports; seed++ {
		work := jobs[seed/len(rulings)%len(jobs)]
		s := styles("report " + work.name).Example(seed)
		s.habits = slices.DeleteFunc(s.habits, func(h habit) bool { return slices.Contains(notOnPaper, h) })
		s.habits = append(s.habits, workbook) // for its real merges
		d := work.device(s)
		r := rulings[seed%len(rulings)]
		name := fmt.Sprintf("%d %s %s", seed, work.name, r)
		pages := layOut(s, d)
		// The rare device that raises a doubt in a workbook too says nothing about reports.
		j := judge{job: work, truth: d, out: run(t, write(s, d, pages))}
		j.requireTruth()
		if j.faults == nil {
			cases = append(cases, paperCase{name, work, s, d, newTypeset(s, pages, r)})
		}
	}
	if 10*len(cases) < 9**reports {
		t.Fatalf("only %d of %d styles are read as a workbook", len(cases), *reports)
	}
	return cases
}

// TestEveryHouseStyleGivesTheSameResultsAsAReport takes the tables of Word files, and of the PDFs that LibreOffice and
// Chromium make of them.
func TestEveryHouseStyleGivesTheSameResultsAsAReport(t *testing.T) {
	cases := paperCases(t)
	var words [][]byte
	var pages []string
	for _, c := range cases {
		words = append(words, c.set.word())
		pages = append(pages, c.set.html())
	}
	for _, maker := range []struct {
		name, file string
		make       func() ([][]byte, error)
	}{
		{"Word", "report.docx", func() ([][]byte, error) { return words, nil }},
		{"LibreOffice", "report.pdf", func() ([][]byte, error) { return office.Convert(words, "docx", "pdf") }},
		{"Chromium", "report.pdf", func() ([][]byte, error) { return chrome.PrintAll(pages) }},
	} {
		t.Run(maker.name, func(t *testing.T) {
			t.Parallel()
			made, err := maker.make()
			if err != nil {
				t.Fatal(err)
			}
			for i, c := range cases {
				t.Run(c.name, func(t *testing.T) { c.check(t, file{name: maker.file, data: made[i]}) })
			}
		})
	}
}

func (c paperCase) check(t *testing.T, report file) {
	files := append([]file{report}, settingsFiles(c.truth)...)
	project := engine.New(native.Host)
	_, err := project.Add(inputsOf(files))
	if err != nil {
		t.Fatal(err)
	}
	project.Answer(report.name, engine.ReportTopic, report.name, string(engine.TakeTables))
	j := judge{job: c.work, truth: c.truth, out: project.Results().Results}
	j.requireTruth()
	if j.faults == nil {
		return
	}
	read := project.Reports()[0].Report.Sheet
	if read != nil {
		files[0].shown = sheettest.Show(read)
	}
	if *keepReports != "" {
		name := strings.ReplaceAll(t.Name(), "/", "-") + "-" + report.name
		must(os.WriteFile(filepath.Join(*keepReports, name), report.data, 0o666))
	}
	t.Log("\n" + describe(files, j.out))
	t.Errorf("with the habits %v, aligned %s and %s:\n%s",
		c.style.habits, c.set.across, c.set.down, strings.Join(j.faults, "\n"))
}
