package wasmtune

import (
	"bytes"
	"context"
	"slices"
	"testing"

	"github.com/tetratelabs/wazero"
	"pgregory.net/rapid"

	"github.com/plimit/plimit/internal/seeded"
)

const (
	opI32Mul  = 0x6C
	opI32RemU = 0x70
	// trailGlobal is a hash of the pieces that have run, and stepsGlobal counts them.
	trailGlobal, stepsGlobal = 0, 1
	mostSteps                = 60
	nowhere                  = -1
)

// sketch is a piece: it may jump on a condition, and then jumps, calls or runs on.
type sketch struct {
	maybeTo, thenTo int
	calls           bool
}

// trailIsMultipleOf is a condition that depends on the whole way so far.
func trailIsMultipleOf(n byte) []byte {
	return []byte{opGlobalGet, trailGlobal, opI32Const, n, opI32RemU, opI32Eqz}
}

// assemble writes the pieces as Go does.
func assemble(pieces []sketch) []byte {
	code := []byte{0, opBlock, noResult, opLoop, noResult}
	code = append(code, bytes.Repeat([]byte{opBlock, noResult}, len(pieces))...)
	code = append(code, opLocalGet, 0, opBrTable, byte(len(pieces)-1))
	for i := range pieces {
		code = append(code, byte(i))
	}
	code = append(code, opEnd)
	for i, p := range pieces {
		dispatcher := byte(len(pieces) - 1 - i)
		code = append(code, opGlobalGet, trailGlobal, opI32Const, 31, opI32Mul, opI32Const, byte(i+1), opI32Add)
		code = append(code, opGlobalSet, trailGlobal)
		code = append(code, opGlobalGet, stepsGlobal, opI32Const, 1, opI32Add, opGlobalSet, stepsGlobal)
		code = append(code, opGlobalGet, stepsGlobal, opI32Const, mostSteps, opI32RemU, opI32Eqz)
		code = append(code, opIf, noResult, opI32Const, 0, opReturn, opEnd)
		if p.maybeTo != nowhere {
			code = append(code, trailIsMultipleOf(3)...)
			code = append(code, opIf, noResult, opI32Const, byte(p.maybeTo), opLocalSet, 0, opBr, dispatcher+1, opEnd)
		}
		if p.calls {
			code = append(code, opI32Const, 0, opCall, 1, opBrIf, dispatcher+1)
		} else if p.thenTo != nowhere {
			code = append(code, opI32Const, byte(p.thenTo), opLocalSet, 0, opBr, dispatcher)
		}
		code = append(code, opEnd)
	}
	return append(code, opUnreachable, opEnd, opI32Const, 1, opEnd)
}

// moduleOf exports the function as f, with the trail and the memory. f may call a second one, which unwinds at times.
func moduleOf(body, data []byte) []byte {
	callee := slices.Concat([]byte{0}, trailIsMultipleOf(11), []byte{opEnd})
	variable := []byte{typeI32, 1, opI32Const, 0, opEnd}
	sections := map[byte][]byte{
		1:           {1, 0x60, 1, typeI32, 1, typeI32},
		3:           {2, 0, 0},
		5:           {1, 0, 1},
		6:           slices.Concat([]byte{2}, variable, variable),
		7:           {3, 1, 'f', 0, 0, 1, 't', 3, trailGlobal, 1, 'm', 2, 0},
		codeSection: appendSized(appendSized([]byte{2}, body), callee),
		dataSection: data,
	}
	module := []byte(preamble)
	for id := range byte(dataSection + 1) {
		if sections[id] != nil {
			module = appendSized(append(module, id), sections[id])
		}
	}
	return module
}

type outcome struct {
	trapped       bool
	result, trail uint64
	memory        string
}

// execute runs a module in wazero's interpreter, which knows nothing of the rewriting.
func execute(t rapid.TB, module []byte, entry int) outcome {
	ctx := context.Background()
	runtime := wazero.NewRuntimeWithConfig(ctx, wazero.NewRuntimeConfigInterpreter())
	defer runtime.Close(ctx)
	instance, err := runtime.Instantiate(ctx, module)
	if err != nil {
		t.Fatal(err)
	}
	memory, _ := instance.Memory().Read(0, 1000)
	results, err := instance.ExportedFunction("f").Call(ctx, uint64(entry))
	got := outcome{trapped: err != nil, trail: instance.ExportedGlobal("t").Get(), memory: string(memory)}
	if err == nil {
		got.result = results[0]
	}
	return got
}

func rewritten(t rapid.TB, module []byte) []byte {
	tuned, err := Module(module)
	if err != nil {
		t.Fatal(err)
	}
	return tuned
}

func TestAnyFunctionTakesTheSameWay(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		for range 10 {
			pieces := make([]sketch, rapid.IntRange(1, 14).Draw(t, "pieces"))
			target := rapid.OneOf(rapid.Just(nowhere), rapid.IntRange(0, len(pieces)-1))
			entries := []int{0}
			for i := range pieces {
				calls := rapid.IntRange(0, 9).Draw(t, "calls") == 5
				pieces[i] = sketch{maybeTo: target.Draw(t, "maybe"), thenTo: target.Draw(t, "then"), calls: calls}
				if calls {
					entries = append(entries, i, min(i+1, len(pieces)-1))
				}
			}
			module := moduleOf(assemble(pieces), nil)
			tuned := rewritten(t, module)
			for _, entry := range entries {
				want := execute(t, module, entry)
				got := execute(t, tuned, entry)
				if got != want {
					t.Fatalf("%v from %d: trail %d, want %d", pieces, entry, got.trail, want.trail)
				}
			}
		}
	})
}

// nestedLoops is two loops without a call, the inner one entered at its end as Go's compiler arranges it.
var nestedLoops = []sketch{
	{maybeTo: nowhere, thenTo: nowhere},
	{maybeTo: 5, thenTo: 3},
	{maybeTo: nowhere, thenTo: nowhere},
	{maybeTo: 2, thenTo: nowhere},
	{maybeTo: nowhere, thenTo: 1},
	{maybeTo: nowhere, thenTo: nowhere},
}

func TestLoopsWithoutCallsLeaveTheDispatcher(t *testing.T) {
	body, err := rewriteFunction(assemble(nestedLoops))
	if err != nil {
		t.Fatal(err)
	}
	_, code, _ := decode(body)
	loops := 0
	for _, i := range code {
		if i.is(opLocalSet, resumeLocal) {
			t.Error("a jump still goes through the dispatcher")
		}
		if i.op == opLoop {
			loops++
		}
	}
	if loops != 3 {
		t.Errorf("there are %d loops, want the dispatcher's and two more", loops)
	}
}

func TestComingBackToAnUnexpectedPieceTraps(t *testing.T) {
	got := execute(t, rewritten(t, moduleOf(assemble(nestedLoops), nil)), 2)
	if !got.trapped || got.trail != 0 {
		t.Errorf("it ran, with trail %d", got.trail)
	}
}

func segment(address int, content string) []byte {
	return appendSized(append(appendSigned([]byte{0, opI32Const}, address), opEnd), []byte(content))
}

var scatteredData = slices.Concat([]byte{3}, segment(300, "late"), segment(64, "early"), segment(66, "R"))

func TestMergedDataFillsTheSameMemory(t *testing.T) {
	want := make([]byte, 1000)
	copy(want[64:], "eaRly")
	copy(want[300:], "late")
	got := execute(t, rewritten(t, moduleOf(assemble(nestedLoops), scatteredData)), 0)
	if got.memory != string(want) {
		t.Errorf("the memory holds %q", got.memory)
	}
}

func TestAnUnknownOpcodeStopsTheBuild(t *testing.T) {
	const vectorPrefix = 0xFD
	_, err := Module(moduleOf([]byte{0, vectorPrefix, 0, opEnd}, nil))
	if err == nil {
		t.Error("there is no error")
	}
}

func FuzzModule(f *testing.F) {
	f.Add(moduleOf(assemble(nestedLoops), scatteredData))
	f.Add(moduleOf(assemble([]sketch{{maybeTo: 1, calls: true}, {maybeTo: nowhere, thenTo: 0}}), nil))
	f.Fuzz(func(t *testing.T, module []byte) {
		tuned, err := Module(module)
		if err == nil && !bytes.HasPrefix(tuned, []byte(preamble)) {
			t.Error("the result is no module")
		}
	})
}
