package crosscheck

import (
	"cmp"
	"math"
	"slices"

	"github.com/plimit/plimit/core/internal/decibel"
	"github.com/plimit/plimit/core/internal/group"
)

var loneTopic = &topic{name: "odd row", ask: "Is that right?", yes: "Yes, it was tested so"}

// samePowerDB allows for a power that is measured anew for each test. In the filings, one setup has one power.
const samePowerDB = 0.25

// figure is a number that all the rows of one setup share.
type figure struct {
	name, unit string
	// of gives it in its unit, or NaN where it does not enter the result.
	of func(*Row) float64
	// leniencyDB is how much a value favours the device.
	leniencyDB func(float64) float64
	slackDB    float64
	// context gives the other figures. A row that differs in those too is of another setup.
	context func(*Row) [2]float64
}

var figures = []figure{
	{
		name: "a power", unit: "dBm", slackDB: samePowerDB,
		of:         func(r *Row) float64 { return r.PowerDBm.Value },
		leniencyDB: func(dBm float64) float64 { return dBm },
		context:    func(r *Row) [2]float64 { return [2]float64{r.TuneUpDBm.Value, r.Duty.Value} },
	},
	{
		name: "a tune-up limit", unit: "dBm", slackDB: sameFigureDB,
		of:         func(r *Row) float64 { return r.TuneUpDBm.Float() },
		leniencyDB: func(dBm float64) float64 { return -dBm },
		context:    func(r *Row) [2]float64 { return [2]float64{r.PowerDBm.Value, r.Duty.Value} },
	},
	{
		name: "a duty cycle", unit: "%", slackDB: sameFigureDB,
		of:         (*Row).scaledDutyPercent,
		leniencyDB: decibel.Of,
		context:    func(r *Row) [2]float64 { return [2]float64{r.PowerDBm.Value, r.TuneUpDBm.Value} },
	},
	{
		name: "a highest duty cycle", unit: "%", slackDB: sameFigureDB,
		of:         (*Row).maxDutyPercent,
		leniencyDB: func(percent float64) float64 { return -decibel.Of(percent) },
		context:    func(r *Row) [2]float64 { return [2]float64{r.TuneUpDBm.Value, r.Duty.Value} },
	},
}

// sameFigureDB allows for rounding, as of 1:1.58 and 63.3 %.
const sameFigureDB = 0.05

func (r *Row) scaledDutyPercent() float64 {
	if !r.IsScaled {
		return math.NaN()
	}
	return 100 * r.Duty.Float()
}

// maxDutyPercent is the duty cycle that the row is scaled to.
func (r *Row) maxDutyPercent() float64 {
	if !r.IsScaled {
		return 100 * r.Duty.Float()
	}
	return 100 * r.MaxDuty.Or(1)
}

// checkLoneFigures asks about the few rows of a setup whose figure is more lenient than that of all the others.
func (ch *checker) checkLoneFigures() {
	setup := func(r *Row) string { return r.keyOf(r.Mode, r.details, r.Channel, r.FrequencyMHz.Value) }
	for _, ofSetup := range group.By(ch.measured, setup) {
		for _, f := range figures {
			isOther := func(r *Row) bool { return f.of(r) > f.of(ofSetup[0]) || f.of(r) < f.of(ofSetup[0]) }
			if !slices.ContainsFunc(ofSetup, isOther) {
				continue
			}
			known := slices.DeleteFunc(slices.Clone(ofSetup), func(r *Row) bool { return math.IsNaN(f.of(r)) })
			for _, alike := range group.By(known, func(r *Row) string { return r.keyOf(f.context(r)) }) {
				ch.checkFigure(f, alike)
			}
		}
	}
}

// checkFigure looks at each series of one setup. Two rows must bear out the usual value and, against several odd
// rows, more than the series has.
func (ch *checker) checkFigure(f figure, ofSetup []*Row) {
	count := map[float64]int{}
	for _, r := range ofSetup {
		count[f.of(r)]++
	}
	leniency := func(r *Row) float64 { return f.leniencyDB(f.of(r)) }
	for _, rows := range group.By(ofSetup, func(r *Row) string { return r.series.String() }) {
		slices.SortStableFunc(rows, func(a, b *Row) int { return cmp.Compare(leniency(b), leniency(a)) })
		top := rows[0]
		cut := slices.IndexFunc(rows, func(r *Row) bool { return f.of(r) != f.of(top) })
		if cut < 0 || leniency(top)-leniency(rows[cut]) <= f.slackDB {
			continue
		}
		odd, others := rows[:cut], rows[cut:]
		usual := f.of(others[0])
		isElsewhere := count[f.of(top)] > len(odd)
		isBorneOut := len(others) > 1 || count[usual] > 1
		if len(odd) > 1 {
			isBorneOut = !isElsewhere && count[usual] > len(rows)
		}
		// A value that other conditions have may be of a power state that the table does not name.
		isOtherState := isElsewhere && top.State == "" && !top.TuneUpDBm.OK()
		if !isBorneOut || isOtherState || sharePosition(odd, others) {
			continue
		}
		for _, r := range odd {
			ch.doubtRow(loneTopic, r, "%s has %s of %.4g %s, where the same mode and channel else have %.4g",
				r.place(), f.name, f.of(r), f.unit, usual)
		}
	}
}

// sharePosition reports whether a position is in both lists: its second test is then of a mode that is not named.
func sharePosition(some, others []*Row) bool {
	positions := map[string]bool{}
	for _, r := range some {
		positions[r.position] = true
	}
	return slices.ContainsFunc(others, func(r *Row) bool { return positions[r.position] })
}
