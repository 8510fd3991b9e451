//go:build !js

package site_test

import (
	"encoding/json"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/plimit/plimit/core/engine"
	"github.com/plimit/plimit/core/input/pdfium"
	"github.com/plimit/plimit/core/output/datafile"
	"github.com/plimit/plimit/internal/chrome"
	"github.com/plimit/plimit/internal/native"
	"github.com/plimit/plimit/internal/testreport"
)

const densePages = 2

var printDense = sync.OnceValues(func() ([]byte, error) { return chrome.Print(testreport.DenseHTML(densePages)) })

func densePDF(t *testing.T) string {
	t.Helper()
	pdf, err := printDense()
	check(t, err)
	return write(t, t.TempDir(), "report.pdf", string(pdf))
}

// slowPDF takes some seconds to read.
func slowPDF(t *testing.T) string {
	t.Helper()
	page := testreport.Page{Content: strings.Repeat("0 0 m 9 9 l S\n", 200) + strings.Repeat("/Form Do\n", 50)}
	page.Form = strings.Repeat("0 0 m 9 9 l S\n", 200)
	return write(t, t.TempDir(), "slow.pdf", string(testreport.PDF(slices.Repeat([]testreport.Page{page}, 1000)...)))
}

// settled waits until the page has taken a drop, and gives its results.
func (p *page) settled() (all map[string]any) {
	p.t.Helper()
	p.until(`!document.querySelector(".start, #status .busy")`)
	return eval[map[string]any](p, `plimit.add([])`)
}

// wantSameJSON allows for the last bits of an exponential or a logarithm, which Go computes differently in wasm.
func wantSameJSON(t *testing.T, path string, got, want any) {
	t.Helper()
	switch want := want.(type) {
	case map[string]any:
		object, _ := got.(map[string]any)
		wantSameJSON(t, path+"'s length", len(object), len(want))
		for name := range want {
			wantSameJSON(t, path+"."+name, object[name], want[name])
		}
	case []any:
		list, _ := got.([]any)
		wantSameJSON(t, path+"'s length", len(list), len(want))
		for i := range want {
			wantSameJSON(t, fmt.Sprint(path, "[", i, "]"), list[i], want[i])
		}
	case float64:
		number, isNumber := got.(float64)
		if !isNumber || math.Abs(number-want) > 1e-12*math.Abs(want) {
			t.Fatalf("%s is %v, want %v", path, got, want)
		}
	default:
		if got != want {
			t.Fatalf("%s is %v, want %v", path, got, want)
		}
	}
}

// wantRechecked holds the page's results to those of the command line, and wants a cell of each row checked.
func (p *page) wantRechecked(path string, rows int) {
	p.t.Helper()
	session := engine.New(native.Host)
	_, err := session.Add([]engine.Input{engine.Text(filepath.Base(path), read(p.t, path))})
	check(p.t, err)
	var want map[string]any
	check(p.t, json.Unmarshal(datafile.JSON(session.Results().Results, engine.Version), &want))
	got := p.settled()
	wantSameJSON(p.t, "results", got, want)
	const countPassed = `({ tables }) => tables.recheck?.filter((cell) => cell.verdict === "pass").length ?? 0`
	passed := eval[int](p, "plimit.add([]).then("+countPassed+")")
	if passed < rows || got["verdict"] != "pass" {
		p.t.Errorf("%d cells of %d correct rows pass, and the verdict is %v", passed, rows, got["verdict"])
	}
}

func (p *page) recheckDense() {
	p.t.Helper()
	path := densePDF(p.t)
	p.drop(path)
	p.wantRechecked(path, densePages*testreport.RowsPerPage)
}

func (p *page) wantFinding(text string) {
	p.t.Helper()
	findings := fmt.Sprint(p.settled()["findings"])
	if !strings.Contains(findings, text) {
		p.t.Errorf("no finding says %q: %s", text, findings)
	}
}

func (p *page) wantNoPDFium() {
	p.t.Helper()
	p.listen()
	if slices.ContainsFunc(p.requests, func(r string) bool { return strings.Contains(r, "/assets/pdf") }) {
		p.t.Errorf("PDFium was loaded: %v", p.requests)
	}
}

func TestReportHosted(t *testing.T) {
	server, p := serve(t, dist), newPage(t)
	p.visit(server.URL)
	p.wantNoPDFium()
	p.recheckDense()
	p.wantOnlyRequests(server.URL + "/")
}

func TestReportFromDisk(t *testing.T) {
	url := fileURL(write(t, t.TempDir(), "plimit.html", read(t, dist, "plimit.html")))
	p := newPage(t)
	p.visit(url)
	p.recheckDense()
	p.wantOnlyRequests(url)
}

func TestReportOffline(t *testing.T) {
	server, p := serve(t, dist), newPage(t)
	p.visit(server.URL)
	p.until(`navigator.serviceWorker.controller`)
	server.Close()
	p.recheckDense()
}

func TestReportWithoutWorkers(t *testing.T) {
	server, p := serve(t, dist, "worker-src 'none'"), newPage(t)
	p.provoked = []string{"worker-src 'none'"}
	p.visit(server.URL)
	p.recheckDense()
}

func TestReportInTheWidget(t *testing.T) {
	p := openWidget(t, "")
	path := densePDF(t)
	p.drop(path)
	p.InFrame = true
	p.wantRechecked(path, densePages*testreport.RowsPerPage)
}

func TestReportThroughTheAPIAndInAZip(t *testing.T) {
	p := openFile(t)
	path := densePDF(t)
	zipped := []byte(read(t, zipOf(t, filepath.Dir(path))))
	const run = `plimit.run([new File([Uint8Array.fromBase64(%s)], "a.zip")]).then(({ verdict }) => verdict)`
	verdict := eval[string](p, js(run, zipped))
	if verdict != "pass" {
		t.Errorf("plimit.run gives the verdict %s", verdict)
	}
	p.wantRechecked(path, densePages*testreport.RowsPerPage)
}

func TestReportInWord(t *testing.T) {
	server, p := serve(t, dist), newPage(t)
	p.visit(server.URL)
	path := write(t, t.TempDir(), "report.docx", string(testreport.DenseWord()))
	p.drop(path)
	p.wantRechecked(path, testreport.RowsPerPage)
	p.wantNoPDFium()
}

func TestReportShowsProgressAndCanBeCancelled(t *testing.T) {
	p := openFile(t)
	p.drop(write(t, t.TempDir(), "settings.csv", "setting,value\ndevice,A phone\n"))
	p.settled()
	p.drop(slowPDF(t))
	p.see("#status .busy", "of 1000")
	p.view("inputs") // the program answers meanwhile
	p.click(button("cancel"))
	p.see("#status .warning", "slow.pdf was not read")
	p.click(button("resume"))
	p.see("#status .busy", "of 1000")

	// The reading of a closed project ends, and leaves nothing in the next.
	p.click(button("new"))
	p.see(".start", "")
	p.recheckDense()
}

func TestReportThatCannotBeReadIsNamed(t *testing.T) {
	p := openFile(t)
	for why, pdf := range map[string][]byte{
		"not checked: it needs a password":         testreport.LockedPDF("secret", testreport.Page{}),
		"not checked: it is damaged":               []byte("%PDF-1.7\nand no more"),
		"not checked: it has more than 2000 pages": testreport.PDF(make([]testreport.Page, pdfium.MaxPages+1)...),
	} {
		p.startOver()
		p.drop(write(t, t.TempDir(), "report.pdf", string(pdf)))
		p.wantFinding(why)
	}
	p.startOver()
	p.recheckDense()
}

// On the main thread, a test can give the pdf module a PDFium that traps.
func TestReportSurvivesATrap(t *testing.T) {
	server, p := serve(t, dist, "worker-src 'none'"), newPage(t)
	p.provoked = []string{"worker-src 'none'"}
	p.visit(server.URL)
	p.run(`const { instantiate } = WebAssembly;
		WebAssembly.instantiate = (module, imports) => {
			const { pdfium } = imports;
			if (!pdfium) return instantiate(module, imports);
			WebAssembly.instantiate = instantiate;
			const FPDF_LoadPage = () => pdfium.FPDF_GetPageCount(-8); // it reads beyond its memory
			return instantiate(module, { ...imports, pdfium: { ...pdfium, FPDF_LoadPage } });
		}`)
	p.drop(densePDF(t))
	p.wantFinding("not checked: it ran out of memory, or failed")
	p.startOver()
	p.recheckDense()
}

func TestReportInABrowserWithoutExceptionHandling(t *testing.T) {
	p := openFile(t)
	p.run(`WebAssembly.validate = () => false`)
	p.drop(densePDF(t))
	p.wantFinding("this browser is too old to read PDFs")
}

func TestReportBesideAProjectIsSetAside(t *testing.T) {
	server, p := serve(t, dist), newPage(t)
	p.visit(server.URL)
	p.drop(exampleFolder("pd-tables"), densePDF(t))
	p.verdict("pass")
	p.wantFiledBeamLimits()
	p.wantFinding("beside a project's inputs")
	p.wantNoPDFium()

	p.drop(write(t, t.TempDir(), "answers.csv", "question,seen,answer\nreport,report.pdf,recheck\n"))
	p.until(`await plimit.add([]).then(({ tables }) => tables.recheck?.some((c) => c.page) && tables.pd_char)`)
}

func TestReportOpensAgainWithoutItsPDF(t *testing.T) {
	p := openFile(t)
	p.recheckDense()
	p.view("export")
	saved := p.download(button("export", "project"))
	p.startOver()
	p.drop(saved)
	p.wantRechecked(densePDF(t), densePages*testreport.RowsPerPage)
}
