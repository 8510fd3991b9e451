package proof

import "testing"

func TestTissueDeviations(t *testing.T) {
	holdTo(t, `
	| Frequency (MHz) | Temp. (℃) | σ | εr | σ Target | εr Target | Delta σ (%) | Delta εr (%) | Limit (%)
	| 835  | 22.1 | 0.918 | 42.33 | 0.90 | 41.5 | 2.00✓  | 2.00✓  | ±5
	| 1900 | 22.1 | 1.442 | 39.20 | 1.40 | 40.0 | 3.00✓  | 2.00✗  | ±5
	| 2450 | 22.1 | 1.764 | 40.38 | 1.80 | 39.2 | -2.00✓ | 3.01✓  | ±5
	| 2600 | 22.1 | 1.999 | 38.22 | 1.96 | 39.0 | 1.99✓  | -2.00✓ | ±5`)
}

func TestDeviationsOfTheOppositeSignAndOnTheirSide(t *testing.T) {
	holdTo(t, `
	| Frequency | Measured permittivity | Target permittivity | Diff. (%)
	| 835  | 42.33 | 41.50 | -2.00✓
	| 1900 | 39.20 | 40.00 | 2.00✓

	| Target value   | 41.50 | 0.900
	| Measured value | 42.33 | 0.873
	| Deviation (%)  | 2.00✓ | -3.00✓`)
}

func TestSystemCheck(t *testing.T) {
	holdTo(t, `
	| Input power (mW) | Measured 1g SAR (W/kg) | Target 1g SAR (W/kg) | Normalized 1g SAR (W/kg) | Deviation (%)
	| 250 | 2.45 | 10.00 | 9.80✓ | -2.00✓
	| 100 | 4.12 | 40.00 | 41.2✓ | 3.00✓
	| 100 | 5.10 | 50.00 | 20.4✗ | 2.00✓

	| Dipole | Measured SAR at 250 mW (W/kg) | Reference SAR (W/kg) | Deviation (%)
	| D835 | 2.45 | 10.00 | -2.00✓`)
}

func TestBudgetWithLostRootsOverTwoPages(t *testing.T) {
	// √(6² + 1.43² + 2.31² + 2.5²) = 7.04, and with 2.27 in place of 2.5, 6.97.
	const header = `
	| Component | Sec. | Tol (± %) | Prob. Dist. | Div. | Ci (1g) | Ci (10g) | 1g Ui (±%) | 10g Ui (±%) | vi`
	holdTo(t, header+`
	| Measurement system | < | < | < | < | < | < | < | < | <
	| Probe    | E.2.1 | 6.0 | N | 1 | 1   | 1    | 6.00✓ | 6.00✓ | ∞
	| Isotropy | E.2.2 | 3.5 | R | 3 | 0.5 | √0.5 | 1.43✓ | 1.43✓ | ∞
	Page 2`+header+`
	| Linearity    | E.2.4 | 4.0 | R |   | 1    | 1    | 2.31✓ | 2.31✓ | ∞
	| Conductivity | E.3.3 | 3.2 | N | 1 | 0.78 | 0.71 | 2.50✓ | 2.27✓ | ∞
	| Combined standard uncertainty | < | < | RSS | < | < | < | 7.04✓  | 6.97✓  |
	| Expanded uncertainty          | < | < | K=2 | < | < | < | 14.08✓ | 12.94✗ |`)
}

func TestBudgetRowThatDoesNotFollow(t *testing.T) {
	holdTo(t, `
	| Source | Uncertainty (%) | Distribution | Divisor | ci | Standard uncertainty (%)
	| A | 6.0 | Normal      | 2     | 1 | 3.00✓
	| B | 4.0 | Rectangular | √3    | 1 | 2.31✓
	| C | 5.0 | Rectangular | 1.732 | 1 | 2.89✓
	| D | 5.0 | Rectangular | √3    | 1 | 1.89✗
	| E | 5.0 | Rectangular | √3    | (1-Cp)^1/2 | 2.04✓
	| F | 5.0 | Rectangular | √3    | see text | 1.20？`)
}

func TestResultsThatAreAllCutOff(t *testing.T) {
	// 2.309, 2.887 and 0.577
	holdTo(t, `
	| Source | Uncertainty (%) | Distribution | Standard uncertainty (%)
	| B | 4.00 | R | 2.30✓
	| C | 5.00 | R | 2.88✓
	| D | 1.00 | R | 0.57✓`)
}

func TestALostSignIsFlagged(t *testing.T) {
	holdTo(t, `
	| Frequency | Measured permittivity | Target permittivity | Deviation (%)
	| 835  | 40.67 | 41.50 | -2.00✓
	| 1900 | 39.20 | 40.00 | 2.00✗`)
}

func TestABudgetUnderARowOfLettersIsNothingElse(t *testing.T) {
	holdTo(t, `
	| a | c | d | e = f(d,k) | f | g | h = c x f/e | i = c x g/e
	| Component | Tol. (± %) | Prob. Dist. | Div. | ci 1gm | ci 10 gms | 1gm ui (± %) | 10gms ui (± %)
	| Conductivity | 9.9 | N | 1    | 0.78 | 0.71 | 7.7✓ | 7.0✓
	| Permittivity | 4.0 | R | 1.73 | 0.23 | 0.26 | 0.5✓ | 0.6✓`)
}

func TestASystemCheckIsHeldToItsTargetAlone(t *testing.T) {
	holdTo(t, `
	| Input power (mW) | Measured SAR (W/kg) | Normalized to 1W (W/kg) | Target (W/kg) | Delta (%)
	| 250 | 1.12 | 4.48✓ | 4.58 | -0.18✗`)
}

func TestTissueTargetsInATableOfTheirOwn(t *testing.T) {
	holdTo(t, `
	| Frequency (MHz) | Conductivity (σ) | Permittivity (ε)
	| 835  | 0.90 | 41.5
	| 1900 | 1.40 | 40.0
	Measured
	| Frequency | Permittivity ε | Drift (%) | Conductivity σ (S/m) | Drift (%)
	| 835 MHz  | 40.67 | -2.00✓ | 0.927 | 3.00✓
	| 1900 MHz | 41.20 | 3.00✓  | 1.386 | -1.00✓`)
}
