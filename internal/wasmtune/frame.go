package wasmtune

import (
	"bytes"
	"slices"
)

// Go keeps its stack pointer in a global, and a copy of it in the first local after the parameter.
const (
	stackGlobal = 0
	stackLocal  = 1
	// baseLocal is added here. It holds the function's own address.
	baseLocal = 2

	// pcBits is how many of a return address's bits give the place within its function.
	pcBits = 16
)

// hasFrame reports whether a function starts by copying the stack pointer to its first local.
func hasFrame(locals []byte, code []instruction) bool {
	const mostGroups = 4 // Go declares one for each type
	declares := len(locals) > 2 && locals[0] <= mostGroups && bytes.HasPrefix(locals[1:], []byte{1, typeI32})
	return declares && len(code) > 2 && code[0].is(opGlobalGet, stackGlobal) && code[1].is(opLocalSet, stackLocal)
}

// foldOffsets moves the k of "stack pointer + k" into the load or store that takes this address. The two differ only
// if the sum overflows, which an address in a frame does not.
func foldOffsets(code []instruction) (folded []instruction) {
	const sumLength = 3 // local.get, i32.const, i32.add
	for _, next := range code {
		end := addressEnd(folded, next)
		isSum := endsIn(folded[:end], opLocalGet, opI32Const, opI32Add)
		if isSum && folded[end-sumLength].operand == stackLocal {
			k, isSmall := folded[end-2].smallConstant()
			if isSmall {
				folded = slices.Delete(folded, end-2, end)
				next = withOffset(next, k)
			}
		}
		folded = append(folded, next)
	}
	return folded
}

// addressEnd gives how much of the code comes before the value of a store, or before a load. It gives 0 for any other
// instruction, and for a value that is not a plain expression.
func addressEnd(code []instruction, access instruction) int {
	switch {
	case access.op < opFirstLoad || access.op > opLastStore:
		return 0
	case access.op <= opLastLoad:
		return len(code)
	}
	missing := 1
	for at, i := range slices.Backward(code) {
		taken, givesOne := valuesTaken(i.op)
		if !givesOne {
			return 0
		}
		missing += taken - 1
		if missing == 0 {
			return at
		}
	}
	return 0
}

// valuesTaken is for the instructions that leave one value on the stack.
func valuesTaken(op byte) (taken int, givesOne bool) {
	within := func(first, last byte) bool { return first <= op && op <= last }
	switch {
	case op == opLocalGet, op == opGlobalGet, within(opI32Const, opF64Const):
		return 0, true
	case op == opLocalTee, op == opI32Eqz, op == opI64Eqz,
		within(opFirstLoad, opLastLoad), within(opWrap, opLastNumeric):
		return 1, true
	case within(opI32Eqz, opLastComparison), within(opI32Add, opLastI32Binary), within(opI64Add, opLastI64Binary):
		return 2, true
	}
	return 0, false
}

func withOffset(access instruction, more int) instruction {
	in := &reader{rest: access.raw[1:]}
	alignment := in.unsigned()
	offset := in.unsigned()
	access.raw = appendUnsigned(appendUnsigned([]byte{access.op}, alignment), offset+more)
	return access
}

// returnAddress gives the constant at code[at], if it is one that Go pushes before a call.
func returnAddress(code []instruction, at int) (address int, ok bool) {
	isPushed := at >= 2 && at+1 < len(code) && code[at].op == opI64Const && code[at+1].op == opI64Store &&
		code[at-2].is(opGlobalSet, stackGlobal) && code[at-1].is(opLocalGet, stackLocal)
	if !isPushed {
		return 0, false
	}
	return code[at].smallConstant()
}

// shareBase writes each return address as the function's own address plus a small number. All calls in the module
// then look alike, and so pack better. The browser's compiler adds the two constants up again.
func shareBase(locals []byte, code []instruction) ([]byte, []instruction) {
	base := 0
	var shared []instruction
	for at, next := range code {
		address, isAddress := returnAddress(code, at)
		if isAddress && base == 0 {
			base = address >> pcBits << pcBits
		}
		switch {
		case isAddress && base > 0 && address >= base:
			shared = append(shared, indexed(opLocalGet, baseLocal), constant64(address-base), plain(opI64Add))
		case opLocalGet <= next.op && next.op <= opLocalTee && next.operand >= baseLocal:
			shared = append(shared, indexed(next.op, next.operand+1))
		default:
			shared = append(shared, next)
		}
	}
	if base == 0 {
		return locals, code
	}
	const throughFirstGroup = 3
	locals = slices.Concat([]byte{locals[0] + 1, 1, typeI32, 1, typeI64}, locals[throughFirstGroup:])
	return locals, slices.Insert(shared, 0, constant64(base), indexed(opLocalSet, baseLocal))
}
