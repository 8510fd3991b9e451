package crosscheck

import "fmt"

var lowTopic = &topic{name: "low SAR", ask: "Is the lower value right?", yes: "Yes, it is as measured"}

// evidence gathers the comparisons of one sort. A value that is far too low tells only where the others agree.
type evidence struct {
	// close and loose count the ratios up to usualScatter, and those between that and their bound.
	close, loose int
	low          []lowValue
}

type lowValue struct {
	*Row
	how string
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
		e.note(r, fmt.Sprintf(how, ratio, other.Measured.Value, other.place()))
	}
}

func (e *evidence) note(r *Row, how string) { e.low = append(e.low, lowValue{r, how}) }

// weigh asks about the low values, unless the table is scattered throughout.
func (ch *checker) weigh(e evidence) {
	if e.loose >= leastLoose && float64(e.loose) > mostLooseShare*float64(e.close+e.loose) {
		return
	}
	for _, v := range e.low {
		ch.doubtRow(lowTopic, v.Row, "%s has %g W/kg, %s", v.place(), v.Measured.Value, v.how)
	}
}
