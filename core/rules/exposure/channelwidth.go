package exposure

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/plimit/plimit/core/input/label"
)

// The widest channel of each technology, below 6 GHz. A greater figure is something else, such as the band's name.
const (
	widestLTEChannelMHz = 20
	widestNRChannelMHz  = 100
)

var widthInName = regexp.MustCompile(`(?i)(?:^|[^\d.,])(\d+(?:\.\d+)?) ?m(?:hz)?(?:$|[^a-z])|\bbw ?(\d+(?:\.\d+)?)`)

// statedChannelMHz is the least channel bandwidth that the row gives in its mode, its band or a column such as "BW".
// It is +Inf if there is none.
func (r *reported) statedChannelMHz() float64 {
	texts := []string{r.Mode, r.SpeltBand}
	for cell := range r.UnusedCells {
		if holdsAny(label.Words(cell.Header), []string{"bw", "bandwidth"}) {
			texts = append(texts, "bw "+cell.Text)
		}
	}
	leastMHz := math.Inf(1)
	for _, match := range widthInName.FindAllStringSubmatch(strings.Join(texts, " | "), -1) {
		widthMHz, _ := strconv.ParseFloat(match[1]+match[2], 64)
		leastMHz = min(leastMHz, widthMHz)
	}
	return leastMHz
}

// channelMHz is the channel bandwidth of an LTE or NR row, or 0 if that is unknown.
func (r *reported) channelMHz() float64 {
	band, statedMHz := r.namedBand(), r.statedChannelMHz()
	isLTE := band.Technology == label.LTE
	if isLTE && statedMHz <= widestLTEChannelMHz || band.Technology == label.NR && statedMHz <= widestNRChannelMHz {
		return statedMHz
	}
	return 0
}

// middleRoundingMHz allows for a middle channel that its raster moves.
const middleRoundingMHz = 0.5

// middleOnly gives where the middle channel lies, if the band holds no three channels of a width, so that it alone is
// tested (KDB 941225 D05, as FCC ID A3LSMA405FN gives it in section 10; for NR, FCC ID 2BVCPGC603606 section 14).
// That the middle is the central third of the possible frequencies is Plimit's own check.
func (r *reported) middleOnly(channelMHz float64) (middle label.Span, applies bool) {
	span, known := r.span()
	parts := float64(len(label.Channels()))
	centreMHz := (span.LowMHz + span.HighMHz) / 2
	reachMHz := (span.WidthMHz()-channelMHz)/parts/2 + middleRoundingMHz
	isWhole := known && r.bandWidthMHz() == span.WidthMHz()
	middle = label.Span{LowMHz: centreMHz - reachMHz, HighMHz: centreMHz + reachMHz}
	return middle, isWhole && channelMHz <= span.WidthMHz() && exceeds(parts*channelMHz, span.WidthMHz())
}

// middleSuffices reports whether the rows hold the middle channel, and their narrowest channel needs no other.
func middleSuffices(top *reported, rows []*reported) bool {
	channelMHz := top.channelMHz()
	for _, r := range rows {
		channelMHz = min(channelMHz, r.channelMHz())
	}
	middle, applies := top.middleOnly(channelMHz)
	return applies && slices.ContainsFunc(rows, func(r *reported) bool {
		number, _ := strconv.Atoi(channelName(r))
		ofChannelMHz, _ := r.namedBand().ChannelMHz(number)
		return middle.Holds(r.FrequencyMHz.Or(ofChannelMHz)) || !r.FrequencyMHz.OK() && channelName(r) == "mid"
	})
}
