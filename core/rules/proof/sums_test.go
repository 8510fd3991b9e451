package proof

import (
	"testing"

	"github.com/plimit/plimit/core/input/textgrid"
)

func TestNumberedSums(t *testing.T) {
	holdTo(t, `
	| Position | 1 | 3 | 4 | 1+3 Summed SAR (W/kg) | 1+3+4 Summed SAR (W/kg)
	| ^ | WWAN | WLAN Ant 1+2 | NFC | ^ | ^
	| Front | 0.500 | 0.200 | 0.010 | 0.70✓ | 0.91✗
	| Back  | 0.800 |       | 0.010 | 0.80✓ | 0.91✗

	| Position | ① WWAN | ② DTS | ① + ② | ① + ⑤
	| Front | 0.500 | <0.10 | 0.560✓ | 0.600？`)
}

func TestTotalExposureRatio(t *testing.T) {
	// 0.800/1.6 + 4.00/10 = 0.9
	holdTo(t, `
	| Position | 1 | 2 | 1+2 Summed Ratio
	| ^ | WWAN SAR (W/kg) | PD (W/m²) | ^
	| Front | 0.800 | 4.00 | 0.900✓`)
}

func TestSumsThatNameNoTerms(t *testing.T) {
	holdTo(t, `
	| Position | WWAN SAR (W/kg) | WLAN SAR (W/kg) | BT SAR (W/kg) | Σ SAR (W/kg)
	| Front | 0.500 | 0.200 |       | 0.700✓
	| Front | 0.500 |       | 0.050 | 0.550✓
	| Back  | 0.800 | 0.300 |       | 1.100✓
	| Back  | 0.800 |       | 0.070 | 0.780✗

	| Position | Band | SAR (W/kg) | Sum SAR (W/kg)
	| Front | LTE  | 0.500 | 0.700✓
	| ^     | WLAN | 0.200 | ^`)
}

func TestSPLSRWithAntennasAddedFirst(t *testing.T) {
	// The peaks are 60, 80 and 0 mm apart, and so 100 mm. 2.00^1.5 = 2.83.
	holdTo(t, `
	| Band | SAR (W/kg) | Summed | Gap (mm) | Peak (mm) | < | < | 3D distance (mm) | Summed SAR (W/kg) | SPLSR
	| ^ | ^ | ^ | ^ | X | Y | Z | ^ | ^ | ^
	| LTE  | 1.200 | 1.200✓ | 5 | 10.0  | -40.0 | -1.0 | 100.0✓ | 2.00✓ | 0.03✓
	| NR   | 0.500 | 0.800✓ | 5 | -50.0 | 40.0  | -1.0 | ^ | ^ | ^
	| WLAN | 0.300 | ^      | 5 |       |       |      | ^ | ^ | ^
	| LTE  | 1.200 | 1.200✓ | 5 | 10.0  | -40.0 | -1.0 | 141.0✗ | 2.00✓ | 0.04✗
	| NR   | 0.800 | 0.800✓ | 5 | -50.0 | 40.0  | -1.0 | ^ | ^ | ^`)
}

func TestSPLSRWithPeaksInMetres(t *testing.T) {
	holdTo(t, `
	| Band | SAR (W/kg) | X (m) | Y (m) | Z (m) | Distance (mm) | SPLSR
	| LTE  | 1.200 | 0.0100  | -0.0400 | -0.17 | 100.0✓ | 0.028✓
	| WLAN | 0.800 | -0.0500 | 0.0400  | -0.17 | ^ | ^`)
}

const sarTables = `
	Head SAR
	| Band | Tune-up (dBm) | Power (dBm) | Measured 1g SAR (W/kg) | Reported 1g SAR (W/kg)
	| LTE Band 2  | 23.0 | 22.0 | 0.500 | 0.629✓
	| LTE Band 25 | 23.0 | 22.0 | 0.400 | 0.504✓
	| WLAN 2.4GHz | 18.0 | 17.0 | 0.050 | 0.063✓
	Body-worn SAR
	| Band | Tune-up (dBm) | Power (dBm) | Measured 1g SAR (W/kg) | Reported 1g SAR (W/kg)
	| LTE Band 25 | 23.0 | 22.0 | 0.800 | 1.007✓
	| WLAN 2.4GHz | 18.0 | 17.0 | 0.200 | 0.252✓
	| Position | WWAN SAR (W/kg) | WLAN SAR (W/kg) | Sum SAR (W/kg)
	| Back | 1.007 | 0.252 | 1.259✓`

func TestSummaryByBand(t *testing.T) {
	holdTo(t, `
	| Band | Highest 1g SAR (W/kg) | < | Highest simultaneous SAR (W/kg)
	| ^ | Head | Body-worn | ^
	| LTE Band 25/2 | 0.50✗  | 1.01✓ | 1.26✓
	| 2.4GHz WLAN   | <0.10✓ | 0.25✓ | ^
	| LTE Band 7    | 0.30？ | -     | ^`+sarTables)
}

func TestSummaryByEquipmentClass(t *testing.T) {
	holdTo(t, `
	The highest reported SAR (W/kg)
	| Exposure condition | Licensed (W/kg) | DTS (W/kg)
	| Head      | 0.63✓ | 0.06✓
	| Body-worn | 1.01✓ | 0.15✗`+sarTables)
}

func TestSPLSRBesideACaseThatSpansItsHeader(t *testing.T) {
	holdTo(t, `
	| Case 1 | Band | SAR (W/kg) | Distance (mm) | Summed SAR (W/kg) | SPLS Ratio
	| ^ | LTE  | 1.200 | 100.0 | 2.00✓ | 0.03✓
	| ^ | WLAN | 0.800 | ^ | ^ | ^`)
}

func TestSPLSRIsNotOfTheGap(t *testing.T) {
	holdTo(t, `
	| Band | Gap (mm) | 3D distance (mm) | Summed SAR (W/kg) | SPLSR
	| LTE | 0 | 100.0 | 2.00 | 0.018✗`)
}

func TestSummaryOfAPushToTalkRadio(t *testing.T) {
	holdTo(t, `
	| Position | Highest reported SAR (W/kg) with 50% duty cycle
	| Face up  | 2.52✓
	Results
	| Position | Rated power (dBm) | Measured power (dBm) | Meas. SAR (W/kg) | Scaled SAR (W/kg) | 50% SAR (W/kg)
	| Face up | 37.00 | 36.00 | 4.000 | 5.04✓ | 2.52✓
	| Face up | 37.00 | 36.00 | 2.000 | 2.52✓ | 1.26✓`)
}

func TestLaidOutTextHasLostItsMergedCells(t *testing.T) {
	const text = "Band\tSAR (W/kg)\tSummed\tSummed SAR (W/kg)\n" +
		"LTE\t1.200\t1.200\t\nNR\t0.500\t\t2.00\n\t\t0.800\t\nWLAN\t0.300\t\t\n"
	s, _ := textgrid.Read("report.txt", []byte(text), nil)
	cells := Read(&s).Tables[0].Cells
	for _, cell := range cells {
		if cell.Needs == "" && !cell.Follows() {
			t.Errorf("%v is flagged", cell.Printed.Value)
		}
	}
	if len(cells) != 3 {
		t.Errorf("%d sums are listed, want 3", len(cells))
	}
}

func TestSummaryOfSumsByEquipmentClass(t *testing.T) {
	holdTo(t, `
	The highest reported SAR (W/kg)
	| Exposure condition | Licensed (W/kg) | DTS (W/kg) | DSS (W/kg)
	| Body-worn       | 1.01✓ | 0.25✓ | N/A
	| Simultaneous TX | 1.26✓ | 1.26✓ | 1.11？`+sarTables)
}
