package label

import "testing"

func TestPortsKeepWhatTellsThemApart(t *testing.T) {
	for text, want := range map[string]string{
		"Port 01": "1", "p0": "0", "4.0": "4", " 12 ": "12", "Port1:1": "1_1", "1_1": "1_1", "": "",
		"Antenna1_1_2": "antenna1_1_2", "ANTENNA 1-1-2": "antenna1_1_2", "Antenna11_2": "antenna11_2",
		"Feed_V": "feedv", "A+45": "a+45", "A-45": "a45", "Patch 3": "patch3",
	} {
		if Port(text) != want {
			t.Errorf("%q: got %q, want %q", text, Port(text), want)
		}
	}
}
