package fieldname

import (
	"fmt"
	"testing"
)

var somePorts = Ports{"antenna1_1_2": "", "antenna1_1": "", "antenna11_2": "", "toph1": "", "1_2": "", "feedv": ""}

func TestANamedPortIsFoundInAPath(t *testing.T) {
	for file, want := range map[string]string{
		"back/Antenna1_1_2_28GHz_Setup1.nfd":   "antenna1_1_2  back",
		"back/Antenna1_1_28GHz_Setup1.nfd":     "antenna1_1  back",
		"Antenna1_1_2mm_back.csv":              "antenna1_1  back",
		"Antenna1_1_2.5mm_back.csv":            "antenna1_1  back",
		"Antenna1_1_2_mm.csv":                  "antenna1_1_2  ",
		"Antenna11_2.nfd":                      "antenna11_2  ",
		"module3/ANTENNA 1-1-2/front/E.fld":    "antenna1_1_2 3 front",
		"left/Top_H1_E.fld":                    "toph1  left",
		"n261_port1_2_back.csv":                "1_2  back",
		"Feed_V_port3.csv":                     "3  ",
		"Antenna1_1_20.nfd":                    " 1 ",
		"Antenna1_1_3_28GHz.nfd":               " 1 ",
		"Antenna1_1_2_5.nfd":                   " 1 ",
		"MyFeed_V.nfd":                         "  ",
		"Antenna11_2_and_Feed_V_together.nfd":  " 11 ",
		"Feed_V/Antenna11_2_28GHz_Setup_1.nfd": "antenna11_2  ",
	} {
		n := somePorts.Name(file, FromPath(file), nil)
		got := fmt.Sprint(n.Port, " ", n.Module, " ", n.Surface)
		if got != want {
			t.Errorf("%s: got %q, want %q", file, got, want)
		}
	}
}

func TestAHeaderOutranksANamedPort(t *testing.T) {
	const file = "Antenna1_1_2.csv"
	for port, want := range map[string]string{"7": "7 1", "Antenna1_1_2": "antenna1_1_2 "} {
		n := somePorts.Name(file, FromHeader(map[string]string{"port": port}).Over(FromPath(file)), nil)
		if n.Port+" "+n.Module != want {
			t.Errorf("%s: got %+v", port, n)
		}
	}
}

func TestAPatternTakesAPortsWholeName(t *testing.T) {
	for _, c := range []struct {
		ports               Ports
		pattern, file, want string
	}{
		{nil, "{port}_28GHz_*", "Array1_1_2_28GHz_Setup1.nfd", "array1_1_2"},
		{nil, "{port}_*", "Array1_1_2_28GHz_Setup1.nfd", "array1_1_2"},
		{nil, "{port}_{distance}mm", "Array1_1_2mm.nfd", "array1_1"},
		{nil, "x_{port}", "x_port4_2.5mm.csv", "4"},
		{somePorts, "{channel}-{port}", "l-Feed_V.csv", "feedv"},
	} {
		pattern, _ := ParsePattern(c.pattern)
		got := c.ports.Name(c.file, FromPath(c.file), pattern)
		if got.Port != c.want || c.ports != nil && got.Channel != "low" {
			t.Errorf("%+v: got %+v", c, got)
		}
	}
}

func FuzzNamedPorts(f *testing.F) {
	f.Add("a/Antenna1_1_2_28GHz.nfd", "{port}_*")
	f.Add("/Top_H1//", "")
	f.Fuzz(func(t *testing.T, file, text string) {
		pattern, _ := ParsePattern(text)
		if somePorts.Name(file, FromPath(file), pattern).Beam < Blank().Beam {
			t.Fatal("a negative beam")
		}
	})
}

func TestAPatternMatchesANamedPort(t *testing.T) {
	pattern, _ := ParsePattern("{port}-{surface}")
	for file, want := range map[string]string{"Feed_V-back.csv": "feedv", "p3-back.csv": "3", "Feed_X-back.csv": ""} {
		name, matches := somePorts.Match(file, pattern)
		if name.Port != want || matches != (want != "") {
			t.Errorf("%s gives port %q, want %q", file, name.Port, want)
		}
	}
}
