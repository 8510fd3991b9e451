package engine_test

import (
	"io/fs"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/calc/calctest"
)

// The files in testdata/printed hold tables as reports print them. "== " starts a project, and "-- " one of its files,
// in which "|" stands for a tab. The lines of the file "want" are, with their parts split by "|":
//
//	table, where               one row matches
//	table, where, column, n    and has this number, to four decimals
//	verdict, v                 the run's verdict
//	error                      there is an error
//	asks, topic                this is asked; the lines after it hold once each first choice is made
//
// Any other question fails the test, and so does an error that no failed recheck explains.
func TestTablesAsReportsPrintThem(t *testing.T) {
	paths, _ := fs.Glob(testdata, "testdata/printed/*.txt")
	for _, path := range paths {
		data, err := testdata.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, project := range strings.Split("\n"+string(data), "\n== ")[1:] {
			parts := strings.Split(project, "\n-- ")
			files := map[string]string{}
			for _, part := range parts[1:] {
				name, text, _ := strings.Cut(part, "\n")
				files[name] = strings.ReplaceAll(strings.TrimSuffix(text, "\n"), "|", "\t") + "\n"
			}
			wants := strings.Split(strings.TrimSpace(files["want"]), "\n")
			delete(files, "want")
			t.Run(parts[0], func(t *testing.T) { checkPrinted(t, files, wants) })
		}
	}
}

func checkPrinted(t *testing.T, files map[string]string, wants []string) {
	t.Helper()
	_, out := open(t, filesOf(files))
	for i, line := range wants {
		want := strings.Split(line, "\t")
		switch want[0] {
		case "asks":
			if len(out.Questions) == 0 || out.Questions[0].Topic != want[1] || out.Verdict() == result.Pass {
				t.Fatalf("want a question on %s; got %v", want[1], out.Findings)
			}
			if i+1 == len(wants) {
				return
			}
			_, out = open(t, append(filesOf(files), answered(out)))
		case "verdict":
			if string(out.Verdict()) != want[1] {
				t.Errorf("got %s and %v", out.Verdict(), out.Findings)
			}
		case "error":
		default:
			checkPrintedRow(t, out, want)
		}
	}
	isError := func(f result.Finding) bool {
		return f.Severity == result.Error && !strings.Contains(f.Message, "does not follow")
	}
	if slices.ContainsFunc(out.Findings, isError) != slices.Contains(wants, "error") || len(out.Questions) > 0 {
		t.Errorf("findings: %#v", out.Findings)
	}
}

func checkPrintedRow(t *testing.T, out *result.Results, want []string) {
	t.Helper()
	row := calctest.Row(t, out, want[0], want[1])
	if len(want) > 2 {
		number, _ := strconv.ParseFloat(want[3], 64)
		calctest.Near(t, row[want[2]], number, 1e-4)
	}
}
