package share

import (
	"context"
	"fmt"
	"net/url"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	"iap/internal/browser"
	"iap/internal/disk"
)

var chrome = browser.New("")

func TestMain(m *testing.M) {
	defer chrome.Close()
	m.Run()
}

// reader is a tab that opens the share's files from disk.
type reader struct {
	t    *testing.T
	ctx  context.Context
	dest string
}

// readerAt returns a reader whose clock stands some hours after the first period's start.
func readerAt(t *testing.T, dest string, hours time.Duration) reader {
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	t.Cleanup(cancel)
	ctx, closeTab, err := chrome.Tab(ctx)
	must(t, err)
	t.Cleanup(closeTab)
	_, err = chromedp.Call(ctx, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{
		Source: fmt.Sprintf("Date.now = () => %d", firstStart.Add(hours*time.Hour).UnixMilli())})
	must(t, err)
	return reader{t, ctx, dest}
}

func (r reader) open(name string) {
	r.t.Helper()
	address := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(disk.Join(r.dest, name)), "/")}
	_, err := chromedp.Call(r.ctx, page.Navigate, page.NavigateParams{URL: address.String()})
	must(r.t, err)
}

// sees waits until an expression has the words in it. Errors are expected while a page loads.
func (r reader) sees(expression, words string) {
	r.t.Helper()
	var last string
	for r.ctx.Err() == nil {
		if got, err := chromedp.Run(r.ctx, chromedp.Evaluate[string](`document.readyState === "complete" ? String(`+expression+`) : ""`)); err == nil {
			last = got
			if strings.Contains(got, words) {
				return
			}
		}
		time.Sleep(10 * time.Millisecond)
	}
	r.t.Fatalf("%s is %q, want %q in it", expression, last, words)
}

const (
	sections = `[...document.querySelectorAll("section:not([hidden])")].map(s => s.id + ":" + [...s.querySelectorAll("article")].map(a => a.dataset.folder)).join(" ") + "."`
	banner   = `document.querySelector("h1").innerText + ":" + (document.getElementById("iap-status")?.innerText ?? "none")`
)

func TestIndexGoesByTheReadersClock(t *testing.T) {
	dest := t.TempDir()
	publish(t, dest, revision(1, 1, "day"), revision(2, 1, "night"), revision(3, 1, "tomorrow"))
	for hours, want := range map[time.Duration]string{
		-1: "now: next:op-01 later:op-02,op-03.",
		9:  "now:op-01 next:op-02 later:op-03.",
		12: "now:op-02 next:op-03 ended:op-01.",
		36: "now: ended:op-03,op-02,op-01.",
	} {
		r := readerAt(t, dest, hours)
		r.open("index.html")
		r.sees(sections, want)
	}

	at1500 := readerAt(t, dest, 9)
	at1500.open("op-02/index.html")
	at1500.sees(banner, "night:This operational period has not begun.")
	at1500.sees(`document.querySelector("#iap-status a").href`, "/op-01/rev-1/index.html")
}

func TestOlderRevisionSaysItIsSuperseded(t *testing.T) {
	dest := t.TempDir()
	publish(t, dest, revision(1, 1, "one"))
	r := readerAt(t, dest, 1)
	r.open("op-01/index.html")
	r.sees(banner, "one:none")

	// The page is still open when the correction goes out.
	draft := revision(1, 0, "three")
	publish(t, dest, revision(1, 1, "one"), revision(1, 2, "two"), draft)
	r.sees(`document.dispatchEvent(new Event("visibilitychange")) && `+banner, "one:SUPERSEDED.")
	r.sees(`document.querySelector("#iap-status a").href`, "/op-01/rev-2/index.html")
	r.open("op-01/index.html")
	r.sees(banner, "two:none")
	r.open(draft.path() + "/index.html")
	r.sees(banner, "three:DRAFT.")

	_, err := chromedp.Call(r.ctx, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true})
	must(t, err)
	const withoutScript = banner + ` + ":" + getComputedStyle(document.body, "::before").content`
	r.open("op-01/rev-1/index.html")
	r.sees(withoutScript, `one:none:"SUPERSEDED.`)
	r.open("op-01/index.html")
	r.sees(withoutScript, "two:none:none")
}
