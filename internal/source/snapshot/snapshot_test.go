package snapshot

import (
	"io/fs"
	"os"
	"path/filepath"
	"testing"
	"time"

	"iap/internal/source"
)

func TestASaveDuringABuildWaitsForTheNext(t *testing.T) {
	dir, now := t.TempDir(), time.Now()
	// Each save has one size and one time, as two in a second do on some shares.
	save := func(name, text string) {
		t.Helper()
		name = filepath.Join(dir, name)
		for _, err := range []error{os.MkdirAll(filepath.Dir(name), 0o777), os.WriteFile(name, []byte(text), 0o666), os.Chtimes(name, now, now)} {
			if err != nil {
				t.Fatal(err)
			}
		}
	}
	reads := func(s *FS, want string) {
		t.Helper()
		if got, err := fs.ReadFile(s, "op/205.csv"); string(got) != want {
			t.Errorf("read %q, %v; want %q", got, err, want)
		}
	}
	save("op/205.csv", "154.2650")
	first := New(source.Dir(dir))
	before := first.Digest("op")

	save("op/~$205.xlsx", "Excel's lock")
	if first.Retake().Digest("op") != before {
		t.Error("litter changed the digest")
	}
	save("op/205.csv", "154.2950")
	reads(first, "154.2650")
	second := first.Retake()
	if first.Digest("op") != before || second.Digest("op") == before {
		t.Error("the save is in the wrong snapshot's digest")
	}
	reads(second, "154.2950")
}
