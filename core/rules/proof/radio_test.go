package proof

import (
	"strings"
	"testing"
)

// In these tests a sphere of 20 cm has 5026.5 cm², 20 dBm is 100 mW, and 3 dBi is a gain of 1.995.

func TestPowerDensityWithItsSteps(t *testing.T) {
	holdTo(t, `
	R is the distance to the antenna, R=0.2m
	| Mode | Tune up power | Maximu m power (dBm) | Po wer (mW) | Gain (numeric) | S (mW/ cm2) | Limit (mW/cm2)
	| A | 19±1 | 20✓ | 100.00✓ | 1.995✓ (3dBi) | 0.03969✓ | 1
	| B | 19±1 | 20✓ | 100.00✓ | 1.995✓ (3dBi) | 0.3969✗  | 1
	| C | 9±1  | 10✓ | 12.59✗  | 1.585✗ (3dBi) | 0.00397✓ | 1`)
}

func TestPowerDensityInAnyUnitsWithRatios(t *testing.T) {
	holdTo(t, `
	| Band | Power (W) | Gain (dBi) | Duty cycle | Distance (m) | Power density (W/m²) | Limit (W/m²) | Ratio | Sum
	| A | 0.100 | 3.0 | 50 %  | 0.2 | 0.198✓ | 10.0 | 0.0198✓ | 0.0595✓
	| B | 0.100 | 0.0 | 100 % | 0.2 | 0.199✓ | 5.0  | 0.0397✓ | ^`)
}

func TestADistanceThatIsNotGivenIsNeeded(t *testing.T) {
	p := holdTo(t, `
	| Power (dBm) | Gain (dBi) | Power density (mW/cm²)
	| 20.0 | 3.0 | 0.0099？
	| 20.0 | 3.0 | 0.0397✓`)
	if !strings.Contains(p.Tables[0].Cells[0].Needs, "distance") {
		t.Error(p.Tables[0].Cells[0].Needs)
	}
}

func TestOfTwoDistancesInTheProseNeitherSpeaksAgainstAResult(t *testing.T) {
	const text = `
	The separation distance is 20 cm for the radio, and the distance is 40 cm for the base.
	| Power (dBm) | Gain (dBi) | Power density (mW/cm²)
	| 20.0 | 3.0 | `
	holdTo(t, text+"0.0099✓")
	holdTo(t, text+"0.0200？")
}

func TestGainInDBiTakenForNumeric(t *testing.T) {
	p := holdTo(t, `
	| Power (dBm) | Gain (dBi) | Power density at 20 cm (mW/cm²)
	| 20.0 | 3.0 | 0.0597✗`)
	if p.Tables[0].Cells[0].Slip != "dBi taken for a numeric gain" {
		t.Error(p.Tables[0].Cells[0].Slip)
	}
}

func TestFieldStrengthUnderTheLimitsTitle(t *testing.T) {
	// √(30 × 0.1 × 2) / 0.2 = 12.247, and √(30 × 0.01 × 2) / 0.2 = 3.873.
	holdTo(t, `
	| Distance (cm) | Power (dBm) | Gain (numeric) | E-field limit (V/m) | E-field at 20 cm (V/m)
	| 20 | 20.00 | 2.000 | 12.247✓ | 61
	| 20 | 10.00 | 2.000 | 3.873✓  | 61`)
}

func TestFormOfLabelsAndValues(t *testing.T) {
	holdTo(t, `
	| Output power at antenna terminal: | 20.00    | (dBm)
	| Output power at antenna terminal: | 100.000✓ | (mW)
	| Antenna gain (typical):           | 3        | (dBi)
	| Maximum antenna gain:             | 1.9953✓  | (numeric)
	| Prediction distance:              | 20       | (cm)
	| MPE limit:                        | 0.61     | (mW/cm^2)
	| Power density:                    | 0.039694✓ | (mW/cm^2)

	Output power: 20.00 dBm
	Antenna gain: 3.0 dBi
	Distance: 20 cm
	Power density = 0.0497✗ mW/cm2`)
}

func TestExclusionValues(t *testing.T) {
	// √2.48 = 1.5748. 5 dBm is 3.162 mW, and 11 dBm 12.59 mW.
	holdTo(t, `
	The SAR test exclusion holds at a separation distance ≤ 50 mm. We use 5mm as the distance.
	| Mode | Measured (dBm) | Tune-up (dBm) | Max power (mW) | Frequency (GHz) | Calculated thresholds | Limit
	| A | 3.62 | 4 ± 1  | 3.16✓  | 2.480 | 0.996✓ | 3.0
	| B | 9.71 | 10 ± 1 | 12.59✓ | 2.480 | 2.946✗ | 3.0
	| C | 3.62 | 4 ± 1  | 3.16✓  | 2.480 | 0.996✓ | 3.0
	| D | 3.62 | 4 ± 1  | 3.16✓  | 2.480 | 0.996✓ | 3.0

	| Frequency (MHz) | Tune-up (dBm) | Distance (mm) | Result | Estimated SAR (W/kg)
	| 2480 | 5.0  | 0  | 0.9✓ | 0.126✓
	| 2480 | 11.0 | 10 | 2.0✓ | 0.273✓`)
}

func TestThresholdPowers(t *testing.T) {
	// 3 × 5 / √2.45 = 9.58. By 47 CFR 1.1307(b)(3), 2.45 GHz at 0.5 cm gives 3060 × 0.025^1.902 = 2.74.
	holdTo(t, `
	| Frequency (MHz) | Power (mW) | Distance (mm) | Threshold (mW) | Pth (mW)
	| 2450 | 2.0 | 5 | 9.58✓ | 2.74✓`)
}

func TestRadiatedPower(t *testing.T) {
	holdTo(t, `
	| Power (dBm) | Gain (dBi) | EIRP (dBm) | ERP (dBm) | ERP (mW)
	| 20.00 | 3.00 | 23.00✓ | 20.85✓ | 121.6✓
	| 10.00 | 3.00 | 13.00✓ | 10.85✓ | 12.16✓`)
}

func TestArithmeticInTheText(t *testing.T) {
	holdTo(t, `
	Simultaneous: 0.040/1 + 0.031/0.62 = 0.090✓ ≤ 1.0
	Simultaneous: 0.040/1 + 0.031/0.62 = 0.071✗ ≤ 1.0
	Result = (3.16 mW/5 mm) × √2.48 = 0.995✓
	Result = (3.16/5) × 2.48 = 0.995✓, where the root sign was a picture
	S = 100.0/(4 × 3.14 × 202) = 0.0199？
	The highest power is 11.00 dBm (12.59✓ mW), or 10.0 dBm = 12.0✗ mW.
	EIRP = 10.0 dBm + 3.0 dBi = 19.95✓ mW
	Case 1+2 = 0.5, and Ant 1/2 = 3.5`)
}

func TestTablesWithNothingToCheck(t *testing.T) {
	p := holdTo(t, `
	| Frequency range (MHz) | Electric field (V/m) | Power density (mW/cm²) | Time (min)
	| 30-300 | 27.5 | 0.2 | 30

	| Channel | Frequency (MHz) | Power (dBm) | Limit (dBm) | Limit (W)
	| 1 | 2412 | 14.21 | 30.00 | 1.0

	| Instrument | Model | Serial no. | Due date
	| Power meter | 4419 | 100234 | 2027-01-01`)
	if len(p.Idle) != 1 {
		t.Errorf("the tables on lines %v are idle, want only the one of powers", p.Idle)
	}
}

func TestNumbersAsNarrowCellsPrintThem(t *testing.T) {
	holdTo(t, `
	| Frequency (MHz) | Power (dBm) | Power (mW) | Distance (mm) | SAR Test Exclusion Threshold
	| 2 480.00 | 5.0 0 | 3.162 3✓ | 5 | 0.996 < 3.0✓
	| 2 480.00 | 5.0 0 | 3.162 3✓ | 5 | 0.789 < 3.0✗

	| Frequency (MHz) | Power (mW) | Distance (mm) | ≤ 3.0
	| 2480 | 9.0 | 5 | 2.8✓`)
}

func TestRadiosSideBySideWithDutyFactors(t *testing.T) {
	holdTo(t, `
	| Parameter         | Unit   | GSM     | LTE
	| Conducted power   | dBm    | 30.0    | 20.0
	| Antenna gain      | dBi    | 3.0     | 3.0
	| Duty factor       | -      | 0.125   | 1
	| Distance          | cm     | 20      | <
	| Power density     | mW/cm² | 0.0496✓ | 0.0397✓
	| Limit             | mW/cm² | 0.500   | 1.000
	| Fraction of limit | -      | 0.099✓  | 0.040✓`)
}

func TestInputsFromOtherTables(t *testing.T) {
	holdTo(t, `
	| Antenna gain | 2.4GHz: 3.0 dBi; 5GHz: 0.0 dBi
	| Evaluation distance | 20 cm

	| Mode | Measured power (dBm) | Tune up (dBm)
	| 802.11b | 18.7 | 19±1
	| 802.11a | 8.7  | 9±1

	| Mode | Power density (mW/cm²) | Limit (mW/cm²)
	| 802.11a | 0.00199✓ | 1
	| 802.11b | 0.03969✓ | 1
	| BLE     | 0.00100？ | 1`)
}

func TestADensityInASentence(t *testing.T) {
	const inputs = `
	The highest conducted
	output power was 20.0 dBm. The antenna has a gain of 3 dBi.
	`
	holdTo(t, inputs+"The power density at 20 cm is 0.0397✓ mW/cm², which is below the limit of 1.0 mW/cm².")
	holdTo(t, inputs+"The power density at 20 cm is 0.0040✗ mW/cm², which is below the limit of 1.0 mW/cm².")
}

func TestSumsOfRatios(t *testing.T) {
	holdTo(t, `
	| Mode | MPE ratio ANT1 | MPE ratio ANT2 | ∑ MPE ratios | Limit
	| MIMO | 0.0213 | 0.0194 | 0.0307✗ | 1

	| Mode | S (mW/cm²) | S limit (mW/cm²) | Ratio
	| A | 0.0800 | 1.0 | 0.0800✓
	| B | 0.0600 | 0.6 | 0.1000✓
	|   |        | Sum ratio   | 0.1800✓
	|   |        | Ratio limit | 1`)
}

func TestACalculationThatGoesOnInTheNextLine(t *testing.T) {
	holdTo(t, `
	S = (100.0 × 1.995) / (4 × 3.14 × 20²)
	S = 0.7942✗ mW/cm²
	Threshold = 3.0 * 5 / sqrt (2.45) mW
	= 9.58✓ mW
	SAR=(3.16mW /5mm) .[√2.48(GHz)]= 0.68✗<3.0
	In W/m², S = 100.0/(4 × 3.14 × 20²) = 0.199？`)
}

func TestADecimalCommaInTheProse(t *testing.T) {
	holdTo(t, `
	The least distance is 0,2 m.
	| Power (dBm) | Gain (dBi) | Power density (W/m²) | Limit (W/m²) | Power density / Limit
	| 20,00 | 3,00 | 0,397✓ | 10,0 | 0,0397✓`)
}

func TestAFormThatGivesValuesInTwoUnits(t *testing.T) {
	holdTo(t, `
	| Conducted power [dBm] | 20.0 | <
	| Antenna gain [dBi]    | 3.0  | <
	| Radiated power (EIRP) | 199.5✓ mW | 23.00✓ dBm
	| Power density @ 20 cm | 0.0397✓ mW/cm² | 0.397✓ W/m²`)
}

func TestExclusionValuesForEachSide(t *testing.T) {
	holdTo(t, `
	| Frequency (MHz) | Power (mW) | Distance (mm) | < | Calculated threshold value | <
	| ^ | ^ | Rear | Front | Rear | Front
	| 2480 | 7.0 | 2 | 12 | 2.2✓ -EXEMPT- | 0.9✓ -EXEMPT-`)
}
