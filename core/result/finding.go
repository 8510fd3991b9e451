package result

import (
	"fmt"
	"strconv"
)

// Source is a place in the user's input. Line counts from 1; 0 means the whole file.
type Source struct {
	File string `json:"file"`
	Line int    `json:"line,omitempty"`
}

func (s Source) String() string {
	if s.Line == 0 {
		return s.File
	}
	return s.File + ":" + strconv.Itoa(s.Line)
}

// Severity ranks a finding.
type Severity string

// An error leaves a result absent or incomplete, a warning asks for a look, a note says what was done.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
	Note    Severity = "note"
)

// Finding is a problem with the input: where it is, its cause and what to do.
type Finding struct {
	Severity Severity `json:"severity"`
	Source
	Column  string `json:"column,omitempty"`
	Message string `json:"message"`
	Remedy  string `json:"remedy,omitempty"`
	// Refused marks a whole file that could not be used.
	Refused bool `json:"refused,omitempty"`
	// Asked marks the finding that stands for a question.
	Asked bool `json:"-"`
	// Flagged marks the finding that stands for a flagged cell.
	Flagged bool `json:"-"`
}

// Errorf makes a finding of severity Error.
func Errorf(at Source, format string, args ...any) Finding {
	return Finding{Severity: Error, Source: at, Message: fmt.Sprintf(format, args...)}
}

// Refusef makes an error that turns a whole file away.
func Refusef(at Source, format string, args ...any) Finding {
	f := Errorf(at, format, args...)
	f.Refused = true
	return f
}

// Warnf makes a finding of severity Warning.
func Warnf(at Source, format string, args ...any) Finding {
	return Finding{Severity: Warning, Source: at, Message: fmt.Sprintf(format, args...)}
}

// Notef makes a finding of severity Note.
func Notef(at Source, format string, args ...any) Finding {
	return Finding{Severity: Note, Source: at, Message: fmt.Sprintf(format, args...)}
}

// Fix adds what the user should do.
func (f Finding) Fix(format string, args ...any) Finding {
	f.Remedy = fmt.Sprintf(format, args...)
	return f
}

// In names the column at fault.
func (f Finding) In(column string) Finding {
	f.Column = column
	return f
}

// HasError reports whether any finding is an error.
func HasError(findings []Finding) bool {
	for _, f := range findings {
		if f.Severity == Error {
			return true
		}
	}
	return false
}
