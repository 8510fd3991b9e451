package proof

import (
	"fmt"
	"strings"
)

// Explain says how each table was read, and what was found in it.
func (p *Proof) Explain() string {
	var b strings.Builder
	for _, t := range p.all {
		if t.IsForm && len(t.Cells) == 0 {
			continue
		}
		fmt.Fprintf(&b, "table at line %d, %d rows: %d printed results\n", t.Line, len(t.Rows), len(t.Cells))
		for _, c := range t.Columns {
			if c.HoldsFigures {
				fmt.Fprintf(&b, "  %s: %s\n", quoted(c), c.Title)
			}
		}
		for _, convention := range t.Conventions {
			fmt.Fprintf(&b, "  by %s\n", convention)
		}
	}
	return b.String()
}
