package scaffold

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/disk"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/org"
	"iap/internal/source"
	"iap/internal/source/table"
	"iap/internal/value"
)

// UsageError is a mistake in what was asked for, as opposed to something in the incident that stands in the way.
type UsageError string

func (e UsageError) Error() string { return string(e) }

func usage(format string, args ...any) error { return UsageError(fmt.Sprintf(format, args...)) }

// Addable lists the forms that Add can make.
func Addable(forms *form.Library) []*form.Def {
	var defs []*form.Def
	for _, id := range forms.IDs() {
		if id != form.CorrectionsID {
			defs = append(defs, forms.Def(id))
		}
	}
	return defs
}

// Added is a new file for a period.
type Added struct {
	// File has its path from the incident's folder.
	disk.File
	// FromWorksheet is true for a 204 that starts from its unit's rows of the 215.
	FromWorksheet bool
}

// Add returns a commented file for a form of a resolved plan. The form "page" is a free page.
func Add(p *plan.Plan, id, name string) (Added, error) {
	def, name, err := findForm(p.Incident.Forms, id, name)
	if err != nil {
		return Added{}, err
	}
	stem, err := stemFor(p.Incident.Forms, def, name)
	if err != nil {
		return Added{}, err
	}
	t := &template{def: def, start: p.Period.Start, name: asTitle(name), values: map[string]string{}}
	if t.sheet, err = existing(p, def, stem); err != nil {
		return Added{}, err
	}
	var added Added
	switch def.ID {
	case form.PageID:
		t.values["title"] = t.name
	case "204":
		typed := t.name
		if err := t.nameUnit(p, stem); err != nil {
			return Added{}, err
		}
		added.FromWorksheet = t.startFromWorksheet(p, typed)
	}
	added.Path = p.Period.Dir() + "/" + stem + t.ext()
	added.Data = t.render()
	return added, nil
}

// nameUnit gives a new 204 the unit and shift that its name means. It refuses a second 204 for them.
func (t *template) nameUnit(p *plan.Plan, stem string) error {
	inFileName := plan.Words(source.Slug(t.name))
	unit, shift := p.Directory.UnitAndShift(t.name, "")
	for _, a := range p.Directory.Unit(unit).Own() {
		if a.Page.Stem != stem && org.SameShift(p.ShiftOf(a), cmp.Or(shift, p.Period.Shift)) {
			return fmt.Errorf("%s already has a 204, %s; edit that file", a.Page.Subject, a.Page.Files[0])
		}
	}
	t.name = unit
	if shift != "" {
		t.values["shift"] = shift
	}
	// A file's name cannot hold every unit's name: "SAR Group", "Division A/B".
	if unit != inFileName {
		t.values["unit"] = unit
	}
	return nil
}

// findForm returns the form that id names, and the name for the new one. id may hold both, as a file's name does: "204-division-a".
func findForm(forms *form.Library, id, name string) (*form.Def, string, error) {
	name = strings.Join(strings.Fields(name), " ")
	if slug := source.Slug(id); slug == form.PageID || slug == "200" || slug == "ics-200" {
		return forms.Def(form.PageID), name, nil
	}
	if def, rest := forms.Match(id); def != nil {
		return def, strings.TrimSpace(rest + " " + name), nil
	}
	hint := fmt.Sprintf("`iap add --help` lists the forms, and `iap add page %s` makes a free page", source.Slug(id))
	if near := diag.Nearest(id, forms.IDs()); near != "" && near != form.CorrectionsID {
		hint = fmt.Sprintf("did you mean %s? %s", near, hint)
	}
	return nil, "", usage("there is no form %q; %s", id, hint)
}

// stemFor returns a file name that is read back as the same form.
func stemFor(forms *form.Library, def *form.Def, name string) (string, error) {
	isPage := def.ID == form.PageID
	switch {
	case name == "" && isPage:
		return "", usage(`a free page needs a title, as in: iap add page "Traffic Plan"`)
	case name == "" && def.ID == "204":
		return "", usage(`a 204 needs its unit, as in: iap add 204 "Division A"`)
	case name != "" && !isPage && !def.Repeats:
		return "", usage("a period has only one %s, so it takes no name; run: iap add %s", def.ID, def.ID)
	case name != "" && value.HeadingKey(name) == "":
		return "", usage("%q cannot name a file; give a name with letters or digits in it", name)
	}
	stem := def.Stem(name)
	if isPage {
		stem = source.Slug(name)
	}
	if read, _ := forms.Match(stem); read != nil && read != def {
		return "", usage("a file named %s would be taken for the %s; choose another name", stem, read.ID)
	}
	if stem == "period" || stem == "readme" {
		return "", usage("%s is not a name that a page can have; choose another", stem)
	}
	return stem, nil
}

// asTitle returns a name as it should print: as typed, unless it was typed like a file's name.
func asTitle(name string) string {
	if name == strings.ToLower(name) {
		return plan.Words(name)
	}
	return name
}

// existing refuses a form that the period has. A form that is only a spreadsheet so far may have its text
// added beside it, and that spreadsheet's name is returned.
func existing(p *plan.Plan, def *form.Def, stem string) (sheetName string, err error) {
	page := p.Page(stem)
	if def.ID == form.CoverID {
		page = p.Cover
	}
	if page == nil || len(page.Files) == 0 {
		return "", nil
	}
	i := slices.IndexFunc(page.Files, func(file string) bool { return !table.Is(file) })
	if i < 0 {
		return path.Base(page.Files[0]), nil
	}
	hint := "edit that file"
	if def.Repeats || def.ID == form.PageID {
		hint += fmt.Sprintf(", or give the new one another name: iap add %s NAME", def.ID)
	}
	return "", fmt.Errorf("%s already exists; %s", page.Files[i], hint)
}
