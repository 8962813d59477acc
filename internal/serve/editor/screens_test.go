package editor

import (
	"bytes"
	"fmt"
	"mime/multipart"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"iap/internal/form"
	"iap/internal/workflow"
)

func (c client) drop(address, name string, data []byte) actionLine {
	c.Helper()
	var body bytes.Buffer
	parts := multipart.NewWriter(&body)
	file, err := parts.CreateFormFile("file", name)
	must(c, err)
	_, err = file.Write(data)
	must(c, err)
	must(c, parts.Close())
	return c.lastLine(c.send("POST", address, body.String(), "Content-Type", parts.FormDataContentType()))
}

func wantText(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from %.3000s", part, text)
		}
	}
}

// TestEveryFormOfEveryEdition looks for a control, under its printed title, for everything that can be typed.
func TestEveryFormOfEveryEdition(t *testing.T) {
	for _, edition := range []string{"fema", "indiana", "neco", "nwcg", "uscg"} {
		t.Run(edition, func(t *testing.T) {
			t.Parallel()
			dir := newIncident(t, "-- content/incident.toml --\nname = 'A'\ntimezone = 'UTC'\nedition = '"+edition+
				"'\n-- content/op-01/period.toml --\nstart = '2027-04-12 0700'\nend = '2027-04-12 1900'\n")
			stems := map[*form.Def]string{}
			for _, def := range (workflow.Incident{Dir: dir}).Addable() {
				stems[def] = def.ID
				must(t, os.WriteFile(filepath.Join(dir, "content", "op-01", def.ID+".md"), nil, 0o666))
			}
			c := start(t, dir, "127.0.0.1:0").host()
			for def, stem := range stems {
				page := c.open("/edit/op-01/" + stem)
				var names, ids []string
				for _, n := range having(page.root, "aria-label") {
					names = append(names, attribute(n, "aria-label"))
				}
				for _, n := range having(page.root, "id") {
					ids = append(ids, attribute(n, "id"))
				}
				for _, block := range def.Blocks {
					for _, want := range typeableNames(block) {
						if !slices.Contains(names, want) {
							t.Errorf("%s has no control named %q", stem, want)
						}
					}
				}
				slices.Sort(ids)
				if all := len(ids); all != len(slices.Compact(ids)) {
					t.Errorf("%s uses an id twice", stem)
				}
			}
		})
	}
}

func typeableNames(block *form.Block) (names []string) {
	if block.Derived || block.Adopted {
		return nil
	}
	if block.Kind == form.ProseBlock {
		names = append(names, block.Name())
	}
	for _, f := range slices.Concat(block.Fields, block.Columns) {
		if f.Typeable() && !f.Adopted && f.Title != "" {
			names = append(names, f.Title)
		}
	}
	return names
}

func TestLookedUpValuesAndWarnings(t *testing.T) {
	r := startFlood(t)
	r.outside("204-division-a.md", `}]`, `}, "Bote 7"]`)
	page := r.host().open("/edit/op-01/204-division-a")
	crew := "r-resources-" + page.row("resources", "Crew 1").ID
	if leader := page.byID(crew + "-leader"); attribute(leader, "placeholder") != "P. Dunn" || attribute(leader, "data-was") != "" {
		t.Errorf("the leader is %v", leader.Attr)
	}
	if href := attribute(having(page.byID(crew), "href")[0], "href"); href != "/edit/op-01/211?file=csv&line=2" {
		t.Errorf("the row links to %s", href)
	}
	notes := page.byID("r-resources-" + page.row("resources", "Bote 7").ID + "-notes")
	wantText(t, textOf(notes), "not on the 211")
	if fixes := having(notes, "data-text"); len(fixes) != 1 || attribute(fixes[0], "data-text") != "Boat 7" {
		t.Errorf("the warning offers %v", fixes)
	}
	wantText(t, page.get(page.address), `<option value="Pump 4" label="S. Iqbal">`, `<option value="TAC 2"`)
}

func TestAWarningMarksItsOwnCellOrBlock(t *testing.T) {
	r := startFlood(t)
	r.outside("205.csv", "154.4525,154.4525", "154.4525,1544525")
	r.outside("202.md", "Stay dry.", "Stay dry.\nSee [the map](missing.md).")
	c := r.host()
	marked := func(page openPage) (ids []string) {
		for _, n := range having(page.root, "aria-invalid") {
			ids = append(ids, attribute(n, "id"))
		}
		return ids
	}
	radio := c.open("/edit/op-01/205")
	if got := marked(radio); !slices.Equal(got, []string{"r-channels-" + radio.row("channels", "TAC 1").ID + "-tx"}) {
		t.Errorf("the 205 marks %v", got)
	}
	if got := marked(c.open("/edit/op-01/202")); !slices.Equal(got, []string{"f-command_emphasis"}) {
		t.Errorf("the 202 marks %v", got)
	}
}

func TestCheckboxesListsAndAFormWithNoFile(t *testing.T) {
	r := startFlood(t)
	c := r.host()
	radio, cover := c.open("/edit/op-01/205"), c.open("/edit/op-01/cover")
	radio.save(radio.field("status", "final"), radio.field("units", "Division A, Division B"), radio.field("public", "false"))
	r.wantFile("205.md", `status = "final"`, `units = ["Division A", "Division B"]`, "public = false")
	radio = c.open(radio.address)
	radio.save(radio.field("status", ""), radio.field("public", ""))
	if text := r.read("205.md"); strings.Contains(text, "status") || strings.Contains(text, "false") {
		t.Errorf("cleared settings remain:\n%s", text)
	}
	cover.save(cover.field("message", "River rising."))
	picture := `<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><circle cx="20" cy="20" r="18"/></svg>`
	c.drop("/edit/op-01/do/upload?page=cover&field=image", "badge.svg", []byte(picture))
	r.wantFile("cover.md", "River rising.", `image = "badge.svg"`)
	if board := c.get("/edit/op-01/"); strings.Contains(board, "Error:") {
		t.Errorf("the plan has errors:\n%s", board)
	}
}

func TestABrokenFileOpensAsText(t *testing.T) {
	r := startFlood(t)
	good := r.read("202.md")
	r.outside("202.md", "'ICP'", "ICP desk")
	page := r.host().open("/edit/op-01/202")
	wantText(t, page.get(page.address), `data-line="3"`, "<mark>")
	page.save(operation{Op: "set", Key: textKey + "content/op-01/202.md", Was: []string{r.read("202.md")}, Text: good})
	if got := r.read("202.md"); got != good {
		t.Errorf("got %q", got)
	}
}

func TestSettings(t *testing.T) {
	r := startFlood(t)
	c := r.host()
	set := func(address, key, was, text string) {
		c.open(address).save(operation{Op: "set", Key: key, Was: []string{was}, Text: text})
	}
	set("/edit/op-01/do/incident", "name", "Test Flood", `The "Big" Flood`)
	set("/edit/op-01/do/period", "order", "", "211, 202")
	set("/edit/op-01/do/period", "end", "2027-04-12 1900", "tonight")
	r.wantFile("../incident.toml", `Big`, " # fictional")
	r.wantFile("period.toml", `order = ["211", "202"]`)
	if end := c.open("/edit/op-01/").byID("s-end"); attribute(end, "aria-invalid") == "" {
		t.Error("the board does not mark the end that cannot be read")
	}
}

func TestALongTableIsShownInPages(t *testing.T) {
	r := startFlood(t)
	var rows strings.Builder
	for n := range 300 {
		fmt.Fprintf(&rows, "Engine %d,,4,\n", n)
	}
	r.outside("211.csv", "Boat 7", rows.String()+"Boat 7")
	c := r.host()
	wantText(t, c.get("/edit/op-01/211"), "Rows 1 to 50 of 303")
	wantText(t, c.get("/edit/op-01/211?file=csv&line=160"), "Rows 151 to 200", `data-was="Engine 156" data-column="id" autofocus`)
	if paper := c.get("/edit/_/paper/any/op-01/211.html?find=lund"); !strings.Contains(paper, "Boat 7") || !strings.Contains(paper, "leave out the others") || strings.Contains(paper, "Engine 1") {
		t.Error("the preview does not follow the rows that are shown")
	}
}

func TestMovingCards(t *testing.T) {
	r := startFlood(t)
	c := r.host()
	const move = "/edit/op-01/do/move"
	c.mustPress(move, "resource", "Crew 1", "from", "204-division-a", "to", "204-division-b")
	c.mustPress(move, "resource", "Pump 4", "to", "204-division-b", "before", "Crew 1")
	c.mustPress(move, "resource", "Boat 7", "unit", "Division C")
	if b := r.read("204-division-b.md"); strings.Contains(r.read("204-division-a.md"), "Crew 1") || strings.Index(b, "Pump 4") > strings.Index(b, "Crew 1") {
		t.Errorf("got\n%s\n%s", r.read("204-division-a.md"), b)
	}
	r.wantFile("204-division-b.md", "Pump 4", "Bridge Street", "Walk the levee.")
	r.wantFile("204-division-c.md", "Boat 7")
	r.wantFile("211.csv", "Crew 1,P. Dunn,12,Division B")
	for _, from := range []string{"", "204-division-a"} {
		if line := c.press(move, "resource", "Crew 1", "from", from, "to", "204-division-c"); !strings.Contains(line.Error, "just moved") {
			t.Errorf("a move from an outdated rack got %+v", line)
		}
	}
	c.mustPress(move, "resource", "Pump 4", "from", "204-division-b")
	wantText(t, textOf(c.open("/edit/op-01/assignments").byID("unassigned")), "Pump 4", "1 resource · 2 persons")
}

func TestDroppingMaps(t *testing.T) {
	r := startFlood(t)
	c := r.host()
	layer := []byte(`{"type": "Feature", "properties": {"name": "ICP"}, "geometry": {"type": "Point", "coordinates": [-91.6, 41.9]}}`)
	wantText(t, c.drop("/edit/op-01/do/upload", `C:\Maps\Levee.geojson`, layer).Note, "Added Levee.geojson to the maps")
	wantText(t, c.drop("/edit/op-01/do/upload?to=maps", "levee.GEOJSON", layer).Note, "History keeps the earlier")
	wantText(t, c.drop("/edit/op-01/do/upload", "setup.exe", layer).Error, "save it as a PDF")
	wantText(t, c.drop("/edit/op-01/do/upload", "211.csv", make([]byte, 6<<20)).Error, "the limit is 5 MB")
	wantText(t, c.drop("/edit/op-01/do/upload?to=forms", "202.pdf", layer).HTML, "202.pdf")
	c.open("/edit/op-01/map-levee").save(operation{Op: "set", Key: "title", Was: []string{""}, Text: "North Levee"})
	wantText(t, c.get("/edit/_/paper/any/op-01/map-levee.html"), "North Levee", "<svg")
}

func TestDroppingAWorkbookAndConvertingIt(t *testing.T) {
	r := startFlood(t)
	c := r.host()
	book := excelize.NewFile()
	must(t, book.SetSheetRow("Sheet1", "A1", &[]any{"Resource", "Honcho", "Persons"}))
	must(t, book.SetSheetRow("Sheet1", "A2", &[]any{"Engine 9", "V. Hale", 4}))
	data, err := book.WriteToBuffer()
	must(t, err)
	before := r.read("211.csv")
	address := c.drop("/edit/op-01/do/upload", "ICS 211.xlsx", data.Bytes()).Go
	wantText(t, c.get(address), "Honcho", "Not printed", "Engine 9")
	corrected := address + "&" + url.Values{columnField + "Honcho": {"leader"}}.Encode()
	wantText(t, c.get(corrected), "<td>V. Hale</td>")
	if r.read("211.csv") != before {
		t.Error("the roster changed before the person chose to use the file")
	}

	c.mustPress(corrected, "how", "replace")
	r.wantFile("211.toml", `Honcho = "leader"`)
	if page := c.open("/edit/op-01/211"); len(having(page.byID("table-resources"), "data-was")) > 0 {
		t.Error("a workbook's cells can be typed in")
	}
	wantText(t, c.get("/edit/op-01/211"), "V. Hale", "Convert it to CSV")

	c.mustPress("/edit/op-01/do/convert", "page", "211", "table", "resources")
	page := c.open("/edit/op-01/211")
	page.save(page.cell("resources", "Engine 9", "persons", "5"))
	r.wantFile("211.csv", "Engine 9,V. Hale,5")

	// A table that was typed in TOML, and is not the form's main one.
	address = c.drop("/edit/op-01/do/upload?page=204-division-a&table=contacts", "calls.csv", []byte("Name,Phone\nPower company,555-0190\n")).Go
	c.mustPress(address, "how", "replace")
	address = c.drop("/edit/op-01/do/upload?page=204-division-a&table=resources", "list.csv", []byte("Resource\nEngine 9\n")).Go
	c.mustPress(address, "how", "replace")
	wantText(t, c.get("/edit/_/paper/any/op-01/204-division-a.html"), "Power company", "V. Hale", "Raise the levee.")
}

func TestStartingFromAnEarlierIncident(t *testing.T) {
	t.Parallel()
	earlier, parent := newIncident(t, flood), t.TempDir()
	must(t, os.WriteFile(filepath.Join(parent, "other.txt"), nil, 0o666))
	c := start(t, parent, "127.0.0.1:0").host()
	wantText(t, c.press("/edit/_/start", "from", "empty", "name", "B", "timezone", "Mountain").Error, "not the name of a time zone")
	c.mustPress("/edit/_/start", "from", "earlier", "earlier", `"`+earlier+`"`, "name", "Spring Flood", "timezone", "UTC", "folder", parent)
	wantText(t, c.get("/edit/"), "Spring Flood", "Review these")
	wantText(t, c.get("/edit/op-01/205"), "154.4525")
	wantText(t, c.get("/edit/_/start"), filepath.Join(parent, "spring-flood"))
	wantText(t, c.get("/edit/_/folders?path="+url.QueryEscape(filepath.Join(parent, "SPR"))), "spring-flood")
	c.mustPress("/edit/_/open", "folder", earlier)
	wantText(t, c.get("/op-01/202.html"), "Hold the levee.")
}

func TestCarryingACorrection(t *testing.T) {
	r := startFlood(t)
	c := r.host()
	c.mustPress("/edit/op-01/do/next")
	wantText(t, c.press("/edit/op-01/do/next").Error, "started already")
	page := c.open("/edit/op-01/205")
	page.save(page.cell("channels", "TAC 1", "rx", "155.7525"))
	buttons := having(c.open("/edit/op-02/205").root, "data-posts")
	if len(buttons) != 1 {
		t.Fatalf("the next period's 205 has %d buttons to carry", len(buttons))
	}
	wantText(t, c.get("/edit/op-02/do/carry"), "155.7525")
	c.mustPress(attribute(buttons[0], "data-posts"), "only", attribute(buttons[0], "value"))
	r.wantFile("../op-02/205.csv", "155.7525")
	wantText(t, c.get("/edit/op-02/do/carry"), "nothing to carry")
}
