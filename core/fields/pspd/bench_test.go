package pspd

import (
	"math/rand/v2"
	"testing"

	"github.com/plimit/plimit/core/fields/field"
)

func BenchmarkPair(b *testing.B) {
	benchmarkPair(b, field.Grid{Normal: field.Z, StepUMM: 1, StepVMM: 1, NU: 101, NV: 101})
}

func BenchmarkGradedPair(b *testing.B) {
	lines := randomLines(rand.New(rand.NewPCG(1, 1)), 50, 0.4, 1.6)
	benchmarkPair(b, gradedGrid(lines, lines))
}

func benchmarkPair(b *testing.B, g field.Grid) {
	r := rand.New(rand.NewPCG(1, 2))
	first, second := randomPlane(r, g, 0.05), randomPlane(r, g, 0.05)
	for _, shape := range []Shape{Circle, RotatingSquare} {
		b.Run(string(shape), func(b *testing.B) {
			b.ReportAllocs()
			var e Evaluator
			for b.Loop() {
				e.Load(first, second, Options{Shape: shape, Quantity: Total, PhaseStepDeg: 5})
				_, err := e.Peak(4)
				if err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
