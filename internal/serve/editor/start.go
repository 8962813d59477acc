package editor

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"iap/internal/disk"
	"iap/internal/plan"
	"iap/internal/source"
	"iap/internal/workflow"
)

const maxRecent = 8

// recent is an incident that was opened on this computer. Share is where it was last published.
type recent struct{ Dir, Name, Share string }

// recents returns the recent incidents that are still there, latest first.
func (e *Editor) recents() []recent {
	var list []recent
	data, _ := os.ReadFile(e.RecentFile) // The list is only a convenience, so a missing or damaged one is empty.
	_ = json.Unmarshal(data, &list)
	return slices.DeleteFunc(list, func(r recent) bool {
		_, err := os.Stat(filepath.Join(r.Dir, plan.ContentDir))
		return err != nil
	})
}

func (e *Editor) recentOf(dir string) recent {
	for _, r := range e.recents() {
		if r.Dir == dir {
			return r
		}
	}
	return recent{}
}

func (e *Editor) remember(opened recent) {
	if e.RecentFile == "" {
		return
	}
	list := slices.DeleteFunc(e.recents(), func(r recent) bool { return r.Dir == opened.Dir })
	list = slices.Insert(list, 0, opened)
	data, _ := json.MarshalIndent(list[:min(len(list), maxRecent)], "", "  ") // It holds only text.
	_ = disk.WriteFile(e.RecentFile, data)
}

// showHome goes to the latest period, or shows the start page if no incident is open.
func showHome(r *request) error {
	switch {
	case r.ws == nil && r.person.Host:
		return showStart(r)
	case r.ws == nil:
		return errNoneOpen
	}
	inc := r.ws.incident()
	if len(inc.Periods) == 0 {
		return notFound("This incident has no operational period. Make a folder content/op-01 in %s, with a period.toml that gives start and end.", r.ws.Dir)
	}
	return r.redirect(boardOf(inc.Periods[len(inc.Periods)-1]))
}

func showStart(r *request) error {
	folder, err := filepath.Abs(r.editor.Dir)
	if err != nil {
		return err
	}
	if r.ws != nil {
		folder = filepath.Dir(r.ws.Dir)
	}
	return r.render("start.html", "Start or open an incident", struct {
		Folder string
		Recent []recent
	}{folder, r.editor.recents()})
}

// localPath returns the place of a path that the host typed.
func (r *request) localPath(field string) string {
	name := r.pathField(field)
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(r.editor.Dir, name)
}

func openIncident(r *request) (outcome, error) {
	dir := r.localPath("folder")
	if strings.EqualFold(filepath.Base(dir), plan.ContentDir) {
		dir = filepath.Dir(dir)
	}
	err := r.editor.open(dir)
	if errors.Is(err, errNoIncident) {
		err = fmt.Errorf("there is no incident in %s; choose the folder that holds the folder named content", dir)
	}
	return outcome{Go: "/edit/"}, err
}

func startIncident(r *request) (outcome, error) {
	opt, err := r.initOptions()
	if err != nil {
		return outcome{}, err
	}
	name := opt.Name
	if opt.Example {
		name = "example"
	}
	incident := workflow.Incident{Dir: freeFolder(r.localPath("folder"), name), Now: r.editor.Now}
	result, err := incident.Init(opt)
	if err != nil {
		return outcome{Problems: r.problems(result.Diags)}, err
	}
	if err := r.editor.open(incident.Dir); err != nil {
		return outcome{}, err
	}
	ws := r.editor.workspace.Load()
	if result.Period != nil {
		ws.reviews.Store(result.Period.Folder, review{"Started from an earlier incident. Review these:", slices.Concat(result.Review, result.LeftBehind)})
	}
	return outcome{Go: "/edit/"}, nil
}

func (r *request) initOptions() (opt workflow.InitOptions, err error) {
	if r.field("from") == "example" {
		return workflow.InitOptions{Example: true}, nil
	}
	opt.Name = r.field("name")
	opt.Timezone = r.field("timezone")
	opt.Start = r.field("start")
	if opt.Name == "" || opt.Timezone == "" && r.field("from") != "earlier" {
		return opt, errors.New("give the incident a name and a time zone")
	}
	if r.field("from") == "earlier" {
		if r.pathField("earlier") == "" {
			return opt, errors.New("give the folder of the earlier incident")
		}
		opt.From, err = filepath.Abs(r.localPath("earlier"))
		if err != nil {
			return opt, err
		}
	}
	opt.Hours, err = r.hours()
	return opt, err
}

// hours returns the length of a new period, or 0 if none was typed.
func (r *request) hours() (float64, error) {
	if r.field("hours") == "" {
		return 0, nil
	}
	hours, err := strconv.ParseFloat(r.field("hours"), 64)
	if err != nil || !(hours > 0) {
		return 0, errors.New("give the length as a number of hours, such as 12")
	}
	return hours, nil
}

// freeFolder returns dir if it is new or empty. Otherwise it returns a new folder inside it, named after the incident.
func freeFolder(dir, name string) string {
	if isEmpty(dir) {
		return dir
	}
	inside := filepath.Join(dir, source.Slug(name))
	free := inside
	for n := 2; !isEmpty(free); n++ {
		free = fmt.Sprint(inside, "-", n)
	}
	return free
}

func isEmpty(dir string) bool {
	entries, _ := os.ReadDir(dir) // Init reports a folder that cannot be used.
	return !slices.ContainsFunc(entries, func(e os.DirEntry) bool { return !source.Ignored(e.Name()) })
}

// sendFolders completes a path that the host is typing. A browser has no way to choose a folder for a server.
func sendFolders(r *request) error {
	const most = 50
	parent, begun := filepath.Split(r.pathField("path"))
	found := []string{}
	if filepath.IsAbs(parent) {
		entries, _ := os.ReadDir(parent) // A path that is half typed has nothing to offer.
		for _, entry := range entries {
			isMatch := strings.HasPrefix(strings.ToLower(entry.Name()), strings.ToLower(begun))
			if entry.IsDir() && isMatch && !source.Ignored(entry.Name()) && len(found) < most {
				found = append(found, parent+entry.Name())
			}
		}
	}
	r.w.Header().Set("Content-Type", "application/json")
	return json.NewEncoder(r.w).Encode(found)
}
