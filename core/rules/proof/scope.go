package proof

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/printed"
)

// exposure is a set of exposure conditions.
type exposure uint8

const (
	head exposure = 1 << iota
	bodyWorn
	hotspot
	extremity
)

// exposureWords are looked for in order, and each is taken out, so that "body-worn" is not also "body".
var exposureWords = []struct {
	exposure
	*regexp.Regexp
}{
	{head, regexp.MustCompile(`\bhead\b|\bcheek|\btilt|(?:left|right) touch|^face\b|(?:of|to|at) (?:the )?face`)},
	{bodyWorn, regexp.MustCompile(`body[ -]*worn`)},
	{hotspot, regexp.MustCompile(`(?:body[ (-]*)?(?:hot ?spot|wireless router)`)},
	{extremity, regexp.MustCompile(`extremit|product specific|phablet|\blimb|\bhand\b|\bwrist`)},
	{bodyWorn | hotspot, regexp.MustCompile(`\bbody\b`)},
}

// exposuresIn gives the conditions that some texts name. Labels repeat, so each is read once.
func (r *reader) exposuresIn(texts ...string) (named exposure) {
	for _, text := range texts {
		own, isKnown := r.exposures[text]
		if !isKnown {
			own = readExposures(strings.ToLower(text))
			r.exposures[text] = own
		}
		named |= own
	}
	return named
}

func readExposures(text string) (named exposure) {
	for _, words := range exposureWords {
		if words.MatchString(text) {
			named |= words.exposure
			text = words.ReplaceAllString(text, "")
		}
	}
	return named
}

// exposuresAbove gives those of the nearest heading that names any. Repeated measurements are of all sorts.
func (s subject) exposuresAbove() exposure {
	for line := range s.HeadingsAbove(s.Line) {
		heading := line.Text()
		if s.Title(heading).Any(printed.Repeated) {
			return 0
		}
		named := s.exposuresIn(heading)
		if named != 0 {
			return named
		}
	}
	return 0
}

// bandOf gives the band that a row's labels name, or else its sub-heading or its table's caption.
func (s subject) bandOf(r *printed.Row) (found label.Band) {
	for _, text := range append(r.Labels(), r.Subheading, s.Caption) {
		band := label.ParseBand(text).Plain()
		isRadio := band.Technology != "" && band.Technology != label.BareFrequency
		switch {
		case isRadio && (band.Number != 0 || band.Technology == label.Bluetooth):
			return band
		case isRadio && found.Technology == "":
			found = band
		}
	}
	return found
}

// scope is what a value is of. Whatever is left empty is not known, or in a summary does not matter.
type scope struct {
	mass      printed.Words
	exposures exposure
	bands     []label.Band
	// isLicensed stands for all cellular bands.
	isLicensed, isSum bool
	// isVague marks one with a label that is not understood.
	isVague bool
}

var (
	licensedClass  = regexp.MustCompile(`(?i)\blicen[sc]ed|\b(?:pc[ebt]|tn[ebtf]|cbe|wwan)\b`)
	bluetoothClass = regexp.MustCompile(`(?i)\bdss\b`)
	furtherBands   = regexp.MustCompile(`[/,&(]\s*[A-Za-z ]*?(\d+)\)?`)
)

// scopeOf reads what a summary's cell is the highest of, from its title and its row's labels.
func (s subject) scopeOf(r *printed.Row, c *printed.Column) scope {
	labels := r.Labels()
	all := s.Title(strings.Join(append(labels, c.Text), " "))
	about := scope{exposures: s.exposuresIn(labels...)}
	// A cell that is merged across several conditions is of them all.
	if c.Index+1 == len(r.Cells) || r.Cells[c.Index+1].Place != r.At(c).Place {
		about.exposures |= s.exposuresIn(c.Levels...)
	}
	about.mass = cmp.Or(all.Mass(), s.Title(s.Caption).Mass(), s.usualMass(about.exposures))
	about.isSum = all.Any(printed.Simultaneous | printed.Sum)
	if about.isSum {
		return about
	}
	var classes []label.Band
	for i, text := range slices.Concat(labels, c.Levels) {
		bands := bandsIn(text)
		switch {
		case bands != nil && (bands[0].Number != 0 || bands[0].Technology == label.Bluetooth):
			about.bands = bands
		case bands != nil:
			classes = bands
		case licensedClass.MatchString(text):
			about.isLicensed = true
		case bluetoothClass.MatchString(text):
			classes = []label.Band{{Technology: label.Bluetooth}}
		case i < len(labels) && s.exposuresIn(text) == 0 && !s.Title(text).Any(printed.SAR|printed.Max):
			about.isVague = about.isVague || !isVerdict(text)
		}
	}
	if about.bands == nil {
		about.bands = classes
	}
	return about
}

// usualMass is that of a summary which names none: 1 g, unless it is of extremities or the report has only 10 g.
func (r *reader) usualMass(of exposure) printed.Words {
	isOfOneGram := func(v listedSAR) bool { return v.mass == printed.OneGram }
	if of == extremity ||
		!slices.ContainsFunc(r.reported.values(), isOfOneGram) {
		return 0
	}
	return printed.OneGram
}

func isVerdict(text string) bool {
	return slices.Contains([]string{"pass", "compliant", "n/a", "-", "--", "/"}, strings.ToLower(text))
}

// bandsIn reads "LTE Band 25/2" or "LTE B12(17)" as each of its bands.
func bandsIn(text string) []label.Band {
	first := text
	at := furtherBands.FindStringIndex(text)
	if at != nil && label.ParseBand(text[:at[0]]).Cellular() {
		first = text[:at[0]]
	}
	band := label.ParseBand(first).Plain()
	if band.Technology == "" || band.Technology == label.BareFrequency {
		return nil
	}
	bands := []label.Band{band}
	for _, m := range furtherBands.FindAllStringSubmatch(text[len(first):], -1) {
		bands = append(bands, label.ParseBand(string(band.Technology)+" "+m[1]).Plain())
	}
	return bands
}

// covers reports whether a summary's cell is about a value. With broadly set, a value of no known exposure counts.
func (about scope) covers(value scope, broadly bool) bool {
	switch {
	case about.mass != 0 && value.mass != 0 && about.mass != value.mass:
		return false
	case about.exposures != 0 && about.exposures&value.exposures == 0 && (!broadly || value.exposures != 0):
		return false
	case about.isSum:
		return true
	case about.bands == nil:
		return !about.isLicensed || value.bands[0].Cellular()
	}
	return slices.ContainsFunc(about.bands, func(band label.Band) bool { return holds(band, value.bands[0]) })
}

// holds reports whether a band is part of a wider one: 5.3 GHz Wi-Fi is of 5 GHz.
func holds(wider, band label.Band) bool {
	const tenthsPerGHz = 10
	isWholeGHz := wider.Technology == label.WLAN && wider.Number%tenthsPerGHz == 0
	sameGHz := isWholeGHz && wider.Number/tenthsPerGHz == band.Number/tenthsPerGHz
	return wider.Technology == band.Technology && (wider.Number == 0 || wider.Number == band.Number || sameGHz)
}
