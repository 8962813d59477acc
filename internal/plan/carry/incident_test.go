package carry_test

import (
	"strings"
	"testing/fstest"
	"time"

	"iap"
	"iap/internal/build"
	"iap/internal/diag"
	"iap/internal/plan/carry"
	"iap/internal/source/snapshot"
	"iap/internal/testkit/plantest"
	"iap/internal/workflow/scaffold"
)

// failer is a *testing.T or a *rapid.T.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

// incident is a folder in memory, and what a Planning Section does to it.
type incident struct {
	t     failer
	files fstest.MapFS
	// opened is current unless changed is true.
	opened  *build.Incident
	changed bool
	saves   int64
}

func newIncident(t failer, archive string) *incident {
	return &incident{t: t, files: plantest.FS(archive)}
}

func (in *incident) open() *build.Incident {
	if in.opened == nil {
		in.opened = build.Open(snapshot.New(in.files), iap.Builtin)
	} else if in.changed {
		in.opened = in.opened.Reopen()
	}
	in.changed = false
	return in.opened
}

func (in *incident) read(name string) string {
	if f := in.files["content/"+name]; f != nil {
		return string(f.Data)
	}
	return ""
}

func (in *incident) write(name, text string) {
	in.saves++
	in.files["content/"+name] = &fstest.MapFile{Data: []byte(text), ModTime: time.Unix(in.saves, 0)}
	in.changed = true
}

func (in *incident) remove(name string) {
	delete(in.files, "content/"+name)
	in.changed = true
}

// replace changes old to new in a file. With no old text, it adds to the file's end.
func (in *incident) replace(name, old, new string) {
	in.t.Helper()
	text := in.read(name)
	switch {
	case old == "":
		in.write(name, text+new)
	case !strings.Contains(text, old):
		in.t.Fatalf("%s lacks %q:\n%s", name, old, text)
	default:
		in.write(name, strings.ReplaceAll(text, old, new))
	}
}

func (in *incident) next(opt scaffold.Options) {
	in.t.Helper()
	c, err := scaffold.Next(in.open().Incident, opt)
	if err != nil {
		in.t.Fatalf("next: %v", err)
	}
	for _, f := range c.Files {
		in.write(c.Period.Folder+"/"+f.Path, string(f.Data))
	}
}

// carry corrects the period with this index.
func (in *incident) carry(index int, opt carry.Options) *carry.Result {
	inc := in.open()
	period := inc.Periods[index]
	result := carry.Apply(inc.Working(period), inc.Sources(period, new(diag.List)), opt)
	for _, f := range result.Files {
		in.write(strings.TrimPrefix(f.Path, "content/"), string(f.New))
	}
	return result
}

// notCarried returns those warnings of the period with this index.
func (in *incident) notCarried(index int) diag.List {
	var found diag.List
	for _, d := range in.open().Checked(in.open().Periods[index]).Diags {
		if d.Code == diag.NotCarried || d.Severity == diag.Error {
			found = append(found, d)
		}
	}
	return found
}
