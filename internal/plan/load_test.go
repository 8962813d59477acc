package plan_test

import (
	"strings"
	"testing"
	"testing/fstest"

	"github.com/xuri/excelize/v2"

	"iap"
	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/testkit/plantest"
)

// workbook has a sheet for each "name|row|row", where commas part a row's cells.
func workbook(t *testing.T, sheets ...string) *fstest.MapFile {
	book := excelize.NewFile()
	for _, text := range sheets {
		rows := strings.Split(text, "|")
		_, err := book.NewSheet(rows[0])
		for i := 1; i < len(rows) && err == nil; i++ {
			err = book.SetSheetRow(rows[0], "A"+string(rune('0'+i)), new(strings.Split(rows[i], ",")))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	data, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return &fstest.MapFile{Data: data.Bytes()}
}

// wantProblem fails unless the first period has one problem, which says so, or none if says is empty.
func wantProblem(t *testing.T, fsys fstest.MapFS, says string) {
	t.Helper()
	inc := plan.Open(fsys, iap.Builtin)
	d := append(diag.List{}, inc.Diags...)
	if len(d) == 0 {
		p := inc.Load(inc.Periods[0])
		p.LoadFigures()
		d = p.Diags
	}
	if len(d) != min(len(says), 1) || !strings.Contains(d.String(), says) {
		t.Errorf("want %q, got:\n%s", says, d)
	}
}

func TestEverySheetIsReadOrNamed(t *testing.T) {
	const (
		aid       = "Aid|Name,Location,Contact,Paramedics|Base medic,ICP,5,Y"
		transport = "Transport|Name,Location,Contact,Level|Valley,ICP,5,ALS"
		hospitals = "ER|Hospital Name,Address,Contact,Air,Ground|Mercy,40 Hill,5,3,4"
		staff     = "People|Position,Name,Agency,Phone|IC,Jo,BLM,5"
		exported  = "211 resources|id,leader|Boat 2,Jo"
	)
	for _, c := range []struct {
		archive, file, says string
		sheets              []string
	}{
		{"", "206.xlsx", `put aid_stations = "206.xlsx" and hospitals = "206.xlsx"`, []string{aid, hospitals}},
		{"-- 206.toml --\naid_stations = '206.xlsx'\nhospitals = '206.xlsx'", "206.xlsx", "", []string{aid, hospitals}},
		{"-- 206.toml --\ntransport = 'all.xlsx'\nhospitals = 'all.xlsx'\n-- 203.toml --\nstaff = 'all.xlsx'", "all.xlsx", "", []string{transport, hospitals, staff}},
		{"", "211.xlsx", "", []string{exported, "204-a resources|id|Boat 2", "filled-204 resources|page,id,leader|A,Boat 2,Jo"}},
		{"", "211.xlsx", `sheet "211 resources (2)" are not printed`, []string{exported, "211 resources (2)|id,leader|Boat 9,Al"}},
		{"", "206.xlsx", `put hospitals = "hospitals.xlsx"`, []string{hospitals}},
	} {
		fsys := plantest.FS(c.archive)
		fsys["content/op-01/"+c.file] = workbook(t, c.sheets...)
		wantProblem(t, fsys, c.says)
	}
}

func TestHintsOfLoading(t *testing.T) {
	const svg = `<svg><foreignObject>Camp</foreignObject></svg>`
	wantProblem(t, plantest.FS("-- maps/a.svg --\n"+svg), `starting with "Camp" [not-shown]`)
	wantProblem(t, plantest.FS("-- 208.md --\n![](a.svg)\n-- a.svg --\n"+svg), `starting with "Camp" [not-shown]`)
	wantProblem(t, plantest.FS("-- 204-a&b.md --\nOne\n-- 204-a-b.md --\nTwo"), "names collide")
	wantProblem(t, fstest.MapFS{"period.toml": {}}, "two folders above")
	wantProblem(t, fstest.MapFS{"incident.toml": {}}, "`cd ..`")
}

func TestABadWithIsBlamedOnTheAdaptation(t *testing.T) {
	for columns, says := range map[string]string{
		`{ key = "rx", with = "tx" }, { key = "tx", with = "rx" }`: `"rx" cannot print with "tx", which is itself set to print with "rx"`,
		`{ key = "rx", with = "rx" }`:                              `"rx" cannot print with itself`,
		`{ key = "rx", with = "xt" }`:                              `there is no column "xt"`,
	} {
		fsys := plantest.FS("")
		fsys["layouts/adapt/205.toml"] = &fstest.MapFile{Data: []byte("[[block]]\nkey = 'channels'\ncolumns = [" + columns + "]")}
		wantProblem(t, fsys, "layouts/adapt/205.toml:3:33: error: "+says)
	}
}
