package live

import (
	"errors"
	"io/fs"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"iap"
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
