package wasmtune

import (
	"encoding/binary"
	"errors"
)

var errCutShort = errors.New("it is cut short")

// maxOperand is the most that five bytes of LEB128 hold, which is the longest form of 32 bits.
const maxOperand = 1<<35 - 1

// signBit is set in the last byte of a negative LEB128 number.
const signBit = 0x40

// reader takes values off the front of its bytes. After an error it gives zeros.
type reader struct {
	rest []byte
	err  error
}

func (r *reader) more() bool { return len(r.rest) > 0 }

func (r *reader) fail(err error) {
	if r.err == nil {
		r.err = err
	}
	r.rest = nil
}

func (r *reader) take(n int) []byte {
	if n > len(r.rest) {
		r.fail(errCutShort)
		return nil
	}
	taken := r.rest[:n]
	r.rest = r.rest[n:]
	return taken
}

func (r *reader) byte() byte {
	taken := r.take(1)
	if taken == nil {
		return 0
	}
	return taken[0]
}

// unsigned reads a LEB128 number. It reads a signed one alike, if that is not negative.
func (r *reader) unsigned() int {
	value, n := binary.Uvarint(r.rest)
	if n <= 0 || value > maxOperand {
		r.fail(errCutShort)
		return 0
	}
	r.rest = r.rest[n:]
	return int(value)
}

// skipNumber steps over a LEB128 number of any size and sign.
func (r *reader) skipNumber() {
	for r.byte()&0x80 != 0 {
	}
}

// fixed reads a value of a fixed size, such as a struct of numbers.
func (r *reader) fixed(value any) {
	_, err := binary.Decode(r.take(binary.Size(value)), binary.LittleEndian, value)
	if err != nil {
		r.fail(errCutShort)
	}
}

// sized reads bytes that follow their count.
func (r *reader) sized() []byte { return r.take(r.unsigned()) }

// since gives what has been read since the reader held before.
func (r *reader) since(before []byte) []byte { return before[:len(before)-len(r.rest)] }

func appendUnsigned(out []byte, value int) []byte { return binary.AppendUvarint(out, uint64(value)) }

// appendSigned writes a signed LEB128 number that is not negative.
func appendSigned(out []byte, value int) []byte {
	for value >= signBit {
		out = append(out, byte(value)|0x80)
		value >>= 7
	}
	return append(out, byte(value))
}

func appendSized(out, content []byte) []byte {
	return append(appendUnsigned(out, len(content)), content...)
}
