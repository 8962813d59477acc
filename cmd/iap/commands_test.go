package main

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"golang.org/x/net/html"

	"iap/internal/testkit/pdftest"
)

type testKey struct{}

// scriptTB makes a helper's failure that of the script's line.
type scriptTB struct {
	testing.TB
	ts *testscript.TestScript
}

func (s scriptTB) Fatal(args ...any)                 { s.ts.Fatalf("%s", fmt.Sprint(args...)) }
func (s scriptTB) Fatalf(format string, args ...any) { s.ts.Fatalf(format, args...) }
func (s scriptTB) Errorf(format string, args ...any) { s.ts.Fatalf(format, args...) }

func tb(ts *testscript.TestScript) testing.TB { return scriptTB{ts.Value(testKey{}).(testing.TB), ts} }

// status N PROGRAM ARGS... runs a program, which must exit with N.
func status(ts *testscript.TestScript, _ bool, args []string) {
	got := 0
	if err := ts.Exec(args[1], args[2:]...); err != nil {
		exit, ok := errors.AsType[*exec.ExitError](err)
		if !ok {
			ts.Check(err)
		}
		got = exit.ExitCode()
	}
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}

// incident adds testdata/small, a whole plan with no warnings, to the current folder. The script's own files win.
func incident(ts *testscript.TestScript, _ bool, _ []string) {
	from := os.DirFS(filepath.Join(ts.Getenv("TESTDATA"), "small"))
	ts.Check(fs.WalkDir(from, ".", func(name string, e fs.DirEntry, err error) error {
		if err != nil || e.IsDir() {
			return errors.Join(err, os.MkdirAll(ts.MkAbs(name), 0o777))
		}
		if _, err := os.Stat(ts.MkAbs(name)); err == nil {
			return nil
		}
		data, err := fs.ReadFile(from, name)
		return errors.Join(err, os.WriteFile(ts.MkAbs(name), data, 0o666))
	}))
}

// copydir FROM TO copies a folder.
func copyDir(ts *testscript.TestScript, _ bool, args []string) {
	ts.Check(os.CopyFS(ts.MkAbs(args[1]), os.DirFS(ts.MkAbs(args[0]))))
}

// replace FILE OLD NEW edits a file, which must have OLD. Both may use \n and \r.
func replace(ts *testscript.TestScript, _ bool, args []string) {
	unescape := strings.NewReplacer(`\n`, "\n", `\r`, "\r").Replace
	text, old := ts.ReadFile(args[0]), unescape(args[1])
	if !strings.Contains(text, old) {
		ts.Fatalf("%s lacks %q", args[0], old)
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(strings.ReplaceAll(text, old, unescape(args[2]))), 0o666))
}

// pdftext FILE [PAGE] puts a PDF's text on stdout, one line to a page, with single spaces.
func pdfText(ts *testscript.TestScript, _ bool, args []string) {
	for i, page := range pdftest.Text(tb(ts), []byte(ts.ReadFile(args[0]))) {
		if len(args) == 1 || args[1] == strconv.Itoa(i+1) {
			_, _ = fmt.Fprintln(ts.Stdout(), strings.Join(strings.Fields(page), " "))
		}
	}
}

// pdfcheck FILE... fails on a PDF that is unsound, has a dead link or lacks a font.
func pdfCheck(ts *testscript.TestScript, _ bool, args []string) {
	for _, name := range args {
		data := []byte(ts.ReadFile(name))
		pdftest.Check(tb(ts), data)
		if dead := pdftest.DeadLinks(tb(ts), data); len(dead) > 0 {
			ts.Fatalf("%s has dead links: %v", name, dead)
		}
		for _, font := range pdftest.Fonts(tb(ts), data) {
			if !font.Embedded {
				ts.Fatalf("%s does not embed %s", name, font.Name)
			}
		}
	}
}

func parsePage(ts *testscript.TestScript, name string) *html.Node {
	page, err := html.Parse(strings.NewReader(ts.ReadFile(name)))
	ts.Check(err)
	return page
}

// htmltext FILE puts a page's text on stdout, on one line, with single spaces.
func htmlText(ts *testscript.TestScript, _ bool, args []string) {
	var words []string
	for n := range parsePage(ts, args[0]).Descendants() {
		if n.Type == html.TextNode {
			words = append(words, strings.Fields(n.Data)...)
		}
	}
	_, _ = fmt.Fprintln(ts.Stdout(), strings.Join(words, " "))
}

func filesUnder(ts *testscript.TestScript, dir string) []string {
	var files []string
	ts.Check(filepath.WalkDir(ts.MkAbs(dir), func(name string, e fs.DirEntry, err error) error {
		if err == nil && !e.IsDir() {
			files = append(files, name)
		}
		return err
	}))
	if len(files) == 0 {
		ts.Fatalf("%s is empty", dir)
	}
	return files
}

// crawl DIR fails on a link that would be dead from file://, a repeated id, or anything loaded from a network.
func crawl(ts *testscript.TestScript, _ bool, args []string) {
	type link struct{ from, to string }
	var links []link
	targets := map[string]bool{}
	for _, name := range filesUnder(ts, args[0]) {
		targets[name+"#"] = true
		if filepath.Ext(name) != ".html" {
			continue
		}
		for n := range parsePage(ts, name).Descendants() {
			for _, attr := range n.Attr {
				switch u, err := url.Parse(attr.Val); {
				case attr.Key == "id" && targets[name+"#"+attr.Val]:
					ts.Fatalf("%s repeats the id %q", name, attr.Val)
				case attr.Key == "id":
					targets[name+"#"+attr.Val] = true
				case attr.Key != "href" && attr.Key != "src" && attr.Key != "data":
				case err != nil || u.Host != "" && n.Data != "a":
					ts.Fatalf("%s loads %q", name, attr.Val)
				case u.Scheme == "" && u.Path == "":
					links = append(links, link{name, name + "#" + u.Fragment})
				case u.Scheme == "":
					links = append(links, link{name, filepath.Join(filepath.Dir(name), u.Path) + "#" + u.Fragment})
				}
			}
		}
	}
	for _, l := range links {
		if !targets[l.to] {
			ts.Fatalf("%s has a dead link to %s", l.from, l.to)
		}
	}
}

// absent PATTERN DIR fails if any file under DIR, or the text of any PDF there, matches.
func absent(ts *testscript.TestScript, _ bool, args []string) {
	pattern := regexp.MustCompile(args[0])
	for _, name := range filesUnder(ts, args[1]) {
		data := []byte(ts.ReadFile(name))
		if bytes.HasPrefix(data, []byte("%PDF")) {
			data = fmt.Appendln(nil, pdftest.Text(tb(ts), data), pdftest.Info(tb(ts), data), pdftest.Outline(tb(ts), data), pdftest.Links(tb(ts), data))
		}
		if found := pattern.Find(data); found != nil {
			ts.Fatalf("%s has %q", name, found)
		}
	}
}
