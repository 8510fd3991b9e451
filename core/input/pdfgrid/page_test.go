package pdfgrid_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/input/sheet/sheettest"
)

type pageCase struct {
	name string
	draw func(p *paper)
	want string
}

func checkPages(t *testing.T, cases []pageCase) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			p := newPaper()
			c.draw(p)
			sheettest.Want(t, read(t, p), c.want)
		})
	}
}

var ruledCases = []pageCase{
	{"merged cells between prose", func(p *paper) {
		p.write(50, 190, "Head SAR")
		p.ruled(200, "Band|SAR|<", "^|1 g|10 g", "B2|0.5|0.3")
		p.write(50, 280, "End")
	}, "Head SAR\n\n|Band{2×1}|SAR{1×2}|\n||1 g|10 g\n|B2|0.5|0.3\n\nEnd"},
	{"double borders", func(p *paper) {
		for i, text := range []string{"a", "b", "1", "2"} {
			x, y := 50+float32(i%2)*82, 200+float32(i/2)*22
			p.frame(x, y, x+80, y+20)
			p.write(x+5, y+14, text)
		}
		p.frame(48, 198, 214, 244)
	}, "|a|b\n|1|2"},
	{"no outer borders", func(p *paper) {
		p.unruled(200, "a|b", "c|d")
		p.across(220, 50, 210)
		p.down(130, 200, 240)
	}, "|a|b\n|c|d"},
	{"staggered edges", func(p *paper) {
		p.frame(50, 200, 210, 240)
		p.across(220, 50, 210)
		p.down(130, 200, 220)
		p.down(136, 220, 240)
		p.unruled(200, "a|b", "c|d")
	}, "|a|b\n|c|d"},
	{"shading in strips, and white on blue", func(p *paper) {
		p.fill(50, 200, 130, 219.75, blue)
		p.fill(50, 219.75, 130, 220.25, blue)
		p.fill(50, 220.25, 130, 240, blue)
		p.ruled(200, "|b", "^|d")
		p.write(55, 224, "a", inked(white))
	}, "|a{2×1}|b\n||d"},
	{"a header whose rules have its colour", func(p *paper) {
		p.frame(50, 200, 290, 220)
		p.unruled(200, "a|b|c")
		p.ruled(220, "1|2|3")
	}, "|a|b|c\n|1|2|3"},
	{"a page border and a box of prose", func(p *paper) {
		p.frame(20, 20, 580, 780)
		p.across(90, 20, 580)
		p.frame(45, 100, 400, 150)
		p.across(120, 45, 400)
		p.write(50, 114, "Note")
		p.write(50, 134, "Some words")
		p.ruled(200, "a|b", "1|2")
	}, "Note\nSome words\n\n|a|b\n|1|2"},
	{"a nested table", func(p *paper) {
		p.frame(10, 170, 400, 300)
		p.down(40, 170, 300)
		p.write(15, 190, "No")
		p.ruled(200, "a|b", "1|2")
	}, "No\n\n|a|b\n|1|2"},
	{"lines of numbers in one row", func(p *paper) {
		p.frame(50, 200, 290, 245)
		p.down(130, 200, 245)
		p.down(210, 200, 245)
		p.write(55, 226, "BLE")
		p.unruled(200, "|2402\n2440\n2480|1.5\n1.7\n1.9")
	}, "|BLE{3×1}|2402|1.5\n||2440|1.7\n||2480|1.9"},
	{"a second value in brackets", func(p *paper) {
		p.frame(50, 200, 210, 235)
		p.down(130, 200, 235)
		p.unruled(200, "2.350\n(3.71dBi)|25.12\n(14dBm)")
	}, "|2.350 (3.71dBi)|25.12 (14dBm)"},
	{"a broken word is mended, and a broken number is not", func(p *paper) {
		p.frame(50, 200, 170, 235)
		p.down(90, 200, 235)
		p.down(130, 200, 235)
		for i, lines := range [][2]string{{"Maximu", "m"}, {"Output", "in mW"}, {"0.1234", "5"}} {
			p.write(55+40*float32(i), 214, lines[0])
			p.write(55+40*float32(i), 226, lines[1])
		}
	}, "|Maximum|Output in mW|0.1234 5"},
	{"a turned table under an upright caption", func(p *paper) {
		p.ruled(200, "Band|SAR|<", "B2|0.5|0.3")
		p.turn()
		p.write(50, 100, "Caption")
	}, "Caption\n\n|Band|SAR{1×2}|\n|B2|0.5|0.3"},
	{"upward titles", func(p *paper) {
		p.ruled(200, "|", "^|^", "^|^", "1|2", "3|4")
		p.write(80, 255, "Frequency", turned(270))
		p.write(160, 255, "Power", turned(270))
		p.write(172, 255, "(dBm)", turned(270))
	}, "|Frequency|Power (dBm)\n|1|2\n|3|4"},
	{"struck and underlined", func(p *paper) {
		p.ruled(200, "0.9|1.2")
		p.across(211, 55, 70)
		p.across(215.2, 135, 150)
	}, "|0.9~|1.2"},
}

func TestRuledTables(t *testing.T) { checkPages(t, ruledCases) }

var unruledCases = []pageCase{
	{"wrapped titles", func(p *paper) {
		p.write(50, 190, "Results")
		p.unruled(200, "Test\nPosition|Tune-up\nLimit\n(dBm)|SAR", "Right\nCheek|23.0|0.5", "Back|23.0|")
	}, "Results\n\n|Test Position|Tune-up Limit (dBm)|SAR\n|Right Cheek|23.0|0.5\n|Back|23.0|"},
	{"titles painted line by line", func(p *paper) {
		p.unruled(200, "|Tune-up|Measured")
		p.unruled(212, "Band|Limit|SAR")
		p.unruled(224, "|(dBm)|(W/kg)", "B2|23.0|0.5", "B4|22.0|0.6")
	}, "|Band|Tune-up Limit (dBm)|Measured SAR (W/kg)\n|B2|23.0|0.5\n|B4|22.0|0.6"},
	{"a group's title", func(p *paper) {
		p.centre(90, 224, "Band")
		p.centre(250, 214, "SAR")
		p.unruled(220, "|Low|Mid|High", "B2|0.1|0.2|0.3")
	}, "|Band{2×1}|SAR{1×3}||\n||Low|Mid|High\n|B2|0.1|0.2|0.3"},
	{"a merged label and a sub-heading", func(p *paper) {
		p.unruled(200, "Band|Side|SAR", "|Head|")
		p.centre(90, 264, "B2")
		p.unruled(240, "|Left|0.1", "|Right|0.2", "B4|Left|0.3")
	}, "|Band|Side|SAR\n|Head{1×3}||\n|B2{2×1}|Left|0.1\n||Right|0.2\n|B4|Left|0.3"},
	{"horizontal rules in a box", func(p *paper) {
		p.frame(50, 200, 290, 280)
		p.across(220, 50, 290)
		p.across(260, 50, 290)
		p.across(240, 130, 290)
		p.unruled(200, "Band|Power|SAR", "B2|23.0|0.1", "|22.0|0.2", "B4|21.0|0.3")
	}, "|Band|Power|SAR\n|B2{2×1}|23.0|0.1\n||22.0|0.2\n|B4|21.0|0.3"},
	{"a first row that starts with its number", func(p *paper) {
		p.unruled(200, "SAR|Side|Beam", "0.1|Left|", "0.2|Right|14")
	}, "|SAR|Side|Beam\n|0.1|Left|\n|0.2|Right|14"},
	{"numbered columns", func(p *paper) {
		p.unruled(200, "Side|1|2|Sum", "|WWAN|WLAN|1+2", "Left|0.1|0.2|0.3")
	}, "|Side|1 WWAN|2 WLAN|Sum 1+2\n|Left|0.1|0.2|0.3"},
	{"tall rows", func(p *paper) {
		p.unruled(200, "Mode|Power|Gain|Limit")
		p.unruled(260, "BLE|4.0|2.0|1.0")
	}, "|Mode|Power|Gain|Limit\n|BLE|4.0|2.0|1.0"},
	{"two tables close together", func(p *paper) {
		p.unruled(200, "Band|Power|SAR", "B2|23.0|0.1", "Mode|Gain|Limit", "BLE|2.0|1.0")
	}, "|Band|Power|SAR\n|B2|23.0|0.1\n\n|Mode|Gain|Limit\n|BLE|2.0|1.0"},
	{"a turned table", func(p *paper) {
		p.unruled(200, "Band|Power|SAR", "B2|23.0|0.1")
		p.turn()
	}, "|Band|Power|SAR\n|B2|23.0|0.1"},
	{"labels and values", func(p *paper) {
		p.unruled(200, "Mode:|BLE", "Power:|4.0|dBm", "Gain:|2.0|dBi")
	}, "Mode:|BLE\nPower:|4.0|dBm\nGain:|2.0|dBi"},
	{"justified prose", func(p *paper) {
		for i, line := range []string{"The limit is 1.6 here", "and power is 2.0 there", "but limit is 4.0 now"} {
			x := float32(50)
			for word := range strings.SplitAfterSeq(line, " ") {
				x = p.write(x, 200+12*float32(i), word) + 12
			}
		}
	}, "The limit is 1.6 here\nand power is 2.0 there\nbut limit is 4.0 now"},
	{"signatures at the end", func(p *paper) {
		p.unruled(700, "Tested|Reviewed|Approved")
	}, "Tested|Reviewed|Approved"},
}

func TestUnruledTables(t *testing.T) { checkPages(t, unruledCases) }

// script sets a text, a smaller one that is raised by risePt, and a last one.
func script(before, small string, risePt float32, after string) func(*paper) {
	return func(p *paper) {
		p.write(p.write(p.write(50, 200, before), 200-risePt, small, sized(6.5)), 200, after)
	}
}

var textCases = []pageCase{
	{"a square", script("mW/cm", "2", 3.5, ")"), "mW/cm²)"},
	{"an exponent", script("1.2×10", "−3", 3.5, " W"), "1.2×10^-3 W"},
	{"a footnote mark", script("1.2", "3", 3.5, ""), "1.2^[3]"},
	{"a mark that is barely raised", script("1.2", "3", 2, "4"), "1.2 4^[3]"},
	{"a mark before its number", script("", "1", 3.5, "0.5"), "0.5^[1]"},
	{"a subscript", script("P", "max", -1.5, " = 2"), "Pmax = 2"},
	{"a subscript of a number", script("10", "2", -2.5, ""), "10 2"},
	{"symbols and ligatures", func(p *paper) {
		p.write(50, 200, "4\uf0b11 \uf0d6f \uf0a3 \uf073\uf065\uf070\uf044\uf0b4\uf06d −2 oﬀ 𝑃𝜋𝟐")
	}, "4±1 √f ≤ σεπΔ×µ -2 off Pπ2"},
	{"bold by printing twice", func(p *paper) {
		p.write(50, 200, "1.100")
		p.write(50.3, 200.2, "1.100")
	}, "1.100"},
	{"a fraction", func(p *paper) {
		p.write(50, 200, "3")
		p.write(57, 194, "1")
		p.across(197.2, 56, 63)
		p.write(57, 206, "5")
		p.write(64, 200, "2")
	}, "3(1/5)2"},
	{"an underline is no fraction", func(p *paper) {
		p.write(50, 200, "12")
		p.across(201.2, 50, 60)
		p.write(50, 212, "34")
	}, "12\n34"},
	{"a root that is one path", func(p *paper) {
		p.write(50, 200, "2·")
		p.picture(60, 190, 88, 202, false)
		p.write(67, 200, "2.45")
	}, "2·√(2.45)"},
	{"a root of a hook and a bar", func(p *paper) {
		p.picture(60, 190, 66, 202, false)
		p.across(190, 66, 87)
		p.write(p.write(67, 200, "2.45"), 200, "+1")
	}, "√(2.45)+1"},
	{"what the page does not show", func(p *paper) {
		p.write(50, 100, "unseen", unseen)
		p.write(50, 120, "white", inked(white))
		p.write(650, 140, "outside")
		p.write(50, 160, "tiny", sized(1))
		p.write(50, 180, "covered")
		p.fill(45, 168, 100, 184, white)
		p.write(50, 180, "shown")
		p.write(50, 200, "under an image")
		p.picture(45, 188, 150, 204, true).IsOpaque = true
		p.write(50, 220, "under a stamp")
		p.picture(45, 208, 150, 224, true)
		p.write(50, 240, "white on a photo", inked(white))
		p.picture(45, 228, 150, 244, true).Order = 0
	}, "shown\nunder a stamp\nwhite on a photo"},
	{"watermarks", func(p *paper) {
		p.ruled(200, "Band|Power", "B2|23.0", "B4|")
		p.write(135, 254, "21.0", inked(grey))
		p.write(60, 230, "DRAFT", turned(315))
		p.write(60, 240, "COPY", sized(30))
		p.write(60, 400, "COPY", sized(20), inked(grey))
		p.write(118, 238, "lab 17", sized(8), inked(grey))
		p.write(118, 500, "lab 17", sized(8), inked(grey))
	}, "|Band|Power\n|B2|23.0\n|B4|21.0"},
}

func TestText(t *testing.T) { checkPages(t, textCases) }

func TestUnreadPages(t *testing.T) {
	words := strings.Repeat("words ", 10)
	checkPages(t, []pageCase{
		{"a scan", func(p *paper) { p.picture(0, 0, 600, 800, true) },
			"unread page 1: it is a scan, or a picture with no text"},
		{"a small picture and nothing else", func(p *paper) { p.picture(100, 100, 400, 300, true) },
			"unread page 1: it is a scan, or a picture with no text"},
		{"a scan with recognised text", func(p *paper) {
			p.picture(0, 0, 600, 800, true)
			p.write(50, 200, words, unseen)
		}, "unread page 1: it is a scan"},
		{"a photo with a caption", func(p *paper) {
			p.picture(50, 50, 550, 700, true)
			p.write(50, 720, "Figure 1: Right cheek")
		}, "Figure 1: Right cheek"},
		{"a logo", func(p *paper) { p.picture(50, 50, 150, 100, true) }, ""},
		{"a table that is a picture", func(p *paper) {
			p.write(50, 200, "Table 3: Head SAR")
			p.picture(50, 210, 550, 300, true)
		}, "Table 3: Head SAR\nunread page 1: a table on it is a picture"},
		{"a font with no map", func(p *paper) { p.write(50, 200, strings.Repeat("\ufffd", 20)) },
			strings.Repeat("\ufffd", 20) + "\nunread page 1: its font does not say which characters it draws"},
		{"one unknown character", func(p *paper) { p.write(50, 200, "1\ue0005") }, "1\ufffd5"},
		{"outlines", func(p *paper) {
			for i := range float32Range(200) {
				p.picture(50+2*i, 200, 55+2*i, 207, false)
			}
		}, "unread page 1: its text is drawn as shapes"},
	})
}

func float32Range(n int) func(func(float32) bool) {
	return func(yield func(float32) bool) {
		for i := 0; i < n && yield(float32(i)); {
			i++
		}
	}
}

func TestBoxes(t *testing.T) {
	upright, sideways := newPaper(), newPaper()
	upright.ruled(200, "Band|SAR|<", "^|1 g|10 g")
	upright.write(100, 400, "prose")
	sideways.ruled(300, "a|b|<", "c|d|e")
	sideways.turn()
	saved, err := json.Marshal(read(t, upright, sideways).With(2, 1, "1g"))
	if err != nil {
		t.Fatal(err)
	}
	var s sheet.Sheet
	err = json.Unmarshal(saved, &s)
	if err != nil {
		t.Fatal(err)
	}
	for place, want := range map[sheet.Place]sheet.Box{
		{Line: 1, Column: 0}: {Page: 1, Left: 50, Top: 200, Right: 130, Bottom: 240},
		{Line: 2, Column: 0}: {Page: 1, Left: 50, Top: 200, Right: 130, Bottom: 240},
		{Line: 1, Column: 1}: {Page: 1, Left: 130, Top: 200, Right: 290, Bottom: 220},
		{Line: 2, Column: 1}: {Page: 1, Left: 130, Top: 220, Right: 210, Bottom: 240},
		{Line: 4, Column: 0}: {Page: 1, Left: 100, Top: 392, Right: 125, Bottom: 402},
		{Line: 6, Column: 1}: {Page: 2, Left: 300, Top: heightPt - 290, Right: 320, Bottom: heightPt - 130},
	} {
		got, found := s.Box(place)
		if !found || got != want {
			t.Errorf("%v: got %v, want %v", place, got, want)
		}
	}
	_, found := s.Box(sheet.Place{Line: 4, Column: 1})
	if found {
		t.Error("a cell beyond its row has a box")
	}
}
