package export

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/xuri/excelize/v2"

	"iap"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/diff"
	"iap/internal/testkit/plantest"
)

const small = `
-- 202.md --
1. Keep everyone <safe>.
-- 203.csv --
position,name,phone,unit
OSC,M. Ruiz,555-0103,
DIVS,K. Lind,555-0111,A
-- 204-division-a.toml --
resources = ["E-1", { id = "Crew 4", leader = "Relief" }]
-- 205.toml --
channels = [{ heading = "Zone 1" }, { name = "=1+1", assignment = "All", rx = "154.28 N", remarks = "two\nlines" }, "Name only"]
-- 211.csv --
id,order,leader,persons,status,home
Engine 31,E-1,A. Voss,4,assigned,007
Crew 4,C-1,B. Tran,20,,_x0041_
`

func workbookOf(t *testing.T, p *plan.Plan) []byte {
	t.Helper()
	data, _, err := Workbook(p)
	if err != nil || p.Diags.HasErrors() {
		t.Fatal(err, p.Diags)
	}
	return data
}

// wantSame compares through the JSON, which also says of each value whether it was typed.
func wantSame(t *testing.T, before, after *plan.Plan) {
	t.Helper()
	files := regexp.MustCompile(`(?s)"files": \[.*?\]`)
	was, _ := JSON(before)
	now, _ := JSON(after)
	if !bytes.Equal(files.ReplaceAll(was, nil), files.ReplaceAll(now, nil)) || len(after.Diags) > len(before.Diags) {
		t.Errorf("it reads back differently:\n%s\n%s", diff.Compare(before, after), after.Diags)
	}
	if r := diff.Compare(before, after); len(r.Changes) > 0 {
		t.Errorf("another kind of file counts as a change: %s", r)
	}
}

func TestEveryTableOfEveryFormReadsBack(t *testing.T) {
	awkward := []string{"", "=SUM(A1)", "+1", "-", "@x", "'", "0", "1/2 ", "a\n"}
	for _, edition := range form.Editions(plantest.Plan(t, "").Incident.Layouts) {
		fsys := plantest.FS(fmt.Sprintf("-- content/incident.toml --\nname = \"Test\"\ntimezone = \"UTC\"\nedition = %q\n", edition))
		inc := plan.Open(fsys, iap.Builtin)
		for _, def := range plantest.Forms(inc.Forms) {
			if def.SheetTable() == nil {
				continue
			}
			name, content := plantest.Filled(def, func(s plantest.Slot) string {
				if s.Field != nil && s.Field.Kind == form.Text {
					return awkward[s.N%len(awkward)] + s.Sample(0)
				}
				return s.Sample(0)
			})
			file := &fstest.MapFile{Data: []byte(content)}
			fsys["content/op-01/"+name] = file
			before := plantest.Resolved(inc, inc.Periods[0])
			fsys["content/op-01/tables.xlsx"] = &fstest.MapFile{Data: workbookOf(t, before)}
			file.Data, _, _ = bytes.Cut(file.Data, []byte("[["))
			for _, b := range def.Typed(form.TableBlock) {
				file.Data = fmt.Appendf(file.Data, "%s = \"tables.xlsx\"\n", b.Key)
			}
			t.Run(edition+"/"+def.ID, func(t *testing.T) { wantSame(t, before, plantest.Resolved(inc, inc.Periods[0])) })
			maps.DeleteFunc(fsys, func(path string, _ *fstest.MapFile) bool {
				return strings.HasSuffix(path, name) || strings.HasSuffix(path, ".xlsx")
			})
		}
	}
}

func TestTheWorkbookStandsInForEachSpreadsheet(t *testing.T) {
	before := plantest.Plan(t, small+"-- 205a.toml --\n")
	fsys, book := plantest.FS("-- 202.md --\n1. Keep everyone <safe>.\n"), workbookOf(t, before)
	for _, stem := range []string{"203", "204-division-a", "205", "205a", "211"} {
		fsys["content/op-01/"+stem+".xlsx"] = &fstest.MapFile{Data: book}
	}
	inc := plan.Open(fsys, iap.Builtin)
	wantSame(t, before, plantest.Resolved(inc, inc.Periods[0]))
}

func TestWorkbookCells(t *testing.T) {
	book, err := excelize.OpenReader(bytes.NewReader(workbookOf(t, plantest.Plan(t, small))))
	if err != nil {
		t.Fatal(err)
	}
	text, _ := book.GetCellValue("205 channels", "D3")
	if formula, _ := book.GetCellFormula("205 channels", "D3"); text != "=1+1" || formula != "" {
		t.Errorf("the name is %q, with the formula %q", text, formula)
	}
	for name, want := range map[string][]string{
		"204-division-a resources": {"E-1"},
		"filled-204 resources":     {"Assignment List: Division A", "Engine 31 (E-1)", "A. Voss", "4"},
	} {
		if rows, err := book.GetRows(name); err != nil || !slices.Equal(rows[1], want) {
			t.Errorf("sheet %q has %q: %v", name, rows, err)
		}
	}
}

func TestWorkbookRefusals(t *testing.T) {
	for archive, want := range map[string]string{
		"-- 208.md --\nLook up.":                              "no tables",
		"-- 205.csv --\nname\n" + strings.Repeat("x", 40_000): "cell D2 would have more than",
	} {
		if _, _, err := Workbook(plantest.Plan(t, archive)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestJSON(t *testing.T) {
	data, err := JSON(plantest.Plan(t, small))
	var compact bytes.Buffer
	if err != nil || json.Compact(&compact, data) != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		`{"format":1,"incident":{"name":"Test Fire",`,
		`"start":"2026-08-14T06:00:00-06:00","end":"2026-08-14T18:00:00-06:00"},"approval":null`,
		`{"position":"Division/Group Supervisor","unit":"Division A","under":"Operations Section Chief","name":"K. Lind",`,
		`{"name":"=1+1","rx_hz":154280000,"units":["Division A"],"cells":{`,
		`{"name":"Engine 31","status":"assigned","units":["Division A"],`,
		`"resources":[{"id":"Engine 31 (E-1)","leader":"A. Voss","persons":"4"},`,
		`{"cells":{"id":"Crew 4","leader":"Relief","persons":"20"},"derived":["persons"]}`,
		`{"heading":"Zone 1"}`,
		`"objectives":{"text":"1. Keep everyone <safe>.","html":"<ol><li value=\"1\"><p>Keep everyone &lt;safe&gt;.</p></li></ol>"}`,
	} {
		if !strings.Contains(compact.String(), want) {
			t.Errorf("the JSON lacks %s", want)
		}
	}
}
