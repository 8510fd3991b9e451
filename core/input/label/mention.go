package label

import (
	"regexp"
	"slices"
	"strings"
)

// Subject is what a label names.
type Subject string

// The subjects that a caption or a header can name.
const (
	OfBand       Subject = "band"
	OfTechnology Subject = "technology"
	OfAntenna    Subject = "antenna"
	OfDSI        Subject = "DSI"
	OfPowerState Subject = "power state"
	OfExposure   Subject = "exposure"
	OfPosition   Subject = "position"
	OfChannel    Subject = "channel"
	OfFrequency  Subject = "frequency"
	OfDistance   Subject = "distance"
	OfMass       Subject = "mass"
	OfClass      Subject = "equipment class"
	OfRepeat     Subject = "repeat"
	// OfNumber is the number by which a table of sums calls one of its columns.
	OfNumber Subject = "number"
)

// Mention is a label inside a longer text, as that spells it.
type Mention struct {
	Subject Subject
	Text    string
}

const (
	cellularPattern = `\b(?:(?:2G )?(?:GSM|E?GPRS|PCS|DCS)[ _-]?(?:Band[ _-]?)?\d{3,4}|` +
		`(?:[2-5]G )?(?:W-?CDMA|UMTS|CDMA|LTE|5G ?NR|NR|FR[12])[ _-]?(?:FR[12] )?` +
		`(?:[FT]DD[ _-]?)?(?:Band[ _-]?)?(?:BC|B|n)?(?:\d+|[IVX]+\b)|` +
		`\bBand[ _]?n?(?:\d+|[IVX]+\b)|\b(?-i:[BNn]\d{1,3})\b)` +
		`(?: ?\(\d+\))?(?:/[Bn]?\d+)*(?:[ _-]?\(?(?:PC ?\d(?:\.5)?|HPUE)\)?)?`
	unlicensedPattern = `\b(?:WLAN|Wi-?Fi)[ _-]?[256](?:\.\d)? ?G(?:Hz)?\b|` +
		`\b[256](?:\.\d)? ?G(?:Hz)? (?:WLAN|Wi-?Fi)\b|` +
		`\b(?:WLAN|Wi-?Fi) ?\(?DTS(?: Band)?\)?|` +
		`\b(?:WLAN|Wi-?Fi)[ _-]?[25]\.\d\b|\bU?-?NII[ -]?(?:2[AC]|[1-8])\b|\bBluetooth\b|\b(?-i:BT|BLE)\b`
	sidePattern     = `front|back|rear|left|right|top|bottom|bot|btm|frnt`
	positionPattern = `\b(?:(?:left|right|(?-i:[LR]H?\.?))[ _-]*(?:head[ _-]*)?(?:cheek|chk|touch|tilt(?:ed)?)|` +
		`(?:cheek|touch|tilt(?:ed)?)(?:[ _-]*(?:left|right))?|edge ?[1-4]|` +
		`(?:` + sidePattern + `)(?: (?:side|edge|face|surface))?(?: ?\(front view)?|(?-i:S[1-6]))\b`
)

// finders are tried in order, and each takes what it finds out of the text.
var finders = []struct {
	subject Subject
	pattern *regexp.Regexp
}{
	{OfBand, regexp.MustCompile(`(?i)` + unlicensedPattern + `|` + cellularPattern)},
	{
		OfDSI,
		regexp.MustCompile(`(?i)\b(?:DSI|ECI) ?[=:#-]? ?\d+(?: ?(?:[/,&+~-]|and|to) ?(?:DSI ?)?\d{1,2}\b(?: |$|\b))*`),
	},
	{
		OfAntenna,
		regexp.MustCompile(`(?i)\b(?:ant(?:enna)?|module)\.? ?[:=#-]? ?(?:[a-z]{0,2}\d+[a-z]?(?:\+\d+)*|(?-i:[A-H])|` +
			`(?:main|sub|aux|div|upper|lower|primary|secondary|mimo)(?: ?\d)?)\b|` +
			`\b(?:main|sub|aux|chain|core) ?\d\b(?: ant(?:enna)?\b)?|` +
			`\b(?:main|aux|upper|lower|top|bottom) ant(?:enna)?\b(?: ?\d\b)?`),
	},
	{OfPowerState, regexp.MustCompile(`(?i)\b(?:PS|power state) ?[:=]? ?\d\b`)},
	{OfPosition, regexp.MustCompile(`(?i)` + positionPattern)},
	{OfExposure, regexp.MustCompile(`(?i)\b(?:head|body[- ]?worn|hot ?spot|wireless router|extremit(?:y|ies)|` +
		`phablet|product[ -]specific|limbs?|body|next[ -]to[ -](?:the )?mouth|wrist(?:[ -]worn)?)\b`)},
	{OfChannel, regexp.MustCompile(`(?i)\b(?:(?:lowest|highest) ch(?:annel)?|` +
		`(?:low|mid|middle|high)(?: ch(?:annel)?)?|` +
		`ch(?:annel)?\.? ?#? ?\d+|\d+ch)\b`)},
	{OfFrequency, regexp.MustCompile(`(?i)\b\d{3,5}(?:\.\d+)? ?MHz\b`)},
	{OfDistance, regexp.MustCompile(`(?i)\b\d+(?:\.\d)? ?mm\b`)},
	{OfTechnology, regexp.MustCompile(`(?i)\b(?:GSM|W-?CDMA|UMTS|LTE|5G ?NR|(?-i:NR|5G)|WLAN|Wi-?Fi)\b`)},
}

// backOff would pass for a position.
var backOff = regexp.MustCompile(`(?i)\bback[ _-]off\b`)

// Mentions finds the labels in a caption or a header, and gives the rest of the text.
func Mentions(text string) (found []Mention, rest string) {
	rest = backOff.ReplaceAllString(strings.ReplaceAll(text, "_", " "), "backoff")
	for _, finder := range finders {
		rest = finder.pattern.ReplaceAllStringFunc(rest, func(match string) string {
			found = append(found, Mention{finder.subject, balanced(strings.TrimSpace(match))})
			return " "
		})
	}
	return found, rest
}

// balanced closes a label's own bracket, and drops one that belongs to the text around it.
func balanced(text string) string {
	switch strings.Count(text, "(") - strings.Count(text, ")") {
	case 1:
		return text + ")"
	case -1:
		return strings.TrimSuffix(text, ")")
	}
	return text
}

// Named gives the different things of one subject that the mentions name, each in its first spelling.
func Named(mentions []Mention, subject Subject) []string {
	var texts []string
	for _, m := range mentions {
		repeats := slices.ContainsFunc(texts, func(text string) bool { return Same(subject, text, m.Text) })
		if m.Subject == subject && !repeats {
			texts = append(texts, m.Text)
		}
	}
	return texts
}

// Same reports whether two labels are spellings of one thing.
func Same(subject Subject, a, b string) bool {
	if a == b {
		return true
	}
	switch subject {
	case OfBand:
		return ParseBand(a) == ParseBand(b)
	case OfAntenna:
		return Antenna(a) == Antenna(b)
	case OfDSI:
		return DSI(a) == DSI(b)
	case OfPowerState:
		return PowerState(a) == PowerState(b)
	case OfPosition:
		return Position(a) == Position(b)
	case OfExposure:
		first, known := Exposure(a)
		second, _ := Exposure(b)
		return known && first == second
	}
	return Key(a) == Key(b)
}

// Is reports whether a cell holds a label of a subject, and plainly nothing else.
func Is(subject Subject, text string) bool {
	switch subject {
	case OfBand:
		b := ParseBand(text)
		return b.Exists() && b.Technology != BareFrequency && (b.Number > 0 || b.Technology == Bluetooth)
	case OfExposure:
		_, known := Exposures(text)
		return known
	}
	found, rest := Mentions(Bare(text))
	return Named(found, subject) != nil && Key(remark.ReplaceAllString(rest, "")) == ""
}

// BandIn finds the one mmWave band that a text names.
func BandIn(text string) string {
	found := ""
	for _, name := range mmWaveBandInText.FindAllString(text, -1) {
		if found != "" && found != MMWaveBand(name) {
			return ""
		}
		found = MMWaveBand(name)
	}
	return found
}

var mmWaveBandInText = regexp.MustCompile(`(?i)\b(?:n|band ?)2[56]\d\b`)
