package prose

// The parsers here hand Markdown the lines that have been given a role.

import (
	"regexp"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
)

var scannedKey = parser.NewContextKey()

// linesFrom returns the scanned lines, starting with the one that the reader is on.
func linesFrom(r text.Reader, pc parser.Context) []scannedLine {
	lines := pc.Get(scannedKey).([]scannedLine)
	n, _ := r.Position()
	return lines[min(n, len(lines)-1):]
}

// scannedNode is a set of columns, or a label with whatever follows it on its line.
type scannedNode struct {
	ast.BaseBlock
	lines []scannedLine
}

var kindScanned = ast.NewNodeKind("Scanned")

func (n *scannedNode) Kind() ast.NodeKind         { return kindScanned }
func (n *scannedNode) Dump(src []byte, level int) { ast.DumpHelper(n, src, level, nil, nil) }

type scannedParser struct{}

// Trigger lists every byte, because a parser that lists none comes after those for lists and rules.
func (scannedParser) Trigger() []byte {
	all := make([]byte, 256)
	for i := range all {
		all[i] = byte(i)
	}
	return all
}

func (scannedParser) CanInterruptParagraph() bool { return true }
func (scannedParser) CanAcceptIndentedLine() bool { return true }

func (scannedParser) Open(parent ast.Node, r text.Reader, pc parser.Context) (ast.Node, parser.State) {
	lines := linesFrom(r, pc)
	line := lines[0]
	_, at := r.Position()
	// The marks of a quotation or a list item come first.
	isAtStart := at.Start >= line.start && strings.TrimSpace(line.text[:min(at.Start-line.start, len(line.text))]) == ""
	if line.role < aligned || !isAtStart || parent.Kind() == ast.KindList {
		return nil, parser.NoChildren
	}
	node := &scannedNode{lines: lines[:1]}
	if line.role == labelLine && line.labelSize < len(line.text) {
		r.Advance(line.start + line.labelSize - at.Start)
		return node, parser.HasChildren
	}
	r.AdvanceToEOL()
	return node, parser.NoChildren
}

func (scannedParser) Continue(n ast.Node, r text.Reader, pc parser.Context) parser.State {
	node := n.(*scannedNode)
	first, next := node.lines[0], linesFrom(r, pc)[0]
	if next.role != first.role || next.group != first.group {
		return parser.Close
	}
	node.lines = node.lines[:len(node.lines)+1]
	r.AdvanceToEOL()
	return parser.Continue | parser.NoChildren
}

func (scannedParser) Close(n ast.Node, r text.Reader, _ parser.Context) {
	node := n.(*scannedNode)
	if node.lines[0].role != tabbed {
		return
	}
	if table := tableOf(node.lines, r.Source()); table != nil {
		node.AppendChild(node, table)
	}
}

// listParser ends a list at a label or a row of columns, even one that starts with a number or a dash.
type listParser struct{ parser.BlockParser }

func (p listParser) Continue(n ast.Node, r text.Reader, pc parser.Context) parser.State {
	lines := linesFrom(r, pc)
	// Columns are part of a list item only if every row is indented.
	if at, _ := r.Position(); lines[0].role >= aligned && lines[0].group == at {
		for _, line := range lines[:groupSize(lines)] {
			if !line.blank() && !strings.HasPrefix(line.text, "  ") {
				return parser.Close
			}
		}
	}
	return p.BlockParser.Continue(n, r, pc)
}

// underlineParser tells a heading's underline from a rule that only happens to follow some text.
type underlineParser struct{ parser.BlockParser }

var sentenceEnd = regexp.MustCompile(`[.!,;]$|^[^\pL]*$`)

func (p underlineParser) Open(parent ast.Node, r text.Reader, pc parser.Context) (ast.Node, parser.State) {
	above := pc.LastOpenedBlock().Node
	if above == nil || !ast.IsParagraph(above) || above.Lines().Len() != 1 {
		return nil, parser.NoChildren
	}
	line, _ := r.PeekLine()
	rule := strings.TrimSpace(string(line))
	title := strings.TrimSpace(string(above.Lines().Value(r.Source())))
	const longestTitle, slack = 70, 4
	isWiderThanTitle := len(rule) > width(title)+slack
	if strings.HasPrefix(rule, "-") && (isWiderThanTitle || width(title) > longestTitle || sentenceEnd.MatchString(title)) {
		return nil, parser.NoChildren
	}
	return p.BlockParser.Open(parent, r, pc)
}

// scanned adds what a scannedParser has read.
func (w *walker) scanned(n *scannedNode) {
	switch {
	case n.lines[0].role == labelLine:
		w.label(n)
	case n.HasChildren():
		w.children(n)
	default:
		rows := make([]scannedLine, len(n.lines))
		for i, line := range n.lines {
			rows[i] = scannedLine{text: unescape(line.text), role: aligned}
		}
		w.fixedWidth(rows)
	}
}
