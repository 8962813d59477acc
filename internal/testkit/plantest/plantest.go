// Package plantest makes incidents and resolved plans for tests, from txtar text.
package plantest

import (
	"path"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/rogpeppe/go-internal/txtar"

	"iap"
	"iap/internal/plan"
	"iap/internal/plan/resolve"
)

// FS returns an archive as an incident's folder. A name that is not under content/, layouts/ or
// themes/ is in content/op-01. Unless the archive has them, it adds an incident.toml and the
// period.toml of op-01, which runs from 0600 to 1800 on 14 August 2026.
func FS(archive string) fstest.MapFS {
	fsys := fstest.MapFS{
		"content/incident.toml":     {Data: []byte("name = \"Test Fire\"\ntimezone = \"America/Denver\"\n")},
		"content/op-01/period.toml": {Data: []byte("start = 2026-08-14T06:00:00\nend = 2026-08-14T18:00:00\n")},
	}
	for _, file := range txtar.Parse([]byte(archive)).Files {
		if top, _, _ := strings.Cut(file.Name, "/"); top != "content" && top != "layouts" && top != "themes" {
			file.Name = path.Join("content/op-01", file.Name)
		}
		fsys[file.Name] = &fstest.MapFile{Data: file.Data}
	}
	return fsys
}

// Plans returns the resolved plan of each period of an archive, oldest first. An error in
// incident.toml or a definition fails the test; a plan's own problems are in its Diags.
func Plans(t testing.TB, archive string) []*plan.Plan {
	t.Helper()
	inc := plan.Open(FS(archive), iap.Builtin)
	if inc.Diags.HasErrors() {
		t.Fatalf("the incident has errors:\n%s", inc.Diags)
	}
	var plans []*plan.Plan
	for _, period := range inc.Periods {
		plans = append(plans, Resolved(inc, period))
	}
	return plans
}

// Resolved loads and resolves a period from its files as they are now.
func Resolved(inc *plan.Incident, period *plan.Period) *plan.Plan {
	p := inc.Load(period)
	resolve.Plan(p)
	return p
}

// Plan returns the latest of Plans.
func Plan(t testing.TB, archive string) *plan.Plan {
	t.Helper()
	plans := Plans(t, archive)
	return plans[len(plans)-1]
}
