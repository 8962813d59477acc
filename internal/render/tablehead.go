package render

import (
	"cmp"
	"fmt"
	"html"
	"regexp"
	"strconv"
	"strings"

	"iap/internal/form"
)

func tableHead(b *strings.Builder, block *form.Block, columns []column) {
	total, grouped := 0, false
	for _, c := range columns {
		total += cmp.Or(c.Width, 15)
		grouped = grouped || c.Group != ""
	}
	b.WriteString("<colgroup>")
	for _, c := range columns {
		b.WriteString("<col")
		if c.index == 0 {
			b.WriteString(` class="key"`) // This cell repeats on the next sheet if its row is cut.
		}
		b.WriteString(` style="--width:` + strconv.FormatFloat(float64(cmp.Or(c.Width, 15))*100/float64(total), 'f', 1, 64) + `%">`)
	}
	b.WriteString("</colgroup>")
	if block.Bare {
		return
	}
	var second strings.Builder
	b.WriteString("<thead><tr>")
	for i, c := range columns {
		switch {
		case !grouped:
			columnHead(b, c, "")
		case c.Group == "":
			columnHead(b, c, ` rowspan="2"`)
		default:
			if i == 0 || columns[i-1].Group != c.Group {
				span := 1
				for i+span < len(columns) && columns[i+span].Group == c.Group {
					span++
				}
				fmt.Fprintf(b, `<th class="group" colspan="%d">%s</th>`, span, html.EscapeString(block.GroupTitle(c.Field)))
			}
			columnHead(&second, c, "")
		}
	}
	if grouped {
		b.WriteString("</tr><tr>" + second.String())
	}
	b.WriteString("</tr></thead>")
}

func columnHead(b *strings.Builder, c column, attributes string) {
	var classes []string
	if c.Upright {
		classes = append(classes, "upright")
	}
	if number, _ := form.SplitNumber(c.Name()); number != "" {
		classes = append(classes, "numbered")
	}
	if classes != nil {
		attributes += ` class="` + strings.Join(classes, " ") + `"`
	}
	b.WriteString(`<th scope="col"` + attributes + "><span")
	if c.Title == "" && !c.Spare {
		b.WriteString(` class="screen-only"`)
	}
	title := html.EscapeString(c.Name())
	if strings.Contains(title, "/") {
		title = slashAfterWord.ReplaceAllString(title, "$0<wbr>")
	}
	b.WriteString(">" + title + "</span></th>")
}

// slashAfterWord finds where a column heading may wrap: in "Tone/NAC", but not in "O/S".
// Without the hint, a browser breaks in the middle of a word.
var slashAfterWord = regexp.MustCompile(`\S\S/`)
