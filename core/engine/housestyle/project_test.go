package housestyle_test

import (
	"fmt"
	"strings"

	"pgregory.net/rapid"

	"github.com/plimit/plimit/core/engine"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/internal/native"
)

type file struct {
	name string
	data []byte
	// shown is the file as a failure prints it.
	shown string
}

// write gives all the files that a lab hands in.
func write(s style, d device, pages []*page) (files []file) {
	switch {
	case s.has(workbook) && s.has(coverSheets):
		files = append(files, workbookFile(withCoverSheets(s, pages)))
	case s.has(workbook):
		files = append(files, workbookFile(pages))
	default:
		for _, p := range pages {
			files = append(files, textFile(s, p))
		}
	}
	files = append(files, settingsFiles(d)...)
	if s.has(strayFiles) {
		files = append(files, strays(s)...)
	}
	return files
}

func settingsFiles(d device) []file {
	if d.settings == "" {
		return nil
	}
	text := "setting,value\n" + d.settings
	return []file{{name: "settings.csv", data: []byte(text), shown: text}}
}

func inputsOf(files []file) (inputs []engine.Input) {
	for _, f := range files {
		inputs = append(inputs, engine.Input{Path: f.name, Size: int64(len(f.data)), Blob: engine.Bytes(f.data)})
	}
	return inputs
}

func run(t rapid.TB, files []file) *result.Results {
	project := engine.New(native.Host)
	_, err := project.Add(inputsOf(files))
	if err != nil {
		t.Fatal(err)
	}
	return project.Results().Results
}

// describe prints the files and the findings of a failing case.
func describe(files []file, out *result.Results) string {
	var text strings.Builder
	for _, f := range files {
		fmt.Fprintf(&text, "==== %s\n%s\n", f.name, f.shown)
	}
	fmt.Fprintf(&text, "==== findings (verdict %s)\n", out.Verdict())
	for _, f := range out.Findings {
		fmt.Fprintf(&text, "%s %s: %s\n", f.Severity, f.Source, f.Message)
	}
	return text.String()
}

// must stops at a fault of the generator.
func must(err error) {
	if err != nil {
		panic(err)
	}
}
