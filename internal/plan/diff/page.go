package diff

import (
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"

	"iap/internal/figure"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/source"
)

func (d *pageDiff) compare() {
	if d.was == nil || d.now == nil {
		d.wholePage()
		return
	}
	d.title()
	d.pageSettings()
	d.figure()
	if d.now.Form != nil {
		d.layout()
		d.blocks()
		d.pictures()
	}
}

// wholePage notes a page that is new or gone. Of its content only a 204's resources are told,
// since they came from somewhere, or go somewhere.
func (d *pageDiff) wholePage() {
	page := d.page()
	c := Change{Kind: Added, Item: pageName(page), Text: pageName(page) + " added"}
	if d.now == nil {
		c.Kind, c.Text = Removed, c.Item+" dropped"
	}
	if d.note(nil, c, typed|printed); page.ID() != "204" {
		return
	}
	for _, row := range page.Form.Table("resources").Entries() {
		d.transfer(row, c.Kind)
	}
}

func (d *pageDiff) title() {
	was, now := d.was.Subject, d.now.Subject
	if d.now.Section != plan.Forms {
		was, now = d.was.Title, d.now.Title
	}
	if was != now {
		d.say(nil, valueChange("", "title", was, now), typed|printed)
	}
}

func (d *pageDiff) pageSettings() {
	if d.after.Public {
		return // they are the team's own business, and may name what is withheld
	}
	setting := func(name, was, now string, from origin) {
		if was != now {
			c := valueChange("", name, was, now)
			c.Topic = Settings
			d.note(nil, c.after(pageName(d.now)), from)
		}
	}
	setting("in the packets of", cmp.Or(listOf(d.was.Units), "all units"), cmp.Or(listOf(d.now.Units), "all units"), typed)
	setting("public", yesNo(d.was.Public), yesNo(d.now.Public), typed)
	setting("in the printed plan", yesNo(d.was.InPlan), yesNo(d.now.InPlan), printed)
	setting("warnings ignored", listOf(d.was.Ignore), listOf(d.now.Ignore), typed)
	if d.samePeriod && d.now.Form != nil {
		setting("final", yesNo(d.was.Form.Final), yesNo(d.now.Form.Final), typed)
	}
}

func (d *pageDiff) figure() {
	was, now := d.was.Figure, d.now.Figure
	switch {
	case was == nil && now == nil:
		return
	case was == nil || now == nil || !slices.EqualFunc(was.Sources(), now.Sources(), sameFile):
		d.note(nil, Change{Kind: Replaced, Item: pageName(d.now), Text: pageName(d.now) + " replaced"}, typed|printed)
		return
	}
	for _, s := range []setting{
		{"paper", string(was.Paper), string(now.Paper)}, {"orientation", was.Orientation, now.Orientation},
		{"CRS", was.CRS, now.CRS}, {"extent", strings.Join(was.Extent, ", "), strings.Join(now.Extent, ", ")},
	} {
		// A figure's paper follows the incident's, whose change is told once.
		followed := s.was == string(d.before.Incident.Paper) && s.now == string(d.after.Incident.Paper)
		if s.was != s.now && !followed {
			c := valueChange("", s.name, s.was, s.now)
			c.Kind = Replaced
			d.say(nil, c, typed|printed)
		}
	}
}

// sameFile overlooks another checkout's line endings.
func sameFile(a, b figure.File) bool {
	return bytes.Equal(a.Data, b.Data) || source.Checksum(a.Path, a.Data) == source.Checksum(b.Path, b.Data)
}

// pictures notes those that kept their name. A new name is a change of the text that gives it.
func (d *pageDiff) pictures() {
	for _, name := range slices.Sorted(maps.Keys(d.now.Pictures)) {
		if was, ok := d.was.Pictures[name]; ok && !sameFile(was, d.now.Pictures[name]) {
			item := "Picture " + path.Base(name)
			d.say(nil, Change{Kind: Replaced, Item: item, Text: item + " replaced"}, typed|printed)
		}
	}
}

// layout notes a form whose definition was adapted, once however many pages it has.
func (d *pageDiff) layout() {
	was, now := d.was.Form.Def, d.now.Form.Def
	differs, seen := d.relaid[now.ID]
	if !seen {
		differs = was != now && wording(was) != wording(now)
		d.relaid[now.ID] = differs
	}
	if differs {
		name := cmp.Or(now.Label, now.Title)
		d.note(nil, Change{Topic: Settings, Kind: Replaced, Item: name, Text: name + " has a new layout"}, typedIf(!seen))
	}
}

// wording returns the words that a definition prints.
func wording(def *form.Def) string {
	var s strings.Builder
	s.WriteString(def.Heading())
	for _, b := range def.Blocks {
		if !b.Spare {
			fmt.Fprintln(&s, b.Number, b.Title, b.Note, b.Text)
			for _, f := range slices.Concat(b.Fields, b.Columns) {
				if !f.Spare {
					fmt.Fprintln(&s, f.Title, f.Options)
				}
			}
		}
	}
	return s.String()
}

// blocks compares whatever either definition has.
func (d *pageDiff) blocks() {
	was, now := d.was.Form, d.now.Form
	blocks, settings := now.Def.Blocks, now.Def.Settings
	if was.Def != now.Def {
		blocks, settings = slices.Concat(blocks, was.Def.Blocks), slices.Concat(settings, was.Def.Settings)
	}
	done := map[string]bool{}
	first := func(key string) bool {
		seen := done[key]
		done[key] = true
		return !seen
	}
	for _, b := range blocks {
		switch {
		case b.Kind == form.ProseBlock && first(b.Key):
			d.prose(b, was.Prose[b.Key], now.Prose[b.Key])
		case b.Kind == form.TableBlock && first(b.Key):
			d.table(b, was.Table(b.Key), now.Table(b.Key))
		}
		for _, f := range b.Fields {
			if was.Values[f.Key].Text != now.Values[f.Key].Text && first(f.Key) {
				d.field(b, f)
			}
		}
	}
	for _, f := range settings {
		if was.Values[f.Key].Text != now.Values[f.Key].Text && first(f.Key) {
			d.field(nil, f)
		}
	}
}

// field notes a value that differs, unless that is told elsewhere or is no news.
func (d *pageDiff) field(b *form.Block, f *form.Field) {
	was, now := d.was.Form.Values[f.Key], d.now.Form.Values[f.Key]
	isTyped := !f.Fixed && (was.Typed() || now.Typed())
	source, _, _ := strings.Cut(f.From, ".")
	switch id := d.now.ID(); {
	case id == "204" && (f.Key == "unit" || f.Key == "shift"), id == form.PageID && f.Key == "title":
		return // the page's title has it
	case f.Key == "prepared_at" && !d.samePeriod:
		return
	case isTyped:
	case !shows(f, was, now), b == nil, b.Spare, b.Place == form.Foot, b.Place == form.Hidden, source == "incident", source == "period", source == "self", source == "approver":
		return
	}
	c := valueChange("", fieldLabel(b, f), was.Text, now.Text)
	if f.Kind == form.Image {
		c.Kind = Replaced
	}
	if f.Kind == form.Frequency || f.Kind == form.Tone {
		c.Topic = Radio
	}
	d.say(b, c, typedIf(isTyped))
}

// shows reports whether a field or a column prints either of two values.
func shows(f *form.Field, was, now form.Value) bool {
	return f.Always() || f.Shows(was) || f.Shows(now)
}
