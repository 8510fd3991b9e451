package proof

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

// denseReport has a table of 50 reported SARs for each page.
func denseReport(pages int) string {
	random := rand.New(rand.NewPCG(1, 1))
	var b strings.Builder
	for page := range pages {
		fmt.Fprintf(&b, "Table %d: Head SAR\n", page)
		b.WriteString("| Band | Position | Gap (mm) | Ch. | Freq. (MHz) | Power (dBm) | Tune-up (dBm) | Factor ")
		b.WriteString("| Duty Cycle % | Duty Factor | Drift (dB) | Measured 1g (W/kg) | Reported 1g (W/kg)\n")
		for range 50 {
			below, sar := math.Round(200*random.Float64())/100, math.Round(1000*random.Float64())/1000
			factor := math.Pow(10, below/10)
			b.WriteString("| LTE Band 41 | Back | 10mm | 40620 | 2593 ")
			fmt.Fprintf(&b, "| %.2f | 24.00 | %.3f | 62.9 | 1.006 | %.2f | %.3f | %.3f\n",
				24-below, factor, 0.4*random.Float64()-0.2, sar, sar*factor*1.006)
		}
	}
	return b.String()
}

func BenchmarkRead(b *testing.B) {
	for _, pages := range []int{80, 800} {
		s, _ := report(denseReport(pages))
		b.Run(fmt.Sprint(pages, " pages"), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				Read(s)
			}
		})
	}
}
