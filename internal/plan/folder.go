package plan

import (
	"cmp"
	"fmt"
	"io/fs"
	"net/url"
	"path"
	"regexp"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/figure"
	"iap/internal/figure/geodata"
	"iap/internal/figure/picture"
	"iap/internal/form"
	"iap/internal/source"
	"iap/internal/source/table"
)

// ApprovedDir, in a period's folder, holds its approved revisions.
const ApprovedDir = "approved"

// Files lists a period's sources: everything in its folder but editors' temporary files and approved revisions.
func Files(fsys fs.FS, period *Period, d *diag.List) []string {
	var files []string
	var walk func(dir string, depth int)
	walk = func(dir string, depth int) {
		entries, err := fs.ReadDir(fsys, dir)
		if err != nil {
			source.Unreadable(dir, err, d)
		}
		for _, e := range entries {
			name, isDir := dir+"/"+e.Name(), e.IsDir()
			var deadLink error
			if !isDir && !e.Type().IsRegular() {
				var info fs.FileInfo
				info, deadLink = fs.Stat(fsys, name)
				isDir = deadLink == nil && info.IsDir()
			}
			switch {
			case source.Ignored(e.Name()), depth == 0 && strings.EqualFold(e.Name(), ApprovedDir):
			case deadLink != nil && path.Ext(name) == "":
				source.Unreadable(name, deadLink, d) // a file's own reader reports it, and keeps its place in the plan
			case isDir && depth < 8: // the bound stops a loop of links
				walk(name, depth+1)
			default:
				files = append(files, name)
			}
		}
	}
	walk(period.Dir(), 0)
	return files
}

// folder is a period's files, and which of them the plan has used.
type folder struct {
	fsys  fs.FS
	dir   string
	files []string
	used  map[string]bool
	diags *diag.List
	// unplaced names the files that are left out by an error.
	unplaced []form.Unplaced
}

// copyName matches what file managers and sync tools add to a second copy's name.
var copyName = regexp.MustCompile(`(?i)conflicted copy|sync-conflict|\(conflict|[ -]- ?copy( \(\d+\))?\.|^copy of | copy( \d+)?\.(md|toml|csv|xlsx)$|-(desktop|laptop)-\w{6,8}\.`)

func newFolder(fsys fs.FS, period *Period, d *diag.List) *folder {
	f := &folder{fsys: fsys, dir: period.Dir(), used: map[string]bool{period.File: true}, diags: d}
	f.files = slices.DeleteFunc(Files(fsys, period, d), func(file string) bool {
		if !copyName.MatchString(path.Base(file)) {
			return false
		}
		d.Warn(diag.At(file), diag.NotInPlan, "this file is named as a copy of another, so it is not in the plan",
			"move its changes into the original and delete it, or give it a name of its own")
		return true
	})
	return f
}

// section returns Forms for a file directly in the period's folder, and "" for one in a folder of no section.
func (f *folder) section(file string) Section {
	top, _, nested := strings.Cut(strings.TrimPrefix(file, f.dir+"/"), "/")
	top = strings.TrimSuffix(strings.ToLower(top), "s") + "s"
	switch {
	case !nested:
		return Forms
	case top == string(Maps), top == string(Attachments):
		return Section(top)
	}
	return ""
}

// sibling returns the file beside file, with the same stem, that match accepts.
func (f *folder) sibling(file string, match func(string) bool) string {
	for _, other := range f.files {
		if other != file && path.Dir(other) == path.Dir(file) && strings.EqualFold(stemOf(other), stemOf(file)) && match(other) {
			return other
		}
	}
	return ""
}

// find returns the file that name means, seen from the file at from. Case is ignored, as on Windows.
func (f *folder) find(from, name string) string { return findAmong(f.files, f.dir, from, name) }

func findAmong(files []string, dir, from, name string) string {
	name = strings.ReplaceAll(name, `\`, "/")
	spellings := []string{name}
	if unescaped, err := url.PathUnescape(name); err == nil {
		spellings = append(spellings, unescaped)
	}
	for _, base := range []string{path.Dir(from), dir} {
		for _, spelling := range spellings {
			wanted := path.Join(base, spelling)
			if i := slices.IndexFunc(files, func(file string) bool { return strings.EqualFold(file, wanted) }); i >= 0 && !path.IsAbs(name) {
				return files[i]
			}
		}
	}
	return ""
}

// named returns the file that a value names, and is an error if the period's folder lacks it.
func (f *folder) named(name form.Value) (string, bool) {
	file := f.find(name.Pos.Path(), name.Text)
	if file == "" {
		f.diags.Error(name.Pos, diag.MissingFile, fmt.Sprintf("there is no file %q in %s", name.Text, f.dir), f.hint(name.Text))
		return "", false
	}
	f.used[file] = true
	return file, true
}

func (f *folder) hint(name string) string { return fileHint(f.files, f.dir, name) }

func fileHint(files []string, dir, name string) string {
	if strings.Contains(name, "..") || strings.Contains(name, ":") || strings.HasPrefix(name, "/") || strings.HasPrefix(name, `\`) {
		return "a period uses only the files in its own folder: copy the file there, and give its name alone"
	}
	var known []string
	for _, file := range files {
		rel := strings.TrimPrefix(file, dir+"/")
		known = append(known, rel)
		if strings.EqualFold(stemOf(rel), stemOf(name)) {
			return fmt.Sprintf("did you mean %q?", rel)
		}
	}
	return diag.DidYouMean(name, known, "put the file in the period's folder, or correct its name here")
}

func (f *folder) read(file string) (figure.File, bool) {
	f.used[file] = true
	data, ok := source.Read(f.fsys, file, source.MaxMap, f.diags)
	return figure.File{Path: file, Data: data}, ok
}

// reportUnused names each file that is not in the plan, and says how to get it in.
func (f *folder) reportUnused() {
	for _, file := range f.files {
		if f.used[file] {
			continue
		}
		if section := f.section(file); section == Maps || section == Attachments {
			message, hint, ok := geodata.Unsupported(file)
			if !ok {
				message, hint, ok = picture.Unsupported(file)
			}
			if ok {
				f.diags.Warn(diag.At(file), diag.NotInPlan, message+"; it is not in the plan", hint)
				continue
			}
		}
		f.diags.Warn(diag.At(file), diag.NotInPlan, "this file is not in the plan", cmp.Or(f.importHint(file), unusedHint(file)))
	}
}

func unusedHint(file string) string {
	switch base := path.Base(file); {
	case hasExt(file, ".txt") && path.Ext(stemOf(file)) != "":
		return fmt.Sprintf(`rename it to %s; Notepad adds .txt unless "Save as type" is "All files"`, stemOf(file))
	case hasExt(file, ".txt"):
		return fmt.Sprintf("rename it to %s.md, or move it into the period's attachments folder to print it line for line", stemOf(file))
	case hasExt(file, ".xls", ".xlsm", ".xlsb", ".ods", ".numbers"):
		return "save it as .xlsx or .csv"
	case table.Is(file):
		return fmt.Sprintf(`name it after its form, as in 205%s, or name it in a form, as in hospitals = %q`, path.Ext(file), base)
	case hasExt(file, ".toml"):
		return "name it after its form, as in 203.toml, or after the map or attachment beside it; `iap add --help` lists the forms"
	case figure.Is(file), form.IsMarkdown(file):
		return "move it into the period's maps or attachments folder"
	}
	return "save it as a PDF into the period's attachments folder, or type it into a .md file"
}
