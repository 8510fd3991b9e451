package solver

import (
	"bytes"
	"errors"
	"io"
	"slices"

	"github.com/plimit/plimit/core/input/sheet"
)

// maxHeaderLines bounds the text that is kept before a run of rows. The latest lines are the ones that count.
const maxHeaderLines = 200

// pass is the state of reading one file.
type pass struct {
	*Reader
	file    File
	format  *format
	options Options
	cut     *cut
	// firstCloud is where the file's clouds start among the Reader's.
	firstCloud int

	line int
	// text is the header lines since the last row.
	text []string
	// layout is nil before the first row, and in the tables of a report that hold no fields.
	layout *layout
	rows   rowFormat
	// targets holds a cloud for each block of the layout.
	targets []*cloud
	// layoutRows counts the rows since the layout began, and keptPoints the points of the whole file.
	layoutRows int
	keptPoints int
	// atMM is where the last row lies. An axis without a column stays 0.
	atMM [3]float64
}

// read adds the clouds of one file, each laid on its grid. With a cut, it keeps only the points on that.
func (r *Reader) read(file File, options Options, c *cut) (formatName string, err error) {
	r.head = nil
	r.hasRealColumns = false
	stream, err := file.Open()
	if err != nil {
		return "", err
	}
	defer stream.Close()
	s := &r.scanner
	s.reset(sheet.Unicode(stream))
	err = s.refill()
	if err != nil && !errors.Is(err, io.EOF) {
		return "", err
	}
	r.head = headLines(s.buffer[:min(s.end, SniffBytes)])
	f := detect(r.head)
	if f == nil {
		return "", errForeign
	}
	p := &pass{Reader: r, file: file, format: f, options: options, cut: c, firstCloud: r.usedClouds}
	err = p.readLines()
	if err != nil {
		return f.name, atLine(err, p.line)
	}
	return f.name, p.finish()
}

func (p *pass) readLines() error {
	for {
		err := p.readBuffer()
		if err != nil {
			return err
		}
		err = p.scanner.refill()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			p.line++
			return err
		}
	}
}

// readBuffer reads the lines that the scanner holds. Nearly all are rows that quick can parse.
func (p *pass) readBuffer() error {
	s := &p.scanner
	for s.at < s.end {
		p.line++
		next := 0
		if p.layout != nil && len(p.text) == 0 && !s.cutOff {
			next = p.rows.quick(s.buffer, s.at)
		}
		var err error
		if next > 0 {
			s.at = next
			err = p.store()
		} else {
			err = p.slowLine(s.line())
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// slowLine reads any line: a blank one, text, or a row.
func (p *pass) slowLine(line []byte) error {
	switch trimmed := bytes.TrimSpace(line); {
	case len(line) > MaxLineBytes:
		return errLongLine()
	case isBlank(trimmed):
		return nil
	case !isRow(trimmed):
		p.keepText(headerText(trimmed))
		return nil
	}
	needsLayout := p.layout == nil && !p.format.report
	if len(p.text) > 0 || needsLayout {
		err := p.startRows(string(line))
		if err != nil {
			return err
		}
	}
	if p.layout == nil {
		return nil
	}
	err := p.rows.parse(string(line), p.scanner.cutOff)
	if err != nil {
		return err
	}
	return p.store()
}

func (p *pass) keepText(line string) {
	if len(p.text) == maxHeaderLines {
		p.text = slices.Delete(p.text, 0, maxHeaderLines/2)
	}
	p.text = append(p.text, line)
}

// startRows reads the header that ends at a row, and makes ready for the rows under it.
func (p *pass) startRows(row string) error {
	err := p.endRows()
	if err != nil {
		return err
	}
	separator := separatorOf(row)
	next, err := p.layoutOf(header{
		lines:     p.text,
		previous:  p.layout,
		separator: separator,
		width:     len(splitRow(row, separator)),
		field:     p.file.Field,
		cache:     p.layoutCache(),
	})
	if err != nil {
		return err
	}
	p.text = p.text[:0]
	if next == p.layout {
		return nil
	}
	p.layout = next
	p.layoutRows = 0
	p.atMM = [3]float64{}
	if next == nil {
		return nil
	}
	p.hasRealColumns = holdsRealColumns(next, row)
	p.rows, err = newRowFormat(next, row, separator, p.options.LengthUnit)
	if err != nil {
		return err
	}
	return p.newTargets()
}

// layoutOf has the format read a header. It is the one guard against a row that has none.
func (p *pass) layoutOf(h header) (*layout, error) {
	switch {
	case len(h.lines) > 0:
		l, err := p.format.layout(h)
		return l, atLine(err, p.line-1)
	case p.format.layoutWithoutText != nil:
		return p.format.layoutWithoutText(h)
	}
	return nil, refuse(exportAgain, "a row of numbers comes before the header")
}

// endRows holds the rows to the count that their header declared.
func (p *pass) endRows() error {
	if p.layout == nil || p.layout.declaredRows <= 0 || p.layoutRows == p.layout.declaredRows {
		return nil
	}
	const text = "the header declares %d points, and %d follow it: the file is cut short or damaged"
	return refuse(exportAgain, text, p.layout.declaredRows, p.layoutRows).at(p.line)
}

func (p *pass) finish() error {
	err := p.endRows()
	if err != nil {
		return err
	}
	if p.keptPoints == 0 && p.cut != nil {
		return p.cut.refuseEmpty()
	}
	if p.keptPoints == 0 {
		return refuse(exportAgain, "the file holds no field values").at(p.line)
	}
	for _, c := range p.ownClouds() {
		if c.len() == 0 {
			continue
		}
		err := c.findGrid()
		if err != nil {
			return err
		}
	}
	return nil
}
