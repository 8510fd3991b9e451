package crosscheck

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/table"
)

// role is what a column says that its table's kind does not use.
type role uint8

const (
	noRole role = iota
	ofMode
	ofDetail
	ofState
	ofAntenna
	ofChannel
	ofDistanceMM
	ofTuneUpDBm
)

// roleWords give a header the first role of which it has a word.
var roleWords = []struct {
	role  role
	words string
}{
	{noRole, "sar plot drift scaling factor date cm mw"},
	{ofState, "dsi state reduction reduced backoff sensor receiver"},
	{ofTuneUpDBm, "tune tuneup"},
	{ofDistanceMM, "distance spacing gap separation dist"},
	{ofDetail, "rb offset bandwidth bw rate scs mpr ca config configuration allocation waveform"},
	{ofMode, "mode modulation service slots"},
	{ofAntenna, "antenna ant chain"},
	{ofChannel, "channel ch"},
}

// reader reads each distinct header and label once.
type reader struct {
	roles               map[string]role
	antennas, positions map[string]string
}

func newReader() reader { return reader{map[string]role{}, map[string]string{}, map[string]string{}} }

func remembered(known map[string]string, text string, read func(string) string) string {
	key, found := known[text]
	if !found {
		key = read(text)
		known[text] = key
	}
	return key
}

func (rd reader) antenna(text string) string  { return remembered(rd.antennas, text, label.Antenna) }
func (rd reader) position(text string) string { return remembered(rd.positions, text, label.Position) }

func (rd reader) role(header string) role {
	known, found := rd.roles[header]
	if found {
		return known
	}
	words := label.Words(header)
	isInHeader := func(word string) bool { return slices.Contains(words, word) }
	for _, candidate := range roleWords {
		if slices.ContainsFunc(strings.Fields(candidate.words), isInHeader) {
			known = candidate.role
			break
		}
	}
	rd.roles[header] = known
	return known
}

// complete adds to a setup what its row carries.
func (rd reader) complete(s *Setup, row table.Row) {
	for cell := range row.UnusedCells {
		switch rd.role(cell.Header) {
		case ofMode:
			s.Mode = strings.TrimSpace(s.Mode + " " + cell.Text)
		case ofDetail:
			s.details += "|" + cell.Text
		case ofState:
			s.State = strings.TrimSpace(s.State + " " + cell.Text)
		case ofAntenna:
			s.Antenna = cmp.Or(s.Antenna, cell.Text)
		case ofChannel:
			s.Channel = cmp.Or(s.Channel, cell.Text)
		case ofDistanceMM:
			s.DistanceMM = cmp.Or(s.DistanceMM, plainNumber(strings.TrimSuffix(cell.Text, "mm")))
		case ofTuneUpDBm:
			s.TuneUpDBm = cmp.Or(s.TuneUpDBm, plainNumber(cell.Text))
		case noRole:
		}
	}
}

// plainNumber is empty for any text but a plain number: a carried cell only ever adds evidence.
func plainNumber(text string) numeric.Number {
	value, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil {
		return numeric.Number{}
	}
	return numeric.Exactly(value)
}
