package crosscheck

import (
	"math"
	"strings"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/internal/decibel"
)

var (
	dutyTopic = &topic{
		name: "duty cycle", ask: "Is the duty cycle right?", yes: "Yes, it is right",
	}
	frameTopic = &topic{
		name: "frame-averaged power", yes: "Yes, the power is frame-averaged",
		ask: "That is right only for a power that is already frame-averaged. Is it?",
	}
	classTopic = &topic{
		name: "power class", ask: "Are the power and the duty cycle right?", yes: "Yes, it was tested at that power",
	}
)

const (
	gsmSlots = 8
	// mostGSMSlots is what the filings' phones send in.
	mostGSMSlots = 4
	// LTETDDDuty is the highest of LTE TDD, in configuration 0 (3GPP TS 36.211 table 4.2-2).
	LTETDDDuty = 0.633
	// LTETDDClass2Duty is that of power class 2, in configuration 1.
	LTETDDClass2Duty = 0.433
	// class3MostDBm is the highest tune-up power that is taken for power class 3.
	class3MostDBm = 25.5
	// dutySlack allows for the ways to count a duty cycle: 1:8 or 1:8.3, and 62.9 % or 63.3 %.
	dutySlack = 1.06
	// pmaxSlackDB is how far above Pmax a power may be and still show that it is frame-averaged.
	pmaxSlackDB = 0.5
	// mostFrameDBm is above the 26 dBm of power class 2 with its tolerance. The filings reach 25 dBm.
	mostFrameDBm = 28.5
)

// mostDuty is the highest duty cycle of the row's band and mode. NR and Wi-Fi are often tested at 100 %.
func (r *Row) mostDuty() float64 {
	band := r.radio.band
	switch {
	case band.Technology == label.LTE && band.IsTDD():
		return LTETDDDuty
	case band.Technology != label.GSM:
		return 1
	}
	slots := label.TimeSlots(r.Mode)
	switch {
	case slots > 0:
		return float64(slots) / gsmSlots
	case strings.HasSuffix(label.Key(r.Mode), "voice") && !strings.Contains(label.Key(r.Mode), "gprs"):
		return 1.0 / gsmSlots
	}
	return float64(mostGSMSlots) / gsmSlots
}

// checkDuty asks about a duty cycle that is too high, which raises a limit and lowers a reported SAR.
func (ch *checker) checkDuty(r *Row) {
	if !r.Duty.OK() {
		return
	}
	duty, most := r.Duty.Value, r.mostDuty()
	switch {
	case !r.IsScaled:
		ch.checkUnscaled(r)
	case duty < 1 && duty > r.MaxDuty.Float()*dutySlack:
		ch.doubtRow(dutyTopic, r, "it was tested at %.1f %%, above its highest duty cycle of %.1f %%",
			100*duty, 100*r.MaxDuty.Value)
	case duty <= most*dutySlack, duty == r.MaxDuty.Value:
	case duty < 1 || ch.Purpose == ForReportedSAR:
		ch.doubtRow(dutyTopic, r, "it has %.1f %%, and its mode allows %.1f %%", 100*duty, 100*most)
	case r.PowerDBm.Value > r.PmaxDBm.Or(ch.mostFrameAveragedDBm)+pmaxSlackDB:
		ch.doubtRow(frameTopic, r, "its duty cycle is 100 %%, and it transmits %.1f %% of the time at most", 100*most)
	}
}

// guessMostFrameAveragedDBm stands in for Pmax where a time-divided band has 100 % duty. If other rows have a duty
// cycle, the tables hold burst powers, and no power is taken as frame-averaged. Else it is the burst power of the
// continuous bands, averaged as for LTE TDD.
func (ch *checker) guessMostFrameAveragedDBm() float64 {
	continuousDBm := math.Inf(-1)
	for _, r := range ch.measured {
		switch {
		case !r.radio.band.Cellular():
		case r.Duty.Or(1) < 1:
			return math.Inf(-1)
		case r.mostDuty() == 1:
			continuousDBm = max(continuousDBm, r.PowerDBm.Value)
		}
	}
	if math.IsInf(continuousDBm, -1) {
		return class3MostDBm
	}
	return continuousDBm + decibel.Of(LTETDDDuty)
}

// checkUnscaled asks about an LTE TDD row that was tested below the band's duty cycle, and gives none to scale to.
func (ch *checker) checkUnscaled(r *Row) {
	band := r.radio.band
	usual := LTETDDDuty
	if strings.Contains(band.Variant, "pc") || r.TuneUpDBm.Float() > class3MostDBm {
		usual = LTETDDClass2Duty
	}
	if band.Technology == label.LTE && band.IsTDD() && r.Duty.Value*dutySlack < usual {
		ch.doubtRow(unscaledTopic, r, "it was tested at %.1f %% duty, and LTE TDD reaches %.1f %%",
			100*r.Duty.Value, 100*usual)
	}
}

var unscaledTopic = &topic{
	name: "highest duty cycle", yes: "Yes, it never exceeds that",
	ask: "Without max_duty_cycle it is not scaled. Does the device keep to the tested duty cycle?",
}

// checkPowerClass stands in for the check against Pmax where a band has none.
func (ch *checker) checkPowerClass(r *Row) {
	if ch.Purpose != ForLimits || !r.radio.band.Cellular() || r.PmaxDBm.OK() {
		return
	}
	duty := r.Duty.Or(1)
	frameDBm := r.PowerDBm.Value + decibel.Of(duty)
	if frameDBm > mostFrameDBm && duty <= r.mostDuty()*dutySlack {
		ch.doubtRow(classTopic, r, "a frame-averaged power of %.1f dBm is more than a handset sends", frameDBm)
	}
}
