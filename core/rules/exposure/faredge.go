package exposure

import (
	"slices"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/rules/limits"
)

// needsNoTest reports whether a total is at a hotspot edge that antenna_edges puts beyond limits.HotspotEdgeMM from
// each antenna of a transmitter, whose values are given. Source: KDB 941225 D06. The sums of FCC ID
// A3LSMA405FN add nothing for such an edge.
func (p *part1) needsNoTest(t *total, values []*value) bool {
	isEdge := t.position != "" && t.position != "front" && t.position != "back"
	hasHotspot := slices.ContainsFunc(values, func(v *value) bool { return v.exposure == "hotspot" })
	if t.exposure != "hotspot" || !isEdge || !hasHotspot {
		return false
	}
	edges := where(table.Rows[edgeRow](p.Tables, edgeKind), func(e edgeRow) bool {
		return position(e.Position) == t.position
	})
	mayBeNear := func(e edgeRow) bool { return e.Broken || !exceeds(e.DistanceMM.Float(), limits.HotspotEdgeMM.Value) }
	for _, same := range groups(values, func(v *value) string { return "on " + v.antenna }) {
		v := same[0]
		own := where(edges, func(e edgeRow) bool {
			isOfAntenna := v.antenna != "" && label.Antenna(e.Antenna) == label.Antenna(v.antenna)
			return isOfAntenna || p.transmitterKey(e.Antenna) == v.transmitter
		})
		if len(own) == 0 || slices.ContainsFunc(own, mayBeNear) {
			return false
		}
	}
	return true
}
