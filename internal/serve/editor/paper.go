package editor

import (
	"hash/crc32"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"iap/internal/build"
	"iap/internal/disk"
	"iap/internal/form"
	"iap/internal/form/amend"
	"iap/internal/plan"
	"iap/internal/serve"
)

// themeVersion is part of each printed page's address. The browser can then keep the theme's files without
// asking about them again after every save.
func themeVersion(inc *build.Incident) string {
	sum := crc32.NewIEEE()
	for _, file := range inc.Assets() {
		_, _ = sum.Write(file.Data) // Writing to a checksum cannot fail.
	}
	return strconv.FormatUint(uint64(sum.Sum32()), 36)
}

func (r *request) paperAddress(name string) string {
	address := url.URL{Path: "/edit/_/paper/" + themeVersion(r.inc) + "/" + r.period.Slug + "/" + name}
	return address.EscapedPath()
}

// sendPaper sends one page as it prints, or a picture that it loads.
func sendPaper(r *request) error {
	name := r.PathValue("file")
	if r.PathValue("theme") != themeVersion(r.inc) {
		return r.redirect(r.paperAddress(name) + "?" + r.URL.RawQuery)
	}
	compiled := r.compile()
	for _, page := range compiled.Checked().All() {
		if name == page.Stem+".html" {
			serve.Send(r.w, http.StatusOK, serve.ContentType(name), compiled.Sheets(page.Stem, r.shownRows(page)))
			return nil
		}
		if i := slices.IndexFunc(page.Assets, func(a plan.Asset) bool { return a.Path == name }); i >= 0 && !strings.HasSuffix(name, ".html") {
			serve.SendAsset(r.w, r.Request, name, page.Assets[i].Data)
			return nil
		}
	}
	return notFound("The plan has no %s.", name)
}

// shownRows cuts each long table down to the rows that are on the screen. Laying out a thousand rows takes seconds.
func (r *request) shownRows(page *plan.Page) build.Rows {
	return func(table *form.Table) []*form.Row {
		if len(table.Rows) <= longTable {
			return table.Rows
		}
		var rows []tableRow
		if table.Block.Derived {
			rows = pairRows(nil, nil, table)
		} else {
			rows = r.rowsOf(page, amend.Read(r.target(r.inc.FS, page)), table.Block.Key)
		}
		rows, p := r.window(rows)
		if p == nil {
			return table.Rows
		}
		note := table.NewRow(table.Pos)
		note.Heading.Text = p.Summary + ". This preview, and its totals, leave out the others. They all print."
		shown := []*form.Row{note}
		for _, row := range rows {
			if row.printed != nil {
				shown = append(shown, row.printed)
			}
		}
		return shown
	}
}

func sendThemeFile(r *request) error {
	name := "assets/" + r.PathValue("file")
	inc := r.ws.incident()
	assets := inc.Assets()
	i := slices.IndexFunc(assets, func(f disk.File) bool { return f.Path == name })
	if i < 0 {
		return notFound("The theme has no %s.", name)
	}
	r.sendVersioned(name, assets[i].Data, r.PathValue("theme") == themeVersion(inc))
	return nil
}
