package revision

import (
	"fmt"
	"io/fs"
	"strings"

	"golang.org/x/text/unicode/norm"

	"iap/internal/plan"
	"iap/internal/source/overlay"
)

// Open returns the revision as an incident of one period. From the working copy it takes only the
// addresses at which the plan is published.
func (r *Revision) Open(working *plan.Incident, period *plan.Period) (*plan.Incident, error) {
	if r.Damage != nil {
		return nil, fmt.Errorf("%s/%s %w; %s", r.Dir, RecordFile, r.Damage, r.wayOut(r.Damage))
	}
	folder, err := fs.Sub(r.fsys, r.Dir)
	if err != nil {
		return nil, err
	}
	inc := plan.Open(folder, working.Layouts.Builtin)
	if len(inc.Periods) != 1 {
		return nil, fmt.Errorf("%s no longer holds its period; %s", r.Dir, r.wayOut(errMissing))
	}
	r.restoreSettings(inc, inc.Periods[0])
	inc.URL = working.URL
	inc.Periods[0].Slug = period.Slug
	inc.Periods[0].Number = r.Number
	return inc, nil
}

// ReadFile returns a file of the revision by its path in the revision's folder.
func (r *Revision) ReadFile(name string) ([]byte, error) {
	data, err := fs.ReadFile(r.fsys, r.Dir+"/"+name)
	if err == nil {
		return data, nil
	}
	if onDisk, ok := r.namesOnDisk()[sameName(name)]; ok {
		return fs.ReadFile(r.fsys, r.Dir+"/"+onDisk)
	}
	return nil, err
}

// namesOnDisk maps the sameName of each file in the revision's folder to its path there.
func (r *Revision) namesOnDisk() map[string]string {
	names := map[string]string{}
	for _, file := range overlay.Files(r.fsys, r.Dir) {
		name := strings.TrimPrefix(file, r.Dir+"/")
		names[sameName(name)] = name
	}
	return names
}

// sameName gives one spelling to a file's name. A Mac writes "ñ" as two characters, and git or a copy to Windows may make them one.
func sameName(name string) string { return norm.NFC.String(name) }
