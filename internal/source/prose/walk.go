package prose

import (
	"bytes"
	"fmt"
	"html"
	"regexp"
	"strconv"
	"strings"

	"github.com/yuin/goldmark/ast"
	tables "github.com/yuin/goldmark/extension/ast"

	"iap/internal/diag"
)

// walker flattens goldmark's tree into tokens.
type walker struct {
	src    []byte
	text   *Text
	offset int   // how far lines have been counted
	line   int32 // the line at offset
}

func (w *walker) add(t token) {
	t.line = w.line
	w.text.tokens = append(w.text.tokens, t)
}

func (w *walker) words(s string) {
	if n := len(w.text.tokens); n > 0 && w.text.tokens[n-1].kind == words {
		w.text.tokens[n-1].text += s
		return
	}
	w.add(token{kind: words, text: s})
}

func (w *walker) wrap(kind tokenKind, open, end string, n ast.Node) {
	w.add(token{kind: kind, text: open})
	w.children(n)
	w.add(token{kind: kind, text: end})
}

func (w *walker) children(n ast.Node) {
	for c := n.FirstChild(); c != nil; c = c.NextSibling() {
		w.node(c)
	}
}

func (w *walker) node(n ast.Node) {
	if at := n.Pos(); at > w.offset && at <= len(w.src) {
		w.line += int32(bytes.Count(w.src[w.offset:at], []byte("\n")))
		w.offset = at
	}
	switch n := n.(type) {
	case *ast.Paragraph, *ast.TextBlock:
		w.wrap(boundary, "<p>", "</p>", n)
	case *ast.Heading:
		w.add(token{kind: heading, level: uint8(n.Level), nested: n.Parent().Kind() != ast.KindDocument})
		w.children(n)
		if endsInHash(n, w.src) {
			w.words(" #")
		}
		w.add(token{kind: endHeading})
	case *ast.Blockquote:
		w.wrap(boundary, "<blockquote>", "</blockquote>", n)
	case *ast.ThematicBreak:
		w.add(token{kind: boundary, text: "<hr>"})
	case *ast.CodeBlock, *ast.FencedCodeBlock:
		w.code(n)
	case *ast.List:
		w.list(n)
	case *tables.Table:
		w.table(n)
	default:
		w.inline(n)
	}
}

func (w *walker) inline(n ast.Node) {
	switch n := n.(type) {
	case *ast.Text:
		s := string(n.Segment.Value(w.src))
		if !n.IsRaw() {
			s = unescape(s)
		}
		if stop := n.Segment.Stop; n.HardLineBreak() && stop < len(w.src) && w.src[stop] == '\\' && endsPath(w.src[:stop]) {
			s += `\`
		}
		w.words(s)
		if n.SoftLineBreak() || n.HardLineBreak() {
			w.add(token{kind: boundary, text: "<br>"})
		}
	case *ast.String:
		w.words(string(n.Value))
	case *ast.CodeSpan:
		w.wrap(markup, "<code>", "</code>", n)
	case *ast.Emphasis:
		if n.Level == 2 {
			w.wrap(markup, "<strong>", "</strong>", n)
		} else {
			w.wrap(markup, "<em>", "</em>", n)
		}
	case *ast.AutoLink:
		w.autoLink(n)
	case *ast.Link:
		ref := w.ref(n.Destination, false)
		w.add(token{kind: link, ref: ref})
		w.children(n)
		if !n.HasChildren() {
			w.words(ref.Target)
		}
		w.add(token{kind: endLink, ref: ref})
		w.title(n.Title)
	case *ast.Image:
		alt := walker{src: w.src, text: &Text{}, offset: len(w.src)}
		alt.children(n)
		w.add(token{kind: image, text: alt.text.Plain(), ref: w.ref(n.Destination, true)})
		w.title(n.Title)
	default:
		w.children(n)
	}
}

// endsPath tells the last backslash of D:\maps\ from one that only asks for a line break.
func endsPath(before []byte) bool {
	word := before[bytes.LastIndexAny(before, " \t\n")+1:]
	return bytes.ContainsRune(word, '\\') || len(word) == 2 && word[1] == ':'
}

// title prints a link's title, since paper has no tooltips.
func (w *walker) title(title []byte) {
	if len(title) > 0 {
		w.words(" (" + string(title) + ")")
	}
}

func (w *walker) autoLink(n *ast.AutoLink) {
	label := string(n.Label(w.src))
	target := label
	if n.AutoLinkType == ast.AutoLinkEmail {
		target = "mailto:" + label
	}
	if !External(target) {
		w.words("<" + label + ">")
		return
	}
	ref := w.ref([]byte(target), false)
	w.add(token{kind: link, ref: ref})
	w.words(label)
	w.add(token{kind: endLink, ref: ref})
}

func (w *walker) ref(target []byte, isImage bool) *Ref {
	at := diag.Pos{File: w.text.Pos.File, Line: w.line}
	if at.File != nil && at.File.Line != nil {
		if i := strings.Index(at.File.Line(int(at.Line)), "]("+string(target)); i >= 0 {
			at.Col, at.Len = int32(i+3), int32(len(target))
		}
	}
	return &Ref{Target: string(target), Image: isImage, Pos: at}
}

// External reports whether a link leads out of the site by a scheme that cannot run script.
func External(target string) bool {
	scheme, _, found := strings.Cut(strings.ToLower(target), ":")
	return found && (scheme == "http" || scheme == "https" || scheme == "mailto" || scheme == "tel" || scheme == "geo")
}

var escaped = regexp.MustCompile("\\\\([*_`\\[\\]()#+.!|<>-])")

// unescape leaves other backslashes alone, so that \\server\share prints as typed.
func unescape(s string) string {
	if !strings.Contains(s, `\`) {
		return s
	}
	return escaped.ReplaceAllString(s, "$1")
}

func (w *walker) code(n ast.Node) {
	w.add(token{kind: boundary, text: "<pre>"})
	if fenced, ok := n.(*ast.FencedCodeBlock); ok && fenced.Info != nil {
		w.words(string(fenced.Info.Segment.Value(w.src)) + "\n")
	}
	w.words(string(n.Lines().Value(w.src)))
	w.add(token{kind: boundary, text: "</pre>"})
}

var listNumber = regexp.MustCompile(`^[ \t]*(\d+)([.)])`)

// list keeps the numbers as typed: people say "objective 4" aloud. Only a list typed as
// 1., 1., 1. is counted up.
func (w *walker) list(n *ast.List) {
	if !n.IsOrdered() {
		w.add(token{kind: boundary, text: "<ul>"})
		for item := n.FirstChild(); item != nil; item = item.NextSibling() {
			w.wrap(boundary, "<li>", "</li>", item)
		}
		w.add(token{kind: boundary, text: "</ul>"})
		return
	}
	var typed []string
	allOnes := true
	for item := n.FirstChild(); item != nil; item = item.NextSibling() {
		number := strconv.Itoa(n.Start + len(typed))
		if m := listNumber.FindSubmatch(w.src[min(max(item.Pos(), 0), len(w.src)):]); m != nil {
			number = string(m[1])
		}
		typed = append(typed, number)
		allOnes = allOnes && number == "1"
	}
	w.add(token{kind: boundary, text: "<ol>"})
	for i, item := 0, n.FirstChild(); item != nil; i, item = i+1, item.NextSibling() {
		if allOnes {
			typed[i] = strconv.Itoa(i + 1)
		}
		open := fmt.Sprintf(`<li value="%s">`, typed[i])
		if typed[i][0] == '0' || n.Marker != '.' {
			open = fmt.Sprintf(`<li style="list-style-type:'%s%c '">`, typed[i], n.Marker)
		}
		w.wrap(boundary, open, "</li>", item)
	}
	w.add(token{kind: boundary, text: "</ol>"})
}

func (w *walker) table(n *tables.Table) {
	w.add(token{kind: boundary, text: "<table><thead>"})
	for row := n.FirstChild(); row != nil; row = row.NextSibling() {
		tag := "td"
		if row == n.FirstChild() {
			tag = "th"
		}
		w.add(token{kind: boundary, text: "<tr>"})
		for i, c := 0, row.FirstChild(); c != nil; i, c = i+1, c.NextSibling() {
			open := "<" + tag
			if !c.HasChildren() {
				open = "<td"
			} else if align := n.Alignments[min(i, len(n.Alignments)-1)]; align != tables.AlignNone {
				open += ` class="` + html.EscapeString(align.String()) + `"`
			}
			w.add(token{kind: cell, level: uint8(min(i, 255)), text: open})
			w.children(c)
			w.add(token{kind: markup, text: "</" + open[1:3] + ">"})
		}
		w.add(token{kind: boundary, text: "</tr>"})
		if tag == "th" {
			w.add(token{kind: boundary, text: "</thead><tbody>"})
		}
	}
	w.add(token{kind: boundary, text: "</tbody></table>"})
}
