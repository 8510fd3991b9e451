package rule

import (
	"math"
	"testing"

	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/calc"
	"github.com/plimit/plimit/core/rules/calc/calctest"
)

type warmthResult struct {
	RiseK float64 `csv:"rise_k" title:"Rise" unit:"K" digits:"1"`
}

// warmth is a made-up rule: after − before ≤ 2.
var warmth = Declare(Rule{
	Section: result.Lab, About: "It must warm by at most 2 K.", Source: "this test",
	Kind: &table.Kind{Name: "warmth", Title: "Warmth", Carries: true, Columns: []table.Column{
		Value("before", "", 0, 100).Require(), Value("after", "", 0, 100).Require(),
	}},
	Check: Check(func(r *Row, out *warmthResult) {
		before := r.Need("before")
		if before == 0 {
			r.Skip()
		}
		if math.IsNaN(r.Need("after")) {
			return
		}
		out.RiseK = r.Need("after") - before
		r.AtMost(out.RiseK, 2, "it is too warm")
	}),
})

func TestEachRowGetsItsOutputsAndVerdict(t *testing.T) {
	var rows []*Row
	calculation := calc.Calculation{
		Kinds: []*table.Kind{warmth.Kind},
		Run:   func(c *calc.Context) { rows = warmth.Run(c) },
	}
	files := calctest.Files{"t.csv": "before,after,probe\n2.4,4.4,a\n20,23,b\n21,,c\n0,5,d\n"}
	out := calctest.Run(t, files, calculation).Out

	// 4.4 − 2.4 is a little over 2 in floats.
	calctest.Row(t, out, "warmth", "line=2;verdict=pass;reason=;probe=a")
	calctest.Row(t, out, "warmth", "line=3;before=20;after=23;rise_k=3;verdict=fail;reason=it is too warm")
	// An output that was never set is absent, not 0.
	calctest.Row(t, out, "warmth", "line=4;rise_k=;verdict=incomplete")
	calctest.Finding(t, out, "after is empty")
	if len(rows) != 3 {
		t.Fatalf("%d rows are listed; the last of four should be skipped", len(rows))
	}
	calctest.Near(t, OutputsOf[*warmthResult](rows[1]).RiseK, 3, 0)
}

func TestAtLeastFailsOnlyWhatIsBelow(t *testing.T) {
	for value, want := range map[float64]result.Status{150: result.Pass, 149.99: result.Fail, 151: result.Pass} {
		var r Row
		r.AtLeast(value, 150, "it is too shallow")
		if r.Verdict() != want {
			t.Errorf("%g gives %s", value, r.Verdict())
		}
	}
}
