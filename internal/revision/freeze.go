package revision

import (
	"fmt"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
	"testing/fstest"
	"time"

	"iap/internal/diag"
	"iap/internal/disk"
	"iap/internal/plan"
	"iap/internal/source"
	"iap/internal/source/overlay"
)

// Freeze copies a period's working files into memory as its next revision. Complete makes that ready to store.
func Freeze(inc *plan.Incident, period *plan.Period, by string, at time.Time, d *diag.List) *Revision {
	number := 1
	if latest := Latest(inc, period); latest != nil {
		number = latest.Revision + 1
	}
	frozen := fstest.MapFS{}
	r := &Revision{Dir: Dir(period, number), fsys: frozen, Record: Record{
		Format: plan.Format, Revision: number, By: by, At: at.In(inc.Clock.Zone).Truncate(time.Second),
		Folder: period.Folder, Number: period.Number, Settings: settings(inc, period), Checksums: map[string]string{}, Warnings: diag.List{}}}
	for _, name := range slices.Concat([]string{inc.File}, plan.Files(inc.FS, period, d), overlay.Files(inc.FS, "layouts"), overlay.Files(inc.FS, "themes")) {
		if data, ok := source.Read(inc.FS, name, source.MaxMap, d); ok {
			frozen[r.Dir+"/"+name], r.Checksums[name] = &fstest.MapFile{Data: data}, source.Checksum(name, data)
		}
	}
	return r
}

// Complete adds what was printed to a revision from Freeze. It returns all the files of the revision's folder.
func (r *Revision) Complete(printed []disk.File) ([]disk.File, error) {
	var files []disk.File
	for _, name := range slices.Sorted(maps.Keys(r.Checksums)) {
		data, err := fs.ReadFile(r.fsys, r.Dir+"/"+name)
		if err != nil {
			return nil, err
		}
		files = append(files, disk.File{Path: name, Data: data})
	}
	for _, file := range printed {
		r.Checksums[file.Path] = source.Checksum(file.Path, file.Data)
	}
	record, err := r.encode()
	return slices.Concat(files, printed, []disk.File{{Path: recordFile, Data: record}}), err
}

// settings leaves out what can change without a new approval: url, theme, rhythm, copies and ignore.
func settings(inc *plan.Incident, period *plan.Period) map[string]string {
	var order []string
	for _, name := range period.Order {
		order = append(order, name.Text)
	}
	return map[string]string{
		"name": inc.Name, "number": inc.Number, "location": inc.Location, "marking": inc.Marking, "edition": inc.Edition,
		"paper": string(inc.Paper), "timezone": inc.Clock.Zone.String(), "day_first": fmt.Sprint(inc.Clock.DayFirst),
		"period": fmt.Sprint(period.Number), "shift": period.Shift, "start": period.Start.String(), "end": period.End.String(),
		"order": strings.Join(order, "\n"), "back_page": period.BackPage.Text,
	}
}

// Matches reports whether the working copy still says what was approved.
func (r *Revision) Matches(inc *plan.Incident, period *plan.Period) bool {
	now := settings(inc, period)
	for key, approved := range r.Settings {
		if now[key] != approved {
			return false
		}
	}
	approved := map[string]string{}
	for name, sum := range r.Checksums {
		if key := contentKey(name, r.Folder); key != "" {
			approved[key] = sum
		}
	}
	var problems diag.List
	for _, name := range append(plan.Files(inc.FS, period, &problems), overlay.Files(inc.FS, "layouts")...) {
		if key := contentKey(name, period.Folder); key != "" {
			if data, _ := source.Read(inc.FS, name, source.MaxMap, &problems); approved[key] != source.Checksum(name, data) {
				return false
			}
			delete(approved, key)
		}
	}
	return r.Damage == nil && len(approved) == 0 && !problems.HasErrors() && !period.Diags.HasErrors()
}

// contentKey names a file that an approval covers, whatever the period's folder is called. It is ""
// for templates and themes, and for the files that count by their settings.
func contentKey(name, folder string) string {
	if own, ok := strings.CutPrefix(name, plan.ContentDir+"/"+folder+"/"); ok && !strings.EqualFold(own, "period.toml") {
		return "./" + own
	}
	if strings.HasPrefix(name, "layouts/") && path.Ext(name) == ".toml" {
		return name
	}
	return ""
}
