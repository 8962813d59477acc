package form

import (
	"path"
	"regexp"
	"slices"
	"strings"

	"iap/internal/source"
)

var (
	icsPrefix = regexp.MustCompile(`(?i)^ics[-_ .]*(form[-_ .]*)?(\d)`)
	separator = regexp.MustCompile(`[-_ .]+`)
)

// Match returns the form that a file's name (less its extension) starts with, and the rest of the
// name: "ICS 204 Division A" is the 204 named "Division A". It returns nil if it names no form.
func (l *Library) Match(stem string) (def *Def, name string) {
	stem = icsPrefix.ReplaceAllString(strings.TrimSpace(stem), "$2")
	cuts := append(separator.FindAllStringIndex(stem, -1), []int{len(stem), len(stem)})
	for i, cut := range cuts {
		id := source.Slug(stem[:cut[0]])
		found := l.Def(id)
		if i == 1 && found == nil {
			// "205 A" and "213-RR" are forms of their own, but "204 A" is Division A's 204.
			if letters := cut[0] - cuts[0][1]; def != nil && (letters > 1 || !def.Repeats) {
				found = l.Def(strings.ReplaceAll(id, "-", ""))
			}
		}
		if found != nil && id != PageID && id != CorrectionsID {
			def, name = found, stem[cut[1]:]
		}
	}
	return def, name
}

// Stem returns the stem of a form's page.
func (d *Def) Stem(name string) string {
	if name == "" {
		return d.ID
	}
	return d.ID + "-" + source.Slug(name)
}

// IsMarkdown reports whether a file's name is that of a Markdown file.
func IsMarkdown(file string) bool {
	return slices.Contains([]string{".md", ".markdown"}, strings.ToLower(path.Ext(file)))
}
