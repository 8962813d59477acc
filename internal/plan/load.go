package plan

import (
	"bytes"
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"
	"unicode"

	"iap/internal/diag"
	"iap/internal/figure"
	"iap/internal/form"
	"iap/internal/source"
	"iap/internal/source/prose"
	"iap/internal/source/table"
	"iap/internal/value"
)

// Load reads a period's files. Package resolve then fills in what one form takes from another.
func (inc *Incident) Load(period *Period) *Plan {
	p := &Plan{Incident: inc, Period: period, Diags: slices.Clone(period.Diags)}
	l := &loader{Plan: p, folder: newFolder(inc.FS, period, &p.Diags), stems: map[string]bool{}}
	sheets := &table.Reader{Exported: inc.Forms.IsExportedSheet}
	l.decoder = form.Decoder{FS: inc.FS, Clock: inc.ClockFor(period), Find: l.folder.named, Sheets: sheets, Diags: &p.Diags}
	l.loadForms()
	sheets.Finish(&p.Diags)
	l.loadCover()
	l.findPictures()
	l.loadFigures()
	l.folder.reportUnused()
	l.Cover.Form.Unplaced = slices.Concat(inc.unplaced, period.unplaced, l.folder.unplaced, l.Cover.Form.Unplaced)
	return p
}

// ClockFor returns the clock that reads a period's forms, on which a date with no year is the one nearest the period.
func (inc *Incident) ClockFor(period *Period) value.Clock {
	clock := inc.Clock
	clock.Near = period.Start.At
	return clock
}

type loader struct {
	*Plan
	folder  *folder
	decoder form.Decoder
	stems   map[string]bool
}

// group is the files that make up one form.
type group struct {
	def     *form.Def
	stem    string
	name    string
	section Section
	files   []string
	// text is set for an attachment of plain text, which is a page by itself whatever else has its name.
	text string
}

func hasExt(file string, exts ...string) bool {
	return slices.Contains(exts, strings.ToLower(path.Ext(file)))
}

func stemOf(file string) string { return strings.TrimSuffix(path.Base(file), path.Ext(file)) }

// groupOf returns the form that a file is part of. Its def is nil if the file is part of none.
func (l *loader) groupOf(file string) group {
	if text := l.textAttachment(file); text != "" {
		return group{def: l.Incident.Forms.Def(form.PageID), stem: Attachments.stem(stemOf(text)), name: stemOf(text), section: Attachments, text: text}
	}
	if !form.IsMarkdown(file) && !hasExt(file, ".toml") && !table.Is(file) {
		return group{}
	}
	section, stem := l.folder.section(file), stemOf(file)
	if section == Forms {
		if def, name := l.Incident.Forms.Match(stem); def != nil && (name == "" || def.Repeats) {
			return group{def: def, stem: def.Stem(name), name: name, section: Forms}
		}
		section = FreePages
	}
	if section == "" || table.Is(file) || !form.IsMarkdown(file) && l.folder.sibling(file, form.IsMarkdown) == "" {
		return group{}
	}
	return group{def: l.Incident.Forms.Def(form.PageID), stem: section.stem(stem), name: stem, section: section}
}

// textAttachment returns the attachment of plain text that a file is or describes, or "".
func (l *loader) textAttachment(file string) string {
	// In "notes.md.txt", Notepad has added the ending to another kind of file.
	isText := func(name string) bool {
		return form.IsPlainText(name) && !hasExt(stemOf(name), ".md", ".toml", ".csv") && !figure.Is(stemOf(name))
	}
	switch {
	case l.folder.section(file) != Attachments:
		return ""
	case isText(file):
		return file
	case hasExt(file, ".toml") && l.folder.sibling(file, form.IsMarkdown) == "" && l.folder.sibling(file, figure.Is) == "":
		return l.folder.sibling(file, isText)
	}
	return ""
}

func (s Section) stem(name string) string {
	if s == FreePages {
		return source.Slug(name)
	}
	return strings.TrimSuffix(string(s), "s") + "-" + source.Slug(name)
}

func (l *loader) loadForms() {
	var groups []*group
	byStem := map[string]*group{}
	for _, file := range l.folder.files {
		if g := l.groupOf(file); g.def != nil {
			key := string(g.section) + "/" + g.stem + "/" + g.text
			if byStem[key] == nil {
				byStem[key] = &g
				groups = append(groups, &g)
			}
			byStem[key].files = append(byStem[key].files, file)
		}
	}
	// A spreadsheet alone is a form only if no other form names it, so those come last.
	onlySheets := func(g *group) bool { return !slices.ContainsFunc(g.files, func(f string) bool { return !table.Is(f) }) }
	for _, last := range []bool{false, true} {
		for _, g := range groups {
			if onlySheets(g) != last {
				continue
			}
			g.files = slices.DeleteFunc(g.files, func(f string) bool { return last && l.folder.used[f] })
			if len(g.files) > 0 {
				l.loadForm(g)
			}
		}
	}
	slices.SortStableFunc(l.Pages, func(a, b *Page) int { return naturalCompare(a.Stem, b.Stem) })
}

// laterForms were added when teams could already have free pages with their names.
var laterForms = []string{"208hm", form.MedicalReportID}

// isOlderPage reports whether files that are named for one of laterForms read only as a free page.
func (l *loader) isOlderPage(g *group) bool {
	if !slices.Contains(laterForms, g.def.ID) || !slices.ContainsFunc(g.files, form.IsMarkdown) || slices.ContainsFunc(g.files, table.Is) {
		return false
	}
	reads := func(def *form.Def) bool {
		trial := l.decoder
		trial.Diags = &diag.List{}
		trial.Find = func(form.Value) (string, bool) { return "", false }
		trial.Decode(def, g.stem, g.name, g.files)
		return !trial.Diags.HasErrors()
	}
	return !reads(g.def) && reads(l.Incident.Forms.Def(form.PageID))
}

func (l *loader) loadForm(g *group) {
	if l.isOlderPage(g) {
		g.def = l.Incident.Forms.Def(form.PageID)
		g.section = FreePages
	}
	typed := l.decoder.Decode(g.def, g.stem, g.name, g.files)
	f := typed.Copy()
	for _, file := range f.Files {
		l.folder.used[file] = true
	}
	page := FormPage(f)
	page.Typed = typed
	page.Section = g.section
	switch g.def.ID {
	case form.CoverID:
		l.Cover = page
		return
	case form.PageID:
		page.Title, page.Subject, page.Public = pageTitle(f), "", f.Public
		if def, _ := l.Incident.Forms.Match(g.name); def != nil && def.ID != form.CoverID && g.section == FreePages {
			l.Diags.Warn(f.Pos, diag.FileName, fmt.Sprintf("this file prints as a page of its own, not as the %s", def.ID),
				fmt.Sprintf("if it is the %s, name it %s.md; if it is an old copy, move it out of the period's folder", def.ID, def.ID))
		}
	}
	l.add(page)
}

// FormPage returns the page of a form.
func FormPage(f *form.Form) *Page {
	return &Page{Stem: f.Stem, Title: f.Def.Title, Subject: Words(f.Name), Section: Forms, Form: f,
		Files: f.Files, Units: f.Units, Ignore: f.Ignore, Public: f.Def.Public && !f.SaysNotPublic()}
}

// reservedStems are the site's own pages in a period's folder.
var reservedStems = []string{"index", "contents", "cover", "print", "changes", "corrections", "offline", "search", "iap", "main"}

// add gives a page a stem that no other has.
func (l *loader) add(page *Page) {
	if slices.Contains(reservedStems, page.Stem) {
		page.Stem = "page-" + page.Stem
	}
	for n, stem := 2, page.Stem; l.stems[page.Stem]; n++ {
		page.Stem = fmt.Sprint(stem, "-", n)
	}
	l.stems[page.Stem] = true
	if page.Form != nil {
		page.Form.Stem = page.Stem
	}
	l.Pages = append(l.Pages, page)
}

// pageTitle returns a free page's title. A heading that opens the page becomes the title and is not printed twice.
func pageTitle(f *form.Form) string {
	title := f.Get("title").Text
	if f.Prose["body"] == nil {
		return cmp.Or(title, Words(f.Name))
	}
	sections := f.Prose["body"].Sections()
	first := slices.IndexFunc(sections, func(s prose.Section) bool { return s.Heading.Text != "" })
	if first < 0 {
		return cmp.Or(title, Words(f.Name))
	}
	heading := sections[first].Heading.Text
	// Further down, a line over a rule of dashes is most often part of something pasted.
	if first > 0 && sections[first].LastLine > sections[first].Heading.Pos.Line {
		return cmp.Or(title, Words(f.Name))
	}
	if first == 0 && (title == "" || title == heading) && len(sections[0].Whole.Refs()) == len(sections[0].Body.Refs()) {
		f.Prose["body"] = sections[0].Body
		for _, s := range sections[1:] {
			f.Prose["body"].Append(s.Whole)
		}
	}
	return cmp.Or(title, heading)
}

// Words turns part of a file's name into a title: "division-a" is "Division A".
func Words(name string) string {
	runes := []rune(name)
	for i, r := range runes {
		betweenDigits := i > 0 && i < len(runes)-1 && unicode.IsDigit(runes[i-1]) && unicode.IsDigit(runes[i+1])
		switch {
		case r == '_' || r == '-' && !betweenDigits:
			runes[i] = ' '
		case i == 0 || runes[i-1] == ' ':
			runes[i] = unicode.ToUpper(r)
		}
	}
	return strings.Join(strings.Fields(string(runes)), " ")
}

// naturalCompare puts "division-2" before "division-10".
func naturalCompare(a, b string) int {
	return bytes.Compare(padNumbers(a), padNumbers(b))
}

// padNumbers gives each number in a text leading zeros, so that the numbers sort as text.
func padNumbers(text string) []byte {
	const width = 12
	padded := make([]byte, 0, len(text)+2*width)
	for text != "" {
		number := len(text) - len(strings.TrimLeft(text, "0123456789"))
		if number > 0 {
			padded = append(padded, strings.Repeat("0", max(0, width-number))...)
		}
		taken := max(number, 1)
		padded = append(padded, text[:taken]...)
		text = text[taken:]
	}
	return padded
}

func (l *loader) loadCover() {
	if l.Cover == nil {
		l.Cover = FormPage(form.New(l.Incident.Forms.Def(form.CoverID), form.CoverID))
		l.Cover.Form.Pos = diag.At(l.Period.File)
	}
	l.Cover.Stem, l.Cover.InPlan = "index", true
}
