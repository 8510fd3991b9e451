//go:build !js

package main

import (
	"cmp"
	"slices"
)

// timing is one run. The JSON names are those of probe.js, which fills in what only the page has.
type timing struct {
	Seconds     float64 `json:"seconds"`
	Results     results `json:"results"`
	WorkersMB   float64 `json:"workersMB"`
	EngineMB    float64 `json:"engineMB"`
	LoadedMB    float64 `json:"loadedMB"`
	ListSeconds float64 `json:"listSeconds"`
	Jobs        int     `json:"jobs"`
	// These are of a recheck: the times until its first pages and all its pages were read, and its cells.
	StartSeconds float64 `json:"startSeconds"`
	ReadSeconds  float64 `json:"readSeconds"`
	Passed       int     `json:"passed"`
	Flagged      int     `json:"flagged"`
}

// median gives the run of median time, with the most memory of any run.
func median(runs int, once func() (timing, error)) (timing, error) {
	all := make([]timing, runs)
	for i := range all {
		var err error
		all[i], err = once()
		if err != nil {
			return timing{}, err
		}
	}
	slices.SortFunc(all, func(a, b timing) int { return cmp.Compare(a.Seconds, b.Seconds) })
	middle := all[runs/2]
	for _, t := range all {
		middle.WorkersMB = max(middle.WorkersMB, t.WorkersMB)
		middle.EngineMB = max(middle.EngineMB, t.EngineMB)
	}
	return middle, nil
}
