package solver

import (
	"github.com/plimit/plimit/core/fields/field"
	"github.com/plimit/plimit/core/result"
)

// Inspect runs the guards on the plane of a file that states nothing.
func Inspect(p *field.Plane, band string) (Check, []result.Finding) {
	s := &statement{file: "file"}
	return inspect(p, s, s, bandNamed(band))
}
