//go:build !js

package main

import (
	"fmt"
	"math"
)

// results is the part of the JSON output that the product and the baseline share.
type results struct {
	Verdict string `json:"verdict"`
	Tables  struct {
		PSPD []peak `json:"pspd"`
	} `json:"tables"`
}

type peak struct {
	place
	WM2 float64 `json:"pspd_w_m2"`
}

// place identifies a psPD. Beam2 is 0 for a beam alone, as a pair's second beam is the higher.
type place struct {
	Beam       int     `json:"beam"`
	Beam2      int     `json:"beam2"`
	Channel    string  `json:"channel"`
	Surface    string  `json:"surface"`
	DistanceMM float64 `json:"distance_mm"`
}

// complete refuses a run that was fast because it left work undone.
func (r results) complete(w *workload) error {
	if r.Verdict != "pass" || len(r.Tables.PSPD) != w.rows() {
		return fmt.Errorf("the verdict is %q, with %d of %d psPDs", r.Verdict, len(r.Tables.PSPD), w.rows())
	}
	return nil
}

// differences gives each psPD's relative difference from that of other.
func (r results) differences(other results) ([]float64, error) {
	values := map[place]float64{}
	for _, p := range other.Tables.PSPD {
		values[p.place] = p.WM2
	}
	if len(values) != len(r.Tables.PSPD) {
		return nil, fmt.Errorf("there are %d psPDs against %d", len(r.Tables.PSPD), len(values))
	}
	var list []float64
	for _, p := range r.Tables.PSPD {
		if values[p.place] <= 0 {
			return nil, fmt.Errorf("there is no psPD to compare with at %+v", p.place)
		}
		list = append(list, math.Abs(p.WM2/values[p.place]-1))
	}
	return list, nil
}
