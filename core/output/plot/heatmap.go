package plot

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"strings"

	"github.com/plimit/plimit/core/fields/field"
	"github.com/plimit/plimit/core/fields/fieldjob"
	"github.com/plimit/plimit/core/fields/pspd"
)

// ramp runs from dark violet through teal to yellow. Its OKLab lightness rises evenly, so equal steps look equal,
// also in grey.
func ramp(t float64) color.NRGBA {
	lightness := 0.27 + 0.65*t
	chroma := 0.085 + 0.085*t*t
	hue := (305 - 200*t) * math.Pi / 180
	a, b := chroma*math.Cos(hue), chroma*math.Sin(hue)
	cube := func(v float64) float64 { return v * v * v }
	l := cube(lightness + 0.3963378*a + 0.2158038*b)
	m := cube(lightness - 0.1055613*a - 0.0638542*b)
	s := cube(lightness - 0.0894842*a - 1.2914855*b)
	encode := func(linear float64) uint8 {
		linear = min(max(linear, 0), 1)
		return uint8(math.Round(255 * max(min(12.92*linear, 0.04045), 1.055*math.Pow(linear, 1/2.4)-0.055)))
	}
	return color.NRGBA{
		R: encode(4.0767417*l - 3.3077116*m + 0.2309699*s),
		G: encode(-1.268438*l + 2.6097574*m - 0.3413194*s),
		B: encode(-0.0041961*l - 0.7034186*m + 1.7076147*s),
		A: math.MaxUint8,
	}
}

const levels = 255

// rampPNG encodes indices into the ramp, top row first; the index levels is a missing sample, and stays clear.
func rampPNG(indices []uint8, columns int) []byte {
	var palette color.Palette
	for i := range levels {
		palette = append(palette, ramp(float64(i)/(levels-1)))
	}
	picture := image.NewPaletted(image.Rect(0, 0, columns, len(indices)/columns), append(palette, color.NRGBA{}))
	picture.Pix = indices
	var file bytes.Buffer
	_ = png.Encode(&file, picture) // it fails only without pixels, and then nothing is drawn
	return file.Bytes()
}

func (s *svg) raster(x, y, width, height float64, columns int, indices []uint8) {
	encoded := base64.StdEncoding.EncodeToString(rampPNG(indices, columns))
	s.add(`<image x="%.1f" y="%.1f" width="%.1f" height="%.1f" preserveAspectRatio="none" `, x, y, width, height)
	s.add(`image-rendering="pixelated" href="data:image/png;base64,%s"/>`, encoded)
}

// HeatMap draws the PD on a plane, to scale, with the highest window outlined.
func HeatMap(p *fieldjob.Picture) string {
	g := p.Grid
	spanU, spanV := float64(g.NU)*g.StepUMM, float64(g.NV)*g.StepVMM
	perMM := min(300/spanU, 270/spanV)
	const left, top = 48.0, 28.0
	width, height := spanU*perMM, spanV*perMM
	x := scale{g.U0MM - g.StepUMM/2, g.U0MM - g.StepUMM/2 + spanU, left, left + width}
	y := scale{g.V0MM - g.StepVMM/2, g.V0MM - g.StepVMM/2 + spanV, top + height, top}
	plane, u, v := planeNames(g)
	title := fmt.Sprintf("psPD %.4g W/m² on %s", p.Peak.WM2, plane)
	if p.Curve != nil {
		title += fmt.Sprintf(", φ = %g°", p.Peak.PhaseDeg)
	}
	barHeight := max(height, 120)
	s := newSVG("Heat map: "+title, max(left+width+84, 340), top+barHeight+38)
	s.heading(title)

	highest := p.TopWM2
	for _, value := range p.WM2 {
		highest = max(highest, float64(value))
	}
	indices := make([]uint8, len(p.WM2))
	for n, value := range p.WM2 {
		index := uint8(levels)
		if value >= 0 && highest > 0 {
			index = uint8(math.Round(float64(value) / highest * (levels - 1)))
		}
		indices[(g.NV-1-n/g.NU)*g.NU+n%g.NU] = index
	}
	s.raster(left, top, width, height, g.NU, indices)

	var points []string
	for _, corner := range pspd.Outline(p.Method.Shape, p.Method.AreaCM2, p.Peak.RotationDeg) {
		points = append(points, fmt.Sprintf("%.1f,%.1f", x.at(p.Peak.UMM+corner.U), y.at(p.Peak.VMM+corner.V)))
	}
	outline := strings.Join(points, " ")
	s.add(`<polygon points="%s" fill="none" stroke="#000" stroke-width="3" stroke-opacity=".5"/>`, outline)
	s.add(`<polygon points="%s" fill="none" stroke="#fff" stroke-width="1.4"/>`, outline)

	x.ticks(func(at float64, text string) {
		s.line(at, y.from, at, y.from+4, 0.7)
		s.text(at, y.from+16, "middle", 0, text)
	})
	y.ticks(func(at float64, text string) {
		s.line(left-4, at, left, at, 0.7)
		s.text(left-6, at+4, "end", 0, text)
	})
	s.text(left+width/2, y.from+32, "middle", 0, u+" (mm)")
	s.text(14, top+height/2, "middle", 90, v+" (mm)")
	s.colourBar(x.to+14, top, barHeight, highest, string(p.Method.Quantity))
	return s.end()
}

// planeNames names a plane and its axes. Those of a tilted one are its own, and not the export's.
func planeNames(g field.Grid) (plane, u, v string) {
	if g.Tilt != nil {
		return "a tilted plane", "u", "v"
	}
	axisU, axisV := g.Axes()
	return fmt.Sprintf("%s = %.4g mm", g.Normal, g.AtMM), axisU.String(), axisV.String()
}

func (s *svg) colourBar(left, top, height, highest float64, quantity string) {
	indices := make([]uint8, levels)
	for i := range indices {
		indices[i] = uint8(levels - 1 - i)
	}
	s.raster(left, top, 12, height, 1, indices)
	scale{0, highest, top + height, top}.ticks(func(at float64, text string) {
		s.line(left+12, at, left+16, at, 0.7)
		s.text(left+18, at+4, "start", 0, text)
	})
	s.text(left+62, top+height/2, "middle", 90, quantity+" PD (W/m²)")
}

// PhaseCurve draws a pair's psPD against the phase between its beams, with the picture's phase marked.
// It gives nothing for a single beam.
func PhaseCurve(p *fieldjob.Picture) string {
	if len(p.Curve) == 0 {
		return ""
	}
	x, y := scale{0, 360, 52, 412}, scale{p.Curve[0].WM2, p.Curve[0].WM2, 150, 28}
	for _, peak := range p.Curve {
		y.low, y.high = min(y.low, peak.WM2), max(y.high, peak.WM2)
	}
	y.low = min(y.low, 0.95*y.high)
	y = y.rounded()
	s := newSVG("psPD against the phase between the beams", 430, 188)
	s.heading("psPD against phase")
	s.valueAxis(y, x.from, x.to, "psPD (W/m²)")
	for deg := 0.0; deg <= 360; deg += 90 {
		s.text(x.at(deg), y.from+16, "middle", 0, fmt.Sprint(deg))
	}
	s.text(x.at(180), y.from+32, "middle", 0, "φ (°)")
	var points []string
	for _, peak := range p.Curve {
		points = append(points, fmt.Sprintf("%.1f,%.1f", x.at(peak.PhaseDeg), y.at(peak.WM2)))
	}
	s.add(`<polyline points="%s %.1f,%.1f" fill="none" stroke="%s" stroke-width="2"/>`,
		strings.Join(points, " "), x.to, y.at(p.Curve[0].WM2), colours[0])
	s.line(x.at(p.Peak.PhaseDeg), y.from, x.at(p.Peak.PhaseDeg), y.to, 0.5)
	s.add(`<circle cx="%.1f" cy="%.1f" r="4" fill="%s"/>`, x.at(p.Peak.PhaseDeg), y.at(p.Peak.WM2), colours[1])
	return s.end()
}
