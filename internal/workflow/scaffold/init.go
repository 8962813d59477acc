package scaffold

import (
	"cmp"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"iap/internal/disk"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/source/overlay"
	"iap/internal/value"
)

//go:embed starter
var starter embed.FS

// starterForms are those that every plan has. A 204 needs its unit, so `iap add` makes those.
var starterForms = []string{"202", "203", "205", "206", "208", "211"}

// Settings describes a new incident. Start and Hours may be left out.
type Settings struct {
	Name, Timezone, Start string
	Hours                 float64
}

// NewIncident returns the files of an incident's content folder, and its first period.
func NewIncident(s Settings, builtin fs.FS, now time.Time) ([]disk.File, *plan.Period, error) {
	name := strings.Join(strings.Fields(s.Name), " ")
	if name == "" || s.Timezone == "" {
		return nil, nil, usage(`a new incident needs a name and a time zone, as in: iap init --name "Cedar Creek Fire" --timezone America/Denver`)
	}
	zone, problem := plan.LoadZone(s.Timezone)
	if problem != nil {
		return nil, nil, usage("--timezone: %s; %s", problem.Message, problem.Hint)
	}
	clock, here := value.Clock{Zone: zone}, wall(now.In(zone))
	// Unless told otherwise, the first plan is for the next change of shift. A date alone means its day shift.
	start := here.Truncate(day).Add(6 * time.Hour)
	for s.Start == "" && !start.After(here) {
		start = start.Add(day / 2)
	}
	first, err := span{start, start.Add(day / 2)}.given(clock, s.Start, s.Hours, here)
	if err != nil {
		return nil, nil, err
	}
	period := &plan.Period{Folder: "op-01", Number: 1, Start: onClock(clock, first.start), End: onClock(clock, first.end)}

	files := []disk.File{
		{Path: "incident.toml", Data: fmt.Appendf(nil, starterText("incident.toml"), plan.Format, quote(name), quote(zone.String()))},
		{Path: period.Folder + "/period.toml", Data: fmt.Appendf(nil, starterText("period.toml"), period.Start.At.Format(isoLayout), period.End.At.Format(isoLayout))},
	}
	forms := form.NewLibrary(overlay.FS{Own: embed.FS{}, Builtin: builtin}, form.DefaultEdition)
	for _, id := range starterForms {
		t := &template{def: forms.Def(id), start: period.Start}
		files = append(files, disk.File{Path: period.Folder + "/" + id + t.ext(), Data: t.render()})
	}
	return files, period, nil
}

func starterText(name string) string {
	data, _ := starter.ReadFile("starter/" + name) // built in, and a test reads each
	return string(data)
}

// Example returns the files of the content folder in fsys.
func Example(fsys fs.FS) ([]disk.File, error) {
	var files []disk.File
	for _, name := range overlay.Files(fsys, plan.ContentDir) {
		data, err := fs.ReadFile(fsys, name)
		if err != nil {
			return nil, err
		}
		files = append(files, disk.File{Path: strings.TrimPrefix(name, plan.ContentDir+"/"), Data: data})
	}
	return files, nil
}

// Init writes a content folder in dir, and git's files beside it. It writes nothing if any of the content is
// there already. It returns the names of git's files that dir had, which it leaves as they are.
func Init(dir string, content []disk.File) (kept []string, err error) {
	if err := writeContent(filepath.Join(dir, plan.ContentDir), content); err != nil {
		return nil, err
	}
	for _, name := range []string{"gitignore", "gitattributes"} {
		if err := disk.CreateFile(filepath.Join(dir, "."+name), []byte(starterText(name))); errors.Is(err, fs.ErrExist) {
			kept = append(kept, "."+name)
		} else if err != nil {
			return kept, err
		}
	}
	return kept, nil
}

func writeContent(dir string, files []disk.File) error {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return disk.CreateDir(dir, files)
	}
	for _, e := range entries {
		if strings.EqualFold(e.Name(), "incident.toml") {
			return fmt.Errorf("there is already an incident here, in %s; to start another, name a new folder: iap init FOLDER", filepath.Join(dir, e.Name()))
		}
	}
	for _, f := range files {
		if _, err := os.Lstat(disk.Join(dir, f.Path)); err == nil {
			return fmt.Errorf("%s already exists; move it away, or name a new folder: iap init FOLDER", disk.Join(dir, f.Path))
		}
	}
	for _, f := range files {
		err = cmp.Or(err, disk.CreateFile(disk.Join(dir, f.Path), f.Data))
	}
	return err
}
