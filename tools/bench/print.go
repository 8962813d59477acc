package main

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"iap/internal/browser"
)

// barePrint is one print of the plan that a build has written, by the browser alone.
func (b *bench) barePrint(dir string) trial {
	chromium, err := browser.Find("")
	must(err)
	profile := filepath.Join(dir, "profile")
	args := []string{"--headless", "--disable-gpu", "--no-first-run", "--disable-background-networking", "--disable-component-update",
		"--disable-sync", "--disable-quic", "--no-pdf-header-footer", "--user-data-dir=" + profile, "--print-to-pdf=" + filepath.Join(dir, "bare.pdf")}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox")
	}
	return b.cold(profile, chromium, append(args, filepath.Join(dir, "site", "op-01", "print.html"))...)
}

func (b *bench) pdf() {
	dir := b.incident(bigDay)
	site := filepath.Join(dir, "site")
	costs := b.printMedians(b.cold(site, b.iap, "-C", dir, "build"), b.barePrint(dir))
	timeRow("Cold `build` of the big day, with 30 packets", costs[0], costs[1], "bare Chromium", 1.5)

	// With no browser to start, a build that needed one would fail.
	before := modTimes(site)
	again := b.run(dir, "build", "--browser", filepath.Join(dir, "none"))
	untouched := maps.Equal(before, modTimes(site))
	fmt.Printf("| `build` with nothing changed | %s | | | no browser, no file rewritten | %s |\n", amount(again.time.Seconds(), "s"), yes(untouched))
}

func modTimes(dir string) map[string]time.Time {
	times := map[string]time.Time{}
	eachFile(dir, func(name string, info fs.FileInfo) { times[name] = info.ModTime() })
	return times
}

// correction times all that stands between a corrected 204 and the crews, once revision 1 is out.
func (b *bench) correction() {
	dir, share := b.incident(bigDay), b.newFolder()
	steps := [][]string{
		{"approve", "--by", "A. Officer0", "--accept-warnings"},
		{"build"},
		{"print", "--run", "--duplex", "--out", "run.pdf"},
		{"publish", share},
	}
	revisions := 0
	issue := func() (total cost) {
		revisions++
		bigDay.edit(dir, 1, revisions)
		for _, step := range steps {
			total.time += b.run(dir, step...).time
		}
		return total
	}
	issue()
	costs := b.printMedians(issue, b.barePrint(dir))
	timeRow("A correction on the big day: `approve`, `build`, `print --run --duplex`, `publish`", costs[0], costs[1], "bare Chromium", 1.75)
}

func (b *bench) maps() {
	const limit = 400
	dir := b.incident(bigDay)
	for n := range 4 {
		write(dir, fmt.Sprintf("content/op-01/maps/map-%d.pdf", n+1), scannedPDF(n, 1, 2.5e6))
	}
	limitRow("`iap`'s own memory on the big day, with 10 MB of PDF maps", "MiB", b.run(dir, "build").memory, limit)

	b.emptyCache()
	dir = b.incident(bigDay)
	write(dir, "content/op-01/attachments/scan.pdf", scannedPDF(0, 10, 22e6))
	limitRow("With a 22 MB attachment", "MiB", b.run(dir, "build").memory, limit)
}

func (b *bench) photos() {
	const photos = 30
	day := workload{periods: 1, units: 8, resources: 14}
	dir := b.incident(day)
	for n := range photos {
		write(dir, fmt.Sprintf("content/op-01/attachments/photo-%02d.jpg", n+1), phonePhoto(n))
	}
	first := b.run(dir, "check")
	costs := b.medians(func() cost { return b.run(dir, "check") }, b.afterEdit(dir, func(n int) { day.edit(dir, 1, n) }))
	// Processing the photos is nearly all of the first check, so a small share of it means that none was processed again.
	const share = 0.1
	row("30 phone photos: the CPU time of a later `check`", "s", costs[0].cpu.Seconds(), first.cpu.Seconds(), "the first", share)
	row("Of a `build --no-pdf` after an edit", "s", costs[1].cpu.Seconds(), first.cpu.Seconds(), "the first `check`", share)
	b.run(dir, "build")
	limitRow("The plan's PDF, for each photo", "MB", megabytes(filepath.Join(dir, "site", "op-01", "iap.pdf"))/photos, 1)
}

func (b *bench) browserMemory() {
	const limit = 1500
	dir := b.incident(bigDay)
	write(dir, "content/op-01/211.csv", longRoster(10_000))
	limitRow("The browser's memory in all its processes, for a 10,000-row roster", "MB", b.browserPeak(dir), limit)
	// A plan is printed in one piece, so this line is past the length that docs/limits.md gives.
	limitRow("For 400 204s", "MB", b.browserPeak(b.incident(manyUnits)), limit)
}

// browserPeak builds an incident, and returns the most that iap's child processes held at one time, in millions of bytes.
func (b *bench) browserPeak(dir string) float64 {
	// Reading a large process's memory is slow, so it is not done often, and this run is not timed.
	const interval = 250 * time.Millisecond
	return peakOf(exec.Command(b.iap, "-C", dir, "build"), interval, descendantsMemory) * (1 << 20) / 1e6
}
