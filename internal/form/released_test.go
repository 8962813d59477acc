package form_test

import (
	"os"
	"testing"
	"testing/fstest"

	"iap"
	"iap/internal/form"
	"iap/internal/source/overlay"
)

func TestACopyOfAnEarlierReleasesFormIsNotCalledAdapted(t *testing.T) {
	released, err := os.ReadFile("testdata/205a-release-1.toml")
	if err != nil {
		t.Fatal(err)
	}
	for text, want := range map[string]string{string(released): "", string(released) + "# changed\n": "this incident"} {
		own := fstest.MapFS{"layouts/forms/205a.toml": {Data: []byte(text)}}
		def := form.NewLibrary(overlay.FS{Own: own, Builtin: iap.Builtin}, form.DefaultEdition).Def("205a")
		if def.AdaptedFor != want {
			t.Errorf("it is adapted for %q, want %q", def.AdaptedFor, want)
		}
	}
}
