package exposure

import (
	"cmp"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/calc"
)

// radiator is a term of a sum that is over the limit.
type radiator struct {
	term
	// decisive are its highest value, and each other one that puts the sum over.
	decisive []*value
}

// site is the transmitters of one antenna, which are added before SPLSR. Source: FCC ID A3LSMA405FN section 13.
type site []radiator

func (s site) String() string {
	var names []string
	for _, r := range s {
		names = append(names, r.Name)
	}
	if len(s) == 1 {
		return names[0]
	}
	return "(" + strings.Join(names, " + ") + ")"
}

func budgetOf(r radiator) string { return r.budget }

func (s site) sharesOneBudget() bool { return len(groups(s, budgetOf)) == 1 }

// sarWKg adds the largest SAR of each time-averaging budget.
func (s site) sarWKg() (sum float64) {
	for _, sharing := range groups(s, budgetOf) {
		largest := 0.0
		for _, r := range sharing {
			largest = max(largest, r.Value)
		}
		sum += largest
	}
	return sum
}

func (s site) decisive() (values []*value) {
	for _, r := range s {
		values = append(values, r.decisive...)
	}
	return values
}

// antennas lists those of the decisive values. "1+2" is both.
func (s site) antennas() (names []string) {
	for _, v := range s.decisive() {
		antenna := cmp.Or(v.antenna, antennaIn(v.Name))
		if antenna != "" {
			names = append(names, strings.Split(label.Antenna(antenna), "+")...)
		}
	}
	return names
}

// antennaIn finds the antennas that a name such as "WLAN Ant 2" holds.
func antennaIn(name string) string {
	mentions, _ := label.Mentions(name)
	return strings.Join(label.Named(mentions, label.OfAntenna), "+")
}

func (s site) sharesAntennaWith(other site) bool {
	others := other.antennas()
	return s.isSeatedWith(other) ||
		slices.ContainsFunc(s.antennas(), func(name string) bool { return slices.Contains(others, name) })
}

// isSeatedWith reports whether a printed SPLSR case adds the two first, as co-located antennas.
func (s site) isSeatedWith(other site) bool {
	for _, a := range s.decisive() {
		for _, b := range other.decisive() {
			if slices.ContainsFunc(a.seats, func(own seat) bool { return slices.Contains(b.seats, own) }) {
				return true
			}
		}
	}
	return false
}

// sitesOf groups the terms that contribute by antenna.
func (p *part1) sitesOf(t *total) (sites []site) {
	for _, term := range t.terms {
		if term.ratio() == 0 {
			continue
		}
		var joined site
		var apart []site
		own := site{{term, p.decisiveValues(t, term)}}
		for _, s := range sites {
			if s.sharesAntennaWith(own) {
				joined = append(joined, s...)
			} else {
				apart = append(apart, s)
			}
		}
		sites = slices.Concat(apart, []site{slices.Concat(joined, own)})
	}
	return sites
}

// decisiveValues gives a term's highest value, and those that pass 1 with the highest of the other transmitters.
func (p *part1) decisiveValues(t *total, own term) (values []*value) {
	others := 0.0
	for _, other := range t.terms {
		if other.counted && other.budget != own.budget {
			others += other.ratio()
		}
	}
	var unused result.Reasons
	for _, v := range own.all {
		ratio := p.termOf(v, &unused).ratio()
		if v == own.value || ratio > 0 && others+ratio > 1+calc.Slack {
			values = append(values, v)
		}
	}
	return values
}
