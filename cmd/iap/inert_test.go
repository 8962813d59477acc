package main

import (
	"bytes"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/net/html"
)

// TestContentIsOnlyText types markup wherever text goes. The pages' own policy is not relied on.
func TestContentIsOnlyText(t *testing.T) {
	t.Parallel()
	server := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) { t.Errorf("%s was fetched", r.URL) }))
	defer server.Close()
	p := newProject(t)
	markup := `"></title></script><script>typed()</script><img src=` + server.URL + ` onerror=typed()>`
	quoted := `"` + strings.ReplaceAll(markup, `"`, `""`) + `"`
	fill := strings.NewReplacer("MARKUP", markup, "QUOTED", quoted, "SERVER", server.URL).Replace
	p.iap("next")
	for name, text := range map[string]string{
		"incident.toml":  "name = 'MARKUP'\nmarking = 'MARKUP'\ntimezone = 'UTC'\nurl = 'javascript:typed()'\n",
		"op-02/cover.md": "+++\nlinks = [{ label = 'MARKUP', url = 'javascript:typed()' }]\n+++\nMARKUP\n",
		"op-02/203.csv":  "position,name,phone,unit\nIC,QUOTED,QUOTED,\nDIVS,QUOTED,,QUOTED\nQUOTED,QUOTED,,\n",
		"op-02/211.csv":  "id,agency,kind,leader,contact\nEngine 31,QUOTED,QUOTED,QUOTED,QUOTED\nQUOTED,,,,\n",
		"op-02/204-c.md": "+++\nunit = 'MARKUP'\nresources = ['MARKUP']\n+++\n",
		"op-02/207.toml": "", "op-02/209.toml": "", "op-02/215.toml": "", "op-02/219.toml": "",
		"op-02/208.md": "### MARKUP\n\nMARKUP [a](javascript:typed()) <javascript:typed()> [b](data:text/html,typed())\n\n<iframe src=SERVER>\n",
		"op-02/maps/drawn.svg": `<svg xmlns="http://www.w3.org/2000/svg" width="90" height="90" onload="typed()"><script>typed()</script>` +
			`<style>@import url(SERVER);</style><circle r="9"/></svg>`,
		"op-02/maps/points.kml": `<kml><Placemark><name><![CDATA[MARKUP]]></name><description><![CDATA[MARKUP]]></description>` +
			`<Style><IconStyle><Icon><href>SERVER</href></Icon></IconStyle></Style><Point><coordinates>-105,40</coordinates></Point></Placemark></kml>`,
	} {
		p.write("content/"+name, fill(text))
	}
	p.iap("build", "--period", "2")

	runs, pages := regexp.MustCompile(`(?i)^\s*(javascript|data:text)`), 0
	p.check(filepath.WalkDir(p.path("site"), func(name string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(name) != ".html" {
			return err
		}
		name, _ = filepath.Rel(p.dir, name)
		page, err := html.Parse(bytes.NewReader(p.read(name)))
		p.check(err)
		pages++
		for n := range page.Descendants() {
			if n.Type == html.TextNode && n.Parent.Data == "script" && strings.HasPrefix(n.Data, "typed()") {
				t.Errorf("%s has the typed script", name)
			}
			for _, attr := range n.Attr {
				loads := n.Data != "a" && strings.HasPrefix(attr.Val, server.URL)
				if strings.HasPrefix(attr.Key, "on") || loads || attr.Key == "href" && runs.MatchString(attr.Val) {
					t.Errorf("%s has <%s %s=%q>", name, n.Data, attr.Key, attr.Val)
				}
			}
		}
		return nil
	}))
	if pages < 15 || !strings.Contains(string(p.read("site/op-02/208.html")), "&lt;script&gt;typed()") {
		t.Errorf("the typed markup is not on the %d pages as text", pages)
	}
}
