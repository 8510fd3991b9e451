package wasmtune

import (
	"errors"
	"fmt"
)

const functionKind = 0

// numbering gives the new index of each function. The imported ones come first, and keep theirs.
type numbering struct {
	imports int
	// order lists the module's own functions as they now follow each other, and places is its inverse.
	order, places []int
}

func newNumbering(imports int, order []int) numbering {
	n := numbering{imports: imports, order: order, places: make([]int, len(order))}
	for place, function := range order {
		n.places[function] = place
	}
	return n
}

// index leaves one that is out of range as it is, for the browser to refuse.
func (n numbering) index(old int) int {
	if old < n.imports || old >= n.imports+len(n.places) {
		return old
	}
	return n.imports + n.places[old-n.imports]
}

func countImports(section []byte) (int, error) {
	in := &reader{rest: section}
	count := in.unsigned()
	for left := count; left > 0 && in.err == nil; left-- {
		in.sized() // its module
		in.sized() // its name
		if in.byte() != functionKind {
			in.fail(errors.New("something other than a function is imported"))
		}
		in.skipNumber() // its type
	}
	return count, in.err
}

// types rewrites the function section, which gives each function's type.
func (n numbering) types(section []byte) ([]byte, error) {
	in := &reader{rest: section}
	if in.unsigned() != len(n.order) {
		return nil, errors.New("the functions and their types differ in number")
	}
	types := make([]int, len(n.order))
	for _, place := range n.places {
		types[place] = in.unsigned()
	}
	out := appendUnsigned(nil, len(types))
	for _, index := range types {
		out = appendUnsigned(out, index)
	}
	return out, in.err
}

func (n numbering) exports(section []byte) ([]byte, error) {
	in := &reader{rest: section}
	out := appendUnsigned(nil, in.unsigned())
	for in.more() {
		out = appendSized(out, in.sized())
		kind := in.byte()
		index := in.unsigned()
		if kind == functionKind {
			index = n.index(index)
		}
		out = appendUnsigned(append(out, kind), index)
	}
	return out, in.err
}

// elements rewrites the table of functions. Go's addresses are places in this table, and so stay as they are.
func (n numbering) elements(section []byte) ([]byte, error) {
	in := &reader{rest: section}
	isOneSegment := in.unsigned() == 1 && string(in.take(len(activeAtConstant))) == activeAtConstant
	in.skipNumber() // its first place
	if !isOneSegment || in.byte() != opEnd {
		return nil, errors.New("the table is not as Go writes it")
	}
	in.skipNumber() // its length
	out := append([]byte(nil), in.since(section)...)
	for in.more() {
		out = appendUnsigned(out, n.index(in.unsigned()))
	}
	return out, in.err
}

// code writes the code section.
func (n numbering) code(bodies [][]byte) ([]byte, error) {
	out := appendUnsigned(nil, len(bodies))
	for _, function := range n.order {
		locals, code, err := decode(bodies[function])
		if err != nil {
			return nil, fmt.Errorf("function %d: %w", function, err)
		}
		for at, i := range code {
			if i.op == opCall {
				code[at] = indexed(opCall, n.index(i.operand))
			}
		}
		out = appendSized(out, encode(locals, code))
	}
	return out, nil
}
