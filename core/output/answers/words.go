package answers

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/plimit/plimit/core/engine"
	"github.com/plimit/plimit/core/input/numeric"
	"github.com/plimit/plimit/core/input/table"
)

// subjects word the topics that do not read well as they are.
var subjects = map[string]string{
	"no band":        "Band of the rows from",
	"no exposure":    "Exposure condition of the rows from",
	"no antenna":     "Antenna of the rows from",
	"struck rows":    "Struck-through rows",
	table.WholeTopic: "Table headed",
	"empty SAR":      "No SAR in",
	"10 g SAR":       "Exposure condition of the 10 g SAR in",
}

// replies word the answers that are not labels.
var replies = map[string]string{
	table.Ignore: "Left out",
	"use":        "Used",
	"its own":    "One of its own",
	"each":       "Counted for each antenna",
	"not tested": "Needs no test",
	"none":       "None",
	"as above":   "As above",
	"0 as above": "As below",

	string(engine.Recheck):    "Rechecked",
	string(engine.TakeTables): "Its tables are taken",
}

func about(a table.Answer) string {
	seen := a.Seen
	cut := strings.LastIndex(seen, "… ")
	if cut >= 0 {
		seen = seen[:cut] + "…" // the rest is a hash
	}
	subject := cmp.Or(subjects[a.Topic], heading(a.Topic))
	name, ok := strings.CutPrefix(a.Topic, "empty ")
	if ok && subjects[a.Topic] == "" {
		subject = heading(name) + " left empty"
	}
	return fmt.Sprintf("%s “%s”", subject, seen)
}

func says(s *engine.Session, a table.Answer) string {
	if a.Topic == table.ColumnTopic {
		return cmp.Or(offered(s, a), heading(a.Answer))
	}
	count, isSplit := strings.CutSuffix(a.Answer, " as above")
	rows, _ := strconv.Atoi(count) // any other text gives 0
	switch {
	case isSplit && rows == 1:
		return "The first row as above"
	case isSplit && rows > 1:
		return fmt.Sprintf("The first %d rows as above", rows)
	}
	return cmp.Or(replies[a.Answer], a.Answer)
}

// offered gives the title under which a table offers an answer on its column, or nothing.
func offered(s *engine.Session, a table.Answer) string {
	for _, e := range s.Entries() {
		for _, t := range e.Tables() {
			for _, header := range t.Headers {
				if header.Asked || !table.SameText(header.Seen, a.Seen) {
					continue
				}
				for _, choice := range header.Choices {
					if choice.Answer == a.Answer {
						return choice.Title
					}
				}
			}
		}
	}
	return ""
}

// heading gives the title of a column's plain name, with the unit that the name ends in.
func heading(name string) string {
	if name == table.Ignore {
		return "Not used"
	}
	for _, kind := range engine.Kinds() {
		for _, c := range kind.Columns {
			for _, unit := range append(numeric.Alternatives(c.Unit), "%") {
				if name == c.Stem()+"_"+numeric.Suffix(unit) {
					return c.Heading() + " (" + unit + ")"
				}
			}
			if name == c.Name {
				return c.Heading()
			}
		}
	}
	letters := []rune(strings.ReplaceAll(name, "_", " "))
	first := min(1, len(letters))
	return strings.ToUpper(string(letters[:first])) + string(letters[first:])
}
