package solver

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/fields/field"
)

// Exports round their coordinates, so a grid is found with some slack.
const (
	// offGridSteps is how far a point may lie from its grid line.
	offGridSteps = 0.1
	// noiseShare of the longest span is the most by which two coordinates may differ, and count as one.
	noiseShare = 2e-5
	// spanSlackShare of the longest span is how far the rows' extent may be from what their header declares.
	// A wrong length unit is off by far more.
	spanSlackShare = 0.02
	// maxSamplesPerPoint tells a grid with holes from a solver's mesh, whose points share hardly any lines.
	maxSamplesPerPoint = 4
	// A volume fills leastVolumeShare of its grid. A plane whose rounded z has two values fills half.
	leastVolumeShare = 0.7
)

// extent is the box around a cloud.
type extent struct {
	lowMM, spanMM [3]float64
	// noiseMM is the most by which two coordinates may differ, and count as one.
	noiseMM float64
}

// findGrid finds the plane and the grid that the points lie on, and gives each its index.
func (c *cloud) findGrid() error {
	box := c.extent()
	err := c.checkSpan(box)
	if err != nil {
		return err
	}
	flatAxes := box.flatAxes()
	switch len(flatAxes) {
	case 0:
		return c.findSlantedGrid(box)
	case 1:
		return c.findLevelGrid(box, flatAxes[0])
	}
	return c.refuseLine()
}

// findLevelGrid serves a plane that is normal to an axis.
func (c *cloud) findLevelGrid(box extent, normal field.Axis) error {
	g := field.Grid{Normal: normal, AtMM: box.lowMM[normal]}
	u, v := g.Axes()
	// On a whole grid, the points on its first lines give the counts. Anything else needs sorting.
	nu, nv := c.countFirstLines(box, u, v)
	if c.fills(nu, nv) && c.placeEvenly(g, box, nu, nv) {
		return nil
	}
	alongU, alongV := rule(c.sortedMM(u), box.noiseMM), rule(c.sortedMM(v), box.noiseMM)
	err := c.placeOnLines(g, alongU, alongV, offGridSteps)
	if err == nil && c.fills(alongU.len(), alongV.len()) {
		return nil
	}
	// A grid that is turned within its plane looks irregular or, at 45°, full of holes.
	turned, turnedErr := c.findTiltedGrid(box.noiseMM)
	if turnedErr == nil && (err != nil || turned.grid.NU*turned.grid.NV < c.grid.NU*c.grid.NV) {
		*c = *turned
		return nil
	}
	return err
}

// findSlantedGrid serves points that spread along all three axes.
func (c *cloud) findSlantedGrid(box extent) error {
	err := c.refuseVolume(box.noiseMM)
	if err != nil {
		return err
	}
	tilted, err := c.findTiltedGrid(box.noiseMM)
	if err == nil {
		*c = *tilted
	}
	return err
}

// fills reports whether the points are as many as the samples of a grid.
func (c *cloud) fills(nu, nv int) bool { return min(nu, nv) >= 2 && nu*nv == c.len() }

func (c *cloud) extent() extent {
	low := c.points[0].atMM
	high := low
	for i := range c.points {
		at := &c.points[i].atMM
		// Comparing is cheaper than min and max, and few points widen the box.
		if at[0] < low[0] || at[1] < low[1] || at[2] < low[2] || at[0] > high[0] || at[1] > high[1] || at[2] > high[2] {
			for axis := range at {
				low[axis] = min(low[axis], at[axis])
				high[axis] = max(high[axis], at[axis])
			}
		}
	}
	span := [3]float64{high[0] - low[0], high[1] - low[1], high[2] - low[2]}
	return extent{lowMM: low, spanMM: span, noiseMM: noiseShare * slices.Max(span[:])}
}

// checkSpan holds the points to the extent that their header declared.
func (c *cloud) checkSpan(box extent) error {
	if c.declaredSpanMM == nil {
		return nil
	}
	slackMM := spanSlackShare * slices.Max(c.declaredSpanMM[:])
	for axis, declaredMM := range c.declaredSpanMM {
		if math.Abs(box.spanMM[axis]-declaredMM) > slackMM {
			const remedy = "Export again, without editing the file."
			const text = "the rows span %.4g mm along %s, and the header says %.4g mm: their length unit is in doubt"
			return refuse(remedy, text, box.spanMM[axis], field.Axis(axis), declaredMM).at(1)
		}
	}
	return nil
}

// flatAxes lists those along which the points do not spread.
func (box extent) flatAxes() (axes []field.Axis) {
	for axis, spanMM := range box.spanMM {
		if spanMM <= box.noiseMM {
			axes = append(axes, field.Axis(axis))
		}
	}
	return axes
}

func (c *cloud) refuseLine() error {
	const remedy = "Export a plane, or check that the file is whole."
	return refuse(remedy, "the %d points lie on one line, not on a plane", c.len()).at(c.lastLine())
}

// countFirstLines counts the points on the first grid line along u, and on the first along v.
func (c *cloud) countFirstLines(box extent, u, v field.Axis) (alongU, alongV int) {
	for i := range c.points {
		at := &c.points[i].atMM
		if at[v]-box.lowMM[v] <= box.noiseMM {
			alongU++
		}
		if at[u]-box.lowMM[u] <= box.noiseMM {
			alongV++
		}
	}
	return alongU, alongV
}

// placeEvenly gives each point its index on a grid of even steps. It fails if a point is off that.
func (c *cloud) placeEvenly(g field.Grid, box extent, nu, nv int) bool {
	u, v := g.Axes()
	g.NU, g.NV = nu, nv
	g.U0MM, g.V0MM = box.lowMM[u], box.lowMM[v]
	g.StepUMM = box.spanMM[u] / float64(g.NU-1)
	g.StepVMM = box.spanMM[v] / float64(g.NV-1)
	perStepU, perStepV := 1/g.StepUMM, 1/g.StepVMM
	for i := range c.points {
		p := &c.points[i]
		stepsU := (p.atMM[u] - g.U0MM) * perStepU
		stepsV := (p.atMM[v] - g.V0MM) * perStepV
		iu, iv := math.Floor(stepsU+0.5), math.Floor(stepsV+0.5)
		if math.Abs(stepsU-iu) > offGridSteps || math.Abs(stepsV-iv) > offGridSteps {
			return false
		}
		p.index = int32(iv*float64(g.NU) + iu)
	}
	c.grid = g
	return true
}

// refuseVolume gives nil unless the points fill most of a grid in three dimensions.
func (c *cloud) refuseVolume(noiseMM float64) error {
	var choices []string
	places := 1.0
	for axis := field.X; axis <= field.Z; axis++ {
		lines := rule(c.sortedMM(axis), noiseMM).atMM
		places *= float64(len(lines))
		choice := fmt.Sprintf("%s from %.6g to %.6g mm in %d planes", axis, lines[0], lines[len(lines)-1], len(lines))
		choices = append(choices, choice)
	}
	if float64(c.len()) < leastVolumeShare*places {
		return nil
	}
	const remedy = "Say which plane to use, such as z=2mm, " +
		"in the setting field_plane or in the file table's plane column."
	p := refuse(remedy, "the points fill a volume: %s", strings.Join(choices, ", "))
	p.volume = true
	return p
}

// Describe writes a grid for a message.
func Describe(g field.Grid) string {
	size := fmt.Sprintf("%d × %d points at %.4g × %.4g mm", g.NU, g.NV, g.StepUMM, g.StepVMM)
	if g.Graded != nil {
		size += " on average"
	}
	if g.Tilt != nil {
		first := g.PointMM(g.U0MM, g.V0MM)
		last := g.PointMM(g.U().AtMM(g.NU-1), g.V().AtMM(g.NV-1))
		return fmt.Sprintf("%s, tilted, from %s to %s", size, describeMM(first), describeMM(last))
	}
	u, v := g.Axes()
	corner := fmt.Sprintf("%s = %.6g, %s = %.6g", u, g.U0MM, v, g.V0MM)
	return fmt.Sprintf("%s from %s on %s = %.6g mm", size, corner, g.Normal, g.AtMM)
}

// describePoint writes a point as its row gives it. tilt is nil unless the point is in that frame.
func describePoint(p *point, tilt *field.Frame) string {
	if tilt != nil {
		return describeMM(tilt.ToExport(p.atMM))
	}
	return describeMM(p.atMM)
}

// describeMM rounds to a nanometre, so that the float error of a turn does not show.
func describeMM(at [3]float64) string {
	const nmPerMM = 1e6
	for axis := range at {
		at[axis] = math.Round(at[axis]*nmPerMM)/nmPerMM + 0 // + 0 turns −0 into 0
	}
	return fmt.Sprintf("(%.6g, %.6g, %.6g) mm", at[field.X], at[field.Y], at[field.Z])
}
