package label

// The Band numbers of Wi-Fi, in tenths of a GHz. FCC ID A3LSMA405FN, section 9.5, names the U-NII bands by them.
const (
	WiFi24 = 24
	// WiFi5 and WiFi6 are a plain "5 GHz" and "6 GHz".
	WiFi5  = 50
	UNII1  = 52
	UNII2A = 53
	UNII2C = 55
	UNII3  = 58
	WiFi6  = 60
	UNII8  = 70
)

// uniiTenthsGHz gives each U-NII band its number. Those from 5.9 GHz up only need to differ.
var uniiTenthsGHz = map[string]int{
	"1": UNII1, "2": UNII2A, "2a": UNII2A, "2c": UNII2C, "3": UNII3, "4": 59, "5": 62, "6": 65, "7": 67, "8": UNII8,
}

// The spectrum of Wi-Fi and Bluetooth. The two upper spans are those of NR bands n46 and n96.
var (
	ISM24   = Span{2400, 2484}
	fiveGHz = Span{5150, 5925}
	SixGHz  = Span{5925, 7125}
)

// uniiSpans holds the channels that FCC ID ZNFV600AM lists in section 2.1, each 20 MHz wide.
var uniiSpans = []struct {
	number int
	Span
}{
	{UNII1, Span{5170, 5250}},
	{UNII2A, Span{5250, 5330}},
	{UNII2C, Span{5490, 5730}},
	{UNII3, Span{5735, 5835}},
}

// UNIIBandAt gives the number of the 5 GHz U-NII band that holds a frequency, or 0.
func UNIIBandAt(frequencyMHz float64) int {
	for _, band := range uniiSpans {
		if band.Holds(frequencyMHz) {
			return band.number
		}
	}
	return 0
}

// FiveGHzChannelMHz gives 5000 + 5n MHz for channel n, as in FCC ID A3LSMA405FN section 9.5.
func FiveGHzChannelMHz(channel int) float64 { return float64(5000 + 5*channel) }

// IsWiFi reports whether the band is of Wi-Fi, or is named by a frequency as those are.
func (b Band) IsWiFi() bool { return b.Technology == WLAN || b.Technology == BareFrequency }

// wiFiEdges takes all of 5 GHz for each band in it, since labs name neighbouring U-NII bands together.
func wiFiEdges(b Band) (Span, bool) {
	switch {
	case b.Number == WiFi24:
		return ISM24, true
	case b.Number >= WiFi5 && b.Number < WiFi6:
		return fiveGHz, true
	case b.Number >= WiFi6 && b.Number <= UNII8:
		return SixGHz, true
	}
	return Span{}, false
}
