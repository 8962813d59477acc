package editor

import (
	"fmt"
	"maps"
	"net/url"
	"path"
	"slices"
	"strconv"
	"strings"

	"iap/internal/diag"
)

// A table of more than longTable rows is shown pageRows at a time, which keeps typing and the preview quick.
const (
	longTable = 100
	pageRows  = 50
)

type pager struct {
	Find, Summary string
	Links         []link
}

// isSought reports whether the address asks for this line, as a link from a warning or a gray value does.
func (r *request) isSought(at diag.Pos) bool {
	if r.URL.RawQuery == "" || at.Line == 0 {
		return false
	}
	return r.FormValue("line") == strconv.Itoa(int(at.Line)) && "."+r.FormValue("file") == path.Ext(at.Path())
}

// window returns the part of a long table that the address asks for. The pager is nil for a short table.
func (r *request) window(rows []tableRow) ([]tableRow, *pager) {
	if len(rows) <= longTable && r.field("find") == "" && r.field("from") == "" {
		return rows, nil
	}
	p := &pager{Find: r.field("find")}
	rows = slices.DeleteFunc(slices.Clone(rows), func(row tableRow) bool { return !row.matches(p.Find) })
	from, _ := strconv.Atoi(r.field("from")) // Without one, the table starts at its top.
	if i := slices.IndexFunc(rows, func(row tableRow) bool { return row.typed != nil && r.isSought(row.typed.Pos) }); i >= 0 {
		from = i - i%pageRows
	}
	from = max(0, min(from, len(rows)-1))
	to := from + pageRows
	// The last page has room to grow, so that the rows being added to it stay in view.
	if len(rows)-from <= longTable {
		to = len(rows)
	}
	p.Summary = fmt.Sprintf("Rows %d to %d of %d", min(from+1, to), to, len(rows))
	turn := func(text string, from int) {
		p.Links = append(p.Links, link{Text: text, Href: "?" + url.Values{"find": {p.Find}, "from": {strconv.Itoa(from)}}.Encode()})
	}
	if from > 0 {
		turn("First", 0)
		turn("Previous", max(0, from-pageRows))
	}
	if to < len(rows) {
		turn("Next", to)
		turn("Last", len(rows)-pageRows/5)
	}
	if p.Find != "" {
		p.Links = append(p.Links, link{Text: "Show all", Href: "?"})
	}
	return rows[from:to], p
}

func (row tableRow) matches(find string) bool {
	if find == "" {
		return true
	}
	text := row.seed()
	if row.typed != nil {
		text = strings.Join(slices.Collect(maps.Values(row.typed.Cells)), "\n")
	}
	return strings.Contains(strings.ToLower(text), strings.ToLower(find))
}
