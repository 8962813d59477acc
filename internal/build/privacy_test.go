package build_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"iap"
	"iap/internal/build"
	"iap/internal/render"
	"iap/internal/source/snapshot"
	"iap/internal/testkit/plantest"
)

const twoPeriods = `
-- content/op-02/period.toml --
start = 2026-08-14T18:00:00
end = 2026-08-15T06:00:00
`

// pagesOf returns the files of an edition of the last period by their names, and what it withholds.
func pagesOf(t *testing.T, archive string, edition build.Edition) (files map[string]string, withheld string) {
	t.Helper()
	inc := build.Open(snapshot.New(plantest.FS(archive)), iap.Builtin)
	c, err := inc.Compile(build.Version{Period: inc.Periods[len(inc.Periods)-1]}, edition)
	if err != nil || c.Diags.HasErrors() {
		t.Fatal(err, c.Diags)
	}
	files = map[string]string{}
	for _, file := range c.Pages(render.Options{}).Pages.Files() {
		files[file.Path] = file.Path + "\n" + string(file.Bytes())
	}
	return files, fmt.Sprint(c.Withheld)
}

var secret = regexp.MustCompile(`(?i).{0,50}secret.{0,30}`)

func wantNoSecret(t *testing.T, files map[string]string, except ...string) {
	t.Helper()
	for name, text := range files {
		if found := secret.FindString(text); found != "" && !strings.Contains(strings.Join(except, " "), name) {
			t.Errorf("%s has %s", name, found)
		}
	}
}

func wantText(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from %.300q", part, text)
		}
	}
}

const confidential = twoPeriods + `order = ["202", "225-secret"]
-- layouts/forms/hr1.toml --
title = "Complaint"
confidential = true
[[block]]
key = "text"
kind = "prose"
-- 225-secret.md --
Secret rating of yesterday.
-- content/op-02/202.md --
Hold the road.
-- content/op-02/225-secret.md --
Secret rating.
-- content/op-02/237-secret.md --
Secret injury.
-- content/op-02/237-truck.md --
+++
share = true
+++
A dented fender.
-- content/op-02/hr1.md --
Secret complaint.
`

func TestConfidentialFormsStayOffTheShare(t *testing.T) {
	files, withheld := pagesOf(t, confidential+"-- content/op-02/208.md --\nRead [the report](237-secret.md).\n", build.Share)
	wantNoSecret(t, files)
	wantText(t, files["offline.html"], "A dented fender.", "Read the report.")
	wantText(t, withheld, "225-secret.md 0 the whole ICS 225", "237-secret.md 0 the whole ICS 237", "hr1.md", "share = true")
	if strings.Contains(files["202.html"], "ICS 225") {
		t.Error("the 202 lists a form that the plan no longer has")
	}
}

func TestConfidentialFormsAreInNoFileThatTravels(t *testing.T) {
	files, _ := pagesOf(t, confidential, build.Full)
	wantText(t, files["237-secret.html"], "Secret injury.")
	_, changes, _ := strings.Cut(files["changes.html"], "<main")
	wantNoSecret(t, map[string]string{"offline.html": files["offline.html"], "search.js": files["search.js"], "changes.html": changes})
}

func TestWhatAnAuthorMarksPrivateIsNowhereInThePublicEdition(t *testing.T) {
	const picture = `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><text>secret</text></svg>`
	archive := twoPeriods + `
-- 204-division-a.md --
Hold the road.

Mrs. Secret needs oxygen.
-- 204-secret-group.md --
Secret work.
-- 208.md --
Mr. Secret has a dog.
-- content/op-02/cover.md --
+++
public = false
+++
Secret message.
-- content/op-02/202.md --
+++
public = false
site_safety_plan_at = "The secret shed"
+++
-- content/op-02/203.toml --
public = false
staff = [{ position = "DIVS", name = "A. Secret", unit = "Division A" }, { position = "SOF", name = "B. Secret" }]
-- content/op-02/207.toml --
-- content/op-02/204-division-a.md --
+++
public = true
+++
Hold the road. See [the other group](204-secret-group.md) and [the homes](#secret-homes).

> [!PRIVATE]
> ### Secret homes
> Mrs. Secret is on oxygen. ![](secret.svg)
>
> Mr. Secret has a dog.
-- content/op-02/secret.svg --
` + picture + `
-- content/op-02/204-secret-group.md --
+++
public = false
+++
Secret work.
-- content/op-02/204a-secret-group.md --
More secret work.
-- content/op-02/208.md --
Watch for snags.
`
	files, withheld := pagesOf(t, archive, build.Public)
	wantNoSecret(t, files)
	wantText(t, files["204-division-a.html"], "Hold the road.", "[passage withheld]", "Division A")
	wantText(t, files["changes.html"], "Watch for snags.")
	wantText(t, withheld, "204-division-a.md 6 a private passage", "which says public = false")

	files, _ = pagesOf(t, archive, build.Share)
	wantText(t, files["204-division-a.html"], "Mrs. Secret is on oxygen.")
	wantText(t, files["204-secret-group.html"], "Secret work.")
}
