// Package caption tells the caption of a table, so that a picture under one is known for a table that was not read.
package caption

import "regexp"

var ofTable = regexp.MustCompile(`^(?i:table|tab\.|表) ?[A-Z]?[-.]?\d`)

// IsOfTable reports whether a line starts as "Table 3" does.
func IsOfTable(text string) bool { return ofTable.MatchString(text) }
