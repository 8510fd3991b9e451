package table

import (
	"fmt"
	"strings"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/numeric"
)

// The labels that several kinds share.
var (
	MMWaveBand = Column{
		Name: "band", About: "such as n261", Subject: label.OfBand, Groups: true,
		Aliases:    []string{"band [frequency technology]"},
		Recognises: func(text string) bool { return label.BandIn(text) != "" && label.Is(label.OfBand, text) },
		FromTitle:  label.BandIn,
		Clean:      Always(label.MMWaveBand),
	}
	Module = Column{
		Name: "module", About: "the antenna module", Subject: label.OfAntenna, Groups: true,
		Aliases: []string{"module [antenna]", "antenna"},
		Clean:   Always(label.Module),
	}
	Surface = Column{
		Name: "surface", About: "front, back, left, right, top, bottom, or S1 to S6",
		Subject: label.OfPosition, Groups: true,
		Aliases:   []string{"surface [exposure side measured]", "side [exposure]"},
		Fallbacks: []string{"position [exposure]"},
		Clean:     cleanWith("a surface (front, back, left, right, top, bottom, or S1 to S6)", label.Surface),
		Choices:   label.Surfaces(),
	}
	Channel = Column{
		Name: "channel", About: "low, mid or high", Subject: label.OfChannel, Groups: true,
		Aliases: []string{"channel [frequency]"},
		Clean:   cleanWith("a channel (low, mid or high)", label.Channel),
		Choices: label.Channels(),
	}
	Band = Column{
		Name: "band", About: "such as LTE B2", Subject: label.OfBand, Groups: true,
		Aliases:    []string{"band [mode technology frequency]"},
		Fallbacks:  []string{"technology [mode]"},
		Recognises: is(label.OfBand),
	}
	Antenna = Column{
		Name: "antenna", Subject: label.OfAntenna, Under: "band",
		Aliases:    []string{"antenna [port chain path]", "chain"},
		Recognises: is(label.OfAntenna),
	}
	Exposure = Column{
		Name: "exposure", Title: "Exposure condition", Subject: label.OfExposure, Groups: true,
		About:      "head, body-worn, hotspot, extremity or body",
		Aliases:    []string{"exposure [condition type mode]"},
		Fallbacks:  []string{"condition [exposure type]"},
		Recognises: is(label.OfExposure),
		Clean:      cleanWith("an exposure condition (head, body-worn, hotspot, extremity or body)", exposures),
		Choices:    label.AllExposures(),
	}
	Position = Column{
		Name:    "position",
		About:   "such as right cheek, back or edge 1",
		Subject: label.OfPosition,
		Groups:  true,
		Aliases: []string{
			"position [exposure side surface condition]",
			"side [surface exposure head]",
			"surface [exposure]",
		},
		Recognises: is(label.OfPosition),
	}
	DSI = Column{
		Name: "dsi", About: "device state index", Subject: label.OfDSI,
		Aliases:    []string{"dsi [state power]"},
		Recognises: is(label.OfDSI),
		Clean:      Always(label.DSI),
	}
	Mass = Column{
		Name: "mass", Title: "Averaging mass", About: "1g or 10g", Subject: label.OfMass,
		Aliases: []string{"mass [g sar]", "1g 10g"},
		Clean:   OneOf("an averaging mass", "1g|1", "10g|10"),
		Choices: []string{"1g", "10g"},
	}
)

// The numbers that several kinds share.
var (
	Beam = Column{
		Name: "beam", About: "beam number", Type: Condition, Whole: true, Max: 1e6, Groups: true,
		Aliases: []string{"beam 1"},
	}
	Beam2 = Column{
		Name: "beam2", Title: "Second beam of the pair", About: "empty for a single beam",
		Type: Value, Whole: true, Min: -1, Max: 1e6, FillsWith: "beam",
		Aliases: []string{"pairing [beam]"},
	}
	Distance = Column{
		Name: "distance_mm", About: "from the device", Subject: label.OfDistance,
		Type: Condition, Unit: numeric.MM, Max: 1000, Steady: true,
		Aliases: []string{"distance [min user setup]"},
	}
	Frequency = Column{
		Name: "frequency_mhz", Subject: label.OfFrequency,
		Type: Condition, Unit: numeric.MHz, Min: 0.1, Max: 3e5, Steady: true,
		Aliases: []string{"frequency [channel measured]"},
	}
	Power = Column{
		Name: "power_dbm", Title: "Measured power", About: "measured conducted power, during the burst",
		Type: Value, Unit: numeric.DBm, Min: -30, Max: 40, Steady: true,
		Aliases: []string{
			"measured power [conducted burst max reduced]", "power [conducted burst]", "conducted [measured]",
		},
		Fallbacks: []string{"measured pmax [conducted burst]"},
	}
	TuneUp = Column{
		Name: "tune_up_dbm", Title: "Tune-up limit", About: "highest power of the tune-up range",
		Type: Value, Unit: numeric.DBm, Min: -30, Max: 40, Steady: true, Top: true,
		Aliases: []string{
			"tune-up [max power limit conducted burst tolerance including reduced]",
			"max power tolerance [including conducted burst]",
		},
		Fallbacks: []string{"tune-up pmax [conducted burst limit]"},
	}
	DutyCycle = Column{
		Name: "duty_cycle", About: "1:8.3, 63.3% or 0.633", Type: Duty, Steady: true,
		Aliases:   []string{"duty [measured]", "crest [duty 1]"},
		Fallbacks: []string{"duty factor"},
	}
	// PTTDuty is the share of the time for which a push-to-talk radio is taken to transmit.
	PTTDuty = Column{
		Name: "ptt_duty_cycle", Title: "Push-to-talk duty cycle", About: "50% halves the SAR", Type: Duty, Steady: true,
		Aliases: []string{"ptt duty [factor]", "ptt factor"},
	}
	Repeat = Column{
		Name: "repeat", About: "1, 2 or 3 on a repeated measurement", Subject: label.OfRepeat,
		Type: Value, Whole: true, Max: 3,
	}
	SAR1g  = sarColumn("sar_1g_w_kg", "Measured SAR, 1 g", "sar 1g", "peak")
	SAR10g = sarColumn("sar_10g_w_kg", "Measured SAR, 10 g", "sar 10g", "peak")
	// SAR has no mass in its header; Mass must give it. Without a mass, a peak SAR may be the unaveraged one.
	SAR = sarColumn("sar_w_kg", "Measured SAR, mass given apart", "sar", "")
)

func sarColumn(name, title, required, optional string) Column {
	return Column{
		Name: name, Title: title, Type: Value, Unit: numeric.WPerKg, Min: 1e-6, Max: 50, Bounds: true, Exposure: true,
		Aliases: []string{
			required + " measured [zoom max " + optional + "]",
			required + " zoom [max " + optional + "]",
			required + " [" + optional + "]",
		},
		Fallbacks: []string{required + " max [" + optional + "]"},
	}
}

// PD makes a column of power density.
func PD(name, about string, aliases ...string) Column {
	return Column{
		Name:     name,
		About:    about,
		Aliases:  aliases,
		Type:     Value,
		Unit:     numeric.WPerM2,
		Min:      1e-12,
		Max:      1e6,
		Exposure: true,
	}
}

// Printed makes a column that holds a result to recheck.
func Printed(name, unit string, aliases ...string) Column {
	return Column{Name: name, Aliases: aliases, Type: Value, Unit: unit, Printed: true, Bounds: true}
}

func is(subject label.Subject) func(string) bool {
	return func(text string) bool { return label.Is(subject, text) }
}

// ListSeparator joins the conditions of a cell that names several. The row counts in each.
const ListSeparator = "/"

func exposures(text string) (string, bool) {
	names, known := label.Exposures(text)
	return strings.Join(names, ListSeparator), known
}

func cleanWith(what string, read func(string) (string, bool)) func(string) (string, error) {
	return func(text string) (string, error) {
		name, ok := read(text)
		if ok {
			return name, nil
		}
		return "", fmt.Errorf("%.40q is not %s", text, what)
	}
}

// Always makes a Clean that takes any text.
func Always(spell func(string) string) func(string) (string, error) {
	return func(text string) (string, error) { return spell(text), nil }
}

// OneOf makes a Clean for a fixed list of words. Each choice is its plain spelling, then others after "|".
func OneOf(what string, choices ...string) func(string) (string, error) {
	return func(text string) (string, error) {
		var names []string
		key := label.Key(text)
		for _, choice := range choices {
			spellings := strings.Split(choice, "|")
			for _, spelling := range spellings {
				if label.Key(spelling) == key {
					return spellings[0], nil
				}
			}
			names = append(names, spellings[0])
		}
		return "", fmt.Errorf("%.40q is not %s (%s)", text, what, strings.Join(names, ", "))
	}
}

// BeamNumber gives a beam cell's number, or label.NoBeam.
func BeamNumber(n numeric.Number) int { return int(n.Or(label.NoBeam)) }
