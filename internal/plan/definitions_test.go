package plan_test

import (
	"embed"
	"fmt"
	"io/fs"
	"strconv"
	"strings"
	"testing"

	"iap"
	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/source/overlay"
	"iap/internal/testkit/plantest"
)

// definitionProblems returns what opening an incident with these files reports.
func definitionProblems(archive string) diag.List {
	return plan.Open(plantest.FS(archive), iap.Builtin).Diags
}

func TestBuiltInDefinitionsHaveEveryKeyThatIsReliedOn(t *testing.T) {
	for _, edition := range form.Editions(iap.Builtin) {
		forms := form.NewLibrary(overlay.FS{Own: embed.FS{}, Builtin: iap.Builtin}, edition)
		if missing := plan.MissingReliedOnKeys(forms); len(missing) > 0 {
			t.Errorf("%s lacks %v", edition, missing)
		}
		// Any definition of a team's own has them all checked.
		archive := fmt.Sprintf("-- layouts/adapt/208.toml --\n-- content/incident.toml --\nname = 'A'\ntimezone = 'UTC'\nedition = %q\n", edition)
		if problems := definitionProblems(archive); len(problems) > 0 {
			t.Errorf("%s:\n%s", edition, problems)
		}
	}
}

func TestAWrongFromIsWarnedOfAtItsLine(t *testing.T) {
	for _, c := range []struct{ list, from, hint string }{
		{"columns", "211.hoem", `"home"`},
		{"columns", "205.rx", `"211.KEY"`},
		{"fields", "incident.nmae", `"incident.name"`},
		{"fields", "form.202.prepard_at", `"prepared_at"`},
		{"fields", "period.start.hour", "period.start"},
		{"fields", "staff.Wizard.name", "staff.OSC.name"},
		{"fields", "211.home", "for example"},
	} {
		problems := definitionProblems(fmt.Sprintf(
			"-- layouts/adapt/204.toml --\n[[block]]\nkey = 'resources'\n[[block.%s]]\nkey = 'extra'\nfrom = %q\n", c.list, c.from))
		if len(problems) != 1 || problems[0].Code != diag.BadReference || problems.HasErrors() ||
			!strings.HasPrefix(problems[0].Where(), "layouts/adapt/204.toml:5") || !strings.Contains(problems[0].Hint, c.hint) {
			t.Errorf("from = %q:\n%s", c.from, problems)
		}
	}
}

func TestADroppedKeyIsWarnedOfWhereItWasRenamed(t *testing.T) {
	for _, c := range []struct{ id, key, says string }{
		{"205", "rx", `"RX Freq" on the 204`},
		{"205", "assignment", "other forms"},
		{"211", "home", "on the 2"},
		{"211", "last_day", "on the 2"},
		{"210", "changes", `table "changes"`},
	} {
		file := "layouts/forms/" + c.id + ".toml"
		builtin, err := fs.ReadFile(iap.Builtin, file)
		if err != nil {
			t.Fatal(err)
		}
		changed := strings.ReplaceAll(string(builtin), strconv.Quote(c.key), `"renamed"`)
		problems := definitionProblems("-- " + file + " --\n" + changed)
		if len(problems) != 1 || problems[0].Code != diag.BadReference || problems[0].File != file ||
			!strings.Contains(problems[0].Excerpt, "renamed") || !strings.Contains(problems[0].Message, c.says) {
			t.Errorf("the %s without %s:\n%s", c.id, c.key, problems)
		}
	}
}
