// Package site builds the hosted site and the single file, and serves them as the host would.
package site

import (
	"bytes"
	"crypto/sha256"
	"encoding/ascii85"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/plimit/plimit/core/engine"
	"github.com/plimit/plimit/core/output/htmlpart"
	"github.com/plimit/plimit/wasm/view"
)

const (
	// MaxSingleBytes is the most that plimit.html may weigh.
	MaxSingleBytes = 14_000_000
	// maxFirstScreenBytes is the most for the hosted page and the main module, gzipped.
	maxFirstScreenBytes = 3_000_000
)

// modules are compiled from their packages, except PDFium, which has none.
var modules = []struct{ name, pkg string }{
	{"main", "./wasm"}, {"workbook", "./wasm/workbook"}, {"pdf", "./wasm/pdf"}, {name: "pdfium"},
}

// scripts share one scope, in this order.
var scripts = []string{
	"modules.js", "pdfium.js", "serve.js", "workers.js", "program.js", "dom.js", "papers.js", "files.js", "page.js",
}

// nameHashBytes is how much of a SHA-256 goes into the name of an asset or a cache.
const nameHashBytes = 6

// builder reads the sources under root, and remembers the first error.
type builder struct {
	root string
	err  error
}

func (b *builder) read(path ...string) string {
	data, err := os.ReadFile(filepath.Join(path...))
	b.err = errors.Join(b.err, err)
	return string(data)
}

func assetName(name string, content []byte, extension string) string {
	sum := sha256.Sum256(content)
	return fmt.Sprintf("assets/%s-%x%s", name, sum[:nameHashBytes], extension)
}

// Build writes the site to out, from the checkout at root.
func Build(root, out string) error {
	b := &builder{root: root}
	files := map[string][]byte{}
	urls := map[string]string{}
	cached := []string{"./"}
	var payloads g.Group
	packedBytes := map[string]int{}
	for _, m := range modules {
		wasm, err := moduleOf(root, m.pkg)
		if err != nil {
			return err
		}
		url := assetName(m.name, wasm, ".wasm")
		urls[m.name] = url
		files[url] = wasm
		cached = append(cached, url)
		packed := Gzip(wasm)
		packedBytes[m.name] = len(packed)
		payload := h.Script(own, h.Type("application/gzip"), h.ID("module-"+m.name), g.Raw(base85(packed)))
		payloads = append(payloads, payload)
	}
	files["index.html"] = b.page(urls, "'self'", nil)
	files["plimit.html"] = b.page(map[string]string{}, "'none'", payloads)
	files["THIRD-PARTY-LICENSES.txt"] = []byte(b.licences())
	files["widget.js"] = []byte(b.read(root, "site", "js", "widget.js"))
	files["service-worker.js"] = b.serviceWorker(files["index.html"], cached)
	err := errors.Join(
		b.err,
		within("plimit.html", len(files["plimit.html"]), MaxSingleBytes),
		within("the first screen", len(Gzip(files["index.html"]))+packedBytes["main"], maxFirstScreenBytes),
	)
	if err != nil {
		return err
	}
	assets := filepath.Join(out, "assets")
	err = errors.Join(os.RemoveAll(assets), os.MkdirAll(assets, 0o777))
	for name, data := range files {
		err = errors.Join(err, os.WriteFile(filepath.Join(out, name), data, 0o666))
	}
	return err
}

func within(what string, bytes, limit int) error {
	if bytes > limit {
		return fmt.Errorf("%s has %d bytes, over the limit of %d", what, bytes, limit)
	}
	return nil
}

// serviceWorker names its cache after the page, which in turn names the modules.
func (b *builder) serviceWorker(page []byte, cached []string) []byte {
	sum := sha256.Sum256(page)
	cache := fmt.Sprintf("plimit-%x", sum[:nameHashBytes])
	manifest, _ := json.Marshal(map[string]any{"cache": cache, "files": cached}) // strings always encode
	script := b.read(b.root, "site", "worker", "service-worker.js")
	return []byte(strings.Replace(script, `"SITE_JSON"`, strconv.Quote(string(manifest)), 1))
}

// base85 is a sixteenth shorter than base64. It writes ~ for <, which could end the script.
func base85(data []byte) string {
	text := make([]byte, ascii85.MaxEncodedLen(len(data)))
	length := ascii85.Encode(text, data)
	return strings.ReplaceAll(string(text[:length]), "<", "~")
}

// own marks what the single file keeps when it copies itself.
var own = g.Attr("data-own")

func (b *builder) script(urls map[string]string) string {
	goroot, err := goCommand(b.root, "env", "GOROOT")
	b.err = errors.Join(b.err, err)
	build, _ := json.Marshal(map[string]any{"version": engine.Version, "modules": urls}) // strings always encode
	var script strings.Builder
	glue := b.read(string(bytes.TrimSpace(goroot)), "lib", "wasm", "wasm_exec.js")
	fmt.Fprintf(&script, "(() => {\n\"use strict\";\nconst BUILD = %s;\nfunction defineGo() {\n%s}\n", build, glue)
	for _, name := range scripts {
		script.WriteString(b.read(b.root, "site", "js", name))
	}
	return strings.ReplaceAll(script.String(), "\r\n", "\n") + "})();"
}

const (
	notStarted = "Plimit has not started. If this is a page that was saved from the browser, " +
		"open the hosted page and choose “Download offline copy”: that one file works anywhere. " +
		"Otherwise, check that JavaScript and WebAssembly are allowed, in a current browser."
	icon = `data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 16 16'%3E` +
		`%3Cpath d='M1 2h14v2H1zM2 9h3v6H2zM6.500 6h3v9h-3zM11 11h3v4h-3z' fill='%232f7fc1'/%3E%3C/svg%3E`
)

// policy admits the page's one script by its hash. connect is what the page may fetch.
func policy(script, connect string) string {
	sum := sha256.Sum256([]byte(script))
	return strings.Join([]string{
		"default-src 'none'",
		"script-src 'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "' 'wasm-unsafe-eval'",
		"style-src 'unsafe-inline'",
		"img-src data:",
		"connect-src " + connect,
		"worker-src " + strings.TrimPrefix(connect+" blob:", "'none' "),
		"base-uri 'none'",
		"form-action 'none'",
	}, "; ")
}

// page draws the first screen into the HTML, so that it shows, and takes a drop, before the module has loaded.
// connect is what the page's own policy lets it fetch.
func (b *builder) page(urls map[string]string, connect string, payloads g.Node) []byte {
	script := b.script(urls)
	empty := view.NewModel()
	loading := g.Group{view.Page(&empty), h.P(h.ID("not-started"), h.Class("strip error"), g.Text(notStarted))}
	head := h.Head(
		h.Meta(own, h.Charset("utf-8")),
		h.Meta(own, g.Attr("http-equiv", "Content-Security-Policy"), h.Content(policy(script, connect))),
		h.Meta(own, h.Name("viewport"), h.Content("width=device-width, initial-scale=1")),
		h.TitleEl(own, g.Text("Plimit: RF exposure limits")),
		h.Link(own, h.Rel("icon"), h.Href(icon)),
		h.StyleEl(own, g.Raw(b.read(b.root, "site", "style.css"))),
	)
	body := h.Body(
		h.Div(h.ID(view.RootID), loading),
		h.Template(own, h.ID("loading"), loading),
		h.Script(own, g.Raw(script)),
		payloads,
	)
	return []byte(htmlpart.String(h.Doctype(h.HTML(h.Lang("en"), head, body))))
}
