package site

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/plimit/plimit/internal/wasmtune"
)

func goCommand(root string, args ...string) ([]byte, error) {
	command := exec.Command("go", args...)
	command.Dir = root
	command.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm", "GOWASM=satconv,signext")
	var stderr bytes.Buffer
	command.Stderr = &stderr
	out, err := command.Output()
	if err != nil {
		return nil, fmt.Errorf("go %s: %w\n%s", args[0], err, stderr.Bytes())
	}
	return out, nil
}

// Inlining adds to a module's size, so it is off in coldPackages, and on again in the hotPackages among them, where
// fields are crunched and hashed, a phone's thousands of psPDs are listed, and a PDF's characters are read.
const (
	coldPackages = `github.com/... maragu.dev/... golang.org/... vendor/... archive/... compress/gzip compress/zlib
		context crypto/... embed encoding/base64 encoding/csv encoding/hex encoding/json encoding/xml fmt html
		image/... internal/bisect internal/fmtsort internal/godebug internal/poll internal/reflectlite io/...
		math/big math/rand/... mime/... net/... os path/... reflect regexp/... sort strconv strings syscall time
		unicode unique`
	hotPackages = `github.com/plimit/plimit/core/fields/field github.com/plimit/plimit/core/fields/fieldjob
		github.com/plimit/plimit/core/fields/pspd github.com/plimit/plimit/core/input/solver
		github.com/plimit/plimit/core/rules/pdchar github.com/plimit/plimit/core/result
		github.com/plimit/plimit/core/input/pdfium github.com/plimit/plimit/core/input/pdfgrid
		github.com/plimit/plimit/core/input/printed github.com/plimit/plimit/core/input/sheet
		github.com/plimit/plimit/core/rules/claim github.com/plimit/plimit/core/input/internal/axis
		crypto/internal/fips140/sha256 crypto/internal/fips140deps/...`
)

// compileWasm builds a module.
func compileWasm(root, pkg string) ([]byte, error) {
	folder, err := os.MkdirTemp("", "plimit")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)
	module := filepath.Join(folder, "out.wasm")
	args := []string{"build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", module}
	for cold := range strings.FieldsSeq(coldPackages) {
		args = append(args, "-gcflags="+cold+"=-l")
	}
	for hot := range strings.FieldsSeq(hotPackages) {
		args = append(args, "-gcflags="+hot+"=")
	}
	_, err = goCommand(root, append(args, pkg)...)
	if err != nil {
		return nil, err
	}
	linked, err := os.ReadFile(module)
	if err != nil {
		return nil, err
	}
	return wasmtune.Module(linked)
}

// Gzip packs as tightly as the standard library can.
func Gzip(data []byte) []byte {
	var b bytes.Buffer
	w, _ := gzip.NewWriterLevel(&b, gzip.BestCompression) // the level is valid, and a bytes.Buffer takes everything
	_, _ = w.Write(data)
	_ = w.Close()
	return b.Bytes()
}
