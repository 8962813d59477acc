package toml

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	burntsushi "github.com/BurntSushi/toml"
	"pgregory.net/rapid"

	"iap/internal/diag"
	"iap/internal/source"
	"iap/internal/testkit/seeded"
)

func parseTOML(text string) (*Node, diag.List) {
	var d diag.List
	return Parse(diag.TextFile("a.toml", text), text, 1, &d), d
}

func TestValuesKeepTheirSpellingAndPlace(t *testing.T) {
	root, d := parseTOML(`rx = 168.0500 # note
start = 2026-08-14 06:00:00
note = """
Div A:\nHold"""

[[rows]]
id = "first"

[[rows]]
id = 'D:\second'
list = [
  { a.b = true },
]
`)
	if len(d) > 0 {
		t.Fatal(d)
	}
	second := root.Get("rows").Items[1]
	for _, c := range []struct {
		node *Node
		want string
	}{
		{root.Get("rx"), "168.0500 at 1:6"},
		{root.Get("start"), "2026-08-14 06:00:00 at 2:9"},
		{root.Get("note"), "Div A:\nHold at 4:1"},
		{root.Get("rows").Items[0].Get("id"), "first at 7:6"},
		{second.Get("id"), `D:\second at 10:6`},
		{second.Get("list").Items[0].Get("a").Get("b"), "true at 12:11"},
	} {
		if got := fmt.Sprintf("%s at %d:%d", c.node.Text, c.node.Pos.Line, c.node.Pos.Col); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestMistakesAreExplained(t *testing.T) {
	for _, c := range []struct{ typed, message, hint string }{
		{`name = “Cedar Fire”`, "curly quote", `name = "Cedar Fire"`},
		{`name = "Cedar Fire”`, "curly quote", "closing quote"},
		{`start = 0600`, "leading zero", `start = "0600"`},
		{`start = 08/14/2026 0600`, "needs quotes", `start = "08/14/2026 0600"`},
		{`path = "D:\fire\new"`, "backslash", `'D:\fire\new'`},
		{`path = "D:\new\temp"`, "backslash", `'D:\new\temp'`},
		{`path = "C:\Users\plans"`, "backslash", `'C:\Users\plans'`},
		{`path = "D:\maps\"`, "backslash", `'D:\maps\'`},
		{`name = Cedar Fire`, "needs quotes", `name = "Cedar Fire"`},
		{`phone = 509-555-0100`, "needs quotes", `phone = "509-555-0100"`},
		{`aviation = True`, "lower case", "aviation = true"},
		{`name: Cedar`, "not a colon", `name = "Cedar"`},
		{`prepared by = "A"`, "spaces", "prepared_by"},
		{`name =`, "no value", `name = ""`},
		{"name =\u00a0\"A\"", "non-breaking space", "ordinary space"},
		{`hose = "1.5" line"`, "ended at the quote", "put '"},
		{`channels = "A", "B"`, "square brackets", `channels = ["A", "B"]`},
		{`channels = ["A" "B"]`, "comma is missing", "comma"},
		{`channels = ["A", "B"`, "no closing ]", "put ]"},
		{`rows = [{ a = 1 b = 2 }]`, "comma is missing", "comma"},
		{`text = """open`, "never ends", `"""`},
		{`[[rows]`, "does not end with ]]", "brackets"},
		{`first = 2`, "set twice: here and on line 1", "keep one"},
		{`Hold the line.`, "not a setting", "own line"},
		{`+++`, "does not belong", "delete"},
		{"a = " + strings.Repeat("[", 200), "more than 100 deep", "closed"},
		{strings.Repeat("a.", 200) + "b = 1", "more than 100 deep", "closed"},
	} {
		_, d := parseTOML("first = 1\n" + c.typed + "\n")
		if len(d) != 1 || d[0].Line != 2 || !strings.Contains(d[0].Message, c.message) || !strings.Contains(d[0].Hint, c.hint) {
			t.Errorf("%s\nwant %q and %q on line 2, got:\n%s", c.typed, c.message, c.hint, d)
		}
	}
}

func TestAFolderThatReadsAsABreak(t *testing.T) {
	for typed, want := range map[string]int{
		`"Safety\new plan"`: 1, `"ICP\nina"`: 1, `"maps\topo"`: 1,
		`'Safety\new plan'`: 0, `"Safety\\new plan"`: 0, `"two\nlines"`: 0, `"DP 4\nat 0700"`: 0, `"Hold.\nEngine 3"`: 0, `"ICP \nina"`: 0,
	} {
		if root, d := parseTOML("at = " + typed); root == nil || d.HasErrors() || len(d) != want || want > 0 && d[0].Code != "backslash" {
			t.Errorf("%s gives:\n%s", typed, d)
		}
	}
}

func TestEveryMistakeInOneRun(t *testing.T) {
	_, d := parseTOML(`a = 0600
staff = [
  { name = A. Person },
  { name = "fine" },
  { name = "no comma" }
  { name = "open },
]
[[rows]]
b = “x”
`)
	var lines []int
	for _, problem := range d {
		lines = append(lines, problem.Line)
	}
	if !slices.Equal(lines, []int{1, 3, 5, 6, 9}) {
		t.Errorf("got:\n%s", d)
	}
}

func TestReadsWhatTheLibraryWrites(t *testing.T) {
	key, text := rapid.StringMatching(`[a-c ."]{1,3}`), rapid.StringMatching(`[ -\[\]-~é\n]{0,20}`)
	seeded.Check(t, func(t *rapid.T) {
		rows := rapid.SliceOfN(rapid.MapOfN(key, text, 0, 40), 1, 4).Draw(t, "rows")
		data, err := burntsushi.Marshal(map[string]any{"rows": rows})
		root, d := parseTOML(string(data))
		// Random text can look like a folder's name after a line break.
		other := func(each diag.Diagnostic) bool { return each.Code != "backslash" }
		if err != nil || d.HasErrors() || slices.ContainsFunc(d, other) {
			t.Fatalf("%v\n%s", err, d)
		}
		for i, row := range rows {
			for k, want := range row {
				if got := root.Get("rows").Items[i].Get(k); got == nil || got.Text != want {
					t.Fatalf("row %d has %+v for %q in\n%s", i, got, k, data)
				}
			}
		}
	})
}

// sameAs reports whether a node holds what the library decoded.
func sameAs(n *Node, decoded any) bool {
	switch v := decoded.(type) {
	case string:
		return n.Kind == String && n.Text == strings.ReplaceAll(v, "\r\n", "\n")
	case map[string]any:
		return n.Kind == Table && len(n.Items) == len(v) && !slices.ContainsFunc(n.Items, func(item *Node) bool { return !sameAs(item, v[item.Key]) })
	case []map[string]any:
		return slices.EqualFunc(n.Items, v, func(item *Node, row map[string]any) bool { return sameAs(item, row) })
	case []any:
		return slices.EqualFunc(n.Items, v, sameAs)
	}
	return decoded != nil && n.Kind != String && n.Kind != Array && n.Kind != Table
}

func FuzzTOML(f *testing.F) {
	for _, seed := range []string{"a = [{ b = 1.0, c.d = '''x''' }, [\"\\u00e9\"]]\n[[t]]\n[t.u]\n'k' = 2026-08-14T06:00:00", "a = [\n{ b = “x”\nc: 1"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, typed string) {
		text, _ := source.Text("a.toml", []byte(typed), new(diag.List))
		if problem := disagreement(text); problem != "" {
			t.Fatal(problem)
		}
	})
}

// disagreement says how Parse accepted a text that the library refuses or reads differently.
func disagreement(text string) string {
	root, d := parseTOML(text)
	if d.HasErrors() {
		return ""
	}
	var decoded map[string]any
	_, err := burntsushi.Decode(text, &decoded)
	// The library loses track of empty keys, which no form has.
	mayHaveEmptyKey := strings.Contains(text, `""`) || strings.Contains(text, "''")
	if err != nil || !sameAs(root, decoded) && !mayHaveEmptyKey {
		return fmt.Sprintf("%q is not read as the library reads it: %v, %v", text, decoded, err)
	}
	return ""
}

func TestAcceptsOnlyWhatTheLibraryDoes(t *testing.T) {
	lines := rapid.SampledFrom([]string{"a = 1", "b = 168.050", "c = 'x' # note", "[t]", "[[r]]", "[t.a]", "t.a = true", "r = [1, 'x']",
		"d = { a = \"x\", b = [] }", "e = [\n{ a = 1 },\n]", "f = \"\"\"\nx\\n\"\"\"", "g = '''x'''", "h = 2026-08-14"})
	marks := rapid.SampledFrom([]string{"", ",", ".", "=", "#", "\n", " ", "[", "]", "{", "}", "'", `"`, `\`, "0", "_", "-", "\r", "\x01", "\xff"})
	seeded.Check(t, func(t *rapid.T) {
		valid := strings.Join(rapid.SliceOfN(lines, 1, 4).Draw(t, "lines"), "\n")
		mark := marks.Draw(t, "mark")
		for at := range len(valid) {
			for _, text := range []string{valid[:at] + mark + valid[at:], valid[:at] + mark + valid[at+1:]} {
				if problem := disagreement(text); problem != "" {
					t.Fatal(problem)
				}
			}
		}
	})
}
