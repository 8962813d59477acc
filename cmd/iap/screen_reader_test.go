package main

import (
	"context"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	"iap/internal/browser"
)

// reader is someone with a browser, who reads a folder over file://.
type reader struct {
	t    *testing.T
	tab  context.Context
	root string
}

// newReader opens a tab. The test fails if a page throws, breaks its policy, or asks for anything outside the folder.
func newReader(t *testing.T, b *browser.Browser, dir string) *reader {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 15*time.Minute)
	tab, closeTab, err := b.Tab(ctx)
	if err != nil {
		cancel()
		t.Fatal(err)
	}
	root := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(dir), "/") + "/"}
	r := &reader{t, tab, root.String()}
	messages, requests := chromedp.Console(tab), chromedp.Events(tab, network.RequestWillBeSent)
	var watchers sync.WaitGroup
	watchers.Go(func() {
		for message, err := range messages {
			if err != nil {
				return
			}
			t.Errorf("the console says: %s", message)
		}
	})
	watchers.Go(func() {
		for event, err := range requests {
			if err != nil {
				return
			}
			if address := event.Request.URL; !strings.HasPrefix(address, r.root) && !isInline(address) {
				t.Errorf("%s asks for %s", event.DocumentURL, address)
			}
		}
	})
	t.Cleanup(func() {
		closeTab()
		cancel()
		watchers.Wait()
	})
	// A tab that is not in front gets no focus events otherwise.
	_, err = chromedp.Call(tab, emulation.SetFocusEmulationEnabled, emulation.SetFocusEmulationEnabledParams{Enabled: true})
	must(t, err)
	return r
}

// isInline also allows the browser's own PDF viewer.
func isInline(address string) bool {
	scheme, _, _ := strings.Cut(address, ":")
	return scheme == "data" || scheme == "blob" || strings.HasPrefix(scheme, "chrome")
}

func (r *reader) do(steps ...chromedp.Action[chromedp.Void]) {
	r.t.Helper()
	must(r.t, chromedp.Do(r.tab, steps...))
}

// device sets the screen's width and the system's scheme.
func (r *reader) device(width int64, scheme string) {
	r.t.Helper()
	r.do(chromedp.EmulateViewport(width, 800))
	_, err := chromedp.Call(r.tab, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
		Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}})
	must(r.t, err)
}

// clock stops the device's clock for the pages opened from now on.
func (r *reader) clock(moment string) {
	r.t.Helper()
	_, err := chromedp.Call(r.tab, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{
		Source: fmt.Sprintf("Date.now = () => Date.parse(%q)", moment)})
	must(r.t, err)
}

func (r *reader) withoutScripts() {
	r.t.Helper()
	_, err := chromedp.Call(r.tab, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true})
	must(r.t, err)
}

func (r *reader) open(name string) {
	r.t.Helper()
	r.do(chromedp.Navigate(r.root + name))
}

// eval returns a script's result as text, once any promise has settled.
func (r *reader) eval(script string) string {
	r.t.Helper()
	result, err := chromedp.Run(r.tab, chromedp.Evaluate[any](script, chromedp.EvalAwaitPromise))
	must(r.t, err)
	return fmt.Sprint(result)
}

// await waits for a script to return want, through any change of page.
func (r *reader) await(script, want string) {
	r.t.Helper()
	var got any
	var err error
	for deadline := time.Now().Add(5 * time.Second); time.Now().Before(deadline); time.Sleep(20 * time.Millisecond) {
		got, err = chromedp.Run(r.tab, chromedp.Evaluate[any](script))
		if err == nil && fmt.Sprint(got) == want {
			return
		}
	}
	r.t.Fatalf("%s\ngot  %v (%v)\nwant %s", script, got, err, want)
}

// expect compares the visible text of all that a selector finds, each piece on one line and joined by " | ".
func (r *reader) expect(selector, want string) {
	r.t.Helper()
	r.await(fmt.Sprintf(`[...document.querySelectorAll(%q)].filter(e => e.checkVisibility())
		.map(e => e.innerText.replace(/\s+/g, " ").trim()).join(" | ")`, selector), want)
}

// arrive waits until a page has loaded.
func (r *reader) arrive(name string) {
	r.t.Helper()
	r.await(`document.readyState === "complete" && location.href`, r.root+name)
}

func (r *reader) click(selector string) {
	r.t.Helper()
	r.do(chromedp.Click(chromedp.CSS(selector)))
}

// inReach is a script that says whether a tap on an element's middle would reach it, with no scrolling.
func inReach(selector string) string {
	return fmt.Sprintf(`(e => { const r = e?.getBoundingClientRect();
		return Boolean(e?.contains(document.elementFromPoint(r.x + r.width / 2, r.y + r.height / 2))) })(document.querySelector(%q))`, selector)
}

// fitsScreen fails if the page, or anything in it, scrolls sideways or has text cut off.
func (r *reader) fitsScreen(name string) {
	r.t.Helper()
	const script = `[...document.querySelectorAll("html, body *")].filter(e => e.clientWidth > 16 && e.scrollWidth > e.clientWidth + 1 &&
		(e.tagName === "HTML" || getComputedStyle(e).overflowX !== "visible" && !e.matches(".fitted")) && !e.closest("svg")).map(e => e.tagName + "." + e.className).join(" ")`
	if wide := r.eval(script); wide != "" {
		r.t.Errorf("%s at %s pixels is too wide in: %s", name, r.eval("innerWidth"), wide)
	}
}

// audit fails for whatever axe-core reports, by all of its usual rules and WCAG 2.2's size of targets.
func (r *reader) audit(name string) {
	r.t.Helper()
	if r.eval("typeof axe") == "undefined" {
		source, err := os.ReadFile("../../.cache/axe.min.js")
		if err != nil {
			r.t.Fatalf("%v\nrun `make test-tools` in the repo's root to fetch axe-core", err)
		}
		r.eval(string(source) + "\n;true")
	}
	const script = `axe.run({resultTypes: ["violations"], preload: false, iframes: false, rules: {"target-size": {enabled: true}}}).then(r =>
		r.violations.map(v => v.id + ": " + v.nodes.slice(0, 3).map(n => n.target + " " + n.failureSummary.replace(/\s+/g, " ")).join("\n  ")).join("\n"))`
	if found := r.eval(script); found != "" {
		r.t.Errorf("%s at %s pixels:\n%s", name, r.eval("innerWidth"), found)
	}
}
