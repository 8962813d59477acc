package main

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"net/http"
	"os"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"iap/internal/browser"
	"iap/internal/testkit/pdftest"
)

// startWatch runs `iap watch` until the test ends, and returns its address.
func startWatch(p project) string {
	cmd := p.command("watch", "--addr", "127.0.0.1:0")
	said, err := cmd.StdoutPipe()
	p.check(err)
	p.check(cmd.Start())
	p.Cleanup(func() {
		if cmd.Process.Signal(os.Interrupt) != nil {
			_ = cmd.Process.Kill() // Windows has no signals
		} else if err := cmd.Wait(); err != nil {
			p.Errorf("after Ctrl+C: %v", err)
		}
	})
	for lines := bufio.NewScanner(said); lines.Scan(); {
		if url := regexp.MustCompile(`http://\S+/`).FindString(lines.Text()); url != "" {
			go func() { _, _ = io.Copy(io.Discard, said) }()
			return url
		}
	}
	p.Fatal("iap watch gave no address")
	return ""
}

func fetch(p project, url string) (int, []byte) {
	p.Helper()
	response, err := http.Get(url)
	p.check(err)
	defer func() { _ = response.Body.Close() }()
	body, err := io.ReadAll(response.Body)
	p.check(err)
	return response.StatusCode, body
}

// until waits for a script to be true in the open page, through any reloads.
func until(p project, tab context.Context, script string) {
	p.Helper()
	for tab.Err() == nil {
		if ok, _ := chromedp.Run(tab, chromedp.Evaluate[bool](script)); ok {
			return
		}
		time.Sleep(20 * time.Millisecond)
	}
	p.Fatalf("it never became true that %s", script)
}

func shows(text string) string {
	return fmt.Sprintf(`document.readyState == "complete" && document.documentElement.textContent.includes(%q)`, text)
}

func TestWatchReloadsTheOpenPage(t *testing.T) {
	t.Parallel()
	p := newProject(t)
	const message = "content/op-01/208.md"
	long := strings.Repeat("Watch your footing.\n\n", 150)
	p.write(message, long)
	url := startWatch(p)
	b := browser.New("")
	defer b.Close()
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	tab, closeTab, err := b.Tab(ctx)
	p.check(err)
	defer closeTab()
	p.check(chromedp.Do(tab, chromedp.Navigate(url+"op-01/208.html")))
	until(p, tab, `(scrollTo({top: 900, behavior: "instant"}), scrollY == 900)`)

	// An atomic save, as most editors make.
	p.write(message+".tmp", long+"Bees at the bridge.")
	p.check(os.Rename(p.path(message+".tmp"), p.path(message)))
	until(p, tab, shows("Bees at the bridge.")+" && scrollY == 900")

	p.write(message, "+++\nstatus = final\n+++\nWasps.")
	until(p, tab, shows("208.md:2")+" && "+shows("Bees at the bridge."))
	if status, body := fetch(p, url+"op-01/iap.pdf"); status == http.StatusOK {
		t.Errorf("a period with errors has a PDF of %d bytes", len(body))
	}

	// The PDF is asked for at once, before the watcher can have noticed.
	p.write(message, "Hornets.")
	if _, pdf := fetch(p, url+"op-01/iap.pdf"); !strings.Contains(strings.Join(pdftest.Text(t, pdf), ""), "Hornets.") {
		t.Error("the PDF is stale")
	}
	until(p, tab, shows("Hornets.")+" && !("+shows("208.md:2")+")")

	p.write("themes/default/screen/90-ours.css", "body { --ours: yes; }")
	until(p, tab, `getComputedStyle(document.body).getPropertyValue("--ours") == "yes"`)

	p.check(os.Rename(p.path("content/op-01"), p.path("content/day-1")))
	until(p, tab, shows("No such page"))
	board := &reader{t, tab, url}
	board.device(360, "light")
	board.open("board.html")
	board.await(`document.querySelector("a[href$='day-1/208.html']") !== null`, "true")
	board.fitsScreen("the board")
	board.audit("the board")
}
