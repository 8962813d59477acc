package browser

import (
	"fmt"
	"strings"
	"testing"
)

// plan is a document of table forms, one to a page.
func plan(pages int) Job {
	var html strings.Builder
	html.WriteString(`<!doctype html><title>Plan</title><style>@page{size:letter;margin:.5in} section{break-after:page}
		table{width:100%;border-collapse:collapse} td{border:1px solid;font:9pt sans-serif}</style>`)
	for page := range pages {
		fmt.Fprintf(&html, "<section><h1>Division %d</h1><table>", page)
		for row := range 25 {
			fmt.Fprintf(&html, "<tr><td>Engine %d<td>Leader<td>4<td>555-0100<td>Drop point %d", row, page)
		}
		html.WriteString("</table></section>")
	}
	return Job{Page: "print.html", Files: map[string][]byte{"print.html": []byte(html.String())}}
}

// BenchmarkCold is a whole life: start, print and close.
func BenchmarkCold(b *testing.B) {
	for _, pages := range []int{1, 40} {
		b.Run(fmt.Sprint(pages, "-pages"), func(b *testing.B) {
			job := plan(pages)
			job.Tagged = true
			for b.Loop() {
				browser := New("")
				_, err := browser.Print(b.Context(), job)
				browser.Close()
				if err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
