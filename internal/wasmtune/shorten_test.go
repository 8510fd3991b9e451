package wasmtune

import (
	"bytes"
	"testing"

	"pgregory.net/rapid"

	"github.com/plimit/plimit/internal/seeded"
)

func TestShortenedCodeGivesTheSameNumber(t *testing.T) {
	add := func(leb ...byte) []byte {
		return append(append([]byte{opExtend, opI64Const}, leb...), opI64Add, opWrap)
	}
	// Each takes an i32, and gives one.
	moves := [][]byte{
		{opExtend, opWrap}, {opExtend, opI64Eqz}, {opI32Eqz}, {opI32Const, 7, opI32Mul},
		add(8), add(0x78), add(0xFF, 0xFF, 0xFF, 0x3F), add(0x80, 0x80, 0x80, 0x40), add(0x85, 0x80, 0x80, 0x80, 0x18),
		{opIf, typeI32, opI32Const, 5, opElse, opI32Const, 0, opEnd},
	}
	seeded.Check(t, func(t *rapid.T) {
		drawn := rapid.SliceOfN(rapid.SampledFrom(moves), 1, 8).Draw(t, "moves")
		body := append(append([]byte{0, opLocalGet, 0}, bytes.Join(drawn, nil)...), opEnd)
		module := moduleOf(body, nil)
		for _, input := range []int{0, 1, 8, 1<<31 - 1, 1<<32 - 1} {
			if execute(t, rewritten(t, module), input) != execute(t, module, input) {
				t.Fatalf("%x differs for %d", body, input)
			}
		}
	})
	module := moduleOf([]byte{0, opLocalGet, 0, opExtend, opWrap, opEnd}, nil)
	tuned, err := Module(module)
	if err != nil || len(tuned) != len(module)-2 {
		t.Errorf("%d bytes became %d: %v", len(module), len(tuned), err)
	}
}
