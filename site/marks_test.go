//go:build !js

package site_test

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/plimit/plimit/internal/examples/madeup"
)

func (p *page) press(key string) {
	p.t.Helper()
	check(p.t, chromedp.Do(p.Context, chromedp.KeyEvent(key)))
}

// wantOpenCell waits for a derivation, and until its cell is what a pointer at its middle would hit.
func (p *page) wantOpenCell(title string) {
	p.t.Helper()
	p.see("#panel h2", title)
	p.until(`((e) => {
		const box = e?.getBoundingClientRect();
		return e && e === document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2);
	})(document.querySelector("#table-marked [aria-expanded]"))`)
}

// wantInkOnlyInside holds the open mark to the drawn page: its middle has print, and its left end has none.
func (p *page) wantInkOnlyInside() {
	p.t.Helper()
	p.until(`((paper) => {
		const canvas = paper.shadowRoot?.querySelector("canvas");
		if (!canvas) return false;
		const mark = paper.querySelector("[aria-expanded]");
		const scale = canvas.width / paper.clientWidth;
		const hasInk = (from, to) => canvas.getContext("2d").getImageData(
			(mark.offsetLeft + from * mark.offsetWidth) * scale, (mark.offsetTop + mark.offsetHeight / 4) * scale,
			(to - from) * mark.offsetWidth * scale, mark.offsetHeight / 2 * scale).data.some((level) => level < 128);
		return hasInk(0.4, 0.6) && !hasInk(0.06, 0.16);
	})(document.querySelector(".paper"))`)
}

func madeUpPDF(t *testing.T, name string) string {
	t.Helper()
	return write(t, t.TempDir(), name, string(madeup.PDF))
}

func TestMarksAreWalkedByKey(t *testing.T) {
	p := openFile(t)
	p.example("recheck")
	p.see("#verdict", "4 flagged, 3 on the unsafe side")
	if p.has("#needed, #problems, #questions, #offers") {
		t.Error("a report alone has the boxes of a project")
	}
	p.audit("a report")
	p.press("n")
	p.wantOpenCell("Page 1: flag 1 of 4")
	p.press("n")
	p.wantOpenCell("Page 2: flag 2 of 4")
	p.see("#panel", "0.693") // 0.604 · 10^0.06
	p.wantInkOnlyInside()
	p.audit("a flag")
	for range 3 {
		p.click(button("zoom", "1"))
	}
	p.until(`document.querySelector(".paper").style.width === "300%"`)
	p.wantOpenCell("flag 2 of 4")
	p.press(kb.Escape)
	p.until(`!document.querySelector("#panel") && document.activeElement.id === "flag-1"`)
	p.press("p")
	p.wantOpenCell("flag 1 of 4")
	p.click(".paper .is-pass")
	p.wantOpenCell("Page 1: checked")

	check(t, chromedp.Do(p.Context, chromedp.EmulateViewport(600, 900)))
	p.click("#previous-flag")
	p.wantOpenCell("Page 3: flag 4 of 4")
	p.audit("a flag at 600 px")
	if eval[bool](p, `document.documentElement.scrollWidth > innerWidth`) {
		t.Error("the report is wider than the page")
	}

	p.view("findings")
	p.click(button("source"))
	p.wantOpenCell("Page 1: flag 1 of 4")
}

func TestMarksOfSeveralReportsAreExportedAndSaved(t *testing.T) {
	p := openFile(t)
	p.drop(madeUpPDF(t, "a.pdf"), madeUpPDF(t, "b.pdf"))
	p.see("#verdict", "8 flagged")
	for _, flag := range []string{"1 of 4", "2 of 4", "3 of 4", "4 of 4", "1 of 4"} {
		p.press("n")
		p.wantOpenCell(flag)
	}
	p.see("#tables nav [aria-current]", "b.pdf")
	letter := read(t, p.download(button("flags-text")))
	if !strings.HasPrefix(letter, "Queries on b.pdf") || !strings.Contains(letter, "2. Page 2, under “Table 6") {
		t.Errorf("the letter is\n%s", letter)
	}
	rows := read(t, p.download(button("flags-csv")))
	if strings.Count(rows, "\nb.pdf,") != 4 {
		t.Errorf("the CSV is\n%s", rows)
	}
	p.run(`navigator.clipboard.write = async ([item]) => {
		window.copied = await (await item.getType("text/plain")).text();
	}`)
	p.click(button("copy-flags"))
	p.until(js(`window.copied === %s`, letter))

	p.view("export")
	report, saved := p.download(button("export", "report")), p.download(button("export", "project"))
	p.startOver()
	p.drop(saved)
	p.see("#table-marked", "add it again")
	p.press("p")
	p.wantOpenCell("Page 3: flag 4 of 4")
	p.audit("a report without its PDF")
	p.drop(madeUpPDF(t, "a.pdf"))
	p.see(".paper", "")
	p.startOver()
	p.navigate(fileURL(report))
	p.see("ol.flags", "Page 2, under")
	p.audit("the report on a report")
}

func TestMarksBesideAProjectAreOfferedAndTakenBack(t *testing.T) {
	p := openFile(t)
	p.drop(exampleFolder("pd-tables"), madeUpPDF(t, "a.pdf"))
	p.verdict("pass")
	p.see("#offers", "set aside")
	p.audit("an offer")
	p.click("#offers " + button("role") + "[data-with*=recheck]")
	p.see("#table-marked", "4 flagged")
	p.press("n")
	p.wantOpenCell("Page 1: flag 1 of 4")
	p.click("#offers " + button("take-back"))
	p.see("#offers", "set aside")
	p.verdict("pass")
	p.click("#offers " + button("role") + "[data-with*=tables]")
	p.see("#offers", "its tables are taken")
	p.click("#offers " + button("take-back"))
	p.see("#offers", "set aside")
	p.verdict("pass")
}

func TestMarksInPastedTextIgnoreKeysThatAreTyped(t *testing.T) {
	p := openFile(t)
	p.example("recheck-text")
	p.run(`document.querySelector("#bar").append(Object.assign(document.createElement("input"), { id: "typed" }));
		document.querySelector("#typed").focus()`)
	p.press("n")
	p.until(`document.querySelector("#typed").value === "n"`)
	p.run(`document.querySelector("#typed").remove()`)
	p.press("n")
	p.wantOpenCell("flag 1 of 5")
}
