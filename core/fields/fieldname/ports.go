package fieldname

import (
	"regexp"
	"strings"

	"github.com/plimit/plimit/core/input/label"
)

// Ports holds the ports that have names, as label.Port spells them. No rule of words could find those in a path, so
// they are looked for. Each has the module of its beams, or none if that is not always the same.
type Ports map[string]string

// Add notes that a beam of a module uses a port.
func (ports Ports) Add(port, module string) {
	before, isKnown := ports[port]
	if isKnown && before != module {
		module = ""
	}
	ports[port] = module
}

// standIn takes the place of a port's name, whose words say nothing else: Antenna1_1_2 is not of module 1.
const standIn = "port987654321"

// Match is Pattern.Match, with {port} standing for a named port too.
func (ports Ports) Match(file string, pattern Pattern) (name Name, matches bool) {
	at, isFound := ports.find(file)
	if isFound {
		name, matches = pattern.Match(at.withStandIn(file))
	}
	if matches && name.Port == label.Port(standIn) {
		name.Port = label.Port(file[at.from:at.to])
		return name, true
	}
	return pattern.Match(file)
}

// Name lays a pattern, and then a port that the path names, over what the path and the header of a file said.
func (ports Ports) Name(file string, said Name, pattern Pattern) Name {
	matched, _ := ports.Match(file, pattern)
	at, isFound := ports.find(file)
	if !isFound {
		return matched.Over(said)
	}
	name := matched.Over(said.without(FromPath(file)).Over(FromPath(at.withStandIn(file))))
	switch name.Port {
	case label.Port(standIn):
		name.Port = label.Port(file[at.from:at.to])
	case label.Port(file[at.from:at.to]): // the header or the pattern says so too
	default:
		return matched.Over(said)
	}
	return name
}

// without blanks each part that is as in other, and the stem.
func (n Name) without(other Name) Name {
	unlike := func(own, others string) string {
		if own == others {
			return ""
		}
		return own
	}
	rest := Blank()
	rest.Band = unlike(n.Band, other.Band)
	rest.Channel = unlike(n.Channel, other.Channel)
	rest.Surface = unlike(n.Surface, other.Surface)
	rest.Module = unlike(n.Module, other.Module)
	rest.Port = unlike(n.Port, other.Port)
	if n.Field != other.Field {
		rest.Field = n.Field
	}
	if n.Frequency != other.Frequency {
		rest.Frequency = n.Frequency
	}
	if n.Beam != other.Beam {
		rest.Beam = n.Beam
	}
	if n.DistanceMM != other.DistanceMM {
		rest.DistanceMM = n.DistanceMM
	}
	return rest
}

// span is a part of a path, in bytes.
type span struct{ from, to int }

func (at span) withStandIn(file string) string { return file[:at.from] + standIn + file[at.to:] }

var (
	// token is a run of letters and digits. It does not end at a decimal point.
	token = regexp.MustCompile(`(?:\d\.\d|[\pL\pN+])+`)
	// furtherNumber follows a name that is only the start of a longer one. A quantity, such as 28 GHz, does not.
	furtherNumber = regexp.MustCompile(`^[-_ .:]\d+(?:$|[^\pL\pN.]|\.\D)`)
	quantity      = regexp.MustCompile(`(?i)^.\d+[-_ ](?:mm|[gm]hz)`)
)

// find looks in the file's name, and then in each folder above it.
func (ports Ports) find(file string) (at span, isFound bool) {
	for end := len(file); end > 0 && len(ports) > 0; {
		start := strings.LastIndexByte(file[:end], '/') + 1
		found := ports.mentions(file[start:end])
		if len(found) == 1 {
			return span{from: start + found[0].from, to: start + found[0].to}, true
		}
		if len(found) > 1 {
			break
		}
		end = start - 1
	}
	return span{}, false
}

// mentions lists the runs of whole tokens that spell a port, but for those within a longer one.
func (ports Ports) mentions(name string) (found []span) {
	const mostTokens = 8 // in a port's name; it bounds the time that a long path takes
	tokens := token.FindAllStringIndex(name, -1)
	for first := 0; first < len(tokens); first++ {
		for last := min(first+mostTokens, len(tokens)) - 1; last >= first; last-- {
			at := span{from: tokens[first][0], to: tokens[last][1]}
			_, isPort := ports[label.Port(name[at.from:at.to])]
			rest := name[at.to:]
			if isPort && (!furtherNumber.MatchString(rest) || quantity.MatchString(rest)) {
				found = append(found, at)
				first = last
			}
		}
	}
	return found
}
