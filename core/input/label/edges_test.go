package label

import "testing"

func TestAFrequencyOutsideItsBand(t *testing.T) {
	for _, c := range []struct {
		name            string
		inside, outside float64
	}{
		{"LTE B12", 707.5, 2437}, {"LTE B13", 750, 836.6}, {"GSM 1800", 1800, 1880}, {"WCDMA V", 850, 1880},
		{"LTE B38/41", 2506, 2310}, {"LTE B2 (25)", 1912, 1745}, {"n77", 3750, 2593}, {"CDMA BC1", 1880, 836},
		{"BT", 2480, 248}, {"WLAN 2.4 GHz", 2437, 5785}, {"U-NII-3", 5785, 2437}, {"Wi-Fi 6 GHz", 6985, 5500},
	} {
		_, isOutside := OutsideBand(c.name, c.inside)
		if isOutside {
			t.Errorf("%g MHz is outside %s", c.inside, c.name)
		}
		_, isOutside = OutsideBand(c.name, c.outside)
		if !isOutside {
			t.Errorf("%g MHz is inside %s", c.outside, c.name)
		}
	}
}

func TestANameOfSeveralBandsOrOfNoneHasNoEdges(t *testing.T) {
	for _, name := range []string{
		"", "WWAN", "Wi-Fi", "LTE", "LTE B99", "DC_66A_n77A", "LTE CA 2A-12A", "WLAN 2.4/5 GHz", "GSM 850/1900 x",
		"WLAN 2.4 GHz + 5 GHz", "LTE B2 n77", "BT/WLAN", "WLAN 2.4 GHz 5 GHz", "2.4-5 GHz", "WLAN 2.4 GHz/5 GHz",
	} {
		span, known := Edges(name)
		if known {
			t.Errorf("%q has the edges %v", name, span)
		}
	}
}
