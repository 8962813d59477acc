package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/cookiejar"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"

	"iap/internal/browser"
)

const (
	// editorRounds is how often each of the editor's timings is taken.
	editorRounds = 15
	isPrinted    = `document.querySelector("#paper iframe:not(.loading)")`
)

// editor times the editor in a real browser, on a copy of the season that it is free to change.
func (b *bench) editor() {
	dir := filepath.Join(b.scratch, "edited")
	season.generate(dir)
	cmd, link := b.startServer("-C", dir, "edit", "--no-open")
	defer func() { must(errors.Join(cmd.Process.Signal(os.Interrupt), cmd.Wait())) }()
	root, _, _ := strings.Cut(link, "?")
	reader := browser.New("")
	defer reader.Close()
	ctx, cancel := context.WithTimeout(context.Background(), 30*time.Minute)
	defer cancel()
	tab, closeTab, err := reader.Tab(ctx)
	must(err)
	defer closeTab()
	_, err = chromedp.Call(tab, emulation.SetFocusEmulationEnabled, emulation.SetFocusEmulationEnabledParams{Enabled: true})
	must(err)
	must(chromedp.Do(tab, chromedp.EmulateViewport(1366, 768), chromedp.Navigate(link)))

	var opens, saves, keys []float64
	for n := range editorRounds {
		// Each form is in a period that the editor has not compiled yet.
		must(chromedp.Do(tab, chromedp.Navigate(fmt.Sprintf("%sop-%02d/204-division-7", root, 20+n))))
		opens = append(opens, measure(tab, `performance.getEntriesByType("navigation")[0].domContentLoadedEventEnd`))
		await(tab, isPrinted)
	}
	row("The editor on 60 periods: a form opens", "ms", median(opens), 300, "limit", 1)
	for n := range editorRounds {
		time.Sleep(time.Second)
		saves = append(saves, measure(tab, fmt.Sprintf(saveToPreview, n, isPrinted)))
	}
	row("From a save to the text on the printed page", "ms", median(saves), 300, "limit", 1)

	must(chromedp.Do(tab, chromedp.Navigate(root+"op-60/211?from=500")))
	await(tab, isPrinted)
	for range 4 * editorRounds {
		keys = append(keys, measure(tab, keyToPaint))
		time.Sleep(150 * time.Millisecond)
	}
	row("From a key to the screen, in a roster of 1,000 rows", "ms", median(keys), 50, "limit", 1)
	lost := lostSaves(link, root+"op-59/211", filepath.Join(dir, "content", "op-59", "211.csv"))
	fmt.Printf("| Ten people each add 10 rows to that roster at once | %d lost | | | none lost | %s |\n", lost, yes(lost == 0))
}

// saveToPreview types, and saves at once with Ctrl+S, so that the pause after typing is not counted.
const saveToPreview = `new Promise(done => {
	const words = " Edit number %d.";
	document.getElementById("f-work_assignments").focus();
	document.execCommand("insertText", false, words + " ");
	const start = performance.now();
	document.dispatchEvent(new KeyboardEvent("keydown", {key: "s", ctrlKey: true}));
	const look = () => %s.contentDocument.body.textContent.includes(words.trim()) ? done(performance.now() - start) : setTimeout(look, 4);
	look();
})`

const keyToPaint = `new Promise(done => {
	document.querySelector("tbody [data-column=leader]").focus();
	const start = performance.now();
	document.execCommand("insertText", false, "a");
	requestAnimationFrame(() => setTimeout(() => done(performance.now() - start)));
})`

// measure runs a script that gives a number of milliseconds.
func measure(tab context.Context, script string) float64 {
	ms, err := chromedp.Run(tab, chromedp.Evaluate[float64](script, chromedp.EvalAwaitPromise))
	must(err)
	return ms
}

// lostSaves has ten people add rows to one file at once, and counts the rows that it then lacks.
func lostSaves(link, form, file string) (lost int) {
	const people, rows = 10, 10
	name := func(person, row int) string { return fmt.Sprintf("Crew %d-%d", person, row) }
	jar, err := cookiejar.New(nil)
	must(err)
	client := &http.Client{Jar: jar}
	finish(client.Get(link))
	var typing sync.WaitGroup
	for person := range people {
		typing.Go(func() {
			for row := range rows {
				edit, err := json.Marshal([]map[string]any{{"op": "set", "key": "resources", "column": "id", "text": name(person, row),
					"row": map[string]string{"id": fmt.Sprintf("n%d-%d", person, row)}}})
				must(err)
				finish(client.Post(form, "application/json", bytes.NewReader(edit)))
			}
		})
	}
	typing.Wait()
	saved, err := os.ReadFile(file)
	must(err)
	for n := range people * rows {
		if !bytes.Contains(saved, []byte(name(n/rows, n%rows)+",")) {
			lost++
		}
	}
	return lost
}

func finish(response *http.Response, err error) {
	must(err)
	_, err = io.Copy(io.Discard, response.Body)
	must(errors.Join(err, response.Body.Close()))
}
