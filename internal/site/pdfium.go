package site

import (
	_ "embed"
	"os"
	"path/filepath"
	"strings"
)

// pdfiumModule is the Go module that carries PDFium as wasm. The command line runs the same file.
const pdfiumModule = "github.com/klippa-app/go-pdfium"

// pdfiumLicences are kept here, since that module has only its own.
//
//go:embed pdfium-licences.txt
var pdfiumLicences string

// moduleOf compiles a package or, without one, gives PDFium.
func moduleOf(root, pkg string) ([]byte, error) {
	if pkg != "" {
		return compileWasm(root, pkg)
	}
	// Listing a package, unlike a module, downloads it if need be.
	folder, err := goCommand(root, "list", "-f", "{{.Dir}}", pdfiumModule+"/internal/pdfium_wasm")
	if err != nil {
		return nil, err
	}
	return os.ReadFile(filepath.Join(strings.TrimSpace(string(folder)), "pdfium.wasm"))
}
