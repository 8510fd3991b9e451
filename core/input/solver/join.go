package solver

import (
	"cmp"
	"slices"

	"github.com/plimit/plimit/core/fields/field"
	"github.com/plimit/plimit/core/result"
)

// join puts E and H of each frequency on one plane. It gives no planes if one is refused.
func (r *Reader) join(clouds []*cloud) (planes []*field.Plane, checks []Check, findings []result.Finding) {
	if len(clouds) == 2 {
		shareFrequency(clouds[0], clouds[1])
	}
	slices.SortStableFunc(clouds, func(a, b *cloud) int { return cmp.Compare(a.frequency.value, b.frequency.value) })
	for len(clouds) > 0 {
		n := 1
		for n < len(clouds) && clouds[n].frequency.same(clouds[0].frequency) {
			n++
		}
		plane, check, more := r.assemble(clouds[:n])
		findings = append(findings, more...)
		if plane == nil {
			return nil, nil, findings
		}
		planes = append(planes, plane)
		checks = append(checks, check)
		clouds = clouds[n:]
	}
	return planes, checks, findings
}

// shareFrequency serves an E file and an H file of which only one gives its frequency.
func shareFrequency(a, b *cloud) {
	if a.has != b.has && a.frequency.given() != b.frequency.given() {
		a.frequency = cmp.Or(a.frequency, b.frequency)
		b.frequency = a.frequency
	}
}

// assemble makes a plane of the clouds of one frequency, or gives nil and the reason.
func (r *Reader) assemble(clouds []*cloud) (*field.Plane, Check, []result.Finding) {
	e, h, refusal := holders(clouds)
	if refusal == nil {
		refusal = checkPartners(e, h)
	}
	if refusal != nil {
		return nil, Check{}, refusal
	}
	plane := r.newPlane(e.grid)
	if e.frequency.inHz {
		plane.FrequencyHz = e.frequency.value
	}
	findings := r.scatter(e, plane, true, h == e)
	if h != e && !isRefused(findings) {
		findings = append(findings, r.scatter(h, plane, false, true)...)
	}
	if isRefused(findings) {
		return nil, Check{}, findings
	}
	check, more := inspect(plane, r.statements[e.file], r.statements[h.file], r.band)
	findings = append(findings, more...)
	if result.HasError(more) {
		return nil, Check{}, findings
	}
	return plane, check, findings
}

func isRefused(findings []result.Finding) bool {
	return slices.ContainsFunc(findings, func(f result.Finding) bool { return f.Refused })
}

// holders finds the cloud that holds E and the one that holds H. They may be the same, and either may be nil.
func holders(clouds []*cloud) (e, h *cloud, refusal []result.Finding) {
	var holder [2]*cloud
	for _, c := range clouds {
		for _, kind := range bothFields {
			if !c.has[kind] {
				continue
			}
			if holder[kind] == nil {
				holder[kind] = c
				continue
			}
			refusal = checkRepeat(holder[kind], c, kind)
			if refusal != nil {
				return nil, nil, refusal
			}
		}
	}
	return holder[electric], holder[magnetic], nil
}

// checkRepeat refuses a field that is given again, unless one file prints the very same values twice, as NEC does.
func checkRepeat(first, again *cloud, kind fieldKind) []result.Finding {
	if first.file != again.file {
		const text = "two files hold %s for one beam and plane: this one and %s"
		const remedy = "Remove one, or tell them apart by band, beam, channel, surface or distance."
		return []result.Finding{result.Refusef(again.source(0), text, kind, first.file).Fix(remedy)}
	}
	isSame := func(a, b point) bool { return a.atMM == b.atMM && slices.Equal(a.valuesOf(kind), b.valuesOf(kind)) }
	if !slices.EqualFunc(first.points, again.points, isSame) {
		const text = "a second block holds different %s values at the same frequency as line %d"
		f := result.Refusef(again.source(again.firstLine()), text, kind, first.firstLine())
		return []result.Finding{f.Fix("Export one plane and one source to each file.")}
	}
	return nil
}

// checkPartners refuses E without H, H without E, and the two on different grids.
func checkPartners(e, h *cloud) []result.Finding {
	switch {
	case h == nil:
		return refuseAlone(e, electric, magnetic)
	case e == nil:
		return refuseAlone(h, magnetic, electric)
	case !e.grid.Same(h.grid):
		const text = "E and H are on different grids: H has %s, and E in %s has %s"
		f := result.Refusef(h.source(0), text, Describe(h.grid), e.file, Describe(e.grid))
		return []result.Finding{f.Fix("Export both on one grid, in one length unit.")}
	}
	return nil
}

func refuseAlone(c *cloud, held, missing fieldKind) []result.Finding {
	const remedy = "Export %s on the same grid and frequency, and name the two files alike but for E and H."
	f := result.Refusef(c.source(0), "the file holds %s, and its %s file is missing", held, missing)
	return []result.Finding{f.Fix(remedy, missing)}
}

// newPlane takes a plane from the pool. Its samples are stale.
func (r *Reader) newPlane(g field.Grid) *field.Plane {
	if r.usedPlanes == len(r.planes) {
		r.planes = append(r.planes, &field.Plane{})
	}
	plane := r.planes[r.usedPlanes]
	r.usedPlanes++
	n := g.NU * g.NV
	r.usedSamples += n
	*plane = field.Plane{Grid: g, Samples: slices.Grow(plane.Samples[:0], n)[:n]}
	return plane
}
