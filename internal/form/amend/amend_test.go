package amend

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"iap/internal/form"
	"iap/internal/source"
)

type cells = map[string]string

func TestWhatIsWritten(t *testing.T) {
	for name, c := range map[string]struct {
		id, file, before string
		op               Op
		// changed is the file that changes, if it is another.
		changed, after string
	}{
		"a bare number stays bare": {id: "205", file: "205.toml", before: "channels = [{name='A',rx=154.28}] # VHF\r\n",
			op: Op{Kind: SetCells, Key: "channels", Cells: cells{"rx": "155.3475", "name": "B"}}, after: "channels = [{name='B',rx=155.3475}] # VHF\r\n"},
		"a string row grows": {id: "204", file: "204.toml", before: `resources = ['E-1']`,
			op: Op{Kind: SetCells, Key: "resources", Cells: cells{"leader": `"Red" Ruiz`}}, after: `resources = [{ id = 'E-1', leader = '"Red" Ruiz' }]`},
		"a key goes above the sections": {id: "204", file: "204.toml", before: "# Engines\n[[resources]]\nid = 'E-1'\n",
			op: Op{Kind: SetField, Key: "unit", Text: "A"}, after: "unit = \"A\"\n\n# Engines\n[[resources]]\nid = 'E-1'\n"},
		"a key goes under its example": {id: "204", file: "204.toml", before: "#unit = \"B\"\nshift = 'Day'\n",
			op: Op{Kind: SetField, Key: "unit", Text: "A"}, after: "#unit = \"B\"\nunit = \"A\"\nshift = 'Day'\n"},
		"front matter is added": {id: "202", file: "202.md", before: "Hold.\n",
			op: Op{Kind: SetField, Key: "status", Text: "final"}, after: "+++\nstatus = \"final\"\n+++\n\nHold.\n"},
		"status is removed": {id: "202", file: "202.toml", before: "status = 'final' # Ana\n", op: Op{Kind: SetField, Key: "status"}, after: "# Ana\n"},
		"a list keeps its comments": {id: "202", file: "202.toml", before: "units = [\n  'A', # east\n  'B', # west\n]\n",
			op: Op{Kind: SetList, Key: "units", List: []string{"A", "C", "B"}}, after: "units = [\n  'A', # east\n  \"C\",\n  'B', # west\n]\n"},
		"a comment moves with its row": {id: "204", file: "204.toml", before: "resources = [\n  'A', # east\n  'B' # west\n]\n",
			op: Op{Kind: MoveRow, Key: "resources", Row: 1}, after: "resources = [\n  'B', # west\n  'A', # east\n]\n"},
		"a spreadsheet gets a text file": {id: "205", file: "ICS 205.csv", before: "name,rx\nA,154.28\n",
			op: Op{Kind: SetProse, Key: "special_instructions", Text: "Plain talk."}, changed: "ICS 205.md", after: "## Special Instructions\n\nPlain talk.\n"},
		"a column is added beyond stray text": {id: "211", file: "211.csv", before: "id,leader\nE-1,Ana,stray\nE-2\n",
			op: Op{Kind: SetCells, Key: "resources", Row: 1, Cells: cells{"status": "released"}}, after: "id,leader,,status\nE-1,Ana,stray\nE-2,,,released\n"},
		"a formula stays text in Excel": {id: "211", file: "211.csv", before: "id,leader,contact,persons\nE-1\n",
			op:    Op{Kind: SetCells, Key: "resources", Cells: cells{"leader": "=1+1", "contact": "+1 555 0100", "persons": "-2"}},
			after: "id,leader,contact,persons\nE-1,\" =1+1\",\" +1 555 0100\",-2\n"},
		"a bandwidth has its own column": {id: "205", file: "205.csv", before: "name,rx,N/W\nA,154.28,N\n",
			op: Op{Kind: SetCells, Key: "channels", Cells: cells{"rx": "155.34 W"}}, after: "name,rx,N/W\nA,155.34,W\n"},
		"a row goes above the total": {id: "211", file: "211.csv", before: "id,persons\nE-1,3\nE-2,4\nTotal,7\n",
			op: Op{Kind: InsertRows, Key: "resources", Row: 2, Rows: []Row{{Cells: cells{"id": "E-3", "persons": "2"}}}}, after: "id,persons\nE-1,3\nE-2,4\nE-3,2\nTotal,9\n"},
		"a subheading in a spreadsheet": {id: "205", file: "205.csv", before: "name,rx\nA,154.28\n",
			op: Op{Kind: InsertRows, Key: "channels", Rows: []Row{{Heading: "VHF"}}}, after: "name,rx\nVHF,\nA,154.28\n"},
		"an empty spreadsheet gets headings": {id: "211", file: "211.csv",
			op: Op{Kind: InsertRows, Key: "resources", Rows: []Row{{Cells: cells{"id": "E-1", "leader": "Ana"}}}}, after: "id,leader\nE-1,Ana"},
		"a block's heading stays text": {id: "204", file: "204.md", before: "## Work assignments\n\nHold.\n",
			op: Op{Kind: SetProse, Key: "work_assignments", Text: "Hold.\n## Special instructions\n## North"}, after: "## Work assignments\n\nHold.\n\\## Special instructions\n## North\n"},
		"TOML holds a letter that its encoding lacks": {id: "204", file: "204.toml", before: "unit = 'Pe\xf1a'",
			op: Op{Kind: SetField, Key: "unit", Text: "Peña Ω"}, after: "unit = \"Pe\xf1a \\u03A9\""},
		"a spreadsheet cannot": {id: "211", file: "211.csv", before: "id,leader\nE-1,Pe\xf1a\n",
			op: Op{Kind: SetCells, Key: "resources", Cells: cells{"id": "Ω"}}, after: "\ufeffid,leader\nΩ,Peña\n"},
	} {
		result, err := Apply(target(c.id, cells{c.file: c.before}), c.op)
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		if c.changed == "" {
			c.changed = c.file
		}
		if len(result.Files) != 1 || result.Files[0].Path != "op/"+c.changed || string(result.Files[0].New) != c.after {
			t.Errorf("%s: got %q, want %q", name, result.Files, c.after)
		}
	}
}

func TestEveryFormTakesEveryValueFromNothing(t *testing.T) {
	for _, id := range forms.IDs() {
		def := forms.Def(id)
		var ops []Op
		for _, b := range def.Typed(form.ProseBlock) {
			ops = append(ops, Op{Kind: SetProse, Key: b.Key, Text: "About " + b.Key})
		}
		for _, b := range def.Typed(form.TableBlock) {
			ops = append(ops, Op{Kind: InsertRows, Key: b.Key, Rows: []Row{{Cells: cells{b.TypedKeys()[0]: "x"}}}})
		}
		ops = append(ops, Op{Kind: SetField, Key: "status", Text: "final"})
		result, err := Apply(target(id, nil), ops...)
		if err != nil || len(result.Files) != 1 || result.Files[0].Old != nil {
			t.Errorf("the %s: %v", id, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	book := excelize.NewFile()
	err := errors.Join(book.SetSheetRow("Sheet1", "B2", &[]string{"Name", "RX"}), book.SetSheetRow("Sheet1", "B3", &[]string{"TAC 1", "154.28"}))
	data, writeErr := book.WriteToBuffer()
	if err != nil || writeErr != nil {
		t.Fatal(err, writeErr)
	}
	setRX := Op{Kind: SetCells, Key: "channels", Cells: cells{"rx": "155.34"}}
	for want, c := range map[string]struct {
		file, text string
		op         Op
	}{
		`cell C3 of the sheet "Sheet1"`: {"205.xlsx", data.String(), setRX},
		"CHIRP":                         {"205.csv", "Location,Name,Frequency,Duplex,Offset\n1,A,146.52,,0\n", setRX},
		"open 205.csv and change":       {"205.csv", "Name,RX\nA,151.1\nSpecial Instructions: Scan A.\n", Op{Kind: SetProse, Key: "special_instructions", Text: "Scan B."}},
		"from columns A and C":          {"205.csv", "First,RX,Last\nA,151.1,B\n", Op{Kind: SetCells, Key: "channels", Cells: cells{"name": "C"}}},
		"needs quotes":                  {"205.toml", "channels = [{ name = TAC 1 }]", setRX},
		"git has kept both":             {"205.csv", "name,rx\n<<<<<<< a\nA,1\n=======\nA,2\n>>>>>>> b\n", setRX},
		"no longer in":                  {"205.toml", "", setRX},
		"has no field":                  {"205.toml", "", Op{Kind: SetField, Key: "nonsense", Text: "x"}},
		"would then have an error":      {"205.toml", "", Op{Kind: SetField, Key: "status", Text: "nearly"}},
		"would not read back":           {"205.csv", "name,rx\nA,1\n", Op{Kind: SetCells, Key: "channels", Cells: cells{"name": "Name", "rx": "RX"}}},
	} {
		_, err := Apply(target("205", cells{c.file: c.text}), c.op)
		if _, ok := errors.AsType[*Refusal](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want a refusal with %q", err, want)
		}
	}
}

func TestAValueWithAMistakeCanBeReadAndTyped(t *testing.T) {
	result, err := Apply(target("205", cells{"205.toml": "prepared_at = '14/08/2026'\nchannels = [{ name = 'A', rx = 154.28 }]"}),
		Op{Kind: SetField, Key: "prepared_at", Text: "13/13/20"})
	if err != nil {
		t.Fatal(err)
	}
	if c := result.Content; c.Fields["prepared_at"] != "13/13/20" || c.Tables["channels"].Rows[0].Cells["rx"] != "154.28" {
		t.Errorf("got %q", source.Decode(result.Files[0].New))
	}
}

func TestMatchRows(t *testing.T) {
	rows := func(text string) []Row {
		return Read(target("211", cells{"211.csv": "id,leader,status\n" + strings.ReplaceAll(text, " ", "\n")})).Tables["resources"].Rows
	}
	seen := rows("A,Ana,in B,Bo,in C,Cy,in D,,in E,,in")
	for now, want := range map[string][]int{
		"N,Ned,in A,Ana,in B,Bo,in C,Cy,in D,,in E,,in": {1, 2, 3, 4, 5},
		"C,Cy,out A,Al,in D,,in E,,in":                  {1, -1, 0, 2, 3},
		"A,Ana,in B,Bo,in C,Cy,in DD,,in E,,in":         {0, 1, 2, 3, 4},
		"A,Ana,in N,Ned,in C,Cy,in D,,in E,,in":         {0, -1, 2, 3, 4},
	} {
		if got := MatchRows(seen, rows(now)); !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", now, got, want)
		}
	}
}
