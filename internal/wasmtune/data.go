package wasmtune

import (
	"errors"
	"math"
)

// maxDataBytes is far above any module of ours, and keeps a wrong address from asking for gigabytes.
const maxDataBytes = 1 << 26

// activeAtConstant starts a segment that is copied to the address of an i32.const.
const activeAtConstant = "\x00\x41"

// mergeData joins the data segments into one. Go leaves out runs of zeros, in up to 100,000 segments, whose addresses
// cost more after gzip than the zeros do. Memory starts as zeros, so its content is the same, but for trimSymbols.
func mergeData(section []byte) ([]byte, error) {
	in := &reader{rest: section}
	var memory []byte
	first := math.MaxInt
	for range in.unsigned() {
		isActive := string(in.take(len(activeAtConstant))) == activeAtConstant
		address := in.unsigned()
		endsThere := in.byte() == opEnd
		content := in.sized()
		end := address + len(content)
		if !isActive || !endsThere || end > maxDataBytes {
			return nil, errors.New("a data segment is not as Go writes them")
		}
		memory = append(memory, make([]byte, max(0, end-len(memory)))...)
		copy(memory[address:], content)
		first = min(first, address)
	}
	if memory == nil {
		return section, in.err
	}
	err := trimSymbols(memory)
	if err != nil {
		return nil, err
	}
	const segments = 1
	out := appendSigned(append([]byte{segments}, activeAtConstant...), first)
	return appendSized(append(out, opEnd), memory[first:]), in.err
}
