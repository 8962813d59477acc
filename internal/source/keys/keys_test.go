package keys

import (
	"slices"
	"strings"
	"testing"

	"iap/internal/diag"
	"iap/internal/source/toml"
)

type settings struct {
	name, paper string
	public      bool
	copies      int
	units       []string
}

func read(text string) (s settings, d diag.List) {
	Table{"incident_name": Text(&s.name), "paper": OneOf(&s.paper, "letter", "a4"), "public": Bool(&s.public),
		"copies": Int(&s.copies, 1, 99), "units": List(&s.units),
	}.Read(toml.Parse(diag.TextFile("a.toml", text), text, 1, &d), &d)
	return s, d
}

func TestSpellings(t *testing.T) {
	s, d := read("Incident-Name = 2026\npaper = ' A4'\npublic = 'Y'\ncopies = '12'\nunits = 'Division A'")
	if len(d) > 0 || s.name != "2026" || s.paper != "a4" || !s.public || s.copies != 12 || !slices.Equal(s.units, []string{"Division A"}) {
		t.Errorf("got %+v\n%s", s, d)
	}
}

func TestMistakes(t *testing.T) {
	for _, c := range []struct{ typed, code, hint string }{
		{"papre = 'a4'", "unknown-key", `did you mean "paper"?`},
		{"colour = 'red'", "unknown-key", `"public" and "units"`},
		{"paper = 'leter'", "bad-value", `did you mean "letter"?`},
		{"public = 'perhaps'", "bad-value", "true or false"},
		{"copies = 100", "bad-value", "from 1 to 99"},
		{"incident_name = ['a']", "bad-value", "in quotes"},
		{"units = [['a']]", "bad-value", "in quotes"},
		{"paper = 'a4'\nPaper = 'letter'", "duplicate", "keep one"},
	} {
		if _, d := read(c.typed); len(d) != 1 || string(d[0].Code) != c.code || !strings.Contains(d[0].Hint, c.hint) || !d.HasErrors() {
			t.Errorf("%s gives:\n%s", c.typed, d)
		}
	}
}
