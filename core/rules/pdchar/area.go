package pdchar

import (
	"fmt"
	"slices"

	"github.com/plimit/plimit/core/input/setting"
	"github.com/plimit/plimit/core/rules/calc"
	"github.com/plimit/plimit/core/rules/rule"
)

// doubtWideWindow asks about a window above the 4 cm² over which the FCC's limit holds (FCC ID BCG-E8947A section 5).
// An entered limit may be another regulator's, with a window of its own.
func (ch *char) doubtWideWindow(samples []*calc.SimulatedPD) {
	isWide := func(s *calc.SimulatedPD) bool { return s.Computed != nil && s.Computed.AreaCM2 > usualWindowCM2 }
	first := slices.IndexFunc(samples, isWide)
	if first < 0 || len(ch.beams) == 0 {
		return
	}
	_, hasOwnLimit := ch.Settings.Get("pd_limit_w_m2", setting.Scope{})
	if hasOwnLimit {
		return
	}
	areaCM2 := samples[first].Computed.AreaCM2
	ch.doubtBeams(rule.Doubt{
		At: samples[first].Sources[0], Topic: "averaging_area_cm2", Seen: fmt.Sprint(areaCM2),
		Text: fmt.Sprintf("averaging_area_cm2 is %g, and the FCC's limit holds over %d cm². "+
			"A larger window gives higher limits. Is it meant?", areaCM2, usualWindowCM2),
		Yes: "Yes, the target holds over that area", Reason: "its window is larger than the FCC's",
	}, ch.beams...)
}
