package editor

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// tab is a person at a 1366 x 768 laptop, who finds things by the names that the page gives them.
type tab struct {
	*testing.T
	ctx context.Context
	// pictures is the folder for screenshots, which `go test -artifacts` keeps.
	pictures string
}

func newTab(t *testing.T, address string) tab {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 15*time.Minute)
	ctx, closeTab, err := chrome.Tab(ctx)
	if err != nil {
		cancel()
		t.Fatal(err)
	}
	thrown := chromedp.Events(ctx, runtime.ExceptionThrown)
	done := make(chan struct{})
	go func() {
		defer close(done)
		for event, err := range thrown {
			if err != nil {
				return
			}
			t.Errorf("a script failed: %v", event.ExceptionDetails)
		}
	}()
	t.Cleanup(func() {
		closeTab()
		cancel()
		<-done
	})
	p := tab{t, ctx, t.ArtifactDir()}
	_, err = chromedp.Call(ctx, emulation.SetFocusEmulationEnabled, emulation.SetFocusEmulationEnabledParams{Enabled: true})
	must(t, err)
	p.do(chromedp.EmulateViewport(1366, 768), chromedp.Navigate(address))
	return p
}

func (p tab) do(steps ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	must(p, chromedp.Do(p.ctx, steps...))
}

func (p tab) eval(script string) string {
	p.Helper()
	result, err := chromedp.Run(p.ctx, chromedp.Evaluate[any](script, chromedp.EvalAwaitPromise))
	must(p, err)
	return fmt.Sprint(result)
}

// await waits until a condition holds, through any change of page.
func (p tab) await(condition string) {
	p.Helper()
	for deadline := time.Now().Add(90 * time.Second); time.Now().Before(deadline); time.Sleep(40 * time.Millisecond) {
		if ok, _ := chromedp.Run(p.ctx, chromedp.Evaluate[bool](`document.readyState === "complete" && Boolean(`+condition+`)`)); ok {
			return
		}
	}
	p.screenshot(p.Name())
	p.Fatalf("never true: %s\n%s", condition, p.eval(`document.body.innerText.replace(/\s+/g, " ")`))
}

func (p tab) see(text string) {
	p.Helper()
	p.await(fmt.Sprintf(`document.body.innerText.includes(%q)`, text))
}

func (p tab) seeHeading(text string) {
	p.Helper()
	p.await(fmt.Sprintf(`document.querySelector("h1").innerText.includes(%q)`, text))
}

func (p tab) seePrinted(text string) {
	p.Helper()
	p.await(fmt.Sprintf(`document.querySelector("#paper iframe:not(.loading)").contentDocument.body.textContent.includes(%q)`, text))
}

func (p tab) seeStatus(text string) {
	p.Helper()
	p.await(fmt.Sprintf(`document.getElementById("saved").innerText === %q`, text))
}

// named is a script for the first visible control, link or card whose name starts with the text.
func named(name string) string {
	return fmt.Sprintf(`[...document.querySelectorAll("a, button, summary, input, select, textarea, .card")].find(e => e.checkVisibility() &&
		(e.getAttribute("aria-label") ?? e.labels?.[0]?.innerText ?? e.innerText).trim().startsWith(%q))`, name)
}

// middleOf scrolls an element into view, and returns where it is.
func (p tab) middleOf(element string) (x, y float64) {
	p.Helper()
	p.await(element)
	point, err := chromedp.Run(p.ctx, chromedp.Evaluate[[]float64](`(e => { e.scrollIntoView({block: "nearest", inline: "nearest"});
		const r = e.getClientRects()[0]; return [r.x + r.width / 2, r.y + r.height / 2] })(`+element+`)`))
	must(p, err)
	return point[0], point[1]
}

func (p tab) click(name string) {
	p.Helper()
	p.do(chromedp.MouseClickXY(p.middleOf(named(name))))
}

func (p tab) press(keys string, modifiers ...chromedp.Modifier) {
	p.Helper()
	for _, key := range keys {
		events := kb.Encode(key)
		down, up := events[0], events[len(events)-1]
		// chromedp sends the letter apart from its key, so that a script could not prevent it as it can a real one.
		if len(events) == 3 && len(modifiers) == 0 {
			down.Text = events[1].Text
		}
		for _, event := range []*input.DispatchKeyEventParams{down, up} {
			chromedp.KeyModifiers(modifiers...)(event)
			_, err := chromedp.Call(p.ctx, input.DispatchKeyEvent, *event)
			must(p, err)
		}
	}
}

// write types text at once, in place of whatever is selected.
func (p tab) write(text string) {
	p.Helper()
	_, err := chromedp.Call(p.ctx, input.InsertText, input.InsertTextParams{Text: text})
	must(p, err)
}

// fill replaces the text of a control.
func (p tab) fill(name, text string) {
	p.Helper()
	p.click(name)
	p.eval(`document.activeElement.select() ?? true`)
	p.write(text)
}

// paste pastes into the control that has the focus. The system's clipboard is left alone.
func (p tab) paste(text string) {
	p.Helper()
	p.eval(fmt.Sprintf(`{ const clipboardData = new DataTransfer(); clipboardData.setData("text/plain", %q);
		document.activeElement.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true, cancelable: true})) }`, text))
}

func (p tab) dropFile(selector, name, text string) {
	p.Helper()
	p.await(fmt.Sprintf(`document.querySelector(%q)`, selector))
	p.eval(fmt.Sprintf(`{ const dataTransfer = new DataTransfer(); dataTransfer.items.add(new File([%q], %q));
		document.querySelector(%q).dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true})) }`, text, name, selector))
}

func (p tab) screenshot(name string) {
	p.Helper()
	picture, err := chromedp.Run(p.ctx, chromedp.CaptureScreenshot())
	must(p, err)
	must(p, os.WriteFile(filepath.Join(p.pictures, name+".png"), picture, 0o666))
}

// audit takes a picture of the screen, and fails for whatever axe-core reports on it.
func (p tab) audit(name string) {
	p.Helper()
	p.screenshot(name)
	axe, err := os.ReadFile("../../../.cache/axe.min.js")
	if err != nil {
		p.Fatalf("%v\nrun `make test-tools` in the repo's root to fetch axe-core", err)
	}
	p.eval(string(axe) + "\n;true")
	const script = `axe.run({resultTypes: ["violations"], preload: false, iframes: false, rules: {"target-size": {enabled: true}}}).then(r =>
		r.violations.map(v => v.id + ": " + v.nodes.slice(0, 3).map(n => n.target + " " + n.failureSummary.replace(/\s+/g, " ")).join("\n  ")).join("\n"))`
	if found := p.eval(script); found != "" {
		p.Errorf("%s:\n%s", name, found)
	}
}
