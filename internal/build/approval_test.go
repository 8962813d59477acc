package build

import (
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"iap"
	"iap/internal/diag"
	"iap/internal/render"
	"iap/internal/revision"
	"iap/internal/source/snapshot"
	"iap/internal/testkit/plantest"
)

const flood = `
-- 202.md --
1. Hold the levee.
-- 203.csv --
position,name,unit,phone
IC,A. One,,319-555-0101
DIVS,B. Two,Division A,319-555-0102
-- 204-division-a.md --
+++
resources = ["Crew 2"]
+++
Fill sandbags.
-- 205.csv --
name,assignment,rx
TAC 1,All,154.2800
-- 211.csv --
id,leader,persons
Crew 2,D. Ten,20
`

const secondPeriod = "start = 2026-08-15T06:00:00\nend = 2026-08-15T18:00:00\n"

// folder is an incident in memory.
type folder struct {
	*testing.T
	files fstest.MapFS
}

func newFolder(t *testing.T, archive string) folder { return folder{t, plantest.FS(archive)} }

func (f folder) open() *Incident { return Open(snapshot.New(f.files), iap.Builtin) }

// save takes a name in op-01, unless it starts with content/ or layouts/.
func (f folder) save(name, text string) {
	if !strings.HasPrefix(name, "content/") && !strings.HasPrefix(name, "layouts/") {
		name = "content/op-01/" + name
	}
	f.files[name] = &fstest.MapFile{Data: []byte(text), ModTime: time.Now()}
}

// approveUnprinted stores the next revision of a period without printing it, and reports whether there is such a period.
func approveUnprinted(files fstest.MapFS, name string) bool {
	inc := Open(snapshot.New(files), iap.Builtin)
	period, err := inc.Find(name)
	if err != nil {
		return false
	}
	r := revision.Freeze(inc.Incident, period, []string{"A. One"}, time.Unix(1e9, 0), new(diag.List))
	if inc.storePlan(period, r) != nil {
		return false
	}
	r.Add(revision.PlanFile, []byte("a PDF"))
	frozen, err := r.Complete()
	for _, file := range frozen {
		files[r.Dir+"/"+file.Path] = &fstest.MapFile{Data: file.Data, ModTime: time.Now()}
	}
	return err == nil
}

func (f folder) approve(period string) {
	f.Helper()
	if !approveUnprinted(f.files, period) {
		f.Fatalf("%s could not be approved", period)
	}
}

// pages returns the files of an edition of op-01, by name. Revision 0 is the working copy.
func (f folder) pages(number int, edition Edition) map[string]string {
	f.Helper()
	return f.pagesOf(f.open(), number, edition)
}

func (f folder) pagesOf(inc *Incident, number int, edition Edition) map[string]string {
	f.Helper()
	period := inc.Periods[0]
	compiled, err := inc.Compile(Version{period, inc.History(period).Find(number)}, edition)
	if err != nil {
		f.Fatal(err)
	}
	pages := map[string]string{}
	rendered := compiled.Pages(render.Options{}).Pages
	for _, file := range rendered.Files() {
		pages[file.Path] = string(file.Bytes())
	}
	if len(rendered.Diags) > 0 {
		f.Fatal(rendered.Diags)
	}
	return pages
}

func TestApprovalStandsWhileThePlanPrintsTheSame(t *testing.T) {
	for _, c := range []struct {
		name, file, text string
		stands           bool
		newer            []string
	}{
		{"a log", "214-smith.csv", "time,activity\n0700,Filled sandbags.", true, []string{"214-smith"}},
		{"a message", "213-pumps.md", "Send pumps.", true, []string{"213-pumps"}},
		{"a release", "210.csv", "id,status,time\nCrew 2,released,1500", true, []string{"210"}},
		{"a check-out", "221-crew-2.md", "+++\nreleased_at = '1500'\n+++", true, []string{"221-crew-2"}},
		{"a late check-in", "211.csv", "id,leader,persons\nCrew 2,D. Ten,20\nCrew 9,E. Six,20", true, []string{"211"}},
		{"a form marked final", "202.md", "+++\nstatus = 'final' # done\n+++\n1. Hold the levee.", true, nil},
		{"a check-in that a 204 prints", "211.csv", "id,leader,persons\nCrew 2,F. Nine,20", false, nil},
		{"an objective", "202.md", "1. Hold the road.", false, nil},
		{"emphasis", "202.md", "1. **Hold** the levee.", false, nil},
		{"a page kept from the public", "202.md", "+++\npublic = false\n+++\n1. Hold the levee.", false, nil},
		{"a passage kept from the public", "204-division-a.md", "+++\nresources = ['Crew 2']\n+++\n> [!PRIVATE]\n> Fill sandbags.", false, nil},
		{"a page for one unit", "202.md", "+++\nunits = ['Division A']\n+++\n1. Hold the levee.", false, nil},
		{"a new page", "weather.md", "Rain.", false, nil},
		{"the period's end", "period.toml", "start = 2026-08-14T06:00:00\nend = 2026-08-14T20:00:00", false, nil},
		{"the incident's number", "content/incident.toml", "name = 'Test Fire'\ntimezone = 'America/Denver'\nnumber = 'IA-77'", false, nil},
	} {
		t.Run(c.name, func(t *testing.T) {
			f := newFolder(t, flood)
			f.approve("op-01")
			f.save(c.file, c.text)
			inc := f.open()
			if stands := inc.MatchingRevision(inc.Periods[0]) != nil; stands != c.stands || inc.NeedsApproval(inc.Periods[0]) == c.stands {
				t.Fatalf("stands = %t, want %t", stands, c.stands)
			}
			for _, stem := range c.newer {
				if !slices.Contains(inc.NewerPages(inc.Periods[0]), stem) || f.pages(0, Full)[stem+".html"] == "" {
					t.Errorf("%s is not among the newer pages %v of the site", stem, inc.NewerPages(inc.Periods[0]))
				}
			}
		})
	}
}

func TestARecordInThePlanReopensIt(t *testing.T) {
	f := newFolder(t, flood)
	f.save("period.toml", "start = 2026-08-14T06:00:00\nend = 2026-08-14T18:00:00\norder = ['202', '210']")
	f.save("210.csv", "id,status,time\nCrew 2,assigned,0600")
	f.approve("op-01")
	f.save("210.csv", "id,status,time\nCrew 2,assigned,0600\nCrew 2,released,1500")
	if inc := f.open(); inc.MatchingRevision(inc.Periods[0]) != nil {
		t.Error("the approval stands, though the plan prints the 210")
	}
}

func TestAFollowedPeriodStaysAsIssued(t *testing.T) {
	f := newFolder(t, flood)
	f.save("content/op-02/period.toml", secondPeriod)
	f.approve("op-01")
	f.approve("op-02")
	f.save("content/incident.toml", "name = 'Test Fire'\ntimezone = 'America/Chicago'\nnumber = 'IA-77'\ndate_order = 'dmy'")
	f.save("layouts/adapt/202.toml", "adapted_for = 'Heron County'")
	staysAsIssued := func(when string) {
		t.Helper()
		page := f.pages(0, Full)["202.html"]
		if !strings.Contains(page, "Revision 1") || strings.Contains(page, "IA-77") || strings.Contains(page, "Heron County") {
			t.Errorf("%s, op-01's 202 is not as issued", when)
		}
	}
	staysAsIssued("after the incident's settings changed")
	if inc := f.open(); inc.MatchingRevision(inc.Periods[1]) != nil {
		t.Error("the latest period does not take the new number")
	}
	f.save("213-late.md", "Handed in late.")
	staysAsIssued("after a late message")
	f.save("202.md", "1. Hold the road.")
	if page := f.pages(0, Full)["202.html"]; !strings.Contains(page, "DRAFT") || !strings.Contains(page, "Heron County") {
		t.Error("an edit to its own 202 does not reopen op-01")
	}
}

func TestEveryBuildReportsADamagedRevision(t *testing.T) {
	f := newFolder(t, flood)
	f.approve("op-01")
	store := &Memory{}
	inc := f.open()
	build := func() Result {
		inc = inc.Reopen()
		result, err := inc.Build(t.Context(), inc.Periods, store, Options{})
		if err != nil {
			t.Fatal(err)
		}
		return result
	}
	if result := build(); result.Diags.HasErrors() {
		t.Fatal(result.Diags)
	}
	f.save("approved/rev-1/iap.pdf", "a PDX")
	fresh := f.open()
	checked, err := fresh.Check(t.Context(), fresh.Periods)
	if err != nil || !strings.Contains(checked.Diags.String(), "rev-1/iap.pdf: error") {
		t.Fatalf("check says\n%s", checked.Diags)
	}
	for _, cached := range []bool{false, true} {
		result := build()
		outcome := result.Periods[0]
		if !slices.Equal(result.Diags, checked.Diags) || !outcome.Written || outcome.Cached != cached || outcome.Summary.State != "DRAFT" {
			t.Errorf("cached %t: the build is %+v", cached, outcome)
		}
	}
}
