// Package solver reads the field exports of electromagnetic solvers into planes of E and H.
//
// A format is recognised by its content. Each has one file here, which turns its header lines into a
// layout; the rows of all formats go through one scanner. The rows of one frequency make a cloud of points,
// whose grid is then found, and the clouds of E and H are joined into a plane.
package solver

import (
	"errors"
	"io"
	"slices"

	"github.com/plimit/plimit/core/fields/field"
	"github.com/plimit/plimit/core/result"
)

// The limits on one export, and on the exports that are evaluated together.
const (
	MaxPoints    = 1_000_000
	MaxJobPoints = 6_000_000
	MaxLineBytes = 1 << 16
	MaxBlocks    = 512
)

// File is one export.
type File struct {
	Name string
	Open func() (io.ReadCloser, error)
	// Field is 'E' or 'H' where the file's name says so. It counts only if the content does not say.
	Field byte
	// Frequency orders files whose content gives none, as CST's "(f=28)" does. Its unit is unknown.
	Frequency float64
}

// Options holds what the user says about exports that do not say it themselves.
type Options struct {
	LengthUnit string `json:"length_unit,omitempty"`
	// Plane picks a plane from a volume, such as "z=2" or "z=2mm".
	Plane string `json:"plane,omitempty"`
	// Band is the one that the export is named for, if any.
	Band string `json:"band,omitempty"`
}

// Export is the field of one beam or port on one plane.
type Export struct {
	Format string
	// Planes are in order of rising frequency. They are valid until the Reader is reset.
	Planes []*field.Plane
	// Checks follows Planes.
	Checks []Check
	// Labels holds each file's comments, as Sniff gives them.
	Labels []map[string]string
	// Foreign names the files that turned out to be no field exports.
	Foreign []string
	// Findings with an error leave Planes empty or, for missing points, hold NaN there.
	Findings []result.Finding
}

// Reader reads exports, reusing its memory.
type Reader struct {
	scanner scanner
	// clouds and planes are pools, of which the first usedClouds and usedPlanes are handed out.
	clouds     []*cloud
	usedClouds int
	planes     []*field.Plane
	usedPlanes int
	// usedSamples counts the samples of the planes that are handed out.
	usedSamples int
	// seen marks the samples of a plane that a cloud has a point for.
	seen  []bool
	cache layoutCache
	// head is the start of the last file read.
	head []string
	// hasRealColumns is that of the last file read, and statements holds those of one export, by file.
	hasRealColumns bool
	statements     map[string]*statement
	// band is that of the export being read.
	band band
}

// Reset takes back the memory of every plane read so far.
func (r *Reader) Reset() {
	r.usedPlanes = 0
	r.usedSamples = 0
}

// Load reads the files that together hold one source's E and H, at one frequency or several.
func (r *Reader) Load(files []File, options Options) Export {
	var export Export
	var clouds []*cloud
	r.usedClouds = 0
	if options.Band != r.band.name {
		r.band = bandNamed(options.Band)
	}
	r.statements = map[string]*statement{}
	for _, file := range files {
		firstCloud := r.usedClouds
		formatName, err := r.readPlane(file, options)
		labels := labelsOf(r.head)
		export.Labels = append(export.Labels, labels)
		if err == nil {
			r.statements[file.Name], err = r.statementOf(file.Name, labels)
		}
		switch {
		case err == nil:
			clouds = append(clouds, r.clouds[firstCloud:r.usedClouds]...)
		case errors.Is(err, errForeign):
			export.Foreign = append(export.Foreign, file.Name)
		default:
			export.Findings = append(export.Findings, refusalOf(file.Name, err))
		}
		if formatName != "" {
			export.Format = formatName
		}
	}
	if len(export.Findings) == 0 && len(export.Foreign) == 0 {
		clouds = slices.DeleteFunc(clouds, func(c *cloud) bool { return c.len() == 0 })
		export.Planes, export.Checks, export.Findings = r.join(clouds)
	}
	return export
}

// readPlane reads a file. If that turns out to be a volume, it is read again for the plane that the user named.
func (r *Reader) readPlane(file File, options Options) (formatName string, err error) {
	firstCloud := r.usedClouds
	formatName, err = r.read(file, options, nil)
	if options.Plane == "" || !needsCut(err) {
		return formatName, err
	}
	r.usedClouds = firstCloud
	uncut := err
	plane, err := parseCut(options.Plane)
	if err != nil {
		return formatName, err
	}
	formatName, err = r.read(file, options, plane)
	if err != nil && isCurved(uncut) {
		return formatName, uncut
	}
	return formatName, err
}
