package view

import (
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/plimit/plimit/core/fields/fieldname"
	"github.com/plimit/plimit/core/output/phrase"
)

const (
	patternSetting = "field_name_pattern"
	// fieldsAtOnce is how many exports are listed before Show more.
	fieldsAtOnce = 12
	// The preview tries about previewTries files, so that each key stroke stays quick, and shows a few of each outcome.
	previewTries   = 500
	previewMatches = 4
	previewMisses  = 2
)

func (m *Model) appliedPattern() string {
	for _, use := range m.Run.Settings {
		if use.Name == patternSetting && len(use.Given) > 0 {
			return use.Given[0].Text
		}
	}
	return ""
}

func fields(m *Model) g.Node {
	var bytes int64
	for _, f := range m.Fields {
		bytes += f.Size
	}
	return h.Section(h.ID("fields"),
		h.H2(g.Text("Field exports")),
		h.P(
			g.Textf("%s, %.1f MB. ", phrase.Plural(len(m.Fields), "file"), float64(bytes)/1e6),
			link("Remove all", do("remove-fields")),
		),
		patternForm(m),
		h.Div(h.ID(previewID), preview(m)),
		h.Div(h.Class("actions"), searchBox("field-filter", "Find a file", "Find a file", m.fieldFilter)),
		some(m, "fields", m.filteredFields(), fieldsAtOnce, func(files []FieldFile) g.Node {
			return plainTable(append(nameHeads(nameParts), "Read as", "Actions"), g.Map(files, fieldRow))
		}),
	)
}

func (m *Model) filteredFields() (found []FieldFile) {
	if m.fieldFilter == "" {
		return m.Fields
	}
	wanted := strings.ToLower(m.fieldFilter)
	for _, f := range m.Fields {
		if strings.Contains(strings.ToLower(f.Path), wanted) {
			found = append(found, f)
		}
	}
	return found
}

func patternForm(m *Model) g.Node {
	return h.Div(h.Class("form wide"), h.Div(
		h.Label(h.For("pattern"), g.Text("File name pattern, where the names do not identify the files")),
		h.Input(h.Type("text"), h.ID("pattern"), h.Value(m.appliedPattern()),
			h.Placeholder("{band}/b{beam}_{channel}_{surface}"),
			g.Attr("data-typing", "pattern"), do("set", patternSetting)),
		quiet("Parts: {band} {module} {beam} {port} {channel} {surface} {distance}, and * for anything. "+
			"Press Enter to apply it."),
	))
}

func fieldRow(f FieldFile) g.Node {
	cells := g.Group{textCell(f.Path)}
	for _, part := range nameParts {
		label := h.Aria("label", part.heading()+" of "+f.Path)
		input := h.Input(h.Type("text"), h.Value(part.text(f.Name)), label, do("name", f.Path, part.column.Name))
		cells = append(cells, h.Td(input))
	}
	remove := link("Remove", do("remove", f.Path), h.Aria("label", "Remove "+f.Path))
	return h.Tr(cells, textCell(f.Format), h.Td(remove))
}

func textCell(text string) g.Node { return h.Td(g.Text(text)) }

// preview shows what the pattern being typed makes of a few files, those that it misses first.
func preview(m *Model) g.Node {
	if m.pattern == nil || *m.pattern == "" {
		return nil
	}
	pattern, err := fieldname.ParsePattern(*m.pattern)
	if err != nil {
		return h.P(h.Class("error"), g.Text(err.Error()))
	}
	var missed, matched []g.Node
	tried, matches := 0, 0
	for i := 0; i < len(m.Fields); i += 1 + len(m.Fields)/previewTries {
		f := m.Fields[i]
		name, ok := m.ports.Match(f.Path, pattern)
		tried++
		if ok {
			matches++
		}
		switch {
		case ok && len(matched) < previewMatches:
			cells := g.Map(patternParts, func(part namePart) g.Node { return textCell(part.text(name)) })
			matched = append(matched, h.Tr(textCell(f.Path), cells))
		case !ok && len(missed) < previewMisses:
			miss := h.Td(h.ColSpan(strconv.Itoa(len(patternParts))), h.Class("incomplete"), g.Text("no match"))
			missed = append(missed, h.Tr(textCell(f.Path), miss))
		}
	}
	return g.Group{
		h.P(g.Textf("Preview: the pattern matches %d of %d files tried.", matches, tried)),
		plainTable(nameHeads(patternParts), g.Group(append(missed, matched...))),
	}
}
