package revision

import (
	"maps"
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

// Freeze copies a period's working files into memory as its next revision. by has one name or more.
// Add and Complete then make the revision ready to store.
func Freeze(inc *plan.Incident, period *plan.Period, by []string, at time.Time, d *diag.List) *Revision {
	number := Read(inc, period).NextNumber()
	r := &Revision{Dir: Dir(period, number), fsys: fstest.MapFS{}, Record: Record{
		Format: plan.Format, Revision: number, By: by[0], At: at.In(inc.Clock.Zone).Truncate(time.Second),
		Folder: period.Folder, Number: period.Number, Settings: incidentSettings(inc), Checksums: map[string]string{}, Warnings: diag.List{},
	}}
	maps.Copy(r.Settings, periodSettings(period))
	if last := len(by) - 1; last > 0 {
		r.By = strings.Join(by[:last], ", ") + " and " + by[last]
		r.Approvers = by
	}
	for _, name := range slices.Concat([]string{inc.File}, plan.Files(inc.FS, period, d), overlay.Files(inc.FS, "layouts"), overlay.Files(inc.FS, "themes")) {
		if data, ok := source.Read(inc.FS, name, source.MaxMap, d); ok {
			r.Add(name, data)
		}
	}
	return r
}

// Add puts a file in a revision from Freeze, by its path in the revision's folder.
func (r *Revision) Add(name string, data []byte) {
	r.fsys.(fstest.MapFS)[r.Dir+"/"+name] = &fstest.MapFile{Data: data}
	r.Checksums[name] = source.Checksum(name, data)
}

// Complete seals a revision from Freeze, and returns all the files of its folder.
func (r *Revision) Complete() ([]disk.File, error) {
	var files []disk.File
	for _, name := range slices.Sorted(maps.Keys(r.Checksums)) {
		data, err := r.ReadFile(name)
		if err != nil {
			return nil, err
		}
		files = append(files, disk.File{Path: name, Data: data})
	}
	record, err := writeSealed(&r.Record, &r.Seal)
	return append(files, disk.File{Path: RecordFile, Data: record}), err
}
