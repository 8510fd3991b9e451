package wasmtune

import "slices"

// Go keeps every integer in 64 bits, and so widens each address and truth value, only to narrow it again.
const (
	opI32Eqz = 0x45
	opI64Eqz = 0x50
	opI32Add = 0x6A
	opI64Add = 0x7C
	opWrap   = 0xA7
	opExtend = 0xAD
)

// mostShortConstantBytes is an opcode and four bytes of LEB128, whose 28 bits mean the same in either width.
const mostShortConstantBytes = 5

// shorten leaves out the conversions that undo each other.
func shorten(code []instruction) (short []instruction) {
	for _, next := range code {
		short = shortenEnd(append(short, next))
	}
	return short
}

func shortenEnd(code []instruction) []instruction {
	n := len(code)
	switch {
	case endsIn(code, opExtend, opWrap):
		return code[:n-2]
	case endsIn(code, opExtend, opI64Eqz):
		return append(code[:n-2], plain(opI32Eqz))
	case endsIn(code, opI32Eqz, opI32Eqz, opIf), endsIn(code, opI32Eqz, opI32Eqz, opBrIf):
		return append(code[:n-3], code[n-1])
	case endsIn(code, opExtend, opI64Const, opI64Add, opWrap) && len(code[n-3].raw) <= mostShortConstantBytes:
		constant := instruction{op: opI32Const, raw: append([]byte{opI32Const}, code[n-3].raw[1:]...)}
		return append(code[:n-4], constant, plain(opI32Add))
	}
	return code
}

func endsIn(code []instruction, ops ...byte) bool {
	hasOp := func(i instruction, op byte) bool { return i.op == op }
	return len(code) >= len(ops) && slices.EqualFunc(code[len(code)-len(ops):], ops, hasOp)
}

func plain(op byte) instruction { return instruction{op: op, raw: []byte{op}} }
