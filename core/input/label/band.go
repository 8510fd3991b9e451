package label

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// Band is a band, as far as its name tells. Two spellings of one band give the same Band.
type Band struct {
	// Technology is one of the constants below, or empty if the name does not say.
	Technology Radio
	// Number is the 3GPP band number, or MHz for GSM. For Wi-Fi and for a bare frequency it is in tenths of a GHz.
	Number int
	// Variant sets apart what a device limits apart: a power class, an antenna, MIMO.
	Variant string
	// Rest is whatever else the name holds, and is not understood.
	Rest string
}

// Radio is a technology.
type Radio string

// The technologies. BareFrequency is that of a name such as "2.4 GHz".
const (
	GSM           Radio = "gsm"
	CDMA          Radio = "cdma"
	WCDMA         Radio = "wcdma"
	LTE           Radio = "lte"
	NR            Radio = "nr"
	WLAN          Radio = "wlan"
	Bluetooth     Radio = "bluetooth"
	NFC           Radio = "nfc"
	BareFrequency Radio = "frequency"
)

// Cellular reports whether the band is of a licensed technology.
func (b Band) Cellular() bool {
	return slices.Contains([]Radio{GSM, CDMA, WCDMA, LTE, NR}, b.Technology)
}

// Plain gives the band without its variant and whatever else the name held.
func (b Band) Plain() Band { return Band{Technology: b.Technology, Number: b.Number} }

var letterB = regexp.MustCompile(`(?i)\bb ?\d`)

// MayBeWritten reports whether a short name with the band's number can be the band's. An NR band is written with
// an n, so "B7" is not n7.
func (b Band) MayBeWritten(short string) bool {
	return b.Technology != NR || !letterB.MatchString(short)
}

// technologies are tried in order, so that W-CDMA is not CDMA, and "Wi-Fi 5G" is not NR.
var technologies = []struct {
	name  Radio
	words *regexp.Regexp
}{
	{WLAN, regexp.MustCompile(`\bwi[ -]?fi(?: ?[4-7]e?\b(?:$|[^.]))?|\bwlan|\b802\.11 ?[a-z/]*|\bdts\b|\bu?[ -]?nii`)},
	{Bluetooth, regexp.MustCompile(`\bblue ?tooth|\bbt(?:le)?\b|\bble\b`)},
	{NFC, regexp.MustCompile(`\bnfc\b`)},
	{WCDMA, regexp.MustCompile(`\b3g\b|\bw[ -]?cdma|\bumts|\b(?:dc-)?hs[du]?pa\+?`)},
	{CDMA, regexp.MustCompile(`\bcdma(?: ?2000)?|\bev-?do|\b1xrtt`)},
	{GSM, regexp.MustCompile(`\b2g\b|\b[ep]?-?gsm|\be?gprs`)},
	{LTE, regexp.MustCompile(`\b4g\b|\b(?:td-)?lte|\be-?utran?`)},
	{NR, regexp.MustCompile(`\b5g ?(?:nr)?\b|\b5gnr|\bnr|\bfr[12]\b|\bsub-?6\b|\bmmw(?:ave)?\b`)},
	{GSM, regexp.MustCompile(`\bedge|\bpcs|\bdcs`)}, // beside another technology, these only name the spectrum
}

var (
	subsetNote = regexp.MustCompile(`\(\s*[bn]?\d+\s*\)`)
	powerClass = regexp.MustCompile(`\b(?:pc|power class) ?(\d(?:\.5)?)\b|\bhpue\b`)
	otherParts = regexp.MustCompile(`\bmimo\b|\bant(?:enna)? ?#? ?(\w(?:\+\w)?|\d+)\b`)
	duplexing  = regexp.MustCompile(`\b[ft]dd`)
	bandNumber = regexp.MustCompile(`(?:^|[^a-z\d.])(?:band)?[ .#-]*(bc|b|n|)[ -]?(\d{1,4}|[ivx]+\b)(?: ?mhz)?`)
	wlanNumber = regexp.MustCompile(
		`\b([256])(?:[.,](\d)\d?)? ?g(?:hz)?\b|\b([25])[.,](\d)\b|\b([25])(\d)\d\d ?(?:mhz)?\b`,
	)
	uniiNumber  = regexp.MustCompile(`nii[ -]*(?:band ?)?(2[ -]?[ac]|[1-8])(?:$|[^.\dg])`)
	decimalPart = regexp.MustCompile(`^\.\d*[1-9]`)
	// shortGHz would pass for a generation: 2.4G is no 4G.
	shortGHz      = regexp.MustCompile(`(\d\.\d+ ?g)\b`)
	gluedSpectrum = regexp.MustCompile(`\b([pd]cs)(\d)`)
	gluedClass    = regexp.MustCompile(`(\d)(pc\d)`)
	romanValues   = map[string]int{"i": 1, "ii": 2, "iii": 3, "iv": 4, "v": 5, "vi": 6, "viii": 8, "ix": 9, "xix": 19}
	// modeWords say how a band was driven in one test, or name its spectrum. Its rows still count together.
	modeWords = regexp.MustCompile(`\b(?:band|voice|data|rmc|amr|rel\.? ?99|r99|q?[bq]psk|gmsk|8psk|gfsk|\d+ ?-?qam|` +
		`aws|pcs|dcs|cell(?:ular)?|wcs|cbrs|imt|edge|dft|s|cp|ofdm|dsss|edr|br|fm|4fsk|analog(?:ue)?|digital|` +
		`le|dh\d|v?ht ?\d+|he ?\d+|siso|n?sa|bw|rb ?\d*|scs|` +
		`\d+(?:\.\d+)? ?(?:[kmg]hz|[mg]|[km]bps|k|%? ?rb|tx(?: ?slots?)?|ts|(?:time ?)?slots?|up))\b`)
)

// ParseBand reads "LTE Band 2", "LTE B2(25)", "UMTS1900", "GPRS 850", "NR n41 PC2" or "2.4 GHz Wi-Fi".
func ParseBand(name string) Band {
	parsedBands.Lock()
	defer parsedBands.Unlock()
	band, known := parsedBands.byName[name]
	if known {
		return band
	}
	if parsedBands.byName == nil || len(parsedBands.byName) >= mostParsedBands {
		parsedBands.byName = map[string]Band{}
	}
	band = parseBand(name)
	parsedBands.byName[strings.Clone(name)] = band // the name may be part of a whole file's text
	return band
}

// parsedBands saves running a dozen patterns on each of the thousands of rows and files that name one band.
var parsedBands struct {
	sync.Mutex
	byName map[string]Band
}

const mostParsedBands = 1024

func parseBand(name string) Band {
	text := strings.ToLower(strings.ReplaceAll(Bare(name), "_", " "))
	text = subsetNote.ReplaceAllString(gluedClass.ReplaceAllString(text, "$1 $2"), " ")
	text = gluedSpectrum.ReplaceAllString(text, "$1 $2")
	text = shortGHz.ReplaceAllString(text, "${1}hz")
	text = strings.ReplaceAll(text, " ghz", "ghz") // Wi-Fi 6 GHz is not Wi-Fi 6
	var b Band
	b.Variant, text = cutVariant(text)
	unii := uniiNumber.FindStringSubmatch(text)
	b.Technology, text = cutTechnology(text)
	text = duplexing.ReplaceAllString(text, " ")
	switch {
	case b.Technology == Bluetooth || b.Technology == NFC:
	case unii != nil:
		b.Number = uniiTenthsGHz[Key(unii[1])]
		text = strings.Replace(text, unii[1], " ", 1)
	case b.Technology == WLAN:
		b.Number, text = cutTenthsGHz(text)
		if b.Number == 0 && strings.Contains(strings.ToLower(name), "dts") {
			b.Number = WiFi24
		}
	case b.Technology == "" && strings.Contains(text, "g") && wlanNumber.MatchString(text):
		b.Technology = BareFrequency
		b.Number, text = cutTenthsGHz(text)
	default:
		text = b.cutNumber(text)
	}
	b.Rest = Key(modeWords.ReplaceAllString(text, " "))
	if b.Technology == "" && (b.Number == 0 || b.Rest != "") {
		return Band{Rest: Key(Bare(name))}
	}
	return b
}

func cutTenthsGHz(text string) (tenths int, rest string) {
	m := wlanNumber.FindStringSubmatch(text)
	if m == nil {
		return 0, text
	}
	whole, _ := strconv.Atoi(m[1] + m[3] + m[5])
	tenth, _ := strconv.Atoi(m[2] + m[4] + m[6])
	tenths = 10*whole + tenth
	switch tenths {
	case 20: // "2 GHz"
		tenths = WiFi24
	case 56: // "5.6 GHz", the middle of U-NII-2C
		tenths = UNII2C
	}
	return tenths, strings.Replace(text, m[0], " ", 1)
}

func cutVariant(text string) (variant, rest string) {
	class := powerClass.FindStringSubmatch(text)
	switch {
	case class == nil, class[1] == "3": // power class 3 is the default
	case class[1] == "":
		variant = "pc2"
	default:
		variant = "pc" + class[1]
	}
	for _, part := range otherParts.FindAllStringSubmatch(text, -1) {
		if part[1] == "" {
			variant += " mimo"
		} else {
			variant += " ant" + part[1]
		}
	}
	return variant, otherParts.ReplaceAllString(powerClass.ReplaceAllString(text, " "), " ")
}

func cutTechnology(text string) (technology Radio, rest string) {
	for _, t := range technologies {
		if t.words.MatchString(text) {
			return t.name, t.words.ReplaceAllString(text, " ")
		}
	}
	return "", text
}

// wcdmaByMHz gives the band that filings also name by its frequency (FCC IDs ZNFV600AM and A3LSMA405FN).
var wcdmaByMHz = map[int]int{2100: 1, 1900: 2, 1700: 4, 1750: 4, 850: 5, 900: 8}

func (b *Band) cutNumber(text string) (rest string) {
	m := bandNumber.FindStringSubmatch(text)
	if m == nil || decimalPart.MatchString(text[strings.Index(text, m[0])+len(m[0]):]) {
		return text
	}
	prefix, digits := m[1], m[2]
	number, err := strconv.Atoi(digits)
	if err != nil {
		number = romanValues[digits]
	}
	switch {
	case b.Technology == "" && prefix == "n":
		b.Technology = NR
	case b.Technology == "" && prefix == "bc":
		b.Technology = CDMA
	case b.Technology == "" && err != nil && number > 0:
		b.Technology = WCDMA // only its bands have Roman numerals
	case b.Technology == WCDMA && wcdmaByMHz[number] > 0:
		number = wcdmaByMHz[number]
	}
	b.Number = number
	return strings.Replace(text, m[0], " ", 1)
}

// Technology finds the technology that a text such as a mode names, as the text spells it.
func Technology(text string) string {
	lower := strings.ToLower(text)
	for _, t := range technologies {
		at := t.words.FindStringIndex(lower)
		if at != nil && len(lower) == len(text) {
			return strings.TrimSpace(text[at[0]:at[1]])
		}
	}
	return ""
}

// MMWaveBand spells "261", "N261" and "NR Band n261" as "n261". Other text is kept.
func MMWaveBand(text string) string {
	b := ParseBand(text)
	isNR := b.Technology == "" || b.Technology == NR
	const first, last = 100, 999 // the number of a mmWave band has three digits
	if isNR && b.Number >= first && b.Number <= last && b.Rest == "" && b.Variant == "" {
		return "n" + strconv.Itoa(b.Number)
	}
	return strings.TrimSpace(text)
}

var unlicensedName = regexp.MustCompile(
	`(?i)wi-?fi|wlan|802\.11|\bdts\b|\bu?-?nii|\bbt\b|bluetooth|\bble\b|\bdss\b|\b6cd\b`,
)

// Unlicensed reports whether a name is Wi-Fi or Bluetooth.
func Unlicensed(name string) bool { return unlicensedName.MatchString(name) }

// IsMode reports whether a name says only how a band was driven, as "QPSK" and "RMC 12.2k" do.
func IsMode(name string) bool {
	return Key(modeWords.ReplaceAllString(strings.ToLower(name), "")) == ""
}

// HasMode reports whether a band's name also says how it was driven.
func HasMode(name string) bool {
	return slices.ContainsFunc(modeWords.FindAllString(strings.ToLower(name), -1), func(word string) bool {
		return !slices.Contains([]string{"band", "pcs", "dcs"}, word) && !strings.HasSuffix(word, "g") &&
			!strings.HasSuffix(word, "ghz")
	})
}

// Transmitter gives one key to the spellings of a transmitter, which may be named for its band.
func Transmitter(name string) string {
	b := ParseBand(name)
	isBand := b.Exists() && b.Rest == "" && b.Technology != BareFrequency && (b.Number > 0 || b.Technology == Bluetooth)
	if !isBand || HasMode(name) {
		return Key(Bare(name))
	}
	return Key(string(b.Technology) + strconv.Itoa(b.Number) + b.Variant)
}
