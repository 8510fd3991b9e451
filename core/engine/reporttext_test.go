package engine

import (
	"strings"
	"testing"

	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/input/textgrid"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/calc/calctest"
)

// 0.500 W/kg, 1 dB under the tune-up limit, is reported as 0.629.
var wholeReport = "SAR test report\n" +
	strings.Repeat("The device was tested as the procedures of the Commission ask it to be.\n", 8) + `
Antenna	Trigger distance (mm)	Reduced power (dBm)	Sensor
Main	12	19.5	Grip

Band	Exposure	Position	Power (dBm)	Tune-up (dBm)	Measured 1g SAR (W/kg)	Reported 1g SAR (W/kg)
LTE B2	Head	Left cheek	22.0	23.0	0.500	0.629
LTE B2	Head	Left tilt	22.0	23.0	0.500	0.529
`

func resultsOfTexts(t *testing.T, inputs ...Input) *result.Results {
	t.Helper()
	s := New(Host{})
	_, err := s.Add(inputs)
	if err != nil {
		t.Fatal(err)
	}
	return s.Results().Results
}

func reportAnswer(role Role) Input {
	return Text("answers.csv", result.AnswerHeader+"\nreport,report.txt,"+string(role)+"\n")
}

func TestTheTextOfAReportGivesItsFlagsAndOneQuestion(t *testing.T) {
	out := resultsOfTexts(t, Text("report.txt", wholeReport))
	if len(out.Reports) != 1 || out.Reports[0].Flagged != 1 || len(out.Findings) != 2 {
		t.Fatalf("%+v\n%+v", out.Reports, out.Findings)
	}
	if len(out.Questions) != 1 || out.Questions[0].Topic != ReportTopic {
		t.Errorf("%+v", out.Questions)
	}
	calctest.Near(t, calctest.Row(t, out, "recheck", "verdict=fail")["computed"], 0.6295, 1e-4)
	if len(calctest.Find(out, "reported_sar", "file=report.txt")) != 2 {
		t.Error("its tables still give their results")
	}
}

func TestTheTextOfAReportThatIsOnlyRechecked(t *testing.T) {
	out := resultsOfTexts(t, Text("report.txt", wholeReport), reportAnswer(Recheck))
	if len(out.Questions) != 0 || out.Table("reported_sar") != nil || out.Verdict() != result.Fail {
		t.Errorf("%s, with %+v", out.Verdict(), out.Findings)
	}
}

func TestTheTextOfAReportWhoseTablesAreTaken(t *testing.T) {
	out := resultsOfTexts(t, Text("report.txt", wholeReport), reportAnswer(TakeTables))
	if len(out.Reports) != 0 || len(out.Questions) == 0 || out.Questions[0].Topic == ReportTopic {
		t.Errorf("%+v", out.Questions)
	}
}

const scaledHeader = "Band,Exposure,Position,Power (dBm),Tune-up (dBm),Scaling factor,Drift (dB)," +
	"Measured 1g SAR (W/kg),Reported 1g SAR (W/kg)\n"

func TestAProjectListsAStepOnlyIfThatAloneFails(t *testing.T) {
	out := resultsOfTexts(t, Text("sar.csv", scaledHeader+
		"LTE B2,Head,Left cheek,22.00,23.00,1.259,0.01,0.500,0.629\n"+
		"LTE B2,Head,Left tilt,22.00,23.00,1.259,0.01,0.400,0.504\n"+
		"LTE B2,Head,Right cheek,22.00,23.00,1.159,0.01,0.300,0.378\n"))
	calctest.Row(t, out, "recheck", "line=2")
	calctest.Row(t, out, "recheck", "line=4;column=scaling_factor;verdict=fail")
}

func TestAProjectsCautiousConventionIsNoSlip(t *testing.T) {
	// Each row is also scaled for a fall of 0.15 dB, by 1.035.
	out := resultsOfTexts(t, Text("sar.csv", scaledHeader+
		"LTE B2,Head,Left cheek,22.00,23.00,1.259,-0.15,0.500,0.652\n"+
		"LTE B2,Head,Left tilt,22.00,23.00,1.259,-0.15,0.400,0.521\n"))
	if len(calctest.Find(out, "recheck", "verdict=pass")) != 2 {
		t.Errorf("%+v", out.Findings)
	}
}

func TestAReportsPlimitsAreRecheckedByTheCalculation(t *testing.T) {
	// 20.0 dBm gives 0.500 W/kg, so the target of 1.00 is reached at 23.0 dBm.
	const text = "Band,Power (dBm),Duty cycle,Measured 1g SAR (W/kg),SAR design target (W/kg),Plimit (dBm)\n" +
		"LTE B2,20.0,1:1,0.500,1.00,23.0\nLTE B7,20.0,1:1,0.500,1.00,24.0\n"
	s := New(Host{ReadReport: func(sheet.ReportFormat, []byte) (sheet.Sheet, error) {
		read, _ := textgrid.Read("", []byte(text), nil)
		return read, nil
	}})
	_, err := s.Add([]Input{Text("part0.pdf", "%PDF-")})
	if err != nil {
		t.Fatal(err)
	}
	out := s.Results().Results
	calctest.Row(t, out, "recheck", "line=2;column=plimit_dbm;verdict=pass")
	calctest.Row(t, out, "recheck", "line=3;column=plimit_dbm;direction=unsafe side")
	if out.Table("sar_char") != nil {
		t.Error("the report has entered the project")
	}
}
