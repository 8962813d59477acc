package render

import (
	"cmp"
	"html/template"
	"net/url"
	"strings"
)

// inward rewrites each link to a page of the plan as a link within the printed document, and
// unlinks all else that a PDF could not follow. It adds the ids that are linked to linked.
func inward(page template.HTML, inPlan map[string]bool, prefix string, linked map[string]bool) template.HTML {
	var b strings.Builder
	b.Grow(len(page))
	for rest := string(page); ; {
		before, href, after, found := cutAttribute(rest, "href")
		b.WriteString(before)
		if !found {
			return template.HTML(b.String())
		}
		rest = after
		file, id, _ := strings.Cut(href, "#")
		linked[id] = true
		stem, _ := url.PathUnescape(strings.TrimSuffix(file, ".html")) // A bad escape gives "", which is no page's stem.
		switch {
		case file == "" || strings.HasPrefix(href, "http") && strings.Contains(href, "://") || strings.HasPrefix(href, "mailto:") || strings.HasPrefix(href, "data:"):
			b.WriteString(` href="` + href + `"`)
		case strings.HasSuffix(file, ".html") && inPlan[stem]:
			b.WriteString(` href="` + prefix + cmp.Or(id, stem) + `"`)
		}
	}
}

// withoutIdleRowIDs drops the id of each row that nothing links to. Only the site's search needs those.
func withoutIdleRowIDs(page template.HTML, linked map[string]bool) template.HTML {
	const open, shut = `<tr id="`, `">`
	var b strings.Builder
	b.Grow(len(page))
	for rest := string(page); ; {
		before, after, found := strings.Cut(rest, open)
		b.WriteString(before)
		if !found {
			return template.HTML(b.String())
		}
		id, _, _ := strings.Cut(after, `"`)
		rest = after[len(id):]
		if linked[id] || linked[url.PathEscape(id)] || !strings.HasPrefix(rest, shut) {
			b.WriteString(open + id)
			continue
		}
		b.WriteString("<tr>")
		rest = rest[len(shut):]
	}
}
