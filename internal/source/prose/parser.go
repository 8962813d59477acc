package prose

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"iap/internal/diag"
)

// markdown is CommonMark with tables, less the parts that make typed text vanish: raw HTML
// (<TBD>), and link definitions that nothing refers to ([Note]: x).
var markdown = parser.NewParser(
	parser.WithBlockParsers(
		util.Prioritized(scannedParser{}, 0),
		util.Prioritized(underlineParser{parser.NewSetextHeadingParser()}, 100),
		util.Prioritized(parser.NewThematicBreakParser(), 200),
		util.Prioritized(listParser{parser.NewListParser()}, 300),
		util.Prioritized(parser.NewListItemParser(), 400),
		util.Prioritized(parser.NewCodeBlockParser(), 500),
		util.Prioritized(unlessParser{parser.NewATXHeadingParser(), numberOf}, 600),
		util.Prioritized(parser.NewFencedCodeBlockParser(), 700),
		util.Prioritized(unlessParser{parser.NewBlockquoteParser(), comparison}, 800),
		util.Prioritized(parser.NewParagraphParser(), 1000),
	),
	parser.WithInlineParsers(
		util.Prioritized(parser.NewCodeSpanParser(), 100),
		util.Prioritized(parser.NewLinkParser(), 200),
		util.Prioritized(parser.NewAutoLinkParser(), 300),
		util.Prioritized(emphasisParser{parser.NewEmphasisParser()}, 500),
		util.Prioritized(strikeParser{extension.NewStrikethroughParser()}, 500),
		util.Prioritized(pathParser{}, 600),
	),
	parser.WithParagraphTransformers(util.Prioritized(extension.NewTableParagraphTransformer(), 200)),
	parser.WithASTTransformers(util.Prioritized(extension.NewTableASTTransformer(), 0)),
)

// Parse reads Markdown whose first line is at at.
func Parse(markdownText string, at diag.Pos, d *diag.List) *Text {
	return ParseLabeled(markdownText, at, nil, d)
}

// ParseLabeled is Parse for a form with several blocks. The labels that choose picks are read as headings.
func ParseLabeled(markdownText string, at diag.Pos, choose ChooseLabels, d *diag.List) *Text {
	at.Col, at.Len = 0, 0
	pc := parser.NewContext()
	widened, over := widenTables(takeDefinitions(unescapePrivate(fixMarks(markdownText)), pc))
	over = cmp.Or(over, overLimit(markdownText))
	if over != nil {
		d.Error(diag.Pos{File: at.File, Line: at.Line + int32(over.line)}, over.code, over.message, over.hint)
		return Paragraphs(at, strings.Split(markdownText, "\n")...)
	}
	lines := scanMarkdown(widened)
	if choose != nil {
		markLabels(lines, at, choose)
	}
	markTabbed(lines)
	markAligned(lines, false)
	pc.Set(scannedKey, lines)
	w := walker{src: []byte(widened), lines: lines, text: &Text{Pos: at}, line: at.Line, diags: d}
	w.children(markdown.Parse(text.NewReader(w.src), parser.WithContext(pc)))
	w.warnOfStrayMarks()
	return w.text
}

var (
	hardSpace  = regexp.MustCompile(`(?m)^( *(?:#{1,6}|[-*]|\d+[.)]))\x{a0}`)
	tightTitle = regexp.MustCompile(`(?m)^(#{2,6})(\pL|\d+\. )`)
	// Google Docs saves an empty paragraph as "&nbsp;", and puts an id after a heading that is linked to.
	emptyParagraph = regexp.MustCompile(`(?m)^&nbsp; *$`)
	headingID      = regexp.MustCompile(`(?m)^(#{1,6} .*?) *\{#[^\s{}]+\} *$`)
)

// fixMarks gives a heading or a list item the ordinary space that Markdown needs after its mark,
// where Word has put a non-breaking one or the author none. It also removes what Google Docs adds.
func fixMarks(s string) string {
	if strings.Contains(s, "\u00a0") {
		s = hardSpace.ReplaceAllString(s, "$1 ")
	}
	if strings.Count(s, "##") > strings.Count(s, "## ") {
		s = tightTitle.ReplaceAllString(s, "$1 $2")
	}
	if strings.Contains(s, "&nbsp;") {
		s = emptyParagraph.ReplaceAllString(s, "")
	}
	if strings.Contains(s, "{#") {
		s = headingID.ReplaceAllString(s, "$1")
	}
	return s
}

var delimiterRow = regexp.MustCompile(`^[\s>]*\|?\s*:?-+:?\s*(\|\s*:?-+:?\s*)*\|?\s*$`)

// widenTables gives a table's head as many cells as its widest row, since Markdown drops the rest.
func widenTables(s string) (string, *excess) {
	if !strings.Contains(s, "|") {
		return s, nil
	}
	lines := strings.Split(s, "\n")
	cells := 0
	for i := 1; i < len(lines); i++ {
		if !strings.Contains(lines[i-1], "|") || !delimiterRow.MatchString(lines[i]) {
			continue
		}
		widest := max(cellCount(lines[i-1]), cellCount(lines[i]))
		end := i + 1
		for ; end < len(lines) && strings.TrimSpace(lines[end]) != ""; end++ {
			widest = max(widest, cellCount(lines[end]))
		}
		cells += widest * (end - i)
		if cells > maxCells {
			return s, &excess{i - 1, diag.TooLarge, fmt.Sprintf("the tables here have more than %d cells, which is the limit", maxCells),
				"save the table as a PDF into the period's attachments folder"}
		}
		lines[i-1] = padRow(lines[i-1], widest, "  |")
		lines[i] = padRow(lines[i], widest, "-|")
		i = end
	}
	return strings.Join(lines, "\n"), nil
}

func cellCount(row string) int {
	row = strings.ReplaceAll(strings.Trim(row, " \t>"), `\|`, "x")
	return strings.Count(strings.TrimSuffix(strings.TrimPrefix(row, "|"), "|"), "|") + 1
}

func padRow(row string, cells int, filler string) string {
	if missing := cells - cellCount(row); missing > 0 {
		return strings.TrimSuffix(strings.TrimRight(row, " \t"), "|") + "|" + strings.Repeat(filler, missing)
	}
	return row
}
