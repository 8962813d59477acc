//go:build wine

package wine

import (
	"bufio"
	"context"
	"fmt"
	"net/url"
	"os"
	"regexp"
	"strings"
	"time"

	"github.com/chromedp/chromedp"

	"iap/internal/browser"
)

// typeInTheEditor runs iap.exe's editor, and uses a Linux browser to put text in a block of a form.
// It waits until the form's file has the text.
func (l laptop) typeInTheEditor(form, block, text, file string) {
	editor := l.command("iap", "edit", "--no-open", "--addr", "127.0.0.1:0")
	output, err := editor.StdoutPipe()
	must(l, err)
	must(l, editor.Start())
	defer func() {
		must(l, editor.Process.Signal(os.Interrupt))
		must(l, editor.Wait())
	}()
	firstLine, err := bufio.NewReader(output).ReadString('\n')
	must(l, err)
	link, err := url.Parse(regexp.MustCompile(`http://\S+`).FindString(firstLine))
	must(l, err)

	chromium := browser.New("")
	defer chromium.Close()
	ctx, cancel := context.WithTimeout(l.Context(), 3*time.Minute)
	defer cancel()
	tab, closeTab, err := chromium.Tab(ctx)
	must(l, err)
	defer closeTab()
	must(l, chromedp.Do(tab, chromedp.Navigate(link.String()), chromedp.Navigate("http://"+link.Host+"/edit/"+form)))
	_, err = chromedp.Run(tab, chromedp.Evaluate[bool](fmt.Sprintf(`(() => {
		const box = [...document.querySelectorAll("textarea")].find(e => (e.ariaLabel ?? e.labels[0]?.innerText ?? "").includes(%q));
		box.value = %q;
		return box.dispatchEvent(new Event("input", {bubbles: true}));
	})()`, block, text)))
	must(l, err)
	for !strings.Contains(l.read(l.incident, "content/op-01", file), text) {
		must(l, ctx.Err())
		time.Sleep(50 * time.Millisecond)
	}
}
