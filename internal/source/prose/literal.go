package prose

// The parsers here keep marks that Markdown would take for its own.

import (
	"bytes"
	"regexp"
	"unicode"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
)

// unlessParser opens no block on a line that matches plain.
type unlessParser struct {
	parser.BlockParser
	plain *regexp.Regexp
}

var (
	comparison = regexp.MustCompile(`^\s*>(=|\s*[-$.]?\d)`)                       // > 25 mph: disengage
	numberOf   = regexp.MustCompile(`^\s*# +(of\b|O[Ff]\b.*:|\p{Ll}[^:]*:\s*\d)`) // # of injuries: 2
)

func (p unlessParser) Open(parent ast.Node, r text.Reader, pc parser.Context) (ast.Node, parser.State) {
	if line, _ := r.PeekLine(); p.plain.Match(line) {
		return nil, parser.NoChildren
	}
	return p.BlockParser.Open(parent, r, pc)
}

// emphasisParser keeps the signs in "2*3*4", in a keypad code such as *71, and in a line to write on.
type emphasisParser struct{ parser.InlineParser }

var literalMarks = regexp.MustCompile(`^(\*\d+[*#]|\*\d\d+|_{3,})`)

func (p emphasisParser) Parse(parent ast.Node, r text.Reader, pc parser.Context) ast.Node {
	line, _ := r.PeekLine()
	if len(line) > 1 && unicode.IsDigit(r.PrecendingCharacter()) && unicode.IsDigit(rune(line[1])) {
		return nil
	}
	if code := literalMarks.Find(line); code != nil {
		r.Advance(len(code))
		return ast.NewString(code)
	}
	return p.InlineParser.Parse(parent, r, pc)
}

// strikeParser strikes out only what is between two pairs of tildes, and so keeps "~5 to ~10 acres".
type strikeParser struct{ parser.InlineParser }

func (p strikeParser) Parse(parent ast.Node, r text.Reader, pc parser.Context) ast.Node {
	if line, _ := r.PeekLine(); !bytes.HasPrefix(line, []byte("~~")) {
		return nil
	}
	return p.InlineParser.Parse(parent, r, pc)
}

// pathParser keeps a backslash of a Windows path from escaping what follows, as in D:\maps\_old.
type pathParser struct{}

// pathSoFar matches the text up to a backslash that is within a path: after a drive or a server, or a word's second folder.
var pathSoFar = regexp.MustCompile(`(\b[A-Za-z]:|(\b[A-Za-z]:\\|\\\\\w)(([^.;,!?]|[.;,!?]\S)*\S)?|\w\\\w\S*)$`)

func (pathParser) Trigger() []byte { return []byte{'\\'} }

func (pathParser) Parse(_ ast.Node, r text.Reader, _ parser.Context) ast.Node {
	const longestPath = 260
	line, at := r.PeekLine()
	if len(line) < 2 || line[1] == '|' || !escaped.Match(line[:2]) {
		return nil
	}
	before := r.Source()[max(0, at.Start-longestPath):at.Start]
	if !pathSoFar.Match(before[bytes.LastIndexByte(before, '\n')+1:]) {
		return nil
	}
	size := 1
	if line[1] == '_' {
		size++ // it starts a name, not italics
	}
	r.Advance(size)
	return ast.NewString(line[:size])
}

// endsInHash tells the sign in "## Drop Point #" from the closing marks of "## Title ##".
func endsInHash(n *ast.Heading, src []byte) bool {
	if n.Level == 1 || n.Lines().Len() == 0 {
		return false
	}
	rest, _, _ := bytes.Cut(src[n.Lines().At(n.Lines().Len()-1).Stop:], []byte("\n"))
	return string(bytes.TrimSpace(rest)) == "#"
}
