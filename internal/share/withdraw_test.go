package share

import (
	"strings"
	"testing"
)

func withdrawn(r Revision) Revision {
	return Revision{Period: r.Period, Start: r.Start, Number: r.Number, Digest: r.Digest, Withdrawn: "withdrawn by R. Ito. Reason: <wrong> plan"}
}

func TestWithdrawalLeadsToTheRevisionInForce(t *testing.T) {
	dest := t.TempDir()
	one, two := revision(1, 1, "one"), revision(1, 2, "two")
	publish(t, dest, one, two)
	report := publish(t, dest, one, withdrawn(two))
	wantList(t, "withdrawn", report.Withdrawn, "op-01/rev-2")
	wantList(t, "published", report.Published)
	leadsTo(t, dest, "op-01", "rev-1")
	files := tree(t, dest)
	if !strings.Contains(files["index.html"], "Reason: &lt;wrong&gt; plan") || !strings.Contains(files["status.css"], `[data-folder="rev-2"] { --iap-superseded: "WITHDRAWN.`) {
		t.Errorf("the share does not say so:\n%s\n%s", files["index.html"], files["status.css"])
	}
	wantList(t, "withdrawn again", publish(t, dest, one, withdrawn(two)).Withdrawn)
	refused(t, dest, incident(one, two), "op-01/rev-2 has been withdrawn", "git pull")

	reader := readerAt(t, dest, 1)
	reader.open("op-01/rev-2/index.html")
	reader.sees(banner, "two:WITHDRAWN. Do not use this version of the plan. It was withdrawn by R. Ito. Reason: <wrong> plan Open Revision 1")
}

func TestWithdrawingTheOnlyRevision(t *testing.T) {
	dest := t.TempDir()
	one := revision(1, 1, "one")
	refused(t, dest, incident(withdrawn(one)), "no period here is approved")
	publish(t, dest, revision(1, 0, "an early draft"))
	publish(t, dest, one)
	publish(t, dest, withdrawn(one))
	files := tree(t, dest)
	if !strings.Contains(files["op-01/index.html"], "url=withdrawn/") || !strings.Contains(files["op-01/withdrawn/index.html"], "No published plan is in force") {
		t.Errorf("the period's page is\n%s", files["op-01/index.html"])
	}

	publish(t, dest, withdrawn(one), revision(1, 2, "one, again"))
	leadsTo(t, dest, "op-01", "rev-2")
	if notice := tree(t, dest)["op-01/withdrawn/index.html"]; strings.Contains(notice, "No published plan") || !strings.Contains(notice, "../rev-2/index.html") {
		t.Errorf("the notice is out of date:\n%s", notice)
	}
}

func TestAWithdrawnRevisionIsNeverCopied(t *testing.T) {
	report := publish(t, t.TempDir(), withdrawn(revision(1, 1, "one")), revision(1, 2, "two"))
	wantList(t, "published", report.Published, "op-01/rev-2")
}

func TestARevisionThatWasSetAsideIsNeverInForceAgain(t *testing.T) {
	dest := t.TempDir()
	mine, theirs := revision(1, 1, "mine"), revision(1, 1, "theirs")
	publish(t, dest, mine)
	inc := incident(theirs)
	refused(t, dest, inc, "two copies of the incident have each approved one")
	inc.SetAside = []string{mine.Digest}
	refused(t, dest, inc, "run `iap approve`")
	inc.Revisions = append(inc.Revisions, revision(1, 2, "both"))
	report, err := Publish(t.Context(), dest, inc, options())
	must(t, err)
	wantList(t, "published", report.Published, "op-01/rev-2")
	wantList(t, "withdrawn", report.Withdrawn, "op-01/rev-1")
	leadsTo(t, dest, "op-01", "rev-2")

	inc.Revisions[1] = withdrawn(inc.Revisions[1])
	_, err = Publish(t.Context(), dest, inc, options())
	must(t, err)
	if page := tree(t, dest)["op-01/index.html"]; !strings.Contains(page, "url=withdrawn/") {
		t.Errorf("the period's page is\n%s", page)
	}
}
