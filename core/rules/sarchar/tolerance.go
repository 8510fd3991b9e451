package sarchar

import (
	"fmt"

	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/result"
	"github.com/plimit/plimit/core/rules/rule"
)

// targetRoundingDB is what rounding a design target may take off the room that it leaves. It is Plimit's own.
const targetRoundingDB = 0.05

// widestTolerance gives the row that states the widest tolerance on a radio's tune-up power. Its ToleranceDB is 0 if
// none does.
func (ch *char) widestTolerance(key radioKey) (widest table.Row) {
	for _, t := range ch.Tables {
		for i := range t.Records {
			r := &t.Records[i]
			if r.ToleranceDB <= widest.ToleranceDB || r.Broken {
				continue
			}
			antenna := ch.antenna(textIn(r, table.Antenna))
			isOfAntenna := antenna == "" || key.antenna == "" || antenna == key.antenna
			if isOfAntenna && ch.band(textIn(r, table.Band)).Plain() == key.band.Plain() {
				widest = r.Row
			}
		}
	}
	return widest
}

// textIn is empty if the record's kind has no such column.
func textIn(r *table.Record, column table.Column) string {
	index := r.Table.Kind.Index(column.Name)
	if index < 0 {
		return ""
	}
	return r.Text(index)
}

// checkTolerance asks about a tune-up tolerance that is wider than the room left for the device's uncertainty.
// The highest power is Pmax + device uncertainty, so that includes the tolerance. Source: FCC ID ZNFV600AM table 3-4.
func (ch *char) checkTolerance(b *basis, r *radio, roomDB float64, at result.Source) {
	stated := r.tolerance
	if !(stated.ToleranceDB > roomDB+targetRoundingDB) || b.basisReasons.Status() != result.OK {
		return
	}
	rule.Doubt{
		At: at, Topic: "tune-up tolerance", Seen: fmt.Sprintf("%.2f dB for %.2f", roomDB, stated.ToleranceDB),
		Text: fmt.Sprintf("The SAR design target allows for an uncertainty of %.2f dB, and a tune-up power in %s has "+
			"a tolerance of +%.4g dB. Does the power at Plimit keep within the smaller one?",
			roomDB, stated.File, stated.ToleranceDB),
		Yes: "Yes, it is never further above Plimit", Reason: "the SAR uncertainty is below the tune-up tolerance",
	}.Raise(ch.Context, &b.basisReasons)
}
