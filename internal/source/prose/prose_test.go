package prose

import (
	"html"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"iap/internal/diag"
	"iap/internal/testkit/seeded"
)

func parse(text string) (*Text, diag.List) {
	var d diag.List
	return Parse(text, diag.Pos{File: diag.TextFile("page.md", text), Line: 1}, &d), d
}

// render links what a plan would: external targets only.
func render(t *Text) string {
	for _, ref := range t.Refs() {
		if External(ref.Target) && !ref.Image {
			ref.Href = ref.Target
		}
	}
	return t.HTML(Style{Level: 3, ID: func(anchor string) string { return anchor },
		Words: func(b *strings.Builder, s string) { b.WriteString(html.EscapeString(s)) }})
}

func TestPrintsAsTyped(t *testing.T) {
	for _, typed := range []string{
		"Fill site: <TBD>.", "<TBD>", "<script>alert(1)</script>", "<!-- ask Ops -->", "<div>\nopen", "RH < 15% & falling",
		"NAC $293 then $F7E", "first line\nsecond line", "> 25 mph: disengage", ">=40 acres", "~5 to ~10 acres", "~5~ or ~~10", "2*3*4 grid",
		"[Note]: bring water", `\\server\share\maps`, `D:\maps\` + "\nnext", "&amp; &#65; &copy;", "TAC_1 and TAC_2", "a | b\nc | d",
		"-5 °F", "#1 priority", "<javascript:alert(1)>", `"quoted" -- it's (c) ...`,
		"# of injuries: 2", "Totals\n# Of Patients: 3\n# injured: 1", "Dial *71* then *72#",
		"Date ____/____/____ (___) ___-____", "Dial *911 or *77; the gate is 4455*",
		`File \\icp\share\_maps\(day)`, `D:\_old\Fire Maps\_day_\#2\.git\[a]\-x\*.pdf`, `plans\day\_maps`,
	} {
		text, d := parse(typed)
		if got := text.Plain(); got != typed || len(d) > 0 {
			t.Errorf("%q prints as %q\n%s", typed, got, d)
		}
	}
}

func TestHTML(t *testing.T) {
	for _, c := range []struct{ typed, want string }{
		{"**Snags** are *the* `hazard`", "<p><strong>Snags</strong> are <em>the</em> <code>hazard</code></p>"},
		{"one\ntwo\\\nthree", "<p>one<br>two<br>three</p>"},
		{"<img src=x onerror=go()>", "<p>&lt;img src=x onerror=go()&gt;</p>"},
		{"[go](javascript:go())", "<p>go (javascript:go())</p>"},
		{"[go](DATA:text/html,x)", "<p>go (DATA:text/html,x)</p>"},
		{"<https://a.example/x>", `<p><a href="https://a.example/x">https://a.example/x</a></p>`},
		{`[wx](https://a.example "Spot")`, `<p><a href="https://a.example">wx</a><span class="paper-only"> (https://a.example)</span> (Spot)</p>`},
		{`![a "b"](lost.png)`, `<p>[picture: a &#34;b&#34; lost.png]</p>`},
		{"# Top\n#### Deep\n## Next", `<h3 id="top">Top</h3><h4 id="deep">Deep</h4><h4 id="next">Next</h4>`},
		{"3. hold\n7. mop", `<ol><li value="3"><p>hold</p></li><li value="7"><p>mop</p></li></ol>`},
		{"1. hold\n1. mop", `<ol><li value="1"><p>hold</p></li><li value="2"><p>mop</p></li></ol>`},
		{"0600. brief", `<ol><li style="list-style-type:'0600. '"><p>brief</p></li></ol>`},
		{"##Tight\n##\u00a0Pasted\n-\u00a0item", `<h3 id="tight">Tight</h3><h3 id="pasted">Pasted</h3><ul><li><p>item</p></li></ul>`},
		{"## Drop Point #\n## Closed ##\n# Of note", `<h3 id="drop-point">Drop Point #</h3><h3 id="closed">Closed</h3><h3 id="of-note">Of note</h3>`},
		{`TAC\_1 \*x\* *5 min* **71** **D:\maps\**`, `<p>TAC_1 *x* <em>5 min</em> <strong>71</strong> <strong>D:\maps\</strong></p>`},
		{`See D:\maps. Not \*bold\*.`, `<p>See D:\maps. Not *bold*.</p>`},
		{"> take care", "<blockquote><p>take care</p></blockquote>"},
		{"```note\n<b>bold</b> words\n```", "<div class=\"fixed-width\"><pre><span>note\n</span><span>&lt;b&gt;bold&lt;/b&gt; words\n</span></pre></div>"},
		{"    Indented, as in Word", "<pre>Indented, as in Word\n</pre>"},
		{"~~Use the ford.~~ It is closed.", "<p><s>Use the ford.</s> It is closed.</p>"},
		{"# **Roads** {#roads}\n\n&nbsp;\n\n\\~5 \\= R\\&R", `<h3 id="roads"><strong>Roads</strong></h3><p>~5 = R&amp;R</p>`},
		{"[wx][1]\n\n[1]: https://a.example\n[2]: b.md", `<p><a href="https://a.example">wx</a><span class="paper-only"> (https://a.example)</span></p><p>[2]: b.md</p>`},
	} {
		if text, _ := parse(c.typed); render(text) != c.want {
			t.Errorf("%q\n got %s\nwant %s", c.typed, render(text), c.want)
		}
	}
}

func TestTableKeepsSurplusCells(t *testing.T) {
	text, _ := parse("| Time | RH |\n|---|--:|\n| 0900 | 32% | gusts |\n| 1500 |")
	if want := "Time | RH |\n0900 | 32% | gusts\n1500 |  |"; text.Plain() != want || text.Columns() != 3 {
		t.Errorf("got %d columns:\n%s", text.Columns(), text.Plain())
	}
	if got := render(text); !strings.Contains(got, `<td class="right" data-label="RH">32%</td>`) {
		t.Error(got)
	}
}

func TestSectionsAndPositions(t *testing.T) {
	text, _ := parse("lead\n\n## One\n\nsee [the plan](206.md)\n\n- ## nested\n\nTwo\n---\nlast")
	var headings []string
	var lines []int32
	for _, s := range text.Sections() {
		headings, lines = append(headings, s.Heading.Text), append(lines, s.Whole.Pos.Line)
	}
	if !slices.Equal(headings, []string{"", "One", "Two"}) || !slices.Equal(lines, []int32{1, 3, 9}) {
		t.Errorf("got %q on lines %v", headings, lines)
	}
	if at := text.Refs()[0].Pos; at.Line != 5 || at.Col != 16 || at.Len != 6 {
		t.Errorf("the link is at %+v", at)
	}
}

func TestLimits(t *testing.T) {
	for name, c := range map[string]struct{ typed, code string }{
		"quotations": {strings.Repeat("> ", 101) + "x", "too-deep"},
		"lists":      {strings.Repeat("- ", 101) + "x", "too-deep"},
		"brackets":   {strings.Repeat("[", 101), "too-deep"},
		"closed":     {strings.Repeat("[", 3000) + "x" + strings.Repeat("]", 3000), "too-deep"},
		"100 deep":   {strings.Repeat("[", 100) + "x" + strings.Repeat("]", 100), ""},
		"numbers":    {strings.Repeat("12 ", 200) + "mph", ""},
		"strikes":    {strings.Repeat("~~a ", 2001), "too-large"},
		"marks":      {strings.Repeat("*a_ ", 1001), "too-large"},
		"cells":      {strings.Repeat("|a", 1000) + "\n|-|\n" + strings.Repeat("x\n", 600), "too-large"},
		"deep list":  {strings.Repeat("- ", 50) + "x", ""},
		"long list":  {strings.Repeat("- **a** b\n", 3000), ""},
		"long table": {"|a|b|\n|-|-|\n" + strings.Repeat("|**a**|b|\n", 3000), ""},
		"fill-in":    {"Name: " + strings.Repeat("_", 5000), ""},
	} {
		text, d := parse("fine\n\n" + c.typed)
		switch {
		case c.code == "" && len(d) > 0, c.code != "" && (len(d) != 1 || string(d[0].Code) != c.code || d[0].Line != 3):
			t.Errorf("%s: got %d diagnostics, want %q on line 3", name, len(d), c.code)
		case c.code != "" && !strings.Contains(text.Plain(), strings.TrimSpace(c.typed)):
			t.Errorf("%s: the refused text is not kept", name)
		}
	}
}

var (
	tag     = regexp.MustCompile(`<[^>]*>`)
	ownTags = regexp.MustCompile(`^</?(div|s|p|br|hr|h[3-6]|em|strong|code|pre|blockquote|ul|ol|li|table|thead|tbody|tr|th|td|span|a)` +
		`( (id|class|value|data-labels?|data-heads|tabindex)="[^"<]*"| style="list-style-type:'\d+[.)] '"| href="(?i:https?|mailto|tel|geo):[^"<]*")*>$`)
)

func checkOnlyOwnTags(t interface{ Fatalf(string, ...any) }, typed string) string {
	var d diag.List
	everyLabel := func(labels []Label) []Label { return labels }
	text := ParseLabeled(typed, diag.Pos{File: diag.TextFile("page.md", typed), Line: 1}, everyLabel, &d)
	for _, s := range text.Sections() {
		s.Body.Lines()
		s.Body.Passages()
	}
	public := text.Copy()
	public.WithholdPrivate("[withheld]")
	for _, name := range []string{"p", "div", "pre", "li", "table"} {
		if page := render(public); strings.Count(page, "<"+name+">")+strings.Count(page, "<"+name+" ") != strings.Count(page, "</"+name+">") {
			t.Fatalf("%q leaves a %s open: %s", typed, name, page)
		}
	}
	page := render(text)
	for _, found := range tag.FindAllString(page, -1) {
		if !ownTags.MatchString(found) {
			t.Fatalf("%q makes the tag %s", typed, found)
		}
	}
	return page
}

func TestNoWordIsLostAmongMarkup(t *testing.T) {
	signs := []string{" ", " ", "\n", "\n\n", "*", "**", "_", "`", "```", "# ", "- ", "1. ", "> ", "|", "\n|-|-|\n", "[", "]", "](", ")", "![",
		"<", ">", "<!--", "-->", `"`, `\`, "&", "~~", ": ", "    ", "---", "javascript:", "http://",
		"\t", "\t\t", "   ", "....", "\n-----\n", "][a]", "\n[a]: b.md\n", "\n> [!PRIVATE]\n", ":\n"}
	seeded.Check(t, func(t *rapid.T) {
		var typed strings.Builder
		var words []string
		for i, sign := range rapid.SliceOfN(rapid.SampledFrom(signs), 1, 24).Draw(t, "signs") {
			typed.WriteString(sign)
			if rapid.Bool().Draw(t, "word") {
				words = append(words, "w"+string(rune('a'+i))+"w")
				typed.WriteString(words[len(words)-1])
			}
		}
		shown := tag.ReplaceAllString(checkOnlyOwnTags(t, typed.String()), "")
		for _, word := range words {
			if !strings.Contains(shown, word) {
				t.Fatalf("%q loses %s: %s", typed.String(), word, shown)
			}
		}
	})
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"# a\n\n- [b](c \"d\")\n\n|a|b|\n|-|-|\n|`|`|<i>|", "1) ![*a*](b)\n> > <http://x>", "```\n\\",
		"A    1   2\nB.....   3\n\na\tb\n\t~~c~~\n", "> [!PRIVATE]\n> a\n- b\n\n**7. Label:** - x\n![][i]\n\n[i]: <data:image/png;base64,AA==>"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, typed string) { checkOnlyOwnTags(t, typed) })
}
