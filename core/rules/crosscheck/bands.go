package crosscheck

import (
	"fmt"
	"slices"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/internal/group"
)

// Waiver is a test exclusion or an entered value. An empty exposure or position stands for all.
type Waiver struct{ Transmitter, Exposure, Position string }

type waivedTests map[Waiver]bool

func (ch *checker) waivedTests() waivedTests {
	waived := waivedTests{}
	for _, w := range ch.Waivers {
		waived[Waiver{label.Transmitter(w.Transmitter), w.Exposure, w.Position}] = true
	}
	return waived
}

// covers reports whether a waiver names the row's transmitter or band, at a position or at all.
func (w waivedTests) covers(r *Row, exposure, position string) bool {
	for _, name := range []string{label.Transmitter(r.Transmitter), label.Transmitter(r.Band)} {
		if w[Waiver{name, exposure, position}] || w[Waiver{name, exposure, ""}] || w[Waiver{name, "", ""}] {
			return true
		}
	}
	return false
}

// family is the band that a row counts for where its presence is asked: without its variant, and with U-NII-1 as
// U-NII-2A, since either is tested for both (KDB 248227 D01).
func family(name string) label.Band {
	band := label.ParseBand(name).Plain()
	if band.IsWiFi() {
		band.Technology = label.WLAN
	}
	if band.IsWiFi() && band.Number == label.UNII1 {
		band.Number = label.UNII2A
	}
	return band
}

// checkConditions asks about a band that lacks an exposure condition which each other band of its sort has, and at
// least two bands in all. Wi-Fi often has no hotspot mode in a band.
func (ch *checker) checkConditions() {
	if ch.KnowsConditions {
		return
	}
	known := slices.DeleteFunc(slices.Clone(ch.Rows), func(r *Row) bool {
		return r.IsExtra || !r.radio.band.Exists() || !r.radio.band.Cellular() && !r.radio.band.IsWiFi()
	})
	bands := group.By(known, func(r *Row) string { return fmt.Sprint(family(r.Band)) })
	waived := ch.waivedTests()
	for _, exposure := range []string{"head", "body-worn", "hotspot", "body"} {
		isIn := func(r *Row) bool { return r.Exposure == exposure || r.Exposure == "" }
		var cellular, wiFi [][]*Row // those that lack it
		for _, rows := range bands {
			switch {
			case slices.ContainsFunc(rows, isIn):
			case rows[0].radio.band.Cellular():
				cellular = append(cellular, rows)
			default:
				wiFi = append(wiFi, rows)
			}
		}
		lacking := cellular
		if cellular == nil && exposure != "hotspot" {
			lacking = wiFi
		}
		const leastWitnesses = 2
		if len(lacking) != 1 || len(bands)-len(cellular)-len(wiFi) < leastWitnesses {
			continue
		}
		rows := lacking[0]
		r := rows[0]
		if r.radio.isTestedWidely() && !waived.covers(r, exposure, "") && !standsIn(rows, exposure) {
			sight := fmt.Sprintf("it has no %s row, as the other bands do", exposure)
			ch.doubt(doubtKey{conditionTopic, r.Band}, r.Source, ch.reachedBy(rows, exposure), sight)
		}
	}
}

var (
	conditionTopic = &topic{name: "missing condition", ask: gapTopic.ask, yes: gapTopic.yes, isGap: true}
	bandGapTopic   = &topic{name: "missing band", ask: gapTopic.ask, yes: gapTopic.yes, isGap: true}
)

// standsIn reports whether "body" stands for a narrower condition, or the reverse.
func standsIn(rows []*Row, exposure string) bool {
	return exposure != "head" && slices.ContainsFunc(rows, func(r *Row) bool {
		return r.Exposure == "body" || exposure == "body" && (r.Exposure == "body-worn" || r.Exposure == "hotspot")
	})
}

// reachedBy gives the rows whose results a band's missing condition could change: its own for a limit, and those of
// its sort in that condition for the highest SAR and the sums.
func (ch *checker) reachedBy(band []*Row, exposure string) []*Row {
	alike := slices.DeleteFunc(slices.Clone(ch.Rows), func(r *Row) bool {
		return r.Exposure != exposure || r.radio.band.Cellular() != band[0].radio.band.Cellular()
	})
	if ch.Purpose == ForLimits || len(alike) == 0 {
		return band
	}
	return alike
}

// checkListedBands asks about the bands that a table of powers lists, and that nothing shows to comply. SAR Char gives
// such a band no limit, and so none that is too high.
func (ch *checker) checkListedBands() {
	if ch.Purpose != ForReportedSAR || len(ch.measured) == 0 {
		return
	}
	judged := map[string]bool{}
	for _, r := range ch.Rows {
		judged[r.Band] = true
	}
	for _, w := range ch.Waivers {
		judged[w.Transmitter] = true
	}
	isSettled := map[label.Band]bool{}
	var cellular, unlicensed []*listing
	for _, l := range slices.Concat(ch.listings(conductedKind, table.TuneUp.Name), ch.listings(pmaxKind, "")) {
		band := family(l.Band)
		if isSettled[band] || !band.Exists() {
			continue
		}
		isSettled[band] = true
		switch {
		case isAmong(l.Band, judged):
		case band.Cellular():
			cellular = append(cellular, l)
		default:
			unlicensed = append(unlicensed, l)
		}
	}
	ch.doubtUnjudged(cellular)
	ch.doubtUnjudged(unlicensed)
}

// doubtUnjudged asks one question on the missing bands of one sort. It reaches the rows of that sort, or else all.
func (ch *checker) doubtUnjudged(missing []*listing) {
	if missing == nil {
		return
	}
	isCellular := family(missing[0].Band).Cellular()
	rows := slices.DeleteFunc(slices.Clone(ch.Rows), func(r *Row) bool { return r.radio.band.Cellular() != isCellular })
	if len(rows) == 0 {
		rows = ch.Rows
	}
	subject := "Wi-Fi and Bluetooth"
	if isCellular {
		subject = "The cellular bands"
	}
	for _, l := range missing {
		sight := l.Band + " has a power, but no SAR row, test exclusion or entered value"
		ch.doubt(doubtKey{bandGapTopic, subject}, l.Source, rows, sight)
		rows = nil
	}
}

func isAmong(listed string, judged map[string]bool) bool {
	for name := range judged {
		if standsFor(name, listed) {
			return true
		}
	}
	return false
}

// standsFor reports whether the tests under one name may cover a listed band: the name is no more precise, as "WWAN"
// and "5 GHz" are, or its band holds all of the listed one, as B66 holds B4.
func standsFor(name, listed string) bool {
	band, wanted := family(name), family(listed)
	switch {
	case band.Technology == "":
		return band.Number == wanted.Number || band.Number == 0 && wanted.Cellular() != label.Unlicensed(name)
	case band.Technology == label.WLAN && wanted.Technology == label.Bluetooth:
		return label.ParseBand(name).Rest != "" // "WLAN/BT"
	case band.Technology != wanted.Technology:
		return false
	case band == wanted, band.Number == 0, wanted.Number == 0:
		return true
	}
	own, isKnown := label.Edges(name)
	other, isKnownToo := label.Edges(listed)
	if band.IsWiFi() {
		isWhole := func(b label.Band) bool { return b.Number == label.WiFi5 || b.Number >= label.WiFi6 }
		return !isKnown || own == other && (isWhole(band) || isWhole(wanted))
	}
	holdsAll := isKnown && isKnownToo && own.Holds(other.LowMHz) && own.Holds(other.HighMHz)
	return holdsAll && band.IsTDD() == wanted.IsTDD()
}
