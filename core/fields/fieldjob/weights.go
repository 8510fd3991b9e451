package fieldjob

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/plimit/plimit/core/fields/codebook"
	"github.com/plimit/plimit/core/fields/field"
)

// fullAmplitude is 1, less the rounding of three decimals.
const fullAmplitude = 0.999

// mostRadians is three turns and a little, which four ports reach unwrapped. As degrees, it would steer no beam: a
// phase shifter's least step is about 22°. The bound is Plimit's own.
const mostRadians = 20

// beamOfJob names one of a job's beams by its number.
type beamOfJob struct {
	job    *Job
	number int
}

// doubtWeights notes the doubts about a beam's weights. They are no part of the job, nor of its saved output.
func (p *planner) doubtWeights(job *Job, w *codebook.Weights, mayBeRadians bool) {
	var doubts []field.Doubt
	strongest := w.Strongest()
	if strongest < fullAmplitude {
		found := fmt.Sprintf("the strongest port of %s has the amplitude %.3g", w.Key, strongest)
		doubts = append(doubts, field.Doubt{Topic: field.Amplitudes, File: w.File, Found: found})
	}
	if mayBeRadians && len(w.Terms) > 1 {
		found := fmt.Sprintf("every phase of the weights is within ±%d, and some have decimals", mostRadians)
		doubts = append(doubts, field.Doubt{Topic: field.Phases, File: w.File, Found: found})
	}
	entry := p.book.Get(job.Band, w.Beam)
	if entry != nil && lacksFeeds(w, entry) {
		found := fmt.Sprintf("the weights of %s are for %d of its %s feeds", w.Key, len(w.Terms), entry.Feeds)
		doubts = append(doubts, field.Doubt{Topic: field.Feeds, File: w.File, Found: found})
	}
	if doubts != nil {
		p.ofWeights[beamOfJob{job, w.Beam}] = doubts
	}
}

// lacksFeeds reports whether the codebook counts more feeds than a beam has ports that are on.
func lacksFeeds(w *codebook.Weights, entry *codebook.Beam) bool {
	feeds, err := strconv.Atoi(entry.Feeds)
	return err == nil && feeds > len(w.Terms)
}

// mayBeRadians reports whether the phases are all small, and not all whole.
func mayBeRadians(weights []*codebook.Weights) bool {
	hasDecimals := false
	for _, w := range weights {
		for _, t := range w.Terms {
			if math.Abs(t.PhaseDeg) > mostRadians {
				return false
			}
			hasDecimals = hasDecimals || t.PhaseDeg != math.Round(t.PhaseDeg)
		}
	}
	return hasDecimals
}

// weightDoubtsOf gives those of a peak's one or two beams.
func (p *Plan) weightDoubtsOf(job *Job, peak *Peak) []field.Doubt {
	if len(p.ofWeights) == 0 {
		return nil
	}
	doubts := p.ofWeights[beamOfJob{job, job.Beams[peak.First].Number}]
	if peak.Second == alone {
		return doubts
	}
	return slices.Concat(doubts, p.ofWeights[beamOfJob{job, job.Beams[peak.Second].Number}])
}
