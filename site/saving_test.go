//go:build !js

package site_test

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestProjectReopensWithoutItsFields(t *testing.T) {
	p, device := openFile(t), newWaves()
	p.drop(device.folder(t))
	p.verdict("pass")
	p.view("export")
	project := p.download(button("export", "project"))

	p.visit(fileURL(dist, "plimit.html"))
	p.drop(project)
	p.wantWaveLimits(device)
	jobs := p.jobsRun()
	if jobs != 0 {
		t.Errorf("%d jobs ran", jobs)
	}
}

func TestDamagedProjectKeepsTheOpenOne(t *testing.T) {
	p := openFile(t)
	p.drop(exampleFolder("pd-tables"))
	p.verdict("pass")
	p.view("export")
	whole := read(t, p.download(button("export", "project")))
	damaged := write(t, t.TempDir(), "damaged.plimit", whole[:len(whole)/2])
	p.view("results")
	p.drop(damaged)
	p.see("#status .error", "damaged.plimit")
	p.wantFiledBeamLimits()

	p.example("sar-char")
	p.drop(damaged)
	p.see("#status .error", "damaged.plimit")
	p.wantFiledSARLimits()
}

func TestNewCanBeUndone(t *testing.T) {
	p := openFile(t)
	p.drop(exampleFolder("pd-tables"))
	p.verdict("pass")
	p.startOver()
	p.click(button("undo"))
	p.wantFiledBeamLimits()
}

func TestOfflineCopy(t *testing.T) {
	server, p := serve(t, dist), newPage(t)
	p.visit(server.URL)
	first := p.download(button("offline"))

	// The copy copies itself too, and must leave out what the user has loaded.
	const secret = "Unreleased phone 7731"
	p.visit(fileURL(first))
	p.drop(exampleFolder("pd-tables"), write(t, t.TempDir(), "device.csv", "setting,value\ndevice,"+secret+"\n"))
	p.wantFiledBeamLimits()
	p.view("export")
	p.until(js(`document.body.innerHTML.includes(%s)`, secret))
	second := p.download(button("offline"))
	for _, path := range []string{first, second} {
		text := read(t, path)
		if len(text) > 14_000_000 || filepath.Base(path) != "plimit.html" || strings.Contains(text, secret) {
			t.Errorf("%s has %d bytes; it holds the user's data: %t", path, len(text), strings.Contains(text, secret))
		}
	}
	p.startOver()
	p.visit(fileURL(second))
	p.work()
}

// A browser's "Save page as" writes either the HTML as it was served, or the document as it stands.
func TestSavePageAs(t *testing.T) {
	server, p := serve(t, dist), newPage(t)
	p.provoked = []string{".wasm"}
	complete := func(url string) string {
		p.visit(url)
		p.example("recheck-text")
		const start = "<!DOCTYPE html>\n<!-- saved from url=(0014)about:internet -->\n"
		return write(t, t.TempDir(), "Plimit.html", start+eval[string](p, `document.documentElement.outerHTML`))
	}

	asServed := write(t, t.TempDir(), "Plimit.html", read(t, dist, "index.html"))
	for _, saved := range []string{asServed, complete(server.URL)} {
		p.navigate(fileURL(saved))
		p.see("[role=alert]", "Download offline copy")
	}

	// The single file's own bytes are what TestFromDisk opens.
	p.navigate(fileURL(complete(server.URL + "/plimit.html")))
	p.see(".start", "")
	p.work()
}
