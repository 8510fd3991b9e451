package resolve

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/label"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/result"
)

const (
	// ownAnswer says that a label does name a group of its own.
	ownAnswer = "its own"
	// mostChoices is how many labels a question offers.
	mostChoices = 5
)

// inquiry is a question on the labels of some rows, with what holds while it is open.
type inquiry struct {
	result.Question
	// reason says why results are incomplete meanwhile: those of bands or, with none, all.
	// Without a reason an answer is applied, but none is asked for.
	reason string
	bands  []string
	// other, where set, accepts a valid answer that is not among the choices, and spells it.
	other func(answer string) (spelt string, valid bool)
}

// inquiryOn starts a question on the records of a table that pass a test.
func (p *project) inquiryOn(at place, concerns func(*table.Record) bool) *inquiry {
	t := p.tables[at.table]
	q := &inquiry{Question: result.Question{Source: t.Source}}
	for i := range t.Records {
		r := &t.Records[i]
		if !concerns(r) {
			continue
		}
		if q.Cells == nil {
			q.Source = r.Source
		}
		column := r.Place(t.Kind.Columns[at.column].Name)
		if column < 0 {
			column = slices.IndexFunc(t.Body[r.Index].Cells, func(text string) bool { return text != "" })
		}
		q.Cells = append(q.Cells, result.Cell(t.Locate(t.Body[r.Index].Line, column)))
	}
	return q
}

// offer adds labels to the choices.
func (q *inquiry) offer(labels ...string) {
	for _, text := range labels {
		q.offerAs(text, text)
	}
}

func (q *inquiry) offerAs(answer, title string) {
	q.Choices = append(q.Choices, result.Choice{Answer: answer, Title: title})
}

func (q *inquiry) acceptOther(answer string) (spelt string, valid bool) {
	if q.other == nil {
		return "", false
	}
	return q.other(answer)
}

// ask gives the user's answer, with a note. Without a valid one it leaves the rows unplaced, with the question.
func (p *project) ask(at place, q *inquiry) (answer string, answered bool) {
	report := func(said ...result.Finding) { p.findings = append(p.findings, said...) }
	answer, answered = p.told.SettleBy(q.Question, q.acceptOther, report)
	if !answered && q.reason != "" {
		p.leaveUnplaced(at, q)
	}
	return answer, answered
}

func (p *project) leaveUnplaced(at place, q *inquiry) {
	t := p.own(at.table)
	unplaced := table.Unplaced{Reason: q.reason, Kinds: []*table.Kind{t.Kind}, Question: &q.Question}
	if !slices.ContainsFunc(q.bands, func(band string) bool { return !label.ParseBand(band).Exists() }) {
		unplaced.Bands = q.bands
	}
	t.Unplaced = append(t.Unplaced, unplaced)
}

// askForLabel gives what a name in a cell is said to be or, while that is open, its likeliest reading.
func (p *project) askForLabel(s *subject, at place, cell string, n *name, bySpelling map[string]*name) string {
	const text = "Which %s is %.60q? Left as it is, its rows would count apart from the others."
	q := p.inquiryOn(at, func(r *table.Record) bool { return r.Text(at.column) == cell })
	q.Topic, q.Seen, q.Text = s.noun, table.Seen(n.text), fmt.Sprintf(text, s.noun, n.text)
	if n.guess != "" {
		q.offer(n.guess)
	}
	for _, candidate := range n.candidates[:min(len(n.candidates), mostChoices)] {
		q.offer(candidate.text)
	}
	q.offerAs(ownAnswer, "None of these: it is one of its own")
	q.other = func(answer string) (string, bool) {
		if s.key(answer) == n.key {
			return ownAnswer, true
		}
		return s.known(answer, bySpelling)
	}
	meanwhile := n.text // outside the measurements, its own calculation reports a row that matches nothing
	if at.measures {
		meanwhile = q.Choices[0].Answer
		q.reason, q.bands = fmt.Sprintf("the %s %.40q is in question", s.noun, n.text), s.reach(n)
	}
	answer, answered := p.ask(at, q)
	switch {
	case !answered:
		return meanwhile
	case answer == ownAnswer:
		return n.text
	}
	return s.spelling(answer, bySpelling)
}

// find gives the name that the project has for a label, or nil.
func (s *subject) find(text string, bySpelling map[string]*name) *name {
	key := s.key(text)
	for _, n := range bySpelling {
		if n.key == key {
			return cmp.Or(n.meant, n)
		}
	}
	return nil
}

// spelling gives a label as the project spells it, if it has it.
func (s *subject) spelling(text string, bySpelling map[string]*name) string {
	n := s.find(text, bySpelling)
	if n == nil {
		return text
	}
	return n.text
}

// known spells an answer, and reports whether each label in it exists, or is the project's and not in question.
// Any other would open a group of its own, where it could hide the worst row.
func (s *subject) known(answer string, bySpelling map[string]*name) (spelt string, valid bool) {
	var labels []string
	for _, part := range s.parts(answer) {
		n := s.find(part, bySpelling)
		switch {
		case n != nil && !n.isInQuestion():
			labels = append(labels, n.text)
		case n == nil && s.exists != nil && s.exists(part):
			labels = append(labels, part)
		default:
			return "", false
		}
	}
	return strings.Join(labels, table.ListSeparator), labels != nil
}

// reach gives the bands whose results a label in question could change, or nothing for all.
func (s *subject) reach(n *name) (bands []string) {
	if s != subSixBands && s != mmWaveBands {
		return n.bands
	}
	for _, candidate := range n.candidates[:n.reached] {
		bands = append(bands, candidate.text)
	}
	return bands
}
