package source

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"iap/internal/diag"
	"iap/internal/testkit/seeded"
)

// only returns the one diagnostic that a test expects.
func only(t *testing.T, d diag.List, code diag.Code, line int) diag.Diagnostic {
	t.Helper()
	if len(d) != 1 || d[0].Code != code || d[0].Line != line || d[0].Hint == "" {
		t.Errorf("want one %s on line %d, with a hint; got:\n%s", code, line, d)
		return diag.Diagnostic{}
	}
	return d[0]
}

func TestEveryEncodingAndLineEndReadsTheSame(t *testing.T) {
	encodings := []encoding.Encoding{unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)}
	words := []string{"Álvarez ", "O’Rourke ", "74 °F ", "“quoted” ", "Peña", "\n", "\n\n", "a,b", "€5 ", "CAFÉ’S ", "½ mile "}
	seeded.Check(t, func(t *rapid.T) {
		want := "Álvarez " + strings.Join(rapid.SliceOf(rapid.SampledFrom(words)).Draw(t, "words"), "")
		saved := strings.ReplaceAll(want, "\n", rapid.SampledFrom([]string{"\n", "\r\n", "\r"}).Draw(t, "line end"))
		data, err := rapid.SampledFrom(encodings).Draw(t, "encoding").NewEncoder().Bytes([]byte(saved))
		var d diag.List
		if got, _ := Text("a.md", data, &d); err != nil || got != want || len(d) > 0 {
			t.Fatalf("got %q, want %q (%v)\n%s", got, want, err, d)
		}
		if Checksum("a.md", data) != Checksum("a.md", []byte(want)) {
			t.Fatal("the checksum depends on how the file was saved")
		}
	})
}

func TestDecode(t *testing.T) {
	for saved, want := range map[string]string{
		"A\u0301lvarez": "Álvarez", "Álvarez and Pe\xf1a": "Álvarez and Peña", "154.\u200b28": "154.28", "end\x1a": "end", "a\r\r\nb": "a\nb",
	} {
		if got := Decode([]byte(saved)); got != want {
			t.Errorf("%q is %q, want %q", saved, got, want)
		}
	}
}

func TestDOSAndMacFiles(t *testing.T) {
	warnings := func(page *charmap.Charmap, text string) diag.List {
		var d diag.List
		data, err := page.NewEncoder().Bytes([]byte(text))
		if err != nil {
			t.Fatal(err)
		}
		Text("203.csv", data, &d)
		return d
	}
	names := []string{"Peña", "Núñez", "José", "García", "López", "Hernández", "González", "Sánchez", "Raúl", "Álvarez", "74°F"}
	for _, name := range names {
		only(t, warnings(charmap.CodePage850, "name\r\nIC,"+name+"\r\n"), "encoding", 2)
		only(t, warnings(charmap.Macintosh, "name\rIC,"+name+"\r"), "encoding", 2)
	}
	western := strings.Join(names, ",") + "\r\nnorth–south, A—hold, o’clock, Medic†, ¡Alto! £5 50¢ 35 µg, Søren, cœur, ça, CAMÕES, Šimon, the\u00a0north\u00a0road"
	if d := warnings(charmap.Windows1252, western); len(d) > 0 {
		t.Error(d)
	}
}

func TestTextProblems(t *testing.T) {
	for _, c := range []struct {
		saved, code string
		line        int
	}{
		{"a\n<<<<<<< HEAD\nb\n=======\nc\n>>>>>>> theirs\n", "merge-conflict", 2},
		{"a\nb\n>>>>>>> theirs,,\n", "merge-conflict", 3},
		{"a\nb\x07c", "control-character", 2},
		{"\u202e154.28", "control-character", 1},
		{"Pe\ufffda", "damaged-character", 1},
		{"a\n\xcc\xe8\xf0\xe8", "encoding", 2},
		{"PK\x03\x04word", "not-text", 0},
		{`{\rtf1 text}`, "not-text", 0},
		{strings.Repeat("\x01\x02\x03x", 50), "not-text", 0},
	} {
		var d diag.List
		text, _ := Text("a.md", []byte(c.saved), &d)
		only(t, d, diag.Code(c.code), c.line)
		if strings.ContainsAny(text, "<>=\x07\u202e") {
			t.Errorf("%q would print as %q", c.saved, text)
		}
	}
	var d diag.List
	Text("a.md", []byte("Title\n=======\n<<<<<<<<<< wind\n"), &d)
	if len(d) > 0 {
		t.Errorf("an underlined heading is taken for a conflict:\n%s", d)
	}
}

func TestIgnored(t *testing.T) {
	for _, name := range []string{"~$211.xlsx", ".~lock.205.csv#", "Thumbs.db", "maps/desktop.ini", ".DS_Store", ".202.md.swp", "202.md~", "#202.md#", "A1B2C3D4"} {
		if !Ignored(name) {
			t.Errorf("%s is not ignored", name)
		}
	}
	for _, name := range []string{"202.md", "206.md.txt", "206.docx", "20260814", "~notes.md", ".", "maps"} {
		if Ignored(name) {
			t.Errorf("%s is ignored", name)
		}
	}
}

func TestSlug(t *testing.T) {
	for name, want := range map[string]string{"Division A": "division-a", "Río Peña": "rio-pena", `a:b*?"<>|\c.`: "a-b-c",
		"AUX": "aux-file", "com1": "com1-file", "..": "untitled", "Chief’s Straße": "chiefs-strasse", "地図 2": "地図-2"} {
		if got := Slug(name); got != want {
			t.Errorf("%q is %q, want %q", name, got, want)
		}
	}
	safe := regexp.MustCompile(`^[\pL\pN][\pL\pN\pM-]*$`)
	seeded.Check(t, func(t *rapid.T) {
		if slug := Slug(rapid.String().Draw(t, "name")); len(slug) > maxSlug || slug != strings.ToLower(slug) || strings.ContainsAny(slug, `./\: `) ||
			utf8.RuneCountInString(slug) == len(slug) && !safe.MatchString(slug) {
			t.Fatalf("%q is not safe", slug)
		}
	})
}

func TestReadRefusesALargeFile(t *testing.T) {
	fsys := fstest.MapFS{"a.md": {Data: make([]byte, 3000)}}
	var d diag.List
	if data, ok := Read(fsys, "a.md", 3000, &d); !ok || len(data) != 3000 {
		t.Errorf("a file at the limit gives %s", d)
	}
	Read(fsys, "a.md", 1024, &d)
	if got := only(t, d, "too-large", 0); got.Message != "this file is 2 KB, and the limit is 1 KB" {
		t.Error(got.Message)
	}
}

func TestNothingOutsideTheFolder(t *testing.T) {
	top := t.TempDir()
	inside := filepath.Join(top, "incident")
	for _, err := range []error{
		os.Mkdir(inside, 0o777),
		os.WriteFile(filepath.Join(top, "other.md"), []byte("outside"), 0o666),
		os.WriteFile(filepath.Join(inside, "own.md"), []byte("inside"), 0o666),
		os.Symlink("own.md", filepath.Join(inside, "alias.md")),
		os.Symlink("../other.md", filepath.Join(inside, "relative.md")),
		os.Symlink(filepath.Join(top, "other.md"), filepath.Join(inside, "absolute.md")),
		os.Symlink("..", filepath.Join(inside, "up")),
	} {
		if err != nil {
			t.Fatal(err)
		}
	}
	fsys := Dir(inside)
	if data, err := fs.ReadFile(fsys, "alias.md"); string(data) != "inside" {
		t.Errorf("a link within the folder gives %q, %v", data, err)
	}
	for name, code := range map[string]string{"relative.md": "outside-folder", "absolute.md": "outside-folder", "up/other.md": "outside-folder",
		"../other.md": "outside-folder", "lost.md": "unreadable", ".": "unreadable"} {
		var d diag.List
		if data, ok := Read(fsys, name, MaxText, &d); ok {
			t.Errorf("%s reads as %q", name, data)
		}
		only(t, d, diag.Code(code), 0)
	}
	if _, err := fs.ReadDir(fsys, "up"); err == nil {
		t.Error("the folder above can be listed")
	}
}

func FuzzText(f *testing.F) {
	for _, seed := range []string{"\xff\xfea\x00\r\x00", "+++\na=1\n+++\nPe\xf1a", "---\na: [b]\n---", "<<<<<<< a\n=======\n"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		var d diag.List
		text, _ := Text("a.md", data, &d)
		if !utf8.ValidString(text) || strings.ContainsFunc(text, IsControl) {
			t.Fatalf("%q reads as %q", data, text)
		}
		_ = d.String()
	})
}
