package bind_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/plimit/plimit/core/engine"
	"github.com/plimit/plimit/core/input/bind"
	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/input/textgrid"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/internal/examples"
)

func FuzzRead(f *testing.F) {
	for _, e := range examples.All()[1:] {
		for _, file := range e.Files() {
			f.Add(file.Data[:min(len(file.Data), 300)])
		}
	}
	f.Add([]byte("Head\nband;power_dbm;sar_1g_w_kg\nLTE B2;20;0,5\nLTE B5\n;20;<0,1\n"))
	f.Add([]byte("Duty cycle:,50%\n\nBand,Power (dBm),SAR 1g,\n,,Front,Back\nB7,23,0.4,1.2\nMax,,,1.2\n"))
	f.Add([]byte("Band,B7,B2\nPower (dBm),23,21\nSAR 1g,0.4,0.7\n"))
	f.Add([]byte("Position,1,2,1+2\n,WWAN 1g SAR,WLAN 1g SAR,\nBack,0.4,0.2,0.6\n"))
	f.Add([]byte("Power: 19 ± 1 dBm\n0.1 W\nAntenna gain 2 (numeric)\nDistance = 20 cm\nFrequency (MHz) 902-928\n"))
	f.Add([]byte("No.,Power (dBm),Tune-up (dBm),SAR 1g 100% duty,SAR 1g 50% duty\n1st,23,22~24,0.8,0.4\n"))
	reader := bind.NewReader(engine.Kinds())
	f.Fuzz(func(t *testing.T, data []byte) {
		text, _ := textgrid.Read("any.csv", data, decode)
		reading := reader.Read([]sheet.Sheet{text}, table.Told{})
		for _, one := range reading.Tables {
			checkRecords(t, one)
		}
		for _, q := range reading.Questions {
			if q.Topic == "" || q.Seen == "" || len(q.Choices) == 0 {
				t.Fatalf("%q cannot be answered", q.Text)
			}
		}
		if reading.Pages[0].Unaccounted() != nil {
			checkReported(t, string(data))
		}
	})
}

func checkRecords(t *testing.T, one *table.Table) {
	for i := range one.Records {
		record := &one.Records[i]
		// The records of a table on its side all have the line of its header.
		isTurned := one.Locate(1, 0).Line != one.Locate(1, 1).Line
		if record.Line < one.Line || record.Line == one.Line && !isTurned {
			t.Fatalf("a record at line %d does not fit its table at line %d", record.Line, one.Line)
		}
		if len(one.Lanes[record.Lane].Places) != len(one.Kind.Columns) || int(record.Index) >= len(one.Body) {
			t.Fatalf("the record at line %d has no place in its table", record.Line)
		}
	}
}

// checkReported wants the engine's error for a number that the reader left unmarked.
func checkReported(t *testing.T, text string) {
	out := run(t, csv(text))
	if len(out.Fates.Count("lab.csv")) == 0 {
		return // the engine took it for no table of text
	}
	isUnread := func(f result.Finding) bool { return strings.Contains(f.Message, "neither read nor set aside") }
	if !slices.ContainsFunc(out.Findings, isUnread) {
		t.Fatalf("a number in %q is unaccounted for, and not reported", text)
	}
}
