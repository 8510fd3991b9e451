package pdchar

import (
	"fmt"
	"slices"

	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/rules/rule"
)

// leastEqualPlanes is how many planes, each with a psPD of its own, must agree on two channels before that is taken for
// a copy. It is Plimit's own.
const leastEqualPlanes = 8

// manyEqualPlanes is how many must agree on all channels, in a table with no module to compare with. Also Plimit's own.
const manyEqualPlanes = 24

// twinChannels are two channels of a module, and what holds of their psPDs.
type twinChannels struct {
	first, second string
	// equalWM2 are the first of the distinct psPDs that they share, up to manyEqualPlanes.
	equalWM2 []float64
	differ   bool
}

// compareChannels holds each two channels of a module against each other, plane by plane.
func (m *module) compareChannels() (all []twinChannels) {
	for i, first := range channels {
		for _, second := range channels[i+1:] {
			twins := twinChannels{first: first, second: second}
			for k := 0; k < len(m.beams) && !twins.differ; k++ {
				twins.compare(m.beams[k])
			}
			all = append(all, twins)
		}
	}
	return all
}

func (t *twinChannels) compare(b *beam) {
	for _, s := range b.samples {
		for _, other := range b.samples {
			isTwin := s.Channel == t.first && other.Channel == t.second && s.Surface == other.Surface
			switch {
			case !isTwin || !sameDistance(s, other) || !s.PD.OK() || !other.PD.OK():
			case !samePD(s, other):
				t.differ = true
				return
			case len(t.equalWM2) < manyEqualPlanes && !slices.Contains(t.equalWM2, s.PD.Value):
				t.equalWM2 = append(t.equalWM2, s.PD.Value)
			}
		}
	}
}

func (t twinChannels) areCopies() bool { return !t.differ && len(t.equalWM2) >= leastEqualPlanes }

// doubtCopiedChannels asks about a module with two channels that agree on every plane. No solver gives that. A table
// may repeat its worst channel on purpose, so it is asked about only if all channels differ in some other module, or if
// all agree on many planes.
func (ch *char) doubtCopiedChannels() {
	copies := map[*module]twinChannels{}
	anyDiffersThroughout, anyAgreesThroughout := false, false
	for _, m := range ch.modules {
		all := m.compareChannels()
		agree := func(t twinChannels) bool { return !t.differ }
		anyDiffersThroughout = anyDiffersThroughout || !slices.ContainsFunc(all, agree)
		mayDiffer := func(t twinChannels) bool { return t.differ || len(t.equalWM2) < manyEqualPlanes }
		anyAgreesThroughout = anyAgreesThroughout || !slices.ContainsFunc(all, mayDiffer)
		copied := slices.IndexFunc(all, twinChannels.areCopies)
		if copied >= 0 {
			copies[m] = all[copied]
		}
	}
	var doubted []*beam
	for _, m := range ch.modules {
		_, hasCopies := copies[m]
		for _, b := range m.beams {
			if hasCopies && b.isSound() && (b.worst.Computed != nil || anyDiffersThroughout || anyAgreesThroughout) {
				doubted = append(doubted, b)
			}
		}
	}
	if doubted == nil {
		return
	}
	first := doubted[0]
	twins := copies[first.module]
	ch.doubtBeams(rule.Doubt{
		At: first.worst.Sources[0], Topic: "equal channels",
		Seen: table.Seen(first.seen(), twins.first, twins.second, fmt.Sprint(len(doubted))),
		Text: fmt.Sprintf("%s has the same psPDs on the %s and the %s channel, so one may be a copy "+
			"(such modules: %d). Do the values hold for each channel?",
			first.module, twins.first, twins.second, len(copies)),
		Yes: "Yes, they hold for each", Reason: "two of its channels have the same psPDs",
	}, doubted...)
}
