package editor

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/serve/editor/history"
	"iap/internal/source/edit"
	"iap/internal/source/keys"
	"iap/internal/source/toml"
)

// settings describes a TOML file that is not a form's.
type settings struct {
	title, help string
	file        func(*request) string
	fields      []*form.Field
}

var periodSettings = settings{
	title: "Period settings",
	help:  "Times are on the incident's clock.",
	file:  func(r *request) string { return r.period.File },
	fields: []*form.Field{
		{Key: "start", Title: "Start"},
		{Key: "end", Title: "End"},
		{Key: "shift", Title: "Shift"},
		{Key: "number", Title: "Number", Kind: form.Count},
		{Key: "order", Title: "Order of pages", Help: "What comes first, such as 202, 203, maps. Naming a form such as the 211 brings it into the plan."},
		{Key: "back_page", Title: "Back page", Help: "The page that is printed last, such as 206."},
	},
}

var incidentSettings = settings{
	title: "Incident settings",
	help:  "These apply to every period. Approved revisions stay as they were issued.",
	file:  func(r *request) string { return r.inc.File },
	fields: []*form.Field{
		{Key: "name", Title: "Incident Name"},
		{Key: "number", Title: "Incident Number"},
		{Key: "timezone", Title: "Time zone", Example: "America/Denver"},
		{Key: "location", Title: "Location", Help: "Latitude and longitude, or USNG. It gives sunrise and sunset."},
		{Key: "marking", Title: "Marking", Help: "A line on every page, such as EXERCISE."},
		{Key: "url", Title: "Address of the published plan", Help: "The cover gets a QR code for it."},
		{Key: "edition", Title: "Edition of the forms", Kind: form.Choice},
		{Key: "paper", Title: "Paper", Kind: form.Choice, Options: []string{"letter", "a4"}},
		{Key: "date_order", Title: "Order of dates", Kind: form.Choice, Options: []string{"mdy", "dmy"}},
		{Key: "rhythm", Title: "Rhythm of periods", Kind: form.Choice, Options: []string{"continuous", "day-night", "days"}},
	},
}

var figureSettings = settings{
	fields: []*form.Field{
		{Key: "title", Title: "Title", Help: "The default comes from the file's name."},
		{Key: "units", Title: "Only in these units' packets", Help: "Leave it empty for every packet."},
		{Key: "paper", Title: "Paper", Kind: form.Choice, Options: []string{"letter", "a4", "legal", "tabloid", "a3"}},
		{Key: "orientation", Title: "Orientation", Kind: form.Choice, Options: []string{"portrait", "landscape"}},
		{Key: "public", Title: "In the public edition", Kind: form.YesNo},
		{Key: "prepared_by", Title: "Prepared by"},
		{Key: "prepared_at", Title: "Prepared at", Kind: form.Time},
		{Key: "source", Title: "Source of the data"},
	},
}

var choiceLabels = map[string]string{
	"fema": "FEMA", "indiana": "Indiana", "neco": "NECO Region 5", "nwcg": "NWCG (wildland)", "uscg": "Coast Guard",
	"letter": "Letter", "a4": "A4", "legal": "Legal", "tabloid": "Tabloid", "a3": "A3", "portrait": "Portrait", "landscape": "Landscape",
	"mdy": "Month first: 08/14/2026", "dmy": "Day first: 14/08/2026",
	"continuous": "One after another", "day-night": "Day and night shifts", "days": "Days only",
}

// settingsView is the screen of a settings file. It has Fields, or else the whole Text.
type settingsView struct {
	Help     string
	Switch   link
	Fields   []*control
	Text     *control
	Problems []problem
	Offers   map[string][]option
}

// settingOf returns a setting as it is typed. n is nil if the file lacks it.
func settingOf(file *edit.File, key string) (text string, n *toml.Node, err error) {
	n, err = file.Get(key)
	if n == nil {
		return "", nil, err
	}
	var items []string
	for _, item := range keys.Items(n) {
		items = append(items, item.Text)
	}
	return strings.Join(items, ", "), n, nil
}

// settingControls returns the controls of a settings file, and the problems that stand beside none of them.
// It fails if the file has a syntax error.
func (r *request) settingControls(fields []*form.Field, name string, o offers, problems diag.List) ([]*control, diag.List, error) {
	data, err := r.ws.store.read(name)
	if err != nil {
		return nil, problems, err
	}
	file, err := edit.Open(name, data)
	if err != nil {
		return nil, problems, err
	}
	var controls []*control
	var slots []slot
	for _, f := range fields {
		text, n, err := settingOf(file, f.Key)
		if err != nil {
			return nil, problems, err
		}
		c := asSetting(newControl("s-"+f.Key, f, text))
		if f.Kind == form.Choice {
			choices := f.Options
			if f.Key == "edition" {
				choices = form.Editions(r.inc.Layouts)
			}
			c.Help = ""
			c.Options = []option{{"", "Default"}}
			for _, choice := range choices {
				c.Options = append(c.Options, option{choice, cmp.Or(choiceLabels[choice], choice)})
			}
			c.includeTyped()
		}
		o.attach(c, &form.Def{}, nil, f)
		if n != nil {
			slots = append(slots, slot{pos: n.Pos, control: c, list: &c.Problems})
		}
		controls = append(controls, c)
	}
	return controls, r.place(problems, slots), nil
}

func showSettings(s settings) func(*request) error {
	return func(r *request) error {
		compiled, name := r.compile(), s.file(r)
		problems := diagsIn(slices.Concat(r.inc.Problems(r.period), compiled.Diags).Sorted(), name)
		o := r.newOffers(compiled.Checked())
		view := settingsView{Help: s.help, Offers: o.Lists, Switch: link{Href: r.URL.EscapedPath(), Text: "Back to the fields"}}
		if r.URL.Query().Has("text") {
			view.Text = textControl(r.inc.FS, name, problems)
			if view.Text == nil {
				view.Problems = r.problems(problems)
			}
			return r.render("settings.html", s.title, view)
		}
		controls, rest, err := r.settingControls(s.fields, name, o, problems)
		if err != nil {
			return r.redirect(r.URL.EscapedPath() + "?text")
		}
		view.Switch = link{Href: "?text", Text: "Edit the file as text"}
		view.Fields = controls
		for _, d := range rest {
			view.Problems = append(view.Problems, newProblem(d))
		}
		return r.render("settings.html", s.title, view)
	}
}

func saveSettings(s settings) func(*request) error {
	return func(r *request) error {
		return r.save(func(op operation) (saveResult, error) {
			if strings.HasPrefix(op.Key, textKey) {
				return r.saveText(op, []string{s.file(r)})
			}
			return r.saveSetting(op, s, s.file(r))
		})
	}
}

func (r *request) saveSetting(op operation, s settings, name string) (saveResult, error) {
	i := slices.IndexFunc(s.fields, func(f *form.Field) bool { return f.Key == op.Key })
	if i < 0 {
		return saveResult{}, &rejection{Message: "There is no such setting."}
	}
	old, err := r.ws.store.read(name)
	if err != nil {
		return saveResult{}, err
	}
	file, err := edit.Open(name, old)
	if err != nil {
		return saveResult{}, err
	}
	current, _, err := settingOf(file, op.Key)
	if err != nil {
		return saveResult{}, err
	}
	if err := op.checkAgainst(current); err != nil {
		return saveResult{}, err
	}
	others := otherSettings(file, op.Key)
	wanted, err := setSetting(file, op.Key, strings.TrimSpace(edit.Clean(op.Text)))
	if err != nil {
		return saveResult{}, err
	}
	stored, _, err := settingOf(file, op.Key)
	if err != nil || stored != wanted || !slices.Equal(others, otherSettings(file, op.Key)) {
		return saveResult{}, &rejection{Message: "This would not read back as it was typed. Edit the file as text instead."}
	}
	if stored == current {
		return saveResult{Stored: stored}, nil
	}
	entry := history.Entry{By: r.person.Name, What: path.Base(name) + ": changed " + s.fields[i].Title, Page: r.URL.EscapedPath(), Value: op.Key}
	data := append([]byte{}, file.Bytes()...)
	return saveResult{Stored: stored}, r.ws.store.commit(entry, history.Change{Path: name, Old: old, New: data})
}

// setSetting returns the text that the setting should then read as.
func setSetting(file *edit.File, key, text string) (string, error) {
	switch {
	case text == "":
		file.Remove(key)
		return "", nil
	case slices.Contains(listKeys, key):
		items := splitList(text)
		return strings.Join(items, ", "), file.SetList(key, items)
	}
	return text, file.Set(key, text)
}

func otherSettings(file *edit.File, except string) []string {
	var others []string
	for _, n := range file.Settings() {
		if keys.Normal(n.Key) != except {
			others = append(others, n.Key, n.Text)
		}
	}
	return others
}

// sidecarOf returns the file that describes a map or an attachment. It may not exist yet.
func sidecarOf(page *plan.Page) string {
	for _, name := range page.Files {
		if strings.EqualFold(path.Ext(name), ".toml") {
			return name
		}
	}
	return withoutExt(page.Files[0]) + ".toml"
}

// addFigure shows a map's or an attachment's settings, and returns the problems that stand beside none of them.
func (b *formBuilder) addFigure(problems diag.List) diag.List {
	var names []string
	for _, name := range b.page.Files {
		names = append(names, path.Base(name))
	}
	fields := figureSettings.fields
	if b.page.Section != plan.Maps {
		fields = fields[:5] // The rest are printed only on a map's sheet.
	}
	controls, rest, _ := b.settingControls(fields, sidecarOf(b.page), b.offers, problems) // rest says what is wrong with the file.
	b.view.Help = "Made from " + strings.Join(names, ", ") + ". To replace it, add a file of the same name on the board."
	b.view.Blocks = []*blockView{{Key: "figure", Heading: "Page", Fields: controls}}
	return rest
}
