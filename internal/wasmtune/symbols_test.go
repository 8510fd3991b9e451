package wasmtune

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/imports/wasi_snapshot_preview1"
)

func TestAProgramUnwindsWithItsTrimmedSymbols(t *testing.T) {
	path := filepath.Join(t.TempDir(), "unwind.wasm")
	build := exec.Command("go", "build", "-o", path, "./testdata/unwind")
	build.Env = append(os.Environ(), "GOOS=wasip1", "GOARCH=wasm")
	said, err := build.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %s", err, said)
	}
	linked, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	engine := wazero.NewRuntimeWithConfig(t.Context(), wazero.NewRuntimeConfigInterpreter())
	defer engine.Close(t.Context())
	wasi_snapshot_preview1.MustInstantiate(t.Context(), engine)
	var printed strings.Builder
	config := wazero.NewModuleConfig().WithStderr(&printed).WithSysNanotime()
	_, err = engine.InstantiateWithConfig(t.Context(), rewritten(t, linked), config)
	// 1 + 2 + … + 300 = 300 · 301/2
	const want = "far false\nnear true\nnil true\n7\n45150 true runtime.gopanic ? 0\n"
	if err != nil || printed.String() != want {
		t.Errorf("it printed %q, want %q: %v", printed.String(), want, err)
	}
}

func FuzzTrimSymbols(f *testing.F) {
	f.Add(make([]byte, 200))
	f.Add(append([]byte{1, 0, 0, 0, 0, 0, 0, 0}, make([]byte, 200)...))
	f.Fuzz(func(t *testing.T, rest []byte) {
		const before = "data before the table"
		memory := append([]byte(before+symbolsMagic), rest...)
		_ = trimSymbols(memory)
		if !strings.HasPrefix(string(memory), before) {
			t.Errorf("what is before the table became %q", memory[:len(before)])
		}
	})
}
