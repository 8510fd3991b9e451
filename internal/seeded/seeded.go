// Package seeded makes property tests repeatable. -rapid.seed=0 on the command line tries new cases.
package seeded

import (
	"flag"
	"testing"

	"pgregory.net/rapid"
)

func init() {
	_ = flag.Set("rapid.seed", "1") // rapid defines both
	_ = flag.Set("rapid.nofailfile", "true")
}

// Check is rapid.Check with a fixed seed.
func Check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	rapid.Check(t, property)
}
