package label

import (
	"math"
	"testing"
)

// The pairs are those of the test rows of FCC IDs ZNFV600AM and A3LSMA405FN.
func TestChannelNumbersGiveTheFilingsFrequencies(t *testing.T) {
	for _, c := range []struct {
		band    string
		channel int
		mhz     float64
	}{
		{"GSM850", 190, 836.6}, {"WCDMA B2", 9400, 1880}, {"WCDMA B4", 1412, 1732.4}, {"WCDMA B5", 4183, 836.6},
		{"LTE B12", 23095, 707.5}, {"LTE B14", 23330, 793}, {"LTE B5", 20525, 836.5}, {"LTE B2", 18900, 1880},
		{"LTE B66", 132572, 1770}, {"LTE B30", 27710, 2310}, {"LTE B41", 40620, 2593}, {"NR n2", 376000, 1880},
		{"WLAN 2.4 GHz", 6, 2437}, {"U-NII-3", 157, 5785},
	} {
		got, known := ParseBand(c.band).ChannelMHz(c.channel)
		if !known || math.Abs(got-c.mhz) > 1e-6 {
			t.Errorf("channel %d of %s is at %g MHz", c.channel, c.band, got)
		}
	}
	_, known := ParseBand("Wi-Fi 6 GHz").ChannelMHz(5)
	if known {
		t.Error("a channel at 6 GHz is taken for one at 2.4 GHz")
	}
}

func TestTimeSlots(t *testing.T) {
	for mode, want := range map[string]int{
		"GPRS 2 Tx slots": 2, "GPRS 4 Slot": 4, "GPRS (3TX)": 3, "1Dn4Up": 4, "GPRS": 0, "GPRS class 12": 0,
		"12 slots": 0, "1 slot / 4 slots": 0,
	} {
		if TimeSlots(mode) != want {
			t.Errorf("%q has %d slots", mode, TimeSlots(mode))
		}
	}
}

func FuzzTimeSlots(f *testing.F) {
	f.Add("GPRS 2 Tx slots")
	f.Fuzz(func(t *testing.T, mode string) {
		slots := TimeSlots(mode)
		if slots < 0 || slots > 8 {
			t.Errorf("%q has %d slots", mode, slots)
		}
	})
}
