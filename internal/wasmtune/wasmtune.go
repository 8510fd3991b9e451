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

const preamble = "\x00asm\x01\x00\x00\x00"

// The ids of sections.
const (
	customSection   = 0
	importSection   = 2
	functionSection = 3
	exportSection   = 7
	startSection    = 8
	elementSection  = 9
	codeSection     = 10
	dataSection     = 11
)

// namesSection starts the custom section that names the functions by their old indexes.
const namesSection = "\x04name"

type section struct {
	id      byte
	content []byte
}

// Module gives the rewritten module.
func Module(module []byte) ([]byte, error) {
	sections, err := readSections(module)
	if err != nil {
		return nil, err
	}
	imports := 0
	var bodies [][]byte
	for _, s := range sections {
		switch s.id {
		case importSection:
			imports, err = countImports(s.content)
		case codeSection:
			bodies, err = rewriteCode(s.content)
		}
		if err != nil {
			return nil, fmt.Errorf("section %d: %w", s.id, err)
		}
	}
	numbers := newNumbering(imports, similarOrder(bodies))
	out := []byte(preamble)
	for _, s := range sections {
		content, err := s.rewrite(numbers, bodies)
		if err != nil {
			return nil, fmt.Errorf("section %d: %w", s.id, err)
		}
		out = appendSized(append(out, s.id), content)
	}
	return out, nil
}

func readSections(module []byte) (sections []section, err error) {
	rest, isWasm := bytes.CutPrefix(module, []byte(preamble))
	if !isWasm {
		return nil, errors.New("it is not a wasm module")
	}
	in := &reader{rest: rest}
	for in.more() {
		s := section{id: in.byte(), content: in.sized()}
		if s.id != customSection || !bytes.HasPrefix(s.content, []byte(namesSection)) {
			sections = append(sections, s)
		}
	}
	return sections, in.err
}

func (s section) rewrite(numbers numbering, bodies [][]byte) ([]byte, error) {
	switch s.id {
	case functionSection:
		return numbers.types(s.content)
	case exportSection:
		return numbers.exports(s.content)
	case startSection:
		return nil, errors.New("a module from Go has no start function")
	case elementSection:
		return numbers.elements(s.content)
	case codeSection:
		return numbers.code(bodies)
	case dataSection:
		return mergeData(s.content)
	}
	return s.content, nil
}

func rewriteCode(section []byte) (bodies [][]byte, err error) {
	in := &reader{rest: section}
	for i := range in.unsigned() {
		body, err := rewriteFunction(in.sized())
		if err != nil {
			return nil, fmt.Errorf("function %d: %w", i, err)
		}
		bodies = append(bodies, body)
	}
	return bodies, in.err
}

// rewriteFunction shortens a function, and gives Go's jumps their own branches. Any other shape keeps its jumps.
func rewriteFunction(body []byte) ([]byte, error) {
	locals, code, err := decode(body)
	if err != nil {
		return nil, err
	}
	code = shorten(code)
	if hasFrame(locals, code) {
		locals, code = shareBase(locals, foldOffsets(code))
	}
	var units []unit
	f, isGo := split(code)
	if isGo {
		units, isGo = f.arrange()
	}
	if !isGo {
		return encode(locals, code), nil
	}
	return f.write(bytes.Clone(locals), units), nil
}
