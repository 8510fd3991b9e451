package label

// channelRun is a run of uplink channel numbers: channel n is at firstMHz + (n − first) × stepMHz.
type channelRun struct {
	first, last       int
	firstMHz, stepMHz float64
}

// channelRuns hold the channels of the test reports of FCC IDs ZNFV600AM and A3LSMA405FN, and of one more phone. The
// other LTE runs are 3GPP TS 36.101 table 5.7.3-1, as ns-3 transcribes it. GSM 1800 and 1900 share their numbers.
var channelRuns = map[Radio][]channelRun{
	GSM:   {{128, 251, 824.2, 0.2}},
	WCDMA: {{1312, 1513, 1712.4, 0.2}, {4132, 4233, 826.4, 0.2}, {9262, 9538, 1852.4, 0.2}},
	LTE: {
		{18000, 18599, 1920, 0.1}, {18600, 19199, 1850, 0.1}, {19200, 19949, 1710, 0.1}, {19950, 20399, 1710, 0.1},
		{20400, 20649, 824, 0.1}, {20750, 21449, 2500, 0.1}, {21450, 21799, 880, 0.1}, {23010, 23179, 699, 0.1},
		{23180, 23279, 777, 0.1}, {23280, 23379, 788, 0.1}, {23730, 23849, 704, 0.1}, {24150, 24449, 832, 0.1},
		{26040, 26689, 1850, 0.1}, {26690, 27039, 814, 0.1}, {27660, 27759, 2305, 0.1}, {37750, 38249, 2570, 0.1},
		{38650, 39649, 2300, 0.1}, {39650, 41589, 2496, 0.1}, {41590, 43589, 3400, 0.1},
		{131972, 132671, 1710, 0.1}, {133122, 133471, 663, 0.1},
	},
	NR:   {{120000, 599999, 600, 0.005}, {600000, 875000, 3000, 0.015}},
	WLAN: {{1, 13, 2412, 5}, {36, 177, 5180, 5}},
}

// ChannelMHz gives the frequency of a channel number in the band's technology, whichever band it then lies in.
func (b Band) ChannelMHz(channel int) (float64, bool) {
	technology := b.Technology
	if b.IsWiFi() {
		technology = WLAN
	}
	// At 6 GHz the numbers start again, and a plain "2.4 GHz" may be Bluetooth.
	if b.IsWiFi() && b.Number >= WiFi6 || b.Technology == BareFrequency && b.Number == WiFi24 {
		return 0, false
	}
	for _, run := range channelRuns[technology] {
		if channel >= run.first && channel <= run.last {
			return run.firstMHz + float64(channel-run.first)*run.stepMHz, true
		}
	}
	return 0, false
}
