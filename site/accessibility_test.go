//go:build !js

package site_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
)

// audit has axe check the screen in the light theme, and its colours again in the dark one.
func (p *page) audit(view string) {
	p.t.Helper()
	if !eval[bool](p, `"axe" in window`) {
		axe, err := os.ReadFile(filepath.Join(root, "node_modules", "axe-core", "axe.min.js"))
		if err != nil {
			p.t.Fatalf("axe-core is missing: run `npm ci` at the top of the checkout (%v)", err)
		}
		eval[bool](p, string(axe)+"\n;true")
	}
	for _, theme := range []string{"light", "dark"} {
		features := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: theme}}
		media := emulation.SetEmulatedMediaParams{Features: features}
		_, err := chromedp.Call(p.Context, emulation.SetEmulatedMedia, media)
		check(p.t, err)
		p.until(js(`(Number(getComputedStyle(document.body).color.match(/\d+/)) > 128) === %s ||
			!document.querySelector("#app")`, theme == "dark"))
		options := map[string]any{"resultTypes": []string{"violations"}, "preload": false}
		if theme == "dark" {
			options["runOnly"] = []string{"color-contrast", "link-in-text-block"}
		}
		for _, violation := range eval[[]string](p, js(`axe.run(document, %s).then(({ violations }) => violations
			.filter(({ impact }) => impact === "serious" || impact === "critical")
			.map(({ id, nodes }) => id + " in " + nodes.length + " places, such as " +
				nodes[0].html.slice(0, 200) + ": " + nodes[0].failureSummary))`, options)) {
			p.t.Errorf("%s, %s: %s", view, theme, violation)
		}
	}
}

func TestAccessibilityOfFieldViews(t *testing.T) {
	p := openFile(t)
	p.audit("start")
	p.drop(newWaves().folder(t))
	p.verdict("pass")
	p.audit("results")
	p.click("#row-6")
	p.see("#phase", "")
	p.audit("derivation with heat map")
	p.view("inputs")
	p.run(`for (const folded of document.querySelectorAll("details")) folded.open = true`)
	p.run(`const e = document.querySelector("#pattern");
		e.value = "{band}_beam{beam}_low_*";
		e.dispatchEvent(new Event("input", { bubbles: true }))`)
	p.see("#preview", "no match")
	p.audit("inputs and settings")
	p.click(button("source") + "[data-with*=codebook]")
	p.see("#editor", "")
	p.audit("table editor")
	p.view("export")
	p.audit("export")
	report := p.download(button("export", "report"))
	p.startOver()
	p.audit("start with a notice")
	p.navigate(fileURL(report))
	p.audit("report")
}

func TestAccessibilityOfTableViews(t *testing.T) {
	p := openFile(t)
	p.example("recheck-text")
	p.click("#table-marked td.fail button")
	p.see("#panel", "")
	p.audit("recheck")
	p.table("sar_char")
	p.audit("SAR Char")
	p.click("input[data-do=list]")
	p.see("#grids input", "")
	p.audit("SAR Char as a list")

	p.example("exposure-ratio")
	check(t, chromedp.Do(p.Context, chromedp.EmulateViewport(600, 900)))
	p.audit("simultaneous transmission at 600 px")
	check(t, chromedp.Do(p.Context, chromedp.EmulateViewport(1400, 900)))

	p.startOver()
	const measurements = "band,dsi,exposure,position,power_dbm,duty_cycle,sar_1g_w_kg\n" +
		"LTE B7,1,head,left,20,1,0.5\nLTE B7,1,head,right,20,1,oops\n"
	p.drop(write(t, t.TempDir(), "measurements.csv", measurements),
		write(t, t.TempDir(), "notes.csv", "who,what\nme,this\n"))
	p.see("#needed", "")
	p.audit("missing settings")
	p.view("findings")
	p.audit("findings")
}

func TestAccessibilityOfProgress(t *testing.T) {
	p := openFile(t)
	p.stallRun(newWaves().folder(t))
	p.audit("progress")
	p.click(button("cancel"))
	p.verdict("incomplete")
	p.audit("incomplete results")
}

func TestAccessibilityOfQuestionsAndMarks(t *testing.T) {
	p := openFile(t)
	p.drop(labFiles(t)...)
	p.click(p.choice(labUnknownHeader, "Something else…"))
	p.see(button("confirm"), "")
	p.audit("a column in question")
	p.click(button("confirm"))
	p.see("#sheet td.used", "")
	p.openSheet("LTE B66")
	p.audit("a sheet with its marks")
	p.view("inputs")
	p.audit("inputs with answers")
	p.view("findings")
	p.audit("findings with questions")
	p.view("results")
	p.audit("questions")
	check(t, chromedp.Do(p.Context, chromedp.EmulateViewport(600, 900)))
	p.audit("questions at 600 px")
	if eval[bool](p, `document.documentElement.scrollWidth > innerWidth`) {
		t.Error("the questions are wider than the page")
	}
	p.view("export")
	report := p.download(button("export", "report"))
	p.startOver()
	p.navigate(fileURL(report))
	p.audit("report with questions and answers")
}
