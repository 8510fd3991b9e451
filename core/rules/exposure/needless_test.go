package exposure

import (
	"fmt"
	"strings"
	"testing"

	"github.com/plimit/plimit/core/result"
	. "github.com/plimit/plimit/core/rules/calc/calctest"
)

// The channels are those of FCC ID 2BVCPGC603606.
func TestChannelsGoByTheAllocationAndTheBandwidth(t *testing.T) {
	for _, c := range []struct{ band, mode, frequencies, want string }{
		{"n77", "", "3750 3840 3930", "ok"},
		{"n77", "", "3750 3840", "incomplete"},
		{"n77", "", "3750 3840 3930 3499.98", "ok incomplete"},
		{"n77", "", "3750 3840 3930 4100", "incomplete"},
		{"n77", "100M BPSK", "3840 3499.98", "ok ok"},
		{"n77", "100M BPSK", "3750", "incomplete"},
		{"n77", "90 MHz", "3840", "incomplete"},
		{"n78", "BW 100", "3750", "ok"},
		{"n41", "100 MHz", "2592.99", "ok"},
		{"n41", "", "2592.99", "incomplete"},
		{"n48", "40 MHz", "3624.99", "incomplete"},
		{"n48", "40 MHz", "3570 3624.99 3679.98", "ok"},
		{"LTE B42", "", "3460 3500 3540", "ok"},
		{"LTE B12", "QPSK", "707.5", "incomplete"},
		{"LTE B12", "QPSK 10 MHz", "707.5", "ok"},
		{"LTE B12", "QPSK 10 MHz", "704", "incomplete"},
		{"LTE B12", "QPSK 5 MHz", "707.5", "incomplete"},
		{"LTE B12", "Cat-M1", "707.5", "incomplete"},
		{"LTE B26", "15M", "831.5", "ok"},
		{"LTE B71", "20M", "683", "ok"},
		{"LTE B2", "20M", "1880", "incomplete"},
		{"WCDMA B5", "", "836.6", "incomplete"},
	} {
		var rows []string
		for frequency := range strings.FieldsSeq(c.frequencies) {
			rows = append(rows, "WWAN,"+c.band+","+c.mode+",head,left cheek,0,"+frequency+",,0.9,,23")
		}
		wantStatuses(t, c.want, "further_channels", nil, rows...)
	}
}

func TestABandwidthInAColumnOfItsOwn(t *testing.T) {
	const rows = "band,BW (MHz),exposure,position,frequency_mhz,power_dbm,tune_up_dbm,sar_1g_w_kg\n" +
		"LTE B12,%d,body,back,707.5,23,23,0.9\n"
	Row(t, compute(t, Files{"t": fmt.Sprintf(rows, 10)}), "required_tests", "test=lte_other_channels;status=ok")
	open := Row(t, compute(t, Files{"t": fmt.Sprintf(rows, 5)}), "required_tests",
		"test=lte_other_channels;status=incomplete")
	if !strings.Contains(fmt.Sprint(open["task"]), "3 channels, one in each of 699.0") {
		t.Error(open["task"])
	}
}

func TestAFarEdgeNeedsNoValueInASum(t *testing.T) {
	const rows = "transmitter,band,antenna,exposure,position,power_dbm,tune_up_dbm,duty_cycle,sar_1g_w_kg\n" +
		"WWAN,LTE B2,0,hotspot,back,23,23,1:1,0.3\nWWAN,LTE B7,1,hotspot,back,23,23,1:1,0.2\n" +
		"WLAN,WLAN 2.4 GHz,2,hotspot,back,15,15,1:1,0.1\nWLAN,WLAN 2.4 GHz,2,hotspot,top,15,15,1:1,0.2\n"
	for edges, verdict := range map[string]string{
		"0,top,140\n1,top,25.1": "pass", "WWAN,top,140": "pass",
		"0,top,140\n1,top,25": "incomplete", "0,top,140": "incomplete", "WWAN,left,140": "incomplete",
		"WWAN,top,140\n1,top,3": "incomplete",
	} {
		out := compute(t, Files{
			"t": rows, "c": "combination\nWWAN + WLAN\n", "e": "antenna,position,edge_distance_mm\n" + edges + "\n",
		})
		Row(t, out, "simultaneous", "position=top;verdict="+verdict)
	}
}

func TestThresholdsForWorkers(t *testing.T) {
	const row = "LMR,UHF,FM,body-worn,back,0,450,,%g,,37"
	workers := Files{"s": "setting,value\nregulation,fcc-occupational\n"}
	wantStatuses(t, "", "repeat_1", workers, fmt.Sprintf(row, 3.99))
	wantStatuses(t, "incomplete", "repeat_1", workers, fmt.Sprintf(row, 4.0))
	wantStatuses(t, "incomplete", "uncertainty_analysis", workers, fmt.Sprintf(row, 1.5))
	wantStatuses(t, "incomplete", "headset", workers, fmt.Sprintf(row, 1.3))
	wantStatuses(t, "", "headset", ofType("other"), fmt.Sprintf(row, 1.3))
}

func TestALowerHighestDutyCycleIsSaidNotToApply(t *testing.T) {
	out := compute(t, Files{"t": "band,exposure,power_dbm,tune_up_dbm,duty_cycle,max_duty_cycle,sar_1g_w_kg\n" +
		"UHF,body,37,37,100%,50%,0.3\n"})
	Finding(t, out, "50 % is not applied")
}

func TestCellularBandsAloneNeedNoCombinations(t *testing.T) {
	const rows = "band,exposure,power_dbm,tune_up_dbm,duty_cycle,sar_1g_w_kg\n" +
		"LTE B2,body,20,20,1:1,0.3\n%s,body,20,20,1:1,0.2\n"
	for other, wantsWarning := range map[string]bool{"LTE B5": false, "WCDMA B5": false, "n5": true, "BT": true} {
		isWarned := false
		for _, f := range compute(t, Files{"t": fmt.Sprintf(rows, other)}).Findings {
			isWarned = isWarned || f.Severity == result.Warning
		}
		if isWarned != wantsWarning {
			t.Errorf("beside %s, a warning is %v", other, isWarned)
		}
	}
}

func TestModesMayDifferInPower(t *testing.T) {
	const rows = excludedHeader + "%s,head,,2480,8,5\n%s,body,,2480,0,5\n"
	expect(t, Files{"t": fmt.Sprintf(rows, "Bluetooth", "BLE")}, "")
	expect(t, Files{"t": fmt.Sprintf(rows, "WLAN 2.4 GHz 802.11b", "WLAN 2.4 GHz 802.11n")}, "")
	expect(t, Files{"t": fmt.Sprintf(rows, "Bluetooth", "BT")}, "exclusion power")
	expect(t, Files{"t": fmt.Sprintf(rows, "Bluetooth", "BLE"), "c": "combination\nBT\n"}, "exclusion power")
}
