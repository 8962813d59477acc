package toml

import (
	"strings"
	"testing"

	"iap/internal/diag"
	"iap/internal/source"
)

func only(t *testing.T, d diag.List, code diag.Code, line int) diag.Diagnostic {
	t.Helper()
	if len(d) != 1 || d[0].Code != code || d[0].Line != line || d[0].Hint == "" {
		t.Errorf("want one %s on line %d, with a hint; got:\n%s", code, line, d)
		return diag.Diagnostic{}
	}
	return d[0]
}

func TestFrontMatter(t *testing.T) {
	var d diag.List
	front, frontLine, body, bodyLine := FrontMatter(nil, "\n+++ \na = 1\n+++\ntext", &d)
	if front != "a = 1\n" || frontLine != 3 || body != "text" || bodyLine != 5 {
		t.Errorf("got %q on %d and %q on %d", front, frontLine, body, bodyLine)
	}
	for _, prose := range []string{"---\nA rule, then text.\n---\n", "Severity: +++\n", "---\nNote: dry.\nStay alert.\n"} {
		if _, _, body, _ := FrontMatter(nil, prose, &d); body != prose || len(d) > 0 {
			t.Errorf("%q is not read as text\n%s", prose, d)
		}
	}
	for _, c := range []struct {
		typed, hint string
		line        int
	}{
		{"---\nunit: Division A\n---\ntext", `unit = "Division A"`, 1},
		{"---\nchannels: [CMD 1, TAC 2]\n---\n", `channels = ["CMD 1", "TAC 2"]`, 1},
		{"+++\nunit = 'A'\ntext", "after the last setting", 1},
		{"# Title\n+++\nunit = 'A'\n+++\n", "first line", 3},
	} {
		var d diag.List
		FrontMatter(diag.TextFile("a.md", c.typed), c.typed, &d)
		if got := only(t, d, "front-matter", c.line); !strings.Contains(got.Hint, c.hint) {
			t.Errorf("%q: the hint is %q", c.typed, got.Hint)
		}
	}
}
func FuzzFrontMatter(f *testing.F) {
	for _, seed := range []string{"+++\na=1\n+++\nText", "---\na: [b]\n---"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		var d diag.List
		text, file := source.Text("a.md", data, &d)
		if front, _, body, _ := FrontMatter(file, text, &d); !strings.Contains(text, front) || !strings.HasSuffix(text, body) {
			t.Fatalf("%q is split into %q and %q", text, front, body)
		}
		_ = d.String()
	})
}
