package main

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/plimit/plimit/core/output/terminal"
)

// explain prints how each stage read the files. Mappings and answers among them apply, as in a run.
func explain(paths []string, stdout io.Writer) error {
	if len(paths) == 0 {
		return errors.New("explain needs a file; see plimit --help")
	}
	session, err := openSession(paths, "")
	if err != nil {
		return err
	}
	session.Reports() // this reads them
	var b strings.Builder
	for _, e := range session.Entries() {
		for _, f := range e.Findings {
			fmt.Fprintf(&b, "%s at %s: %s\n", f.Severity, f.Source, f.Message)
		}
		switch {
		case e.IsField:
			fmt.Fprintf(&b, "%s is a field export, and no table\n", e.Path)
		case e.Report != nil:
			explainReport(&b, e)
		}
		if e.Sheets != nil {
			fmt.Fprintln(&b, session.Explain(e))
		}
	}
	_, err = io.WriteString(stdout, terminal.ForTerminal(b.String()))
	return err
}
