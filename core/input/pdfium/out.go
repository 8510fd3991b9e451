package pdfium

import (
	"math"

	"github.com/plimit/plimit/core/input/pdfpage"
)

const (
	wordBytes = 4
	// outWords is room for the most that is read at once: a batch of points.
	outWords = 64
	// fewWords is room for the answer to one question, such as a matrix, or a character's box and origin.
	fewWords = 8
)

// caller calls PDFium, with a few words of its memory for what functions give through pointers.
type caller struct {
	Library
	outAddress uint32
	words      [outWords]uint32
	args       Args
}

// call is made millions of times, so it neither allocates nor copies more than it must.
func (c *caller) call(f Function, args ...uint32) uint32 {
	for i, arg := range args { //nolint:staticcheck // in wasm, copy is a slow call
		c.args[i] = arg
	}
	return c.Call(f, &c.args)
}

// out gives the address of one of those words.
func (c *caller) out(word uint32) uint32 { return c.outAddress + word*wordBytes }

// fetch copies the words that the last calls wrote.
func (c *caller) fetch() { c.fetchWords(fewWords) }

// fetchWords copies so many. In the browser each copy is a call to JavaScript, so one of many words is cheaper.
func (c *caller) fetchWords(count uint32) { c.Read(c.words[:count], c.outAddress) }

func (c *caller) float(word int) float32 { return math.Float32frombits(c.words[word]) }

func (c *caller) double(word int) float32 {
	return float32(math.Float64frombits(uint64(c.words[word+1])<<32 | uint64(c.words[word])))
}

// count calls a function that gives a count, or -1 if it fails.
func (c *caller) count(f Function, args ...uint32) uint32 {
	return uint32(max(0, int32(c.call(f, args...))))
}

// number calls a function that gives one float of an object.
func (c *caller) number(f Function, object uint32) float32 {
	if c.call(f, object, c.out(0)) == 0 {
		return 0
	}
	c.fetch()
	return c.float(0)
}

// colour calls ObjGetFillColor or ObjGetStrokeColor. An object that states none is black.
func (c *caller) colour(f Function, object uint32) pdfpage.Colour {
	if c.call(f, object, c.out(0), c.out(1), c.out(2), c.out(3)) == 0 {
		return pdfpage.Colour{A: opaque}
	}
	c.fetch()
	return pdfpage.Colour{R: uint8(c.words[0]), G: uint8(c.words[1]), B: uint8(c.words[2]), A: uint8(c.words[3])}
}

// matrixOf gives the matrix from an object's own space to that of the page or form that holds it.
func (c *caller) matrixOf(object uint32) matrix {
	if c.call(ObjGetMatrix, object, c.out(0)) == 0 {
		return matrix{a: 1, d: 1}
	}
	c.fetch()
	return matrix{a: c.float(0), b: c.float(1), c: c.float(2), d: c.float(3), e: c.float(4), f: c.float(5)}
}

// diagonal gives two opposite corners, from the first four words that were fetched.
func (c *caller) diagonal() (point, point) {
	return point{c.float(0), c.float(1)}, point{c.float(2), c.float(3)}
}

func (c *caller) pointOf(segment uint32) point {
	c.call(SegmentGetPoint, segment, c.out(0), c.out(1))
	c.fetch()
	return point{c.float(0), c.float(1)}
}
