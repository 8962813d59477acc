package editor

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"

	"iap/internal/disk"
	"iap/internal/serve/editor/history"
)

func TestASaveChangesOnlyItsValue(t *testing.T) {
	r := startFlood(t)
	r.outside("202.md", r.read("202.md"), "\ufeff"+strings.ReplaceAll(r.read("202.md"), "\n", "\r\n"))
	before := r.read("202.md")
	page := r.host().open("/edit/op-01/202")
	page.save(page.field("site_safety_plan_at", "Safety desk"), page.field("command_emphasis", "Stay warm.\nStay dry."))
	want := strings.NewReplacer("'ICP'", "'Safety desk'", "Stay dry.", "Stay warm.\r\nStay dry.").Replace(before)
	if got := r.read("202.md"); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestTextStaysText(t *testing.T) {
	r := startFlood(t)
	c := r.host()
	for _, text := range []string{`say "hi" \ 'there'`, "+++", "## Command emphasis", "=1+1", "</textarea><script>", "a\n\nb"} {
		prose, table := c.open("/edit/op-01/202"), c.open("/edit/op-01/205")
		prose.save(prose.field("objectives", text), prose.field("site_safety_plan_at", text))
		table.save(table.cell("channels", "TAC 1", "remarks", text))
		prose, table = c.open("/edit/op-01/202"), c.open("/edit/op-01/205")
		got := []string{prose.field("objectives", "").Was[0], prose.field("site_safety_plan_at", "").Was[0], table.row("channels", "TAC 1").Cells["remarks"]}
		if got[0] != text || got[1] != text || got[2] != text || prose.field("command_emphasis", "").Was[0] != "Stay dry." {
			t.Errorf("%q reads back as %q", text, got)
		}
	}
}

func TestTwoPeopleOnOneForm(t *testing.T) {
	r := startFlood(t)
	ana, bo := r.guest("Ana").open("/edit/op-01/205"), r.guest("Bo").open("/edit/op-01/205")

	// Bo's page still shows the rows as they were before Ana's edits.
	inserted := ana.cell("channels", newRowID, "name", "AIR 1")
	inserted.Before = []string{ana.row("channels", "CMD 1").ID}
	ana.save(inserted, ana.cell("channels", "TAC 1", "name", "TAC 9"))
	bo.save(bo.cell("channels", "TAC 1", "rx", "155.7525"))
	r.wantFile("205.csv", "Owner\nAIR 1,", "TAC 9,Tactical,Division A,155.7525,154.4525,city")

	mine := ana.cell("channels", "TAC 1", "rx", "159.4725")
	ana.wantConflict(mine, "155.7525")
	r.wantFile("205.csv", "155.7525")
	mine.Was = []string{"155.7525"}
	ana.save(mine)
	r.wantFile("205.csv", "159.4725")

	ana.wantConflict(operation{Op: "delete", Key: "channels", Row: ana.row("channels", "TAC 1")}, "TAC 9")
	ana.save(operation{Op: "delete", Key: "channels", Row: ana.row("channels", "TAC 2")})
	late := bo.cell("channels", "TAC 2", "tx", "151.1000")
	bo.wantConflict(late, "")
	late.Insist = true
	bo.save(late)
	r.wantFile("205.csv", "TAC 2,Tactical,Division B,158.7375,151.1000")
}

func TestAnOutsideEditInTheMiddleOfTyping(t *testing.T) {
	r := startFlood(t)
	roster, objectives := r.host().open("/edit/op-01/211"), r.host().open("/edit/op-01/202")
	typing := roster.cell("resources", "Pump 4", "leader", "S. Iq")
	roster.save(typing)
	r.outside("211.csv", "Crew 1,P. Dunn,12,Division A\nPump 4,S. Iq,2,\n", "Pump 4,S. Iq,5,\nDozer 2,A. Bell,1,\nCrew 1,P. Dunn,12,Division A\n")
	typing.Was, typing.Text = []string{"S. Iq"}, "S. Iqbal-Ruiz"
	roster.save(typing)
	r.wantFile("211.csv", "Pump 4,S. Iqbal-Ruiz,5,\nDozer 2,A. Bell,1,\nCrew 1,P. Dunn")

	r.outside("202.md", "Hold the levee.", "Leave the levee.")
	objectives.save(objectives.field("command_emphasis", "Stay together."))
	objectives.wantConflict(objectives.field("objectives", "Hold the whole levee."), "Leave the levee.")
	r.wantFile("202.md", "Leave the levee.", "Stay together.")

	r.outside("202.md", "'ICP'", "'ICP")
	if answer := objectives.try(objectives.field("objectives", "Leave the levee. Now.")); !strings.Contains(answer.Trouble, "202.md:3") {
		t.Errorf("a save into a broken file got %+v", answer)
	}
}

func TestASaveIsSentAgainAfterARestart(t *testing.T) {
	r := startFlood(t)
	page := r.host().open("/edit/op-01/211")
	added, renamed := page.cell("resources", newRowID, "id", "Dozer"), page.cell("resources", "Boat 7", "id", "Boat 8")
	page.save(added, renamed)
	r.stop()

	// The browser never heard that those were saved, and the person has typed on.
	page.client = start(t, r.Dir, "127.0.0.1:0").host()
	added.Was, added.Text, added.SentBefore = []string{"", "Dozer"}, "Dozer 2", true
	renamed.Was, renamed.Text, renamed.SentBefore = []string{"Boat 7", "Boat 8"}, "Boat 88", true
	page.save(added, renamed)
	if got := r.read("211.csv"); !strings.HasSuffix(got, "Pump 4,S. Iqbal,2,\nBoat 88,T. Lund,3,\nDozer 2,,,\n") {
		t.Errorf("got %s", got)
	}
}

func TestALockedFile(t *testing.T) {
	r := startFlood(t)
	page := r.host().open("/edit/op-01/205")
	before := r.read("205.csv")
	// A read-only file is refused on every system, as a file that Excel holds is on Windows.
	must(t, os.Chmod(r.path("205.csv"), 0o444))
	edit := page.cell("channels", "TAC 1", "rx", "155.7525")
	for range 2 {
		if answer := page.try(edit); len(answer.Results) > 0 || !strings.Contains(answer.Trouble, "Cannot write 205.csv") || r.read("205.csv") != before {
			t.Errorf("got %+v", answer)
		}
	}
	must(t, os.Chmod(r.path("205.csv"), 0o666))
	page.save(edit)
	r.wantFile("205.csv", "155.7525")
	if entries := history.Open(r.Dir).Entries(); len(entries) != 1 {
		t.Errorf("the history has %d entries, for one save", len(entries))
	}
}

func TestAFullDisk(t *testing.T) {
	r := startFlood(t)
	c := r.host()
	page := c.open("/edit/op-01/204-division-a")
	a, b := r.read("204-division-a.md"), r.read("204-division-b.md")
	s := r.workspace.Load().store
	s.Lock()
	s.writeFile = func(path string, data []byte) error {
		if filepath.Base(path) == "204-division-a.md" {
			return &disk.Error{Verb: "write", Path: path, Reason: "the disk is full", Hint: "free some space", Err: syscall.ENOSPC}
		}
		return disk.WriteFile(path, data)
	}
	s.Unlock()
	if answer := page.try(page.field("work_assignments", "Lower it.")); !strings.Contains(answer.Trouble, "disk is full") {
		t.Errorf("got %+v", answer)
	}
	// The card reaches Division B's file first, so that write must be taken back.
	line := c.press("/edit/op-01/do/move", "resource", "Crew 1", "from", "204-division-a", "to", "204-division-b")
	if !strings.Contains(line.Error, "disk is full") || r.read("204-division-a.md") != a || r.read("204-division-b.md") != b {
		t.Errorf("got %+v and\n%s", line, r.read("204-division-b.md"))
	}
}

func TestTenPeopleAtOnceLoseNothing(t *testing.T) {
	r := startFlood(t)
	var people sync.WaitGroup
	for n := range 10 {
		page := r.guest(fmt.Sprint("Person ", n)).open("/edit/op-01/211")
		people.Go(func() {
			name := page.cell("resources", newRowID, "id", fmt.Sprint("Engine ", n))
			name.Row.ID = fmt.Sprint("n", n)
			leader := name
			leader.Column, leader.Text = "leader", fmt.Sprint("Leader ", n)
			page.save(name)
			page.save(leader)
		})
	}
	people.Wait()
	for n := range 10 {
		r.wantFile("211.csv", fmt.Sprintf("\nEngine %d,Leader %[1]d,", n))
	}
}

func TestOverridingOneChannelKeepsTheOthers(t *testing.T) {
	r := startFlood(t)
	c := r.host()
	page := c.open("/edit/op-01/204-division-a")
	page.save(page.cell("channels", "TAC 1", "function", "Levee"), page.cell("personnel", "Division/Group Supervisor", "contact", "555-0199"))
	paper := c.get("/edit/_/paper/any/op-01/204-division-a.html")
	for _, want := range []string{"CMD 1", "151.1375", "Levee", "154.4525", "L. Kovach", "555-0199"} {
		if !strings.Contains(paper, want) {
			t.Errorf("the printed page lacks %q", want)
		}
	}
}

func TestPasteAndMove(t *testing.T) {
	r := startFlood(t)
	c := r.host()
	page := c.open("/edit/op-01/211")
	pump, boat := page.row("resources", "Pump 4"), page.row("resources", "Boat 7")
	cells := operation{ID: "a", Op: "paste", Key: "resources", Row: pump, Rows: []rowRef{*pump, *boat}, Columns: []string{"id", "leader", "persons"},
		Text: "Pump 5\t\r\nBoat 8\t\"Lund, T.\"\r\nBus 1\tC. Ott\r\n"}
	headed := operation{ID: "b", Op: "paste", Key: "resources", Row: page.row("resources", newRowID), Columns: []string{"leader"},
		Text: "# of Persons\tResource Name\tLeader's Name\r\n4\tEngine 2\tD. Fox\r\n"}
	page.save(cells, cells, headed, operation{Op: "up", Key: "resources", Row: pump, Past: page.row("resources", "Crew 1").ID})
	want := "Resource,Leader,Persons,Assignment\nPump 5,,2,\nCrew 1,P. Dunn,12,Division A\nBoat 8,\"Lund, T.\",3,\nBus 1,C. Ott,,\nEngine 2,D. Fox,4,\n"
	if got := r.read("211.csv"); got != want {
		t.Errorf("got\n%s", got)
	}
	cells.ID, cells.Text = "c", "Pump 6\tX\n"
	page.wantConflict(cells, "Pump 5")
	headed.ID, headed.Text = "d", "Resource Name\tLeader's Name\tShoe size\r\nEngine 3\tE. Gray\t11\r\n"
	if problem := page.try(headed).Results[0].Problem; problem == nil || problem.Anyway == "" || !strings.Contains(problem.Message, "Shoe size") {
		t.Errorf("a paste that would lose a column got %+v", problem)
	}
}

func TestUndoAndRestore(t *testing.T) {
	r := startFlood(t)
	c, original := r.host(), r.read("205.csv")
	page := c.open("/edit/op-01/205")
	typing := page.cell("channels", "TAC 1", "rx", "15")
	page.save(typing)
	typing.Was, typing.Text = []string{"15"}, "155.7525"
	page.save(typing, operation{Op: "delete", Key: "channels", Row: page.row("channels", "TAC 2")})
	c.mustPress("/edit/op-01/do/undo", "page", page.address)
	r.wantFile("205.csv", "155.7525", "158.7375,city")
	c.mustPress("/edit/op-01/do/undo", "page", page.address)
	if got := r.read("205.csv"); got != original {
		t.Errorf("two undos left\n%s", got)
	}

	page.save(page.cell("channels", "CMD 1", "function", "Net"))
	r.outside("205.csv", "TAC 2", "TAC 3")
	if line := c.press("/edit/op-01/do/undo", "page", page.address); !strings.Contains(line.Error, "someone else's work") {
		t.Errorf("got %+v", line)
	}

	last := r.read("205.csv")
	c.mustPress("/edit/op-01/do/delete", "page", "205")
	if _, err := os.Stat(r.path("205.csv")); err == nil {
		t.Fatal("the 205 was not deleted")
	}
	r.stop()
	start(t, r.Dir, "127.0.0.1:0").host().mustPress("/edit/op-01/do/restore", "entry", history.Open(r.Dir).Entries()[0].ID)
	if r.read("205.csv") != last || r.read("../.history/.gitignore") != "*\n" {
		t.Errorf("restored as\n%s", r.read("205.csv"))
	}
}
