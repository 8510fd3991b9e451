package site

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/engine"
)

const toolPackage = "./tools/plimit"

// Pack writes a release to out: one zip with the site, the single file, the command-line tool, the docs, the
// licences and their checksums. The tool is for PLIMIT_TARGET, such as windows/amd64, or else for this machine.
func Pack(root, built, out string) error {
	system, architecture := runtime.GOOS, runtime.GOARCH
	target := os.Getenv("PLIMIT_TARGET")
	if target != "" {
		system, architecture, _ = strings.Cut(target, "/")
	}
	tool := "plimit"
	if system == "windows" {
		tool += ".exe"
	}
	err := os.MkdirAll(out, 0o777)
	if err != nil {
		return err
	}
	binary, _ := filepath.Abs(filepath.Join(out, tool)) // out exists
	b := &builder{root: root, err: compileTool(root, binary, system, architecture)}
	files := map[string]string{
		tool:                       b.read(binary),
		"plimit.html":              b.read(built, "plimit.html"),
		"LICENSE":                  b.read(root, "LICENSE"),
		"README.md":                b.read(root, "README.md"),
		"THIRD-PARTY-LICENSES.txt": b.read(built, "THIRD-PARTY-LICENSES.txt"),
	}
	b.readFolder(files, "site/", built)
	b.readFolder(files, "docs/", filepath.Join(root, "docs"))
	files["SHA256SUMS"] = checksums(files)
	name := fmt.Sprintf("plimit-%s-%s-%s", engine.Version, system, architecture)
	packed, err := archive(name, files, tool)
	err = errors.Join(b.err, err, os.Remove(binary))
	if err != nil {
		return err
	}
	zipPath := filepath.Join(out, name+".zip")
	sum := checksums(map[string]string{name + ".zip": string(packed)})
	fmt.Println("Packed", zipPath)
	return errors.Join(os.WriteFile(zipPath, packed, 0o666), os.WriteFile(zipPath+".sha256", []byte(sum), 0o666))
}

func compileTool(root, binary, system, architecture string) error {
	build := exec.Command("go", "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", binary, toolPackage)
	build.Dir = root
	build.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+architecture)
	build.Stderr = os.Stderr
	return build.Run()
}

// readFolder adds all that is in a folder to files, under a prefix.
func (b *builder) readFolder(files map[string]string, prefix, folder string) {
	err := fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[prefix+name] = b.read(folder, name)
		}
		return err
	})
	b.err = errors.Join(b.err, err)
}

func checksums(files map[string]string) (text string) {
	for _, name := range slices.Sorted(maps.Keys(files)) {
		text += fmt.Sprintf("%x  %s\n", sha256.Sum256([]byte(files[name])), name)
	}
	return text
}

func archive(folder string, files map[string]string, executable string) ([]byte, error) {
	var b bytes.Buffer
	z := zip.NewWriter(&b)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		header := &zip.FileHeader{Name: folder + "/" + name, Method: zip.Deflate}
		header.SetMode(0o644)
		if name == executable {
			header.SetMode(0o755)
		}
		w, err := z.CreateHeader(header)
		if err == nil {
			_, err = w.Write([]byte(files[name]))
		}
		if err != nil {
			return nil, err
		}
	}
	err := z.Close()
	return b.Bytes(), err
}

func isLicence(e fs.DirEntry) bool { return strings.HasPrefix(strings.ToUpper(e.Name()), "LICEN") }

// licences gathers the licences of Go, of PDFium, and of every module that the tool or the page is built from.
func (b *builder) licences() string {
	const moduleLine = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}{{end}}{{end}}"
	list, err := goCommand(b.root, "list", "-deps", "-f", moduleLine, "./wasm/...", toolPackage)
	goroot, errRoot := goCommand(b.root, "env", "GOROOT")
	b.err = errors.Join(b.err, err, errRoot)
	lines := strings.Split(string(list)+"Go\t"+strings.TrimSpace(string(goroot)), "\n")
	slices.Sort(lines)
	var text strings.Builder
	for _, line := range slices.Compact(lines) {
		name, folder, ok := strings.Cut(line, "\t")
		if !ok {
			continue
		}
		entries, _ := os.ReadDir(folder) // an unreadable folder has no licence, which is reported below
		i := slices.IndexFunc(entries, isLicence)
		switch {
		case i >= 0:
			fmt.Fprintf(&text, "==== %s ====\n\n%s\n", name, b.read(folder, entries[i].Name()))
		case name == "Go": // some distributions keep it elsewhere; golang.org/x/text has the same one
		default:
			b.err = errors.Join(b.err, fmt.Errorf("%s has no licence file", name))
		}
	}
	return text.String() + "==== PDFium ====\n\n" + pdfiumLicences
}
