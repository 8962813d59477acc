package main

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"iap"
	"iap/internal/form"
	"iap/internal/testkit/golden"
)

var (
	formArticle = regexp.MustCompile(`(?s)<article class="(?:form|cover).*</article>`)
	// A snapshot has a line for each row and block, so that a change reads well in git.
	lineStart = regexp.MustCompile(`([^\n])(<(?:tr|section|table|li)\b)`)
)

// TestSnapshots pins the HTML of every form of the example, and its exported JSON, in each edition.
// Refresh them with: go test ./cmd/iap -run TestSnapshots -update
func TestSnapshots(t *testing.T) {
	t.Parallel()
	standard := exampleOutput(t, form.DefaultEdition)
	golden.Dir(t, filepath.Join("testdata", "snapshots", form.DefaultEdition), standard)
	for _, edition := range form.Editions(iap.Builtin)[1:] {
		t.Run(edition, func(t *testing.T) {
			t.Parallel()
			// An edition stores only what it changes. The rest is pinned by being the same as the default's.
			changed := map[string]string{}
			for name, text := range exampleOutput(t, edition) {
				if text != standard[name] {
					changed[name] = text
				}
			}
			golden.Dir(t, filepath.Join("testdata", "snapshots", edition), changed)
		})
	}
}

// exampleOutput builds the example, and returns each form's HTML from the last period that has it.
func exampleOutput(t *testing.T, edition string) map[string]string {
	p := project{t, t.TempDir()}
	p.iap("init", "--example")
	p.write("content/incident.toml", string(p.read("content/incident.toml"))+"edition = \""+edition+"\"\n")
	p.iap("build", "--no-pdf")
	p.iap("export", "json", "--out", "export.json")
	output := map[string]string{"export.json": string(p.read("export.json"))}

	pages, err := filepath.Glob(p.path("site/op-*/*.html"))
	p.check(err)
	for _, page := range pages {
		name := filepath.Base(page)
		if name == "print.html" || name == "offline.html" {
			continue
		}
		html := p.read(strings.TrimPrefix(page, p.dir))
		if article := formArticle.Find(html); article != nil {
			output[name] = lineStart.ReplaceAllString(string(article), "$1\n$2") + "\n"
		}
	}
	return output
}
