package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/plimit/plimit/internal/testreport"
)

func runOnReport(t *testing.T, verb string, pdf []byte) (output string, status int) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "report.pdf")
	err := os.WriteFile(path, pdf, 0o666)
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	status = command([]string{verb, path}, &out, &out)
	return out.String(), status
}

func TestExplainPrintsTheGridOfAPDF(t *testing.T) {
	const table = `100 700 200 20 re 100 680 100 20 re 200 680 100 20 re 100 660 100 20 re 200 660 100 20 re S
		BT /F 10 Tf 110 706 Td (Power) Tj 0 -20 Td (dBm) Tj 100 0 Td (mW) Tj -100 -20 Td (20) Tj 100 0 Td (100) Tj ET`
	output, _ := runOnReport(t, "explain", testreport.PDF(testreport.Page{}, testreport.Page{Content: table}))
	for _, want := range []string{"pages 2, tables 1", "\npage 2\ntable 1, lines", "| Power {1×2} |", "| 20 | 100\n"} {
		if !strings.Contains(output, want) {
			t.Errorf("no %q in:\n%s", want, output)
		}
	}
}

func TestAPDFThatGivesNoTextIsNamed(t *testing.T) {
	scan := testreport.Page{Content: "600 0 0 800 0 0 cm BI /W 2 /H 2 /BPC 8 /CS /G ID 0z0z EI"}
	for want, pdf := range map[string][]byte{
		"not checked: it needs a password": testreport.LockedPDF("secret", testreport.Page{}),
		"scan":                             testreport.PDF(scan),
	} {
		output, status := runOnReport(t, "run", pdf)
		if !strings.Contains(output, want) || status == passed {
			t.Errorf("status %d, and no %q in:\n%s", status, want, output)
		}
	}
}
