package prose

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"

	"iap/internal/diag"
)

// PrivateMark matches "[!PRIVATE]" wherever it is typed, in any case.
var PrivateMark = regexp.MustCompile(`(?i)\[ *! *private *\]`)

var (
	// quotationMark matches what people type for the mark at the start of a quotation. Its group is the word.
	quotationMark = regexp.MustCompile(`^ *(?:\[ *!? *(\pL+) *!? *\]|!\[ *(\pL+) *\]|! *(\pL+)\b):? *`)
	// escapedQuotation is how Google Docs saves a ">" that was typed.
	escapedQuotation = regexp.MustCompile(`(?i)^\\> *\\?\[ *\\?! *private`)
)

// unescapePrivate turns a private quotation that Google Docs has escaped back into one.
func unescapePrivate(s string) string {
	if !strings.Contains(s, `\>`) {
		return s
	}
	lines := strings.Split(s, "\n")
	inside := false
	for i, line := range lines {
		switch {
		case escapedQuotation.MatchString(line), inside && strings.HasPrefix(line, `\>`):
			inside = true
			lines[i] = line[1:]
		case strings.TrimSpace(line) == "":
			// Google Docs puts an empty line between any two lines.
			if inside && i+1 < len(lines) && strings.HasPrefix(lines[i+1], `\>`) {
				lines[i] = ">"
			}
		default:
			inside = false
		}
	}
	return strings.Join(lines, "\n")
}

// quotation adds a quotation. A private one prints as ordinary text, without its mark.
func (w *walker) quotation(n *ast.Blockquote) {
	from := len(w.text.tokens)
	w.wrap(boundary, "<blockquote>", "</blockquote>", n)
	tokens := w.text.tokens[from:]
	if !w.takeMarks(tokens) {
		return
	}
	tokens[0].text, tokens[len(tokens)-1].text = "", ""
	w.text.tokens = append(w.text.tokens[:from], withoutEmptyLines(tokens)...)
	w.makePrivate(from)
	w.afterPrivate = true
	w.onlyMark = (&Text{tokens: w.text.tokens[from:]}).Empty()
}

// takeMarks removes the marks from a quotation's tokens, and reports whether it is private.
// If a mark is misspelled or misplaced, the quotation is private all the same.
func (w *walker) takeMarks(tokens []token) bool {
	isPrivate, isFirst := false, true
	for i := range tokens {
		tok := &tokens[i]
		if tok.kind != words || tok.private {
			continue
		}
		if m := quotationMark.FindStringSubmatch(tok.text); m != nil && isFirst {
			word := strings.ToLower(m[1] + m[2] + m[3])
			switch {
			case word == "private":
				tok.text = tok.text[len(m[0]):]
				isPrivate = true
			case diag.Nearest(word, []string{"private", "privacy", "confidential", "sensitive", "secret", "internal"}) != "" && strings.Contains(m[0], "!"):
				w.warn(tok.line, fmt.Sprintf("%q is not the mark of a private passage, so it prints; the passage is still withheld from the public edition", strings.TrimSpace(m[0])),
					`did you mean "[!PRIVATE]"?`)
				isPrivate = true
			}
		}
		if PrivateMark.MatchString(tok.text) {
			tok.text = withoutMark(*tok)
			isPrivate = true
		}
		isFirst = false
	}
	return isPrivate
}

func withoutMark(tok token) string {
	if tok.fixed {
		return PrivateMark.ReplaceAllStringFunc(tok.text, func(mark string) string { return strings.Repeat(" ", len(mark)) })
	}
	return strings.TrimLeft(PrivateMark.ReplaceAllString(tok.text, ""), " ")
}

// withoutEmptyLines closes up the line and the paragraph that a mark had to itself.
func withoutEmptyLines(tokens []token) []token {
	var kept []token
	for _, tok := range tokens {
		last := ""
		if len(kept) > 0 && kept[len(kept)-1].kind != words {
			last = kept[len(kept)-1].text
		}
		switch {
		case tok.kind == words && tok.text == "" && !tok.fixed:
		case tok.kind == boundary && tok.text == "<br>" && last == "<p>":
		case tok.kind != words && last != "" && tok.text == "</"+last[1:] && slices.Contains([]string{"<p>", "<strong>", "<em>"}, last):
			kept = kept[:len(kept)-1]
		default:
			kept = append(kept, tok)
		}
	}
	return kept
}

func (w *walker) makePrivate(from int) {
	for i := range w.text.tokens[from:] {
		w.text.tokens[from+i].private = true
	}
}

// followsPrivate reports whether a block belongs to the private quotation before it, although its lines lack
// their ">". It does if no empty line comes between them, or if the quotation was only its mark.
func (w *walker) followsPrivate(n ast.Node) bool {
	scanned, isScanned := n.(*scannedNode)
	if !w.afterPrivate || n.Kind() == ast.KindHeading || isScanned && scanned.lines[0].role == labelLine {
		return false
	}
	above := int(w.line-w.text.Pos.Line) - 1
	return w.onlyMark || above >= 0 && above < len(w.lines) && (!w.lines[above].blank() || w.lines[above].quotes > 0)
}

// warnOfStrayMarks reports each mark that is outside a quotation, where it prints.
func (w *walker) warnOfStrayMarks() {
	for _, tok := range w.text.tokens {
		if tok.kind == words && strings.Contains(tok.text, "!") && PrivateMark.MatchString(tok.text) {
			w.warn(tok.line, "[!PRIVATE] is not in a quotation here, so it prints, and the public edition withholds only the rest of its paragraph",
				`put "> [!PRIVATE]" on a line of its own, and start each line of the passage with ">"`)
		}
	}
}

func (w *walker) warn(line int32, message, hint string) {
	w.diags.Warn(diag.Pos{File: w.text.Pos.File, Line: line}, diag.PrivateMark, message, hint)
}

// WithholdPrivate puts mark in the place of each private passage, and returns the passages.
func (t *Text) WithholdPrivate(mark string) []*Text {
	var passages []*Text
	var kept []token
	for i, tok := range t.tokens {
		if !tok.private {
			kept = append(kept, tok)
			continue
		}
		if i == 0 || !t.tokens[i-1].private {
			at := diag.Pos{File: t.Pos.File, Line: tok.line}
			passages = append(passages, &Text{Pos: at})
			kept = append(kept, Paragraphs(at, mark).tokens...)
		}
		passage := passages[len(passages)-1]
		passage.tokens = append(passage.tokens, tok)
	}
	t.tokens = kept
	return passages
}
