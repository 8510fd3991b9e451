//go:build !js

package main

import (
	"cmp"
	"slices"
)

// timing is one run. The JSON names are those of probe.js, which fills in what only the page has.
type timing struct {
	Seconds float64 `json:"seconds"`
	Results results `json:"results"`
	// LongestTaskMS is 0 if no task reached 50 ms, below which the browser reports none.
	LongestTaskMS float64 `json:"longestTaskMS"`
	WorkersMB     float64 `json:"workersMB"`
	PageMB        float64 `json:"pageMB"`
	LoadedMB      float64 `json:"loadedMB"`
	ListSeconds   float64 `json:"listSeconds"`
	Jobs          int     `json:"jobs"`
}

// median gives the run of median time, with the longest task and the most memory of any run.
func median(runs int, once func() (timing, error)) (timing, error) {
	all := make([]timing, runs)
	for i := range all {
		var err error
		if all[i], err = once(); err != nil {
			return timing{}, err
		}
	}
	slices.SortFunc(all, func(a, b timing) int { return cmp.Compare(a.Seconds, b.Seconds) })
	middle := all[runs/2]
	for _, t := range all {
		middle.LongestTaskMS = max(middle.LongestTaskMS, t.LongestTaskMS)
		middle.WorkersMB, middle.PageMB = max(middle.WorkersMB, t.WorkersMB), max(middle.PageMB, t.PageMB)
	}
	return middle, nil
}
