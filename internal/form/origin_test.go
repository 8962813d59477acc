package form_test

import (
	"strings"
	"testing"
	"testing/fstest"

	"github.com/xuri/excelize/v2"

	"iap"
	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/source"
	"iap/internal/testkit/plantest"
)

func loadOne(id, name string, data []byte) *form.Form {
	fsys := plantest.FS("")
	fsys["content/op-01/"+name] = &fstest.MapFile{Data: data}
	inc := plan.Open(fsys, iap.Builtin)
	return inc.Load(inc.Periods[0]).Form(id)
}

func TestValuesKnowTheirBytes(t *testing.T) {
	const markdown = "+++\n# Peña\nunit = 'A' # day\nresources = [\n  { id = \"E-1\", leader = \"\" },\n]\n\n[[contacts]]\nname = \"Ana\"\n\n+++\n\n" +
		"Hold the road.\n\nSpecial instructions\n---\n\nSnags.\n\n### More\n\nBees.\n\n"
	const csv = "sep=;\nName;RX;Remarks;Mode\n\"Peña\nPeak\";154.28;;\n"
	for _, encoding := range []source.Encoding{source.UTF8, source.Windows1252, source.UTF16BE} {
		stored := func(text string) []byte {
			data, _ := encoding.Encode(strings.ReplaceAll(text, "\n", "\r\n"))
			return data
		}
		expect := func(text string, at diag.Pos, want string) {
			t.Helper()
			start, end := at.Bytes()
			if got := stored(text)[start:end]; string(got) != string(stored(want)) {
				t.Errorf("in encoding %d the span holds %q, want %q", encoding, got, want)
			}
		}
		f := loadOne("204", "204-a.md", stored(markdown))
		expect(markdown, f.Get("unit").Pos, "'A'")
		expect(markdown, f.Table("resources").Rows[0].Pos, `{ id = "E-1", leader = "" }`)
		expect(markdown, f.Table("resources").Rows[0].Origin("leader"), `""`)
		expect(markdown, f.Table("contacts").Rows[0].Pos, "[[contacts]]\nname = \"Ana\"")
		expect(markdown, f.Prose["work_assignments"].Pos, "Hold the road.")
		expect(markdown, f.Prose["special_instructions"].Pos, "Snags.\n\n### More\n\nBees.")

		row := loadOne("205", "205.csv", stored(csv)).Table("channels").Rows[0]
		expect(csv, row.Pos, "\"Peña\nPeak\";154.28;;")
		expect(csv, row.Origin("rx"), "154.28")
		empty := row.Origin("remarks")
		if empty.Cell() != "C2" || empty.Start != empty.End || empty.End != row.Pos.End-1 {
			t.Errorf("the empty cell is at %+v", empty)
		}
	}
}

func TestAWorkbooksValuesKnowTheirCells(t *testing.T) {
	book := excelize.NewFile()
	for cell, text := range map[string]string{"B3": "Name", "C3": "RX", "D3": "Remarks", "B5": "TAC 1", "C5": "154.28"} {
		if err := book.SetCellStr("Sheet1", cell, text); err != nil {
			t.Fatal(err)
		}
	}
	data, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	row := loadOne("205", "205.xlsx", data.Bytes()).Table("channels").Rows[0]
	for key, want := range map[string]string{"rx": "Sheet1!C5", "remarks": "Sheet1!D5"} {
		if at := row.Origin(key); at.File.Sheet+"!"+at.Cell() != want {
			t.Errorf("%s is at %s!%s, want %s", key, at.File.Sheet, at.Cell(), want)
		}
	}
}
