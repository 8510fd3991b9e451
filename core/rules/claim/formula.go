package claim

import (
	"math"

	"github.com/plimit/plimit/core/internal/decibel"
)

// Formula gives a result from named inputs. Each input is first taken into it, and then read by that name:
//
//	f := claim.Formula{Text: "nominal = Plimit − uncertainty"}
//	plimit := f.Take(claim.Cell("Plimit", r.Plimit, r.Row))
//	uncertainty := f.Take(claim.Cell("uncertainty", r.UncertaintyDB, r.Row))
//	f.Compute = func(x claim.Trial) float64 { return x.Of(plimit) - x.Of(uncertainty) }
type Formula struct {
	// Text is the formula in words.
	Text   string
	Inputs []Input
	// Compute must be monotonic in each input.
	Compute func(Trial) float64
}

// Variable stands for one input of a formula.
type Variable struct{ index int }

// usualInputs is room for the inputs of nearly every formula.
const usualInputs = 5

// Take adds an input, and gives the variable by which Compute reads it.
func (f *Formula) Take(in Input) Variable {
	if f.Inputs == nil {
		f.Inputs = make([]Input, 0, usualInputs)
	}
	f.Inputs = append(f.Inputs, in)
	return Variable{len(f.Inputs) - 1}
}

// Same is the formula of a result that should equal its one input.
func Same(text string, in Input) Formula {
	return Formula{Text: text, Inputs: []Input{in}, Compute: func(x Trial) float64 { return x.values[0] }}
}

// RatioDB is the formula 10·log₁₀(numerator / denominator).
func RatioDB(text string, numerator, denominator Input) Formula {
	f := Formula{Text: text}
	above := f.Take(numerator)
	below := f.Take(denominator)
	f.Compute = func(x Trial) float64 { return x.DB(x.Of(above) / x.Of(below)) }
	return f
}

// Trial is one choice of values for a formula's inputs.
type Trial struct {
	values []float64
	// DB turns a ratio into decibels. A formula takes its logarithms through it, so that the recheck can try 20·log.
	DB func(ratio float64) float64
}

// Of gives the value of an input.
func (x Trial) Of(v Variable) float64 { return x.values[v.index] }

// Ratio turns decibels back into a ratio, by the same rule as DB.
func (x Trial) Ratio(decibels float64) float64 { return math.Pow(10, decibels/x.DB(10)) }

// Range is what Evaluate gives.
type Range struct{ Value, Low, High float64 }

// Evaluate gives the result at the inputs' printed values, and its range over the intervals that round to them.
func (f Formula) Evaluate() (value, low, high float64) {
	at := func(values []float64) float64 { return f.Compute(Trial{values, decibel.Of}) }
	count := len(f.Inputs)
	values := make([]float64, 3*count)
	printed, lowering, raising := values[:count], values[count:2*count], values[2*count:]
	for i := range f.Inputs {
		printed[i] = f.Inputs[i].Value
	}
	value = at(printed)
	// Each input has one end of its interval that lowers the result, and one that raises it.
	for i := range f.Inputs {
		in := &f.Inputs[i]
		lowering[i], raising[i] = in.Value-in.Half, in.Value+in.Half
		if in.Half == 0 {
			continue
		}
		printed[i] = raising[i]
		rise := at(printed) - value
		if rise == 0 { // the formula may be flat on this side only
			printed[i] = lowering[i]
			rise = value - at(printed)
		}
		printed[i] = in.Value
		if rise < 0 {
			lowering[i], raising[i] = raising[i], lowering[i]
		}
	}
	return value, at(lowering), at(raising)
}
