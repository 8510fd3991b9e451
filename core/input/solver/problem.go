package solver

import (
	"errors"
	"fmt"

	"github.com/plimit/plimit/core/result"
)

// The remedies that several problems share.
const (
	exportComplex = "Export the complex vector E and H fields on a Cartesian plane."
	exportAgain   = "Export or copy the file again."
	exportRegular = "Export on a rectangular grid, even or graded, not on a mesh of triangles."
)

var errForeign = errors.New("not a field export")

// problem is a reason to refuse a file.
type problem struct {
	line          int
	cause, remedy string
	// volume marks a problem that keeping one plane of the points may cure.
	volume bool
	// curved marks such a problem that says more than the failure of that cure would.
	curved bool
}

func (p *problem) Error() string { return p.cause }

func refuse(remedy, format string, args ...any) *problem {
	return &problem{cause: fmt.Sprintf(format, args...), remedy: remedy}
}

// at gives the problem a line, unless it has one.
func (p *problem) at(line int) *problem {
	if p.line == 0 {
		p.line = line
	}
	return p
}

// atLine is problem.at for any error. One that is no problem, or nil, stays as it is.
func atLine(err error, line int) error {
	p, ok := errors.AsType[*problem](err)
	if ok {
		return p.at(line)
	}
	return err
}

func needsCut(err error) bool {
	p, ok := errors.AsType[*problem](err)
	return ok && p.volume
}

func isCurved(err error) bool {
	p, ok := errors.AsType[*problem](err)
	return ok && p.curved
}

func refusalOf(file string, err error) result.Finding {
	p, ok := errors.AsType[*problem](err)
	if ok {
		return result.Refusef(result.Source{File: file, Line: p.line}, "%s", p.cause).Fix("%s", p.remedy)
	}
	return result.Refusef(result.Source{File: file}, "the file could not be read: %v", err).Fix("Add the file again.")
}
