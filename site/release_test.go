//go:build !js

package site_test

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/plimit/plimit/internal/site"
)

func wantWaveJSON(t *testing.T, device waves, printed string) {
	t.Helper()
	var r results
	check(t, json.Unmarshal([]byte(printed), &r))
	device.wantLimits(t, r.rows())
}

func TestReleaseWorksOutsideTheCheckout(t *testing.T) {
	t.Setenv("PLIMIT_TARGET", "")
	out := t.TempDir()
	check(t, site.Pack(root, dist, out))
	release := only(t, unzip(t, only(t, out, "*.zip")), "plimit-*")
	for line := range strings.Lines(read(t, release, "SHA256SUMS")) {
		sum, name, _ := strings.Cut(strings.TrimSpace(line), "  ")
		if fmt.Sprintf("%x", sha256.Sum256([]byte(read(t, release, name)))) != sum {
			t.Errorf("%s does not match its checksum", name)
		}
	}

	device := newWaves()
	folder := device.folder(t)
	wantWaveJSON(t, device, command(t, folder, filepath.Join(release, "plimit"), "run", "--json", "."))
	p := newPage(t)
	for _, url := range []string{fileURL(release, "plimit.html"), serve(t, filepath.Join(release, "site")).URL} {
		p.visit(url)
		p.drop(folder)
		p.wantWaveLimits(device)
		p.startOver()
	}
}

// The clone has only what is committed.
func TestCloneBuildsAndWorks(t *testing.T) {
	clone, device := t.TempDir(), newWaves()
	folder := device.folder(t)
	command(t, clone, "git", "clone", "--quiet", "--depth=1", fileURL(root), ".")
	// With -trimpath and without cgo, the build cache that the release filled serves a clone in any folder.
	t.Setenv("CGO_ENABLED", "0")
	wantWaveJSON(t, device, command(t, clone, "go", "run", "-trimpath", "./tools/plimit", "run", "--json", folder))
	command(t, clone, "go", "run", "-trimpath", "./tools/site")

	p := newPage(t)
	p.visit(fileURL(clone, "site", "dist", "plimit.html"))
	p.drop(folder)
	p.wantWaveLimits(device)
}
