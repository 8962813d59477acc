package build

import (
	"cmp"
	"flag"
	"fmt"
	"maps"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"pgregory.net/rapid"

	"iap"
	"iap/internal/diag"
	"iap/internal/disk"
	"iap/internal/source/snapshot"
	"iap/internal/testkit/plantest"
	"iap/internal/testkit/seeded"
)

// versions has what a file of a period may be saved as.
var versions = map[string][]string{
	"202.md":            {"1. Hold the road.", "1. Hold the ridge.", "See [the forecast](weather.md) for 08/14/2026."},
	"203.csv":           {"position,name,unit\nIC,A. One\nDIVS,B. Two,Division A", "position,name,unit\nIC,A. One\nDIVS,C. Six,Division A"},
	"204-division-a.md": {"+++\nresources = ['Engine 1']\n+++\nDig.", "+++\nresources = ['Engine 2']\n+++\nDig on 08/14/2026.", "+++\nresorces = 1\n+++"},
	"205.csv":           {"name,assignment,rx\nTAC 1,All,154.2800", "name,assignment,rx\nTAC 1,All,154.2650"},
	"211.csv":           {"id,leader\nEngine 1,D. Ten", "id,leader\nEngine 2,E. Ten"},
	"weather.md":        {"Hot.", "Wet."},
	"maps/site.geojson": {`{"type":"Point","coordinates":[-105,40]}`, `{"type":"Point","coordinates":[-106,40]}`},
}

var sharedVersions = map[string][]string{
	"content/incident.toml":          {"name = 'One'\ntimezone = 'UTC'", "name = 'Two'\ntimezone = 'UTC'\nignore = ['missing-form']", "name = 'Two'"},
	"layouts/adapt/202.toml":         {"adapted_for = 'A'", "adapted_for = 'B'"},
	"layouts/html/unplaced.html":     {"one", "two"},
	"themes/default/screen/90-x.css": {"a{}", "b{}"},
}

func edit(t *rapid.T, files fstest.MapFS) {
	dir := fmt.Sprintf("content/op-%02d/", rapid.IntRange(1, 4).Draw(t, "period"))
	save := func(prefix string, versions map[string][]string) {
		name := rapid.SampledFrom(slices.Sorted(maps.Keys(versions))).Draw(t, "file")
		files[prefix+name] = &fstest.MapFile{Data: []byte(rapid.SampledFrom(versions[name]).Draw(t, "text")), ModTime: time.Now()}
	}
	switch rapid.SampledFrom([]string{"save", "save", "save", "shared", "times", "delete", "approve"}).Draw(t, "edit") {
	case "save":
		save(dir, versions)
	case "shared":
		save("", sharedVersions)
	case "times":
		files[dir+"period.toml"] = periodFile(rapid.IntRange(12, 17).Draw(t, "day"), rapid.SampledFrom([]string{"Day", "Night"}).Draw(t, "shift"))
	case "delete":
		names := slices.DeleteFunc(slices.Sorted(maps.Keys(files)), func(name string) bool { return strings.Contains(name, "/approved/") })
		delete(files, rapid.SampledFrom(names).Draw(t, "file"))
	case "approve":
		approveUnprinted(files, dir)
	}
}

func periodFile(day int, shift string) *fstest.MapFile {
	return &fstest.MapFile{ModTime: time.Now(), Data: fmt.Appendf(nil, "start = '2026-08-%d 0600'\nend = '2026-08-%[1]d 1800'\nshift = %q", day, shift)}
}

func TestCacheNeverChangesAResult(t *testing.T) {
	// Each case is a dozen builds.
	if err := flag.Set("rapid.checks", cmp.Or(os.Getenv("RAPID_CHECKS"), "15")); err != nil {
		t.Fatal(err)
	}
	seeded.Check(t, func(t *rapid.T) {
		files := plantest.FS("")
		for n, shift := range []string{"Day", "Night", "Day"} {
			dir := fmt.Sprintf("content/op-%02d/", n+1)
			files[dir+"period.toml"] = periodFile(14+n, shift)
			for name, texts := range versions {
				files[dir+name] = &fstest.MapFile{Data: []byte(texts[0])}
			}
		}
		build := func(snap *snapshot.FS, store *Memory) diag.List {
			inc := Open(snap, iap.Builtin)
			result, err := inc.Build(t.Context(), inc.Periods, store, Options{Anyway: true})
			if err != nil {
				t.Fatal(err)
			}
			return result.Diags
		}
		snap, cached := snapshot.New(files), &Memory{}
		build(snap, cached)
		for range 6 {
			edit(t, files)
			if files["content/incident.toml"] == nil {
				return // with no incident there is no build to compare
			}
			snap = snap.Retake()
			cold := &Memory{}
			if got, want := build(snap, cached), build(snapshot.New(files), cold); !reflect.DeepEqual(got, want) {
				t.Fatalf("the cached build says\n%s\nand a cold one\n%s", got, want)
			}
			got, want := cached.Files(), cold.Files()
			for _, name := range slices.Concat(slices.Collect(maps.Keys(got)), slices.Collect(maps.Keys(want))) {
				if len(want) > 0 && string(got[name]) != string(want[name]) {
					t.Fatalf("%s differs from a cold build's", name)
				}
			}
		}
	})
}

// countingStore notes which groups are written.
type countingStore struct {
	Memory
	written chan string
}

func (s *countingStore) Put(group, key string, meta []byte, files []disk.File) error {
	s.written <- group
	return s.Memory.Put(group, key, meta, files)
}

func TestAnEditRebuildsOnlyItsPeriodAndTheNext(t *testing.T) {
	files := plantest.FS("")
	for n := range 5 {
		files[fmt.Sprintf("content/op-%02d/period.toml", n+1)] = periodFile(14+n, "Day")
	}
	store := &countingStore{}
	build := func() (groups []string) {
		store.written = make(chan string, 10)
		inc := Open(snapshot.New(files), iap.Builtin)
		if _, err := inc.Build(t.Context(), inc.Periods, store, Options{}); err != nil {
			t.Fatal(err)
		}
		close(store.written)
		for group := range store.written {
			groups = append(groups, group)
		}
		return slices.Sorted(slices.Values(groups))
	}
	build()
	files["content/op-02/202.md"] = &fstest.MapFile{Data: []byte("Hold.")}
	if got, want := build(), []string{"pages-op-02", "pages-op-03", "root"}; !slices.Equal(got, want) {
		t.Errorf("wrote %v, want %v", got, want)
	}
}
