package crosscheck

import (
	"cmp"
	"fmt"

	"github.com/plimit/plimit/core/internal/decibel"
)

var lowTopic = &topic{name: "low SAR", ask: "Is the lower value right?", yes: "Yes, it is as measured"}

// evidence gathers the comparisons of one sort. A value that is far too low tells only where the others agree.
type evidence struct {
	// close and loose count the ratios up to usualScatter, and those between that and their bound.
	close, loose int
	low          []lowValue
}

type lowValue struct {
	*Row
	// correctedWKg is what it would be without the slip.
	correctedWKg float64
	how          string
}

const (
	// usualScatter is the ratio within which comparable SARs mostly lie.
	usualScatter = 2
	// mostLooseShare is the share of loose ratios above which a table is too scattered to judge.
	mostLooseShare = 0.2
	// leastLoose keeps one loose ratio from deciding for a small table.
	leastLoose = 2
)

func (e *evidence) count(ratio, most float64) {
	switch {
	case ratio <= usualScatter:
		e.close++
	case ratio <= most:
		e.loose++
	}
}

// compare notes a row that lies more than a factor below another, if it would matter at the other's level, or with its
// decimal put right.
func (e *evidence) compare(r, other *Row, most float64) {
	ratio := other.level / r.level
	e.count(ratio, most)
	if ratio > most && r.Measured.Value*max(ratio, slip) >= mattersWKg {
		const how = "for its power %.1f times below the %g W/kg of %s"
		e.note(r, max(ratio, slip), fmt.Sprintf(how, ratio, other.Measured.Value, other.place()))
	}
}

func (e *evidence) note(r *Row, factor float64, how string) {
	e.low = append(e.low, lowValue{r, factor * r.Measured.Value, how})
}

// A corrected reported SAR is harmless below harmlessWKg, which is the lowest threshold for further tests, if it also
// stays below harmlessSumWKg together with the highest of each other transmitter: three quarters of the public's limit.
const (
	harmlessWKg    = 0.4
	harmlessSumWKg = 1.2
)

// isHarmless reports whether a corrected value could neither call for a test nor bring a sum near its limit.
func (ch *checker) isHarmless(v lowValue) bool {
	ownWKg := v.correctedWKg * v.scaleUp()
	if ch.Purpose != ForReportedSAR || ownWKg >= harmlessWKg {
		return false
	}
	highestWKg := map[string]float64{}
	for _, r := range ch.measured {
		if r.Exposure == v.Exposure && r.sender() != v.sender() {
			highestWKg[r.sender()] = max(highestWKg[r.sender()], r.Measured.Value*r.scaleUp())
		}
	}
	sumWKg := ownWKg
	for _, sarWKg := range highestWKg {
		sumWKg += sarWKg
	}
	return sumWKg < harmlessSumWKg
}

func (r *Row) sender() string { return cmp.Or(r.Transmitter, r.Band) }

// scaleUp is the factor from the measured to the reported SAR.
func (r *Row) scaleUp() float64 {
	factor := decibel.Ratio(max(0, r.TuneUpDBm.Or(r.PowerDBm.Value)-r.PowerDBm.Value))
	if r.IsScaled {
		factor *= max(1, r.MaxDuty.Or(1)/r.Duty.Or(1))
	}
	return factor * cmp.Or(r.OtherFactor, 1)
}

// weigh asks about the low values, unless the table is scattered throughout.
func (ch *checker) weigh(e evidence) {
	if e.loose >= leastLoose && float64(e.loose) > mostLooseShare*float64(e.close+e.loose) {
		return
	}
	for _, v := range e.low {
		if !ch.isHarmless(v) {
			ch.doubtRow(lowTopic, v.Row, "%s has %g W/kg, %s", v.place(), v.Measured.Value, v.how)
		}
	}
}
