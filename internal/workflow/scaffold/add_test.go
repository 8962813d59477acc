package scaffold

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"iap"
	"iap/internal/build"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/source/snapshot"
	"iap/internal/testkit/plantest"
)

// built returns the latest period of an incident, checked and rendered, and fails on any error.
func built(t *testing.T, fsys fstest.MapFS) *plan.Plan {
	t.Helper()
	inc := build.Open(snapshot.New(fsys), iap.Builtin)
	compiled, err := inc.Compile(build.Version{Period: inc.Periods[len(inc.Periods)-1]}, build.Full)
	if err != nil {
		t.Fatal(err)
	}
	p := compiled.Checked()
	p.Diags = append(p.Diags, compiled.Paper().Pages.Diags...)
	if problems := append(inc.Diags, p.Diags...); problems.HasErrors() {
		t.Fatalf("it does not build:\n%s", problems)
	}
	return p
}

var exampleLine = regexp.MustCompile(`(?m)^#([a-z\]]|  \{)`)

func uncommented(fsys fstest.MapFS) fstest.MapFS {
	after := fstest.MapFS{}
	for name, file := range fsys {
		after[name] = &fstest.MapFile{Data: exampleLine.ReplaceAll(file.Data, []byte("$1"))}
	}
	return after
}

func TestEveryFormOfEveryEdition(t *testing.T) {
	for i, edition := range form.Editions(iap.Builtin) {
		t.Run(edition, func(t *testing.T) {
			t.Parallel()
			settings := fmt.Sprintf("-- content/incident.toml --\nname = 'Test'\ntimezone = 'UTC'\nedition = %q\ndate_order = %q\n", edition, []string{"mdy", "dmy"}[i%2])
			empty, fsys := plantest.Plan(t, settings), plantest.FS(settings)
			defs := Addable(empty.Incident.Forms)
			for _, def := range defs {
				name := ""
				if def.Repeats || def.ID == form.PageID {
					name = "Division Q"
				}
				added, err := Add(empty, def.ID, name)
				if err != nil {
					t.Fatalf("%s: %v", def.ID, err)
				}
				fsys[added.Path] = &fstest.MapFile{Data: added.Data}
			}

			p := built(t, fsys)
			if len(p.All()) != len(defs) {
				t.Errorf("%d files made %d pages", len(defs), len(p.All()))
			}
			inc := plan.Open(fsys, iap.Builtin)
			for _, page := range inc.Load(inc.Periods[0]).All() {
				for _, b := range page.Form.Def.Blocks {
					if page.Form.HasTyped(b) {
						t.Errorf("%s prints something in %s before anything is typed", page.Stem, b.Key)
					}
				}
			}
			wantNoMisreading(t, p)

			p = built(t, uncommented(fsys))
			wantNoMisreading(t, p)
			for _, page := range p.All() {
				if !page.Form.Final {
					t.Errorf("%s: the examples were not read", page.Stem)
				}
			}
		})
	}
}

func wantNoMisreading(t *testing.T, p *plan.Plan) {
	t.Helper()
	for _, d := range p.Diags {
		if strings.HasPrefix(string(d.Code), "bad-") || d.Code == "unknown-heading" || d.Code == "not-in-plan" || d.Code == "file-name" {
			t.Error(d)
		}
	}
}

func TestTextUnderEachHeadingReachesItsBlock(t *testing.T) {
	for _, edition := range form.Editions(iap.Builtin) {
		settings := fmt.Sprintf("-- content/incident.toml --\nname = 'Test'\ntimezone = 'UTC'\nedition = %q\n", edition)
		fsys, forms := plantest.FS(settings), plantest.Plan(t, settings).Incident.Forms
		for _, def := range Addable(forms) {
			page := &template{def: def, prose: map[string]string{}}
			for _, b := range page.proseBlocks() {
				page.prose[b.Key] = "Words for " + b.Key
			}
			if def.ID != form.PageID {
				fsys["content/op-01/"+def.ID+page.ext()] = &fstest.MapFile{Data: page.render()}
			}
		}
		inc := plan.Open(fsys, iap.Builtin)
		for _, page := range inc.Load(inc.Periods[0]).All() {
			for _, b := range (&template{def: page.Form.Def}).proseBlocks() {
				if got := page.Form.Prose[b.Key].Plain(); got != "Words for "+b.Key {
					t.Errorf("%s %s: %s has %q", edition, page.Stem, b.Key, got)
				}
			}
		}
	}
}

func TestNames(t *testing.T) {
	empty := plantest.Plan(t, "")
	for _, c := range []struct{ id, name, file, prints string }{
		{"204", "Division A", "204-division-a.md", "Assignment List: Division A"},
		{"ICS-204", "division-b", "204-division-b.md", "Assignment List: Division B"},
		{"204-night-group", "", "204-night-group.md", "Assignment List: Night Group"},
		{"204", `SAR "K9" A/B\C`, "204-sar-k9-a-b-c.md", `Assignment List: SAR "K9" A/B\C`},
		{"204", "../../Up", "204-up.md", "Assignment List: ../../Up"},
		{"page", "LCES and Traffic", "lces-and-traffic.md", "LCES and Traffic"},
		{"page", `*Read* [me](x) \ #`, "read-me-x.md", `*Read* [me](x) \ #`},
		{"page", "aux", "aux-file.md", "Aux"},
	} {
		added, err := Add(empty, c.id, c.name)
		if err != nil || added.Path != "content/op-01/"+c.file {
			t.Fatalf("add %s %s made %s, %v", c.id, c.name, added.Path, err)
		}
		if got := plantest.Plan(t, "-- "+c.file+" --\n"+string(added.Data)).Pages[0].Name(); got != c.prints {
			t.Errorf("add %s %s prints as %q", c.id, c.name, got)
		}
	}
}

func TestRefusals(t *testing.T) {
	p := plantest.Plan(t, "-- ICS 202.TOML --\n-- 204-east.md --\n+++\nunit = 'Division A'\n+++\n-- weather.md --\n-- cover.md --\n")
	for _, c := range []struct {
		id, name, want string
		usage          bool
	}{
		{"202", "", "ICS 202.TOML already exists", false},
		{"cover", "", "cover.md already exists", false},
		{"204", "Div A", "204-east.md", false},
		{"page", "Weather", "weather.md already exists", false},
		{"204", "", "needs its unit", true},
		{"204", "???", "letters or digits", true},
		{"206", "North", "takes no name", true},
		{"page", "", "needs a title", true},
		{"page", "206", "taken for the 206", true},
		{"traffic", "", "iap add page traffic", true},
		{"corrections", "", "no form", true},
	} {
		_, err := Add(p, c.id, c.name)
		if _, usage := errors.AsType[UsageError](err); err == nil || !strings.Contains(err.Error(), c.want) || usage != c.usage {
			t.Errorf("add %s %q: %v, want %q", c.id, c.name, err, c.want)
		}
	}
}

func TestAssignmentStartsFromTheWorksheet(t *testing.T) {
	const worksheet = `
-- 215.csv --
unit,shift,work,kind,required,equipment,location,arrival
Division A,Night,Hold the ridge,Engine,2,Two pumps,DP 4,1900
,,,Crew,1+,,,
Division B,,Mop up,Crew,1,,,
`
	added, err := Add(plantest.Plan(t, worksheet), "204", "div a night")
	if err != nil || !added.FromWorksheet {
		t.Fatal(added, err)
	}
	fsys := plantest.FS(worksheet)
	fsys[added.Path] = &fstest.MapFile{Data: added.Data}
	a := built(t, fsys).Assignments[0]
	got := []string{a.Page.Subject, a.Page.Form.Prose["work_assignments"].Plain(), a.Page.Form.Prose["special_instructions"].Plain()}
	for _, use := range a.Resources {
		got = append(got, use.Name.Text+": "+use.Row.Text("report"))
	}
	want := []string{"Division A (Night)", "Hold the ridge", "Special equipment and supplies: Two pumps",
		"Engine TBD: DP 4, 1900", "Engine TBD: DP 4, 1900", "Crew TBD (1+ required): DP 4, 1900"}
	if !slices.Equal(got, want) {
		t.Errorf("the 204 has %q", got)
	}
}

func TestTextBesideASpreadsheet(t *testing.T) {
	const channels = "-- 205.csv --\nname,rx\nTAC 7,154.28\n"
	added, err := Add(plantest.Plan(t, channels), "205", "")
	if err != nil {
		t.Fatal(err)
	}
	fsys := plantest.FS(channels)
	fsys[added.Path] = &fstest.MapFile{Data: added.Data}
	if got := built(t, uncommented(fsys)).Radio.Channels; len(got) != 1 || got[0].Name != "TAC 7" {
		t.Errorf("channels = %v", got)
	}
}
