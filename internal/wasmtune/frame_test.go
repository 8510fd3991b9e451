package wasmtune

import (
	"bytes"
	"slices"
	"testing"
)

const (
	opI64Load = 0x29
	aligned   = 3
)

var (
	frameLocals = []byte{2, 1, typeI32, 1, typeI64}
	frameStart  = []byte{opGlobalGet, stackGlobal, opLocalSet, stackLocal}
)

func framed(t *testing.T, code ...[]byte) []byte {
	body, err := rewriteFunction(slices.Concat(frameLocals, frameStart, slices.Concat(code...)))
	if err != nil {
		t.Fatal(err)
	}
	return body
}

func TestOffsetsInAFrameMoveIntoTheirAccess(t *testing.T) {
	stackPlus := func(k byte) []byte { return []byte{opLocalGet, stackLocal, opI32Const, k, opI32Add} }
	stack := []byte{opLocalGet, stackLocal}
	load := func(offset byte) []byte { return []byte{opI64Load, aligned, offset} }
	store := func(offset byte) []byte { return []byte{opI64Store, aligned, offset} }
	plusOne := []byte{opI64Const, 1, opI64Add}
	const minusEight = 0x78
	cases := map[string]struct{ code, want []byte }{
		"a load": {slices.Concat(stackPlus(8), load(16)), slices.Concat(stack, load(24))},
		"a store of an expression": {
			slices.Concat(stackPlus(8), stackPlus(32), load(0), plusOne, store(0)),
			slices.Concat(stack, stack, load(32), plusOne, store(8)),
		},
		"a negative offset":    {code: slices.Concat(stackPlus(minusEight), load(0))},
		"another pointer":      {code: slices.Concat([]byte{opLocalGet, 0, opI32Const, 8, opI32Add}, load(0))},
		"an address as value":  {code: slices.Concat(stack, stackPlus(8), []byte{opExtend}, store(0))},
		"a call in the middle": {code: slices.Concat(stackPlus(8), []byte{opCall, 0}, store(0))},
	}
	for name, c := range cases {
		if c.want == nil {
			c.want = c.code
		}
		got := framed(t, c.code)
		if !bytes.Equal(got, slices.Concat(frameLocals, frameStart, c.want)) {
			t.Errorf("%s became % x", name, got)
		}
	}
}

func TestReturnAddressesShareTheirBase(t *testing.T) {
	const base = 5000 << pcBits
	push := func(address ...byte) []byte {
		before := []byte{opGlobalSet, stackGlobal, opLocalGet, stackLocal}
		return slices.Concat(before, address, []byte{opI64Store, aligned, 0})
	}
	lower := push(constant64(base - 1).raw...)
	got := framed(t, push(constant64(base+3).raw...), []byte{opLocalTee, 2}, push(constant64(base+9).raw...), lower)
	want := slices.Concat(
		[]byte{3, 1, typeI32, 1, typeI64, 1, typeI64}, constant64(base).raw, []byte{opLocalSet, 2}, frameStart,
		push(opLocalGet, 2, opI64Const, 3, opI64Add), []byte{opLocalTee, 3},
		push(opLocalGet, 2, opI64Const, 9, opI64Add), lower,
	)
	if !bytes.Equal(got, want) {
		t.Errorf("got % x\nwant % x", got, want)
	}
}
