package engine_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/plimit/plimit/core/engine"
	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/input/source"
	"github.com/plimit/plimit/core/output/datafile"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/calc/calctest"
	"github.com/plimit/plimit/internal/native"
)

var (
	aPDF         = engine.Text("report.pdf", "%PDF-1.7")
	someSettings = engine.Text("settings.csv", "setting,value\nsar_uncertainty_db,1\nreserve_power_margin_db,3\n")
	aProject     = engine.Text("sar.csv", "band,exposure,position,power_dbm,sar_1g_w_kg\nLTE B7,hotspot,back,23,0.5\n")
)

// reportsSheet has a row that is 3 dB worse than aProject's: 0.5 · 10^0.3 ≈ 1, and 1 · 10^0.1 = 1.26.
func reportsSheet() sheet.Sheet {
	header := "Band|Exposure|Position|Measured Power (dBm)|Tune-up Limit (dBm)|" +
		"Measured 1g SAR (W/kg)|Reported 1g SAR (W/kg)"
	return sheet.Sheet{
		KnowsSpans: true,
		Papers:     []sheet.Paper{{WidthPt: 600, HeightPt: 800}},
		Frames:     []sheet.Frame{{First: 1, Last: 2}},
		Rows: []sheet.Row{
			{Line: 1, Page: 1, Cells: strings.Split(header, "|")},
			{Line: 2, Page: 1, Cells: strings.Split("LTE B7|hotspot|front|23.0|24.0|1.000|1.259", "|")},
		},
	}
}

// reportBench is a session whose host reads every report alike.
type reportBench struct {
	*engine.Session
	t     *testing.T
	sheet sheet.Sheet
	err   error
	reads int
}

func withReports(t *testing.T, inputs ...engine.Input) *reportBench {
	b := &reportBench{t: t, sheet: reportsSheet()}
	host := native.Host
	host.ReadReport = func(sheet.ReportFormat, []byte) (sheet.Sheet, error) {
		b.reads++
		return b.sheet, b.err
	}
	b.Session = engine.New(host)
	b.add(inputs...)
	return b
}

func (b *reportBench) add(inputs ...engine.Input) {
	b.t.Helper()
	_, err := b.Add(inputs)
	if err != nil {
		b.t.Fatal(err)
	}
}

func (b *reportBench) choose(role engine.Role) {
	e := b.Reports()[0]
	b.Answer(e.Path, engine.ReportTopic, e.Report.Seen, string(role))
}

func (b *reportBench) reopen() {
	b.t.Helper()
	data, err := b.Save()
	if err != nil {
		b.t.Fatal(err)
	}
	b.add(engine.Text("saved.plimit", string(data)))
}

func (b *reportBench) wantRoles(want ...engine.Role) {
	b.t.Helper()
	var roles []engine.Role
	for _, e := range b.Reports() {
		roles = append(roles, e.Report.Role)
	}
	if !slices.Equal(roles, want) {
		b.t.Errorf("the roles are %v, want %v", roles, want)
	}
}

// wantLimit takes the limits of the rows: 23 dBm + 10·log10(1.6 / SAR) − 1 dB, rounded down.
func (b *reportBench) wantLimit(dBm float64, status result.Status) {
	b.t.Helper()
	row := calctest.Row(b.t, b.Results().Results, "sar_char", "band=LTE B7;status="+string(status))
	calctest.Near(b.t, row["limit_dbm"], dBm, 1e-9)
}

const limitOfProjectDBm, limitOfReportDBm = 27.0, 24.0

func (b *reportBench) wantFinding(severity result.Severity, text string) {
	b.t.Helper()
	findings := b.Results().Findings
	isIt := func(f result.Finding) bool { return f.Severity == severity && strings.Contains(f.Message, text) }
	if !slices.ContainsFunc(findings, isIt) {
		b.t.Errorf("no %s says %q: %v", severity, text, findings)
	}
}

func TestWhatAReportStandsAloneBeside(t *testing.T) {
	for want, others := range map[engine.Role][]engine.Input{
		engine.Recheck: {
			someSettings, engine.Text("answers.csv", "question,seen,answer\nband,B 7,LTE B7\n"),
			engine.Text("note.txt", "Dear Kim,\n\nhere it is.\n"), engine.Text("setup.png", "\x89PNG"),
		},
		engine.LeaveAside: {
			aProject, engine.Text("old.xls", "\xd0\xcf\x11\xe0"),
			engine.Text("n261_beam3_back.csv", strings.Repeat("0,0,0\n", 5000)),
		},
	} {
		for _, other := range others {
			t.Run(other.Path, func(t *testing.T) { withReports(t, aPDF, other).wantRoles(want) })
		}
	}
	zipped := engine.Text("filing.zip", zipOf(t, "a/part 1.pdf", "%PDF-1.7", "b/part 2.pdf", "\r\n%PDF-1.4"))
	withReports(t, zipped).wantRoles(engine.Recheck, engine.Recheck)
}

func TestAReportBesideAProjectIsNotEvenRead(t *testing.T) {
	b := withReports(t, aPDF, aProject, someSettings)
	b.wantLimit(limitOfProjectDBm, result.OK)
	b.wantFinding(result.Note, "beside a project's inputs")
	if b.reads > 0 || b.Results().Verdict() != result.Pass {
		t.Error(b.reads, b.Results().Findings)
	}
}

func TestAReportEntersAProjectOnlyWhileAskedTo(t *testing.T) {
	b := withReports(t, aPDF)
	calctest.Row(t, b.Results().Results, "recheck", "page=1;verdict=pass")
	b.add(aProject, someSettings)
	b.wantRoles(engine.LeaveAside)
	b.wantLimit(limitOfProjectDBm, result.OK)

	b.choose(engine.Recheck)
	b.wantLimit(limitOfProjectDBm, result.OK)
	calctest.Row(t, b.Results().Results, "recheck", "page=1;verdict=pass")

	b.choose(engine.TakeTables)
	b.wantLimit(limitOfReportDBm, result.OK)
	b.reopen()
	b.wantLimit(limitOfReportDBm, result.OK)

	b.TakeBack(engine.ReportTopic, "report.pdf")
	b.wantLimit(limitOfProjectDBm, result.OK)
	if b.reads != 1 {
		t.Errorf("it was read %d times", b.reads)
	}
}

func TestAChoiceHoldsForOneOfTwoNamesakes(t *testing.T) {
	b := withReports(t, engine.Text("new/report.pdf", "%PDF-"), engine.Text("old/report.pdf", "%PDF-"))
	b.choose(engine.TakeTables)
	b.wantRoles(engine.TakeTables, engine.LeaveAside)
}

func TestARecheckOpensAgainWithoutItsFile(t *testing.T) {
	b := withReports(t, aPDF)
	before := string(datafile.JSON(b.Results().Results, ""))
	b.reopen()
	after := string(datafile.JSON(b.Results().Results, ""))
	if after != before || b.reads != 1 || b.Reports()[0].Report.IsLoaded {
		t.Errorf("after %d reads:\n%s\n%s", b.reads, before, after)
	}
}

func TestTablesThatCouldNotBeTakenSpoilTheLimits(t *testing.T) {
	b := withReports(t, aPDF, aProject, someSettings)
	b.err = errors.New("it needs a password")
	b.choose(engine.Recheck)
	b.wantFinding(result.Error, "not checked: it needs a password")
	b.wantLimit(limitOfProjectDBm, result.OK)
	b.choose(engine.TakeTables)
	b.wantLimit(limitOfProjectDBm, result.Incomplete)

	b = withReports(t, aPDF, aProject, someSettings)
	b.reopen()
	b.choose(engine.TakeTables)
	b.wantFinding(result.Error, "holds only its name")
	b.wantLimit(limitOfProjectDBm, result.Incomplete)
}

func TestAScannedPageAmongTakenTablesIsAskedAbout(t *testing.T) {
	b := withReports(t, aPDF, aProject, someSettings)
	b.sheet.Papers = append(b.sheet.Papers, sheet.Paper{Unread: "it is a scan"})
	b.choose(engine.TakeTables)
	b.wantLimit(limitOfReportDBm, result.Incomplete)
	q := b.Results().Questions[0]
	b.Answer(q.File, q.Topic, q.Seen, q.Choices[0].Answer)
	b.wantLimit(limitOfReportDBm, result.OK)
}

func TestTooLargeAReportIsRefusedUnread(t *testing.T) {
	b := withReports(t, engine.Text("report.pdf", "%PDF-1.7"+strings.Repeat("\n", 1<<17)))
	b.Entries()[0].Size = source.MaxReportBytes + 1
	b.wantFinding(result.Error, "larger than 128 MB")
}

func TestALateSheetReachesOnlyItsOwnProject(t *testing.T) {
	b := &reportBench{Session: engine.New(engine.Host{}), t: t}
	b.add(aPDF, aProject, someSettings)
	b.choose(engine.TakeTables)
	b.wantLimit(limitOfProjectDBm, result.Incomplete)
	task, closed := b.PendingReports()[0], *b.Session

	*b.Session = *engine.New(engine.Host{})
	b.add(aPDF)
	task.Finish(reportsSheet(), nil)
	if len(b.PendingReports()) != 1 {
		t.Error("the new project took the sheet")
	}
	*b.Session = closed
	b.wantLimit(limitOfReportDBm, result.OK)
}

func TestAPDFThatFormat1SetAsideStaysSo(t *testing.T) {
	const saved = `{"plimit_project":1,"version":"0.1.0","files":[{"path":"report.pdf","size":9,"blob":1,"findings":[` +
		`{"severity":"warning","file":"report.pdf","message":"this is a PDF, which Plimit does not read"}]}]}`
	b := withReports(t, engine.Text("old.plimit", saved), aProject, someSettings)
	b.wantRoles()
	b.wantFinding(result.Warning, "this is a PDF")
	b.wantLimit(limitOfProjectDBm, result.OK)
}
