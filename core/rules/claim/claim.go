// Package claim says that a printed result should follow from its inputs, by a formula that can be rechecked.
package claim

import (
	"math"
	"slices"

	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/result"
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
	numeric.Number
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
	Printed      numeric.Number
	Formula
	Unsafe Side
	// Final marks a limit that its author may choose lower than computed.
	Final bool
}

// PowerDensityColumn is the Column of a power density that follows from a power, a gain and a distance.
const PowerDensityColumn = "power_density"

// Slack keeps float error from failing a value that is exactly on its threshold, or on the edge of its interval.
const Slack = 1e-9

// Gives reports whether some value from low to high rounds to what is printed, or lies under a bound such as "<0.10".
func Gives(low, high float64, printed numeric.Number) bool {
	slack := printed.Half + Slack*math.Abs(printed.Value)
	return printed.Value >= low-slack && (printed.Value <= high+slack || printed.State == numeric.Below)
}

// Place gives the cell of the user's sheet that prints a claim on a row of the table reader.
func (c Claim) Place() sheet.Place {
	return c.Row.Table.Locate(c.Row.Table.Body[c.Row.Index].Line, c.Row.Place(c.Cell))
}

// Checkable reports whether every input holds a plain number, in a row whose cells are where they seem.
func (c Claim) Checkable() bool {
	if c.Row.Lost && !c.Row.Realigned {
		return false
	}
	return !slices.ContainsFunc(c.Inputs, func(in Input) bool { return !in.OK() })
}

// Needs says what keeps a claim from being checked, or nothing.
func (c Claim) Needs() string {
	if c.Checkable() {
		return ""
	}
	missing := slices.IndexFunc(c.Inputs, func(in Input) bool { return !in.OK() })
	if missing < 0 || c.Inputs[missing].Name == "" {
		return "a row without faults"
	}
	return c.Inputs[missing].Name
}

// Follows reports whether some values within the inputs' intervals give the printed result.
func (c Claim) Follows() bool {
	_, low, high := c.Evaluate()
	return Gives(low, high, c.Printed)
}

// AsInput gives the claim's result as an input to another, with all of its range.
func (c Claim) AsInput(name string) Input {
	in := Input{Name: name, Source: c.Row.Source}
	if c.Checkable() {
		value, low, high := c.Evaluate()
		in.Number = numeric.Number{Value: value, Half: math.Max(value-low, high-value), State: numeric.Valid}
	}
	return in
}

// Cell makes one of a claim's inputs from a cell of a row.
func Cell(name string, n numeric.Number, row table.Row) Input {
	return Input{Name: name, Number: n, Source: row.Source}
}

// As gives the input a role.
func (in Input) As(role Role) Input {
	in.Role = role
	return in
}
