package crosscheck

import (
	"cmp"
	"math"
	"slices"

	"github.com/plimit/plimit/core/internal/decibel"
)

var loneTopic = &topic{name: "odd row", ask: "Is that row right?", yes: "Yes, it was tested so"}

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

// checkLoneFigures asks about the one row of a setup whose figure is more lenient than that of all the others.
func (ch *checker) checkLoneFigures() {
	setup := func(r *Row) string { return r.keyOf(r.Mode, r.details, r.Channel, r.FrequencyMHz.Value) }
	for _, ofSetup := range groups(ch.measured, setup) {
		for _, f := range figures {
			isOther := func(r *Row) bool { return f.of(r) > f.of(ofSetup[0]) || f.of(r) < f.of(ofSetup[0]) }
			if !slices.ContainsFunc(ofSetup, isOther) {
				continue
			}
			known := slices.DeleteFunc(slices.Clone(ofSetup), func(r *Row) bool { return math.IsNaN(f.of(r)) })
			for _, alike := range groups(known, func(r *Row) string { return r.keyOf(f.context(r)) }) {
				ch.checkFigure(f, alike)
			}
		}
	}
}

// checkFigure looks at each series of one setup. Two rows must bear out the usual value.
func (ch *checker) checkFigure(f figure, ofSetup []*Row) {
	count := map[float64]int{}
	for _, r := range ofSetup {
		count[f.of(r)]++
	}
	leniency := func(r *Row) float64 { return f.leniencyDB(f.of(r)) }
	for _, rows := range groups(ofSetup, func(r *Row) string { return r.series.String() }) {
		if len(rows) < 2 {
			continue
		}
		slices.SortStableFunc(rows, func(a, b *Row) int { return cmp.Compare(leniency(b), leniency(a)) })
		odd, others := rows[0], rows[1:]
		usual := f.of(others[0])
		isBorneOut := len(others) > 1 || count[usual] > 1
		// A second test at one position is of a mode or a power state that the table does not name. So may be a
		// value that other conditions have, where nothing names the state.
		isFurtherTest := slices.ContainsFunc(others, func(r *Row) bool { return r.position == odd.position })
		isOtherState := count[f.of(odd)] > 1 && odd.State == "" && !odd.TuneUpDBm.OK()
		if leniency(odd)-leniency(others[0]) > f.slackDB && isBorneOut && !isFurtherTest && !isOtherState {
			ch.doubtRow(loneTopic, odd, "%s has %s of %.4g %s, where the same mode and channel else have %.4g",
				odd.place(), f.name, f.of(odd), f.unit, usual)
		}
	}
}
