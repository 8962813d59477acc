package amend

import (
	"maps"
	"slices"
	"testing/fstest"
	"time"

	"iap"
	"iap/internal/form"
	"iap/internal/source/overlay"
	"iap/internal/value"
)

var forms = form.NewLibrary(overlay.FS{Own: fstest.MapFS{}, Builtin: iap.Builtin}, form.DefaultEdition)

// target returns a form with these files, which are named from the folder "op".
func target(id string, files map[string]string) Target {
	fsys := fstest.MapFS{}
	t := Target{FS: fsys, Clock: value.Clock{Zone: time.UTC}, Def: forms.Def(id), Dir: "op"}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		fsys["op/"+name] = &fstest.MapFile{Data: []byte(files[name])}
		t.Files = append(t.Files, "op/"+name)
	}
	return t
}

// saved returns the form once a result has been written.
func saved(t Target, result *Result) Target {
	fsys := maps.Clone(t.FS.(fstest.MapFS))
	for _, change := range result.Files {
		if change.Old == nil && !slices.Contains(t.Files, change.Path) {
			t.Files = append(slices.Clone(t.Files), change.Path)
		}
		fsys[change.Path] = &fstest.MapFile{Data: change.New}
	}
	t.FS = fsys
	return t
}
