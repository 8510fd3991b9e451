package target

import (
	"fmt"

	"github.com/plimit/plimit/core/input/setting"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/calc"
	"github.com/plimit/plimit/core/rules/rule"
)

// The thresholds below are Plimit's own.
const (
	// Another regulator's limit may be this many times the FCC's. ICNIRP 2020 allows up to four times the PD. The FCC's
	// limit over 10 g, entered for 1 g, is 2.5 times.
	mostOtherPDLimit  = 4.5
	mostOtherSARLimit = 2
	// leastPDUncertaintyDB is the PD uncertainty below which its decimal point may have slipped. The filings have 2
	// and 2.1 dB.
	leastPDUncertaintyDB = 0.5
)

// doubtsLimit asks about an entered limit that is above any regulator's, and reports whether the doubt stands.
func doubtsLimit(c *calc.Context, q Quantity, entered setting.Value, regulatory float64) bool {
	most := regulatory * mostOtherSARLimit
	if q == PD {
		most = regulatory * mostOtherPDLimit
	}
	return entered.Value > most && rule.Doubt{
		At: entered.Source, Topic: q.limit, Seen: fmt.Sprint(entered.Value),
		Text: fmt.Sprintf("%s is %g %s, and the regulation's own limit is %g. Does your regulator allow that much?",
			q.limit, entered.Value, q.Unit, regulatory),
		Yes: "Yes, that is its limit",
	}.Raise(c)
}

// doubtUncertainty asks about a PD uncertainty that is a small part of any that is known. A plain 0 is no slip.
func (t *Target) doubtUncertainty(c *calc.Context, q Quantity, uncertainty setting.Value) {
	isSmall := q == PD && uncertainty.Value > 0 && uncertainty.Value < leastPDUncertaintyDB
	if !isSmall || t.Status != result.OK {
		return
	}
	doubt := rule.Doubt{
		At: uncertainty.Source, Topic: q.uncertainty, Seen: fmt.Sprint(uncertainty.Value),
		Text: fmt.Sprintf("%s is only %g dB, and about 2 is usual. Is that right?", q.uncertainty, uncertainty.Value),
		Yes:  "Yes, it is that small",
	}
	if doubt.Raise(c) {
		t.Status, t.Reason = result.Incomplete, q.uncertainty+" is implausibly small"
	}
}
