package exposure

import (
	"github.com/plimit/plimit/core/input/setting"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/calc"
	"github.com/plimit/plimit/core/rules/rule"
)

// isHandset reports whether the user calls the device a phone or a phablet.
func isHandset(c *calc.Context) bool {
	device, _ := c.Settings.Get(deviceTypeSetting.Name, setting.Scope{})
	return device.Text == phone || device.Text == phablet
}

// doubtOccupational asks about a phone that is held to the limits for workers, which are five times the public's.
func (p *part1) doubtOccupational(reasons *result.Reasons) {
	regulation, _ := p.Settings.Get("regulation", setting.Scope{})
	if regulation.Text == "fcc-occupational" && isHandset(p.Context) {
		rule.Doubt{
			At: regulation.Source, Topic: "regulation", Seen: "a phone under " + regulation.Text,
			Text: "the device is a phone, and is held to the occupational limits. Is it only for trained workers?",
			Yes:  "Yes, only for workers", Reason: "the occupational limits may not apply",
		}.Raise(p.Context, reasons)
	}
}
