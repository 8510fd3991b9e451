package calc

import (
	"github.com/plimit/plimit/internal/core/result"
	"github.com/plimit/plimit/internal/core/table"
)

// Role tells the recheck which known slips can apply to an input.
type Role uint8

// The roles of a claim's inputs.
const (
	Plain Role = iota
	// DutyCycle may have been left out or applied twice.
	DutyCycle
	// PowerDensity may have been taken in mW/cm².
	PowerDensity
	// SARTarget may have been that of the other mass, which Input.Other holds.
	SARTarget
)

// Input is one number that a printed result follows from.
type Input struct {
	Name string
	table.Number
	result.Source
	Role  Role
	Other float64
}

// Side is a direction of error.
type Side int8

// A power limit errs unsafely when it is too high, an exposure when too low, a deviation when too near zero.
const (
	TooHigh Side = iota + 1
	TooLow
	TooSmall
)

// Claim says that a printed cell should follow from its inputs. The recheck judges all claims alike.
type Claim struct {
	// Row holds the printed cell, and Cell names its column in the input table.
	Row  table.Row
	Cell string
	// Column is the name of the result, such as plimit_dbm.
	Column, Unit string
	Printed      table.Number
	Inputs       []Input
	// Formula must be monotonic in each input. It takes logarithms through dB, so that the
	// recheck can try 20·log.
	Formula func(x []float64, dB func(float64) float64) float64
	// Text is the formula in words.
	Text   string
	Unsafe Side
	// Final marks a limit that its author may choose lower than computed.
	Final bool
}

// Claim records a printed result, if the cell holds one. With an input missing, the recheck counts it as not checked.
func (c *Context) Claim(claim Claim) {
	if claim.Printed.OK() {
		c.Claims = append(c.Claims, claim)
	}
}

// Cell makes one of a claim's inputs from a cell of a row.
func Cell(name string, n table.Number, row table.Row) Input {
	return Input{Name: name, Number: n, Source: row.Source}
}

// As gives the input a role.
func (in Input) As(role Role) Input {
	in.Role = role
	return in
}
