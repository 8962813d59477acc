package scaffold

import (
	"cmp"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing/fstest"
	"time"

	"iap/internal/disk"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/source/edit"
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

const incidentFile = plan.ContentDir + "/incident.toml"

// New is a new incident, not yet written.
type New struct {
	// Period is the first period. It is nil for the example.
	Period *plan.Period
	// From is the period of another incident that things were taken from, if any.
	From *plan.Period
	// Review lists what was taken and needs a look, and LeftBehind what was not taken, and why.
	Review, LeftBehind []Note

	// files are by their paths from the incident's folder.
	files fstest.MapFS
	clock value.Clock
}

// Files returns the incident's files, with their paths from its folder.
func (n *New) Files() []disk.File {
	var files []disk.File
	for _, name := range slices.Sorted(maps.Keys(n.files)) {
		files = append(files, disk.File{Path: name, Data: n.files[name].Data})
	}
	return files
}

// NewIncident makes an incident with one period. from, if not nil, is an incident or a pre-plan to start from.
func NewIncident(s Settings, from *plan.Incident, builtin fs.FS, now time.Time) (*New, error) {
	forms := form.NewLibrary(overlay.FS{Own: embed.FS{}, Builtin: builtin}, form.DefaultEdition)
	n := &New{files: fstest.MapFS{}}
	if from != nil {
		forms = from.Forms
		n.clock = from.Clock
		s.Timezone = cmp.Or(s.Timezone, from.Clock.Zone.String())
	}
	name := strings.Join(strings.Fields(s.Name), " ")
	if name == "" || s.Timezone == "" {
		return nil, usage(`a new incident needs a name and a time zone, as in: iap init --name "Cedar Creek Fire" --timezone America/Denver`)
	}
	zone, problem := plan.LoadZone(s.Timezone)
	if problem != nil {
		return nil, usage("--timezone: %s; %s", problem.Message, problem.Hint)
	}
	n.clock.Zone = zone
	first, err := firstPeriod(s, n.clock, wall(now.In(zone)))
	if err != nil {
		return nil, err
	}
	n.Period = &plan.Period{Folder: "op-01", Number: 1, Start: onClock(n.clock, first.start), End: onClock(n.clock, first.end)}
	n.Period.File = n.Period.Dir() + "/period.toml"
	n.files[incidentFile] = &fstest.MapFile{Data: fmt.Appendf(nil, starterText("incident.toml"), plan.Format, edit.Quote(name), edit.Quote(zone.String()))}
	n.files[n.Period.File] = &fstest.MapFile{Data: fmt.Appendf(nil, starterText("period.toml"), n.Period.Start.At.Format(isoLayout), n.Period.End.At.Format(isoLayout))}
	for _, id := range starterForms {
		n.startForm(forms.Def(id), false)
	}
	if from == nil {
		return n, nil
	}
	return n, n.inherit(from)
}

// firstPeriod returns the times asked for, or else those of the next shift. A date alone means its day shift.
func firstPeriod(s Settings, clock value.Clock, now time.Time) (span, error) {
	start := now.Truncate(day).Add(6 * time.Hour)
	for s.Start == "" && !start.After(now) {
		start = start.Add(day / 2)
	}
	return span{start, start.Add(day / 2)}.given(clock, s.Start, s.Hours, now)
}

// startForm adds a form to fill in, and returns its files. With inSheet its table is an empty CSV file.
func (n *New) startForm(def *form.Def, inSheet bool) []string {
	t := &template{def: def, start: n.Period.Start}
	files := []string{n.Period.Dir() + "/" + def.ID + t.ext()}
	if inSheet {
		t.sheet = def.ID + ".csv"
		files = append(files, n.Period.Dir()+"/"+t.sheet)
		n.files[files[1]] = &fstest.MapFile{Data: []byte("\ufeff\r\n")} // Excel needs the mark to read UTF-8.
	}
	n.files[files[0]] = &fstest.MapFile{Data: t.render()}
	return files
}

func starterText(name string) string {
	data, _ := starter.ReadFile("starter/" + name) // built in, and a test reads each
	return string(data)
}

// Example returns a copy of the content folder in fsys.
func Example(fsys fs.FS) (*New, error) {
	n := &New{files: fstest.MapFS{}}
	for _, name := range overlay.Files(fsys, plan.ContentDir) {
		if err := n.copy(fsys, name, name); err != nil {
			return nil, err
		}
	}
	return n, nil
}

// Write writes the incident in dir, with git's two files. It writes nothing if any of the incident's files is
// there already. It returns the names of git's files that dir had, which it leaves as they are.
func (n *New) Write(dir string) (kept []string, err error) {
	if err := n.refuseOverwrite(dir); err != nil {
		return nil, err
	}
	// The content goes last, as it is what makes the folder an incident.
	for _, folder := range []string{"layouts", "themes", plan.ContentDir} {
		if err := n.writeFolder(dir, folder); err != nil {
			return nil, err
		}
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

func (n *New) refuseOverwrite(dir string) error {
	content := filepath.Join(dir, plan.ContentDir)
	entries, _ := os.ReadDir(content) // A folder that is not there has nothing to overwrite.
	for _, e := range entries {
		if strings.EqualFold(e.Name(), "incident.toml") {
			return fmt.Errorf("there is already an incident here, in %s; to start another, name a new folder: iap init FOLDER", filepath.Join(content, e.Name()))
		}
	}
	for _, f := range n.Files() {
		if _, err := os.Lstat(disk.Join(dir, f.Path)); err == nil {
			return fmt.Errorf("%s already exists; move it away, or name a new folder: iap init FOLDER", disk.Join(dir, f.Path))
		}
	}
	return nil
}

// writeFolder writes one of the incident's top folders: all at once if it is new, or else a file at a time.
func (n *New) writeFolder(dir, folder string) error {
	var files []disk.File
	for _, f := range n.Files() {
		if name, ok := strings.CutPrefix(f.Path, folder+"/"); ok {
			files = append(files, disk.File{Path: name, Data: f.Data})
		}
	}
	dir = filepath.Join(dir, folder)
	if _, err := os.ReadDir(dir); err != nil && len(files) > 0 {
		return disk.CreateDir(dir, files)
	}
	for _, f := range files {
		if err := disk.CreateFile(disk.Join(dir, f.Path), f.Data); err != nil {
			return err
		}
	}
	return nil
}
