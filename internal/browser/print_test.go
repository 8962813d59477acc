package browser

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/chromedp/chromedp"

	"iap/internal/testkit/pdftest"
)

func document(html string) Job {
	return Job{Page: "print.html", Files: map[string][]byte{"print.html": []byte("<!doctype html><html lang=en>" + html)}}
}

func start(t *testing.T, flag string) *Browser {
	b := New(flag)
	t.Cleanup(b.Close)
	return b
}

func mustPrint(t *testing.T, b *Browser, job Job) Result {
	t.Helper()
	result, err := b.Print(t.Context(), job)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func wantError(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("got the error %q, want one with %q", fmt.Sprint(err), part)
		}
	}
}

func TestPrint(t *testing.T) {
	b := start(t, "")

	t.Run("paper, tags and bookmarks", func(t *testing.T) {
		job := document(`<title>Plan</title><link rel=stylesheet href="css/a b.css"><h1>Cover</h1><h1 style="page:map">Map</h1>`)
		job.Files["css/a b.css"], job.Tagged = []byte(`@page{size:letter} @page map{size:17in 11in}`), true
		pdf := mustPrint(t, b, job).PDF
		if info := pdftest.Info(t, pdf); !info.Tagged || info.Title != "Plan" || !slices.Equal(info.Sizes, []pdftest.Size{{W: 612, H: 792}, {W: 1224, H: 792}}) {
			t.Errorf("got %+v", info)
		}
		if got := pdftest.Outline(t, pdf); len(got) != 2 || got[1].Page != 2 {
			t.Errorf("bookmarks are %v", got)
		}
	})

	t.Run("waits for the page, in print media", func(t *testing.T) {
		job := document(`<body><script>window.iapReady = new Promise(done => setTimeout(() => {
			alert("unseen"); document.body.append("Laid out"); done({print: matchMedia("print").matches}) }, 100))</script>`)
		var early json.RawMessage
		job.OnReport = func(report json.RawMessage) { early = report }
		result := mustPrint(t, b, job)
		if text := pdftest.Text(t, result.PDF)[0]; !strings.Contains(text, "Laid out") || string(early) != `{"print":true}` || !slices.Equal(early, result.Report) {
			t.Errorf("printed %q and reported %s", text, early)
		}
	})

	t.Run("two at once", func(t *testing.T) {
		// Neither prints until both are laid out, and both use the same file names.
		var laidOut, done sync.WaitGroup
		laidOut.Add(2)
		var results [2]Result
		for i := range results {
			job := document(fmt.Sprint("Division ", i))
			arrive := sync.OnceFunc(laidOut.Done)
			job.OnReport = func(json.RawMessage) { arrive(); laidOut.Wait() }
			done.Go(func() {
				defer arrive()
				var err error
				if results[i], err = b.Print(t.Context(), job); err != nil {
					t.Error(err)
				}
			})
		}
		done.Wait()
		for i, result := range results {
			if text := pdftest.Text(t, result.PDF)[0]; strings.TrimSpace(text) != fmt.Sprint("Division ", i) {
				t.Errorf("print %d says %q", i, text)
			}
		}
	})

	t.Run("a page's own faults restart nothing", func(t *testing.T) {
		before := b.current
		_, err := b.Print(t.Context(), document(`<img src="images/lost.png">`))
		wantError(t, err, "print.html needs images/lost.png")
		_, err = b.Print(t.Context(), document(`<script>window.iapReady = Promise.reject(new Error("no sheets"))</script>`))
		wantError(t, err, "no sheets", "themes or layouts")

		ctx, cancel := context.WithCancel(t.Context())
		job := document("Canceled")
		job.OnReport = func(json.RawMessage) { cancel() }
		if result, err := b.Print(ctx, job); !errors.Is(err, context.Canceled) && result.PDF == nil {
			t.Errorf("a canceled print gave %v", err)
		}
		mustPrint(t, b, document("Next"))
		if b.current != before {
			t.Error("the browser was restarted")
		}
	})
}

func TestNothingIsFetched(t *testing.T) {
	var connections atomic.Int32
	bait := httptest.NewUnstartedServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) {}))
	bait.Config.ConnState = func(_ net.Conn, state http.ConnState) {
		if state == http.StateNew {
			connections.Add(1)
		}
	}
	bait.Start()
	defer bait.Close()
	b := start(t, "")

	_, err := b.Print(t.Context(), document(strings.ReplaceAll(`
		<link rel=preconnect href=BAIT><link rel=prefetch href=BAIT/next><link rel=stylesheet href=BAIT/a.css><script src=BAIT/a.js></script>
		<style>@font-face{font-family:x;src:url(BAIT/a.woff2)} p{font-family:x;background:url(BAIT/b.png)}</style>
		<p>Text<img src=BAIT/a.png><iframe src=BAIT/frame></iframe><object data=BAIT/a.pdf></object>
		<script>navigator.sendBeacon("BAIT/beacon"); window.open("BAIT/window");
		window.iapReady = Promise.allSettled([fetch("BAIT/data"), new Promise(done => new WebSocket("BAIT".replace("http", "ws")).onerror = done)])</script>`,
		"BAIT", bait.URL)))
	if _, missing := errors.AsType[*MissingError](err); !missing {
		t.Errorf("got %v, want the addresses that the page asked for", err)
	}

	// A tab may reach loopback by its number, but no name resolves: not even one that the browser knows to be loopback.
	tab, cancel, err := b.Tab(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	defer cancel()
	wantError(t, chromedp.Do(tab, chromedp.Navigate(strings.Replace(bait.URL, "127.0.0.1", "bait.localhost", 1))), "ERR_NAME_NOT_RESOLVED")
	if n := connections.Load(); n > 0 {
		t.Errorf("the browser made %d connections", n)
	}
	if err := chromedp.Do(tab, chromedp.Navigate(bait.URL)); err != nil || connections.Load() == 0 {
		t.Errorf("the bait cannot be reached at all, so the test shows nothing: %v", err)
	}
}
