package main

import (
	"fmt"
	"io/fs"
	"path/filepath"
)

// coldPages is a first build of an incident's pages.
func (b *bench) coldPages(dir string) trial {
	return b.cold(filepath.Join(dir, "site"), b.iap, "-C", dir, "build", "--no-pdf")
}

// edit changes a 204 in one of a workload's periods. It returns the page, and the words that it now has.
func (w workload) edit(dir string, period, n int) (page, words string) {
	const stem = "204-division-7"
	files, _ := w.period(period)
	words = fmt.Sprintf("Edit number %d.", n)
	write(dir, "content/"+folderOf(period)+"/"+stem+".md", files[stem+".md"]+"\n"+words+"\n")
	return folderOf(period) + "/" + stem + ".html", words
}

// editRoster adds a resource to the roster of one of a workload's periods.
func (w workload) editRoster(dir string, period, n int) {
	files, _ := w.period(period)
	added := fmt.Sprintf("Dozer %d,County Fire,Dozer,E-0,F. Operator,1,%s\n", n, phone(999))
	write(dir, "content/"+folderOf(period)+"/211.csv", files["211.csv"]+added)
}

// afterEdit is a build of the pages after a change, which is told its number.
func (b *bench) afterEdit(dir string, change func(n int)) trial {
	edits := 0
	return func() cost {
		edits++
		change(edits)
		return b.run(dir, "build", "--no-pdf")
	}
}

func (b *bench) build() {
	dir := b.incident(season)
	hugoDir := filepath.Join(dir, "hugo")
	edits := []struct {
		where  string
		change func(n int)
	}{
		{"a 204 in the first period", func(n int) { season.edit(dir, 1, n) }},
		{"a 204 in the middle", func(n int) { season.edit(dir, midSeason, n) }},
		{"the roster in the middle", func(n int) { season.editRoster(dir, midSeason, n) }},
		{"a 204 in the last period", func(n int) { season.edit(dir, season.periods, n) }},
	}
	trials := []trial{b.cold(filepath.Join(hugoDir, "public"), "hugo", "--quiet", "-s", hugoDir), b.coldPages(dir)}
	for _, e := range edits {
		trials = append(trials, b.afterEdit(dir, e.change))
	}
	costs := b.medians(trials...)
	hugo, cold, edited := costs[0], costs[1], costs[2:]
	timeRow("Cold `build --no-pdf`, 60 periods", cold, hugo, "Hugo", 0.65)
	row("Its peak memory", "MiB", cold.memory, hugo.memory, "Hugo", 1)
	limitRow("What it writes", "MB", megabytes(filepath.Join(dir, "site")), 150)
	for i, e := range edits {
		timeRow("The same after an edit to "+e.where, edited[i], hugo, "Hugo", 0.10)
	}
}

func (b *bench) scale() {
	var trials []trial
	for _, w := range []workload{season, {6, 40, 25}, manyUnits, {1, 40, 25}} {
		trials = append(trials, b.coldPages(b.incident(w)))
	}
	costs := b.medians(trials...)
	timeRow("60 periods", costs[0], costs[1], "6 periods", 11)
	timeRow("400 204s in one period", costs[2], costs[3], "40 204s", 11)
}

// eachFile visits a file, or every file in a folder.
func eachFile(root string, visit func(name string, info fs.FileInfo)) {
	must(filepath.Walk(root, func(name string, info fs.FileInfo, err error) error {
		if err == nil && !info.IsDir() {
			visit(name, info)
		}
		return err
	}))
}

// megabytes returns the size of a file or a folder, in millions of bytes.
func megabytes(root string) float64 {
	var size int64
	eachFile(root, func(_ string, info fs.FileInfo) { size += info.Size() })
	return float64(size) / 1e6
}
