//go:build js && wasm

package app

import (
	"html"

	"github.com/plimit/plimit/core/output/deliverable"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/wasm/view"
)

// giveFlags copies or downloads the flags of one report.
func (a *app) giveFlags(action, file string) error {
	r := a.Run.RecheckOf(file)
	if r == nil {
		return nil // it has gone since the click
	}
	letter, table := deliverable.Flags([]*result.Report{r})
	switch action {
	case "flags-text":
		return a.give(letter)
	case "flags-csv":
		return a.give(table)
	}
	text := string(letter.Data)
	rich := `<div style="white-space:pre-wrap">` + html.EscapeString(text) + "</div>"
	a.copy(rich, &view.Panel{Title: "Flags", Text: text}, "Copied. It pastes into a letter.")
	return nil
}
