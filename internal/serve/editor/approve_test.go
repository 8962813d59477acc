package editor

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestALogWrittenAfterTheApprovalCanBePublished(t *testing.T) {
	r := startFlood(t)
	c := r.host()
	const approvePage, offer = "/edit/op-01/do/approve", "Issue a new revision"
	share := filepath.Join(t.TempDir(), "share")
	c.mustPress(approvePage, "by", "R. Castillo", "accept", "on")
	if strings.Contains(c.get(approvePage), offer) {
		t.Error("a new revision is offered, with nothing to put in it")
	}

	must(t, os.WriteFile(r.path("214-dunn.md"), []byte("+++\nname = \"P. Dunn\"\n+++\n"), 0o666))
	r.workspace.Load().forget() // The watcher would, a moment later.
	wantText(t, c.mustPress("/edit/op-01/do/publish", "folder", share).HTML, "not on the share", "op-01/214-dunn")

	p := newTab(t, r.URL())
	p.click("Approved")
	p.see("ICS 214 Dunn")
	p.audit("reissue")
	p.click("Approve in spite of the warnings, and record them")
	p.click(offer)
	p.see("Revision 2 is approved")
	c.mustPress("/edit/op-01/do/publish", "folder", share)
	if _, err := os.Stat(filepath.Join(share, "op-01", "rev-2", "214-dunn.html")); err != nil {
		t.Error(err)
	}
}
