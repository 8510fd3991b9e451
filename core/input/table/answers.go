package table

import (
	"fmt"
	"hash/fnv"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/result"
)

// Ignore is the answer, or the mapping's column, that sets something aside.
const Ignore = "ignore"

// TypedFolder holds the tables that the page writes for the user.
const TypedFolder = "entered/"

// ColumnTopic is the topic of a question on what a column holds. Its answer is a plain name, as in a mapping.
const ColumnTopic = "column"

// WholeTopic is the topic of a question on a table that is not understood. To map its columns is a way out too.
const WholeTopic = "table"

// MappingKind is the table that tells the reader what a header means.
var MappingKind = &Kind{
	Name:      "column_mapping",
	Title:     "Column mapping",
	Literal:   true,
	Describes: true,
	Columns: []Column{
		{Name: "file", Type: Text, About: "the file that the row applies to; empty for all"},
		{
			Name: "header", Type: Text, Required: true,
			About: "as your table has it, or * with ignore for the whole file",
		},
		{Name: "column", Type: Text, Required: true, About: "the plain name, with the unit of your numbers, or ignore"},
	},
}

// Mapping is one row of MappingKind.
type Mapping struct {
	Row
	File   string `csv:"file"`
	Header string `csv:"header"`
	Column string `csv:"column"`
}

// Covers reports whether the mapping applies to a file, named by its whole path or by the end of it.
// A workbook's name covers its sheets.
func (m Mapping) Covers(file string) bool {
	book, _, _ := strings.Cut(file, "[")
	return m.File == "" || strings.HasSuffix("/"+file, "/"+m.File) || strings.HasSuffix("/"+book, "/"+m.File)
}

// AnswerKind is the table of answers to questions.
var AnswerKind = &Kind{Name: "answers", Title: "Answers", Literal: true, Describes: true, Columns: []Column{
	{Name: "question", Type: Text, Required: true, About: "what was asked about, such as column or band"},
	{Name: "seen", Type: Text, Required: true, Verbatim: true, About: "what Plimit saw, as the question gives it"},
	{Name: "answer", Type: Text, Required: true, Verbatim: true},
}}

// Answer is one row of AnswerKind.
type Answer struct {
	Row    `csv:"-"`
	Topic  string `csv:"question"`
	Seen   string `csv:"seen"`
	Answer string `csv:"answer"`
}

// Told is all that the user has said of how to read the tables.
type Told struct {
	Mappings []Mapping
	Answers  []Answer
}

// SameText reports whether two texts differ only in case and spacing.
func SameText(a, b string) bool {
	return a == b || strings.EqualFold(strings.Join(strings.Fields(a), " "), strings.Join(strings.Fields(b), " "))
}

// Answer finds the answer to a question. Two that disagree are none, so that it is asked again.
func (t Told) Answer(topic, seen string) (found Answer, ok bool) {
	for _, a := range t.Answers {
		if a.Answer == "" || !SameText(a.Topic, topic) || !SameText(a.Seen, seen) {
			continue
		}
		if ok && !SameText(a.Answer, found.Answer) {
			return Answer{}, false
		}
		found, ok = a, true
	}
	return found, ok
}

// Settle gives the choice that the user made, and says so. Of an answer that is no choice it warns.
func (t Told) Settle(q result.Question, report func(...result.Finding)) (answer string, answered bool) {
	return t.SettleBy(q, func(string) (string, bool) { return "", false }, report)
}

// SettleBy is Settle for a question that takes more answers than it lists. accept spells a valid one.
func (t Told) SettleBy(
	q result.Question, accept func(answer string) (spelt string, valid bool), report func(...result.Finding),
) (answer string, answered bool) {
	told, found := t.Answer(q.Topic, q.Seen)
	if !found {
		return "", false
	}
	chosen := slices.IndexFunc(q.Choices, func(c result.Choice) bool { return SameText(c.Answer, told.Answer) })
	if chosen >= 0 {
		answer, answered = q.Choices[chosen].Answer, true
	} else {
		answer, answered = accept(told.Answer)
	}
	if !answered {
		const message = "the answer %.60q to %s %.80q is not applied: it is none of the choices"
		refusal := result.Warnf(told.Source, message, told.Answer, told.Topic, told.Seen)
		report(refusal.Fix("Give one of the question's choices."))
		return "", false
	}
	report(told.Note(q.Source))
	return answer, true
}

// Note says that an answer was applied at a place.
func (a Answer) Note(at result.Source) result.Finding {
	return result.Notef(at, "%s %.80q: %s, as %s says", a.Topic, a.Seen, a.Answer, a.Source)
}

// Column finds what a header is said to be. A mapping outranks an answer, and a later mapping an earlier one.
func (t Told) Column(file, header string) (Answer, bool) {
	for _, m := range slices.Backward(t.Mappings) {
		if m.Covers(file) && m.Column != "" && SameText(m.Header, header) {
			return Answer{m.Row, ColumnTopic, header, m.Column}, true
		}
	}
	return t.Answer(ColumnTopic, header)
}

// Ignores reports whether a mapping leaves a file or a sheet out.
func (t Told) Ignores(file string) bool {
	return slices.ContainsFunc(t.Mappings, func(m Mapping) bool {
		return m.Header == "*" && strings.EqualFold(m.Column, Ignore) && m.File != "" && m.Covers(file)
	})
}

// Fingerprint changes whenever anything that was told does.
func (t Told) Fingerprint() string {
	var b strings.Builder
	for _, m := range t.Mappings {
		fmt.Fprintf(&b, "%q%q%q%v", m.File, m.Header, m.Column, m.Source)
	}
	for _, a := range t.Answers {
		fmt.Fprintf(&b, "%q%q%q%v", a.Topic, a.Seen, a.Answer, a.Source)
	}
	return b.String()
}

// longestSeen keeps the key of an answer readable, in runes.
const longestSeen = 100

// Seen makes the key of an answer from what was seen. A long one is cut, and ends in a hash of the whole.
func Seen(parts ...string) string {
	text := strings.Join(strings.Fields(strings.Join(parts, " | ")), " ")
	runes := []rune(text)
	if len(runes) <= longestSeen {
		return text
	}
	sum := fnv.New64a()
	sum.Write([]byte(strings.ToLower(text)))
	return fmt.Sprintf("%s… %x", string(runes[:longestSeen]), sum.Sum64())
}
