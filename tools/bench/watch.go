package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"regexp"
	"time"

	"github.com/chromedp/chromedp"

	"iap/internal/browser"
)

// watch times each save until a real browser shows it.
func (b *bench) watch() {
	dir := b.incident(season)
	page, _ := season.edit(dir, midSeason, 0)
	cmd, url := b.startServer("-C", dir, "watch")
	defer func() { must(errors.Join(cmd.Process.Signal(os.Interrupt), cmd.Wait())) }()
	reader := browser.New("")
	defer reader.Close()
	ctx, cancel := context.WithTimeout(context.Background(), 30*time.Minute)
	defer cancel()
	tab, closeTab, err := reader.Tab(ctx)
	must(err)
	defer closeTab()
	must(chromedp.Do(tab, chromedp.Navigate(url+page)))

	var waits []time.Duration
	var memory []float64
	for n := range b.saves {
		_, words := season.edit(dir, midSeason, n+1)
		start := time.Now()
		await(tab, fmt.Sprintf("document.body.textContent.includes(%q)", words))
		waits = append(waits, time.Since(start))
		// A person does not save again before the page has settled.
		await(tab, `document.readyState == "complete"`)
		time.Sleep(250 * time.Millisecond)
		memory = append(memory, memoryNow(cmd.Process.Pid))
	}
	limitRow("Watch on 60 periods, from a save to the text in the browser", "ms", median(waits).Seconds()*1000, 120)
	fifth := len(memory) / 5
	row(fmt.Sprintf("Its memory in the last fifth of %d saves", b.saves), "MiB", median(memory[4*fifth:]), median(memory[fifth:2*fifth]), "second fifth", 1.05)
}

// startServer runs `iap watch` or `iap edit` on a free port, and returns the address that it prints.
func (b *bench) startServer(args ...string) (cmd *exec.Cmd, url string) {
	cmd = exec.Command(b.iap, append(args, "--addr", "127.0.0.1:0")...)
	cmd.Env = append(os.Environ(), "XDG_CONFIG_HOME="+b.scratch) // The season is no recent incident.
	said, err := cmd.StdoutPipe()
	must(err)
	must(cmd.Start())
	address := regexp.MustCompile(`http://\S+`)
	for lines := bufio.NewScanner(said); url == ""; url = address.FindString(lines.Text()) {
		if !lines.Scan() {
			must(errors.New("iap gave no address"))
		}
	}
	go func() { _, _ = io.Copy(io.Discard, said) }()
	return cmd, url
}

// await waits in the page, and not by asking again and again, which would take a core from what is measured.
func await(tab context.Context, condition string) {
	script := "new Promise(done => { const look = () => document.body && (" + condition + ") ? done(true) : setTimeout(look, 4); look() })"
	for {
		// A reload ends the script with an error, and it is run again in the new page.
		if ok, _ := chromedp.Run(tab, chromedp.Evaluate[bool](script, chromedp.EvalAwaitPromise)); ok {
			return
		}
		must(tab.Err())
	}
}
