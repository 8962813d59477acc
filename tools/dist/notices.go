package main

import (
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"iap/internal/source/overlay"
)

var licenseName = regexp.MustCompile(`(?i)^(.*[-_.])?(licen[sc]e|copying|notice|patents|ofl)([-_].*|\.txt|\.md)?$`)

func isLicense(name string) bool { return licenseName.MatchString(name) && path.Ext(name) != ".go" }

func licensesIn(dir string) (files []string) {
	entries, _ := os.ReadDir(dir) // a work without a license is reported by the caller
	for _, e := range entries {
		if !e.IsDir() && isLicense(e.Name()) {
			files = append(files, filepath.Join(dir, e.Name()))
		}
	}
	return files
}

// works returns the license files of everything that is built into the target's program, by the work's name.
func (t target) works() (map[string][]string, error) {
	list, err := t.goCommand("list", "-deps", "-f", "{{if and .Module (not .Module.Main)}}{{.Module.Path}} {{.Module.Version}}\t{{.Module.Dir}}\t{{.Dir}}{{end}}", program)
	if err != nil {
		return nil, err
	}
	works := map[string][]string{}
	for line := range strings.Lines(list) {
		if parts := strings.Split(strings.TrimSpace(line), "\t"); len(parts) == 3 {
			// A package may carry a license of its own, besides its module's.
			for dir := parts[2]; len(dir) >= len(parts[1]); dir = filepath.Dir(dir) {
				works[parts[0]] = append(works[parts[0]], licensesIn(dir)...)
			}
		}
	}
	root, err := t.goCommand("env", "GOROOT")
	works["The Go runtime and standard library"] = licensesIn(root)
	for _, file := range overlay.Files(os.DirFS("."), "themes") {
		if isLicense(path.Base(file)) {
			works["Fonts"] = append(works["Fonts"], file)
		}
	}
	// The module that carries PDFium has no notices for it, or for the libraries that are compiled into it.
	for _, file := range overlay.Files(os.DirFS("."), "internal/pdf/pdfium/licenses") {
		works["PDFium: "+strings.TrimSuffix(path.Base(file), ".txt")] = []string{file}
	}
	return works, err
}

func (t target) notices() ([]byte, error) {
	works, err := t.works()
	if err != nil {
		return nil, err
	}
	text := []byte("iap includes the works below, each under its own license.\n" +
		"Portions of this software are copyright The FreeType Project (www.freetype.org). All rights reserved.\n" +
		"This software is based in part on the work of the Independent JPEG Group.\n")
	for _, name := range slices.Sorted(maps.Keys(works)) {
		if len(works[name]) == 0 {
			return nil, fmt.Errorf("found no license for %s, so it cannot be shipped", name)
		}
		text = fmt.Appendf(text, "\n%s\n%s\n%[1]s\n", strings.Repeat("=", 78), name)
		for _, file := range slices.Compact(slices.Sorted(slices.Values(works[name]))) {
			data, err := os.ReadFile(file)
			if err != nil {
				return nil, err
			}
			text = fmt.Appendf(text, "\n%s\n", strings.TrimSpace(string(data)))
		}
	}
	return text, nil
}
