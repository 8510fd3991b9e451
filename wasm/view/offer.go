package view

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/plimit/plimit/core/engine"
)

const (
	offersID     = "offers"
	offersAtOnce = 3
)

func (m *Model) reportEntry(file string) *engine.Entry {
	i := slices.IndexFunc(m.Files, func(e *engine.Entry) bool { return e.Path == file && e.Report != nil })
	if i < 0 {
		return nil
	}
	return m.Files[i]
}

// offers lists the reports that are set aside, or whose role was chosen. One that stands alone needs no choice.
func offers(m *Model) g.Node {
	reports := slices.DeleteFunc(slices.Clone(m.Files), func(e *engine.Entry) bool {
		return e.Report == nil || e.Ignored || e.Report.Role == engine.Recheck && !e.Report.IsChosen
	})
	if len(reports) == 0 {
		return nil
	}
	return h.Section(h.ID(offersID), h.Class("box"), h.Aria("label", "Reports"),
		some(m, offersID, reports, offersAtOnce, func(shown []*engine.Entry) g.Node {
			return g.Map(shown, func(e *engine.Entry) g.Node {
				return h.Div(h.Class("actions"), h.P(h.Strong(g.Text(e.Path+": ")), g.Text(roleOf(e))), roleButtons(e))
			})
		}))
}

func roleOf(e *engine.Entry) string {
	switch {
	case e.Report.Role == engine.Recheck:
		return "Rechecked, apart from any other input."
	case e.Report.Role == engine.TakeTables:
		return "Its tables are taken into the project."
	case e.Report.HasMeasurements:
		return "Set aside, though its tables look like measurements."
	}
	return "Set aside, so that it cannot change the project. A recheck keeps it apart; taken tables become input."
}

// roleButtons offers the roles that a report does not have, or to take a choice back.
func roleButtons(e *engine.Entry) (buttons g.Group) {
	offer := e.Offer()
	if e.Report.IsChosen {
		return g.Group{link("Take back", once, do("take-back", offer.Topic, offer.Seen),
			h.Aria("label", "Take back the choice for "+e.Path))}
	}
	for _, choice := range offer.Choices {
		if choice.Answer != string(e.Report.Role) && choice.Answer != string(engine.LeaveAside) {
			buttons = append(buttons, button(choice.Title, once, do("role", e.Path, offer.Seen, choice.Answer),
				h.Aria("label", choice.Title+": "+e.Path)))
		}
	}
	return buttons
}
