package prose

import (
	"fmt"
	"html"
	"regexp"
	"strconv"

	"github.com/yuin/goldmark/ast"
	tables "github.com/yuin/goldmark/extension/ast"
)

// This file is the part of the walker that adds lists and tables.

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
	if n.FirstChild().Kind() == tables.KindTableHeader {
		w.add(token{kind: boundary, text: "<table><thead>"})
	} else {
		w.add(token{kind: boundary, text: "<table><tbody>"})
	}
	for row := n.FirstChild(); row != nil; row = row.NextSibling() {
		tag := "td"
		if row.Kind() == tables.KindTableHeader {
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
