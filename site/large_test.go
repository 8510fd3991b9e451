//go:build !js

package site_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/plimit/plimit/internal/examples"
)

// openLargeDevice shows 135 limits, and a chart and a grid of coverage for each of three modules.
func openLargeDevice(t *testing.T) *page {
	t.Helper()
	folder := t.TempDir()
	device := examples.Device{Modules: 3, Pairs: 15, Planes: examples.Planes(2, 13, 13)[:1], Folder: "fields"}
	for _, f := range examples.Synthetic(device) {
		write(t, folder, f.Name, string(f.Data))
	}
	p := openFile(t)
	p.drop(folder)
	p.see("#grids", "135 rows")
	return p
}

func TestALargeDeviceIsDrawnAsItComesIntoView(t *testing.T) {
	p := openLargeDevice(t)
	if p.has("#row-134") || !p.has("[data-awaited]") {
		t.Error("what is out of view has been drawn")
	}
	for _, topPx := range []int{40, 300, 1500, 1e6, 0} {
		p.run(js(`const grid = document.querySelector("[data-scroll]");
			grid.scrollIntoView({ block: "center" });
			grid.scrollTop = %s`, topPx))
		// There are rows just under the sticky header, and at the bottom.
		p.until(`((box) => [box.top + document.querySelector("#grids thead").offsetHeight + 10,
			box.bottom - 25].every((y) =>
			document.elementFromPoint(box.left + 20, y).closest("tr[data-do]")
		))(document.querySelector("[data-scroll]").getBoundingClientRect())`)
	}
	p.until(`(document.querySelector("[data-awaited]")?.scrollIntoView(),
		document.querySelectorAll("#main figure svg").length === 3)`)

	p.view("inputs")
	if p.has("table.coverage") {
		t.Error("a folded grid has been drawn")
	}
	p.click("#coverage summary")
	p.see("#coverage details[open] table.coverage", "●")
	p.run(`document.querySelector("[data-awaited=previews]")?.scrollIntoView()`)
	p.see("#given", "codebook.csv")
}

func TestTablesOfMiddlingLengthAreDrawnAsTheyComeIntoView(t *testing.T) {
	var printed strings.Builder
	printed.WriteString("band,exposure,position,power_dbm,tune_up_dbm,sar_1g_w_kg,Reported SAR 1g (W/kg)\n")
	for i := range 90 {
		fmt.Fprintf(&printed, "LTE B7,hotspot,back,23,23,0.%d,0.%[1]d\n", 300+i)
	}
	folder := t.TempDir()
	write(t, folder, "sar.csv", printed.String())
	p := openFile(t)
	p.drop(folder)
	p.click(button("table", "reported_sar"))
	p.see("#grids", "90 rows")
	if p.has("#row-89") {
		t.Error("the last row is drawn, though out of view")
	}
	p.run(`document.querySelector("[data-scroll]").scrollTop = 1e6`)
	p.see("#grids", "0.389")

	p.click(button("table", "marked"))
	p.see("#table-marked", "90 checked")
	if p.has("#check-89") {
		t.Error("the last marked row is drawn, though out of view")
	}
	p.run(`document.querySelector("#table-marked [data-awaited]").scrollIntoView()`)
	p.see("#table-marked", "0.389")
}

func TestNoGoRunsOnTheMainThread(t *testing.T) {
	p := openFile(t)
	p.work()
	// Every module takes this global as it starts.
	if eval[bool](p, `"plimitBridge" in window`) {
		t.Error("a module has started on the main thread")
	}
}
