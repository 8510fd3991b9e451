package terminal

import (
	"fmt"
	"strings"

	"github.com/plimit/plimit/core/output/letter"
	"github.com/plimit/plimit/core/output/phrase"
	"github.com/plimit/plimit/core/result"
)

// mostGaps is how many of a report's unchecked parts the terminal names without --all.
const mostGaps = 12

// writeReport leads with the counts, then gives the flags and what was not checked.
func writeReport(b *strings.Builder, r *result.Report, all bool) {
	fmt.Fprintf(b, "%s: %s\n\n", r.File, phrase.Counts(r))
	for i, cell := range r.Flags() {
		fmt.Fprintf(b, "%3d. %s\n\n", i+1, strings.Join(letter.Query(r, cell), "\n     "))
	}
	gaps := phrase.Gaps(r)
	if len(gaps) == 0 {
		return
	}
	b.WriteString("  Not checked\n")
	for i, gap := range gaps {
		if i == mostGaps && !all {
			fmt.Fprintf(b, "  and %d more; --all prints them\n", len(gaps)-i)
			break
		}
		fmt.Fprintf(b, "  %s: %s\n", gap.Place, gap.Text)
	}
	b.WriteString("\n")
}
