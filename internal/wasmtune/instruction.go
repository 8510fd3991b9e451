package wasmtune

import (
	"bytes"
	"fmt"
)

// The opcodes that are told apart, and the ends of the ranges whose operands are alike.
const (
	opUnreachable    = 0x00
	opNop            = 0x01
	opBlock          = 0x02
	opLoop           = 0x03
	opIf             = 0x04
	opElse           = 0x05
	opEnd            = 0x0B
	opBr             = 0x0C
	opBrIf           = 0x0D
	opBrTable        = 0x0E
	opReturn         = 0x0F
	opCall           = 0x10
	opCallIndirect   = 0x11
	opDrop           = 0x1A
	opSelect         = 0x1B
	opLocalGet       = 0x20
	opLocalSet       = 0x21
	opLocalTee       = 0x22
	opGlobalGet      = 0x23
	opGlobalSet      = 0x24
	opFirstLoad      = 0x28
	opLastLoad       = 0x35
	opI64Store       = 0x37
	opLastStore      = 0x3E
	opMemorySize     = 0x3F
	opMemoryGrow     = 0x40
	opI32Const       = 0x41
	opI64Const       = 0x42
	opF32Const       = 0x43
	opF64Const       = 0x44
	opFirstNumeric   = 0x45
	opLastComparison = 0x66
	opLastI32Binary  = 0x78
	opLastI64Binary  = 0x8A
	opLastNumeric    = 0xC4
	opExtended       = 0xFC

	// These follow opExtended.
	opLastTruncation = 7
	opMemoryCopy     = 10
	opMemoryFill     = 11

	// noResult is the type of a block that leaves nothing on the stack.
	noResult = 0x40
	typeI32  = 0x7F
	typeI64  = 0x7E
)

type instruction struct {
	op byte
	// operand is the label of a branch, the index of a variable, or an i32 constant that is not negative.
	operand int
	// labels are those of a br_table, with the default last.
	labels []int
	// raw is the whole instruction as it was written.
	raw []byte
}

func (i instruction) opens() bool { return i.op == opBlock || i.op == opLoop || i.op == opIf }

func (i instruction) is(op byte, operand int) bool { return i.op == op && i.operand == operand }

// smallConstant gives the value of an integer constant, if it is below 2³¹ and not negative.
func (i instruction) smallConstant() (value int, ok bool) {
	in := &reader{rest: i.raw[1:]}
	value = in.unsigned()
	return value, in.err == nil && value < 1<<31 && i.raw[len(i.raw)-1]&signBit == 0
}

// indexed makes a call, or an instruction on a variable.
func indexed(op byte, index int) instruction {
	return instruction{op: op, operand: index, raw: appendUnsigned([]byte{op}, index)}
}

func constant64(value int) instruction {
	return instruction{op: opI64Const, raw: appendSigned([]byte{opI64Const}, value)}
}

func encode(locals []byte, code []instruction) []byte {
	w := writer{out: bytes.Clone(locals)}
	w.copy(code)
	return w.out
}

// decode parts a function's body into the declaration of its locals, and its instructions.
func decode(body []byte) (locals []byte, code []instruction, err error) {
	in := &reader{rest: body}
	for groups := in.unsigned(); groups > 0 && in.more(); groups-- {
		in.skipNumber() // how many
		in.byte()       // their type
	}
	locals = in.since(body)
	for in.more() {
		before := in.rest
		next := instruction{op: in.byte()}
		next.readOperands(in)
		next.raw = in.since(before)
		code = append(code, next)
	}
	return locals, code, in.err
}

// The forms of operands.
const (
	unknown = iota
	none
	oneNumber
	twoNumbers
)

func operandsOf(op byte) int {
	switch op {
	case opUnreachable, opNop, opElse, opEnd, opReturn, opDrop, opSelect:
		return none
	case opBlock, opLoop, opIf, opBr, opBrIf, opCall, opMemorySize, opMemoryGrow, opI32Const:
		return oneNumber
	case opCallIndirect:
		return twoNumbers
	}
	switch {
	case opFirstNumeric <= op && op <= opLastNumeric:
		return none
	case opLocalGet <= op && op <= opGlobalSet:
		return oneNumber
	case opFirstLoad <= op && op <= opLastStore:
		return twoNumbers
	}
	return unknown
}

func (i *instruction) readOperands(in *reader) {
	switch operandsOf(i.op) {
	case oneNumber:
		i.operand = in.unsigned()
	case twoNumbers:
		in.skipNumber()
		in.skipNumber()
	case unknown:
		i.readOddOperands(in)
	}
}

func (i *instruction) readOddOperands(in *reader) {
	switch i.op {
	case opI64Const:
		in.skipNumber()
	case opF32Const:
		in.take(4)
	case opF64Const:
		in.take(8)
	case opBrTable:
		for left := in.unsigned() + 1; left > 0 && in.err == nil; left-- {
			i.labels = append(i.labels, in.unsigned())
		}
	case opExtended:
		skipExtended(in)
	default:
		in.fail(fmt.Errorf("the opcode %#x is not known", i.op))
	}
}

func skipExtended(in *reader) {
	op := in.unsigned()
	switch {
	case op == opMemoryCopy:
		in.take(2)
	case op == opMemoryFill:
		in.take(1)
	case op > opLastTruncation:
		in.fail(fmt.Errorf("the opcode %#x %d is not known", opExtended, op))
	}
}
