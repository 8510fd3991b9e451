package calc

import (
	"slices"

	"github.com/plimit/plimit/core/result"
)

// Ask gives the choice that the user made, with a note. Without a valid one it raises the question, and the caller
// must leave incomplete whatever the answer could change.
func (c *Context) Ask(q result.Question) (answer string, answered bool) {
	answer, answered = c.Told.Settle(q, c.Out.Report)
	if answered {
		return answer, true
	}
	isAsked := func(other result.Question) bool { return other.Source == q.Source && other.Text == q.Text }
	if !slices.ContainsFunc(c.Out.Questions, isAsked) {
		c.Out.Ask(q)
	}
	return "", false
}

// Confirmed asks a question that has one choice, and reports whether the user has made it.
func (c *Context) Confirmed(q result.Question) bool {
	_, answered := c.Ask(q)
	return answered
}
