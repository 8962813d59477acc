package main

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"iap"
	"iap/internal/browser"
)

// TestScreen reads the site in a real browser, over file://.
func TestScreen(t *testing.T) {
	b := browser.New("")
	t.Cleanup(b.Close)
	pdfMap, err := chromedp.Run(newReader(t, b, t.TempDir()).tab, chromedp.PrintToPDF())
	must(t, err)
	site := buildSite(t, fieldIncident(pdfMap))
	for name, test := range map[string]func(*reader){
		"phone": onAPhone, "no scripts": withoutScripts, "search": findMyAssignment, "search keys": searchByKeyboard,
		"ended": endedPeriod, "index": indexByClock, "scheme": schemeSwitch, "links": deviceLinks, "navigation": foldedNavigation,
		"viewer": mapViewer, "packed": packedCopy,
	} {
		t.Run(name, func(t *testing.T) { test(newReader(t, b, site)) })
	}
	t.Run("offline", func(t *testing.T) {
		alone := t.TempDir()
		must(t, os.Link(filepath.Join(site, "op-02", "offline.html"), filepath.Join(alone, "saved.html")))
		savedCopy(newReader(t, b, alone))
	})
	t.Run("print view and share", func(t *testing.T) {
		p := newProject(t)
		p.iap("approve", "--by", "R. Okafor")
		p.iap("publish", "share")
		everyPage(newReader(t, b, p.path("share")), []string{"index.html", "op-01/rev-1/index.html", "op-01/rev-1/print.html"})
	})
	t.Run("example", func(t *testing.T) {
		site := buildSite(t, iap.Example)
		everyPage(newReader(t, b, site), oneOfEachKind(t, site))
	})
}

func buildSite(t *testing.T, incident fs.FS) string {
	t.Helper()
	p := project{t, t.TempDir()}
	p.check(os.CopyFS(p.dir, incident))
	p.iap("build", "--no-pdf")
	return p.path("site")
}

// oneOfEachKind returns the incident's page, and the latest page of each form and each other kind.
// The offline copy and the print view, which repeat them all, are audited in a smaller plan.
func oneOfEachKind(t *testing.T, site string) []string {
	names, err := fs.Glob(os.DirFS(site), "op-*/*.html")
	must(t, err)
	pages, seen := []string{"index.html"}, map[string]bool{"offline": true, "print": true}
	for i := len(names) - 1; i >= 0; i-- {
		if kind, _, _ := strings.Cut(strings.TrimSuffix(path.Base(names[i]), ".html"), "-"); !seen[kind] {
			pages, seen[kind] = append(pages, names[i]), true
		}
	}
	return pages
}

func everyPage(r *reader, pages []string) {
	for _, name := range pages {
		r.device(1280, "light")
		r.open(name)
		r.eval("Promise.resolve(window.iapReady).then(() => true)")
		r.fitsScreen(name)
		r.audit(name)
		r.device(360, "dark")
		r.eval("new Promise(requestAnimationFrame)")
		r.fitsScreen(name)
		r.audit(name)
		if r.eval("scrollTo(0, 1e6);"+inReach("a.medical[href$='206.html']")) != "true" {
			r.t.Errorf("%s: the medical plan is not one tap away", name)
		}
	}
}

var fieldPages = []string{"index.html", "op-02/index.html", "op-02/203.html", "op-02/204-division-a.html", "op-02/205.html",
	"op-02/211.html", "op-02/notes.html", "op-02/map-flank.html", "op-02/changes.html", "op-02/offline.html"}

func onAPhone(r *reader) {
	for _, width := range []int64{360, 768, 1280} {
		r.device(width, "light")
		for _, name := range fieldPages {
			r.open(name)
			r.fitsScreen(name)
		}
	}
	r.device(360, "light")
	r.open("op-02/204-division-b.html")
	r.await(`getComputedStyle(document.querySelector(".key-resources tbody tr")).display`, "flex")
	r.await(`getComputedStyle(document.querySelector(".key-resources td:nth-child(2)"), "::before").content`, `"Leader"`)
	r.click(".tools .medical")
	r.arrive("op-02/206.html")
}

func withoutScripts(r *reader) {
	r.withoutScripts()
	r.device(360, "dark")
	for _, name := range fieldPages {
		r.open(name)
		r.fitsScreen(name)
		r.await(inReach(".tools .medical"), "true")
		r.expect(".search, button", "")
	}
	r.open("index.html")
	r.expect(".periods h3", "Operational Period 3 | Operational Period 2 | Operational Period 1")
	r.open("op-02/205.html")
	r.click(".to-contents")
	r.arrive("op-02/index.html#contents")
	r.click(`.listing a[href="204-division-b.html"]`)
	r.arrive("op-02/204-division-b.html")
	r.expect(".key-work_assignments .prose", "Hold the creek.")
}

// find types a query, and waits for its results.
func (r *reader) find(query string) {
	r.t.Helper()
	r.eval(`document.querySelector("#search input").value = ""`)
	r.do(chromedp.SendKeys(chromedp.CSS("#search input"), query))
}

func findMyAssignment(r *reader) {
	r.device(360, "dark")
	r.clock(duringSecond)
	for _, c := range []struct{ query, page, row string }{
		{"crew 11", "204-division-a", "Crew 11"},
		{"crew 1-1", "204-division-b", "Crew 1-1"},
		{"nunez", "204-division-b", "Crew 1-1"},
		{"obrien", "204-division-a", "Crew 11"},
		{"C-9", "204-division-b", "Crew 1-1"},
		{"tender 4", "211", "Tender 4"},
		{"tac2", "205", "TAC 2"},
		{"Ida Safe", "203", "Ida Safe"},
		{"Bo Birch", "204-division-b", "Bo Birch"},
		{"</script>", "211", "</script><b>"},
	} {
		r.open("index.html")
		r.click(".tools .find")
		r.find(c.query + kb.Enter)
		r.await(`location.pathname.split("/").slice(-2).join("/")`, "op-02/"+c.page+".html")
		r.await(fmt.Sprintf(`document.querySelector("tr:target")?.textContent.includes(%q)`, c.row), "true")
		r.await(inReach("tr:target"), "true")
	}
	r.await(`getComputedStyle(document.querySelector("tr:target")).outlineStyle`, "solid")
	r.find("Núñez")
	r.expect(".results small", "ICS 204 · Division B | ICS 211 · Incident Check-In List")
	r.audit("the results")
	r.find("nobody")
	r.expect(".results", "Nothing matches. Try a last name, or fewer words.")
}

func searchByKeyboard(r *reader) {
	r.device(1280, "light")
	r.open("op-02/205.html")
	r.find("div b")
	r.expect(".results li:first-child b", "Division B")
	r.audit("the results")
	r.do(chromedp.KeyEvent(kb.Escape))
	r.expect(".results", "")
	r.find("div a")
	r.expect(".results li:first-child b", "Division A")
	r.do(chromedp.KeyEvent(kb.ArrowDown), chromedp.KeyEvent(kb.Enter))
	r.arrive("op-02/204-division-a.html")
}

func endedPeriod(r *reader) {
	const ended = "This operational period has ended. "
	for _, c := range []struct{ now, page, want string }{
		{duringSecond, "op-02", ""},
		{"2026-08-01T00:00Z", "op-01", ""},
		{duringSecond, "op-03", "This operational period has not begun. In effect now: Operational Period 2 (draft), 08/15/2026 0600 to 1800"},
		{"2026-08-15T18:00Z", "op-02", ended + "No period is in effect. Next: Operational Period 3 (draft), 08/16/2026 0600 to 1800"},
		{"2027-01-01T00:00Z", "op-03", ended + "No period is in effect. See all periods"},
		{duringSecond, "op-01", ended + "In effect now: Operational Period 2 (draft), 08/15/2026 0600 to 1800"},
	} {
		r.clock(c.now)
		r.open(c.page + "/206.html")
		r.expect(".clock-notice", c.want)
	}
	r.audit("the notice")
	r.click(".clock-notice a")
	r.arrive("op-02/index.html")
	// A page that is left open learns that its period is over.
	r.eval(`Date.now = () => Date.parse("2026-08-16T07:00Z"); document.dispatchEvent(new Event("visibilitychange"))`)
	r.expect(".clock-notice", ended+"In effect now: Operational Period 3 (draft), 08/16/2026 0600 to 1800")
}

func indexByClock(r *reader) {
	for _, c := range []struct{ now, want, medical string }{
		{duringSecond, "In effect now, 2, Next, 3, Ended, 1", "op-02"},
		{"2026-08-14T06:00Z", "In effect now, 1, Next, 2, Later, 3", "op-01"},
		{"2026-08-15T03:00Z", "In effect now, Next, 2, Later, 3, Ended, 1", "op-02"},
		{"2027-01-01T00:00Z", "In effect now, Ended, 3, 2, 1", "op-03"},
	} {
		r.clock(c.now)
		r.open("index.html")
		r.await(`[...document.querySelectorAll("h2, h3")].map(h => h.textContent.replace("Operational Period ", "")).join(", ")`, c.want)
		r.click(".tools .medical")
		r.arrive(c.medical + "/206.html")
	}
}

func schemeSwitch(r *reader) {
	const scheme = "getComputedStyle(document.documentElement).colorScheme"
	r.device(1280, "dark")
	r.open("op-02/203.html")
	r.await(scheme, "dark")
	r.device(1280, "light")
	r.await(scheme, "light")
	r.expect(".scheme", "Dark")
	r.click(".scheme")
	r.open("op-02/205.html")
	r.await(scheme, "dark")
	r.audit("the chosen dark scheme")
	r.click(".scheme")
	r.await(scheme, "light")
	r.device(1280, "dark")
	r.open("op-02/203.html")
	r.await(scheme, "dark")
}

func deviceLinks(r *reader) {
	for agent, want := range map[string]string{
		"Linux; Android 14": "geo:46.5,-121.25?q=46.5,-121.25",
		"iPhone":            "https://maps.apple.com/?ll=46.5,-121.25&q=46.5,-121.25",
		"Windows NT 10.0":   "https://www.openstreetmap.org/?mlat=46.5&mlon=-121.25#map=14/46.5/-121.25",
	} {
		r.open("op-02/206.html")
		r.eval(fmt.Sprintf(`Object.defineProperty(navigator, "userAgent", {value: %q}); document.querySelector(".geo").focus(); true`, agent))
		r.await(`document.querySelector(".geo").href.replace(/(\.\d*?[1-9])0+\b/g, "$1")`, want)
	}
	r.await(`document.querySelector(".key-hospitals .tel").href`, "tel:5555550190")
}

func foldedNavigation(r *reader) {
	r.device(1280, "light")
	r.open("op-03/204-division-40.html")
	r.await(`document.querySelectorAll(".side [data-group] li").length`, "40")
	r.expect(".side [aria-current]", "Division 40")
	r.await(inReach(".side [aria-current]"), "true")
	r.audit("the folded navigation")
}

func savedCopy(r *reader) {
	r.clock("2027-01-01T00:00Z")
	r.device(360, "dark")
	r.open("saved.html")
	r.expect(".clock-notice strong", "This operational period has ended.")
	r.await(`[...document.images].map(i => i.naturalWidth).sort().join()`, "1700,40,400")
	r.await(`[...document.links].filter(a => a.protocol === "file:" && !document.getElementById(decodeURIComponent(a.hash.slice(1)))).join()`, "")
	r.await(`document.querySelector("a[data-embed]").protocol`, "blob:")
	r.audit("the saved copy")
	r.find("nunez" + kb.Enter)
	r.expect("tr:target td:first-child", "Crew 1-1")
	r.await(inReach("tr:target"), "true")
	r.click(".tools .medical")
	r.await(inReach(`[id="206"] h1`), "true")
	r.device(1280, "light")
	r.audit("the saved copy")
}
