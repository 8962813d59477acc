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

// wholePage notes a page that is new or gone. Its content is not listed, except for a 204's
// resources, which may have moved from or to another 204.
func (d *pageDiff) wholePage() {
	page := d.page()
	c := Change{Kind: Added, Item: pageName(page), Text: pageName(page) + " added"}
	if d.now == nil {
		c.Kind = Removed
		c.Text = c.Item + " dropped"
	}
	d.note(nil, c, typed|printed)
	if page.ID() != "204" {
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
		return // Settings may name what the public edition withholds.
	}
	setting := func(name, was, now string, from origin) {
		if was != now {
			c := valueChange("", name, was, now)
			c.Topic = Settings
			d.note(nil, c.prefixed(pageName(d.now)), from)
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
		// A figure's paper follows the incident's, and that change is reported once.
		followed := s.was == string(d.before.Incident.Paper) && s.now == string(d.after.Incident.Paper)
		if s.was != s.now && !followed {
			c := valueChange("", s.name, s.was, s.now)
			c.Kind = Replaced
			d.say(nil, c, typed|printed)
		}
	}
}

// sameFile compares two files, ignoring the line endings that git may have changed.
func sameFile(a, b figure.File) bool {
	return bytes.Equal(a.Data, b.Data) || source.Checksum(a.Path, a.Data) == source.Checksum(b.Path, b.Data)
}

// pictures notes each picture that was replaced under the same name. A new name shows up as changed text.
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
	differs, seen := d.newLayout[now.ID]
	if !seen {
		differs = was != now && wording(was) != wording(now)
		d.newLayout[now.ID] = differs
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

// blocks compares every block and setting of both plans' definitions.
func (d *pageDiff) blocks() {
	was, now := d.was.Form, d.now.Form
	blocks, settings := now.Def.Blocks, now.Def.Settings
	if was.Def != now.Def {
		blocks, settings = slices.Concat(blocks, was.Def.Blocks), slices.Concat(settings, was.Def.Settings)
	}
	done := map[string]bool{}
	compareFields := func(b *form.Block, fields []*form.Field) {
		for _, f := range fields {
			if !done[f.Key] && was.Values[f.Key].Text != now.Values[f.Key].Text {
				done[f.Key] = true
				d.field(b, f)
			}
		}
	}
	for _, b := range blocks {
		switch {
		case done[b.Key]:
		case b.Kind == form.ProseBlock:
			done[b.Key] = true
			d.prose(b, was.Prose[b.Key], now.Prose[b.Key])
		case b.Kind == form.TableBlock:
			done[b.Key] = true
			d.table(b, was.Table(b.Key), now.Table(b.Key))
		}
		compareFields(b, b.Fields)
	}
	compareFields(nil, settings)
}

// field notes a value that differs, unless it is reported elsewhere or is expected to differ.
func (d *pageDiff) field(b *form.Block, f *form.Field) {
	was, now := d.was.Form.Values[f.Key], d.now.Form.Values[f.Key]
	isTyped := !f.Fixed && (was.Typed() || now.Typed())
	id := d.now.ID()
	switch {
	case id == "204" && (f.Key == "unit" || f.Key == "shift"), id == form.PageID && f.Key == "title":
		return // The change is reported as a change of the page's title.
	case f.Key == "prepared_at" && !d.samePeriod:
		return
	case !isTyped && (!shows(f, was, now) || isRoutine(b, f)):
		return
	}
	c := valueChange("", fieldLabel(b, f), was.Text, now.Text)
	if f.Kind == form.Image {
		c.Kind = Replaced
	}
	if f.Kind == form.Frequency || f.Kind == form.Tone {
		c.Topic = Radio
	}
	d.marks.Fields[FieldOf{d.now.Form, f.Key}] = true
	d.say(b, c, typedIf(isTyped))
}

// isRoutine reports whether a looked-up field is off the form's body, or only repeats the incident,
// the period, the approver or another field. b is nil for a setting.
func isRoutine(b *form.Block, f *form.Field) bool {
	if b == nil || b.Spare || b.Place == form.Foot || b.Place == form.Hidden {
		return true
	}
	source, _, _ := strings.Cut(f.From, ".")
	return slices.Contains([]string{"incident", "period", "self", "approver"}, source)
}

// shows reports whether a field or a column prints either of two values.
func shows(f *form.Field, was, now form.Value) bool {
	return f.Always() || f.Shows(was) || f.Shows(now)
}
