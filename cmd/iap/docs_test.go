package main

import (
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"
)

// step matches what the tutorials ask of a reader: to save a file, run commands, see output, or make a change.
var step = regexp.MustCompile("`(content/\\S+)`:\n\n```\\w+\n(?s:(.*?))```" + "|```sh\n(?s:(.*?))```" + "|```text\n(?s:(.*?))\n```" +
	"|Change `(.+?)` to `(.+?)` in `(\\S+)`")

var argument = regexp.MustCompile(`"([^"]*)"|(\S+)`)

func TestTutorials(t *testing.T) {
	t.Parallel()
	p, said := project{t, t.TempDir()}, ""
	for _, page := range []string{"first-plan-by-hand.md", "planning-cycle.md"} {
		text, err := os.ReadFile(filepath.Join("..", "..", "docs", page))
		p.check(err)
		for _, m := range step.FindAllStringSubmatch(string(text), -1) {
			switch {
			case m[1] != "":
				p.write(m[1], m[2])
			case m[3] != "":
				said = follow(&p, m[3])
			case m[4] != "" && !strings.Contains(filepath.ToSlash(said), m[4]):
				t.Errorf("%s shows\n%s\nbut iap says\n%s", page, m[4], said)
			case m[5] != "":
				p.write(m[7], strings.ReplaceAll(string(p.read(m[7])), m[5], m[6]))
			}
		}
	}
	for _, promised := range []string{"briefing.pdf", "site/op-01/corrections.pdf", "../share/op-01/rev-2/index.html", "content/op-02/205.csv", "cedar-record.zip"} {
		p.read(promised)
	}
}

// follow runs lines of commands, and returns what they said.
func follow(p *project, lines string) (said string) {
	for line := range strings.Lines(lines) {
		var args []string
		for _, m := range argument.FindAllStringSubmatch(line, -1) {
			args = append(args, m[1]+m[2])
		}
		if args[0] == "cd" {
			p.dir = p.path(args[1])
		} else {
			said += p.iap(args[1:]...)
		}
	}
	return said
}

func TestCommandsPageHasEveryFlag(t *testing.T) {
	page, err := os.ReadFile("../../docs/commands.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, cmd := range rootCommand(&app{}).Commands() {
		row := regexp.MustCompile("(?m)^\\| `iap " + cmd.Name() + "\\b.*").Find(page)
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			if !strings.Contains(string(row), "--"+flag.Name) {
				t.Errorf("docs/commands.md lacks iap %s --%s", cmd.Name(), flag.Name)
			}
		})
	}
}

func TestDocsLinkToFilesThatExist(t *testing.T) {
	pages, _ := filepath.Glob("../../docs/*.md") // the pattern is sound
	unlinked := map[string]bool{}
	for _, page := range pages {
		unlinked[page] = true
	}
	code, link := regexp.MustCompile("(?s)```.*?```|`.*?`"), regexp.MustCompile(`\]\(([^):#]+)[)#]`)
	for _, page := range append(pages, "../../README.md") {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		for _, m := range link.FindAllSubmatch(code.ReplaceAll(text, nil), -1) {
			target := filepath.Join(filepath.Dir(page), string(m[1]))
			if _, err := os.Stat(target); err != nil {
				t.Errorf("%s links to %s", page, m[1])
			}
			delete(unlinked, target)
		}
	}
	if len(unlinked) > 0 {
		t.Errorf("nothing links to %v", slices.Sorted(maps.Keys(unlinked)))
	}
}
