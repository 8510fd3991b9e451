package sheet

import (
	"reflect"
	"testing"
)

func FuzzPack(f *testing.F) {
	f.Add("Power (dBm)", "")
	f.Add("a\x1fb\x1e", "\"√\\")
	f.Fuzz(func(t *testing.T, first, second string) {
		s := Sheet{File: "report.pdf", Frames: []Frame{{First: 1, Last: 2}}, Rows: []Row{
			{Line: 1, Page: 1, Cells: Tidy([]string{first, "", second})},
			{Line: 2, Page: 2, Cells: []string{}},
		}}
		packed, err := Pack(s)
		got, errBack := Unpack(packed)
		if err != nil || errBack != nil || !reflect.DeepEqual(got, s) {
			t.Errorf("%+v came back as %+v (%v, %v)", s, got, err, errBack)
		}
		_, err = Unpack(append(packed, rowEnd+first...))
		if err == nil {
			t.Error("a row too many is taken")
		}
	})
}
