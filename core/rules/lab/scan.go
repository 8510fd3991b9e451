package lab

import (
	"fmt"
	"slices"

	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/limits"
	"github.com/plimit/plimit/core/rules/rule"
)

var _ = checks.Add(rule.Rule{
	Section: result.Lab,
	Order:   70,
	About:   "A scan's steps must be no coarser, and its zoom volume no smaller, than its frequency allows.",
	Source:  limits.ScanGridSource,
	Kind: &table.Kind{Name: "scan_grid", Title: "Scan grid", Carries: true, Columns: []table.Column{
		table.Frequency.Require(),
		rule.Value("area_step_mm", "mm", 1e-3, 1e3, "area scan step", "grid step").Require(),
		rule.Value("zoom_step_mm", "mm", 1e-3, 1e3, "zoom scan step"),
		rule.Value("zoom_z_step_mm", "mm", 1e-3, 1e3),
		rule.Value("zoom_volume_mm", "mm", 1e-3, 1e3, "zoom scan volume"),
		rule.Value("zoom_z_ratio", "", 1, 100, "graded [grid] ratio", "grading [ratio]"),
		rule.Value("area_scan_sar_w_kg", "W/kg", 1e-6, 1e3, "estimated sar [1g]"),
	}},
	Check: rule.Check(checkScanGrid),
})

type scanGridResult struct {
	AreaStepMM   float64 `csv:"max_area_step_mm" title:"Largest area step" unit:"mm" digits:"2"`
	ZoomStepMM   float64 `csv:"max_zoom_step_mm" title:"Largest zoom step" unit:"mm" digits:"0"`
	ZoomZStepMM  float64 `csv:"max_zoom_z_step_mm" title:"Largest z step" unit:"mm" digits:"1"`
	ZoomVolumeMM float64 `csv:"min_zoom_volume_mm" title:"Smallest volume" unit:"mm" digits:"0"`
}

// checkScanGrid holds a SAR scan to the grid of KDB 865664 D01, and a PD scan to λ/4 (FCC ID 2ACCJN042 section 5.4).
func checkScanGrid(r *rule.Row, out *scanGridResult) {
	frequencyMHz := r.Need("frequency_mhz")
	atMost := func(column string, limit float64) {
		r.Step("at %g MHz, %s must be at most %.3g", frequencyMHz, column, limit)
		r.AtMost(r.Need(column), limit, "%s is over %.3g", column, limit)
	}
	grid, isSARScan := limits.ScanGridAt(frequencyMHz)
	switch {
	case isSARScan:
		grid = adaptGrid(r, grid, frequencyMHz)
		*out = scanGridResult(grid)
		atMost("area_step_mm", grid.AreaStepMM)
		atMost("zoom_step_mm", grid.ZoomStepMM)
		atMost("zoom_z_step_mm", grid.ZoomZStepMM)
		r.Step("and zoom_volume_mm at least %g", grid.ZoomVolumeMM)
		r.AtLeast(r.Need("zoom_volume_mm"), grid.ZoomVolumeMM, "zoom_volume_mm is under %g", grid.ZoomVolumeMM)
	case frequencyMHz > limits.HighestSARScanMHz:
		out.AreaStepMM = limits.PDScanStepMM(frequencyMHz)
		atMost("area_step_mm", out.AreaStepMM)
		doubtZoomScan(r, frequencyMHz)
	default:
		r.Lacks("the rule starts at 100 MHz", "Check the frequency.")
	}
}

var (
	// gradedRatio is the most by which each z step of a graded grid may exceed the one before.
	gradedRatio = limits.Threshold{Value: 1.5, Source: limits.ScanGridSource}
	// coarseZoomSAR is the highest reported 1 g SAR, as an area scan estimates it, that allows a coarser zoom step.
	coarseZoomSAR = limits.Threshold{Value: 1.4, Source: limits.ScanGridSource}
)

// otherSteps gives a graded grid's largest first z step, and the zoom step allowed up to coarseZoomSAR. The ranges
// are those of limits.ScanGridAt.
func otherSteps(frequencyMHz float64) (firstZStepMM, coarseStepMM float64) {
	switch {
	case frequencyMHz <= 3000:
		return 4, 8
	case frequencyMHz < 4000:
		return 3, 7
	case frequencyMHz < 5000:
		return 2.5, 5
	}
	return 2, 5
}

// adaptGrid gives the steps for a graded grid, and for a low SAR. Source: KDB 865664 D01.
func adaptGrid(r *rule.Row, grid limits.ScanGrid, frequencyMHz float64) limits.ScanGrid {
	firstZStepMM, coarseStepMM := otherSteps(frequencyMHz)
	ratio := r.Number("zoom_z_ratio").Or(1)
	if ratio > 1 {
		r.Step("the grid is graded: zoom_z_step_mm is its first step, and zoom_z_ratio at most %g", gradedRatio.Value)
		r.AtMost(ratio, gradedRatio.Value, "zoom_z_ratio is over %g", gradedRatio.Value)
		grid.ZoomZStepMM = firstZStepMM
	}
	estimate := r.Number("area_scan_sar_w_kg")
	if estimate.OK() && estimate.Value <= coarseZoomSAR.Value {
		r.Step("the area scan estimates %g W/kg, which is at most %g", estimate.Value, coarseZoomSAR.Value)
		grid.ZoomStepMM = coarseStepMM
	}
	return grid
}

// doubtZoomScan judges a zoom scan above 6 GHz, where the source has no grid. It must at least meet the grid of
// 6 GHz, which is Plimit's own check, and the user must vouch for the rest.
func doubtZoomScan(r *rule.Row, frequencyMHz float64) {
	zoomColumns := []string{"zoom_step_mm", "zoom_z_step_mm", "zoom_volume_mm", "zoom_z_ratio", "area_scan_sar_w_kg"}
	if !slices.ContainsFunc(zoomColumns, func(column string) bool { return r.Number(column).OK() }) {
		return
	}
	grid, _ := limits.ScanGridAt(limits.HighestSARScanMHz)
	areaMM := r.Number("area_step_mm").Float()
	stepMM := r.Need("zoom_step_mm")
	zStepMM := r.Need("zoom_z_step_mm")
	volumeMM := r.Need("zoom_volume_mm")
	ratio := r.Number("zoom_z_ratio").Or(1)
	isCoarser := areaMM > grid.AreaStepMM || stepMM > grid.ZoomStepMM || zStepMM > grid.ZoomZStepMM
	if isCoarser || volumeMM < grid.ZoomVolumeMM || ratio > gradedRatio.Value {
		r.Lacks("the SAR scan is above 6 GHz, and does not meet even the grid of 6 GHz",
			"Scan on a finer grid. For a PD scan, leave the zoom columns empty.")
		return
	}
	if r.Reasons.Status() != result.OK {
		return
	}
	const grids = "%g MHz: %g, %g, %g and %g mm, ratio %g"
	seen := fmt.Sprintf(grids, frequencyMHz, areaMM, stepMM, zStepMM, volumeMM, ratio)
	r.Doubt(rule.Doubt{
		Topic: "zoom grid", Seen: seen,
		Text: "Plimit has no zoom grid above 6 GHz. Does this one meet the standard that you test to? " + seen,
		Yes:  "Yes, it does", Reason: "the zoom grid above 6 GHz is in question",
	})
}
