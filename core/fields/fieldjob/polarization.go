package fieldjob

import (
	"math"
	"slices"

	"github.com/plimit/plimit/core/fields/field"
)

// These bounds on the likeness of two ports' polarizations are Plimit's own. In a simulated patch module, ports of one
// polarization have 0.78 or more, and those of two 0.88 or less; over the module, 0.96 or more and 0.55 or less.
const (
	unlikePolarization = 0.6
	samePolarization   = 0.9
)

// polarization is Σ Re(E·Eᴴ) over a plane, scaled to a norm of 1.
type polarization [3][3]float64

func polarizationOf(samples []field.Sample) (p polarization) {
	const stride = 7
	for n := 0; n < len(samples); n += stride {
		e := &samples[n].E
		if math.IsNaN(real(e[0] + e[1] + e[2])) {
			continue
		}
		for i := range e {
			for k := range e {
				p[i][k] += real(e[i])*real(e[k]) + imag(e[i])*imag(e[k])
			}
		}
	}
	norm := math.Sqrt(p.likeness(&p))
	for i := range p {
		for k := range p {
			p[i][k] /= norm
		}
	}
	return p
}

// likeness is 1 for equal polarizations, and 0 for orthogonal ones.
func (p *polarization) likeness(other *polarization) (sum float64) {
	for i := range p {
		for k := range p {
			sum += p[i][k] * other[i][k]
		}
	}
	return sum
}

// comparePolarizations doubts a port that is unlike another of its beam, and just like one of the paired beam. The two
// beams of a pair each have one polarization, so the ports may be numbered otherwise than the weights take them.
func (r *run) comparePolarizations(channel string) {
	if len(r.job.Pairs) == 0 {
		return
	}
	ofPort := make([]polarization, len(r.planes))
	for i, byChannel := range r.planes {
		if byChannel[channel] == nil {
			return
		}
		ofPort[i] = polarizationOf(byChannel[channel].Samples)
	}
	for source, byChannel := range r.planes {
		isMixed := func(pair [2]int) bool {
			first, second := r.job.Beams[pair[0]].Terms, r.job.Beams[pair[1]].Terms
			return isOfOtherBeam(source, first, second, ofPort) || isOfOtherBeam(source, second, first, ofPort)
		}
		if slices.ContainsFunc(r.job.Pairs, isMixed) {
			const text = "the port is polarized as one of the paired beam, and unlike another of its own"
			l := byChannel[channel]
			l.Doubts = append(l.Doubts, l.doubt(field.MixedPorts, text))
		}
	}
}

// isOfOtherBeam reports whether a source is among own, and by its polarization belongs among paired.
func isOfOtherBeam(source int, own, paired []Term, ofPort []polarization) bool {
	isIt := func(t Term) bool { return t.Source == source }
	isUnlike := func(t Term) bool { return ofPort[source].likeness(&ofPort[t.Source]) < unlikePolarization }
	isSame := func(t Term) bool { return ofPort[source].likeness(&ofPort[t.Source]) > samePolarization }
	isOwnOnly := slices.ContainsFunc(own, isIt) && !slices.ContainsFunc(paired, isIt)
	return isOwnOnly && slices.ContainsFunc(own, isUnlike) && slices.ContainsFunc(paired, isSame)
}
