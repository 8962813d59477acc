package form_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/xuri/excelize/v2"

	"iap"
	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/source/overlay"
	"iap/internal/source/table"
	"iap/internal/value"
)

func builtinForms(edition string) *form.Library {
	return form.NewLibrary(overlay.FS{Own: fstest.MapFS{}, Builtin: iap.Builtin}, edition)
}

var femaForms = builtinForms(form.DefaultEdition)

// decodeFiles reads the files whose names start with the form's number. It may name the others.
func decodeFiles(def *form.Def, clock value.Clock, fsys fstest.MapFS) (*form.Form, diag.List) {
	var d diag.List
	own := slices.DeleteFunc(slices.Sorted(maps.Keys(fsys)), func(name string) bool { return !strings.HasPrefix(name, def.ID) })
	find := func(name form.Value) (string, bool) { return name.Text, true }
	return form.Decoder{FS: fsys, Clock: clock, Find: find, Sheets: new(table.Reader), Diags: &d}.Decode(def, def.ID, "", own), d
}

// decodeArchive reads a txtar archive, whose first file's name gives the form.
func decodeArchive(archive string) (*form.Form, diag.List) {
	fsys, files := fstest.MapFS{}, txtar.Parse([]byte(archive)).Files
	for _, file := range files {
		fsys[file.Name] = &fstest.MapFile{Data: file.Data}
	}
	id, _, _ := strings.Cut(files[0].Name, ".")
	return decodeFiles(femaForms.Def(id), value.Clock{}, fsys)
}

// contents lists all that a form holds, a line to a value, row or block of prose.
func contents(f *form.Form) string {
	var lines []string
	for _, key := range slices.Sorted(maps.Keys(f.Values)) {
		lines = append(lines, key+"="+f.Values[key].Text)
	}
	for _, b := range f.Def.Blocks {
		for _, row := range f.Table(b.Key).Rows {
			line := b.Key + ":"
			if row.IsHeading() {
				line += " -- " + row.Heading.Text
			}
			for i, cell := range row.Cells {
				if cell.Text != "" {
					line += fmt.Sprintf(" %s=%s", b.Columns[i].Key, cell.Text)
				}
			}
			lines = append(lines, line)
		}
		if text := f.Prose[b.Key].Plain(); text != "" {
			lines = append(lines, b.Key+": "+strings.ReplaceAll(text, "\n", " / "))
		}
	}
	return strings.Join(lines, "\n")
}

func TestDecodeWaysToWriteAForm(t *testing.T) {
	for want, archives := range map[string][]string{
		"objectives: Hold.\ncommand_emphasis: Safety. / Detail / More.": {
			"-- 202.md --\nHold.\n## Command emphasis\nSafety.\n### Detail\nMore.",
			"-- 202.md --\n# 4. OPERATIONAL PERIOD COMMAND EMPHASIS:\nSafety.\n# Detail\nMore.\n\n**Objective(s)**\n---\nHold.",
			"-- 202.md --\n## objectives\nHold.\n-- 202.toml --\nCommand-Emphasis = '''\nSafety.\n## Detail\nMore.'''",
			"-- 202.toml --\nobjectives = ['Hold.']\ncommand_emphasis = \"Safety.\\n# Detail\\nMore.\"",
		},
		"resources: id=Engine 31 persons=4\nresources: id=Dozer 7": {
			"-- 204.toml --\nresources = [{ id = 'Engine 31', persons = 4.0 }, 'Dozer 7', {}]",
			"-- 204.md --\n+++\n[[resources]]\nID = ' Engine 31 '\npersons = '4'\n[[resources]]\nid = 'Dozer 7'\n+++",
			"-- 204.csv --\nResource Identifier,# of Persons\nEngine 31,4\nDozer 7,\nTOTAL:,4",
			"-- 204.toml --\nresources = 'crew.tsv'\n-- crew.tsv --\npersons\tid\n4.0\tEngine 31\n\tDozer 7",
			"-- 204.toml --\nresources = '204.csv'\n-- 204.csv --\nid;persons\nEngine 31;4,0\nDozer 7",
		},
		"channels: -- VHF channels\nchannels: name=TAC 1 rx=154.2800 N rx_tone=100.0": {
			"-- 205.csv --\nName,RX Freq,N/W,RX Tone\nVHF channels,,,\nTAC 1,154.28,N,100",
			"-- 205.toml --\nchannels = [{ heading = 'VHF channels' }, { name = 'TAC 1', rx = '154,28 MHz N', rx_tone = 100 }]",
		},
		"aviation=Yes\nprepared_at=08/13/2026 2000\nhospitals: name=General contact=555-0100, 555-0101 trauma=1 burn=No helipad=N/A": {
			"-- 206.toml --\naviation = 'X'\nprepared_at = 2026-08-13T20:00:00\n" +
				"[hospitals]\nname = 'General'\ncontact = ['555-0100', '555-0101']\ntrauma = 1\nburn = false\nhelipad = 'N/A'",
		},
		"prepared_at=after the briefing\nresources: id=Crew 2 persons=4+1": {
			"-- 211.toml --\nprepared_at = 'after the briefing'\n-- 211.csv --\nid,persons\nCrew 2,4+1",
		},
	} {
		for _, archive := range archives {
			if f, d := decodeArchive(archive); contents(f) != want || len(d) > 0 {
				t.Errorf("%s\n\ngives\n%s\n%s", archive, contents(f), d)
			}
		}
	}
}

func TestDecodeProblems(t *testing.T) {
	// kept is what must survive: in the form after a warning, and among the unplaced input after an error.
	for _, c := range []struct{ archive, where, says, kept string }{
		{"-- 206.toml --\nhopsitals = ['General']", "206.toml:1:1: error", `did you mean "hospitals"?`, "General"},
		{"-- 206.toml --\n[[hospitals]]\nadress = 'a'\n[[hospitals]]\naddress = 'b'", "206.toml:2:1: error", `did you mean "address"?`, `adress = "a"`},
		{"-- 206.toml --\n[[hospitals]]\nname = 'a'\naviation = true", "206.toml:3:1: error", "move this line above", "aviation = true"},
		{"-- 206.toml --\nhospitals = [['a', 'b']]", "206.toml:1:14: error", "need their keys", `"b"`},
		{"-- 206.toml --\nprepared_signature = 'me'", "206.toml:1:1: error", "in ink", "me"},
		{"-- 206.toml --\nstatus = 'finnal'", "206.toml:1:10: error", `did you mean "final"?`, "finnal"},
		{"-- 206.toml --\nprepared_at = '14/08/2026'", "206.toml:1:15: error", "date_order", "14/08/2026"},
		{"-- 206.toml --\nprepared_at = '2/30/26'", "206.toml:1:15: error", "calendar", "2/30/26"},
		{"-- 206.toml --\nprepared_at = '8/13 late'", "206.toml:1:15: warning", "prints as typed", "8/13 late"},
		{"-- 206.toml --\naviation = 'maybe'", "206.toml:1:12: warning", "neither yes nor no", "maybe"},
		{"-- 206.toml --\n[[hospitals]]\ncoordinates = '146.5, -200'", "206.toml:2:15: warning", "bad-coordinates", "146.5, -200"},
		{"-- 206.md --\n\naviation = true\n\nCall.", "206.md:2: error", "not between two +++ lines", "Call."},
		{"-- 206.md --\n+++\n+++\n[[hospitals]]\nname = 'a'", "206.md:3: error", "not between two +++ lines", "name = 'a'"},
		{"-- 206.md --\n---\naviation: true\n---\nCall.", "206.md:1:1: error", "aviation = true", "Call."},
		{"-- 206.md --\nCall.\n<<<<<<< HEAD\nOurs\n=======\nTheirs\n>>>>>>> b", "206.md:2:1: error", "merge-conflict", "Theirs"},
		{"-- 204.md --\nHold.\n## Special instuctions\nLook up.", "204.md:2: warning", `did you mean "Special Instructions"?`, "Look up."},
		{"-- 204.md --\n## Work assignments: north\nHold.\n## Special instructions (night only)\nLook up.", "204.md:3: warning", `write "## Special Instructions" alone`, "Look up."},
		{"-- 202.md --\n## Command emphasis\nA.\n## Objectives met\nB.\n## Objectives - night\nHold.", "202.md:5: warning", "unknown-heading", "Hold."},
		{"-- 206.csv --\nHospital Name,Address,Contact\nMercy,40 Hill,555", "206.csv:1:1: warning", `hospitals = "hospitals.csv"`, "555"},
		{"-- 205.csv --\nname,rx\nA,151.1\n1. Incident Name: Elk", "205.csv:3: warning", "in 205.md", "Elk"},
		{"-- 203.md --\n\nSome words", "203.md:2: error", "no block for text", "Some words"},
		{"-- 208.md --\nOne\n-- 208.toml --\nsafety_message = 'Two'", "208.toml:1:1: error", "both here and in 208.md:1", "Two"},
		{"-- 208.csv --\na,b", "208.csv: error", "no table", "a,b"},
		{"-- 205.csv --\nname\nA\n-- 205.tsv --\nname\nB", "205.tsv: error", "both here and in 205.csv", "B"},
		{"-- 205.csv --\nname,rx\nA,151.1\nB,1542.800", "205.csv:3:3: warning", "bad-frequency", "rx=1542.800"},
		{"-- 205.csv --\nname,tx_tone\nA,156.8", "205.csv:2:3: warning", "did you mean 156.7?", "tx_tone=156.8"},
	} {
		f, d := decodeArchive(c.archive)
		kept := contents(f)
		if d.HasErrors() {
			kept = ""
			for _, u := range f.Unplaced {
				kept += u.Text
			}
		}
		if len(d) != 1 || !strings.HasPrefix(d.String(), c.where) || !strings.Contains(d.String(), c.says) || !strings.Contains(kept, c.kept) {
			t.Errorf("%s\n\ngives\n%s\nand keeps %q", c.archive, d, kept)
		}
	}
}

// Every table of every form in every edition reads from a spreadsheet, under its keys and under its printed headings.
func TestDecodeEveryTableFromASpreadsheet(t *testing.T) {
	for _, edition := range form.Editions(iap.Builtin) {
		library := builtinForms(edition)
		for _, id := range library.IDs() {
			def := library.Def(id)
			for _, b := range def.Typed(form.TableBlock) {
				checkSpreadsheetOf(t, edition, def, b)
			}
		}
	}
}

func checkSpreadsheetOf(t *testing.T, edition string, def *form.Def, b *form.Block) {
	var keys, printed, cells []string
	for i, c := range b.Columns {
		if !c.Typeable() {
			continue
		}
		heading := c.Name()
		if slices.ContainsFunc(b.Columns, func(other *form.Field) bool { return other != c && other.Name() == heading }) {
			heading = b.GroupTitle(c) + " " + heading
		}
		keys, printed = append(keys, c.Key), append(printed, `"`+strings.ToUpper(heading)+`"`)
		cells = append(cells, fmt.Sprint("Álvarez ", i))
	}
	for _, head := range [][]string{keys, printed} {
		f, d := decodeFiles(def, value.Clock{}, fstest.MapFS{
			def.ID + ".toml": {Data: []byte(b.Key + " = 'T.CSV'")},
			"T.CSV":          {Data: []byte("\ufeffCedar Fire\r\n\r\n" + strings.Join(head, ";") + "\r\n" + strings.Join(cells, ";"))},
		})
		var got []string
		for _, row := range f.Table(b.Key).Rows {
			for _, key := range keys {
				got = append(got, row.Text(key)+row.Heading.Text)
			}
		}
		if !slices.Equal(got, cells) {
			t.Errorf("%s %s %s: under %s got %q\n%s", edition, def.ID, b.Key, head, got, d)
		}
	}
}

func TestDecodeWorkbookDatesInTheIncidentsOrder(t *testing.T) {
	book := excelize.NewFile()
	style, err := book.NewStyle(&excelize.Style{NumFmt: 14})
	for _, err := range []error{err, book.SetSheetRow("Sheet1", "A1", &[]any{"id", "departure", "last_day"}),
		book.SetSheetRow("Sheet1", "A2", &[]any{"Crew 2", 46237, 46238}), book.SetCellStyle("Sheet1", "B2", "C2", style)} {
		if err != nil {
			t.Fatal(err)
		}
	}
	data, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	for dayFirst, want := range map[bool]string{false: "departure=08/03/2026 last_day=08/04/2026", true: "departure=03/08/2026 last_day=04/08/2026"} {
		f, d := decodeFiles(femaForms.Def("211"), value.Clock{DayFirst: dayFirst}, fstest.MapFS{"211.xlsx": {Data: data.Bytes()}})
		if got := contents(f); !strings.HasSuffix(got, want) || len(d) > 0 {
			t.Errorf("got %s, want %s\n%s", got, want, d)
		}
	}
}

func TestTotalSaysWhatItLeavesOut(t *testing.T) {
	f, _ := decodeArchive("-- 204.csv --\nid,persons\na,4\nb,20.0\nc,4+1\nd,TBD")
	if total := f.Table("resources").Total("persons"); total.Sum != 24 || total.LeftOut != 2 {
		t.Errorf("got %d, leaving out %d", total.Sum, total.LeftOut)
	}
}

func TestMatchFileNames(t *testing.T) {
	for stem, want := range map[string]string{
		"205": "205", "ICS-205": "205", "ics205": "205", "ICS Form 206": "206", "Cover": "cover",
		"205a": "205a", "ICS 205 A": "205a", "213-RR fuel": "213rr-fuel",
		"ICS 204 Division A": "204-division-a", "204_A": "204-a", "204-div.b": "204-div-b",
		"weather": "", "2050": "", "page": "", "icsmap": "", "": "",
	} {
		got := ""
		if def, name := femaForms.Match(stem); def != nil {
			got = def.Stem(name)
		}
		if got != want {
			t.Errorf("%q is %q, want %q", stem, got, want)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add("+++\nstatus = 'final'\nchannels = ['A', { rx = 1.5 }]\n[[resources]]\nid = 1\n+++\n## 7. Special Instructions\n[a](b)", "id;persons\na;4")
	f.Fuzz(func(t *testing.T, markdown, table string) {
		got, d := decodeFiles(femaForms.Def("204"), value.Clock{}, fstest.MapFS{"204.md": {Data: []byte(markdown)}, "204.csv": {Data: []byte(table)}})
		_ = contents(got) + d.String()
		if len(got.Unplaced) > 0 && !d.HasErrors() {
			t.Fatalf("input was left out without an error: %v", got.Unplaced)
		}
		if slices.ContainsFunc(d, func(d diag.Diagnostic) bool { return d.Hint == "" }) {
			t.Fatalf("a diagnostic has no hint:\n%s", d)
		}
	})
}
