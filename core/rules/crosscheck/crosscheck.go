// Package crosscheck holds each measured SAR row against its own labels, the other rows and the other tables, and asks
// about what looks like a slip. SAR Char and reported SAR share it. Its bounds are all Plimit's own.
package crosscheck

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/calc"
	"github.com/plimit/plimit/core/rules/rule"
)

// Purpose is what the rows are for. It decides which slips are unsafe.
type Purpose uint8

// The purposes.
const (
	ForLimits Purpose = iota
	ForReportedSAR
)

// Project is what one calculation has to check.
type Project struct {
	*calc.Context
	Purpose Purpose
	Rows    []*Row
	// Waivers are the tests that other tables stand in for.
	Waivers []Waiver
	// KnowsConditions is set where the caller itself sees that a band lacks an exposure condition.
	KnowsConditions bool
}

type checker struct {
	Project
	// measured are the sound rows that have a SAR.
	measured []*Row
	series   []*series
	radios   []*radio
	// mostFrameAveragedDBm is the highest power that passes for frame-averaged in a band without a Pmax.
	mostFrameAveragedDBm float64
	doubts               []*doubt
	doubtOf              map[doubtKey]*doubt
}

// Run raises the questions, and gives each row the Doubts and Gaps that are not yet answered.
func Run(p Project) {
	ch := &checker{Project: p, doubtOf: map[doubtKey]*doubt{}}
	ch.arrange()
	ch.mostFrameAveragedDBm = ch.guessMostFrameAveragedDBm()
	for _, r := range ch.measured {
		ch.checkBand(r)
		ch.checkMasses(r)
		ch.checkPosition(r)
		ch.checkDuty(r)
		ch.checkPowerClass(r)
		ch.checkDrift(r)
	}
	ch.checkDistances()
	ch.checkLoneFigures()
	ch.checkConductedPowers()
	ch.checkTuneUps()
	ch.checkTwins()
	ch.checkPatterns()
	ch.checkCopies()
	ch.checkOrder()
	ch.checkPositions()
	ch.checkConditions()
	ch.checkListedBands()
	for _, d := range ch.doubts {
		ch.ask(d)
	}
}

// topic is a kind of doubt.
type topic struct {
	// name keys the answer. ask ends the question, and yes is its one choice.
	name, ask, yes string
	// isGap is set where the rows are sound, and another may be missing beside them.
	isGap bool
}

// doubt gathers what was seen of one topic on one subject, so that one cause gives one question.
type doubt struct {
	doubtKey
	at     result.Source
	sights []string
	isSeen map[string]bool
	rows   []*Row
}

type doubtKey struct {
	topic   *topic
	subject string
}

// doubtRow notes something odd about one row.
func (ch *checker) doubtRow(t *topic, r *Row, format string, args ...any) {
	ch.doubt(doubtKey{t, r.radio.name}, r.Source, []*Row{r}, fmt.Sprintf(format, args...))
}

// doubtSeries notes something odd about all the rows of a series.
func (ch *checker) doubtSeries(t *topic, s *series, format string, args ...any) {
	ch.doubt(doubtKey{t, s.radio.name}, s.rows[0].Source, s.rows, fmt.Sprintf(format, args...))
}

func (ch *checker) doubt(key doubtKey, at result.Source, rows []*Row, sight string) {
	d := ch.doubtOf[key]
	if d == nil {
		d = &doubt{doubtKey: key, at: at, isSeen: map[string]bool{}}
		ch.doubtOf[key] = d
		ch.doubts = append(ch.doubts, d)
	}
	d.rows = append(d.rows, rows...)
	if !d.isSeen[sight] {
		d.isSeen[sight] = true
		d.sights = append(d.sights, sight)
	}
}

// mostShown is how many sights a question spells out. Its answer is keyed by them all.
const mostShown = 4

// longNumber finds what a converted unit leaves in a sight. The answer's key keeps all of its digits.
var longNumber = regexp.MustCompile(`\d+\.\d{8,}`)

func shorten(number string) string {
	value, _ := strconv.ParseFloat(number, 64)
	return fmt.Sprintf("%.5g", value)
}

func (ch *checker) ask(d *doubt) {
	shown := strings.Join(d.sights[:min(len(d.sights), mostShown)], "; ")
	if len(d.sights) > mostShown {
		shown += fmt.Sprintf("; and %d more", len(d.sights)-mostShown)
	}
	q := rule.Doubt{
		At: d.at, Topic: d.topic.name, Seen: table.Seen(d.subject, strings.Join(d.sights, "; ")),
		Text: fmt.Sprintf("%s: %s. %s", d.subject, longNumber.ReplaceAllStringFunc(shown, shorten), d.topic.ask),
		Yes:  d.topic.yes,
	}
	if !q.Raise(ch.Context) {
		return
	}
	reason := fmt.Sprintf("a question on %s is open: %s", d.subject, d.topic.name)
	for _, r := range d.rows {
		if d.topic.isGap {
			r.Gaps.Incomplete(reason)
		} else {
			r.Doubts.Incomplete(reason)
		}
	}
}
