//go:build !js

package main

import (
	"fmt"
	"strings"
)

// table holds rows of what, measured value, target and outcome.
type table [][4]string

// note adds a figure that has no target.
func (t *table) note(what, measured string) { *t = append(*t, [4]string{what, measured}) }

func (t *table) judge(what, measured, target string, met bool) {
	*t = append(*t, [4]string{what, measured, target, map[bool]string{true: "met", false: "**missed**"}[met]})
}

func (t *table) fail(step string, err error) {
	line, _, _ := strings.Cut(err.Error(), "\n")
	*t = append(*t, [4]string{"Step " + step, strings.ReplaceAll(line, "|", `\|`), "", "**failed**"})
}

func (t *table) longestTask(what string, ms float64) {
	measured := fmt.Sprintf("%.0f ms", ms)
	if ms == 0 {
		measured = "under 50 ms"
	}
	t.judge("Longest main-thread task "+what, measured, "under 100 ms", ms < 100)
}

// ratio adds one time over another. A limit of 0 means that there is no target.
func (t *table) ratio(what string, over, under timing, limit float64) {
	ratio := over.Seconds / under.Seconds
	measured := fmt.Sprintf("%.1f× (%.2f s over %.2f s)", ratio, over.Seconds, under.Seconds)
	if limit == 0 {
		t.note(what, measured)
		return
	}
	t.judge(what, measured, fmt.Sprintf("at most %g×", limit), ratio <= limit)
}

// String gives Markdown.
func (t table) String() string {
	var text strings.Builder
	text.WriteString("| What | Measured | Target | Outcome |\n| --- | --- | --- | --- |\n")
	for _, row := range t {
		fmt.Fprintf(&text, "| %s |\n", strings.Join(row[:], " | "))
	}
	return text.String()
}
