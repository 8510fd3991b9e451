//go:build !js

package main

import (
	"cmp"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"sync"

	"github.com/plimit/plimit/internal/site"
)

// bench is the built product, the workloads, and what has been measured.
type bench struct {
	options
	workloads
	table   table
	scratch string
	server  *httptest.Server
	// These are measured once, by the first step that needs them.
	baselineOnPhone, cliOnPhone, pageOnPhone, cliOnModule, pageOnModule func() (timing, error)
	pageOnReport                                                        func() (timing, error)
}

func newBench(o options) (*bench, error) {
	scratch, err := os.MkdirTemp("", "plimit-bench")
	if err != nil {
		return nil, err
	}
	work, err := filepath.Abs(cmp.Or(o.work, scratch))
	b := &bench{options: o, scratch: scratch, workloads: newWorkloads(work, o.modules, o.pairs)}
	b.baselineOnPhone = sync.OnceValues(func() (timing, error) { return b.timeBaseline(b.phone) })
	b.cliOnPhone = sync.OnceValues(func() (timing, error) { return b.timeCLI(b.phone, circle) })
	b.cliOnModule = sync.OnceValues(func() (timing, error) { return b.timeCLI(b.module, circle) })
	b.pageOnPhone = sync.OnceValues(func() (timing, error) { return b.timePage(b.phone, circle, b.runs) })
	b.pageOnModule = sync.OnceValues(func() (timing, error) { return b.timePage(b.module, circle, b.runs) })
	b.pageOnReport = sync.OnceValues(func() (timing, error) { return b.timeRecheck(b.server.URL, reportPages, b.runs) })
	return b, err
}

func (b *bench) close() {
	if b.server != nil {
		b.server.Close()
	}
	_ = os.RemoveAll(b.scratch) // it is under the system's temporary folder
}

func (b *bench) tool() string { return filepath.Join(b.scratch, "plimit.exe") } // Windows needs the extension

func (b *bench) dist() string { return filepath.Join(b.scratch, "dist") }

// singleFile is the address of plimit.html on disk.
func (b *bench) singleFile() string {
	address := url.URL{Scheme: "file", Path: path.Join("/", filepath.ToSlash(b.dist()), "plimit.html")}
	return address.String()
}

// build compiles the command line and the site, and serves the site with an empty page beside it.
func (b *bench) build() error {
	out, err := exec.Command("go", "build", "-buildvcs=false", "-o", b.tool(), "./tools/plimit").CombinedOutput()
	if err != nil {
		return fmt.Errorf("go build: %w\n%s", err, out)
	}
	err = site.Build(".", b.dist())
	if err != nil {
		return err
	}
	handler, err := site.Handler(".", b.dist())
	if err != nil {
		return err
	}
	mux := http.NewServeMux()
	mux.Handle("/", handler)
	mux.HandleFunc("/empty", func(w http.ResponseWriter, _ *http.Request) {
		const empty = `<!doctype html><title>Empty</title><link rel="icon" href="data:,">`
		_, _ = io.WriteString(w, empty) // the browser reports a failure
	})
	b.server = httptest.NewServer(mux)
	return nil
}
