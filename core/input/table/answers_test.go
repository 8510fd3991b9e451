package table

import (
	"strings"
	"testing"

	"github.com/plimit/plimit/core/result"
)

func TestAnAnswerIsFoundWhateverItsCaseAndSpacing(t *testing.T) {
	told := Told{Answers: []Answer{{Topic: "Band", Seen: "LET  b7", Answer: "LTE B7"}}}
	got, found := told.Answer("band", "LET B7")
	if !found || got.Answer != "LTE B7" {
		t.Error(got.Answer, found)
	}
	_, found = told.Answer("antenna", "LET B7")
	if found {
		t.Error("it answers another question")
	}
}

func TestAnswersThatDisagreeAreNone(t *testing.T) {
	told := Told{Answers: []Answer{
		{Topic: "band", Seen: "LET B7", Answer: "LTE B7"},
		{Topic: "band", Seen: "LET B7", Answer: "LTE B2"},
	}}
	got, found := told.Answer("band", "LET B7")
	if found {
		t.Error(got.Answer)
	}
}

func TestTheLastMappingOfAFileOutranksAnAnswer(t *testing.T) {
	told := Told{
		Answers: []Answer{{Topic: ColumnTopic, Seen: "Pout", Answer: Ignore}},
		Mappings: []Mapping{
			{File: "lab.xlsx", Header: "Pout", Column: "power_dbm"},
			{File: "lab.xlsx[Old]", Header: "Pout", Column: "power_mw"},
		},
	}
	for file, want := range map[string]string{
		"in/lab.xlsx[New]": "power_dbm",
		"in/lab.xlsx[Old]": "power_mw",
		"in/slab.xlsx[A]":  Ignore,
	} {
		got, _ := told.Column(file, "Pout")
		if got.Answer != want {
			t.Errorf("%s: got %q", file, got.Answer)
		}
	}
}

func TestLongKeysAreCutAndStayApart(t *testing.T) {
	long := strings.Repeat("LTE B7 back ", 40)
	first, second := Seen(long, "0.4"), Seen(long, "1.2")
	if SameText(first, second) || len(first) > len(long)/2 {
		t.Error(first, second)
	}
	if !SameText(first, Seen(strings.ToUpper(long), " 0.4")) {
		t.Error("case or spacing changes the key")
	}
}

func TestAnAnswerSettlesOrIsRefusedAloud(t *testing.T) {
	q := result.Question{Topic: "lid", Seen: "open", Choices: []result.Choice{{Answer: "yes"}}}
	for given, want := range map[string]struct {
		answer   string
		severity result.Severity
	}{"YES": {"yes", result.Note}, "perhaps": {"", result.Warning}} {
		var said []result.Finding
		told := Told{Answers: []Answer{{Topic: "Lid", Seen: "open", Answer: given}}}
		answer, answered := told.Settle(q, func(f ...result.Finding) { said = append(said, f...) })
		if answer != want.answer || answered != (answer != "") || len(said) != 1 || said[0].Severity != want.severity {
			t.Errorf("%s gives %q, and says %v", given, answer, said)
		}
	}
}
