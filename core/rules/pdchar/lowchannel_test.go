package pdchar

import (
	"fmt"
	"testing"

	. "github.com/plimit/plimit/core/rules/calc/calctest"
)

// lowOnHigh is a module of four beams, of which the first few have a share of their low channel's psPD on the high one.
func lowOnHigh(count int, share float64) Files {
	worst := []float64{10, 11, 12, 13}
	files := singles(worst...)
	for i, pd := range worst[:count] {
		row := fmt.Sprintf("n261,%d,,high,back,", i+1)
		replaced(files, "simulated", row+".*", fmt.Sprintf("%s%.3f", row, 0.9*pd*share))
	}
	return files
}

// 1.5 dB is a share of 0.708.
func TestAChannelThatIsLowThroughoutAModuleIsAsked(t *testing.T) {
	Asked(t, lowOnHigh(4, 0.70), "low psPD", Calculation)
	Passes(t, lowOnHigh(4, 0.72), Calculation)
	Passes(t, lowOnHigh(2, 0.5), Calculation)
}
