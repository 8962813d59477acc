// Package pdftest reads PDFs back for tests with poppler and qpdf, so that a
// fault in the program's own PDF code cannot hide itself. A missing tool fails
// the test.
package pdftest

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// file stands for the PDF's path among a tool's arguments.
const file = "<file>"

// run returns what a tool prints about a PDF.
func run(t testing.TB, pdf []byte, tool string, args ...string) []byte {
	t.Helper()
	path := filepath.Join(t.TempDir(), "test.pdf")
	if err := os.WriteFile(path, pdf, 0o600); err != nil {
		t.Fatal(err)
	}
	args[slices.Index(args, file)] = path
	cmd := exec.CommandContext(t.Context(), tool, args...)
	var complaints bytes.Buffer
	cmd.Stderr = &complaints
	out, err := cmd.Output()
	if errors.Is(err, exec.ErrNotFound) {
		t.Fatalf("%s is not installed; run make test, or install poppler-utils and qpdf", tool)
	}
	if err != nil {
		t.Fatalf("%s: %v\n%s", tool, err, &complaints)
	}
	return out
}

// Check fails the test if qpdf has an error or a warning for the PDF.
func Check(t testing.TB, pdf []byte) {
	t.Helper()
	run(t, pdf, "qpdf", "--check", file)
}

// Tags returns the tree of tags, with the text under each, as a screen reader gets it.
func Tags(t testing.TB, pdf []byte) string {
	t.Helper()
	return objectNumber.ReplaceAllString(string(run(t, pdf, "pdfinfo", "-struct-text", file)), "Object")
}

// objectNumber changes whenever a file is written again.
var objectNumber = regexp.MustCompile(`Object \d+ \d+`)

// Rewrite returns the PDF as qpdf writes it with options, such as --encrypt or --qdf.
func Rewrite(t testing.TB, pdf []byte, options ...string) []byte {
	t.Helper()
	return run(t, pdf, "qpdf", slices.Concat(options, []string{file, "-"})...)
}

// Text returns each page's text, laid out as on the page.
func Text(t testing.TB, pdf []byte) []string {
	t.Helper()
	pages := strings.Split(string(run(t, pdf, "pdftotext", "-layout", "-enc", "UTF-8", "-eol", "unix", file, "-")), "\f")
	return pages[:len(pages)-1]
}

// Size is a page's width and height in points, as a viewer shows it.
type Size struct{ W, H float64 }

// Summary is what pdfinfo says of a PDF.
type Summary struct {
	Title  string
	Pages  int
	Tagged bool
	Sizes  []Size
	// Fields has every line, such as Fields["PDF version"].
	Fields map[string]string
}

// Info summarizes a PDF.
func Info(t testing.TB, pdf []byte) Summary {
	t.Helper()
	fields := map[string]string{}
	for line := range strings.Lines(string(run(t, pdf, "pdfinfo", "-enc", "UTF-8", "-f", "1", "-l", "1000000", file))) {
		key, value, _ := strings.Cut(line, ":")
		fields[strings.Join(strings.Fields(key), " ")] = strings.TrimSpace(value)
	}
	s := Summary{Title: fields["Title"], Tagged: fields["Tagged"] == "yes", Fields: fields}
	var err error
	if s.Pages, err = strconv.Atoi(fields["Pages"]); err != nil {
		t.Fatalf("pdfinfo gave no page count: %v", err)
	}
	for page := 1; page <= s.Pages; page++ {
		var size Size
		if _, err := fmt.Sscanf(fields[fmt.Sprintf("Page %d size", page)], "%g x %g", &size.W, &size.H); err != nil {
			t.Fatalf("pdfinfo gave no size for page %d: %v", page, err)
		}
		if turn := fields[fmt.Sprintf("Page %d rot", page)]; turn == "90" || turn == "270" {
			size.W, size.H = size.H, size.W
		}
		s.Sizes = append(s.Sizes, size)
	}
	return s
}

// A Font is one that a PDF uses.
type Font struct {
	Name     string // without the prefix of a subset
	Embedded bool
}

// Fonts lists a PDF's fonts.
func Fonts(t testing.TB, pdf []byte) []Font {
	t.Helper()
	const headLines = 2
	var fonts []Font
	for _, line := range slices.Collect(strings.Lines(string(run(t, pdf, "pdffonts", file))))[headLines:] {
		// name type encoding emb sub uni object generation, where a type may be several words
		if words := strings.Fields(line); len(words) >= 8 {
			fonts = append(fonts, Font{Name: words[0][strings.IndexByte(words[0], '+')+1:], Embedded: words[len(words)-5] == "yes"})
		}
	}
	return fonts
}

// PNG renders a page, counted from 1, as a PNG file.
func PNG(t testing.TB, pdf []byte, page, dpi int) []byte {
	t.Helper()
	n := strconv.Itoa(page)
	return run(t, pdf, "pdftoppm", "-png", "-cropbox", "-r", strconv.Itoa(dpi), "-f", n, "-l", n, file)
}

// Image renders a page, counted from 1. At 72 dpi a pixel is a point.
func Image(t testing.TB, pdf []byte, page, dpi int) image.Image {
	t.Helper()
	img, err := png.Decode(bytes.NewReader(PNG(t, pdf, page, dpi)))
	if err != nil {
		t.Fatalf("page %d did not render: %v", page, err)
	}
	return img
}
