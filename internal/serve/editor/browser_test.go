package editor

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/coder/websocket"
)

// open goes to a form by way of the board.
func (p tab) open(title string) {
	p.Helper()
	p.backToBoard()
	p.click(title)
	p.seeHeading(title)
}

func (p tab) backToBoard() {
	p.Helper()
	p.seeStatus("Saved")
	p.eval(`window.isOld = true`)
	p.click("Board")
	p.await(`!window.isOld`)
	p.see("Assembly board")
}

func (p tab) clickInTable(key string) {
	p.Helper()
	p.do(chromedp.MouseClickXY(p.middleOf(`document.querySelector("#table-` + key + ` tbody tr:last-child textarea")`)))
}

// TestFromAnEmptyFolderToTheNextPeriod plans a fictional search, using only the page.
func TestFromAnEmptyFolderToTheNextPeriod(t *testing.T) {
	t.Parallel()
	r, share := start(t, t.TempDir(), "127.0.0.1:0"), filepath.Join(t.TempDir(), "share")
	p := newTab(t, r.URL())
	p.audit("start")
	p.fill("Incident name", "Alder Creek Search")
	p.fill("Time zone", "America/Denver")
	p.click("Start the incident")
	p.see("Assembly board")
	p.audit("board-new")

	writeOrganization(p)
	writeChannelsAndRoster(p)
	assignResources(p)
	writeText(p)

	p.backToBoard()
	p.dropFile(`[data-drop$="to=maps"]`, "Search Area.geojson", `{"type": "FeatureCollection", "features": [
		{"type": "Feature", "properties": {"name": "ICP"}, "geometry": {"type": "Point", "coordinates": [-105.60, 40.10]}},
		{"type": "Feature", "properties": {"name": "LKP"}, "geometry": {"type": "Point", "coordinates": [-105.62, 40.12]}}]}`)
	p.await(named("Search Area"))
	p.audit("board")
	p.open("Search Area")
	p.seePrinted("LKP")
	p.audit("map")

	p.backToBoard()
	p.click("Approve")
	p.see("no warnings")
	p.audit("approve")
	p.click("Approve the plan")
	p.see("Revision 1 is approved, and")
	p.audit("approved")
	p.click("Print")
	p.click("Make the PDF")
	p.see("Revision 1, approved by R. Castillo")
	p.audit("print")
	p.backToBoard()
	p.click("Publish")
	p.fill("Folder to publish to", share)
	p.click("Publish now")
	p.see("Published 1 revision")
	p.audit("publish")
	published, err := os.ReadFile(filepath.Join(share, "op-01", "rev-1", "204-team-1.html"))
	must(t, err)
	wantText(t, string(published), "Dog Team 4", "H. Berg", "155.1600", "L. Kovach", "Search the creek")

	p.backToBoard()
	p.click("Start the next period")
	p.seeHeading("Start the next period")
	p.audit("next")
	p.click("Start the next period")
	p.see("These need a fresh look")
	p.seeHeading("Operational Period 2")
	p.audit("board-next")
	correctTheFirstPeriod(p, r)
}

func writeOrganization(p tab) {
	p.open("Organization Assignment List")
	p.clickInTable("staff")
	p.press("ic")
	p.see("Incident Commander")
	p.audit("suggestions")
	p.press(kb.ArrowDown + "\tR. Castillo\t\t555-0101\r")
	p.paste("Safety Officer\tJ. Amundsen\t\t555-0102\t\nOperations Section Chief\tT. Webb\t\t555-0103\t\nPlanning Section Chief\tN. Osei\t\t555-0104\t\n" +
		"Team Leader\tL. Kovach\t\t555-0111\tTeam 1\nTeam Leader\tM. Tran\t\t555-0112\tTeam 2\n")
	p.seePrinted("M. Tran")
	p.seePrinted("R. Castillo")
	p.audit("203")
}

func writeChannelsAndRoster(p tab) {
	p.open("Incident Radio Communications Plan")
	p.clickInTable("channels")
	p.paste("Channel Name\tFunction\tAssignment\tRX\tTX\nSAR CMD\tCommand\tAll\t155.1600\t155.1600\nSAR TAC\tTactical\tTeam 1, Team 2\t155.2350\t155.2350\n")
	p.seePrinted("155.2350")
	p.audit("205")

	p.open("Incident Check-In List")
	p.dropFile("#table-resources", "sign-in.csv", "Resource,Honcho,Persons,Phone\nGround Crew 1,P. Dunn,6,555-0171\nDog Team 4,H. Berg,2,555-0172\nDrone 2,S. Iqbal,2,555-0173\n")
	p.seeHeading("Check the columns")
	p.audit("columns")
	p.eval(named("Read Honcho as") + `.focus() ?? true`)
	p.press("8")
	p.see("H. Berg")
	p.click("Use this file")
	p.seePrinted("H. Berg")
	p.audit("211")
}

func assignResources(p tab) {
	inColumn := func(unit, card string) string {
		return `document.querySelector('.column[data-unit="` + unit + `"] .card[data-name="` + card + `"]')`
	}
	p.click("T-cards")
	x, y := p.middleOf(named("Dog Team 4"))
	toX, toY := p.middleOf(`document.querySelector('.column[data-unit="Team 1"]')`)
	p.do(chromedp.DragAndDropXY(x, y, toX, toY))
	p.await(inColumn("Team 1", "Dog Team 4"))
	p.eval(named("Ground Crew 1") + `.focus() ?? true`)
	p.press("\r" + kb.ArrowRight + kb.ArrowRight + "\r")
	p.await(inColumn("Team 2", "Ground Crew 1") + ` === document.activeElement`)
	p.audit("rack")
}

func writeText(p tab) {
	p.open("Assignment List: Team 1")
	p.fill("Work Assignments", "Search the creek from the trailhead to the falls.")
	p.clickInTable("resources")
	p.write("Drone 22")
	p.see("is not on the 211")
	p.seePrinted("Drone 22")
	p.audit("204-warning")
	p.click("Use “Drone 2”")
	p.seePrinted("S. Iqbal")
	p.audit("204")
	p.open("Assignment List: Team 2")
	p.fill("Work Assignments", "Walk the ridge trail.")

	p.open("Incident Objectives")
	p.fill("Objective(s)", "Find the missing hiker.")
	p.click("Numbers")
	p.press(kb.End + "\rKeep every searcher accounted for.")
	p.await(named("Objective(s)") + `.value === "1. Find the missing hiker.\n2. Keep every searcher accounted for."`)
	p.seePrinted("accounted for.")
	p.audit("202")

	p.open("Medical Plan")
	p.clickInTable("transport")
	p.paste("Alder Ambulance\tTrailhead\t555-0150\tALS")
	p.clickInTable("hospitals")
	p.paste("Hospital Name\tAddress\tContact Number(s)\nMercy Hospital\t40 Hill Road\t555-0160\n")
	p.fill("Special Medical Emergency Procedures", "Call Command on SAR CMD.")
	p.seePrinted("Mercy Hospital")
	p.audit("206")
	p.open("Safety Message/Plan")
	p.fill("Safety Message", "Stay out of the creek.")
}

func correctTheFirstPeriod(p tab, r running) {
	p.click("Operational Period 2")
	p.click("Operational Period 1")
	p.seeHeading("Operational Period 1")
	p.open("Incident Radio Communications Plan")
	p.see("Editing this period begins a correction")
	p.seePrinted("Revision 1")
	p.audit("locked")
	if answer := r.guest("Ana").open("/edit/op-01/202").try(operation{Op: "set", Key: "command_emphasis", Text: "A", Was: []string{""}}); !answer.Approved {
		p.Errorf("a save into an approved period got %+v", answer)
	}
	guest := r.guest("Bo")
	log := guest.open(guest.mustPress("/edit/op-01/do/add", "form", "214", "name", "Team 1").Go)
	log.save(log.field("prepared_by", "L. Kovach"))
	p.click("Begin a correction")
	p.await(`!document.getElementById("locked")`)
	p.fill("RX Freq", "155.1750")
	p.seePrinted("155.1750")
	p.backToBoard()
	p.see("Correcting revision 1")
	p.click("See what changed")
	p.see("155.1750")
	p.audit("changes")
	p.click("History")
	p.seeHeading("History")
	p.audit("history")
	for _, screen := range []string{"op-02/", "op-02/do/carry", "op-01/do/withdraw", "op-01/do/archive", "op-01/do/incident", "op-01/cover", "op-01/202?text", "_/invite"} {
		p.do(chromedp.Navigate(r.server.URL() + "edit/" + screen))
		p.audit(strings.NewReplacer("/", "-", "?", "-").Replace(screen))
	}
	host := r.host()
	wantText(p.T, host.get("/edit/op-01/do/issued/1/iap.pdf"), "%PDF")
	wantText(p.T, host.mustPress("/edit/op-01/do/withdraw", "revision", "1", "by", "R. Castillo", "reason", "Wrong frequency").HTML, "Revision 1 is withdrawn")
	record := filepath.Join(p.TempDir(), "record.zip")
	host.mustPress("/edit/op-01/do/archive", "file", record)
	_, err := os.Stat(record)
	must(p, err)
}

func TestUnsavedTextSurvivesInTheBrowser(t *testing.T) {
	r := startFlood(t)
	p := newTab(t, strings.Replace(r.URL(), "/edit/", "/edit/op-01/202", 1))

	// The file is locked, and the page is reloaded before it is free again.
	must(t, os.Chmod(r.path("202.md"), 0o444))
	p.fill("Objective(s)", "Hold the north levee.")
	p.seeStatus("Not saved")
	p.do(chromedp.Reload())
	p.see("Cannot write 202.md")
	p.await(named("Objective(s)") + `.value === "Hold the north levee."`)
	p.audit("not-saved")
	must(t, os.Chmod(r.path("202.md"), 0o666))
	p.seeStatus("Saved")
	r.wantFile("202.md", "Hold the north levee.")

	// An outside edit appears without disturbing the typing.
	p.click("Objective(s)")
	p.press(kb.End + " And ")
	r.outside("202.md", "Stay dry.", "Stay warm.")
	p.await(named("Operational Period Command Emphasis") + `.value === "Stay warm."`)
	p.seeStatus("Saved")
	p.press("the pumps.")
	p.seePrinted("Hold the north levee. And the pumps.")

	// The editor stops, and someone changes the same value before it starts again.
	address := strings.TrimSuffix(strings.TrimPrefix(r.server.URL(), "http://"), "/")
	r.stop()
	p.fill("Objective(s)", "Mine.")
	p.seeStatus("Not saved")
	r.outside("202.md", "Hold the north levee.", "Theirs.")
	r = start(t, r.Dir, address)
	p.do(chromedp.Navigate(strings.Replace(r.URL(), "/edit/", "/edit/op-01/202", 1)))
	p.see("Theirs. And the pumps.")
	p.audit("conflict")
	p.click("Keep mine")
	p.seeStatus("Saved")
	r.wantFile("202.md", "Mine.", "Stay warm.")
}

func TestAGuestWorksATableFromTheKeyboard(t *testing.T) {
	r := startFlood(t)
	p := newTab(t, r.server.URL()+"edit/?key="+r.keys.guest)
	p.audit("join")
	p.fill("Your name", "Osei")
	p.press("\r")
	p.see("Assembly board")
	other, _, err := websocket.Dial(t.Context(), r.server.URL()+"edit/_/live?page=/edit/op-01/211", &websocket.DialOptions{HTTPClient: r.guest("Ana").http})
	must(t, err)
	defer func() { _ = other.CloseNow() }()
	p.see("Open: Ana")
	p.click("Incident Check-In List")
	p.see("Also here: Ana")
	rows := func(want string) {
		t.Helper()
		p.await(`[...document.querySelectorAll("tbody [data-column=id]")].map(e => e.dataset.was).join() === "` + want + `"`)
	}
	p.click("Resource Name")
	p.press(kb.ArrowDown)
	p.press("\r", chromedp.ModifierCtrl)
	p.press("Bus 1")
	rows("Crew 1,Bus 1,Pump 4,Boat 7,")
	p.press(kb.ArrowDown, chromedp.ModifierAlt)
	rows("Crew 1,Pump 4,Bus 1,Boat 7,")
	p.press("\r")
	p.press(kb.Delete, chromedp.ModifierAlt)
	rows("Crew 1,Pump 4,Bus 1,")
	p.press("Van 3\rVan 4\r")
	rows("Crew 1,Pump 4,Bus 1,Van 3,Van 4,")
	p.audit("guest")
	p.click("Undo")
	rows("Crew 1,Pump 4,Bus 1,Van 3,")
	r.wantFile("211.csv", "Pump 4,S. Iqbal,2,\nBus 1,,,\nVan 3,,,\n")
}
