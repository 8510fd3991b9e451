package solver

import (
	"math"
	"slices"

	"github.com/plimit/plimit/core/fields/field"
	"github.com/plimit/plimit/core/result"
)

const (
	// maxCoordinateMM, 1000 km, is beyond any model, and far below what solvers write for "undefined".
	maxCoordinateMM = 1e9
	// firstPoints is the room that a new cloud gets, which then doubles.
	firstPoints = 1024
)

// point is one row: where it lies, and its values by slot. Those of a field that the file lacks are stale.
type point struct {
	atMM   [3]float64
	values [slotsPerPoint]float64
	line   int32
	// index is its sample on the grid.
	index int32
}

func (p *point) valuesOf(kind fieldKind) []float64 {
	return p.values[kind.slot(field.X):][:slotsPerField]
}

// cloud is the rows of one file at one frequency, in the file's order.
type cloud struct {
	block
	file string
	// declaredSpanMM is the extent that the header promises, or nil.
	declaredSpanMM *[3]float64
	points         []point
	grid           field.Grid
}

func (c *cloud) len() int { return len(c.points) }

func (c *cloud) firstLine() int { return int(c.points[0].line) }

func (c *cloud) lastLine() int { return int(c.points[c.len()-1].line) }

// source names a line of the cloud's file, or with 0 the whole file.
func (c *cloud) source(line int) result.Source { return result.Source{File: c.file, Line: line} }

func (p *pass) ownClouds() []*cloud { return p.clouds[p.firstCloud:p.usedClouds] }

// newTargets starts a cloud for each block of the layout.
func (p *pass) newTargets() error {
	p.targets = p.targets[:0]
	for _, b := range p.layout.blocks {
		c, err := p.newCloud(b)
		if err != nil {
			return err
		}
		p.targets = append(p.targets, c)
	}
	return nil
}

func (p *pass) newCloud(b block) (*cloud, error) {
	if p.usedClouds >= MaxBlocks {
		const remedy = "Export only the low, mid and high channels."
		return nil, refuse(remedy, "there are more than %d frequencies or blocks", MaxBlocks)
	}
	if p.usedClouds == len(p.clouds) {
		p.clouds = append(p.clouds, &cloud{})
	}
	c := p.clouds[p.usedClouds]
	p.usedClouds++
	if b.frequency == (frequency{}) {
		b.frequency.value = p.file.Frequency
	}
	*c = cloud{block: b, file: p.file.Name, points: c.points[:0]}
	if p.cut == nil {
		c.declaredSpanMM = p.layout.spanMM
	}
	return c, nil
}

// retarget turns to the cloud of a frequency, for rows that carry their own.
func (p *pass) retarget(f frequency) (err error) {
	for _, c := range p.ownClouds() {
		if c.frequency == f {
			p.targets[0] = c
			return nil
		}
	}
	b := p.layout.blocks[0]
	b.frequency = f
	p.targets[0], err = p.newCloud(b)
	return err
}

// store adds the row just parsed to its clouds. It runs for every row, so its usual path makes no call.
func (p *pass) store() error {
	numbers := p.rows.numbers
	at := &p.atMM
	if p.layout.implicit != nil {
		*at = p.layout.implicit.pointMM(p.layoutRows)
	}
	for i := range p.rows.coordinates {
		m := &p.rows.coordinates[i]
		at[m.slot] = numbers[m.number] * m.scale
	}
	p.layoutRows++
	if !(math.Abs(at[0])+math.Abs(at[1])+math.Abs(at[2]) < maxCoordinateMM) { // also catches NaN
		return refuse(exportAgain, "a coordinate is missing or out of range")
	}
	if p.cut != nil && p.cut.misses(at) {
		return nil
	}
	if p.rows.frequency != nil {
		m := p.rows.frequency
		f := frequency{value: numbers[m.number] * m.scale, inHz: p.layout.rowFrequencyInHz}
		if f != p.targets[0].frequency {
			err := p.retarget(f)
			if err != nil {
				return err
			}
		}
	}
	for b, c := range p.targets {
		p.keptPoints++
		n := len(c.points)
		if n == MaxPoints || p.keptPoints+p.usedSamples > MaxJobPoints {
			return errTooManyPoints()
		}
		// Filled in place: in wasm, building a point and copying it costs as much as parsing a third of the row.
		if n == cap(c.points) {
			c.points = slices.Grow(c.points, max(n, firstPoints))
		}
		c.points = c.points[:n+1]
		to := &c.points[n]
		to.atMM[0], to.atMM[1], to.atMM[2] = at[0], at[1], at[2]
		to.line = int32(p.line)
		for moves := p.rows.values[b]; len(moves) >= 3; moves = moves[3:] { // unrolled: a field has six numbers
			to.values[moves[0].slot] = numbers[moves[0].number] * moves[0].scale
			to.values[moves[1].slot] = numbers[moves[1].number] * moves[1].scale
			to.values[moves[2].slot] = numbers[moves[2].number] * moves[2].scale
		}
	}
	return nil
}

func errTooManyPoints() error {
	const remedy = "Export one plane, or a coarser grid; for a volume, name the plane in field_plane."
	const text = "there are too many points: the limit is %d a plane, and %d for the files that are evaluated together"
	p := refuse(remedy, text, MaxPoints, MaxJobPoints)
	p.volume = true
	return p
}
