package solver

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/fields/field"
	"github.com/plimit/plimit/core/input/label"
)

// Phasor says whether an export's numbers are peak or RMS values. It is empty if the export does not say.
type Phasor string

// The phasors, as the setting spells them.
const (
	Peak Phasor = "peak"
	RMS  Phasor = "rms"
)

// Stated is what the headers of an export say about its numbers.
type Stated struct {
	Phasor Phasor
	// LocalSystem names the coordinate system of the points, unless that is the global one.
	LocalSystem      string
	statedConvention Convention
}

// statement is what one file's name and header say.
type statement struct {
	Stated
	file string
	// origin holds what the file says of each of originKeys.
	origin map[string]string
	// hasRealColumns marks a first row with one real number for each component.
	hasRealColumns bool
}

// The things that E and H must have in common.
const (
	systemKey     = "coordinate system"
	excitationKey = "excitation"
	frequencyKey  = "frequency"
)

// originKeys gives what a header's key is about. Its own keys are those of label.Key.
var originKeys = map[string]string{
	"cs": systemKey, "refcs": systemKey, "refcsname": systemKey, "coordinatesystem": systemKey,
	"fieldinrefcs": "FieldInRefCS", "origin": "origin", "uvector": "U vector", "vvector": "V vector",
	"excitation": excitationKey, "configurationname": "configuration", "solution": "solution",
	"beam": "beam", "port": "port", "frequency": frequencyKey, "freq": frequencyKey,
}

var (
	phasorWords = map[string]Phasor{"peak": Peak, "pk": Peak, "amplitude": Peak, "rms": RMS, "effective": RMS}
	// fldTag finds a tag of HFSS's grid line, such as CS: "side".
	fldTag = regexp.MustCompile(`(\w+): *(?:"([^"]*)"|(\w+))`)
	// excitationTag finds CST's "[1]", "[AC2]" or "[pw]", or a port, in a path in lower case.
	excitationTag = regexp.MustCompile(`\[((?:ac|pw)?[\d.,+\-[\] ]*)\]|(?:^|[^a-z])(?:port[ _]?|(ac))0*(\d+)`)
)

// statementOf reads the head of the file that was read last, with its comments.
func (r *Reader) statementOf(file string, labels map[string]string) (*statement, error) {
	s := &statement{file: file, origin: map[string]string{}, hasRealColumns: r.hasRealColumns}
	for _, line := range r.head {
		s.readLine(line)
	}
	for _, name := range slices.Sorted(maps.Keys(labels)) {
		err := s.read(label.Key(name), labels[name])
		if err != nil {
			return nil, err
		}
	}
	system := s.origin[systemKey]
	if !containsAny(strings.ToLower(system), "global", "cartesian") {
		s.LocalSystem = system
	}
	return s, nil
}

// readLine reads what is no comment: the tags of HFSS's grid line, and the port in COMSOL's names of columns.
func (s *statement) readLine(line string) {
	if strings.HasPrefix(line, "Grid Output") {
		s.origin[systemKey] = "Global"
		_, tags, _ := strings.Cut(line, "Size:")
		for _, tag := range fldTag.FindAllStringSubmatch(tags[strings.IndexByte(tags, ']')+1:], -1) {
			s.readOrigin(label.Key(tag[1]), tag[2]+tag[3])
		}
	}
	for _, key := range []string{"port=", "PortName="} {
		_, rest, hasPort := strings.Cut(line, key)
		if hasPort {
			s.origin["port"] = rest[:len(rest)-len(strings.TrimLeft(rest, "0123456789"))]
		}
	}
}

func (s *statement) read(key, value string) error {
	switch key {
	case "phasor", "phasors":
		first, _, _ := strings.Cut(value, " ")
		s.Phasor = phasorWords[label.Key(first)]
		if s.Phasor == "" {
			const remedy = "Write phasor: peak or phasor: rms."
			return refuse(remedy, "the phasor %.40q of the header is not understood", value)
		}
	case "amplitude", "amplitudes", "values", "scaling", "fieldscaling":
		s.Phasor = cmp.Or(s.Phasor, phasorWords[label.Key(value)])
	case "timeconvention":
		switch value = strings.ToLower(value); {
		case containsAny(value, "-i", "-j", "−i", "−j", "physics"):
			s.statedConvention = Physics
		case containsAny(value, "+i", "+j", "(i", "(j", "engineering"):
			s.statedConvention = Engineering
		}
	default:
		s.readOrigin(key, value)
	}
	return nil
}

func (s *statement) readOrigin(key, value string) {
	about := originKeys[key]
	if about == frequencyKey {
		f, _ := parseFrequency(value)
		if !f.inHz {
			return
		}
		value = fmt.Sprintf("%.5g GHz", f.value/hzPerGHz)
	}
	if about != "" {
		s.origin[about] = value
	}
}

// excitationIn gives the last excitation that a path names, if any.
func excitationIn(path string) string {
	tags := excitationTag.FindAllStringSubmatch(strings.ToLower(path), -1)
	if tags == nil {
		return ""
	}
	return strings.Join(tags[len(tags)-1][1:], "")
}

// compareStatements doubts E and H whose files say that they are of different things.
func (in *inspection) compareStatements(e, h *statement) {
	in.Stated = Stated{
		Phasor:           cmp.Or(e.Phasor, h.Phasor),
		LocalSystem:      cmp.Or(e.LocalSystem, h.LocalSystem),
		statedConvention: cmp.Or(e.statedConvention, h.statedConvention),
	}
	if e == h {
		return
	}
	if cmp.Or(h.Phasor, in.Phasor) != in.Phasor || e.statedConvention*h.statedConvention < 0 {
		const text = "the header states other phasors, or another time convention, than that of %s"
		in.reject(magnetic, "Export E and H alike.", text, e.file)
	}
	compare := func(about, ofE, ofH string) {
		if ofE != "" && ofH != "" && !strings.EqualFold(ofE, ofH) && len(in.Doubts) == 0 {
			in.doubt(field.OtherOrigin, magnetic, "H has the %s %.40q, and E in %s has %.40q", about, ofH, e.file, ofE)
		}
	}
	if strings.Contains(e.file+h.file, "[") || containsAny(strings.ToLower(e.file), "port", "ac") {
		compare(excitationKey, excitationIn(e.file), excitationIn(h.file))
	}
	for _, about := range slices.Sorted(maps.Keys(e.origin)) {
		compare(about, e.origin[about], h.origin[about])
	}
	compare(systemKey, cmp.Or(e.LocalSystem, "Global"), cmp.Or(h.LocalSystem, "Global"))
}

// holdsRealColumns reports whether a row has no imaginary unit, though each component has only one column.
func holdsRealColumns(l *layout, row string) bool {
	isWhole := func(c column) bool { return c.role == fieldValue && c.complex }
	return slices.ContainsFunc(l.columns, isWhole) && !strings.ContainsAny(row, "ijIJ")
}
