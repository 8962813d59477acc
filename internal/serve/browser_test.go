package serve

import (
	"context"
	"fmt"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"

	"iap/internal/browser"
	"iap/internal/diag"
)

var chrome = browser.New("")

func TestMain(m *testing.M) {
	defer chrome.Close()
	m.Run()
}

func plan(text string) files {
	return files{"index.html": `<!doctype html><html lang="en"><meta charset="utf-8"><title>Plan</title>
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; connect-src 'self'">
<body><div style="height:2000px">Objectives</div><h1>` + text + `</h1><div style="height:2000px"></div></body></html>`}
}

type tab struct {
	t   *testing.T
	ctx context.Context
}

func visit(t *testing.T, url string) tab {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	t.Cleanup(cancel)
	ctx, closeTab, err := chrome.Tab(ctx)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(closeTab)
	if err := chromedp.Do(ctx, chromedp.Navigate(url)); err != nil {
		t.Fatal(err)
	}
	return tab{t, ctx}
}

// await evaluates a condition until it holds. Errors are expected while the page reloads.
func (p tab) await(condition string) {
	p.t.Helper()
	for {
		ok, err := chromedp.Run(p.ctx, chromedp.Evaluate[bool](`document.readyState === "complete" && Boolean(`+condition+`)`))
		if ok {
			return
		}
		if p.ctx.Err() != nil {
			p.t.Fatalf("never true: %s (%v)", condition, err)
		}
		time.Sleep(10 * time.Millisecond)
	}
}

func (p tab) awaitHeading(text string) {
	p.t.Helper()
	p.await(fmt.Sprintf(`document.querySelector("h1").textContent === %q`, text))
}

func TestReloadKeepsThePlaceUnderABanner(t *testing.T) {
	s, _ := start(t, "", plan("one"))
	page := visit(t, s.URL())
	const inPlace = `Math.abs(document.querySelector("h1").getBoundingClientRect().top - 400) < 2`
	page.await(`scrollBy(0, document.querySelector("h1").getBoundingClientRect().top - 400) || true`)

	s.Update(plan("two"), nil)
	page.awaitHeading("two")
	page.await(inPlace)

	var problems diag.List
	file := diag.TextFile("content/op-01/205.toml", "[[channel]]\nrx = <img src=x>\n")
	problems.Error(diag.Pos{File: file, Line: 2, Col: 6, Len: 11}, "syntax", "not a <b>value</b>", "put it in quotes")
	problems.Warn(diag.At("content/op-01/206.md"), "incomplete", "no hospital", "add one")
	s.Update(nil, problems)
	for _, text := range []string{"1 error", "content/op-01/205.toml:2", "rx = <img src=x>", "not a <b>value</b>", "put it in quotes"} {
		page.await(fmt.Sprintf(`document.querySelector("[role=alert]").innerText.includes(%q)`, text))
	}
	page.awaitHeading("two")
	page.await(inPlace)
	page.await(`document.querySelector("[role=alert]").getBoundingClientRect().top === 0`)
	page.await(`document.getElementById("iap-warnings").innerText.trim() === "1 warning"`)

	// The page goes missing for a build, as during a rename.
	s.Update(files{}, nil)
	page.awaitHeading("No such page")
	s.Update(plan("three"), nil)
	page.awaitHeading("three")
	page.await(inPlace + ` && !document.querySelector("[role=alert]")`)

	s.Update(nil, problems)
	page.await(`document.querySelector("[role=alert]").checkVisibility()`)
	if _, err := chromedp.Call(page.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: "print"}); err != nil {
		t.Fatal(err)
	}
	page.await(`![...document.querySelectorAll("#iap-preview *")].some(e => e.checkVisibility())`)
}

func TestManyTabsSurviveARestart(t *testing.T) {
	s, stop := start(t, "", plan("one"))
	var pages []tab
	for range 8 {
		pages = append(pages, visit(t, s.URL()))
	}
	s.Update(plan("two"), nil)
	for _, page := range pages {
		page.awaitHeading("two")
	}
	stop()
	pages[0].await(`document.getElementById("iap-stopped").innerText.includes("Not updating")`)
	start(t, s.addr().String(), plan("three"))
	for _, page := range pages {
		page.awaitHeading("three")
	}
}

func TestSVGRunsNoScript(t *testing.T) {
	s, _ := start(t, "", files{"map.svg": `<svg xmlns="http://www.w3.org/2000/svg" id="still"><script>document.documentElement.id = "ran"</script></svg>`})
	visit(t, s.URL()+"map.svg").await(`document.documentElement.id === "still"`)
}
