package codebook_test

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/plimit/plimit/core/fields/codebook"
	"github.com/plimit/plimit/core/result"
)

const (
	weightsHeader = "band,beam,port,amplitude,phase_deg\n"
	wizardHeader  = "Beam_ID,Module_Name,Ant_Feed,Amplitude,Phase,Paired_With\n"
)

func readOneBeam(t *testing.T, text string) (*codebook.Weights, *result.Results) {
	t.Helper()
	var out result.Results
	weights := codebook.ReadWeights(tablesOf(text), &out)
	if len(weights) != 1 {
		t.Fatalf("%q gives %d beams", text, len(weights))
	}
	return weights[0], &out
}

func TestAWeightIsAmplitudeTimesExpJPhase(t *testing.T) {
	for text, want := range map[string][]codebook.Term{
		// 0.5·e^(j90°) = 0.5j, and 2·e^(−j60°) = 1 − j√3. A port with no amplitude is off.
		weightsHeader + "n261,0,1,0.5,90\nn261,0,2,0,0\nn261,0,3,2,-60\n": {
			{Port: "1", Weight: 0.5i},
			{Port: "3", Weight: complex(1, -math.Sqrt(3))},
		},
		// The wizard gives watts, and the strongest port is 1: √(2/8) = 0.5.
		wizardHeader + "0,0,1;2,8;2,180;-90,-1\n": {
			{Port: "1", Weight: -1},
			{Port: "2", Weight: -0.5i},
		},
	} {
		beam, out := readOneBeam(t, text)
		same := slices.EqualFunc(beam.Terms, want, func(a, b codebook.Term) bool {
			return a.Port == b.Port && cmplx.Abs(a.Weight-b.Weight) < 1e-12
		})
		if !same || beam.Problem != "" || len(out.Findings) > 0 {
			t.Errorf("got %v and %v, want %v", beam, out.Findings, want)
		}
	}
}

func TestFaultyWeightsFormNoBeam(t *testing.T) {
	for text, finding := range map[string]string{
		weightsHeader + "n261,0,1,1,0\nn261,0,1,1,90\n": "lists port 1 twice",
		wizardHeader + "0,0,1;2;3,1;1,0;0;0,-1\n":       "lacks an amplitude or a phase",
		wizardHeader + "0,0,1;2,1;1,0;x,-1\n":           "lacks an amplitude or a phase",
		wizardHeader + "0,0,1;2,0;0,0;0,-1\n":           "lacks an amplitude or a phase",
	} {
		beam, out := readOneBeam(t, text)
		if beam.Problem == "" || !hasFinding(out, result.Error, finding) {
			t.Errorf("%q: got %v", text, out.Findings)
		}
	}
}

func TestTwoSpellingsAreNotSilentlyOnePort(t *testing.T) {
	for second, isFault := range map[string]bool{"A_B1": false, "a_b 1": false, "A_B1_1": false, "AB_1": true} {
		var out result.Results
		weights := codebook.ReadWeights(tablesOf(weightsHeader+"n261,0,A_B1,1,0\nn261,1,"+second+",1,0\n"), &out)
		if hasFinding(&out, result.Error, "cannot be told from") != isFault || (weights[1].Problem != "") != isFault {
			t.Errorf("%s: got %v", second, out.Findings)
		}
	}
}

func TestTheStrongestPortOfABeam(t *testing.T) {
	beam, out := readOneBeam(t, weightsHeader+"n261,0,1,0.5,0\nn261,0,2,0.707,30\n")
	if beam.Problem != "" || math.Abs(beam.Strongest()-0.707) > 1e-12 {
		t.Error(beam.Problem, out.Findings)
	}
}
