package edit

import (
	"cmp"
	"path"
	"regexp"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/source"
	"iap/internal/source/keys"
	"iap/internal/source/toml"
)

// settings is the TOML of a file: all of a .toml file, or a Markdown file's front matter.
type settings struct {
	span
	file *diag.File
	line int
	// missing marks a Markdown file with no front matter.
	missing bool
}

func (f *File) settings(d *diag.List) settings {
	file := diag.TextFile(f.name, f.text)
	data := f.data
	file.Stored = func(start, end int) (int, int) { return source.OffsetsOf(data).Stored(start, end) }
	if strings.EqualFold(path.Ext(f.name), ".toml") {
		return settings{span: span{0, len(f.text)}, file: file, line: 1}
	}
	front, line, _, bodyLine := toml.FrontMatter(file, f.text, d)
	start := file.LineStart(line)
	return settings{span{start, start + len(front)}, file, line, bodyLine == 1}
}

// parse returns the file's top-level table. A file with a mistake is refused, as its spans cannot be trusted.
func (f *File) parse() (*toml.Node, error) {
	var problems diag.List
	s := f.settings(&problems)
	root := toml.Parse(s.file, f.text[s.start:s.end], s.line, &problems)
	for _, problem := range problems {
		if problem.Severity == diag.Error && (root == nil || problem.Code == diag.FrontMatter) {
			return nil, &Refusal{diag.Pos{File: s.file, Line: int32(problem.Line)}, problem.Message, problem.Hint}
		}
	}
	return root, nil
}

// find returns a table's entry for a key, however the key is spelled there, or nil.
func find(table *toml.Node, key string) *toml.Node {
	if exact := table.Get(key); exact != nil {
		return exact
	}
	for _, entry := range table.Items {
		if keys.Normal(entry.Key) == key {
			return entry
		}
	}
	return nil
}

func (f *File) typed(n *toml.Node) string { return f.text[n.Pos.Start:n.Pos.End] }

// Get returns a top-level setting, or nil.
func (f *File) Get(key string) (*toml.Node, error) {
	root, err := f.parse()
	if err != nil {
		return nil, err
	}
	return find(root, key), nil
}

// Set gives a top-level key a single value. A missing key, or missing front matter, is added.
func (f *File) Set(key, text string) error {
	old, err := f.Get(key)
	if err != nil {
		return err
	}
	style := ""
	if old != nil && old.Kind != toml.Array && old.Kind != toml.Table {
		style = f.typed(old)
	}
	return f.SetLiteral(key, f.literal(Clean(text), style, true), "")
}

// SetTable gives a top-level key a table of single values.
func (f *File) SetTable(key string, row Row) error {
	return f.SetLiteral(key, f.inlineTable(row.cleaned()), "")
}

// SetLiteral gives a top-level key a value that is already TOML. If the key is new and after names
// another, it goes on the line below that one.
func (f *File) SetLiteral(key, literal, after string) error {
	root, err := f.parse()
	if err != nil {
		return err
	}
	old := find(root, key)
	switch {
	case old == nil:
		f.add(root, key, literal, find(root, after))
	case old.IsInline():
		comments := f.commentsIn(old)
		f.Replace(old.Pos, literal)
		if comments != "" {
			f.apply(f.insert(f.startOfLine(int(old.KeyPos.Start)), comments))
		}
	default:
		f.Remove(key)
		return f.SetLiteral(key, literal, after)
	}
	_, err = f.parse()
	return err
}

// commentsIn returns the comments inside a list or a row, a line each, so that they can outlive it.
func (f *File) commentsIn(n *toml.Node) string {
	if n.Kind != toml.Array && n.Kind != toml.Table {
		return ""
	}
	var comments strings.Builder
	at := n.Pos.Start
	between := func(end int32) {
		for line := range strings.SplitSeq(f.text[at:max(at, end)], "\n") {
			if _, comment, ok := strings.Cut(line, "#"); ok {
				comments.WriteString("#" + comment + "\n")
			}
		}
	}
	for _, item := range n.Items {
		between(cmp.Or(item.KeyPos.Start, item.Pos.Start))
		comments.WriteString(f.commentsIn(item))
		at = item.Pos.End
	}
	between(n.Pos.End)
	return comments.String()
}

// add writes a new top-level setting. It must stand above the first [header], or it would join that table.
func (f *File) add(root *toml.Node, key, literal string, after *toml.Node) {
	entry := f.entry(key, literal)
	f.AddFrontMatter()
	s := f.settings(new(diag.List))
	top := s.span
	var last *toml.Node
	for _, n := range root.Items {
		if n.IsInline() {
			last = n
		} else if start := f.startOfLine(int(n.KeyPos.Start)); f.text[f.skipSpaces(start)] == '[' {
			top.end = min(top.end, start)
		}
	}
	example, hasExample := f.example(root, key, top)
	switch {
	case after != nil && after.IsInline():
		f.apply(f.linesBeside(spanOf(after.Pos), true, f.encode(entry)))
	case hasExample:
		f.apply(f.linesBeside(example, true, f.encode(entry)))
	case last != nil:
		f.apply(f.linesBeside(spanOf(last.Pos), true, f.encode(f.indent(int(last.KeyPos.Start))+entry)))
	case top.end < s.end:
		f.apply(f.insert(f.aboveComments(top.end, top.start), entry+"\n\n"))
	case top.end == 0 || f.text[top.end-1] == '\n':
		f.apply(f.insert(top.end, entry+"\n"))
	default:
		f.apply(f.insert(top.end, "\n"+entry))
	}
}

// example finds the commented-out example of a key that `iap add` writes. The key's help is just above it.
func (f *File) example(root *toml.Node, key string, within span) (span, bool) {
	pattern := regexp.MustCompile(`(?m)^#` + regexp.QuoteMeta(key) + ` = (?:\[\n(?:#.*\n)*?#\]|.*)`)
	found := pattern.FindStringIndex(f.text[within.start:within.end])
	if found == nil {
		return span{}, false
	}
	s := span{within.start + found[0], within.start + found[1]}
	inValue := func(n *toml.Node) bool { return int(n.Pos.Start) < s.start && s.start < int(n.Pos.End) }
	return s, !slices.ContainsFunc(root.Items, inValue)
}

// aboveComments returns the start of the comment lines that stand directly above the line at at.
func (f *File) aboveComments(at, limit int) int {
	for at > limit && f.text[f.skipSpaces(f.startOfLine(at-1))] == '#' {
		at = f.startOfLine(at - 1)
	}
	return at
}

// AddFrontMatter gives a Markdown file empty front matter, if it has none.
func (f *File) AddFrontMatter() {
	if !f.settings(new(diag.List)).missing {
		return
	}
	if f.text == "" || f.text[0] == '\n' {
		f.apply(f.insert(0, "+++\n+++\n"))
	} else {
		f.apply(f.insert(0, "+++\n+++\n\n"))
	}
}

// Remove deletes a top-level setting. Comments beside it stay.
func (f *File) Remove(key string) {
	f.RemoveIf(func(n *toml.Node) bool { return keys.Normal(n.Key) == key })
}

// RemoveIf deletes those of Settings that match.
func (f *File) RemoveIf(match func(*toml.Node) bool) {
	var statements []span
	for _, n := range f.Settings() {
		if match(n) {
			statements = append(statements, f.statements(n)...)
		}
	}
	f.removeStatements(statements)
}

// Settings returns the top-level settings. In a file with a mistake it still finds those that are one
// line long, so that a typing error cannot carry yesterday's approval into a new period.
func (f *File) Settings() []*toml.Node {
	if root, err := f.parse(); err == nil {
		return root.Items
	}
	s := f.settings(new(diag.List))
	var found []*toml.Node
	for i, line := range strings.Split(f.text[s.start:s.end], "\n") {
		if strings.HasPrefix(strings.TrimSpace(line), "[") {
			break
		}
		if root := toml.Parse(s.file, line, s.line+i, new(diag.List)); root != nil {
			found = append(found, root.Items...)
		}
	}
	return found
}

// statements returns the span of each header and each "key = value" that makes up a node.
func (f *File) statements(n *toml.Node) []span {
	if n.IsInline() {
		return []span{{f.skipSpaces(f.startOfLine(int(n.KeyPos.Start))), int(n.Pos.End)}}
	}
	var spans []span
	if n.Kind == toml.Table && f.text[n.Pos.Start] == '[' {
		spans = append(spans, f.header(n))
	}
	for _, item := range n.Items {
		spans = append(spans, f.statements(item)...)
	}
	return spans
}

// header returns the span of a table's [name] or [[name]].
func (f *File) header(n *toml.Node) span {
	start := int(n.Pos.Start)
	closing := f.text[start+strings.IndexByte(f.text[start:], ']'):]
	return span{start, len(f.text) - len(strings.TrimLeft(closing, "]"))}
}

func (f *File) removeStatements(statements []span) {
	// From the last to the first, so that the spans still to go stay valid.
	slices.SortFunc(statements, func(a, b span) int { return b.start - a.start })
	for _, s := range statements {
		f.apply(f.removeKeepingComment(s))
	}
}
