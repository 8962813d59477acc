// Command bench measures each of iap's targets for speed and memory beside its peer, in one run.
// It prints the table of docs/performance.md.
//
//	go run ./tools/bench [flags] [part]...
package main

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

type bench struct {
	iap, scratch string
	runs, saves  int
}

// part is a few lines of the table that share their setup.
type part struct {
	name string
	run  func(*bench)
}

var parts = []part{
	{"build", (*bench).build},
	{"scale", (*bench).scale},
	{"pdf", (*bench).pdf},
	{"correction", (*bench).correction},
	{"maps", (*bench).maps},
	{"photos", (*bench).photos},
	{"browser", (*bench).browserMemory},
	{"watch", (*bench).watch},
	{"editor", (*bench).editor},
}

func main() {
	b := &bench{}
	flag.StringVar(&b.iap, "iap", "bin/iap", "the `program` to measure")
	flag.IntVar(&b.runs, "runs", 5, "runs of each command, of which the median counts; at most 3 of one that prints")
	flag.IntVar(&b.saves, "saves", 500, "saves in watch mode")
	flag.Usage = usage
	flag.Parse()
	chosen := choose(flag.Args())
	var err error
	b.iap, err = filepath.Abs(b.iap)
	must(err)
	b.scratch, err = os.MkdirTemp("", "iap-bench")
	must(err)
	defer func() { must(os.RemoveAll(b.scratch)) }()

	fmt.Printf("%s/%s, %d cores\n\n", runtime.GOOS, runtime.GOARCH, runtime.NumCPU())
	fmt.Println(tableHead)
	for _, p := range chosen {
		b.emptyCache()
		p.run(b)
	}
}

func usage() {
	var names []string
	for _, p := range parts {
		names = append(names, p.name)
	}
	fmt.Fprintf(os.Stderr, "Usage: bench [flags] [part]...\nThe parts are %s. With none named, all are run.\n", strings.Join(names, ", "))
	flag.PrintDefaults()
}

// choose returns the named parts, or all of them if there are no names.
func choose(names []string) []part {
	if len(names) == 0 {
		return parts
	}
	var chosen []part
	for _, name := range names {
		i := slices.IndexFunc(parts, func(p part) bool { return p.name == name })
		if i < 0 {
			fmt.Fprintf(os.Stderr, "There is no part %q.\n", name)
			usage()
			os.Exit(2)
		}
		chosen = append(chosen, parts[i])
	}
	return chosen
}

// newFolder returns an empty folder, which is deleted at the end of the run.
func (b *bench) newFolder() string {
	dir, err := os.MkdirTemp(b.scratch, "")
	must(err)
	return dir
}

// incident generates a workload in a folder of its own, and returns the folder.
func (b *bench) incident(w workload) string {
	dir := b.newFolder()
	w.generate(dir)
	return dir
}

// emptyCache makes the next command start as on a computer where iap has never run.
func (b *bench) emptyCache() { must(os.Setenv("IAP_CACHE", b.newFolder())) }

// run runs iap in an incident's folder.
func (b *bench) run(dir string, args ...string) cost {
	return timed(b.iap, append([]string{"-C", dir}, args...)...)
}
