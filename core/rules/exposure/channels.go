package exposure

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/label"
)

const (
	// LTE B41 has five test channels (FCC ID A3LSMA405FN section 6.4). That wider bands do too is Plimit's own rule.
	wideBandChannels = 5
	wideBandMHz      = 194
	// oneChannelMHz is the width of an LTE band that one channel fills, such as B13 (KDB 941225 D05).
	oneChannelMHz = 10
	// The centre of the outermost channel lies half a channel inside the band: of 20 MHz, or of 100 MHz in NR.
	halfChannelMHz   = 10
	halfNRChannelMHz = 50.1
)

// bluetoothSpan is as FCC ID ZNFV600AM gives it in section 2.1. It also stands for any band named "2.4 GHz".
var bluetoothSpan = label.Span{LowMHz: 2402, HighMHz: 2480}

// namedBand is the row's band, with its technology taken from the row's other names if need be.
func (r *reported) namedBand() label.Band {
	switch {
	case r.band.Technology != "":
		return r.band
	case r.Band == "":
		return label.ParseBand(cmp.Or(r.Transmitter, r.Mode))
	}
	return label.ParseBand(label.Technology(r.names()) + " " + r.Band)
}

// span gives the frequencies of the band that the row names, unless its own frequency says otherwise.
func (r *reported) span() (label.Span, bool) {
	band := r.namedBand()
	if band.Technology == "" && (r.FrequencyMHz.OK() || radioFamily(r.names()) == "cellular") {
		band.Technology = label.LTE // "B2" is the same spectrum in each technology
	}
	span, known := band.JoinedUplink(r.Band)
	if bluetoothName.MatchString(r.names()) || band.Technology == label.BareFrequency && band.Number == label.WiFi24 {
		span, known = bluetoothSpan, true
	}
	return span, known && (!r.FrequencyMHz.OK() || span.Holds(r.FrequencyMHz.Value))
}

// bandWidthMHz is NaN where neither the row nor its band's name gives it.
func (r *reported) bandWidthMHz() float64 {
	span, known := r.span()
	if !known {
		return r.BandWidthMHz.Float()
	}
	return r.BandWidthMHz.Or(span.WidthMHz())
}

// channelsNeeded is the number of test channels of the row's band.
func (r *reported) channelsNeeded() int {
	widthMHz := r.bandWidthMHz()
	switch {
	case widthMHz >= wideBandMHz:
		return wideBandChannels
	case widthMHz <= oneChannelMHz && isLTE(r):
		return 1
	}
	return len(label.Channels())
}

// allChannels reports whether each test channel of the band has a row in the mode, and at the distance, of the top one.
func allChannels(top *reported, group, _ []*reported) bool {
	rows := where(group, func(r *reported) bool {
		return r.OK() && label.Key(r.Mode) == label.Key(top.Mode) && sameDistance(r, top)
	})
	needed := top.channelsNeeded()
	if needed == 1 {
		return true
	}
	tuned := where(rows, func(r *reported) bool { return r.FrequencyMHz.OK() })
	if len(groups(tuned, frequencyOf)) >= needed && coverBand(top, tuned) {
		return true
	}
	return len(tuned) < len(rows) && len(groups(rows, channelName)) >= needed
}

func frequencyOf(r *reported) string { return fmt.Sprint(r.FrequencyMHz.Value) }

func channelName(r *reported) string {
	name, _ := label.Channel(r.Channel)
	return cmp.Or(name, strings.TrimLeft(strings.TrimPrefix(label.Key(r.Channel), "ch"), "0"))
}

// coverBand cuts the band into as many equal parts as it has test channels, and asks for a row in each. Where only
// the width is known, the rows must span half of it. Both are Plimit's own checks.
func coverBand(top *reported, rows []*reported) bool {
	lowMHz, highMHz := math.Inf(1), math.Inf(-1)
	for _, r := range rows {
		lowMHz = min(lowMHz, r.FrequencyMHz.Value)
		highMHz = max(highMHz, r.FrequencyMHz.Value)
	}
	span, known := top.span()
	if !known || top.bandWidthMHz() < span.WidthMHz() {
		return !top.BandWidthMHz.OK() || reaches(highMHz-lowMHz, top.BandWidthMHz.Value/2)
	}
	needed := top.channelsNeeded()
	partMHz := span.WidthMHz() / float64(needed)
	reachMHz := max(partMHz, halfChannelMHz)
	if top.namedBand().Technology == label.NR && needed == wideBandChannels {
		reachMHz = max(partMHz, halfNRChannelMHz)
	}
	for i := 1; i < needed-1; i++ {
		part := label.Span{LowMHz: span.LowMHz + float64(i)*partMHz, HighMHz: span.LowMHz + float64(i+1)*partMHz}
		if !slices.ContainsFunc(rows, func(r *reported) bool { return part.Holds(r.FrequencyMHz.Value) }) {
			return false
		}
	}
	return lowMHz <= span.LowMHz+reachMHz && highMHz >= span.HighMHz-reachMHz
}
