package form_test

import (
	"io/fs"
	"os"
	"regexp"
	"strings"
	"testing"

	"iap"
	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/press/blank"
	"iap/internal/testkit/plantest"
)

func inOrder(t *testing.T, text string, parts ...string) {
	t.Helper()
	rest := text
	for _, part := range parts {
		var found bool
		_, rest, found = strings.Cut(rest, part)
		if !found {
			t.Fatalf("%q is missing or out of order in:\n%s", part, text)
		}
	}
}

func TestLetteredBlocks(t *testing.T) {
	text := printed(t, `-- layouts/adapt/202.toml --
adapted_for = "Lake County"
block = [
  { key = "last", title = "Last", kind = "prose" },
  { key = "first", title = "First", kind = "prose", after = "period" },
  { key = "second", title = "Second", kind = "prose", after = "2" },
  { key = "fourth", title = "Fourth", kind = "prose", number = "4C" },
]
-- 202.md --
Hold the road.
## 2B (adapted). Second
Two.
`, "202")
	inOrder(t, text, "Incident Objectives (ICS 202), Adapted for Lake County", "2A (adapted). First", "2B (adapted). Second Two.",
		"3. Objective(s) Hold the road.", "General Situational Awareness", "4C (adapted). Fourth", "5. Site", "6A (adapted). Last", "7. Prepared by")
}

func TestALetteredBlockJoinsItsColumnOfThePage(t *testing.T) {
	p := plantest.Plan(t, "-- layouts/adapt/203.toml --\n[[block]]\nkey = 'interns'\nkind = 'prose'\nafter = 'planning'\n")
	if b := p.Incident.Forms.Def("203").Block("interns"); b.Number != "5A (adapted)" || b.Stack != 1 {
		t.Errorf("the block is %s in stack %d", b.Number, b.Stack)
	}
}

func TestAnAppendixFollowsTheEditionsLastBlock(t *testing.T) {
	const appendix = `-- layouts/adapt/208.toml --
[[appendix]]
title = "Heat"
block = [{ key = "shade", title = "Shade", kind = "prose" }, { key = "water", title = "Water", kind = "prose" }]
-- 208.md --
`
	inOrder(t, printed(t, appendix, "208"), "Adapted for this incident", "ICS 208 Safety Message/Plan, Appendix: Heat", "6. Shade", "7. Water")
	inOrder(t, printed(t, inEdition("neco")+appendix, "208"), "Appendix: Heat", "9. Shade", "10. Water")
}

func TestOnlyAChangedFormSaysThatItIsAdapted(t *testing.T) {
	builtin, err := fs.ReadFile(iap.Builtin, "layouts/forms/208.toml")
	if err != nil {
		t.Fatal(err)
	}
	forms := plantest.Plan(t, "-- layouts/forms/208.toml --\n"+string(builtin)+"-- layouts/forms/214.toml --\ntitle = 'Log'\n"+
		"-- layouts/adapt/every-form.toml --\nexcept = ['208', '214']\nadapted_for = 'Us'\n").Incident.Forms
	for id, want := range map[string]string{"208": "", "214": "this incident", "202": "Us", "cover": ""} {
		if got := forms.Def(id).AdaptedFor; got != want {
			t.Errorf("the %s is adapted for %q, want %q", id, got, want)
		}
	}
}

var mistakes = []struct {
	file, text string
	line       int
	want       string
}{
	{"adapt/204", "[[block]]\nkey = 'resorces'\n", 2, `did you mean "resources"?`},
	{"adapt/204", "[[block]]\ntitle = 'Fuel'\n", 1, "has no key"},
	{"adapt/204", "[[block]]\nkey = 'Fuel Log'\nkind = 'prose'\n", 2, "cannot be a key"},
	{"adapt/204", "[[block]]\nkey = 'a'\nkind = 'prose'\nafter = 'perod'\n", 4, `did you mean "period"?`},
	{"adapt/204", "[[block]]\nkey = 'a'\nkind = 'prse'\n", 3, `did you mean "prose"?`},
	{"adapt/204", "[[block]]\nkey = 'a'\nfields = [{ key = 'branch' }]\n", 3, "already the key of a field"},
	{"adapt/204", "[[block]]\nkey = 'resources'\nkind = 'prose'\n", 2, "cannot change its kind"},
	{"adapt/204", "[[block]]\nkey = 'resources'\nplace = 'hidden'\n", 2, "or be hidden"},
	{"adapt/204", "[[block]]\nkey = 'a'\nkind = 'prose'\nplace = 'hidden'\n", 2, "would never be printed"},
	{"adapt/204", "[[block]]\nkey = 'resources'\ncolumns = [\n{ key = 'fuel', after = 'leeder' }]\n", 4, `did you mean "leader"?`},
	{"adapt/204", "[[block]]\nkey = 'resources'\ncolumns = [{ key = 'fuel', kind = 'choice' }]\n", 3, "has no options"},
	{"adapt/204", "[[block]]\nkey = 'resources'\nview = 'nowhere'\n", 3, "no template layouts/html/views/nowhere.html"},
	{"adapt/204", "\ntitel = 'Orders'\n", 2, `did you mean "title"?`},
	{"adapt/204", "\nsheet = 'resource'\n", 2, `did you mean "resources"?`},
	{"adapt/204", "\ntitle = 'Orders\n", 2, ""},
	{"adapt/204", "[[appendix]]\n[[appendix.block]]\nkey = 'a'\nkind = 'prose'\n", 1, "has no title"},
	{"adapt/204", "[[appendix]]\ntitle = 'A'\n[[appendix.block]]\nkey = 'resources'\n", 4, "already has a block"},
	{"adapt/207", "[[block]]\nkey = 'staff'\ncolumns = [{ key = 'radio' }]\n", 3, "would never be printed"},
	{"adapt/cover", "[[block]]\nkey = 'a'\nkind = 'prose'\n", 2, "no room"},
	{"forms/rehab", "\n[[block]]\nuse = 'incident'\n", 2, "has no title"},
	{"forms/rehab", "title = 'R'\n[[block]]\nuse = 'incidnet'\n", 3, `did you mean "incident"?`},
	{"forms/rehab", "title = 'R'\nplan_after = '299'\n", 2, `no part of the plan "299"`},
}

func TestMistakesInADefinition(t *testing.T) {
	for _, m := range mistakes {
		file := "layouts/" + m.file + ".toml"
		problems := plan.Open(plantest.FS("-- "+file+" --\n"+m.text), iap.Builtin).Diags
		if len(problems) == 0 {
			t.Errorf("no error for:\n%s", m.text)
			continue
		}
		first, excerpt := problems[0], strings.Split(m.text, "\n")[m.line-1]
		if first.Severity != diag.Error || first.File != file || first.Line != m.line || first.Hint == "" ||
			!strings.Contains(problems[:1].String(), m.want) || !strings.Contains(problems[:1].String(), excerpt) {
			t.Errorf("want an error at %s:%d with %q, got:\n%s", file, m.line, m.want, problems)
		}
	}
}

// Whatever a definition says, its form loads, resolves and renders, as `build --anyway` would have it.
func FuzzDefinition(f *testing.F) {
	for _, m := range mistakes {
		f.Add(m.text, uint8(3))
	}
	f.Add("order = ['period']\n[[block]]\nkey = 'resources'\norder = []\nrows = ['a', { id = 'b' }]\nstack = 4\n", uint8(3))
	f.Add("title = 'R'\n[[block]]\nkey = 't'\nview = 'ratings'\nfields = [{ key = 'a', kind = 'choice', options = ['1'], meanings = ['x', 'y'] }]\n", uint8(0))
	ids := []string{"own", "202", "203", "204", "205", "211", "225", "201"}
	f.Fuzz(func(t *testing.T, text string, which uint8) {
		id, dir := ids[int(which)%len(ids)], "adapt"
		if id == "own" || which > 127 {
			dir = "forms"
		}
		inc := plan.Open(plantest.FS("-- layouts/"+dir+"/"+id+".toml --\n"+strings.ReplaceAll(text, "-- ", "")), iap.Builtin)
		blank.Document(inc, []*form.Def{inc.Forms.Def(id)}, &inc.Diags)
		for _, problem := range inc.Diags {
			if problem.File == "" || problem.Hint == "" {
				t.Errorf("no place or no hint: %+v", problem)
			}
		}
	})
}

func TestTheManualsExamplesAreTheOnesThatAreRun(t *testing.T) {
	var texts []string
	for _, name := range []string{"../../docs/adaptation.md", "../../cmd/iap/testdata/script/adaptation.txtar"} {
		data, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		texts = append(texts, strings.ReplaceAll(string(data), "\r", ""))
	}
	examples := regexp.MustCompile("(?s)`(layouts/[^`]+)`:\n\n```toml\n(.*?)```").FindAllStringSubmatch(texts[0], -1)
	if len(examples) != 4 {
		t.Fatalf("the manual has %d examples", len(examples))
	}
	for _, example := range examples {
		if !strings.Contains(texts[1], "-- "+example[1]+" --\n"+example[2]) {
			t.Errorf("the script's %s is not the manual's", example[1])
		}
	}
}
