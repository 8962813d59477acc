// Command bench measures each of iap's speed targets beside its peer, in one run.
package main

import (
	"flag"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"iap/internal/browser"
)

type bench struct {
	iap, scratch string
	runs, saves  int
}

var (
	season = workload{periods: 60, units: 40, resources: 25}
	bigDay = workload{periods: 1, units: 30, resources: 14}
)

func main() {
	b := &bench{}
	flag.StringVar(&b.iap, "iap", "bin/iap", "the `program` to measure")
	flag.IntVar(&b.runs, "runs", 5, "runs of each command, of which the median counts")
	flag.IntVar(&b.saves, "saves", 500, "saves in watch mode")
	only := flag.String("only", "build,scale,pdf,watch,editor", "the `parts` to run")
	flag.Parse()
	var err error
	b.iap, err = filepath.Abs(b.iap)
	must(err)
	b.scratch, err = os.MkdirTemp("", "iap-bench")
	must(err)
	defer func() { must(os.RemoveAll(b.scratch)) }()

	fmt.Printf("%s/%s, %d cores, medians of %d runs\n\n", runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), b.runs)
	fmt.Println("| Work | iap | Beside | Ratio | Target | Met |\n|---|---|---|---|---|---|")
	parts := map[string]func(){"build": b.build, "scale": b.scale, "pdf": b.pdf, "watch": b.watch, "editor": b.editor}
	for name := range strings.SplitSeq(*only, ",") {
		if parts[name] == nil {
			must(fmt.Errorf("there is no part %q", name))
		}
		parts[name]()
	}
}

// incident returns the folder of a workload, which it generates on first use.
func (b *bench) incident(w workload) string {
	dir := filepath.Join(b.scratch, fmt.Sprintf("%d-%d-%d", w.periods, w.units, w.resources))
	if _, err := os.Stat(dir); err != nil {
		w.generate(dir)
	}
	return dir
}

func (b *bench) coldPages(w workload) trial {
	dir := b.incident(w)
	return b.cold(filepath.Join(dir, "site"), b.iap, "-C", dir, "build", "--no-pdf")
}

func yes(met bool) string {
	if met {
		return "yes"
	}
	return "NO"
}

func row(work, unit string, ours, theirs float64, peer string, target float64) {
	fmt.Printf("| %s | %.3g %s | %s %.3g %[3]s | %.2[6]f | %[7]g | %[8]s |\n", work, ours, unit, peer, theirs, ours/theirs, target, yes(ours/theirs <= target))
}

func timeRow(work string, ours, theirs cost, peer string, target float64) {
	row(work, "s", ours.time.Seconds(), theirs.time.Seconds(), peer, target)
}

// edit changes a 204 in the middle of the season, so that the period after it must be compared again.
// It returns the page, and the words that it now has.
func edit(dir string, n int) (page, words string) {
	files, _ := season.period(30)
	words = fmt.Sprintf("Edit number %d.", n)
	write(dir, "content/op-30/204-division-7.md", files["204-division-7.md"]+"\n"+words+"\n")
	return "op-30/204-division-7.html", words
}

func (b *bench) build() {
	dir, edits := b.incident(season), 0
	hugo := filepath.Join(dir, "hugo")
	costs := b.medians(b.cold(filepath.Join(hugo, "public"), "hugo", "--quiet", "-s", hugo), b.coldPages(season), func() cost {
		edits++
		edit(dir, edits)
		return timed(b.iap, "-C", dir, "build", "--no-pdf")
	})
	timeRow("Cold `build --no-pdf`, 60 periods", costs[1], costs[0], "Hugo", 1)
	row("Its peak memory", "MiB", costs[1].memory, costs[0].memory, "Hugo", 1)
	timeRow("The same after one edit", costs[2], costs[0], "Hugo", 0.15)
}

func (b *bench) scale() {
	costs := b.medians(b.coldPages(season), b.coldPages(workload{6, 40, 25}), b.coldPages(workload{1, 400, 25}), b.coldPages(workload{1, 40, 25}))
	timeRow("60 periods", costs[0], costs[1], "6 periods", 11)
	timeRow("400 204s in one period", costs[2], costs[3], "40 204s", 11)
}

func (b *bench) pdf() {
	dir := b.incident(bigDay)
	chromium, err := browser.Find("")
	must(err)
	site, profile := filepath.Join(dir, "site"), filepath.Join(dir, "profile")
	bare := []string{"--headless", "--disable-gpu", "--no-first-run", "--disable-background-networking", "--disable-component-update",
		"--disable-sync", "--disable-quic", "--no-pdf-header-footer", "--user-data-dir=" + profile, "--print-to-pdf=" + filepath.Join(dir, "bare.pdf")}
	if os.Geteuid() == 0 {
		bare = append(bare, "--no-sandbox")
	}
	costs := b.medians(b.cold(site, b.iap, "-C", dir, "build"), b.cold(profile, chromium, append(bare, filepath.Join(site, "op-01", "print.html"))...))
	timeRow("Cold `build` of a plan with 30 packets", costs[0], costs[1], "bare Chromium", 1.5)

	// With no browser to start, a build that needed one would fail.
	before := modTimes(site)
	again := timed(b.iap, "-C", dir, "build", "--browser", filepath.Join(dir, "none"))
	fmt.Printf("| `build` with nothing changed | %.3g s | | | no browser, no file rewritten | %s |\n", again.time.Seconds(), yes(maps.Equal(before, modTimes(site))))
}

func modTimes(dir string) map[string]time.Time {
	times := map[string]time.Time{}
	must(filepath.WalkDir(dir, func(name string, e fs.DirEntry, err error) error {
		if err != nil || e.IsDir() {
			return err
		}
		info, err := e.Info()
		if err == nil {
			times[name] = info.ModTime()
		}
		return err
	}))
	return times
}
