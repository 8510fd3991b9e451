package fieldjob

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/plimit/plimit/core/fields/field"
)

// Both bounds are Plimit's own. On a simulated module, each port has another whose share is 1.03 or more from 1.
const (
	// heldShare is how near to 1 the share of one port's field in another's is, if that holds it.
	heldShare = 0.5
	// leastOverlapping ports must all hold it, so that it is no chance.
	leastOverlapping = 3
)

// doubtPortLeftOn finds a port whose field is in every other's export, as when its source was not switched off.
func doubtPortLeftOn(planes []*loaded) {
	if len(planes) <= leastOverlapping {
		return
	}
	for _, l := range planes {
		lacksIt := func(other *loaded) bool { return !(cmplx.Abs(shareIn(other.Samples, l.Samples)-1) < heldShare) }
		if slices.ContainsFunc(planes, lacksIt) {
			continue
		}
		d := l.doubt(field.PortLeftOn, "the port's field seems to be in the exports of all the other ports")
		for _, other := range planes {
			other.Doubts = append(other.Doubts, d)
		}
		return
	}
}

// shareIn is Σ E·Eₚ* / Σ |Eₚ|² over some of the samples, for the field Eₚ of a port. It is NaN on different grids.
func shareIn(samples, ofPort []field.Sample) complex128 {
	const stride = 7
	if len(samples) != len(ofPort) {
		return cmplx.NaN()
	}
	var product, power complex128
	for n := 0; n < len(samples); n += stride {
		for k, e := range &ofPort[n].E {
			term := samples[n].E[k] * cmplx.Conj(e)
			if !math.IsNaN(real(term)) {
				product += term
				power += e * cmplx.Conj(e)
			}
		}
	}
	return product / power
}
