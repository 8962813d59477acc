package share

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"iap"
	"iap/internal/disk"
	"iap/internal/render"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantError(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Fatalf("error = %v, want one with %q", err, part)
		}
	}
}

func wantList(t *testing.T, what string, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("%s = %q, want %q", what, got, want)
	}
}

var firstStart = time.Date(2026, 8, 14, 6, 0, 0, 0, time.UTC)

// revision returns a version of a 12-hour period's plan, in which every file says words.
func revision(period, number int, words string) Revision {
	r := Revision{Period: fmt.Sprintf("op-%02d", period), Title: fmt.Sprint("Period ", period), Number: number, Digest: sum([]byte(words)),
		Start: firstStart.Add(time.Duration(period-1) * 12 * time.Hour), When: "twelve hours", Approved: "Approved by R. Ito"}
	r.End, r.PDF = r.Start.Add(12*time.Hour), fmt.Sprintf("fire-%s-%s.pdf", r.Period, r.Folder())
	page := fmt.Sprintf(`<!doctype html><title>Plan</title><link rel="stylesheet" href="../../status.css"><script src="../../status.js" defer></script>
<body data-period=%q data-folder=%q><h1>%s</h1>`, r.Period, r.Folder(), words)
	r.Files = func(context.Context) ([]disk.File, error) {
		return []disk.File{{Path: "index.html", Data: []byte(page)}, {Path: r.PDF, Data: []byte(words)}, {Path: "maps/ops.png", Data: []byte(words)}}, nil
	}
	return r
}

func incident(revisions ...Revision) Incident {
	return Incident{ID: "fire", Name: "Test Fire", Edition: "full", Revisions: revisions}
}

func options() Options {
	layouts, _ := render.LoadShare(iap.Builtin) // Package render tests that these load.
	return Options{Layouts: layouts, Now: func() time.Time { return firstStart }}
}

func try(t *testing.T, dest string, revisions ...Revision) (Report, error) {
	return Publish(t.Context(), dest, incident(revisions...), options())
}

func publish(t *testing.T, dest string, revisions ...Revision) Report {
	t.Helper()
	report, err := try(t, dest, revisions...)
	must(t, err)
	return report
}

// tree returns the text of each file in dir, but for the locks.
func tree(t *testing.T, dir string) map[string]string {
	t.Helper()
	got := map[string]string{}
	must(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, e fs.DirEntry, err error) error {
		if err != nil || e.IsDir() || strings.HasPrefix(name, ".iap/"+lockDir) {
			return err
		}
		data, err := os.ReadFile(disk.Join(dir, name))
		got[name] = string(data)
		return err
	}))
	return got
}

// refused checks that a publish fails with the words and changes nothing, in a dry run too.
func refused(t *testing.T, dest string, inc Incident, words ...string) {
	t.Helper()
	before := tree(t, dest)
	for _, dry := range []bool{true, false} {
		opt := options()
		opt.DryRun = dry
		_, err := Publish(t.Context(), dest, inc, opt)
		wantError(t, err, words...)
	}
	if !maps.Equal(before, tree(t, dest)) {
		t.Error("a refusal changed the share")
	}
}

func leadsTo(t *testing.T, dest, period, folder string) {
	t.Helper()
	if page := tree(t, dest)[period+"/index.html"]; !strings.Contains(page, "url="+folder+"/index.html") {
		t.Errorf("%s/index.html does not lead to %s:\n%s", period, folder, page)
	}
}

func TestCopiesOnlyWhatChanged(t *testing.T) {
	dest := filepath.Join(t.TempDir(), "plans & maps")
	first := revision(1, 1, "one")
	report := publish(t, dest, first)
	if !report.First || report.Files != 3 {
		t.Errorf("first report = %+v", report)
	}
	before := tree(t, dest)

	first.Files = func(context.Context) ([]disk.File, error) { return nil, errors.New("made again") }
	if changes := failAt(0, false, func() { report = publish(t, dest, first) }); changes > 0 {
		t.Errorf("with nothing new there were %d writes", changes)
	}
	wantList(t, "unchanged", report.Unchanged, "op-01/rev-1")

	opt, progress := options(), [2]int64{}
	opt.Progress = func(done, total int64) {
		if done < progress[0] || done > total {
			t.Errorf("progress went from %d to %d of %d", progress[0], done, total)
		}
		progress = [2]int64{done, total}
	}
	report, err := Publish(t.Context(), dest, incident(first, revision(1, 2, "corrected"), revision(2, 1, "night")), opt)
	must(t, err)
	wantList(t, "published", report.Published, "op-02/rev-1", "op-01/rev-2")
	if progress != [2]int64{report.Bytes, report.Bytes} {
		t.Errorf("progress ended at %v, want %d", progress, report.Bytes)
	}
	leadsTo(t, dest, "op-01", "rev-2")
	after := tree(t, dest)
	for name, text := range before {
		if strings.HasPrefix(name, "op-01/rev-1/") && after[name] != text {
			t.Errorf("%s changed", name)
		}
	}
}

func TestDryRunWritesNothing(t *testing.T) {
	dest, opt := filepath.Join(t.TempDir(), "share"), options()
	opt.DryRun = true
	report, err := Publish(t.Context(), dest, incident(revision(1, 1, "one")), opt)
	must(t, err)
	wantList(t, "published", report.Published, "op-01/rev-1")
	if _, err := os.Stat(dest); err == nil {
		t.Error("a dry run made the folder")
	}
}

func TestDraftNeverDisplacesAnApproval(t *testing.T) {
	dest := t.TempDir()
	a, b, approved := revision(1, 0, "a"), revision(1, 0, "b"), revision(1, 1, "approved")
	for _, draft := range []Revision{a, b, a} {
		publish(t, dest, draft)
		leadsTo(t, dest, "op-01", draft.Folder())
	}
	if index := tree(t, dest)["index.html"]; !strings.Contains(index, "DRAFT") {
		t.Errorf("the index does not mark the draft:\n%s", index)
	}
	wantList(t, "published", publish(t, dest, approved, revision(1, 0, "approved")).Published, "op-01/rev-1")
	publish(t, dest, approved, revision(1, 0, "later"))
	leadsTo(t, dest, "op-01", "rev-1")
}

func TestRefusals(t *testing.T) {
	dest := t.TempDir()
	refused(t, dest, incident(), "iap approve", "--draft")
	one, two := revision(1, 1, "one"), revision(1, 2, "two")
	publish(t, dest, one, two)

	other := incident(one, two)
	other.ID, other.Name = "flood", "River Flood"
	refused(t, dest, other, "another incident", "Test Fire")
	public := incident(one, two)
	public.Edition = "public"
	refused(t, dest, public, "full edition")
	must(t, os.Mkdir(filepath.Join(dest, "public"), 0o777))
	refused(t, filepath.Join(dest, "public"), public, "full edition")

	refused(t, dest, incident(one), "revision 2 of op-01", "out of date")
	refused(t, dest, incident(revision(1, 0, "draft")), "out of date")
	refused(t, dest, incident(one, revision(1, 2, "approved elsewhere")), "op-01/rev-2 is not the same plan")
	for _, name := range []string{"../op-01", ".iap", "index.html", `a\b`} {
		one.Period = name
		refused(t, dest, incident(one), "cannot be the name")
	}
}

func TestPeriodsThatACheckoutLacks(t *testing.T) {
	dest := t.TempDir()
	publish(t, dest, revision(1, 1, "one"), revision(2, 1, "night"), revision(3, 0, "draft"))
	refused(t, dest, incident(revision(1, 1, "one")), "revision 1 of op-02", "out of date")
	report := publish(t, dest, revision(2, 1, "night"), revision(2, 2, "two"))
	wantList(t, "kept", report.Kept, "op-01", "op-03")
	if !strings.Contains(tree(t, dest)["index.html"], "op-01/rev-1/index.html") {
		t.Error("op-01 left the index")
	}
}

func TestIncidentNumberMayComeLater(t *testing.T) {
	dest := t.TempDir()
	publish(t, dest, revision(1, 1, "one"))
	inc := incident(revision(1, 1, "one"), revision(2, 1, "night"))
	for _, inc.Number = range []string{"WA-OWF-123", "wa owf 123", ""} {
		_, err := Publish(t.Context(), dest, inc, options())
		must(t, err)
	}
	inc.Number = "WA-OWF-456"
	refused(t, dest, inc, "another incident", "WA-OWF-123", "WA-OWF-456")
}

func TestOtherPeoplesFiles(t *testing.T) {
	for _, name := range []string{"index.html", "status.js", "op-01/index.html", "op-01/rev-1/notes.txt"} {
		dest := t.TempDir()
		must(t, disk.WriteFile(disk.Join(dest, name), []byte("mine")))
		refused(t, dest, incident(revision(1, 1, "one")), "did not write")
	}

	dest := t.TempDir()
	publish(t, dest, revision(1, 1, "one"))
	theirs := []string{"menu.docx", "op-01/notes.txt", "op-01/rev-1/maps/mine.png", "op-01/rev-1/fire-op-01-rev-1.pdf"}
	for _, name := range theirs {
		must(t, disk.WriteFile(disk.Join(dest, name), []byte("mine")))
	}
	report := publish(t, dest, revision(1, 1, "one"), revision(1, 2, "two"))
	wantList(t, "altered", report.Altered, "op-01/rev-1/fire-op-01-rev-1.pdf")
	for _, name := range theirs {
		if got := tree(t, dest)[name]; got != "mine" {
			t.Errorf("%s = %q", name, got)
		}
	}
}

func TestDeletedFilesComeBack(t *testing.T) {
	dest := t.TempDir()
	publish(t, dest, revision(1, 1, "one"))
	for _, name := range []string{"op-01/rev-1/maps", "op-01/rev-1", "op-01", "index.html", ".iap"} {
		must(t, os.RemoveAll(disk.Join(dest, name)))
		publish(t, dest, revision(1, 1, "one"))
		if files := tree(t, dest); files["op-01/rev-1/maps/ops.png"] != "one" || files["index.html"] == "" || disk.EditionOf(dest) != "full" {
			t.Errorf("after deleting %s the share has %q", name, slices.Sorted(maps.Keys(files)))
		}
		leadsTo(t, dest, "op-01", "rev-1")
	}
}

func TestNamesStayText(t *testing.T) {
	dest, r := t.TempDir(), revision(1, 1, "one")
	r.Title, r.Approved = "</script><b>", "<img src=x>"
	inc := incident(r)
	inc.Name = "<i>Fire"
	_, err := Publish(t.Context(), dest, inc, options())
	must(t, err)
	for _, name := range []string{"index.html", "op-01/index.html", "status.js"} {
		for _, markup := range []string{"<b>", "<img", "<i>"} {
			if strings.Contains(tree(t, dest)[name], markup) {
				t.Errorf("%s has %s", name, markup)
			}
		}
	}
}
