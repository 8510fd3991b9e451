package pdchar

import (
	"fmt"

	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/calc"
)

// askAboutEdges asks, once for each surface, about the limits that a peak on the plane's edge sets. A larger plane
// might give more, unless this one covers the whole surface. While that is open, it might also become the worst plane
// of any other beam whose peak is on its edge.
func (ch *char) askAboutEdges(m *module) {
	isOpen := map[string]bool{}
	for _, b := range m.beams {
		if b.worst == nil || !isOnEdge(b.worst) {
			continue
		}
		_, asked := isOpen[b.worst.Surface]
		if !asked {
			isOpen[b.worst.Surface] = !ch.Confirmed(edgeQuestion(b))
		}
	}
	if len(isOpen) == 0 {
		return
	}
	for _, b := range m.beams {
		for _, s := range b.samples {
			if isOpen[s.Surface] && isOnEdge(s) && m.isNear(s) {
				b.reasons.Incomplete("its peak is on the edge of the " + s.Surface + " plane")
			}
		}
	}
}

func isOnEdge(s *calc.SimulatedPD) bool { return s.Computed != nil && s.Computed.OnEdge }

// edgeQuestion is keyed by the place of the peak, so that its answer does not pass to a plane that ends elsewhere.
func edgeQuestion(b *beam) result.Question {
	const text = "%s: a limit is set by a peak on the edge of the %s plane, first for %s. " +
		"A larger plane might give more. Does this one cover the whole surface?"
	centre := b.worst.Computed.CentreMM
	place := fmt.Sprintf("%.1f %.1f %.1f mm", centre[0], centre[1], centre[2])
	return result.Question{
		Source: b.worst.Sources[0], Topic: "peak on the edge",
		Seen:    table.Seen(b.module.String(), b.worst.Surface, place),
		Text:    fmt.Sprintf(text, b.module, b.worst.Surface, b.beamKey),
		Choices: []result.Choice{{Answer: "whole surface", Title: "Yes, it covers the whole surface"}},
	}
}
