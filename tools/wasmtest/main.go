// Command wasmtest runs a js/wasm test binary in Chromium: go test -exec wasmtest. The tests have no file system.
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/plimit/plimit/internal/chrome"
)

const script = `(async () => {
	let output = "", status = 0;
	fs.writeSync = (_, bytes) => { output += new TextDecoder().decode(bytes); return bytes.length };
	for (const call of ["open", "stat", "lstat"]) fs[call] = (...args) => args.at(-1)(Object.assign(new Error("no such file"), { code: "ENOENT" }));
	fs.constants.O_DIRECTORY = 65536;
	process.cwd = () => "/";
	const go = new Go();
	go.argv = %s;
	go.exit = (code) => { status = code };
	await go.run((await WebAssembly.instantiateStreaming(fetch("test.wasm"), go.importObject)).instance);
	return { output, status };
})()`

func main() {
	status, err := run(os.Args[1], os.Args[2:])
	if err != nil {
		fmt.Fprintln(os.Stderr, "wasmtest:", err)
		status = 1
	}
	os.Exit(status)
}

func run(binary string, args []string) (int, error) {
	goroot, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		return 0, err
	}
	files := map[string]string{"/test.wasm": binary, "/wasm_exec.js": filepath.Join(strings.TrimSpace(string(goroot)), "lib", "wasm", "wasm_exec.js")}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if name, ok := files[r.URL.Path]; ok {
			w.Header().Set("Content-Type", map[bool]string{true: "application/wasm", false: "text/javascript"}[name == binary])
			http.ServeFile(w, r, name)
		} else {
			fmt.Fprint(w, `<!doctype html><script src="wasm_exec.js"></script>`)
		}
	}))
	defer server.Close()
	tab, err := chrome.Open(10 * time.Minute)
	if err != nil {
		return 0, err
	}
	defer tab.Close()
	args = slices.DeleteFunc(args, func(arg string) bool { return strings.HasPrefix(arg, "-test.testlogfile") })
	argv, _ := json.Marshal(append([]string{"test"}, args...)) // strings always encode
	err = chromedp.Do(tab.Context, chromedp.Navigate(server.URL))
	outcome, errRun := chrome.Eval[struct {
		Output string `json:"output"`
		Status int    `json:"status"`
	}](tab, fmt.Sprintf(script, argv))
	fmt.Print(outcome.Output)
	return outcome.Status, errors.Join(err, errRun)
}
