package form_test

import (
	"embed"
	"fmt"
	"html"
	"regexp"
	"slices"
	"strings"
	"testing"

	"iap"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/render"
	"iap/internal/source/overlay"
	"iap/internal/testkit/plantest"
)

func builtinLibrary(edition string) *form.Library {
	return form.NewLibrary(overlay.FS{Own: embed.FS{}, Builtin: iap.Builtin}, edition)
}

// numbered lists the ICS forms.
func numbered(l *form.Library) []string {
	return slices.DeleteFunc(slices.Clone(l.IDs()), func(id string) bool { return id[0] > '9' })
}

func inEdition(edition string) string {
	return fmt.Sprintf("-- content/incident.toml --\nname = \"Test Fire\"\ntimezone = \"UTC\"\nedition = %q\n", edition)
}

var (
	tags   = regexp.MustCompile(`<[^>]*>`)
	inline = regexp.MustCompile(`<wbr>|<span class="paper-only">:</span>`)
)

// printed builds an archive, which must have no errors, and returns the words of one page as it is printed.
func printed(t *testing.T, archive, stem string) string {
	t.Helper()
	p := plantest.Plan(t, archive)
	p.LoadFigures()
	site := render.New(p.Incident, &p.Diags).Period(p, render.Options{})
	doc := site.FormsDocument([]*plan.Page{p.Page(stem)}, false)
	if problems := slices.Concat(p.Diags, site.Diags, p.Incident.Forms.Check()); problems.HasErrors() {
		t.Fatalf("%s", problems)
	}
	text := tags.ReplaceAllString(inline.ReplaceAllString(string(doc.Files[doc.Page]), ""), " ")
	return strings.Join(strings.Fields(html.UnescapeString(text)), " ")
}

// filler writes a form in which each value is a word of its own. Every kind of value prints as typed what it cannot read.
type filler struct {
	toml strings.Builder
	// typed says where each word was typed.
	typed map[string]string
}

func (f *filler) word(where string) string {
	n := len(f.typed)
	word := fmt.Sprintf("Zq%c%cx", 'a'+n/26, 'a'+n%26)
	f.typed[word] = where
	return word
}

// steers lists the columns that say where a row belongs, and are not themselves printed.
var steers = []string{"203.staff.under", "207.staff.under", "207.staff.shift", "207.staff.trainee"}

func fillEveryKey(def *form.Def) *filler {
	f := &filler{typed: map[string]string{}}
	for _, field := range def.AllFields() {
		isSetting := slices.Contains(def.Settings, field) && !strings.HasPrefix(field.Key, "prepared_")
		if field.Typeable() && field.Kind != form.Image && !isSetting {
			fmt.Fprintf(&f.toml, "%s = %q\n", field.Key, f.word(field.Key))
		}
	}
	for _, b := range def.Typed(form.ProseBlock) {
		fmt.Fprintf(&f.toml, "%s = %q\n", b.Key, f.word(b.Key))
	}
	for _, b := range def.Typed(form.TableBlock) {
		fmt.Fprintf(&f.toml, "[[%s]]\n", b.Key)
		for _, key := range b.TypedKeys() {
			if where := b.Key + "." + key; !slices.Contains(steers, def.ID+"."+where) {
				fmt.Fprintf(&f.toml, "%s = %q\n", key, f.word(where))
			}
		}
	}
	return f
}

func (f *filler) check(t *testing.T, settings string, def *form.Def) {
	t.Helper()
	stem := def.ID
	if def.Repeats {
		stem += "-x"
	}
	text := printed(t, fmt.Sprintf("%s-- %s.toml --\n%s", settings, stem, &f.toml), stem)
	for word, where := range f.typed {
		if !strings.Contains(text, word) {
			t.Errorf("%s is typed but not printed", where)
		}
	}
}

func TestEveryEditionPrintsEveryKeyOfAnyEdition(t *testing.T) {
	editions := form.Editions(iap.Builtin)
	for _, edition := range editions {
		library := builtinLibrary(edition)
		for _, id := range numbered(library) {
			t.Run(edition+"/"+id, func(t *testing.T) {
				def := library.Def(id)
				if got, want := allKeys(def), allKeys(builtinLibrary(form.DefaultEdition).Def(id)); !slices.Equal(got, want) {
					t.Errorf("takes %q\nbut the default edition takes %q", got, want)
				}
				fillEveryKey(def).check(t, inEdition(edition), def)
			})
		}
	}
}

func allKeys(def *form.Def) []string {
	keys := def.Keys()
	for _, b := range def.Typed(form.TableBlock) {
		keys = append(keys, b.Key+" starts with "+b.Columns[0].Key)
		for _, key := range b.TypedKeys() {
			keys = append(keys, b.Key+"."+key)
		}
	}
	if table := def.SheetTable(); table != nil && !table.Adopted {
		keys = append(keys, "a spreadsheet fills "+def.Sheet)
	}
	slices.Sort(keys)
	return keys
}

func TestEveryFormPrintsWhatAnAdaptationAdds(t *testing.T) {
	for _, id := range numbered(builtinLibrary(form.DefaultEdition)) {
		t.Run(id, func(t *testing.T) {
			adaptation := "-- layouts/adapt/" + id + ".toml --\n" +
				"[[block]]\nkey = 'own_block'\nkind = 'prose'\n[[appendix]]\ntitle = 'Own'\n[[appendix.block]]\nkey = 'own_page'\nkind = 'prose'\n"
			for i, b := range builtinLibrary(form.DefaultEdition).Def(id).Blocks {
				switch {
				case b.Adopted || b.Derived || b.Place == form.Hidden && id != "203":
				case b.Kind == form.TableBlock:
					adaptation += fmt.Sprintf("[[block]]\nkey = %q\ncolumns = [{ key = 'own_column' }]\n", b.Key)
				default:
					adaptation += fmt.Sprintf("[[block]]\nkey = %q\nfields = [{ key = 'own_%d' }]\n", b.Key, i)
				}
			}
			def := plantest.Plan(t, adaptation).Incident.Forms.Def(id)
			fillEveryKey(def).check(t, adaptation, def)
		})
	}
}

func TestEveryEditions204PrintsItsChannelsWhole(t *testing.T) {
	for _, edition := range form.Editions(iap.Builtin) {
		text := printed(t, inEdition(edition)+`-- 204-division-a.toml --
channels = ["CMD 1"]
-- 205.csv --
name,function,rx,rx_tone,tx,tx_tone
CMD 1,Command,151.1375,110.9,159.4725,136.5
`, "204-division-a")
		for _, want := range []string{"Division A", "CMD 1", "Command", "151.1375", "110.9", "159.4725", "136.5"} {
			if !strings.Contains(text, want) {
				t.Errorf("%s: the 204 lacks %q", edition, want)
			}
		}
	}
}

func TestIndianaHasAPlaceForMissionDetails(t *testing.T) {
	const files = `-- 220.toml --
missions = [{ priority = "Urgent", function = "Medevac" }]
-- 221.toml --
next_mission = "Levee patrol"
`
	for id, want := range map[string]string{
		"220": `(?s)Priority.*Fly To.*Urgent.*Medevac`,
		"221": `(?s)Task/Mission Description.*Levee patrol.*Prepared by`,
	} {
		if text := printed(t, inEdition("indiana")+files, id); !regexp.MustCompile(want).MatchString(text) {
			t.Errorf("the %s does not match %s:\n%s", id, want, text)
		}
	}
}

func TestNECOHasPreparedAndApprovedOnEveryForm(t *testing.T) {
	library := builtinLibrary("neco")
	for _, id := range append(numbered(library), form.PageID) {
		for _, title := range []string{"Prepared by", "Approved by"} {
			if !slices.ContainsFunc(library.Def(id).Blocks, func(b *form.Block) bool { return b.Title == title && !b.Spare }) {
				t.Errorf("the %s has no block %q", id, title)
			}
		}
	}
}

func TestBlockNumbers(t *testing.T) {
	for name, want := range map[string]string{
		"fema/201": "1 2 3 4 5 6 7 8 9 10", "fema/213": "1 2 3 4 5 6 7 8 9 10", "fema/225": "1 2 3 4 5 6 7 8 9 10 24 25 26",
		"fema/204a": "25 26 27 28 29 30 31 32 33 34 35 36", "fema/234": "1 2 6 7 8 9", "fema/261": "1 2 3 4 17 18 19 20",
		"indiana/201": "1 2 3 4 5 6 7 8 9", "indiana/204": "1 2 3 4 5 6 7 8 9 10", "indiana/213": "1 2 3 4 5 6 7 8 9", "indiana/218": "1 2 3 4 5 16",
		"neco/202": "1 2 3 4 5 6 7 8 9 10", "neco/204": "1 2 3 4–6 7–10 11 12 13–20 21 22 23 24", "neco/211": "1 2 3 4 5 6 7 8",
		"neco/214": "1 2 3 4 5 6 7 8 9 10", "uscg/204": "1 2 3 4 5 6 7 8 9 10 11 12", "uscg/230": "1 2 3 4", "nwcg/206": "1 2 3 4 5 6 7 8 9 10 11",
	} {
		edition, id, _ := strings.Cut(name, "/")
		var numbers []string
		for _, b := range builtinLibrary(edition).Def(id).Blocks {
			numbers = append(numbers, b.Number)
		}
		if got := strings.Join(strings.Fields(strings.Join(numbers, " ")), " "); got != want {
			t.Errorf("%s has blocks %s, want %s", name, got, want)
		}
	}
}

// A spreadsheet headed as an edition prints a table loads under the default edition, and the reverse.
func TestEditionsReadEachOthersHeadings(t *testing.T) {
	base := builtinLibrary(form.DefaultEdition)
	for _, edition := range form.Editions(iap.Builtin) {
		library := builtinLibrary(edition)
		for _, id := range slices.DeleteFunc(numbered(library), func(id string) bool { return !overlayHas(edition, id) }) {
			for reader, def := range map[string]*form.Def{form.DefaultEdition: library.Def(id), edition: base.Def(id)} {
				for _, b := range slices.DeleteFunc(def.Typed(form.TableBlock), func(b *form.Block) bool { return b.Spare }) {
					t.Run(strings.Join([]string{edition, id, b.Key, reader}, "/"), func(t *testing.T) { readsHeadings(t, reader, def, b) })
				}
			}
		}
	}
}

func overlayHas(edition, id string) bool {
	return overlay.FS{Own: embed.FS{}, Builtin: iap.Builtin}.Has("layouts/editions/" + edition + "/" + id + ".toml")
}

func readsHeadings(t *testing.T, edition string, def *form.Def, b *form.Block) {
	columns := slices.DeleteFunc(slices.Clone(b.Columns), func(c *form.Field) bool { return c.Spare || !c.Typeable() })
	var headings, cells []string
	for _, c := range columns {
		headings, cells = append(headings, `"`+c.Name()+`"`), append(cells, "Zq "+c.Key)
	}
	inc := plan.Open(plantest.FS(fmt.Sprintf("%s-- %s.toml --\n%s = 'rows.csv'\n-- rows.csv --\n%s\n%s\n",
		inEdition(edition), def.ID, b.Key, strings.Join(headings, ","), strings.Join(cells, ","))), iap.Builtin)
	p := inc.Load(inc.Periods[0])
	rows := p.Form(def.ID).Table(b.Key).Rows
	if len(rows) != 1 {
		t.Fatalf("read %d rows:\n%s", len(rows), p.Diags)
	}
	for _, c := range columns {
		if got := rows[0].Text(c.Key); got != "Zq "+c.Key {
			t.Errorf("%q gave %s the value %q", c.Name(), c.Key, got)
		}
	}
}
