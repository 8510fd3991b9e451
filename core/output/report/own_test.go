package report_test

import (
	"strings"
	"testing"

	"github.com/plimit/plimit/core/engine"
	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/input/textgrid"
	"github.com/plimit/plimit/core/output/report"
)

func TestTheReportOfARecheckNeverComesBackAsInput(t *testing.T) {
	const table = "Power (dBm),Tune-up (dBm),Measured SAR (W/kg),Reported SAR (W/kg)\n22.0,23.0,0.500,0.529\n"
	s := engine.New(engine.Host{ReadReport: func(sheet.ReportFormat, []byte) (sheet.Sheet, error) {
		read, _ := textgrid.Read("", []byte(table), nil)
		return read, nil
	}})
	_, err := s.Add([]engine.Input{engine.Text("lab.pdf", "%PDF-")})
	if err != nil || !s.Results().IsRecheckOnly() {
		t.Fatalf("the report is not rechecked alone: %v", err)
	}
	again := engine.New(engine.Host{})
	_, err = again.Add([]engine.Input{engine.Text("report.html", string(report.HTML(s, s.Results())))})
	findings := again.Results().Findings
	if err != nil || len(findings) != 1 || !strings.Contains(findings[0].Message, "a report that Plimit wrote") {
		t.Errorf("%v, %+v", err, findings)
	}
}
