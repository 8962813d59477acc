package prose

import (
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
	tables "github.com/yuin/goldmark/extension/ast"
	"github.com/yuin/goldmark/text"
)

// This file reads rows that were pasted from a spreadsheet or from a table in Word.

// hasCells reports whether a line has a tab between two words. The tab after a bullet does not count.
func hasCells(line string) bool {
	return strings.Contains(line, "\t") && strings.Contains(strings.TrimSpace(line[len(listMark.FindString(line)):]), "\t")
}

// markTabbed gives a role to each run of lines with tabs, of which at least two have cells.
func markTabbed(lines []scannedLine) {
	for first := 0; first < len(lines); first++ {
		var rows []string
		withCells := 0
		for _, line := range lines[first:] {
			// A line that is only indented by a tab is a row too, if it stands among rows.
			isRow := hasCells(line.text) || strings.HasPrefix(line.text, "\t") && !listMark.MatchString(line.text) || strings.HasSuffix(line.text, "\t")
			if line.role != ordinary || line.quotes != lines[first].quotes || !isRow || line.blank() {
				break
			}
			rows = append(rows, line.text)
			if hasCells(line.text) {
				withCells++
			}
		}
		if len(rows) >= 2 && (withCells >= 2 || withCells == 1 && hasCells(rows[0]) && strings.Count(rows[0], "\t") == strings.Count(rows[1], "\t")) {
			r := tabbed
			if cellsOf(rows) == nil {
				r = aligned
			}
			setRole(lines, first, first+len(rows)-1, r)
		}
		first += max(0, len(rows)-1)
	}
}

// cellsOf returns where each row's cells are, in bytes. Every row gets the same number.
// It returns nil if the tabs only push words to the next tab stop, and some cells are empty, so that
// only the rows' look can say which column a word is in.
func cellsOf(rows []string) [][]span {
	all := make([][]span, len(rows))
	filled := make([][]span, len(rows))
	widest := 0
	allAsFull, pushed, even := true, false, true
	for i, row := range rows {
		from := 0
		for cell := range strings.SplitSeq(row, "\t") {
			at := span{from, from + len(cell)}
			all[i] = append(all[i], at)
			if strings.TrimSpace(cell) != "" {
				filled[i] = append(filled[i], at)
				widest = max(widest, len(all[i]))
			}
			from = at.to + 1
		}
		allAsFull = allAsFull && len(filled[i]) == len(filled[0])
		even = even && len(all[i]) == len(all[0])
		hasRun := strings.Contains(strings.TrimSpace(row), "\t\t")
		pushed = pushed || hasRun && (i == 0 || len(all[i]) > len(all[0]))
	}
	switch {
	case widest*len(rows) > maxCells:
		return nil
	case even || !pushed:
	case allAsFull:
		return filled
	default:
		return nil
	}
	for i, row := range rows {
		for len(all[i]) < widest {
			all[i] = append(all[i], span{len(row), len(row)})
		}
		all[i] = all[i][:widest]
	}
	return all
}

// tableOf makes a table of tabbed lines. Markdown is read in its cells, as in those of any table.
func tableOf(lines []scannedLine, src []byte) *tables.Table {
	rows := textsOf(lines)
	cells := cellsOf(rows)
	if cells == nil {
		return nil
	}
	table := tables.NewTable()
	table.Alignments = []tables.Alignment{tables.AlignNone}
	for i, line := range lines {
		tableRow := tables.NewTableRow(nil)
		for _, at := range cells[i] {
			segment := text.NewSegment(line.start+at.from, line.start+at.to)
			segment = segment.TrimLeftSpace(src)
			cell := tables.NewTableCell()
			cell.Lines().Append(segment.TrimRightSpace(src))
			tableRow.AppendChild(tableRow, cell)
		}
		var row ast.Node = tableRow
		if i == 0 && isHeadRow(rows[0], cells[0]) {
			row = tables.NewTableHeader(tableRow)
		}
		row.SetPos(line.start)
		table.AppendChild(table, row)
	}
	return table
}

// isHeadRow tells column heads from the first of a list of labels and values, such as "Lookout:" and "Ridge Road".
func isHeadRow(row string, cells []span) bool {
	first := strings.Trim(row[cells[0].from:cells[0].to], " *")
	return !strings.HasSuffix(first, ":") && (len(cells) > 2 || !strings.ContainsAny(row, "0123456789"))
}

// padCells lines up tabbed rows with spaces, for text in which there can be no table.
func padCells(lines []scannedLine) {
	rows := textsOf(lines)
	cells := cellsOf(rows)
	widths := make([]int, len(cells[0]))
	for i, row := range rows {
		for column, at := range cells[i] {
			widths[column] = max(widths[column], width(row[at.from:at.to])+2)
		}
	}
	if slices.Max(widths) > maxColumns/4 {
		return
	}
	for i, row := range rows {
		var padded strings.Builder
		for column, at := range cells[i] {
			cell := row[at.from:at.to]
			padded.WriteString(cell + strings.Repeat(" ", widths[column]-width(cell)))
		}
		lines[i].text = padded.String()
	}
}

func textsOf(lines []scannedLine) []string {
	texts := make([]string, len(lines))
	for i, line := range lines {
		texts[i] = line.text
	}
	return texts
}
