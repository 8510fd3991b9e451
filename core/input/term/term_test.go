package term

import (
	"strings"
	"testing"

	"github.com/plimit/plimit/core/input/label"
)

func stack(path string) Term {
	var t Term
	for cell := range strings.SplitSeq(path, " > ") {
		t = Parse(cell).Under(t)
	}
	return t
}

func TestAHeaderIsReadByItsParts(t *testing.T) {
	for path, want := range map[string]string{
		"Max. Tune-up Power (dBm)":         "qualifier max, role tuneup, exposure quantity power, in dBm",
		"Turn-up [mW]":                     "role tuneup, in mW",
		"SAR1g":                            "exposure quantity sar, mass 1g",
		"Report SAR(1-g) W/kg":             "role reported, exposure quantity sar, mass 1g, in W/kg",
		"MeasuredSAR_10g_w_kg":             "role measured, exposure quantity sar, mass 10g, in W/kg",
		"Burst Pw r":                       "qualifier burst, exposure quantity power",
		"Conducted Pwer":                   "qualifier conducted, exposure quantity power",
		"4cm ² ave. PD (W/m ²)":            "exposure quantity pd, in W/m²",
		"+/- (dB)":                         "exposure quantity tolerance, in dB",
		"Back (mW/cm²)":                    "position = Back, in mW/cm²",
		"Wibble SAR":                       "left over wibble, exposure quantity sar",
		"Power (dBm) (mW)":                 "exposure quantity power, left over twounits",
		"Power (dBm) > Meas.":              "exposure quantity power, role measured, in dBm",
		"Measured SAR (W/kg) > Drift":      "aside drift",
		"SAR measurement > Scaled > 1 g":   "exposure quantity sar, role reported, mass 1g",
		"Area scan > 1g SAR (W/kg)":        "role area, mass 1g, exposure quantity sar, in W/kg",
		"Frequency > Ch.":                  "subject channel",
		"LTE B7 > SAR 1g > Low > (mW/g)":   "exposure quantity sar, mass 1g, band = LTE B7, channel = Low, in mW/g",
		"Duty Cycle Scaling Factor":        "exposure quantity duty, aside factor",
		`Uncertainty Value (\pm dB)`:       "exposure quantity uncertainty, in dB",
		"Liquid Temp (℃)":                  "subject tissue, aside temperature, in °C",
		"Conductivity Target (σ) (Note 1)": "quantity conductivity, role target, quantity conductivity",
	} {
		got := stack(path).String()
		if got != want {
			t.Errorf("%s:\n got %s\nwant %s", path, got, want)
		}
	}
}

func TestPatterns(t *testing.T) {
	pattern := Compile("power [measured conducted]", Parse)
	for header, want := range map[string]bool{
		"Power": true, "Ave. Meas. Pwr": true, "Conducted (dBm)": true, "Output power, measured": true,
		"Max. Power": false, "Wibble power": false, "Power drift": false, "Measured": false,
	} {
		if pattern.Matches(Parse(header)) != want {
			t.Errorf("%s: want %v", header, want)
		}
	}
}

func TestNoSpellingHasTwoMeanings(t *testing.T) {
	seen := map[string]string{}
	for line := range strings.Lines(lexiconText) {
		line = strings.TrimSpace(line)
		if line == "" || line[0] == '#' || line[0] == '[' {
			continue
		}
		name, spellings, _ := strings.Cut(line, ":")
		for _, spelling := range append(strings.Split(spellings, ","), name) {
			key := label.Key(spelling)
			other, taken := seen[key]
			if taken && other != name && key != "" {
				t.Errorf("%s is both %s and %s", spelling, other, name)
			}
			seen[key] = name
		}
	}
}

func FuzzTerm(f *testing.F) {
	for _, seed := range []string{"Max. Tune-up Power (dBm)", "4cm² ave. PD [W/m^2]", "Left Cheek, Low"} {
		f.Add(seed, "SAR")
	}
	f.Fuzz(func(t *testing.T, lower, upper string) {
		if Parse(lower).Under(Parse(upper)).String() == "" {
			t.Fatal("a term says nothing of itself")
		}
	})
}

func TestMasses(t *testing.T) {
	for text, want := range map[string]string{
		"1.6 W/kg (mW/g) averaged over 1 gram":            "1g",
		"over 1-g (head) or 10 grams (limbs)":             "1g 10g",
		"C95.1 General Population, 100 g, 1.0 g, 1 GHz":   "",
		strings.Repeat("a long footer ", 20) + "over 10g": "10g",
	} {
		got := strings.Join(Masses(text), " ")
		if got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func TestADecimalMassIsNotTenGrams(t *testing.T) {
	for _, header := range []string{"SAR 1.0 g (W/kg)", "SAR 1,0g", "1.0 gram SAR"} {
		got := Parse(header)
		if got.Has("10g") {
			t.Errorf("%s: got %v", header, got)
		}
	}
}

func TestOptionalWordsMayStandAnywhereInAPattern(t *testing.T) {
	pattern := Compile("[reference] [reading] before [scan]", Parse)
	for header, want := range map[string]bool{
		"Before": true, "Reference's reading before": true,
		"Reference before scan (W/kg)": true, "Reference reading": false, "Before repair": false,
	} {
		if pattern.Matches(Parse(header)) != want {
			t.Errorf("%q: want %v", header, want)
		}
	}
}
