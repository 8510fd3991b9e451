package view

import (
	"fmt"
	"hash/fnv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/output/phrase"
	"github.com/plimit/plimit/core/result"
)

const (
	questionsID     = "questions"
	questionsAtOnce = 3
)

// The topics that need more than their choices.
const (
	noBandTopic = "no band"
)

// once makes a button ignore the second half of a double click.
var once = g.Attr("data-once")

// questions draws those that are open or, once there are none, what is left of them.
func questions(m *Model) g.Node {
	open := m.Run.Questions
	if len(open) == 0 {
		return g.If(len(m.Answers.All) > 0, h.Div(h.ID("answered"), answersSoFar(m)))
	}
	return h.Section(h.ID(questionsID), h.Class("box"),
		h.Div(h.Class("actions"),
			h.H2(g.Text(phrase.Plural(len(open), "question"))),
			h.P(h.Class("quiet"), g.Text("What an answer could change stays incomplete until it is given.")),
			g.If(len(m.Answers.All) > 0, h.Div(h.Class("push"), answersSoFar(m)))),
		h.Div(h.ID("open-questions"), some(m, questionsID, open, questionsAtOnce, func(shown []result.Question) g.Node {
			return g.Map(shown, func(q result.Question) g.Node { return m.question(q, m.placeOf(q)) })
		})))
}

// questionID stays with a question while others are answered.
func questionID(q result.Question) string {
	sum := fnv.New64a()
	sum.Write([]byte(q.Topic + "\n" + q.Seen))
	return fmt.Sprintf("question-%x", sum.Sum64())
}

func (m *Model) question(q result.Question, place g.Node) g.Node {
	id := questionID(q)
	return h.Div(landing(id), h.Class("question"), h.Role("group"), h.Aria("labelledby", id+"-text"),
		h.Div(h.P(h.ID(id+"-text"), g.Text(q.Text)), h.Div(h.Class("actions"), m.choices(q))),
		place)
}

func (m *Model) choices(q result.Question) (nodes g.Group) {
	// Leaving a table out is its question's only answer, and not the likeliest way forward.
	if q.Topic == table.WholeTopic {
		nodes = append(nodes, m.mappingButton(q, "Map its columns", "primary"))
	}
	for _, choice := range q.Choices {
		answer := do("answer", q.File, q.Topic, q.Seen, choice.Answer)
		nodes = append(nodes, button(choice.Title, g.If(len(nodes) == 0, h.Class("primary")), once, answer))
	}
	switch q.Topic {
	case table.ColumnTopic:
		nodes = append(nodes, m.mappingButton(q, "Something else…", "link"))
	case noBandTopic:
		nodes = append(nodes, h.Input(h.Type("text"), h.Aria("label", "Another band"),
			h.Placeholder("Type a band, then Enter"), do("type-answer", q.File, q.Topic, q.Seen)))
	}
	return nodes
}

// mappingButton leads to the list of choices for the column that a question is about, or for its table's first.
func (m *Model) mappingButton(q result.Question, text, class string) g.Node {
	target := editorID
	s := m.given(q.File)
	if s != nil {
		target = s.selectFor(q)
	}
	return button(text, h.Class(class), do("columns", q.File, fmt.Sprint(q.Line), target))
}

func (m *Model) placeOf(q result.Question) g.Node {
	s := m.given(q.File)
	if s == nil { // a field export, or a setting that was typed
		return g.If(q.File != "", h.Div(h.Class("place"), quiet(q.String())))
	}
	whole := button("Show the whole table", h.Class("link"), do("source", q.File, fmt.Sprint(q.Line)))
	return h.Div(h.Class("place"), s.excerpt(q), h.P(h.Class("quiet"), g.Textf("%s, line %d. ", q.File, q.Line), whole))
}

// reveal shows enough of the list to hold a question, and gives its id.
func (m *Model) reveal(index int) string {
	if index >= len(m.Run.Questions) {
		return verdictID
	}
	m.shown.showUpTo(questionsID, index, questionsAtOnce)
	return questionID(m.Run.Questions[index])
}

// nextQuestion gives the id of the question that has taken an answered one's place. The focus goes to the question
// and not to its first button, so that a key held down answers nothing unread.
func (m *Model) nextQuestion(answered int) string {
	open := m.Run.Questions
	switch {
	case m.Page == Editor:
		return editorID
	case len(open) == 0:
		return verdictID
	}
	return questionID(open[max(0, min(answered, len(open)-1))])
}
