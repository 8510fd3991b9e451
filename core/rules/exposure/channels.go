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
	if r.isAllotted() {
		return r.allocation, true
	}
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
	case widthMHz >= wideBandMHz && !r.isAllotted(): // FCC ID 2BVCPGC603606 has three in the 280 MHz of n77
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
	if needed == 1 || middleSuffices(top, rows) {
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

// bandParts cuts the band into as many equal parts as it has test channels. The outer two also reach to the centre of
// the outermost channel. There are none where the band's edges are unknown.
func (r *reported) bandParts() (parts []label.Span) {
	span, known := r.span()
	if !known || r.bandWidthMHz() < span.WidthMHz() {
		return nil
	}
	needed := r.channelsNeeded()
	partMHz := span.WidthMHz() / float64(needed)
	reachMHz := max(partMHz, halfChannelMHz)
	if r.namedBand().Technology == label.NR && needed == wideBandChannels {
		reachMHz = max(partMHz, halfNRChannelMHz)
	}
	for i := range needed {
		lowMHz := span.LowMHz + float64(i)*partMHz
		parts = append(parts, label.Span{LowMHz: lowMHz, HighMHz: lowMHz + partMHz})
	}
	parts[0].HighMHz = span.LowMHz + reachMHz
	parts[needed-1] = label.Span{LowMHz: span.HighMHz - reachMHz, HighMHz: span.HighMHz}
	return parts
}

// coverBand asks for a row in each of the bandParts. Where only the width is known, the rows must span half of it.
// Both are Plimit's own checks.
func coverBand(top *reported, rows []*reported) bool {
	lowMHz, highMHz := math.Inf(1), math.Inf(-1)
	for _, r := range rows {
		lowMHz = min(lowMHz, r.FrequencyMHz.Value)
		highMHz = max(highMHz, r.FrequencyMHz.Value)
	}
	parts := top.bandParts()
	if parts == nil {
		return !top.BandWidthMHz.OK() || reaches(highMHz-lowMHz, top.BandWidthMHz.Value/2)
	}
	last := len(parts) - 1
	for _, part := range parts[1:last] {
		if !slices.ContainsFunc(rows, func(r *reported) bool { return part.Holds(r.FrequencyMHz.Value) }) {
			return false
		}
	}
	return lowMHz <= parts[0].HighMHz && highMHz >= parts[last].LowMHz
}

// channelsWanted says which rows close a test of further channels.
func channelsWanted(top *reported) string {
	const lead = ": in this mode and at this distance, "
	needed, channelMHz := top.channelsNeeded(), top.channelMHz()
	middle, isMiddleOnly := top.middleOnly(channelMHz)
	switch {
	case needed == 1:
		return ": the band has only one"
	case isMiddleOnly:
		return fmt.Sprintf(lead+"the middle one (%s MHz), as the band holds no three channels of %g MHz; "+
			"with narrower ones, %d channels", spell(middle), channelMHz, needed)
	}
	text := fmt.Sprintf(lead+"%d channels", needed)
	var parts []string
	for _, part := range top.bandParts() {
		parts = append(parts, spell(part))
	}
	if parts != nil {
		text += ", one in each of " + strings.Join(parts, ", ") + " MHz"
	} else if top.BandWidthMHz.OK() {
		text += fmt.Sprintf(" that span at least %g MHz", top.BandWidthMHz.Value/2)
	}
	if channelMHz == 0 && (isLTE(top) || top.namedBand().Technology == label.NR) {
		text += "; the middle one is enough if the mode gives a bandwidth, such as 10 MHz, of over a third of the band"
	}
	return text
}

func spell(s label.Span) string { return fmt.Sprintf("%.1f–%.1f", s.LowMHz, s.HighMHz) }
