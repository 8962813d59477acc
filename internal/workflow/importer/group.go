package importer

import (
	"fmt"
	"reflect"
	"slices"

	"iap/internal/diag"
	"iap/internal/plan/fema"
	"iap/internal/source"
	"iap/internal/value"
)

// group gathers the pages of each form. A team with nine channels fills a second 205, and that
// continues the first. A second form that disagrees with the first, such as the night shift's 204, is refused.
func (im importer) group(pages []page) [][]page {
	var groups [][]page
	for _, p := range pages {
		i := slices.IndexFunc(groups, func(group []page) bool { return sameForm(group[0], p) })
		if i < 0 {
			groups = append(groups, []page{p})
			continue
		}
		if slices.ContainsFunc(groups[i], func(other page) bool { return !continues(other, p) }) {
			im.diags.Error(diag.At(p.file), diag.CannotImport,
				fmt.Sprintf("%sthis is a second %s, and it differs from the one in %s, so it is not imported", p.prefix(), title(p), groups[i][0]),
				"import it into another period with --period, or leave out the one that is out of date")
			continue
		}
		groups[i] = append(groups[i], p)
	}
	return groups
}

func sameForm(a, b page) bool {
	sameUnit := value.NameKey(a.Unit.Text) == value.NameKey(b.Unit.Text) || source.Slug(a.Unit.Text) == source.Slug(b.Unit.Text)
	return a.ID == b.ID && sameUnit
}

// continues reports whether two pages of one form can be joined: wherever both say something that a
// form has only one of, they say the same.
func continues(a, b page) bool {
	first, second := singles(a), singles(b)
	for key, text := range second {
		if other, ok := first[key]; ok && value.HeadingKey(other) != value.HeadingKey(text) {
			return false
		}
	}
	// Two 204s that name no unit may be for different ones.
	return a.ID != "204" || a.Unit.Text != "" || reflect.DeepEqual(a.Rows, b.Rows) && reflect.DeepEqual(a.Prose, b.Prose)
}

// singles returns what a page says that a second page cannot add to.
func singles(p page) map[string]string {
	texts := map[string]string{}
	add := func(key, text string) {
		if text != "" {
			texts[key] += text
		}
	}
	add("incident", p.Incident.Text)
	for i, e := range p.Period {
		add(fmt.Sprint("period ", i), e.Text)
	}
	for _, e := range slices.Concat(p.Values, p.Prose) {
		add(e.Key, e.Text)
	}
	for _, row := range p.Rows {
		add(rowIdentity(row), fmt.Sprint(cellTexts(row)))
	}
	return texts
}

// rowIdentity names what a row is about: a channel, a resource, or a position in a unit.
func rowIdentity(row fema.Row) string {
	cells := cellTexts(row)
	about := row.Cells[0].Text
	if row.Table == "staff" {
		about += " " + cells["unit"] + " " + cells["agency"]
	}
	return row.Table + " " + value.NameKey(about)
}

func cellTexts(row fema.Row) map[string]string {
	texts := map[string]string{}
	for _, cell := range row.Cells {
		texts[cell.Key] = cell.Text
	}
	return texts
}
