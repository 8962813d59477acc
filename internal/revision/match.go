package revision

import (
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/source"
	"iap/internal/source/overlay"
	"iap/internal/value"
)

// Edits is how a working copy differs from a revision.
type Edits struct {
	// Incident is true if the incident's settings or its forms' definitions differ.
	Incident bool
	// Period is true if the period's number, times, shift or order differ, or if its folder cannot be read.
	Period bool
	// Files has each of the period's other files that was added, changed or removed, by its path in the period's folder.
	Files []string
}

// incidentSettings and periodSettings leave out what can change without a new approval: url, theme, rhythm, copies and ignore.
func incidentSettings(inc *plan.Incident) map[string]string {
	return map[string]string{
		"name": inc.Name, "number": inc.Number, "location": inc.Location, "marking": inc.Marking, "edition": inc.Edition,
		"paper": string(inc.Paper), "timezone": inc.Clock.Zone.String(), "day_first": fmt.Sprint(inc.Clock.DayFirst),
	}
}

func periodSettings(period *plan.Period) map[string]string {
	var order []string
	for _, name := range period.Order {
		order = append(order, name.Text)
	}
	return map[string]string{
		"period": fmt.Sprint(period.Number), "shift": period.Shift, "start": period.Start.String(), "end": period.End.String(),
		"order": strings.Join(order, "\n"), "back_page": period.BackPage.Text,
	}
}

// restoreSettings gives a revision's own incident and period the settings that were recorded, in case
// this release reads their files differently.
func (r *Revision) restoreSettings(inc *plan.Incident, period *plan.Period) {
	inc.Name = r.Settings["name"]
	inc.Number = r.Settings["number"]
	inc.Location = r.Settings["location"]
	inc.Marking = r.Settings["marking"]
	inc.Clock.DayFirst = r.Settings["day_first"] == "true"
	if zone, problem := plan.LoadZone(r.Settings["timezone"]); problem == nil {
		inc.Clock.Zone = zone
	}
	period.Shift = r.Settings["shift"]
	for key, t := range map[string]*value.Time{"start": &period.Start, "end": &period.End} {
		if recorded, problem := inc.Clock.Parse(r.Settings[key]); problem == nil && t.String() != r.Settings[key] {
			*t = recorded
		}
	}
}

// Edits compares the working copy with the revision. Line endings and encodings do not count, and
// neither does the name of the period's folder.
func (r *Revision) Edits(inc *plan.Incident, period *plan.Period) Edits {
	var unreadable diag.List
	now := map[string]string{}
	for _, name := range append(plan.Files(inc.FS, period, &unreadable), overlay.Files(inc.FS, "layouts")...) {
		data, _ := source.Read(inc.FS, name, source.MaxMap, &unreadable)
		now[name] = source.Checksum(name, data)
	}
	files := differing(under(r.Checksums, plan.ContentDir+"/"+r.Folder), under(now, period.Dir()))
	layouts := differing(under(r.Checksums, "layouts"), under(now, "layouts"))
	isDefinition := func(name string) bool { return path.Ext(name) == ".toml" }
	isSettings := func(name string) bool { return strings.EqualFold(name, "period.toml") }

	edits := Edits{
		Incident: r.settingsDiffer(incidentSettings(inc)) || slices.ContainsFunc(layouts, isDefinition),
		Period:   period.Number != r.Number || unreadable.HasErrors(),
	}
	// The same period.toml can read differently under the incident's settings, which is no edit of the period.
	if slices.ContainsFunc(files, isSettings) && (period.Diags.HasErrors() || r.settingsDiffer(periodSettings(period))) {
		edits.Period = true
	}
	edits.Files = slices.DeleteFunc(files, isSettings)
	return edits
}

// settingsDiffer ignores a setting that the revision's release did not record.
func (r *Revision) settingsDiffer(now map[string]string) bool {
	for key, setting := range now {
		if approved, recorded := r.Settings[key]; recorded && approved != setting {
			return true
		}
	}
	return false
}

// under returns the checksums of the files in a folder, by their paths in it.
func under(checksums map[string]string, dir string) map[string]string {
	inside := map[string]string{}
	for name, sum := range checksums {
		if own, ok := strings.CutPrefix(sameName(name), sameName(dir)+"/"); ok {
			inside[own] = sum
		}
	}
	return inside
}

// differing returns the names whose checksums differ, or that only one side has.
func differing(a, b map[string]string) []string {
	all := maps.Clone(a)
	maps.Copy(all, b)
	return slices.DeleteFunc(slices.Sorted(maps.Keys(all)), func(name string) bool { return a[name] == b[name] })
}
