package prose

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
	tables "github.com/yuin/goldmark/extension/ast"

	"iap/internal/diag"
)

// walker flattens goldmark's tree into tokens.
type walker struct {
	src    []byte
	lines  []scannedLine
	diags  *diag.List
	text   *Text
	offset int   // how far lines have been counted
	line   int32 // the line at offset
	// afterPrivate is set after a private passage, and onlyMark if there was nothing in it.
	afterPrivate, onlyMark bool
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
		w.moveTo(c)
		isPrivate := w.followsPrivate(c)
		from := len(w.text.tokens)
		w.afterPrivate, w.onlyMark = false, false
		w.node(c)
		if isPrivate {
			w.makePrivate(from)
			w.afterPrivate = true
		}
	}
	w.afterPrivate = false
}

// moveTo counts the lines up to a node.
func (w *walker) moveTo(n ast.Node) {
	if at := n.Pos(); at > w.offset && at <= len(w.src) {
		w.line += int32(bytes.Count(w.src[w.offset:at], []byte("\n")))
		w.offset = at
	}
}

func (w *walker) node(n ast.Node) {
	switch n := n.(type) {
	case *ast.Paragraph, *ast.TextBlock:
		w.wrap(boundary, "<p>", "</p>", n)
	case *ast.Heading:
		w.heading(n)
	case *ast.Blockquote:
		w.quotation(n)
	case *scannedNode:
		w.scanned(n)
	case *ast.ThematicBreak:
		w.add(token{kind: boundary, text: "<hr>"})
	case *ast.CodeBlock:
		w.indented(n)
	case *ast.FencedCodeBlock:
		w.codeFence(n)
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
	case *tables.Strikethrough:
		w.wrap(markup, strike, endStrike, n)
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
	ref := &Ref{Target: string(target), Image: isImage, Pos: at}
	if isImage {
		ref.embed()
	}
	return ref
}

// External reports whether a link leads out of the site by a scheme that cannot run script.
func External(target string) bool {
	scheme, _, found := strings.Cut(strings.ToLower(target), ":")
	return found && (scheme == "http" || scheme == "https" || scheme == "mailto" || scheme == "tel" || scheme == "geo")
}

var escaped = regexp.MustCompile("\\\\([*_`\\[\\]()#+.!|<>=~&{}-])")

// unescape leaves other backslashes alone, so that \\server\share prints as typed.
func unescape(s string) string {
	if !strings.Contains(s, `\`) {
		return s
	}
	return escaped.ReplaceAllString(s, "$1")
}

// codeFence adds the text between two lines of ``` as fixed-width text.
func (w *walker) codeFence(n *ast.FencedCodeBlock) {
	// Words after the opening marks print, unless they only say that this is text.
	info := ""
	if n.Info != nil {
		info = string(n.Info.Segment.Value(w.src))
	}
	if slices.Contains([]string{"text", "txt", "plain", "plaintext", "none"}, strings.ToLower(info)) {
		info = ""
	}
	w.literal(strings.Split(info+"\n"+string(n.Lines().Value(w.src)), "\n"))
}

// indented adds lines that are indented by four spaces and share no columns. Most often they are a
// paragraph from Word, so they print in the usual font, and wrap.
func (w *walker) indented(n *ast.CodeBlock) {
	w.add(token{kind: boundary, text: "<pre>"})
	w.words(string(n.Lines().Value(w.src)))
	w.add(token{kind: boundary, text: "</pre>"})
}

func (w *walker) heading(n *ast.Heading) {
	end := headingEnd{line: w.line}
	at := int(w.line - w.text.Pos.Line)
	isUnderlined := at < len(w.lines) && !strings.HasPrefix(strings.TrimSpace(w.lines[at].text), "#")
	if isUnderlined {
		end.line++
	}
	w.add(token{kind: heading, level: uint8(n.Level), nested: n.Parent().Kind() != ast.KindDocument})
	w.children(n)
	if endsInHash(n, w.src) {
		w.words(" #")
	}
	w.endHeading(end)
}

// headingEnd is where a heading or a label ends: on a line, and rest bytes before the end of it.
type headingEnd struct {
	line int32
	rest int
}

func (w *walker) endHeading(end headingEnd) {
	w.text.tokens = append(w.text.tokens, token{kind: endHeading, line: end.line, rest: int32(end.rest)})
}
