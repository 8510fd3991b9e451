package exposure

import (
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/setting"
	"github.com/plimit/plimit/core/input/table"
)

// The types of device that have rules of their own.
const (
	phone   = "phone"
	phablet = "phablet"
	watch   = "watch"
	// otherDevice has none.
	otherDevice = "other"
)

var deviceTypeSetting = setting.Def{
	Name: "device_type", Title: "Type of device", Optional: true, Choices: []string{phone, phablet, watch, otherDevice},
	About: "A phablet's display is over 15 cm across, or its body over 16 cm. Empty: judged from the rows.",
}

// deviceType gives the setting, or else what the rows show. It is empty where they could be of several types.
func (p *part1) deviceType() string {
	if len(p.rows) == 0 {
		return ""
	}
	given, _ := p.Settings.Get(deviceTypeSetting.Name, setting.Scope{})
	has := func(is func(*reported) bool) bool { return slices.ContainsFunc(p.rows, is) }
	onBody := func(r *reported) bool { return r.Exposure != "head" && r.Exposure != "extremity" }
	switch {
	case given.Text != "":
		return given.Text
	case has(atEar) && has((*reported).isContactTest), has(func(r *reported) bool { return r.says(phablet) }):
		return phablet
	case has(atEar) || has(onBody):
		return ""
	case has(func(r *reported) bool { return r.says("wrist") || r.says("mouth") }):
		return watch
	case has(facesHead) && has(liesOnLimb):
		return watch
	}
	return ""
}

// says reports whether the row's position holds a word, or its condition did before that was read as an extremity.
func (r *reported) says(word string) bool {
	return strings.Contains(strings.ToLower(r.Position+" "+r.Written(table.Exposure.Name)), word)
}

func atEar(r *reported) bool { return r.Exposure == "head" && label.AtHead(r.Position) }

func facesHead(r *reported) bool {
	return r.Exposure == "head" && (r.position == "front" || r.position == "")
}

func liesOnLimb(r *reported) bool {
	return r.Exposure == "extremity" && (r.position == "back" || r.position == "")
}

// hasOnePosition reports whether the row's condition has a fixed test position, so that there is no next one.
// Source: KDB 248227 D01, as FCC ID A3LSMA405FN gives it in section 10.
func hasOnePosition(deviceType string, r *reported) bool {
	onWatch := deviceType == watch && (r.Exposure == "head" || r.Exposure == "extremity")
	return onWatch || r.says("wrist") || r.says("mouth")
}

// isNoHandset reports whether the device is known to be outside KDB 648474 D04, which is for handsets.
func isNoHandset(deviceType string, _ *reported) bool {
	return deviceType == watch || deviceType == otherDevice
}
