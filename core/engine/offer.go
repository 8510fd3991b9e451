package engine

import (
	"strconv"
	"strings"

	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/input/table"
	"github.com/plimit/plimit/core/result"
)

// unreadPagesTopic is the topic of the question on pages that gave no text, in a report whose tables are taken.
const unreadPagesTopic = "unread pages"

// Offer gives the roles that a report can have, as a question. It is never asked: it needs no answer.
func (e *Entry) Offer() result.Question {
	return result.Question{
		Source: result.Source{File: e.Path}, Topic: ReportTopic, Seen: e.Report.Seen,
		Choices: []result.Choice{
			{Answer: string(Recheck), Title: "Recheck it"},
			{Answer: string(TakeTables), Title: "Take its tables"},
			{Answer: string(LeaveAside), Title: "Leave it aside"},
		},
	}
}

// reportRole says what was done with a report, unless it was simply rechecked.
func (s *Session) reportRole(e *Entry, out *result.Results) {
	told := s.Told()
	offer := e.Offer()
	told.Settle(offer, out.Report) // it notes the answer, or warns of one that is no choice
	r := e.Report
	switch {
	case r.Role == LeaveAside && !r.IsChosen:
		const remedy = "To recheck it or to take its tables, give a table headed %s with the row %s or the row %s"
		recheck, take := offer.Row(offer.Choices[0]), offer.Row(offer.Choices[1])
		out.Report(e.asideFinding().Fix(remedy, result.AnswerHeader, recheck, take))
	case r.Role == LeaveAside:
	case r.Sheet == nil:
		e.reportNotRead(out)
	case r.Role == TakeTables:
		e.askAboutUnreadPages(told, out)
	}
}

func (e *Entry) asideFinding() result.Finding {
	at := result.Source{File: e.Path}
	switch {
	case e.Report.HasMeasurements:
		return result.Warnf(at, "this document holds tables that look like measurements; it is left out")
	case e.Report.Format == sheet.Word:
		return result.Notef(at, "this document holds no table of measurements; it is left out")
	}
	return result.Notef(at, "this PDF is beside a project's inputs; it is left out")
}

// reportNotRead casts doubt on the results only if the report's tables were to enter them.
func (e *Entry) reportNotRead(out *result.Results) {
	why, remedy := e.Report.Problem, "Remove the cause and add it again, or copy its tables and paste them."
	switch {
	case why != "":
	case !e.Report.IsLoaded:
		why, remedy = "the saved project holds only its name", "Add it again."
	default:
		why, remedy = "its reading was stopped", "Resume, or add it again."
	}
	outcome := "the report was not checked"
	if e.Report.Role == TakeTables {
		outcome = "the report's tables were not read"
		out.MarkAllIncomplete(e.Path + " could not be read")
	}
	out.Report(result.Refusef(result.Source{File: e.Path}, "%s: %s", outcome, why).Fix("%s", remedy))
}

// askAboutUnreadPages asks because a scanned page may hold the row with the lowest limit.
func (e *Entry) askAboutUnreadPages(told table.Told, out *result.Results) {
	list, text := unreadOf(e.Report.Sheet)
	if list == "" {
		return
	}
	q := result.Question{
		Source: result.Source{File: e.Path}, Topic: unreadPagesTopic, Seen: table.Seen(e.Report.Seen, list),
		Text:    text,
		Choices: []result.Choice{{Answer: table.Ignore, Title: "They need nothing: leave them out"}},
	}
	_, isAnswered := told.Settle(q, out.Report)
	if !isAnswered {
		out.Ask(q)
		out.MarkAllIncomplete("some pages of " + e.Path + " could not be read")
	}
}

// unreadOf lists the parts of a Word file, or the pages of a PDF, that gave no text, and words the question on them.
func unreadOf(s *sheet.Sheet) (list, question string) {
	if s.Unread != nil {
		for _, part := range s.Unread {
			list += " " + part.What + " at line " + strconv.Itoa(part.Line) + ";"
		}
		parts := strings.TrimSuffix(list, ";")
		return list, "These parts could not be read:" + parts + ". Do the results need nothing in them?"
	}
	for i, paper := range s.Papers {
		if paper.Unread != "" {
			list += " " + strconv.Itoa(i+1)
		}
	}
	return list, "These pages could not be read in full:" + list + ". Do the results need nothing on them?"
}
