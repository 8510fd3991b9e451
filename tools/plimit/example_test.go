package main

import (
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

// plantedSlips are those of internal/examples/madeup/report.html, the unsafe ones first.
var plantedSlips = []struct {
	page, printed, unsafe string
	follows               float64
}{
	{"1", "2.61", "true", 100 * (58.40 - 55.30) / 55.30},
	{"2", "0.639", "true", 0.604 * math.Pow(10, (24.0-23.4)/10)},
	{"3", "1.059", "true", 0.764 + 0.324 + 0.071},
	// The gain of 4.5 dBi was taken for a factor.
	{"3", "0.0449", "false", math.Pow(10, (17+4.5)/10) / (4 * math.Pi * 20 * 20)},
}

func readOut(t *testing.T, folder, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(folder, name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestTheExampleReportGivesItsPlantedSlipsWithTheirPages(t *testing.T) {
	in, out := filepath.Join(t.TempDir(), "in"), t.TempDir()
	call(t, passed, "example", "recheck", in)
	printed := call(t, 1, "run", in, "--out", out)
	firstLine, _, _ := strings.Cut(printed, "\n")
	if !strings.HasSuffix(firstLine, " cells checked, 4 flagged, 0 not checked.") {
		t.Errorf("it leads with %q", firstLine)
	}
	rows, err := csv.NewReader(strings.NewReader(readOut(t, out, "flags.csv"))).ReadAll()
	if err != nil || len(rows) != 1+len(plantedSlips) {
		t.Fatalf("the flags are %q: %v", rows, err)
	}
	for i, slip := range plantedSlips {
		row := map[string]string{}
		for column, name := range rows[0] {
			row[name] = rows[i+1][column]
		}
		least, _ := strconv.ParseFloat(row["least"], 64)
		most, _ := strconv.ParseFloat(row["most"], 64)
		isNear := least <= slip.follows && slip.follows <= most && most-least < 0.01*slip.follows
		if !isNear || row["page"] != slip.page || row["printed"] != slip.printed || row["unsafe"] != slip.unsafe {
			t.Errorf("flag %d is %q, want %+v", i+1, row, slip)
		}
	}
	for _, text := range []string{printed, readOut(t, out, "flags.txt"), readOut(t, out, "report.html")} {
		isRepeated := strings.Contains(text, "the printed “")
		if isRepeated || !strings.Contains(text, "Page 2, under “Table 6 Hotspot SAR”") {
			t.Errorf("the second flag is not given once, by its page, in\n%s", text)
		}
	}
}
