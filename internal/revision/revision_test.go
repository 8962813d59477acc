package revision

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"golang.org/x/text/encoding/unicode"

	"iap"
	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/testkit/plantest"
)

const approved = "content/op-01/approved/"

var noon = time.Date(2026, 8, 14, 18, 0, 0, 0, time.UTC)

// folder is an incident of one period, in memory.
type folder struct {
	*testing.T
	files fstest.MapFS
}

func newFolder(t *testing.T) folder {
	return folder{t, plantest.FS("-- 202.md --\n1. Hold the road.\n")}
}

func (f folder) open() (*plan.Incident, *plan.Period) {
	inc := plan.Open(f.files, iap.Builtin)
	return inc, inc.Periods[0]
}

func (f folder) history() History { return Read(f.open()) }

func (f folder) save(name, text string) { f.files[name] = &fstest.MapFile{Data: []byte(text)} }

func (f folder) replace(name, old, new string) {
	f.save(name, strings.ReplaceAll(string(f.files[name].Data), old, new))
}

// rename moves every file whose path has from in it.
func (f folder) rename(from, to string) {
	for _, name := range slices.Collect(maps.Keys(f.files)) {
		if strings.Contains(name, from) {
			f.files[strings.Replace(name, from, to, 1)] = f.files[name]
			delete(f.files, name)
		}
	}
}

func (f folder) approve(by ...string) {
	f.Helper()
	inc, period := f.open()
	r := Freeze(inc, period, by, noon, new(diag.List))
	r.Add(PlanFile, []byte("a PDF"))
	files, err := r.Complete()
	if err != nil {
		f.Fatal(err)
	}
	for _, file := range files {
		f.save(r.Dir+"/"+file.Path, string(file.Data))
	}
}

func (f folder) withdraw(number int) {
	f.Helper()
	inc, _ := f.open()
	file, err := f.history().Find(number).Withdraw(inc, "B. Two", "Wrong plan", noon)
	if err != nil {
		f.Fatal(err)
	}
	f.save(file.Path, string(file.Data))
}

// reports checks that Verify has each of the words, or with none that it has nothing to say.
func (f folder) reports(words ...string) {
	f.Helper()
	_, period := f.open()
	said := f.history().Verify(period).String()
	if len(words) == 0 && said != "" {
		f.Errorf("Verify says\n%s", said)
	}
	for _, want := range words {
		if !strings.Contains(said, want) {
			f.Errorf("Verify does not say %q, but\n%s", want, said)
		}
	}
}

func (f folder) edits() Edits { return f.history().Latest().Edits(f.open()) }

func TestSeveralApprovers(t *testing.T) {
	f := newFolder(t)
	f.approve("A. One", "B. Two, Sheriff", "C. Six")
	inc, _ := f.open()
	got := f.history().InForce().Approval(inc)
	if got.By != "A. One, B. Two, Sheriff and C. Six" || len(got.Approvers) != 3 || got.At.String() != "08/14/2026 1200" {
		t.Errorf("the approval is %+v", got)
	}
}

// The first release stored names as they were given, just as Freeze does here.
func TestNamesThatDecodingWouldChange(t *testing.T) {
	const decomposed, composed = "Can\u0303o\u0301n Road.pdf", "Cañón Road.pdf"
	f := newFolder(t)
	f.save("content/op-01/maps/"+decomposed, "a map")
	f.approve("Jose\u0301\u200b Ito")
	f.reports()
	f.rename(decomposed, composed) // as git does between a Mac and Windows
	f.reports()
	if edits := f.edits(); len(edits.Files) > 0 {
		t.Errorf("the same map counts as the edits %v", edits.Files)
	}
}

func TestARecordSavedByAnEditorIsStillWhole(t *testing.T) {
	f := newFolder(t)
	f.approve("José Ito")
	const record = approved + "rev-1/" + RecordFile
	text := strings.ReplaceAll(string(f.files[record].Data), "\n", "\r\n")
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
	for _, saved := range []string{text, "\ufeff" + text, wide} {
		f.save(record, saved)
		f.reports()
	}
}

func TestAlterations(t *testing.T) {
	for want, alter := range map[string]func(folder){
		"rev-1/iap.pdf: error: approved revision 1 was altered: this file has been changed": func(f folder) { f.save(approved+"rev-1/iap.pdf", "a PDX") },
		"202.md: error: approved revision 1 was altered: this file is missing":              func(f folder) { delete(f.files, approved+"rev-1/content/op-01/202.md") },
		"notes.txt: error: approved revision 1 was altered: this file has been added":       func(f folder) { f.save(approved+"rev-1/notes.txt", "") },
		"approval.json: error: approved revision 1 was altered: this file has been changed": func(f folder) { f.replace(approved+"rev-1/approval.json", "A. One", "Z. Ten") },
		"needs a newer iap":              func(f folder) { f.replace(approved+"rev-1/approval.json", `"format": 1`, `"format": 9`) },
		"approved revision 1 is missing": func(f folder) { f.rename("rev-1/", "old/") },
		"name its folder rev-2":          func(f folder) { f.rename("rev-2/", "rev-3/") },
	} {
		f := newFolder(t)
		f.approve("A. One")
		f.approve("A. One")
		alter(f)
		f.reports(want)
	}
}

func TestWithdrawal(t *testing.T) {
	f := newFolder(t)
	f.approve("A. One")
	f.approve("A. Onr")
	f.withdraw(2)
	f.reports()
	inc, _ := f.open()
	h := f.history()
	if h.InForce().Revision != 1 || h.NextNumber() != 3 || h.Latest().Withdrawal.Describe(inc) != "withdrawn by B. Two, 08/14/2026 1200" {
		t.Errorf("in force %d, next %d, %s", h.InForce().Revision, h.NextNumber(), h.Latest().Withdrawal.Describe(inc))
	}
	f.withdraw(1)
	f.replace(approved+"rev-1/"+WithdrawalFile, "Wrong plan", "No reason")
	f.reports("the withdrawal of revision 1 was altered")
	if r := f.history().InForce(); r != nil {
		t.Errorf("revision %d is in force", r.Revision)
	}
}

func TestWithdrawingIsTheWayOutOfDamage(t *testing.T) {
	f := newFolder(t)
	f.approve("A. One")
	f.save(approved+"rev-1/iap.pdf", "")
	f.reports("iap withdraw --period op-01 --revision 1")
	f.withdraw(1)
	f.reports()
	f.save(approved+"rev-1/content/op-01/202.md", "1. Leave.")
	f.reports("202.md: error")
}

func TestTwoClones(t *testing.T) {
	mine, theirs := newFolder(t), newFolder(t)
	mine.approve("A. One")
	mine.approve("A. One")
	theirs.approve("B. Two")

	const record = approved + "rev-1/" + RecordFile
	merged := folder{t, maps.Clone(mine.files)}
	merged.save(record, fmt.Sprintf("{\n<<<<<<< HEAD\n%s=======\n%s>>>>>>> origin\n", mine.files[record].Data, theirs.files[record].Data))
	merged.reports("[revision-conflict]", "two copies of this incident each approved a revision 1", "rev-1-YOURNAME")

	mine.rename("rev-1/", "rev-1-one/")
	mine.rename("rev-2/", "rev-2-one/")
	maps.Copy(mine.files, theirs.files)
	mine.reports("[approved-twice]", "revision 3 then replaces both")
	if r := mine.history().InForce(); r.By != "B. Two" {
		t.Errorf("%s's revision is in force", r.By)
	}
	mine.approve("A. One")
	mine.reports()
	if h := mine.history(); h.InForce().Revision != 3 || len(h.SetAside) != 2 {
		t.Errorf("revision %d is in force, with %d set aside", h.InForce().Revision, len(h.SetAside))
	}
}

func TestASpareCopyIsNoSecondApproval(t *testing.T) {
	f := newFolder(t)
	f.approve("A. One")
	original := maps.Clone(f.files)
	f.rename("rev-1/", "rev-1 - Copy/")
	maps.Copy(f.files, original)
	f.reports()
}

func TestEdits(t *testing.T) {
	const times = "start = 2026-08-14T06:00:00\nend = 2026-08-14T18:00:00\n"
	for _, c := range []struct{ file, text, want string }{
		{"content/op-01/202.md", "\ufeff1. Hold the road.\r\n", "{false false []}"},
		{"content/op-01/period.toml", times + "copies = 9", "{false false []}"},
		{"content/incident.toml", "name = 'Test Fire'\ntimezone = 'America/Denver'\nurl = 'https://plans.example'", "{false false []}"},
		{"layouts/html/cover.html", "", "{false false []}"},
		{"content/op-01/202.md", "1. Leave.", "{false false [202.md]}"},
		{"content/op-01/maps/new.gpx", "", "{false false [maps/new.gpx]}"},
		{"content/op-01/period.toml", times + "shift = 'Day'", "{false true []}"},
		{"content/incident.toml", "name = 'Other Fire'\ntimezone = 'America/Denver'", "{true false []}"},
		{"layouts/adapt/202.toml", "adapted_for = 'Us'", "{true false []}"},
	} {
		f := newFolder(t)
		f.approve("A. One")
		f.save(c.file, c.text)
		if got := fmt.Sprint(f.edits()); got != c.want {
			t.Errorf("after saving %s the edits are %s, want %s", c.file, got, c.want)
		}
	}
}
