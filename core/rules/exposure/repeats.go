package exposure

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/plimit/plimit/core/rules/limits"
)

// repeats follows each band's highest measured SAR, in head and in body liquid, through up to three repeats.
func (p *part1) repeats() (list []requirement) {
	isMeasured := func(r *reported) bool { return r.measured.OK() }
	liquid := func(r *reported) string { return strconv.FormatBool(r.Exposure == "head") }
	for _, group := range groups(p.rows, by(isMeasured, liquid)) {
		list = append(list, repeatsOf(group, p.isForWorkers(group[0]))...)
	}
	return list
}

// repeatsOf asks for a first repeat if the highest measured SAR reaches its threshold; for a second if it reaches the
// next, or largest/smallest is over limits.RepeatRatio; and for a third if both hold. Source: KDB 865664 D01.
func repeatsOf(group []*reported, isForWorkers bool) (list []requirement) {
	firsts := where(group, func(r *reported) bool { return r.Repeat.Or(0) == 0 })
	// A row that is called a repeat, and repeats no other, is an original too.
	originals := where(group, func(r *reported) bool {
		return r.Repeat.Or(0) == 0 || !slices.ContainsFunc(firsts, r.repeatsSetup)
	})
	byMeasured := func(a, b *reported) int { return cmp.Compare(a.measured.Value, b.measured.Value) }
	top := slices.MaxFunc(originals, byMeasured)
	least, most := top.measured.Value, top.measured.Value
	for i, threshold := range []limits.Threshold{limits.FirstRepeat, limits.SecondRepeat, limits.ThirdRepeat} {
		repeat := i + 1
		if isForWorkers {
			threshold = limits.RepeatForWorkers(threshold)
		}
		high := reaches(most, top.of(threshold))
		spread := exceeds(most/least, limits.RepeatRatio.Value)
		if !needsRepeat(repeat, high, spread) {
			break
		}
		found := slices.IndexFunc(group, func(r *reported) bool {
			isOfTop := r != top && r.repeatsSetup(top) && r.hasHeadset() == top.hasHeadset()
			return r.Repeat.Or(0) == float64(repeat) && isOfTop
		})
		why := fmt.Sprintf("the highest measured SAR is %g W/kg, against a threshold of %g", most, top.of(threshold))
		if repeat > 1 {
			why += fmt.Sprintf("; largest/smallest is %.3f, against %g", most/least, limits.RepeatRatio.Value)
		}
		list = append(list, requirement{
			name: fmt.Sprint("repeat_", repeat), subject: top.String(),
			task: fmt.Sprintf("repeat the measurement, and enter it with repeat = %d", repeat),
			why:  why, source: threshold.Source, at: top.at(), detail: top.detail(), done: found >= 0,
		})
		if found < 0 {
			break
		}
		least = min(least, group[found].measured.Value)
		most = max(most, group[found].measured.Value)
	}
	return list
}

// needsRepeat says which of the two conditions call for the first, the second and the third repeat.
func needsRepeat(repeat int, high, spread bool) bool {
	switch repeat {
	case 1:
		return high
	case 2:
		return high || spread
	}
	return high && spread
}
