package proof

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/plimit/plimit/internal/seeded"
)

// In these tests 1 dB is a factor of 1.259, and 0.5 dB one of 1.122.

func TestFactorsAndBothMasses(t *testing.T) {
	holdTo(t, `
	| Band | Power (dBm) | < | Scaling Factor | Duty Cycle % | Duty Factor | 1g SAR (W/kg) | < | 10g SAR (W/kg) | <
	| ^    | Tune-up     | Meas.    | ^      | ^     | ^      | Meas. | Scaled | Meas. | Scaled
	| WLAN | 18.00       | 17.00    | 1.259✓ | 95.00 | 1.053✓ | 0.500 | 0.663✓ | 0.200 | 0.265✓
	| WLAN | 18.00       | 17.50    | 1.122✓ | 95.00 | 1.053✓ | 0.400 | 0.473✓ | 0.100 | 0.118✓
	| WLAN | 18.00       | 17.50    | 1.212✗ | 95.00 | 1.053✓ | 0.400 | 0.510✗ | 0.100 | 0.118✓
	| WLAN | 18.00       | 17.00    | 1.259✓ | 95.00 | 1.053✓ | 0.300 | 0.378✗ | 0.150 | 0.199✓
	| WLAN | 18.00       | 17.00    | 1.259✓ | 95.00 | 1.053✓ | 0.100 | 0.133✓ | 0.050 | 0.066✓
	| BT   | 10.00       | 9.00     | 1.259✓ | 76.84 | 1.084✓ | 0.100 | 0.136✓ | 0.050 | 0.068✓`)
}

func TestEachRadioHasItsOwnDutyConvention(t *testing.T) {
	holdTo(t, `
	| Band     | Duty cycle | Max. allowed power (dBm) | Conducted power (dBm) | SAR (1g) | Reported SAR (1g)
	| GSM 850  | 1:8.3 | 33.0 | 32.0 | 0.500 | 0.629✓
	| GSM 850  | 1:8.3 | 33.0 | 32.0 | 0.400 | 0.504✓
	| GSM 850  | 1:8.3 | 33.0 | 32.0 | 0.300 | 0.378✓
	| GSM 850  | 1:8.3 | 33.0 | 32.0 | 0.200 | 0.252✓
	| Wi-Fi 5G | 80 %  | 15.0 | 14.0 | 0.400 | 0.629✓`)
}

func TestPushToTalkWithDrift(t *testing.T) {
	// A drift of −0.42 dB is a factor of 1.102, and one of −0.87 dB 1.222.
	p := holdTo(t, `
	| Ambient temperature: 21.5 | < | < | Humidity: 50 % | < | < | <
	| Position | Power Drift (±0.2dB) | SAR 1g with 100% duty Cycle (W/kg) | SAR 1g with 50% duty cycle (W/kg) `+
		`| Max. Tune-up Power (dBm) | Meas. output Power (dBm) | Scaled SAR (W/kg)
	| Analog | < | < | < | < | < | <
	| Face Up | -0.42 | 0.614 | 0.307✓ | 33.00 | 32.00 | 0.426✓
	| Back    | -0.87 | 2.000 | 1.000✓ | 33.00 | 32.00 | 1.538✓
	| Back    | 0.30  | 1.000 | 0.500✓ | 33.00 | 32.00 | 0.629✓
	| Back    | -0.10 | 1.000 | 0.500✓ | 33.00 | 32.00 | 0.629✓
	| Back    | -0.87 | 1.000 | 0.550✗ | 33.00 | 32.00 | 0.769✓`)
	if !strings.Contains(conventionsOf(p), "negative drift beyond 5 %") {
		t.Error(conventionsOf(p))
	}
}

func TestAColumnOfNoKnownConventionIsNotFlagged(t *testing.T) {
	holdTo(t, `
	| Tune-up (dBm) | Power (dBm) | Measured SAR (W/kg) | Reported SAR (W/kg)
	| 20.0 | 19.0 | 0.500 | 0.881？
	| 20.0 | 19.0 | 0.400 | 0.705？
	| 20.0 | 19.0 | 0.300 | 0.529？
	| 20.0 | 19.0 | 0.200 | 0.353？`)
}

func TestAColumnThatLeavesOutTheTuneUpIsFlagged(t *testing.T) {
	p := holdTo(t, `
	| Tune-up (dBm) | Power (dBm) | Measured SAR (W/kg) | Reported SAR (W/kg)
	| 20.0 | 19.0 | 0.500 | 0.500✗
	| 20.0 | 19.0 | 0.400 | 0.400✗
	| 20.0 | 19.0 | 0.300 | 0.300✗
	| 20.0 | 19.0 | 0.200 | 0.200✗`)
	if p.Tables[0].Cells[0].Slip != "the tune-up left out" {
		t.Error(p.Tables[0].Cells[0].Slip)
	}
}

func TestOneRowThatLeavesOutTheTuneUp(t *testing.T) {
	p := holdTo(t, `
	| Tune-up (dBm) | Power (dBm) | Measured SAR (W/kg) | Reported SAR (W/kg)
	| 20.0 | 19.0 | 0.500 | 0.500✗
	| 20.0 | 19.0 | 0.400 | 0.504✓
	| 20.0 | 19.0 | 0.300 | 0.378✓`)
	if p.Tables[0].Cells[0].Slip != "the tune-up left out" {
		t.Error(p.Tables[0].Cells[0].Slip)
	}
}

func TestAWholeTuneUpIsNoWideInterval(t *testing.T) {
	holdTo(t, `
	| Tune-up (dBm) | Power (dBm) | Measured SAR (W/kg) | Reported SAR (W/kg)
	| 23 | 22.5 | 0.330 | 0.370✓
	| 23 | 22   | 0.330 | 0.460✗`)
}

func TestAMissingInputLeavesTheCellUnchecked(t *testing.T) {
	holdTo(t, `
	| Tune-up (dBm) | Power (dBm) | Measured SAR (W/kg) | Reported SAR (W/kg)
	| 20.0 | 19.0 | 0.500 | 0.629✓
	|      |      | 0.400 | 0.504✓
	|      |      | 0.400 | 0.449？
	| 20.0 | N/A  | 0.300 | 0.378？
	| 20.0 | 19.0 | <0.10 | <0.10✓`)
}

func TestRepeats(t *testing.T) {
	holdTo(t, `
	| No. | Band | Measured 1g SAR (W/kg) | Ratio
	| 1st | B2 | 0.900 | -
	| 2nd | B2 | 0.850 | 1.06✓
	| 1st | B7 | 0.800 | -
	| 2nd | B7 | 1.000 | 1.02✗

	| Band | Original SAR (W/kg) | 1st Repeated SAR (W/kg) | Largest to smallest ratio
	| B2 | 0.900 | 0.850 | 1.06✓
	| B7 | 0.800 | 0.880 | 1.10✓`)
}

func TestOneConventionIsFoundAndTheRowThatDepartsIsFlagged(outer *testing.T) {
	conventions := []func(driftDB, duty float64) float64{
		func(_, _ float64) float64 { return 1 },
		func(_, duty float64) float64 { return 1 / duty },
		func(_, duty float64) float64 { return 0.833 / duty },
		func(drift, _ float64) float64 { return math.Pow(10, max(0, -drift)/10) },
		func(drift, duty float64) float64 { return math.Pow(10, math.Abs(drift)/10) / duty },
	}
	seeded.Check(outer, func(t *rapid.T) {
		factor := rapid.SampledFrom(conventions).Draw(t, "convention")
		rows := rapid.IntRange(6, 15).Draw(t, "rows")
		wrong := rapid.IntRange(-1, rows-1).Draw(t, "wrong")
		text := "| Band | Duty (%) | Drift (dB) | Power (dBm) | Tune-up (dBm) | Measured (W/kg) | Reported (W/kg)"
		for i := range rows {
			duty := rapid.Float64Range(0.5, 0.8).Draw(t, "duty")
			drift := rapid.Float64Range(-0.9, 0.9).Draw(t, "drift")
			below := rapid.Float64Range(0, 2).Draw(t, "below")
			sar := rapid.Float64Range(0.2, 1.4).Draw(t, "sar")
			reported, mark := sar*math.Pow(10, below/10)*factor(drift, duty), follows
			if i == wrong {
				reported, mark = reported*rapid.SampledFrom([]float64{0.1, 0.3, 4}).Draw(t, "error"), flagged
			}
			text += fmt.Sprintf("\n| Bluetooth | %.1f | %.2f | %.2f | 12.0 | %.3f | %.3f%s",
				100*duty, drift, 12-below, sar, reported, mark)
		}
		holdTo(t, text)
	})
}

func TestHighestPowerAndDutyInTheProse(t *testing.T) {
	// 4.00 × 10^0.02 × 5.00/4.50 × 0.5 = 2.33
	holdTo(t, `
	The maximum power is 5.00 W. A duty cycle of 50% is applied for PTT.
	| Init Pwr (W) | SAR Drift (dB) | Meas. 1g SAR (W/kg) | Max Calc. 1g SAR (W/kg)
	| 4.50 | -0.20 | 4.00 | 2.33✓
	| 5.00 | 0.10  | 4.00 | 2.00✓
	| 4.00 | -0.10 | 4.00 | 2.56✓`)
}

func TestAFactorUnderTheTitleOfSAR(t *testing.T) {
	holdTo(t, `
	| Max. Meas. Power (dBm) | Max. Rated Power (dBm) | 1g SAR (W/kg) | < | <
	| ^ | ^ | Scaled Factor | Meas. SAR | Scaled SAR
	| 32.50 | 33 | 1.122✓ | 0.500 | 0.56✓

	| Rated power (dBm) | Measured power (dBm) | Power scaling | Measured SAR (W/kg) | Reported SAR (W/kg)
	| 18.00 | 17.50 | 112.20%✓ | 0.500 | 0.561✓`)
}

func TestARowThatHasSlippedIsNotFlagged(t *testing.T) {
	holdTo(t, `
	| Mode | Position | Tune-up (dBm) | Power (dBm) | Measured SAR (W/kg) | Reported SAR (W/kg) | Note
	| A    | Front | 20.0 | 19.0  | 0.500 | 0.629✓ | Low
	| A    | Back  | 20.0 | 19.0  | 0.400 | 0.504✓ | Low
	| 5.0  | 20.0  | 19.0 | 0.300 | 0.378 | 1？    |`)
}
