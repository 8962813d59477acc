// Package plan reads an incident's folder into plans, one for each operational period.
package plan

import (
	"cmp"
	"fmt"
	"io/fs"
	"net/url"
	"path"
	"slices"
	"strings"
	"sync"
	"time"

	"iap/internal/diag"
	"iap/internal/figure"
	"iap/internal/form"
	"iap/internal/geo"
	"iap/internal/source"
	"iap/internal/source/keys"
	"iap/internal/source/overlay"
	"iap/internal/source/toml"
	"iap/internal/value"
)

// Format is the newest version of the content format that this program reads.
const Format = 1

// ContentDir holds an incident's settings and periods.
const ContentDir = "content"

// Rhythm says how one period follows another.
type Rhythm string

// With no rhythm, `iap next` follows the pattern of the last periods.
const (
	Continuous Rhythm = "continuous"
	DayNight   Rhythm = "day-night"
	Days       Rhythm = "days"
)

// Incident is incident.toml and the periods beside it.
type Incident struct {
	Name, Number, Location, URL, Marking string
	// Area tells a plausible position from a mistyped one.
	Area           geo.Area
	Edition, Theme string
	Paper          figure.Paper
	Rhythm         Rhythm
	Clock          value.Clock
	Ignore         []form.Value
	// Periods are in order of their start.
	Periods []*Period
	// File is the path of incident.toml.
	File string
	// FS is the incident's folder, and Layouts the same laid over the built-in files.
	FS       fs.FS
	Layouts  overlay.FS
	Forms    *form.Library
	Diags    diag.List
	unplaced []form.Unplaced
}

// Open reads an incident's settings and finds its periods. Problems are in the result's Diags.
func Open(fsys, builtin fs.FS) *Incident {
	inc := &Incident{FS: fsys, Layouts: overlay.FS{Own: fsys, Builtin: builtin},
		Edition: form.DefaultEdition, Theme: "default", Paper: figure.Letter, Clock: value.Clock{Zone: time.UTC}}
	entries, _ := fs.ReadDir(fsys, ContentDir) // without the folder there is no incident.toml, which is reported
	inc.File = findFile(ContentDir, entries, "incident.toml")
	if inc.File == "" {
		inc.Diags.Error(diag.At(ContentDir+"/incident.toml"), diag.NoIncident, "there is no incident in this folder", whereToGo(fsys))
	} else {
		inc.unplaced = readSettings(fsys, inc.File, inc.readSettings, &inc.Diags)
	}
	inc.Forms = form.NewLibrary(inc.Layouts, inc.Edition)
	inc.Diags = append(inc.Diags, inc.Forms.Check()...)
	if inc.Forms.IsChanged() && !inc.Diags.HasErrors() {
		inc.checkDefinitions()
	}
	if inc.File != "" {
		inc.findPeriods(entries)
	}
	return inc
}

// whereToGo says how to reach an incident from a folder that is not one.
func whereToGo(fsys fs.FS) string {
	here, _ := fs.ReadDir(fsys, ".") // a folder that cannot be read gets the general hint
	switch {
	case findFile(".", here, "period.toml") != "":
		return "this is a period's folder, and the incident is two folders above: type `cd ../..` and try again"
	case findFile(".", here, "incident.toml") != "":
		return "incident.toml belongs in a folder named content; if this is that folder, type `cd ..` and try again"
	}
	return "go to the folder that holds content, or name it with -C FOLDER; `iap init` starts a new incident"
}

// findFile returns the path of the entry with this name in any case, or "".
func findFile(dir string, entries []fs.DirEntry, name string) string {
	for _, e := range entries {
		if strings.EqualFold(e.Name(), name) && !e.IsDir() {
			return dir + "/" + e.Name()
		}
	}
	return ""
}

// readSettings reads a TOML file. If it has an error, it returns the file as typed.
func readSettings(fsys fs.FS, name string, read func(root *toml.Node, top diag.Pos), d *diag.List) []form.Unplaced {
	before := len(*d)
	data, ok := source.Read(fsys, name, source.MaxText, d)
	if !ok {
		return []form.Unplaced{{Pos: diag.At(name), Text: "This file could not be read."}}
	}
	text, file := source.Text(name, data, d)
	top := diag.Pos{File: file, Line: 1}
	if !d.ErrorsSince(before) {
		if root := toml.Parse(file, text, 1, d); root != nil {
			read(root, top)
		}
	}
	if d.ErrorsSince(before) {
		return []form.Unplaced{{Pos: top, Text: text}}
	}
	return nil
}

func (inc *Incident) readSettings(root *toml.Node, top diag.Pos) {
	var zone, address, location, format *toml.Node
	dateOrder, d := "mdy", &inc.Diags
	keys.Table{
		"name": keys.Text(&inc.Name), "number": keys.Text(&inc.Number), "marking": keys.Text(&inc.Marking),
		"timezone": keys.Node(&zone), "url": keys.Node(&address), "location": keys.Node(&location), "format": keys.Node(&format),
		"edition": keys.OneOf(&inc.Edition, form.Editions(inc.Layouts)...), "theme": keys.OneOf(&inc.Theme, inc.themes()...),
		"paper": keys.OneOf(&inc.Paper, figure.Letter, figure.A4), "date_order": keys.OneOf(&dateOrder, "mdy", "dmy"),
		"rhythm": keys.OneOf(&inc.Rhythm, Continuous, DayNight, Days), "ignore": form.Values(&inc.Ignore),
	}.Read(root, d)
	inc.Clock.DayFirst = dateOrder == "dmy"

	if inc.Name == "" {
		d.Error(top, diag.MissingKey, "the incident has no name", `add a line such as name = "Cedar Creek Fire"`)
	}
	if zone == nil {
		d.Error(top, diag.MissingKey, "the incident has no timezone", `add a line such as timezone = "America/Denver"`)
	} else if loc, problem := LoadZone(zone.Text); problem != nil {
		d.Error(zone.Pos, diag.BadTimezone, problem.Message, problem.Hint)
	} else {
		inc.Clock.Zone = loc
	}
	if format != nil && format.Text != fmt.Sprint(Format) {
		d.Error(format.Pos, diag.NewerFormat, fmt.Sprintf("this incident is in format %s, and this iap reads format %d", format.Text, Format),
			"install a newer iap")
	}
	if location != nil {
		inc.Location = form.CheckCoordinates(strings.TrimSpace(location.Text), location.Pos, d)
	}
	inc.findArea(location, d)
	if address != nil && address.Text != "" {
		inc.URL = strings.TrimSpace(address.Text)
		if u, err := url.Parse(inc.URL); (err != nil || u.Scheme == "") && !strings.HasPrefix(inc.URL, `\\`) {
			d.Warn(address.Pos, diag.DeadLink, "a phone could not open this url from its QR code", "start it with http:// or https://")
		}
	}
}

func (inc *Incident) themes() []string {
	var themes []string
	entries, _ := inc.Layouts.ReadDir("themes") // the built-in folder always reads
	for _, e := range entries {
		if e.IsDir() {
			themes = append(themes, e.Name())
		}
	}
	return themes
}

var commonZones = []string{"America/Los_Angeles", "America/Denver", "America/Phoenix", "America/Chicago", "America/New_York",
	"America/Anchorage", "America/Boise", "America/Indiana/Indianapolis", "America/Vancouver", "America/Edmonton", "America/Toronto",
	"Pacific/Honolulu", "Europe/London", "Australia/Sydney", "Pacific/Auckland", "UTC"}

// LoadZone returns a zone by its IANA name. It refuses "Local" and abbreviations such as "EST",
// which depend on the computer or never change to daylight saving time.
func LoadZone(name string) (*time.Location, *value.Error) {
	name = strings.TrimSpace(name)
	if zone, err := time.LoadLocation(name); err == nil && (strings.Contains(name, "/") || name == "UTC") {
		return zone, nil
	}
	return nil, &value.Error{Message: fmt.Sprintf("%q is not the name of a time zone", name),
		Hint: diag.DidYouMean(name, commonZones, "use a name such as America/Los_Angeles (Pacific), America/Denver (Mountain), "+
			"America/Chicago (Central) or America/New_York (Eastern)")}
}

func (inc *Incident) findPeriods(entries []fs.DirEntry) {
	for _, e := range entries {
		name := ContentDir + "/" + e.Name()
		if source.Ignored(e.Name()) || name == inc.File || isReadme(name) {
			continue
		}
		inside, err := fs.ReadDir(inc.FS, name)
		switch file := findFile(name, inside, "period.toml"); {
		case file != "":
			inc.Periods = append(inc.Periods, inc.readPeriod(file))
		case err != nil && e.Type().IsRegular():
			inc.Diags.Warn(diag.At(name), diag.NotInPlan, "this file is outside every period's folder, so it is not in the plan",
				"move it into a period's folder, such as content/op-01")
		case err != nil:
			inc.Diags.Error(diag.At(name), diag.Unreadable, fmt.Sprintf("this folder cannot be read: %v", err),
				"put the folder itself here, not a link to it, and check that you may open it")
		case len(inside) > 0:
			inc.Diags.Warn(diag.At(name), diag.NotInPlan, "this folder has no period.toml, so it is not in the plan",
				"give it a period.toml with start and end (not period.toml.txt), or move it out of content")
		}
	}
	slices.SortStableFunc(inc.Periods, func(a, b *Period) int {
		if a.Start.IsZero() != b.Start.IsZero() {
			return -a.Start.At.Compare(b.Start.At) // one whose start cannot be read is most likely the newest
		}
		return cmp.Or(a.Start.At.Compare(b.Start.At), cmp.Compare(a.Number, b.Number))
	})
	inc.numberPeriods()
	if len(inc.Periods) == 0 {
		inc.Diags.Error(diag.At(ContentDir), diag.NoPeriod, "the incident has no operational period",
			"make a folder content/op-01 with a period.toml that gives start and end")
	}
}

func isReadme(name string) bool {
	base := strings.ToLower(path.Base(name))
	return path.Dir(name) == ContentDir && (base == "readme.md" || base == "readme.txt")
}

// SettingsFiles lists incident.toml and each period.toml.
func SettingsFiles(fsys fs.FS) []string {
	entries, _ := fs.ReadDir(fsys, ContentDir) // Open reports what cannot be read
	files := make([]string, 1+len(entries))
	files[0] = findFile(ContentDir, entries, "incident.toml")
	var readers sync.WaitGroup
	for i, e := range entries {
		if dir := ContentDir + "/" + e.Name(); !e.Type().IsRegular() {
			readers.Go(func() {
				inside, _ := fs.ReadDir(fsys, dir)
				files[1+i] = findFile(dir, inside, "period.toml")
			})
		}
	}
	readers.Wait()
	return slices.DeleteFunc(files, func(file string) bool { return file == "" })
}
