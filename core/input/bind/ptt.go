package bind

import (
	"regexp"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/segment"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/input/term"
	"github.com/plimit/plimit/core/input/unpivot"
)

// A push-to-talk radio is tested while it transmits all the time, and its SAR is then halved. Labs print the two side
// by side: "SAR with 100 % duty cycle" and "SAR with 50 % duty cycle".

var dutyInHeader = regexp.MustCompile(`(?i)(?:with |at |for |@ ?)?` +
	`(?:(?:PTT )?duty(?: cycle| factor)?(?: of)? ?[:=]? ?(100|50) ?%|` +
	`\b(100|50) ?%(?: ?PTT)?(?: ?duty(?: cycle| factor)?)?)`)

const fullDutyPercent, pttDutyPercent = "100", "50"

// without reads a field's header as if it lacked what a pattern matches.
func (b *binding) without(f *field, pattern *regexp.Regexp) term.Term {
	var path unpivot.Path
	for _, level := range f.path {
		path = append(path, unpivot.Level{Text: strings.TrimSpace(pattern.ReplaceAllString(level.Text, " "))})
	}
	return b.stack(path, true)
}

// sarAtDuty is a field of SARs, with the duty cycle in % that its header names, if any.
type sarAtDuty struct {
	*field
	bare    term.Term
	percent string
}

func (s sarAtDuty) isReported() bool { return s.bare.HasAny("reported", "tuneup") }

// readDutiesInHeaders takes the SAR at full duty for the measured one. One at half duty states the push-to-talk duty.
func (b *binding) readDutiesInHeaders(fields []*field) {
	sars := b.sarsAtDuties(fields)
	has := func(isReported bool, percent string) bool {
		return slices.ContainsFunc(sars, func(s sarAtDuty) bool {
			return s.isReported() == isReported && s.percent == percent
		})
	}
	if has(false, "") == has(false, fullDutyPercent) {
		return // with both or neither, it is unclear which one was measured
	}
	// The final result is the one at half duty, or else the one at full duty.
	final := ""
	if has(true, fullDutyPercent) {
		final = fullDutyPercent
	}
	if has(true, pttDutyPercent) || has(false, pttDutyPercent) {
		final = pttDutyPercent
	}
	for _, s := range sars {
		switch {
		case s.percent == pttDutyPercent:
			b.readAtHalfDuty(s, sars)
		case s.isReported() && s.percent != final && (s.percent != "" || has(true, final)):
			s.readings, s.why = nil, "a printed step on the way to the reported SAR"
		case s.percent != "":
			s.readings = []reading{{Term: s.bare}}
		}
	}
}

// readAtHalfDuty states the push-to-talk duty, if a field's numbers show that the measured SAR is yet to be halved.
// A measured SAR that is above half of the other anywhere is left to be asked about.
func (b *binding) readAtHalfDuty(half sarAtDuty, sars []sarAtDuty) {
	share := 0.5
	if half.isReported() {
		half.readings = []reading{{Term: half.bare}}
		share = 0.8 // with the 2 dB that a power may lie below tune-up
	}
	isHalved := func(n []numeric.Number) bool { return n[0].Value-n[0].Half <= share*(n[1].Value+n[1].Half)+floatSlack }
	isOfMeasured := slices.ContainsFunc(sars, func(full sarAtDuty) bool {
		isStated := half.isReported() && full.percent == fullDutyPercent
		return full.percent != pttDutyPercent && !full.isReported() && full.filled >= half.filled &&
			(isStated || b.holdsInEveryRow([]*field{half.field, full.field}, isHalved))
	})
	if !isOfMeasured {
		return
	}
	if !half.isReported() {
		half.readings, half.why = nil, "it is half of the SAR at full duty, which is used"
	}
	entry := segment.Entry{Label: half.header, Place: placeOf(b.grid.Header[0], half.index)}
	p := &phrase{Entry: entry, label: b.words.term(table.PTTDuty.Name)}
	stated := statement{text: pttDutyPercent + "%", standing: inCaption, phrase: p}
	b.scopes[0] = append(slices.Clip(b.scopes[0]), stated)
}

func (b *binding) sarsAtDuties(fields []*field) (sars []sarAtDuty) {
	for _, f := range fields {
		s := sarAtDuty{field: f, bare: f.term()}
		m := dutyInHeader.FindStringSubmatch(f.header)
		namesDuty := m != nil && f.told == nil && f.term().HasAny("duty", "ptt")
		if namesDuty {
			s.bare, s.percent = b.without(f, dutyInHeader), m[1]+m[2]
		}
		if s.bare.Head().Name == "sar" && !s.bare.Has("limit") && f.why == "" {
			sars = append(sars, s)
		}
	}
	return sars
}
