package housestyle_test

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
)

// condition is an exposure condition, with the DSI and the positions that it is tested in.
type condition struct {
	exposure, dsi string
	positions     []string
}

// survey is the plan of a device's SAR tests.
type survey struct {
	dice
	radios     []radio
	antennas   []string
	conditions []condition
	channels   []int
	// flat gives all channels of a band one power.
	flat       bool
	bothMasses bool
	// level is the most SAR of a sound record, as a share of its limit. They lie within a factor of 1.5, so that none
	// looks like a slipped decimal.
	level float64
	taken map[float64]bool
}

const highestLevel = 0.65

func newSurvey(d dice, s style) *survey {
	v := &survey{dice: d, taken: map[float64]bool{}}
	v.radios = some(d, 2, 3, cellular...)
	v.antennas = pick(d, []string{""}, []string{""}, []string{"1", "2"}, []string{"0", "3"}, []string{"A", "B"})
	v.level = d.between(0.08, highestLevel)
	v.flat = d.percent(50)
	v.bothMasses = d.percent(40)
	states := pick(d, []string{""}, []string{"1", "2", "3"}, []string{"0", "4"}, []string{"2", "5", "8"})
	for i, name := range some(d, 1, 3, "head", "body-worn", "hotspot", "extremity") {
		v.conditions = append(v.conditions, condition{name, states[i%len(states)], positionsOf(d, name)})
	}
	v.channels = []int{1}
	if d.percent(20) || s.has(channelsAcross) {
		v.channels = []int{0, 1, 2}
	}
	return v
}

func positionsOf(d dice, name string) []string {
	switch name {
	case "head":
		return []string{"left cheek", "left tilt", "right cheek", "right tilt"}[:2+d.below(3)]
	case "body-worn":
		return []string{"front", "back"}
	}
	return some(d, 2, 3, "front", "back", "left", "right", "top", "bottom")
}

// measure gives every record of the plan.
func (v *survey) measure() (records []*record) {
	for _, r := range v.radios {
		for _, name := range some(v.dice, 1, 2, v.antennas...) {
			for _, c := range v.conditions {
				records = append(records, v.measureCondition(r, name, c)...)
			}
		}
	}
	return records
}

func (v *survey) measureCondition(r radio, antennaName string, c condition) (records []*record) {
	top := r.powerDBm + pick(v.dice, 0, 0.5, -1, -2.5)
	var powers [3]float64
	for i := range powers {
		powers[i] = round(top-v.between(0.2, 1.3), 2)
	}
	if v.flat {
		powers = [3]float64{powers[1], powers[1], powers[1]}
	}
	for _, place := range c.positions {
		for _, i := range v.channels {
			next := &record{
				labels: labels{
					band: r.spellings[0], antenna: antennaName, dsi: c.dsi, exposure: c.exposure, position: place,
					channel: channels[i], channelNo: strconv.Itoa(r.channels[i]),
				},
				numbers: map[field]float64{frequency: r.mhz[i], power: powers[i], tuneUp: top, duty: r.duty},
			}
			v.setSAR(next, v.level*v.between(0.67, 1))
			records = append(records, next)
		}
	}
	return records
}

// setSAR gives a record a measured SAR, as a share of its limit.
func (v *survey) setSAR(r *record, share float64) {
	oneGram := share * 1.6
	tenGram := oneGram * v.between(0.45, 0.65)
	if r.mass() == sar10g {
		tenGram = share * 4
		oneGram = tenGram * v.between(1.6, 2.2)
	}
	if v.bothMasses || r.mass() == sar1g {
		r.numbers[sar1g] = v.unique(oneGram)
	}
	if v.bothMasses || r.mass() == sar10g {
		r.numbers[sar10g] = v.unique(tenGram)
	}
}

// unique gives a SAR that no other record has, so that a result's measured SAR names its record.
func (v *survey) unique(sar float64) float64 {
	for v.taken[round(sar, 3)] {
		sar += 0.001
	}
	v.taken[round(sar, 3)] = true
	return round(sar, 3)
}

// dataset has the labels that the device uses, and then the given numbers.
func (v *survey) dataset(records []*record, numbers ...field) dataset {
	set := dataset{name: "SAR", records: records}
	set.titles = []string{"SAR Test Results", "SAR Measurement Data", "SAR", "Standalone SAR Results"}
	for _, f := range []field{band, antenna, dsi, exposure} {
		if records[0].labels[f] != "" {
			set.movable = append(set.movable, f)
		}
	}
	set.fields = slices.Concat(set.movable, []field{position, channelNo, frequency}, numbers)
	return set
}

// mass is the SAR that the record is judged by.
func (r *record) mass() field {
	if r.labels[exposure] == "extremity" {
		return sar10g
	}
	return sar1g
}

// sarLimit is that of 47 CFR 1.1310.
func (r *record) sarLimit() float64 {
	if r.mass() == sar10g {
		return 4
	}
	return 1.6
}

// sarCharDevice follows docs/sar-char.md.
func sarCharDevice(s style) device {
	v := newSurvey(s.dice("device"), s)
	records := v.measure()
	uncertainty := pick(v.dice, 1, 0.7, 1.2, 1.5)
	plimit := func(r *record) float64 {
		target := r.sarLimit() * ratio(-uncertainty)
		return r.numbers[power] + decibels(r.numbers[duty]) + decibels(target/r.numbers[r.mass()])
	}
	d := device{settings: fmt.Sprintf("sar_uncertainty_db,%g\n", uncertainty)}
	d.datasets = []dataset{v.dataset(records, power, duty, sar1g, sar10g)}
	for _, part := range split(records, band, antenna, dsi) {
		d.groups = append(d.groups, newGroup(part, least(part, plimit), band, antenna, dsi))
	}
	return d
}

// scaling is the factor from measured to reported SAR, by docs/part-1.md.
func (r *record) scaling() float64 {
	factor := ratio(r.numbers[tuneUp] - r.numbers[power])
	if r.labels[band] == wifi.spellings[0] {
		factor /= r.numbers[duty]
	}
	return factor
}

func (r *record) reported() float64 {
	return r.numbers[r.mass()] * r.scaling()
}

func (r *record) fails() bool {
	return r.reported() > r.sarLimit()
}

// part1Device fails half of the time: in one record, and often only once that is scaled.
func part1Device(s style) device {
	v := newSurvey(s.dice("device"), s)
	for i := range v.conditions {
		v.conditions[i].dsi = ""
	}
	numbers := []field{power, tuneUp, duty, sar1g, sar10g}
	switch v.below(3) {
	case 0:
		v.radios[0] = wifi
	case 1:
		numbers = without(numbers, duty)
	}
	if v.percent(60) {
		numbers = append(numbers, reported1g, reported10g)
	}
	fails := v.percent(50)
	if fails {
		v.level = highestLevel
	}
	records := v.measure()
	if fails {
		r := pick(v.dice, records...)
		v.setSAR(r, v.between(1.02, 1.2)/r.scaling())
	}
	for _, r := range records {
		printReported(r)
	}
	d := device{datasets: []dataset{v.dataset(records, numbers...)}}
	for _, part := range split(records, band, exposure) {
		highest := -least(part, func(r *record) float64 { return -r.reported() })
		d.groups = append(d.groups, newGroup(part, highest, band, exposure))
	}
	return d
}

// printReported adds the scaled values that a lab's own sheet shows.
func printReported(r *record) {
	for f, measured := range maps.Clone(r.numbers) {
		switch f {
		case sar1g:
			r.numbers[reported1g] = measured * r.scaling()
		case sar10g:
			r.numbers[reported10g] = measured * r.scaling()
		}
	}
}

func without(fields []field, drop ...field) []field {
	return slices.DeleteFunc(slices.Clone(fields), func(f field) bool { return slices.Contains(drop, f) })
}
