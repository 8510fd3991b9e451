package label

import (
	"regexp"
	"slices"
	"strings"
)

// AllExposures lists the exposure conditions.
func AllExposures() []string { return []string{"head", "body-worn", "hotspot", "extremity", "body"} }

// aroundExposure matches what labs write beside a condition, such as "Hotspot mode, 10 mm".
var aroundExposure = regexp.MustCompile(
	`(?i)\b(?:conditions?|exposure|sar|mode|accessory|rf|test|use|left|right|at|dsi ?=? ?\d+|` +
		`10? ?-?g|\d+(?:\.\d+)? ?[mc]m)\b`)

// Exposure reads an exposure condition.
func Exposure(text string) (string, bool) {
	text = aroundExposure.ReplaceAllString(strings.ReplaceAll(Bare(text), "_", " "), " ")
	name, known := exposureNames[Key(text)]
	if known {
		return name, true
	}
	name, known = bilingualExposure(text)
	if known {
		return name, true
	}
	// A remark may say more, but must not name another condition: "Body (hotspot)" is the narrower of the two.
	name, known = exposureNames[Key(remark.ReplaceAllString(text, ""))]
	inside := exposureNames[Key(remark.FindString(text))]
	switch {
	case name == "body" && inside != "":
		return inside, true
	case inside != "" && inside != name:
		return "", false
	}
	return name, known
}

var nonLatin = regexp.MustCompile(`[\p{Han}\p{Hangul}\p{Hiragana}\p{Katakana}ー]+`)

// bilingualExposure reads a condition beside its translation, unless that is known to name another.
func bilingualExposure(text string) (string, bool) {
	name, known := exposureNames[Key(nonLatin.ReplaceAllString(text, ""))]
	other, isKnownToo := exposureNames[nonLatin.FindString(text)]
	return name, known && (!isKnownToo || other == name || other == "body")
}

var exposureNames = map[string]string{
	"head": "head", "heldtoear": "head", "nexttoear": "head", "nexttomouth": "head", "nexttothemouth": "head",
	"frontofface": "head", "infrontofface": "head", "heldtoface": "head", "heldtohead": "head", "faceup": "head",
	"kopf": "head", "头部": "head", "頭部": "head", "머리": "head",
	"bodyworn": "body-worn", "bw": "body-worn",
	"hs": "hotspot", "热点": "hotspot", "핫스팟": "hotspot",
	"körper": "body", "身体": "body", "躯干": "body", "몸통": "body",
	"ext": "extremity", "四肢": "extremity", "肢体": "extremity",
	"hotspot": "hotspot", "wirelessrouter": "hotspot", "bodyhotspot": "hotspot",
	"body": "body", "torso": "body", "trunk": "body", "bodysupported": "body",
	"extremity": "extremity", "extremities": "extremity", "phablet": "extremity", "phabletgrip": "extremity",
	"limb": "extremity", "limbs": "extremity", "hand": "extremity", "productspecific": "extremity",
	"phabletextremity": "extremity", "wrist": "extremity", "wristworn": "extremity", "limbworn": "extremity",
}

var exposureSeparator = regexp.MustCompile(`(?i)[;,+&/]|\band\b`)

// Exposures reads one condition or a list of them, such as "Body-worn & Hotspot".
func Exposures(text string) (names []string, known bool) {
	for _, part := range exposureSeparator.Split(text, -1) {
		name, known := Exposure(part)
		if !known {
			name, known = Exposure(text)
			return []string{name}, known
		}
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names, true
}

// Position gives one spelling to a test position: Rear is back, Touch is cheek, "Top side" is top.
// "Edge 1" keeps its number unless it also names its side, since labs count edges differently.
func Position(text string) string {
	words := Words(Bare(text))
	for i, word := range words {
		switch word {
		case "rear":
			words[i] = "back"
		case "frnt":
			words[i] = "front"
		case "touch", "chk":
			words[i] = "cheek"
		case "tilted":
			words[i] = "tilt"
		case "bot", "btm":
			words[i] = "bottom"
		case "l", "lh":
			words[i] = "left"
		case "r", "rh":
			words[i] = "right"
		default:
			words[i] = unstutter(word)
		}
	}
	if slices.ContainsFunc(words, func(word string) bool { return slices.Contains(Surfaces(), word) }) {
		words = slices.DeleteFunc(words, func(word string) bool {
			return slices.Contains([]string{"side", "edge", "face", "surface", "head", "15", "1", "2", "3", "4"}, word)
		})
	}
	if len(words) == 2 && (words[0] == "cheek" || words[0] == "tilt") {
		slices.Reverse(words)
	}
	name := strings.Join(words, " ")
	surface, ok := Surface(name)
	if ok {
		return surface
	}
	rest, ok := strings.CutPrefix(Key(name), "edge")
	if ok && rest != "" {
		return "edge " + rest
	}
	return name
}

var positionWords = strings.Fields("left right front back bottom cheek tilt")

// unstutter gives the word of a position that differs only in how often a letter is repeated: "righttt", "botom".
func unstutter(word string) string {
	if slices.Contains(positionWords, word) {
		return word
	}
	letters := string(slices.Compact([]byte(word)))
	for _, meant := range positionWords {
		if word[0] == meant[0] && letters == string(slices.Compact([]byte(meant))) {
			return meant
		}
	}
	return word
}

// AtEar reports whether a position can only be at the head. A tablet is tilted too.
func AtEar(position string) bool {
	atEar := []string{"cheek", "left cheek", "right cheek", "left tilt", "right tilt"}
	return slices.Contains(atEar, Position(position))
}

// AtHead reports whether a position is one of those against the head.
func AtHead(position string) bool {
	lower := strings.ToLower(position)
	return strings.Contains(lower, "cheek") || strings.Contains(lower, "tilt") ||
		strings.Contains(lower, "touch") && (strings.Contains(lower, "left") || strings.Contains(lower, "right"))
}
