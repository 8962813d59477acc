package live

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"iap"
	"iap/internal/build"
	"iap/internal/source/snapshot"
	"iap/internal/testkit/plantest"
)

func TestEveryPageKeepsItsLastGoodState(t *testing.T) {
	folder := plantest.FS("")
	session := New(t.Context(), folder, iap.Builtin, nil)
	save := func(name, text string, wantErrors bool) *Preview {
		t.Helper()
		folder[name] = &fstest.MapFile{Data: []byte(text), ModTime: time.Now()}
		site, problems, err := session.Rebuild(t.Context())
		if err != nil || problems.HasErrors() != wantErrors {
			t.Fatalf("saving %q: %v\n%s", text, err, problems)
		}
		return site
	}
	shows := func(site *Preview, want string) {
		t.Helper()
		for _, page := range []string{"208.html", "print.html", "offline.html"} {
			if data, err := site.File(t.Context(), "op-01/"+page); !strings.Contains(string(data), want) {
				t.Errorf("%s lacks %q: %v", page, want, err)
			}
		}
	}
	shows(save("content/op-01/208.md", "Watch for snags.", false), "snags")
	shows(save("content/op-01/208.md", "+++\nbroken\n+++\nWatch for rocks.", true), "snags")
	shows(save("content/op-01/208.md", "Watch for wires.", false), "wires")
	shows(save("layouts/html/offline.html", "{{.Nothing}}", true), "wires")

	delete(folder, "layouts/html/offline.html")
	shows(save("layouts/adapt/208.toml", `adapted_for = "Heron County"`, false), "Adapted for Heron County")

	period := string(folder["content/op-01/period.toml"].Data)
	delete(folder, "content/op-01/period.toml")
	delete(folder, "content/op-01/208.md")
	if _, err := save("content/op-02/period.toml", period, false).File(t.Context(), "op-01/print.html"); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a period that is gone gives %v", err)
	}
}

func TestADamagedRevisionIsReportedUntilItIsGone(t *testing.T) {
	folder := plantest.FS("-- approved/rev-1/approval.json --\n{}\n")
	session := New(t.Context(), folder, iap.Builtin, nil)
	for _, damaged := range []bool{true, true, false} {
		if !damaged {
			delete(folder, "content/op-01/approved/rev-1/approval.json")
		}
		preview, problems, err := session.Rebuild(t.Context())
		if err != nil || preview == nil || strings.Contains(problems.String(), "[altered-revision]") != damaged {
			t.Fatalf("with damage %t there is the error %v, and\n%s", damaged, err, problems)
		}
	}
}

// The season is longer than what stays ready, so some pages are made from periods that are built again.
func TestPagesMadeOnRequestAreThoseOfABuild(t *testing.T) {
	folder := plantest.FS("")
	write := func(period int, name, text string) {
		folder[fmt.Sprintf("content/op-%02d/%s", period, name)] = &fstest.MapFile{Data: []byte(text), ModTime: time.Now()}
	}
	const periods = mostReady + 3
	for n := 1; n <= periods; n++ {
		write(n, "period.toml", fmt.Sprintf("start = 2026-08-%02dT06:00:00\nend = 2026-08-%02dT06:00:00\n", n, n+1))
		write(n, "205.csv", "name,assignment,rx\nTAC 1,All,154.2650\n")
		write(n, "204-division-a.md", fmt.Sprint("Hold the line to DP ", n))
	}
	session := New(t.Context(), folder, iap.Builtin, nil)
	for step, edited := range []int{1, 4, 4, 3, periods, 4} {
		write(edited, "205.csv", fmt.Sprintf("name,assignment,rx\nTAC 1,All,154.%d950\n", step))
		site, problems, err := session.Rebuild(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		store := &build.Memory{}
		inc := build.Open(snapshot.New(folder), iap.Builtin)
		built, err := inc.Build(t.Context(), inc.Periods, store, build.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got, want := problems.String(), built.Diags.String(); got != want {
			t.Errorf("after edit %d the preview reports\n%s\nand a build\n%s", step, got, want)
		}
		files := store.Files()
		for _, name := range slices.Sorted(maps.Keys(files)) {
			if got, err := site.File(t.Context(), name); !bytes.Equal(got, files[name]) {
				t.Errorf("after edit %d, %s is not as a build makes it: %v", step, name, err)
			}
		}
	}
}

func TestATemplateThatDoesNotSuitItsFormIsReportedUnasked(t *testing.T) {
	folder := plantest.FS("-- layouts/adapt/208.toml --\ntemplate = \"print.html\"\n-- 208.md --\nWatch for snags.\n")
	_, problems, err := New(t.Context(), folder, iap.Builtin, nil).Rebuild(t.Context())
	if err != nil || !strings.Contains(problems.String(), "[bad-template]") {
		t.Errorf("there is the error %v, and\n%s", err, problems)
	}
}
