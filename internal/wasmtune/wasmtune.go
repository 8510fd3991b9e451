// Package wasmtune rewrites a module from Go's linker so that it runs faster and packs smaller. What the module
// computes does not change: the core's tests run as wasm after the same rewriting.
//
// The binary format is that of https://webassembly.github.io/spec/core/binary/.
package wasmtune

import (
	"bytes"
	"errors"
	"fmt"
)

const (
	preamble    = "\x00asm\x01\x00\x00\x00"
	codeSection = 10
	dataSection = 11
)

// Module gives the rewritten module.
func Module(module []byte) ([]byte, error) {
	sections, isWasm := bytes.CutPrefix(module, []byte(preamble))
	if !isWasm {
		return nil, errors.New("it is not a wasm module")
	}
	in := &reader{rest: sections}
	out := []byte(preamble)
	for in.more() {
		id := in.byte()
		content := in.sized()
		var err error
		switch id {
		case codeSection:
			content, err = rewriteCode(content)
		case dataSection:
			content, err = mergeData(content)
		}
		if err != nil {
			return nil, fmt.Errorf("section %d: %w", id, err)
		}
		out = appendSized(append(out, id), content)
	}
	return out, in.err
}

func rewriteCode(section []byte) ([]byte, error) {
	in := &reader{rest: section}
	count := in.unsigned()
	out := appendUnsigned(nil, count)
	for i := range count {
		body, err := rewriteFunction(in.sized())
		if err != nil {
			return nil, fmt.Errorf("function %d: %w", i, err)
		}
		out = appendSized(out, body)
	}
	return out, in.err
}

// rewriteFunction shortens a function, and gives Go's jumps their own branches. Any other shape keeps its jumps.
func rewriteFunction(body []byte) ([]byte, error) {
	locals, code, err := decode(body)
	if err != nil {
		return nil, err
	}
	code = shorten(code)
	var units []unit
	f, isGo := split(code)
	if isGo {
		units, isGo = f.arrange()
	}
	if !isGo {
		w := writer{out: bytes.Clone(locals)}
		w.copy(code)
		return w.out, nil
	}
	return f.write(bytes.Clone(locals), units), nil
}
